//! The state that the layout rules share, and the choice of a rule for a term.

pub mod document;
pub mod gaps;

use bumpalo::Bump;

use crate::layout::constructs::clause::BodyParens;
use crate::layout::draft::Draft;
use crate::layout::measure::kept_breaks::is_construct;
use crate::layout::measure::need::{Need, Needs};
use crate::layout::measure::one_line::{Measures, OneLine, Slice};
use crate::layout::writer::document::Document;
use crate::layout::writer::gaps::{Blank, Start};
use crate::options::Options;
use crate::stack;
use crate::syntax::{Clause, Kind, Term};
use crate::text::{self, LineEnding};

/// Lays out one clause after another, reusing its buffers.
pub struct ClausePrinter<'o> {
    options: &'o Options,
    measures: Measures,
    needs: Needs,
    arena: Bump,
    pub(super) draft: Draft,
}

impl<'o> ClausePrinter<'o> {
    pub fn new(options: &'o Options, line_ending: LineEnding) -> Self {
        Self {
            options,
            measures: Measures::default(),
            needs: Needs::default(),
            arena: Bump::new(),
            draft: Draft::new(line_ending),
        }
    }

    pub fn print(&mut self, root: Term) -> BodyParens {
        self.draft.truncate(0);
        self.with_document(root, |document, margin, draft| document.render(margin, draft))
    }

    /// Builds the document and drops it, so that the benchmark can tell layout
    /// from rendering.
    pub fn lay_out_only(&mut self, root: Term) -> BodyParens {
        self.with_document(root, |_, _, _| ())
    }

    fn with_document(
        &mut self,
        root: Term,
        consume: impl FnOnce(&Document, usize, &mut Draft),
    ) -> BodyParens {
        self.needs.clear();
        self.arena.reset();
        let mut layout = Layout {
            clause: root.clause,
            one_line: self.measures.take(root.clause, self.options, &self.arena),
            options: self.options,
            margin: self.options.margin(),
            step: self.options.step(),
            needs: &self.needs,
            doc: Document::new(&self.arena),
        };
        let parens = layout.clause(root);
        consume(&layout.doc, layout.margin, &mut self.draft);
        parens
    }
}

/// Where a term goes.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The column of its first token.
    pub column: usize,
    /// The column of the goal or item that it is part of. The block form is
    /// indented from here.
    pub indent: usize,
    /// The width of the punctuation that follows it on its last line.
    pub trail: usize,
}

impl Place {
    /// The place of a goal or an item that starts its line.
    pub fn at(indent: usize, trail: usize) -> Self {
        Self { column: indent, indent, trail }
    }

    pub fn with_column(self, column: usize) -> Self {
        Self { column, ..self }
    }

    pub fn with_trail(self, trail: usize) -> Self {
        Self { trail, ..self }
    }
}

/// The document of one clause, under construction. Each construct adds its
/// methods in a file of its own.
pub struct Layout<'a> {
    pub clause: &'a Clause<'a>,
    pub one_line: OneLine<'a>,
    pub options: &'a Options,
    pub margin: usize,
    pub step: usize,
    pub doc: Document<'a>,
    needs: &'a Needs,
}

impl<'a> Layout<'a> {
    /// Whether `term` has the room that `measure` asks for.
    pub fn satisfies(&self, place: Place, term: Term, measure: fn(Need) -> u32) -> bool {
        self.has_room(place, measure(self.needs.of(term, &self.one_line, self.options)) as usize)
    }

    pub fn has_room(&self, place: Place, width: usize) -> bool {
        place.column + width + place.trail <= self.margin
    }

    /// Whether `term` goes on one line. Past the margin a break gains nothing,
    /// and would make the output of deep terms quadratic.
    pub fn fits(&self, term: Term, place: Place) -> bool {
        !self.one_line.breaks(term)
            && (self.has_room(place, self.one_line.width(term)) || place.column >= self.margin)
    }

    #[inline]
    pub fn write(&mut self, (text, width): Slice<'a>) {
        self.doc.text(text, width);
    }

    pub fn token(&mut self, token: usize) {
        self.write(self.one_line.span(token, token));
    }

    pub fn term(&mut self, term: Term<'a>, place: Place) {
        if self.fits(term, place) {
            self.write(self.one_line.span(term.first(), term.last()));
        } else {
            stack::descend(|| self.broken(term, place));
        }
    }

    fn broken(&mut self, term: Term<'a>, place: Place) {
        let Some(first) = term.child(0) else {
            return self.childless(term, place);
        };
        match term.kind() {
            Kind::List | Kind::Dict => self.list(term, place),
            Kind::Parens if !is_construct(first) => self.parenthesised(term, first, place),
            Kind::Parens | Kind::Braces => self.block(term, first, place),
            Kind::Prefix => self.prefix(term, first, place),
            Kind::Postfix => self.postfix(term, first, place),
            Kind::Chain | Kind::Pair => self.chain(term, place),
            Kind::Apply => self.apply(term, place),
            Kind::Texts => self.texts(term, place),
            _ => self.compound(term, place),
        }
    }

    /// A token, which is never split, or brackets with only comments inside.
    fn childless(&mut self, term: Term<'a>, place: Place) {
        if term.first() < term.last() && self.one_line.breaks_before(term.last()) {
            self.write(self.one_line.span(term.first(), term.last() - 1));
            self.close(term.last(), place.indent + self.step, place.indent);
            return;
        }
        let (spelling, width) = self.one_line.span(term.first(), term.last());
        // After quoted text of several lines, the column is that of its last.
        let last_line = spelling.rsplit_once('\n').map(|(_, last)| text::width(last));
        self.write((spelling, last_line.map_or(width, |end| end.saturating_sub(place.column))));
    }

    /// The parts of a string are aligned under the first.
    fn texts(&mut self, texts: Term<'a>, place: Place) {
        for text in texts.children() {
            let start = if text.first() == texts.first() {
                Start::Here
            } else {
                Start::NewLine(Blank::Drop)
            };
            self.item(text, None, start, Place::at(place.column, place.trail));
        }
    }

    /// `(A + B)`: parentheses that only group stay close to their term.
    fn parenthesised(&mut self, parens: Term<'a>, inner: Term<'a>, place: Place) {
        self.token(parens.first());
        let column = self.gap(inner.first(), place.column + 1, place.column + 1);
        self.term(inner, Place { column, indent: place.column + 1, trail: place.trail + 1 });
        self.follow(parens.last(), place.column + 1, place.column);
    }
}
