//! What the experiments are given.

use std::path::PathBuf;
use tenet::sums::claim_file::setting::{PARITIES, SUMMANDS, keyword, name_of};
use tenet::sums::digits::{Digits, MAX_BASE};
use tenet::sums::explore::MAX_BOUND;
use tenet_check::format::{Parity, Summands};

#[derive(clap::Subcommand)]
pub enum Experiment {
    /// List the positive summands
    #[command(after_help = "Example:
  tenet explore summands --base 3 --summands antipalindrome --below 1000")]
    Summands {
        #[command(flatten)]
        range: Range,
        #[command(flatten)]
        selection: Selection,
    },
    /// List the numbers that are not sums of at most K summands
    #[command(after_help = "Examples:
  tenet explore exceptions --base 10 --summands palindrome --at-most 2 --first 20
  tenet explore exceptions --base 2 --summands palindrome --at-most 3 --below 2^24 --count")]
    Exceptions {
        #[command(flatten)]
        range: Range,
        /// The most summands, from 1 to 255
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..))]
        at_most: u8,
        /// Which numbers: all, odd or even
        #[arg(long, value_name = "PARITY", default_value = "all", value_parser = parse_parity)]
        targets: Parity,
        #[command(flatten)]
        selection: Selection,
    },
    /// Count the ways to write each number as a sum
    #[command(after_help = "Example:
  tenet explore representations --base 2 --summands palindrome --at-most 4 --ordered --below 100")]
    Representations {
        #[command(flatten)]
        range: Range,
        #[command(flatten)]
        size: Size,
        /// Count each order of the terms as a way of its own
        #[arg(long)]
        ordered: bool,
    },
    /// Count the distinct sums of one summand of each given length
    #[command(after_help = "Examples:
  tenet explore sums --base 2 --summands generalized-palindrome --lengths 9,9
  tenet explore sums --base 2 --summands palindrome --lengths 6,4,3 --list")]
    Sums {
        #[command(flatten)]
        kind: Kind,
        /// The summands' numbers of digits
        #[arg(long, value_name = "M,M,...", required = true, value_delimiter = ',',
              value_parser = clap::value_parser!(u8).range(1..))]
        lengths: Vec<u8>,
        /// List the sums too, as a b-file always does
        #[arg(long)]
        list: bool,
    },
    /// Bound the Schnirelmann density of the sums of at most K summands
    #[command(after_help = "Example:
  tenet explore density --base 2 --summands palindrome --at-most 2 --below 2^24 --plot d2.svg")]
    Density {
        #[command(flatten)]
        range: Range,
        /// The most summands, from 1 to 255
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..))]
        at_most: u8,
        /// Draw the share of sums among 1 to n, against n
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
    },
}

#[derive(clap::Args)]
pub struct Kind {
    /// From 2 to 36
    #[arg(long, value_name = "B", value_parser = parse_base)]
    base: u8,
    /// palindrome, antipalindrome, generalized-palindrome or generalized-antipalindrome
    #[arg(long, value_name = "KIND", value_parser = parse_kind)]
    summands: Summands,
}

#[derive(clap::Args)]
pub struct Range {
    #[command(flatten)]
    pub kind: Kind,
    /// Look at the numbers below this: 5000, 1e6 or 2^24, up to 2^30
    #[arg(long, value_name = "N", default_value = "2^16", value_parser = parse_bound)]
    pub below: usize,
}

#[derive(clap::Args)]
pub struct Selection {
    /// List only so many
    #[arg(long, value_name = "COUNT")]
    first: Option<usize>,
    /// Count them, and list none
    #[arg(long, conflicts_with = "first")]
    count: bool,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct Size {
    /// K terms, each a summand or 0
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..))]
    pub at_most: Option<u8>,
    /// K terms, each a positive summand
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..))]
    pub exactly: Option<u8>,
}

impl Kind {
    pub fn digits(&self) -> Digits {
        Digits::new(self.base, self.summands)
    }

    pub fn name(&self) -> &'static str {
        name_of(&SUMMANDS, self.summands)
    }

    /// Such as "base-2 generalized palindromes".
    pub fn plural(&self) -> String {
        format!("base-{} {}s", self.base, self.name().replace('-', " "))
    }
}

impl Selection {
    pub fn most(&self) -> usize {
        if self.count {
            0
        } else {
            self.first.unwrap_or(usize::MAX)
        }
    }
}

fn parse_kind(text: &str) -> Result<Summands, String> {
    keyword("kind of summand", text, &SUMMANDS)
}

fn parse_parity(text: &str) -> Result<Parity, String> {
    keyword("parity", text, &PARITIES)
}

fn parse_base(text: &str) -> Result<u8, String> {
    let base = text.parse().ok();
    base.filter(|&base| (2..=MAX_BASE).contains(&usize::from(base)))
        .ok_or(format!("give a base from 2 to the limit of {MAX_BASE}"))
}

fn parse_bound(text: &str) -> Result<usize, String> {
    let power = |base: usize, exponent: &str| base.checked_pow(exponent.parse().ok()?);
    let read = || match (text.split_once('^'), text.split_once(['e', 'E'])) {
        (Some((base, exponent)), _) => power(base.parse().ok()?, exponent),
        (_, Some((factor, exponent))) => power(10, exponent)?.checked_mul(factor.parse().ok()?),
        _ => text.replace('_', "").parse().ok(),
    };
    let bound = read().filter(|bound| (2..=MAX_BOUND).contains(bound));
    bound.ok_or(format!(
        "give a whole number such as 5000, 1e6 or 2^24, from 2 to the limit of 2^{}",
        MAX_BOUND.ilog2()
    ))
}
