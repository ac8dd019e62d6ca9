//! What a script may ask for. Each limit is checked before the work that it bounds.

/// Levels of a formula with its terms. A certificate is JSON, which the checker reads 128 deep.
pub const DEPTH: usize = 55;
/// Brackets inside each other, in a formula or a regular expression.
pub const BRACKETS: usize = 200;
/// Files that load each other, and macros that use each other.
pub const NESTING: usize = 32;
pub const COMMANDS: usize = 100_000;
/// Of a formula, once its macros are expanded.
pub const FORMULA_BYTES: usize = 1 << 20;
/// A certificate allows 100, and a name that is used again gets a suffix.
pub const NAME: usize = 80;
pub const CONSTANT_DIGITS: usize = 10_000;
/// On one track.
pub const DIGITS: usize = 256;
/// The digits of all the tracks of an automaton, in bits.
pub const TRACK_BITS: u32 = 32;
/// Tuples of digits, in a regular expression or a library file.
pub const LETTERS: usize = 1 << 16;
/// Of a regular expression or a library file, with each `.` or `*` written out.
pub const MOVES: usize = 1 << 22;
/// Combinations of sequence values in one atom.
pub const CASES: usize = 4096;
/// Sequence values in all the cases of one formula.
pub const ALL_CASES: usize = 1 << 17;
/// In the images of one morphism.
pub const MORPHISM_LETTERS: usize = 1 << 16;
/// That `combine` or `join` chooses from.
pub const OPERANDS: usize = 256;
/// In a continued fraction.
pub const QUOTIENTS: usize = 64;
/// That `test` lists.
pub const SOLUTIONS: usize = 100_000;
/// In the counting matrices of one formula.
pub const MATRIX_ENTRIES: usize = 1 << 23;
/// Of a formula in the certificate, where the cases of sequence values add levels.
pub const JSON_DEPTH: usize = 120;
/// In scope at one place of a formula. A certificate allows 256, and some are ours.
pub const VARIABLES: usize = 100;
