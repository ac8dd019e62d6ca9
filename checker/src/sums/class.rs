//! Residue classes of words, and what is left of one when the end digits are taken off.

use super::format::{Residue, WideNode};
use super::table::Window;
use std::ops::Range;

/// The m-digit words w for which `modulus` divides w + u·b^m + v.
#[derive(Clone, Copy)]
pub struct Class {
    modulus: i64,
    u: i64,
    v: i64,
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Class {
    pub fn of_targets(targets: Residue) -> Self {
        let (modulus, v) = (targets.modulus.get().into(), -i64::from(targets.residue));
        Class { modulus, u: 0, v }
    }

    pub fn of_node(node: &WideNode) -> Self {
        let (modulus, u, v) = node.class;
        let (modulus, u, v) = (modulus.get().into(), u.into(), v.into());
        Class { modulus, u, v }
    }

    /// The pairs (h, l) of first and last digits that the class admits, rising. No word of the
    /// class has others, since w + u·b^m + v ≡ l + v modulo g.
    pub fn admitted(self, b: i64) -> Vec<(i64, i64)> {
        let g = gcd(b, self.modulus);
        let last_digits = Vec::from_iter((0..b).filter(|l| (self.v + l) % g == 0));
        Vec::from_iter((0..b).flat_map(|h| last_digits.iter().map(move |&l| (h, l))))
    }

    /// If so, a word of this class with the end digits h and l has its inner word in `next`.
    pub fn leads_to(self, b: i64, h: i64, l: i64, next: Class) -> bool {
        let divisor = gcd(b, self.modulus) * next.modulus;
        let delta = next.u - b * self.u - h;
        self.modulus % divisor == 0
            && (b - 1) * delta % next.modulus == 0
            && (b * (delta + next.v) - self.v - l) % divisor == 0
    }

    /// Those of the numbers that are in the class, where b^m is the end of their range.
    /// For targets u is 0, so any range will do.
    pub fn windows(self, numbers: Range<i64>) -> impl Iterator<Item = Window> {
        let multiples = (0..64).filter(|i| i % self.modulus == 0);
        let pattern: u64 = multiples.map(|i| 1 << i).sum();
        numbers.clone().step_by(64).map(move |start| {
            let first = (-(start + self.u * numbers.end + self.v)).rem_euclid(self.modulus);
            let in_class = if first < 64 { pattern << first } else { 0 };
            let in_range = u64::MAX >> (start + 64 - numbers.end).max(0);
            let bits = in_class & in_range;
            Window { start, bits }
        })
    }
}
