//! A client of each public item of the `tenet-check` library, as version 0.1.0 had them. Most of
//! this is tested by compiling: a new field breaks a struct literal, and a new variant a match.

use serde_json::json;
use std::fmt::Debug;
use std::num::NonZeroU8;
use tenet_check::format::{
    Automata, Automaton, Case, Certificate, Fact, Format, Invariant, Lemma, Lengths, Node, Pairing,
    Parity, Proof, Refutation, Statement, Sum, Summands, Symbol,
};
use tenet_check::{Error, Fault, MAX_BYTES, Verified, sha256, verify};

const FAULTS: [Fault; 28] = [
    Fault::PROOF_KIND,
    Fault::INDEX,
    Fault::COUNT,
    Fault::DEPTH,
    Fault::STEP,
    Fault::UNFINISHED,
    Fault::CASE,
    Fault::UNCOVERED,
    Fault::SMALL_CASE,
    Fault::EXCEPTION,
    Fault::NOT_TIGHT,
    Fault::NOT_REFUTED,
    Fault::HINT,
    Fault::SUBSET,
    Fault::ACCEPT,
    Fault::WORD,
    Fault::REVERSED,
    Fault::MALFORMED,
    Fault::ENCODING,
    Fault::MEANINGLESS,
    Fault::FILE_LIMIT,
    Fault::TABLE_LIMIT,
    Fault::WORK_LIMIT,
    Fault::TOTAL_LIMIT,
    Fault::STEP_LIMIT,
    Fault::STATE_LIMIT,
    Fault::PAIR_LIMIT,
    Fault::NAME_LIMIT,
];

/// Demands the traits that each type of the format has, and passes the value through JSON.
macro_rules! through_json {
    ($type:ty, $value:expr) => {{
        let value: $type = $value;
        let read: $type = serde_json::from_value(json!(value)).unwrap();
        assert_same(&read, &value);
        read
    }};
}

fn assert_same<T: Clone + Debug + Eq + Send + Sync>(one: &T, other: &T) {
    assert_eq!(one, other);
}

fn copy<T: Copy>(value: &T) -> T {
    *value
}

fn check(statement: Statement, proof: Proof) -> Result<Verified, Error> {
    let certificate = Certificate {
        format: Format::Tenet1,
        statement,
        proof,
    };
    let certificate = through_json!(Certificate, certificate);
    let Format::Tenet1 = certificate.format;
    verify(&serde_json::to_vec(&certificate).unwrap())
}

fn three_palindromes() -> Statement {
    let claim = Sum {
        base: 2_u8,
        summands: Summands::Palindrome,
        targets: Parity::All,
        at_most: NonZeroU8::new(3).unwrap(),
        except: Vec::<u32>::new(),
        tight_at: None::<u32>,
    };
    Statement::Sum(through_json!(Sum, claim))
}

#[test]
fn a_refutation_is_built_and_verified() {
    let refute = |counterexample: u32| {
        let claim = Box::new(three_palindromes());
        let refutation = through_json!(
            Refutation,
            Refutation {
                claim,
                counterexample
            }
        );
        check(Statement::Refutation(refutation), Proof::Search {})
    };
    let Verified {
        sentence,
        statement_digest,
        ..
    } = refute(176).unwrap();
    let _: [&String; 2] = [&sentence, &statement_digest];
    assert!(sentence.contains("176"));
    assert_eq!(
        statement_digest,
        "c9980e1ebd2c82db974bad1c88b4222121453bef90a95e61a88acd855c1eb32f"
    );

    let error: Error = refute(175).unwrap_err();
    assert_eq!((error.fault, error.status()), (Fault::NOT_REFUTED, 1_u8));
    assert!(matches!(error.fault, Fault::NOT_REFUTED));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().contains("S9"));
}

#[test]
fn a_lemma_is_built_and_refused() {
    let claim = Lengths {
        base: 2_u8,
        summands: Summands::Palindrome,
        targets: Parity::Odd,
        min_length: NonZeroU8::MIN,
        lengths: Parity::Even,
        cases: vec![vec![0_i8]],
    };
    let case = Case {
        offsets: vec![0_i8],
        fixed: Vec::<u16>::new(),
    };
    let node = Node {
        from: 2_u8,
        states: vec![0_usize],
        next: vec![0_usize; 4],
    };
    let lemma = Lemma {
        lengths: Parity::All,
        cases: vec![through_json!(Case, case)],
        states: vec![(0_usize, 0_i32, 0_i32)],
        first: vec![0_usize],
        nodes: vec![through_json!(Node, node)],
    };
    let statement = Statement::Lengths(through_json!(Lengths, claim));
    let proof = Proof::Lemmas(vec![through_json!(Lemma, lemma)]);
    assert_eq!(check(statement, proof).unwrap_err().status(), 1);
}

#[test]
fn an_inclusion_is_built_and_verified() {
    let automaton = Automaton {
        name: String::from("all"),
        states: 1_usize,
        initial: vec![0_usize],
        accepting: vec![0_usize],
        internals: vec![[0_usize; 3]],
        calls: Vec::<[usize; 3]>::new(),
        returns: Vec::<[usize; 4]>::new(),
    };
    let fact = Fact {
        left: vec![0_usize],
        right: vec![0_usize],
        word: None::<Vec<Symbol>>,
    };
    let claim = Automata {
        letters: vec![String::from("a")],
        automata: vec![through_json!(Automaton, automaton)],
        facts: vec![through_json!(Fact, fact)],
    };
    let node = Pairing {
        context: 0_usize,
        left: vec![0_usize],
        right: vec![(0_usize, vec![0_usize])],
    };
    let invariant = Invariant {
        reversed: false,
        nodes: vec![through_json!(Pairing, node)],
        hints: vec![0_usize, 0],
    };
    let statement = Statement::Automata(through_json!(Automata, claim));
    let proof = Proof::Invariants(vec![through_json!(Invariant, invariant)]);
    assert!(
        check(statement, proof)
            .unwrap()
            .sentence
            .contains("\"all\"")
    );
}

#[test]
fn the_closed_enums_have_gained_no_variant() {
    for name in [
        "palindrome",
        "antipalindrome",
        "generalized-palindrome",
        "generalized-antipalindrome",
    ] {
        let read = match copy(&serde_json::from_value(json!(name)).unwrap()) {
            Summands::Palindrome => "palindrome",
            Summands::Antipalindrome => "antipalindrome",
            Summands::GeneralizedPalindrome => "generalized-palindrome",
            Summands::GeneralizedAntipalindrome => "generalized-antipalindrome",
        };
        assert_eq!(read, name);
    }
    for name in ["all", "even", "odd"] {
        let read = match copy(&serde_json::from_value(json!(name)).unwrap()) {
            Parity::All => "all",
            Parity::Even => "even",
            Parity::Odd => "odd",
        };
        assert_eq!(read, name);
    }
    for name in ["internal", "call", "return"] {
        let read = match copy(&serde_json::from_value(json!({ name: 7 })).unwrap()) {
            Symbol::Internal(letter) => ("internal", letter),
            Symbol::Call(letter) => ("call", letter),
            Symbol::Return(letter) => ("return", letter),
        };
        assert_eq!(read, (name, 7_usize));
    }
}

#[test]
fn the_faults_are_distinct_and_the_constants_stand() {
    for (index, fault) in FAULTS.iter().enumerate() {
        assert_same(&copy(fault), fault);
        assert!(!FAULTS[..index].contains(fault), "{fault:?}");
    }
    let refusal = |error: Error| (error.fault, error.status());
    assert_eq!(refusal(verify(b"{").unwrap_err()), (Fault::MALFORMED, 2));
    assert_eq!(
        refusal(verify(b"\xEF\xBB\xBF{}").unwrap_err()),
        (Fault::ENCODING, 2)
    );
    let mismatch = check(three_palindromes(), Proof::Search {});
    assert_eq!(refusal(mismatch.unwrap_err()), (Fault::PROOF_KIND, 1));
    assert_eq!(MAX_BYTES, 256_usize << 20);
    assert_eq!(
        sha256(b""),
        "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
    );
}
