//! The three parts of a transition: `source label target`, or `source label & target`.

use super::formula;
use super::labels::Notation;
use super::tokens::{Kind, Token, span};
use crate::base::diagnostic::{Problem, problem, quoted};

pub struct Parts<'t, 'a> {
    pub source: &'t Token<'a>,
    pub label: &'t [Token<'a>],
    pub target: &'t Token<'a>,
}

const SHAPE: &str = "a transition is `source label target`";

pub fn split<'t, 'a>(
    tokens: &'t [Token<'a>],
    notation: Notation,
) -> Result<Parts<'t, 'a>, Problem> {
    let wrong_count = |count: usize| {
        let parts = if count == 1 { "part" } else { "parts" };
        problem(
            span(tokens),
            format!("{SHAPE}, but this line has {count} {parts}"),
        )
    };
    if notation == Notation::Explicit && tokens.len() != 3 && tokens.iter().all(Token::is_name) {
        return wrong_count(tokens.len());
    }
    let is_bracketed = |open: &Token, name: &Token, close: &Token| {
        open.kind == Kind::Open && name.is_name() && close.kind == Kind::Close
    };
    let (source, rest) =
        match tokens {
            [open, name, close, rest @ ..] if is_bracketed(open, name, close) => (name, rest),
            [name, rest @ ..] if name.is_name() => (name, rest),
            _ => return tokens[0].fail(format!(
                "{SHAPE}, and begins with one state; a name that holds one of `!&|()` needs quotes"
            )),
        };
    let (label, target) = match rest {
        [] => return wrong_count(1),
        [label @ .., open, name, close] if is_bracketed(open, name, close) => (label, name),
        [label @ .., name] if name.is_name() => (label, name),
        [.., last] => {
            return last.fail(format!(
                "{SHAPE}, and ends in one state; Tenet has no formulas of targets"
            ));
        }
    };
    match label {
        [] => wrong_count(2),
        [label @ .., and] if and.kind == Kind::And && !label.is_empty() => {
            check_conjunction(label, target, notation)?;
            Ok(Parts {
                source,
                label,
                target,
            })
        }
        _ => Ok(Parts {
            source,
            label,
            target,
        }),
    }
}

/// In `label & target`, all after the source is one formula, which must have that `&` on top.
fn check_conjunction(label: &[Token], target: &Token, notation: Notation) -> Result<(), Problem> {
    let mut depth = 0;
    for token in label {
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            Kind::Or if depth == 0 => {
                return token.fail(
                    "`&` binds tighter than `|`, so what stands before this `|` has no target",
                );
            }
            _ => {}
        }
    }
    // Mata marks a variable with an `a`.
    let digits = target.text.strip_prefix('a').unwrap_or_default();
    let is_variable = notation == Notation::Bits && digits.parse::<u64>().is_ok();
    if is_variable || formula::constant(target).is_some() {
        return target.fail(format!(
            "{SHAPE}, but {} looks like the end of the label; if it is the target, put it in quotes",
            quoted(target.text)
        ));
    }
    Ok(())
}
