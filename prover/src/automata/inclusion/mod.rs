//! Decides inclusions between finite or nested-word automata, and through them a job's questions.

mod answers;
mod evidence;
mod invariant;
mod left_moves;
mod portfolio;
mod product;
mod simulation;
mod union;

pub use answers::{Answer, Finding, Settled, answer_with};
pub use evidence::{Evidence, Located};
pub use portfolio::Method;

use crate::automata::job::Job;
use crate::base::monitor::Monitor;

/// Searches for the answer to each question of the job.
pub fn answer(job: &Job, method: Method, monitor: &Monitor) -> Vec<Answer> {
    answer_with(job, monitor, |machines, clause, optional| {
        portfolio::decide(machines, clause, method, optional, monitor)
    })
}
