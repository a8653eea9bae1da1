//! A clause on one line, and the measures that follow from it.

use super::comments::{self, Comments};
use super::kept_breaks::KeptBreaks;
use super::spacing::Spacing;
use crate::options::Options;
use crate::syntax::{Clause, Comment, Term};
use crate::text;

/// A point on the line.
#[derive(Clone, Copy, Default)]
struct Edge {
    offset: u32,
    column: u32,
    /// How many line breaks are unavoidable up to here.
    breaks: u32,
}

#[derive(Clone, Copy, Default)]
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

impl Edge {
    fn after(self, length: usize, width: usize) -> Self {
        Self { offset: self.offset + length as u32, column: self.column + width as u32, ..self }
    }

    fn broken(self, is_broken: bool) -> Self {
        Self { breaks: self.breaks + u32::from(is_broken), ..self }
    }
}

impl Flat {
    pub fn measure(&mut self, clause: &Clause, options: &Options) {
        self.comments.gather(clause, options.if_then_else);
        self.kept_breaks.find(clause, options.line_breaks);
        self.spacing.decide(clause, options.comma_spacing);
        self.write_line(clause);
    }

    /// Most tokens keep the gap that they had, so the source is copied in runs.
    fn write_line(&mut self, clause: &Clause) {
        let Self { comments, kept_breaks, spacing, line, extents } = self;
        let source = clause.source;
        let is_ascii = source[clause.span.clone()].is_ascii();
        let mut run = clause.span.start..clause.span.start;
        let mut edge = Edge::default();
        let mut commented = comments.tokens();
        let mut next_commented = commented.next().unwrap_or(usize::MAX);
        line.clear();
        extents.resize(clause.tokens.len(), Extent::default());
        let gaps = spacing.spaces().iter().zip(kept_breaks.breaks());
        for (index, ((token, extent), (&space, &is_broken))) in
            clause.tokens.iter().zip(extents).zip(gaps).enumerate()
        {
            let span = token.span();
            let has_space = source.as_bytes()[run.end] == b' ';
            let mut gap = (usize::from(space), usize::from(space));
            // `|` and not `||`: one branch that is seldom taken is the cheapest.
            if (span.start - run.end != gap.0) | (space != has_space) | (index == next_commented) {
                line.push_str(&source[run]);
                run = span.start..span.start;
                if index == next_commented {
                    next_commented = commented.next().unwrap_or(usize::MAX);
                }
                let comments = comments.before(index);
                edge = edge.broken(!comments.ending.is_empty());
                gap = push_gap(line, clause, index, comments.inline, space);
            }
            let start = edge.after(gap.0, gap.1).broken(is_broken);
            run.end = span.end;
            edge = if is_ascii && !token.spans_lines {
                start.after(span.len(), span.len())
            } else {
                let width = source[span.clone()].lines().next().map_or(0, text::width);
                start.after(span.len(), width).broken(token.spans_lines)
            };
            *extent = Extent { start, end: edge };
        }
        line.push_str(&source[run]);
    }

    #[inline]
    fn slice(&self, from: Edge, to: Edge) -> Slice<'_> {
        (&self.line[from.offset as usize..to.offset as usize], (to.column - from.column) as usize)
    }

    /// The tokens `first..=last`.
    #[inline]
    pub fn span(&self, first: usize, last: usize) -> Slice<'_> {
        self.slice(self.extents[first].start, self.extents[last].end)
    }

    /// The gap before `token`, with its inline comments.
    #[inline]
    pub fn gap(&self, token: usize) -> Slice<'_> {
        self.slice(self.extents[token - 1].end, self.extents[token].start)
    }

    #[inline]
    pub fn span_with_gap(&self, token: usize) -> Slice<'_> {
        self.slice(self.extents[token - 1].end, self.extents[token].end)
    }

    /// What goes with `token` to a new line: the inline comments before it.
    #[inline]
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

    #[inline]
    pub fn span_width(&self, first: usize, last: usize) -> usize {
        (self.extents[last].end.column - self.extents[first].start.column) as usize
    }

    #[inline]
    pub fn width(&self, term: Term) -> usize {
        self.span_width(term.first(), term.last())
    }

    /// The columns from the start of `first` to the start of `token`.
    pub fn distance(&self, first: usize, token: usize) -> usize {
        (self.extents[token].start.column - self.extents[first].start.column) as usize
    }

    /// The columns that the gap before `token` and the token itself take.
    #[inline]
    pub fn width_with_gap(&self, token: usize) -> usize {
        (self.extents[token].end.column - self.extents[token - 1].end.column) as usize
    }

    /// Whether the tokens `first..=last` cannot be on one line, however long.
    #[inline]
    pub fn span_breaks(&self, first: usize, last: usize) -> bool {
        self.extents[last].end.breaks > self.extents[first].start.breaks
    }

    #[inline]
    pub fn breaks(&self, term: Term) -> bool {
        self.span_breaks(term.first(), term.last())
    }

    /// Whether the line has to break right before `token`.
    #[inline]
    pub fn breaks_before(&self, token: usize) -> bool {
        self.extents[token].start.breaks > self.extents[token - 1].end.breaks
    }
}

/// Writes the gap before `token`, and returns its length and its width.
fn push_gap(
    line: &mut String,
    clause: &Clause,
    token: usize,
    inline: &[Comment],
    space: bool,
) -> (usize, usize) {
    if inline.is_empty() {
        line.extend(space.then_some(' '));
        return (usize::from(space), usize::from(space));
    }
    let leans_left = comments::leans_left(clause, token);
    let hugs_opener = clause.tokens[token - 1].kind.is_opener() && (!space || leans_left);
    let spaced: String =
        inline.iter().flat_map(|comment| [" ", clause.comment_text(comment)]).collect();
    let comments = if hugs_opener { spaced.trim_start() } else { &spaced };
    let after = if space || !leans_left { " " } else { "" };
    line.extend([comments, after]);
    (comments.len() + after.len(), after.len() + if leans_left { 0 } else { text::width(comments) })
}
