//! Prints an experiment's result as text, JSON or an OEIS b-file, never holding it all in memory.

use crate::cli::output::{self, Failure};
use serde_json::{Value, json};
use std::fmt::{Display, Write};

const MAX_TERMS: usize = 1 << 24;
const CHUNK_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    #[value(alias = "bfile")]
    BFile,
}

/// What the terms are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Terms {
    /// The members of a set, counted from 1.
    Members,
    /// Counts for n = this, and onward. JSON has them as strings, since they can pass 2^53.
    CountsFrom(usize),
}

pub struct Listing {
    pub format: Format,
    /// The first index of a b-file, if not the usual one.
    pub offset: Option<i32>,
}

/// A result without its terms: in words, and for JSON.
pub struct Summary {
    pub text: String,
    pub object: Value,
}

impl Listing {
    /// A set's size, and its least members up to the number `most`.
    pub fn set<I: Iterator<Item = usize>>(
        &self,
        mut summary: Summary,
        most: usize,
        members: impl Fn() -> I,
    ) -> Result<(), Failure> {
        let count = members().count();
        if most == 0 && self.format == Format::BFile {
            return Err(Failure::bad_input(
                "a b-file lists terms, and none was asked for",
            ));
        }
        check_length(count.min(most), "ask for fewer, or only for their count")?;
        summary.text += &format!(": {count}");
        if (1..count).contains(&most) {
            summary.text += &format!(", of which the first {most} follow");
        }
        summary.object["count"] = json!(count);
        self.print(&summary, Terms::Members, members().take(most));
        Ok(())
    }

    pub fn print(&self, summary: &Summary, kind: Terms, terms: impl Iterator<Item: Display>) {
        let mut terms = terms.peekable();
        let mut text = match self.format {
            // As a comment, so that other programs can read the list.
            Format::Text if terms.peek().is_some() => format!("# {}\n", summary.text),
            Format::Text => format!("{}\n", summary.text),
            Format::Json => {
                let mut open = summary.object.to_string();
                open.pop();
                open + ",\"terms\":["
            }
            Format::BFile => String::new(),
        };
        let usual = match kind {
            Terms::Members => 1,
            Terms::CountsFrom(n) => i64::from(tenet::base::cast::id(n)),
        };
        let first = self.offset.map_or(usual, i64::from);
        for (index, term) in (first..).zip(terms) {
            let comma = if index == first { "" } else { "," };
            let _ = match (self.format, kind) {
                (Format::Json, Terms::Members) => write!(text, "{comma}{term}"),
                (Format::Json, _) => write!(text, "{comma}\"{term}\""),
                (Format::Text, Terms::Members) => writeln!(text, "{term}"),
                _ => writeln!(text, "{index} {term}"),
            };
            if text.len() >= CHUNK_BYTES {
                output::print(&text);
                text.clear();
            }
        }
        if self.format == Format::Json {
            text += "]}\n";
        }
        output::print(&text);
    }
}

pub fn check_length(terms: usize, advice: &str) -> Result<(), Failure> {
    if terms <= MAX_TERMS {
        return Ok(());
    }
    Err(Failure::bad_input(format!(
        "a list of {terms} terms is over the limit of 2^{}; {advice}",
        MAX_TERMS.ilog2()
    )))
}
