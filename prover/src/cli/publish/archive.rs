//! `tenet archive`: certificates and the checker in one zip file, to go with a paper.

use crate::cli::output::{self, Failure, Verdict, shown};
use crate::cli::{Context, files, verified};
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use tenet::base::diagnostic::printable;
use tenet::certificate::Checked;
use tenet::publish::archive::citation::{self, Citation};
use tenet::publish::archive::{Archive, vendor};

/// An archive is put together in memory.
const MAX_TOTAL_BYTES: u64 = 256 << 20;

const EXAMPLES: &str = "\
Examples:
  tenet archive proof.json -o proof.zip
  tenet archive certificates/*.json -o proofs.zip --vendor \\
        --title \"Sums of palindromes\" --author \"Family, Given\" > cite.tex

Standard output is LaTeX that cites each statement and its digest.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The certificates; each is verified first
    #[arg(value_name = "CERTIFICATE", required = true)]
    certificates: Vec<PathBuf>,
    /// Where to write the archive
    #[arg(short, long, value_name = "FILE.zip")]
    output: PathBuf,
    /// The title, for the README and CITATION.cff
    #[arg(long, default_value = "Proof certificates", value_parser = parse_line)]
    title: String,
    /// "Family, Given", or a name to keep whole. Repeat it for each author; CITATION.cff needs one
    #[arg(long, value_name = "NAME", value_parser = parse_line)]
    author: Vec<String>,
    /// Add the checker's dependencies, so that it builds offline. This runs cargo
    #[arg(long)]
    vendor: bool,
    /// Add the proof in Coq that the rules for sums are sound
    #[arg(long)]
    formal: bool,
}

fn parse_line(text: &str) -> Result<String, &'static str> {
    match text.trim() {
        "" => Err("it is empty"),
        line if printable(line) != line => Err("it must be one line, with no control character"),
        line => Ok(line.to_owned()),
    }
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    files::check_output(&args.output, &args.certificates)?;
    let archive = Archive {
        certificates: read_certificates(&args.certificates)?,
        citation: Citation {
            title: args.title.clone(),
            authors: args.author.clone(),
        },
        vendored: (args.vendor.then(vendor::dependencies).transpose())
            .map_err(|error| Failure::bad_input(format!("--vendor: {error}")))?,
        formal: args.formal,
    };
    let bytes = (archive.to_zip())
        .map_err(|error| Failure::bad_input(format!("cannot make the archive: {error}")))?;
    files::write(&args.output, &bytes)?;
    if args.author.is_empty() {
        output::warn("note: the archive has no CITATION.cff, since no --author was given");
    }
    let (digest, command) = (tenet_check::sha256(&bytes), archive.command());
    let name = args.output.file_name().unwrap_or_default();
    let latex = citation::paragraph(&archive, &name.to_string_lossy(), &digest);
    context.output.line(format!(
        "% archive: {} ({} bytes)\n% unpack it, and audit it with: {command}\n{latex}",
        shown(&args.output),
        bytes.len()
    ));
    let entry = |(path, checked): (&String, &Checked)| {
        json!({
            "path": path, "statement": checked.sentence,
            "statement_sha256": checked.statement_digest, "file_sha256": checked.file_digest,
        })
    };
    context.output.object(&json!({
        "archive": { "path": args.output.to_string_lossy(), "bytes": bytes.len(), "sha256": digest },
        "certificates": Vec::from_iter(archive.certificates.iter().map(entry)),
        "command": command,
        "latex": latex,
    }));
    Ok(Verdict::Proved)
}

fn read_certificates(paths: &[PathBuf]) -> Result<BTreeMap<String, Checked>, Failure> {
    let sizes = paths.iter().flat_map(|path| path.metadata());
    if sizes.map(|file| file.len()).sum::<u64>() > MAX_TOTAL_BYTES {
        return Err(Failure::bad_input(format!(
            "the certificates are over the limit of {} MiB for one archive",
            MAX_TOTAL_BYTES >> 20
        )));
    }
    let (mut names, mut taken) = (Vec::new(), BTreeSet::new());
    for path in paths {
        let refuse = |cause: &str| Failure::bad_input(format!("{}: {cause}", path.display()));
        if path.is_dir() {
            return Err(refuse(
                "it is a folder; name its certificates, as in FOLDER/*.json",
            ));
        }
        let name = name_inside(path)
            .ok_or_else(|| refuse("not every system can unpack or list this name; rename it"))?;
        // Some systems tell no capitals apart.
        if !taken.insert(name.to_lowercase()) {
            return Err(refuse("another certificate has the same name; rename it"));
        }
        names.push(name);
    }
    let open = |(name, path): (String, &PathBuf)| Ok((name, verified::open(path)?));
    names.into_iter().zip(paths).map(open).collect()
}

/// In a folder, the checker verifies only what ends in `.json`.
fn name_inside(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?;
    let portable = printable(name) == name
        && !name.starts_with('.')
        && !name.contains(['\\', ':', '*', '?', '"', '<', '>', '|']);
    let ends_well = name.to_ascii_lowercase().ends_with(".json");
    portable.then(|| {
        format!(
            "certificates/{name}{}",
            if ends_well { "" } else { ".json" }
        )
    })
}
