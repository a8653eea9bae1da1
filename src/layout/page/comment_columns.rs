//! Puts trailing comments in their columns, and moves the further lines of a
//! block comment along with its first.

use crate::layout::comments::Placement;
use crate::layout::draft::{CommentNote, Draft, Mark, push_spaces};
use crate::text::{self, LineEnding};

type Marked = Mark<CommentNote>;

/// A trailing comment, with those that continue it.
struct Remark {
    /// The column that is one space past its code.
    least: usize,
    as_written: usize,
    is_padded: bool,
    width: usize,
    widest_continuation: usize,
}

pub fn align(draft: &mut Draft, margin: usize) {
    let marks = std::mem::take(&mut draft.comments);
    let Some(first) = marks.first().map(|mark| mark.span.start) else { return };
    let paragraphs =
        marks.chunk_by(|a, b| !has_blank_line(&draft.text[a.span.start..b.span.start]));
    let columns: Vec<usize> =
        paragraphs.flat_map(|marks| columns(&remarks(&draft.text, marks), margin)).collect();

    let plain = draft.text.split_off(first);
    let (mut columns, mut column, mut copied) = (columns.into_iter(), 0, 0);
    for mark in marks {
        let span = mark.span.start - first..mark.span.end - first;
        draft.text.push_str(&plain[copied..span.start]);
        copied = span.end;
        let here = text::column_at(&draft.text, draft.text.len());
        match mark.note.placement {
            Placement::Trailing => column = columns.next().unwrap_or(here),
            Placement::Continuation => {}
            Placement::Beside | Placement::OwnLine => {
                let shift = here as isize - mark.note.source_column as isize;
                push_shifted(&mut draft.text, &plain[span], shift, draft.line_ending);
                continue;
            }
        }
        push_spaces(&mut draft.text, column.saturating_sub(here));
        draft.text.push_str(&plain[span]);
    }
    draft.text.push_str(&plain[copied..]);
}

fn has_blank_line(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'\n', bytes)
        .any(|at| matches!(bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]))
}

fn remarks(text: &str, paragraph: &[Marked]) -> Vec<Remark> {
    let mut remarks: Vec<Remark> = Vec::new();
    for mark in paragraph {
        let start = mark.span.start;
        let width = || text::width(text[start..text::line_end(text, start)].trim_ascii_end());
        match (mark.note.placement, remarks.last_mut()) {
            (Placement::Trailing, _) => {
                let least = text::column_at(text, start);
                remarks.push(Remark {
                    least,
                    as_written: mark.note.source_column as usize,
                    is_padded: mark.note.is_padded,
                    width: width(),
                    widest_continuation: 0,
                });
            }
            (Placement::Continuation, Some(remark)) => {
                remark.widest_continuation = remark.widest_continuation.max(width())
            }
            _ => {}
        }
    }
    remarks
}

/// The column of each remark of a paragraph.
fn columns(remarks: &[Remark], margin: usize) -> Vec<usize> {
    // A comment below may be in that column by chance, so it is no reason to leave.
    let fits = |remark: &Remark, column: usize| {
        column + remark.width <= margin
            && (column == remark.as_written || column + remark.widest_continuation <= margin)
    };
    let least = remarks.iter().map(|remark| remark.least).max().unwrap_or(0);
    let authors = remarks.first().map(|remark| remark.as_written).filter(|&column| {
        column > least
            && remarks.iter().any(|remark| remark.is_padded)
            && remarks.iter().all(|remark| remark.as_written == column && fits(remark, column))
    });
    let shared = authors.unwrap_or(least);
    remarks.iter().map(|remark| if fits(remark, shared) { shared } else { remark.least }).collect()
}

/// All lines move by the same amount, so they stop when one reaches column 0.
fn push_shifted(out: &mut String, comment: &str, shift: isize, line_ending: LineEnding) {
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
