//! The remainder states of one case, and their steps.
//!
//! The states of a case form a grid of bits: the row is -v, and the column is u less its least
//! value. To step a whole set at once, its states are laid on a line, where choosing a summand's
//! digit moves every state by a multiple of one distance. A few shifts of the line therefore make
//! all the choices, and the successor for each pair of end digits is a window on the result.

use super::{Ends, StateId, set_of, states};
use crate::base::cast::{index, signed};
use crate::base::sets::{Block, Scratch, Set, Table, sparse};
use crate::sums::digits::{Digits, depth};
use crate::sums::limits::MAX_SPAN;
use std::sync::OnceLock;
use tenet_check::format::Case;

pub struct CaseStates {
    pub case: Case,
    pub depth: usize,
    digits: Digits,
    /// b^D, and b^(D-d) for each offset d.
    unit: usize,
    places: Vec<usize>,
    rows: usize,
    columns: usize,
    row_blocks: usize,
    first_block: usize,
    /// The most that the summands' digits can take from u.
    lift: usize,
    /// The line is cut into rows of this many bits.
    width: usize,
    /// The sums of shapes, for each length of word that is tried directly.
    sums: Vec<OnceLock<Table>>,
    moves: OnceLock<Table>,
}

impl CaseStates {
    pub(super) fn new(digits: Digits, case: Case, first_block: usize) -> Self {
        let (depth, count) = (depth(&case.offsets), case.offsets.len());
        let place = |&d: &i8| digits.power(depth.saturating_add_signed(-isize::from(d)));
        let places: Vec<usize> = case.offsets.iter().map(place).collect();
        let (unit, total) = (digits.power(depth), places.iter().sum::<usize>());
        let rows = count.max(1 + case.fixed.iter().map(|&f| usize::from(f)).sum::<usize>());
        // Outside -b^D < u < Σ b^(D-d) + rows - count, a state finishes no word.
        let columns = unit - 1 + total + rows - count;
        let lift = (digits.base - 1) * total;
        Self {
            width: digits.base * columns + lift,
            row_blocks: columns.div_ceil(64),
            sums: vec![OnceLock::new(); digits.length(MAX_SPAN) + 2],
            moves: OnceLock::new(),
            case,
            depth,
            digits,
            unit,
            places,
            rows,
            columns,
            first_block,
            lift,
        }
    }

    pub fn count(&self) -> usize {
        self.rows * self.columns
    }

    pub fn blocks(&self) -> std::ops::Range<usize> {
        self.first_block..self.first_block + self.rows * self.row_blocks
    }

    fn line_rows(&self) -> usize {
        self.rows + self.places.len() * (self.digits.base - 1)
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
        let fixed = self.case.fixed.iter().map(|&f| usize::from(f)).sum();
        set_of([self.state(fixed, self.unit - 1)])
    }

    /// Where a state lies on the line. The line counts b-1-a for a digit a, which for palindromes
    /// runs against the mirror digit, so their rows are laid in reverse.
    pub fn source(&self, state: StateId) -> usize {
        let (row, column) = self.cell(state);
        self.lay(row, column)
    }

    fn lay(&self, row: usize, column: usize) -> usize {
        let row = if self.digits.anti() {
            row
        } else {
            self.rows - 1 - row
        };
        row * self.width + self.digits.base * column
    }

    /// Where the window begins that holds this row of the successor.
    fn window(&self, row: usize, Ends { high, low }: Ends) -> Option<usize> {
        let (base, rows) = (self.digits.base, self.line_rows());
        let paid = base * row + low;
        let reversed = (rows - 1).checked_sub(paid)?;
        let row = if self.digits.anti() { paid } else { reversed };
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

    /// Lists the targets of those states of a successor that the line does not hold.
    pub fn unreached(&self, part: &[Block], ends: Ends, line: &Table, out: &mut Vec<usize>) {
        for block in part {
            if let Some(start) = self.target(StateId(index(block.index) * 64), ends) {
                out.extend(
                    sparse::ones(block.bits & !line.window(signed(start))).map(|bit| start + bit),
                );
            }
        }
    }

    fn choose_digits(&self, line: &mut Table, first: bool) {
        let choices = self.digits.base - usize::from(first && !self.digits.generalized());
        self.places
            .iter()
            .for_each(|place| line.smear(self.width + place, choices));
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
        states.for_each(|state| line.insert(self.source(state)));
        self.choose_digits(line, first);
    }

    pub(super) fn gather(&self, line: &Table, ends: Ends, out: &mut Scratch) {
        for row in 0..self.rows {
            let Some(start) = self.window(row, ends) else {
                break;
            };
            let block = self.first_block + row * self.row_blocks;
            for at in 0..self.row_blocks {
                let inside = u64::MAX >> (64 - (self.columns - at * 64).min(64));
                let bits = line.window(signed(start + at * 64)) & inside;
                if bits != 0 {
                    out.add_bits(block + at, bits);
                }
            }
        }
    }

    pub(super) fn finished(&self, state: StateId, length: usize) -> (&Table, isize) {
        let sums = self.sums[length].get_or_init(|| {
            let lengths = self
                .case
                .offsets
                .iter()
                .map(|&d| signed(length) - isize::from(d));
            self.digits.sums(lengths, false, usize::MAX)
        });
        let (u, v) = self.owed(state);
        (sums, u * signed(self.digits.power(length - self.depth)) + v)
    }

    /// All the states that finish this word, which is no shorter than the depth.
    pub fn finishers(&self, word: &[u8], line: &mut Table) -> Set {
        let base = self.digits.base;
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
            let longest = self.places.len() * (base - 1) * self.width + self.lift;
            line.reset(self.line_bits() + longest);
            states(&later)
                .filter_map(|state| self.target(state, ends))
                .for_each(|at| line.insert(at));
            self.choose_digits(line, false);
            let reached =
                |&(row, column): &(usize, usize)| line.contains(self.lay(row, column) + longest);
            return set_of(cells.filter(reached).map(state));
        }
        let value = self.digits.value(word);
        set_of(cells.map(state).filter(|&state| {
            let (sums, start) = self.finished(state, word.len());
            sums.window(start + signed(value)) & 1 == 1
        }))
    }
}
