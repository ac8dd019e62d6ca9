//! The least solutions of a relation, as numbers.

use super::Result;
use super::automaton::{Automaton, Converter, Graph, Letter, StateId, check_memory};
use super::meter::Meter;
use super::numeration::{Ranks, Systems};
use num_bigint::BigUint;

/// Takes so many of the shortest words, and gives their numbers in rising order of the greatest.
pub fn first(
    systems: &Systems,
    relation: &Automaton,
    count: usize,
    meter: &mut Meter,
) -> Result<Vec<Vec<BigUint>>> {
    let words = shortest_words(&relation.graph, count, meter)?;
    let mut solutions = vec![Vec::new(); words.len()];
    for &track in &relation.tracks {
        let only = Converter::new(&relation.tracks, &[track])?;
        let mut ranks = Ranks::new(&systems[track.system].valid.graph);
        for (word, solution) in words.iter().zip(&mut solutions) {
            let digits = Vec::from_iter(word.iter().map(|&letter| only.apply(letter)));
            solution.push(ranks.value(&digits));
        }
    }
    solutions.sort_by(|a, b| (a.iter().max(), a).cmp(&(b.iter().max(), b)));
    Ok(solutions)
}

/// Without padding, by length and then by letters.
fn shortest_words(graph: &Graph, count: usize, meter: &mut Meter) -> Result<Vec<Vec<Letter>>> {
    // For each length, the states that accept a word of just that length.
    let accepting = graph.states().map(|state| graph.output(state).is_some());
    let (mut can_end, mut words) = (vec![Vec::from_iter(accepting)], Vec::new());
    loop {
        let (length, before) = (can_end.len() - 1, words.len());
        let mut waiting = Vec::from_iter(can_end[length][0].then_some((StateId::ZERO, Vec::new())));
        while let Some((state, word)) = waiting.pop().filter(|_| words.len() < count) {
            meter.spend(word.len() + graph.moves(state).len())?;
            let Some(rest) = length.checked_sub(word.len() + 1) else {
                words.push(word);
                continue;
            };
            for own in graph.moves(state).iter().rev() {
                let is_padding = word.is_empty() && own.letter == 0;
                if !is_padding && can_end[rest][own.target] {
                    waiting.push((own.target, [&word[..], &[own.letter]].concat()));
                }
            }
        }
        let has_settled = length > 0 && can_end[length] == can_end[length - 1];
        if words.len() >= count || has_settled && words.len() == before {
            return Ok(words);
        }
        meter.spend(graph.size())?;
        check_memory(length * graph.state_count() / 16)?;
        let ends = |state| (graph.moves(state).iter()).any(|own| can_end[length][own.target]);
        let longer = graph.states().map(ends).collect();
        can_end.push(longer);
    }
}
