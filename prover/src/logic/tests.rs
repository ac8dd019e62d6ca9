//! The engine against the checker, with no script in between.

use super::Error;
use super::theory::{Method, Theory};
use crate::base::monitor::Monitor;
use crate::certificate::write::to_bytes;
use serde_json::{Value, from_value, json};
use tenet_check::format::logic::{Direction, Sequence, System, Table, Variable};

/// Each row is an output and the targets of the digits 0, 1, ….
fn table(rows: &[(i32, &[usize])]) -> Table {
    let row = |&(output, targets): &(i32, &[usize])| {
        let moves = targets.iter().enumerate();
        let moves = Vec::from_iter(moves.map(|(digit, target)| json!([[digit], target])));
        from_value(json!({"output": output, "moves": moves})).unwrap()
    };
    rows.iter().map(row).collect()
}

/// The system `s` and the sequence `W`.
fn theory<'a>(monitor: &'a Monitor, method: Method, word: &str) -> Theory<'a> {
    let (digits, valid, table) = match word {
        "thue-morse" => (2, None, table(&[(0, &[0, 1]), (1, &[1, 0])])),
        "fibonacci" => (
            2,
            Some(table(&[(1, &[0, 1]), (1, &[0])])),
            table(&[(0, &[0, 1]), (1, &[0])]),
        ),
        "tribonacci" => (
            2,
            Some(table(&[(1, &[0, 1]), (1, &[0, 2]), (1, &[0])])),
            table(&[(0, &[0, 1]), (1, &[0, 2]), (2, &[0])]),
        ),
        _ => (
            3,
            Some(table(&[(1, &[0, 0, 1]), (1, &[0])])),
            table(&[(0, &[0, 0, 1]), (1, &[0])]),
        ),
    };
    let mut theory = Theory::new(monitor, method);
    let name = "s".to_owned();
    let system = System {
        name,
        digits,
        valid,
    };
    theory.add_system(system, None).unwrap();
    let sequence = Sequence {
        name: "W".into(),
        systems: vec!["s".into()],
        direction: Direction::Msd,
        table,
    };
    theory.add_sequence(sequence).unwrap();
    theory
}

fn variables(names: &str) -> Vec<Variable> {
    let variable = |name: char| Variable {
        name: name.into(),
        system: "s".into(),
    };
    names.chars().map(variable).collect()
}

/// Reads sums of variables, constants and multiples, such as `i+2*n+1`.
fn term(text: &str) -> Value {
    match (text.rsplit_once('+'), text.split_once('*')) {
        (Some((left, right)), _) => json!({"add": [term(left), term(right)]}),
        (_, Some((k, factor))) => json!({"multiply": [k, term(factor)]}),
        _ if text.starts_with(char::is_numeric) => json!({"number": text}),
        _ => json!({"variable": text}),
    }
}

fn compare(left: &str, order: &str, right: &str) -> Value {
    json!({"compare": ["s", term(left), order, term(right)]})
}

/// For all t in this order to the limit, W agrees at the two places.
fn agrees(order: &str, limit: &str, first: &str, second: &str) -> Value {
    let at = |place| json!({"sequence": ["W", [term(place)]]});
    let same = json!({"values": [at(first), "equal", at(second)]});
    json!({"forall": [variables("t"), {"implies": [compare("t", order, limit), same]}]})
}

fn has_period(order: &str, length: &str) -> Value {
    let body = [
        compare("1", "at-most", "n"),
        agrees(order, length, "i+t", "i+n+t"),
    ];
    json!({"exists": [variables("in"), {"and": body}]})
}

fn define(theory: &mut Theory, name: &str, parameters: &str, formula: Value) -> Table {
    let formula = from_value(formula).unwrap();
    let table = theory.define(name, variables(parameters), formula, Direction::Msd);
    table.unwrap()
}

fn verified(theory: &Theory) -> String {
    let (statement, proof) = theory.certificate().unwrap();
    let bytes = to_bytes(statement, proof);
    tenet_check::verify(&bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_way_finds_the_known_answers_and_the_checker_follows_it() {
    let ways = [
        (Method::Subsets, "\"subsets\""),
        (Method::Reversal, "\"reversal\""),
        (Method::Invariant, "\"invariant\""),
        (Method::Induction, "\"bounded\""),
        (Method::Induction, "\"induction\""),
    ];
    for (word, states, has_overlap) in [("thue-morse", 14, false), ("fibonacci", 11, true)] {
        for (method, way) in ways {
            let monitor = Monitor::new(2);
            let mut theory = theory(&monitor, method, word);
            let equal = define(&mut theory, "eq", "ijn", agrees("less", "n", "i+t", "j+t"));
            assert_eq!(equal.len(), states, "{word} by {method:?}");
            let overlap = define(&mut theory, "overlap", "", has_period("at-most", "n"));
            assert_eq!(overlap[0].output.is_some(), has_overlap);
            let fourth = define(&mut theory, "fourth", "", has_period("less", "3*n"));
            assert_eq!(fourth[0].output, None);
            let square = json!({"exists": [variables("i"), agrees("less", "n", "i+t", "i+n+t")]});
            define(&mut theory, "square", "n", square);
            assert!(verified(&theory).contains(way), "{word} by {method:?}");
        }
    }
}

#[test]
fn a_derived_adder_adds() {
    for word in ["fibonacci", "tribonacci", "pell"] {
        let monitor = Monitor::new(1);
        let mut theory = theory(&monitor, Method::Auto, word);
        let sum = compare("x", "equal", "123456789012345678901+3*1000");
        let table = define(&mut theory, "sum", "x", sum);
        let solutions = theory.solutions(&["s"], &table, 5).unwrap();
        assert_eq!(solutions, [[123456789012345681901u128.into()]]);
        verified(&theory);
    }
}

#[test]
fn solutions_come_in_order() {
    let monitor = Monitor::new(1);
    let mut theory = theory(&monitor, Method::Auto, "fibonacci");
    let table = define(&mut theory, "line", "xy", compare("y", "equal", "2*x+1"));
    let expected = [[0u32, 1], [1, 3], [2, 5], [3, 7]].map(|pair| pair.map(Into::into));
    assert_eq!(theory.solutions(&["s", "s"], &table, 4).unwrap(), expected);
}

#[test]
fn a_race_gives_the_same_certificate_on_any_number_of_threads() {
    let certificate = |threads| {
        let monitor = Monitor::new(threads);
        let mut theory = theory(&monitor, Method::Auto, "tribonacci");
        let equal = define(&mut theory, "eq", "ijn", agrees("less", "n", "i+t", "j+t"));
        assert_eq!(equal.len(), 26);
        verified(&theory)
    };
    let alone = certificate(1);
    assert_eq!(alone, certificate(3));
}

#[test]
fn a_sequence_that_depends_on_padding_is_refused() {
    let monitor = Monitor::new(1);
    let sequence = Sequence {
        name: "Length".into(),
        systems: vec!["s".into()],
        direction: Direction::Msd,
        table: table(&[(0, &[1, 1]), (1, &[0, 0])]),
    };
    let added = theory(&monitor, Method::Auto, "thue-morse").add_sequence(sequence);
    assert!(matches!(added, Err(Error::Invalid(cause)) if cause.contains("padding")));
}
