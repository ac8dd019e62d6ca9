//! `tenet explore`, against known figures and against brute force.

use crate::brute_force::{KINDS, Numbers};
use crate::harness::{Desk, Run};
use serde_json::{Value, json};

fn explore(experiment: &str, base: usize, kind: &str, more: &str) -> Run {
    Desk::new().tenet(&format!(
        "explore {experiment} --base {base} --summands {kind} {more}"
    ))
}

fn result(experiment: &str, base: usize, kind: &str, more: &str) -> Value {
    let run = explore(experiment, base, kind, &format!("{more} --json"));
    run.ends(0).json()
}

#[test]
fn the_exceptions_are_the_known_ones() {
    let [pal, anti, gpal, ganti] = KINDS;
    let (all, even) = ("--below 2^22", "--below 2^25 --targets even");
    let known: [(_, _, u8, _, Option<u32>, &[u32]); 12] = [
        (
            2,
            pal,
            3,
            "--below 2^24",
            Some(1_039_801),
            &[176, 188, 208, 242, 244, 310],
        ),
        (2, pal, 4, "--below 2^24", Some(0), &[]),
        (3, pal, 2, all, None, &[7, 19, 35, 37]),
        (4, pal, 2, all, None, &[9, 14, 33, 77]),
        (10, pal, 2, all, None, &[21, 32, 43]),
        (2, gpal, 2, all, Some(30), &[157_441, 177_617, 178_637]),
        (2, anti, 2, even, None, &[6, 8, 16, 18, 26]),
        (2, anti, 3, even, Some(27), &[8, 18, 28, 130]),
        (2, anti, 4, even, Some(0), &[]),
        (2, ganti, 2, all, Some(271_758), &[29, 60, 91, 109]),
        (2, ganti, 3, all, Some(0), &[]),
        (3, anti, 3, all, Some(5), &[24, 37, 49, 117, 421]),
    ];
    for (base, kind, at_most, range, count, first) in known {
        let more = format!("--at-most {at_most} {range} --first 27");
        let found = result("exceptions", base, kind, &more);
        let terms = found["terms"].as_array().unwrap();
        assert_eq!(terms[..first.len()], *first, "{found}");
        assert!(count.is_none_or(|count| found["count"] == count), "{found}");
        assert!(count != Some(27) || terms[26] == 35_082, "{found}");
    }
}

#[test]
fn the_least_shares_are_the_known_ones() {
    for (at_most, line) in [
        (2, "7297452 / 16643481 ≈ 0.438457"),
        (3, "15611035 / 16643480 ≈ 0.937967"),
    ] {
        let more = format!("--at-most {at_most} --below 2^24");
        (explore("density", 2, "palindrome", &more).ends(0)).prints(line);
    }
}

#[test]
fn lists_and_shares_agree_with_brute_force() {
    for (base, kind) in [2, 3, 6, 11]
        .into_iter()
        .flat_map(|b| KINDS.map(|k| (b, k)))
    {
        let numbers = Numbers::new(base, kind);
        let listed = result("summands", base, kind, "--below 1500");
        assert_eq!(listed["terms"], json!(numbers.summands(1500)));
        let (sums, two) = (numbers.sums(2, 1500), "--at-most 2 --below 1500");
        let missing = Vec::from_iter((1..1500).step_by(2).filter(|&n| !sums[n]));
        let listed = result("exceptions", base, kind, &format!("{two} --targets odd"));
        assert_eq!(listed["terms"], json!(missing));
        let shares = (1..1500).map(|n| (sums[1..=n].iter().filter(|&&sum| sum).count(), n));
        let (count, n) = shares.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).unwrap();
        let least = &result("density", base, kind, two)["least"];
        assert!(least["count"] == count && least["n"] == n, "{least}");
    }
}

#[test]
fn representations_agree_with_listing_all_triples() {
    for (kind, size) in KINDS
        .into_iter()
        .flat_map(|k| [(k, "at-most"), (k, "exactly")])
    {
        let mut terms = Numbers::new(3, kind).summands(120);
        terms.extend((size == "at-most").then_some(0));
        let (mut ordered, mut unordered) = ([0; 360], [0; 360]);
        for (a, b) in terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))) {
            for c in &terms {
                ordered[a + b + c] += 1;
                unordered[a + b + c] += u32::from(a <= b && b <= c);
            }
        }
        for (flag, ways) in [("--ordered", ordered), ("", unordered)] {
            let more = format!("--{size} 3 --below 120 {flag}");
            let expected: Value = ways[..120].iter().map(u32::to_string).collect();
            assert_eq!(result("representations", 3, kind, &more)["terms"], expected);
        }
    }
}

#[test]
fn two_generalized_palindromes_of_one_length_have_a_power_of_three_sums() {
    for n in 1..=20u32 {
        let found = result("sums", 2, KINDS[2], &format!("--lengths {n},{n}"));
        assert_eq!(found["count"], 3u32.pow(n.div_ceil(2)));
    }
    let listed = result("sums", 2, "palindrome", "--lengths 4,3 --list");
    assert_eq!(listed["terms"], json!([14, 16, 20, 22]));
}

#[test]
fn text_and_b_files_have_a_term_on_each_line() {
    let printed = |experiment, more: &str| explore(experiment, 2, "Palindromes", more).ends(0);
    assert_eq!(
        printed("summands", "--below 1e1 --first 2").stdout,
        "# Positive base-2 palindromes below 10: 5, of which the first 2 follow\n1\n3\n"
    );
    for (experiment, more, expected) in [
        ("summands", "--below 6", "1 1\n2 3\n3 5\n"),
        ("summands", "--below 6 --offset 2", "2 1\n3 3\n4 5\n"),
        (
            "representations",
            "--below 3 --at-most 4 --ordered",
            "0 1\n1 4\n2 6\n",
        ),
        ("density", "--below 4 --at-most 1", "1 1\n2 1\n3 2\n"),
        ("sums", "--lengths 3,1", "1 6\n2 8\n"),
    ] {
        let run = printed(experiment, &format!("{more} --format b-file"));
        assert_eq!(run.stdout, expected);
    }
}

#[test]
fn the_plot_marks_the_least_share_and_stays_finite() {
    let desk = Desk::new();
    for (flags, least) in [
        ("palindrome --at-most 1 --below 5", "1 / 2 ≈ 0.500000"),
        ("palindrome --at-most 4 --below 2", "1 / 1 ≈ 1.000000"),
        ("antipalindrome --at-most 2", "0 / 1 ≈ 0.000000"),
    ] {
        let command = format!("explore density --base 2 --summands {flags} --plot p.svg");
        desk.tenet(&command).ends(0).prints(least);
        let svg = String::from_utf8(desk.read("p.svg")).unwrap();
        assert!(svg.contains(least) && svg.contains("<polyline"), "{svg}");
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}

#[test]
fn each_limit_is_named() {
    for (experiment, more, cause) in [
        ("summands", "--below 2^31", "limit of 2^30"),
        ("summands", "--below 9e99", "limit of 2^30"),
        ("summands", "--json --format b-file", "not both"),
        ("summands", "--count --format b-file", "lists terms"),
        ("exceptions", "--at-most 1 --below 2^25", "limit of 2^24"),
        (
            "representations",
            "--at-most 4 --below 2^30",
            "limit of 2^25",
        ),
        (
            "representations",
            "--at-most 4 --below 2^22",
            "limit of 2^35",
        ),
        (
            "representations",
            "--at-most 99 --below 99 --ordered",
            "2^64",
        ),
        ("sums", "--lengths 200,200", "limit of 2^30"),
        ("density", "--at-most 2 --plot no/p.svg", "does not exist"),
    ] {
        let run = explore(experiment, 2, "palindrome", more);
        assert_eq!(run.ends(2).complains(cause).stdout, "");
    }
    (explore("summands", 37, "palindrome", "").ends(2)).complains("limit of 36");
}
