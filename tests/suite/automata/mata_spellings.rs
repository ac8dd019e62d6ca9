//! A random automaton has the same language however its `.mata` file is spelt.

use crate::harness::{Desk, seeded};
use proptest::prelude::*;
use proptest::test_runner::TestRng;

const STATES: usize = 4;
const LETTERS: usize = 4;

/// Each set is a bit mask.
#[derive(Debug)]
struct Automaton {
    initial: u8,
    accepting: u8,
    /// Each is (source, letters, target).
    moves: Vec<(usize, u8, usize)>,
}

fn members(mask: u8) -> Vec<usize> {
    (0..4).filter(|bit| mask >> bit & 1 == 1).collect()
}

/// One spelling of each letter in each kind of file, and then another.
fn letter(kind: &str, letter: usize, plain: bool) -> &'static str {
    let spellings = match kind {
        "explicit" => [
            ["w", "x", "y", "\"#!\""],
            ["\"w\"", "( x )", "\"y\"", "( \"#!\" )"],
        ],
        "bits" => [
            ["( ! a & ! b )", "( ! a & b )", "( a & ! b )", "( a & b )"],
            [
                "! ( a | b )",
                "( b & ! \"a\" & true )",
                "! ( ! a | b | \\false )",
                "( ! ! a & b )",
            ],
        ],
        _ => [
            ["[a-c]", "[d-z]", "[#]", "[^#a-z]"],
            [
                "( a | [b-c] )",
                "( [a-z] & ! [a-c] )",
                "\"#\"",
                "! ( [a-z] | \\u{23} )",
            ],
        ],
    };
    spellings[usize::from(!plain)][letter]
}

fn plainly(automaton: &Automaton, kind: &str) -> String {
    let states = |mask| {
        members(mask)
            .iter()
            .map(|state| format!(" s{state}"))
            .collect::<String>()
    };
    let mut text = format!(
        "@NFA-{kind}\n%Initial{}\n%Final{}\n",
        states(automaton.initial),
        states(automaton.accepting)
    );
    for &(source, letters, target) in &automaton.moves {
        for one in members(letters) {
            text += &format!("s{source} {} s{target}\n", letter(kind, one, true));
        }
    }
    text
}

struct Scribe(TestRng);

impl Scribe {
    fn below(&mut self, count: usize) -> usize {
        usize::try_from(self.0.next_u32()).unwrap() % count
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn state(&mut self, state: usize) -> String {
        self.pick(&["q0", "q0", "q0", "\"q0\"", "( q0 )"])
            .replace('0', &state.to_string())
    }

    fn bracket(&mut self, tokens: String) -> String {
        self.pick(&["_", "_", "( _ )", "( ( _ ) )"])
            .replace('_', &tokens)
    }

    fn states(&mut self, mask: u8) -> String {
        let (chosen, others) = (members(mask), members(!mask));
        let style = self.below(4);
        let mut join = |states: &[usize], before: &str, between: &str| {
            Vec::from_iter(
                states
                    .iter()
                    .map(|&state| format!("{before}{}", self.state(state))),
            )
            .join(between)
        };
        let tokens = match style {
            0 if chosen.is_empty() => return String::new(),
            _ if chosen.is_empty() => self.pick(&["false", "\\false", "! true"]).to_owned(),
            0 => join(&chosen, "", " "),
            1 => join(&chosen, "", " | "),
            _ if others.is_empty() => self.pick(&["true", "\\true"]).to_owned(),
            2 => join(&others, "! ", " & "),
            _ => format!("! ( {} )", join(&others, "", " | ")),
        };
        self.bracket(tokens)
    }

    /// Respaces tokens that single spaces set apart, and may add comments.
    fn line(&mut self, tokens: &str) -> String {
        let is_sign = |token: &str| token.len() == 1 && "!&|()".contains(token);
        let (mut line, mut last) = (String::new(), "(");
        for token in tokens.split_whitespace() {
            if !(is_sign(last) || is_sign(token)) || self.below(2) == 0 {
                line += self.pick(&[" ", " ", " ", "  ", "\t", "\u{A0}", " \\\n", "\\\n # q1\n"]);
            }
            line += token;
            last = token;
        }
        line + self.pick(&[
            "\n",
            "\n",
            "\n",
            " \n\n",
            "#q0\n",
            " # x q1 \"\n",
            "\n#q0 x q1\n",
        ])
    }

    fn file(&mut self, automaton: &Automaton, kind: &str) -> String {
        let mut lines = vec![
            format!("%Initial {}", self.states(automaton.initial)),
            format!("%Final {}", self.states(automaton.accepting)),
            "%States-enum q0 q1 q2 q3".to_owned(),
        ];
        for &(source, letters, target) in &automaton.moves {
            let plain = self.below(3) > 0;
            let label = Vec::from_iter(
                members(letters)
                    .into_iter()
                    .map(|one| letter(kind, one, plain)),
            )
            .join(" | ");
            let label = if self.below(4) == 0 {
                format!("( {label} ) &")
            } else {
                self.bracket(label)
            };
            let line = format!("{} {label} {}", self.state(source), self.state(target));
            lines.insert(self.below(lines.len() + 1), line);
        }
        lines.insert(0, format!("@NFA-{kind}"));
        lines.iter().map(|line| self.line(line)).collect()
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn spacing_brackets_and_comments_leave_the_language_alone(
        kind in prop::sample::select(vec!["explicit", "bits", "intervals"]),
        initial in 0..1u8 << STATES,
        accepting in 0..1u8 << STATES,
        moves in prop::collection::vec((0..STATES, prop_oneof![Just(1), Just(4), 1..1u8 << LETTERS], 0..STATES), 0..10),
        rng in Just(()).prop_perturb(|(), rng| rng),
    ) {
        let (desk, automaton) = (Desk::new(), Automaton { initial, accepting, moves });
        let spelt = Scribe(rng).file(&automaton, kind);
        desk.write("plain.mata", plainly(&automaton, kind));
        desk.write("spelt.mata", &spelt);
        let run = desk.tenet("equivalent plain.mata spelt.mata");
        assert_eq!(run.status, 0, "{spelt}\n{run:?}");
    }
}
