//! A statement about sums, and its lemmas, in the one form that the prover works with.
//!
//! That is the format's wide form. The narrow kinds are widened on reading, and a theorem that a
//! narrow kind can express is written as that kind, so that its digest has one value.

use crate::base::cast::index;
use crate::sums::case;
use crate::sums::digits::{Radix, has_parity};
use crate::sums::targets::Targets;
use tenet_check::format::{
    Case, Fixed, Lemma, Lengths, Node, Parity, Proof, Quota, Statement, Sum, Summands, WideCase,
    WideLemma, WideLengths, WideNode, WideSum,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Theorem {
    Sum(WideSum),
    Lengths(WideLengths),
}

impl Theorem {
    pub fn of(statement: &Statement) -> Option<Self> {
        Some(match statement {
            Statement::WideSum(claim) => Self::Sum(claim.clone()),
            Statement::WideLengths(claim) => Self::Lengths(claim.clone()),
            Statement::Sum(claim) => Self::Sum(WideSum {
                base: claim.base,
                summands: vec![Quota {
                    kind: claim.summands,
                    count: claim.at_most,
                }],
                exactly: false,
                targets: Targets::from(claim.targets).into(),
                except: claim.except.clone(),
                tight_at: claim.tight_at,
            }),
            Statement::Lengths(claim) => Self::Lengths(WideLengths {
                base: claim.base,
                summands: claim.summands,
                targets: Targets::from(claim.targets).into(),
                min_length: claim.min_length,
                lengths: claim.lengths,
                cases: claim.cases.clone(),
            }),
            _ => return None,
        })
    }

    pub fn radix(&self) -> Radix {
        match self {
            Self::Sum(claim) => Radix::new(claim.base),
            Self::Lengths(claim) => Radix::new(claim.base),
        }
    }

    pub fn kinds(&self) -> Vec<Summands> {
        match self {
            Self::Sum(claim) => claim.summands.iter().map(|quota| quota.kind).collect(),
            Self::Lengths(claim) => vec![claim.summands],
        }
    }

    pub fn targets(&self) -> Targets {
        match self {
            Self::Sum(claim) => claim.targets.into(),
            Self::Lengths(claim) => claim.targets.into(),
        }
    }

    pub fn speaks_of_length(&self, n: usize) -> bool {
        match self {
            Self::Sum(_) => true,
            Self::Lengths(claim) => {
                n >= claim.min_length.get().into() && has_parity(n, claim.lengths)
            }
        }
    }

    /// Whether the number is given as an exception.
    pub fn lists(&self, number: usize) -> bool {
        matches!(self, Self::Sum(claim) if claim.except.iter().any(|&e| index(e) == number))
    }

    /// The narrow kinds know a parity only in an even base.
    fn narrow_targets(&self) -> Option<Parity> {
        let targets = self.targets();
        targets
            .parity()
            .filter(|_| self.radix().base.is_multiple_of(targets.modulus))
    }

    pub fn statement(&self) -> Statement {
        match (self, self.narrow_targets()) {
            (Self::Sum(claim), Some(targets)) if claim.summands.len() == 1 && !claim.exactly => {
                Statement::Sum(Sum {
                    base: claim.base,
                    summands: claim.summands[0].kind,
                    targets,
                    at_most: claim.summands[0].count,
                    except: claim.except.clone(),
                    tight_at: claim.tight_at,
                })
            }
            (Self::Lengths(claim), Some(targets)) => Statement::Lengths(Lengths {
                base: claim.base,
                summands: claim.summands,
                targets,
                min_length: claim.min_length,
                lengths: claim.lengths,
                cases: claim.cases.clone(),
            }),
            (Self::Sum(claim), _) => Statement::WideSum(claim.clone()),
            (Self::Lengths(claim), _) => Statement::WideLengths(claim.clone()),
        }
    }

    /// These lemmas, in the form that goes with [`Self::statement`].
    pub fn proof(&self, lemmas: Vec<WideLemma>) -> Proof {
        match self.statement() {
            Statement::Sum(_) | Statement::Lengths(_) => {
                Proof::Lemmas(lemmas.into_iter().map(narrow).collect())
            }
            _ => Proof::WideLemmas(lemmas),
        }
    }

    /// The lemmas of this theorem's proof.
    pub fn lemmas(&self, proof: &Proof) -> Vec<WideLemma> {
        match (proof, &self.kinds()[..]) {
            (Proof::WideLemmas(lemmas), _) => lemmas.clone(),
            (Proof::Lemmas(lemmas), &[kind]) => {
                lemmas.iter().map(|lemma| widen(lemma, kind)).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn widen(lemma: &Lemma, kind: Summands) -> WideLemma {
    let case = |case: &Case| WideCase {
        fixed: case
            .fixed
            .iter()
            .map(|&value| Fixed { kind, value })
            .collect(),
        ..case::of_offsets(kind, &case.offsets)
    };
    let node = |node: &Node| WideNode {
        from: node.from,
        class: Targets::ALL.class().to_format(),
        states: node.states.clone(),
        next: node.next.clone(),
    };
    WideLemma {
        lengths: lemma.lengths,
        cases: lemma.cases.iter().map(case).collect(),
        states: lemma.states.clone(),
        first: lemma.first.clone(),
        nodes: lemma.nodes.iter().map(node).collect(),
    }
}

fn narrow(lemma: WideLemma) -> Lemma {
    let case = |case: WideCase| Case {
        offsets: case.terms.iter().map(|term| term.offset).collect(),
        fixed: case.fixed.iter().map(|fixed| fixed.value).collect(),
    };
    let node = |node: WideNode| Node {
        from: node.from,
        states: node.states,
        next: node.next,
    };
    Lemma {
        lengths: lemma.lengths,
        cases: lemma.cases.into_iter().map(case).collect(),
        states: lemma.states,
        first: lemma.first,
        nodes: lemma.nodes.into_iter().map(node).collect(),
    }
}
