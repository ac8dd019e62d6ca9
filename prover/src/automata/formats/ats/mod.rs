//! Reads an ULTIMATE automata script: its automata, and the questions that its statements ask.

mod declaration;
mod lexer;
mod operations;
mod parser;

pub use lexer::{is_plain_name, quoted_length};
pub use operations::alphabet_clash;

use crate::automata::ids::{LanguageId, QuestionId};
use crate::automata::job::{Condition, Content, Job, Report, Word};
use crate::automata::language::Language;
use crate::base::diagnostic::{Diagnostic, Problem, quoted, suggestion};
use crate::base::source::Source;
use lexer::{Kind, Lexer, Token};
use operations::Value;
use parser::{Statement, Step};
use std::collections::BTreeMap;
use tenet_check::format::Symbol;

/// A statement is shown by so many of its characters.
const SHOWN: usize = 100;

/// The automata that the variables hold at the end, each with whether it is a declared one.
pub type Variables = BTreeMap<String, (LanguageId, bool)>;

/// Adds the source's automata, questions and reports to the script.
pub fn read(source: &Source, job: &mut Job) -> Result<Variables, Diagnostic> {
    interpret(&source.text, job).map_err(|problem| Diagnostic::at(source, problem))
}

/// A word as a script would write it, with or without its brackets.
pub fn read_word(
    source: &Source,
    job: &mut Job,
    language: LanguageId,
) -> Result<Vec<Symbol>, Diagnostic> {
    let mut read = || {
        let mut lexer = Lexer::new(&source.text)?;
        let bracketed = lexer.accept("[")?;
        let letters = parser::letters(&mut lexer)?;
        if bracketed {
            lexer.expect("]")?;
        }
        if lexer.token.kind != Kind::End {
            return lexer.unexpected("a letter");
        }
        operations::resolve(job, &letters, Some(language))
    };
    read().map_err(|problem| Diagnostic::at(source, problem))
}

struct Interpreter<'a, 's> {
    job: &'s mut Job,
    variables: BTreeMap<&'a str, Value<'a>>,
    /// Of the statement in hand.
    line: usize,
    text: &'a str,
    first_question: usize,
}

fn interpret(text: &str, job: &mut Job) -> Result<Variables, Problem> {
    let program = parser::parse(text, &mut job.table)?;
    let mut variables = BTreeMap::new();
    // Declarations are hoisted, and of two with one name the later wins.
    let last: BTreeMap<&str, usize> = program
        .automata
        .iter()
        .map(|entry| (entry.0.text, entry.0.start))
        .collect();
    for (name, automaton, alphabet) in program
        .automata
        .into_iter()
        .filter(|entry| last[entry.0.text] == entry.0.start)
    {
        let automaton = job
            .table
            .add(automaton, alphabet)
            .or_else(|cause| name.fail(cause))?;
        variables.insert(
            name.text,
            Value::Language(
                job.languages.add(Language::Automaton(automaton)),
                Some(automaton),
            ),
        );
    }
    let (mut interpreter, mut counted) = (
        Interpreter {
            job,
            variables,
            line: 1,
            text: "",
            first_question: 0,
        },
        0,
    );
    for statement in program.statements {
        interpreter.line +=
            memchr::memchr_iter(b'\n', &text.as_bytes()[counted..statement.span.start]).count();
        (counted, interpreter.text) = (statement.span.start, &text[statement.span.clone()]);
        interpreter.first_question = interpreter.job.questions.len();
        interpreter.run(statement)?;
    }
    let automata = interpreter
        .variables
        .into_iter()
        .filter_map(|(name, value)| match value {
            Value::Language(language, declared) => {
                Some((name.to_owned(), (language, declared.is_some())))
            }
            _ => None,
        });
    Ok(automata.collect())
}

impl<'a> Interpreter<'a, '_> {
    fn run(&mut self, statement: Statement<'a>) -> Result<(), Problem> {
        let mut stack = Vec::new();
        for step in statement.steps {
            let value = match step {
                Step::Atom(token) => self.atom(token)?,
                Step::Word(letters) => Value::Letters(letters.into()),
                Step::Apply(name, count) => {
                    let values = stack.split_off(stack.len() - count);
                    self.apply(name, &values)?
                }
            };
            stack.push(value);
        }
        if let Some((name, declares)) = statement.variable {
            if !declares && !self.variables.contains_key(name.text) {
                return self.undeclared(name);
            }
            self.variables
                .insert(name.text, stack.pop().unwrap_or(Value::Nothing));
        }
        Ok(())
    }

    fn undeclared<T>(&self, name: Token) -> Result<T, Problem> {
        name.fail(format!(
            "undeclared variable {}{}",
            quoted(name.text),
            suggestion(name.text, self.variables.keys().copied())
        ))
    }

    fn atom(&mut self, token: Token<'a>) -> Result<Value<'a>, Problem> {
        match (
            self.variables.get(token.text),
            token.text.parse(),
            token.text.parse(),
        ) {
            (Some(Value::Nothing), ..) => {
                token.fail(format!("{} has no value yet", quoted(token.text)))
            }
            (Some(value), ..) => Ok(value.clone()),
            (_, Ok(truth), _) => Ok(operations::condition(self.job, Condition::Constant(truth))),
            (_, _, Ok(number)) => Ok(Value::Number(number)),
            _ if token.kind == Kind::Quoted => Ok(Value::Text(token.name()?.into())),
            _ => self.undeclared(token),
        }
    }

    fn apply(&mut self, name: Token, values: &[Value<'a>]) -> Result<Value<'a>, Problem> {
        match (name.text, values) {
            ("assert", &[Value::Condition(condition)]) => {
                self.report(Content::Assertion(condition))
            }
            ("print", _) => {
                for value in values {
                    let content = self.printed(value)?;
                    self.report(content);
                }
            }
            _ => return operations::apply(self.job, name, values),
        }
        Ok(Value::Nothing)
    }

    fn printed(&mut self, value: &Value) -> Result<Content, Problem> {
        Ok(Content::Text(match value {
            &Value::Condition(condition) => return Ok(Content::Truth(condition)),
            &Value::Witness(question) => return Ok(Content::Word(Word::Witness(question))),
            Value::Letters(letters) => {
                return Ok(Content::Word(Word::Given(operations::resolve(
                    self.job, letters, None,
                )?)));
            }
            &Value::Language(_, Some(automaton)) => {
                let automaton = &self.job.table.automata[automaton];
                let transitions =
                    automaton.internals.len() + automaton.calls.len() + automaton.returns.len();
                format!(
                    "the automaton {}, with {} states and {transitions} transitions",
                    automaton.name, automaton.states
                )
            }
            Value::Language(_, None) => "a derived automaton, which was never built".to_owned(),
            Value::Uncounted => {
                "not counted: this automaton is derived, and was never built".to_owned()
            }
            Value::Number(number) => number.to_string(),
            Value::Text(text) => text.to_string(),
            Value::Nothing => String::new(),
        }))
    }

    fn report(&mut self, content: Content) {
        let mut characters = self
            .text
            .split_whitespace()
            .flat_map(|word| " ".chars().chain(word.chars()))
            .skip(1);
        let mut text: String = characters.by_ref().take(SHOWN).collect();
        text.extend(characters.next().map(|_| '…'));
        let questions = (self.first_question..self.job.questions.len())
            .map(QuestionId::new)
            .collect();
        self.job.reports.push(Report {
            line: self.line,
            text,
            content,
            questions,
        });
    }
}
