//! `tenet decompose`. Each answer is verified here, from the definitions.

use crate::brute_force::{KINDS, Numbers, has_parity};
use crate::harness::{Desk, Run, seeded, shipped, shipped_files};
use crate::statement;
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;
use std::path::{Path, PathBuf};

pub struct Theorem {
    path: PathBuf,
    statement: Value,
    base: u8,
}

fn decompose(certificate: &Path, arguments: &str) -> Run {
    let desk = Desk::new();
    let mut command = desk.command("tenet", "decompose");
    Run::of(command.arg(certificate).args(arguments.split_whitespace()))
}

fn spell(digits: &[u8]) -> String {
    let letter = |&digit: &u8| char::from_digit(digit.into(), 36).unwrap();
    digits.iter().map(letter).collect()
}

impl Theorem {
    pub fn open(path: PathBuf) -> Self {
        let certificate: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let statement = certificate["statement"].clone();
        let base = statement["base"].as_u64().unwrap_or(0) as u8;
        Self {
            path,
            statement,
            base,
        }
    }

    fn text(&self, key: &str) -> &str {
        self.statement[key].as_str().unwrap_or("all")
    }

    /// The nearest digits that the statement speaks of.
    pub fn target_like(&self, mut digits: Vec<u8>) -> BigUint {
        if !has_parity(digits.len(), self.text("lengths")) {
            digits.push(0);
        }
        digits[0] = digits[0].max(1);
        let (residue, modulus) = statement::targets(&self.statement);
        let number = BigUint::from_radix_be(&digits, self.base.into()).unwrap();
        let below = &number - (&number + modulus - residue) % modulus;
        match below.to_radix_be(self.base.into()).len() < digits.len() {
            true => below + modulus,
            false => below,
        }
    }

    /// Returns the number of summands.
    fn verify(&self, number: &BigUint, answer: &Value) -> usize {
        let context = format!("{}: {answer}", self.path.display());
        let strings = |key: &str| {
            answer[key]
                .as_array()
                .unwrap()
                .iter()
                .flat_map(Value::as_str)
        };
        let values: Vec<BigUint> = strings("summands").map(|s| s.parse().unwrap()).collect();
        assert_eq!(&values.iter().sum::<BigUint>(), number, "{context}");
        assert_eq!(strings("words").count(), values.len(), "{context}");
        let counts = statement::counts(&self.statement);
        let kinds = match counts.as_deref() {
            None => vec![self.text("summands"); values.len()],
            Some([(numbers, _)]) => vec![numbers.kind; values.len()],
            Some(_) => strings("kinds").collect(),
        };
        assert_eq!(kinds.len(), values.len(), "{context}");
        for ((value, word), kind) in values.iter().zip(strings("words")).zip(&kinds) {
            let mirror = |a: &u8| match kind.contains("anti") {
                true => self.base - 1 - a,
                false => *a,
            };
            assert!(
                kind.starts_with("generalized") || value.bits() > 0,
                "{context}"
            );
            let mut digits = value.to_radix_le(self.base.into());
            if kind.starts_with("generalized") && word.len() > digits.len() {
                digits.resize(word.len(), 0);
            }
            if word == "0" {
                // The shape of length 0.
                continue;
            }
            let mirrored: Vec<u8> = digits.iter().map(mirror).collect();
            digits.reverse();
            assert_eq!(
                (&digits, &spell(&digits)[..]),
                (&mirrored, word),
                "{context}"
            );
        }
        if let Some(counts) = counts {
            let mut unclaimed = kinds.len();
            for (numbers, count) in counts {
                let used = kinds.iter().filter(|&&kind| kind == numbers.kind).count();
                let exactly = self.statement["exactly"] == true;
                assert!(used == count || (used < count && !exactly), "{context}");
                unclaimed -= used;
            }
            assert_eq!(unclaimed, 0, "{context}");
        } else {
            let n = number.to_radix_le(self.base.into()).len() as i64;
            let offsets: Value = strings("words").map(|w| n - w.len() as i64).collect();
            let cases = self.statement["cases"].as_array().unwrap();
            assert!(cases.contains(&offsets), "{context}");
        }
        values.len()
    }

    pub fn decomposes(&self, number: &BigUint) -> usize {
        let run = decompose(&self.path, &format!("{number} --json"));
        self.verify(number, &run.ends(0).json())
    }
}

#[test]
fn every_shipped_theorem_decomposes_random_and_patterned_numbers() {
    let mut runner = TestRunner::new(seeded(1));
    let mut theorems = Vec::from_iter(shipped_files("json").into_iter().map(Theorem::open));
    theorems.retain(|theorem| ["sum", "lengths", "wide-sum"].contains(&theorem.text("kind")));
    assert!(!theorems.is_empty());
    for theorem in theorems {
        let mut random = |length: usize| {
            let digits = prop::collection::vec(0..theorem.base, length);
            digits.new_tree(&mut runner).unwrap().current()
        };
        let top = theorem.base - 1;
        let mut words = vec![
            random(300),
            random(701),
            vec![top; 201],
            vec![0; 400],
            random(5).repeat(61),
            [vec![top; 150], vec![0; 150]].concat(),
        ];
        // Each run verifies the certificate anew, which the large ones make slow.
        if theorem.path.metadata().unwrap().len() < 20_000 {
            words.extend((200..212).map(&mut random));
            words.extend([vec![top; 200], vec![0; 401], [1, 0].repeat(99)]);
        }
        for word in words {
            theorem.decomposes(&theorem.target_like(word));
        }
    }
}

#[test]
fn each_length_is_served_below_and_above_the_lemmas_start() {
    for name in [
        "antipalindromes-4",
        "generalized-antipalindromes",
        "lengths-binary-palindromes",
        "lengths-generalized-antipalindromes",
    ] {
        let theorem = Theorem::open(shipped(name));
        let least = theorem.statement["min_length"].as_u64().unwrap_or(2) as usize;
        for n in least..22 {
            for pattern in [[0, 0, 1], [1, 1, 0]] {
                theorem.decomposes(&theorem.target_like(pattern.repeat(n)[..n].to_vec()));
            }
        }
    }
}

#[test]
fn small_numbers_get_the_fewest_summands() {
    let desk = Desk::new();
    for kind in KINDS {
        let (base, extra) = match kind {
            "antipalindrome" => (2, "--targets even"),
            "palindrome" => (3, ""),
            _ => (2, ""),
        };
        desk.tenet(&format!(
            "prove --base {base} --summands {kind} {extra} --at-most 4 -o small.json"
        ))
        .ends(0);
        let theorem = Theorem::open(desk.path("small.json"));
        let numbers = Numbers::new(base, kind);
        for n in (0..8).filter(|&n| has_parity(n, theorem.text("targets"))) {
            let fewest = (0..).find(|&count| numbers.sums(count, 8)[n]).unwrap();
            assert_eq!(theorem.decomposes(&n.into()), fewest, "{kind} {n}");
        }
    }
}

#[test]
fn a_hundred_thousand_digits_come_from_a_file() {
    let (desk, theorem) = (Desk::new(), Theorem::open(shipped("base3-palindromes")));
    let number = BigUint::from(7u8).pow(118_330);
    assert!(number.to_string().len() > 100_000);
    desk.write("n.txt", format!("{number}\r\n"));
    let file = format!("--file {}", desk.path("n.txt").display());
    let answer = decompose(&theorem.path, &format!("{file} --json")).ends(0);
    theorem.verify(&number, &answer.json());
    let text = decompose(&theorem.path, &file).ends(0).stdout;
    assert!(text.ends_with(&format!("  = {number}\n")));
}

#[test]
fn a_number_may_be_written_in_several_ways() {
    let (desk, path) = (Desk::new(), shipped("binary-palindromes"));
    let expected = decompose(&path, "176").ends(0).prints("= 10110000").stdout;
    for spelling in [
        "0176",
        "1_76",
        "2^4*11",
        "10^2+76",
        "0xB0",
        "0b10110000",
        "--in-base 10110000",
    ] {
        assert_eq!(decompose(&path, spelling).ends(0).stdout, expected);
    }
    desk.write("bc.txt", "\u{FEFF}17\\\n6\n");
    let mut piped = desk.command("tenet", "decompose --file -");
    let input = std::fs::File::open(desk.path("bc.txt")).unwrap();
    assert_eq!(Run::of(piped.arg(path).stdin(input)).stdout, expected);
}

#[test]
fn zero_exceptions_and_other_numbers_are_told_apart() {
    let three = shipped("antipalindromes-3");
    decompose(&three, "0").ends(0).prints("0 is the empty sum");
    (decompose(&three, "35082").ends(1)).prints("35082 is an exception");
    let answer = decompose(&three, "8 --json").ends(1).json();
    assert!(answer["exception"] == true && answer["summands"].is_null());
    decompose(&three, "7").ends(2).complains("is not even");
    let lengths = shipped("lengths-generalized-antipalindromes");
    for (number, length) in [(0, 0), (15, 4), (64, 7)] {
        let run = decompose(&lengths, &number.to_string());
        run.ends(2).complains(&format!("has length {length} in"));
    }
}

#[test]
fn bad_numbers_and_bad_certificates_are_refused() {
    let (desk, path) = (Desk::new(), shipped("binary-palindromes"));
    desk.write("long.txt", "1".repeat(1_000_001));
    desk.write("bad.txt", "12\n3.4");
    let file = |name: &str| format!("--file {}", desk.path(name).display());
    for (arguments, cause) in [
        ("-5", "`-` is not a digit"),
        ("--in-base 102", "`2` is not a digit in base 2"),
        ("0x", "no digits"),
        (&file("long.txt"), "limit of 1000000 digits"),
        (&file("bad.txt"), "bad.txt:2:2"),
        (&file("absent.txt"), "cannot read it"),
    ] {
        decompose(&path, arguments).ends(2).complains(cause);
    }
    let text = std::fs::read_to_string(&path).unwrap();
    desk.write("false.json", text.replace("\"at_most\":4", "\"at_most\":3"));
    let forged = desk.tenet("decompose false.json 5");
    forged.ends(2).complains("does not verify");
    (desk.tenet("prove --base 2 --summands palindrome --at-most 3 -o no.json")).ends(1);
    let refutation = desk.tenet("decompose no.json 5");
    refutation.ends(2).complains("proves no theorem on sums");
}
