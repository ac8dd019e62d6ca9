//! No script makes the prover panic, or write a certificate that the checker refuses.

#![no_main]

use tenet::automata::formats::ats;
use tenet::automata::job::Job;
use tenet::base::source::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("script.ats".into(), bytes.to_vec());
    let mut job = Job::default();
    if ats::read(&source, None, &mut job).is_ok() {
        tenet_fuzz::settle(job);
    }
});
