//! `tenet decompose`: the summands of one number, by the proof in a certificate.

use crate::cli::output::{Failure, Output, Verdict};
use crate::cli::{Context, verified};
use num_bigint::BigUint;
use serde_json::json;
use std::io::Read;
use std::path::{Path, PathBuf};
use tenet::base::diagnostic::Diagnostic;
use tenet::base::source::{MAX_FILE_BYTES, Source};
use tenet::sums::claim_file::setting::{SUMMANDS, name_of};
use tenet::sums::decompose::{self, Decomposition, NoSum, number};
use tenet::sums::digits::{MAX_BASE, Radix, spell};
use tenet::sums::theorem::Theorem;
use tenet::sums::wording;

const EXAMPLES: &str = "\
Examples:
  tenet decompose certificates/base10-palindromes.json 31415926535897932384626
  tenet decompose certificates/base5-palindromes.json 10^30+7
  tenet decompose certificates/binary-palindromes.json --in-base 10110000
  tenet decompose certificates/base3-palindromes.json --file number.txt --json

Status: 0 decomposed, 1 the number is an exception, 2 bad input, or a number
that the statement does not speak of, 3 gave up at a limit";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A certificate of a theorem on sums; it is verified first
    certificate: PathBuf,
    /// The number: decimal, with the prefix 0b, 0o or 0x, or an expression such as 10^30+7
    #[arg(
        value_name = "N",
        required_unless_present = "file",
        conflicts_with = "file",
        allow_negative_numbers = true
    )]
    number: Option<String>,
    /// Read the number from this file; - is standard input
    #[arg(short, long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// The number is written in the certificate's base, with the digits 0-9 and a-z
    #[arg(long)]
    in_base: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    let checked = verified::open(&args.certificate)?;
    let theorem = Theorem::of(&checked.statement).ok_or_else(|| {
        Failure::bad_input(format!(
            "{}: it proves no theorem on sums; decompose needs the certificate of a claim that `tenet prove` has proved",
            args.certificate.display()
        ))
    })?;
    let (radix, output) = (theorem.radix(), context.output);
    if radix.base > MAX_BASE {
        return Err(Failure::bad_input(format!(
            "{}: base {} is over the limit of {MAX_BASE} for writing digits",
            args.certificate.display(),
            radix.base
        )));
    }
    let number = read_number(args, radix)?;
    let target = decompose::word(radix, &number);
    let outside = |cause: String| {
        let sentence = &checked.sentence;
        Failure::bad_input(format!(
            "{cause}, and the certificate proves only this: {sentence}"
        ))
    };
    match decompose::split(&theorem, &theorem.lemmas(&checked.proof), &target) {
        Ok(found) => {
            show(&theorem, &number, &target, &found, output);
            Ok(Verdict::Proved)
        }
        Err(NoSum::Exception) => {
            output.line(format!(
                "{number} is an exception, and has no such sum.\n  {}",
                checked.sentence
            ));
            let number = number.to_string();
            output.object(&json!({
                "verdict": Verdict::Refuted.name(), "counterexample": number, "exception": true,
                "number": number, "base": radix.base, "summands": null, "words": null,
            }));
            Ok(Verdict::Refuted)
        }
        Err(NoSum::NotTarget) => Err(outside(format!(
            "the number is not {}",
            wording::condition(theorem.targets())
        ))),
        Err(NoSum::OtherLength) => Err(outside(format!(
            "the number has length {} in base {}",
            target.len(),
            radix.base
        ))),
        Err(NoSum::Lost) => Err(Failure::GaveUp(
            "following the proof gave no sum, which is a bug in tenet".to_owned(),
        )),
    }
}

fn read_number(args: &Args, radix: Radix) -> Result<BigUint, Failure> {
    let base = args.in_base.then(|| tenet::base::cast::id(radix.base));
    let Some(path) = &args.file else {
        let parsed = number::parse(args.number.as_deref().unwrap_or_default(), base);
        return parsed.map_err(|problem| Failure::bad_input(format!("N: {}", problem.cause)));
    };
    let source = if path == Path::new("-") {
        standard_input()?
    } else {
        Source::open(path)?
    };
    number::parse(&source.text, base).map_err(|problem| Diagnostic::at(&source, problem).into())
}

fn standard_input() -> Result<Source, Failure> {
    let (name, mut bytes) = ("standard input", Vec::new());
    let mut input = std::io::stdin().take(MAX_FILE_BYTES);
    let cause = match input.read_to_end(&mut bytes) {
        Ok(_) if input.limit() > 0 => return Ok(Source::from_bytes(name.to_owned(), bytes)),
        Ok(_) => format!("over the limit of {} MiB", MAX_FILE_BYTES >> 20),
        Err(error) => format!("cannot read it: {error}"),
    };
    Err(Failure::bad_input(format!("{name}: {cause}")))
}

fn show(theorem: &Theorem, number: &BigUint, target: &[u8], found: &Decomposition, output: Output) {
    let (radix, mixed, total) = (
        theorem.radix(),
        theorem.kinds().len() > 1,
        number.to_string(),
    );
    let decimals = Vec::from_iter(
        found
            .summands
            .iter()
            .map(|word| decompose::value(radix, word).to_string()),
    );
    let spelt = |word: &[u8]| {
        if word.is_empty() {
            "0".to_owned()
        } else {
            spell(word.iter().copied())
        }
    };
    let words = Vec::from_iter(found.summands.iter().map(|word| spelt(word)));
    if output.json {
        let mut object = json!({
            "verdict": Verdict::Proved.name(), "counterexample": null, "exception": false,
            "number": total, "base": radix.base, "summands": decimals, "words": words,
        });
        if mixed {
            object["kinds"] = found
                .kinds
                .iter()
                .map(|&kind| name_of(&SUMMANDS, kind))
                .collect();
        }
        output.object(&object);
    } else if words.is_empty() {
        output.line("0 is the empty sum.");
    } else {
        let note = |&kind| {
            if mixed {
                format!("  {}", wording::kind(kind))
            } else {
                String::new()
            }
        };
        let notes = Vec::from_iter(found.kinds.iter().map(note));
        if radix.base != 10 || words != decimals {
            output.line(format!(
                "In base {}:\n{}",
                radix.base,
                columns(&words, &notes, &spelt(target))
            ));
        }
        output.line(format!(
            "In decimal:\n{}",
            columns(&decimals, &notes, &total)
        ));
    }
}

fn columns(terms: &[String], notes: &[String], total: &str) -> String {
    let width = terms.iter().map(String::len).fold(total.len(), usize::max);
    // A width in a format string may not pass 65,535.
    let row = |sign: char, text: &str| format!("  {sign} {}{text}", " ".repeat(width - text.len()));
    let signs = std::iter::once(' ').chain(std::iter::repeat('+'));
    let noted = signs
        .zip(terms)
        .zip(notes)
        .map(|((sign, term), note)| row(sign, term) + note);
    Vec::from_iter(noted.chain([row('=', total)])).join("\n")
}
