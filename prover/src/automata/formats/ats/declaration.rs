//! The body of an automaton's declaration. Letters and states are declared before they are used.

use super::lexer::{Kind, Lexer, Token};
use crate::automata::alphabet::{Alphabet, ByRole, Role};
use crate::automata::ids::LetterId;
use crate::automata::moves::blank;
use crate::automata::table::{AutomataTable, MAX_TRANSITIONS};
use crate::base::diagnostic::{Problem, quoted, suggestion};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use tenet_check::format::Automaton;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Letters(Role),
    States,
    Initial,
    Final,
    Transitions(Role),
}

const FIELDS: [(&str, Field); 11] = [
    ("internalAlphabet", Field::Letters(Role::Internal)),
    ("states", Field::States),
    ("initialStates", Field::Initial),
    ("finalStates", Field::Final),
    ("internalTransitions", Field::Transitions(Role::Internal)),
    ("callAlphabet", Field::Letters(Role::Call)),
    ("returnAlphabet", Field::Letters(Role::Return)),
    ("callTransitions", Field::Transitions(Role::Call)),
    ("returnTransitions", Field::Transitions(Role::Return)),
    ("alphabet", Field::Letters(Role::Internal)),
    ("transitions", Field::Transitions(Role::Internal)),
];

/// A finite automaton has the first so many fields.
const REQUIRED: usize = 5;

type Names<'a> = FxHashMap<Cow<'a, str>, usize>;

struct Body<'a> {
    automaton: Automaton,
    states: Names<'a>,
    letters: ByRole<Names<'a>>,
}

/// Reads from just after the opening bracket to just after the closing one.
pub fn read(
    name: Token,
    lexer: &mut Lexer,
    table: &mut AutomataTable,
) -> Result<(Automaton, Alphabet), Problem> {
    let mut body = Body {
        automaton: blank(name.text, 0),
        states: Names::default(),
        letters: Default::default(),
    };
    let mut seen = Vec::new();
    while !lexer.accept(")")? {
        let key = if lexer.token.kind == Kind::Word {
            lexer.next()?
        } else {
            return lexer.unexpected("a field such as `states`, or `)`");
        };
        let Some(&(_, field)) = FIELDS.iter().find(|field| field.0 == key.text) else {
            return key.fail(format!(
                "unknown field {}{}",
                quoted(key.text),
                suggestion(key.text, FIELDS.map(|field| field.0))
            ));
        };
        if seen.contains(&field) {
            return key.fail(format!("{} repeats an earlier field", quoted(key.text)));
        }
        seen.push(field);
        lexer.expect("=")?;
        lexer.expect("{")?;
        while !lexer.accept("}")? {
            body.item(field, lexer, table)?;
        }
        if lexer.token.text != ")" {
            lexer.expect(",")?;
        }
    }
    if let Some((missing, _)) = FIELDS[..REQUIRED]
        .iter()
        .find(|field| !seen.contains(&field.1))
    {
        return name.fail(format!("{} lacks the field `{missing}`", quoted(name.text)));
    }
    body.automaton.states = body.states.len();
    let mut alphabet = Alphabet::default();
    for role in Role::ALL {
        alphabet[role].extend(body.letters[role].values().copied().map(LetterId::new));
    }
    Ok((body.automaton, alphabet))
}

#[inline]
fn look_up(names: &Names, lexer: &mut Lexer, role: Option<Role>) -> Result<usize, Problem> {
    let token = lexer.expect_name(if role.is_some() {
        "a letter"
    } else {
        "a state"
    })?;
    let name = token.name()?;
    names.get(&*name).copied().map_or_else(
        || {
            let what = role.map_or("state".to_owned(), |role| format!("{role} letter"));
            token.fail(format!(
                "undeclared {what} {}{}",
                quoted(&name),
                suggestion(&name, names.keys().map(|name| &**name))
            ))
        },
        Ok,
    )
}

impl<'a> Body<'a> {
    fn item(
        &mut self,
        field: Field,
        lexer: &mut Lexer<'a>,
        table: &mut AutomataTable,
    ) -> Result<(), Problem> {
        let (automaton, state) = (&mut self.automaton, |lexer: &mut Lexer| {
            look_up(&self.states, lexer, None)
        });
        match field {
            Field::Letters(role) => {
                let token = lexer.expect_name("a letter or `}`")?;
                let name = token.name()?;
                let letter = table.letter(&name).or_else(|cause| token.fail(cause))?;
                self.letters[role].insert(name, letter.index());
            }
            Field::States => {
                let token = lexer.expect_name("a state or `}`")?;
                if self
                    .states
                    .insert(token.name()?, self.states.len())
                    .is_some()
                {
                    return token.fail(format!(
                        "the state {} is declared twice",
                        quoted(&token.name()?)
                    ));
                }
            }
            Field::Initial => automaton.initial.push(state(lexer)?),
            Field::Final => automaton.accepting.push(state(lexer)?),
            Field::Transitions(role) => {
                if automaton.internals.len() + automaton.calls.len() + automaton.returns.len()
                    == MAX_TRANSITIONS
                {
                    return lexer
                        .token
                        .fail(format!("over the limit of {MAX_TRANSITIONS} transitions"));
                } else if !lexer.accept("(")? {
                    return lexer.unexpected("`(` or `}`");
                }
                let letter = |lexer: &mut Lexer| look_up(&self.letters[role], lexer, Some(role));
                match role {
                    Role::Internal => {
                        automaton
                            .internals
                            .push([state(lexer)?, letter(lexer)?, state(lexer)?])
                    }
                    Role::Call => {
                        automaton
                            .calls
                            .push([state(lexer)?, letter(lexer)?, state(lexer)?])
                    }
                    Role::Return => automaton.returns.push([
                        state(lexer)?,
                        state(lexer)?,
                        letter(lexer)?,
                        state(lexer)?,
                    ]),
                }
                lexer.expect(")")?;
            }
        }
        Ok(())
    }
}
