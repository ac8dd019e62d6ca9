//! Other people's automata, in the folder that `TENET_CORPUS` names.

use crate::harness::{Desk, Run};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

fn unpacked(desk: &Desk, path: &Path) -> PathBuf {
    if path.extension().is_none_or(|extension| extension != "gz") {
        return path.to_owned();
    }
    let name = path.file_stem().unwrap().to_str().unwrap();
    desk.write(
        name,
        Run::of(Command::new("gzip").arg("-dc").arg(path))
            .ends(0)
            .stdout,
    );
    desk.path(name)
}

/// Past the test harness's capture, so that it is always seen.
fn tell(text: &str) {
    std::io::stderr()
        .write_all(format!("{text}\n").as_bytes())
        .unwrap();
}

#[test]
fn each_row_ends_with_its_status_and_a_certificate_that_verifies() {
    let Some(folder) = std::env::var_os("TENET_CORPUS").map(PathBuf::from) else {
        return tell("skipped the corpus: TENET_CORPUS is not set");
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let (desk, fields) = (Desk::new(), row.split('\t').collect::<Vec<_>>());
        let files: Vec<PathBuf> = fields[1..3]
            .iter()
            .filter(|name| !name.is_empty())
            .map(|name| unpacked(&desk, &folder.join(name)))
            .collect();
        let (status, note): (i32, _) = (
            fields[3].parse().unwrap(),
            fields.get(5).copied().unwrap_or_default(),
        );
        let arguments = format!("{} --no-check -o c.json", fields[0]);
        let run = Run::of(desk.command("tenet", &arguments).args(&files));
        assert_eq!(run.status, status, "{row}\n{run:?}");
        if status != 2 {
            desk.check("c.json").ends(0);
            Run::of(desk.command("tenet", "confirm c.json").args(&files)).ends(0);
        }
        // Where the note gives a shortest word or an undeclared letter, so must the output.
        if let Some((_, word)) = note
            .split_once("shortest counterexample: ")
            .or(note.split_once("only counterexample: "))
        {
            let shown = run
                .stdout
                .split_once("the word [")
                .unwrap()
                .1
                .split_once(']')
                .unwrap()
                .0;
            assert_eq!(shown.split(' ').count(), word.split(' ').count(), "{row}");
        } else if let Some((_, letter)) = note.split_once("undeclared letter ") {
            run.complains(&format!("letter `{letter}`"));
        }
    }
}
