//! The sink in which a form is tried. `pretty` renders into it as into a page, but it keeps no
//! text, and only counts the cost.
//!
//! It sees only the lines of one term. An inner term that does not fit has had its own trial,
//! and arrives as a single [`Note::Tried`].

use pretty::{Render, RenderAnnotated};

use super::Builder;
use super::cost::{Change, Cost, Origin, Trial};
use super::form::{Form, Frame};
use super::notes::Note;
use crate::syntax::{Kind, Term};

/// A line is far to the right if it starts past this many hundredths of the margin.
const FAR_PERCENT: usize = 55;

pub struct Meter<'m, 'a> {
    builder: &'m Builder<'a>,
    cost: Cost,
    column: usize,
    /// How many bytes of the next text take no column.
    unseen_bytes: usize,
    /// The first token of this line, and its column. It is `None` after a line end with no
    /// [`Note::Line`]: inside quoted text, or in what stands for an inner term. Such a line is
    /// not this term's doing, so if it is too long that counts as old.
    line_start: Option<(usize, usize)>,
    /// Whether the current row is of use only as the author wrote it. See [`Note::SharedRow`].
    row_must_fit: bool,
    /// Whether the current row passes the margin, or has an item that plfmt had to break.
    row_gave_way: bool,
    has_misfit: bool,
    /// Whether the term starts a line where the source does not.
    has_new_break: bool,
    /// The greatest change among the inner terms.
    inner_change: Change,
    /// Whether one of the term's own tokens passes the margin, and not just a comma after it.
    has_long_token: bool,
}

impl<'m, 'a> Meter<'m, 'a> {
    /// For a term that starts with `token` at `column`.
    pub fn new(builder: &'m Builder<'a>, token: usize, column: usize) -> Self {
        Self {
            builder,
            cost: Cost::default(),
            column,
            unseen_bytes: 0,
            line_start: Some((token, column)),
            row_must_fit: false,
            row_gave_way: false,
            has_misfit: false,
            has_new_break: false,
            inner_change: Change::None,
            has_long_token: false,
        }
    }

    /// Ends the trial, and decides which overflows to blame on this form. As a rule, all are. But
    /// if the author's form has only old ones, which the source has in the same column, they count
    /// as one at most, and only against the term whose own token is too long. So here `log` may
    /// change to a form that fits, and `catch` keeps its own.
    ///
    /// ```prolog
    /// catch(log(Stream,
    ///           'A text that goes past the margin'),
    ///       _, true)
    /// ```
    pub fn finish(mut self, term: Term, form: Form) -> Trial {
        self.end_row();
        let Self { cost, column, has_long_token, .. } = self;
        let origin = form.origin();
        let is_as_before = origin == Origin::Author && cost.new_overflows == 0;
        let blamed_overflows =
            if is_as_before { u32::from(has_long_token) } else { cost.overflows };
        let own_change = match (self.has_new_break, origin) {
            (false, _) => Change::None,
            (true, Origin::Author) => Change::Tidied,
            (true, Origin::Plfmt) => Change::Rewrapped,
        };
        // A part that plfmt broke may fit once the term starts further left, so the terms around
        // it are told. Inside a block it would gain nothing by that.
        let is_block = form.0 == Frame::Block && term.is_bracketed();
        let change = if is_block { own_change } else { own_change.max(self.inner_change) };
        let has_misfit =
            self.has_misfit || origin == Origin::Author && self.has_nothing_to_keep(term, form);
        Trial { cost, origin, end_column: column, has_misfit, blamed_overflows, change }
    }

    /// Whether the author's form of `term` would keep none of their decisions.
    fn has_nothing_to_keep(&self, term: Term, Form(frame, _): Form) -> bool {
        let Builder { author, one_line, .. } = *self.builder;
        // They broke the line only before a `)`, which has moved up.
        let is_one_line = self.cost.lines == 0 && !one_line.breaks(term);
        // They broke the line only inside a part, and that has changed. A list with no space
        // inside its brackets, `[a, [ b`, is not plfmt's style, so any change ends it.
        let is_tight_list =
            frame == Frame::Beside && matches!(term.kind(), Kind::List | Kind::Dict);
        let allowed = if is_tight_list { Change::None } else { Change::Tidied };
        is_one_line || self.inner_change > allowed && author.made_one_row(term)
    }

    fn end_row(&mut self) {
        self.has_misfit |= self.row_must_fit && self.row_gave_way;
        (self.row_must_fit, self.row_gave_way) = (false, false);
    }

    /// Counts a new line, which starts with `token` in the current column.
    fn count_line(&mut self, token: usize) {
        let Builder { clause, author, margin, .. } = *self.builder;
        let is_far =
            self.column > margin * FAR_PERCENT / 100 && !author.had_line_near(token, self.column);
        self.cost.far_lines += u32::from(is_far);
        // If the first line break is before the closer, as in `[ a, b` over `]`, a little more
        // room would have saved the line.
        self.cost.fallbacks += u32::from(self.cost.lines == 0 && clause.kind_at(token).is_closer());
        self.cost.lines += 1;
        self.has_new_break |= !author.started_line(token);
        self.line_start = Some((token, self.column));
        if self.column > margin {
            self.count_overflow("");
        }
    }

    /// Counts the current line as too long. `text` is what took it past the margin.
    fn count_overflow(&mut self, text: &str) {
        let Builder { author, margin, .. } = *self.builder;
        let is_old =
            self.line_start.is_none_or(|(token, column)| author.had_long_line_at(token, column));
        let punctuation = text.len() - text.trim_end_matches([',', '.', ')', ']', '}']).len();
        self.cost.overflows += 1;
        self.cost.new_overflows += u32::from(!is_old);
        self.has_long_token |= self.column > margin + punctuation;
        self.row_gave_way = true;
    }
}

impl Render for Meter<'_, '_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        let (start, margin) = (self.column, self.builder.margin);
        self.column += text.len().saturating_sub(std::mem::take(&mut self.unseen_bytes));
        // Indentation past the margin counts only if code follows it, so `count_line` does that.
        let is_indentation = || start == 0 && text.trim_ascii().is_empty();
        if text == "\n" {
            (self.column, self.line_start) = (0, None);
        } else if start <= margin && self.column > margin && !is_indentation() {
            self.count_overflow(text);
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
            Note::BrokenTerm => self.cost.broken_terms += 1,
            Note::SharedRow | Note::Rigid => self.row_must_fit = true,
            Note::Tried(inner) => {
                self.cost += inner.cost;
                self.column = inner.end_column;
                self.inner_change = self.inner_change.max(inner.change);
                self.row_gave_way |=
                    inner.origin == Origin::Plfmt || inner.change == Change::Rewrapped;
            }
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
