//! Facts about finite and nested-word automata. Trust ends at the automata in the statement.

mod faults;
pub mod format;
mod invariant;
mod machines;
mod sentence;

use crate::error::{Fault, Result, at, fail, require};
use format::{Automata, Fact, Invariant, Symbol};
use machines::{Machines, in_range};

pub fn facts(claim: &Automata, invariants: &[Invariant]) -> Result<String> {
    let all = Machines::new(claim, false)?;
    let wanted = invariants.iter().any(|proof| proof.reversed);
    let reversed = wanted.then(|| Machines::new(claim, true)).transpose()?;
    // The sentence spells a name at each mention, so it can be far longer than the file.
    let (mut invariants, mut spelt) = (invariants.iter(), 0);
    require(!claim.facts.is_empty(), Fault::MEANINGLESS).map_err(at("no", "facts"))?;
    for (index, Fact { left, right, word }) in claim.facts.iter().enumerate() {
        for &automaton in left.iter().chain(right) {
            in_range("automaton", automaton, claim.automata.len())?;
            spelt += claim.automata[automaton].name.len();
        }
        let outcome = if let Some(word) = word {
            for &(Symbol::Internal(a) | Symbol::Call(a) | Symbol::Return(a)) in word {
                in_range("letter", a, claim.letters.len())?;
                spelt += claim.letters[a].len();
            }
            let accepts = |&automaton: &usize| all.accepts(automaton, word);
            let answer = |side: &[usize]| side.iter().map(accepts).collect::<Result<Vec<_>>>();
            let agree = !answer(left)?.contains(&false) && !answer(right)?.contains(&true);
            require(agree, Fault::WORD)
        } else {
            require(!left.is_empty(), Fault::MEANINGLESS).map_err(at("no", "left side"))?;
            let proof = invariants.next().ok_or(fail(Fault::COUNT))?;
            // A7: without calls, turning the arrows round turns each accepted word round.
            let finite = |&automaton: &usize| claim.automata[automaton].calls.is_empty();
            let allowed = !proof.reversed || left.iter().chain(right).all(finite);
            require(allowed, Fault::REVERSED).map_err(at("fact", index))?;
            let machines = reversed.as_ref().filter(|_| proof.reversed);
            invariant::check(machines.unwrap_or(&all), left, right, proof)
        };
        outcome.map_err(at("fact", index))?;
    }
    require(spelt <= 32 << 20, Fault::NAME_LIMIT)?;
    require(invariants.next().is_none(), Fault::COUNT)?;
    Ok(sentence::automata(claim))
}
