//! Users' finite and nested-word automata: reading them, and deciding inclusion.

pub mod formats;
pub mod inclusion;
pub mod job;
pub mod language;
pub mod machine;
pub mod operand;
pub mod statement;
pub mod table;
pub mod word;
