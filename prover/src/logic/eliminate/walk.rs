//! A breadth-first walk that remembers how it reached each place.

use rustc_hash::FxHashSet;
use std::hash::Hash;

pub struct Walk<P, L> {
    seen: FxHashSet<P>,
    /// Each place, the one before it, and the label between them.
    places: Vec<(P, usize, L)>,
    done: usize,
}

impl<P: Copy + Eq + Hash, L: Copy + Default> Walk<P, L> {
    pub fn new(start: P) -> Self {
        Self {
            seen: FxHashSet::from_iter([start]),
            places: vec![(start, 0, L::default())],
            done: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.places.len()
    }

    pub fn advance(&mut self) -> Option<P> {
        let place = self.places.get(self.done)?.0;
        self.done += 1;
        Some(place)
    }

    /// Notes a place that follows the one last given.
    #[inline(always)]
    pub fn reach(&mut self, label: L, place: P) {
        if self.seen.insert(place) {
            self.places.push((place, self.done - 1, label));
        }
    }

    /// The labels on the way to the place last given.
    pub fn path(&self) -> Vec<L> {
        let (mut path, mut at) = (Vec::new(), self.done - 1);
        while at != 0 {
            path.push(self.places[at].2);
            at = self.places[at].1;
        }
        path.reverse();
        path
    }
}
