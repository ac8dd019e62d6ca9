//! The statements of a script, in postfix form, so that running them needs no recursion.

use super::declaration;
use super::lexer::{Kind, Lexer, Token};
use crate::automata::alphabet::{Alphabet, Role};
use crate::automata::table::AutomataTable;
use crate::base::diagnostic::{Problem, quoted, suggestion};
use std::ops::Range;
use tenet_check::format::Automaton;

pub const MAX_NESTING: usize = 200;

const AUTOMATA: [&str; 2] = ["NestedWordAutomaton", "FiniteAutomaton"];
const TYPES: [&str; 7] = [
    "NestedWordAutomaton",
    "FiniteAutomaton",
    "NestedWord",
    "Word",
    "boolean",
    "int",
    "String",
];
const CONTROL: [&str; 7] = ["if", "else", "while", "for", "break", "continue", "return"];
/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] = [
    &["||"],
    &["&&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["+", "-"],
];

/// A letter of a word, with the role that its marks give it.
pub type Letter<'a> = (Role, Token<'a>);

pub enum Step<'a> {
    /// A variable, a number, a truth value or a string.
    Atom(Token<'a>),
    Word(Vec<Letter<'a>>),
    /// A function or an operator, and how many values it takes.
    Apply(Token<'a>, usize),
}

pub struct Statement<'a> {
    pub span: Range<usize>,
    /// The variable that gets the value, and whether this declares it.
    pub variable: Option<(Token<'a>, bool)>,
    pub steps: Vec<Step<'a>>,
}

#[derive(Default)]
pub struct Program<'a> {
    pub automata: Vec<(Token<'a>, Automaton, Alphabet)>,
    pub statements: Vec<Statement<'a>>,
}

pub fn parse<'a>(text: &'a str, table: &mut AutomataTable) -> Result<Program<'a>, Problem> {
    let (mut lexer, mut program) = (Lexer::new(text)?, Program::default());
    while lexer.token.kind != Kind::End {
        if lexer.accept(";")? {
            continue;
        }
        let (first, mut ahead, mut steps) = (lexer.token, lexer.clone(), Vec::new());
        ahead.next()?;
        if CONTROL.contains(&first.text) {
            return first.fail(format!(
                "Tenet runs scripts without control flow, and has no {}",
                quoted(first.text)
            ));
        }
        let declares = first.kind == Kind::Word && ahead.token.kind == Kind::Word;
        if declares && !TYPES.contains(&first.text) {
            let advice = suggestion(first.text, TYPES);
            return first.fail(format!(
                "Tenet has no type {}: it reads finite and nested-word automata{advice}",
                quoted(first.text)
            ));
        } else if declares {
            lexer.next()?;
        }
        let assigns = declares || (first.kind == Kind::Word && ahead.token.text == "=");
        let variable = if assigns {
            Some((lexer.next()?, declares))
        } else {
            None
        };
        if assigns && !(declares && lexer.token.text == ";") {
            lexer.expect("=")?;
        }
        match variable {
            Some((name, true)) if AUTOMATA.contains(&first.text) && opens_body(lexer.clone())? => {
                lexer.next()?;
                let (automaton, alphabet) = declaration::read(name, &mut lexer, table)?;
                program.automata.push((name, automaton, alphabet));
            }
            _ => {
                if !declares || lexer.token.text != ";" {
                    expression(&mut lexer, 0, 0, &mut steps)?;
                }
                program.statements.push(Statement {
                    span: first.start..lexer.last_end,
                    variable,
                    steps,
                });
            }
        }
        lexer.expect(";")?;
    }
    Ok(program)
}

fn opens_body(mut lexer: Lexer) -> Result<bool, Problem> {
    Ok(lexer.accept("(")? && lexer.next()?.kind == Kind::Word && lexer.token.text == "=")
}

/// Reads operands joined by operators of this level or tighter.
fn expression<'a>(
    lexer: &mut Lexer<'a>,
    least: usize,
    depth: usize,
    steps: &mut Vec<Step<'a>>,
) -> Result<(), Problem> {
    operand(lexer, depth, steps)?;
    while let Some(level) = OPERATORS
        .iter()
        .position(|signs| signs.contains(&lexer.token.text))
        .filter(|&level| level >= least)
    {
        let operator = lexer.next()?;
        expression(lexer, level + 1, depth, steps)?;
        steps.push(Step::Apply(operator, 2));
    }
    Ok(())
}

fn operand<'a>(
    lexer: &mut Lexer<'a>,
    depth: usize,
    steps: &mut Vec<Step<'a>>,
) -> Result<(), Problem> {
    let token = lexer.token;
    if depth > MAX_NESTING {
        return token.fail(format!(
            "over the limit of {MAX_NESTING} for the nesting of an expression"
        ));
    } else if lexer.accept("!")? {
        operand(lexer, depth + 1, steps)?;
        steps.push(Step::Apply(token, 1));
    } else if lexer.accept("(")? {
        expression(lexer, 0, depth + 1, steps)?;
        lexer.expect(")")?;
    } else if lexer.accept("[")? {
        steps.push(Step::Word(letters(lexer)?));
        if lexer.token.text == "," {
            return lexer
                .token
                .fail("letters are set apart by spaces; Tenet has no lasso words");
        }
        lexer.expect("]")?;
    } else if lexer.expect_name("a value")?.kind == Kind::Word && lexer.accept("(")? {
        let mut count = 0;
        while !lexer.accept(")")? {
            if count > 0 && !lexer.accept(",")? {
                return lexer.unexpected("`,` or `)`");
            }
            expression(lexer, 0, depth + 1, steps)?;
            count += 1;
        }
        steps.push(Step::Apply(token, count));
    } else {
        steps.push(Step::Atom(token));
    }
    Ok(())
}

/// `a<` is a call, `b` an internal letter and `>c` a return.
pub fn letters<'a>(lexer: &mut Lexer<'a>) -> Result<Vec<Letter<'a>>, Problem> {
    let mut letters: Vec<Letter> = Vec::new();
    loop {
        if lexer.accept(">")? {
            letters.push((Role::Return, lexer.expect_name("a letter")?));
        } else if lexer.token.is_name() {
            let name = lexer.next()?;
            letters.push((
                if lexer.accept("<")? {
                    Role::Call
                } else {
                    Role::Internal
                },
                name,
            ));
        } else {
            return Ok(letters);
        }
    }
}
