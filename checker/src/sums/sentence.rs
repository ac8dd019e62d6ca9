//! A statement about sums in English.

use super::format::{Lengths, Parity, Refutation, Sum, Summands};
use crate::format::Statement;
use crate::text::join;

pub fn refutation(refuted: &Refutation) -> String {
    let claim = match &*refuted.claim {
        Statement::Sum(claim) => sum(claim),
        Statement::Lengths(claim) => lengths(claim),
        _ => unreachable!("S9 refutes no other kind"),
    };
    let number = refuted.counterexample;
    format!("This claim is false, and fails at the number {number}: \"{claim}\"")
}

pub fn sum(claim: &Sum) -> String {
    let (targets, count) = (parity(claim.targets), claim.at_most);
    let kind = summands(claim.base, claim.summands);
    let mut text = format!("Every {targets}natural number is a sum of at most {count} {kind}");
    if !claim.except.is_empty() {
        let listed = join(&claim.except, ", ", u32::to_string);
        text += &format!(", except exactly {listed}");
    }
    let tight = claim.tight_at.map(|n| format!("; {n} needs {count}"));
    text + &tight.unwrap_or_default() + "."
}

pub fn lengths(claim: &Lengths) -> String {
    let (lengths, targets) = (parity(claim.lengths), parity(claim.targets));
    let (least, base) = (claim.min_length, claim.base);
    let kind = summands(base, claim.summands);
    let length = |&d: &i8| format!("n{:+}", -i16::from(d)).replace("+0", "");
    let case = |offsets: &Vec<i8>| format!("({})", join(offsets, ", ", length));
    let cases = join(&claim.cases, " or ", case);
    format!(
        "For every {lengths}n >= {least}, every {targets}number with n digits in base {base} \
         is a sum of {kind} of the lengths {cases}."
    )
}

fn summands(base: u8, kind: Summands) -> String {
    match kind {
        Summands::Palindrome => format!("base-{base} palindromes"),
        Summands::Antipalindrome => format!("base-{base} antipalindromes"),
        Summands::GeneralizedPalindrome => format!("generalized base-{base} palindromes"),
        Summands::GeneralizedAntipalindrome => format!("generalized base-{base} antipalindromes"),
    }
}

fn parity(parity: Parity) -> &'static str {
    match parity {
        Parity::All => "",
        Parity::Even => "even ",
        Parity::Odd => "odd ",
    }
}
