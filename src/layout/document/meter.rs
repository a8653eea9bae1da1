//! The sink that takes a trial's rendering from `pretty`, and keeps only its cost.

use pretty::{Render, RenderAnnotated};

use super::Builder;
use super::cost::{Cost, Faults, Origin, Trial};
use super::form::{Form, Frame};
use super::notes::Note;

pub struct Meter<'m, 'a> {
    builder: &'m Builder<'a>,
    cost: Cost,
    column: usize,
    /// The bytes of the next text that take no column.
    unseen: usize,
    /// The first token of this line, and its column. Inside quoted text there is none.
    line_start: Option<(usize, usize)>,
    row: Row,
    has_misfit: bool,
    /// Whether the term breaks a line where the source does not.
    has_new_break: bool,
    has_rewrapped_part: bool,
    /// Whether one of the term's own tokens passes the margin, and not just a comma.
    has_long_token: bool,
}

/// The items since the last line break of the term itself.
#[derive(Default)]
struct Row {
    has_several: bool,
    /// Whether one of them passes the margin, or had to be broken by plfmt.
    has_given_way: bool,
}

impl<'m, 'a> Meter<'m, 'a> {
    /// For a term that starts with `token` at `column`.
    pub fn new(builder: &'m Builder<'a>, token: usize, column: usize) -> Self {
        Self {
            builder,
            cost: Cost::default(),
            column,
            unseen: 0,
            line_start: Some((token, column)),
            row: Row::default(),
            has_misfit: false,
            has_new_break: false,
            has_rewrapped_part: false,
            has_long_token: false,
        }
    }

    /// A long line that stays as the author had it counts only against the term that it
    /// belongs to, and only once. So it gives way to a form that fits, and upsets nothing
    /// around it: here `log` may change its form, and `catch` does not.
    ///
    /// ```prolog
    /// catch(log(Stream,
    ///           'A text that goes past the margin'),
    ///       _, true)
    /// ```
    pub fn finish(mut self, form: Form) -> (Trial, Faults) {
        self.end_row();
        let Self { cost, column, has_misfit, has_long_token, .. } = self;
        let origin = form.origin();
        let stays = origin == Origin::Author && cost.new_overflows == 0;
        let overflows = if stays { u32::from(has_long_token) } else { cost.overflows };
        let faults = Faults { has_misfit, overflows, stair_steps: cost.stair_steps() };
        // What plfmt broke in an aligned term may fit once that starts further left. A block
        // would gain nothing.
        let is_rewrapped = origin == Origin::Plfmt && self.has_new_break
            || form.0 == Frame::Aligned && self.has_rewrapped_part;
        (Trial { cost, end_column: column, origin, is_rewrapped }, faults)
    }

    /// An item that needs more than its line needs its lines to itself.
    fn end_row(&mut self) {
        let Row { has_several, has_given_way } = std::mem::take(&mut self.row);
        self.has_misfit |= has_several && has_given_way;
    }

    /// A line is far to the right if it starts past the middle of the page, and the author
    /// had its first token nowhere near there.
    fn count_line(&mut self, token: usize) {
        let Builder { clause, author, margin, .. } = self.builder;
        let is_far = self.column > margin * 11 / 20 && !author.had_line_near(token, self.column);
        self.cost.far_lines += u32::from(is_far);
        // In `[ a, b` over `]`, a line is spent on a closer that missed the margin by a hair.
        self.cost.fallbacks += u32::from(self.cost.lines == 0 && clause.kind_at(token).is_closer());
        self.cost.lines += 1;
        self.has_new_break |= !author.started_line(token);
        self.line_start = Some((token, self.column));
        if self.column > *margin {
            self.count_overflow("");
        }
    }

    /// `text` has taken this line past the margin.
    fn count_overflow(&mut self, text: &str) {
        let Builder { author, margin, .. } = *self.builder;
        let is_old =
            self.line_start.is_none_or(|(token, column)| author.had_long_line_at(token, column));
        let punctuation = text.len() - text.trim_end_matches([',', '.', ')', ']', '}']).len();
        self.cost.overflows += 1;
        self.cost.new_overflows += u32::from(!is_old);
        self.has_long_token |= self.column > margin + punctuation;
        self.row.has_given_way = true;
    }
}

impl Render for Meter<'_, '_> {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        let start = self.column;
        let was_inside = start <= self.builder.margin;
        self.column += text.len().saturating_sub(std::mem::take(&mut self.unseen));
        // It counts once the line turns out to have code, and not just a comment.
        let is_indentation = || start == 0 && text.trim_ascii().is_empty();
        if text == "\n" {
            (self.column, self.line_start) = (0, None);
        } else if was_inside && self.column > self.builder.margin && !is_indentation() {
            self.count_overflow(text);
        }
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Note<'_>> for Meter<'_, '_> {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        match *note {
            Note::Mark(_) | Note::Cells(..) => {}
            Note::Line(token) => {
                self.end_row();
                self.count_line(token);
            }
            Note::Narrower(bytes) => self.unseen = bytes,
            Note::BrokenTerm => self.cost.broken_terms += 1,
            Note::SharedRow | Note::Rigid => self.row.has_several = true,
            Note::Tried(inner) => {
                self.cost += inner.cost;
                self.column = inner.end_column;
                self.has_rewrapped_part |= inner.is_rewrapped;
                self.row.has_given_way |= inner.origin == Origin::Plfmt || inner.is_rewrapped;
            }
        }
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
