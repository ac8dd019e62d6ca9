//! The parts of a claim in English. A sentence that has been checked is the checker's own.

use crate::sums::digits::Radix;
use crate::sums::mix::Mix;
use crate::sums::targets::Targets;
use crate::sums::theorem::Theorem;
use tenet_check::format::{Parity, Quota, Summands};

pub fn kind(kind: Summands) -> &'static str {
    match kind {
        Summands::Palindrome => "palindrome",
        Summands::Antipalindrome => "antipalindrome",
        Summands::GeneralizedPalindrome => "generalized palindrome",
        Summands::GeneralizedAntipalindrome => "generalized antipalindrome",
    }
}

/// Such as "even", or "≡ 1 (mod 3)".
pub fn condition(targets: Targets) -> String {
    match targets.parity() {
        Some(Parity::Even) => "even".to_owned(),
        Some(Parity::Odd) => "odd".to_owned(),
        _ => format!("≡ {} (mod {})", targets.residue, targets.modulus),
    }
}

/// Such as "even numbers", or "numbers ≡ 1 (mod 3)".
pub fn numbers(targets: Targets) -> String {
    match targets.parity() {
        Some(Parity::All) => "numbers".to_owned(),
        Some(_) => format!("{} numbers", condition(targets)),
        None => format!("numbers {}", condition(targets)),
    }
}

pub fn bound(mix: &Mix) -> &'static str {
    if mix.exactly { "exactly" } else { "at most" }
}

pub fn plural(count: usize) -> &'static str {
    if count == 1 { "" } else { "s" }
}

/// Such as "at most 2 base-3 palindromes and at most 1 base-3 antipalindrome".
pub fn mix(radix: Radix, mix: &Mix) -> String {
    let quota = |quota: &Quota| {
        let (bound, count, name) = (bound(mix), quota.count, kind(quota.kind));
        let ending = plural(count.get().into());
        format!("{bound} {count} base-{} {name}{ending}", radix.base)
    };
    Vec::from_iter(mix.quotas.iter().map(quota)).join(" and ")
}

pub fn sentence(theorem: &Theorem) -> String {
    let (radix, targets) = (theorem.radix(), numbers(theorem.targets()));
    match theorem {
        Theorem::Sum(claim) => {
            let mut text = format!("All {targets} are sums of {}", mix(radix, &Mix::of(claim)));
            if !claim.except.is_empty() {
                let listed = Vec::from_iter(claim.except.iter().map(u32::to_string));
                text += &format!(", except exactly {}", listed.join(", "));
            }
            text.extend(
                claim
                    .tight_at
                    .map(|number| format!("; {number} needs all of them")),
            );
            text + "."
        }
        Theorem::Lengths(claim) => {
            let length = |&offset: &i8| match offset {
                0 => "n".to_owned(),
                _ => format!("n{:+}", -i16::from(offset)),
            };
            let case = |offsets: &Vec<i8>| Vec::from_iter(offsets.iter().map(length)).join(", ");
            format!(
                "For all {} n >= {}, all {targets} of n digits are sums of base-{} {}s of the lengths ({}).",
                numbers(claim.lengths.into()),
                claim.min_length,
                radix.base,
                kind(claim.summands),
                Vec::from_iter(claim.cases.iter().map(case)).join(") or (")
            )
        }
    }
}
