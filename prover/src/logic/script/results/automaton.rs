//! An automaton as a library file, and as a drawing for Graphviz.

use crate::logic::script::shape::Shape;
use std::collections::BTreeMap;
use tenet_check::format::logic::{Row, Table};

pub struct Shown<'a> {
    pub shape: &'a Shape,
    pub table: &'a Table,
    pub is_relation: bool,
}

impl Shown<'_> {
    fn digits(&self, letter: &[u8], between: &str) -> String {
        let tracks = self.shape.tracks.iter().zip(letter);
        Vec::from_iter(tracks.map(|(track, &code)| track.digit(code).to_string())).join(between)
    }

    fn truth(&self) -> Option<bool> {
        self.shape
            .tracks
            .is_empty()
            .then(|| self.table[0].output.is_some())
    }

    pub fn text(&self) -> String {
        if let Some(truth) = self.truth() {
            return format!("{truth}\n");
        }
        let mut text = format!("{}\n", self.shape.spelled());
        for (state, Row { output, moves }) in self.table.iter().enumerate() {
            // The format has no way to give a state no output.
            text += &format!("\n{state} {}\n", output.unwrap_or(0));
            for (letter, target) in moves {
                text += &format!("{} -> {target}\n", self.digits(letter, " "));
            }
        }
        text
    }

    /// The names are plain words, so they need no escapes.
    pub fn drawing(&self, name: &str, variables: &[String]) -> String {
        if let Some(truth) = self.truth() {
            return format!(
                "digraph G {{\n  node [shape = box];\n  0 [label = \"{name}: {truth}\"];\n}}\n"
            );
        }
        let tracks = if variables.is_empty() {
            String::new()
        } else {
            format!("({})", variables.join(", "))
        };
        let mut text = format!(
            "digraph G {{\n  label = \"{name}{tracks}: {}\";\n  rankdir = LR;\n  start [shape = point];\n  start -> 0;\n",
            self.shape.spelled()
        );
        for (state, Row { output, moves }) in self.table.iter().enumerate() {
            text += &match output {
                Some(_) if self.is_relation => format!("  {state} [shape = doublecircle];\n"),
                Some(output) => {
                    format!("  {state} [shape = circle, label = \"{state}/{output}\"];\n")
                }
                None => format!("  {state} [shape = circle];\n"),
            };
            let mut labels = BTreeMap::<usize, Vec<String>>::new();
            for (letter, target) in moves {
                let digits = self.digits(letter, ",");
                labels
                    .entry(*target)
                    .or_default()
                    .push(if letter.len() == 1 {
                        digits
                    } else {
                        format!("[{digits}]")
                    });
            }
            for (target, labels) in labels {
                text += &format!(
                    "  {state} -> {target} [label = \"{}\"];\n",
                    labels.join(", ")
                );
            }
        }
        text + "}\n"
    }
}
