//! The tokens of a `.mata` line, and tables that number them without allocating for each use.

use crate::automata::formats::ats::quoted_length;
use crate::base::cast::{id, index};
use crate::base::diagnostic::{Problem, problem};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ops::Range;

pub struct Token<'a> {
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
    pub quoted: bool,
}

/// The tokens of a line that begins at `offset` in its file.
pub fn tokens(line: &str, offset: usize) -> impl Iterator<Item = Result<Token<'_>, Problem>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = line[at..].trim_ascii_start();
        let (start, quoted) = (line.len() - rest.len(), *rest.as_bytes().first()? == b'"');
        let plain = || {
            rest.bytes()
                .position(|byte| byte.is_ascii_whitespace())
                .or(Some(rest.len()))
        };
        let Some(length) = (if quoted {
            quoted_length(rest.as_bytes())
        } else {
            plain()
        }) else {
            at = line.len();
            return Some(problem(
                offset + start..offset + start + 1,
                "this quotation is never closed",
            ));
        };
        at = start + length;
        let text = if quoted {
            unescape(&rest[1..length - 1])
        } else {
            rest[..length].into()
        };
        Some(Ok(Token {
            text,
            span: offset + start..offset + at,
            quoted,
        }))
    })
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    text.split("\\\\")
        .map(|part| part.replace("\\\"", "\""))
        .collect::<Vec<_>>()
        .join("\\")
        .into()
}

/// Numbers names in the order in which they first appear.
#[derive(Default)]
pub struct Names<'a> {
    /// Nearly all states are called q and a number. For those: 1 more than the name's own number.
    numbered: Vec<u32>,
    others: FxHashMap<Cow<'a, str>, u32>,
    pub count: usize,
}

impl<'a> Names<'a> {
    /// A number below `count` as it was means that the name is known.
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
