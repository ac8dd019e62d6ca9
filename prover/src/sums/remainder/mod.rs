//! The remainder automaton. A state (case, u, v) is what is still owed at the two ends of a word.

mod case_states;
mod open_words;

pub use case_states::CaseStates;
pub use open_words::OpenWords;

use crate::base::cast::index;
use crate::base::ids::id_type;
use crate::base::sets::{Block, Scratch, Set, Table, sparse};
use crate::sums::digits::{Digits, depth, has_parity};
use crate::sums::limits::MAX_SPAN;
use tenet_check::format::{Case, Parity};

/// The most bits in the line of a case.
const MAX_LINE: usize = 1 << 30;

id_type!(
    /// A case that the automaton has met.
    pub CaseId
);

/// A state, as a member of a [`Set`]. The cases of one claim can have more than 2^32 in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(usize);

/// The members of the set, rising.
pub fn states(set: &[Block]) -> impl Iterator<Item = StateId> {
    sparse::members(set).map(StateId)
}

pub fn set_of(rising: impl IntoIterator<Item = StateId>) -> Set {
    sparse::from_rising(rising.into_iter().map(|state| state.0))
}

/// The first and last digit of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ends {
    pub high: usize,
    pub low: usize,
}

/// Whether these cases can be searched together.
pub fn within_limits(digits: Digits, cases: &[Case]) -> bool {
    let offsets: Vec<i8> = cases.iter().flat_map(|case| case.offsets.clone()).collect();
    let overhang = offsets
        .iter()
        .map(|&d| d.min(0).unsigned_abs())
        .max()
        .unwrap_or(0);
    digits.power(1 + depth(&offsets) + usize::from(overhang)) <= MAX_SPAN
        && cases
            .iter()
            .all(|case| CaseStates::new(digits, case.clone(), 0).line_bits() <= MAX_LINE)
}

/// A set with every choice of digits made, from which each successor can be read.
#[derive(Default)]
pub struct Spread {
    cases: Vec<CaseId>,
    lines: Vec<Table>,
}

/// The automaton for all the cases met so far. Adding a case renumbers nothing.
pub struct Remainders {
    pub digits: Digits,
    pub targets: Parity,
    pub cases: Vec<CaseStates>,
    case_of_block: Vec<CaseId>,
}

impl Remainders {
    pub fn new(digits: Digits, targets: Parity) -> Self {
        Self {
            digits,
            targets,
            cases: Vec::new(),
            case_of_block: Vec::new(),
        }
    }

    /// The number of this case, which is added if it is new.
    pub fn add(&mut self, case: &Case) -> CaseId {
        if let Some(known) = self.cases.iter().position(|known| known.case == *case) {
            return CaseId::new(known);
        }
        let number = CaseId::new(self.cases.len());
        let added = CaseStates::new(self.digits, case.clone(), self.case_of_block.len());
        self.case_of_block.resize(added.blocks().end, number);
        self.cases.push(added);
        number
    }

    /// The pairs of end digits, in the order of a node's successors.
    pub fn ends(&self, first: bool) -> impl Iterator<Item = Ends> + use<> {
        let (base, targets) = (self.digits.base, self.targets);
        let all = (0..base).flat_map(move |high| (0..base).map(move |low| Ends { high, low }));
        all.filter(move |&Ends { high, low }| !first || (high != 0 && has_parity(low, targets)))
    }

    /// A table, and a place in it from which the bits say which words the state finishes.
    pub fn finished(&self, state: StateId, length: usize) -> (&Table, isize) {
        self.cases[self.case_of_block[state.0 / 64]].finished(state, length)
    }

    pub fn by_case<'a>(&'a self, set: &'a [Block]) -> impl Iterator<Item = (CaseId, &'a [Block])> {
        let case = |block: &Block| self.case_of_block[index(block.index)];
        set.chunk_by(move |a, b| case(a) == case(b))
            .map(move |part| (case(&part[0]), part))
    }

    /// The states of the cases that `keep` accepts.
    pub fn restrict(&self, set: &[Block], keep: impl Fn(CaseId) -> bool) -> Set {
        self.by_case(set)
            .filter(|part| keep(part.0))
            .flat_map(|part| part.1)
            .copied()
            .collect()
    }

    pub fn start(&self, cases: impl IntoIterator<Item = CaseId>) -> Set {
        let mut set: Set = cases
            .into_iter()
            .flat_map(|case| self.cases[case].start())
            .collect();
        set.sort_unstable_by_key(|block| block.index);
        set.dedup();
        set
    }

    /// Returns the work that it took, in steps.
    pub fn spread(&self, set: &[Block], first: bool, spread: &mut Spread) -> usize {
        spread.cases.clear();
        let mut steps = 0;
        for (at, (case, part)) in self.by_case(set).enumerate() {
            if at == spread.lines.len() {
                spread.lines.push(Table::default());
            }
            self.cases[case].spread(states(part), first, &mut spread.lines[at]);
            spread.cases.push(case);
            steps += 16 + spread.lines[at].words();
        }
        steps
    }

    pub fn successor(&self, spread: &Spread, ends: Ends, out: &mut Scratch) {
        out.clear();
        for (&case, line) in spread.cases.iter().zip(&spread.lines) {
            self.cases[case].gather(line, ends, out);
        }
    }

    /// The successor for each pair of end digits.
    pub fn successors(&self, set: &[Block], first: bool) -> Vec<Set> {
        let (mut spread, mut out) = (Spread::default(), Scratch::default());
        self.spread(set, first, &mut spread);
        let successor = |ends| {
            self.successor(&spread, ends, &mut out);
            out.to_set()
        };
        self.ends(first).map(successor).collect()
    }

    /// The greatest depth among the set's states.
    pub fn depth(&self, set: &[Block]) -> usize {
        self.by_case(set)
            .map(|part| self.cases[part.0].depth)
            .max()
            .unwrap_or(0)
    }

    /// The least word of this length that no state of the set finishes.
    pub fn unfinished(&self, set: &[Block], length: usize) -> Option<usize> {
        let mut open = OpenWords::all(self.digits.power(length));
        for state in states(set) {
            open.remove(self.finished(state, length));
            open.least()?;
        }
        open.least()
    }
}
