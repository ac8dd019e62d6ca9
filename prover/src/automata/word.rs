//! Words in the user's own letter names.

use crate::automata::alphabet::role_and_letter;
use crate::automata::formats::ats::is_plain_name;
use crate::automata::formats::text::in_quotes;
use tenet_check::format::Symbol;

fn marked(symbol: Symbol, name: &str) -> String {
    match symbol {
        Symbol::Internal(_) => name.to_owned(),
        Symbol::Call(_) => format!("{name}<"),
        Symbol::Return(_) => format!(">{name}"),
    }
}

/// Each letter by its bare name, with `<` after a call and `>` before a return.
pub fn letters(word: &[Symbol], names: &[String]) -> Vec<String> {
    word.iter()
        .map(|&symbol| marked(symbol, &names[role_and_letter(symbol).1]))
        .collect()
}

/// As a script writes a word, without the brackets: a name that is not plain is quoted.
pub fn spelled(word: &[Symbol], names: &[String]) -> String {
    let letter = |&symbol: &Symbol| {
        let name = &names[role_and_letter(symbol).1];
        marked(
            symbol,
            &if is_plain_name(name) {
                name.clone()
            } else {
                in_quotes(name)
            },
        )
    };
    word.iter().map(letter).collect::<Vec<_>>().join(" ")
}
