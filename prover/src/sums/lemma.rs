//! What a lemma of a verified certificate says.

use crate::sums::digits::has_parity;
use tenet_check::format::WideLemma;

/// What a state still owes at the high and the low end: (u, v).
pub type Owed = (isize, isize);

/// The length from which each of these successors claims the inner word.
pub fn reach(lemma: &WideLemma, successors: &[usize]) -> usize {
    let froms = successors.iter().map(|&node| lemma.nodes[node].from);
    froms.max().map_or(0, usize::from) + 2
}

/// The length from which the lemma serves its targets.
pub fn start(lemma: &WideLemma) -> usize {
    reach(lemma, &lemma.first)
}

/// A lemma that serves the targets of n digits.
pub fn lemma_for(lemmas: &[WideLemma], n: usize) -> Option<usize> {
    let serves = |lemma: &WideLemma| has_parity(n, lemma.lengths) && start(lemma) <= n;
    lemmas.iter().position(serves)
}

/// The states of a node, as (case, (u, v)).
pub fn states(lemma: &WideLemma, node: usize) -> impl Iterator<Item = (usize, Owed)> + Clone {
    let wide = |owed| isize::try_from(owed).expect("the target has 64 bits");
    lemma.nodes[node].states.iter().map(move |&state| {
        let (case, u, v) = lemma.states[state];
        (case, (wide(u), wide(v)))
    })
}
