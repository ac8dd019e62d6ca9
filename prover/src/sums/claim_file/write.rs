//! A claim as a TOML file that reads back as the same claim.

use crate::sums::claim::{Claim, Hint, SumClaim};
use crate::sums::claim_file::setting::{PARITIES, SUMMANDS, name_of};
use crate::sums::digits::{has_parity, spell};
use tenet_check::format::{Case, Parity, Summands};

pub fn to_toml(claim: &Claim) -> String {
    match claim {
        Claim::Sum(claim) => sum(claim),
        Claim::Lengths(claim) => {
            let (least, lengths, cases) = (
                claim.min_length,
                name_of(&PARITIES, claim.lengths),
                &claim.cases,
            );
            head(claim.base.into(), claim.summands, claim.targets)
                + &format!("min-length = {least}\nlengths = {lengths:?}\ncases = {cases:?}\n")
        }
    }
}

fn head(base: usize, kind: Summands, targets: Parity) -> String {
    let (kind, targets) = (name_of(&SUMMANDS, kind), name_of(&PARITIES, targets));
    format!("base = {base}\nsummands = {kind:?}\ntargets = {targets:?}\n")
}

fn line(key: &str, value: Option<impl std::fmt::Debug>) -> String {
    value
        .map(|value| format!("{key} = {value:?}\n"))
        .unwrap_or_default()
}

fn sum(claim: &SumClaim) -> String {
    let mut text =
        head(claim.digits.base, claim.digits.kind, claim.targets) + &line("at-most", claim.at_most);
    text += &match &claim.except {
        Some(except) => line("except", Some(except).filter(|except| !except.is_empty())),
        None => line("except", Some("auto")),
    };
    text += &(line("tight-at", claim.tight_at) + &line("effort", claim.effort));
    for Hint {
        region,
        min_length,
        cases,
    } in join_suffixes(claim)
    {
        let word = |digits: Vec<u8>| Some(spell(digits)).filter(|word| !word.is_empty());
        let lengths =
            Some(name_of(&PARITIES, region.lengths)).filter(|_| region.lengths != Parity::All);
        let cases: Vec<String> = cases.iter().map(case).collect();
        text += "\n[[hint]]\n";
        text += &(line("lengths", lengths)
            + &line("prefix", word(region.prefix))
            + &line("suffix", word(region.suffix)));
        text += &(line("min-length", min_length) + &format!("cases = [{}]\n", cases.join(", ")));
    }
    text
}

fn case(Case { offsets, fixed }: &Case) -> String {
    if fixed.is_empty() {
        format!("{offsets:?}")
    } else {
        format!("{{ offsets = {offsets:?}, fixed = {fixed:?} }}")
    }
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
        let last_digit = group[0].region.suffix.len() == 1;
        let digits =
            (0..claim.digits.base).filter(|&digit| !last_digit || has_parity(digit, claim.targets));
        if group[0].region.suffix.is_empty() || group.len() != digits.count() {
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
