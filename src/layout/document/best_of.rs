//! Picks one of the forms that a long term can take. A group has two layouts, and a term
//! has more, so each is rendered by `pretty` into a sink that only counts its cost.
//!
//! The author's form stays if it fits and nothing in it was disturbed, so what plfmt has written
//! once stays. Otherwise every form is tried, and the cheapest wins.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use super::cost::Pricing;
use super::form::{Form, Forms, Frame, Wrap};
use super::meter::Meter;
use super::trial::Trial;
use super::{Builder, Doc, Note, Position};
use crate::stack;
use crate::syntax::Term;

/// The number of a term, and the last token of the punctuation after it.
type Subject = (usize, usize);

type Winner<'a> = (Doc<'a>, &'a Trial);

/// Remembers the work on inner terms, which `pretty` reaches again in each form of an outer
/// term. A term is drawn once in each form and tried once at each position, so time is linear.
#[derive(Default)]
pub struct Memo<'a> {
    drawn: RefCell<FxHashMap<(Subject, Form), Doc<'a>>>,
    winners: RefCell<FxHashMap<(Subject, Position), Winner<'a>>>,
    /// The sink that `pretty` is rendering into at the moment.
    sink: Cell<Sink>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Sink {
    /// `pretty` is writing the clause's text, and will not come back to this term.
    #[default]
    Draft,
    /// `pretty` is trying a form of an outer term, and may come back for its other forms.
    Meter,
}

/// A term at the position that `pretty` has reached, with the ways to draw it.
struct Choice<'c, 'a> {
    term: Term<'a>,
    end: usize,
    position: Position,
    sink: Sink,
    forms: Forms,
    draw: &'c dyn Fn(Form) -> Doc<'a>,
}

impl<'a> Builder<'a> {
    /// `term` and its punctuation up to `end`, in the best of its `forms`. Neither function
    /// is called unless `pretty` gets here, so a term that fits costs next to nothing.
    pub fn best_of(
        &'a self,
        term: Term<'a>,
        end: usize,
        forms: impl Fn(&Self, Term<'a>, Position) -> Forms + Copy + 'a,
        draw: impl Fn(&'a Self, Term<'a>, Form, usize) -> Doc<'a> + Copy + 'a,
    ) -> Doc<'a> {
        self.arena.at_position(move |position| {
            let (forms, draw) = (forms(self, term, position), &|form| draw(self, term, form, end));
            let sink = self.memo.sink.get();
            let choice = Choice { term, end, position, sink, forms, draw };
            stack::descend(|| match sink {
                Sink::Meter => self.stand_in(&choice),
                Sink::Draft => self.chosen(&choice),
            })
        })
    }

    /// The author's form of `term`, if they gave it one.
    pub fn as_written(&self, term: Term, frame: Frame) -> Option<Form> {
        self.author.wrapped(term).then_some(Form(frame, Wrap::AsWritten))
    }

    /// A note for the meter. It is left out when no trial is running.
    pub fn note(&self, note: Note<'a>) -> Doc<'a> {
        if self.memo.sink.get() == Sink::Meter { self.arena.note(note) } else { self.nil() }
    }

    fn chosen(&'a self, choice: &Choice<'_, 'a>) -> Doc<'a> {
        // Past the margin no form is any good, and breaks would make the output of a deep
        // term quadratic. It gets only those that it must have.
        let is_past_margin = choice.position.column >= self.margin;
        if is_past_margin && !self.one_line.breaks(choice.term) {
            return self.span(choice.term.first(), choice.end);
        }
        let mut forms = choice.forms.into_iter().flatten();
        match forms.next() {
            Some(first) if is_past_margin || forms.next().is_none() => self.drawn(choice, first),
            _ => self.winner(choice).map_or(self.nil(), |(doc, _)| doc),
        }
    }

    fn drawn(&self, choice: &Choice<'_, 'a>, form: Form) -> Doc<'a> {
        let key = ((choice.term.id(), choice.end), form);
        let known = self.memo.drawn.borrow().get(&key).copied();
        let doc = known.unwrap_or_else(|| (choice.draw)(form));
        if choice.sink == Sink::Meter {
            self.memo.drawn.borrow_mut().insert(key, doc);
        }
        doc
    }

    /// What stands for a term in the trial of an outer one: no text, but the cost of its best
    /// form, and a jump to the column in which that ends.
    fn stand_in(&'a self, choice: &Choice<'_, 'a>) -> Doc<'a> {
        let Choice { term, position: Position { column, .. }, .. } = *choice;
        let trial = match (column < self.margin).then(|| self.winner(choice)).flatten() {
            Some((_, trial)) => trial,
            // Past the margin nothing is tried. Each word counts as a long line of its own, so
            // that pushing a large term out there is never the cheap way to place it.
            None => self.arena.0.alloc(Trial {
                overflows: (term.last() - term.first()).div_ceil(2)
                    + usize::from(column == self.margin),
                end_column: column + 1,
                ..Trial::default()
            }),
        };
        self.arena.line_feed().nest(isize::MIN)
            + self.arena.sized_text("", trial.end_column)
            + self.arena.note(Note::Tried(trial))
    }

    fn winner(&'a self, choice: &Choice<'_, 'a>) -> Option<Winner<'a>> {
        let key = ((choice.term.id(), choice.end), choice.position);
        if let Some(&known) = self.memo.winners.borrow().get(&key) {
            return Some(known);
        }
        self.memo.sink.set(Sink::Meter);
        let best = self.try_forms(choice);
        self.memo.sink.set(choice.sink);
        let winner = best.map(|(doc, trial)| (doc, &*self.arena.0.alloc(trial)))?;
        if choice.sink == Sink::Meter {
            self.memo.winners.borrow_mut().insert(key, winner);
        }
        Some(winner)
    }

    fn try_forms(&'a self, choice: &Choice<'_, 'a>) -> Option<(Doc<'a>, Trial)> {
        let mut trials = choice.forms.into_iter().flatten().map(|form| self.try_form(choice, form));
        let (doc, first) = trials.next()?;
        let is_intact = first.is_as_written && !first.has_misfit && !first.is_disturbed;
        if is_intact && first.overflows == 0 {
            return Some((doc, first));
        }
        let (other_doc, other) = trials.min_by_key(|(_, it)| it.rank()).unwrap_or((doc, first));
        // Only a line past the margin is a reason to give up a form that is still the author's.
        let to_beat = if is_intact { Trial { cost: 0, ..first } } else { first };
        Some(if other.rank() < to_beat.rank() { (other_doc, other) } else { (doc, first) })
    }

    /// Has `pretty` render one form into a meter, from the position of the term.
    fn try_form(&self, choice: &Choice<'_, 'a>, form: Form) -> (Doc<'a>, Trial) {
        let Choice { term, position, .. } = *choice;
        let doc = self.drawn(choice, form);
        let at_position = self.arena.sized_text("", position.column) + doc;
        let mut meter = Meter::new(Pricing { builder: self, term, form }, position.column);
        at_position.nest(position.indent as isize).render(self.margin, &mut meter);
        (doc, meter.finish())
    }
}
