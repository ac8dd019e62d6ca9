//! What the checker says that it has verified: the sentence and the digests.

use crate::forge::{Draft, refusal};
use crate::samples::{HINTS, NODES, finite, lengths, nested, refutation, stored, sum, word_fact};
use serde_json::json;
use tenet_check::{Fault, sha256};

#[test]
fn each_stored_theorem_has_its_sentence() {
    for (name, sentence) in [
        (
            "binary-palindromes",
            "Every natural number is a sum of at most 4 base-2 palindromes; 176 needs 4.",
        ),
        (
            "odd-binary-palindromes",
            "Every odd natural number is a sum of at most 3 base-2 palindromes; 11 needs 3.",
        ),
        (
            "base3-generalized-palindromes",
            "Every natural number is a sum of at most 3 generalized base-3 palindromes; \
             1139 needs 3.",
        ),
        (
            "lengths-binary-palindromes",
            "For every n >= 8, every odd number with n digits in base 2 is a sum of base-2 \
             palindromes of the lengths (n) or (n, n-2, n-3) or (n-1, n-2, n-3).",
        ),
        (
            "lengths-generalized-antipalindromes",
            "For every even n >= 6, every number with n digits in base 2 is a sum of generalized \
             base-2 antipalindromes of the lengths (n-2, n-2, n-2, n-2, n-2, n-2).",
        ),
    ] {
        assert_eq!(stored(name).holds().sentence, sentence);
    }
}

#[test]
fn a_refutation_quotes_the_whole_claim() {
    let refuted = refutation(sum(2, "antipalindrome", 3), 28)
        .set("/statement/claim/targets", "even")
        .set("/statement/claim/except", [8, 18]);
    assert_eq!(
        refuted.holds().sentence,
        "This claim is false, and fails at the number 28: \"Every even natural number is a sum \
         of at most 3 base-2 antipalindromes, except exactly 8, 18.\""
    );
}

#[test]
fn offsets_keep_their_sign_and_their_zeros() {
    let claim = lengths(2, "palindrome", json!([[-128, -10, 0, 10, 127]]));
    let sentence = refutation(claim, 2).holds().sentence;
    assert!(
        sentence.contains("(n+128, n+10, n, n-10, n-127)"),
        "{sentence}"
    );
}

#[test]
fn a_statement_on_automata_gives_their_sizes_and_each_fact() {
    let word = word_fact(&nested(), "a< b >c", &[0, 1], &[]).get("/statement/facts/0");
    let sample = nested()
        .push("/statement/facts", word)
        .push("/statement/automata/1/internals", [4, 0, 4])
        .push("/statement/automata/1/internals", [4, 1, 4])
        .push("/statement/automata/1/calls", [4, 0, 4]);
    assert_eq!(
        sample.holds().sentence,
        r#"Of the automata that this certificate holds:
    #0 "A" has 4 states and 3 transitions.
    #1 "B" has 5 states and 6 transitions.
    Every word accepted by all of {#0 "A"} is accepted by one of {#1 "B"}.
    The word ["a"< "b" >"c"] is accepted by all of {#0 "A", #1 "B"}."#
    );
}

/// The sentence's last line.
fn fact(sample: &Draft) -> String {
    let sentence = sample.holds().sentence;
    sentence.lines().last().unwrap().trim().to_string()
}

#[test]
fn an_empty_side_is_not_spoken_of() {
    let smaller = finite().remove("/statement/automata/1/internals/3");
    let sides: [(&[usize], &[usize], &str); 4] = [
        (&[0], &[1], r#"all of {#0 "A"} and none of {#1 "B"}."#),
        (&[0], &[], r#"all of {#0 "A"}."#),
        (&[], &[1], r#"none of {#1 "B"}."#),
        (&[], &[1, 1], r#"none of {#1 "B", #1 "B"}."#),
    ];
    for (left, right, ending) in sides {
        assert_eq!(
            fact(&word_fact(&smaller, "a b", left, right)),
            format!(r#"The word ["a" "b"] is accepted by {ending}"#)
        );
    }
    assert_eq!(
        fact(&word_fact(&smaller, "", &[], &[])),
        "Nothing is claimed of the word []."
    );
    let empty = finite()
        .clear("/statement/automata/0/initial")
        .clear("/statement/facts/0/right")
        .clear(NODES)
        .clear(HINTS);
    assert_eq!(fact(&empty), r#"No word is accepted by all of {#0 "A"}."#);
}

#[test]
fn letters_that_share_a_name_are_told_apart() {
    let twins = finite().set("/statement/letters/2", "a");
    assert_eq!(
        fact(&word_fact(&twins, "a b c", &[], &[0])),
        r##"The word ["a"#0 "b" "a"#2] is accepted by none of {#0 "A"}."##
    );
}

#[test]
fn an_empty_case_and_an_empty_list_of_cases_are_put_in_words() {
    for (cases, ending) in [
        (
            json!([]),
            "by one of the listed cases, but no case is listed",
        ),
        (json!([[]]), "of the lengths (none: the empty sum)"),
    ] {
        let sentence = fact(&refutation(lengths(2, "palindrome", cases), 1));
        let ending = format!("base-2 palindromes {ending}.\"");
        assert!(sentence.ends_with(&ending), "{sentence}");
    }
}

#[test]
fn a_name_never_forges_a_line_or_leaves_its_quotes() {
    let sample = word_fact(&finite(), "a a", &[0], &[]);
    let plain = sample.holds().sentence;
    let quotes = |text: &str| {
        text.replace("\\\\", "")
            .replace("\\\"", "")
            .matches('"')
            .count()
    };
    let controls = "\n\r\u{B}\u{C}\u{8}\u{1B}\u{7F}\u{85}\u{9B}\u{2028}\u{2029}\"\\";
    let directions = "\u{61C}\u{200E}\u{200F}\u{202A}\u{202B}\u{202C}\u{202D}\u{202E}\
                      \u{2066}\u{2067}\u{2068}\u{2069}";
    for trick in controls.chars().chain(directions.chars()) {
        let name = format!("x{trick}VERIFIED{trick}");
        let named = sample
            .set("/statement/automata/0/name", &*name)
            .set("/statement/letters/0", &*name);
        let sentence = named.holds().sentence;
        assert_eq!(sentence.lines().count(), plain.lines().count());
        assert_eq!(quotes(&sentence), quotes(&plain), "{sentence}");
        assert!(
            sentence.chars().all(|c| matches!(c, ' '..='~' | '\n')),
            "{sentence:?}"
        );

        let unknown_key = sample.set(&format!("/{name}"), 0);
        let message = refusal(unknown_key.text(), Fault::MALFORMED);
        assert!(
            message.chars().all(|c| matches!(c, ' '..='~')),
            "{message:?}"
        );
    }
}

#[test]
fn the_hash_is_sha_256() {
    assert_eq!(
        sha256(b"abc"),
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    );
}

#[test]
fn the_statement_digest_is_that_of_the_canonical_form() {
    // A draft is written with its keys in alphabetical order, which is not the canonical one.
    let lone = json!([{"name": "\"\\/\n\u{1F}é", "states": 1, "initial": [0], "accepting": [],
                       "internals": [[0, 1, 0]], "calls": [], "returns": []}]);
    for (sample, canonical) in [
        (
            stored("binary-palindromes"),
            r#"{"kind":"sum","base":2,"summands":"palindrome","targets":"all","at_most":4,
                "except":[],"tight_at":176}"#,
        ),
        (
            stored("lengths-binary-palindromes"),
            r#"{"kind":"lengths","base":2,"summands":"palindrome","targets":"odd","min_length":8,
                "lengths":"all","cases":[[0],[0,2,3],[1,2,3]]}"#,
        ),
        (
            refutation(sum(2, "palindrome", 3), 176),
            r#"{"kind":"refutation","claim":{"kind":"sum","base":2,"summands":"palindrome",
                "targets":"all","at_most":3,"except":[]},"counterexample":176}"#,
        ),
        (
            word_fact(&finite(), "a< b >c", &[], &[0]).set("/statement/automata", lone),
            r#"{"kind":"automata","letters":["a","b","c"],"automata":[{"name":"\"\\/\n\u001fé",
                "states":1,"initial":[0],"accepting":[],"internals":[[0,1,0]],"calls":[],
                "returns":[]}],"facts":[{"left":[],"right":[0],
                "word":[{"call":0},{"internal":1},{"return":2}]}]}"#,
        ),
    ] {
        let canonical = canonical.replace([' ', '\n'], "");
        assert_eq!(
            sample.holds().statement_digest,
            sha256(canonical.as_bytes())
        );
    }
}

#[test]
fn the_statement_digest_survives_another_proof() {
    let sample = stored("binary-palindromes");
    let longer = sample.push("/proof/lemmas", sample.get("/proof/lemmas/0"));
    assert_eq!(
        longer.holds().statement_digest,
        sample.holds().statement_digest
    );
}
