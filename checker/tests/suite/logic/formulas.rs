//! L4: each kind of term and formula has its meaning in arithmetic.

use super::oracle::{BINARY, System, binary, function, relation, thue_morse};
use super::spelling::*;
use serde_json::{Value, json};
use tenet_check::Fault;
use tenet_check::format::logic::Direction;

type Test<T> = fn(&T, &T) -> bool;

const ORDERS: [(&str, Test<i64>); 4] = [
    ("equal", i64::eq),
    ("unequal", i64::ne),
    ("less", i64::lt),
    ("at-most", i64::le),
];

fn is_odious(n: u64) -> bool {
    thue_morse(n) == 1
}

#[test]
fn numbers_are_compared_in_each_system() {
    let signed = |n: u64| i64::try_from(n).unwrap();
    for system in [BINARY, System::Base(3), System::Fibonacci] {
        for (order, holds) in ORDERS {
            let table = relation(system, |[x, y]| holds(&signed(y), &signed(x)));
            let draft = ordered(system).define("f x y", compare("y", order, "x"), table);
            draft.holds();
        }
    }
}

#[test]
fn a_variable_may_be_compared_with_itself() {
    for (order, holds) in ORDERS {
        let table = binary(|[_]| holds(&0, &0));
        let draft = ordered(BINARY).define("f x", compare("x", order, "x"), table);
        draft.holds();
    }
}

#[test]
fn values_are_compared_as_integers() {
    for (order, holds) in ORDERS {
        let table = binary(|[x, y]| holds(&thue_morse(x).into(), &thue_morse(y).into()));
        let formula = values(index("T", ["x"]), order, index("T", ["y"]));
        base_two().define("f x y", formula, table).holds();
        let extremes = values(i32::MIN, order, i32::MAX);
        base_two().define("f", extremes, holds(&-1, &1)).holds();
    }
}

#[test]
fn a_comparison_is_false_where_a_sequence_has_no_value() {
    let table = function([BINARY], Direction::Msd, |[n]| (n % 2 == 0).then_some(3));
    let draft = ordered(BINARY).with_sequence("S", &["s"], "msd", table);
    let (own, even) = (index("S", ["n"]), binary(|[n]| n % 2 == 0));
    let differs = values(own.clone(), "unequal", 4);
    draft.define("f n", differs, even.clone()).holds();
    let differs = values(1, "unequal", own.clone());
    draft.define("f n", differs, even).holds();
    let not_four = not(values(own, "equal", 4));
    draft.define("f n", not_four, binary(|[_]| true)).holds();
}

/// Checks `y = term`, where the term in x makes this many tracks, and a factor for each.
fn term_is(own: Value, tracks: usize, value: impl Fn(u64) -> Option<u64>) {
    let table = binary(|[x, y]| value(x) == Some(y));
    base_two()
        .define("f x y", equal("y", own), table)
        .step(&Vec::from_iter(0..=tracks), &Vec::from_iter(2..2 + tracks))
        .holds();
}

#[test]
fn constants_have_their_value() {
    for k in [0, 1, 2, 5, 6] {
        term_is(term(k), 1, |_| Some(k));
    }
    term_is(json!({"number": "007"}), 1, |_| Some(7));
}

#[test]
fn a_constant_may_be_larger_than_a_machine_word() {
    let power = json!({"number": "18446744073709551616"});
    let before = json!({"number": "18446744073709551615"});
    base_two()
        .define("f", equal(add(before, 1), power), true)
        .step(&[0, 1, 2], &[0, 1])
        .step(&[3, 4, 5], &[2, 3])
        .holds();
}

#[test]
fn one_constant_may_serve_as_a_number_a_factor_and_in_two_systems() {
    let three = System::Base(3);
    let ternary = json!({"compare": ["t", term("x"), "equal", term(2)]});
    base_two()
        .with_system("t", three)
        .set(
            "/proof/derivation/adders/1",
            relation(three, |[x, y, z]| x + y == z),
        )
        .define("f x", equal(multiply(2, "x"), 2), binary(|[x]| x == 1))
        .step(&[0, 1, 2], &[1, 2])
        .define("g x:t", ternary, relation(three, |[x]| x == 2))
        .step(&[0, 1], &[1])
        .holds();
}

#[test]
fn a_constant_is_in_decimal() {
    for text in ["", "-1", "+1", "1 ", "0x1", "1e3", "٣", "1) or (1"] {
        let terms = [
            json!({"number": text}),
            json!({"multiply": [text, term("x")]}),
            json!({"divide": [term("x"), text]}),
        ];
        for own in terms {
            let draft = base_two().define("f x", equal("x", own), json!([]));
            draft.fails(Fault::CONSTANT);
        }
    }
}

#[test]
fn sums_and_multiples_have_their_value() {
    term_is(add("x", "x"), 1, |x| Some(2 * x));
    term_is(add("x", 3), 2, |x| Some(x + 3));
    for k in [0, 1, 2, 3, 5] {
        term_is(multiply(k, "x"), 1, |x| Some(k * x));
    }
}

#[test]
fn a_difference_below_zero_has_no_value() {
    term_is(subtract("x", 2), 2, |x| x.checked_sub(2));
    term_is(subtract(2, "x"), 2, |x| 2u64.checked_sub(x));
    term_is(add(subtract("x", 1), 1), 4, |x| (x > 0).then_some(x));
    term_is(multiply(0, subtract("x", 1)), 3, |x| (x > 0).then_some(0));
}

#[test]
fn a_quotient_is_rounded_down_and_has_no_value_for_zero() {
    for k in [0, 1, 2, 3] {
        term_is(divide("x", k), 4, |x| x.checked_div(k));
    }
}

#[test]
fn terms_have_their_value_in_the_fibonacci_system() {
    let table = relation(System::Fibonacci, |[x]| 2 * x + 1 == 7);
    FIBONACCI
        .define("f x", equal(add(multiply(2, "x"), 1), 7), table)
        .step(&[3, 4], &[4])
        .step(&[1, 2, 5], &[2, 3])
        .step(&[0, 6], &[1])
        .holds();
}

#[test]
fn the_negation_of_an_atom_holds_where_a_term_has_no_value() {
    let table = binary(|[x, y]| x < y || y > 0);
    base_two()
        .define("f x y", not(equal(subtract("x", "y"), "x")), table)
        .step(&[0, 1], &[2])
        .holds();
}

#[test]
fn a_negation_holds_of_numbers_and_not_of_invalid_words() {
    let table = relation(System::Fibonacci, |[x, y]| x >= y);
    let draft = ordered(System::Fibonacci).define("f x y", not(less("x", "y")), table);
    draft.holds();
}

#[test]
fn each_connective_and_its_negation_have_their_truth_table() {
    let connectives: [(&str, Test<bool>); 4] = [
        ("and", |a, b| a & b),
        ("or", |a, b| a | b),
        ("implies", |a, b| !a | b),
        ("iff", |a, b| a == b),
    ];
    for (name, truth) in connectives {
        let formula = json!({name: [odious("x"), less("x", "y")]});
        for (formula, positive) in [(formula.clone(), true), (not(formula), false)] {
            let table = binary(|[x, y]| truth(&is_odious(x), &(x < y)) == positive);
            let draft = base_two().define("f x y", formula, table);
            draft.step(&[0, 1], &[]).holds();
        }
    }
}

#[test]
fn each_quantifier_and_its_negation_have_their_meaning() {
    let some: (Value, fn(u64) -> bool) = (exists("y", less("y", "x")), |x| x > 0);
    let all = forall("y", compare("x", "at-most", "y"));
    for (formula, truth) in [some, (all, |x| x == 0)] {
        for (formula, positive) in [(formula.clone(), true), (not(formula), false)] {
            let draft = base_two().define("f x", formula, binary(|[x]| truth(x) == positive));
            draft.step(&[0], &[1]).holds();
        }
    }
}

#[test]
fn a_bound_variable_hides_an_outer_one_only_in_its_body() {
    let formula = json!({"and": [exists("x", odious("x")), not(odious("x"))]});
    base_two()
        .define("f x", formula, binary(|[x]| !is_odious(x)))
        .step(&[0, 1], &[1])
        .holds();
}

#[test]
fn a_variable_is_unknown_outside_its_quantifier_or_definition() {
    let formula = json!({"and": [exists("x", odious("x")), odious("x")]});
    let draft = base_two().define("f", formula, true);
    draft.fails_at("name \"x\"", Fault::NAME);
    base_two()
        .define("f x", odious("x"), binary(|[x]| is_odious(x)))
        .define("g", odious("x"), false)
        .fails_at("definition \"g\"", Fault::NAME);
}

#[test]
fn a_call_puts_its_arguments_in_the_order_of_the_parameters() {
    let below = base_two().define("f y x", less("x", "y"), binary(|[y, x]| x < y));
    let with = |arguments: [&str; 2], table| below.define("g a b", call("f", arguments), table);
    with(["a", "b"], binary(|[a, b]| b < a)).holds();
    with(["b", "a"], binary(|[a, b]| a < b)).holds();
    with(["a", "a"], binary(|[_, _]| false)).holds();
    let closed = below.trivial().define("g", call::<u8>("trivial", []), true);
    closed.holds();
}

#[test]
fn a_definition_cannot_call_itself() {
    let liar = base_two().define("f", not(call::<u8>("f", [])), true);
    liar.fails(Fault::NAME);
}

#[test]
fn a_list_has_the_right_length() {
    let forged = [
        json!({"and": []}),
        json!({"and": [odious("x")]}),
        json!({"or": []}),
        json!({"or": [odious("x")]}),
        exists("", odious("x")),
        forall("", odious("x")),
        call("trivial", ["x"]),
        values(index::<u8>("T", []), "equal", 1),
        values(index("T", ["x", "x"]), "equal", 1),
    ];
    for formula in forged {
        let draft = base_two().trivial().define("f x", formula, json!([]));
        draft.fails(Fault::ARITY);
    }
}

#[test]
fn a_variable_lives_in_one_system() {
    let draft = base_two().with_system("t", System::Fibonacci);
    for formula in [odious("y"), less("x", "y"), less("x", add("x", "y"))] {
        let forged = draft.define("f x y:t", formula, json!([]));
        forged.fails(Fault::TWO_SYSTEMS);
    }
}
