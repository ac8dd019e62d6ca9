//! One lemma: its cases, which of them serve which leading digits, and its invariant.

use crate::base::cast::byte;
use crate::publish::report::document::{Block, Document, counted, list};
use crate::publish::report::figure::{Figure, Room};
use crate::sums::claim_file::setting::{PARITIES, name_of};
use crate::sums::decompose::Theorem;
use crate::sums::decompose::walk::{self, Owed};
use crate::sums::digits::{Digits, round_up, spell};
use std::collections::{BTreeMap, BTreeSet};
use tenet_check::format::{Case, Lemma};

/// Leading digits are followed for as long as they have at most so many values.
const MAX_PREFIXES: usize = 36;

type Indices = BTreeSet<usize>;

pub fn case(case: &Case) -> String {
    let length = |&d: &i8| match d {
        0 => "n".to_owned(),
        1.. => format!("n−{d}"),
        _ => format!("n+{}", d.unsigned_abs()),
    };
    let fixed = case.fixed.iter().map(|f| format!("and the summand {f}"));
    list(case.offsets.iter().map(length).chain(fixed))
}

pub fn state((case, (u, v)): (usize, Owed)) -> String {
    format!("({case},{u},{v})").replace('-', "−")
}

fn cases_of(lemma: &Lemma, node: usize) -> Indices {
    walk::states(lemma, node).map(|state| state.0).collect()
}

pub fn explain(document: &mut Document, theorem: Theorem, at: usize, lemma: &Lemma, room: Room) {
    let lengths = name_of(&PARITIES, lemma.lengths);
    let start = round_up(walk::start(lemma), lemma.lengths);
    document.heading(format!("Lemma {at}: {lengths} lengths n ≥ {start}"));
    let row = |(at, each): (usize, &Case)| [at.to_string(), case(each)];
    let cases = lemma.cases.iter().enumerate().map(row);
    document.table(&["Case", "Lengths of the summands"], cases);
    leading_digits(document, theorem, lemma);
    invariant(document, theorem.digits(), at, lemma, room);
}

fn leading_digits(document: &mut Document, theorem: Theorem, lemma: &Lemma) {
    let digits = theorem.digits();
    let longest = digits.length(MAX_PREFIXES) - 1;
    let mut by_cases: BTreeMap<Indices, Vec<String>> = BTreeMap::new();
    for (h, nodes) in (1..).zip(lemma.first.chunks(lemma.first.len() / (digits.base - 1))) {
        let nodes = nodes.iter().copied().collect();
        for (prefix, cases) in prefixes(digits, lemma, spell([h]), &nodes, longest) {
            by_cases.entry(cases).or_default().push(prefix + "…");
        }
    }
    let reaches = lemma
        .nodes
        .iter()
        .map(|node| walk::reach(lemma, &node.next));
    let from = reaches.max().unwrap_or(0) + 2 * (longest - 1);
    document.paragraph(format!(
        "From {} digits on, a number that begins as on the left is a sum by one of the cases on \
         the right. Its other digits decide which.",
        from.max(walk::start(lemma))
    ));
    let mut rows = Vec::from_iter(by_cases.into_iter().map(|(c, p)| [list(p), list(c)]));
    rows.sort();
    document.table(&["Leading digits", "Cases"], rows.into_iter());
}

/// The prefix, which leads to these nodes, split for as long as that tells the cases apart.
fn prefixes(
    digits: Digits,
    lemma: &Lemma,
    prefix: String,
    nodes: &Indices,
    longest: usize,
) -> Vec<(String, Indices)> {
    let base = digits.base;
    if prefix.len() >= longest {
        let cases = nodes.iter().flat_map(|&node| cases_of(lemma, node));
        return vec![(prefix, cases.collect())];
    }
    let parts = Vec::from_iter((0..base).flat_map(|h| {
        let successors = |&node: &usize| &lemma.nodes[node].next[h * base..][..base];
        let next = nodes.iter().flat_map(successors).copied().collect();
        let longer = prefix.clone() + &spell([byte(h)]);
        prefixes(digits, lemma, longer, &next, longest)
    }));
    if parts.iter().all(|part| part.1 == parts[0].1) {
        vec![(prefix, parts[0].1.clone())]
    } else {
        parts
    }
}

fn invariant(document: &mut Document, digits: Digits, at: usize, lemma: &Lemma, room: Room) {
    let sizes = || lemma.nodes.iter().map(|node| node.states.len());
    document.summary(format!(
        "The invariant of lemma {at} has {} over {}, with {} successors each. The largest node \
         holds {}.",
        counted(lemma.nodes.len(), "node"),
        counted(lemma.states.len(), "state"),
        digits.power(2),
        counted(sizes().max().unwrap_or(0), "state"),
    ));
    let states = |node| Vec::from_iter(walk::states(lemma, node).map(state)).join(" ");
    let nodes = 0..lemma.nodes.len();
    let whole = (nodes.len() <= room.vertices).then(|| {
        let caption = format!(
            "The invariant of lemma {at}. An arrow bears its first and last digits; a short one \
             from outside marks where a number can be after its outermost two."
        );
        let mut figure = Figure::new(caption, nodes.clone().map(states));
        connect(
            &mut figure,
            lemma,
            |node| node,
            |pair| spell(digits.word(pair, 2)),
        );
        figure
    });
    let Some(figure) = whole.filter(|figure| room.holds(figure)) else {
        return groups(document, at, lemma, room);
    };
    document.blocks.push(Block::Figure(figure));
    let row = |at: usize| {
        let node = &lemma.nodes[at];
        [
            at.to_string(),
            node.from.to_string(),
            states(at),
            list(&node.next),
        ]
    };
    let head = &[
        "Node",
        "From length",
        "States (case,u,v)",
        "Next, on 00, 01, …",
    ];
    document.table(head, nodes.map(row));
}

/// A large invariant, with the nodes that hold the same cases taken together.
fn groups(document: &mut Document, at: usize, lemma: &Lemma, room: Room) {
    let cases = Vec::from_iter((0..lemma.nodes.len()).map(|node| cases_of(lemma, node)));
    let mut sizes: BTreeMap<&Indices, usize> = BTreeMap::new();
    for cases in &cases {
        *sizes.entry(cases).or_default() += 1;
    }
    let groups = Vec::from_iter(sizes);
    document.paragraph(
        "That is too large to draw. Here the nodes are grouped by the cases that are still open \
         in them.",
    );
    let row = |(at, &(cases, size)): (usize, &(&Indices, usize))| {
        [at.to_string(), list(cases), size.to_string()]
    };
    let rows = groups.iter().enumerate().map(row);
    document.table(&["Group", "Open cases", "Nodes"], rows.clone());
    let mut figure = Figure::new(
        format!("The nodes of lemma {at} in groups, and the steps between these."),
        rows.map(|[_, cases, size]| format!("cases: {cases}; nodes: {size}")),
    );
    let group = |node: usize| groups.partition_point(|group| *group.0 < cases[node]);
    connect(&mut figure, lemma, group, |_| String::new());
    if groups.len() > 1 && room.holds(&figure) {
        document.blocks.push(Block::Figure(figure));
    }
}

fn connect(
    figure: &mut Figure,
    lemma: &Lemma,
    vertex: impl Fn(usize) -> usize,
    label: impl Fn(usize) -> String,
) {
    for &node in &lemma.first {
        figure.vertices[vertex(node)].initial = true;
    }
    for (at, node) in lemma.nodes.iter().enumerate() {
        for (pair, &next) in node.next.iter().enumerate() {
            figure.connect(vertex(at), vertex(next), &label(pair));
        }
    }
}
