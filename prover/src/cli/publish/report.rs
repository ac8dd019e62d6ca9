//! `tenet report`: a certificate explained, in the format that the file's extension names.

use crate::cli::output::{Failure, Verdict, shown};
use crate::cli::{Context, files, verified};
use serde_json::json;
use std::path::{Path, PathBuf};
use tenet::publish::report::{self, Format};
use tenet::sums::decompose::Theorem;
use tenet_check::format::Statement;

const EXAMPLES: &str = "\
Examples:
  tenet report proof.json -o proof.html
  tenet report proof.json -o proof.tex && pdflatex proof.tex
  tenet report proof.json -o proof.dot && dot -Tsvg proof.dot -o proof.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A certificate of any kind; it is verified first
    certificate: PathBuf,
    /// Where to write: FILE.html, FILE.tex or FILE.dot
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    let (format, name) = format_of(&args.output)?;
    files::check_output(&args.output, &[&args.certificate])?;
    let checked = verified::open(&args.certificate)?;
    let claim = match &checked.statement {
        Statement::Refutation(refuted) => &refuted.claim,
        statement => statement,
    };
    if let Some(theorem) = Theorem::of(claim) {
        verified::check_base(&args.certificate, theorem)?;
    }
    let text = report::write(&checked, format);
    files::write(&args.output, text.as_bytes())?;
    let (output, size) = (context.output, text.len());
    output.line(format!("report: {} ({size} bytes)", shown(&args.output)));
    output.object(&json!({
        "report": { "path": args.output.to_string_lossy(), "format": name, "bytes": size },
        "statement": checked.sentence,
        "statement_sha256": checked.statement_digest,
        "file_sha256": checked.file_digest,
    }));
    Ok(Verdict::Proved)
}

fn format_of(path: &Path) -> Result<(Format, &'static str), Failure> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("html" | "htm") => Ok((Format::Html, "html")),
        Some("tex") => Ok((Format::Latex, "tex")),
        Some("dot" | "gv") => Ok((Format::Dot, "dot")),
        _ => Err(Failure::bad_input(format!(
            "{}: the name must end in .html, .tex or .dot, which chooses the format",
            path.display()
        ))),
    }
}
