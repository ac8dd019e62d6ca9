//! Small files in `files/` that are easy to misread, each with its right result.

use super::with_files;
use crate::harness::{Desk, Run};

fn desk() -> Desk {
    with_files("tests/suite/automata/files")
}

#[test]
fn each_file_gets_its_verdict_and_a_certificate_about_itself() {
    let desk = desk();
    for (command, files, status) in [
        ("include", "empty-word.mata comment-after-final.mata", 1),
        ("include", "comment-after-move.mata nothing.mata", 1),
        ("include", "comment-touching.mata nothing-bits.mata", 1),
        ("include", "final-true.mata nothing-bits.mata", 1),
        ("include", "final-in-brackets.mata nothing.mata", 1),
        ("include", "final-without-spaces.mata nothing-bits.mata", 1),
        ("include", "and-before-target.mata nothing-bits.mata", 1),
        ("include", "and-touching-target.mata nothing-bits.mata", 1),
        ("accepts", "epsilon-formula.mata", 0),
        ("include", "utf.mata utf.mata", 0),
        ("include", "utf.mata not-letters.mata", 0),
        ("include", "digits.mata not-letters.mata", 0),
        ("include", "not-letters.mata digits.mata", 1),
        ("run", "loads.ats", 0),
        ("run", "heuristic.ats", 0),
        ("run", "option.ats", 0),
    ] {
        desk.tenet(&format!("{command} {files} -o c.json"))
            .ends(status);
        desk.tenet(&format!("confirm c.json {files}")).ends(0);
    }
    desk.tenet("run minus.ats").ends(0);
    desk.tenet("run overflow.ats").ends(1);
}

#[test]
fn a_refusal_names_its_cause_and_suggests_no_other_meaning() {
    let desk = desk();
    for (arguments, cause) in [
        (
            "include two-targets.mata nothing-bits.mata",
            "ends in one state",
        ),
        (
            "include alternating.mata alternating.mata",
            "alternating automata",
        ),
        (
            "include nothing.mata digits.mata",
            "its letters are explicit",
        ),
        ("include a*b (a|b)*", "add --regex"),
        ("run finite-only.ats", "is for finite automata"),
        ("run short-return.ats", "a return has four parts"),
    ] {
        let run = desk.tenet(arguments).ends(2).complains(cause);
        assert!(!run.stderr.contains("did you mean"), "{run:?}");
    }
}

#[test]
fn an_assertion_about_a_size_leaves_the_others_answered() {
    let desk = desk();
    desk.tenet("run size.ats -o c.json")
        .ends(2)
        .prints("line 2: holds")
        .prints("line 3: NOT ANSWERED")
        .complains("size.ats:3:1: ");
    desk.check("c.json").ends(0);
    let object = desk.tenet("run size.ats --json").ends(2).json();
    assert_eq!(object["verdict"], "unknown");
    assert_eq!(object["assertions"][0]["verdict"], "proved");
}

#[test]
fn accepts_shows_the_word_that_was_asked() {
    let desk = desk();
    let mut command = desk.command("tenet", "accepts either-label.mata -o c.json");
    Run::of(command.arg("a1 & a2 & !a3"))
        .ends(0)
        .prints("[\"a1 & a2 & !a3\"]");
    desk.check("c.json").ends(0).prints("\"a1 & a2 & !a3\"");
    desk.tenet("confirm c.json either-label.mata").ends(0);
    let run = desk
        .tenet("accepts either-label.mata a1&a2 a1&a3 a1&a2 --json")
        .ends(1);
    assert_eq!(
        run.json()["counterexample"],
        serde_json::json!(["a1&a2", "a1&a3", "a1&a2"])
    );
    desk.tenet("accepts digits.mata 7 -o c.json")
        .ends(0)
        .prints("[7]");
    desk.tenet("confirm c.json digits.mata").ends(0);
    desk.tenet("accepts digits.mata x").ends(1).prints("[x]");
}

#[test]
fn another_format_is_called_by_its_name() {
    let desk = desk();
    let graph = String::from_utf8(desk.read("graph.dot")).unwrap();
    for (text, format) in [
        (&graph[..], "DOT"),
        ("/* drawn */ strict digraph { a -> b }", "DOT"),
        (
            "# NFA\nOps a:1 x:0\nAutomaton A\nStates q\nFinal States q\nTransitions\nx -> q",
            "Timbuk",
        ),
        ("# squares\neval none \"Ai i>=0\";", "Walnut"),
        ("[0]\na,[0]->[1]\n[1]", ".ba"),
        ("HOA: v1\nStates: 1\n--BODY--\n--END--", "HOA"),
        (
            "<?xml version=\"1.0\"?><structure><type>fa</type></structure>",
            "JFLAP",
        ),
    ] {
        for name in ["other", "other.mata", "other.ats"] {
            desk.write(name, text);
            for arguments in [
                format!("include {name} nothing.mata"),
                format!("run {name}"),
            ] {
                desk.tenet(&arguments)
                    .ends(2)
                    .complains(format)
                    .complains(".mata files and .ats scripts");
            }
        }
    }
}
