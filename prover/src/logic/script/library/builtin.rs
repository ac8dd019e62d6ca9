//! The systems and sequences that need no file, each from its definition.

use crate::base::monitor::Monitor;
use crate::logic::script::limits;
use crate::logic::script::machines::sequences::Morphism;
use crate::logic::script::machines::{cause, digits};
use crate::logic::tables;
use tenet_check::format::logic::Table;

const FIBONACCI: &str = "0->01 1->0";
const TRIBONACCI: &str = "0->01 1->02 2->0";
const NARAYANA: &str = "0->01 1->2 2->0";

/// A coding of the fixed point of a morphism.
pub struct Morphic {
    pub name: &'static str,
    pub system: &'static str,
    morphism: &'static str,
    coding: &'static [i32],
}

const fn morphic(
    name: &'static str,
    system: &'static str,
    morphism: &'static str,
    coding: &'static [i32],
) -> Morphic {
    Morphic {
        name,
        system,
        morphism,
        coding,
    }
}

pub const SEQUENCES: [Morphic; 9] = [
    // Thue-Morse, period-doubling, Rudin-Shapiro, paperfolding, and ternary Thue-Morse.
    morphic("T", "2", "0->01 1->10", &[0, 1]),
    morphic("PD", "2", "0->01 1->00", &[1, 0]),
    morphic("RS", "2", "0->01 1->02 2->31 3->32", &[0, 0, 1, 1]),
    morphic("P", "2", "0->01 1->21 2->03 3->23", &[0, 0, 1, 1]),
    morphic("VTM", "2", "0->01 1->20 2->23 3->02", &[2, 1, 0, 1]),
    // The Mephisto waltz, and the Cantor word.
    morphic("MW", "3", "0->001 1->110", &[0, 1]),
    morphic("CA", "3", "0->010 1->111", &[1, 0]),
    morphic("F", "fib", FIBONACCI, &[0, 1]),
    morphic("TR", "trib", TRIBONACCI, &[0, 1, 2]),
];

impl Morphic {
    pub fn table(&self, monitor: &Monitor) -> Result<Table, String> {
        let coding =
            |letter| self.coding[usize::try_from(letter).expect("the letters count from 0")];
        Morphism::parse(self.morphism)?.automaton(monitor, coding)
    }
}

pub const SYSTEMS: [&str; 4] = ["fib", "trib", "nara", "pell"];

/// The number of digits, and the valid words, most significant digit first.
pub fn system(monitor: &Monitor, label: &str) -> Result<Option<(u16, Table)>, String> {
    // The valid words are the paths through the morphism's automaton.
    let morphism = match label {
        "fib" => FIBONACCI,
        "trib" => TRIBONACCI,
        "nara" => NARAYANA,
        "pell" => return ostrowski(monitor, &[], &[2]).map(Some),
        _ => return Ok(None),
    };
    Ok(Some((
        2,
        Morphism::parse(morphism)?.automaton(monitor, |_| 1)?,
    )))
}

/// The Ostrowski system of the continued fraction [0; preperiod, period, period, …].
pub fn ostrowski(
    monitor: &Monitor,
    preperiod: &[u16],
    period: &[u16],
) -> Result<(u16, Table), String> {
    let leading_zeros = preperiod
        .iter()
        .take_while(|&&quotient| quotient == 0)
        .count();
    let preperiod = &preperiod[leading_zeros..];
    if period.is_empty() || preperiod.contains(&0) || period.contains(&0) {
        return Err(
            "the period must not be empty, and only the first quotients may be 0".to_owned(),
        );
    }
    if preperiod.len() + period.len() > limits::QUOTIENTS {
        return Err(format!("over the limit of {} quotients", limits::QUOTIENTS));
    }
    // The greatest digit at each place. Two spare periods keep the changes below out of the last.
    let mut greatest = [preperiod, period, period, period].concat();
    if greatest[0] == 1 {
        // The place values would begin 1, 1.
        greatest.remove(0);
    } else {
        greatest[0] -= 1;
    }
    let size = greatest
        .iter()
        .max()
        .map_or(0, |greatest| greatest.saturating_add(1));
    if usize::from(size) > limits::DIGITS {
        return Err(format!(
            "over the limit of {} digits for a track",
            limits::DIGITS
        ));
    }
    let table = tables::explore(
        monitor,
        (0, true),
        |&(place, after_zero): &(usize, bool)| {
            let next = if place + 1 < greatest.len() {
                place + 1
            } else {
                place + 1 - period.len()
            };
            let allowed = digits(greatest[place] + u16::from(after_zero));
            (
                Some(1),
                allowed
                    .map(|digit| (vec![digit], (next, digit == 0)))
                    .collect(),
            )
        },
    );
    let valid = table.and_then(|table| tables::reverse(monitor, &table, &[size]));
    Ok((size, valid.map_err(cause)?))
}
