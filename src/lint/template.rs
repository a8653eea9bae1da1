//! Reads the templates of structured comments, such as
//! `%!  nth0(?Index, ?List, ?Elem) is nondet.`

use std::borrow::Cow;
use std::ops::Range;

use crate::syntax::{Clause, Comment, Gap, Predicate};

pub const DETERMINISMS: [&str; 6] = ["det", "semidet", "multi", "nondet", "failure", "undefined"];

/// The most lines of one template. Without a limit, an unclosed bracket in prose would run on.
const MOST_LINES: usize = 12;

pub struct Template<'s> {
    /// The place of the template's first line.
    pub span: Range<usize>,
    pub predicate: Predicate<'s>,
    /// Whether the template names a module, which may be another than this file's.
    pub is_qualified: bool,
    /// The signs before its arguments, where there are any.
    pub modes: Vec<String>,
    pub determinism: Option<String>,
}

impl Template<'_> {
    /// Whether it is surely a template. With neither modes nor a determinism, it may be
    /// code that was commented out.
    pub fn is_certain(&self) -> bool {
        !self.modes.is_empty()
            || self.determinism.as_deref().is_some_and(|word| DETERMINISMS.contains(&word))
    }
}

/// The templates in the comments above `clause`. A template counts only if no prose comes
/// before it in its block of comment lines.
pub fn in_comments<'s>(clause: &Clause<'s>) -> Vec<Template<'s>> {
    let comments = clause.leading_comments();
    let mut templates = Vec::new();
    let mut is_in_prose = false;
    let mut next = 0;
    while let Some(comment) = comments.get(next) {
        is_in_prose &= comment.before != Gap::BlankLine;
        let text = structured_text(clause, comment);
        match text.filter(|_| !is_in_prose).and_then(|text| read(clause, text, &comments[next..])) {
            Some((template, lines)) => {
                templates.push(template);
                next += lines;
            }
            None => {
                // Some authors write all their comments with `%%`. After a line of such prose,
                // what looks like a template is probably an example.
                is_in_prose |= text.is_some_and(|text| text.starts_with(char::is_alphabetic));
                next += 1;
            }
        }
    }
    templates
}

fn structured_text<'s>(clause: &Clause<'s>, comment: &Comment) -> Option<&'s str> {
    let text = clause.comment_text(comment);
    let text = text.strip_prefix("%!").or_else(|| text.strip_prefix("%%"))?;
    let has_own_line = comment.starts_line() || comment.start == 0;
    (has_own_line && text.starts_with([' ', '\t'])).then(|| text.trim_start())
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// The template that starts with `text`, and how many of `lines` it takes.
fn read<'s>(
    clause: &Clause<'s>,
    text: &'s str,
    lines: &[Comment],
) -> Option<(Template<'s>, usize)> {
    let (mut name, mut rest) = split_word(text);
    let is_qualified =
        rest.strip_prefix(':').is_some_and(|after| after.starts_with(char::is_lowercase));
    if is_qualified {
        (name, rest) = split_word(&rest[1..]);
    }
    if !name.starts_with(char::is_lowercase) {
        return None;
    }
    let mut joined = rest.to_owned();
    let mut taken = 1;
    while joined.starts_with('(') && split_arguments(&joined).is_none() {
        let line = lines.get(taken).filter(|_| taken < MOST_LINES)?;
        joined.extend([" ", clause.comment_text(line).trim_start_matches(['%', '!'])]);
        taken += 1;
    }
    let (arguments, ending) = split_arguments(&joined).unwrap_or((Vec::new(), &joined));
    let (hidden, ending) =
        ending.trim_start().strip_prefix("//").map_or((0, ending), |ending| (2, ending));
    let determinism = determinism(ending)?;
    let template = Template {
        span: lines[0].span(),
        predicate: Predicate { name: Cow::Borrowed(name), arity: arguments.len() + hidden },
        is_qualified,
        modes: arguments.iter().filter_map(|argument| mode(argument)).map(String::from).collect(),
        determinism: determinism.map(String::from),
    };
    let is_call =
        !arguments.is_empty() && arguments.iter().all(|argument| !argument.contains("..."));
    let is_example = !template.is_certain()
        && !arguments.iter().all(|argument| argument.starts_with(char::is_uppercase));
    (!is_example && (is_call || arguments.is_empty() && template.is_certain()))
        .then_some((template, taken))
}

/// Splits a text like `(A, B) is det` into its arguments and what follows the `)`.
fn split_arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let inside = text.strip_prefix('(')?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    let mut quoted_until = 0;
    for (at, c) in inside.char_indices() {
        match c {
            _ if at < quoted_until => {}
            // A quote right after a letter or a digit, as in `0'a` or `don't`, does not start
            // quoted text.
            '\'' | '"' if !inside[..at].ends_with(char::is_alphanumeric) => {
                quoted_until = inside[at + 1..].find(c).map_or(0, |length| at + length + 2);
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                arguments
                    .extend(Some(inside[start..at].trim()).filter(|argument| !argument.is_empty()));
                start = at + 1;
                if c == ')' {
                    return Some((arguments, &inside[start..]));
                }
            }
            _ => {}
        }
    }
    None
}

/// Reads the `is det` after a template. `Some(None)` if nothing follows, and `None` if prose does.
fn determinism(ending: &str) -> Option<Option<&str>> {
    let mut words = ending.trim().trim_end_matches('.').split_whitespace();
    match (words.next(), words.next(), words.next()) {
        (None, ..) => Some(None),
        (Some("is"), Some(word), None) if word != "true" => Some(Some(word)),
        _ => None,
    }
}

/// The mode of an argument, such as the `+` of `+List:list`.
fn mode(argument: &str) -> Option<&str> {
    let name = argument.trim_start_matches(|c: char| "+-*/\\^<>=~:?@#&$!".contains(c));
    let mode = &argument[..argument.len() - name.len()];
    (!mode.is_empty() && !name.starts_with(|c: char| c.is_ascii_digit())).then_some(mode)
}
