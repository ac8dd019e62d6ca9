//! Decides one claim, certifies the answer, and tells it.

use super::Args;
use crate::cli::certify::{Certified, certify};
use crate::cli::output::{self, Failure, Verdict, shown};
use crate::cli::{Context, files};
use num_bigint::BigUint;
use serde_json::{Value, json};
use std::path::Path;
use tenet::sums::claim::{Claim, Region};
use tenet::sums::claim_file::setting::{PARITIES, name_of};
use tenet::sums::digits::spell;
use tenet::sums::limits::{CHECKED_BELOW, DEFAULT_EFFORT, MAX_EFFORT};
use tenet::sums::proof::{Graph, to_lemma};
use tenet::sums::remainder::Remainders;
use tenet::sums::search::{self, Counterexample, Flaw, Gap, Obstacle, Outcome};
use tenet::sums::shrink;
use tenet_check::format::{Proof, Refutation, Statement};

/// So many open prefixes are printed; `--json` has them all.
const GAPS_SHOWN: usize = 20;

pub struct Answer {
    pub verdict: Verdict,
    pub object: Value,
    /// Of the certificate, if there is one.
    pub digest: Option<String>,
}

struct Job<'a> {
    claim: &'a Claim,
    path: Option<&'a Path>,
    args: &'a Args,
    context: &'a Context,
}

pub fn decide(
    claim: &Claim,
    path: Option<&Path>,
    args: &Args,
    context: &Context,
) -> Result<Answer, Failure> {
    let job = Job {
        claim,
        path,
        args,
        context,
    };
    if args.save_claim.is_some() {
        context.watch.keep_work();
    }
    let decision = search::decide(claim, &context.watch.monitor)
        .map_err(|stop| context.watch.gave_up(stop))?;
    context.watch.wrap_up();
    for (hint, target) in &decision.wrong_hints {
        output::warn(&format!(
            "warning: the hint for {} misses {} (base {})",
            region(&hint.region),
            spell(target.clone()),
            job.base()
        ));
    }
    if let Some(path) = &args.save_claim {
        let found = decision.found.map_or_else(|| claim.clone(), Claim::Sum);
        files::write(
            path,
            tenet::sums::claim_file::write::to_toml(&found).as_bytes(),
        )?;
    }
    let mut answer = match decision.outcome {
        Outcome::Proved {
            statement,
            automaton,
            lemmas,
        } => job.proved(statement, &automaton, lemmas)?,
        Outcome::Refuted(counterexample) => job.refuted(counterexample)?,
        Outcome::Open(gaps) => job.open(&gaps),
        Outcome::Endless {
            at_most,
            count,
            first,
            last,
            bound,
        } => {
            let first: Vec<String> = first.iter().map(usize::to_string).collect();
            job.unknown(format!(
                "the exceptions do not seem to end: {count} targets below {bound} are not sums of at most {at_most}, from {} up to {last}; raise --at-most",
                first.join(", ")
            ))
        }
    };
    if let Some(path) = &args.save_claim {
        context
            .output
            .line(format!("  claim saved: {}", shown(path)));
    }
    answer.object["verdict"] = json!(answer.verdict.name());
    Ok(answer)
}

fn region(region: &Region) -> String {
    let lengths = name_of(&PARITIES, region.lengths);
    format!(
        "{}…{} at {lengths} lengths",
        spell(region.prefix.clone()),
        spell(region.suffix.clone())
    )
}

impl Job<'_> {
    fn base(&self) -> u32 {
        match self.claim {
            Claim::Sum(claim) => tenet::base::cast::id(claim.digits.base),
            Claim::Lengths(claim) => claim.base.into(),
        }
    }

    fn answer(&self, verdict: Verdict, mut object: Value, certified: &Certified) -> Answer {
        certified.describe(self.path, self.context.output, &mut object);
        Answer {
            verdict,
            object,
            digest: Some(tenet_check::sha256(&certified.bytes)),
        }
    }

    fn proved(
        &self,
        statement: Statement,
        automaton: &Remainders,
        mut graphs: Vec<Graph>,
    ) -> Result<Answer, Failure> {
        let Context { output, watch } = self.context;
        for graph in graphs.iter_mut().filter(|_| !self.args.no_shrink) {
            shrink::shrink(automaton, graph, &watch.monitor).map_err(|stop| watch.gave_up(stop))?;
        }
        let lemmas: Vec<_> = graphs
            .iter()
            .map(|graph| to_lemma(automaton, graph))
            .collect();
        let nodes: usize = lemmas.iter().map(|lemma| lemma.nodes.len()).sum();
        let cases: usize = lemmas.iter().map(|lemma| lemma.cases.len()).sum();
        let mut object = json!({ "counterexample": null, "proof": "invariant", "nodes": nodes });
        if let Statement::Sum(sum) = &statement {
            (object["at_most"], object["except"], object["tight_at"]) =
                (json!(sum.at_most), json!(sum.except), json!(sum.tight_at));
        }
        let unchecked = json!(statement).to_string();
        let certified = certify(statement, Proof::Lemmas(lemmas), !self.args.no_check)?;
        certified.save(self.path)?;
        output.line(format!(
            "Proved: {}",
            certified
                .verified
                .as_ref()
                .map_or(&unchecked, |verified| &verified.sentence)
        ));
        output.line(format!(
            "  proof: an inductive invariant of {nodes} nodes, over {cases} case{}",
            if cases == 1 { "" } else { "s" }
        ));
        Ok(self.answer(Verdict::Proved, object, &certified))
    }

    fn refuted(
        &self,
        Counterexample {
            claim,
            digits,
            flaw,
            shortest,
        }: Counterexample,
    ) -> Result<Answer, Failure> {
        let (output, base) = (self.context.output, self.base());
        let number = BigUint::from_radix_be(&digits, base).unwrap_or_default();
        let why = match (flaw, &claim) {
            (Flaw::NoSum, Statement::Sum(sum)) => {
                format!("is not a sum of at most {} of these summands", sum.at_most)
            }
            (Flaw::NoSum, _) => format!("has {} digits and fits no case", digits.len()),
            (Flaw::NoException, _) => "is listed as an exception, but is not one".to_owned(),
            (Flaw::NotTight, _) => {
                "is given as tight, but is not a target that needs all the summands".to_owned()
            }
        };
        let small = u32::try_from(&number)
            .ok()
            .filter(|&number| tenet::base::cast::index(number) < CHECKED_BELOW);
        let refutation = small.map(|counterexample| {
            Statement::Refutation(Refutation {
                claim: Box::new(claim),
                counterexample,
            })
        });
        // Checked even under --no-check: only the checker knows whether the number is in its reach.
        let certified = match refutation {
            Some(statement) => certify(statement, Proof::Search {}, true),
            None => Err(Failure::GaveUp(
                "the number is beyond the checker's search, which ends at 2^28".to_owned(),
            )),
        };
        if let Ok(certified) = &certified {
            certified.save(self.path)?;
        }
        output.line(format!(
            "Refuted: {number} ({} in base {base}) {why}.",
            spell(digits.clone())
        ));
        if !shortest {
            output.line("  There may be a shorter one: the search for it ran out of steps.");
        }
        let object = json!({ "counterexample": number.to_string(), "digits": spell(digits), "certified": certified.is_ok() });
        match certified {
            Ok(certified) => Ok(self.answer(Verdict::Refuted, object, &certified)),
            Err(Failure::GaveUp(reason)) => {
                output.line(format!(
                    "  The refutation is not certified, and no file was written: {reason}."
                ));
                Ok(Answer {
                    verdict: Verdict::Refuted,
                    object,
                    digest: None,
                })
            }
            Err(failure) => Err(failure),
        }
    }

    fn unknown(&self, reason: String) -> Answer {
        self.context
            .output
            .line(format!("Neither proved nor refuted: {reason}."));
        Answer {
            verdict: Verdict::Unknown,
            object: json!({ "counterexample": null, "reason": reason }),
            digest: None,
        }
    }

    fn open(&self, gaps: &[Gap]) -> Answer {
        let effort = match self.claim {
            Claim::Sum(claim) => claim.effort.unwrap_or(DEFAULT_EFFORT),
            Claim::Lengths(_) => DEFAULT_EFFORT,
        };
        let raise = if effort < MAX_EFFORT {
            "raise --effort or --at-most"
        } else {
            "raise --at-most"
        };
        let mut answer = self.unknown(match self.context.watch.reason() {
            Some(reason) => format!("gave up at {reason}"),
            None => format!("gave up at effort {effort}; {raise}, or give hints"),
        });
        let output = self.context.output;
        output.line(format!("  Still open, by first and last digits ({} in all; --save-claim keeps the rest as hints):", gaps.len()));
        for gap in gaps.iter().take(GAPS_SHOWN) {
            let why = match &gap.obstacle {
                Obstacle::NoCase(target) => {
                    format!("no case within this effort fits {}", spell(target.clone()))
                }
                Obstacle::Budget => "out of steps".to_owned(),
                Obstacle::Stopped => "not finished".to_owned(),
            };
            output.line(format!("    {}: {why}", region(&gap.region)));
        }
        if gaps.len() > GAPS_SHOWN {
            output.line(format!(
                "    and {} more, which --json lists",
                gaps.len() - GAPS_SHOWN
            ));
        }
        let entry = |Gap { region, .. }: &Gap| json!({ "lengths": region.lengths, "prefix": spell(region.prefix.clone()), "suffix": spell(region.suffix.clone()) });
        answer.object["open"] = gaps.iter().map(entry).collect();
        answer
    }
}
