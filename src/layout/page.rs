//! The output for one file, put together clause by clause.

use super::between::{Between, Form, Neighbour, Switch};
use super::sheet::{Cells, Note, RowNote, Run, Sheet};
use super::term::ClausePrinter;
use super::{table, trailing};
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
    sheet: Sheet,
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
        let mut sheet = Sheet::new(line_ending);
        sheet.text.reserve(source.len() + source.len() / 8);
        Self {
            source,
            options,
            lexis,
            sheet,
            previous: Neighbour::EDGE,
            run: Run::Starts,
            settled: 0,
        }
    }

    /// Rows are lexed again to find their cells, so those on the page are lined up
    /// before a directive changes what a backslash means.
    pub fn read_with(&mut self, lexis: Lexis) {
        if lexis != self.lexis {
            table::align(&mut self.sheet, self.source, self.lexis, self.options.margin());
            self.lexis = lexis;
        }
    }

    /// Adds `clause` with the gap before it, and returns the text added.
    pub fn add(&mut self, clause: &Clause, switch: Switch, treatment: Treatment) -> &str {
        if self.sheet.text.len() - self.settled > STRETCH && !self.sheet.ends_in_comment() {
            self.settle();
        }
        let start = self.sheet.text.len();
        let next = self.describe(clause, &treatment);
        let between =
            Between { clause, previous: &self.previous, next: &next, options: self.options };
        let gap = between.write(&mut self.sheet, switch);
        let clause_start = self.sheet.text.len();
        match treatment {
            Treatment::Printed(printer) => self.sheet.take_from(&mut printer.sheet),
            Treatment::Verbatim | Treatment::End => {
                self.sheet.text.push_str(&self.source[clause.span.clone()])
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
        &self.sheet.text[start..]
    }

    /// Takes back the last `length` bytes, and adds `clause` and the gap before
    /// it exactly as written.
    pub fn copy(&mut self, clause: &Clause, length: usize) {
        self.sheet.truncate(self.sheet.text.len() - length);
        let text = &self.source[clause.gap_start..clause.span.end];
        // The full stop before may have overtaken a comment, which would swallow this.
        if self.sheet.ends_in_comment()
            && text.lines().next().is_some_and(|line| !line.trim().is_empty())
        {
            self.sheet.end_line();
        }
        self.sheet.text.push_str(text);
        self.previous = Neighbour { form: Form::Verbatim, ..Neighbour::EDGE };
    }

    pub fn finish(mut self) -> String {
        self.settle();
        self.sheet.text
    }

    fn describe(&self, clause: &Clause, treatment: &Treatment) -> Neighbour<'s> {
        let (Treatment::Printed(printer), Some(root)) = (treatment, clause.root()) else {
            let form =
                if matches!(treatment, Treatment::End) { Form::Edge } else { Form::Verbatim };
            return Neighbour { form, ..Neighbour::EDGE };
        };
        let shape = root.shape();
        let form = match shape {
            Shape::Fact(_) if text::has_line_end(&printer.sheet.text) => Form::LongFact,
            Shape::Fact(_) => Form::OneLineFact,
            Shape::Rule(_) => Form::Rule,
            Shape::Directive(_) => Form::Directive,
        };
        Neighbour { form, predicate: shape.predicate(self.source), indent: clause.indent() }
    }

    fn note_row(&mut self, clause: &Clause, start: usize) {
        let (source_start, source_end) = (clause.span.start as u32, clause.span.end as u32);
        let run = std::mem::replace(&mut self.run, Run::Continues);
        self.sheet
            .note(Note::Row(RowNote { source_start, source_end, cells: Cells::Fact, run }), start);
    }

    /// Tables come first, since their padding moves the comments after them.
    fn settle(&mut self) {
        table::align(&mut self.sheet, self.source, self.lexis, self.options.margin());
        trailing::align(&mut self.sheet, self.options.margin());
        self.settled = self.sheet.text.len();
    }
}
