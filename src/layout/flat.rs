//! A clause on one line, and the measures that follow from it.

use std::ops::Range;

use super::comments::{self, Comments, GapComments};
use super::kept_breaks::KeptBreaks;
use super::spacing::Spacing;
use crate::options::Options;
use crate::syntax::{Clause, Term};
use crate::text;

/// A point on the line.
#[derive(Clone, Copy, Default)]
struct Edge {
    offset: u32,
    column: u32,
    /// How many line breaks are unavoidable up to here.
    breaks: u32,
}

#[derive(Clone, Copy)]
struct Extent {
    start: Edge,
    end: Edge,
}

/// Its buffers serve one clause after another.
#[derive(Default)]
pub struct Flat {
    pub comments: Comments,
    pub kept_breaks: KeptBreaks,
    spacing: Spacing,
    line: String,
    /// One for each token.
    extents: Vec<Extent>,
}

/// A piece of the line and its width.
pub type Slice<'f> = (&'f str, usize);

/// Writes the line. Most tokens keep the gap that they had, so the source is
/// copied in runs, not token by token.
struct Writer<'w> {
    line: &'w mut String,
    source: &'w str,
    /// The part of the source that is counted in `end` but not yet copied.
    run: Range<usize>,
    end: Edge,
}

impl Writer<'_> {
    fn flush(&mut self, resume_at: usize) {
        self.line.push_str(&self.source[self.run.clone()]);
        self.run = resume_at..resume_at;
    }

    fn advance(&mut self, length: usize, width: usize) {
        self.end.offset += length as u32;
        self.end.column += width as u32;
    }

    fn push(&mut self, text: &str, width: usize) {
        self.line.push_str(text);
        self.advance(text.len(), width);
    }

    /// Writes a space or nothing before the token at `start`.
    #[inline]
    fn gap(&mut self, space: bool, start: usize) {
        let as_written = &self.source.as_bytes()[self.run.end..start];
        if as_written.len() != usize::from(space) || space && as_written[0] != b' ' {
            self.flush(start);
            self.line.extend(space.then_some(' '));
        }
        self.advance(usize::from(space), usize::from(space));
    }

    fn commented_gap(&mut self, clause: &Clause, token: usize, gap: GapComments, space: bool) {
        self.flush(clause.tokens[token].span().start);
        let follows_opener = clause.tokens[token - 1].kind.is_opener();
        let leans_left = comments::leans_left(clause, token);
        self.end.breaks += u32::from(!gap.ending.is_empty());
        let inline: String =
            gap.inline.iter().flat_map(|comment| [" ", clause.comment_text(comment)]).collect();
        let inline =
            if follows_opener && (!space || leans_left) { inline.trim_start() } else { &inline };
        self.push(inline, if leans_left { 0 } else { text::width(inline) });
        if space || !(leans_left || inline.is_empty()) {
            self.push(" ", 1);
        }
    }
}

impl Flat {
    pub fn measure(&mut self, clause: &Clause, options: &Options) {
        self.comments.gather(clause, options.if_then_else);
        self.kept_breaks.find(clause, options.line_breaks);
        self.spacing.decide(clause, options.comma_spacing);
        self.write_line(clause);
    }

    fn write_line(&mut self, clause: &Clause) {
        let Self { comments, kept_breaks, spacing, line, extents } = self;
        line.clear();
        let (source, start) = (clause.source, clause.span.start);
        let mut writer = Writer { line, source, run: start..start, end: Edge::default() };
        let is_ascii = source[clause.span.clone()].is_ascii();
        let mut commented = comments.tokens();
        let mut next_commented = commented.next();
        extents.clear();
        extents.extend(clause.tokens.iter().enumerate().map(|(index, token)| {
            let (span, space) = (token.span(), spacing.has_space_before(index));
            writer.end.breaks += u32::from(kept_breaks.is_before(index));
            if next_commented == Some(index) {
                writer.commented_gap(clause, index, comments.before(index), space);
                next_commented = commented.next();
            } else {
                writer.gap(space, span.start);
            }
            let start = writer.end;
            writer.run.end = span.end;
            if token.spans_lines {
                writer.advance(span.len(), source[span].lines().next().map_or(0, text::width));
                writer.end.breaks += 1;
            } else {
                writer.advance(
                    span.len(),
                    if is_ascii { span.len() } else { text::width(&source[span]) },
                );
            }
            Extent { start, end: writer.end }
        }));
        writer.flush(0);
    }

    fn slice(&self, from: Edge, to: Edge) -> Slice<'_> {
        (&self.line[from.offset as usize..to.offset as usize], (to.column - from.column) as usize)
    }

    /// The tokens `first..=last`.
    pub fn span(&self, first: usize, last: usize) -> Slice<'_> {
        self.slice(self.extents[first].start, self.extents[last].end)
    }

    /// The gap before `token`, with its inline comments.
    pub fn gap(&self, token: usize) -> Slice<'_> {
        self.slice(self.extents[token - 1].end, self.extents[token].start)
    }

    /// What goes with `token` to a new line: the inline comments before it.
    pub fn lead(&self, token: usize) -> Slice<'_> {
        let (gap, width) = self.gap(token);
        let lead = gap.trim_ascii_start();
        (lead, width.saturating_sub(gap.len() - lead.len()))
    }

    /// The tokens `first..=last`, with the lead of the first.
    pub fn span_with_lead(&self, first: usize, last: usize) -> Slice<'_> {
        let (lead, lead_width) = self.lead(first);
        let (start, end) = (self.extents[first].start, self.extents[last].end);
        let text = &self.line[start.offset as usize - lead.len()..end.offset as usize];
        (text, lead_width + (end.column - start.column) as usize)
    }

    pub fn span_width(&self, first: usize, last: usize) -> usize {
        (self.extents[last].end.column - self.extents[first].start.column) as usize
    }

    pub fn width(&self, term: Term) -> usize {
        self.span_width(term.first(), term.last())
    }

    /// The columns from the start of `first` to the start of `token`.
    pub fn distance(&self, first: usize, token: usize) -> usize {
        (self.extents[token].start.column - self.extents[first].start.column) as usize
    }

    /// The columns that the gap before `token` and the token itself take.
    pub fn width_with_gap(&self, token: usize) -> usize {
        (self.extents[token].end.column - self.extents[token - 1].end.column) as usize
    }

    /// Whether the tokens `first..=last` cannot be on one line, however long.
    pub fn span_breaks(&self, first: usize, last: usize) -> bool {
        self.extents[last].end.breaks > self.extents[first].start.breaks
    }

    pub fn breaks(&self, term: Term) -> bool {
        self.span_breaks(term.first(), term.last())
    }

    /// Whether the line has to break right before `token`.
    pub fn breaks_before(&self, token: usize) -> bool {
        self.extents[token].start.breaks > self.extents[token - 1].end.breaks
    }
}
