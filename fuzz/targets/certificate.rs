//! No file makes the checker panic, and brute force confirms each statement that it accepts.

#![no_main]

#[allow(dead_code, reason = "the rest serves other tests")]
#[path = "../../tests/suite/brute_force.rs"]
mod brute_force;
#[allow(dead_code, reason = "the rest serves other tests")]
#[path = "../../tests/suite/statement.rs"]
mod statement;
#[path = "../../tests/suite/forgery/truth.rs"]
mod truth;

use tenet_check::format::Certificate;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(verified) = tenet_check::verify(bytes) {
        // Brute force knows only the usual spelling.
        let certificate: Certificate = serde_json::from_slice(bytes).unwrap();
        let statement = serde_json::to_value(certificate.statement).unwrap();
        assert!(truth::holds(&statement), "{}", verified.sentence);
    }
});
