//! `tenet confirm`.

use super::with_examples;

#[test]
fn a_certificate_is_confirmed_for_its_own_files_only() {
    let desk = with_examples();
    for (command, files, rest) in [
        ("include", "multiples-of-6.mata even.mata", ""),
        ("equivalent", "multiples-of-6.mata even.mata", ""),
        (
            "equivalent",
            "answered-in-the-end.mata answered-at-once.mata",
            "",
        ),
        ("accepts", "even.mata", "1 0"),
        (
            "accepts",
            "answered-at-once.mata",
            "request&grant request&!grant",
        ),
        ("accepts", "counting.ats:loose", "0< 1 >2"),
        ("run", "counting.ats", ""),
        ("include", "--regex a+ [a-c]*", ""),
        ("equivalent", "--regex a+ [a-c]*", ""),
        ("accepts", "--regex \\w+", "naïve\""),
    ] {
        assert!(
            desk.tenet(&format!("{command} {files} {rest} -o c.json"))
                .status
                < 2
        );
        desk.tenet(&format!("confirm c.json {files}"))
            .ends(0)
            .prints("Confirmed");
        desk.tenet("confirm c.json even.mata multiples-of-6.mata")
            .ends(1)
            .prints("Not confirmed");
    }
}

#[test]
fn a_changed_transition_or_a_new_assertion_is_noticed() {
    let desk = with_examples();
    desk.tenet("run counting.ats -o c.json").ends(0);
    desk.tenet("confirm counting.ats c.json")
        .ends(2)
        .complains("the certificate comes first");
    let script = String::from_utf8(desk.read("counting.ats")).unwrap();
    for (changed, status, text) in [
        (
            format!("// A new comment.\n{script}"),
            0,
            "all 4 assertions hold",
        ),
        (
            script.replace("(zeros \"0\" zeros)", ""),
            1,
            "the automaton `counting`",
        ),
        (format!("{script}assert(isEmpty(loose));"), 1, "other facts"),
        (
            format!("{script}assert(accepts(loose, [\"1\"]));"),
            1,
            "other facts",
        ),
    ] {
        desk.write("s.ats", changed);
        desk.tenet("confirm c.json s.ats").ends(status).prints(text);
    }
    desk.write(
        "forged.json",
        String::from_utf8(desk.read("c.json"))
            .unwrap()
            .replace("\"hints\":[0,", "\"hints\":[1,"),
    );
    desk.tenet("confirm forged.json counting.ats")
        .ends(1)
        .prints("does not verify");
}
