//! A statement about sums in English.

use super::format::{Summands::*, *};
use crate::text::join;

pub fn sum(claim: &WideSum) -> String {
    let quota = |&Quota { kind, count }: &Quota| {
        let noun = summand(claim.base, kind) + if count.get() == 1 { "" } else { "s" };
        match (claim.exactly, kind) {
            (false, _) => format!("at most {count} {noun}"),
            (true, Palindrome | Antipalindrome) => format!("exactly {count} positive {noun}"),
            (true, _) => format!("exactly {count} {noun} (of which any may be 0)"),
        }
    };
    let targets = in_class(claim.targets, "natural number");
    let quotas = join(&claim.summands, " and ", quota);
    let mut text = format!("Every {targets} is a sum of {quotas}");
    if !claim.except.is_empty() {
        text = text + ", except exactly " + &join(&claim.except, ", ", u32::to_string);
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
    let length = |&offset: &i8| format!("n{:+}", -i16::from(offset)).replace("+0", "");
    let case = |offsets: &Vec<i8>| match offsets[..] {
        [] => "(none: the empty sum)".to_string(),
        _ => format!("({})", join(offsets, ", ", length)),
    };
    let cases = match claim.cases[..] {
        [] => "by one of the listed cases, but no case is listed".to_string(),
        _ => format!("of the lengths {}", join(&claim.cases, " or ", case)),
    };
    let (least, base) = (claim.min_length, claim.base);
    let targets = in_class(claim.targets, "number") + &format!(" with n digits in base {base}");
    let noun = summand(base, claim.summands);
    format!("For every {lengths} >= {least}, every {targets} is a sum of {noun}s {cases}.")
}

pub fn refutation(claim: &str, number: i64) -> String {
    format!("This claim is false, and fails at the number {number}: \"{claim}\"")
}

fn summand(base: u8, kind: Summands) -> String {
    match kind {
        Palindrome => format!("base-{base} palindrome"),
        Antipalindrome => format!("base-{base} antipalindrome"),
        GeneralizedPalindrome => format!("generalized base-{base} palindrome"),
        GeneralizedAntipalindrome => format!("generalized base-{base} antipalindrome"),
    }
}

fn in_class(Residue { modulus, residue }: Residue, noun: &str) -> String {
    match (modulus.get(), residue) {
        (1, _) => noun.to_string(),
        (2, 0) => format!("even {noun}"),
        (2, _) => format!("odd {noun}"),
        _ => format!("{noun} congruent to {residue} modulo {modulus}"),
    }
}
