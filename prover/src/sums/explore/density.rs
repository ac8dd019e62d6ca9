//! The share A(n)/n of the numbers from 1 to n that are in a set. The Schnirelmann density is its
//! infimum, so each value is an upper bound.

use crate::base::cast::{count, real};
use crate::base::sets::Table;
use std::fmt;

/// A plot has a span for each such step of n, about 32 for each doubling.
const SPAN_FRACTION: usize = 46;

#[derive(Clone, Copy)]
pub struct Share {
    pub members: usize,
    pub n: usize,
}

impl Share {
    pub fn ratio(self) -> f64 {
        real(count(self.members)) / real(count(self.n))
    }

    fn is_below(self, other: Self) -> bool {
        self.members * other.n < other.members * self.n
    }

    /// Of equal shares, this one.
    fn min(self, other: Self) -> Self {
        if other.is_below(self) { other } else { self }
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} / {} ≈ {:.6}", self.members, self.n, self.ratio())
    }
}

/// The extremes over a run of values of n.
#[derive(Clone, Copy)]
pub struct Span {
    pub least: Share,
    pub greatest: Share,
}

pub struct Density {
    /// At the first n that attains it.
    pub least: Share,
    pub spans: Vec<Span>,
    pub bound: usize,
}

/// A(n) for each n from 1 up to the table's bound.
pub fn shares(set: &Table) -> impl Iterator<Item = Share> {
    (1..set.bound()).scan(0, |members, n| {
        *members += usize::from(set.contains(n));
        let members = *members;
        Some(Share { members, n })
    })
}

impl Density {
    /// `None` if the table ends before 1.
    pub fn of(set: &Table) -> Option<Self> {
        let (mut shares, mut spans) = (shares(set), Vec::new());
        while let Some(first) = shares.next() {
            let (mut least, mut greatest) = (first, first);
            for share in shares.by_ref().take(first.n / SPAN_FRACTION) {
                least = least.min(share);
                if greatest.is_below(share) {
                    greatest = share;
                }
            }
            spans.push(Span { least, greatest });
        }
        Some(Self {
            least: spans.iter().map(|span| span.least).reduce(Share::min)?,
            spans,
            bound: set.bound(),
        })
    }
}
