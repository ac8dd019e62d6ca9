//! No `.mata` file makes the prover panic, or write a certificate that the checker refuses. The
//! first automaton in the file is compared with the second, or else with itself.

#![no_main]

use tenet::automata::formats::mata;
use tenet::automata::job::Job;
use tenet::automata::language::Language;
use tenet::base::source::Source;

fn compare(source: &Source) -> Option<Job> {
    let pick = |place| mata::read(source, Some(place)).ok();
    let (left, right) = (pick("1")?, pick("2").or_else(|| pick("1"))?);
    let mut job = Job::default();
    let sections = vec![("left", source, left), ("right", source, right)];
    let (automata, _) = mata::add(sections, &mut job.table, false).ok()?;
    let [left, right] = [0, 1].map(|side| job.languages.add(Language::Automaton(automata[side])));
    let difference = job.languages.symmetric_difference(left, right);
    job.ask_empty(difference).ok()?;
    Some(job)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(job) = compare(&Source::from_bytes("pair.mata".into(), bytes.to_vec())) {
        tenet_fuzz::settle(job);
    }
});
