//! Summands of numbers that fit in a table: build the sums one summand at a time, then go back.

use super::Word;
use crate::base::sets::Table;
use crate::sums::digits::Digits;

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

/// The number as a sum of as few summands as will do, if `at_most` will.
pub fn fewest(digits: Digits, at_most: usize, mut number: usize) -> Option<Vec<Word>> {
    let terms = digits.summands(number + 1);
    // The j-th table holds the sums of at most j summands.
    let mut tables = vec![Table::zero(number + 1)];
    while last_term(&terms, tables.last()?, number).is_none() {
        if tables.len() == at_most {
            return None;
        }
        tables.push(digits.add_summand(tables.last()?));
    }
    let mut words = Vec::new();
    while number > 0 {
        let term = last_term(&terms, &tables.pop()?, number)?;
        words.push(summand_word(digits, term)?);
        number -= term;
    }
    Some(words)
}

/// The sums below a bound of one shape, or one summand, of each length m - d.
pub struct Shapes {
    digits: Digits,
    /// For each offset: the length, the shapes, and the sums by the offsets before it.
    layers: Vec<(usize, Table, Table)>,
    sums: Table,
}

impl Shapes {
    pub fn new(digits: Digits, m: isize, offsets: &[i8], whole: bool, bound: usize) -> Self {
        let (mut layers, mut sums) = (Vec::new(), Table::zero(bound));
        for length in offsets.iter().map(|&d| m - isize::from(d)) {
            let earlier = std::mem::take(&mut sums);
            sums.reset(bound);
            digits.add_shapes(&earlier, length, whole, &mut sums);
            let shapes = digits.sums([length], whole, bound);
            layers.push((length.unsigned_abs(), shapes, earlier));
        }
        Self {
            digits,
            layers,
            sums,
        }
    }

    /// One word for each offset, in their order.
    pub fn split(&self, mut number: usize) -> Option<Vec<Word>> {
        if !self.sums.contains(number) {
            return None;
        }
        let mut words = Vec::new();
        for (length, shapes, earlier) in self.layers.iter().rev() {
            let shape = last_term(shapes, earlier, number)?;
            words.push(self.digits.word(shape, *length));
            number -= shape;
        }
        words.reverse();
        Some(words)
    }
}
