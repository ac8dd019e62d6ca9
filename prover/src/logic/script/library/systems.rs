//! The numeration systems of a script. A system is its valid words, so names for the same words
//! share one, and an adder from a file is only a hint.

use super::{Folder, Library, builtin, files};
use crate::base::diagnostic::quoted;
use crate::base::monitor::Monitor;
use crate::base::source::Source;
use crate::logic::script::limits;
use crate::logic::script::machines::numbers::Words;
use crate::logic::script::machines::{self, cause, output, step};
use crate::logic::script::shape::{Alphabet, Numeration, SystemId, Track};
use crate::logic::script::syntax::is_name_part;
use crate::logic::tables;
use rustc_hash::FxHashMap;
use tenet_check::format::logic::{Direction, System, Table};

/// A user's adder and order are tried on so many numbers.
const SAMPLE: usize = 16;

pub struct Known {
    pub system: System,
    pub adder: Option<Table>,
    valid_reversed: Option<Table>,
}

pub struct Systems<'a> {
    monitor: &'a Monitor,
    pub known: Vec<Known>,
    /// `None` where the command that should have made it failed.
    by_label: FxHashMap<String, Option<Numeration>>,
}

/// `lsd_3`, `lsd3`, `lsd`, `fib` and `3` all name a system.
pub fn split_direction(word: &str) -> (&str, Direction) {
    for (start, direction) in [("msd", Direction::Msd), ("lsd", Direction::Lsd)] {
        if let Some(rest) = word.strip_prefix(start) {
            let label = rest.strip_prefix('_').unwrap_or(rest);
            return (if rest.is_empty() { "2" } else { label }, direction);
        }
    }
    (word, Direction::Msd)
}

impl<'a> Systems<'a> {
    pub fn new(monitor: &'a Monitor) -> Self {
        Self {
            monitor,
            known: Vec::new(),
            by_label: FxHashMap::default(),
        }
    }

    pub fn name(&self, system: SystemId) -> String {
        self.known[system].system.name.clone()
    }

    pub fn is_base(&self, system: SystemId) -> bool {
        self.known[system].system.valid.is_none()
    }

    pub fn words(&self, systems: &[SystemId], direction: Direction) -> Words<'_> {
        let known = || systems.iter().map(|&system| &self.known[system]);
        let valid = known().map(|known| match direction {
            Direction::Msd => known.system.valid.as_ref(),
            Direction::Lsd => known.valid_reversed.as_ref(),
        });
        let sizes = known().map(|known| known.system.digits).collect();
        Words {
            monitor: self.monitor,
            sizes,
            valid: valid.collect(),
            direction,
        }
    }

    pub fn base(&mut self, digits: u16) -> Numeration {
        let system = self.intern(format!("base{digits}"), digits, None, None);
        Numeration {
            label: digits.to_string().into(),
            system,
            digits,
        }
    }

    /// A string over a bare alphabet stands for the number that its codes spell.
    pub fn of_track(&mut self, track: &Track) -> Result<SystemId, String> {
        match track {
            Track::Number(numeration) => Ok(numeration.system),
            Track::Digits(alphabet) if alphabet.digits()[0] == 0 && track.size() > 1 => {
                Ok(self.base(track.size()).system)
            }
            Track::Digits(alphabet) => Err(format!(
                "strings over {alphabet} stand for no numbers: that takes the digit 0 and another"
            )),
        }
    }

    fn intern(
        &mut self,
        mut name: String,
        digits: u16,
        valid: Option<Table>,
        valid_reversed: Option<Table>,
    ) -> SystemId {
        let same = |known: &Known| known.system.digits == digits && known.system.valid == valid;
        if let Some(at) = self.known.iter().position(same) {
            return SystemId::new(at);
        }
        if self.known.iter().any(|known| known.system.name == name) {
            name = format!("{name}'{}", self.known.len());
        }
        self.known.push(Known {
            system: System {
                name,
                digits,
                valid,
            },
            adder: None,
            valid_reversed,
        });
        SystemId::new(self.known.len() - 1)
    }

    /// `valid` is canonical, and most significant digit first.
    fn with_valid_words(
        &mut self,
        label: &str,
        digits: u16,
        valid: Table,
    ) -> Result<Numeration, String> {
        let is_valid =
            |state: Option<usize>| state.is_some_and(|state| output(&valid, state).is_some());
        if !is_valid(Some(0)) || step(&valid, 0, &[0]) != Some(0) {
            return Err(
                "0 must be valid, and padding with zeros must not change what is".to_owned(),
            );
        }
        let powers = std::iter::successors(Some(step(&valid, 0, &[1])), |state| {
            Some(step(&valid, (*state)?, &[0]))
        });
        if !powers.take(valid.len() + 1).all(is_valid) {
            return Err("each of 1, 10, 100, … must be valid".to_owned());
        }
        let system = if valid.len() == 1 && valid[0].moves.len() == usize::from(digits) {
            self.base(digits).system
        } else {
            let reversed = tables::reverse(self.monitor, &valid, &[digits]).map_err(cause)?;
            // No other system may pass for a base.
            let is_plain =
                label.starts_with(|c: char| c.is_ascii_alphabetic()) && !label.starts_with("base");
            let name = if is_plain {
                label.to_owned()
            } else {
                format!("system_{label}")
            };
            self.intern(name, digits, Some(valid), Some(reversed))
        };
        Ok(Numeration {
            label: label.into(),
            system,
            digits,
        })
    }

    pub fn define(&mut self, label: &str, digits: u16, valid: Table) -> Result<Numeration, String> {
        let numeration = self.with_valid_words(label, digits, valid)?;
        self.by_label
            .insert(label.to_owned(), Some(numeration.clone()));
        Ok(numeration)
    }

    pub fn spoil(&mut self, label: &str) {
        self.by_label.insert(label.to_owned(), None);
    }

    pub fn builtin(&mut self, label: &str) -> Result<Option<Numeration>, String> {
        if label.bytes().all(|byte| byte.is_ascii_digit()) {
            let base = label
                .parse()
                .ok()
                .filter(|&base: &u16| (2..=limits::DIGITS).contains(&base.into()));
            let base = base.ok_or_else(|| {
                format!("the base must be from 2 to the limit of {}", limits::DIGITS)
            })?;
            return Ok(Some(self.base(base)));
        }
        let found = builtin::system(self.monitor, label)?;
        found
            .map(|(digits, valid)| self.with_valid_words(label, digits, valid))
            .transpose()
    }

    pub fn find(
        &mut self,
        word: &str,
        library: &mut Library,
        warnings: &mut Vec<String>,
    ) -> Result<(Numeration, Direction), String> {
        let (label, direction) = split_direction(word);
        if let Some(known) = self.by_label.get(label) {
            let known = known
                .clone()
                .ok_or_else(|| format!("the command that makes {} failed", quoted(word)))?;
            return Ok((known, direction));
        }
        if label.is_empty() || label.len() > limits::NAME || !label.chars().all(is_name_part) {
            return Err(format!(
                "expected a numeration system such as `msd_2`, not {}",
                quoted(word)
            ));
        }
        if label.starts_with("neg_") {
            return Err(format!(
                "{} is a negative base; Tenet's variables are natural numbers",
                quoted(word)
            ));
        }
        let is_base = label.bytes().all(|byte| byte.is_ascii_digit());
        let own = if is_base {
            None
        } else {
            self.read(label, library, warnings)?
        };
        let found = if own.is_some() {
            own
        } else {
            self.builtin(label)?
        };
        let numeration = found.ok_or_else(|| {
            format!(
                "unknown numeration system {}: there is no `{}/msd_{label}.txt`",
                quoted(word),
                Folder::Systems.name()
            )
        })?;
        self.by_label
            .insert(label.to_owned(), Some(numeration.clone()));
        Ok((numeration, direction))
    }

    fn read(
        &mut self,
        label: &str,
        library: &mut Library,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Numeration>, String> {
        let valid = self.part(label, "", 1, library)?;
        let adder = self.part(label, "_addition", 3, library)?;
        let (digits, numeration) = match (valid, &adder) {
            (Some(valid), _) => {
                let numeration = self.with_valid_words(label, valid.digits, valid.table);
                (
                    valid.digits,
                    numeration.map_err(|cause| format!("{}: {cause}", valid.file))?,
                )
            }
            (None, Some(adder)) => match self.builtin(label)? {
                Some(numeration) => (numeration.digits, numeration),
                None => (
                    adder.digits,
                    Numeration {
                        label: label.into(),
                        ..self.base(adder.digits)
                    },
                ),
            },
            (None, None) => return Ok(None),
        };
        let numbers = self.first_numbers(numeration.system, 2 * SAMPLE);
        let pairs = || (0..SAMPLE).flat_map(|x| (0..SAMPLE).map(move |y| (x, y)));
        if let Some(order) = self.part(label, "_less_than", 2, library)?
            && pairs().any(|(x, y)| accepts(&order.table, &[&numbers[x], &numbers[y]]) != (x < y))
        {
            return Err(format!(
                "{}: Tenet orders numbers by length and then by digits, and this does not",
                order.file
            ));
        }
        if let Some(adder) = adder {
            let is_wrong = |&(x, y): &(usize, usize)| {
                !accepts(&adder.table, &[&numbers[x], &numbers[y], &numbers[x + y]])
            };
            if adder.digits != digits {
                return Err(format!(
                    "{}: expected the {digits} digits of the system",
                    adder.file
                ));
            } else if let Some((x, y)) = pairs().find(is_wrong) {
                warnings.push(format!(
                    "{} gets {x} + {y} wrong, if n is the n-th valid word; Tenet adds without it",
                    adder.file
                ));
            } else {
                self.known[numeration.system]
                    .adder
                    .get_or_insert(adder.table);
            }
        }
        Ok(Some(numeration))
    }

    /// One of a system's files, from whichever direction there is.
    fn part(
        &self,
        label: &str,
        suffix: &str,
        tracks: usize,
        library: &mut Library,
    ) -> Result<Option<Part>, String> {
        for (start, direction) in [("msd", Direction::Msd), ("lsd", Direction::Lsd)] {
            if let Some(source) =
                library.open(Folder::Systems, &format!("{start}_{label}{suffix}"))?
            {
                return Part::new(self.monitor, &source, tracks, direction).map(Some);
            }
        }
        Ok(None)
    }

    /// The words of 0, 1, 2, …, without padding.
    fn first_numbers(&self, system: SystemId, count: usize) -> Vec<Vec<u8>> {
        let System { digits, valid, .. } = &self.known[system].system;
        let all = self.words(&[system], Direction::Msd).all().ok();
        let valid = valid
            .as_ref()
            .or(all.as_ref())
            .expect("all words of a base need no search");
        // `ends[k][state]` says whether k more digits can complete a valid word.
        let mut ends = vec![
            valid
                .iter()
                .map(|row| row.output.is_some())
                .collect::<Vec<_>>(),
        ];
        let mut numbers = vec![Vec::new()];
        while numbers.len() < count {
            let mut pending = vec![(Vec::new(), 0)];
            while let Some((word, state)) = pending.pop().filter(|_| numbers.len() < count) {
                let Some(left) = (ends.len() - word.len()).checked_sub(1) else {
                    numbers.push(word);
                    continue;
                };
                let digits: Vec<u8> = machines::digits(*digits)
                    .skip(word.is_empty().into())
                    .collect();
                for &digit in digits.iter().rev() {
                    let next = step(valid, state, &[digit]);
                    if let Some(next) = next.filter(|&next| ends[left][next]) {
                        pending.push(([&word[..], &[digit]].concat(), next));
                    }
                }
            }
            let last = &ends[ends.len() - 1];
            let can_end = |next: &(Vec<u8>, usize)| last[next.1];
            ends.push(
                valid
                    .iter()
                    .map(|row| row.moves.iter().any(can_end))
                    .collect(),
            );
        }
        numbers
    }
}

/// A relation from `Custom Bases`, most significant digit first.
struct Part {
    file: String,
    digits: u16,
    table: Table,
}

impl Part {
    fn new(
        monitor: &Monitor,
        source: &Source,
        tracks: usize,
        direction: Direction,
    ) -> Result<Self, String> {
        let mut no_systems = |_: &str| Err("expected an alphabet such as `{0, 1}`".to_owned());
        let (shape, mut table) = files::automaton(monitor, source, true, &mut no_systems)?;
        let digits = shape.tracks[0].size();
        let fits = |track: &Track| {
            matches!(track, Track::Digits(alphabet) if Alphabet::is_plain(alphabet))
                && track.size() == digits
        };
        if shape.tracks.len() != tracks || digits < 2 || !shape.tracks.iter().all(fits) {
            return Err(format!(
                "{}: expected {tracks} times the same digits 0, 1, …",
                source.name
            ));
        }
        if direction == Direction::Lsd {
            table = tables::reverse(monitor, &table, &shape.sizes()).map_err(cause)?;
        }
        Ok(Self {
            file: source.name.clone(),
            digits,
            table,
        })
    }
}

/// Some adders need a leading zero, so the words get two.
fn accepts(table: &Table, words: &[&Vec<u8>]) -> bool {
    let length = 2 + words.iter().map(|word| word.len()).max().unwrap_or(0);
    let end = (0..length).rev().try_fold(0, |state, place| {
        let digit = |word: &&Vec<u8>| word.iter().rev().nth(place).copied().unwrap_or(0);
        step(table, state, &words.iter().map(digit).collect::<Vec<_>>())
    });
    end.is_some_and(|end| output(table, end).is_some())
}
