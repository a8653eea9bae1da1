//! What each flaw of a layout costs. Of a term's forms, the one with the fewest lines past the
//! margin wins, and among those the one with the lowest sum of these costs.
//!
//! Columns and widths are given for a margin of 80, and scale with it.

use super::Builder;
use super::form::{Form, Frame, Wrap};
use crate::options::LongTerms;
use crate::syntax::{Kind, Term};

pub type Cost = u64;

/// A further line of arguments or operands.
///
/// ```prolog
/// route(From,
///       To)
/// ```
const LINE: Cost = 100;

/// A further line of a list, a dict or a group of goals, which read well from the top down.
///
/// ```prolog
/// [ north,
///   south
/// ```
const ITEM_LINE: Cost = 25;

/// A line that starts far to the right, and not near where the author had it. It costs this for
/// each ten in the square of the columns past [`DRIFT_COLUMN`].
///
/// ```prolog
/// a_name_that_takes_most_of_the_line(First,
///                                    Second)
/// ```
const DRIFT: Cost = 4;
const DRIFT_COLUMN: usize = 24;

/// The same column for the lines of a list, a dict or a group of goals, which need less room.
///
/// ```prolog
/// a_name_that_takes_half_of_the_line([ north,
///                                      south
/// ```
const ITEM_DRIFT_COLUMN: usize = 36;

/// A line break at an operator that has no spaces, or after the key of a dict.
///
/// ```prolog
/// colour-
/// green
/// ```
const TIGHT_BREAK: Cost = 450;

/// A closing bracket alone under the only line of items.
///
/// ```prolog
/// [ north, south
/// ]
/// ```
const LONE_CLOSER: Cost = 650;

/// A compound term that is not on one line.
///
/// ```prolog
/// [ route(From,
///         To),
/// ```
const BROKEN_COMPOUND: Cost = 200;

/// A short term that was on one line, and is split. It costs this for each column that it is
/// narrower than [`SHORT_COMPOUND`] or, if it is no compound term, than [`SHORT_TERM`].
///
/// ```prolog
/// a_name_that_takes_most_of_the_line(max(A,
///                                        B))
/// ```
const SQUEEZE: Cost = 15;
const SHORT_COMPOUND: usize = 68;
const SHORT_TERM: usize = 50;

/// A term that the author fitted on a line of its own, and that is split. An outer term that
/// would push it past the margin then takes a form that leaves it room.
///
/// ```prolog
/// route(From,            route(From,
///   stop(oval, 2))             stop(oval,
/// ```
const SPLIT_OWN_LINE: Cost = 250;

/// A compound term in block form, where the author had none.
///
/// ```prolog
/// route(
///     From, To
/// ```
const NEW_BLOCK: Cost = 280;

/// A block that fills several lines. With few arguments, a line for each is tidier.
///
/// ```prolog
/// From, To,
/// 'A text that nearly fills its line'
/// ```
const FILLED_BLOCK: Cost = 250;

/// A list or dict that hangs, where the author had none that did.
///
/// ```prolog
/// stops([
///     bank, oval
/// ```
const NEW_HANG: Cost = 370;

/// The same, if the author's rows stay whole by it.
///
/// ```prolog
/// board([
///     o, x, o,
/// ```
const SAVING_HANG: Cost = 150;

/// The levels of a nested term under each other, which hides that they are nested.
///
/// ```prolog
/// then(first,
/// then(second,
/// ```
const FLUSH: Cost = 900;

/// A new block or hanging list in an aligned term, on top of its own cost.
///
/// ```prolog
/// show(route(
///          From, To
/// ```
const MIXED_FORMS: Cost = 400;

/// A line break at an operator, where its last operand could have broken beside it.
///
/// ```prolog
/// Route =
///     route(From, To)
/// ```
const MOVED_DOWN: Cost = 60;

/// The same, if that operand is a list or dict.
///
/// ```prolog
/// Stops =
///     [ bank,
/// ```
const LIST_MOVED_DOWN: Cost = 160;

/// Other line breaks than the author's, in a term that had some.
///
/// ```prolog
/// route(From,            route(From, Via,
///       Via, To)               To)
/// ```
const NOT_AS_WRITTEN: Cost = 250;

/// A term in one of its forms. Its methods say which of the costs apply.
#[derive(Clone, Copy)]
pub struct Pricing<'p, 'a> {
    pub builder: &'p Builder<'a>,
    pub term: Term<'a>,
    pub form: Form,
}

impl Pricing<'_, '_> {
    /// What the form costs, whatever lines it comes to have.
    pub fn of_form(self) -> Cost {
        let Self { builder, term, form: Form(frame, wrap) } = self;
        let is_authors = wrap == Wrap::AsWritten;
        let if_new_block = |cost| when(self.is_new_block(), cost);
        let is_list = |last: Term| matches!(last.kind(), Kind::List | Kind::Dict);
        let own = match (term.kind(), frame, term.last_child()) {
            (Kind::Compound, Frame::Beside, Some(list)) => {
                BROKEN_COMPOUND + self.squeeze(list) + if_new_block(NEW_HANG)
            }
            (Kind::Compound, Frame::Flush, _) => BROKEN_COMPOUND + FLUSH,
            (Kind::Compound, ..) => BROKEN_COMPOUND + self.squeeze(term) + if_new_block(NEW_BLOCK),
            _ if is_authors => if_new_block(SAVING_HANG),
            (Kind::Chain | Kind::Pair, Frame::Beside, _) => 0,
            (Kind::Chain | Kind::Pair, _, Some(last)) => {
                self.squeeze(term) + if is_list(last) { LIST_MOVED_DOWN } else { MOVED_DOWN }
            }
            _ => self.squeeze(term) + if_new_block(NEW_HANG),
        };
        own + when(!is_authors && builder.author.wrapped(term), NOT_AS_WRITTEN)
            + when(builder.author.fitted_on_own_line(term), SPLIT_OWN_LINE)
    }

    /// What it costs to start a line with `token`, after `lines` other line breaks in the term.
    pub fn of_line(self, token: usize, lines: usize) -> Cost {
        let Self { builder: Builder { one_line, .. }, term, .. } = self;
        match term.kind() {
            _ if self.has_item_lines() => {
                ITEM_LINE + when(lines == 0 && token == term.last(), LONE_CLOSER)
            }
            Kind::Pair => LINE + TIGHT_BREAK,
            Kind::Chain => LINE + when(!one_line.has_space_before(token), TIGHT_BREAK),
            _ => LINE,
        }
    }

    /// What it costs that the term came to have `lines` line breaks.
    pub fn of_lines(self, lines: usize) -> Cost {
        let is_filled_block =
            self.term.kind() == Kind::Compound && self.form == Form(Frame::Block, Wrap::Fill);
        when(is_filled_block && lines > 2, FILLED_BLOCK)
    }

    /// What it costs that the line of `token` starts in `column`.
    pub fn of_drift(self, token: usize, column: usize) -> Cost {
        let free = if self.has_item_lines() { ITEM_DRIFT_COLUMN } else { DRIFT_COLUMN };
        let excess = self.scaled(column).saturating_sub(free) as Cost;
        let has_drifted = excess > 0 && !self.builder.author.had_line_near(token, column);
        when(has_drifted, DRIFT * excess * excess / 10)
    }

    /// What it costs that one of the term's items is a new block.
    pub fn of_inner_block(self) -> Cost {
        when(self.term.is_bracketed() && self.form.0 == Frame::Aligned, MIXED_FORMS)
    }

    /// Whether the form opens a block that the author did not, in a style that prefers to align.
    pub fn is_new_block(self) -> bool {
        let Self { builder, term, form: Form(frame, _) } = self;
        let block = match (term.kind(), frame) {
            (Kind::Compound, Frame::Beside) => term.last_child(),
            (_, Frame::Block) if term.is_bracketed() => Some(term),
            _ => None,
        };
        builder.options.long_terms == LongTerms::Aligned
            && block.is_some_and(|block| !builder.author.opened_block(block))
    }

    /// Whether the form's own lines are those of a list, a dict or a group of goals.
    fn has_item_lines(self) -> bool {
        self.term.is_bracketed()
            && (self.term.kind() != Kind::Compound || self.form.0 == Frame::Beside)
    }

    fn squeeze(self, term: Term) -> Cost {
        let Builder { author, one_line, .. } = self.builder;
        let short = if term.kind() == Kind::Compound { SHORT_COMPOUND } else { SHORT_TERM };
        let lack = short.saturating_sub(self.scaled(one_line.width(term))) as Cost;
        when(lack > 0 && !one_line.breaks(term) && !author.wrapped(term), SQUEEZE * lack)
    }

    /// As many columns as are the same share of a margin of 80.
    fn scaled(self, columns: usize) -> usize {
        columns * 80 / self.builder.margin
    }
}

fn when(applies: bool, cost: Cost) -> Cost {
    if applies { cost } else { 0 }
}
