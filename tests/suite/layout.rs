//! Imports in the prover point one way.

use crate::harness::root;
use crate::publish::archive::files_below;
use regex::Regex;
use std::collections::{BTreeMap, BTreeSet};

/// Each folder of `prover/src`, and the others that it may use.
const ALLOWED: [(&str, &str); 8] = [
    ("base", ""),
    ("antichain", "base"),
    ("certificate", "base"),
    ("automata", "base antichain certificate"),
    ("sums", "base antichain certificate"),
    ("logic", "base antichain certificate automata"),
    ("publish", "base antichain certificate automata sums logic"),
    (
        "cli",
        "base antichain certificate automata sums logic publish",
    ),
];

type ModulePath = Vec<String>;

/// Each path that this module's code spells from `crate`, `tenet` or `super`, made absolute.
fn paths_in(module: &[String], code: &str) -> Vec<ModulePath> {
    let token = Regex::new(r#"//.*|"(?:[^"\\\n]|\\.)*"|\w+|::|\S"#).unwrap();
    let tokens = Vec::from_iter(token.find_iter(code).map(|found| found.as_str()));
    let (mut rest, mut paths) = (&tokens[..], Vec::new());
    while !rest.is_empty() {
        if let ["crate" | "tenet" | "super", "::", ..] = rest {
            read_tree(&mut rest, module.to_vec(), &mut paths);
        } else {
            rest = &rest[1..];
        }
    }
    paths
}

/// Reads a path such as `a::{b, c::d}`, and notes each of its leaves.
fn read_tree(tokens: &mut &[&str], mut path: ModulePath, paths: &mut Vec<ModulePath>) {
    match *tokens.split_off_first().unwrap() {
        "{" => {
            while tokens[0] != "}" {
                read_tree(tokens, path.clone(), paths);
            }
            *tokens = &tokens[1..];
            return;
        }
        "," => return,
        "crate" | "tenet" => path.clear(),
        "super" => drop(path.pop()),
        name => path.push(name.to_owned()),
    }
    if let ["::", rest @ ..] = *tokens {
        *tokens = rest;
        read_tree(tokens, path, paths);
    } else {
        paths.push(path);
    }
}

/// Each (module, path that it uses). Unit tests, which end their files, do not count.
fn imports() -> Vec<(ModulePath, ModulePath)> {
    let (source, mut imports) = (root().join("prover/src"), Vec::new());
    for file in files_below(&source)
        .iter()
        .filter(|file| file.contains('/'))
    {
        let Some(stem) = file.strip_suffix(".rs") else {
            continue;
        };
        let module = Vec::from_iter(stem.trim_end_matches("/mod").split('/').map(String::from));
        let text = std::fs::read_to_string(source.join(file)).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        imports.extend(
            paths_in(&module, code)
                .into_iter()
                .map(|path| (module.clone(), path)),
        );
    }
    imports
}

#[test]
fn each_spelling_of_an_import_is_seen() {
    let code = "use crate::{a::{b, c}, d}; // crate::no\nuse super::super::e; f(tenet::g::h(\"crate::no\"))";
    let paths = paths_in(&["x".to_owned(), "y".to_owned()], code);
    let paths = Vec::from_iter(paths.iter().map(|path| path.join(" ")));
    assert_eq!(paths, ["a b", "a c", "d", "e", "g h"]);
}

#[test]
fn each_folder_uses_only_those_below_it() {
    let (allowed, imports) = (BTreeMap::from(ALLOWED), imports());
    assert!(
        imports
            .iter()
            .any(|(module, path)| module[0] == "cli" && path[0] == "sums")
    );
    for (module, path) in imports {
        let below = allowed
            .get(&module[0][..])
            .expect("give the new folder its place in ALLOWED");
        let is_allowed = path[0] == module[0] || below.split(' ').any(|folder| folder == path[0]);
        assert!(is_allowed, "{module:?} uses {path:?}");
    }
}

#[test]
fn the_parts_of_a_subject_form_no_cycle() {
    for subject in ["sums", "automata", "logic", "publish"] {
        assert_no_cycle(subject);
    }
}

fn assert_no_cycle(subject: &str) {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, path) in imports() {
        if let ([folder, user, ..], [same, used, ..]) = (&module[..], &path[..])
            && folder == subject
            && same == subject
            && user != used
        {
            uses.entry(user.clone()).or_default().insert(used.clone());
        }
    }
    assert!(!uses.is_empty(), "no import was seen in {subject}");
    // Take away each part that uses none of those that are left.
    while let Some(part) = uses
        .keys()
        .find(|&part| uses[part].iter().all(|used| !uses.contains_key(used)))
    {
        uses.remove(&part.clone());
    }
    assert!(uses.is_empty(), "a cycle lies among {uses:#?}");
}
