//! The remainder automaton. A state (case, u, v) is what is still owed at the two ends of a word.

use crate::base::cast::{id, index, signed};
use crate::base::sets::{Block, Scratch, Set, Table, sparse};
use crate::sums::digits::{Digits, has_parity};
use crate::sums::grid::Grid;
use tenet_check::format::{Case, Parity};

pub const MAX_SUMMANDS: usize = 32;
/// The most that b^(1 + depth - least offset) may be, an offset above 0 counting as 0.
pub const MAX_SPAN: usize = 1 << 21;
/// The most bits in the line of a case.
const MAX_LINE: usize = 1 << 30;

/// The first and last digit of a word.
pub type Ends = (usize, usize);

pub fn depth(offsets: &[i8]) -> usize {
    offsets
        .iter()
        .map(|&d| usize::try_from(d).unwrap_or(0))
        .max()
        .unwrap_or(0)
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
            .all(|case| Grid::new(digits, case.clone(), 0).line_bits() <= MAX_LINE)
}

/// A set with every choice of digits made, from which each successor can be read.
#[derive(Default)]
pub struct Spread {
    cases: Vec<usize>,
    lines: Vec<Table>,
}

/// The automaton for all the cases met so far. Adding a case renumbers nothing.
pub struct Remainders {
    pub digits: Digits,
    pub targets: Parity,
    pub grids: Vec<Grid>,
    case_of_block: Vec<u32>,
}

impl Remainders {
    pub fn new(digits: Digits, targets: Parity) -> Self {
        Self {
            digits,
            targets,
            grids: Vec::new(),
            case_of_block: Vec::new(),
        }
    }

    /// The number of this case, which is added if it is new.
    pub fn add(&mut self, case: &Case) -> usize {
        self.grids
            .iter()
            .position(|grid| grid.case == *case)
            .unwrap_or_else(|| {
                let grid = Grid::new(self.digits, case.clone(), self.case_of_block.len());
                self.case_of_block
                    .resize(grid.blocks().end, id(self.grids.len()));
                self.grids.push(grid);
                self.grids.len() - 1
            })
    }

    /// The pairs of end digits, in the order of a node's successors.
    pub fn ends(&self, first: bool) -> impl Iterator<Item = Ends> + use<> {
        let (base, targets) = (self.digits.base, self.targets);
        let all = (0..base).flat_map(move |high| (0..base).map(move |low| (high, low)));
        all.filter(move |&(high, low)| !first || (high != 0 && has_parity(low, targets)))
    }

    pub fn case_of(&self, state: usize) -> usize {
        index(self.case_of_block[state / 64])
    }

    pub fn by_case<'a>(&'a self, set: &'a [Block]) -> impl Iterator<Item = (usize, &'a [Block])> {
        let case = |block: &Block| index(self.case_of_block[index(block.index)]);
        set.chunk_by(move |a, b| case(a) == case(b))
            .map(move |part| (case(&part[0]), part))
    }

    /// The states of the cases that `keep` accepts.
    pub fn restrict(&self, set: &[Block], keep: impl Fn(usize) -> bool) -> Set {
        self.by_case(set)
            .filter(|part| keep(part.0))
            .flat_map(|part| part.1)
            .copied()
            .collect()
    }

    pub fn start(&self, cases: impl IntoIterator<Item = usize>) -> Set {
        let mut set: Set = cases
            .into_iter()
            .flat_map(|case| self.grids[case].start())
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
            self.grids[case].spread(sparse::members(part), first, &mut spread.lines[at]);
            spread.cases.push(case);
            steps += 16 + spread.lines[at].words();
        }
        steps
    }

    pub fn successor(&self, spread: &Spread, ends: Ends, out: &mut Scratch) {
        out.clear();
        for (&case, line) in spread.cases.iter().zip(&spread.lines) {
            self.grids[case].gather(line, ends, out);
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
            .map(|part| self.grids[part.0].depth)
            .max()
            .unwrap_or(0)
    }

    /// The least word of this length that no state of the set finishes.
    pub fn unfinished(&self, set: &[Block], length: usize) -> Option<usize> {
        let mut open = Words::all(self.digits.power(length));
        for state in sparse::members(set) {
            open.remove(self.grids[self.case_of(state)].finished(state, length));
            open.least()?;
        }
        open.least()
    }
}

/// The words that no state has finished yet, in blocks of 64.
pub struct Words(Vec<(isize, u64)>);

impl Words {
    pub fn all(count: usize) -> Self {
        let block = |start: usize| (signed(start), u64::MAX >> (64 - (count - start).min(64)));
        Self((0..count).step_by(64).map(block).collect())
    }

    pub fn least(&self) -> Option<usize> {
        self.0
            .first()
            .map(|&(start, bits)| start.unsigned_abs() + index(bits.trailing_zeros()))
    }

    pub fn count_in(&self, (sums, from): (&Table, isize)) -> u32 {
        self.0
            .iter()
            .map(|&(start, bits)| (bits & sums.window(from + start)).count_ones())
            .sum()
    }

    pub fn remove(&mut self, (sums, from): (&Table, isize)) {
        self.0.retain_mut(|(start, bits)| {
            *bits &= !sums.window(from + *start);
            *bits != 0
        });
    }
}
