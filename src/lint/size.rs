//! Clauses, lines and argument lists that are too long.

use super::findings::Report;
use super::outline::Outline;
use super::rules::Rule;
use crate::syntax::{Shape, Term};
use crate::text;

/// A text as the formatter would leave it, for `long-line`.
#[derive(Clone, Copy)]
pub struct AfterFormatting<'f> {
    pub text: &'f str,
    pub margin: usize,
    /// The characters, other than blanks, that formatting may have added or moved.
    pub movable: &'f str,
}

/// Reports a rule that has too many lines. Facts and directives are not checked, since an
/// export list or a table of data has no logic to split.
pub fn check_clause(root: Term, report: &mut Report) {
    let limit = report.settings.max_clause_lines;
    if let Shape::Rule(rule) = root.shape()
        && let lines = text::count_line_ends(root.source()) + 1
        && lines > limit
    {
        let advice = format!(
            "this clause has {lines} lines, over {limit}; move a part into a predicate of its own"
        );
        report.add(Rule::LongClause, root.clause.tokens[rule.head.first()].span(), advice);
    }
}

pub fn check_arities(outline: &Outline, report: &mut Report) {
    let limit = report.settings.max_arguments;
    for definition in outline.definitions.iter().filter(|definition| definition.arguments > limit) {
        let (name, count) = (&definition.predicate.name, definition.arguments);
        let advice =
            format!("`{name}` has {count} arguments, over {limit}; group related ones into a term");
        report.add(Rule::ManyArguments, definition.span.clone(), advice);
    }
}

/// Reports each line of the formatted text that is too long. The finding is placed where the
/// start of that line is in `source`.
pub fn check_lines(source: &str, formatted: AfterFormatting, report: &mut Report) {
    if !report.wants(Rule::LongLine) {
        return;
    }
    // Apart from blanks and the `movable` characters, both texts have the same characters in
    // the same order. So counting those finds the line in `source`.
    let is_landmark =
        |c: char| !c.is_whitespace() && c != '\u{feff}' && !formatted.movable.contains(c);
    let mut landmarks = source.char_indices().filter(|&(_, c)| is_landmark(c));
    for line in formatted.text.lines() {
        let mut on_line = landmarks.by_ref().take(line.chars().filter(|&c| is_landmark(c)).count());
        let (first, width) = (on_line.next(), text::advance(0, line));
        on_line.for_each(drop);
        if let Some((start, c)) = first.filter(|_| width > formatted.margin) {
            let advice = format!(
                "this line has {width} columns when formatted, over {}; shorten or split its text",
                formatted.margin
            );
            report.add(Rule::LongLine, start..start + c.len_utf8(), advice);
        }
    }
}
