//! Comments that speak to plfmt, like `% plfmt: skip`.

use std::ops::Range;

use super::fault::Fault;
use super::lint_rule::LintRule;
use crate::named_enum::NamedEnum;
use crate::syntax::lexing::Comment;
use crate::syntax::tree::Clause;
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pragma<'s> {
    Skip,
    Off,
    On,
    /// The names of lint rules, and perhaps a reason after them.
    Allow(&'s str),
}

impl<'s> Pragma<'s> {
    /// A quick test that spares most files the search for pragmas, mistyped ones included.
    pub fn may_be_in(source: &str) -> bool {
        memchr::memmem::find(source.as_bytes(), b"plfmt").is_some()
    }

    /// Reads `% plfmt: WORD REST` and `/* plfmt: WORD REST */`.
    pub fn parse(comment: &'s str) -> Option<Self> {
        Self::new(after_name(comment)?.strip_prefix(':')?.trim_ascii_start())
    }

    /// Whether `comment` is a pragma, or seems to be a mistyped one.
    pub fn is_attempted_in(comment: &str) -> bool {
        after_name(comment).is_some_and(is_meant_as_pragma)
    }

    fn new(text: &'s str) -> Option<Self> {
        match split_word(text) {
            ("skip", _) => Some(Self::Skip),
            ("off", _) => Some(Self::Off),
            ("on", _) => Some(Self::On),
            ("allow", rules) => Some(Self::Allow(rules)),
            _ => None,
        }
    }
}

/// Whether `% plfmt: off` is in force.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    On,
    Off,
}

impl Switch {
    pub fn after(self, pragma: Option<Pragma>) -> Self {
        match pragma {
            Some(Pragma::On) => Self::On,
            Some(Pragma::Off) => Self::Off,
            _ => self,
        }
    }

    /// Follows the pragmas of `clause`, and returns whether they ask for it to be left alone.
    /// One inside a clause cannot cover less than all of it.
    pub fn pass(&mut self, clause: &Clause) -> bool {
        let pragma = |comment| Pragma::parse(clause.comment_text(comment));
        *self = clause.leading_comments().iter().map(pragma).fold(*self, Self::after);
        let mut is_exempt =
            *self == Self::Off || clause.pragmas().any(|pragma| pragma == Pragma::Skip);
        for pragma in clause.inner_comments().iter().map(pragma) {
            *self = self.after(pragma);
            is_exempt |= *self == Self::Off;
        }
        // In `a. % plfmt: off` the switch is for the clauses below.
        *self = self.after(clause.closing_comment.as_ref().and_then(pragma));
        is_exempt
    }
}

/// What follows `plfmt` in a comment that starts with it.
fn after_name(comment: &str) -> Option<&str> {
    let text = comment.strip_prefix("/*").unwrap_or(comment);
    let lead = text.bytes().take_while(|byte| matches!(byte, b'%' | b'*' | b' ' | b'\t')).count();
    let rest = text[lead..].strip_prefix("plfmt")?;
    Some(rest.strip_suffix("*/").unwrap_or(rest))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()))
}

/// What is wrong with a comment that seems meant as a pragma.
fn complaint(comment: &str) -> Option<String> {
    let rest = after_name(comment)?;
    match Pragma::parse(comment) {
        Some(Pragma::Allow(names)) => unknown_rule(names).map(|name| {
            let rules = LintRule::NAMES.join(", ");
            match name {
                "" => format!("this pragma names no lint rule; the rules are {rules}"),
                _ => format!("there is no lint rule `{name}`; the rules are {rules}"),
            }
        }),
        Some(_) => None,
        None => is_meant_as_pragma(rest).then(|| {
            "this pragma does nothing; write `plfmt: skip`, `plfmt: off`, `plfmt: on` \
             or `plfmt: allow RULE`"
                .to_owned()
        }),
    }
}

/// Tells `% plfmt off` from `% plfmt on its own does not lint`.
fn is_meant_as_pragma(rest: &str) -> bool {
    const WORDS: [&str; 7] = ["skip", "off", "on", "allow", "ignore", "disable", "enable"];
    let (word, after) = split_word(rest.trim_start_matches([' ', '\t', '-', '_', '=']));
    let is_prose = word == "on" && after.trim_start().starts_with(char::is_alphabetic);
    rest.trim_start().starts_with(':') || WORDS.contains(&word) && !is_prose
}

/// The first name of a list that is no rule's. A reason may follow the list, so
/// after a comma only a word with a hyphen counts.
fn unknown_rule(names: &str) -> Option<&str> {
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
    for (index, item) in names.split(',').enumerate() {
        let item = item.trim_start_matches(|c: char| !c.is_alphanumeric());
        let (name, rest) = item.split_at(item.find(|c| !is_in_name(c)).unwrap_or(item.len()));
        if LintRule::named(name).is_none() {
            return (index == 0 || name.contains('-')).then_some(name);
        } else if !rest.trim().is_empty() {
            break;
        }
    }
    None
}

impl<'s> Clause<'s> {
    /// The pragmas that are about this clause.
    pub fn pragmas(&self) -> impl Iterator<Item = Pragma<'s>> {
        self.own_comments().filter_map(|span| Pragma::parse(&self.source[span]))
    }

    /// The comments about this clause that were meant as pragmas and do nothing.
    pub fn idle_pragmas(&self) -> impl Iterator<Item = Fault> {
        self.own_comments()
            .filter_map(|span| Some(Fault::new(span.clone(), complaint(&self.source[span])?)))
    }

    /// The comments above the clause, inside it, and after it on its last line.
    fn own_comments(&self) -> impl Iterator<Item = Range<usize>> {
        let is_own = |comment: &&Comment| {
            comment.starts_line() || comment.next_token > 0 || self.gap_start == 0
        };
        self.comments.iter().filter(is_own).map(Comment::span).chain(self.trailing_comment())
    }

    fn trailing_comment(&self) -> Option<Range<usize>> {
        let after = self.source[self.span.end..].trim_start_matches([' ', '\t']);
        let start = self.source.len() - after.len();
        let length = match after.as_bytes() {
            [b'%', ..] => after[..text::line_end(after, 0)].trim_ascii_end().len(),
            [b'/', b'*', ..] => after[2..].find("*/")? + 4,
            _ => return None,
        };
        Some(start..start + length)
    }
}
