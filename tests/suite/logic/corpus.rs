//! Other people's scripts with Walnut's results, under `walnut` in the folder `TENET_CORPUS`.

use super::machine::Machine;
use crate::harness::{Desk, Run};
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Past the test harness's capture, so that it is always seen.
fn tell(text: &str) {
    let line = format!("{text}\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

/// As the table spells it.
fn spelled(result: &Value) -> String {
    match (result["value"].as_bool(), result["states"].as_u64()) {
        (Some(value), _) => value.to_string().to_uppercase(),
        (_, Some(states)) => states.to_string(),
        _ => result["error"].to_string(),
    }
}

/// For each formula that Walnut answered, whether Tenet's answer is the same.
fn compare(folder: &Path, rows: &[Vec<&str>]) -> Vec<bool> {
    let desk = Desk::new();
    let mut command = desk.command(
        "tenet",
        "decide --json --keep-going --no-witnesses --results out",
    );
    let object = Run::of(command.arg(folder.join("script.txt"))).json();
    let results = object["results"]
        .as_array()
        .unwrap_or_else(|| panic!("{}: {object}", folder.display()));
    assert!(
        results.iter().all(|result| !result["error"].is_null())
            || object["certificate"]["checked"] == true
    );
    let (mut agreements, mut rest) = (Vec::new(), results.iter());
    for row in rows
        .iter()
        .filter(|row| ["eval", "def", "?"].contains(&row[2]))
    {
        // Walnut loses some formulas behind comments, with a row `?` or with none.
        let result = rest
            .find(|result| row[2] == "?" || result["name"] == row[3])
            .unwrap();
        let (name, walnut, tenet) = (row[3], row[4], spelled(result));
        if ["ERROR", "unknown"].contains(&walnut) {
            continue;
        }
        assert!(
            walnut == tenet || !result["value"].is_boolean(),
            "{row:?}: {tenet}"
        );
        // A later command of the same name has replaced the file.
        let is_kept = result["states"].is_u64() && rest.clone().all(|later| later["name"] != name);
        let written =
            std::fs::read_to_string(folder.join(format!("Expected/{:0>3}_{name}.txt", row[1])));
        let same_words = written.ok().filter(|_| is_kept).is_none_or(|text| {
            Machine::read(&text).agrees_with(&Machine::read(
                &desk.text(&format!("out/Result/{name}.txt")),
            ))
        });
        agreements.push(walnut == tenet && same_words);
        if walnut != tenet || !same_words {
            tell(&format!(
                "{} {name}: Walnut {walnut}, Tenet {tenet}, the same words: {same_words}",
                row[0]
            ));
        }
    }
    agreements
}

#[test]
#[ignore = "slow"]
fn nine_formulas_in_ten_have_walnuts_result_and_none_the_opposite() {
    let Some(folder) =
        std::env::var_os("TENET_CORPUS").map(|corpus| PathBuf::from(corpus).join("walnut"))
    else {
        return tell("skipped Walnut's scripts: TENET_CORPUS is not set");
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows = table
        .lines()
        .skip(1)
        .map(|row| Vec::from_iter(row.split('\t')));
    // Walnut's own tests are mostly about negative bases and digit strings.
    let rows = Vec::from_iter(rows.filter(|row| !row[0].contains("itest-")));
    let scripts = rows.chunk_by(|a, b| a[0] == b[0]);
    let agreements =
        Vec::from_iter(scripts.flat_map(|rows| compare(&folder.join(rows[0][0]), rows)));
    let same = agreements.iter().filter(|&&same| same).count();
    tell(&format!(
        "{same} of {} formulas have Walnut's result",
        agreements.len()
    ));
    assert!(same > 0 && 10 * same >= 9 * agreements.len());
}
