//! Tests each node against 64 successors at once, which pays in bases with many pairs of digits.

use crate::antichain::index::NodeId;
use crate::base::cast::{id, index};
use crate::base::sets::{Scratch, sparse};
use crate::sums::proof::Node;

/// The nodes' states, numbered anew so that they leave no block unused.
pub struct Subsets {
    blocks: Vec<u32>,
    states: Vec<Vec<u32>>,
}

/// For each state, a bit for each successor that holds it.
#[derive(Default)]
pub struct Holders(Vec<[u64; 64]>);

impl Subsets {
    /// `all` is the union of the nodes' sets.
    pub fn new(nodes: &[Node], all: &Scratch) -> Self {
        let blocks = Vec::from_iter(all.to_set().iter().map(|block| block.index));
        let renumber = |state: usize| {
            id(blocks.partition_point(|&block| index(block) < state / 64) * 64 + state % 64)
        };
        let states = |node: &Node| sparse::members(&node.set).map(renumber).collect();
        let mut states: Vec<Vec<u32>> = nodes.iter().map(states).collect();
        // A state that few nodes need is one that few successors hold, so it ends a test soonest.
        let mut uses = vec![0u32; 64 * blocks.len()];
        states
            .iter()
            .flatten()
            .for_each(|&state| uses[index(state)] += 1);
        for states in &mut states {
            states.sort_by_key(|&state| uses[index(state)]);
        }
        Self { blocks, states }
    }

    /// Takes at most 64 successors, each of which `load` puts in `successor`.
    pub fn hold<Edge>(
        &self,
        edges: &[Edge],
        successor: &mut Scratch,
        load: impl Fn(&Edge, &mut Scratch),
        Holders(squares): &mut Holders,
    ) {
        squares.clear();
        squares.resize(self.blocks.len(), [0; 64]);
        for (place, edge) in edges.iter().enumerate() {
            load(edge, successor);
            for (square, &block) in squares.iter_mut().zip(&self.blocks) {
                square[place] = successor.word(block);
            }
        }
        squares.iter_mut().for_each(transpose);
    }

    /// Those of the `wanted` successors that hold every state of the node.
    pub fn holding(&self, node: NodeId, holders: &Holders, mut wanted: u64) -> u64 {
        let holders = holders.0.as_flattened();
        for some in self.states[node].chunks(8) {
            wanted = some
                .iter()
                .fold(wanted, |left, &state| left & holders[index(state)]);
            if wanted == 0 {
                break;
            }
        }
        wanted
    }
}

/// Swaps the two off-diagonal quarters of the square, then those of each quarter, and so on.
fn transpose(square: &mut [u64; 64]) {
    let mut low_halves = u64::MAX;
    for size in [32, 16, 8, 4, 2, 1] {
        low_halves ^= low_halves << size;
        for rows in square.chunks_exact_mut(2 * size) {
            let (upper, lower) = rows.split_at_mut(size);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> size ^ *lower) & low_halves;
                *upper ^= differing << size;
                *lower ^= differing;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transposing_swaps_the_row_and_the_column_of_each_bit() {
        for (row, column) in (0..64 * 64).map(|cell| (cell / 64, cell % 64)) {
            let [mut square, mut expected] = [[0; 64]; 2];
            (square[row], expected[column]) = (1 << column, 1 << row);
            transpose(&mut square);
            assert_eq!(square, expected);
        }
    }
}
