//! The induction of a lemma, run on one number.
//!
//! Going in, each pair of end digits names the next node, until the word is short enough to
//! search. The search gives a state that finishes it. Going out, rule S2 promises each state a
//! predecessor in the node before, and the step between them gives a digit of each summand.

use super::{Decomposition, Word, short};
use crate::base::cast::{byte, signed};
use crate::sums::case;
use crate::sums::digits::{Digits, Radix};
use crate::sums::lemma::{self, Owed};
use rustc_hash::FxHashMap;
use tenet_check::format::{WideCase, WideLemma};

/// The way that one number took through a lemma.
pub struct Trail {
    pub lemma: usize,
    pub case: usize,
    /// After each pair of end digits: the node, and the state of it that was used.
    pub steps: Vec<(usize, Owed)>,
}

/// The checker has found each power that a used case needs to be at most 2^28.
fn power(radix: Radix, exponent: isize) -> isize {
    signed(radix.power(exponent.unsigned_abs()))
}

/// What the summands' outer digits can pay at the two ends, one summand at a time.
struct Moves(Vec<Layer>);

struct Layer {
    digits: Digits,
    /// Of the summand's first digit.
    place: isize,
    /// For each amount that this summand and those before it can pay, its digit in one way to do so.
    ways: FxHashMap<Owed, usize>,
}

impl Moves {
    fn new(radix: Radix, case: &WideCase, first: bool) -> Self {
        let (mut layers, mut amounts) = (Vec::new(), vec![(0, 0)]);
        for &term in &case.terms {
            let (digits, mut ways) = (radix.of(term.kind), FxHashMap::default());
            let place = power(radix, case::term_length(term, case::depth(case)));
            for a in usize::from(first && !digits.generalized())..radix.base {
                let (high, low) = (signed(a) * place, signed(digits.mirror(a)));
                ways.extend(amounts.iter().map(|&(u, v)| ((u + high, v + low), a)));
            }
            amounts = ways.keys().copied().collect();
            layers.push(Layer {
                digits,
                place,
                ways,
            });
        }
        Self(layers)
    }

    /// The first and last digits that pay exactly so much, the last summand's first.
    fn paying(&self, (mut high, mut low): Owed) -> Option<Vec<(u8, u8)>> {
        let mut ends = Vec::new();
        for layer in self.0.iter().rev() {
            let a = *layer.ways.get(&(high, low))?;
            high -= signed(a) * layer.place;
            low -= signed(layer.digits.mirror(a));
            ends.push((byte(a), byte(layer.digits.mirror(a))));
        }
        ((high, low) == (0, 0)).then_some(ends)
    }
}

/// `None` only if the lemma is wrong or does not serve the target.
pub fn follow(
    radix: Radix,
    lemmas: &[WideLemma],
    which: usize,
    target: &[u8],
) -> Option<Decomposition> {
    let (lemma, n) = (&lemmas[which], target.len());
    let path = nodes_along(radix, lemma, target);
    let middle = &target[path.len()..n - path.len()];
    let (used, mut owed, middles) = finish(radix, lemma, *path.last()?, middle)?;
    let case = &lemma.cases[used];
    let (base, unit) = (signed(radix.base), signed(radix.power(case::depth(case))));
    let fixed = signed(case::fixed_sum(case));
    let moves = [false, true].map(|first| Moves::new(radix, case, first));
    let margin = vec![0; path.len()];
    let widen = |middle: &Word| [&margin[..], middle, &margin].concat();
    let mut summands: Vec<Word> = middles.iter().map(widen).collect();
    let mut steps = Vec::with_capacity(path.len());
    for at in (0..path.len()).rev() {
        steps.push((path[at], owed));
        let (h, l) = (isize::from(target[at]), isize::from(target[n - 1 - at]));
        let step_from = |(u, v): Owed| {
            let due = (base * u + h * unit - owed.0, v + l - base * owed.1);
            Some(((u, v), moves[usize::from(at == 0)].paying(due)?))
        };
        let (before, ends) = match at {
            0 => step_from((0, -fixed))?,
            _ => lemma::states(lemma, path[at - 1])
                .filter(|state| state.0 == used)
                .find_map(|state| step_from(state.1))?,
        };
        for (word, ends) in summands.iter_mut().rev().zip(ends) {
            let opposite = word.len() - 1 - at;
            (word[at], word[opposite]) = ends;
        }
        owed = before;
    }
    steps.reverse();
    for fixed in &case.fixed {
        summands.push(short::summand_word(
            radix.of(fixed.kind),
            fixed.value.into(),
        )?);
    }
    let trail = Some(Trail {
        lemma: which,
        case: used,
        steps,
    });
    Some(Decomposition {
        summands,
        kinds: case::kinds(case).collect(),
        trail,
    })
}

/// The node after each pair of end digits, for as long as induction reaches.
fn nodes_along(radix: Radix, lemma: &WideLemma, target: &[u8]) -> Vec<usize> {
    let (base, n) = (radix.base, target.len());
    let reaches: Vec<usize> = (lemma.nodes.iter())
        .map(|node| lemma::reach(lemma, &node.next))
        .collect();
    // A class admits last digits at even steps, and the list has all first digits from `least` on.
    let successor = |list: &[usize], least: usize, at: usize| {
        let (high, low) = (usize::from(target[at]), usize::from(target[n - 1 - at]));
        let step = base * (base - least) / list.len();
        list[((high - least) * base + low) / step]
    };
    let mut node = successor(&lemma.first, 1, 0);
    let mut path = vec![node];
    while n - 2 * path.len() >= reaches[node] {
        node = successor(&lemma.nodes[node].next, 0, path.len());
        path.push(node);
    }
    path
}

/// A state of the node that finishes the word, and the shapes by which it does.
fn finish(
    radix: Radix,
    lemma: &WideLemma,
    node: usize,
    word: &[u8],
) -> Option<(usize, Owed, Vec<Word>)> {
    let (m, w) = (word.len(), signed(radix.value(word)));
    let mut tables = FxHashMap::default();
    lemma::states(lemma, node).find_map(|(used, (u, v))| {
        let case = &lemma.cases[used];
        let shapes = tables.entry(used).or_insert_with(|| {
            let bounds = (case.terms.iter()).map(|&term| power(radix, case::term_length(term, m)));
            let bound = bounds.sum::<isize>().unsigned_abs() + 1;
            short::Shapes::new(radix, m, &case.terms, false, bound)
        });
        let due = usize::try_from(w + u * signed(radix.power(m - case::depth(case))) + v).ok()?;
        Some((used, (u, v), shapes.split(due)?))
    })
}
