//! Users' automata.

mod ats;
mod confirm;
mod corpus;
mod mata;
mod oracle;
mod random;

use crate::harness::{Desk, root};

/// A desk with a copy of each example file.
fn with_examples() -> Desk {
    let desk = Desk::new();
    for entry in root()
        .join("examples")
        .read_dir()
        .unwrap()
        .map(Result::unwrap)
    {
        desk.write(
            entry.file_name().to_str().unwrap(),
            std::fs::read(entry.path()).unwrap(),
        );
    }
    desk
}
