//! The paper's constructions, and its checks of them by simulation.

use super::prove::{any_numbers, case_flags};
use crate::brute_force::{Numbers, has_parity};
use crate::harness::{Desk, Run, root, seeded};
use proptest::prelude::*;

/// The number that the script's opening comment gives just after this phrase, or 0.
fn legend(script: &str, phrase: &str) -> usize {
    script.split_once(phrase).map_or(0, |(_, rest)| {
        rest.split(' ').next().unwrap().parse().unwrap()
    })
}

fn nested_word(script: &str, mut digits: Vec<usize>) -> String {
    digits.extend(vec![0; legend(script, "It is given ")]);
    let length = digits.len().saturating_sub(legend(script, "Its top "));
    let role = |at: usize| {
        if at < length / 2 {
            ["a< ", "b< "]
        } else if at < length.div_ceil(2) || at >= length {
            ["c ", "d "]
        } else {
            [">e ", ">f "]
        }
    };
    digits
        .iter()
        .enumerate()
        .map(|(at, &digit)| role(at)[digit])
        .collect()
}

fn folded_word(script: &str, digits: Vec<usize>) -> String {
    let (rest, top) = digits.split_at(digits.len().saturating_sub(legend(script, "as its top ")));
    let pairs =
        (0..rest.len() / 2).map(|at| format!("p{}_{} ", rest[rest.len() - 1 - at], rest[at]));
    let middle = (rest.len() % 2 == 1).then(|| format!("m{}", rest[rest.len() / 2]));
    top.iter()
        .rev()
        .map(|digit| format!("t{digit} "))
        .chain(pairs)
        .chain(middle)
        .collect()
}

/// Runs the constructed machines on numbers, with the answers that each should give.
fn simulate(
    numbers: Numbers,
    flags: &str,
    expected: impl Iterator<Item = (&'static str, usize, bool)>,
) {
    let desk = Desk::new();
    let script = desk
        .tenet(&format!(
            "construct --base {} --summands {} {flags}",
            numbers.base, numbers.kind
        ))
        .ends(0)
        .stdout;
    let word = if script.contains("callAlphabet") {
        nested_word
    } else {
        folded_word
    };
    let (head, machines) = (
        &script[..script.find("Automaton").unwrap()],
        script.split("assert(").next().unwrap(),
    );
    let assertions: String = expected
        .map(|(machine, number, accepted)| {
            format!(
                "assert(accepts({machine}, [{}]) == {accepted});\n",
                word(head, numbers.digits(number))
            )
        })
        .collect();
    desk.write("s.ats", format!("{machines}{assertions}"));
    desk.tenet("run s.ats").ends(0).prints("Proved: ");
}

#[test]
fn the_machine_for_two_binary_palindromes_agrees_from_513_to_1024() {
    let numbers = Numbers::new(2, "palindrome");
    // The longer of two summands has n or n - 1 digits. 1024 is 1023 + 1, and has 11.
    let cases = |n: i64| {
        (0..2).flat_map(move |longer| (longer..n).map(move |shorter| vec![longer, shorter]))
    };
    let (sums, single) = (numbers.sums(2, 1025), numbers.sums(1, 1025));
    for (n, range) in [(10, 513..1024), (11, 1024..1025)] {
        let (mut accepted, mut all) = (vec![false; 1025], Vec::new());
        for case in cases(n).chain([vec![0]]) {
            let fitting = numbers.fitting(std::slice::from_ref(&case), n as usize);
            range
                .clone()
                .for_each(|number| accepted[number] |= fitting[number]);
            all.push(case);
        }
        assert!(
            range
                .clone()
                .all(|number| accepted[number] == (sums[number] || single[number]))
        );
        simulate(
            numbers,
            &format!("--min-length {n}{}", case_flags(&all)),
            range.map(|number| ("someCase", number, sums[number])),
        );
    }
}

#[test]
fn the_base_3_machine_agrees_from_243_to_1000() {
    let (numbers, cases) = (
        Numbers::new(3, "palindrome"),
        [vec![0, 1, 2], vec![0, 2, 3], vec![1, 2, 3], vec![1, 2]],
    );
    let fitting = [6, 7].map(|n| numbers.fitting(&cases, n));
    let fits = |number: usize| fitting[usize::from(number >= 729)][number];
    assert!(!(243..=1000).all(fits));
    simulate(
        numbers,
        &format!("--min-length 6{}", case_flags(&cases)),
        (243..=1000).map(|number| ("someCase", number, fits(number))),
    );
    let run = Desk::new().tenet(&format!(
        "prove --json --base 3 --summands palindrome --min-length 6{}",
        case_flags(&cases)
    ));
    assert_eq!(
        run.ends(1).json()["counterexample"],
        (243..).find(|&number| !fits(number)).unwrap().to_string()
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn random_machines_accept_exactly_what_fits(
        (numbers, targets) in prop_oneof![any_numbers(2..=2), any_numbers(2..=4)],
        cases in prop::collection::vec(prop::collection::vec(-1..=2i64, 1..=3), 1..=2),
        least in 3..=5usize, lengths in prop::sample::select(vec!["all", "even", "odd"]), folded in prop::sample::select(vec!["", "--folded"]),
    ) {
        let mut expected = Vec::new();
        for n in (2..).take_while(|&n| numbers.base.pow(n as u32) <= 1024) {
            let fitting = numbers.fitting(&cases, n);
            for (number, &fits) in fitting.iter().enumerate().skip(fitting.len() / numbers.base) {
                expected.push(("syntaxChecker", number, n >= least && has_parity(n, lengths) && has_parity(number, targets)));
                expected.extend((n >= least).then_some(("someCase", number, fits)));
            }
        }
        simulate(numbers, &format!("{folded} --targets {targets} --min-length {least} --lengths {lengths}{}", case_flags(&cases)), expected.into_iter());
    }
}

#[test]
fn a_word_centred_on_the_summands_is_read_rightly() {
    let (numbers, cases) = (Numbers::new(2, "antipalindrome"), [vec![3; 7]]);
    let expected = (7..=10).flat_map(|n| {
        numbers
            .fitting(&cases, n)
            .into_iter()
            .enumerate()
            .skip(1 << (n - 1))
            .map(move |(number, fits)| (n, number, fits))
    });
    let expected = expected.flat_map(|(n, number, fits)| {
        [
            ("someCase", number, fits),
            ("syntaxChecker", number, n == 9),
        ]
    });
    simulate(
        numbers,
        &format!("--min-length 8 --lengths odd{}", case_flags(&cases)),
        expected,
    );
}

fn construct(desk: &Desk, claim: &str, flags: &str) -> Run {
    Run::of(
        desk.command("tenet", &format!("construct {flags}"))
            .arg(root().join(format!("certificates/lengths-{claim}.toml"))),
    )
    .ends(0)
}

#[test]
fn theorem_1_is_proved_by_the_papers_route() {
    let desk = Desk::new();
    construct(&desk, "binary-palindromes", "-o t.ats")
        .prints("has 771 states")
        .prints("has 1539 states");
    desk.tenet("run t.ats --no-check -o c.json")
        .ends(0)
        .prints("an inductive invariant");
    desk.check("c.json").ends(0).prints("has 1539 states");
}

#[test]
fn each_lengths_theorem_has_a_folded_proof() {
    for claim in [
        "binary-palindromes",
        "base3-palindromes",
        "base4-palindromes",
        "generalized-palindromes",
        "generalized-antipalindromes",
        "antipalindromes",
    ] {
        let desk = Desk::new();
        construct(&desk, claim, "-o t.mata");
        desk.tenet("include t.mata:syntaxChecker t.mata:someCase")
            .ends(0);
    }
}

#[test]
fn a_false_claim_fails_and_a_large_one_is_refused() {
    let (desk, claim) = (
        Desk::new(),
        "construct -o t.ats --base 2 --summands palindrome",
    );
    desk.tenet(&format!(
        "{claim} --targets odd --min-length 8 --case 0 --case 0,2,3"
    ))
    .ends(0);
    desk.tenet("run t.ats").ends(1).prints("FAILS");
    desk.tenet(&format!("{claim} --min-length 30 --case 0,15,16"))
        .ends(2)
        .complains("over the limit");
    desk.tenet(&format!("{claim} --min-length 3 --case 0,3"))
        .ends(2)
        .complains("`min-length` of 4");
    desk.tenet(&format!("{claim} --at-most 4"))
        .ends(2)
        .complains("`case`");
}
