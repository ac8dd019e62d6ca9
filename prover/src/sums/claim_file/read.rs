//! Checks a claim's settings, and turns them into a claim.

use crate::base::cast::{byte, id, index};
use crate::base::diagnostic::{Diagnostic, Problem, problem};
use crate::base::source::Source;
use crate::sums::claim::{Claim, Hint, Region, SumClaim};
use crate::sums::claim_file::setting::{self, PARITIES, SUMMANDS, Setting, Value, sort_by_keys};
use crate::sums::digits::{Digits, MAX_BASE};
use crate::sums::limits::{CHECKED_BELOW, MAX_EFFORT, MAX_SPAN, MAX_SUMMANDS};
use crate::sums::remainder::within_limits;
use std::num::NonZeroU8;
use tenet_check::format::{Case, Lengths, Parity};

const MAX_CASES: usize = 1024;
const MAX_FIXED: usize = 255;
const MAX_HINT_DIGITS: usize = 14;

pub fn from_file(source: &Source) -> Result<Claim, Diagnostic> {
    let claim = setting::from_toml(&source.text).and_then(|settings| from_settings(&settings));
    claim.map_err(|problem| Diagnostic::at(source, problem))
}

fn limit(value: usize) -> i64 {
    id(value).into()
}

fn parity(setting: Option<&Setting>) -> Result<Parity, Problem> {
    setting.map_or(Ok(Parity::All), |setting| {
        setting.keyword("parity", &PARITIES)
    })
}

fn positive(setting: &Setting) -> Result<NonZeroU8, Problem> {
    Ok(NonZeroU8::new(setting.number(1..=255)?).unwrap_or(NonZeroU8::MIN))
}

pub fn from_settings(settings: &[Setting]) -> Result<Claim, Problem> {
    let keys = [
        "base",
        "summands",
        "targets",
        "at-most",
        "except",
        "tight-at",
        "effort",
        "hint",
        "min-length",
        "lengths",
        "case",
        "kind",
    ];
    let [
        base,
        summands,
        targets_given,
        at_most,
        except,
        tight_at,
        effort,
        hints,
        min_length,
        lengths,
        cases,
        kind,
    ] = sort_by_keys(settings, keys)?;
    let (Some(base), Some(summands)) = (base, summands) else {
        let missing = if base.is_none() {
            "`base`, such as 2"
        } else {
            "`summands`, such as \"palindrome\""
        };
        return problem(0..0, format!("the claim needs {missing}"));
    };
    let digits = Digits::new(
        base.number(2..=limit(MAX_BASE))?,
        summands.keyword("kind of summand", &SUMMANDS)?,
    );
    let targets = parity(targets_given)?;
    if let Some(given) = targets_given
        && targets != Parity::All
        && !digits.base.is_multiple_of(2)
    {
        return given.fail(
            "can be odd or even only in an even base, where the last digit tells; use `all`",
        );
    }
    if let Some(kind) = kind
        && kind.keyword("kind of claim", &[("sum", false), ("lengths", true)])? != cases.is_some()
    {
        return kind.fail(
            "does not agree with the other keys: a `lengths` claim has `case`, and a `sum` has not",
        );
    }
    if let Some(cases) = cases {
        if let Some(stray) = [at_most, except, tight_at, effort, hints]
            .into_iter()
            .flatten()
            .next()
        {
            return stray.fail(
                "belongs to a `sum` claim, and `case` to a `lengths` claim; give one or the other",
            );
        }
        let Some(min_length) = min_length else {
            return cases.fail("needs `min-length`, the least number of digits claimed");
        };
        let cases = case_list(cases, digits, 0)?
            .into_iter()
            .map(|case| case.offsets)
            .collect();
        let (base, min_length, lengths) =
            (byte(digits.base), positive(min_length)?, parity(lengths)?);
        return Ok(Claim::Lengths(Lengths {
            base,
            summands: digits.kind,
            targets,
            min_length,
            lengths,
            cases,
        }));
    }
    if let Some(stray) = min_length.or(lengths) {
        return stray.fail("belongs to a `lengths` claim, which needs a `case` such as 0,2,3");
    }
    let at_most = at_most.map(positive).transpose()?;
    let most = at_most.map_or(MAX_SUMMANDS, |count| count.get().into());
    let hints = hints.map(Setting::items).unwrap_or_default();
    Ok(Claim::Sum(SumClaim {
        digits,
        targets,
        at_most,
        except: except.map_or(Ok(Some(Vec::new())), exceptions)?,
        tight_at: tight_at
            .map(|number| number.number(0..=limit(CHECKED_BELOW - 1)))
            .transpose()?,
        effort: effort
            .map(|level| level.number(1..=MAX_EFFORT.into()))
            .transpose()?,
        hints: hints
            .iter()
            .map(|setting| hint(setting, digits, most))
            .collect::<Result<_, _>>()?,
    }))
}

fn exceptions(setting: &Setting) -> Result<Option<Vec<u32>>, Problem> {
    if setting
        .text()
        .is_ok_and(|text| text.eq_ignore_ascii_case("auto"))
    {
        return Ok(None);
    }
    let numbers = setting
        .items()
        .into_iter()
        .map(|item| item.number(0..=limit(CHECKED_BELOW - 1)));
    let mut numbers = numbers.collect::<Result<Vec<u32>, _>>()?;
    numbers.sort_unstable();
    numbers.dedup();
    Ok(Some(numbers))
}

/// `most` bounds the summands of a hint's case. It is 0 under `lengths`, which has no fixed ones.
fn case_list(setting: &Setting, digits: Digits, most: usize) -> Result<Vec<Case>, Problem> {
    let items = match &setting.value {
        Value::List(items) => items.clone(),
        _ => vec![setting.clone()],
    };
    if items.is_empty() || items.len() > MAX_CASES {
        return setting.fail(format_args!(
            "takes from 1 to the limit of {MAX_CASES} cases"
        ));
    }
    // `[0, 2, 3]` could be one case or three, so a file must say which.
    let bare = |item: &Setting| {
        !item.span.is_empty() && item.text().is_ok_and(|text| text.parse::<i64>().is_ok())
    };
    if items.len() > 1 && items.iter().all(bare) {
        return setting
            .fail("is a list of cases, each a list of offsets, such as [[0], [0, 2, 3]]");
    }
    let cases = items
        .iter()
        .map(|item| case(item, digits, most))
        .collect::<Result<Vec<_>, _>>()?;
    if !within_limits(digits, &cases) {
        let (base, span) = (digits.base, digits.length(MAX_SPAN) - 2);
        return setting.fail(format_args!(
            "has offsets too deep to enumerate: in base {base}, the limit is {span} from the least offset (or 0) to the greatest, and less for many summands"
        ));
    }
    Ok(cases)
}

fn case(setting: &Setting, digits: Digits, most: usize) -> Result<Case, Problem> {
    let [offsets, fixed] = match &setting.value {
        Value::Table(settings) if most > 0 => sort_by_keys(settings, ["offsets", "fixed"])?,
        _ => [Some(setting), None],
    };
    let items = |setting: Option<&Setting>| setting.map(Setting::items).unwrap_or_default();
    let offsets: Vec<i8> = items(offsets)
        .iter()
        .map(|offset| offset.number(-128..=127))
        .collect::<Result<_, _>>()?;
    let fixed: Vec<u16> = items(fixed)
        .iter()
        .map(|number| number.number(0..=limit(MAX_FIXED)))
        .collect::<Result<_, _>>()?;
    if offsets.is_empty() || offsets.len() + fixed.len() > MAX_SUMMANDS {
        return setting.fail(format_args!(
            "needs an offset in each case, and has a limit of {MAX_SUMMANDS} summands for one"
        ));
    }
    if most > 0 && offsets.len() + fixed.len() > most {
        return setting.fail(format_args!(
            "has a case with more than the {most} summands that the claim allows"
        ));
    }
    if let Some(number) = fixed
        .iter()
        .find(|&&number| !digits.summands(MAX_FIXED + 1).contains(number.into()))
    {
        return setting.fail(format_args!(
            "has the fixed number {number}, which is not a summand"
        ));
    }
    Ok(Case { offsets, fixed })
}

fn hint(setting: &Setting, digits: Digits, most: usize) -> Result<Hint, Problem> {
    let Value::Table(settings) = &setting.value else {
        return setting.fail("is a table: begin each with [[hint]]");
    };
    let [lengths, prefix, suffix, min_length, cases] = sort_by_keys(
        settings,
        ["lengths", "prefix", "suffix", "min-length", "cases"],
    )?;
    let Some(cases) = cases else {
        return setting.fail("needs `cases`");
    };
    let word = |setting: Option<&Setting>| {
        let Some(setting) = setting else {
            return Ok(Vec::new());
        };
        let word: Option<Vec<u8>> = setting
            .text()?
            .chars()
            .map(|c| c.to_digit(id(digits.base)).map(|digit| byte(index(digit))))
            .collect();
        match word.filter(|word| word.len() <= MAX_HINT_DIGITS) {
            Some(word) => Ok(word),
            None => setting.fail(format_args!(
                "takes digits of base {}, up to the limit of {MAX_HINT_DIGITS}",
                digits.base
            )),
        }
    };
    let region = Region {
        lengths: parity(lengths)?,
        prefix: word(prefix)?,
        suffix: word(suffix)?,
    };
    if let Some(prefix) = prefix
        && region.prefix.first() == Some(&0)
    {
        return prefix.fail("cannot begin with 0: no target does");
    }
    let min_length = min_length
        .map(|length| length.number(1..=255))
        .transpose()?;
    Ok(Hint {
        region,
        min_length,
        cases: case_list(cases, digits, most)?,
    })
}
