//! `tenet decompose`: the summands of one number, by the proof in a certificate.

use crate::cli::output::{Failure, Output, Verdict};
use crate::cli::{Context, verified};
use num_bigint::BigUint;
use serde_json::json;
use std::io::Read;
use std::path::{Path, PathBuf};
use tenet::base::diagnostic::Diagnostic;
use tenet::base::source::{MAX_FILE_BYTES, Source};
use tenet::sums::claim_file::setting::{PARITIES, name_of};
use tenet::sums::decompose::{self, NoSum, Theorem, Word, number};
use tenet::sums::digits::{Digits, spell};

const EXAMPLES: &str = "\
Examples:
  tenet decompose certificates/base10-palindromes.json 31415926535897932384626
  tenet decompose certificates/binary-palindromes.json --in-base 10110000
  tenet decompose certificates/base3-palindromes.json --file number.txt --json

Status: 0 decomposed, 1 the number is an exception, 2 bad input, or a number
that the statement does not speak of, 3 gave up at a limit";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A certificate of a theorem on sums; it is verified first
    certificate: PathBuf,
    /// The number: decimal, or with the prefix 0b, 0o or 0x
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
            "{}: it proves no theorem on sums; decompose needs a `sum` or a `lengths` certificate",
            args.certificate.display()
        ))
    })?;
    verified::check_base(&args.certificate, theorem)?;
    let (digits, output) = (theorem.digits(), context.output);
    let number = read_number(args, digits)?;
    let target = decompose::word(digits, &number);
    let outside = |cause: String| {
        let sentence = &checked.sentence;
        Failure::bad_input(format!(
            "{cause}, and the certificate proves only this: {sentence}"
        ))
    };
    match theorem.decompose(checked.lemmas(), &target) {
        Ok(found) => show(digits, &number, &target, &found.summands, output),
        Err(NoSum::Exception) => {
            output.line(format!(
                "{number} is an exception, and has no such sum.\n  {}",
                checked.sentence
            ));
            let number = number.to_string();
            output.object(&json!({
                "verdict": Verdict::Refuted.name(), "counterexample": number, "exception": true,
                "number": number, "base": digits.base, "summands": null, "words": null,
            }));
            Ok(Verdict::Refuted)
        }
        Err(NoSum::NotTarget(targets)) => Err(outside(format!(
            "the number is not {}",
            name_of(&PARITIES, targets)
        ))),
        Err(NoSum::OtherLength) => Err(outside(format!(
            "the number has length {} in base {}",
            target.len(),
            digits.base
        ))),
        Err(NoSum::Lost) => Err(lost()),
    }
}

fn lost() -> Failure {
    Failure::GaveUp("following the proof gave no sum, which is a bug in tenet".to_owned())
}

fn read_number(args: &Args, digits: Digits) -> Result<BigUint, Failure> {
    let base = args.in_base.then(|| tenet::base::cast::id(digits.base));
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

fn show(
    digits: Digits,
    number: &BigUint,
    target: &[u8],
    summands: &[Word],
    output: Output,
) -> Result<Verdict, Failure> {
    let values = Vec::from_iter(summands.iter().map(|word| decompose::value(digits, word)));
    if values.iter().sum::<BigUint>() != *number {
        return Err(lost());
    }
    let (total, decimals) = (
        number.to_string(),
        Vec::from_iter(values.iter().map(BigUint::to_string)),
    );
    let words = Vec::from_iter(summands.iter().map(|word| spell(word.iter().copied())));
    if output.json {
        output.object(&json!({
            "verdict": Verdict::Proved.name(), "counterexample": null, "exception": false,
            "number": total, "base": digits.base, "summands": decimals, "words": words,
        }));
    } else if summands.is_empty() {
        output.line("0 is the empty sum.");
    } else {
        if digits.base != 10 || words != decimals {
            let columns = columns(&words, &spell(target.iter().copied()));
            output.line(format!("In base {}:\n{columns}", digits.base));
        }
        output.line(format!("In decimal:\n{}", columns(&decimals, &total)));
    }
    Ok(Verdict::Proved)
}

fn columns(terms: &[String], total: &str) -> String {
    let width = terms.iter().map(String::len).fold(total.len(), usize::max);
    // A width in a format string may not pass 65,535.
    let row = |sign: char, text: &str| format!("  {sign} {}{text}", " ".repeat(width - text.len()));
    let signs = std::iter::once(' ').chain(std::iter::repeat('+'));
    let mut rows = Vec::from_iter(signs.zip(terms).map(|(sign, term)| row(sign, term)));
    rows.push(row('=', total));
    rows.join("\n")
}
