//! Why a formula has no answer.

use crate::base::monitor::Stopped;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The caller asked the search to stop, and knows why.
    Stopped,
    /// The work would pass this limit.
    Limit(String),
    /// The question has no meaning, for this reason.
    Invalid(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
