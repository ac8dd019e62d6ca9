//! Recognises formats that Tenet does not read, so that an error can name its true cause.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;

/// What to say in place of a reader's error, if the file is in another format altogether.
pub fn explain(source: &Source) -> Option<Diagnostic> {
    Some(Diagnostic::plain(format!(
        "{}: this is {}; Tenet reads automata from .mata files and .ats scripts, and patterns with --regex",
        source.name,
        recognise(source)?
    )))
}

fn recognise(source: &Source) -> Option<&'static str> {
    let text = after_comments(&source.text);
    let first_word = text.split(|c: char| !c.is_alphanumeric()).next()?;
    let is = |word: &str| first_word.eq_ignore_ascii_case(word);
    if text.contains("initialStates") {
        // A script may begin with a variable named `graph`, or have `a,b->c` in a name.
        None
    } else if is("digraph") || is("graph") || is("strict") {
        Some("a graph in the DOT format of Graphviz")
    } else if matches!(first_word, "def" | "eval" | "reg" | "morphism") {
        Some("a Walnut script, which `tenet decide` runs")
    } else if text.starts_with("HOA:") {
        Some("an automaton on infinite words in the HOA format")
    } else if first_word == "Ops" || (first_word == "Automaton" && text.contains("Final States")) {
        Some("an automaton in the Timbuk format")
    } else if text.starts_with('<') && text.contains("<structure") {
        Some("a JFLAP file")
    } else if text.starts_with('{') && text.contains("\"tenet-1\"") {
        Some("a certificate")
    } else if !text.starts_with(['@', '%']) && is_ba(text) {
        Some("a Büchi automaton in the .ba format")
    } else {
        None
    }
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("/*") {
            "*/"
        } else if text.starts_with("//") || text.starts_with('#') {
            "\n"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// The initial state may have a line, and then come lines of `letter,source->target`.
fn is_ba(text: &str) -> bool {
    let is_transition = |line: &str| {
        let parts = line.split_once(',');
        !line.contains('=') && parts.is_some_and(|(_, states)| states.contains("->"))
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.take(4).any(is_transition)
}
