//! The first step of every command that takes a certificate: the checker reads it.

use super::output::{Failure, shown};
use std::path::Path;
use tenet::base::source::read_bytes;
use tenet::certificate::Checked;
use tenet::sums::decompose::Theorem;
use tenet::sums::digits::MAX_BASE;

pub fn open(path: &Path) -> Result<Checked, Failure> {
    Checked::new(read_bytes(path)?).map_err(|error| {
        let cause = format!("{}: the certificate does not verify: {error}", shown(path));
        match error.status() {
            3 => Failure::GaveUp(cause),
            _ => Failure::bad_input(cause),
        }
    })
}

/// The format allows bases whose digits have no letters.
pub fn check_base(path: &Path, theorem: Theorem) -> Result<(), Failure> {
    match theorem.digits().base {
        ..=MAX_BASE => Ok(()),
        base => Err(Failure::bad_input(format!(
            "{}: base {base} is over the limit of {MAX_BASE} for writing digits",
            path.display()
        ))),
    }
}
