//! The classes of words that a proof can meet, and the steps between them.

use crate::base::ids::id_type;
use crate::sums::digits::{Ends, Radix};
use crate::sums::targets::{Targets, WordClass};
use rustc_hash::FxHashMap;

/// In all the classes together.
pub const MAX_EDGES: usize = 1 << 20;

id_type!(
    /// A class of words.
    pub ClassId
);

impl ClassId {
    /// The whole targets, from which the first step is taken. No edge leads here.
    pub const TARGETS: Self = Self::ZERO;
}

/// A pair of end digits, and the class of the words between them.
#[derive(Clone, Copy)]
pub struct Edge {
    pub ends: Ends,
    pub inner: ClassId,
}

pub struct Classes {
    words: Vec<WordClass>,
    edges: Vec<Vec<Edge>>,
}

/// The modulus that is left of the targets' after the first step.
pub fn inner_modulus(radix: Radix, targets: Targets) -> usize {
    targets.modulus / targets.class().settled(radix)
}

impl Classes {
    /// After the first step only `tracked` is followed, which divides the [`inner_modulus`]. If
    /// it is less, a proof serves more numbers than the targets. `None` past [`MAX_EDGES`].
    pub fn new(radix: Radix, targets: Targets, tracked: usize) -> Option<Self> {
        let (mut words, mut edges) = (vec![targets.class()], Vec::new());
        let mut numbers = FxHashMap::default();
        while let Some(&class) = words.get(edges.len()) {
            if words.len() * radix.power(2) > MAX_EDGES {
                return None;
            }
            let first = edges.is_empty();
            let modulus = if first {
                tracked
            } else {
                class.modulus / class.settled(radix)
            };
            let edge = |ends| {
                let inner = class.inner(radix, ends, modulus);
                let inner = *numbers.entry(inner).or_insert_with(|| {
                    words.push(inner);
                    ClassId::new(words.len() - 1)
                });
                Edge { ends, inner }
            };
            edges.push(class.ends(radix, first).map(edge).collect());
        }
        Some(Self { words, edges })
    }

    pub fn words(&self, class: ClassId) -> WordClass {
        self.words[class]
    }

    /// In the order of a node's successors.
    pub fn edges(&self, class: ClassId) -> &[Edge] {
        &self.edges[class]
    }
}
