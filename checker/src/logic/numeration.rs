//! Rules L1 and L3: what words mean as numbers. Order, 0 and the successor follow from the valid
//! words alone, and the adder is verified against them.

use super::algebra::Algebra;
use super::automaton::{Automaton, Output, TRUE, Track, offsets};
use super::format::{Order, System, Table};
use crate::error::{Fault, Result, at, fail, require};
use std::cmp::Ordering;

pub fn holds(order: Order, ordering: Ordering) -> Output {
    match order {
        Order::Equal => TRUE.filter(|_| ordering.is_eq()),
        Order::Unequal => TRUE.filter(|_| ordering.is_ne()),
        Order::Less => TRUE.filter(|_| ordering.is_lt()),
        Order::AtMost => TRUE.filter(|_| ordering.is_le()),
    }
}

impl Algebra {
    /// L1: validity does not depend on padding, and holds of 0 and of each word 10…0.
    pub fn add_system(&mut self, given: &System, adder: &Option<Table>) -> Result<Track> {
        let (system, digits) = (self.digits.len(), usize::from(given.digits));
        require((2..=256).contains(&digits), Fault::MEANINGLESS).map_err(at("base", digits))?;
        let bits = digits.next_power_of_two().ilog2();
        let [x, y, z] = [0, 1, 2].map(|number| Track {
            number,
            system,
            bits,
        });
        self.digits.push(digits);
        self.valid.push(Automaton::looping(vec![x], digits, TRUE));
        if let Some(table) = &given.valid {
            self.valid[system] = self.load_relation(table, &[x])?;
        }
        let (states, powers) = (&self.valid[system].states, self.valid[system].powers(1));
        let is_valid = |&state: &usize| states[state].output == TRUE;
        let endless = powers.len() > states.len() && powers.iter().all(is_valid);
        require(is_valid(&0) && endless, Fault::NUMERATION)?;
        // y follows x if it is greater, and no z lies between.
        let less = self.compare(x, Order::Less, y)?;
        let chain = self.and(&self.replace(&less, y, z)?, &self.rename(&less, &[z, y])?)?;
        let successor = self.minus(&less, &self.exists(&chain, &[z])?)?;
        self.successors.push(successor);
        let adder = adder.as_ref().map(|table| self.adder(table, [x, y, z]));
        self.adders.push(adder.transpose()?);
        Ok(x)
    }

    /// L3: x + 0 = x, x + (y + 1) is not 0, and x + (y + 1) = z + 1 just if x + y = z.
    fn adder(&self, table: &Table, [x, y, z]: [Track; 3]) -> Result<Automaton> {
        let adder = self.load_relation(table, &[x, y, z])?;
        let equal = self.compare(x, Order::Equal, z)?;
        require(self.at_zero(&adder, y)? == equal, Fault::ADDER)?;
        let plus_next = self.at_next(&adder, y)?;
        require(self.at_zero(&plus_next, z)?.is_empty(), Fault::ADDER)?;
        require(self.at_next(&plus_next, z)? == adder, Fault::ADDER)?;
        Ok(adder)
    }

    /// The relation that holds of all numbers.
    pub fn all_valid(&self, tracks: &[Track]) -> Result<Automaton> {
        offsets(tracks)?;
        let mut all = Automaton::looping(Vec::new(), 1, TRUE);
        for &track in tracks {
            all = self.and(&all, &self.rename(&self.valid[track.system], &[track])?)?;
        }
        Ok(all)
    }

    pub fn not(&self, relation: &Automaton) -> Result<Automaton> {
        self.minus(&self.all_valid(&relation.tracks)?, relation)
    }

    /// Of two valid words of one length, the first digit that differs decides.
    pub fn compare(&self, left: Track, order: Order, right: Track) -> Result<Automaton> {
        let [x, y] = [0, 1].map(|number| Track { number, ..left });
        let (tracks, digits) = (vec![x, y], self.digits[x.system]);
        let states = self.explore(&[Ordering::Equal], |so_far, add| {
            for a in 0..digits {
                for b in 0..digits {
                    add(a + (b << x.bits), &[so_far[0].then(a.cmp(&b))])?;
                }
            }
            Ok(holds(order, so_far[0]))
        })?;
        let numbers = self.and(&Automaton { tracks, states }, &self.all_valid(&[x, y])?)?;
        self.rename(&numbers, &[left, right])
    }

    /// From R(t, x), the relation R(0, x).
    pub fn at_zero(&self, relation: &Automaton, t: Track) -> Result<Automaton> {
        self.feed(relation, 0, &relation.tracks, Some(t))
    }

    /// From R(t, x), the relation R(t + 1, x).
    pub fn at_next(&self, relation: &Automaton, t: Track) -> Result<Automaton> {
        let number = usize::MAX;
        let next = Track { number, ..t };
        let successor = self.rename(&self.successors[t.system], &[t, next])?;
        let both = self.and(&self.replace(relation, t, next)?, &successor)?;
        self.exists(&both, &[next])
    }

    /// x + y = z.
    pub fn sum(&self, x: Track, y: Track, z: Track) -> Result<Automaton> {
        let adder = self.adders[x.system].as_ref().ok_or(fail(Fault::ADDER))?;
        self.rename(adder, &[x, y, z])
    }

    /// result = k·factor, or k itself with no factor: by Horner's rule on the binary digits of k.
    pub fn multiple(&self, k: &str, factor: Option<Track>, result: Track) -> Result<Automaton> {
        let [x, y, old] = [0, 1, 2].map(|number| Track { number, ..result });
        // y is the multiple so far. A change relates its old value to its new one.
        let apply = |so_far, change| {
            let both = self.and(&self.replace(&so_far, y, old)?, &change)?;
            self.exists(&both, &[old])
        };
        let zero = Automaton::looping(vec![y], 1, TRUE);
        let mut so_far = self.and(&zero, &self.all_valid(factor.and(Some(x)).as_slice())?)?;
        for bit in self.binary(k)? {
            so_far = apply(so_far, self.sum(old, old, y)?)?;
            so_far = match (bit, factor) {
                (0, _) => so_far,
                (_, Some(_)) => apply(so_far, self.sum(old, x, y)?)?,
                (_, None) => apply(so_far, self.rename(&self.successors[y.system], &[old, y])?)?,
            };
        }
        self.rename(&so_far, &Vec::from_iter(factor.into_iter().chain([result])))
    }

    /// The binary digits of a decimal number, the highest first, by halving it again and again.
    fn binary(&self, decimal: &str) -> Result<Vec<u8>> {
        let numeral = !decimal.is_empty() && decimal.bytes().all(|c| c.is_ascii_digit());
        require(numeral, Fault::CONSTANT)?;
        self.spend(4 * decimal.len() * decimal.len())?;
        let mut digits = Vec::from_iter(decimal.bytes().map(|c| c - b'0'));
        let mut bits = Vec::new();
        while digits.iter().any(|&digit| digit != 0) {
            let mut rest = 0;
            for digit in &mut digits {
                (*digit, rest) = ((10 * rest + *digit) / 2, *digit % 2);
            }
            bits.insert(0, rest);
        }
        Ok(bits)
    }
}
