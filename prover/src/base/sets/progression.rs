//! The numbers of one residue class, as a bit set without an end.

#[derive(Clone, Copy)]
pub struct Progression {
    modulus: usize,
    residue: usize,
    /// The multiples of the modulus below 64.
    multiples: u64,
}

impl Progression {
    pub fn new(modulus: usize, residue: usize) -> Self {
        Self {
            modulus,
            residue: residue % modulus,
            multiples: (0..64).step_by(modulus).map(|bit| 1 << bit).sum(),
        }
    }

    /// The members from 64·`block` on.
    #[inline]
    pub fn word(self, block: usize) -> u64 {
        let first = match self.modulus {
            1 | 2 => self.residue,
            modulus => (self.residue + modulus - block * 64 % modulus) % modulus,
        };
        if first < 64 {
            self.multiples << first
        } else {
            0
        }
    }
}
