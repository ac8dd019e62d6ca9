//! What the points of a set stand for, and how a set is written for people.

use super::Ranges;
use std::ops::Range;

const SURROGATES: Range<u64> = 0xD800..0xE000;
/// A longer class is named by so many of its ranges, and their count.
const NAMED_RANGES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// Numbered in order and without gaps: the surrogates, which are no characters, have no points.
    Characters,
    /// From 0. A user's numbers are below 2^63, so the points above stand for all larger ones.
    Numbers,
}

pub fn point(c: char) -> u64 {
    match u64::from(c) {
        code if code < SURROGATES.start => code,
        code => code - (SURROGATES.end - SURROGATES.start),
    }
}

pub fn character(point: u64) -> char {
    let code = if point < SURROGATES.start {
        point
    } else {
        point + (SURROGATES.end - SURROGATES.start)
    };
    let found = u32::try_from(code).ok().and_then(char::from_u32);
    found.expect("sets of characters hold only their points")
}

impl Domain {
    /// All points lie below this one.
    pub fn end(self) -> u64 {
        match self {
            Self::Characters => point(char::MAX) + 1,
            Self::Numbers => u64::MAX,
        }
    }

    /// A member of a set that is not empty, and one that is easy to read if there is any.
    pub fn example(self, set: &Ranges) -> String {
        let least = set.ranges()[0].start;
        if self == Self::Numbers {
            return least.to_string();
        }
        let easy = ['a'..='z', '0'..='9', 'A'..='Z', '!'..='~', ' '..=' '];
        let mut easy = easy.into_iter().flatten();
        let mut starts = set.ranges().iter().map(|range| character(range.start));
        easy.find(|&c| set.contains(point(c)))
            .or_else(|| starts.find(|c| c.is_alphanumeric()))
            .unwrap_or(character(least))
            .to_string()
    }

    /// A single point is named by itself. Sets that share no point get different names.
    pub fn name(self, set: &Ranges) -> String {
        if matches!(set.ranges(), [only] if only.end - only.start == 1) {
            return self.example(set);
        }
        let outside = set.complement(self.end());
        let is_shorter = outside.ranges().len() < set.ranges().len().min(NAMED_RANGES);
        if is_shorter && !outside.is_empty() {
            return format!("[^{}]", self.listing(outside.ranges()));
        }
        match set.ranges().len() {
            ..=NAMED_RANGES => format!("[{}]", self.listing(set.ranges())),
            count => {
                let first = self.listing(&set.ranges()[..NAMED_RANGES]);
                format!("[{first}…] ({count} ranges)")
            }
        }
    }

    fn listing(self, ranges: &[Range<u64>]) -> String {
        let written = ranges.iter().map(|range| match range.end - range.start {
            1 => self.bound(range.start),
            _ => format!("{}-{}", self.bound(range.start), self.bound(range.end - 1)),
        });
        Vec::from_iter(written).join(if self == Self::Numbers { " " } else { "" })
    }

    fn bound(self, point: u64) -> String {
        match self {
            Self::Numbers if point + 1 == self.end() => "\\max".to_owned(),
            Self::Numbers => point.to_string(),
            Self::Characters => match character(point) {
                c @ ('\\' | '[' | ']' | '^' | '-') => format!("\\{c}"),
                c if c.is_ascii_graphic() || c == ' ' || c.is_alphanumeric() => c.to_string(),
                c => c.escape_default().to_string(),
            },
        }
    }
}
