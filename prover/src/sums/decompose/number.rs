//! A natural number of any size, as a person or another program has written it.

use crate::base::cast::{byte, index};
use crate::base::diagnostic::{Problem, problem, quoted};
use num_bigint::BigUint;

/// Changing the base takes more than linear time.
pub const MAX_DIGITS: usize = 1_000_000;

const PREFIXES: [(&str, u32); 3] = [("0b", 2), ("0o", 8), ("0x", 16)];

/// Reads digits in `base`, or without one in decimal or by a prefix. White space, `_` and the
/// backslashes with which `bc` ends its lines are passed over.
pub fn parse(text: &str, base: Option<u32>) -> Result<BigUint, Problem> {
    let blank = text.len() - text.trim_start().len();
    let prefix = PREFIXES.iter().find(|p| text[blank..].starts_with(p.0));
    let (skipped, radix) = match (base, prefix) {
        (None, Some((prefix, radix))) => (blank + prefix.len(), *radix),
        _ => (0, base.unwrap_or(10)),
    };
    let mut digits = Vec::new();
    for (at, c) in text.char_indices().filter(|&(at, _)| at >= skipped) {
        let span = at..at + c.len_utf8();
        if let Some(digit) = c.to_digit(radix) {
            digits.push(byte(index(digit)));
        } else if !(c.is_whitespace() || c == '_' || text[at..].starts_with("\\\n")) {
            let c = quoted(&c.to_string());
            return problem(span, format!("{c} is not a digit in base {radix}"));
        }
        if digits.len() > MAX_DIGITS {
            let cause = format!("the number is over the limit of {MAX_DIGITS} digits");
            return problem(span, cause);
        }
    }
    let number = BigUint::from_radix_be(&digits, radix).filter(|_| !digits.is_empty());
    number.map_or_else(|| problem(0..0, "the number has no digits"), Ok)
}
