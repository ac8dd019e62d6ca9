//! L5: a step takes factors that are there, and hides only what no one else can see.

use super::oracle::binary;
use super::spelling::*;
use crate::forge::Draft;
use serde_json::json;
use tenet_check::Fault;

/// "Some z lies between x and y". The tracks are x, y, z, and the factors x < z and z < y.
fn between(answer: impl Fn([u64; 2]) -> bool) -> Draft {
    let formula = exists("z", json!({"and": [less("x", "z"), less("z", "y")]}));
    base_two().define("f x y", formula, binary(answer))
}

fn honest() -> Draft {
    between(|[x, y]| x + 1 < y)
}

#[test]
fn factors_may_be_joined_in_any_order_and_in_stages() {
    honest().step(&[0, 1], &[2]).holds();
    honest().step(&[1, 0], &[2]).holds();
    honest().step(&[1], &[]).step(&[2, 0], &[2]).holds();
    honest().step(&[0, 1], &[]).step(&[2], &[2]).holds();
}

#[test]
fn a_track_cannot_be_hidden_in_each_factor_apart() {
    let apart = between(|[_, y]| y > 0).step(&[0], &[2]).step(&[1], &[2]);
    apart.step(&[2, 3], &[]).fails(Fault::HIDDEN);
}

#[test]
fn a_free_variable_cannot_be_hidden() {
    let forged = between(|[_, _]| true).step(&[0, 1], &[1, 2]);
    forged.fails(Fault::HIDDEN);
}

#[test]
fn a_track_of_an_outer_quantifier_cannot_be_hidden_under_a_negation() {
    let formula = exists("x", not(exists("y", less("y", "x"))));
    let claim = |truth: bool| base_two().define("f", formula.clone(), truth);
    claim(true).step(&[0], &[1]).step(&[0], &[0]).holds();
    claim(false).step(&[0], &[0, 1]).fails(Fault::HIDDEN);
}

#[test]
fn a_hidden_track_must_exist() {
    honest().step(&[0, 1], &[2, 3]).fails(Fault::HIDDEN);
}

#[test]
fn a_step_takes_each_factor_once_and_at_least_one() {
    for factors in [&[][..], &[0, 0], &[0, 1, 2]] {
        honest().step(factors, &[]).fails(Fault::INDEX);
    }
    let again = honest().step(&[0], &[]).step(&[0, 1, 2], &[2]);
    again.fails(Fault::INDEX);
}

#[test]
fn no_step_is_missing_or_left_over() {
    honest().fails(Fault::COUNT);
    honest().step(&[0, 1], &[]).fails(Fault::COUNT);
    let done = honest().step(&[0, 1], &[2]);
    done.step(&[2], &[]).fails(Fault::COUNT);
}

#[test]
fn a_variable_that_is_never_used_needs_no_step() {
    let formula = exists("z", less("x", "y"));
    let draft = base_two().define("f x y", formula, binary(|[x, y]| x < y));
    draft.holds();
}

#[test]
fn tracks_are_numbered_afresh_in_each_definition() {
    let least = exists("x", forall("y", compare("x", "at-most", "y")));
    let first = honest().step(&[0, 1], &[2]);
    let second = first.define("g", least, true);
    second.step(&[0], &[1]).step(&[0], &[0]).holds();
}
