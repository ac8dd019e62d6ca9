//! Verifies Tenet's certificates from the definitions, believing nothing of the prover's.
//!
//! [`verify`] succeeds only if the whole sentence that it returns is true. The files beside this
//! one are the shell, which reads a certificate and hands it to one family of rules. A family is a
//! folder with its own format, sentence, faults and rules, and uses nothing of another's.
//! The rules carry the numbers that the format document gives them.

mod automata;
mod error;
pub mod format;
mod limits;
mod logic;
mod sums;
mod text;

pub use error::{Error, Fault};
use error::{Result, fail, malformed, require};
use format::{Certificate, Proof, Statement};

/// The size of the largest certificate, in bytes.
pub const MAX_BYTES: usize = 256 << 20;

/// What a valid certificate proves.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The statement in English, composed from its fields.
    pub sentence: String,
    /// The SHA-256 digest of the statement in canonical form.
    pub statement_digest: String,
}

/// Verifies the bytes of a certificate file.
pub fn verify(bytes: &[u8]) -> Result<Verified> {
    require(bytes.len() <= MAX_BYTES, Fault::FILE_LIMIT)?;
    let marked = bytes.starts_with(b"\xEF\xBB\xBF");
    let wide = bytes.iter().take(4).any(|&byte| byte == 0);
    require(!marked && !wide, Fault::ENCODING)?;
    limits::check_memory(bytes)?;
    let certificate: Certificate = serde_json::from_slice(bytes).map_err(malformed)?;
    // Each family returns its sentence only once its rules have passed.
    let sentence = match (&certificate.statement, &certificate.proof) {
        (Statement::Sum(claim), Proof::Lemmas(lemmas)) => sums::sum(claim, lemmas)?,
        (Statement::Lengths(claim), Proof::Lemmas(lemmas)) => sums::lengths(claim, lemmas)?,
        (Statement::WideSum(claim), Proof::WideLemmas(lemmas)) => sums::wide_sum(claim, lemmas)?,
        (Statement::WideLengths(claim), Proof::WideLemmas(all)) => sums::wide_lengths(claim, all)?,
        (Statement::Refutation(refuted), Proof::Search {}) => sums::refutation(refuted)?,
        (Statement::Automata(claim), Proof::Invariants(proofs)) => automata::facts(claim, proofs)?,
        (Statement::Logic(claim), Proof::Derivation(proof)) => logic::definitions(claim, proof)?,
        _ => return Err(fail(Fault::PROOF_KIND)),
    };
    let canonical = serde_json::to_vec(&certificate.statement).map_err(malformed)?;
    Ok(Verified {
        sentence,
        statement_digest: sha256(&canonical),
    })
}

/// A digest as `sha256sum` prints it.
pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", <sha2::Sha256 as sha2::Digest>::digest(bytes))
}
