//! A proved inclusion, before its states get the numbers that they have in the certificate.

/// A state of the right side: which of its automata, and which state of that.
pub type Located = (usize, usize);

#[derive(Default)]
pub struct Evidence {
    /// Whether it is about the automata with their arrows turned round.
    pub reversed: bool,
    pub nodes: Vec<Entry>,
    pub hints: Vec<usize>,
}

pub struct Entry {
    pub context: usize,
    pub left: Vec<usize>,
    /// For each pushed state, rising, its current states. The top level has pushed nothing.
    pub right: Vec<(Option<Located>, Vec<Located>)>,
}

/// The hint for a return, with the three things that fix its place: inner node, letter and caller.
pub type ReturnHint = ((usize, u32, usize), usize);

impl Evidence {
    pub fn add_returns(&mut self, mut returns: Vec<ReturnHint>) {
        returns.sort_by_key(|hint| hint.0);
        self.hints.extend(returns.into_iter().map(|hint| hint.1));
    }

    pub fn is_simulation(&self) -> bool {
        self.nodes
            .iter()
            .all(|node| node.right.iter().map(|row| row.1.len()).sum::<usize>() <= 1)
    }
}
