//! From the search's bit sets to a lemma of the certificate format, with each state stored once.

use super::Graph;
use crate::antichain::index::NodeId;
use crate::base::sets::Scratch;
use crate::sums::remainder::{self, Remainders};
use rustc_hash::FxHashMap;
use tenet_check::format::{Parity, WideLemma, WideNode};

pub fn to_lemma(automaton: &Remainders, graph: &Graph) -> WideLemma {
    let mut all = Scratch::default();
    graph.nodes.iter().for_each(|node| all.add(&node.set));
    let (mut cases, mut states, mut numbers) = (Vec::new(), Vec::new(), FxHashMap::default());
    let narrow =
        |owed: isize| i32::try_from(owed).expect("the limit on offsets keeps states small");
    for (case, part) in automaton.by_case(&all.to_set()) {
        for state in remainder::states(part) {
            let (u, v) = automaton.cases[case].owed(state);
            numbers.insert(state, states.len());
            states.push((cases.len(), narrow(u), narrow(v)));
        }
        cases.push(automaton.cases[case].case.clone());
    }
    let indices = |nodes: &[NodeId]| nodes.iter().map(|node| node.index()).collect();
    let node = |node: &super::Node| {
        // One digit less claims no further length of this parity, but shortens the small cases.
        let slack =
            graph.lengths != Parity::All && usize::from(node.from) > automaton.depth(&node.set);
        WideNode {
            class: automaton.classes.words(node.class).to_format(),
            from: node.from - u8::from(slack),
            states: remainder::states(&node.set)
                .map(|state| numbers[&state])
                .collect(),
            next: indices(&node.next),
        }
    };
    WideLemma {
        lengths: graph.lengths,
        cases,
        states,
        first: indices(&graph.first),
        nodes: graph.nodes.iter().map(node).collect(),
    }
}
