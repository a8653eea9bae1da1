//! A clause as it would be on one line: the text and the width of any part.

use bumpalo::Bump;

use crate::layout::comments::{self, Comments};
use crate::layout::measure::kept_breaks::KeptBreaks;
use crate::layout::measure::spacing::Spacing;
use crate::options::Options;
use crate::syntax::{Clause, Term};
use crate::text;

/// A piece of the line and its width.
pub type Slice<'f> = (&'f str, usize);

/// Where a token is on the line. The counts run from the start of the clause, so
/// the figure for any part is a difference.
#[derive(Clone, Copy, Default)]
struct Extent {
    start: u32,
    end: u32,
    /// The line breaks that are unavoidable, up to its start.
    breaks: u32,
    /// The gaps that are not as in the source, up to its start.
    edits: u32,
}

/// Its buffers serve one clause after another.
#[derive(Default)]
pub struct Measures {
    comments: Comments,
    kept_breaks: KeptBreaks,
    spacing: Spacing,
    extents: Vec<Extent>,
}

impl Measures {
    pub fn take<'a>(
        &'a mut self,
        clause: &'a Clause<'a>,
        options: &Options,
        arena: &'a Bump,
    ) -> OneLine<'a> {
        let Self { comments, kept_breaks, spacing, extents } = self;
        comments.gather(clause, options.if_then_else);
        kept_breaks.find(clause, options.line_breaks);
        spacing.decide(clause, options.comma_spacing);
        let flat = OneLine {
            clause,
            comments,
            kept_breaks,
            spaces: spacing.spaces(),
            extents: &[],
            arena,
        };
        extents.resize(clause.tokens.len(), Extent::default());
        flat.measure(extents);
        OneLine { extents, ..flat }
    }
}

#[derive(Clone, Copy)]
pub struct OneLine<'a> {
    clause: &'a Clause<'a>,
    pub comments: &'a Comments,
    pub kept_breaks: &'a KeptBreaks,
    spaces: &'a [bool],
    extents: &'a [Extent],
    arena: &'a Bump,
}

impl<'a> OneLine<'a> {
    fn measure(&self, extents: &mut [Extent]) {
        let (source, span) = (self.clause.source, self.clause.span.clone());
        let is_ascii = source[span.clone()].is_ascii();
        let mut commented = self.comments.tokens();
        let mut next_commented = commented.next();
        let (mut previous_end, mut column, mut breaks, mut edits) = (span.start as u32, 0, 0, 0);
        let gaps = self.spaces.iter().zip(self.kept_breaks.breaks());
        for (index, ((token, extent), (&space, &is_broken))) in
            self.clause.tokens.iter().zip(extents).zip(gaps).enumerate()
        {
            let has_space = source.as_bytes()[previous_end as usize] == b' ';
            // `|` and not `||`, which would be a branch that is hard to predict.
            edits +=
                u32::from((token.start - previous_end != u32::from(space)) | (space != has_space));
            breaks += u32::from(is_broken);
            column += u32::from(space);
            if next_commented == Some(index) {
                next_commented = commented.next();
                edits += 1;
                breaks += u32::from(!self.comments.before(index).ending.is_empty());
                column = column - u32::from(space) + self.gap(index).1 as u32;
            }
            let width = if is_ascii && !token.spans_lines {
                token.end - token.start
            } else {
                first_line_width(self.clause.text(index))
            };
            *extent = Extent { start: column, end: column + width, breaks, edits };
            column += width;
            breaks += u32::from(token.spans_lines);
            previous_end = token.end;
        }
    }

    /// The tokens `first..=last`. They are borrowed if the source has them right.
    #[inline]
    pub fn span(&self, first: usize, last: usize) -> Slice<'a> {
        let (from, to) = (self.extents[first], self.extents[last]);
        let written = self.clause.tokens[first].span().start..self.clause.tokens[last].span().end;
        let text = if from.edits == to.edits {
            &self.clause.source[written]
        } else {
            self.respaced(first, last)
        };
        (text, (to.end - from.start) as usize)
    }

    fn respaced(&self, first: usize, last: usize) -> &'a str {
        let mut text = bumpalo::collections::String::with_capacity_in(
            self.span_width(first, last),
            self.arena,
        );
        let mut run = self.clause.tokens[first].span();
        for token in first + 1..=last {
            let span = self.clause.tokens[token].span();
            if self.gap_is_edited(token) {
                text.push_str(&self.clause.source[run.clone()]);
                text.push_str(self.gap(token).0);
                run.start = span.start;
            }
            run.end = span.end;
        }
        text.push_str(&self.clause.source[run]);
        text.into_bump_str()
    }

    /// The gap before `token`, with its inline comments.
    #[inline]
    pub fn gap(&self, token: usize) -> Slice<'a> {
        match (self.comments.before(token).inline, self.spaces[token]) {
            ([], true) => (" ", 1),
            ([], false) => ("", 0),
            _ => self.commented_gap(token),
        }
    }

    fn commented_gap(&self, token: usize) -> Slice<'a> {
        let (clause, space) = (self.clause, self.spaces[token]);
        let leans_left = comments::leans_left(clause, token);
        let hugs_opener = clause.tokens[token - 1].kind.is_opener() && (!space || leans_left);
        let inline = self.comments.before(token).inline.iter();
        let spaced: String =
            inline.flat_map(|comment| [" ", clause.comment_text(comment)]).collect();
        let comments = if hugs_opener { spaced.trim_start() } else { &spaced };
        let after = if space || !leans_left { " " } else { "" };
        let width = after.len() + if leans_left { 0 } else { text::width(comments) };
        (self.arena.alloc_str(&[comments, after].concat()), width)
    }

    /// What goes with `token` to a new line: the inline comments before it.
    #[inline]
    pub fn lead(&self, token: usize) -> Slice<'a> {
        let (gap, width) = self.gap(token);
        let lead = gap.trim_ascii_start();
        (lead, width.saturating_sub(gap.len() - lead.len()))
    }

    /// The tokens `first..=last`, with the lead of the first.
    pub fn span_with_lead(&self, first: usize, last: usize) -> Slice<'a> {
        self.joined(self.lead(first), self.span(first, last))
    }

    #[inline]
    fn gap_is_edited(&self, token: usize) -> bool {
        self.extents[token].edits > self.extents[token - 1].edits
    }

    #[inline]
    pub fn span_with_gap(&self, token: usize) -> Slice<'a> {
        if self.gap_is_edited(token) {
            return self.joined(self.gap(token), self.span(token, token));
        }
        let tokens = &self.clause.tokens;
        (
            &self.clause.source[tokens[token - 1].span().end..tokens[token].span().end],
            self.width_with_gap(token),
        )
    }

    fn joined(&self, left: Slice<'a>, right: Slice<'a>) -> Slice<'a> {
        if left.0.is_empty() {
            right
        } else {
            (self.arena.alloc_str(&[left.0, right.0].concat()), left.1 + right.1)
        }
    }

    pub fn span_width(&self, first: usize, last: usize) -> usize {
        (self.extents[last].end - self.extents[first].start) as usize
    }

    pub fn width(&self, term: Term) -> usize {
        self.span_width(term.first(), term.last())
    }

    /// The columns from the start of `first` to the start of `token`.
    pub fn distance(&self, first: usize, token: usize) -> usize {
        (self.extents[token].start - self.extents[first].start) as usize
    }

    /// The columns that the gap before `token` and the token itself take.
    pub fn width_with_gap(&self, token: usize) -> usize {
        (self.extents[token].end - self.extents[token - 1].end) as usize
    }

    fn breaks_through(&self, token: usize) -> u32 {
        self.extents[token].breaks + u32::from(self.clause.tokens[token].spans_lines)
    }

    /// Whether the tokens `first..=last` cannot be on one line, however long.
    pub fn span_breaks(&self, first: usize, last: usize) -> bool {
        self.breaks_through(last) > self.extents[first].breaks
    }

    pub fn breaks(&self, term: Term) -> bool {
        self.span_breaks(term.first(), term.last())
    }

    /// Whether the line has to break right before `token`.
    pub fn breaks_before(&self, token: usize) -> bool {
        self.extents[token].breaks > self.breaks_through(token - 1)
    }
}

/// Text over several lines is as wide as its first.
fn first_line_width(token: &str) -> u32 {
    token.lines().next().map_or(0, text::width) as u32
}
