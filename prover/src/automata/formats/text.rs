//! What the readers agree on about text: spaces, quotations, and slips of the pen.

use crate::base::diagnostic::suggestion;

/// Any space within a line, such as the no-break space that pasting from a web page leaves. A
/// byte-order mark counts too, since joining two files leaves one in the middle.
pub fn is_space(c: char) -> bool {
    let ends_line = matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    (c.is_whitespace() && !ends_line) || c == '\u{FEFF}'
}

/// A character that leaves no mark, so that two names which differ in it would look alike.
pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
}

pub fn invisible(c: char) -> String {
    format!("the invisible character U+{:04X}", u32::from(c))
}

/// The length of the quotation that opens these bytes, with both its quotes.
pub fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', bytes.get(at..)?)?;
        if bytes[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// The name between quotes, as both formats read it.
pub fn in_quotes(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}

/// "; did you mean `x`?", but only for a slip of the pen. A name that is merely alike, as `q2` is to
/// `q1` or `isNotEmpty` to `isEmpty`, means something else.
pub fn respelling<'a>(given: &str, choices: impl IntoIterator<Item = &'a str>) -> String {
    let digits = |name: &str| Vec::from_iter(name.bytes().filter(u8::is_ascii_digit));
    let is_slip = |choice: &&str| {
        let allowed = (choice.len() / 5).min(2);
        given.len().abs_diff(choice.len()) <= allowed
            && given.len() <= 80
            && digits(given) == digits(choice)
            && strsim::damerau_levenshtein(&given.to_lowercase(), &choice.to_lowercase()) <= allowed
    };
    suggestion(given, choices.into_iter().filter(is_slip))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_slip_is_respelt() {
        for (given, choice) in [("Q1", "q1"), ("lose", "loose"), ("isEmtpy", "isEmpty")] {
            assert!(respelling(given, [choice]).contains(choice), "{given}");
        }
        for (given, choice) in [
            ("z", "x"),
            ("state12", "state13"),
            ("isNotEmpty", "isEmpty"),
            ("TreeAutomaton", "FiniteAutomaton"),
            ("reduceNwaDelayedSimulation", "reduceNwaDirectSimulation"),
        ] {
            assert_eq!(respelling(given, [choice]), "", "{given}");
        }
    }

    #[test]
    fn a_quotation_ends_at_its_first_bare_quote() {
        assert_eq!(quoted_length(br#""a\"b\\" "c""#), Some(8));
        assert_eq!(quoted_length(br#""a\""#), None);
        assert_eq!(quoted_length(br#""a\"#), None);
    }
}
