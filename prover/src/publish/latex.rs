//! Any text as LaTeX that prints it and does nothing else, with no package and in any font encoding.

use crate::base::diagnostic::printable;

/// A word that is longer than a digest may be broken, so that it does not leave the page.
const LONGEST_WORD: usize = 64;
const PIECE: usize = 8;

pub fn escape(text: &str) -> String {
    let text = printable(text);
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

fn word(word: &str) -> String {
    let (mut escaped, long) = (String::new(), word.chars().count() > LONGEST_WORD);
    for (at, c) in word.chars().enumerate() {
        if long && at > 0 && at % PIECE == 0 {
            escaped += "\\allowbreak%\n";
        }
        match c {
            '#' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            // The text fonts lack these, or join them with a neighbour.
            '\\' | '$' | '^' | '~' | '"' | '<' | '>' | '|' | '`' => {
                escaped += &format!("\\texttt{{\\char{}}}", u32::from(c));
            }
            '-' | '\'' | ',' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            // These could be taken as the option of a command before them.
            '[' | ']' | '*' => escaped.extend(['{', c, '}']),
            '≥' => escaped += "$\\geq$",
            '−' => escaped += "$-$",
            '→' => escaped += "$\\to$",
            '…' => escaped += "\\dots{}",
            ' '..='~' => escaped.push(c),
            'À'..='ÿ' if !"ÐðÞþ×÷".contains(c) => escaped.push(c),
            _ => escaped += &format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
        }
    }
    escaped
}
