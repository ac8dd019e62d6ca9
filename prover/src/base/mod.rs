//! What every subject uses: integer conversions, ids, bit sets, limits and progress, and users' text.

pub mod cast;
pub mod diagnostic;
pub mod ids;
pub mod monitor;
pub mod sets;
pub mod source;
