//! Why an invariant proves an inclusion.

use crate::publish::report::document::Document;

const SIDES: &str = "An inclusion has a *left side*, the automata that are assumed to accept a \
    word, and a *right side*, of which one must then accept it. Several automata on the left run in \
    step, as one whose states are tuples. Several on the right are taken as one, their disjoint union.";

/// Returns a reference to the lemma.
pub fn explain(document: &mut Document, nested: bool) -> String {
    document.heading("Invariants");
    document.paragraph(SIDES);
    if nested {
        define_nested(document)
    } else {
        define_finite(document)
    }
    let reference = document.lemma(|document| {
        document.paragraph("If there is an invariant, then the right side accepts each word that the left side accepts.");
    });
    document.proof(if nested { prove_nested } else { prove_finite });
    reference
}

fn define_finite(document: &mut Document) {
    document.paragraph(
        "A *node* $(p, R)$ is a state $p$ of the left side with a set $R$ of states of the right \
         side. It *covers* $(p, S)$ if $R ⊆ S$. An *invariant* is a finite set of nodes with three \
         properties.",
    );
    let conditions = [
        "For each initial $p$, some node covers $(p, I)$, where $I$ is the set of initial states on the right.",
        "For each node $(p, R)$ and each move from $p$ to $p′$ on a letter, some node covers \
         $(p′, R′)$, where $R′$ is the set of states to which that letter leads from $R$.",
        "In each node $(p, R)$ in which $p$ is accepting, some state of $R$ is accepting.",
    ];
    document.items(conditions.iter());
}

fn prove_finite(document: &mut Document) {
    document.paragraph(
        "If a word can lead the left side to $p$, then there is a node $(p, R)$ such that the word \
         can lead the right side to each state of $R$. For the empty word this is property 1, and \
         property 2 carries it across one more letter. If $p$ is accepting, then by property 3 the \
         right side accepts the word.",
    );
}

fn define_nested(document: &mut Document) {
    document.paragraph(
        "A *node* $(c, p, R)$ has a number $c$, its *context*, a state $p$ of the left side, and a \
         set $R$ of pairs $(d, q)$ of states of the right side. Think of $q$ as a current state, and \
         of $d$ as the one that the innermost open call pushed; in context 0 it is a mere placeholder. \
         The node *covers* $(c, p, S)$ if $R ⊆ S$. An *invariant* is a finite set of nodes with five \
         properties.",
    );
    let conditions = [
        "For each initial $p$, some node covers $(0, p, S)$, where $S$ has a pair for each initial \
         state $q$ on the right.",
        "For each node $(c, p, R)$ and each move from $p$ to $p′$ on a plain letter, some node covers \
         $(c, p′, S)$. Here $S$ has the pairs $(d, q′)$ with $(d, q) ∈ R$ and a move from $q$ to $q′$ \
         on that letter.",
        "For each node $(c, p, R)$ and each call from $p$ to $p′$, some node covers $(c′, p′, S)$ for \
         some $c′$. Here $S$ has all the pairs $(q, q′)$ with such a call from $q$ to $q′$. The first \
         node is then a *caller* of $c′$. If $c = 0$, property 2 holds for the call as well, since it \
         may never return.",
        "For each node $(c′, p_{1}, R_{1})$, each caller $(c, p, R)$ of $c′$, and each return from \
         $p_{1}$ to $p_{2}$ that pops $p$, some node covers $(c, p_{2}, S)$. Here $S$ has the pairs \
         $(d, q_{2})$ with $(d, q) ∈ R$, $(q, q_{1}) ∈ R_{1}$, and such a return from $q_{1}$ to \
         $q_{2}$ that pops $q$.",
        "In each node $(0, p, R)$ in which $p$ is accepting, some current state in $R$ is accepting.",
    ];
    document.items(conditions.iter());
}

fn prove_nested(document: &mut Document) {
    document.paragraph(
        "Call a word *balanced* if its calls and returns match. For such a word $x$, let $R·x$ be \
         the set of pairs $(d, q′)$ with $(d, q) ∈ R$ and a run on $x$ from $q$ to $q′$. We claim: if \
         $(c, p, R)$ is a node and $x$ can lead from $p$ to $p′$, then some node covers $(c, p′, R·x)$. \
         Use induction on the length of $x$; each step below is monotone in $R$. The node itself \
         serves for the empty word, and property 2 adds a plain letter at the end. Otherwise $x$ is \
         $y$, a call, $z$ and a return, with $y$ and $z$ balanced. The claim for $y$ gives a node. By \
         property 3 it is a caller of a context in which a node holds only pairs of that call. From \
         there the claim for $z$ gives a node that holds only pairs $(q, q_{1})$ with a run from $q$ to \
         $q_{1}$ on the call and $z$. Property 4 joins it to the caller.",
    );
    document.paragraph(
        "An accepted word is a sequence of balanced words and of calls that never return. Start \
         with property 1, and pass the former by the claim and the latter by property 3. This ends \
         in a node of context 0 whose $p$ is accepting, and each of whose current states the right \
         side can reach on the word. By property 5 one of them is accepting.",
    );
}
