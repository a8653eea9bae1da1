//! Picks one of the forms that a term can take.
//!
//! The author's stays unless another has fewer faults. So whatever was written once
//! is a fixed point, however the choice among the others changes.

use rustc_hash::FxHashMap;

use super::cost::Cost;
use super::{Mode, Place, Writer};
use crate::options::LineBreaks;
use crate::syntax::Term;

/// How the parts of a term stand to its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    /// They start on the term's line, and go on under the first.
    Aligned,
    /// They start on the next line, one level in from this column.
    Block(usize),
    /// All start on the term's line, and only the last breaks, inside.
    Beside,
}

/// Which parts start a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// Those that did in the source.
    AsWritten,
    /// Those that do not fit on the line before.
    Fill,
    /// All of them.
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form(pub Frame, pub Wrap);

/// How a term came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    OneLine,
    /// Over several lines, as the author had it.
    AsWritten,
    /// It did not fit, and plfmt chose its lines.
    Afresh,
}

#[derive(Clone, Copy)]
pub struct Trial {
    form: Form,
    cost: Cost,
    end_column: usize,
}

/// The best form of each term at each column and place. A term is thus tried a
/// bounded number of times, however deep it lies.
pub type Choices = FxHashMap<(usize, usize, Place), Trial>;

impl Writer<'_> {
    /// Writes `term` in the best of `forms`, which are in order of preference.
    pub fn choose(
        &mut self,
        term: Term,
        place: Place,
        forms: impl IntoIterator<Item = Option<Form>>,
        write: impl Fn(&mut Self, Form),
    ) -> Fit {
        let key = (term.id, self.column, place);
        let known = self.choices.get(&key).copied();
        let Some(best) =
            known.or_else(|| self.best(term, place, forms.into_iter().flatten(), &write))
        else {
            return Fit::Afresh;
        };
        if self.mode == Mode::Writing {
            write(self, best.form);
        } else {
            self.choices.insert(key, best);
            self.cost += best.cost;
            self.column = best.end_column;
        }
        if best.form.1 == Wrap::AsWritten { Fit::AsWritten } else { Fit::Afresh }
    }

    fn best(
        &mut self,
        term: Term,
        place: Place,
        mut forms: impl Iterator<Item = Form>,
        write: &impl Fn(&mut Self, Form),
    ) -> Option<Trial> {
        // Past the margin no form is any good, and trials would never end.
        if self.column >= self.margin {
            let cost = Cost { overflows: term.child_count() as u32, ..Cost::default() };
            return forms.next().map(|form| Trial { form, cost, end_column: self.column });
        }
        let mut best = None;
        let mut is_fallback = false;
        for form in forms {
            let mut trial = self.try_out(form, write);
            let is_ours = form.1 != Wrap::AsWritten;
            // A break that cannot stay, as before a closer, leaves no rows to keep.
            trial.cost.misfits +=
                u32::from(!is_ours && trial.cost.lines == 0 && !self.one_line.breaks(term));
            let mut cost = trial.cost;
            trial.cost.fallbacks += u32::from(is_fallback);
            is_fallback |= is_ours;
            cost.overflows += u32::from(
                trial.end_column <= self.margin && trial.end_column + place.trail > self.margin,
            );
            // A line that stays as it is gives way only to a form that fits, and only in
            // the term that it belongs to: it is no reason to upset those around it.
            if !is_ours && cost.pushed == 0 {
                cost.overflows = cost.overflows.min(cost.own_overflows).min(1);
            }
            let rank = (cost.faults(), is_ours, cost.bulk());
            if best.is_none_or(|(best_rank, _)| rank < best_rank) {
                best = Some((rank, trial));
            }
            if if is_ours { cost.is_spotless() } else { cost.faults() == [0; 3] } {
                break;
            }
        }
        best.map(|(_, trial)| trial)
    }

    fn try_out(&mut self, form: Form, write: &impl Fn(&mut Self, Form)) -> Trial {
        let before = (self.mode, self.column, self.cost);
        (self.mode, self.cost) = (Mode::Trial, Cost::default());
        write(self, form);
        let trial = Trial { form, cost: self.cost, end_column: self.column };
        (self.mode, self.column, self.cost) = before;
        trial
    }

    /// Counts a line that starts at `indent` with `token`. It is a step of a stair if it is
    /// past the middle of the page and the author had it nowhere near there.
    #[inline]
    pub(super) fn count_line(&mut self, token: usize, indent: usize) {
        self.cost.lines += 1;
        self.cost.overflows += u32::from(indent > self.margin);
        let far = self.margin * 11 / 20;
        if indent <= far || self.mode == Mode::Writing {
            return;
        }
        let was_there = self.options.line_breaks == LineBreaks::Keep
            && self.clause.tokens[token].starts_line()
            && self.clause.column(token) + 3 * self.step >= indent;
        if !was_there {
            self.cost +=
                Cost { far_lines: 1, far_columns: (indent - far) as u32, ..Cost::default() };
        }
    }
}
