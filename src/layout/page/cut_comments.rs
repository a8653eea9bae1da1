//! When `goal, !, % why` is split, the comment stays with the goal.
//!
//! This is done on the page because the comment after `!.` is outside its clause, and so
//! after the self-check. Hence a comment moves only if that is plainly safe.

use crate::layout::comments::Placement;
use crate::layout::draft::{Draft, Mark};
use crate::syntax::Pragma;
use crate::text;

/// Returns whether any comment moved.
pub fn lift(draft: &mut Draft, source: &str) -> bool {
    let mut has_moved = false;
    let Draft { text, marks, .. } = draft;
    for remark in marks.chunk_by_mut(|_, next| next.comment.placement == Placement::Continuation) {
        let Some(line_above_ends) = place_above_cut(text, source, remark) else { continue };
        let comments = remark[0].span.start..remark[remark.len() - 1].span.end;
        let cut = &text[line_above_ends..comments.start];
        let swapped = [&text[comments.clone()], cut].concat();
        let distance = cut.len();
        text.replace_range(line_above_ends..comments.end, &swapped);
        for mark in remark {
            mark.span = mark.span.start - distance..mark.span.end - distance;
        }
        has_moved = true;
    }
    has_moved
}

/// The end of the line above, if the remark is beside a cut that has left its line.
fn place_above_cut(text: &str, source: &str, remark: &[Mark]) -> Option<usize> {
    let first = remark.first().filter(|first| first.comment.placement == Placement::Trailing)?;
    let above = before_cut(&text[..first.span.start])?.strip_suffix('\n')?;
    let above = above.strip_suffix('\r').unwrap_or(above);
    let written = before_cut(source[..first.comment.origin].trim_end_matches([' ', '\t']))?;
    let follows_goal =
        [",", ":-", "-->", "=>"].iter().any(|end| written.ends_with(end) && above.ends_with(end));
    let may_end_in_comment = above[text::line_start(above, above.len())..].contains('%');
    // The lines below `!.` are no part of the clause, and `--lines` would leave them there too.
    let goes_on_below_clause = remark.len() > 1 && text[..first.span.start].ends_with('.');
    let may_move = remark.iter().all(|mark| may_move(&text[mark.text_span()]));
    (follows_goal && may_move && !may_end_in_comment && !goes_on_below_clause)
        .then_some(above.len())
}

fn may_move(comment: &str) -> bool {
    // Some readers end a comment at a form feed or a bare CR, and read the rest as code.
    let may_end_line =
        |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}');
    comment.starts_with('%')
        && !comment.contains(may_end_line)
        && !is_about_cut(comment)
        && Pragma::parse(comment).is_none()
}

/// `code` without the cut that it ends in, and without the blanks before that.
fn before_cut(code: &str) -> Option<&str> {
    let code = code.strip_suffix([',', '.']).unwrap_or(code).trim_end_matches([' ', '\t']);
    Some(code.strip_suffix('!')?.trim_end_matches([' ', '\t']))
}

fn is_about_cut(comment: &str) -> bool {
    let words = ["cut", "cuts", "commit", "commits", "committed"];
    comment
        .split(|c: char| !c.is_alphabetic())
        .any(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
}
