//! Walnut's regular expressions. From the loosest: `|`, `&`, juxtaposition, `*` `+` `?`, and `~`.

use super::cause;
use super::nfa::{Letter, Nfa};
use crate::base::diagnostic::{Problem, problem, quoted};
use crate::base::monitor::Monitor;
use crate::logic::script::limits;
use crate::logic::script::shape::Shape;
use crate::logic::script::syntax::text::Text;
use crate::logic::script::syntax::{at, integer};
use crate::logic::tables;
use tenet_check::format::logic::Table;

enum Regex {
    OneOf(Vec<Letter>),
    Any,
    Either(Vec<Regex>),
    Both(Vec<Regex>),
    Series(Vec<Regex>),
    Repeat {
        part: Box<Regex>,
        optional: bool,
        many: bool,
    },
    Not(Box<Regex>),
}

/// The canonical table of exactly this language, with no regard to padding.
pub fn compile(
    monitor: &Monitor,
    text: &Text,
    shape: &Shape,
    warnings: &mut Vec<String>,
) -> Result<Table, Problem> {
    let mut parser = Parser {
        text,
        shape,
        at: 0,
        depth: 0,
        warnings,
    };
    let regex = parser.either()?;
    if parser.peek().is_some() {
        return parser.fail("this closes no bracket");
    }
    let builder = Builder { monitor, shape };
    builder
        .table(&regex)
        .map_err(at(&text.span(0..text.text.len())))
}

struct Parser<'a> {
    text: &'a Text,
    shape: &'a Shape,
    at: usize,
    depth: usize,
    warnings: &'a mut Vec<String>,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        let rest = self.text.text[self.at..].trim_start();
        self.at = self.text.text.len() - rest.len();
        rest.chars().next()
    }

    fn eat(&mut self, mark: char) -> bool {
        let found = self.peek() == Some(mark);
        self.at += usize::from(found);
        found
    }

    fn fail<T>(&self, cause: impl Into<String>) -> Result<T, Problem> {
        problem(self.text.span(self.at..self.at + 1), cause)
    }

    fn either(&mut self) -> Result<Regex, Problem> {
        let mut parts = vec![self.both()?];
        while self.eat('|') {
            parts.push(self.both()?);
        }
        Ok(Regex::Either(parts))
    }

    fn both(&mut self) -> Result<Regex, Problem> {
        let mut parts = vec![self.series()?];
        while self.eat('&') {
            parts.push(self.series()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Regex::Both(parts)
        })
    }

    fn series(&mut self) -> Result<Regex, Problem> {
        let mut parts = vec![self.repeated()?];
        while !matches!(self.peek(), None | Some('|' | '&' | ')')) {
            parts.push(self.repeated()?);
        }
        Ok(Regex::Series(parts))
    }

    fn repeated(&mut self) -> Result<Regex, Problem> {
        let part = self.simple()?;
        let (mut optional, mut many) = (false, false);
        while let Some(mark @ ('*' | '+' | '?')) = self.peek() {
            self.at += 1;
            optional |= mark != '+';
            many |= mark != '?';
        }
        if !optional && !many {
            return Ok(part);
        }
        if matches!(part, Regex::Not(_)) {
            self.warnings
                .push("`~a*` is read as `(~a)*`, as in Walnut; add brackets".to_owned());
        }
        Ok(Regex::Repeat {
            part: part.into(),
            optional,
            many,
        })
    }

    fn simple(&mut self) -> Result<Regex, Problem> {
        self.depth += 1;
        if self.depth > limits::BRACKETS {
            return self.fail(format!(
                "over the limit of {} brackets inside each other",
                limits::BRACKETS
            ));
        }
        let regex = if self.eat('~') {
            Regex::Not(self.simple()?.into())
        } else if self.eat('.') {
            Regex::Any
        } else if self.eat('(') {
            let inner = if self.peek() == Some(')') {
                Regex::Series(Vec::new())
            } else {
                self.either()?
            };
            if !self.eat(')') {
                return self.fail("expected `)`");
            }
            inner
        } else {
            self.symbol()?
        };
        self.depth -= 1;
        Ok(regex)
    }

    fn symbol(&mut self) -> Result<Regex, Problem> {
        let first = self.peek();
        let rest = &self.text.text[self.at..];
        let (inside, length) = match (
            first,
            first.filter(|&c| c == '[').and_then(|_| rest.find(']')),
        ) {
            (Some('0'..='9'), _) => (&rest[..1], 1),
            (_, Some(end)) => (&rest[1..end], end + 1),
            (Some('['), None) => return self.fail("this has no closing `]`"),
            _ => {
                return self
                    .fail("expected a digit, `[…]`, `.`, `~` or `(`; the empty word is `()`");
            }
        };
        let inside: String = inside.split_whitespace().collect();
        let is_class = inside.starts_with('^')
            || !inside.contains(',') && inside.rfind('-').is_some_and(|at| at > 0);
        let letters = if is_class {
            self.class(&inside)
        } else {
            self.tuple(&inside)
        };
        let letters = letters.map_err(at(&self.text.span(self.at..self.at + length)))?;
        self.at += length;
        Ok(Regex::OneOf(letters))
    }

    fn tuple(&mut self, inside: &str) -> Result<Vec<Letter>, String> {
        let digits = inside
            .split(',')
            .map(integer)
            .collect::<Result<Vec<_>, _>>()?;
        let tracks = &self.shape.tracks;
        if digits.len() != tracks.len() {
            return Err(format!(
                "expected a digit for each of the {} tracks",
                tracks.len()
            ));
        }
        if inside.len() > 1 && inside.starts_with('0') && tracks.len() == 1 {
            let digit = digits[0];
            self.warnings.push(format!(
                "`[{inside}]` is the one digit {digit}, as in Walnut, and not a choice"
            ));
        }
        let mut letter = 0;
        for (track, &digit) in tracks.iter().zip(&digits).rev() {
            let Some(code) = track.code(digit) else {
                self.warnings.push(format!(
                    "{digit} is not a digit of its track, and matches nothing"
                ));
                return Ok(Vec::new());
            };
            letter = letter * usize::from(track.size()) + usize::from(code);
        }
        Ok(vec![letter])
    }

    /// `[0-2]` or `[^0]`
    fn class(&self, inside: &str) -> Result<Vec<Letter>, String> {
        let [track] = &self.shape.tracks[..] else {
            return Err("a range of digits needs an expression with one track".to_owned());
        };
        let negated = inside.starts_with('^');
        let (mut rest, mut ranges) = (&inside.as_bytes()[usize::from(negated)..], Vec::new());
        while ranges.is_empty() || !rest.is_empty() {
            let (low, high, length) = match *rest {
                [low @ b'0'..=b'9', b'-', high @ b'0'..=b'9', ..] if low <= high => (low, high, 3),
                [digit @ b'0'..=b'9', ..] => (digit, digit, 1),
                _ => {
                    return Err(format!(
                        "{} is no range of the digits 0 to 9",
                        quoted(inside)
                    ));
                }
            };
            ranges.push(i32::from(low - b'0')..=i32::from(high - b'0'));
            rest = &rest[length..];
        }
        let listed = |code: &u8| {
            ranges
                .iter()
                .any(|range| range.contains(&track.digit(*code)))
        };
        let codes = super::digits(track.size()).filter(|code| listed(code) != negated);
        Ok(codes.map(usize::from).collect())
    }
}

struct Builder<'a> {
    monitor: &'a Monitor,
    shape: &'a Shape,
}

impl Builder<'_> {
    fn table(&self, regex: &Regex) -> Result<Table, String> {
        let mut nfa = Nfa::new(self.shape.sizes());
        let (start, end) = (nfa.add_state(None), nfa.add_state(Some(1)));
        self.connect(&mut nfa, regex, start, end)?;
        Ok(nfa
            .determinize(self.monitor, start)?
            .expect("there is one output"))
    }

    /// Adds paths from `start` to `end`, and no move into `start` or out of `end`.
    fn connect(
        &self,
        nfa: &mut Nfa,
        regex: &Regex,
        start: usize,
        end: usize,
    ) -> Result<(), String> {
        match regex {
            Regex::OneOf(letters) => letters
                .iter()
                .try_for_each(|&letter| nfa.add_move(start, letter, end))?,
            Regex::Any => {
                (0..self.shape.letters()).try_for_each(|letter| nfa.add_move(start, letter, end))?
            }
            Regex::Either(parts) => parts
                .iter()
                .try_for_each(|part| self.connect(nfa, part, start, end))?,
            Regex::Series(parts) => {
                let mut from = start;
                for part in parts {
                    let to = nfa.add_state(None);
                    self.connect(nfa, part, from, to)?;
                    from = to;
                }
                nfa.add_empty_move(from, end);
            }
            Regex::Repeat {
                part,
                optional,
                many,
            } => {
                let (first, last) = (nfa.add_state(None), nfa.add_state(None));
                self.connect(nfa, part, first, last)?;
                nfa.add_empty_move(start, first);
                nfa.add_empty_move(last, end);
                if *optional {
                    nfa.add_empty_move(start, end);
                }
                if *many {
                    nfa.add_empty_move(last, first);
                }
            }
            Regex::Both(parts) => insert(nfa, &self.all_words_that(parts, true)?, start, end)?,
            Regex::Not(part) => insert(
                nfa,
                &self.all_words_that(std::slice::from_ref(part), false)?,
                start,
                end,
            )?,
        }
        Ok(())
    }

    /// The words that match each of the parts, or none of them.
    fn all_words_that(&self, parts: &[Regex], matching: bool) -> Result<Table, String> {
        let mut words = self.table(&Regex::Repeat {
            part: Regex::Any.into(),
            optional: true,
            many: true,
        })?;
        for part in parts {
            let keep =
                |word: Option<i32>, part: Option<i32>| word.filter(|_| part.is_some() == matching);
            words = tables::product(
                self.monitor,
                &words,
                &self.table(part)?,
                &self.shape.sizes(),
                keep,
            )
            .map_err(cause)?;
        }
        Ok(words)
    }
}

fn insert(nfa: &mut Nfa, table: &Table, start: usize, end: usize) -> Result<(), String> {
    let first = nfa.embed(table, false)?;
    nfa.add_empty_move(start, first);
    for (state, _) in table
        .iter()
        .enumerate()
        .filter(|(_, row)| row.output.is_some())
    {
        nfa.add_empty_move(first + state, end);
    }
    Ok(())
}
