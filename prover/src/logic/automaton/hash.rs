//! A quick mixing step for fingerprints of states and sets.

/// Folds the 128-bit product of the value and an odd constant that the salt chooses. A value of 0
/// gives 0, which minimisation relies on.
#[inline(always)]
pub fn mix(value: u64, salt: u64) -> u64 {
    let factor = (salt ^ 0x2D35_8DCC_AA6C_78A5).wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    let high = (u128::from(value) * u128::from(factor)) >> 64;
    value.wrapping_mul(factor) ^ u64::try_from(high).expect("the high half has 64 bits")
}
