//! The reasons to refuse a certificate about automata, each with its exit status.

use crate::error::Fault;

impl Fault {
    pub const HINT: Self = Self(1, "a hint names a node of another context or left state");
    pub const SUBSET: Self = Self(1, "a node holds a pair that the step does not give");
    pub const ACCEPT: Self = Self(1, "the left side accepts and the right does not (A5)");
    pub const WORD: Self = Self(1, "an automaton answers otherwise on this word (A6)");
    pub const REVERSED: Self = Self(1, "an automaton with calls cannot be reversed (A7)");
    pub const STATE_LIMIT: Self = Self(3, "over the limit of 2^22 states");
    pub const PAIR_LIMIT: Self = Self(3, "over the limit of 2^22 pairs in the runs on a word");
    pub const NAME_LIMIT: Self = Self(3, "over the limit of 32 MiB of names in the facts");
    pub const RUN_LIMIT: Self = Self(3, "over the limit of 2^33 operations on automata");
    pub const LARGE_LIMIT: Self = Self(3, "over the limit of 2^31 operations on many moves");
    pub const HUGE_LIMIT: Self = Self(3, "over the limit of 2^30 operations on many states");
}
