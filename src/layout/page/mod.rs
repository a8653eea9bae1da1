//! The output for one file, put together clause by clause.

pub mod between_clauses;
mod comment_columns;

use crate::layout::draft::{Cells, Draft, Note, RowNote, Run};
use crate::layout::page::between_clauses::{Between, Form, Neighbour, Switch};
use crate::layout::tables;
use crate::layout::writer::ClausePrinter;
use crate::options::{LineBreaks, Options};
use crate::syntax::{Clause, Gap, Lexis, Shape};
use crate::text::{self, LineEnding};

/// Tables and trailing comments are lined up in stretches of this many bytes,
/// so that a huge file needs little more memory than its text.
const STRETCH: usize = 2 << 20;

/// How the text of a clause gets onto the page.
pub enum Treatment<'p, 'o> {
    /// As this printer has just printed it.
    Printed(&'p mut ClausePrinter<'o>),
    /// As written, after a gap that is formatted.
    Verbatim,
    /// There is no clause, only the file's last comments.
    End,
}

pub struct Page<'s> {
    source: &'s str,
    options: &'s Options,
    lexis: Lexis,
    draft: Draft,
    previous: Neighbour<'s>,
    /// Whether the next one-line fact would join the rows before it.
    run: Run,
    /// The text before this offset is final.
    settled: usize,
}

impl<'s> Page<'s> {
    pub fn new(
        source: &'s str,
        options: &'s Options,
        lexis: Lexis,
        line_ending: LineEnding,
    ) -> Self {
        let mut draft = Draft::new(line_ending);
        draft.text.reserve(source.len() + source.len() / 8);
        Self {
            source,
            options,
            lexis,
            draft,
            previous: Neighbour::EDGE,
            run: Run::Starts,
            settled: 0,
        }
    }

    /// Rows are lexed again to find their cells, so those on the page are lined up
    /// before a directive changes what a backslash means.
    pub fn read_with(&mut self, lexis: Lexis) {
        if lexis != self.lexis {
            tables::align(&mut self.draft, self.source, self.lexis, self.options.margin());
            self.lexis = lexis;
        }
    }

    /// Adds `clause` with the gap before it, and returns the text added.
    pub fn add(&mut self, clause: &Clause, switch: Switch, treatment: Treatment) -> &str {
        if self.draft.text.len() - self.settled > STRETCH && !self.draft.ends_in_comment() {
            self.settle();
        }
        let start = self.draft.text.len();
        let next = self.describe(clause, &treatment);
        let between =
            Between { clause, previous: &self.previous, next: &next, options: self.options };
        let gap = between.write(&mut self.draft, switch);
        let clause_start = self.draft.text.len();
        match treatment {
            Treatment::Printed(printer) => self.draft.take_from(&mut printer.draft),
            Treatment::Verbatim | Treatment::End => {
                self.draft.text.push_str(&self.source[clause.span.clone()])
            }
        }
        // A run is the facts of a predicate with no blank line among them.
        if gap == Gap::BlankLine || !next.is_fact() || self.previous.predicate != next.predicate {
            self.run = Run::Starts;
        }
        if next.form == Form::OneLineFact
            && self.options.line_breaks == LineBreaks::Keep
            && clause.inner_comments().is_empty()
        {
            self.note_row(clause, clause_start);
        }
        self.previous = next;
        &self.draft.text[start..]
    }

    /// Takes back the last `length` bytes, and adds `clause` and the gap before
    /// it exactly as written.
    pub fn copy(&mut self, clause: &Clause, length: usize) {
        self.draft.truncate(self.draft.text.len() - length);
        let text = &self.source[clause.gap_start..clause.span.end];
        // The full stop before may have overtaken a comment, which would swallow this.
        if self.draft.ends_in_comment()
            && text.lines().next().is_some_and(|line| !line.trim().is_empty())
        {
            self.draft.end_line();
        }
        self.draft.text.push_str(text);
        self.previous = Neighbour { form: Form::Verbatim, ..Neighbour::EDGE };
    }

    pub fn finish(mut self) -> String {
        self.settle();
        self.draft.text
    }

    fn describe(&self, clause: &Clause, treatment: &Treatment) -> Neighbour<'s> {
        let (Treatment::Printed(printer), Some(root)) = (treatment, clause.root()) else {
            let form =
                if matches!(treatment, Treatment::End) { Form::Edge } else { Form::Verbatim };
            return Neighbour { form, ..Neighbour::EDGE };
        };
        let shape = root.shape();
        let form = match shape {
            Shape::Fact(_) if text::has_line_end(&printer.draft.text) => Form::LongFact,
            Shape::Fact(_) => Form::OneLineFact,
            Shape::Rule(_) => Form::Rule,
            Shape::Directive(_) => Form::Directive,
        };
        Neighbour { form, predicate: shape.predicate(self.source), indent: clause.indent() }
    }

    fn note_row(&mut self, clause: &Clause, start: usize) {
        let (source_start, source_end) = (clause.span.start as u32, clause.span.end as u32);
        let run = std::mem::replace(&mut self.run, Run::Continues);
        self.draft
            .note(Note::Row(RowNote { source_start, source_end, cells: Cells::Fact, run }), start);
    }

    /// Tables come first, since their padding moves the comments after them.
    fn settle(&mut self) {
        tables::align(&mut self.draft, self.source, self.lexis, self.options.margin());
        comment_columns::align(&mut self.draft, self.options.margin());
        self.settled = self.draft.text.len();
    }
}
