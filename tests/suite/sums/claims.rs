//! Claim files and flags: bad ones, and good ones as people really save them.

use crate::harness::{Desk, Run, as_people_save};

const CLAIM: &str = "# Théorème 1\nbase = 2\nsummands = \"palindrome\"\ntargets = \"odd\"\nmin-length = 8\ncases = [[0], [0, 2, 3], [1, 2, 3]]\n";

#[test]
fn a_bad_claim_file_gets_its_line_and_cause() {
    for (old, new, place, cause) in [
        (
            "targets",
            "tragets",
            "4:1",
            "unknown key `tragets`; did you mean `targets`?",
        ),
        (
            "\"palindrome\"",
            "\"palindrom\"",
            "3:12",
            "did you mean `palindrome`?",
        ),
        (
            "\"palindrome\"",
            "\"square\"",
            "3:12",
            "choose from palindrome, antipalindrome",
        ),
        (
            "base = 2",
            "base = 1",
            "2:8",
            "from 2 to the limit of 36, not `1`",
        ),
        (
            "base = 2",
            "base = 99999999999999999999",
            "2:8",
            "limit of 36",
        ),
        ("base = 2", "base = 2.5", "2:8", "whole numbers"),
        ("base = 2", "base\u{A0}=\u{A0}1", "2:8", "not `1`"),
        ("base = 2", "base\u{202F}2\u{202F}", "2:6", ""),
        ("\"odd\"", "'0 mod 0'", "4:11", "the modulus must be from 1"),
        ("\"odd\"", "'3 mod 3'", "4:11", "from 0 to 2, not `3`"),
        (
            "\"palindrome\"",
            "'3 palindromes'",
            "3:12",
            "one kind and no count",
        ),
        ("base = 2", "", "1:1", "needs `base`"),
        ("[0],", "[40],", "6:9", "too deep to enumerate"),
        ("[0],", "[-128, 127],", "6:9", "too deep to enumerate"),
        ("[0],", "[],", "6:10", "needs an offset"),
        (
            "[[0], [0, 2, 3], [1, 2, 3]]",
            "[0, 2, 3]",
            "6:9",
            "a list of cases",
        ),
        ("min-length = 8", "", "6:9", "needs `min-length`"),
        (
            "min-length = 8",
            "min-length = 8\nmin_length = 9",
            "6:1",
            "given twice",
        ),
        (
            "min-length = 8",
            "min-length = 8\nat-most = 3",
            "6:11",
            "belongs to a `sum` claim",
        ),
        ("\"odd\"", "\"odd", "4:15", ""),
    ] {
        let desk = Desk::new();
        desk.write("claim.toml", CLAIM.replace(old, new));
        desk.tenet("prove claim.toml -o c.json")
            .ends(2)
            .complains(&format!("claim.toml:{place}: "))
            .complains(cause);
        assert!(!desk.path("c.json").exists());
    }
}

#[test]
fn a_bad_hint_is_refused() {
    for (hint, cause) in [
        ("cases = [[0, 1, 2, 3, 4]]", "more than the 4 summands"),
        (
            "cases = [{ offsets = [0], fixed = [2] }]",
            "2, which is not a summand",
        ),
        ("prefix = '12'\ncases = [[0]]", "digits of base 2"),
        ("prefix = '01'\ncases = [[0]]", "cannot begin with 0"),
        ("prefix = '1'", "needs `cases`"),
    ] {
        let desk = Desk::new();
        desk.write(
            "claim.toml",
            format!("base = 2\nsummands = 'palindrome'\nat-most = 4\n[[hint]]\n{hint}\n"),
        );
        desk.tenet("prove claim.toml").ends(2).complains(cause);
    }
}

#[test]
fn bad_flags_get_the_same_checks() {
    for (flags, cause) in [
        ("", "needs `base`"),
        (
            "--base -2 --summands palindrome",
            "`--base` takes whole numbers from 2",
        ),
        ("--base 2 --summands palindrome --at-most 0", "`--at-most`"),
        ("--base 2 --summands palindrome --except 8,x", "not `x`"),
        (
            "--base 2 --summands palindrome --except 4294967296",
            "limit of 268435455",
        ),
        (
            "--base 2 --summands palindrome --lengths odd",
            "needs a `case`",
        ),
        (
            "--base 2 --summands palindrome --time-limit soon",
            "--time-limit",
        ),
        (
            "--base 2 --summands palindrome --at-most 4 --exactly 4",
            "`--exactly` cannot be used with `--at-most`",
        ),
        (
            "--base 2 --summands palindrome --exactly 33",
            "the limit of 32, not `33`",
        ),
        (
            "--base 2 --summands palindrome --exactly 4 --tight-at 4",
            "an exact count is no bound",
        ),
        (
            "--base 3 --summands 256palindromes",
            "the limit of 255, not `256`",
        ),
        (
            "--base 3 --summands 2palindromes+1antipalindrome --at-most 4",
            "add up to 3",
        ),
        (
            "--base 3 --summands palindrome --targets 0mod65536",
            "the limit of 65535",
        ),
        ("missing.toml", "missing.toml: cannot read it"),
        ("claim.toml --base 2", "cannot be used with"),
    ] {
        Desk::new()
            .tenet(&format!("prove {flags}"))
            .ends(2)
            .complains(cause);
    }
}

#[test]
fn every_way_to_save_or_spell_a_claim_gives_the_same_certificate() {
    let desk = Desk::new();
    desk.tenet("prove --base 2 --summands palindrome --targets odd --min-length 8 --case 0 --case 0,2,3 --case 1,2,3 -o clean.json").ends(0);
    let respelt = [
        ("\"palindrome\"", "'Palindromes'"),
        ("min-length", "min_length"),
        ("cases", "case"),
        ("[0, 2, 3]", "\"0,2,3\""),
        ("\"odd\"", "\"ODD\""),
        (" ", "\u{A0}"),
        (" ", "\u{202F}"),
        ("[0, 2, 3]", "\"0,\u{A0}2,\u{2009}3\""),
    ];
    for bytes in as_people_save(CLAIM)
        .into_iter()
        .chain(respelt.map(|(old, new)| CLAIM.replace(old, new).into_bytes()))
    {
        desk.write("mon théorème.TOML", &bytes);
        Run::of(
            desk.command("tenet", "prove -o c.json")
                .arg("mon théorème.TOML"),
        )
        .ends(0);
        assert_eq!(desk.read("c.json"), desk.read("clean.json"), "{bytes:?}");
    }
    desk.tenet("prove --base 2 --summands Generalised_Anti-Palindromes")
        .ends(0)
        .prints("generalized base-2 antipalindromes");
}

#[test]
fn several_claims_fill_a_folder_and_end_with_the_gravest_verdict() {
    let desk = Desk::new();
    desk.write("true.toml", CLAIM);
    desk.write("false.toml", CLAIM.replace("= 8", "= 7"));
    desk.tenet("prove true.toml -o out/").ends(0);
    let object = desk
        .tenet("prove false.toml true.toml -o out --json")
        .ends(1)
        .json();
    assert_eq!(
        (&object["verdict"], &object["claims"][1]["verdict"]),
        (&"refuted".into(), &"proved".into())
    );
    desk.tenet("prove false.toml -o out").ends(1);
    assert_eq!(
        desk.check("out").ends(0).stdout.matches("VERIFIED").count(),
        2
    );
    desk.tenet("prove true.toml true.toml -o out")
        .ends(2)
        .complains("the same name");
}
