//! One text through every stage: read, lay out, verify. Does no I/O.

mod completion;
mod footprints;
mod group;
mod indentation;
mod line_ends;
mod pass;
mod range;
mod run;
mod settle;
mod verify;

use std::borrow::Cow;
use std::ops::Range;

pub use group::{Group, Waiting};
pub use indentation::{Indentation, indentation, indentation_at};
pub use line_ends::with_line_feeds;
pub use range::LineRange;
pub use verify::check_printed;

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::syntax::{ChosenLexis, Imports, Letters, Lexis, NoImports, Reader};
use crate::text::{LineEnding, Locator};
use crate::warnings::{Reviewed, review};

/// Formatting adds parentheses, and moves some punctuation past a comment. These are the
/// characters of all such tokens.
pub const MOVABLE: &str = "()]},.;|->*!:=<?";

/// Offsets and columns are 32 bits wide, and spaces can double a clause's width.
const LONGEST_TEXT: usize = i32::MAX as usize;

/// The result of [`format()`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formatted {
    /// The whole text. Clauses that could not be formatted are in it unchanged.
    pub text: String,
    /// Why those clauses could not be formatted, in the order of the input.
    pub errors: Vec<Diagnostic>,
    /// Text that parses but is almost surely a slip, in the order of the input.
    pub warnings: Vec<Diagnostic>,
    /// Guessed operators and the like, for `--verbose`.
    pub(crate) remarks: Vec<Diagnostic>,
    /// The clauses with syntax errors, in any lines.
    pub(crate) unreadable: Vec<Range<usize>>,
    /// How many bytes are in the clauses without syntax errors.
    pub(crate) readable: usize,
    /// Whether none of the text can be formatted safely, as in the middle of a merge. Its only
    /// error then says why.
    pub(crate) is_kept_whole: bool,
}

impl Formatted {
    /// `text`, with nothing to report.
    pub(crate) fn plain(text: String) -> Self {
        Self {
            text,
            errors: Vec::new(),
            warnings: Vec::new(),
            remarks: Vec::new(),
            unreadable: Vec::new(),
            readable: 0,
            is_kept_whole: false,
        }
    }
}

/// Formats Prolog text. It never fails: what cannot be read is kept as written
/// and reported in [`Formatted::errors`]. A text with the markers of a merge conflict
/// is kept whole.
///
/// No file is opened, so operators that the text imports by path are unknown
/// unless they are in [`Options::operators`].
///
/// ```
/// let result = plfmt::format("ripe(X):-soft(X),sweet(X).", &plfmt::Options::default());
/// assert_eq!(result.text, "ripe(X) :-\n    soft(X),\n    sweet(X).\n");
/// assert!(result.errors.is_empty());
/// ```
pub fn format(source: &str, options: &Options) -> Formatted {
    if source.len() > LONGEST_TEXT {
        let error =
            Diagnostic::new(&mut Locator::new(source), 0..0, "the text is over 2 GiB".to_owned());
        return Formatted { errors: vec![error], ..Formatted::plain(source.to_owned()) };
    }
    Program::standalone(source, options).format()
}

/// All that formatting needs to know apart from the text.
#[derive(Clone, Copy)]
pub struct Job<'j> {
    pub options: &'j Options,
    pub letters: Letters,
    pub imports: &'j dyn Imports,
}

/// The part of a text that is Prolog, and how to read it.
pub struct Program<'p> {
    source: &'p str,
    /// A byte-order mark and a final Ctrl-Z are outside it.
    span: Range<usize>,
    text: Cow<'p, str>,
    chosen: ChosenLexis,
    job: Job<'p>,
}

impl<'p> Program<'p> {
    pub fn new(source: &'p str, job: Job<'p>) -> Self {
        let start = source.len() - source.trim_start_matches('\u{feff}').len();
        let span = start..start + line_ends::before_control_z(&source[start..]).len();
        let text = with_line_feeds(&source[span.clone()]);
        let chosen = ChosenLexis::decide(&text, Lexis::new(job.options.dialect, job.letters));
        Self { source, span, text, chosen, job }
    }

    /// A text that comes from no file, and so has no code page and no imports.
    pub fn standalone(source: &'p str, options: &'p Options) -> Self {
        Self::new(source, Job { options, letters: Letters::Unicode, imports: &NoImports })
    }

    /// The Prolog of the source, with LFs for bare CRs.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn reader(&self) -> Reader<'_> {
        self.reader_of(&self.text)
    }

    /// The items of [`Self::reader`] with their slips, as formatting needs them.
    pub fn items(&self) -> impl Iterator<Item = Reviewed<'_>> {
        review(self.reader())
    }

    fn reader_of<'r>(&'r self, text: &'r str) -> Reader<'r> {
        Reader::new(text, self.chosen.lexis, &self.job.options.operators, self.job.imports)
    }

    /// Turns a place in the text of [`Self::reader`] into one in the source.
    pub fn place_in_source(&self, diagnostic: &mut Diagnostic) {
        diagnostic.span = self.in_source(&diagnostic.span);
        for cure in diagnostic.cures.all_mut() {
            cure.span = self.in_source(&cure.span);
        }
    }

    /// Turns a span in the text of [`Self::reader`] into one in the source.
    pub fn in_source(&self, span: &Range<usize>) -> Range<usize> {
        span.start + self.span.start..span.end + self.span.start
    }

    pub fn line_ending(&self) -> LineEnding {
        line_ends::commonest(&self.text, self.chosen.lexis)
    }

    /// A new `text` with what the source has around its own: a byte-order mark, a Ctrl-Z, and
    /// bare CRs for line ends.
    pub fn framed(&self, mut text: String) -> String {
        if matches!(self.text, Cow::Owned(_)) {
            text = text.replace('\n', "\r");
        }
        if self.span.start > 0 {
            text.insert_str(0, &self.source[..self.span.start]);
        }
        text + &self.source[self.span.end..]
    }
}
