//! A clause on one line, and the measures that follow from it.

use super::comments::{self, Comments};
use super::kept_breaks::KeptBreaks;
use super::spacing::Spacing;
use crate::options::Options;
use crate::syntax::{Clause, Term, TokenKind};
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
    line: Line,
    /// One for each token.
    extents: Vec<Extent>,
}

/// A piece of the line and its width.
pub type Slice<'f> = (&'f str, usize);

#[derive(Default)]
struct Line {
    text: String,
    end: Edge,
}

impl Line {
    #[inline]
    fn push(&mut self, text: &str, width: usize) {
        self.text.push_str(text);
        self.end.offset = self.text.len() as u32;
        self.end.column += width as u32;
    }

    #[inline]
    fn push_space(&mut self) {
        self.push(" ", 1);
    }
}

impl Flat {
    pub fn measure(&mut self, clause: &Clause, options: &Options) {
        self.comments.gather(clause, options.if_then_else);
        self.kept_breaks.find(clause, options.line_breaks);
        self.spacing.decide(clause, options.comma_spacing);
        let Self { comments, kept_breaks, spacing, line, extents } = self;
        line.text.clear();
        line.end = Edge::default();
        extents.clear();
        let is_ascii = clause.source[clause.span.clone()].is_ascii();
        let mut commented = comments.tokens().peekable();
        for (index, token) in clause.tokens.iter().enumerate() {
            line.end.breaks += u32::from(kept_breaks.is_before(index));
            if commented.next_if_eq(&index).is_some() {
                push_commented_gap(line, clause, index, comments, spacing.has_space_before(index));
            } else if spacing.has_space_before(index) {
                line.push_space();
            }
            let start = line.end;
            let spelling = &clause.source[token.span()];
            let may_span_lines =
                matches!(token.kind, TokenKind::Quoted | TokenKind::Text | TokenKind::Number);
            if may_span_lines && text::has_line_end(spelling) {
                line.push(spelling, spelling.lines().next().map_or(0, text::width));
                line.end.breaks += 1;
            } else {
                line.push(spelling, if is_ascii { spelling.len() } else { text::width(spelling) });
            }
            extents.push(Extent { start, end: line.end });
        }
    }

    fn slice(&self, from: Edge, to: Edge) -> Slice<'_> {
        (
            &self.line.text[from.offset as usize..to.offset as usize],
            (to.column - from.column) as usize,
        )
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
        let text = &self.line.text[start.offset as usize - lead.len()..end.offset as usize];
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

fn push_commented_gap(
    line: &mut Line,
    clause: &Clause,
    token: usize,
    comments: &Comments,
    space: bool,
) {
    let gap = comments.before(token);
    let follows_opener = clause.tokens[token - 1].kind.is_opener();
    let leans_left = comments::leans_left(clause, token);
    line.end.breaks += u32::from(!gap.ending.is_empty());
    let mut inline = String::new();
    for comment in gap.inline {
        inline.extend([" ", clause.comment_text(comment)]);
    }
    let inline =
        if follows_opener && (!space || leans_left) { inline.trim_start() } else { &inline };
    line.push(inline, if leans_left { 0 } else { text::width(inline) });
    if space || !(leans_left || inline.is_empty()) {
        line.push_space();
    }
}
