//! A syntax error or a slip, in a form that no longer needs its clause.

use std::ops::Range;

use crate::cure::{Cure, Cures};
use crate::diagnostic::Diagnostic;
use crate::syntax::dialects::Letters;
use crate::syntax::lexing::chars::{self, Class};
use crate::text::Locator;

#[derive(Clone, Debug)]
pub struct Fault {
    span: Range<usize>,
    message: String,
    /// The offset of a bracket, whose place ends the message.
    opener: Option<usize>,
    cures: Cures,
}

impl Fault {
    pub(in crate::syntax) fn new(span: Range<usize>, message: String) -> Self {
        Self { span, message, opener: None, cures: Cures::NONE }
    }

    pub(super) fn opened_at(self, opener: Option<usize>) -> Self {
        Self { opener, ..self }
    }

    pub(in crate::syntax) fn with(self, cures: Cures) -> Self {
        Self { cures, ..self }
    }

    /// Says that `text` in the place of this fault is its one certain cure, if there is one.
    pub(in crate::syntax) fn cured_by<'t>(self, text: impl Into<Option<&'t str>>) -> Self {
        let span = self.span.clone();
        self.cured_at(span, text)
    }

    /// [`Self::cured_by`] for a cure that replaces more than the fault points at.
    pub(in crate::syntax) fn cured_at<'t>(
        self,
        span: Range<usize>,
        text: impl Into<Option<&'t str>>,
    ) -> Self {
        self.with(text.into().map_or(Cures::NONE, |text| Cures::Certain(Cure::new(span, text))))
    }

    /// This fault, or `slip` if that comes no later: a slip is the cause of the errors after it.
    pub(in crate::syntax) fn or_earlier(self, slip: Option<Self>) -> Self {
        slip.filter(|slip| slip.span.start <= self.span.start).unwrap_or(self)
    }

    pub fn diagnostic(self, locator: &mut Locator) -> Diagnostic {
        let Self { span, mut message, opener, mut cures } = self;
        if let Some((line, column)) = opener.map(|offset| locator.locate(offset)) {
            message += &format!(", opened at line {line}, column {column}");
        }
        for cure in cures.all_mut() {
            cure.text = spaced(cure, locator.text());
        }
        Diagnostic { cures, ..Diagnostic::new(locator, span, message) }
    }
}

/// The text of `cure`, with the blanks that keep it apart from its neighbours in `source`:
/// `N%2` must not become `Nmod2`.
fn spaced(cure: &Cure, source: &str) -> String {
    let (before, after) = (&source[..cure.span.start], &source[cure.span.end..]);
    let is_glued_stop = cure.text == "." && after.starts_with(|c: char| !c.is_whitespace());
    let blank = |is_needed: bool| if is_needed { " " } else { "" };
    let (left, right) = (fuse(before, &cure.text), fuse(&cure.text, after) || is_glued_stop);
    [blank(left), &cure.text, blank(right)].concat()
}

/// Whether the end of `left` and the start of `right` would be read as one token.
fn fuse(left: &str, right: &str) -> bool {
    let class = |c: char| chars::class(c, Letters::Unicode);
    match (left.chars().next_back().map(class), right.chars().next().map(class)) {
        (Some(Class::Symbol), Some(Class::Symbol)) => true,
        (Some(left), Some(right)) => left.continues_word() && right.continues_word(),
        _ => false,
    }
}
