//! Anchors and word boundaries. Each looks only at the character before a place and the one after.

use regex_syntax::hir::{Look, LookSet};

/// What a pattern's anchors can see of a character. It is no more than they need, so that a pattern
/// without anchors gets no extra states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Neighbour {
    /// There is no character: the string begins or ends here.
    absent: bool,
    line_feed: bool,
    carriage_return: bool,
    ascii_word: bool,
    word: bool,
}

/// The classes that letters must respect, for [`Neighbour::of`] to be the same throughout each.
pub fn classes_seen(anchors: LookSet) -> Vec<&'static str> {
    let needs = [
        (anchors.contains_anchor_line(), r"\n"),
        (anchors.contains_anchor_crlf(), r"\r"),
        (anchors.contains_word_ascii(), r"[0-9A-Z_a-z]"),
        (anchors.contains_word_unicode(), r"\w"),
    ];
    let needed = needs.into_iter().filter(|need| need.0);
    needed.map(|need| need.1).collect()
}

impl Neighbour {
    pub fn absent(anchors: LookSet) -> Self {
        Self {
            absent: anchors.contains_anchor(),
            ..Self::default()
        }
    }

    pub fn of(c: char, anchors: LookSet) -> Self {
        Self {
            absent: false,
            line_feed: anchors.contains_anchor_line() && c == '\n',
            carriage_return: anchors.contains_anchor_crlf() && c == '\r',
            ascii_word: anchors.contains_word_ascii() && (c.is_ascii_alphanumeric() || c == '_'),
            word: anchors.contains_word_unicode() && regex_syntax::is_word_character(c),
        }
    }
}

pub fn holds(anchor: Look, before: Neighbour, after: Neighbour) -> bool {
    let inside_crlf = before.carriage_return && after.line_feed;
    let ends_line = |side: Neighbour| side.absent || side.line_feed || side.carriage_return;
    match anchor {
        Look::Start => before.absent,
        Look::End => after.absent,
        Look::StartLF => before.absent || before.line_feed,
        Look::EndLF => after.absent || after.line_feed,
        Look::StartCRLF => ends_line(before) && !inside_crlf,
        Look::EndCRLF => ends_line(after) && !inside_crlf,
        Look::WordAscii => before.ascii_word != after.ascii_word,
        Look::WordAsciiNegate => before.ascii_word == after.ascii_word,
        Look::WordStartAscii => !before.ascii_word && after.ascii_word,
        Look::WordEndAscii => before.ascii_word && !after.ascii_word,
        Look::WordStartHalfAscii => !before.ascii_word,
        Look::WordEndHalfAscii => !after.ascii_word,
        Look::WordUnicode => before.word != after.word,
        Look::WordUnicodeNegate => before.word == after.word,
        Look::WordStartUnicode => !before.word && after.word,
        Look::WordEndUnicode => before.word && !after.word,
        Look::WordStartHalfUnicode => !before.word,
        Look::WordEndHalfUnicode => !after.word,
    }
}
