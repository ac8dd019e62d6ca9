//! The theorems in `certificates/logic`.

use crate::harness::{Desk, Run, binary, root};
use std::path::PathBuf;
use std::process::Command;

/// Each script's one false sentence, if it has one, is its theorem.
const THEOREMS: [(&str, &[&str]); 6] = [
    ("evil-sums", &[]),
    ("fibonacci-fourth-power", &["has_fourth_power"]),
    ("thue-morse-overlap", &["has_overlap"]),
    ("thue-morse-squares", &[]),
    ("tribonacci-cubes", &[]),
    ("tribonacci-fourth-power", &["has_fourth_power"]),
];

fn file(name: &str) -> PathBuf {
    root().join("certificates/logic").join(name)
}

#[test]
fn each_certificate_is_about_its_script() {
    for (name, falsehoods) in THEOREMS {
        let files = ["json", "txt"].map(|ending| file(&format!("{name}.{ending}")));
        let object = Run::of(Desk::new().command("tenet", "confirm --json").args(files))
            .ends(0)
            .json();
        let results = object["results"].as_array().unwrap();
        let false_ones = results.iter().filter(|result| result["value"] == false);
        assert_eq!(
            Vec::from_iter(false_ones.map(|result| &result["name"])),
            falsehoods
        );
        assert!(results.last().unwrap()["value"].is_boolean());
    }
}

#[test]
#[ignore = "slow"]
fn the_certificates_are_remade_byte_for_byte() {
    let desk = Desk::new();
    Run::of(
        Command::new("sh")
            .arg(file("remake.sh"))
            .arg(binary("tenet"))
            .arg(desk.path(".")),
    )
    .ends(0);
    let sums = desk.text("SHA256SUMS");
    assert_eq!(sums, std::fs::read_to_string(file("SHA256SUMS")).unwrap());
    assert_eq!(sums.lines().count(), THEOREMS.len());
    for (name, _) in THEOREMS {
        let name = format!("{name}.json");
        assert!(
            desk.read(&name) == std::fs::read(file(&name)).unwrap(),
            "{name} differs"
        );
    }
}
