//! No `.mata` file makes the prover panic, or write a certificate that the checker refuses. The
//! first automaton in the file is compared with the second, or else with itself.

#![no_main]

use tenet::automata::formats::mata::{self, Entry};
use tenet::automata::job::Job;
use tenet::base::source::Source;

fn compare(source: &Source) -> Option<()> {
    let pick = |name, place| {
        let section = mata::read(source, Some(place)).ok()?;
        let file = source.name.clone();
        Some(Entry {
            name,
            file,
            section,
        })
    };
    let (left, right) = (
        pick("left", "1")?,
        pick("right", "2").or_else(|| pick("right", "1"))?,
    );
    let mut job = Job::default();
    let (automata, _) = mata::add(vec![left, right], None, &mut job.table).ok()?;
    tenet_fuzz::settle_equivalence(job, &automata);
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    compare(&Source::from_bytes("pair.mata".into(), bytes.to_vec()));
});
