//! All conversions between integer types. Ids have 32 bits; the stated limits keep them in range.

#![allow(clippy::as_conversions)]

const _: () = assert!(usize::BITS == 64, "Tenet needs a 64-bit target");

#[inline(always)]
pub fn index(id: impl Into<u32>) -> usize {
    id.into() as usize
}

#[inline(always)]
pub fn id(index: usize) -> u32 {
    u32::try_from(index).expect("the limits keep ids below 2^32")
}

#[inline(always)]
pub fn count(size: usize) -> u64 {
    size as u64
}

#[inline(always)]
pub fn size(count: u64) -> usize {
    count as usize
}

#[inline(always)]
pub fn signed(size: usize) -> isize {
    size.cast_signed()
}

/// For digits and lengths, which the limits keep below 256.
pub fn byte(size: usize) -> u8 {
    u8::try_from(size).expect("the limits keep digits and lengths below 256")
}

/// For figures that are shown or plotted, never for deciding anything.
pub fn real(count: u64) -> f64 {
    count as f64
}
