//! No Walnut script makes the prover panic, or write a certificate that the checker refuses.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tenet_fuzz::logic::decide(bytes, &[]));
