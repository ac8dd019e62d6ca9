//! Numbers names without allocating for each use.

use crate::base::cast::{id, index};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// Numbers names in the order in which they first appear.
#[derive(Default)]
pub struct Names<'a> {
    /// Nearly all states are called q and a number. For those: 1 more than the name's own number.
    numbered: Vec<u32>,
    others: FxHashMap<Cow<'a, str>, u32>,
    count: usize,
}

impl<'a> Names<'a> {
    /// A new name gets the next number.
    #[inline]
    pub fn number(&mut self, name: Cow<'a, str>) -> usize {
        let slot = match name.as_bytes() {
            [b'q', digits @ ..]
                if matches!(digits, [_] | [b'1'..=b'9', ..])
                    && digits.len() <= 6
                    && digits.iter().all(u8::is_ascii_digit) =>
            {
                let at = digits
                    .iter()
                    .fold(0, |at, digit| at * 10 + usize::from(digit - b'0'));
                if at >= self.numbered.len() {
                    self.numbered.resize(at + 1, 0);
                }
                &mut self.numbered[at]
            }
            _ => self.others.entry(name).or_default(),
        };
        if *slot == 0 {
            self.count += 1;
            *slot = id(self.count);
        }
        index(*slot) - 1
    }
}
