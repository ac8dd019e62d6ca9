//! A stored set is its non-zero 64-bit blocks, in rising order.

use crate::base::cast::{id, index};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub struct Block {
    pub index: u32,
    pub bits: u64,
}

pub type Set = Vec<Block>;

impl Block {
    #[inline(always)]
    pub fn of(member: usize) -> Self {
        Self {
            index: id(member / 64),
            bits: 1 << (member % 64),
        }
    }

    #[inline(always)]
    pub fn moved(self, blocks: u32) -> Self {
        Self {
            index: self.index + blocks,
            bits: self.bits,
        }
    }
}

pub fn len(set: &[Block]) -> usize {
    set.iter().map(|block| index(block.bits.count_ones())).sum()
}

#[inline]
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| index(bits.trailing_zeros()));
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[inline]
pub fn members(set: &[Block]) -> impl Iterator<Item = usize> {
    set.iter().flat_map(|block| {
        let start = index(block.index) * 64;
        ones(block.bits).map(move |bit| start + bit)
    })
}

pub fn from_rising(members: impl IntoIterator<Item = usize>) -> Set {
    let mut set = Set::new();
    for member in members {
        let Block { index, bits } = Block::of(member);
        match set.last_mut() {
            Some(last) if { last.index } == index => last.bits |= bits,
            _ => set.push(Block { index, bits }),
        }
    }
    set
}
