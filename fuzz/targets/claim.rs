//! No claim file makes the reader panic, and a claim that it takes can be written and read again.

#![no_main]

use tenet::base::source::Source;
use tenet::sums::claim_file::read;
use tenet::sums::claim_file::write::to_toml;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read = |bytes| read::from_file(&Source::from_bytes("claim.toml".into(), bytes));
    if let Ok(claim) = read(bytes.to_vec()) {
        let written = to_toml(&claim);
        if let Err(error) = read(written.clone().into_bytes()) {
            panic!("{written}\n{error}");
        }
    }
});
