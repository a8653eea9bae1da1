//! The output for one file, put together clause by clause.

mod between_clauses;
mod comment_columns;

use super::draft::Draft;
use super::printer::Printout;
use crate::options::Options;
use crate::syntax::{Clause, Shape, Switch};
use crate::text::{self, LineEnding};
use between_clauses::{Between, Neighbour, Sort};

/// Trailing comments are lined up in stretches of this many clauses, so that
/// a huge file needs little more memory than its text. Clauses are counted, and not bytes, so
/// that the stretches end at the same places on each pass.
const STRETCH: usize = 1 << 16;

/// How the text of a clause gets onto the page.
pub enum Treatment<'p> {
    Printed(&'p Printout),
    /// As written, after a gap that is formatted.
    Verbatim,
    /// There is no clause, only the file's last comments.
    End,
}

pub struct Page<'s> {
    source: &'s str,
    options: &'s Options,
    draft: Draft,
    previous: Neighbour<'s>,
    /// The clauses since the last stretch.
    unaligned: usize,
}

impl<'s> Page<'s> {
    pub fn new(source: &'s str, options: &'s Options, line_ending: LineEnding) -> Self {
        let draft = Draft::new(line_ending, source.len());
        Self { source, options, draft, previous: Neighbour::EDGE, unaligned: 0 }
    }

    /// Adds `clause` with the gap before it, and returns the text added.
    pub fn add(&mut self, clause: &Clause, switch: Switch, treatment: Treatment) -> &str {
        self.unaligned += 1;
        if self.unaligned > STRETCH && !self.draft.ends_in_comment() {
            self.align_comments();
        }
        let start = self.draft.text.len();
        let next = self.describe(clause, &treatment);
        Between { clause, previous: &self.previous, next: &next, options: self.options }
            .write(&mut self.draft, switch);
        match treatment {
            Treatment::Printed(printout) => self.draft.append(&printout.draft),
            Treatment::Verbatim | Treatment::End => {
                self.draft.text.push_str(&self.source[clause.span.start..clause.end()])
            }
        }
        self.previous = next;
        &self.draft.text[start..]
    }

    /// Takes back the last `length` bytes, and adds `clause` and the gap before
    /// it exactly as written.
    pub fn copy(&mut self, clause: &Clause, length: usize) {
        self.draft.truncate(self.draft.text.len() - length);
        let text = &self.source[clause.gap_start..clause.end()];
        // The clause before may now end like `a. % why`, and that comment would swallow this.
        if self.draft.ends_in_comment()
            && text.lines().next().is_some_and(|line| !line.trim().is_empty())
        {
            self.draft.end_line();
        }
        self.draft.text.push_str(text);
        self.previous = Neighbour { sort: Sort::Verbatim, ..Neighbour::EDGE };
    }

    pub fn finish(mut self) -> String {
        self.align_comments();
        self.draft.text
    }

    fn describe(&self, clause: &Clause, treatment: &Treatment) -> Neighbour<'s> {
        let (printout, root) = match (treatment, clause.root()) {
            (Treatment::Printed(printout), Some(root)) => (printout, root),
            (Treatment::End, _) => return Neighbour::EDGE,
            _ => return Neighbour { sort: Sort::Verbatim, ..Neighbour::EDGE },
        };
        let (shape, start) = (root.shape(), clause.span.start);
        let (sort, body_start) = match shape {
            Shape::Directive(_) => (Sort::Directive, start),
            _ if !text::has_line_end(&printout.draft.text) => (Sort::OneLine, start),
            Shape::Fact(_) => (Sort::LongFact, start),
            Shape::Rule(rule) => (Sort::Rule, rule.body.span().start),
        };
        Neighbour { sort, predicate: shape.predicate(self.source), start, body_start }
    }

    fn align_comments(&mut self) {
        comment_columns::align(&mut self.draft, self.source, self.options.margin());
        self.unaligned = 0;
    }
}
