//! Summands and their sums straight from the definitions, by looking at every number's digits.

pub const KINDS: [&str; 4] = [
    "palindrome",
    "antipalindrome",
    "generalized-palindrome",
    "generalized-antipalindrome",
];

#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    pub base: usize,
    pub kind: &'static str,
}

pub fn has_parity(number: usize, parity: &str) -> bool {
    parity == "all" || parity == ["even", "odd"][number % 2]
}

/// A residue class, as (residue, modulus).
pub type Class = (usize, usize);

/// For each number below the bound, whether it is a sum of at most, or `exactly`, so many
/// summands of each kind. Zero is a summand of the generalized kinds.
pub fn mixed_sums(counts: &[(Numbers, usize)], exactly: bool, below: usize) -> Vec<bool> {
    let lists = counts.iter().flat_map(|&(numbers, count)| {
        let mut terms = numbers.summands(below);
        terms.extend((!exactly || numbers.kind.starts_with("generalized")).then_some(0));
        vec![terms; count]
    });
    one_from_each(&Vec::from_iter(lists), below)
}

/// The same, with any one count lowered.
pub fn sums_of_fewer(counts: &[(Numbers, usize)], below: usize) -> Vec<bool> {
    let mut fewer = vec![false; below];
    for lowered in 0..counts.len() {
        let mut counts = counts.to_vec();
        counts[lowered].1 -= 1;
        let sums = mixed_sums(&counts, false, below);
        fewer
            .iter_mut()
            .zip(sums)
            .for_each(|(any, is_sum)| *any |= is_sum);
    }
    fewer
}

impl Numbers {
    pub fn new(base: usize, kind: &str) -> Self {
        Self {
            base,
            kind: KINDS.into_iter().find(|&known| known == kind).unwrap(),
        }
    }

    /// The lowest digit first.
    pub fn digits(self, mut number: usize) -> Vec<usize> {
        let mut digits = Vec::new();
        while number > 0 {
            digits.push(number % self.base);
            number /= self.base;
        }
        digits
    }

    pub fn is_summand_of_length(self, number: usize, length: usize) -> bool {
        let mut digits = self.digits(number);
        let fits = if self.kind.starts_with("generalized") {
            digits.len() <= length
        } else {
            digits.len() == length && length > 0
        };
        digits.resize(length, 0);
        let mirror = |digit: usize| {
            if self.kind.contains("anti") {
                self.base - 1 - digit
            } else {
                digit
            }
        };
        fits && digits
            .iter()
            .zip(digits.iter().rev())
            .all(|(&a, &b)| a == mirror(b))
    }

    /// The positive summands below the bound.
    pub fn summands(self, below: usize) -> Vec<usize> {
        let is_summand = |&number: &usize| {
            let length = self.digits(number).len();
            let longest = if self.kind.starts_with("generalized") {
                2 * length + 1
            } else {
                length
            };
            (length..=longest).any(|length| self.is_summand_of_length(number, length))
        };
        (1..below).filter(is_summand).collect()
    }

    /// For each number below the bound, whether it is a sum of at most `count` summands.
    pub fn sums(self, count: usize, below: usize) -> Vec<bool> {
        mixed_sums(&[(self, count)], false, below)
    }

    /// For each number below b^n, whether it fits one of the cases at length n.
    pub fn fitting(self, cases: &[Vec<i64>], n: usize) -> Vec<bool> {
        let below = self.base.pow(n as u32);
        let of_length = |length: i64| match usize::try_from(length) {
            Ok(length) => (0..below.min(self.base.saturating_pow(length as u32)))
                .filter(|&x| self.is_summand_of_length(x, length))
                .collect(),
            Err(_) => Vec::new(),
        };
        let mut fitting = vec![false; below];
        for case in cases {
            let lists: Vec<Vec<usize>> = case.iter().map(|d| of_length(n as i64 - d)).collect();
            fitting
                .iter_mut()
                .zip(one_from_each(&lists, below))
                .for_each(|(fits, is_sum)| *fits |= is_sum);
        }
        fitting
    }

    /// The least target of n digits that fits no case.
    pub fn least_misfit(self, cases: &[Vec<i64>], targets: &str, n: usize) -> Option<usize> {
        let fitting = self.fitting(cases, n);
        (fitting.len() / self.base..fitting.len()).find(|&x| has_parity(x, targets) && !fitting[x])
    }
}

fn one_from_each(lists: &[Vec<usize>], below: usize) -> Vec<bool> {
    let mut sums = vec![false; below];
    sums[0] = true;
    for terms in lists {
        let earlier = std::mem::replace(&mut sums, vec![false; below]);
        for &term in terms {
            sums[term..]
                .iter_mut()
                .zip(&earlier)
                .for_each(|(sum, &before)| *sum |= before);
        }
    }
    sums
}
