//! `tenet prove` on true and false claims, against brute force.

use crate::brute_force::{KINDS, Numbers, has_parity};
use crate::harness::{Desk, Run, seeded};
use proptest::prelude::*;

pub fn case_flags(cases: &[Vec<i64>]) -> String {
    let flag = |case: &Vec<i64>| {
        format!(
            " --case={}",
            case.iter()
                .map(i64::to_string)
                .collect::<Vec<_>>()
                .join(",")
        )
    };
    cases.iter().map(flag).collect()
}

pub fn counterexample(run: &Run) -> u128 {
    run.json()["counterexample"]
        .as_str()
        .unwrap()
        .parse()
        .unwrap()
}

pub fn any_numbers(
    bases: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = (Numbers, &'static str)> {
    (bases, 0..4usize, 0..3usize).prop_map(|(base, kind, targets)| {
        (
            Numbers::new(base, KINDS[kind]),
            if base % 2 == 0 {
                ["all", "even", "odd"][targets]
            } else {
                "all"
            },
        )
    })
}

/// Few random cases make a true claim, so some begin from cases that nearly do.
pub fn any_cases() -> impl Strategy<Value = Vec<Vec<i64>>> {
    let random = prop::collection::vec(prop::collection::vec(-1..=3i64, 1..=4), 1..=4);
    let seeds = prop::sample::select(vec![
        vec![],
        vec![vec![0, 2, 3], vec![1, 2, 3]],
        vec![vec![0, 0, 1]],
        vec![vec![0, 1, 2], vec![1, 1, 2, 2]],
    ]);
    (random, seeds).prop_map(|(random, seeds)| [random, seeds].concat())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_lengths_verdict_agrees_with_brute_force(
        (numbers, targets) in any_numbers(2..=4), cases in any_cases(), least in 1..=9usize, lengths in prop::sample::select(vec!["all", "even", "odd"]),
    ) {
        let (desk, Numbers { base, kind }) = (Desk::new(), numbers);
        let run = desk.tenet(&format!("prove --json -o c.json --base {base} --summands {kind} --targets {targets} --min-length {least} --lengths {lengths}{}", case_flags(&cases)));
        let small = (least..).take_while(|&n| base.pow(n as u32) <= 1 << 16).filter(|&n| has_parity(n, lengths));
        match small.into_iter().find_map(|n| numbers.least_misfit(&cases, targets, n)) {
            Some(number) => assert_eq!(counterexample(&run.ends(1)), number as u128),
            None if run.status == 1 => assert!(counterexample(&run) * base as u128 > 1 << 16),
            None => drop(run.ends(0)),
        }
        desk.check("c.json").ends(0);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_sum_verdict_agrees_with_brute_force((numbers, targets) in any_numbers(2..=5), count in 1..=5usize) {
        let (desk, Numbers { base, kind }) = (Desk::new(), numbers);
        let run = desk.tenet(&format!("prove --json -o c.json --effort 2 --base {base} --summands {kind} --targets {targets} --at-most {count}"));
        let [sums, fewer] = [count, count - 1].map(|count| numbers.sums(count, 1 << 13));
        let least = |test: &dyn Fn(usize) -> bool| (0..1 << 13).find(|&n| has_parity(n, targets) && test(n));
        match (least(&|n| !sums[n]), run.status) {
            (Some(number), _) => assert_eq!(counterexample(&run.ends(1)), number as u128),
            (None, 1) => assert!(counterexample(&run) >= 1 << 13),
            (None, _) => {
                let tight = run.ends(0).json()["tight_at"].as_u64().filter(|&n| n < 1 << 13);
                assert_eq!(tight, least(&|n| !fewer[n]).map(|n| n as u64));
            }
        }
        desk.check("c.json").ends(0);
    }
}

#[test]
fn the_claims_known_to_fail_do_so_at_the_right_length() {
    let theorem_1 = || vec![vec![0], vec![0, 2, 3], vec![1, 2, 3]];
    let base_3 =
        |count: usize| [vec![0, 1, 2], vec![0, 2, 3], vec![1, 2, 3], vec![1, 2]][..count].to_vec();
    for (base, kind, targets, least, lengths, cases, known) in [
        (2, "palindrome", "odd", 6, "all", theorem_1(), "111001"),
        (2, "palindrome", "odd", 7, "all", theorem_1(), "1000011"),
        (3, "palindrome", "all", 8, "all", base_3(4), "12002022"),
        (3, "palindrome", "all", 9, "all", base_3(3), "100000110"),
        (
            4,
            "palindrome",
            "all",
            6,
            "all",
            vec![vec![0, 2, 3], vec![1, 2, 3]],
            "202310",
        ),
        (
            2,
            "generalized-antipalindrome",
            "all",
            6,
            "even",
            vec![vec![2; 5]],
            "111001",
        ),
        (
            2,
            "antipalindrome",
            "even",
            9,
            "odd",
            (1..=9).map(|count| vec![3; count]).collect(),
            "111110010",
        ),
    ] {
        let (desk, numbers) = (Desk::new(), Numbers::new(base, kind));
        let flags = format!(
            "prove -o c.json --base {base} --summands {kind} --targets {targets} --min-length {least} --lengths {lengths}{}",
            case_flags(&cases)
        );
        assert!(
            !numbers.fitting(&cases, known.len())
                [usize::from_str_radix(known, base as u32).unwrap()]
        );
        let number = numbers.least_misfit(&cases, targets, known.len()).unwrap();
        let digits: String = numbers
            .digits(number)
            .iter()
            .rev()
            .map(usize::to_string)
            .collect();
        desk.tenet(&flags)
            .ends(1)
            .prints(&format!("Refuted: {number} ({digits} in base {base})"));
        desk.check("c.json")
            .ends(0)
            .prints(&format!("is false, and fails at the number {number}:"));
    }
}

#[test]
fn a_counterexample_beyond_the_sieve_has_the_least_length() {
    let (desk, numbers, cases) = (Desk::new(), Numbers::new(2, "palindrome"), [vec![0, 2, 3]]);
    let flags = "prove --json -o c.json --base 2 --summands palindrome --targets odd --case 0,2,3 --min-length";
    let number = counterexample(&desk.tenet(&format!("{flags} 20")).ends(1)) as usize;
    assert_eq!(numbers.digits(number).len(), 20);
    assert!(number % 2 == 1 && !numbers.fitting(&cases, 20)[number]);
    desk.check("c.json").ends(0);
    let kept = desk.read("c.json");
    let run = desk.tenet(&format!("{flags} 101")).ends(1);
    assert_eq!(
        (counterexample(&run).ilog2(), &run.json()["certified"]),
        (100, &false.into())
    );
    desk.tenet(&format!("{flags} 101").replace("--json", ""))
        .ends(1)
        .prints("is not certified");
    assert_eq!(desk.read("c.json"), kept);
}

#[test]
fn too_few_summands_are_refuted_by_the_least_counterexample() {
    for (claim, number) in [
        ("2 --summands palindrome --at-most 3", 176),
        ("3 --summands palindrome --at-most 2", 7),
        ("4 --summands palindrome --at-most 2", 9),
        ("10 --summands palindrome --at-most 2", 21),
        ("2 --summands generalized-palindrome --at-most 2", 157441),
        ("2 --summands generalized-antipalindrome --at-most 2", 29),
        ("2 --summands antipalindrome --targets even --at-most 2", 6),
        (
            "2 --summands antipalindrome --targets even --at-most 3 --except 8,18",
            28,
        ),
        ("3 --summands antipalindrome --at-most 3", 24),
        ("2 --summands palindrome --at-most 4 --except 5", 5),
        ("2 --summands palindrome --at-most 4 --tight-at 177", 177),
        // No number of antipalindromes makes an odd number.
        ("2 --summands antipalindrome", 1),
    ] {
        let desk = Desk::new();
        assert_eq!(
            counterexample(
                &desk
                    .tenet(&format!("prove --json -o c.json --base {claim}"))
                    .ends(1)
            ),
            number,
            "{claim}"
        );
        desk.check("c.json").ends(0).prints("is false");
    }
}

#[test]
fn the_search_finds_the_exceptions_and_the_least_bound() {
    let desk = Desk::new();
    let found = desk.tenet("prove --json --base 2 --summands antipalindrome --targets even --at-most 3 --except auto").ends(0).json();
    let sums = Numbers::new(2, "antipalindrome").sums(3, 1 << 16);
    let expected: Vec<usize> = (0..1 << 16).step_by(2).filter(|&n| !sums[n]).collect();
    assert_eq!((expected.len(), &found["except"]), (27, &expected.into()));
    desk.tenet("prove --base 2 --summands palindrome")
        .ends(0)
        .prints("at most 4 base-2 palindromes; 176 needs 4.");
    desk.tenet("prove --base 2 --summands palindrome --at-most 3 --except auto")
        .ends(3)
        .prints("do not seem to end")
        .prints("176, 188, 208");
}

#[test]
fn bases_past_ten_and_loose_bounds_are_proved() {
    let desk = Desk::new();
    desk.tenet("prove --base 16 --summands generalized-palindrome --min-length 3 --case 0,0,1,1 --case 0,1,1,2").ends(0);
    desk.tenet("prove --base 2 --summands palindrome --at-most 200")
        .ends(0)
        .prints("at most 200 base-2 palindromes.");
}

#[test]
fn a_search_that_gives_up_says_what_is_open_and_can_be_resumed() {
    let desk = Desk::new();
    let flags = "prove --base 2 --summands antipalindrome --targets even --at-most 4 --effort 1";
    desk.tenet(&format!("{flags} --save-claim part.toml -o c.json"))
        .ends(3)
        .prints("raise --effort")
        .prints("go on with: tenet prove part.toml --effort 2")
        .prints("1…0 at odd lengths");
    assert!(!desk.path("c.json").exists());
    assert_eq!(
        desk.tenet(&format!("{flags} --json")).ends(3).json()["verdict"],
        "unknown"
    );
    desk.tenet("prove part.toml --effort 2 --save-claim whole.toml")
        .ends(0);
    // With the hints, the lowest effort is enough.
    let run = desk.tenet("prove whole.toml --effort 1").ends(0);
    assert_eq!(run.stderr, "");
}

#[test]
fn a_wrong_hint_is_reported_and_costs_only_time() {
    let desk = Desk::new();
    desk.write("claim.toml", "base = 2\nsummands = 'palindrome'\nat_most = 4\n[[hint]]\nprefix = '110'\ncases = [[0], { offsets = [1], fixed = [1] }]\n");
    desk.tenet("prove claim.toml")
        .ends(0)
        .complains("warning: the hint for 110… at all lengths misses 110");
}

#[test]
fn a_hint_too_deep_for_the_checker_is_passed_over() {
    let desk = Desk::new();
    desk.write(
        "claim.toml",
        "base = 2\nsummands = 'palindrome'\nat-most = 200\n[[hint]]\ncases = [[0, 18, 19]]\n",
    );
    desk.tenet("prove claim.toml").ends(0);
}

#[test]
fn shrinking_changes_the_proof_and_not_the_statement() {
    let flags = "prove --json --base 3 --summands palindrome --at-most 3";
    let [small, large] = ["", " --no-shrink"]
        .map(|more| Desk::new().tenet(&format!("{flags}{more}")).ends(0).json());
    assert_eq!(small["statement_sha256"], large["statement_sha256"]);
    assert!(small["nodes"].as_u64() < large["nodes"].as_u64());
}
