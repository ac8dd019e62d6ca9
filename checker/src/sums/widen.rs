//! `sum`, `lengths` and their lemmas as special cases of the wide kinds. The sentence is composed
//! from the wide statement, so a mistake here could not make the checker print a false one.

use super::*;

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
    let modulus = NonZeroU16::new(if parity == Parity::All { 1 } else { 2 }).unwrap();
    let residue = if parity == Parity::Odd { 1 } else { 0 };
    meaningful(u16::from(base) % modulus == 0, "a parity in base", base)?;
    Ok(Residue { modulus, residue })
}

pub fn lemmas(kind: Summands, lemmas: &[Lemma]) -> Vec<WideLemma> {
    let case = |case: &Case| WideCase {
        terms: Vec::from_iter(case.offsets.iter().map(|&offset| Term { kind, offset })),
        fixed: Vec::from_iter(case.fixed.iter().map(|&value| Fixed { kind, value })),
    };
    let node = |node: &Node| WideNode {
        from: node.from,
        class: (NonZeroU16::MIN, 0, 0),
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
