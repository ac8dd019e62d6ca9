//! A statement about sums in English.

use super::format::{Parity, Quota, Residue, Summands, WideLengths, WideSum};
use crate::text::join;

pub fn sum(claim: &WideSum) -> String {
    let quota = |&Quota { kind, count }: &Quota| {
        let noun = summands(claim.base, kind);
        match (claim.exactly, kind.is_plain()) {
            (false, _) => format!("at most {count} {noun}"),
            (true, true) => format!("exactly {count} positive {noun}"),
            (true, false) => format!("exactly {count} {noun} (of which any may be 0)"),
        }
    };
    let targets = targets(claim.targets, "natural number");
    let quotas = join(&claim.summands, " and ", quota);
    let mut text = format!("Every {targets} is a sum of {quotas}");
    if !claim.except.is_empty() {
        text += ", except exactly ";
        text += &join(&claim.except, ", ", u32::to_string);
    }
    match (claim.tight_at, &claim.summands[..]) {
        (None, _) => format!("{text}."),
        (Some(number), [only]) => format!("{text}; {number} needs {}.", only.count),
        (Some(number), _) => format!("{text}; {number} needs all of them."),
    }
}

pub fn lengths(claim: &WideLengths) -> String {
    let lengths = match claim.lengths {
        Parity::All => "n",
        Parity::Even => "even n",
        Parity::Odd => "odd n",
    };
    let length = |&offset: &i8| match offset {
        0 => "n".to_string(),
        _ => format!("n{:+}", -i16::from(offset)),
    };
    let case = |offsets: &Vec<i8>| match offsets[..] {
        [] => "(none: the empty sum)".to_string(),
        _ => format!("({})", join(offsets, ", ", length)),
    };
    let cases = match claim.cases[..] {
        [] => "by one of the listed cases, but no case is listed".to_string(),
        _ => format!("of the lengths {}", join(&claim.cases, " or ", case)),
    };
    let (least, base) = (claim.min_length, claim.base);
    let (targets, noun) = (
        targets(claim.targets, "number"),
        summands(base, claim.summands),
    );
    format!(
        "For every {lengths} >= {least}, every {targets} with n digits in base {base} \
         is a sum of {noun} {cases}."
    )
}

pub fn refutation(claim: &str, number: u32) -> String {
    format!("This claim is false, and fails at the number {number}: \"{claim}\"")
}

fn summands(base: u8, kind: Summands) -> String {
    match kind {
        Summands::Palindrome => format!("base-{base} palindromes"),
        Summands::Antipalindrome => format!("base-{base} antipalindromes"),
        Summands::GeneralizedPalindrome => format!("generalized base-{base} palindromes"),
        Summands::GeneralizedAntipalindrome => format!("generalized base-{base} antipalindromes"),
    }
}

fn targets(Residue { modulus, residue }: Residue, noun: &str) -> String {
    match (modulus.get(), residue) {
        (1, _) => noun.to_string(),
        (2, 0) => format!("even {noun}"),
        (2, _) => format!("odd {noun}"),
        _ => format!("{noun} congruent to {residue} modulo {modulus}"),
    }
}
