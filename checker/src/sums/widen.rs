//! `sum`, `lengths` and their lemmas as special cases of the wide kinds. The sentence is composed
//! from the wide statement, so a mistake here could not make the checker print a false one.

use super::format::*;
use crate::error::{Fault, Result, at, require};
use std::num::NonZeroU16;

const ONE: NonZeroU16 = NonZeroU16::MIN;

pub fn sum(claim: &Sum) -> Result<WideSum> {
    let (kind, count) = (claim.summands, claim.at_most);
    Ok(WideSum {
        base: claim.base,
        summands: vec![Quota { kind, count }],
        exactly: false,
        targets: targets(claim.base, claim.targets)?,
        except: claim.except.clone(),
        tight_at: claim.tight_at,
    })
}

pub fn lengths(claim: &Lengths) -> Result<WideLengths> {
    Ok(WideLengths {
        base: claim.base,
        summands: claim.summands,
        targets: targets(claim.base, claim.targets)?,
        min_length: claim.min_length,
        lengths: claim.lengths,
        cases: claim.cases.clone(),
    })
}

/// These kinds allow a parity only in an even base.
fn targets(base: u8, parity: Parity) -> Result<Residue> {
    let allowed = parity == Parity::All || base.is_multiple_of(2);
    require(allowed, Fault::MEANINGLESS).map_err(at("these targets in base", base))?;
    let (modulus, residue) = match parity {
        Parity::All => (ONE, 0),
        Parity::Even => (ONE.saturating_add(1), 0),
        Parity::Odd => (ONE.saturating_add(1), 1),
    };
    Ok(Residue { modulus, residue })
}

pub fn lemmas(kind: Summands, lemmas: &[Lemma]) -> Vec<WideLemma> {
    let case = |case: &Case| WideCase {
        terms: Vec::from_iter(case.offsets.iter().map(|&offset| Term { kind, offset })),
        fixed: Vec::from_iter(case.fixed.iter().map(|&value| Fixed { kind, value })),
    };
    let node = |node: &Node| WideNode {
        from: node.from,
        class: (ONE, 0, 0),
        states: node.states.clone(),
        next: node.next.clone(),
    };
    Vec::from_iter(lemmas.iter().map(|lemma| WideLemma {
        lengths: lemma.lengths,
        cases: lemma.cases.iter().map(case).collect(),
        states: lemma.states.clone(),
        first: lemma.first.clone(),
        nodes: lemma.nodes.iter().map(node).collect(),
    }))
}
