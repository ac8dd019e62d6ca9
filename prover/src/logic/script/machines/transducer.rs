//! Feeds a sequence through a transducer, by Dekking's construction.

use super::cause;
use super::numbers::Words;
use crate::base::monitor::Monitor;
use crate::logic::script::limits;
use crate::logic::tables;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use tenet_check::format::logic::Table;

#[derive(Clone, Copy)]
pub struct Move {
    pub target: usize,
    pub output: i32,
}

/// For each state, its move on each letter. It starts in state 0.
pub struct Transducer(pub Vec<BTreeMap<i32, Move>>);

/// For each state of a sequence's table, where a block of its values takes each transducer state.
type Effects = Vec<Vec<usize>>;

impl Transducer {
    /// A state, as the value of a sequence.
    pub fn label(state: usize) -> i32 {
        i32::try_from(state).expect("no file has that many states")
    }

    pub fn check_input(&self, words: &Words, sequence: &Table) -> Result<(), String> {
        if !words.is_total(sequence)? {
            return Err("a transducer needs a sequence with a value at every number".to_owned());
        }
        let letters = super::outputs(sequence);
        match letters
            .iter()
            .find(|letter| self.0.iter().any(|moves| !moves.contains_key(letter)))
        {
            Some(letter) => Err(format!(
                "the transducer cannot read the letter {letter} in every state"
            )),
            None => Ok(()),
        }
    }

    /// At n, `observe` gets the transducer's state after the values before n, and its move at n.
    /// The sequence is most significant digit first, and has values on valid words only.
    pub fn run(
        &self,
        words: &Words,
        sequence: &Table,
        observe: impl Fn(usize, Move) -> i32,
    ) -> Result<Table, String> {
        self.check_input(words, sequence)?;
        let monitor = words.monitor;
        let (effects, repeat) = self.effects(monitor, sequence)?;
        // `before[k]` is the transducer's state just before the word so far, followed by k zeros.
        let start = (0, vec![0; effects.len()]);
        let table = tables::explore(monitor, start, |(state, before): &(usize, Vec<usize>)| {
            let row = &sequence[*state];
            let mut next = [&before[1..], &before[repeat..=repeat]].concat();
            let mut moves = Vec::new();
            for (letter, target) in &row.moves {
                moves.push((letter.clone(), (*target, next.clone())));
                for (place, effect) in next.iter_mut().zip(&effects) {
                    *place = effect[*target][*place];
                }
            }
            (
                row.output
                    .map(|letter| observe(before[0], self.0[before[0]][&letter])),
                moves,
            )
        });
        table
            .and_then(|table| tables::minimize(monitor, &table, &words.sizes))
            .map_err(cause)
    }

    /// The effects of all words of length 0, 1, 2, …, and the length at which the list goes on.
    fn effects(
        &self,
        monitor: &Monitor,
        sequence: &Table,
    ) -> Result<(Vec<Effects>, usize), String> {
        let for_each_state = |after: &dyn Fn(usize, usize) -> usize| -> Effects {
            let of_row = |row| (0..self.0.len()).map(|place| after(row, place)).collect();
            (0..sequence.len()).map(of_row).collect()
        };
        let within_limit = |lengths: usize| {
            if lengths * sequence.len() * self.0.len() > limits::MOVES {
                return Err(format!(
                    "the transduction is over the limit of {} moves",
                    limits::MOVES
                ));
            }
            monitor.check().map_err(|stopped| cause(stopped.into()))
        };
        within_limit(1)?;
        let mut current = for_each_state(&|row, place| {
            sequence[row]
                .output
                .map_or(place, |letter| self.0[place][&letter].target)
        });
        let (mut list, mut seen) = (Vec::new(), FxHashMap::default());
        loop {
            if let Some(&repeat) = seen.get(&current) {
                return Ok((list, repeat));
            }
            within_limit(list.len())?;
            let longer = for_each_state(&|row, place| {
                let targets = sequence[row].moves.iter().map(|(_, target)| *target);
                targets.fold(place, |place, target| current[target][place])
            });
            seen.insert(current.clone(), list.len());
            list.push(std::mem::replace(&mut current, longer));
        }
    }
}
