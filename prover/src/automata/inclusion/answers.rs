//! Answers a job's questions, each with the facts that settle it.

use super::evidence::Evidence;
use crate::automata::ids::LanguageId;
use crate::automata::job::{Job, Question, Word};
use crate::automata::language::Clause;
use crate::automata::machine::Machine;
use crate::base::monitor::Monitor;
use tenet_check::format::Symbol;

/// What is known of one clause.
pub enum Finding {
    Included(Evidence),
    Word(Vec<Symbol>),
    /// With the limit that was met, unless the caller stopped the search.
    Unknown(Option<String>),
}

/// A fact for the certificate: the clause holds, by the evidence, or else the word breaks it.
pub struct Settled {
    pub clause: Clause,
    pub word: Option<Vec<Symbol>>,
    pub evidence: Option<Evidence>,
}

#[derive(Default)]
pub struct Answer {
    pub truth: Option<bool>,
    pub facts: Vec<Settled>,
    /// Why the truth is unknown.
    pub obstacle: Option<String>,
}

impl Answer {
    /// The word that shows a language not to be empty, or that was tested.
    pub fn word(&self) -> Option<&[Symbol]> {
        self.facts.first()?.word.as_deref()
    }

    fn by_word(truth: bool, clause: Clause, word: Vec<Symbol>) -> Self {
        Self {
            truth: Some(truth),
            facts: vec![Settled {
                clause,
                word: Some(word),
                evidence: None,
            }],
            obstacle: None,
        }
    }

    fn unknown(obstacle: Option<String>) -> Self {
        Self {
            obstacle,
            ..Self::default()
        }
    }
}

/// `decide` settles a clause. Its flag is set if the answer is known and only a shorter word is sought.
pub fn answer_with(
    job: &Job,
    monitor: &Monitor,
    decide: impl Fn(&[Machine], &Clause, bool) -> Finding + Sync,
) -> Vec<Answer> {
    let machines: Vec<Machine> = job.table.automata.iter().map(Machine::new).collect();
    let large = machines.iter().map(Machine::size).sum::<usize>() > 4000;
    let mut answers = monitor.map(&job.questions, large, |question| match question {
        Question::Empty(clauses) => emptiness(clauses, |clause, optional| {
            decide(&machines, clause, optional)
        }),
        Question::Accepts(language, Word::Given(word)) => {
            membership(job, &machines, *language, word)
        }
        Question::Accepts(_, Word::Witness(_)) => Answer::default(),
    });
    for (at, question) in job.questions.iter().enumerate() {
        if let Question::Accepts(language, Word::Witness(source)) = *question {
            answers[at] = match (answers[source].word(), answers[source].truth) {
                (Some(word), _) => membership(job, &machines, language, word),
                // An empty language gives no word, and no word is accepted.
                (None, Some(_)) => Answer {
                    truth: Some(false),
                    ..Answer::default()
                },
                (None, None) => Answer::unknown(answers[source].obstacle.clone()),
            };
        }
    }
    answers
}

fn emptiness(clauses: &[Clause], decide: impl Fn(&Clause, bool) -> Finding) -> Answer {
    let mut answer = Answer {
        truth: Some(true),
        ..Answer::default()
    };
    for clause in clauses {
        let known = answer.word().map(<[Symbol]>::len);
        if known == Some(0) {
            break;
        }
        match decide(clause, known.is_some()) {
            Finding::Word(word) if known.is_none_or(|length| word.len() < length) => {
                answer = Answer::by_word(false, clause.clone(), word);
            }
            Finding::Included(evidence) if answer.truth == Some(true) => {
                answer.facts.push(Settled {
                    clause: clause.clone(),
                    word: None,
                    evidence: Some(evidence),
                });
            }
            Finding::Unknown(obstacle) if known.is_none() => answer = Answer::unknown(obstacle),
            _ => {}
        }
    }
    answer
}

fn membership(job: &Job, machines: &[Machine], language: LanguageId, word: &[Symbol]) -> Answer {
    let automata = job.languages.automata(language).into_iter();
    let (left, right): (Vec<_>, _) =
        automata.partition(|&automaton| machines[automaton].accepts(word));
    // A word that returns on the empty stack is in no language, not even a complement.
    let depth = word.iter().try_fold(0usize, |depth, symbol| match symbol {
        Symbol::Call(_) => Some(depth + 1),
        Symbol::Return(_) => depth.checked_sub(1),
        Symbol::Internal(_) => Some(depth),
    });
    let accepts = |automaton| left.binary_search(&automaton).is_ok();
    let truth = depth.is_some() && job.languages.contains(language, accepts);
    Answer::by_word(truth, Clause { left, right }, word.to_vec())
}
