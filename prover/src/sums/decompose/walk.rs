//! The induction of a lemma, run on one number.
//!
//! Going in, each pair of end digits names the next node, until the word is short enough to
//! search. The search gives a state that finishes it. Going out, rule S2 promises each state a
//! predecessor in the node before, and the step between them gives a digit of each summand.

use super::{Decomposition, Word, short};
use crate::base::cast::{byte, signed};
use crate::sums::digits::{Digits, depth, has_parity};
use rustc_hash::FxHashMap;
use tenet_check::format::{Case, Lemma};

/// What a state still owes at the high and the low end: (u, v).
pub type Owed = (isize, isize);

/// The way that one number took through a lemma.
pub struct Trail {
    pub lemma: usize,
    pub case: usize,
    /// After each pair of end digits: the node, and the state of it that was used.
    pub steps: Vec<(usize, Owed)>,
}

/// The length from which each of these successors claims the inner word.
pub fn reach(lemma: &Lemma, successors: &[usize]) -> usize {
    let froms = successors.iter().map(|&node| lemma.nodes[node].from);
    froms.max().map_or(0, usize::from) + 2
}

/// The length from which the lemma serves its targets.
pub fn start(lemma: &Lemma) -> usize {
    reach(lemma, &lemma.first)
}

/// A lemma that serves the targets of n digits.
pub fn lemma_for(lemmas: &[Lemma], n: usize) -> Option<usize> {
    let serves = |lemma: &Lemma| has_parity(n, lemma.lengths) && start(lemma) <= n;
    lemmas.iter().position(serves)
}

/// The states of a node, as (case, (u, v)).
pub fn states(lemma: &Lemma, node: usize) -> impl Iterator<Item = (usize, Owed)> + Clone {
    let wide = |owed| isize::try_from(owed).expect("the target has 64 bits");
    lemma.nodes[node].states.iter().map(move |&state| {
        let (case, u, v) = lemma.states[state];
        (case, (wide(u), wide(v)))
    })
}

/// The checker has found each power that a used case needs to be at most 2^28.
fn power(digits: Digits, exponent: isize) -> isize {
    signed(digits.power(exponent.unsigned_abs()))
}

/// What the summands' outer digits can pay at the two ends, one summand at a time.
struct Moves {
    digits: Digits,
    /// For each summand: the place of its first digit, and for each amount that it and those
    /// before it can pay, its digit in one way to do so.
    layers: Vec<(isize, FxHashMap<Owed, usize>)>,
}

impl Moves {
    fn new(digits: Digits, case: &Case, first: bool) -> Self {
        let least = usize::from(first && !digits.generalized());
        let (mut layers, mut amounts) = (Vec::new(), vec![(0, 0)]);
        for &d in &case.offsets {
            let place = power(digits, signed(depth(&case.offsets)) - isize::from(d));
            let mut layer = FxHashMap::default();
            for a in least..digits.base {
                let (high, low) = (signed(a) * place, signed(digits.mirror(a)));
                layer.extend(amounts.iter().map(|&(u, v)| ((u + high, v + low), a)));
            }
            amounts = layer.keys().copied().collect();
            layers.push((place, layer));
        }
        Self { digits, layers }
    }

    /// The first digits that pay exactly so much, the last summand's first.
    fn paying(&self, (mut high, mut low): Owed) -> Option<Vec<usize>> {
        let mut firsts = Vec::new();
        for (place, layer) in self.layers.iter().rev() {
            let a = *layer.get(&(high, low))?;
            high -= signed(a) * place;
            low -= signed(self.digits.mirror(a));
            firsts.push(a);
        }
        ((high, low) == (0, 0)).then_some(firsts)
    }
}

/// `None` only if the lemma is wrong or does not serve the target.
pub fn follow(
    digits: Digits,
    lemmas: &[Lemma],
    which: usize,
    target: &[u8],
) -> Option<Decomposition> {
    let (lemma, n) = (&lemmas[which], target.len());
    let path = nodes_along(digits, lemma, target);
    let middle = &target[path.len()..n - path.len()];
    let (used, mut owed, middles) = finish(digits, lemma, *path.last()?, middle)?;
    let case = &lemma.cases[used];
    let (base, unit) = (
        signed(digits.base),
        power(digits, signed(depth(&case.offsets))),
    );
    let fixed: isize = case.fixed.iter().map(|&f| signed(f.into())).sum();
    let moves = [false, true].map(|first| Moves::new(digits, case, first));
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
        let (before, firsts) = match at {
            0 => step_from((0, -fixed))?,
            _ => states(lemma, path[at - 1])
                .filter(|state| state.0 == used)
                .find_map(|state| step_from(state.1))?,
        };
        for (word, a) in summands.iter_mut().rev().zip(firsts) {
            let opposite = word.len() - 1 - at;
            (word[at], word[opposite]) = (byte(a), byte(digits.mirror(a)));
        }
        owed = before;
    }
    steps.reverse();
    for &summand in case.fixed.iter().filter(|&&summand| summand > 0) {
        summands.push(short::summand_word(digits, summand.into())?);
    }
    let trail = Some(Trail {
        lemma: which,
        case: used,
        steps,
    });
    Some(Decomposition { summands, trail })
}

/// The node after each pair of end digits, for as long as induction reaches.
fn nodes_along(digits: Digits, lemma: &Lemma, target: &[u8]) -> Vec<usize> {
    let (base, n) = (digits.base, target.len());
    let ends = |at: usize| (usize::from(target[at]), usize::from(target[n - 1 - at]));
    let reaches: Vec<usize> = (lemma.nodes.iter())
        .map(|node| reach(lemma, &node.next))
        .collect();
    // `first` has every last digit, or every other one.
    let stride = base * (base - 1) / lemma.first.len();
    let mut node = lemma.first[((ends(0).0 - 1) * base + ends(0).1) / stride];
    let mut path = vec![node];
    while n - 2 * path.len() >= reaches[node] {
        let (h, l) = ends(path.len());
        node = lemma.nodes[node].next[h * base + l];
        path.push(node);
    }
    path
}

/// A state of the node that finishes the word, and the shapes by which it does.
fn finish(
    digits: Digits,
    lemma: &Lemma,
    node: usize,
    word: &[u8],
) -> Option<(usize, Owed, Vec<Word>)> {
    let (m, w) = (signed(word.len()), signed(digits.value(word)));
    let mut tables = FxHashMap::default();
    states(lemma, node).find_map(|(used, (u, v))| {
        let case = &lemma.cases[used];
        let shapes = tables.entry(used).or_insert_with(|| {
            let bounds = (case.offsets.iter()).map(|&d| power(digits, m - isize::from(d)));
            let bound = bounds.sum::<isize>().unsigned_abs() + 1;
            short::Shapes::new(digits, m, &case.offsets, false, bound)
        });
        let due =
            usize::try_from(w + u * power(digits, m - signed(depth(&case.offsets))) + v).ok()?;
        Some((used, (u, v), shapes.split(due)?))
    })
}
