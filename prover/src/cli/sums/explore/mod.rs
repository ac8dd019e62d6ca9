//! `tenet explore`: experiments on small numbers. No result has a verdict or a certificate.

mod flags;
mod listing;

use crate::cli::output::{Failure, Output, Verdict, shown};
use crate::cli::{Context, files};
use flags::{Experiment, Kind, Range, Selection, Size};
use listing::{Format, Listing, Summary, Terms};
use serde_json::{Value, json};
use std::path::Path;
use tenet::base::monitor::Stopped;
use tenet::base::sets::Table;
use tenet::sums::claim_file::phrase::write_targets;
use tenet::sums::digits::Digits;
use tenet::sums::explore::density::{self, Density, Share};
use tenet::sums::explore::representations::{self, Refusal};
use tenet::sums::explore::{self, MAX_BOUND, plot};
use tenet::sums::mix::Mix;
use tenet::sums::targets::Targets;
use tenet::sums::wording;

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
            size,
            targets,
            selection,
        } => lab.exceptions(range, size, *targets, selection),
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
        Experiment::Density { range, size, plot } => lab.density(range, size, plot.as_deref()),
    }?;
    Ok(Verdict::Proved)
}

fn summary(experiment: &str, kind: &Kind, text: String, mut object: Value) -> Summary {
    object["experiment"] = json!(experiment);
    object["base"] = json!(kind.radix().base);
    object["summands"] = json!(kind.name());
    Summary { text, object }
}

/// Such as "base-2 generalized palindromes".
fn plural(digits: Digits) -> String {
    format!("base-{} {}s", digits.base, wording::kind(digits.kind))
}

/// The key under which JSON gives the number of summands.
fn count_key(mix: &Mix) -> &'static str {
    if mix.exactly { "exactly" } else { "at_most" }
}

impl Lab<'_> {
    fn sieve(&self, range: &Range, mix: &Mix) -> Result<Table, Failure> {
        let watch = &self.context.watch;
        let sums = mix.sums(range.kind.radix(), range.below, &watch.monitor);
        sums.map_err(|stop| watch.gave_up(stop))
    }

    fn summands(
        &self,
        Range { kind, below }: &Range,
        selection: &Selection,
    ) -> Result<(), Failure> {
        let digits = kind.digits()?;
        let table = digits.summands(*below);
        let text = format!("Positive {} below {below}", plural(digits));
        let summary = summary("summands", kind, text, json!({ "below": below }));
        let positive = || table.members().skip(1);
        self.listing.set(summary, selection.most(), positive)
    }

    fn exceptions(
        &self,
        range: &Range,
        size: &Size,
        targets: Targets,
        selection: &Selection,
    ) -> Result<(), Failure> {
        let (Range { kind, below }, mix) = (range, range.kind.mix(size)?);
        let sums = self.sieve(range, &mix)?;
        let mut text = format!(
            "{} below {below} that are not sums of {}",
            wording::numbers(targets),
            wording::mix(kind.radix(), &mix)
        );
        text[..1].make_ascii_uppercase();
        let object = json!({ "below": below, count_key(&mix): mix.total(), "targets": write_targets(targets) });
        let summary = summary("exceptions", kind, text, object);
        self.listing.set(summary, selection.most(), || {
            sums.gaps_in(targets.progression())
        })
    }

    fn representations(
        &self,
        Range { kind, below }: &Range,
        size: &Size,
        ordered: bool,
    ) -> Result<(), Failure> {
        let (radix, mix, watch) = (kind.radix(), kind.mix(size)?, &self.context.watch);
        let ways = representations::count(radix, &mix, ordered, *below, &watch.monitor);
        let ways = ways.map_err(|refusal| match refusal {
            Refusal::TooLarge {
                amount,
                what,
                limit,
            } => Failure::bad_input(format!(
                "this takes {amount} {what}, over the limit of 2^{}; lower --below",
                limit.ilog2()
            )),
            Refusal::Overflow(n) => Failure::bad_input(format!(
                "the count for {n} reaches the limit of 2^64 - 1; lower --below to {n}"
            )),
            Refusal::Stopped => watch.gave_up(Stopped),
        })?;
        let terms = mix
            .kinds()
            .map(|kind| format!("{} {}", mix.count(kind), plural(radix.of(kind))));
        let text = format!(
            "Each n below {below}, and its {} ways as a sum of {}, {}",
            if ordered { "ordered" } else { "unordered" },
            Vec::from_iter(terms).join(" and "),
            if mix.exactly {
                "all positive"
            } else {
                "0 allowed"
            }
        );
        let mut object =
            json!({ "below": below, "at_most": null, "exactly": null, "ordered": ordered });
        object[count_key(&mix)] = json!(mix.total());
        let summary = summary("representations", kind, text, object);
        (self.listing).print(&summary, Terms::CountsFrom(0), ways.iter());
        Ok(())
    }

    fn sums(&self, kind: &Kind, lengths: &[u8], list: bool) -> Result<(), Failure> {
        let lengths = Vec::from_iter(lengths.iter().map(|&length| usize::from(length)));
        let sums = explore::sums_of_lengths(kind.digits()?, &lengths).ok_or_else(|| {
            let limit = MAX_BOUND.ilog2();
            Failure::bad_input(format!(
                "sums of these lengths can pass the limit of 2^{limit}"
            ))
        })?;
        let text = format!(
            "Distinct sums of {} of the lengths {}",
            plural(kind.digits()?),
            Vec::from_iter(lengths.iter().map(usize::to_string)).join(", ")
        );
        let summary = summary("sums", kind, text, json!({ "lengths": lengths }));
        let listed = list || self.listing.format == Format::BFile;
        let most = if listed { usize::MAX } else { 0 };
        self.listing.set(summary, most, || sums.members())
    }

    fn density(&self, range: &Range, size: &Size, path: Option<&Path>) -> Result<(), Failure> {
        let (Range { kind, below }, format) = (range, self.listing.format);
        if format == Format::BFile {
            listing::check_length(below - 1, "lower --below")?;
        }
        path.map_or(Ok(()), |path| files::check_output(path, &[""; 0]))?;
        let mix = kind.mix(size)?;
        let sums = self.sieve(range, &mix)?;
        let density = Density::of(&sums).expect("the bound is 2 at least");
        let title = format!("Sums of {}", wording::mix(kind.radix(), &mix));
        let least @ Share { members, n } = density.least;
        let mut text = format!(
            "{title}: A(n) of them lie in 1..n.\n\
             The least A(n)/n for n below {below} is {least}\n\
             The Schnirelmann density is at most that fraction."
        );
        if let Some(path) = path {
            files::write(path, plot::svg(&density, kind.radix(), &title).as_bytes())?;
            text += &format!("\n  plot: {}", shown(path));
        }
        let object = json!({
            "below": below, count_key(&mix): mix.total(), "plot": path.map(Path::to_string_lossy),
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
