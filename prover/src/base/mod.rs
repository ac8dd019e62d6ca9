//! What every subject uses: integer conversions, bit sets, limits and progress, and users' text.

pub mod cast;
pub mod diagnostic;
pub mod monitor;
pub mod sets;
pub mod source;
