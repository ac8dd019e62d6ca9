//! The statement in English. Each compound part is bracketed, so no precedence is needed.

use super::format::{Answer, Direction, Formula, Logic, Order, Row, Table, Term, Value, Variable};
use crate::text::join;

pub fn logic(claim: &Logic) -> String {
    let mut text = "Over the natural numbers, where / rounds down, and a comparison or call is \
        false if a subtraction in it goes below 0, it divides by 0, or a sequence has no value:"
        .to_string();
    for system in &claim.systems {
        let (name, digits) = (&system.name, system.digits);
        text += &match &system.valid {
            None => format!("\n    The system {name} is base {digits}."),
            Some(valid) => format!(
                "\n    The system {name} writes 0, 1, 2, … as the words, by length and then by \
                digits below {digits}, that have no leading 0 and get the output 1 from {}",
                table(valid, Direction::Msd)
            ),
        };
    }
    for sequence in &claim.sequences {
        let (name, systems) = (&sequence.name, sequence.systems.join("]["));
        let table = table(&sequence.table, sequence.direction);
        text += &format!("\n    The sequence {name}[{systems}] is the output of {table}");
    }
    for definition in &claim.definitions {
        let typed = |variable: &Variable| format!("{} in {}", variable.name, variable.system);
        let (name, parameters) = (&definition.name, join(&definition.parameters, ", ", typed));
        text += &format!(
            "\n    ${name}({parameters}) means: {}\n      ",
            formula(&definition.formula)
        );
        text += &match &definition.answer {
            Answer::Truth(true) => "This is TRUE.".to_string(),
            Answer::Truth(false) => "This is FALSE.".to_string(),
            Answer::Automaton(direction, own) => {
                format!(
                    "Just its solutions get the output 1 from {}",
                    table(own, *direction)
                )
            }
            Answer::Digest(direction, states, digest) => {
                let automaton = automaton(*states, *direction);
                format!(
                    "Just its solutions get the output 1 from {automaton}, with sha256 {digest}."
                )
            }
        };
    }
    text
}

fn automaton(states: usize, direction: Direction) -> String {
    let end = if direction == Direction::Msd {
        "most"
    } else {
        "least"
    };
    format!("a {states}-state automaton that reads the {end} significant digits first")
}

fn table(table: &Table, direction: Direction) -> String {
    let mut text = automaton(table.len(), direction);
    if table.iter().map(|row| 1 + row.moves.len()).sum::<usize>() > 200 {
        return text + ", which is in the file.";
    }
    text += ", from state 0:";
    for (state, Row { output, moves }) in table.iter().enumerate() {
        let output = output.map_or("no output".to_string(), |value| format!("output {value}"));
        let moves = join(moves, "", |(digits, target)| {
            format!("; {digits:?} -> {target}")
        });
        text += &format!("\n        state {state}: {output}{moves}");
    }
    text
}

fn formula(whole: &Formula) -> String {
    let part = |inner: &Formula| format!("({})", formula(inner));
    let names = |bound: &[Variable]| join(bound, ", ", |variable| variable.name.clone());
    match whole {
        Formula::Compare(_, a, order, b) => format!("{} {} {}", term(a), sign(*order), term(b)),
        Formula::Values(a, order, b) => format!("{} {} {}", value(a), sign(*order), value(b)),
        Formula::Call(name, arguments) => format!("${name}({})", join(arguments, ", ", term)),
        Formula::Not(inner) => format!("not {}", part(inner)),
        Formula::And(parts) => join(parts, " and ", part),
        Formula::Or(parts) => join(parts, " or ", part),
        Formula::Implies(a, b) => format!("{} implies {}", part(a), part(b)),
        Formula::Iff(a, b) => format!("{} iff {}", part(a), part(b)),
        Formula::Exists(bound, body) => format!("for some {}: {}", names(bound), part(body)),
        Formula::Forall(bound, body) => format!("for all {}: {}", names(bound), part(body)),
    }
}

fn sign(order: Order) -> &'static str {
    match order {
        Order::Equal => "=",
        Order::Unequal => "!=",
        Order::Less => "<",
        Order::AtMost => "<=",
    }
}

fn value(value: &Value) -> String {
    match value {
        Value::Integer(integer) => integer.to_string(),
        Value::Sequence(name, indices) => format!("{name}[{}]", join(indices, "][", term)),
    }
}

fn term(whole: &Term) -> String {
    let part = |inner: &Term| match inner {
        Term::Variable(_) | Term::Number(_) => term(inner),
        _ => format!("({})", term(inner)),
    };
    match whole {
        Term::Variable(text) | Term::Number(text) => text.clone(),
        Term::Add(a, b) => format!("{} + {}", part(a), part(b)),
        Term::Subtract(a, b) => format!("{} - {}", part(a), part(b)),
        Term::Multiply(k, a) => format!("{k} * {}", part(a)),
        Term::Divide(a, k) => format!("{} / {k}", part(a)),
    }
}
