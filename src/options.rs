//! The choices that a project can make.

use std::ops::RangeInclusive;

use crate::named_enum::named_enum;
use crate::syntax::{Dialect, Operator};

pub(crate) const LINE_WIDTHS: RangeInclusive<usize> = 40..=400;
pub(crate) const INDENT_WIDTHS: RangeInclusive<usize> = 2..=8;

/// How to read and lay out Prolog text. Each field is the key of the same name
/// in `formatter.toml`.
///
/// ```
/// let mut options = plfmt::Options::default();
/// options.indent_width = 2;
/// assert_eq!(plfmt::format("a:-b.", &options).text, "a :-\n  b.\n");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The margin, in terminal columns. A value outside 40 to 400 is clamped.
    pub line_width: usize,
    /// The spaces in one level of indentation. A value outside 2 to 8 is clamped.
    pub indent_width: usize,
    /// The layout of disjunctions and if-then-elses.
    pub if_then_else: IfThenElse,
    /// The layout of a term that does not fit on one line.
    pub long_terms: LongTerms,
    /// Which commas a space follows.
    pub comma_spacing: CommaSpacing,
    /// Whether the author's deliberate line breaks survive.
    pub line_breaks: LineBreaks,
    /// Whether blank lines between the clauses of a predicate survive.
    pub blank_lines: BlankLines,
    /// Whether a run of output goals may share a line.
    pub output_goals: OutputGoals,
    /// Which rules stay on the one line that the author gave them.
    pub one_line_rules: OneLineRules,
    /// The Prolog system that the text is written for.
    pub dialect: Dialect,
    /// Operators that the text uses but does not declare.
    pub operators: Vec<Operator>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            line_width: 80,
            indent_width: 4,
            if_then_else: IfThenElse::Leading,
            long_terms: LongTerms::Aligned,
            comma_spacing: CommaSpacing::Always,
            line_breaks: LineBreaks::Keep,
            blank_lines: BlankLines::Standard,
            output_goals: OutputGoals::Split,
            one_line_rules: OneLineRules::Trivial,
            dialect: Dialect::Auto,
            operators: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn margin(&self) -> usize {
        self.line_width.clamp(*LINE_WIDTHS.start(), *LINE_WIDTHS.end())
    }

    pub(crate) fn step(&self) -> usize {
        self.indent_width.clamp(*INDENT_WIDTHS.start(), *INDENT_WIDTHS.end())
    }
}

impl IfThenElse {
    /// Whether `->` ends the line of its condition, rather than start the next.
    pub(crate) fn has_trailing_arrow(self) -> bool {
        match self {
            Self::Trailing | Self::Indented | Self::Inline => true,
            Self::Leading | Self::Spread => false,
        }
    }
}

named_enum! {
    /// The layout of disjunctions and if-then-elses.
    #[non_exhaustive]
    pub enum IfThenElse {
        /// `->` and `;` start their lines, under the `(`.
        Leading = "leading",
        /// `->` ends the condition's line.
        Trailing = "trailing",
        /// `->` ends the condition's line, and `;` has a line of its own.
        Indented = "indented",
        /// `(`, `->`, `;` and `)` each have a line of their own.
        Spread = "spread",
        /// Like `trailing`, but a short `Condition -> Goal` stays on its line.
        Inline = "inline",
    }
}

named_enum! {
    /// The layout of a term that does not fit on one line.
    #[non_exhaustive]
    pub enum LongTerms {
        /// Arguments line up under the first.
        Aligned = "aligned",
        /// Arguments start on the next line, one level in.
        Block = "block",
    }
}

named_enum! {
    /// Which commas a space follows.
    #[non_exhaustive]
    pub enum CommaSpacing {
        /// A space follows every comma.
        Always = "always",
        /// A space follows only the commas between the arguments of a head or a goal.
        Goals = "goals",
    }
}

named_enum! {
    /// Whether the author's deliberate line breaks survive.
    #[non_exhaustive]
    pub enum LineBreaks {
        /// The author's rows, blocks, one-line rules and tables stay.
        Keep = "keep",
        /// The author's line breaks and tables are ignored.
        Reflow = "reflow",
    }
}

named_enum! {
    /// Whether blank lines between the clauses of a predicate survive.
    #[non_exhaustive]
    pub enum BlankLines {
        /// They survive only before a comment, and between facts or unit tests.
        Standard = "standard",
        /// They always survive.
        Keep = "keep",
    }
}

named_enum! {
    /// Whether a run of output goals may share a line.
    #[non_exhaustive]
    pub enum OutputGoals {
        /// Each goal has its own line.
        Split = "split",
        /// Output goals share a line if the author had them on one line.
        Keep = "keep",
    }
}

named_enum! {
    /// Which rules stay on the one line that the author gave them.
    #[non_exhaustive]
    pub enum OneLineRules {
        /// A rule stays if its body is a cut or a terminal, or if it is a row of a table.
        Trivial = "trivial",
        /// A rule also stays if its body is one plain goal.
        Keep = "keep",
        /// No rule stays on one line.
        Split = "split",
    }
}
