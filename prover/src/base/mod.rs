//! What every subject uses: integer conversions, ids, bit sets, limits and progress, and users' text.

pub mod cast;
pub mod diagnostic;
pub mod ids;
pub mod monitor;
pub mod sets;
pub mod source;

/// The settings of a property test that runs the same way each time.
#[cfg(test)]
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(176),
        failure_persistence: None,
        ..Default::default()
    }
}
