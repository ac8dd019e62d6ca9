//! The commands that make an automaton from others. A new relation is a definition. A new sequence
//! is a table, with a sentence that ties it to what it was made from.

use super::Action;
use super::definitions::{mentions, places};
use crate::base::diagnostic::{Problem, problem};
use crate::logic::script::formulas::{
    all, any, exists, forall, has_value, iff, implies, not, number, term, terms,
};
use crate::logic::script::library::Folder;
use crate::logic::script::limits;
use crate::logic::script::machines::distinct;
use crate::logic::script::machines::sequences::{Morphism, root};
use crate::logic::script::machines::transducer::Transducer;
use crate::logic::script::objects::{Needs, ObjectId, Origin};
use crate::logic::script::scope::{Body, Named, Scope};
use crate::logic::script::shape::{Shape, SystemId, Track, opposite};
use crate::logic::script::syntax::commands::{Argument, Arguments, Kind};
use crate::logic::script::syntax::formula::{Name, Node, Operator, Tree};
use crate::logic::script::syntax::{Span, at, check_name, integer};
use crate::logic::script::translate::{Translated, translate};
use std::collections::BTreeMap;
use std::rc::Rc;
use tenet_check::format::logic::{Direction, Formula, Order, Term, Value, Variable};

/// Where a sequence takes each of its values.
type Pieces = Vec<(i32, Formula)>;

impl Scope<'_> {
    /// `reverse` and `minimize` change how an automaton is written, and not what it says of numbers.
    pub(super) fn copy(
        &mut self,
        reverse: bool,
        arguments: &mut Arguments,
    ) -> Result<Action, Problem> {
        let (name, _) = arguments.marked_name("a name")?;
        let (source, mut named) = self.marked_operand(arguments)?;
        if reverse {
            if named.shape.tracks.iter().all(Track::is_bare) {
                return problem(
                    source.span,
                    "this has no numeration system, so its reversal is about digit strings",
                );
            }
            named.shape.direction = named.shape.direction.map(opposite);
        }
        Ok(self.save(name.text, named))
    }

    fn call(&mut self, relation: &Argument, tracks: &mut Option<usize>) -> Result<Tree, Problem> {
        let own = self
            .operand(Folder::Relations, relation)?
            .shape
            .tracks
            .len();
        if own == 0 {
            return problem(
                relation.span.clone(),
                "this is a truth value, and not an automaton",
            );
        }
        let variables = places(*tracks.get_or_insert(own), &relation.span);
        Tree::new(
            Node::Call(relation.text.to_owned(), mentions(&variables)?),
            relation.span.clone(),
            None,
        )
    }

    pub(super) fn connect(
        &mut self,
        union: bool,
        arguments: &mut Arguments,
    ) -> Result<Action, Problem> {
        let ((name, _), mut calls, mut tracks) =
            (arguments.marked_name("a name")?, Vec::new(), None);
        while calls.is_empty() || arguments.peek().is_some() {
            calls.push(self.call(&arguments.marked_name("a relation")?.0, &mut tracks)?);
        }
        let operator = if union { Operator::Or } else { Operator::And };
        let tree = Tree::new(Node::Operation(operator, calls), name.span.clone(), None)?;
        let translated = translate(self, &[tree], &[], &name.span)?;
        let named = self.relation(name.text, translated, &name.span)?;
        Ok(self.save(name.text, named))
    }

    /// The last relation that holds gives the value.
    pub(super) fn combine(&mut self, arguments: &mut Arguments) -> Result<Action, Problem> {
        let (name, mut tracks) = (arguments.name("a name")?, None);
        let (mut calls, mut values) = (Vec::new(), Vec::new());
        for place in 1.. {
            calls.push(self.call(&arguments.marked_name("a relation")?.0, &mut tracks)?);
            values.push(match arguments.optional(Kind::Equals) {
                Some(_) => {
                    let value = arguments.expect(Kind::Word, "a value")?;
                    integer(value.text).map_err(at(&value.span))?
                }
                None => place,
            });
            if arguments.peek().is_none() {
                break;
            }
        }
        calls.reverse();
        values.reverse();
        self.first_match(&name, "combine", &calls, &values)
    }

    /// The first sequence whose value is not 0 gives the value.
    pub(super) fn join(&mut self, arguments: &mut Arguments) -> Result<Action, Problem> {
        let (name, mut tests, mut values) = (arguments.name("a name")?, Vec::new(), Vec::new());
        while tests.is_empty() || arguments.peek().is_some() {
            let source = arguments.name("a sequence")?;
            let mut variables = Vec::new();
            while let Some(index) = arguments.optional(Kind::List) {
                check_name(index.text.trim(), &index.span)?;
                variables.push(Name {
                    text: index.text.trim().to_owned(),
                    span: index.span,
                });
            }
            let own = self
                .operand(Folder::Sequences, &source)?
                .values
                .unwrap_or_default();
            let mut own = Vec::from_iter(own.iter().copied().filter(|&value| value != 0));
            // It still gives its variables, by a test that fails.
            if own.is_empty() {
                own.push(1);
            }
            for value in own {
                let node = |node| Tree::new(node, source.span.clone(), None);
                let sides = vec![
                    node(Node::Value(source.text.to_owned(), mentions(&variables)?))?,
                    node(Node::Number(value.into()))?,
                ];
                tests.push(node(Node::Operation(Operator::Equal, sides))?);
                values.push(value);
            }
        }
        self.first_match(&name, "join", &tests, &values)
    }

    /// The sequence with the value of the first test that holds, or else 0.
    fn first_match(
        &mut self,
        name: &Argument,
        command: &str,
        tests: &[Tree],
        values: &[i32],
    ) -> Result<Action, Problem> {
        if tests.len() > limits::OPERANDS {
            return problem(
                name.span.clone(),
                format!(
                    "over the limit of {} values to choose from",
                    limits::OPERANDS
                ),
            );
        }
        let Translated {
            parameters,
            shape,
            formulas,
            needs,
        } = translate(self, tests, &[], &name.span)?;
        let mut ways = BTreeMap::<i32, Vec<Formula>>::new();
        for (place, &value) in values.iter().chain(&[0]).enumerate() {
            let earlier = formulas[..place].iter().cloned().map(not);
            ways.entry(value).or_default().push(all(formulas
                .get(place)
                .cloned()
                .into_iter()
                .chain(earlier)));
        }
        let pieces = Pieces::from_iter(ways.into_iter().map(|(value, ways)| (value, any(ways))));
        let systems = self.systems_of(&shape.tracks).map_err(at(&name.span))?;
        let id = self.add(
            name.text,
            systems,
            shape.reading(),
            Origin::Pieces(parameters.clone(), pieces.clone()),
            needs.clone(),
        );
        let exact = has_pieces(&self.objects[id].name, &parameters, &pieces);
        self.tie(name.text, command, forall(parameters, exact), id, needs);
        Ok(self.save_sequence(name.text, shape, pieces.iter().map(|piece| piece.0), id))
    }

    fn tie(
        &mut self,
        name: &str,
        command: &str,
        sentence: Formula,
        sequence: ObjectId,
        mut needs: Needs,
    ) {
        needs.objects.insert(sequence);
        self.add(
            &format!("{name}_by_{command}"),
            Vec::new(),
            Direction::Msd,
            Origin::Tie(sentence),
            needs,
        );
    }

    fn save_sequence(
        &mut self,
        name: &str,
        shape: Shape,
        values: impl Iterator<Item = i32>,
        id: ObjectId,
    ) -> Action {
        self.save(
            name,
            Named {
                shape,
                values: Some(distinct(values).into()),
                body: Body::Object(id),
            },
        )
    }

    fn one_track(&mut self, named: &Named, span: &Span) -> Result<(ObjectId, SystemId), Problem> {
        match &named.shape.tracks[..] {
            [Track::Number(numeration)] => {
                Ok((self.object(named).map_err(at(span))?, numeration.system))
            }
            _ => problem(
                span.clone(),
                "expected an automaton with one track, in a numeration system",
            ),
        }
    }

    fn variable(&self, name: &str, system: SystemId) -> Variable {
        Variable {
            name: name.to_owned(),
            system: self.systems.name(system),
        }
    }

    /// X[L·q + r] is letter r of the image of W[q].
    pub(super) fn image(&mut self, arguments: &mut Arguments) -> Result<Action, Problem> {
        let (name, rules) = (arguments.name("a name")?, arguments.name("a morphism")?);
        let morphism = self.morphism(rules.text).map_err(at(&rules.span))?;
        if !morphism.is_uniform() || morphism.longest() == 0 {
            return problem(
                rules.span,
                "the images must all have one length, which is not 0",
            );
        }
        let source = arguments.name("a sequence")?;
        let named = self.operand(Folder::Sequences, &source)?;
        let (old, system) = self.one_track(&named, &source.span)?;
        let mut letters = named.values.as_deref().unwrap_or_default().to_vec();
        // `combine` lists 0 among its values in any case. If it does occur, the run says so.
        if !matches!(self.objects[old].origin, Origin::Given(_)) {
            letters.retain(|&letter| morphism.image(letter).is_ok());
        }
        let [n, q, r] = ["n", "q", "r"].map(|name| self.variable(name, system));
        let pieces = image_pieces(&morphism, &letters, &self.objects[old].name, &q, &r)
            .map_err(at(&rules.span))?;
        let compare = |left, order, right| Formula::Compare(n.system.clone(), left, order, right);
        let sum = Term::Add(
            Term::Multiply(morphism.longest().to_string(), term(&q).into()).into(),
            term(&r).into(),
        );
        let division = all([
            compare(term(&r), Order::Less, number(morphism.longest())),
            compare(term(&n), Order::Equal, sum),
        ]);
        let origin = if self.systems.is_base(system) {
            Origin::Image(old, morphism)
        } else {
            let at_n = |(value, piece): &(i32, Formula)| {
                (
                    *value,
                    exists(
                        vec![q.clone(), r.clone()],
                        all([division.clone(), piece.clone()]),
                    ),
                )
            };
            Origin::Pieces(vec![n.clone()], pieces.iter().map(at_n).collect())
        };
        let id = self.add(
            name.text,
            vec![system],
            named.shape.reading(),
            origin,
            Needs::object(old),
        );
        let known = takes_only(
            &self.objects[old].name,
            std::slice::from_ref(&q),
            letters.into_iter(),
        );
        let exact = has_pieces(&self.objects[id].name, std::slice::from_ref(&n), &pieces);
        self.tie(
            name.text,
            "image",
            forall(vec![n, q, r], implies(division, all([known, exact]))),
            id,
            Needs::object(old),
        );
        Ok(self.save_sequence(
            name.text,
            named.shape,
            pieces.iter().map(|piece| piece.0),
            id,
        ))
    }

    pub(super) fn transduce(&mut self, arguments: &mut Arguments) -> Result<Action, Problem> {
        let (name, machine) = (arguments.name("a name")?, arguments.name("a transducer")?);
        let transducer = Rc::new(self.transducer(machine.text).map_err(at(&machine.span))?);
        let source = arguments.name("a sequence")?;
        let named = self.operand(Folder::Sequences, &source)?;
        let (old, system) = self.one_track(&named, &source.span)?;
        if let Origin::Given(table) = &self.objects[old].origin {
            let words = self.systems.words(&[system], self.objects[old].direction);
            transducer
                .check_input(&words, table)
                .map_err(at(&source.span))?;
        }
        let mut add = |name: &str, origin| {
            self.add(
                name,
                vec![system],
                named.shape.reading(),
                origin,
                Needs::object(old),
            )
        };
        let states = add(
            &format!("{}_state", name.text),
            Origin::States(old, transducer.clone()),
        );
        let id = add(name.text, Origin::Transduced(old, transducer.clone()));
        let ([input, state, output], n) = (
            [old, states, id].map(|id| &self.objects[id].name),
            self.variable("n", system),
        );
        let (here, next) = (
            || vec![term(&n)],
            || vec![Term::Add(term(&n).into(), number(1).into())],
        );
        let (mut rules, mut values) = (Vec::new(), Vec::new());
        for (from, moves) in transducer.0.iter().enumerate() {
            for (&letter, step) in moves {
                let before = [
                    has_value(state, here(), Transducer::label(from)),
                    has_value(input, here(), letter),
                ];
                let after = [
                    has_value(state, next(), Transducer::label(step.target)),
                    has_value(output, here(), step.output),
                ];
                rules.push(all(before.into_iter().chain(after)));
                values.push(step.output);
            }
        }
        let sentence = all([
            has_value(state, vec![number(0)], 0),
            forall(vec![n], any(rules)),
        ]);
        let needs = Needs {
            objects: [old, states].into(),
            ..Needs::default()
        };
        self.tie(name.text, "transduce", sentence, id, needs);
        Ok(self.save_sequence(name.text, named.shape, values.into_iter(), id))
    }

    pub(super) fn convert(&mut self, arguments: &mut Arguments) -> Result<Action, Problem> {
        let ((name, is_marked), word) = (
            arguments.marked_name("a name")?,
            arguments.expect(Kind::Word, "a base such as `msd_4`")?,
        );
        let (base, direction) = self.numeration(word.text).map_err(at(&word.span))?;
        let (source, mut named) = self.marked_operand(arguments)?;
        let (old, system) = self.one_track(&named, &source.span)?;
        let is_base = |system| self.systems.is_base(system);
        if !is_base(system)
            || !is_base(base.system)
            || root(named.shape.tracks[0].size()) != root(base.digits)
        {
            return problem(
                word.span,
                "the two systems must be bases, and powers of one integer",
            );
        }
        match (is_marked, &named.values) {
            (true, Some(_)) => {
                return problem(name.span, "a sequence stays a sequence; leave out the `$`");
            }
            (false, None) => {
                return problem(
                    name.span,
                    "a relation stays a relation; put `$` before its new name",
                );
            }
            _ => {}
        }
        if system != base.system {
            if !matches!(self.objects[old].origin, Origin::Given(_)) {
                self.warnings.push("no formula relates two bases, so the certificate takes this automaton as given".to_owned());
            }
            named.body = Body::Object(self.add(
                name.text,
                vec![base.system],
                direction,
                Origin::Converted(old),
                Needs::object(old),
            ));
        }
        named.shape = Shape::single(base, direction);
        Ok(self.save(name.text, named))
    }
}

/// For each value, where it is letter `r` of the image of `source[q]`.
fn image_pieces(
    morphism: &Morphism,
    letters: &[i32],
    source: &str,
    q: &Variable,
    r: &Variable,
) -> Result<Pieces, String> {
    let mut ways = BTreeMap::<i32, BTreeMap<i32, Vec<Formula>>>::new();
    for &letter in letters {
        for (place, &value) in morphism.image(letter)?.iter().enumerate() {
            let is_there = Formula::Compare(r.system.clone(), term(r), Order::Equal, number(place));
            ways.entry(value)
                .or_default()
                .entry(letter)
                .or_default()
                .push(is_there);
        }
    }
    let way = |(letter, places)| all([has_value(source, vec![term(q)], letter), any(places)]);
    Ok(ways
        .into_iter()
        .map(|(value, ways)| (value, any(ways.into_iter().map(way))))
        .collect())
}

/// The sequence has each value just where its piece holds, and no other value.
fn has_pieces(sequence: &str, indices: &[Variable], pieces: &Pieces) -> Formula {
    let each = pieces
        .iter()
        .map(|(value, piece)| iff(has_value(sequence, terms(indices), *value), piece.clone()));
    all(each.chain([takes_only(
        sequence,
        indices,
        pieces.iter().map(|piece| piece.0),
    )]))
}

fn takes_only(sequence: &str, indices: &[Variable], values: impl Iterator<Item = i32>) -> Formula {
    let own = || Value::Sequence(sequence.to_owned(), terms(indices));
    let listed = any(values.map(|value| has_value(sequence, terms(indices), value)));
    implies(Formula::Values(own(), Order::Equal, own()), listed)
}
