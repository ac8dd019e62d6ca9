//! Takes the steps of a query. The subset construction gets a short trial at each, since it needs
//! no hint. Where that fails, all the ways race.

use super::query::{Bucket, Query};
use super::{Memo, Vocabulary};
use crate::logic::automaton::{Automaton, Track};
use crate::logic::eliminate::race::{Runner, race};
use crate::logic::eliminate::{self, Eliminated, Method};
use crate::logic::meter::Meter;
use crate::logic::numeration::Systems;
use crate::logic::{Error, Result};
use std::collections::BTreeSet;
use tenet_check::format::logic::{Step, Way};

pub fn solve(
    mut query: Query,
    vocabulary: &mut Vocabulary,
    meter: &mut Meter,
) -> Result<(Automaton, Vec<Step>)> {
    // The query after the last race, and the tracks hidden since.
    let (mut earlier, mut since) = (query.clone(), BTreeSet::new());
    while let Some(bucket) = query.next_bucket(|_| true).or_else(|| query.last_bucket()) {
        let factors = query.factors(&bucket.factors);
        since.extend(&bucket.hidden);
        if let Some(known) = vocabulary.memo.get(&factors, &bucket.hidden) {
            query.apply(&bucket, known);
            continue;
        }
        let body = query.join(&bucket.factors, meter)?;
        let is_term = |&track: &Track| query.term(track).is_some();
        let method = match vocabulary.method {
            _ if bucket.hidden.iter().all(is_term) => Method::Auto,
            method => method,
        };
        if let Some(quick) = try_subsets(&body, &bucket.hidden, method, meter)? {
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
        let outcome = race(contest.runners(method), meter.monitor)?;
        query = outcome.query;
        let factors = query.factors(&outcome.bucket.factors);
        (vocabulary.memo).insert(&factors, &outcome.bucket.hidden, &outcome.eliminated);
        query.apply(&outcome.bucket, outcome.eliminated);
        (earlier, since) = (query.clone(), BTreeSet::new());
    }
    drop(earlier);
    Ok(query.finish())
}

fn try_subsets(
    body: &Automaton,
    hidden: &[Track],
    method: Method,
    meter: &mut Meter,
) -> Result<Option<Eliminated>> {
    if hidden.is_empty() {
        let (result, way) = (body.clone(), Way::Subsets);
        return Ok(Some(Eliminated { result, way }));
    }
    let work = |meter: &mut Meter| eliminate::by_subsets(body, hidden, meter);
    match method {
        Method::Subsets => work(meter).map(Some),
        Method::Auto => meter.trial(300_000 + 40 * body.graph.size(), work),
        _ => Ok(None),
    }
}

/// A step, and the query to take it in.
struct Outcome {
    query: Query,
    bucket: Bucket,
    eliminated: Eliminated,
}

struct Contest<'a> {
    systems: &'a Systems,
    memo: &'a Memo,
    query: &'a Query,
    bucket: &'a Bucket,
    body: &'a Automaton,
    earlier: &'a Query,
    since: &'a BTreeSet<Track>,
}

impl Contest<'_> {
    /// The checker repeats the whole search of the first two ways, and the third has a long
    /// certificate, so their steps weigh more.
    fn runners(&self, method: Method) -> Vec<Runner<'_, Outcome>> {
        let (body, hidden, systems) = (self.body, &self.bucket.hidden, self.systems);
        let variable = hidden
            .iter()
            .rfind(|&&track| self.query.term(track).is_none());
        let wants = |way| method == way || method == Method::Auto;
        let mut runners = Vec::new();
        if wants(Method::Subsets) {
            runners.push(self.runner(4, move |meter| eliminate::by_subsets(body, hidden, meter)));
        }
        if wants(Method::Reversal) {
            runners.push(self.runner(4, move |meter| eliminate::by_reversal(body, hidden, meter)));
        }
        if wants(Method::Invariant) {
            let work =
                move |meter: &mut Meter| eliminate::by_invariant(systems, body, hidden, meter);
            runners.push(self.runner(8, work));
        }
        if let Some(&t) = variable.filter(|_| wants(Method::Induction)) {
            runners.push(Runner {
                weight: 1,
                work: Box::new(move |meter| self.by_induction(t, meter)),
            });
        }
        runners
    }

    fn runner<'a>(
        &'a self,
        weight: u64,
        way: impl FnOnce(&mut Meter) -> Result<Eliminated> + Send + 'a,
    ) -> Runner<'a, Outcome> {
        let work = move |meter: &mut Meter| {
            Ok(Outcome {
                eliminated: way(meter)?,
                query: self.query.clone(),
                bucket: self.bucket.clone(),
            })
        };
        Runner {
            weight,
            work: Box::new(work),
        }
    }

    /// Goes back, and hides only what depends on t. That leaves a bound on t whole, and the hint
    /// speaks of the terms around it, which is simpler than of their variables.
    fn by_induction(&self, t: Track, meter: &mut Meter) -> Result<Outcome> {
        let mut query = self.earlier.clone();
        let is_needed = |track: Track| match self.earlier.term(track) {
            _ if track == t || !self.since.contains(&track) => false,
            Some(variables) => {
                variables.is_empty() && !self.is_limit(t, track)
                    || !variables.is_disjoint(self.since)
            }
            None => true,
        };
        while let Some(bucket) = query.next_bucket(is_needed) {
            let known = (self.memo).get(&query.factors(&bucket.factors), &bucket.hidden);
            let eliminated = match known {
                Some(known) => known,
                None => eliminate::by_subsets(
                    &query.join(&bucket.factors, meter)?,
                    &bucket.hidden,
                    meter,
                )?,
            };
            query.apply(&bucket, eliminated);
        }
        let mut bucket = query.bucket_of(t);
        let bound = query
            .bounds_on(t)
            .next()
            .filter(|_| bucket.factors.len() > 1);
        bucket
            .factors
            .retain(|&place| bound.is_none_or(|bound| place != bound.0));
        if bucket.factors.is_empty() {
            return Err(Error::Limit("induction does not apply".into()));
        }
        let body = query.join(&bucket.factors, meter)?;
        let eliminated = match bound {
            Some((place, bound)) => {
                bucket.factors.insert(0, place);
                eliminate::by_bound(self.systems, &body, bound, meter)?
            }
            None => eliminate::by_induction(self.systems, &body, t, meter)?,
        };
        Ok(Outcome {
            query,
            bucket,
            eliminated,
        })
    }

    fn is_limit(&self, t: Track, track: Track) -> bool {
        (self.earlier.bounds_on(t)).any(|(_, bound)| bound.limit == track)
    }
}
