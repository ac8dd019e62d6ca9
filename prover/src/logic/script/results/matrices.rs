//! Counting matrices. For the digits d₁…dₖ of the counted variables, v·M(d₁)…M(dₖ)·w is the number
//! of values of the other variables that satisfy the formula, if that is finite.

use super::automaton::Shown;
use crate::logic::script::limits;
use crate::logic::script::machines::digits;
use tenet_check::format::logic::Direction;

type Matrix = Vec<Vec<usize>>;

struct Language {
    ending: &'static str,
    /// Each has `@` where the text goes.
    comment: &'static str,
    matrix: &'static str,
    row: &'static str,
    between_rows: &'static str,
    between_words: &'static str,
    assign: &'static str,
    times: &'static str,
    /// With `#` for the count.
    repeat: &'static str,
}

const LANGUAGES: [Language; 4] = [
    Language {
        ending: ".mpl",
        comment: "# @",
        matrix: "Matrix([@])",
        row: "[@]",
        between_rows: ",\n",
        between_words: "_",
        assign: ":=",
        times: ".",
        repeat: "for step from 1 to # do @ od;",
    },
    Language {
        ending: ".sage",
        comment: "# @",
        matrix: "matrix(ZZ, [@])",
        row: "[@]",
        between_rows: ",\n",
        between_words: "_",
        assign: "=",
        times: "*",
        repeat: "for step in range(#): @",
    },
    Language {
        ending: ".m",
        comment: "% @",
        matrix: "[@]",
        row: "@",
        between_rows: ";\n",
        between_words: "_",
        assign: "=",
        times: "*",
        repeat: "for step = 1:#, @ end",
    },
    // In this language `_` makes a pattern.
    Language {
        ending: ".wl",
        comment: "(* @ *)",
        matrix: "{@}",
        row: "{@}",
        between_rows: ",\n",
        between_words: "$",
        assign: "=",
        times: ".",
        repeat: "Do[@, {#}];",
    },
];

/// For Maple, Sage, MATLAB and Mathematica, each with the ending of its file.
pub fn programs(
    shown: &Shown,
    variables: &[String],
    counted: &[usize],
) -> Result<Vec<(&'static str, String)>, String> {
    let (tracks, table, states) = (&shown.shape.tracks, shown.table, shown.table.len());
    let entries = counted
        .iter()
        .fold(states.saturating_mul(states), |count, &track| {
            count.saturating_mul(tracks[track].size().into())
        });
    if entries > limits::MATRIX_ENTRIES {
        return Err(format!(
            "they are over the limit of {} entries",
            limits::MATRIX_ENTRIES
        ));
    }
    let mut letters = vec![Vec::new()];
    for &track in counted {
        let longer = letters.iter().flat_map(|letter: &Vec<u8>| {
            digits(tracks[track].size()).map(move |digit| [letter, &[digit][..]].concat())
        });
        letters = longer.collect();
    }
    let mut matrices = vec![vec![vec![0; states]; states]; letters.len()];
    for (state, row) in table.iter().enumerate() {
        for (letter, target) in &row.moves {
            let place = counted.iter().fold(0, |place, &track| {
                place * usize::from(tracks[track].size()) + usize::from(letter[track])
            });
            matrices[place][state][*target] += 1;
        }
    }
    let name = |letter: &Vec<u8>| {
        let digits = counted
            .iter()
            .zip(letter)
            .map(|(&track, &code)| tracks[track].digit(code).to_string().replace('-', "m"));
        let names = counted.iter().map(|&track| variables[track].clone());
        format!("M_{}", Vec::from_iter(names.chain(digits)).join("_"))
    };
    let first = vec![(0..states).map(|state| usize::from(state == 0)).collect()];
    let last = table
        .iter()
        .map(|row| vec![usize::from(row.output.is_some())])
        .collect();
    let mut all = Vec::from_iter(letters.iter().map(name).zip(matrices));
    all.extend([("v".to_owned(), first), ("w".to_owned(), last)]);
    Ok(LANGUAGES
        .iter()
        .map(|language| {
            (
                language.ending,
                language.program(&all, shown.shape.reading()),
            )
        })
        .collect())
}

impl Language {
    /// The first matrix is that of the digits 0.
    fn program(&self, matrices: &[(String, Matrix)], direction: Direction) -> String {
        let spelled = |name: &str| name.replace('_', self.between_words);
        let comment = |text: &str| self.comment.replace('@', text) + "\n";
        let mut text = comment(
            "The count is v, times the matrix of each digit in the order of reading, times w.",
        );
        for (name, matrix) in matrices {
            let row = |row: &Vec<usize>| {
                self.row.replace(
                    '@',
                    &Vec::from_iter(row.iter().map(usize::to_string)).join(","),
                )
            };
            let rows = Vec::from_iter(matrix.iter().map(row)).join(self.between_rows);
            text += &format!(
                "\n{} {} {};\n",
                spelled(name),
                self.assign,
                self.matrix.replace('@', &rows)
            );
        }
        let ((zeros, matrix), Self { assign, times, .. }) = (&matrices[0], self);
        let step = match direction {
            Direction::Msd => format!("v {assign} v {times} {};", spelled(zeros)),
            Direction::Lsd => format!("w {assign} {} {times} w;", spelled(zeros)),
        };
        text += "\n";
        text += &comment("The other variables may have more digits, so pad with zeros.");
        text + &self
            .repeat
            .replace('#', &matrix.len().to_string())
            .replace('@', &step)
            + "\n"
    }
}
