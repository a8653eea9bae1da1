//! A syntax error or a slip, in a form that no longer needs its clause.

use std::ops::Range;

use crate::cure::{Cure, Cures};
use crate::diagnostic::Diagnostic;
use crate::syntax::dialects::Letters;
use crate::syntax::lexing::chars::{self, Class};
use crate::syntax::tree::Clause;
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
    pub fn new(span: Range<usize>, message: String) -> Self {
        Self { span, message, opener: None, cures: Cures::NONE }
    }

    pub fn at(clause: &Clause, token: usize, message: &str) -> Self {
        Self::new(clause.tokens[token].span(), message.to_owned())
    }

    pub(super) fn opened_at(self, opener: Option<usize>) -> Self {
        Self { opener, ..self }
    }

    pub(in crate::syntax) fn with(self, cures: Cures) -> Self {
        Self { cures, ..self }
    }

    /// Says that `text` is Prolog's spelling of what this fault points at. Only such a cure is
    /// certain.
    pub(in crate::syntax) fn respelled<'t>(self, text: impl Into<Option<&'t str>>) -> Self {
        let cure = text.into().map(|text| Cure::new(self.span.clone(), text));
        self.with(cure.map_or(Cures::NONE, Cures::Certain))
    }

    /// Leaves the choice among `cures` to the author. The likeliest is first.
    pub fn offering(self, cures: impl IntoIterator<Item = Cure>) -> Self {
        self.with(Cures::Plausible(cures.into_iter().collect()))
    }

    /// [`Self::offering`] for texts that would replace what this fault points at.
    pub fn suggesting<'t>(self, texts: impl IntoIterator<Item = &'t str>) -> Self {
        let span = self.span.clone();
        self.offering(texts.into_iter().map(|text| Cure::new(span.clone(), text)))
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
