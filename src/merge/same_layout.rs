//! Gives code that is the same in two versions the same layout, so that layout alone does not
//! conflict. Formatting each version is not enough, since it keeps the author's line breaks, and
//! a new row can move a whole column:
//!
//! ```prolog
//! % base            ours                    theirs
//! fare(bus,  2).    fare(bus,      2).      fare(bus,  2).
//! fare(tram, 3).    fare(tram,     3).      fare(tram, 4).
//! fare(taxi, 9).    fare(taxi,     9).      fare(taxi, 9).
//!                   fare(airplane, 50).
//! ```
//!
//! A piece of text is only ever replaced by one with the same tokens and comments.

use std::ops::Range;

use super::Three;
use crate::compare::unchanged;
use crate::format::{Job, Program};
use crate::syntax::{Item, Pragma};

/// The pieces that a text is cut into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Clause,
    Line,
}

struct Piece<'t> {
    text: &'t str,
    /// Its tokens and comments, with a space where the text has blanks that may matter.
    code: String,
}

/// If a side has converted the file to or from CRLF, converts the other versions too. A line end
/// in a token is part of the program, and stays.
pub fn of_line_ends(versions: Three<(&str, Job)>) -> Three<String> {
    let ending = |text: &str| if text.ends_with("\r\n") { "\r\n" } else { "\n" };
    let [base, ours, theirs] = versions.map(|(text, _)| ending(text));
    let wanted = if ours == base { theirs } else { ours };
    versions.map(|(text, job)| {
        if ending(text) == wanted {
            return text.to_owned();
        }
        let convert = |part: &str| part.replace("\r\n", "\n").replace('\n', wanted);
        let (mut converted, mut end) = (String::new(), 0);
        let spans = lexemes(text, job).into_iter().map(|(span, _)| span);
        for code in spans.filter(|span| !text[span.clone()].starts_with("/*")) {
            converted += &convert(&text[end..code.start]);
            end = code.end;
            converted += &text[code];
        }
        converted + &convert(&text[end..])
    })
}

/// Where a side changed only the layout of a piece, the base takes that layout if the other side
/// has the piece too. If the other side changed its code, the first goes back to the base's layout.
pub fn of(versions: Three<(&str, Job)>, unit: Unit) -> Three<String> {
    // Under a pragma, the layout is the author's to merge.
    if versions.iter().any(|(text, _)| Pragma::may_be_in(text)) {
        return versions.map(|(text, _)| text.to_owned());
    }
    let [mut base, mut ours, mut theirs] = versions.map(|(text, job)| pieces(text, job, unit));
    let (in_ours, in_theirs) = (matches(&base, &ours), matches(&base, &theirs));
    for (piece, places) in base.iter_mut().zip(in_ours.into_iter().zip(in_theirs)) {
        if let (Some(our), Some(their)) = places {
            piece.text =
                if ours[our].text == piece.text { theirs[their].text } else { ours[our].text };
        }
        places.0.into_iter().for_each(|our| ours[our].text = piece.text);
        places.1.into_iter().for_each(|their| theirs[their].text = piece.text);
    }
    [base, ours, theirs].map(|pieces| pieces.iter().map(|piece| piece.text).collect())
}

/// For each piece of `base`, the number of the piece of `side` with the same code, if it has one.
fn matches(base: &[Piece], side: &[Piece]) -> Vec<Option<usize>> {
    let [old, new] = [base, side].map(|pieces| Vec::from_iter(pieces.iter().map(|it| &*it.code)));
    let mut places = vec![None; base.len()];
    unchanged(&old, &new).for_each(|(old, new)| places[old] = Some(new));
    places
}

/// Cuts `text` into pieces. Each ends with a line end that is outside any token or comment.
fn pieces<'t>(text: &'t str, job: Job, unit: Unit) -> Vec<Piece<'t>> {
    let (mut pieces, mut code) = (Vec::new(), String::new());
    let (mut start, mut end) = (0, 0);
    for (span, is_inside_clause) in lexemes(text, job) {
        let (blanks, lexeme) = (&text[end..span.start], &text[span.clone()]);
        if unit == Unit::Line || !is_inside_clause {
            for cut in blanks.match_indices('\n').map(|(at, _)| end + at + 1) {
                pieces.push(Piece { text: &text[start..cut], code: std::mem::take(&mut code) });
                start = cut;
            }
        }
        // Blanks inside a bracket, or beside a comma, never matter.
        let is_idle = code.is_empty()
            || code.ends_with(['(', '[', ','])
            || matches!(lexeme, ")" | "]" | "}" | ",");
        if !blanks.is_empty() && !is_idle {
            code.push(' ');
        }
        code.push_str(lexeme);
        // Without this, the code below a `%` comment could be mistaken for part of it.
        if lexeme.starts_with(['%', '#']) {
            code.push('\n');
        }
        end = span.end;
    }
    // The last piece stands for itself, since it may lack the line end that the others have.
    pieces.push(Piece { text: &text[start..], code: format!("\0{}", &text[start..]) });
    pieces
}

/// The span of each token and comment, and whether it continues a clause. Text that is not read
/// as a clause is one span. An empty span marks the end.
fn lexemes(text: &str, job: Job) -> Vec<(Range<usize>, bool)> {
    let program = Program::new(text, job);
    let mut spans = Vec::new();
    for Item { clause, .. } in program.reader() {
        let mut own: Vec<_> = clause.all_comments().map(|comment| comment.span()).collect();
        if clause.root().is_some() {
            own.extend(clause.tokens.iter().map(|token| token.span()));
        } else {
            own.retain(|span| !clause.span.contains(&span.start));
            own.push(clause.span.clone());
        }
        own.sort_by_key(|span| span.start);
        spans.extend(
            own.iter().map(|span| (program.in_source(span), span.start > clause.span.start)),
        );
    }
    spans
}
