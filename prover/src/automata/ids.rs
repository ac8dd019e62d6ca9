//! The ids that all parts of the subject share. The lists of a certificate's `Automaton` hold plain
//! numbers, since that type is the checker's.

use crate::base::ids::id_type;

id_type!(
    /// A letter of a job's table.
    pub LetterId
);
id_type!(
    /// A state of one automaton.
    pub StateId
);
id_type!(
    /// An automaton of a job's table.
    pub AutomatonId
);
id_type!(
    /// A Boolean combination of a job's automata.
    pub LanguageId
);
id_type!(
    /// A question of a job, and so also its answer.
    pub QuestionId
);
id_type!(
    /// A truth value that a script computes.
    pub ConditionId
);
