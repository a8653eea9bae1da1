//! Puts trailing comments in their columns, and moves the further lines of a
//! block comment along with its first.

use crate::layout::comments::Placement;
use crate::layout::draft::{CommentMark, Draft, push_spaces};
use crate::text::{self, LineEnding};

/// Further than this from its code, a comment no longer seems to be about it.
const FARTHEST: usize = 24;

/// The author's own gap may be wider than that, and may grow by this much when the
/// code shrinks.
const DRIFT: usize = 12;

/// Some authors put up to this many spaces before every comment, and mean no column by it.
const HABITUAL_GAP: usize = 3;

/// A trailing comment, with those that continue it.
struct TrailingComment {
    /// The column that is one space past its code.
    least: usize,
    /// Its column in the source, and the blanks before it there.
    written: usize,
    written_gap: usize,
    width: usize,
    widest_continuation: usize,
}

pub fn align(draft: &mut Draft, source: &str, margin: usize) {
    let marks = std::mem::take(&mut draft.marks);
    let columns = columns(&draft.text, source, &marks, margin);
    let (plain, mut copied) = (std::mem::take(&mut draft.text), 0);
    draft.text.reserve(plain.len());
    for (mark, column) in marks.iter().zip(columns) {
        let comment = &plain[mark.text_span()];
        draft.text.push_str(&plain[copied..mark.span.start]);
        copied = mark.span.end;
        let (spaces, shift) = placing(mark, column, &draft.text, source);
        push_spaces(&mut draft.text, spaces);
        match shift {
            Some(shift) => push_shifted(&mut draft.text, comment, shift, draft.line_ending),
            None => draft.text.push_str(comment),
        }
    }
    draft.text.push_str(&plain[copied..]);
}

/// For each of `marks`, the column of the last trailing comment up to it.
fn columns<'m>(
    text: &str,
    source: &str,
    marks: &'m [CommentMark],
    margin: usize,
) -> impl Iterator<Item = usize> + use<'m> {
    let paragraphs =
        marks.chunk_by(|a, b| !text::has_blank_line(&text[a.span.start..b.span.start]));
    let mut columns = Vec::new();
    for marks in paragraphs {
        let above = columns.last().copied();
        columns.extend(columns_of(&comments(text, source, marks), above, margin));
    }
    let (mut columns, mut column) = (columns.into_iter(), 0);
    marks.iter().map(move |mark| {
        if mark.placement == Placement::Trailing {
            column = columns.next().unwrap_or(0);
        }
        column
    })
}

/// The spaces between the text `before` and the comment of `mark`. For a comment of several
/// lines, also how far it has moved from its place in the source.
fn placing(
    mark: &CommentMark,
    column: usize,
    before: &str,
    source: &str,
) -> (usize, Option<isize>) {
    let CommentMark { origin, placement, spaces, .. } = *mark;
    let here = text::column_at(before, before.len());
    match placement {
        Placement::Trailing | Placement::Continuation => {
            (column.saturating_sub(here).max(placement.least_spaces()), None)
        }
        Placement::Beside | Placement::OwnLine => {
            (spaces, Some((here + spaces) as isize - text::column_at(source, origin) as isize))
        }
    }
}

fn comments(text: &str, source: &str, paragraph: &[CommentMark]) -> Vec<TrailingComment> {
    let mut comments: Vec<TrailingComment> = Vec::new();
    for mark in paragraph {
        let start = mark.text_span().start;
        let width = || text::width(text[start..text::line_end(text, start)].trim_ascii_end());
        match (mark.placement, comments.last_mut()) {
            (Placement::Trailing, _) => {
                let written = text::column_at(source, mark.origin);
                let code = source[..mark.origin].trim_end_matches([' ', '\t']);
                comments.push(TrailingComment {
                    least: text::column_at(text, mark.span.start) + 1,
                    written,
                    written_gap: written.saturating_sub(text::column_at(source, code.len())),
                    width: width(),
                    widest_continuation: 0,
                });
            }
            (Placement::Continuation, Some(comment)) => {
                comment.widest_continuation = comment.widest_continuation.max(width())
            }
            _ => {}
        }
    }
    // The gap before a lone comment was meant for its line, and for no part of that line.
    if let [lone] = &mut comments[..]
        && lone.written_gap > 1
        && let Some(mark) = paragraph.iter().find(|mark| mark.placement == Placement::Trailing)
        && code_before(text, mark.span.start) < code_before(source, mark.origin)
    {
        lone.written_gap = 1;
    }
    comments
}

/// How many bytes other than blanks are before `offset` on its line.
fn code_before(text: &str, offset: usize) -> usize {
    let line = &text[text::line_start(text, offset)..offset];
    line.bytes().filter(|byte| !byte.is_ascii_whitespace()).count()
}

impl TrailingComment {
    /// Whether it can stay with the author's others in `column`.
    fn can_stay_in(&self, column: usize) -> bool {
        (self.least..self.least + FARTHEST.max(self.written_gap + DRIFT)).contains(&column)
    }

    /// Whether plfmt may move it to `column`.
    fn can_join(&self, column: usize, margin: usize) -> bool {
        // A long comment right under this one may continue it only by chance. So its width
        // counts only where this one would have to move.
        let continuation = if column == self.written { 0 } else { self.widest_continuation };
        (self.least..self.least + FARTHEST).contains(&column)
            && column + self.width.max(continuation) <= margin
    }
}

/// The column of each comment of a paragraph: the author's, or else a shared one. `above` is
/// that of the last comment before the paragraph.
fn columns_of(comments: &[TrailingComment], above: Option<usize>, margin: usize) -> Vec<usize> {
    let mut kept = vec![None; comments.len()];
    let mut by_column: Vec<(usize, &TrailingComment)> = comments.iter().enumerate().collect();
    by_column.sort_by_key(|(_, comment)| comment.written);
    let mut shared = Vec::new();
    for group in by_column.chunk_by(|(_, a), (_, b)| a.written == b.written) {
        let members = group.iter().map(|(_, comment)| *comment);
        if let Some(column) = authors_column(members.clone(), comments.len().min(2), above) {
            // One that is no further from its code than another that stays, stays too.
            let staying = members.filter(|comment| comment.can_stay_in(column));
            let near = staying.map(|comment| comment.least).min().unwrap_or(column)..=column;
            for (index, _) in group.iter().filter(|(_, comment)| near.contains(&comment.least)) {
                kept[*index] = Some(column);
            }
            shared.push(column);
        }
    }
    if shared.is_empty() {
        // A column that only some comments are in looks like a mistake.
        let past_longest = comments.iter().map(|comment| comment.least).max();
        shared.extend(
            past_longest.filter(|&column| comments.iter().all(|it| it.can_join(column, margin))),
        );
    }
    shared.sort_unstable();
    let column = |(comment, kept): (&TrailingComment, Option<usize>)| {
        let joined = || shared.iter().copied().find(|&column| comment.can_join(column, margin));
        kept.or_else(joined).unwrap_or(comment.least)
    };
    comments.iter().zip(kept).map(column).collect()
}

/// The new column for a `group` of comments that share a column in the source. It is `None`
/// unless the author padded them into it, and at least `quorum` of them can stay together. If
/// the code has grown into that column, they all move past the longest line.
fn authors_column<'r>(
    group: impl Iterator<Item = &'r TrailingComment> + Clone,
    quorum: usize,
    above: Option<usize>,
) -> Option<usize> {
    let written = group.clone().find(|comment| comment.written_gap > 1)?.written;
    let past_longest = group.clone().map(|comment| comment.least).max()?;
    let staying = |column: usize| group.clone().filter(move |comment| comment.can_stay_in(column));
    let column = if staying(past_longest).count() > staying(written).count() {
        past_longest
    } else {
        written
    };
    // An author who always types two spaces gets a column by chance after lines of one length.
    // That is no column, unless it goes on from the paragraph above.
    let gaps = staying(column).map(|comment| column + 1 - comment.least);
    let is_habit = quorum > 1
        && above != Some(column)
        && gaps.clone().min() == gaps.clone().max()
        && gaps.clone().max() <= Some(HABITUAL_GAP);
    let is_padded = gaps.max() > Some(1) && !is_habit;
    (staying(column).count() >= quorum && is_padded).then_some(column)
}

/// Writes a comment of several lines, each moved `shift` columns. They all move by the same
/// amount, so a move to the left stops when one of them reaches column 0.
fn push_shifted(out: &mut String, comment: &str, shift: isize, line_ending: LineEnding) {
    // A double conversion leaves `\r\r\n`, which would lose a CR on each pass.
    if comment.contains("\r\r\n") {
        return out.push_str(comment);
    }
    let split = |line| -> (usize, &str) {
        let content = str::trim_start_matches(line, [' ', '\t']);
        (text::advance(0, &line[..line.len() - content.len()]), content)
    };
    let further = || comment.lines().skip(1);
    let indents = further().map(split).filter(|(_, content)| !content.is_empty());
    let shift = if shift < 0 {
        indents.fold(shift, |shift, (indent, _)| shift.max(-(indent as isize)))
    } else {
        shift
    };
    out.push_str(comment.lines().next().unwrap_or(comment));
    for line in further() {
        out.push_str(line_ending.as_str());
        if shift == 0 || split(line).1.is_empty() {
            out.push_str(line);
        } else {
            let (indent, content) = split(line);
            push_spaces(out, indent.saturating_add_signed(shift));
            out.push_str(content);
        }
    }
}
