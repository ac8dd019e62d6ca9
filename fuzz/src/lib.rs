//! What the targets for automata share. Those for logic have a module of their own.

pub mod logic;

use tenet::automata::ids::AutomatonId;
use tenet::automata::inclusion::{Method, answer};
use tenet::automata::job::Job;
use tenet::automata::language::Language;
use tenet::automata::statement;
use tenet::base::monitor::Monitor;
use tenet::certificate;
use tenet_check::format::{Proof, Statement};

/// Beyond this the search, which may take exponential time, would starve the reader of runs.
const MAX_STATES: usize = 24;

/// A reader's mistake often shows only later, so answer the script and have the answers checked.
pub fn settle(job: Job) {
    let automata = job.table.automata.iter();
    if automata.map(|automaton| automaton.states).sum::<usize>() > MAX_STATES {
        return;
    }
    let monitor = Monitor::new(1);
    let answers = answer(&job, Method::Auto, &monitor);
    let (statement, invariants) = statement::from_answers(job.table, answers);
    if !statement.facts.is_empty() {
        let bytes = certificate::write::to_bytes(
            Statement::Automata(statement),
            Proof::Invariants(invariants),
        );
        tenet_check::verify(&bytes).unwrap();
    }
}

/// The same, for the question whether two automata of the job accept the same words.
pub fn settle_equivalence(mut job: Job, pair: &[AutomatonId]) {
    let [left, right] = [0, 1].map(|side| job.languages.add(Language::Automaton(pair[side])));
    let difference = job.languages.symmetric_difference(left, right);
    job.ask_empty(difference).unwrap();
    settle(job);
}
