//! Sequences from morphisms, and from each other. The tables here have one track.

use super::{cause, digits, output, step};
use crate::base::cast;
use crate::base::diagnostic::quoted;
use crate::base::monitor::Monitor;
use crate::logic::script::limits;
use crate::logic::script::syntax::integer;
use crate::logic::tables;
use std::collections::BTreeMap;
use tenet_check::format::logic::Table;

#[derive(Clone)]
pub struct Morphism(pub BTreeMap<i32, Vec<i32>>);

impl Morphism {
    /// Reads `0->01 1->1[10]`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let is_gap = |c: char| c.is_whitespace() || c == ',';
        let pieces: Vec<&str> = text
            .split("->")
            .map(|piece| piece.trim_matches(is_gap))
            .collect();
        if pieces.len() < 2 {
            return Err("expected rules such as `0->01 1->10`".to_owned());
        }
        let (mut images, mut head, mut total) = (BTreeMap::new(), pieces[0], 0);
        for (at, piece) in pieces.iter().enumerate().skip(1) {
            let (image, next_head) = if at + 1 == pieces.len() {
                (*piece, "")
            } else {
                piece.rsplit_once(is_gap).unwrap_or(("", piece))
            };
            let bare = head
                .strip_prefix('[')
                .and_then(|head| head.strip_suffix(']'));
            let (letter, image) = (
                integer(bare.unwrap_or(head))?,
                letters(image.trim_matches(is_gap))?,
            );
            total += image.len() + 1;
            if total > limits::MORPHISM_LETTERS {
                return Err(format!(
                    "over the limit of {} letters for a morphism",
                    limits::MORPHISM_LETTERS
                ));
            }
            if images.insert(letter, image).is_some() {
                return Err(format!("the letter {letter} has two images"));
            }
            head = next_head;
        }
        Ok(Self(images))
    }

    pub fn longest(&self) -> usize {
        self.0.values().map(Vec::len).max().unwrap_or(0)
    }

    pub fn is_uniform(&self) -> bool {
        let longest = self.longest();
        self.0.values().all(|image| image.len() == longest)
    }

    pub fn image(&self, letter: i32) -> Result<&[i32], String> {
        let image = self.0.get(&letter).map(Vec::as_slice);
        image.ok_or_else(|| format!("the morphism has no image for the letter {letter}"))
    }

    /// The states are the letters, from 0 on, and digit d leads to letter d of the image.
    pub fn automaton(
        &self,
        monitor: &Monitor,
        coding: impl Fn(i32) -> i32,
    ) -> Result<Table, String> {
        if self.image(0)?.first() != Some(&0) || self.image(0)?.len() < 2 {
            return Err(
                "the image of 0 must begin with 0 and go on, or there is no fixed point".to_owned(),
            );
        }
        if self.longest() > limits::DIGITS {
            return Err(format!(
                "over the limit of {} digits for a track",
                limits::DIGITS
            ));
        }
        for &letter in self.0.values().flatten() {
            self.image(letter)?;
        }
        let table = tables::explore(monitor, 0, |letter: &i32| {
            let moves = self.0[letter].iter().enumerate();
            (
                Some(coding(*letter)),
                moves
                    .map(|(digit, &next)| (vec![cast::byte(digit)], next))
                    .collect(),
            )
        });
        let base = u16::try_from(self.longest()).expect("within the limit");
        table
            .and_then(|table| tables::minimize(monitor, &table, &[base]))
            .map_err(cause)
    }

    /// The image of a sequence in base k, most significant digit first, by long division.
    pub fn apply(&self, monitor: &Monitor, sequence: &Table, base: u16) -> Result<Table, String> {
        let length = self.longest();
        let table = tables::explore(monitor, (0, 0), |&(state, remainder): &(usize, usize)| {
            let moves = digits(base).filter_map(|digit| {
                let part = remainder * usize::from(base) + usize::from(digit);
                let next = step(sequence, state, &[cast::byte(part / length)])?;
                Some((vec![digit], (next, part % length)))
            });
            let image = output(sequence, state).and_then(|letter| self.0.get(&letter));
            (image.map(|image| image[remainder]), moves.collect())
        });
        table
            .and_then(|table| tables::minimize(monitor, &table, &[base]))
            .map_err(cause)
    }
}

impl std::fmt::Display for Morphism {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let spelled = |letter: &i32| match letter {
            0..=9 => letter.to_string(),
            _ => format!("[{letter}]"),
        };
        for (letter, image) in &self.0 {
            writeln!(
                out,
                "{} -> {}",
                spelled(letter),
                image.iter().map(spelled).collect::<String>()
            )?;
        }
        Ok(())
    }
}

fn letters(mut text: &str) -> Result<Vec<i32>, String> {
    let mut letters = Vec::new();
    while let Some(first) = text.chars().next() {
        let (letter, rest) = match first {
            '0'..='9' => Some(text.split_at(1)),
            '[' => text[1..].split_once(']'),
            _ => None,
        }
        .ok_or_else(|| {
            format!(
                "expected a digit or a letter such as `[10]`, not {}",
                quoted(text)
            )
        })?;
        letters.push(integer(letter)?);
        text = rest.trim_start();
    }
    Ok(letters)
}

/// The least integer of which the base is a power.
pub fn root(base: u16) -> u16 {
    let is_root = |root: &u16| root.pow(base.ilog(*root)) == base;
    (2..base).find(is_root).unwrap_or(base)
}

/// The same sequence in another base with the same root, least significant digit first.
pub fn change_base(
    monitor: &Monitor,
    sequence: &Table,
    from: u16,
    to: u16,
) -> Result<Table, String> {
    let (old, new) = (usize::from(from), usize::from(to));
    // `pending` is the part of the number that is read but fills no old digit. It is below `place`.
    let table = tables::explore(
        monitor,
        (0, 0, 1),
        |&(state, pending, place): &(usize, usize, usize)| {
            let moves = digits(to).filter_map(|digit| {
                let (mut state, mut pending, mut place) =
                    (state, pending + place * usize::from(digit), place * new);
                while place >= old {
                    state = step(sequence, state, &[cast::byte(pending % old)])?;
                    (pending, place) = (pending / old, place / old);
                }
                Some((vec![digit], (state, pending, place)))
            });
            let last = step(sequence, state, &[cast::byte(pending)]);
            (
                last.and_then(|last| output(sequence, last)),
                moves.collect(),
            )
        },
    );
    table
        .and_then(|table| tables::minimize(monitor, &table, &[to]))
        .map_err(cause)
}
