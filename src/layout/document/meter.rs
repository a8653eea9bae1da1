//! The sink in which a form is tried. `pretty` renders into it as into a page, but it keeps no
//! text, and only counts the cost.
//!
//! It sees only the lines of one term. An inner term that does not fit has had its own trial,
//! and arrives as a single [`Note::Tried`].

use pretty::{Render, RenderAnnotated};

use super::Builder;
use super::cost::Pricing;
use super::form::{Form, Frame, Wrap};
use super::notes::Note;
use super::trial::{Change, Trial};
use crate::syntax::Kind;

pub struct Meter<'m, 'a> {
    pricing: Pricing<'m, 'a>,
    /// The result so far. Until the end, its `change` is only that of the inner terms.
    trial: Trial,
    column: usize,
    /// How many bytes of the next text take no column.
    unseen_bytes: usize,
    /// Whether the current row is of use only as the author wrote it. See [`Note::SharedRow`].
    row_must_fit: bool,
    /// Whether the current row passes the margin, or has an item that plfmt had to break.
    row_gave_way: bool,
    /// Whether the term starts a line where the source does not.
    has_new_break: bool,
}

impl<'m, 'a> Meter<'m, 'a> {
    /// For a term that starts at `column`.
    pub fn new(pricing: Pricing<'m, 'a>, column: usize) -> Self {
        let trial = Trial {
            cost: pricing.of_form(),
            is_as_written: pricing.form.1 == Wrap::AsWritten,
            is_new_block: pricing.is_new_block(),
            ..Trial::default()
        };
        Self {
            pricing,
            trial,
            column,
            unseen_bytes: 0,
            row_must_fit: false,
            row_gave_way: false,
            has_new_break: false,
        }
    }

    pub fn finish(mut self) -> Trial {
        self.end_row();
        let Self { pricing: Pricing { term, form, .. }, trial, .. } = self;
        let own_change = match (self.has_new_break, trial.is_as_written) {
            (false, _) => Change::None,
            (true, true) => Change::Tidied,
            (true, false) => Change::Rewrapped,
        };
        // A part that plfmt broke may fit once the term starts further left, so the terms around
        // it are told. Inside a block it would gain nothing by that.
        let is_block = form.0 == Frame::Block && term.is_bracketed();
        Trial {
            cost: trial.cost + self.pricing.of_lines(trial.lines),
            end_column: self.column,
            has_misfit: trial.has_misfit || trial.is_as_written && self.has_nothing_to_keep(),
            is_disturbed: trial.is_disturbed || own_change == Change::Rewrapped,
            change: if is_block { own_change } else { own_change.max(trial.change) },
            ..trial
        }
    }

    /// Whether the author's form would keep none of their decisions.
    fn has_nothing_to_keep(&self) -> bool {
        let Pricing { builder: Builder { author, one_line, .. }, term, form: Form(frame, _) } =
            self.pricing;
        // They broke the line only before a `)`, which has moved up.
        let is_one_line = self.trial.lines == 0 && !one_line.breaks(term);
        // They broke the line only inside a part, and that has changed. A list with no space
        // inside its brackets, `[a, [ b`, is not plfmt's style, so any change ends it.
        let is_tight_list =
            frame == Frame::Beside && matches!(term.kind(), Kind::List | Kind::Dict);
        let allowed = if is_tight_list { Change::None } else { Change::Tidied };
        is_one_line || self.trial.change > allowed && author.made_one_row(term)
    }

    fn end_row(&mut self) {
        self.trial.has_misfit |= self.row_must_fit && self.row_gave_way;
        (self.row_must_fit, self.row_gave_way) = (false, false);
    }

    /// Counts a new line, which starts with `token` in the current column.
    fn count_line(&mut self, token: usize) {
        let drift = self.pricing.of_drift(token, self.column);
        self.trial.cost += self.pricing.of_line(token, self.trial.lines) + drift;
        self.trial.is_disturbed |= drift > 0;
        self.trial.lines += 1;
        self.has_new_break |= !self.pricing.builder.author.started_line(token);
        if self.column > self.pricing.builder.margin {
            self.count_overflow();
        }
    }

    fn count_overflow(&mut self) {
        self.trial.overflows += 1;
        self.row_gave_way = true;
    }

    fn count_inner(&mut self, inner: &Trial) {
        let trial = &mut self.trial;
        trial.overflows += inner.overflows;
        trial.cost += inner.cost;
        trial.lines += inner.lines;
        if inner.is_new_block {
            trial.cost += self.pricing.of_inner_block();
            trial.is_new_block |= !self.pricing.term.is_bracketed();
        }
        trial.is_disturbed |= inner.is_disturbed;
        trial.change = trial.change.max(inner.change);
        self.row_gave_way |= !inner.is_as_written || inner.change == Change::Rewrapped;
        self.column = inner.end_column;
    }
}

impl Render for Meter<'_, '_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        let (start, margin) = (self.column, self.pricing.builder.margin);
        self.column += text.len().saturating_sub(std::mem::take(&mut self.unseen_bytes));
        // Indentation past the margin counts only if code follows it, so `count_line` does that.
        let is_indentation = || start == 0 && text.trim_ascii().is_empty();
        if text == "\n" {
            self.column = 0;
        } else if start <= margin && self.column > margin && !is_indentation() {
            self.count_overflow();
        }
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Note<'_>> for Meter<'_, '_> {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        match *note {
            Note::Comment(_) | Note::Cells(..) => {}
            Note::Line(token) => {
                self.end_row();
                self.count_line(token);
            }
            Note::Narrower(bytes) => self.unseen_bytes = bytes,
            Note::SharedRow | Note::Rigid => self.row_must_fit = true,
            Note::Tried(inner) => self.count_inner(inner),
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
