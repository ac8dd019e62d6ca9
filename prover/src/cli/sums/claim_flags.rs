//! A claim given by flags. They are passed on as text, so they get the checks of a claim file.

use crate::cli::output::Failure;
use tenet::sums::claim::Claim;
use tenet::sums::claim_file::setting::{Setting, Value};

#[derive(clap::Args)]
#[command(next_help_heading = "The claim")]
pub struct Flags {
    /// From 2 to 36
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    base: Option<String>,
    /// palindrome, antipalindrome, generalized-palindrome or generalized-antipalindrome;
    /// or kinds with their counts: "2 palindromes + 1 antipalindrome"
    #[arg(long, value_name = "KIND", allow_hyphen_values = true)]
    summands: Option<String>,
    /// Which numbers: all, odd, even, or a residue class such as "0 mod 3" [default: all]
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    targets: Option<String>,
    /// The most summands [default: the least that can be proved]
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    at_most: Option<String>,
    /// The exact number of summands, in place of a bound
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    exactly: Option<String>,
    /// The exact list of targets with no such sum, or `auto` to find it
    #[arg(long, value_name = "N,N,...|auto")]
    except: Vec<String>,
    /// A target that needs all K summands [default: the least, if there is a small one]
    #[arg(long, value_name = "N")]
    tight_at: Option<String>,
    /// Offsets of the summands' lengths: 0,2,3 is n, n-2 and n-3. Repeat it for each case
    #[arg(long, value_name = "D,D,...", allow_hyphen_values = true)]
    case: Vec<String>,
    /// With --case: the least number of digits, n
    #[arg(long, value_name = "N")]
    min_length: Option<String>,
    /// With --case: which n, all, odd or even [default: all]
    #[arg(long, value_name = "PARITY")]
    lengths: Option<String>,
}

impl Flags {
    pub fn claim(&self) -> Result<Claim, Failure> {
        let except = Some(self.except.join(",")).filter(|_| !self.except.is_empty());
        let texts = [
            ("base", &self.base),
            ("summands", &self.summands),
            ("targets", &self.targets),
            ("at-most", &self.at_most),
            ("exactly", &self.exactly),
            ("except", &except),
            ("tight-at", &self.tight_at),
            ("min-length", &self.min_length),
            ("lengths", &self.lengths),
        ];
        let setting = |key: &str, text: &String| Setting::from_flag(key, Value::Text(text.clone()));
        let mut settings: Vec<Setting> = texts
            .iter()
            .filter_map(|(key, text)| Some(setting(key, text.as_ref()?)))
            .collect();
        if !self.case.is_empty() {
            settings.push(Setting::from_flag(
                "case",
                Value::List(self.case.iter().map(|case| setting("case", case)).collect()),
            ));
        }
        tenet::sums::claim_file::read::from_settings(&settings)
            .map_err(|problem| Failure::bad_input(problem.cause))
    }
}
