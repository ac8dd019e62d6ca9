//! The levels of effort. Each allows longer small cases, deeper offsets and more steps than the
//! last. Nothing here looks at a clock, so a search ends the same way on every machine.

use crate::sums::digits::Radix;

#[derive(Clone, Copy)]
pub struct Effort {
    /// The lemmas must serve all targets of this many digits or more.
    pub start: usize,
    /// The greatest offset.
    pub depth: usize,
    /// The most cases that may run together.
    pub cases: usize,
    /// For one choice of cases. It doubles with each pair of digits that is split off.
    pub attempt_steps: u64,
    /// For one lemma.
    pub steps: u64,
}

impl Effort {
    /// `starts` runs from the least start that the exceptions allow to the checker's limit.
    pub fn new(level: u8, radix: Radix, starts: std::ops::RangeInclusive<usize>) -> Self {
        let (small_bits, depth_bits) = match level {
            1 => (12, 4),
            2 => (17, 6),
            3 => (21, 8),
            4 => (24, 9),
            _ => (28, 10),
        };
        let start = radix
            .length(1 << small_bits)
            .max(*starts.start())
            .min(*starts.end());
        let depth = (radix.length(1 << depth_bits) - 1)
            .max(3)
            .min(start.saturating_sub(2));
        // A node costs about b² successors of b³ states each.
        let node_steps = crate::base::cast::count(radix.power(2) * (16 + radix.power(3) / 16));
        // Splitting early gives smaller proofs than one long attempt does.
        let attempt_steps =
            (node_steps * if level == 1 { 1000 } else { 4000 }) << level.saturating_sub(5);
        Self {
            start,
            depth,
            cases: if level == 1 { 3 } else { 4 },
            attempt_steps,
            steps: (node_steps * 8192) << (2 * level),
        }
    }
}
