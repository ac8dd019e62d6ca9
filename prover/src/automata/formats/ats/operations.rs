//! The functions and operators of a script. They record questions; they decide nothing.

use super::lexer::Token;
use super::parser::Letter;
use crate::automata::alphabet::Role;
use crate::automata::ids::{AutomatonId, ConditionId, LanguageId, QuestionId};
use crate::automata::job::{Condition, Job, Question, Word};
use crate::automata::language::Language;
use crate::base::diagnostic::{Problem, quoted, suggestion};
use std::rc::Rc;
use tenet_check::format::Symbol;

#[derive(Clone)]
pub enum Value<'a> {
    /// With the automaton, if the language is one as it was declared.
    Language(LanguageId, Option<AutomatonId>),
    Letters(Rc<[Letter<'a>]>),
    /// The word, if any, in the language that this question asks about.
    Witness(QuestionId),
    Condition(ConditionId),
    Number(i64),
    /// The size of an automaton that was never built.
    Uncounted,
    Text(Rc<str>),
    Nothing,
}

/// These change an automaton but not its language.
const SAME_LANGUAGE: [&str; 19] = [
    "determinize",
    "determinizeDD",
    "determinizeSadd",
    "determinizeLazyTest",
    "shrinkNwa",
    "minimizeSevpa",
    "minimizeNwaPmaxSat",
    "minimizeNwaPmaxSatDirect",
    "minimizeNwaPmaxSatDirectBi",
    "minimizeNwaMaxSAT",
    "minimizeDfaHopcroftArrays",
    "minimizeDfaHopcroftLists",
    "minimizeDfaTable",
    "minimizeNfaBrzozowski",
    "reduceNwaDirectSimulation",
    "removeUnreachable",
    "removeDeadEnds",
    "relabel",
    "totalize",
];

/// Each with what it takes.
const FUNCTIONS: [(&str, &str); 10] = [
    ("complement", "an automaton"),
    ("intersect", "two automata"),
    ("union", "two automata"),
    ("difference", "two automata"),
    ("isIncluded", "two automata"),
    ("isEquivalent", "two automata"),
    ("isEmpty", "an automaton"),
    ("accepts", "an automaton and a word"),
    ("getAcceptedWord", "an automaton"),
    ("numberOfStates", "an automaton"),
];

pub fn condition<'a>(job: &mut Job, condition: Condition) -> Value<'a> {
    Value::Condition(job.add_condition(condition))
}

/// The word, whose letters must be in the alphabet of the language if one is given.
pub fn resolve(
    job: &mut Job,
    letters: &[Letter],
    language: Option<LanguageId>,
) -> Result<Vec<Symbol>, Problem> {
    let mut word = Vec::new();
    for &(role, token) in letters {
        let (name, table) = (token.name()?, &mut job.table);
        let letter = table.letter(&name).or_else(|cause| token.fail(cause))?;
        let declared =
            language.map(|language| &table.alphabets[job.languages.sample(language)][role]);
        if let Some(declared) = declared.filter(|declared| declared.binary_search(&letter).is_err())
        {
            let advice = suggestion(
                &name,
                declared
                    .iter()
                    .map(|&letter| table.letters[letter].as_str()),
            );
            return token.fail(format!(
                "undeclared {} letter {}{advice}",
                role,
                quoted(&name)
            ));
        }
        word.push(role.symbol(letter));
    }
    Ok(word)
}

/// Why two languages cannot be combined, if they cannot.
pub fn alphabet_clash(job: &Job, a: LanguageId, b: LanguageId) -> Option<String> {
    let [a, b] = [a, b].map(|language| &job.table.alphabets[job.languages.sample(language)]);
    let mut sides = Role::ALL
        .into_iter()
        .filter(|&role| a[role] != b[role])
        .flat_map(|role| [(role, a, b, "first"), (role, b, a, "second")]);
    sides.find_map(|(role, has, lacks, which)| {
        let letter = has[role]
            .iter()
            .find(|letter| lacks[role].binary_search(letter).is_err())?;
        Some(format!(
            "the operands have different alphabets: only the {which} has the {} letter {}",
            role,
            quoted(&job.table.letters[*letter])
        ))
    })
}

pub fn apply<'a>(job: &mut Job, name: Token, values: &[Value<'a>]) -> Result<Value<'a>, Problem> {
    use Value::Language as Of;
    if let [Of(a, _), Of(b, _)] = *values
        && let Some(clash) = alphabet_clash(job, a, b)
    {
        return name.fail(clash);
    }
    // ULTIMATE has several algorithms for these, which differ in a suffix.
    let function = ["DD", "Sadd", "Senwa"]
        .iter()
        .fold(name.text, |function, suffix| {
            function.trim_end_matches(suffix)
        });
    let languages = &mut job.languages;
    let language = match (function, values) {
        (_, &[Of(a, _)]) if SAME_LANGUAGE.contains(&name.text) => a,
        ("complement", &[Of(a, _)]) => languages.add(Language::Not(a)),
        ("intersect", &[Of(a, _), Of(b, _)]) => languages.add(Language::And(a, b)),
        ("union", &[Of(a, _), Of(b, _)]) => languages.add(Language::Or(a, b)),
        ("difference" | "isIncluded", &[Of(a, _), Of(b, _)]) => languages.difference(a, b),
        ("isEquivalent", &[Of(a, _), Of(b, _)]) => languages.symmetric_difference(a, b),
        ("isEmpty" | "getAcceptedWord", &[Of(a, _)]) => a,
        ("numberOfStates", &[Of(_, declared)]) => {
            return Ok(declared.map_or(Value::Uncounted, |automaton| {
                Value::Number(crate::base::cast::id(job.table.automata[automaton].states).into())
            }));
        }
        ("accepts", [Of(a, _), Value::Letters(letters)]) => {
            let word = resolve(job, letters, Some(*a))?;
            return Ok(ask_accepts(job, *a, Word::Given(word)));
        }
        ("accepts", &[Of(a, _), Value::Witness(source)]) => {
            return accepts_witness(job, name, a, source);
        }
        _ => return operator(job, name, values),
    };
    if !function.starts_with("is") && function != "getAcceptedWord" {
        return Ok(Of(language, None));
    }
    let question = job.ask_empty(language).or_else(|cause| name.fail(cause))?;
    Ok(if function == "getAcceptedWord" {
        Value::Witness(question)
    } else {
        condition(job, Condition::Question(question))
    })
}

fn ask_accepts<'a>(job: &mut Job, language: LanguageId, word: Word) -> Value<'a> {
    let question = job.ask(Question::Accepts(language, word));
    condition(job, Condition::Question(question))
}

fn accepts_witness<'a>(
    job: &mut Job,
    name: Token,
    language: LanguageId,
    source: QuestionId,
) -> Result<Value<'a>, Problem> {
    if let Question::Empty(clauses) = &job.questions[source] {
        let origin = job.languages.add(Language::Automaton(clauses[0].left[0]));
        alphabet_clash(job, language, origin).map_or(Ok(()), |clash| name.fail(clash))?;
    }
    Ok(ask_accepts(job, language, Word::Witness(source)))
}

fn operator<'a>(job: &mut Job, name: Token, values: &[Value<'a>]) -> Result<Value<'a>, Problem> {
    use Value::{Condition as Is, Number};
    let result = match (name.text, values) {
        ("!", &[Is(a)]) => Condition::Not(a),
        ("&&", &[Is(a), Is(b)]) => Condition::And(a, b),
        ("||", &[Is(a), Is(b)]) => Condition::Or(a, b),
        ("==", &[Is(a), Is(b)]) => Condition::Same(a, b),
        ("!=", &[Is(a), Is(b)]) => Condition::Not(job.add_condition(Condition::Same(a, b))),
        ("+" | "-", &[Number(a), Number(b)]) => {
            let result = if name.text == "+" {
                a.checked_add(b)
            } else {
                a.checked_sub(b)
            };
            return result.map_or_else(
                || name.fail("over the limit of 2^63 for a number"),
                |number| Ok(Number(number)),
            );
        }
        ("==" | "!=" | "<" | "<=" | ">" | ">=", &[Number(a), Number(b)]) => {
            let sign = if a < b {
                '<'
            } else if a > b {
                '>'
            } else {
                '='
            };
            Condition::Constant(if name.text == "!=" {
                a != b
            } else {
                name.text.contains(sign)
            })
        }
        _ => return name.fail(misuse(name, values)),
    };
    Ok(condition(job, result))
}

fn misuse(name: Token, values: &[Value]) -> String {
    let same = SAME_LANGUAGE
        .iter()
        .map(|&function| (function, "an automaton"));
    let known = FUNCTIONS
        .into_iter()
        .chain(same)
        .chain([("assert", "a truth value"), ("print", "values")]);
    if values.iter().any(|value| matches!(value, Value::Uncounted)) {
        "Tenet never builds a derived automaton, so it cannot count its states".to_owned()
    } else if let Some((function, takes)) = known.clone().find(|function| function.0 == name.text) {
        format!("`{function}` takes {takes}")
    } else if name.is_name() {
        format!(
            "Tenet has no operation {}{}",
            quoted(name.text),
            suggestion(name.text, known.map(|function| function.0))
        )
    } else {
        format!(
            "{} takes truth values or numbers; for automata there are isEquivalent and isIncluded",
            quoted(name.text)
        )
    }
}
