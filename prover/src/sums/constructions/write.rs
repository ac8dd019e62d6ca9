//! A construction as an `.ats` script or a `.mata` file. All its names are plain, so none is quoted.

use crate::sums::constructions::{Construction, Drawing};

fn comment(mark: &str, construction: &Construction) -> String {
    construction
        .legend
        .iter()
        .map(|line| format!("{mark} {line}\n"))
        .collect()
}

fn list(names: &[String], numbers: &[usize]) -> String {
    numbers
        .iter()
        .map(|&number| names[number].as_str())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The parts of a transition: all are states but the last but one.
fn transition(step: &[usize], states: &[String], letters: &[String]) -> String {
    let name = |(at, &number): (usize, &usize)| {
        if at + 2 == step.len() {
            &*letters[number]
        } else {
            &*states[number]
        }
    };
    step.iter()
        .enumerate()
        .map(name)
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn to_ats(construction: &Construction) -> String {
    let mut text = comment("//", construction);
    for drawing in construction.cases.iter().chain([&construction.syntax]) {
        text += &declaration(drawing, construction);
    }
    // ULTIMATE's `union` keeps only one initial state, so the script spells the union out.
    let kind = if construction.alphabet[1].is_empty() {
        "FiniteAutomaton"
    } else {
        "NestedWordAutomaton"
    };
    let mut names = construction
        .cases
        .iter()
        .map(|drawing| &drawing.automaton.name);
    text.extend(
        names
            .next()
            .map(|name| format!("\n{kind} noCase = complement({name});\n")),
    );
    text.extend(names.map(|name| format!("noCase = intersect(noCase, complement({name}));\n")));
    text + &format!(
        "{kind} someCase = complement(noCase);\nassert(isIncluded(syntaxChecker, someCase));\n"
    )
}

fn declaration(
    Drawing {
        automaton, states, ..
    }: &Drawing,
    Construction {
        letters, alphabet, ..
    }: &Construction,
) -> String {
    let lines = |steps: Vec<&[usize]>| {
        steps
            .iter()
            .map(|step| format!("\n    ({})", transition(step, states, letters)))
            .collect::<String>()
            + "\n  "
    };
    let forward = |steps: &[[usize; 3]]| lines(steps.iter().map(|step| &step[..]).collect());
    let [internals, calls, returns] = alphabet.each_ref().map(|role| list(letters, role));
    let middle = [
        (
            "states",
            states
                .iter()
                .map(|state| format!("\n    {state}"))
                .collect::<String>()
                + "\n  ",
        ),
        ("initialStates", list(states, &automaton.initial)),
        ("finalStates", list(states, &automaton.accepting)),
    ];
    let (kind, first, last) = if calls.is_empty() {
        (
            "FiniteAutomaton",
            vec![("alphabet", internals)],
            vec![("transitions", forward(&automaton.internals))],
        )
    } else {
        let alphabets = vec![
            ("callAlphabet", calls),
            ("internalAlphabet", internals),
            ("returnAlphabet", returns),
        ];
        let returns = lines(automaton.returns.iter().map(|step| &step[..]).collect());
        (
            "NestedWordAutomaton",
            alphabets,
            vec![
                ("callTransitions", forward(&automaton.calls)),
                ("internalTransitions", forward(&automaton.internals)),
                ("returnTransitions", returns),
            ],
        )
    };
    let fields: Vec<String> = first
        .into_iter()
        .chain(middle)
        .chain(last)
        .map(|(key, items)| format!("  {key} = {{{items}}}"))
        .collect();
    format!(
        "\n{kind} {} = (\n{}\n);\n",
        automaton.name,
        fields.join(",\n")
    )
}

/// Two automata: `syntaxChecker`, and `someCase`, which holds those of all the cases.
pub fn to_mata(construction: &Construction) -> String {
    let mut text = comment("#", construction);
    for (name, drawings) in [
        ("syntaxChecker", std::slice::from_ref(&construction.syntax)),
        ("someCase", &construction.cases),
    ] {
        let (mut initial, mut accepting, mut lines, mut count) =
            (Vec::new(), Vec::new(), String::new(), 0);
        for Drawing { automaton, .. } in drawings {
            let states: Vec<String> = (count..count + automaton.states)
                .map(|state| format!("q{state}"))
                .collect();
            count += automaton.states;
            initial.push(list(&states, &automaton.initial));
            accepting.push(list(&states, &automaton.accepting));
            lines.extend(
                automaton
                    .internals
                    .iter()
                    .map(|step| transition(step, &states, &construction.letters) + "\n"),
            );
        }
        text += &format!(
            "\n@NFA-explicit\n%Name {name}\n%Alphabet-auto\n%Initial {}\n%Final {}\n{lines}",
            initial.join(" "),
            accepting.join(" ")
        );
    }
    text
}
