//! A claim as a TOML file, or as flags, that reads back as the same claim.

use super::phrase::{write_summands, write_targets};
use super::setting::{PARITIES, SUMMANDS, name_of};
use crate::base::cast::{byte, index};
use crate::sums::case;
use crate::sums::claim::{Claim, Counts, Hint, SumClaim};
use crate::sums::digits::spell;
use tenet_check::format::{Parity, Summands, WideCase};

enum Value {
    Number(usize),
    Text(String),
    Numbers(Vec<u32>),
    Cases(Vec<Vec<i8>>),
}

/// All but the hints.
fn settings(claim: &Claim) -> Vec<(&'static str, Value)> {
    let counts = match claim {
        Claim::Sum(claim) => claim.counts.clone(),
        Claim::Lengths(claim) => Counts::Fewest(claim.summands),
    };
    let mut settings = vec![
        ("base", Value::Number(claim.radix().base)),
        ("summands", Value::Text(write_summands(&counts))),
        ("targets", Value::Text(write_targets(claim.targets()))),
    ];
    match counts {
        Counts::Given(mix) if mix.exactly => settings.push(("exactly", Value::Number(mix.total()))),
        Counts::Given(mix) if mix.only_kind().is_some() => {
            settings.push(("at-most", Value::Number(mix.total())))
        }
        _ => {}
    }
    let number = |key, number: u32| (key, Value::Number(index(number)));
    match claim {
        Claim::Sum(claim) => {
            match &claim.except {
                Some(except) if except.is_empty() => {}
                Some(except) => settings.push(("except", Value::Numbers(except.clone()))),
                None => settings.push(("except", Value::Text("auto".to_owned()))),
            }
            settings.extend(claim.tight_at.map(|target| number("tight-at", target)));
            settings.extend(claim.effort.map(|level| number("effort", level.into())));
        }
        Claim::Lengths(claim) => settings.extend([
            number("min-length", claim.min_length.get().into()),
            (
                "lengths",
                Value::Text(name_of(&PARITIES, claim.lengths).to_owned()),
            ),
            ("cases", Value::Cases(claim.cases.clone())),
        ]),
    }
    settings
}

/// The arguments of `tenet prove`, quoted for a shell. Hints have no flags.
pub fn to_flags(claim: &Claim) -> String {
    fn commas(numbers: &[impl ToString]) -> String {
        Vec::from_iter(numbers.iter().map(ToString::to_string)).join(",")
    }
    let mut flags = Vec::new();
    for (key, value) in settings(claim) {
        match value {
            Value::Number(number) => flags.push(format!("--{key} {number}")),
            Value::Text(text) if text == "all" => {}
            Value::Text(text) if text.contains(' ') => flags.push(format!("--{key} \"{text}\"")),
            Value::Text(text) => flags.push(format!("--{key} {text}")),
            Value::Numbers(numbers) => flags.push(format!("--{key} {}", commas(&numbers))),
            Value::Cases(cases) => {
                flags.extend(cases.iter().map(|case| format!("--case={}", commas(case))))
            }
        }
    }
    flags.join(" ")
}

pub fn to_toml(claim: &Claim) -> String {
    let mut text = String::new();
    for (key, value) in settings(claim) {
        text += &match value {
            Value::Number(number) => line(key, Some(number)),
            Value::Text(text) => line(key, Some(text)),
            Value::Numbers(numbers) => line(key, Some(numbers)),
            Value::Cases(cases) => line(key, Some(cases)),
        };
    }
    if let Claim::Sum(claim) = claim {
        text.extend(
            join_suffixes(claim)
                .into_iter()
                .map(|joined| hint(joined, &claim.counts)),
        );
    }
    text
}

fn line(key: &str, value: Option<impl std::fmt::Debug>) -> String {
    value
        .map(|value| format!("{key} = {value:?}\n"))
        .unwrap_or_default()
}

fn hint(
    Hint {
        region,
        min_length,
        cases,
    }: Hint,
    counts: &Counts,
) -> String {
    let word = |digits: Vec<u8>| Some(spell(digits)).filter(|word| !word.is_empty());
    let lengths =
        Some(name_of(&PARITIES, region.lengths)).filter(|_| region.lengths != Parity::All);
    let case = |case| match counts.only_kind() {
        Some(kind) => of_one_kind(case, kind),
        None => of_several_kinds(case),
    };
    [
        "\n[[hint]]\n".to_owned(),
        line("lengths", lengths),
        line("prefix", word(region.prefix)),
        line("suffix", word(region.suffix)),
        line("min-length", min_length),
        format!(
            "cases = [{}]\n",
            Vec::from_iter(cases.iter().map(case)).join(", ")
        ),
    ]
    .concat()
}

fn of_one_kind(case: &WideCase, kind: Summands) -> String {
    let terms = case.terms.iter().filter(|term| term.kind == kind);
    let offsets = Vec::from_iter(terms.map(|term| term.offset));
    let fixed = case.fixed.iter().filter(|fixed| fixed.kind == kind);
    let fixed = Vec::from_iter(fixed.map(|fixed| fixed.value));
    if fixed.is_empty() {
        format!("{offsets:?}")
    } else {
        format!("{{ offsets = {offsets:?}, fixed = {fixed:?} }}")
    }
}

fn of_several_kinds(case: &WideCase) -> String {
    let used = SUMMANDS
        .iter()
        .filter(|entry| case::kinds(case).any(|kind| kind == entry.1));
    let entries = used.map(|&(name, kind)| format!("{name}s = {}", of_one_kind(case, kind)));
    format!("{{ {} }}", Vec::from_iter(entries).join(", "))
}

/// Where the hints for one prefix agree on all its suffixes, one hint says as much.
fn join_suffixes(claim: &SumClaim) -> Vec<Hint> {
    let mut joined = Vec::new();
    let siblings = |a: &Hint, b: &Hint| {
        let outer = |hint: &Hint| hint.region.suffix.get(1..).map(<[u8]>::to_vec);
        (a.region.lengths, &a.region.prefix, outer(a), &a.cases)
            == (b.region.lengths, &b.region.prefix, outer(b), &b.cases)
    };
    for group in claim.hints.chunk_by(siblings) {
        let outer = group[0].region.suffix.get(1..).unwrap_or_default();
        let possible = (0..byte(claim.radix.base)).map(|digit| [&[digit], outer].concat());
        let possible = possible.filter(|suffix| claim.targets.can_end_in(claim.radix, suffix));
        if !possible.eq(group.iter().map(|hint| hint.region.suffix.clone())) {
            joined.extend_from_slice(group);
        } else {
            let mut hint = group[0].clone();
            hint.region.suffix.remove(0);
            hint.min_length = group.iter().filter_map(|hint| hint.min_length).max();
            joined.push(hint);
        }
    }
    joined
}
