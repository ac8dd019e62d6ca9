//! Any text as LaTeX that prints it and does nothing else, with no package and in any font encoding.

use crate::base::diagnostic::printable;

/// A word may be broken after each so many characters, so that a digest fits a narrow column.
const PIECE: usize = 32;

pub fn escape(text: &str) -> String {
    let text = printable(text);
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

fn word(word: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in word.chars().enumerate() {
        if at > 0 && at % PIECE == 0 {
            escaped += "\\allowbreak%\n";
        }
        match c {
            '#' | '%' | '&' | '_' => escaped.extend(['\\', c]),
            // The text fonts lack these, or join them with a neighbour.
            '\\' | '$' | '^' | '~' | '"' | '<' | '>' | '|' | '`' | '{' | '}' => {
                escaped += &format!("\\texttt{{\\char{}}}", u32::from(c));
            }
            '-' | '\'' | ',' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            // These could be taken as the option of a command before them.
            '[' | ']' | '*' => escaped.extend(['{', c, '}']),
            '“' => escaped += "{``}",
            '”' => escaped += "{''}",
            '\u{A0}' => escaped.push('~'),
            '…' => escaped += "\\dots{}",
            ' '..='~' => escaped.push(c),
            'À'..='ÿ' if !"ÐðÞþ×÷".contains(c) => escaped.push(c),
            _ => match command(c) {
                Some(command) => escaped += &format!("${command}$"),
                None => escaped += &format!("{{[}}U+{:04X}{{]}}\\allowbreak{{}}", u32::from(c)),
            },
        }
    }
    escaped
}

/// The same for a character in a formula.
pub fn math_sign(c: char) -> String {
    match (c, command(c)) {
        (_, Some(command)) => format!("{command} "),
        (
            '0'..='9' | ' ' | '+' | '=' | '<' | '>' | '(' | ')' | '[' | ']' | ',' | '.' | '/' | '|',
            _,
        ) => c.into(),
        ('{' | '}' | '_', _) => format!("\\{c}"),
        ('′', _) => "'".to_owned(),
        ('…', _) => "\\ldots ".to_owned(),
        ('\u{2009}', _) => "\\;\\allowbreak ".to_owned(),
        _ => format!("\\mbox{{{}}}", escape(&c.to_string())),
    }
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '−' => "-",
        '·' => r"\cdot",
        '⋯' => r"\cdots",
        '≥' => r"\geq",
        '≤' => r"\leq",
        '≠' => r"\neq",
        '≡' => r"\equiv",
        '→' => r"\to",
        '⇒' => r"\Rightarrow",
        '⇔' => r"\Leftrightarrow",
        '∀' => r"\forall",
        '∃' => r"\exists",
        '¬' => r"\neg",
        '∧' => r"\wedge",
        '∨' => r"\vee",
        '∈' => r"\in",
        '⊆' => r"\subseteq",
        '∑' => r"\sum",
        '⌊' => r"\lfloor",
        '⌋' => r"\rfloor",
        '∗' => r"\ast",
        '∣' => r"\mid",
        'δ' => r"\delta",
        _ => return None,
    })
}
