//! `tenet construct`: the paper's automata for a claim, as a file.

use crate::cli::output::{self, Failure, Verdict, shown};
use crate::cli::sums::claim_flags::Flags;
use crate::cli::{Context, files};
use serde_json::json;
use std::path::PathBuf;
use tenet::base::source::Source;
use tenet::sums::claim::Claim;
use tenet::sums::constructions;
use tenet::sums::theorem::Theorem;
use tenet_check::format::Statement;

const EXAMPLES: &str = "\
Examples:
  tenet construct certificates/lengths-binary-palindromes.toml -o theorem1.ats
  tenet run theorem1.ats -o proof.json

  tenet construct --base 4 --summands palindrome --min-length 7 --case 0,2,3 --case 1,2,3 -o base4.mata
  tenet include base4.mata:syntaxChecker base4.mata:someCase";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A claim file with cases
    #[arg(value_name = "CLAIM.toml", conflicts_with = "Flags")]
    claim: Option<PathBuf>,
    /// An .ats or a .mata file [default: a script on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Folded finite automata in base 2 too; other bases and .mata files always get them
    #[arg(long)]
    folded: bool,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    let claim = match &args.claim {
        Some(path) => tenet::sums::claim_file::read::from_file(&Source::open(path)?)?,
        None => args.flags.claim()?,
    };
    let Claim::Lengths(claim) = claim else {
        return Err(Failure::bad_input(
            "the paper's automata are for a claim with `case` and `min-length`; `tenet prove --save-claim` finds cases for a sum",
        ));
    };
    let Statement::Lengths(claim) = Theorem::Lengths(claim).statement() else {
        return Err(Failure::bad_input(
            "the paper's automata are for all targets, or in an even base for the odd or the even ones; `tenet prove` takes any residue class",
        ));
    };
    let path = args.output.as_deref();
    path.map_or(Ok(()), |path| {
        files::check_output(path, args.claim.as_slice())
    })?;
    let mata = path
        .and_then(|path| path.extension())
        .is_some_and(|extension| extension.eq_ignore_ascii_case("mata"));
    let construct = if args.folded || mata || claim.base != 2 {
        constructions::folded
    } else {
        constructions::nested
    };
    let construction = construct(&claim).map_err(Failure::bad_input)?;
    let text = if mata {
        tenet::sums::constructions::write::to_mata(&construction)
    } else {
        tenet::sums::constructions::write::to_ats(&construction)
    };
    let automata: Vec<_> = construction
        .cases
        .iter()
        .chain([&construction.syntax])
        .map(|drawing| &drawing.automaton)
        .collect();
    let sizes: Vec<_> = automata
        .iter()
        .map(|automaton| json!({ "name": automaton.name, "states": automaton.states }))
        .collect();
    match path {
        Some(path) => {
            files::write(path, text.as_bytes())?;
            let name = shown(path);
            context.output.line(format!("Wrote {name}:"));
            automata.iter().for_each(|automaton| {
                context.output.line(format!(
                    "  {} has {} states",
                    automaton.name, automaton.states
                ))
            });
            context.output.line(if mata {
                format!("Next: tenet include {name}:syntaxChecker {name}:someCase")
            } else {
                format!("Next: tenet run {name}")
            });
            context
                .output
                .object(&json!({ "automata": sizes, "path": path.to_string_lossy() }));
        }
        None if context.output.json => context
            .output
            .object(&json!({ "automata": sizes, "script": text })),
        None => output::print(&text),
    }
    Ok(Verdict::Proved)
}
