//! Rules L1 and L3: what words mean as numbers. Order, 0 and the successor follow from the valid
//! words alone, and the adder is verified against them.

use super::algebra::Algebra;
use super::automaton::{Automaton, Output, TRUE, Track};
use super::format::{Order, System, Table};
use crate::error::{Fault, Result, at, fail, require};
use std::cmp::Ordering;
use std::collections::BTreeSet;

pub struct Numeration {
    pub digits: usize,
    pub valid: Automaton,
    /// y = x + 1 and x + y = z, on tracks in that order.
    pub successor: Option<Automaton>,
    pub adder: Option<Automaton>,
}

pub fn holds(order: Order, ordering: Ordering) -> Output {
    let truth = match order {
        Order::Equal => ordering.is_eq(),
        Order::Unequal => ordering.is_ne(),
        Order::Less => ordering.is_lt(),
        Order::AtMost => ordering.is_le(),
    };
    if truth { TRUE } else { None }
}

/// Four tracks in the system of this one.
pub fn four_tracks(like: Track) -> [Track; 4] {
    [0, 1, 2, 3].map(|number| Track { number, ..like })
}

impl Algebra {
    /// L1: validity does not depend on padding, and holds of 0 and of each word 10…0.
    pub fn add_system(&mut self, system: &System, adder: Option<&Table>) -> Result<Track> {
        let digits = usize::from(system.digits);
        require((2..=256).contains(&digits), Fault::MEANINGLESS).map_err(at("base", digits))?;
        let (index, bits) = (self.systems.len(), digits.next_power_of_two().ilog2());
        let track = Track {
            number: 0,
            system: index,
            bits,
        };
        let valid = self.build(&[track], (), |_, moves, _| {
            moves.extend((0..digits).map(|digit| (digit, ())));
            Ok(TRUE)
        })?;
        let (successor, table) = (None, system.valid.as_ref());
        self.systems.push(Numeration {
            digits,
            valid,
            successor,
            adder: None,
        });
        if let Some(table) = table {
            self.systems[index].valid = self.load_relation(table, &[track])?;
        }
        let states = &self.systems[index].valid.states;
        let (mut state, mut letter, mut seen) = (0, 1, BTreeSet::new());
        while seen.insert((state, letter)) {
            require(states[state].output == TRUE, Fault::NUMERATION)?;
            state = states[state].next(letter).ok_or(fail(Fault::NUMERATION))?;
            letter = 0;
        }
        let [x, y, z, _] = four_tracks(track);
        let chain = self.and(
            &self.compare(x, Order::Less, z)?,
            &self.compare(z, Order::Less, y)?,
        )?;
        let next = self.minus(
            &self.compare(x, Order::Less, y)?,
            &self.exists(&chain, &[z])?,
        )?;
        self.systems[index].successor = Some(next);
        if let Some(table) = adder {
            self.systems[index].adder = Some(self.check_adder(table, track)?);
        }
        Ok(track)
    }

    /// L3: x + 0 = x, x + (y + 1) is not 0, and x + (y + 1) = z + 1 just if x + y = z.
    fn check_adder(&self, table: &Table, like: Track) -> Result<Automaton> {
        let [x, y, z, _] = four_tracks(like);
        let adder = self.load_relation(table, &[x, y, z])?;
        let plus_zero = self.exists(&self.and(&adder, &self.zero(y)?)?, &[y])?;
        require(plus_zero == self.compare(x, Order::Equal, z)?, Fault::ADDER)?;
        let plus_next = self.shift(&adder, y)?;
        require(self.fails_at_zero(&plus_next, z)?, Fault::ADDER)?;
        require(self.shift(&plus_next, z)? == adder, Fault::ADDER)?;
        Ok(adder)
    }

    /// Drops the words that are not valid on some track.
    pub fn restrict(&self, mut automaton: Automaton, tracks: &[Track]) -> Result<Automaton> {
        for &track in tracks {
            let valid = self.rename(&self.systems[track.system].valid, &[track])?;
            automaton = self.product(&automaton, &valid, |own, valid| valid.and(own))?;
        }
        self.minimize(automaton)
    }

    /// The automaton with no tracks that always gives this output.
    pub fn constant(&self, output: Output) -> Result<Automaton> {
        self.build(&[], (), |_, moves, _| {
            moves.push((0, ()));
            Ok(output)
        })
    }

    pub fn not(&self, relation: &Automaton) -> Result<Automaton> {
        self.minus(
            &self.restrict(self.constant(TRUE)?, &relation.tracks)?,
            relation,
        )
    }

    /// Of two valid words of one length, the first digit that differs decides.
    pub fn compare(&self, left: Track, order: Order, right: Track) -> Result<Automaton> {
        let [x, y, ..] = four_tracks(left);
        let digits = self.systems[x.system].digits;
        let words = self.build(&[x, y], Ordering::Equal, |&so_far, moves, _| {
            for a in 0..digits {
                moves.extend((0..digits).map(|b| (a + (b << x.bits), so_far.then(a.cmp(&b)))));
            }
            Ok(holds(order, so_far))
        })?;
        self.rename(&self.restrict(words, &[x, y])?, &[left, right])
    }

    fn zero(&self, track: Track) -> Result<Automaton> {
        self.rename(
            &Automaton {
                tracks: vec![track],
                ..self.constant(TRUE)?
            },
            &[track],
        )
    }

    pub fn fails_at_zero(&self, relation: &Automaton, track: Track) -> Result<bool> {
        self.implies(
            &self.and(relation, &self.zero(track)?)?,
            &self.constant(None)?,
        )
    }

    fn successor(&self, x: Track, next: Track) -> Result<Automaton> {
        let successor = self.systems[x.system].successor.as_ref();
        self.rename(successor.ok_or(fail(Fault::NUMERATION))?, &[x, next])
    }

    /// From R(t, x), the relation R(t + 1, x).
    pub fn shift(&self, relation: &Automaton, t: Track) -> Result<Automaton> {
        let next = Track {
            number: usize::MAX,
            ..t
        };
        let moved = self.replace(relation, t, next)?;
        self.exists(&self.and(&moved, &self.successor(t, next)?)?, &[next])
    }

    /// x + y = z.
    pub fn sum(&self, x: Track, y: Track, z: Track) -> Result<Automaton> {
        let adder = self.systems[x.system].adder.as_ref();
        self.rename(adder.ok_or(fail(Fault::ADDER))?, &[x, y, z])
    }

    /// result = k·factor, or k itself with no factor: by Horner's rule on the binary digits of k.
    pub fn multiple(&self, k: &str, factor: Option<Track>, result: Track) -> Result<Automaton> {
        let [x, y, a, b] = four_tracks(result);
        // b is the number to multiply, and y the multiple so far.
        let unit = match factor {
            Some(_) => self.compare(x, Order::Equal, b)?,
            None => self.exists(&self.and(&self.zero(a)?, &self.successor(a, b)?)?, &[a])?,
        };
        let mut so_far = self.and(&self.exists(&unit, &[b])?, &self.zero(y)?)?;
        for bit in self.binary(k)? {
            let doubled = self.and(&self.replace(&so_far, y, a)?, &self.sum(a, a, y)?)?;
            so_far = self.exists(&doubled, &[a])?;
            if bit {
                let both = self.and(&self.replace(&so_far, y, a)?, &unit)?;
                so_far = self.exists(&self.and(&both, &self.sum(a, b, y)?)?, &[a, b])?;
            }
        }
        self.rename(&so_far, &Vec::from_iter(factor.into_iter().chain([result])))
    }

    /// The binary digits of a decimal number, the highest first, by halving it again and again.
    fn binary(&self, decimal: &str) -> Result<Vec<bool>> {
        let numeral = !decimal.is_empty() && decimal.bytes().all(|c| c.is_ascii_digit());
        require(numeral, Fault::MEANINGLESS).map_err(at("a constant", "not in decimal"))?;
        self.spend(4 * decimal.len() * decimal.len())?;
        let (mut digits, mut bits) = (
            Vec::from_iter(decimal.bytes().map(|c| c - b'0')),
            Vec::new(),
        );
        while digits.iter().any(|&digit| digit != 0) {
            let mut rest = 0;
            for digit in &mut digits {
                (*digit, rest) = ((10 * rest + *digit) / 2, *digit % 2);
            }
            bits.insert(0, rest == 1);
        }
        Ok(bits)
    }
}
