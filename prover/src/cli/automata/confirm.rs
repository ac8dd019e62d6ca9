//! `tenet confirm`: is this certificate about these files? It asks the files' questions again,
//! and answers them from the certificate alone.

use super::run::{self, Summary};
use crate::cli::Context;
use crate::cli::output::{Failure, Verdict, shown};
use serde_json::json;
use std::path::PathBuf;
use tenet::automata::alphabet::role_and_letter;
use tenet::automata::ids::AutomatonId;
use tenet::automata::inclusion::{self, Answer, Evidence, Finding};
use tenet::automata::job::Job;
use tenet::automata::operand::{self, Operand};
use tenet::base::diagnostic::quoted;
use tenet::base::source::read_bytes;
use tenet::certificate::Checked;
use tenet_check::format::{Automata, Fact, Statement};

#[derive(clap::Args)]
pub struct Args {
    certificate: PathBuf,
    /// As they were given to `run`, `include`, `equivalent` or `accepts`
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    let (bytes, name, output) = (
        read_bytes(&args.certificate)?,
        shown(&args.certificate),
        context.output,
    );
    let refuse = |reason: String| {
        output.line(format!("Not confirmed: {reason}."));
        output.object(&json!({ "verdict": "refuted", "counterexample": null, "reason": reason }));
        Ok(Verdict::Refuted)
    };
    let verified = match Checked::new(bytes) {
        Ok(verified) => verified,
        Err(error) if error.status() == 1 => {
            return refuse(format!("{name} does not verify: {error}"));
        }
        Err(error) if error.status() == 3 => {
            return Err(Failure::GaveUp(format!("{name}: {error}")));
        }
        Err(error) => return Err(Failure::bad_input(format!("{name}: {error}"))),
    };
    let Statement::Automata(stated) = verified.statement else {
        return Err(Failure::bad_input(format!(
            "{name}: it is about numbers, and needs no file: tenet-check prints all that it says"
        )));
    };
    let mut reasons = Vec::new();
    for job in readings(args, &stated, context)? {
        let mut answers = answer_from(&stated, &job, context);
        // The certificate's own proofs were verified above; the stand-ins say nothing of them.
        answers
            .iter_mut()
            .flat_map(|answer| &mut answer.facts)
            .for_each(|fact| fact.evidence = None);
        let summary = (!job.reports.is_empty()).then(|| Summary::new(&job, &answers, context));
        let changed = stated
            .automata
            .iter()
            .find(|automaton| !job.table.automata.contains(automaton));
        let backed = |answer: &Answer| {
            answer.truth.is_some()
                && answer.facts.iter().all(|fact| {
                    about(&stated, &job, &fact.clause.left, &fact.clause.right)
                        .any(|stated| stated.word == fact.word)
                })
        };
        if changed.is_none() && !answers.is_empty() && answers.iter().all(backed) {
            let files: Vec<String> = args.files.iter().map(|path| shown(path)).collect();
            output.line(format!(
                "Confirmed: {name} verifies, and is about {}.",
                files.join(" and ")
            ));
            output.line(summary.map_or_else(
                || format!("  {}", verified.sentence),
                |summary| summary.text,
            ));
            output.object(&json!({ "verdict": "proved", "counterexample": null, "statement": verified.sentence, "statement_sha256": verified.statement_digest }));
            return Ok(Verdict::Proved);
        }
        reasons.push(match changed {
            Some(automaton) => format!(
                "the automaton {} of {name} is not the one in the files",
                quoted(&automaton.name).escape_debug()
            ),
            None => format!("{name} has other letters, or other facts than the files ask for"),
        });
    }
    refuse(reasons.swap_remove(0))
}

/// Each job that these arguments could have been given to.
fn readings(args: &Args, stated: &Automata, context: &Context) -> Result<Vec<Job>, Failure> {
    let (operands, monitor): (Vec<Operand>, _) = (
        args.files.iter().map(|path| Operand::new(path)).collect(),
        &context.watch.monitor,
    );
    if let Ok(pair) = <&[Operand; 2]>::try_from(&operands[..]) {
        return Ok(vec![
            operand::comparison(pair, false, monitor)?.0,
            operand::comparison(pair, true, monitor)?.0,
        ]);
    }
    let word = stated.facts[0].word.as_deref().unwrap_or_default();
    let names: Vec<String> = word
        .iter()
        .map(|&symbol| stated.letters[role_and_letter(symbol).1].clone())
        .collect();
    // Formulas are given bare, and other letters as a script spells them.
    let spellings = [
        vec![tenet::automata::word::spelled(word, &stated.letters)],
        names,
    ];
    let memberships = spellings
        .iter()
        .map(|word| Ok(operand::membership(operands[0].clone(), word, monitor)?));
    let job = operands[0]
        .pick
        .is_none()
        .then(|| run::read(&operands[0].path));
    let (readings, errors): (Vec<_>, Vec<_>) =
        job.into_iter().chain(memberships).partition(Result::is_ok);
    if readings.is_empty() {
        errors
    } else {
        readings
    }
    .into_iter()
    .collect()
}

/// The stated facts that have these automata of the script on their two sides.
fn about<'a>(
    stated: &'a Automata,
    job: &Job,
    left: &[AutomatonId],
    right: &[AutomatonId],
) -> impl Iterator<Item = &'a Fact> {
    let same = |ours: &[AutomatonId], theirs: &[usize]| {
        ours.iter()
            .map(|&at| &job.table.automata[at].name)
            .eq(theirs.iter().map(|&at| &stated.automata[at].name))
    };
    let facts = if stated.letters == job.table.letters {
        &stated.facts[..]
    } else {
        &[]
    };
    facts
        .iter()
        .filter(move |fact| same(left, &fact.left) && same(right, &fact.right))
}

fn answer_from(stated: &Automata, job: &Job, context: &Context) -> Vec<Answer> {
    inclusion::answer_with(job, &context.watch.monitor, |_, clause, _| {
        match about(stated, job, &clause.left, &clause.right).next() {
            Some(fact) => fact
                .word
                .clone()
                .map_or(Finding::Included(Evidence::default()), Finding::Word),
            None => Finding::Unknown(None),
        }
    })
}
