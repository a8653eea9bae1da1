//! A clause as it would be on one line: the text and the width of any part.

use std::borrow::Cow;

use super::inner_comments::{Comments, leans_left};
use super::kept_breaks::KeptBreaks;
use super::spacing::Spacing;
use crate::options::Options;
use crate::syntax::{Clause, Term};
use crate::text;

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
    pub fn take<'a>(&'a mut self, clause: &'a Clause<'a>, options: &Options) -> OneLine<'a> {
        let Self { comments, kept_breaks, spacing, extents } = self;
        comments.gather(clause, options.if_then_else);
        kept_breaks.find(clause, options.line_breaks);
        spacing.decide(clause, options.comma_spacing);
        let line =
            OneLine { clause, comments, kept_breaks, spaces: spacing.spaces(), extents: &[] };
        extents.resize(clause.tokens.len(), Extent::default());
        line.measure(extents);
        OneLine { extents, ..line }
    }
}

#[derive(Clone, Copy)]
pub struct OneLine<'a> {
    clause: &'a Clause<'a>,
    pub comments: &'a Comments,
    pub kept_breaks: &'a KeptBreaks,
    spaces: &'a [bool],
    extents: &'a [Extent],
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

    /// Gives `write` the text of the tokens `first..=last`, in as few pieces of the
    /// source as its gaps allow.
    #[inline]
    pub fn spell(&self, first: usize, last: usize, mut write: impl FnMut(&str)) {
        let (source, tokens) = (self.clause.source, &self.clause.tokens);
        let mut from = tokens[first].span().start;
        if self.extents[first].edits != self.extents[last].edits {
            for token in first + 1..=last {
                if self.extents[token].edits != self.extents[token - 1].edits {
                    write(&source[from..tokens[token - 1].span().end]);
                    write(&self.gap(token).0);
                    from = tokens[token].span().start;
                }
            }
        }
        write(&source[from..tokens[last].span().end]);
    }

    /// The gap before `token`, with its inline comments, and its width.
    #[inline]
    pub fn gap(&self, token: usize) -> (Cow<'static, str>, usize) {
        match (self.comments.before(token).inline, self.spaces[token]) {
            ([], true) => (" ".into(), 1),
            ([], false) => ("".into(), 0),
            _ => self.commented_gap(token),
        }
    }

    fn commented_gap(&self, token: usize) -> (Cow<'static, str>, usize) {
        let (clause, space) = (self.clause, self.spaces[token]);
        let leans_left = leans_left(clause, token);
        let hugs_opener = clause.tokens[token - 1].kind.is_opener() && (!space || leans_left);
        let inline = self.comments.before(token).inline.iter();
        let spaced: String =
            inline.flat_map(|comment| [" ", clause.comment_text(comment)]).collect();
        let comments = if hugs_opener { spaced.trim_start() } else { &spaced };
        let after = if space || !leans_left { " " } else { "" };
        let width = after.len() + if leans_left { 0 } else { text::width(comments) };
        ([comments, after].concat().into(), width)
    }

    pub fn span_width(&self, first: usize, last: usize) -> usize {
        (self.extents[last].end - self.extents[first].start) as usize
    }

    pub fn width(&self, term: Term) -> usize {
        self.span_width(term.first(), term.last())
    }

    /// The columns that the tokens after `token` take, up to the end of `last`.
    pub fn width_after(&self, token: usize, last: usize) -> usize {
        (self.extents[last].end - self.extents[token].end) as usize
    }

    /// The columns that the gap before `token` and the token itself take.
    pub fn width_with_gap(&self, token: usize) -> usize {
        self.width_after(token - 1, token)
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
