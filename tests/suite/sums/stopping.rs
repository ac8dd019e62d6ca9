//! A search that is stopped keeps its work, and says what it is doing until then.

use crate::harness::{Desk, Run, binary};
use std::process::{Command, Stdio};

/// It settles some digits at once, and others never.
const HARD: &str =
    "--base 5 --summands antipalindrome --targets even --at-most 3 --except auto --effort 9";

fn hints(desk: &Desk, name: &str) -> Vec<String> {
    let text = String::from_utf8(desk.read(name)).unwrap();
    text.split("[[hint]]")
        .skip(1)
        .map(|hint| hint.trim().to_owned())
        .collect()
}

#[test]
fn a_time_limit_loses_none_of_the_hints_that_the_search_was_given() {
    let desk = Desk::new();
    let first = HARD.replace("--effort 9", "--effort 1");
    desk.tenet(&format!("prove {first} --save-claim a.toml"))
        .ends(3);
    assert!(!hints(&desk, "a.toml").is_empty());
    desk.tenet("prove a.toml --effort 9 --time-limit 0 --save-claim b.toml")
        .ends(3)
        .prints("go on with: tenet prove b.toml");
    assert_eq!(hints(&desk, "b.toml"), hints(&desk, "a.toml"));
}

/// Reads the progress line on a terminal, which util-linux's `script` lends, and then types Ctrl-C.
#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_saves_the_cases_that_progress_has_shown() {
    use std::io::{Read, Write};
    let desk = Desk::new();
    let job = format!(
        "exec {} prove {HARD} --threads 1 --time-limit 120 --save-claim a.toml",
        binary("tenet").display()
    );
    let mut script = Command::new("script");
    script
        .args(["-qec", &job, "/dev/null"])
        .current_dir(desk.path(""));
    let mut child = script
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut keys, mut screen) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut shown = Vec::new();
    while !shown.ends_with(b"prefixes closed") {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    keys.write_all(b"\x03").unwrap();
    screen.read_to_end(&mut shown).unwrap();
    let status = child.wait().unwrap().code().unwrap();
    let (stdout, stderr) = (String::from_utf8(shown).unwrap(), String::new());
    let run = Run {
        status,
        stdout,
        stderr,
    };
    run.ends(130)
        .prints(" s: cases, ")
        .prints("claim saved: a.toml");
    assert!(!hints(&desk, "a.toml").is_empty());
    let resumed = desk.tenet("prove a.toml --effort 1").ends(3);
    assert_eq!(resumed.prints("Still open").stderr, "");
}
