//! What the wide kinds add to rules S4 to S9: residue classes, mixed kinds and exact counts.
//! Each forgery breaks one check and keeps the others.

use crate::forge::Draft;
use crate::samples::{four_palindromes, refutation, stored, wide_sum};
use serde_json::{Value, json};
use tenet_check::{Fault, sha256};

const CASES: &str = "/proof/wide-lemmas/0/cases";

/// Even numbers but 0 and 2 are sums of exactly 4 binary palindromes.
fn exactly() -> Draft {
    stored("wide-exactly")
}

/// Two palindromes and an antipalindrome in base 3, and 45 needs all of them.
fn mixed() -> Draft {
    stored("wide-mixed")
}

/// The sample with one more case, which no node uses. Each pair is a kind and a number.
fn with_case(sample: &Draft, terms: &[(&str, i8)], fixed: &[(&str, u16)]) -> Draft {
    let term = |(kind, offset): &(&str, i8)| json!({"kind": kind, "offset": offset});
    let number = |(kind, value): &(&str, u16)| json!({"kind": kind, "value": value});
    let terms = Value::from_iter(terms.iter().map(term));
    let fixed = Value::from_iter(fixed.iter().map(number));
    sample.push(CASES, json!({"terms": terms, "fixed": fixed}))
}

const P: &str = "palindrome";
const A: &str = "antipalindrome";
const G: &str = "generalized-palindrome";

#[test]
fn each_stored_theorem_has_its_sentence() {
    for (name, sentence) in [
        (
            "wide-exactly",
            "Every even natural number is a sum of exactly 4 positive base-2 palindromes, except \
             exactly 0, 2.",
        ),
        (
            "wide-mixed",
            "Every natural number is a sum of at most 2 base-3 palindromes and at most 1 base-3 \
             antipalindrome; 45 needs all of them.",
        ),
        (
            "wide-residue",
            "Every even natural number is a sum of at most 4 base-5 antipalindromes; 68 needs 4.",
        ),
        (
            "wide-lengths-mod4",
            "For every n >= 8, every number congruent to 3 modulo 4 with n digits in base 2 is a \
             sum of base-2 palindromes of the lengths (n, n-2, n-3) or (n-1, n-2, n-3).",
        ),
        (
            "wide-lengths-mod3",
            "For every n >= 6, every number congruent to 1 modulo 3 with n digits in base 2 is a \
             sum of generalized base-2 palindromes of the lengths (n, n, n-1).",
        ),
    ] {
        assert_eq!(stored(name).holds().sentence, sentence);
    }
}

#[test]
fn an_exact_count_of_generalized_summands_says_that_they_may_be_zero() {
    let refuted = refutation(wide_sum(2, &[(G, 1)], true, (1, 0)), 11);
    let sentence = refuted.holds().sentence;
    let quota = "exactly 1 generalized base-2 palindrome (of which any may be 0).";
    assert!(sentence.contains(quota), "{sentence}");
}

#[test]
fn the_statement_digest_is_that_of_the_canonical_form() {
    for (name, canonical) in [
        (
            "wide-exactly",
            r#"{"kind":"wide-sum","base":2,"summands":[{"kind":"palindrome","count":4}],
                "exactly":true,"targets":{"modulus":2,"residue":0},"except":[0,2]}"#,
        ),
        (
            "wide-lengths-mod4",
            r#"{"kind":"wide-lengths","base":2,"summands":"palindrome",
                "targets":{"modulus":4,"residue":3},"min_length":8,"lengths":"all",
                "cases":[[0,2,3],[1,2,3]]}"#,
        ),
    ] {
        let digest = sha256(canonical.replace([' ', '\n'], "").as_bytes());
        assert_eq!(stored(name).holds().statement_digest, digest);
    }
}

#[test]
fn a_statement_has_rising_kinds_a_true_residue_and_no_tight_exact_count() {
    let quotas = |quotas| wide_sum(3, quotas, false, (1, 0))["summands"].clone();
    for (key, value, place) in [
        ("summands", quotas(&[]), "no summands"),
        ("summands", quotas(&[(A, 1), (P, 2)]), "`summands`"),
        ("summands", quotas(&[(P, 2), (P, 2)]), "`summands`"),
        ("except", json!([3, 3]), "`except`"),
        ("exactly", json!(true), "`tight_at`"),
        ("targets/residue", json!(1), "residue 1"),
        ("base", json!(1), "base 1"),
    ] {
        let forged = mixed().set(&format!("/statement/{key}"), value);
        forged.fails_at(place, Fault::MEANINGLESS);
        refutation(forged.get("/statement"), 7).fails_at(place, Fault::MEANINGLESS);
    }
    stored("wide-lengths-mod4")
        .set("/statement/targets/residue", 7)
        .fails(Fault::MEANINGLESS);
}

#[test]
fn no_modulus_and_no_count_is_zero() {
    for place in [
        "/statement/targets/modulus",
        "/statement/summands/0/count",
        "/proof/wide-lemmas/0/nodes/0/class/0",
    ] {
        exactly().set(place, 0).fails(Fault::MALFORMED);
    }
}

#[test]
fn wide_and_narrow_lemmas_serve_their_own_statements() {
    let (wide, narrow) = (exactly(), four_palindromes());
    wide.set("/proof", narrow.get("/proof"))
        .fails(Fault::PROOF_KIND);
    narrow
        .set("/proof", wide.get("/proof"))
        .fails(Fault::PROOF_KIND);
}

#[test]
fn s2_each_term_has_the_mirror_of_its_own_kind() {
    // The counts stay as they are.
    mixed()
        .set(&format!("{CASES}/0/terms/0/kind"), A)
        .set(&format!("{CASES}/0/terms/2/kind"), P)
        .fails_at("lemma 0: node ", Fault::STEP);
}

#[test]
fn s4_each_term_has_the_first_digits_of_its_own_kind() {
    let plain = |draft: Draft, term| draft.set(&format!("{CASES}/0/terms/{term}/kind"), P);
    let sample = stored("wide-lengths-mod3").set("/statement/summands", P);
    (0..3)
        .fold(sample, plain)
        .fails_at("first step: ", Fault::STEP);
}

#[test]
fn s4_a_lemma_serves_only_its_own_class_of_targets() {
    for (name, modulus, residue, fault) in [
        ("wide-lengths-mod3", 3, 0, Fault::CLASS),
        ("wide-lengths-mod3", 3, 2, Fault::CLASS),
        ("wide-lengths-mod3", 1, 0, Fault::CLASS),
        ("wide-lengths-mod4", 4, 1, Fault::CLASS),
        ("wide-lengths-mod4", 2, 1, Fault::CLASS),
        ("wide-lengths-mod4", 1, 0, Fault::COUNT),
        ("wide-residue", 2, 1, Fault::CLASS),
    ] {
        let targets = json!({"modulus": modulus, "residue": residue});
        let forged = stored(name).set("/statement/targets", targets);
        forged.fails_at("first step: ", fault);
    }
    // A class within the proved one is proved too.
    let within = json!({"modulus": 8, "residue": 7});
    stored("wide-lengths-mod4")
        .set("/statement/targets", within)
        .holds();
}

#[test]
fn s5_each_kind_keeps_to_its_own_count() {
    with_case(&mixed(), &[(P, 0), (A, 0)], &[(P, 1)]).holds();
    for forged in [
        with_case(&mixed(), &[(A, 0), (A, 0)], &[]),
        with_case(&mixed(), &[(A, 0)], &[(A, 1)]),
        with_case(&mixed(), &[(P, 0), (P, 0), (P, 0)], &[]),
    ] {
        forged.fails_at("lemma 0: ", Fault::CASE);
    }
}

#[test]
fn s5_a_case_has_no_kind_that_the_statement_lacks() {
    with_case(&mixed(), &[(G, 0)], &[]).fails(Fault::CASE);
    with_case(&mixed(), &[], &[(G, 1)]).fails(Fault::CASE);
    stored("wide-lengths-mod4")
        .set(&format!("{CASES}/1/terms/2/kind"), G)
        .fails(Fault::CASE);
}

#[test]
fn s5_a_fixed_number_is_a_summand_of_its_own_kind() {
    // In base 3, 2 is a palindrome only, and 6 an antipalindrome only.
    with_case(&mixed(), &[], &[(P, 2), (A, 6), (P, 0)]).holds();
    with_case(&mixed(), &[], &[(A, 2)]).fails(Fault::CASE);
    with_case(&mixed(), &[], &[(P, 6)]).fails(Fault::CASE);
}

#[test]
fn s5_an_exact_count_is_met_and_not_by_zero() {
    let three = [(P, 0); 3];
    with_case(&exactly(), &three, &[(P, 3)]).holds();
    with_case(&exactly(), &three, &[]).fails(Fault::CASE);
    with_case(&exactly(), &three, &[(P, 0)]).fails(Fault::CASE);
    with_case(&exactly(), &three, &[(P, 1), (P, 1)]).fails(Fault::CASE);
}

#[test]
fn s7_an_exact_count_leaves_out_the_shorter_sums() {
    exactly()
        .set("/statement/except", [2])
        .fails_at("number 0: ", Fault::SMALL_CASE);
    exactly()
        .set("/statement/except", [0])
        .fails_at("number 2: ", Fault::SMALL_CASE);
    let bounded = exactly().set("/statement/exactly", false);
    bounded.fails_at("number 0: ", Fault::SMALL_CASE);
    bounded.clear("/statement/except").holds();
}

#[test]
fn s8_tight_at_needs_each_kind_and_lies_in_the_class() {
    // 7 = 1 + 6 needs no second palindrome, and 3 = 1 + 2 no antipalindrome.
    for number in [3, 7] {
        mixed()
            .set("/statement/tight_at", number)
            .fails(Fault::NOT_TIGHT);
    }
    stored("wide-residue")
        .set("/statement/tight_at", 69)
        .fails(Fault::NOT_TIGHT);
}

#[test]
fn s9_lengths_fail_only_within_the_class() {
    let claim = stored("wide-lengths-mod3").set("/statement/cases", json!([]));
    refutation(claim.get("/statement"), 64).holds();
    for number in [63, 65] {
        refutation(claim.get("/statement"), number).fails(Fault::NOT_REFUTED);
    }
}
