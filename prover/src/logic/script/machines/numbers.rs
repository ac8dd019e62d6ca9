//! Turns an automaton on digit strings into one on numbers: only valid words count, and padding
//! must not.

use super::nfa::Nfa;
use super::{cause, digits, distinct, is_empty, output, step};
use crate::base::monitor::Monitor;
use crate::logic::tables;
use std::collections::BTreeSet;
use tenet_check::format::logic::{Direction, Row, Table};

/// The words that an automaton reads as tuples of numbers.
pub struct Words<'a> {
    pub monitor: &'a Monitor,
    pub sizes: Vec<u16>,
    /// For each track, its valid words in this direction, unless all are valid.
    pub valid: Vec<Option<&'a Table>>,
    pub direction: Direction,
}

impl Words<'_> {
    /// Takes a canonical table, and gives one.
    pub fn restrict(&self, table: &Table) -> Result<Table, String> {
        if self.valid.iter().all(Option::is_none) {
            return Ok(table.clone());
        }
        let start = (0, vec![0; self.valid.len()]);
        let product = tables::explore(
            self.monitor,
            start,
            |(state, places): &(usize, Vec<usize>)| {
                let tracks = || self.valid.iter().zip(places);
                let is_valid = tracks().all(|(valid, &place)| {
                    valid.is_none_or(|valid| output(valid, place).is_some())
                });
                let row = &table[*state];
                let moves = row.moves.iter().filter_map(|(letter, target)| {
                    let next = tracks()
                        .zip(letter)
                        .map(|((valid, &place), &digit)| match valid {
                            Some(valid) => step(valid, place, &[digit]),
                            None => Some(0),
                        });
                    Some((letter.clone(), (*target, next.collect::<Option<_>>()?)))
                });
                (row.output.filter(|_| is_valid), moves.collect())
            },
        );
        product
            .and_then(|product| tables::minimize(self.monitor, &product, &self.sizes))
            .map_err(cause)
    }

    /// For a canonical table that accepts only valid words.
    pub fn ignores_padding(&self, table: &Table) -> bool {
        let zero = vec![0; self.sizes.len()];
        let padded = |state: usize| step(table, state, &zero);
        match self.direction {
            Direction::Msd => is_empty(table) || padded(0) == Some(0),
            Direction::Lsd => {
                let mut rows = table.iter().enumerate();
                rows.all(|(state, row)| {
                    padded(state).and_then(|next| output(table, next)) == row.output
                })
            }
        }
    }

    /// Gives each tuple the output of any padding that has one. `None` if two paddings disagree.
    /// They may at 0, which then has no value: tables of words that count from 1 are like that.
    pub fn pad(&self, table: &Table) -> Result<Option<Table>, String> {
        let reverse =
            |table: &Table| tables::reverse(self.monitor, table, &self.sizes).map_err(cause);
        match self.direction {
            Direction::Msd => self.pad_in_front(table),
            Direction::Lsd => self
                .pad_in_front(&reverse(table)?)?
                .as_ref()
                .map(reverse)
                .transpose(),
        }
    }

    fn pad_in_front(&self, table: &Table) -> Result<Option<Table>, String> {
        let zero = vec![0; self.sizes.len()];
        let after_zeros = std::iter::successors(Some(0), |&state| step(table, state, &zero));
        let after_zeros = BTreeSet::from_iter(after_zeros.take(table.len()));
        let at_zero = distinct(after_zeros.iter().filter_map(|&state| output(table, state)));
        let mut nfa = Nfa::new(self.sizes.clone());
        nfa.embed(table, true)?;
        // A start of its own, so that no zero is let into the middle of a word.
        let start = nfa.add_state(at_zero.first().copied().filter(|_| at_zero.len() == 1));
        nfa.add_move(start, 0, start)?;
        for (letter, target) in after_zeros.iter().flat_map(|&state| &table[state].moves) {
            if *letter != zero {
                nfa.add_move(start, nfa.letter(letter), *target)?;
            }
        }
        nfa.determinize(self.monitor, start)
    }

    /// The table that gives 1 on every valid word.
    pub fn all(&self) -> Result<Table, String> {
        let mut letters = vec![Vec::new()];
        for &size in &self.sizes {
            let longer = digits(size).flat_map(|digit| {
                letters
                    .iter()
                    .map(move |letter: &Vec<u8>| [letter, &[digit][..]].concat())
            });
            letters = longer.collect();
        }
        let moves = letters.into_iter().map(|letter| (letter, 0)).collect();
        self.restrict(&vec![Row {
            output: Some(1),
            moves,
        }])
    }

    pub fn is_total(&self, table: &Table) -> Result<bool, String> {
        let gap = |word: Option<i32>, value: Option<i32>| word.filter(|_| value.is_none());
        let gaps = tables::product(self.monitor, &self.all()?, table, &self.sizes, gap);
        Ok(is_empty(&gaps.map_err(cause)?))
    }
}
