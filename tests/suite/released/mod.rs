//! What is released keeps working.

pub mod certificates;
