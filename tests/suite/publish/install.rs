//! A new user's way: install, prove, archive, and audit somewhere else.
//!
//! Builds are unoptimised, and keep their dependencies under `target/tmp` for the next run.

use crate::harness::{Desk, Run, root, shipped};
use crate::publish::archive::{files_below, unpack};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

const THEOREM: &str = "Every natural number is a sum of at most 4 base-2 palindromes";

fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Waits for the kept folders, and removes what earlier runs built of Tenet itself.
fn take_turn() -> File {
    let lock = File::create(kept("install.lock")).unwrap();
    lock.lock().unwrap();
    let _ = std::fs::remove_dir_all(kept("repository"));
    for folder in ["install/release/deps", "install/release/build"] {
        let built = kept(folder).read_dir().into_iter().flatten().flatten();
        for entry in built.filter(|entry| entry.file_name().to_string_lossy().contains("tenet")) {
            let path = entry.path();
            (std::fs::remove_file(&path).or_else(|_| std::fs::remove_dir_all(&path))).unwrap();
        }
    }
    lock
}

fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(arguments.split(' '));
    command.env("CARGO_TARGET_DIR", kept("install"));
    command.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    command.env("CARGO_PROFILE_RELEASE_LTO", "off");
    command
}

fn git(folder: &Path, arguments: &str) {
    let mut command = Command::new("git");
    command.args([
        "-c",
        "user.name=test",
        "-c",
        "user.email=",
        "-c",
        "commit.gpgsign=false",
    ]);
    Run::of(command.args(arguments.split(' ')).current_dir(folder)).ends(0);
}

/// Links stay links.
fn copy(source: &Path, target: &Path) {
    if let Ok(link) = source.read_link() {
        #[cfg(unix)]
        std::os::unix::fs::symlink(link, target).unwrap();
        #[cfg(not(unix))]
        std::fs::write(target, link.to_str().unwrap().replace('\\', "/")).unwrap();
    } else if source.is_file() {
        std::fs::copy(source, target).unwrap();
    } else {
        std::fs::create_dir(target).unwrap();
        for name in source.read_dir().unwrap().map(|e| e.unwrap().file_name()) {
            if !["target", ".git", "fuzz"]
                .iter()
                .any(|&other| name == other)
            {
                copy(&source.join(&name), &target.join(&name));
            }
        }
    }
}

/// A repository of the files as they are now, committed or not.
fn repository() -> PathBuf {
    let folder = kept("repository");
    copy(root(), &folder);
    for step in ["init -q", "add -A", "commit -q -m snapshot"] {
        git(&folder, step);
    }
    folder
}

/// `run` is a build with `--verbose`.
fn assert_checks_overflow(run: &Run) {
    let compiles = |line: &&str| line.contains("--crate-name tenet_check");
    let lines = Vec::from_iter(run.stderr.lines().filter(compiles));
    assert!(
        !lines.is_empty() && !run.stderr.contains("warning: profiles"),
        "{run:?}"
    );
    for line in lines {
        assert!(line.contains("-C overflow-checks=on"), "{line}");
    }
}

fn install(desk: &Desk, source: &[&str]) -> Run {
    let mut command = cargo(&desk.path(""), "install --locked --verbose --root .");
    Run::of(command.args(source)).ends(0)
}

/// The installed programs prove and check, and write the archive that a checkout writes.
fn assert_publishes(desk: &Desk) {
    let run = |program: &str, arguments: &str| {
        let mut command = Command::new(desk.path("bin").join(program));
        command.args(arguments.split_whitespace());
        Run::of(command.current_dir(desk.path(""))).ends(0)
    };
    run(
        "tenet",
        "prove --base 2 --summands palindrome --at-most 4 -o p.json",
    );
    run("tenet-check", "p.json").prints(THEOREM);
    run("tenet", "archive p.json -o p.zip");
    desk.tenet("archive p.json -o own.zip").ends(0);
    assert!(desk.read("p.zip") == desk.read("own.zip"));
}

#[test]
#[ignore = "slow"]
fn an_archive_is_audited_offline_and_has_no_dot_file_to_lose() {
    let (author, referee) = (Desk::new(), Desk::new());
    let mut archive = author.command("tenet", "archive -o p.zip --json --vendor");
    let made = Run::of(archive.arg(shipped("binary-palindromes")))
        .ends(0)
        .json();
    let folder = referee.path("the proof");
    unpack(&author.path("p.zip"), &folder);
    for name in files_below(&folder) {
        assert!(!format!("/{name}").contains("/."), "{name}");
    }
    let audit = || {
        let command = made["command"].as_str().unwrap();
        let mut audit = cargo(&folder, command.strip_prefix("cargo ").unwrap());
        // With a home that is empty, Cargo has nothing but the archive to build from.
        audit.env("CARGO_HOME", referee.path("home"));
        audit.env("CARGO_NET_OFFLINE", "true");
        audit.env("CARGO_TERM_VERBOSE", "true");
        Run::of(audit.env_remove("CARGO_TARGET_DIR"))
    };
    assert_checks_overflow(&audit().ends(0).prints(THEOREM));

    let path = folder.join("certificates/binary-palindromes.json");
    let text = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, text.replace("\"at_most\":4", "\"at_most\":3")).unwrap();
    assert_eq!(audit().ends(1).complains("NOT VERIFIED").stdout, "");
}

#[test]
#[ignore = "slow"]
fn both_programs_install_from_git_and_need_no_checkout() {
    let (_turn, desk) = (take_turn(), Desk::new());
    let url = format!("file://{}", repository().display());
    assert_checks_overflow(&install(&desk, &["--git", &url, "tenet-check"]));
    install(&desk, &["--git", &url, "tenet"]);
    std::fs::remove_dir_all(kept("repository")).unwrap();
    assert_publishes(&desk);
}

#[test]
#[ignore = "slow"]
fn the_packages_install_and_write_the_same_archive() {
    let (_turn, desk, build) = (take_turn(), Desk::new(), Desk::new());
    let mut package = cargo(&repository(), "package --no-verify -p tenet-check -p tenet");
    Run::of(package.env("CARGO_TARGET_DIR", build.path("target"))).ends(0);
    let packed = build.path("target/package");
    for name in files_below(&packed)
        .iter()
        .filter(|name| !name.contains('/'))
    {
        let mut tar = Command::new("tar");
        Run::of(
            tar.arg("-xmzf")
                .arg(packed.join(name))
                .current_dir(desk.path("")),
        )
        .ends(0);
    }
    std::fs::remove_dir_all(kept("repository")).unwrap();
    let [prover, checker] =
        ["tenet", "tenet-check"].map(|name| format!("{name}-{}", env!("CARGO_PKG_VERSION")));
    assert_checks_overflow(&install(&desk, &["--path", &checker]));
    // No registry has the checker, so the package beside it stands in.
    let patch = format!("patch.crates-io.tenet-check.path={:?}", desk.path(&checker));
    let mut relock = cargo(&desk.path(&prover), "update tenet-check --config");
    Run::of(relock.arg(&patch)).ends(0);
    install(&desk, &["--path", &prover, "--config", &patch]);
    assert_publishes(&desk);
}
