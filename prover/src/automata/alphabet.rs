//! The three roles that a letter can have in a nested word.

use crate::automata::ids::LetterId;
use std::fmt;
use std::ops::{Index, IndexMut};
use tenet_check::format::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Internal,
    Call,
    Return,
}

/// One value for each role.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct ByRole<T> {
    pub internal: T,
    pub call: T,
    pub returning: T,
}

/// In a table of automata, each list is rising.
pub type Alphabet = ByRole<Vec<LetterId>>;

impl Role {
    pub const ALL: [Self; 3] = [Self::Internal, Self::Call, Self::Return];

    pub fn symbol(self, letter: LetterId) -> Symbol {
        match self {
            Self::Internal => Symbol::Internal(letter.index()),
            Self::Call => Symbol::Call(letter.index()),
            Self::Return => Symbol::Return(letter.index()),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Internal => "internal",
            Self::Call => "call",
            Self::Return => "return",
        })
    }
}

pub fn role_and_letter(symbol: Symbol) -> (Role, LetterId) {
    match symbol {
        Symbol::Internal(letter) => (Role::Internal, LetterId::new(letter)),
        Symbol::Call(letter) => (Role::Call, LetterId::new(letter)),
        Symbol::Return(letter) => (Role::Return, LetterId::new(letter)),
    }
}

impl Alphabet {
    pub fn finite(internal: Vec<LetterId>) -> Self {
        Self {
            internal,
            ..Self::default()
        }
    }
}

impl<T> Index<Role> for ByRole<T> {
    type Output = T;

    fn index(&self, role: Role) -> &T {
        match role {
            Role::Internal => &self.internal,
            Role::Call => &self.call,
            Role::Return => &self.returning,
        }
    }
}

impl<T> IndexMut<Role> for ByRole<T> {
    fn index_mut(&mut self, role: Role) -> &mut T {
        match role {
            Role::Internal => &mut self.internal,
            Role::Call => &mut self.call,
            Role::Return => &mut self.returning,
        }
    }
}
