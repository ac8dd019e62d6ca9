//! The job behind each command: a comparison, a word, or a whole script.

use crate::automata::formats::{ats, foreign};
use crate::automata::ids::{AutomatonId, LanguageId};
use crate::automata::job::{Job, Question, Word};
use crate::automata::machine::Machine;
use crate::automata::operand::{Loaded, Operands, is_mata};
use crate::base::diagnostic::Diagnostic;
use crate::base::monitor::Monitor;
use crate::base::source::Source;
use std::path::Path;
use tenet_check::format::Symbol;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Included,
    Equivalent,
}

pub struct Comparison {
    /// Its one question is whether no word breaks the relation.
    pub job: Job,
    left: LanguageId,
}

impl Comparison {
    pub fn new(pair: &Operands, relation: Relation, monitor: &Monitor) -> Result<Self, Diagnostic> {
        let Loaded {
            mut job,
            languages,
            derived,
            ..
        } = pair.load(None, monitor)?;
        let (left, right) = (languages[0], languages[1]);
        // A complement depends on the alphabet, so only plain automata may take the union of theirs.
        if derived && let Some(clash) = ats::alphabet_clash(&job, left, right) {
            return Err(Diagnostic::plain(clash));
        }
        let outside = match relation {
            Relation::Included => job.languages.difference(left, right),
            Relation::Equivalent => job.languages.symmetric_difference(left, right),
        };
        job.ask_empty(outside).map_err(Diagnostic::plain)?;
        Ok(Self { job, left })
    }

    pub fn left_accepts(&self, word: &[Symbol]) -> bool {
        let accepts = |automaton: AutomatonId| {
            Machine::new(&self.job.table.automata[automaton]).accepts(word)
        };
        self.job.languages.contains(self.left, accepts)
    }
}

/// Asks whether the one operand accepts the word that the arguments spell.
pub fn membership(
    operand: &Operands,
    arguments: &[String],
    monitor: &Monitor,
) -> Result<Job, Diagnostic> {
    let Loaded {
        mut job,
        languages,
        word,
        ..
    } = operand.load(Some(arguments), monitor)?;
    job.ask(Question::Accepts(languages[0], Word::Given(word)));
    Ok(job)
}

pub fn script(path: &Path) -> Result<Job, Diagnostic> {
    let (source, mut job) = (Source::open(path)?, Job::default());
    let fail = |cause: &str| Diagnostic::plain(format!("{}: {cause}", source.name));
    if is_mata(path, &source) {
        let no_script = || fail("a .mata file has no assertions; use `tenet include`");
        return Err(foreign::explain(&source).unwrap_or_else(no_script));
    }
    job.files.push(path.to_owned());
    ats::read(&source, path.parent(), &mut job)?;
    // A file that has lost its content must not pass for a proved one.
    if job.table.automata.is_empty() && job.reports.is_empty() {
        return Err(fail("holds no automaton and no assertion"));
    }
    Ok(job)
}
