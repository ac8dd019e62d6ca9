//! Finds the minimal automaton of a function by trying it on numbers. Two words lead to one state
//! if no short continuation tells them apart.

use serde_json::{Value, json};
use std::collections::HashMap;
use tenet_check::format::logic::{Direction, Row, Table};

#[derive(Clone, Copy)]
pub enum System {
    Base(u8),
    Fibonacci,
}

pub const BINARY: System = System::Base(2);

/// A word for each track.
type Words = Vec<Vec<u8>>;

impl System {
    pub fn digits(self) -> u8 {
        match self {
            System::Base(base) => base,
            System::Fibonacci => 2,
        }
    }

    /// The most significant digit is the first.
    fn value(self, word: &[u8]) -> Option<u64> {
        let digits = word.iter().map(|&digit| u64::from(digit));
        match self {
            System::Base(base) => Some(digits.fold(0, |n, digit| n * u64::from(base) + digit)),
            System::Fibonacci if word.windows(2).any(|pair| pair == [1, 1]) => None,
            System::Fibonacci => {
                let weights = std::iter::successors(Some((1, 2)), |&(a, b)| Some((b, a + b)));
                Some(digits.rev().zip(weights).map(|(d, (a, _))| d * a).sum())
            }
        }
    }

    /// The length of the longest continuation that is tried.
    fn depth(self) -> usize {
        match self {
            System::Base(2) => 3,
            System::Base(_) => 2,
            System::Fibonacci => 4,
        }
    }
}

/// Each choice of one item from each list, the first changing fastest.
fn choices<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    let Some((last, others)) = lists.split_last() else {
        return vec![Vec::new()];
    };
    let starts = choices(others);
    let extend = |item: &T| {
        let item = [item.clone()];
        Vec::from_iter(starts.iter().map(|start| [start, &item[..]].concat()))
    };
    last.iter().flat_map(extend).collect()
}

pub struct Oracle<'a> {
    pub systems: &'a [System],
    pub direction: Direction,
    pub function: &'a dyn Fn(&[u64]) -> Option<i32>,
}

impl Oracle<'_> {
    /// The valid continuations of one length, each with the number that results.
    fn continuations(&self, system: System, word: &[u8], length: usize) -> Vec<(usize, u64)> {
        let endings = choices(&vec![Vec::from_iter(0..system.digits()); length]);
        let value = |(index, ending): (usize, &Vec<u8>)| {
            let mut whole = [word, ending].concat();
            if self.direction == Direction::Lsd {
                whole.reverse();
            }
            Some((index, system.value(&whole)?))
        };
        endings.iter().enumerate().filter_map(value).collect()
    }

    /// The continuations that have an output, with their lengths and outputs.
    fn behaviour(&self, words: &Words) -> Vec<(usize, Vec<usize>, i32)> {
        let depth = self.systems.iter().map(|system| system.depth()).max();
        let mut found = Vec::new();
        for length in 0..=depth.unwrap_or(0) {
            let tracks = self.systems.iter().zip(words);
            let lists = tracks.map(|(&system, word)| self.continuations(system, word, length));
            for choice in choices(&Vec::from_iter(lists)) {
                let (endings, numbers): (Vec<usize>, Vec<u64>) = choice.into_iter().unzip();
                found.extend((self.function)(&numbers).map(|output| (length, endings, output)));
            }
        }
        found
    }

    pub fn table(&self) -> Value {
        let digits = |system: &System| Vec::from_iter(0..system.digits());
        let letters = choices(&Vec::from_iter(self.systems.iter().map(digits)));
        let mut reaching: Vec<Words> = vec![vec![Vec::new(); self.systems.len()]];
        let mut numbers = HashMap::from([(self.behaviour(&reaching[0]), 0)]);
        let mut table = Table::new();
        while let Some(words) = reaching.get(table.len()).cloned() {
            let here = self.behaviour(&words).into_iter().find(|own| own.0 == 0);
            let (output, mut moves) = (here.map(|own| own.2), Vec::new());
            for letter in &letters {
                let extend = |(word, &digit): (&Vec<u8>, &u8)| [word, &[digit][..]].concat();
                let longer: Words = words.iter().zip(letter).map(extend).collect();
                let behaviour = self.behaviour(&longer);
                if !behaviour.is_empty() {
                    let number = *numbers.entry(behaviour).or_insert(reaching.len());
                    if number == reaching.len() {
                        reaching.push(longer);
                    }
                    moves.push((letter.clone(), number));
                }
            }
            table.push(Row { output, moves });
        }
        json!(table)
    }
}

pub fn function<const N: usize>(
    systems: [System; N],
    direction: Direction,
    function: impl Fn([u64; N]) -> Option<i32>,
) -> Value {
    let oracle = Oracle {
        systems: &systems,
        direction,
        function: &|numbers| function(numbers.try_into().unwrap()),
    };
    oracle.table()
}

pub fn relation<const N: usize>(system: System, holds: impl Fn([u64; N]) -> bool) -> Value {
    function([system; N], Direction::Msd, |numbers| {
        holds(numbers).then_some(1)
    })
}

pub fn binary<const N: usize>(holds: impl Fn([u64; N]) -> bool) -> Value {
    relation(BINARY, holds)
}

pub fn thue_morse(n: u64) -> i32 {
    i32::try_from(n.count_ones() % 2).unwrap()
}
