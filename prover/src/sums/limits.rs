//! The limits that both the claim reader and the search must know.

/// The checker searches no further.
pub const CHECKED_BELOW: usize = 1 << 28;
/// In one case.
pub const MAX_SUMMANDS: usize = 32;
/// The most that b^(1 + depth - least offset) may be, an offset above 0 counting as 0.
pub const MAX_SPAN: usize = 1 << 21;
pub const DEFAULT_EFFORT: u8 = 5;
pub const MAX_EFFORT: u8 = 9;
