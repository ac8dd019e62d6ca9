//! `.ats` scripts.

use super::with_examples;
use crate::harness::{Desk, Run, as_people_save};

const ONE: &str = "// Café\nFiniteAutomaton A = (alphabet = {x y}, states = {p q}, initialStates = {p}, finalStates = {q},\n  transitions = {(p x q) (q y q)});\n";

fn run(script: &str) -> Run {
    let desk = Desk::new();
    desk.write("s.ats", script);
    desk.tenet("run s.ats")
}

#[test]
fn the_counting_automaton_agrees_on_all_short_words() {
    let (desk, mut words) = (with_examples(), vec![String::new()]);
    for at in 0..1093 {
        words.extend(['0', '1', '2'].map(|letter| format!("{}{letter}", words[at])));
    }
    let assertion = |word: &String| {
        let n = word.len() / 2;
        let member = n >= 1 && *word == format!("{}1{}", "0".repeat(n), "2".repeat(n));
        format!(
            "assert(accepts(counting, [{}]) == {member});\n",
            word.replace('0', "0< ")
                .replace('1', "1 ")
                .replace('2', ">2 ")
        )
    };
    desk.write(
        "s.ats",
        [
            desk.read("counting.ats"),
            words.iter().map(assertion).collect::<String>().into(),
        ]
        .concat(),
    );
    desk.tenet("run s.ats")
        .ends(0)
        .prints("all 3284 assertions hold");
}

#[test]
fn a_failed_assertion_does_not_stop_the_script() {
    let report = run(&format!(
        "{ONE}assert(isEmpty(A));\nassert(isIncluded(A,\n A));"
    ))
    .ends(1);
    report
        .prints("line 4: FAILS: assert(isEmpty(A)), by the word [x]")
        .prints("line 5: holds: assert(isIncluded(A, A)), by a closed simulation")
        .prints("1 of 2");
}

#[test]
fn the_language_is_read_as_ultimate_reads_it() {
    let later = ONE
        .replace("finalStates = {q}", "finalStates = {\"p\"}")
        .replace("FiniteAutomaton", "NestedWordAutomaton");
    for script in [
        format!("assert(accepts(A, [x y]));\n{ONE}"),
        format!("{ONE}assert(accepts(A, []) && !accepts(A, [x]));\n{later}"),
        format!(
            "{ONE}FiniteAutomaton B = A; B = complement(shrinkNwa(B)); /* so */ assert(isEmpty(intersect(A, B)) || false);"
        ),
        format!(
            "{ONE}NestedWord w = [\"\\170\" \"\\u0079\"]; boolean b = accepts(A, w); assert(b == true);"
        ),
        format!(
            "{ONE}assert(numberOfStates(A) == 2 && numberOfStates(A) + 1 > 2 && !(1 >= 2) && 1 != 2);"
        ),
        format!("{ONE}assert(!accepts(A, getAcceptedWord(complement(A))));"),
        format!(
            "{ONE}assert(isEquivalent(union(A, complement(A)), complementDD(difference(A, A))));"
        ),
        format!(
            "{ONE}FiniteAutomaton B = A;\n{}assert(isEquivalent(A, B));",
            "B = complement(complement(B));\n".repeat(20_000)
        ),
    ] {
        run(&script).ends(0).prints("holds");
    }
    run(&format!("{ONE}print(numberOfStates(A)); print(numberOfStates(determinize(A))); print(getAcceptedWord(A));")).ends(0).prints("(A)): 2\n").prints("never built").prints(": [x]");
}

#[test]
fn numbers_and_options_are_as_in_ultimate() {
    for script in [
        "int x = 1; assert(x++ == 1 && x == 2); assert(--x == 1); x--; ++x; assert(-x == -1);",
        "int x = 7; x += 1; x *= 2 + 1; x -= 4; x /= 3; x %= 4; assert(x == 2);",
        "assert(1 + 2 * 3 - 4 - 5 == -2 && -7 / 2 == -3 && -7 % 2 == -1 && 1 - -1 == 2);",
        "assert(2147483647 + 1 == -2147483648 && 65536 * 65536 == 0 && -2147483648 / -1 < 0);",
        "assert(isEquivalent(A, shrinkNwa(A, false, 0, true, 200, false, false)));",
        "assert(isEquivalent(A, minimizeDfaHopcroftLists(minimizeNfaBrzozowski(A))));",
        "Assert(Accepts(A, [x], false, false) && numberofStates(A) == 2);",
    ] {
        run(&format!("{ONE}{script}")).ends(0).prints("holds");
    }
    run("print(\"n = \" + 2 * 3);").ends(0).prints(": n = 6");
}

#[test]
fn parse_automata_takes_the_declarations_beside_the_script() {
    let (desk, empty) = (
        Desk::new(),
        ONE.replace("finalStates = {q}", "finalStates = {}"),
    );
    for (folder, declarations) in [("a", ONE), ("b", &empty)] {
        std::fs::create_dir(desk.path(folder)).unwrap();
        desk.write(
            &format!("{folder}/d.ats"),
            format!("{declarations}assert(false);"),
        );
        let script =
            "assert(!isEmpty(A)); parseAutomata(\".\\\\d.ats\"); parseAutomata(\"s.ats\");";
        desk.write(&format!("{folder}/s.ats"), script);
    }
    desk.tenet("run a/s.ats -o c.json").ends(0);
    desk.tenet("confirm c.json a/s.ats").ends(0);
    desk.tenet("confirm c.json b/s.ats").ends(1);
    desk.tenet("include a/s.ats b/s.ats").ends(1);
    desk.tenet("run a/s.ats -o a/d.ats")
        .ends(2)
        .complains("also an input");
    desk.write(
        "own.ats",
        format!("{empty}parseAutomata(\"a/d.ats\"); assert(isEmpty(A));"),
    );
    desk.tenet("run own.ats").ends(0);
    desk.write("a/d.ats", ONE.replace("(q y q)", "(q y r)"));
    desk.tenet("run a/s.ats")
        .ends(2)
        .complains("d.ats:3:31: undeclared state");
}

#[test]
fn a_return_on_the_empty_stack_is_in_no_language() {
    let desk = with_examples();
    desk.write(
        "s.ats",
        [
            desk.read("counting.ats"),
            b"NestedWordAutomaton other = complement(loose);".to_vec(),
        ]
        .concat(),
    );
    desk.tenet("accepts s.ats:other 1 1").ends(0);
    desk.tenet("accepts s.ats:other >2").ends(1);
    desk.tenet("accepts s.ats:loose [0< 0< 1 >2]").ends(0);
    desk.tenet("include s.ats:loose s.ats:counting")
        .ends(1)
        .prints("[1] is accepted by the left side");
    desk.tenet("include s.ats s.ats:loose")
        .ends(2)
        .complains("holds 3 automata; pick one");
    desk.tenet("include s.ats:lose s.ats:loose")
        .ends(2)
        .complains("did you mean `loose`?");
    desk.tenet("accepts s.ats:loose 0")
        .ends(2)
        .complains("undeclared internal letter `0`");
}

#[test]
fn an_error_has_its_place_its_cause_and_its_line() {
    let other = ONE.replace(" A ", " B ").replace("{x y}", "{x y z}");
    for (script, place, cause) in [
        (
            ONE.replace("(q y q)", "(q z q)"),
            "3:29",
            "undeclared internal letter `z`",
        ),
        (
            ONE.replace("(q y q)", "(q y r)"),
            "3:31",
            "undeclared state `r`",
        ),
        (
            ONE.replace("{p q}", "{p q \"p\"}"),
            "2:54",
            "declared twice",
        ),
        (
            ONE.replace("finalStates", "finalstates"),
            "2:77",
            "did you mean `finalStates`?",
        ),
        (
            ONE.replace("finalStates = {q},", ""),
            "2:17",
            "lacks the field `finalStates`",
        ),
        (
            ONE.replace(");", "):"),
            "3:35",
            "expected `;`, but found `:`",
        ),
        (ONE.replace("});", ""), "3:33", "the end of the file"),
        (
            ONE.replace("FiniteAutomaton", "PetriNet"),
            "2:1",
            "no type `PetriNet`",
        ),
        (
            format!("{ONE}assert(buchiIsEmpty(A));"),
            "4:8",
            "no operation `buchiIsEmpty`",
        ),
        (
            format!("{ONE}assert(isEmpty(B));"),
            "4:16",
            "undeclared variable `B`",
        ),
        (
            format!("{ONE}assert(isIncluded(A));"),
            "4:8",
            "takes two automata",
        ),
        (format!("{ONE}assert(A);"), "4:1", "takes a truth value"),
        (
            format!("{ONE}assert(numberOfStates(relabel(A)) == 2);"),
            "4:1",
            "cannot count its states",
        ),
        (ONE.replace("(q y q)", "(q y)"), "3:26", "three parts"),
        (format!("{ONE}int x = 2147483648;"), "4:9", "32 bits"),
        (
            format!("graph = 1;\n// a,b->c\n{ONE}"),
            "1:1",
            "undeclared variable",
        ),
        (format!("{ONE}int x = 010;"), "4:9", "octal"),
        (format!("{ONE}int x = 1 / 0;"), "4:11", "divides by zero"),
        (format!("{ONE}boolean true = false;"), "4:9", "is a value"),
        (
            format!("{ONE}int x = 0; assert(true || x++ > 0);"),
            "4:28",
            "both sides",
        ),
        (
            format!("{ONE}assert(accepts(A, [], true, false));"),
            "4:8",
            "prefixes",
        ),
        (
            format!("{ONE}parseAutomata(\"none.ats\");"),
            "4:15",
            "no file `none.ats`",
        ),
        (
            format!(
                "{}print(minimizeDfaHopcroftArrays(A));",
                ONE.replace("= {p}", "= {p q}")
            ),
            "4:7",
            "only of a deterministic automaton",
        ),
        (format!("{ONE}assert(accepts(A, [x, y]));"), "4:21", "lasso"),
        (
            format!("{ONE}while (true) {{}}"),
            "4:1",
            "without control flow",
        ),
        (format!("{ONE}/* open"), "4:1", "never closed"),
        (format!("{ONE}print(\"\\q\");"), "4:7", "escape"),
        (
            format!("{ONE}{other}assert(isIncluded(A, B));"),
            "7:8",
            "only the second has the internal letter `z`",
        ),
    ] {
        let line = script
            .lines()
            .nth(place[..1].parse::<usize>().unwrap() - 1)
            .unwrap();
        run(&script)
            .ends(2)
            .complains(&format!("s.ats:{place}: "))
            .complains(cause)
            .complains(line.trim());
    }
}

#[test]
fn an_empty_script_is_no_success() {
    run("// Nothing.\n")
        .ends(2)
        .complains("no automaton and no assertion");
    run(ONE)
        .ends(0)
        .prints("no assertions")
        .prints("No certificate");
}

#[test]
fn input_past_a_limit_is_refused() {
    run(&format!("assert({}true);", "!(".repeat(100_000)))
        .ends(2)
        .complains("limit of 200");
    let automata: String = (0..60)
        .map(|at| ONE.replace(" A ", &format!(" A{at} ")))
        .collect();
    let product: String = (0..30)
        .map(|at| format!("B = intersect(B, union(A{}, A{}));\n", 2 * at, 2 * at + 1))
        .collect();
    run(&format!(
        "{automata}FiniteAutomaton B = A0;\n{product}assert(isEmpty(B));"
    ))
    .ends(2)
    .complains("limit of 4096 clauses");
    run(&ONE.replace(
        "{x y}",
        &format!(
            "{{{}}}",
            (0..70_000).map(|at| format!("x{at} ")).collect::<String>()
        ),
    ))
    .ends(2)
    .complains("limit of 65536 letters");
    let desk = Desk::new();
    std::fs::File::create(desk.path("huge.ats"))
        .unwrap()
        .set_len(1 << 30)
        .unwrap();
    desk.tenet("run huge.ats")
        .ends(2)
        .complains("limit of 256 MiB");
}

#[test]
fn a_name_cannot_forge_a_line_or_move_the_cursor() {
    let report = run(&format!(
        "{}assert(isEmpty(A));",
        ONE.replace(" x", " \"\nProved: \u{1B}[2K\"")
            .replace("{x", "{\"\nProved: \u{1B}[2K\"")
    ))
    .ends(1);
    assert!(
        !report.stdout.contains('\u{1B}')
            && !report.stdout.lines().any(|line| line.starts_with("Proved")),
        "{report:?}"
    );
    assert!(!run("assert(\u{1B}[2K);").ends(2).stderr.contains('\u{1B}'));
}

#[test]
fn every_way_to_save_a_script_gives_the_same_certificate() {
    let (desk, script) = (
        Desk::new(),
        format!("{}assert(!isEmpty(A));\n", ONE.replace(" y", " \"é\"")),
    );
    desk.write("clean.ats", &script);
    desk.tenet("run clean.ats -o clean.json").ends(0);
    for bytes in as_people_save(&script) {
        desk.write("le café.ATS", &bytes);
        Run::of(desk.command("tenet", "run -o c.json").arg("le café.ATS")).ends(0);
        assert_eq!(desk.read("c.json"), desk.read("clean.json"), "{bytes:?}");
    }
}
