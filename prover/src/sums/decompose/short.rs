//! Summands of numbers that fit in a table: build the sums one summand at a time, then go back.

use super::{Decomposition, Word};
use crate::base::sets::Table;
use crate::sums::case;
use crate::sums::digits::{Digits, Radix};
use crate::sums::mix::{Mix, Sums};
use tenet_check::format::Term;

/// A summand's digits, with the fewest leading zeros that make it one.
pub fn summand_word(digits: Digits, summand: usize) -> Option<Word> {
    let lengths = digits.length(summand)..=2 * digits.length(summand) + 1;
    let mut words = lengths.map(|length| digits.word(summand, length));
    words.find(|word| {
        let mut pairs = word.iter().zip(word.iter().rev());
        pairs.all(|(&a, &b)| digits.mirror(a.into()) == usize::from(b))
    })
}

/// The greatest of `terms` that leaves a member of `earlier`.
fn last_term(terms: &Table, earlier: &Table, number: usize) -> Option<usize> {
    let fitting = terms.members().take_while(|&term| term <= number);
    fitting
        .filter(|term| earlier.contains(number - term))
        .last()
}

/// The number as a sum that the counts allow. Under bounds it takes the summands in turn, and no
/// more of them than it must.
pub fn by_counts(radix: Radix, mix: &Mix, mut number: usize) -> Option<Decomposition> {
    let (mut sums, mut layers) = (Sums::new(radix, mix.exactly, number + 1), Vec::new());
    for kind in mix.in_turn() {
        if mix.exactly || !sums.table.contains(number) {
            layers.push((radix.of(kind), sums.add(kind)));
        }
    }
    if !sums.table.contains(number) {
        return None;
    }
    let mut found = Decomposition::default();
    for (digits, earlier) in layers.into_iter().rev() {
        // The greatest term is 0 only if no other fits, and so never where a plain one is due.
        let term = last_term(&digits.summands(number + 1), &earlier, number)?;
        found.summands.push(summand_word(digits, term)?);
        found.kinds.push(digits.kind);
        number -= term;
    }
    Some(found)
}

/// The sums below a bound of one shape, or one summand, for each term of an m-digit word.
pub struct Shapes {
    radix: Radix,
    /// For each term: the length, the shapes, and the sums by the terms before it.
    layers: Vec<(usize, Table, Table)>,
    sums: Table,
}

impl Shapes {
    pub fn new(radix: Radix, m: usize, terms: &[Term], whole: bool, bound: usize) -> Self {
        let (mut layers, mut sums) = (Vec::new(), Table::zero(bound));
        for &term in terms {
            let (earlier, length) = (std::mem::take(&mut sums), case::term_length(term, m));
            sums.reset(bound);
            radix
                .of(term.kind)
                .add_shapes(&earlier, length, whole, &mut sums);
            let shapes = case::sums(radix, &[term], m, whole, bound);
            layers.push((length.unsigned_abs(), shapes, earlier));
        }
        Self {
            radix,
            layers,
            sums,
        }
    }

    /// One word for each term, in their order.
    pub fn split(&self, mut number: usize) -> Option<Vec<Word>> {
        if !self.sums.contains(number) {
            return None;
        }
        let mut words = Vec::new();
        for (length, shapes, earlier) in self.layers.iter().rev() {
            let shape = last_term(shapes, earlier, number)?;
            words.push(self.radix.word(shape, *length));
            number -= shape;
        }
        words.reverse();
        Some(words)
    }
}
