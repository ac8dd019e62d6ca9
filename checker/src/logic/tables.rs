//! Rule L2: between the tables of the file and automata.

use super::algebra::Algebra;
use super::automaton::{Automaton, State, TRUE, Track, digit, offsets};
use super::format::{Direction, Row, Table};
use crate::error::{Fault, Result, require};

impl Algebra {
    /// L2: the table is well formed, and on valid words a leading zero changes nothing.
    pub fn load(&self, table: &Table, tracks: &[Track], direction: Direction) -> Result<Automaton> {
        require(!table.is_empty(), Fault::TABLE)?;
        let (offsets, mut states) = (offsets(tracks)?, Vec::new());
        for row in table {
            let (output, mut moves) = (row.output, Vec::new());
            for (digits, target) in &row.moves {
                require(digits.len() == tracks.len(), Fault::TABLE)?;
                require(*target < table.len(), Fault::TABLE)?;
                let mut letter = 0;
                for (&digit, (track, offset)) in digits.iter().zip(&offsets) {
                    require(usize::from(digit) < self.digits[track.system], Fault::TABLE)?;
                    letter += usize::from(digit) << offset;
                }
                moves.push((letter, *target));
            }
            require(moves.is_sorted_by(|a, b| a.0 < b.0), Fault::TABLE)?;
            states.push(State { output, moves });
        }
        let tracks = tracks.to_vec();
        let loaded = self.on_valid_words(&self.turn(Automaton { tracks, states }, direction)?)?;
        // It is minimal, so zeros change nothing just if they stay in the start, or all is dead.
        let zeros_stay = loaded.next(0, 0) == Some(0);
        require(zeros_stay || loaded.is_empty(), Fault::PADDING)?;
        Ok(loaded)
    }

    pub fn load_relation(&self, table: &Table, tracks: &[Track]) -> Result<Automaton> {
        let plain = |row: &Row| row.output.is_none() || row.output == TRUE;
        require(table.iter().all(plain), Fault::TABLE)?;
        self.load(table, tracks, Direction::Msd)
    }

    pub fn table(&self, automaton: &Automaton, direction: Direction) -> Result<Table> {
        let (offsets, mut table) = (offsets(&automaton.tracks)?, Vec::new());
        let byte = |letter, place| digit(letter, place).to_le_bytes()[0];
        let digits = |letter| offsets.iter().map(|&place| byte(letter, place)).collect();
        for State { output, moves } in self.turn(automaton.clone(), direction)?.states {
            self.spend(256 * moves.len())?;
            let moves = Vec::from_iter(moves.iter().map(|own| (digits(own.0), own.1)));
            table.push(Row { output, moves });
        }
        Ok(table)
    }

    fn turn(&self, automaton: Automaton, direction: Direction) -> Result<Automaton> {
        match direction {
            Direction::Msd => Ok(automaton),
            Direction::Lsd => self.reverse(&automaton, &[0]),
        }
    }
}
