//! Users' finite and nested-word automata: reading them, and deciding inclusion.

pub mod facts;
pub mod formats;
pub mod inclusion;
pub mod language;
pub mod letters;
pub mod library;
pub mod machine;
pub mod operand;
pub mod product;
pub mod script;
pub mod union;
pub mod word;
