//! One automaton of a `.mata` file, with its labels still as text.

use super::names::{Names, Token, tokens};
use crate::automata::moves::blank;
use crate::automata::table::MAX_TRANSITIONS;
use crate::base::diagnostic::{Diagnostic, Problem, problem, quoted, suggestion};
use crate::base::source::Source;
use std::borrow::Cow;
use std::ops::Range;
use tenet_check::format::Automaton;

const KINDS: [&str; 3] = ["@NFA-explicit", "@NFA-bits", "@NFA"];
const KEYS: [&str; 14] = [
    "%Initial",
    "%Final",
    "%Epsilon",
    "%Name",
    "%Alphabet",
    "%Alphabet-enum",
    "%States",
    "%States-enum",
    "%Alphabet-auto",
    "%Alphabet-numbers",
    "%Alphabet-chars",
    "%Alphabet-marked",
    "%States-auto",
    "%States-marked",
];

pub struct Label {
    pub text: String,
    /// Of its first use.
    pub span: Range<usize>,
    pub epsilon: bool,
    declared: bool,
}

pub struct Section {
    pub bits: bool,
    /// The middle of each transition is an index into `labels`. The name is that of `%Name`.
    pub automaton: Automaton,
    pub labels: Vec<Label>,
}

/// `pick` is a `%Name`, or a place in the file counted from 1.
pub fn read(source: &Source, pick: Option<&str>) -> Result<Section, Diagnostic> {
    let mut sections =
        sections(&join_lines(&source.text)).map_err(|problem| Diagnostic::at(source, problem))?;
    let (name, count) = (&source.name, sections.len());
    let by_place = || {
        pick?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&place| place < count)
    };
    let cause = match (
        sections
            .iter()
            .position(|section| pick == Some(&section.automaton.name))
            .or_else(by_place),
        pick,
    ) {
        (Some(place), _) => return Ok(sections.swap_remove(place)),
        (None, None) if count == 1 => return Ok(sections.swap_remove(0)),
        _ if count == 0 => "holds no automaton: expected a line such as @NFA-explicit".to_owned(),
        (None, None) => {
            format!("holds {count} automata; pick one by its place or its %Name, as in {name}:1")
        }
        (None, Some(pick)) => format!(
            "has no automaton {}; pick one by its %Name, or its place from 1 to {count}",
            quoted(pick)
        ),
    };
    Err(Diagnostic::plain(format!("{name}: {cause}")))
}

/// Blanks out each backslash that ends a line, and that line's end. Nothing moves, so places in
/// the result are places in the file.
fn join_lines(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut joined = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let kept = line
            .trim_ascii_end()
            .strip_suffix('\\')
            .filter(|_| !line.trim_ascii_start().starts_with('#'))
            .unwrap_or(line);
        joined.push_str(kept);
        joined.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
    }
    joined.into()
}

fn sections(text: &str) -> Result<Vec<Section>, Problem> {
    let (mut sections, mut reader, mut start) = (Vec::new(), None::<Reader>, 0);
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        let line = text[start..end].trim_ascii_start();
        let (offset, line) = (end - line.len(), line.trim_ascii_end());
        start = end + 1;
        match (line.as_bytes().first(), &mut reader) {
            (None | Some(b'#'), _) => {}
            (Some(b'@'), _) if KINDS.contains(&line) => {
                let section = Section {
                    bits: line == "@NFA-bits",
                    automaton: blank("", 0),
                    labels: Vec::new(),
                };
                sections.extend(
                    reader
                        .replace(Reader::new(section))
                        .map(Reader::finish)
                        .transpose()?,
                );
            }
            (Some(b'@'), _) => {
                let cause = format!(
                    "Tenet reads {}, not {}{}",
                    KINDS.join(", "),
                    quoted(line),
                    suggestion(line, KINDS)
                );
                return problem(offset..end, cause);
            }
            (_, None) => {
                return problem(offset..end, "expected a line such as @NFA-explicit first");
            }
            (Some(b'%'), Some(reader)) => reader.key(line, offset)?,
            (_, Some(reader)) => reader.transition(line, offset)?,
        }
    }
    sections.extend(reader.map(Reader::finish).transpose()?);
    Ok(sections)
}

struct Reader<'a> {
    section: Section,
    states: Names<'a>,
    labels: Names<'a>,
    /// For each state, its first use, unless `%States-enum` lists it.
    unlisted: Vec<Option<Range<usize>>>,
    lists_states: bool,
    lists_letters: bool,
    /// From lines such as `%Final !q0 & !q1`: whether it is `%Final`, and the states left out.
    all_but: Vec<(bool, Vec<usize>)>,
}

impl<'a> Reader<'a> {
    fn new(section: Section) -> Self {
        Self {
            section,
            states: Names::default(),
            labels: Names::default(),
            unlisted: Vec::new(),
            lists_states: false,
            lists_letters: false,
            all_but: Vec::new(),
        }
    }

    #[inline]
    fn state(&mut self, text: Cow<'a, str>, span: Range<usize>) -> usize {
        let state = self.states.number(text);
        if state == self.unlisted.len() {
            self.unlisted.push(Some(span));
        }
        state
    }

    #[inline]
    fn label(&mut self, text: Cow<'a, str>, span: Range<usize>) -> usize {
        let label = self.labels.number(text.clone());
        if label == self.section.labels.len() {
            self.section.labels.push(Label {
                text: text.into_owned(),
                span,
                epsilon: false,
                declared: false,
            });
        }
        label
    }

    #[inline]
    fn transition(&mut self, line: &'a str, offset: usize) -> Result<(), Problem> {
        let (bytes, whole) = (line.as_bytes(), offset..offset + line.len());
        if self.section.automaton.internals.len() == MAX_TRANSITIONS {
            return problem(
                whole,
                format!("over the limit of {MAX_TRANSITIONS} transitions"),
            );
        }
        // Most lines have no quotes, and one space between their parts.
        let (first, last) = (
            bytes.iter().position(u8::is_ascii_whitespace),
            bytes.iter().rposition(u8::is_ascii_whitespace),
        );
        if let (Some(first), Some(last)) = (first, last)
            && first + 1 < last
            && ![0, first + 1, bytes.len() - 1]
                .iter()
                .any(|&at| bytes[at] == b'"')
        {
            let label = &line[first + 1..last];
            if label.len() == label.trim_ascii().len()
                && (self.section.bits || !label.bytes().any(|byte| byte.is_ascii_whitespace()))
            {
                let step = [
                    self.state(line[..first].into(), offset..offset + first),
                    self.label(label.into(), offset + first + 1..offset + last),
                    self.state(line[last + 1..].into(), offset + last + 1..whole.end),
                ];
                self.section.automaton.internals.push(step);
                return Ok(());
            }
        }
        let parts = tokens(line, offset).collect::<Result<Vec<Token>, _>>()?;
        let (source, label, target) = match &parts[..] {
            [source, label, target] if !self.section.bits => {
                (source, (label.text.clone(), label.span.clone()), target)
            }
            [source, first, .., target] if self.section.bits => {
                let span = first.span.start..parts[parts.len() - 2].span.end;
                (
                    source,
                    (line[span.start - offset..span.end - offset].into(), span),
                    target,
                )
            }
            _ => {
                return problem(
                    whole,
                    format!(
                        "a transition is `source label target`, but this line has {} parts",
                        parts.len()
                    ),
                );
            }
        };
        let step = [
            self.state(source.text.clone(), source.span.clone()),
            self.label(label.0, label.1),
            self.state(target.text.clone(), target.span.clone()),
        ];
        self.section.automaton.internals.push(step);
        Ok(())
    }

    fn key(&mut self, line: &'a str, offset: usize) -> Result<(), Problem> {
        let mut values = tokens(line, offset).collect::<Result<Vec<Token>, _>>()?;
        let key = values.remove(0);
        match &*key.text {
            "%Initial" | "%Final" => self.mark_states(key.text == "%Final", values)?,
            "%Name" => {
                self.section.automaton.name = values
                    .iter()
                    .map(|value| &*value.text)
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            "%States" | "%States-enum" => {
                self.lists_states = true;
                for value in values {
                    let state = self.state(value.text, value.span);
                    self.unlisted[state] = None;
                }
            }
            // Of bit vectors, an alphabet lists the variables, which the labels show anyway.
            "%Alphabet" | "%Alphabet-enum" if self.section.bits => {}
            "%Alphabet" | "%Alphabet-enum" | "%Epsilon" => {
                self.lists_letters |= key.text != "%Epsilon";
                for value in values {
                    let label = self.label(value.text, value.span);
                    self.section.labels[label].declared = true;
                    self.section.labels[label].epsilon |= key.text == "%Epsilon";
                }
            }
            known if KEYS.contains(&known) => {}
            unknown => {
                return problem(
                    key.span,
                    format!(
                        "unknown key {}{}",
                        quoted(unknown),
                        suggestion(unknown, KEYS)
                    ),
                );
            }
        }
        Ok(())
    }

    /// Besides a list, Mata's own tools write `q0 | q1` and `!q0 & !q1`.
    fn mark_states(&mut self, accepting: bool, values: Vec<Token<'a>>) -> Result<(), Problem> {
        let is = |value: &Token, sign: &str| !value.quoted && value.text == sign;
        let negated = values
            .iter()
            .any(|value| is(value, "\\true") || (!value.quoted && value.text.starts_with('!')));
        let mut states = Vec::new();
        for (at, value) in values.iter().enumerate() {
            if is(value, if negated { "&" } else { "|" })
                || is(value, if negated { "\\true" } else { "\\false" })
            {
                continue;
            }
            let name = match (&value.text, negated) {
                (Cow::Borrowed(text), true) => text
                    .strip_prefix('!')
                    .filter(|_| at == 0 || is(&values[at - 1], "&"))
                    .map(Cow::from),
                (text, _) => Some(text.clone()).filter(|_| !negated),
            };
            match name.filter(|name| {
                value.quoted
                    || !(name.is_empty()
                        || name.contains(['!', '&', '|'])
                        || (self.section.bits && name.contains(['(', ')'])))
            }) {
                Some(name) => states.push(self.state(name, value.span.clone())),
                None => {
                    return problem(
                        value.span.clone(),
                        "expected states as `q0 q1`, as `q0 | q1`, or as `!q0 & !q1`",
                    );
                }
            }
        }
        if negated {
            self.all_but.push((accepting, states));
        } else {
            self.marked(accepting).extend(states);
        }
        Ok(())
    }

    fn marked(&mut self, accepting: bool) -> &mut Vec<usize> {
        if accepting {
            &mut self.section.automaton.accepting
        } else {
            &mut self.section.automaton.initial
        }
    }

    fn finish(mut self) -> Result<Section, Problem> {
        if let Some(span) = self
            .unlisted
            .iter()
            .flatten()
            .next()
            .filter(|_| self.lists_states)
        {
            return problem(
                span.clone(),
                "undeclared state: %States-enum does not list it",
            );
        }
        if let Some(label) = self
            .section
            .labels
            .iter()
            .find(|label| self.lists_letters && !label.declared)
        {
            return problem(
                label.span.clone(),
                format!(
                    "undeclared letter {}: the %Alphabet line does not list it",
                    quoted(&label.text)
                ),
            );
        }
        let count = self.states.count;
        for accepting in [false, true] {
            // A state is left out only if each such line leaves it out.
            let (mut lines, mut left_out) =
                (0, vec![0; if self.all_but.is_empty() { 0 } else { count }]);
            for (_, states) in self.all_but.iter().filter(|line| line.0 == accepting) {
                states
                    .iter()
                    .for_each(|&state| left_out[state] += usize::from(left_out[state] == lines));
                lines += 1;
            }
            self.marked(accepting)
                .extend((0..left_out.len()).filter(|&state| left_out[state] < lines));
        }
        self.section.automaton.states = count;
        Ok(self.section)
    }
}
