//! A few bytes of a certificate can ask for years of work, so the rules pay before they work.
//! A limit can only refuse a proof, so soundness does not rest on any count.

use crate::error::{Fault, Result, at, fail, require};

/// The operations that a certificate may still ask for.
#[derive(Clone)]
pub struct Budget {
    pub left: usize,
    /// It names the limit.
    pub fault: Fault,
}

impl Budget {
    pub fn new(left: usize, fault: Fault) -> Self {
        Budget { left, fault }
    }

    /// Pays for `rounds` of `each` operations.
    pub fn spend(&mut self, rounds: usize, each: usize) -> Result<()> {
        let left = self.left.checked_sub(rounds.saturating_mul(each));
        self.left = left.ok_or_else(|| at("allowance left", self.left)(fail(self.fault)))?;
        Ok(())
    }
}

/// A failed allocation ends the process without a word. So before the file is parsed, this asks
/// for the most that parsing can take, with room for the rules, and hands it back unused.
pub fn check_memory(bytes: &[u8]) -> Result<()> {
    // The statement weighs three times as much, since serde copies it while it looks for `kind`.
    // Unless the file opens as Tenet's do, all of it counts as the statement.
    let opening = b"{\"format\":\"tenet-1\",\n\"statement\":";
    let mut proof = bytes.strip_prefix(opening).unwrap_or_default();
    // This moves `proof` past the statement, or else to an error that will end the parsing too.
    let _ = serde_json::from_reader::<_, serde::de::IgnoredAny>(&mut proof);
    let parsing = 3 * weight(bytes) - 2 * weight(proof);
    let needed = parsing + parsing.min(768 << 20);
    let trial = std::hint::black_box(&mut Vec::<u8>::new()).try_reserve(needed);
    require(trial.is_ok(), Fault::MEMORY_LIMIT).map_err(at("MiB needed", needed >> 20))
}

/// The bytes of memory that this part of a proof can take: for each list or object, for each
/// further entry or character that a message would escape, and for the rest of the text.
fn weight(text: &[u8]) -> usize {
    let price = |byte: &u8| match byte {
        b'[' | b'{' => 56,
        b',' | b':' | b'\\' | 127.. => 24,
        _ => 3,
    };
    text.iter().map(price).sum()
}
