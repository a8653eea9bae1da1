//! The keys that are in `formatter.toml` and on the command line alike.

use std::ops::RangeInclusive;

use crate::named_enum::NamedEnum;
use crate::options::{
    BlankLines, CommaSpacing, INDENT_WIDTHS, IfThenElse, LINE_WIDTHS, LineBreaks, LongTerms,
    OneLineRules, Options, OutputGoals,
};
use crate::syntax::Dialect;

/// What a key can be set to.
pub enum Values {
    /// Any number in this range.
    Numbers(RangeInclusive<usize>),
    /// One of a few names.
    Names {
        /// The names, as they are written in `formatter.toml`.
        names: &'static [&'static str],
        /// What each of them does, in a sentence.
        meanings: &'static [&'static str],
    },
}

/// A setting of [`Options`].
pub struct Key {
    /// The key's name in `formatter.toml`.
    pub name: &'static str,
    /// What the key decides, in a phrase.
    pub about: &'static str,
    /// What the key can be set to.
    pub values: Values,
    /// Reads the value: a number, or an index into the names.
    pub get: fn(&Options) -> usize,
    /// Sets the value, which must be one that `values` allows.
    pub set: fn(&mut Options, usize),
}

/// A value from the command line, which wins over every `formatter.toml`.
pub type Override = (&'static Key, usize);

macro_rules! number_key {
    ($field:ident, $range:expr, $about:literal) => {
        Key {
            name: stringify!($field),
            about: $about,
            values: Values::Numbers($range),
            get: |options| options.$field,
            set: |options, value| options.$field = value,
        }
    };
}

macro_rules! choice_key {
    ($field:ident, $type:ty, $about:literal) => {
        Key {
            name: stringify!($field),
            about: $about,
            values: Values::Names { names: <$type>::NAMES, meanings: <$type>::MEANINGS },
            get: |options| options.$field as usize,
            set: |options, index| options.$field = <$type>::ALL[index],
        }
    };
}

/// Every key, in the order of the docs.
pub static STYLE_KEYS: [Key; 10] = [
    number_key!(line_width, LINE_WIDTHS, "The margin, in terminal columns"),
    number_key!(indent_width, INDENT_WIDTHS, "The spaces in one level of indentation"),
    choice_key!(if_then_else, IfThenElse, "Where `->` and `;` go"),
    choice_key!(long_terms, LongTerms, "The form of a term that does not fit on one line"),
    choice_key!(comma_spacing, CommaSpacing, "Which commas a space follows"),
    choice_key!(line_breaks, LineBreaks, "Whether deliberate line breaks and tables survive"),
    choice_key!(blank_lines, BlankLines, "Whether blank lines within a predicate survive"),
    choice_key!(output_goals, OutputGoals, "Whether `write(X), nl` may stay on one line"),
    choice_key!(one_line_rules, OneLineRules, "Which rules may stay on the line of their head"),
    choice_key!(dialect, Dialect, "The Prolog system that the code is written for"),
];

impl Values {
    /// Says which values are allowed, as in "a number from 2 to 8".
    pub fn describe(&self) -> String {
        match self {
            Self::Numbers(range) if *range.end() == usize::MAX => {
                format!("a number from {} up", range.start())
            }
            Self::Numbers(range) => format!("a number from {} to {}", range.start(), range.end()),
            Self::Names { names, .. } => format!("one of \"{}\"", names.join("\", \"")),
        }
    }

    /// A value as TOML writes it.
    pub fn show(&self, value: usize) -> String {
        match self {
            Self::Numbers(_) => value.to_string(),
            Self::Names { names, .. } => format!("\"{}\"", names[value]),
        }
    }
}
