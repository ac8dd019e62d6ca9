//! `tenet include`, `equivalent` and `accepts`: one question each.

use super::{Options, obstacle, proof_kind, shown_word};
use crate::cli::Context;
use crate::cli::output::{Failure, Verdict, shown};
use serde_json::json;
use std::path::PathBuf;
use tenet::automata::machine::Machine;
use tenet::automata::operand::{self, Operand};

#[derive(clap::Args)]
pub struct Pair {
    /// A .mata or .ats file; FILE.ats:NAME picks one automaton of a script
    left: PathBuf,
    /// The same
    right: PathBuf,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
pub struct Membership {
    /// A .mata or .ats file; FILE.ats:NAME picks one automaton of a script
    automaton: PathBuf,
    /// Its letters: `a<` is a call and `>c` a return. Over bit vectors, one formula for each argument
    word: Vec<String>,
    #[command(flatten)]
    options: Options,
}

pub fn compare(args: &Pair, both_ways: bool, context: &Context) -> Result<Verdict, Failure> {
    let (operands, output) = (
        [&args.left, &args.right].map(|path| Operand::new(path)),
        context.output,
    );
    args.options
        .check_output(&[&operands[0].path, &operands[1].path])?;
    let (job, left_language) = operand::comparison(&operands, both_ways, &context.watch.monitor)?;
    let answers = args.options.answer(&job, context);
    let (left, right, answer) = (shown(&args.left), shown(&args.right), &answers[0]);
    let (verdict, text, mut object) = match (answer.word(), proof_kind(&answers)) {
        (Some(word), _) => {
            let accepts = |automaton: tenet::automata::ids::AutomatonId| {
                Machine::new(&job.table.automata[automaton]).accepts(word)
            };
            let by_left = !both_ways || job.languages.contains(left_language, accepts);
            let (side, accepter, other) = if by_left {
                ("left", left, right)
            } else {
                ("right", right, left)
            };
            let text = format!(
                "Refuted: {} is accepted by the {side} side, {accepter}, and not by {other}.",
                shown_word(word, &job.table)
            );
            (
                Verdict::Refuted,
                text,
                json!({ "counterexample": tenet::automata::word::letters(word, &job.table.letters), "accepted_by": side }),
            )
        }
        (None, Some((proof, kind))) => {
            let claim = if both_ways {
                format!("{left} and {right} accept the same words")
            } else {
                format!("every word that {left} accepts, {right} accepts")
            };
            (
                Verdict::Proved,
                format!("Proved: {claim}.\n  proof: {proof}"),
                json!({ "counterexample": null, "proof": kind }),
            )
        }
        (None, None) => return Err(Failure::GaveUp(obstacle(answer, context))),
    };
    let certified = args.options.certify(job.table, answers)?;
    output.line(text);
    object["verdict"] = json!(verdict.name());
    args.options.describe(certified.as_ref(), output, object);
    Ok(verdict)
}

pub fn accepts(args: &Membership, context: &Context) -> Result<Verdict, Failure> {
    let operand = Operand::new(&args.automaton);
    args.options.check_output(&[&operand.path])?;
    let job = operand::membership(operand, &args.word, &context.watch.monitor)?;
    let answers = args.options.answer(&job, context);
    let (name, word) = (
        shown(&args.automaton),
        answers[0].word().unwrap_or_default(),
    );
    let (verdict, text, counterexample) = match (answers[0].truth, shown_word(word, &job.table)) {
        (Some(true), shown) => (
            Verdict::Proved,
            format!("Proved: {name} accepts {shown}."),
            None,
        ),
        (_, shown) => (
            Verdict::Refuted,
            format!("Refuted: {name} does not accept {shown}."),
            Some(tenet::automata::word::letters(word, &job.table.letters)),
        ),
    };
    let certified = args.options.certify(job.table, answers)?;
    context.output.line(text);
    args.options.describe(
        certified.as_ref(),
        context.output,
        json!({ "verdict": verdict.name(), "counterexample": counterexample }),
    );
    Ok(verdict)
}
