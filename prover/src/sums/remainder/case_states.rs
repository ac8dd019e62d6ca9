//! The remainder states of one case, and their steps.
//!
//! The states of a case form a grid of bits: the row is -v, and the column is u less its least
//! value. To step a whole set at once, its states are laid on a line, where choosing a summand's
//! digit moves every state by a multiple of one distance. A few shifts of the line therefore make
//! all the choices, and the successor for each pair of end digits is a window on the result.

use super::{StateId, set_of, states};
use crate::base::cast::{index, signed};
use crate::base::sets::{Block, Scratch, Set, Table, sparse};
use crate::sums::case;
use crate::sums::digits::{Ends, Radix};
use crate::sums::limits::MAX_SPAN;
use std::sync::OnceLock;
use tenet_check::format::{Term, WideCase};

pub struct CaseStates {
    pub case: WideCase,
    pub depth: usize,
    radix: Radix,
    /// b^D.
    unit: usize,
    rows: usize,
    columns: usize,
    row_blocks: usize,
    first_block: usize,
    /// The most that the summands' digits can take from u.
    lift: usize,
    /// The line is cut into rows of this many bits.
    width: usize,
    /// Whether the rows are laid from the last to the first. For palindromes alone they are,
    /// so that a smaller digit moves a state both down and to the right.
    reversed: bool,
    strides: Vec<Stride>,
    /// Added to each place on the line, to make room for the strides that go to the left.
    margin: usize,
    /// The sums of shapes, for each length of word that is tried directly.
    sums: Vec<OnceLock<Table>>,
    moves: OnceLock<Table>,
    moves_back: OnceLock<Table>,
}

/// How the choice of one term's digit moves a state: by 0 to b - 1 times a distance.
struct Stride {
    distance: usize,
    /// The multiples that a first step can take, when the digit opens the summand.
    opening: std::ops::Range<usize>,
}

impl CaseStates {
    pub(super) fn new(radix: Radix, case: WideCase, first_block: usize) -> Self {
        let (base, depth, count) = (radix.base, case::depth(&case), case.terms.len());
        let place = |&term: &Term| radix.power(case::term_length(term, depth).unsigned_abs());
        let (unit, total) = (
            radix.power(depth),
            case.terms.iter().map(place).sum::<usize>(),
        );
        let rows = count.max(1 + case::fixed_sum(&case));
        // Outside -b^D < u < Σ b^(D-d) + rows - count, a state finishes no word.
        let columns = unit - 1 + total + rows - count;
        let lift = (base - 1) * total;
        let width = base * columns + lift;
        let reversed = case.terms.iter().all(|term| !radix.of(term.kind).anti());
        let (mut strides, mut margin) = (Vec::new(), 0);
        for term in &case.terms {
            let (digits, place) = (radix.of(term.kind), place(term));
            let no_zero = usize::from(!digits.generalized());
            // The multiple is b-1-a for the digit a, but a for a palindrome among antipalindromes.
            let (distance, opening) = if reversed || digits.anti() {
                (width + place, 0..base - no_zero)
            } else {
                margin += (base - 1) * place;
                (width - place, no_zero..base)
            };
            strides.push(Stride { distance, opening });
        }
        Self {
            row_blocks: columns.div_ceil(64),
            sums: vec![OnceLock::new(); radix.length(MAX_SPAN) + 2],
            moves: OnceLock::new(),
            moves_back: OnceLock::new(),
            case,
            depth,
            radix,
            unit,
            rows,
            columns,
            first_block,
            lift,
            width,
            reversed,
            strides,
            margin,
        }
    }

    pub fn count(&self) -> usize {
        self.rows * self.columns
    }

    pub fn blocks(&self) -> std::ops::Range<usize> {
        self.first_block..self.first_block + self.rows * self.row_blocks
    }

    fn line_rows(&self) -> usize {
        self.rows + self.strides.len() * (self.radix.base - 1)
    }

    pub(super) fn line_bits(&self) -> usize {
        self.line_rows() * self.width
    }

    fn state(&self, row: usize, column: usize) -> StateId {
        StateId((self.first_block + row * self.row_blocks) * 64 + column)
    }

    fn cell(&self, state: StateId) -> (usize, usize) {
        let inside = state.0 - self.first_block * 64;
        (
            inside / (self.row_blocks * 64),
            inside % (self.row_blocks * 64),
        )
    }

    /// The state's (u, v).
    pub fn owed(&self, state: StateId) -> (isize, isize) {
        let (row, column) = self.cell(state);
        (signed(column + 1) - signed(self.unit), -signed(row))
    }

    pub fn start(&self) -> Set {
        set_of([self.state(case::fixed_sum(&self.case), self.unit - 1)])
    }

    /// Where a state lies on the line.
    pub fn source(&self, state: StateId) -> usize {
        let (row, column) = self.cell(state);
        self.lay(row, column)
    }

    fn lay(&self, row: usize, column: usize) -> usize {
        let row = if self.reversed {
            self.rows - 1 - row
        } else {
            row
        };
        row * self.width + self.radix.base * column + self.margin
    }

    /// Where the window begins that holds this row of the successor.
    fn window(&self, row: usize, Ends { high, low }: Ends) -> Option<usize> {
        let (base, rows) = (self.radix.base, self.line_rows());
        let paid = base * row + low;
        let reversed = (rows - 1).checked_sub(paid)?;
        let row = if self.reversed { reversed } else { paid };
        Some(row * self.width + self.lift + (base - 1) * (self.unit - 1) - high * self.unit)
    }

    /// Where a step must land to give this state of the successor.
    pub fn target(&self, state: StateId, ends: Ends) -> Option<usize> {
        let (row, column) = self.cell(state);
        Some(self.window(row, ends)? + column)
    }

    /// The blocks of the set that belong to this case.
    pub fn part<'a>(&self, set: &'a [Block]) -> &'a [Block] {
        let before = |block: usize| set.partition_point(|other| index(other.index) < block);
        &set[before(self.blocks().start)..before(self.blocks().end)]
    }

    /// Lists where a step must land to give each of these states of a successor.
    pub fn add_targets(&self, part: &[Block], ends: Ends, out: &mut Vec<usize>) {
        for block in part {
            if let Some(start) = self.target(first_state(block), ends) {
                out.extend(sparse::ones(block.bits).map(|bit| start + bit));
            }
        }
    }

    /// Drops the targets on which a step from this state can land.
    pub fn drop_reached_from(&self, state: StateId, targets: &mut Vec<usize>) {
        let (moves, source) = (self.moves(), self.source(state));
        drop_where(targets, |target| {
            moves.contains(target.wrapping_sub(source))
        });
    }

    /// The same for several states: one by one, until it would be quicker to spread them all.
    pub fn drop_reached(&self, part: &[Block], targets: &mut Vec<usize>, line: &mut Table) {
        let (mut sources, mut budget) = (states(part), self.line_bits() / 16);
        while !targets.is_empty()
            && let Some(state) = sources.next()
        {
            let Some(left) = budget.checked_sub(targets.len()) else {
                self.spread(states(part), false, line);
                return drop_where(targets, |target| line.contains(target));
            };
            budget = left;
            self.drop_reached_from(state, targets);
        }
    }

    /// The states of `part` that can step to some of at most 64 targets, each with a bit for each such target.
    pub fn reaching(&self, part: &[Block], targets: &[usize]) -> Vec<(StateId, u64)> {
        let (base, back, plane) = (self.radix.base, self.moves_back(), self.plane());
        let split = |place: usize| (place / base, place % base);
        let targets = Vec::from_iter(targets.iter().map(|&target| split(self.far() - target)));
        let mut reaching = Vec::new();
        for block in part {
            let (first, mut masks) = (first_state(block), [0; 64]);
            let (quotient, residue) = split(self.source(first));
            let mut any = 0;
            for (bit, &(more, rest)) in targets.iter().enumerate() {
                let carry = usize::from(residue + rest >= base);
                let start = (residue + rest - carry * base) * plane + quotient + more + carry;
                let sources = block.bits & back.window(signed(start));
                any |= sources;
                sparse::ones(sources).for_each(|column| masks[column] |= 1 << bit);
            }
            reaching
                .extend(sparse::ones(any).map(|column| (StateId(first.0 + column), masks[column])));
        }
        reaching
    }

    /// Beyond every target and every move.
    fn far(&self) -> usize {
        self.line_bits()
    }

    /// Room for the quotients by b of `far` - target + source.
    fn plane(&self) -> usize {
        (self.far() + self.rows * self.width + self.margin) / self.radix.base + 64
    }

    /// `far` less each move, sorted into a plane for each residue modulo b. Neighbouring states
    /// lie b apart on the line, so one window here serves a whole block of them.
    fn moves_back(&self) -> &Table {
        self.moves_back.get_or_init(|| {
            let (base, mut back) = (self.radix.base, Table::default());
            for place in self.moves().members().map(|distance| self.far() - distance) {
                back.insert(place % base * self.plane() + place / base);
            }
            back
        })
    }

    fn choose_digits(&self, line: &mut Table, first: bool) {
        for stride in &self.strides {
            let choices = if first {
                stride.opening.len()
            } else {
                self.radix.base
            };
            line.smear(stride.distance, choices);
        }
    }

    /// The distances by which a step, other than the first, can move a state along the line.
    pub fn moves(&self) -> &Table {
        self.moves.get_or_init(|| {
            let mut line = Table::zero(self.line_bits());
            self.choose_digits(&mut line, false);
            line
        })
    }

    /// Lays the states on the line, and makes each choice of digits.
    pub fn spread(&self, states: impl Iterator<Item = StateId>, first: bool, line: &mut Table) {
        line.reset(self.line_bits());
        let least = |stride: &Stride| usize::from(first) * stride.opening.start * stride.distance;
        let least: usize = self.strides.iter().map(least).sum();
        states.for_each(|state| line.insert(self.source(state) + least));
        self.choose_digits(line, first);
    }

    pub(super) fn gather(&self, line: &Table, ends: Ends, out: &mut Scratch) {
        for row in 0..self.rows {
            let Some(start) = self.window(row, ends) else {
                break;
            };
            let block = self.first_block + row * self.row_blocks;
            out.copy_row(block, line, start..start + self.columns);
        }
    }

    pub(super) fn finished(&self, state: StateId, length: usize) -> (&Table, isize) {
        let sums = self.sums[length]
            .get_or_init(|| case::sums(self.radix, &self.case.terms, length, false, usize::MAX));
        let (u, v) = self.owed(state);
        (sums, u * signed(self.radix.power(length - self.depth)) + v)
    }

    /// All the states that finish this word, which is no shorter than the depth.
    pub fn finishers(&self, word: &[u8], line: &mut Table) -> Set {
        let base = self.radix.base;
        let cells =
            (0..self.rows).flat_map(|row| (0..self.columns).map(move |column| (row, column)));
        let state = |(row, column): (usize, usize)| self.state(row, column);
        if let [high, inner @ .., low] = word
            && inner.len() >= self.depth
        {
            let later = self.finishers(inner, line);
            let ends = Ends {
                high: (*high).into(),
                low: (*low).into(),
            };
            // The moves are symmetric, so a step back is a step forward less the longest move.
            let longest = (base - 1)
                * self
                    .strides
                    .iter()
                    .map(|stride| stride.distance)
                    .sum::<usize>();
            line.reset(self.line_bits() + longest);
            states(&later)
                .filter_map(|state| self.target(state, ends))
                .for_each(|at| line.insert(at));
            self.choose_digits(line, false);
            let reached =
                |&(row, column): &(usize, usize)| line.contains(self.lay(row, column) + longest);
            return set_of(cells.filter(reached).map(state));
        }
        let value = self.radix.value(word);
        set_of(cells.map(state).filter(|&state| {
            let (sums, start) = self.finished(state, word.len());
            sums.window(start + signed(value)) & 1 == 1
        }))
    }
}

fn first_state(block: &Block) -> StateId {
    StateId(index(block.index) * 64)
}

/// As `retain`, but with no branch, which here could not be predicted.
fn drop_where(targets: &mut Vec<usize>, unwanted: impl Fn(usize) -> bool) {
    let mut kept = 0;
    for at in 0..targets.len() {
        let target = targets[at];
        targets[kept] = target;
        kept += usize::from(!unwanted(target));
    }
    targets.truncate(kept);
}
