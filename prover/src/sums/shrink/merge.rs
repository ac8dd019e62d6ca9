//! Removes nodes by trial. Each node first takes all the states that its edges bring. To remove a
//! node, each edge into it is pointed elsewhere; the new target loses the states that the edge does
//! not bring, and so on downstream. The trial stands if every node still finishes its words.

use crate::antichain::index::NodeId;
use crate::base::cast::count;
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::{Scratch, Set};
use crate::sums::digits::Ends;
use crate::sums::proof::{Graph, Node, base_lengths, inner_from, trim_states};
use crate::sums::remainder::{ClassId, Edge, Remainders, Spread};
use std::collections::{BTreeSet, VecDeque};
use tenet_check::format::Parity;

const STEPS: u64 = 6_000_000;
/// An edge tries so many targets, those that it brings most of the needed states for.
const TARGETS: usize = 12;

enum Change {
    Set(NodeId, Set),
    Edge(NodeId, usize, NodeId),
}

struct Trials<'a> {
    automaton: &'a Remainders,
    lengths: Parity,
    /// The last stands for the start.
    nodes: Vec<Node>,
    /// For each node, the latest that a successor may begin.
    inner: Vec<u8>,
    needed: Vec<Set>,
    removed: Vec<bool>,
    undo: Vec<Change>,
    steps: u64,
    spread: Spread,
    successor: Scratch,
}

pub fn merge_nodes(
    automaton: &Remainders,
    graph: &mut Graph,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let mut steps = 0;
    // Past this size the budget would go on setting up.
    while steps + count(graph.nodes.len() * automaton.radix.power(2)) * 200 < STEPS {
        let (before, mut trials) = (graph.nodes.len(), Trials::new(automaton, graph, steps));
        trials.widen();
        let mut entering = vec![0; before];
        trials
            .nodes
            .iter()
            .flat_map(|node| &node.next)
            .for_each(|&next| entering[next] += 1);
        let mut order: Vec<NodeId> = NodeId::below(before).rev().collect();
        order.sort_by_key(|&node| entering[node]);
        for node in order {
            monitor.check()?;
            trials.try_removing(node);
        }
        steps = trials.steps;
        graph.nodes = trials.nodes;
        graph.first = graph.nodes.pop().unwrap_or_default().next;
        graph.drop_unreached();
        trim_states(automaton, graph.lengths, &mut graph.nodes, 0, monitor)?;
        if graph.nodes.len() == before {
            break;
        }
    }
    Ok(())
}

impl<'a> Trials<'a> {
    fn new(automaton: &'a Remainders, graph: &Graph, steps: u64) -> Self {
        let root = Node {
            from: u8::MAX,
            class: ClassId::TARGETS,
            set: graph.start_states(automaton),
            next: graph.first.clone(),
        };
        let nodes: Vec<Node> = graph.nodes.iter().cloned().chain([root]).collect();
        Self {
            automaton,
            lengths: graph.lengths,
            inner: nodes
                .iter()
                .map(|node| inner_from(&nodes, &node.next))
                .collect(),
            needed: graph.nodes.iter().map(|node| node.set.clone()).collect(),
            removed: vec![false; nodes.len()],
            nodes,
            undo: Vec::new(),
            steps,
            spread: Spread::default(),
            successor: Scratch::default(),
        }
    }

    /// Makes the node's successors ready to load, and returns its edges.
    fn spread(&mut self, node: NodeId) -> &'a [Edge] {
        let Node { class, set, .. } = &self.nodes[node];
        self.steps += count(self.automaton.spread(set, *class, &mut self.spread));
        self.automaton.classes.edges(*class)
    }

    fn load_successor(&mut self, ends: Ends) {
        self.automaton
            .successor(&self.spread, ends, &mut self.successor);
        self.steps += count(8 + self.successor.blocks());
    }

    /// Gives each node the greatest set that all its edges bring.
    fn widen(&mut self) {
        let (automaton, root) = (self.automaton, NodeId::new(self.nodes.len() - 1));
        let (mut seen, mut queue) = (vec![false; root.index()], BTreeSet::from([root]));
        while let Some(node) = queue.pop_first() {
            for (edge, &Edge { ends, .. }) in self.spread(node).iter().enumerate() {
                self.load_successor(ends);
                let next = self.nodes[node].next[edge];
                let Node { from, set, .. } = &mut self.nodes[next];
                if !std::mem::replace(&mut seen[next], true) {
                    *set = automaton.restrict(&self.successor.to_set(), |case| {
                        automaton.cases[case].depth <= usize::from(*from)
                    });
                } else if self.successor.includes(set) {
                    continue;
                } else {
                    *set = self.successor.intersection(set);
                }
                queue.insert(next);
            }
        }
    }

    fn try_removing(&mut self, node: NodeId) {
        if self.steps > STEPS {
            return;
        }
        self.undo.clear();
        self.removed[node] = true;
        let sources = NodeId::below(self.nodes.len())
            .zip(&self.nodes)
            .filter(|source| !self.removed[source.0]);
        let edges =
            sources.flat_map(|(source, from)| (0..from.next.len()).map(move |edge| (source, edge)));
        let edges: Vec<_> = edges
            .filter(|&(source, edge)| self.nodes[source].next[edge] == node)
            .collect();
        if !edges
            .into_iter()
            .all(|(source, edge)| self.try_pointing(source, edge))
        {
            self.removed[node] = false;
            self.undo_to(0);
        }
    }

    fn try_pointing(&mut self, source: NodeId, edge: usize) -> bool {
        let Edge { ends, inner } = self.spread(source)[edge];
        self.load_successor(ends);
        let brought = self.successor.to_set();
        let allowed = |&node: &NodeId| {
            let Node { from, class, .. } = self.nodes[node];
            !self.removed[node] && class == inner && from <= self.inner[source]
        };
        let rate = |node: NodeId| {
            (
                self.successor.lacks(&self.needed[node]),
                self.successor.lacks(&self.nodes[node].set),
                node,
            )
        };
        let mut targets: Vec<_> = NodeId::below(self.needed.len())
            .filter(allowed)
            .map(rate)
            .collect();
        self.steps += count(4 * targets.len());
        targets.sort_unstable();
        targets.into_iter().take(TARGETS).any(|(_, _, target)| {
            let mark = self.undo.len();
            let old = std::mem::replace(&mut self.nodes[source].next[edge], target);
            self.undo.push(Change::Edge(source, edge, old));
            self.successor.load(&brought);
            let holds = self.narrow_from(target);
            if !holds {
                self.undo_to(mark);
            }
            holds
        })
    }

    /// Cuts the node down to `successor`, and passes the loss on.
    fn narrow_from(&mut self, node: NodeId) -> bool {
        let mut queue = VecDeque::new();
        let mut holds = self.narrow(node, &mut queue);
        while holds && let Some(node) = queue.pop_front() {
            holds = self
                .spread(node)
                .iter()
                .enumerate()
                .all(|(edge, &Edge { ends, .. })| {
                    self.load_successor(ends);
                    self.narrow(self.nodes[node].next[edge], &mut queue)
                });
        }
        holds
    }

    fn narrow(&mut self, node: NodeId, queue: &mut VecDeque<NodeId>) -> bool {
        let Node {
            from, class, set, ..
        } = &mut self.nodes[node];
        if self.removed[node] || self.successor.includes(set) {
            return true;
        }
        let narrowed = self.successor.intersection(set);
        self.undo
            .push(Change::Set(node, std::mem::replace(set, narrowed)));
        if !queue.contains(&node) {
            queue.push_back(node);
        }
        self.steps <= STEPS
            && base_lengths(*from, self.inner[node], self.lengths).all(|length| {
                self.steps += count(16 + self.automaton.radix.power(length) / 16);
                self.automaton.unfinished(set, *class, length).is_none()
            })
    }

    fn undo_to(&mut self, mark: usize) {
        for change in self.undo.drain(mark..).rev() {
            match change {
                Change::Set(node, set) => self.nodes[node].set = set,
                Change::Edge(node, edge, next) => self.nodes[node].next[edge] = next,
            }
        }
    }
}
