//! The remainder automaton. A state (case, u, v) is what is still owed at the two ends of a word.

mod case_states;
mod classes;
mod open_words;

pub use case_states::CaseStates;
pub use classes::{ClassId, Classes, Edge, MAX_EDGES, inner_modulus};
pub use open_words::OpenWords;

use crate::base::cast::index;
use crate::base::ids::id_type;
use crate::base::monitor::Monitor;
use crate::base::sets::{Block, Scratch, Set, Table, sparse};
use crate::sums::case;
use crate::sums::digits::{Ends, Radix};
use crate::sums::limits::MAX_SPAN;
use tenet_check::format::WideCase;

/// The most bits in the line of a case.
const MAX_LINE: usize = 1 << 30;

/// From so many words in its lines on, the step from one set is worth sharing among threads.
pub const WORTH_THREADS: usize = 1 << 13;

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

/// Whether these cases can be searched together.
pub fn within_limits(radix: Radix, cases: &[WideCase]) -> bool {
    let most = |measure: fn(&WideCase) -> usize| cases.iter().map(measure).max().unwrap_or(0);
    radix.power(1 + most(case::depth) + most(case::overhang)) <= MAX_SPAN
        && cases
            .iter()
            .all(|case| CaseStates::new(radix, case.clone(), 0).line_bits() <= MAX_LINE)
}

/// A set with every choice of digits made, from which each successor can be read.
#[derive(Default)]
pub struct Spread {
    cases: Vec<CaseId>,
    lines: Vec<Table>,
}

/// The automaton for all the cases met so far. Adding a case renumbers nothing.
pub struct Remainders {
    pub radix: Radix,
    pub classes: Classes,
    pub cases: Vec<CaseStates>,
    case_of_block: Vec<CaseId>,
}

impl Remainders {
    pub fn new(radix: Radix, classes: Classes) -> Self {
        Self {
            radix,
            classes,
            cases: Vec::new(),
            case_of_block: Vec::new(),
        }
    }

    /// The number of this case, which is added if it is new.
    pub fn add(&mut self, case: &WideCase) -> CaseId {
        if let Some(known) = self.cases.iter().position(|known| known.case == *case) {
            return CaseId::new(known);
        }
        let number = CaseId::new(self.cases.len());
        let added = CaseStates::new(self.radix, case.clone(), self.case_of_block.len());
        self.case_of_block.resize(added.blocks().end, number);
        self.cases.push(added);
        number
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
    pub fn spread(&self, set: &[Block], class: ClassId, spread: &mut Spread) -> usize {
        self.spread_with(set, class, spread, &Monitor::new(1))
    }

    /// The same, with the cases shared among the monitor's threads.
    pub fn spread_with(
        &self,
        set: &[Block],
        class: ClassId,
        spread: &mut Spread,
        monitor: &Monitor,
    ) -> usize {
        let Spread { cases, lines } = spread;
        cases.clear();
        cases.extend(self.by_case(set).map(|part| part.0));
        lines.resize_with(cases.len().max(lines.len()), Table::default);
        let lines = &mut lines[..cases.len()];
        let bits: usize = cases.iter().map(|&case| self.cases[case].line_bits()).sum();
        monitor.update(lines, bits / 64 > WORTH_THREADS, |at, line| {
            let case = &self.cases[cases[at]];
            case.spread(states(case.part(set)), class == ClassId::TARGETS, line);
        });
        lines.iter().map(|line| 16 + line.words()).sum()
    }

    pub fn successor(&self, spread: &Spread, ends: Ends, out: &mut Scratch) {
        out.clear();
        for (&case, line) in spread.cases.iter().zip(&spread.lines) {
            self.cases[case].gather(line, ends, out);
        }
    }

    /// The successor along each edge of the class.
    pub fn successors(&self, set: &[Block], class: ClassId) -> Vec<Set> {
        let (mut spread, mut out) = (Spread::default(), Scratch::default());
        self.spread(set, class, &mut spread);
        let successor = |edge: &Edge| {
            self.successor(&spread, edge.ends, &mut out);
            out.to_set()
        };
        self.classes.edges(class).iter().map(successor).collect()
    }

    /// The greatest depth among the set's states.
    pub fn depth(&self, set: &[Block]) -> usize {
        self.by_case(set)
            .map(|part| self.cases[part.0].depth)
            .max()
            .unwrap_or(0)
    }

    /// The words of the class that have this length.
    pub fn words(&self, class: ClassId, length: usize) -> OpenWords {
        let values = self.classes.words(class).values(self.radix, length);
        OpenWords::new(values, self.radix.power(length))
    }

    /// The least word of this class and length that no state of the set finishes.
    pub fn unfinished(&self, set: &[Block], class: ClassId, length: usize) -> Option<usize> {
        let mut open = self.words(class, length);
        for state in states(set) {
            open.remove(self.finished(state, length));
            open.least()?;
        }
        open.least()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::cast::signed;
    use crate::sums::targets::Targets;
    use proptest::prelude::*;
    use tenet_check::format::{Fixed, Summands, Term};

    fn any_case() -> impl Strategy<Value = WideCase> {
        use Summands::*;
        let kinds = vec![
            Palindrome,
            Antipalindrome,
            GeneralizedPalindrome,
            GeneralizedAntipalindrome,
        ];
        let term = (prop::sample::select(kinds), -1..=2i8)
            .prop_map(|(kind, offset)| Term { kind, offset });
        (prop::collection::vec(term, 1..=3), 0..3u16).prop_map(|(terms, value)| WideCase {
            terms,
            fixed: vec![Fixed {
                kind: Palindrome,
                value,
            }],
        })
    }

    fn automaton(base: u8, case: &WideCase) -> Remainders {
        let radix = Radix::new(base);
        let mut automaton = Remainders::new(radix, Classes::new(radix, Targets::ALL, 1).unwrap());
        automaton.add(case);
        automaton
    }

    proptest! {
        #![proptest_config(crate::base::seeded(100))]

        /// Two steps inward meet the states that finish the middle, which come by steps outward.
        #[test]
        fn a_target_is_accepted_if_and_only_if_it_fits_the_case(base in 2..=3u8, case in any_case(), n in 6..=8usize) {
            let (automaton, radix) = (automaton(base, &case), Radix::new(base));
            let sums = case::sums(radix, &case.terms, n, true, radix.power(n));
            let step = |set: &[Block], class, high: u8, low: u8| {
                let ends = Ends { high: high.into(), low: low.into() };
                let edges = automaton.classes.edges(class).iter();
                let mut successors = edges.zip(automaton.successors(set, class));
                let (edge, set) = successors.find(|entry| entry.0.ends == ends).unwrap();
                (set, edge.inner)
            };
            let targets = radix.power(n - 1)..radix.power(n);
            for target in targets.clone().step_by(1 + targets.len() / 64) {
                let word = radix.word(target, n);
                let (set, class) = step(&automaton.start([CaseId::ZERO]), ClassId::TARGETS, word[0], word[n - 1]);
                let mut reached = Scratch::default();
                reached.load(&step(&set, class, word[1], word[n - 2]).0);
                let finishers = automaton.cases[0].finishers(&word[2..n - 2], &mut Table::default());
                let fits = sums.window(signed(target) - signed(case::fixed_sum(&case))) & 1 == 1;
                assert_eq!(reached.meets(&finishers), fits, "{target}");
            }
        }
    }
}
