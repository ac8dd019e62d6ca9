//! The sets that a search has kept, indexed to answer: is this set *subsumed*?
//!
//! A set is subsumed by a kept subset of the same class whose rank is no greater. Each kept set
//! is filed under one of its blocks, and a query compares only that block until it fits. Insertion
//! costs a copy. Supersets stay, since edges may point at them. Sums and automata both use this.

use crate::base::cast::{count, index};
use crate::base::ids::id_type;
use crate::base::sets::{Block, Scratch};

id_type!(
/// A kept set. They are numbered in the order of insertion.
pub NodeId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub class: u32,
    pub rank: u8,
}

/// So many sets of a class are scanned in a plain list before buckets begin to pay.
const LISTED: usize = 16;

#[derive(Default)]
struct Class {
    listed: Vec<(Block, NodeId)>,
    /// In rising order of block.
    buckets: Vec<Bucket>,
    size: usize,
}

struct Bucket {
    block: u32,
    masks: Vec<u64>,
    /// Rising, in step with `masks`.
    nodes: Vec<NodeId>,
}

#[derive(Default)]
pub struct Antichain {
    arena: Vec<Block>,
    /// Each node's key, and its place in the arena.
    nodes: Vec<(Key, usize, usize)>,
    classes: Vec<Class>,
}

impl Antichain {
    pub fn next_id(&self) -> NodeId {
        NodeId::new(self.nodes.len())
    }

    pub fn key(&self, node: NodeId) -> Key {
        self.nodes[node].0
    }

    #[inline(always)]
    pub fn set(&self, node: NodeId) -> &[Block] {
        let (_, start, end) = self.nodes[node];
        &self.arena[start..end]
    }

    pub fn insert(&mut self, key: Key, set: &[Block]) -> NodeId {
        let (node, start) = (self.next_id(), self.arena.len());
        self.arena.extend_from_slice(set);
        self.nodes.push((key, start, self.arena.len()));
        if index(key.class) >= self.classes.len() {
            self.classes
                .resize_with(index(key.class) + 1, Class::default);
        }
        let class = &mut self.classes[index(key.class)];
        class.size += 1;
        // The fullest block is the least likely to fit by chance. The node's number breaks
        // ties, so that thin sets spread over the buckets.
        let merit = |block: &Block| {
            (
                block.bits.count_ones(),
                (block.index ^ u32::from(node)).wrapping_mul(0x9E37_79B9),
            )
        };
        let watched = set.iter().copied().max_by_key(merit).unwrap_or_default();
        if class.listed.len() < LISTED || set.is_empty() {
            class.listed.push((watched, node));
            return node;
        }
        let block = watched.index;
        let at = class.buckets.partition_point(|bucket| bucket.block < block);
        if class
            .buckets
            .get(at)
            .is_none_or(|bucket| bucket.block != block)
        {
            class.buckets.insert(
                at,
                Bucket {
                    block,
                    masks: Vec::new(),
                    nodes: Vec::new(),
                },
            );
        }
        class.buckets[at].masks.push(watched.bits);
        class.buckets[at].nodes.push(node);
        node
    }

    /// Forgets the nodes from `first` on.
    pub fn truncate(&mut self, first: NodeId) {
        let Some(&(_, start, _)) = self.nodes.get(first.index()) else {
            return;
        };
        self.arena.truncate(start);
        self.nodes.truncate(first.index());
        for class in &mut self.classes {
            class.listed.retain(|entry| entry.1 < first);
            for bucket in &mut class.buckets {
                let kept = bucket.nodes.partition_point(|&node| node < first);
                bucket.nodes.truncate(kept);
                bucket.masks.truncate(kept);
            }
            class.size = class.listed.len()
                + class
                    .buckets
                    .iter()
                    .map(|bucket| bucket.nodes.len())
                    .sum::<usize>();
        }
    }

    /// A node, numbered `since` or more, that subsumes the query. Adds its work to `steps`.
    pub fn find(
        &self,
        key: Key,
        query: &Scratch,
        since: NodeId,
        steps: &mut u64,
    ) -> Option<NodeId> {
        self.find_where(key, query, since, steps, |_| true)
    }

    /// Offers the subsuming nodes to `wanted`, in a fixed order, until it takes one.
    #[inline]
    pub fn find_where(
        &self,
        key: Key,
        query: &Scratch,
        since: NodeId,
        steps: &mut u64,
        mut wanted: impl FnMut(NodeId) -> bool,
    ) -> Option<NodeId> {
        let class = self.classes.get(index(key.class))?;
        *steps += count(class.buckets.len() + class.size / 64);
        let mut subsumes = |node: NodeId| {
            *steps += 2;
            self.key(node).rank <= key.rank && query.includes(self.set(node)) && wanted(node)
        };
        for &(block, node) in &class.listed {
            if node >= since && query.includes(&[block]) && subsumes(node) {
                return Some(node);
            }
        }
        for bucket in &class.buckets {
            let absent = !query.word(bucket.block);
            if absent != u64::MAX
                && let Some(node) = bucket.find(absent, since, &mut subsumes)
            {
                return Some(node);
            }
        }
        None
    }
}

impl Bucket {
    #[inline(always)]
    fn find(
        &self,
        absent: u64,
        since: NodeId,
        subsumes: &mut impl FnMut(NodeId) -> bool,
    ) -> Option<NodeId> {
        let skipped = if since == NodeId::ZERO {
            0
        } else {
            self.nodes.partition_point(|&node| node < since)
        };
        let mut entries = self.masks[skipped..].iter().zip(&self.nodes[skipped..]);
        let found = entries.find(|&(mask, &node)| mask & absent == 0 && subsumes(node));
        found.map(|entry| *entry.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::sets::sparse;
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    type Entry = (Key, BTreeSet<usize>);

    /// Few members, spread over several blocks, so that subsets are common.
    fn entry(sizes: std::ops::Range<usize>) -> impl Strategy<Value = Entry> {
        let members = btree_set((0..16usize).prop_map(|member| member * 23), sizes);
        (0..2u32, 0..3u8, members).prop_map(|(class, rank, set)| (Key { class, rank }, set))
    }

    fn insert(chain: &mut Antichain, entries: &[Entry]) {
        for (key, set) in entries {
            chain.insert(*key, &sparse::from_rising(set.iter().copied()));
        }
    }

    fn offered(chain: &Antichain, (key, set): &Entry, since: usize) -> Vec<usize> {
        let (mut query, mut found) = (Scratch::default(), Vec::new());
        set.iter().for_each(|&member| query.insert(member));
        chain.find_where(*key, &query, NodeId::new(since), &mut 0, |node| {
            found.push(node.index());
            false
        });
        found.sort_unstable();
        found
    }

    fn subsuming(kept: &[Entry], (key, set): &Entry, since: usize) -> Vec<usize> {
        let subsumes = |(other, subset): &Entry| {
            other.class == key.class && other.rank <= key.rank && subset.is_subset(set)
        };
        Vec::from_iter((since..kept.len()).filter(|&at| subsumes(&kept[at])))
    }

    proptest! {
        #![proptest_config(crate::base::seeded(64))]

        #[test]
        fn a_query_is_offered_exactly_the_nodes_that_subsume_it(
            kept in vec(entry(0..5), 0..8 * LISTED), query in entry(4..12), since in 0..4 * LISTED,
        ) {
            let mut chain = Antichain::default();
            insert(&mut chain, &kept);
            for since in [0, since] {
                assert_eq!(offered(&chain, &query, since), subsuming(&kept, &query, since));
            }
        }

        #[test]
        fn forgotten_nodes_leave_no_trace(
            [kept, forgotten, later] in [(); 3].map(|()| vec(entry(0..5), 0..4 * LISTED)),
            query in entry(4..12),
        ) {
            let mut chain = Antichain::default();
            insert(&mut chain, &kept);
            insert(&mut chain, &forgotten);
            chain.truncate(NodeId::new(kept.len()));
            insert(&mut chain, &later);
            let all = [kept, later].concat();
            assert_eq!(chain.next_id().index(), all.len());
            assert_eq!(offered(&chain, &query, 0), subsuming(&all, &query, 0));
        }
    }
}
