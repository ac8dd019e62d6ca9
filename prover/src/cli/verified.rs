//! The first step of every command that takes a certificate: the checker reads it.

use super::output::{Failure, shown};
use std::path::Path;
use tenet::base::source::read_bytes;
use tenet::certificate::Checked;

pub fn open(path: &Path) -> Result<Checked, Failure> {
    Checked::new(read_bytes(path)?).map_err(|error| {
        let cause = format!("{}: the certificate does not verify: {error}", shown(path));
        match error.status() {
            3 => Failure::GaveUp(cause),
            _ => Failure::bad_input(cause),
        }
    })
}
