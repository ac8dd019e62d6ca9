//! The Boolean formulas that label the transitions of `@NFA-bits`.

use crate::automata::formats::mata::partition::{Formula, MAX_VARIABLES, Term};
use crate::base::diagnostic::{Problem, problem, quoted};
use rustc_hash::FxHashMap;

/// In the order in which they first appear, which tends to keep decision diagrams small.
#[derive(Clone, Default)]
pub struct Variables {
    pub names: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Variables {
    fn number(&mut self, name: &str) -> usize {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }
}

/// Operators wait on a stack of their own, so brackets may nest to any depth.
pub fn parse(text: &str, offset: usize, variables: &mut Variables) -> Result<Formula, Problem> {
    // `None` is an open bracket. The terms are ordered so that a tighter one is greater.
    let (mut terms, mut waiting, mut wants_operand) =
        (Vec::new(), Vec::<Option<Term>>::new(), true);
    let mut rest = text.trim_ascii_start();
    while let Some(first) = rest.chars().next() {
        let is_name = |c: char| c.is_alphanumeric() || "_\\.'".contains(c);
        let length = rest
            .find(|c| !is_name(c))
            .unwrap_or(rest.len())
            .max(first.len_utf8());
        let (token, start) = (&rest[..length], offset + text.len() - rest.len());
        let fail = |cause: String| problem(start..start + length, cause);
        match (token, wants_operand) {
            ("(", true) => waiting.push(None),
            ("!", true) => waiting.push(Some(Term::Not)),
            ("&" | "|" | ")", false) => {
                let operator = if token == "&" { Term::And } else { Term::Or };
                while let Some(Some(earlier)) = waiting.pop_if(|earlier| *earlier >= Some(operator))
                {
                    terms.push(earlier);
                }
                if token != ")" {
                    waiting.push(Some(operator));
                } else if waiting.pop().is_none() {
                    return fail("this bracket closes nothing".to_owned());
                }
            }
            ("\\true" | "true" | "\\false" | "false", true) => {
                terms.push(Term::Constant(token.ends_with("true")))
            }
            (_, true) if is_name(first) && first != '\\' => {
                terms.push(Term::Variable(variables.number(token)))
            }
            (_, true) => {
                return fail(format!(
                    "expected a variable, `!`, `(`, \\true or \\false, but found {}",
                    quoted(token)
                ));
            }
            (_, false) => {
                return fail(format!(
                    "expected `&`, `|` or `)`, but found {}",
                    quoted(token)
                ));
            }
        }
        if variables.names.len() > MAX_VARIABLES {
            return fail(format!("over the limit of {MAX_VARIABLES} variables"));
        }
        wants_operand = matches!(token, "(" | "!" | "&" | "|");
        rest = rest[length..].trim_ascii_start();
    }
    let whole = offset..offset + text.len();
    match waiting.into_iter().rev().collect::<Option<Vec<Term>>>() {
        _ if wants_operand => problem(
            whole,
            "this label ends too early; a transition is `source label target`",
        ),
        Some(operators) => Ok(Formula([terms, operators].concat())),
        None => problem(whole, "this label has a bracket that is never closed"),
    }
}
