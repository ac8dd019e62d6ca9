//! Takes the steps of a query. The subset construction gets a short trial at each, since it needs
//! no hint. Where that fails, all the ways race.

use super::Vocabulary;
use super::contest::Contest;
use super::query::Query;
use crate::logic::Result;
use crate::logic::automaton::{Automaton, Track};
use crate::logic::eliminate::{self, Eliminated, Method};
use crate::logic::meter::Meter;
use std::collections::BTreeSet;
use tenet_check::format::logic::{Step, Way};

/// The trial has these steps, about a millisecond, and some passes over the automaton.
const TRIAL_STEPS: usize = 200_000;
const PASSES_FOR_A_VARIABLE: usize = 8;
/// A term has one value, so little else can beat the subsets there.
const PASSES_FOR_A_TERM: usize = 100;

pub fn solve(
    mut query: Query,
    vocabulary: &mut Vocabulary,
    meter: &mut Meter,
) -> Result<(Automaton, Vec<Step>)> {
    let (mut earlier, mut since) = (query.clone(), BTreeSet::new());
    while let Some(bucket) = query.next_bucket(|_| true).or_else(|| query.last_bucket()) {
        let factors = query.factors(&bucket.factors);
        since.extend(&bucket.hidden);
        if let Some(known) = vocabulary.memo.get(&factors, &bucket.hidden) {
            query.apply(&bucket, known);
            continue;
        }
        let body = query.join(&bucket.factors, meter)?;
        let (method, passes) = match query.variable_in(&bucket) {
            Some(_) => (vocabulary.method, PASSES_FOR_A_VARIABLE),
            None => (Method::Auto, PASSES_FOR_A_TERM),
        };
        if let Some(quick) = try_subsets(&body, &bucket.hidden, method, passes, meter)? {
            vocabulary.memo.insert(&factors, &bucket.hidden, &quick);
            query.apply(&bucket, quick);
            continue;
        }
        let contest = Contest {
            systems: &vocabulary.arithmetic.systems,
            memo: &vocabulary.memo,
            query: &query,
            bucket: &bucket,
            body: &body,
            earlier: &earlier,
            since: &since,
        };
        let won = contest.run(method, meter.monitor)?;
        query = won.query;
        let factors = query.factors(&won.bucket.factors);
        (vocabulary.memo).insert(&factors, &won.bucket.hidden, &won.eliminated);
        query.apply(&won.bucket, won.eliminated);
        (earlier, since) = (query.clone(), BTreeSet::new());
    }
    drop(earlier);
    Ok(query.finish())
}

fn try_subsets(
    body: &Automaton,
    hidden: &[Track],
    method: Method,
    passes: usize,
    meter: &mut Meter,
) -> Result<Option<Eliminated>> {
    if hidden.is_empty() {
        let (result, way) = (body.clone(), Way::Subsets);
        return Ok(Some(Eliminated { result, way }));
    }
    let work = |meter: &mut Meter| eliminate::by_subsets(body, hidden, meter);
    match method {
        Method::Subsets => work(meter).map(Some),
        Method::Auto => meter.trial(TRIAL_STEPS + passes * body.graph.size(), work),
        _ => Ok(None),
    }
}
