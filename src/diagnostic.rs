//! What plfmt has to say about a place in a text.

use std::fmt;
use std::ops::Range;

use crate::cure::Cures;
use crate::text::Locator;

/// A reason why part of a text was left as written.
///
/// ```
/// let result = plfmt::format("ok.\nbad(X :- y.\n", &plfmt::Options::default());
/// assert_eq!(result.errors[0].line, 2);
/// assert!(result.errors[0].message.contains("unclosed `(`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The bytes of the input that it points at.
    pub span: Range<usize>,
    /// The line on which the span starts, counted from 1.
    pub line: usize,
    /// The character of that line at which the span starts, counted from 1.
    pub column: usize,
    /// The cause, in plain words. The wording may change between releases.
    pub message: String,
    pub(crate) cures: Cures,
}

impl Diagnostic {
    pub(crate) fn new(locator: &mut Locator, span: Range<usize>, message: String) -> Self {
        let (line, column) = locator.locate(span.start);
        Self { span, line, column, message, cures: Cures::NONE }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for Diagnostic {}
