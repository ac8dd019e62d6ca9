//! `tenet explore`: experiments on small numbers. No result has a verdict or a certificate.

mod flags;
mod listing;

use crate::cli::output::{Failure, Output, Verdict, shown};
use crate::cli::{Context, files};
use flags::{Experiment, Kind, Range, Selection, Size};
use listing::{Format, Listing, Summary, Terms};
use serde_json::{Value, json};
use std::path::Path;
use tenet::base::sets::Table;
use tenet::sums::claim_file::setting::{PARITIES, name_of};
use tenet::sums::digits::has_parity;
use tenet::sums::explore::density::{self, Density, Share};
use tenet::sums::explore::representations::{self, MAX_ADDITIONS, MAX_COUNTS, TOO_MANY};
use tenet::sums::explore::{self, MAX_BOUND, plot};
use tenet_check::format::Parity;

const EXAMPLES: &str = "\
Examples:
  tenet explore summands --base 2 --summands antipalindrome --below 1000 --format b-file
  tenet explore exceptions --base 3 --summands antipalindrome --at-most 3 --below 2^22
  tenet explore representations --base 2 --summands palindrome --at-most 4 --below 100
  tenet explore sums --base 2 --summands generalized-palindrome --lengths 9,9
  tenet explore density --base 2 --summands palindrome --at-most 2 --plot d2.svg

These are computations below a bound. For a theorem, use `tenet prove`.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    experiment: Experiment,
    /// How to print the result; a b-file is what the OEIS takes [default: text]
    #[arg(long, global = true)]
    format: Option<Format>,
    /// The first index of a b-file [default: 1; for representations, 0]
    #[arg(long, global = true, value_name = "I", allow_negative_numbers = true)]
    offset: Option<i32>,
}

struct Lab<'a> {
    listing: Listing,
    context: &'a Context,
}

pub fn run(args: &Args, context: &Context) -> Result<Verdict, Failure> {
    let format = match (args.format, context.output.json) {
        (None | Some(Format::Json), true) => Format::Json,
        (format, false) => format.unwrap_or(Format::Text),
        _ => return Err(Failure::bad_input("give --json or --format, not both")),
    };
    if args.offset.is_some() && format != Format::BFile {
        return Err(Failure::bad_input("--offset needs --format b-file"));
    }
    let offset = args.offset;
    let listing = Listing { format, offset };
    let lab = Lab { listing, context };
    match &args.experiment {
        Experiment::Summands { range, selection } => lab.summands(range, selection),
        Experiment::Exceptions {
            range,
            at_most,
            targets,
            selection,
        } => lab.exceptions(range, *at_most, *targets, selection),
        Experiment::Representations {
            range,
            size,
            ordered,
        } => lab.representations(range, size, *ordered),
        Experiment::Sums {
            kind,
            lengths,
            list,
        } => lab.sums(kind, lengths, *list),
        Experiment::Density {
            range,
            at_most,
            plot,
        } => lab.density(range, *at_most, plot.as_deref()),
    }?;
    Ok(Verdict::Proved)
}

fn summary(experiment: &str, kind: &Kind, text: String, mut object: Value) -> Summary {
    object["experiment"] = json!(experiment);
    object["base"] = json!(kind.digits().base);
    object["summands"] = json!(kind.name());
    Summary { text, object }
}

impl Lab<'_> {
    fn sieve(&self, range: &Range, count: u8) -> Result<Table, Failure> {
        let (digits, watch) = (range.kind.digits(), &self.context.watch);
        explore::sieve(digits, count.into(), range.below, &watch.monitor)
            .map_err(|stop| watch.gave_up(stop))
    }

    fn summands(&self, range: &Range, selection: &Selection) -> Result<(), Failure> {
        let (Range { kind, below }, table) = (range, self.sieve(range, 1)?);
        let text = format!("Positive {} below {below}", kind.plural());
        let summary = summary("summands", kind, text, json!({ "below": below }));
        let positive = || table.members().skip(1);
        self.listing.set(summary, selection.most(), positive)
    }

    fn exceptions(
        &self,
        range: &Range,
        at_most: u8,
        targets: Parity,
        selection: &Selection,
    ) -> Result<(), Failure> {
        let (Range { kind, below }, sums) = (range, self.sieve(range, at_most)?);
        let numbers = match targets {
            Parity::All => "Numbers",
            Parity::Even => "Even numbers",
            Parity::Odd => "Odd numbers",
        };
        let text = format!(
            "{numbers} below {below} that are not sums of at most {at_most} {}",
            kind.plural()
        );
        let object =
            json!({ "below": below, "at_most": at_most, "targets": name_of(&PARITIES, targets) });
        let summary = summary("exceptions", kind, text, object);
        let missing = || sums.gaps().filter(|&number| has_parity(number, targets));
        self.listing.set(summary, selection.most(), missing)
    }

    fn representations(&self, range: &Range, size: &Size, ordered: bool) -> Result<(), Failure> {
        let (Range { kind, below }, watch) = (range, &self.context.watch);
        let count = usize::from(size.at_most.or(size.exactly).unwrap_or(1));
        let within = |amount: usize, limit: usize, what: &str| match amount <= limit {
            true => Ok(()),
            false => Err(Failure::bad_input(format!(
                "this takes {amount} {what}, over the limit of 2^{}; lower --below",
                limit.ilog2()
            ))),
        };
        within((count + 1) * below, MAX_COUNTS, "counters")?;
        let zeros = usize::from(size.exactly.is_some());
        let terms = Vec::from_iter(self.sieve(range, 1)?.members().skip(zeros));
        within(count * below * terms.len(), MAX_ADDITIONS, "additions")?;
        let ways = representations::count(&terms, count, ordered, *below, &watch.monitor)
            .map_err(|stop| watch.gave_up(stop))?;
        if let Some(n) = ways.iter().position(|&ways| ways == TOO_MANY) {
            return Err(Failure::bad_input(format!(
                "the count for {n} reaches the limit of 2^64 - 1; lower --below to {n}"
            )));
        }
        let text = format!(
            "Each n below {below}, and its {} ways as a sum of {count} {}, {}",
            if ordered { "ordered" } else { "unordered" },
            kind.plural(),
            ["0 allowed", "all positive"][zeros]
        );
        let object = json!({
            "below": below, "at_most": size.at_most, "exactly": size.exactly, "ordered": ordered,
        });
        let summary = summary("representations", kind, text, object);
        (self.listing).print(&summary, Terms::CountsFrom(0), ways.iter());
        Ok(())
    }

    fn sums(&self, kind: &Kind, lengths: &[u8], list: bool) -> Result<(), Failure> {
        let lengths = Vec::from_iter(lengths.iter().map(|&length| usize::from(length)));
        let sums = explore::sums_of_lengths(kind.digits(), &lengths).ok_or_else(|| {
            let limit = MAX_BOUND.ilog2();
            Failure::bad_input(format!(
                "sums of these lengths can pass the limit of 2^{limit}"
            ))
        })?;
        let text = format!(
            "Distinct sums of {} of the lengths {}",
            kind.plural(),
            Vec::from_iter(lengths.iter().map(usize::to_string)).join(", ")
        );
        let summary = summary("sums", kind, text, json!({ "lengths": lengths }));
        let listed = list || self.listing.format == Format::BFile;
        let most = if listed { usize::MAX } else { 0 };
        self.listing.set(summary, most, || sums.members())
    }

    fn density(&self, range: &Range, at_most: u8, path: Option<&Path>) -> Result<(), Failure> {
        let (Range { kind, below }, format) = (range, self.listing.format);
        if format == Format::BFile {
            listing::check_length(below - 1, "lower --below")?;
        }
        path.map_or(Ok(()), |path| files::check_output(path, &[""; 0]))?;
        let sums = self.sieve(range, at_most)?;
        let density = Density::of(&sums).expect("the bound is 2 at least");
        let title = format!("Sums of at most {at_most} {}", kind.plural());
        let least @ Share { members, n } = density.least;
        let mut text = format!(
            "{title}: A(n) of them lie in 1..n.\n\
             The least A(n)/n for n below {below} is {least}\n\
             The Schnirelmann density is at most that fraction."
        );
        if let Some(path) = path {
            files::write(path, plot::svg(&density, kind.digits(), &title).as_bytes())?;
            text += &format!("\n  plot: {}", shown(path));
        }
        let object = json!({
            "below": below, "at_most": at_most, "plot": path.map(Path::to_string_lossy),
            "least": { "count": members, "n": n, "ratio": least.ratio() },
        });
        let summary = summary("density", kind, text, object);
        if format == Format::BFile {
            let counts = density::shares(&sums).map(|share| share.members);
            self.listing.print(&summary, Terms::CountsFrom(1), counts);
        } else {
            let output = Output::new(format == Format::Json);
            output.line(&summary.text);
            output.object(&summary.object);
        }
        Ok(())
    }
}
