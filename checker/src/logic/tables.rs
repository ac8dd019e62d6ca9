//! Rule L2: between the tables of the file and automata.

use super::algebra::Algebra;
use super::automaton::{Automaton, State, TRUE, Track, digit, offsets};
use super::format::{Direction, Row, Table};
use crate::error::{Fault, Result, fail, require};

impl Algebra {
    /// L2: the table is well formed, and on valid words a leading zero changes nothing.
    pub fn load(&self, table: &Table, tracks: &[Track], direction: Direction) -> Result<Automaton> {
        require(!table.is_empty(), Fault::TABLE)?;
        let (offsets, mut states) = (offsets(tracks)?, Vec::new());
        for row in table {
            let mut moves = Vec::new();
            for (digits, target) in &row.moves {
                require(
                    digits.len() == tracks.len() && *target < table.len(),
                    Fault::TABLE,
                )?;
                let mut letter = 0;
                for (&digit, (track, offset)) in digits.iter().zip(&offsets) {
                    require(
                        usize::from(digit) < self.systems[track.system].digits,
                        Fault::TABLE,
                    )?;
                    letter += usize::from(digit) << offset;
                }
                moves.push((letter, *target));
            }
            require(moves.is_sorted_by(|a, b| a.0 < b.0), Fault::TABLE)?;
            states.push(State {
                output: row.output,
                moves,
            });
        }
        let read = Automaton {
            tracks: tracks.to_vec(),
            states,
        };
        let automaton = self.restrict(self.turn(read, direction)?, tracks)?;
        // It is minimal, so zeros change nothing just if they stay in the start, or all is dead.
        let start = &automaton.states[0];
        require(
            start.next(0) == Some(0) || *start == State::default(),
            Fault::PADDING,
        )?;
        Ok(automaton)
    }

    pub fn load_relation(&self, table: &Table, tracks: &[Track]) -> Result<Automaton> {
        let plain = |row: &Row| row.output.is_none() || row.output == TRUE;
        require(table.iter().all(plain), Fault::TABLE)?;
        self.load(table, tracks, Direction::Msd)
    }

    pub fn table(&self, automaton: Automaton, direction: Direction) -> Result<Table> {
        let (offsets, mut table) = (offsets(&automaton.tracks)?, Vec::new());
        for State { output, moves } in self.turn(automaton, direction)?.states {
            let mut row = Row {
                output,
                moves: Vec::new(),
            };
            for (letter, target) in moves {
                let byte =
                    |&(track, offset): &(Track, u32)| digit(letter, track, offset).try_into();
                let digits: std::result::Result<_, _> = offsets.iter().map(byte).collect();
                row.moves
                    .push((digits.map_err(|_| fail(Fault::TABLE))?, target));
            }
            table.push(row);
        }
        Ok(table)
    }

    fn turn(&self, automaton: Automaton, direction: Direction) -> Result<Automaton> {
        match direction {
            Direction::Msd => Ok(automaton),
            Direction::Lsd => self.reverse(&automaton, &[0].into()),
        }
    }
}
