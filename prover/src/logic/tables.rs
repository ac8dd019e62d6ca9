//! Operations on tables of digit strings, for building the automata that a script gives.
//! `sizes` has the number of digits on each track. All but `explore` return minimal tables.

use super::Result;
use super::automaton::{Automaton, Graph, Output, StateId, SystemId, Track, check_size};
use super::meter::Meter;
use crate::base::monitor::Monitor;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::Hash;
use tenet_check::format::logic::{Row, Table};

/// The table of the values that `start` leads to. `expand` gives a value's output and moves.
pub fn explore<S: Clone + Eq + Hash>(
    monitor: &Monitor,
    start: S,
    mut expand: impl FnMut(&S) -> (Output, Vec<(Vec<u8>, S)>),
) -> Result<Table> {
    let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
    let (mut values, mut table, mut move_count) = (vec![start], Table::new(), 0);
    while let Some(value) = values.get(table.len()) {
        monitor.check()?;
        let (output, mut found) = expand(value);
        found.sort_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
        move_count += found.len();
        let mut moves = Vec::with_capacity(found.len());
        for (digits, next) in found {
            let number = *numbers.entry(next).or_insert_with_key(|next| {
                values.push(next.clone());
                values.len() - 1
            });
            moves.push((digits, number));
        }
        table.push(Row { output, moves });
        check_size(values.len(), move_count, 0)?;
    }
    Ok(table)
}

pub fn minimize(monitor: &Monitor, table: &Table, sizes: &[u16]) -> Result<Table> {
    load(table, sizes, &mut Meter::new(monitor))?.table()
}

pub fn reverse(monitor: &Monitor, table: &Table, sizes: &[u16]) -> Result<Table> {
    let meter = &mut Meter::new(monitor);
    load(table, sizes, meter)?.reverse(meter)?.table()
}

/// Joins the outputs on each word on which either table has a run.
pub fn product(
    monitor: &Monitor,
    first: &Table,
    second: &Table,
    sizes: &[u16],
    join: impl Fn(Output, Output) -> Output,
) -> Result<Table> {
    let meter = &mut Meter::new(monitor);
    let sides = [load(first, sizes, meter)?, load(second, sizes, meter)?];
    let pairs = Graph::explore([Some(StateId::ZERO); 2], meter, |pair, moves| {
        let (mut outputs, mut targets) = ([None; 2], BTreeMap::new());
        for (side, automaton) in sides.iter().enumerate() {
            let Some(state) = pair[side] else { continue };
            outputs[side] = automaton.graph.output(state);
            for own in automaton.graph.moves(state) {
                targets.entry(own.letter).or_insert([None; 2])[side] = Some(own.target);
            }
        }
        moves.extend(targets);
        join(outputs[0], outputs[1])
    })?;
    Automaton::minimal(&sides[0].tracks, &pairs, meter)?.table()
}

fn load(table: &Table, sizes: &[u16], meter: &mut Meter) -> Result<Automaton> {
    let track = |(number, &size): (usize, &u16)| Track::new(SystemId::ZERO, size).numbered(number);
    let tracks = Vec::from_iter(sizes.iter().enumerate().map(track));
    Automaton::from_table(table, &tracks, meter)
}
