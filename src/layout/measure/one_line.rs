//! A clause as it would be on one line: the text and the width of any part.

use std::borrow::Cow;

use super::body_parens::BodyParens;
use super::inner_comments::Comments;
use super::moving_up::LineStarts;
use super::one_line_rule::{RuleLines, Standing};
use super::spacing;
use crate::layout::comments::leans_left;
use crate::options::Options;
use crate::syntax::{Clause, Gap, Term, Token};
use crate::text;

/// Where a token is on the line. The counts run from the start of the clause, so
/// the figure for any part is a difference.
#[derive(Clone, Copy)]
struct Extent {
    start: u32,
    end: u32,
    /// The line breaks that are unavoidable, up to its start.
    breaks: u32,
    /// The gaps that are not as in the source, up to its start.
    edits: u32,
}

/// The buffers behind a [`OneLine`], which are used again for each clause.
#[derive(Default)]
pub struct Measures {
    comments: Comments,
    spaces: Vec<bool>,
    extents: Vec<Extent>,
}

impl Measures {
    /// `kept_breaks` says for each token whether a line break stays before it.
    pub fn take<'a>(
        &'a mut self,
        root: Term<'a>,
        options: &Options,
        standing: Standing,
        kept_breaks: &[bool],
    ) -> OneLine<'a> {
        let Self { comments, spaces, extents } = self;
        let (clause, parens, rule_lines) =
            (root.clause, BodyParens::of(root), RuleLines::of(root, options, standing));
        let line_starts = || LineStarts::find(root, kept_breaks, parens, rule_lines);
        comments.gather(clause, options.if_then_else, parens, line_starts);
        spacing::decide(spaces, root, options.comma_spacing, kept_breaks);
        let line = OneLine { clause, parens, rule_lines, comments, spaces, extents: &[] };
        line.measure(kept_breaks, extents);
        OneLine { extents, ..line }
    }
}

/// A clause as it would be on one line.
#[derive(Clone, Copy)]
pub struct OneLine<'a> {
    pub clause: &'a Clause<'a>,
    pub parens: BodyParens,
    pub rule_lines: RuleLines,
    pub comments: &'a Comments,
    /// For each token, whether a space is before it.
    pub spaces: &'a [bool],
    extents: &'a [Extent],
}

impl<'a> OneLine<'a> {
    fn measure(&self, kept_breaks: &[bool], extents: &mut Vec<Extent>) {
        let mut commented = self.comments.tokens();
        let mut next_commented = commented.next();
        let (mut end, mut breaks, mut edits) = (0, 0, 0);
        let gaps = self.spaces.iter().zip(kept_breaks);
        let extent =
            move |(index, (token, (&space, &is_kept))): (usize, (&Token, (&bool, &bool)))| {
                let mut start = end;
                if next_commented == Some(index) {
                    next_commented = commented.next();
                    start += self.gap(index).1 as u32;
                    breaks += u32::from(!self.comments.before(index).ending.is_empty());
                    edits += 1;
                } else {
                    start += u32::from(space);
                    edits += u32::from(token.gap != if space { Gap::Space } else { Gap::None });
                }
                end = start + self.token_width(token);
                let extent = Extent { start, end, breaks: breaks + u32::from(is_kept), edits };
                breaks = extent.breaks + u32::from(token.spans_lines);
                extent
            };
        extents.clear();
        extents.extend(self.clause.tokens.iter().zip(gaps).enumerate().map(extent));
    }

    /// Text over several lines is as wide as its first.
    fn token_width(&self, token: &Token) -> u32 {
        if !self.clause.has_odd_token {
            return token.end - token.start;
        }
        let spelling = &self.clause.source[token.span()];
        let first_line = if token.spans_lines { spelling.lines().next() } else { Some(spelling) };
        text::width(first_line.unwrap_or("")) as u32
    }

    /// Whether the source has the gaps of the tokens `first..=last` as they should be.
    pub fn is_as_in_source(&self, first: usize, last: usize) -> bool {
        self.extents[first].edits == self.extents[last].edits
    }

    /// The tokens after `first`, up to `last`, whose gaps are not as in the source.
    pub fn edits(&self, first: usize, last: usize) -> impl Iterator<Item = usize> + use<'a> {
        let pairs = (first + 1..).zip(self.extents[first..=last].array_windows());
        pairs.filter(|(_, [before, own])| before.edits != own.edits).map(|(token, _)| token)
    }

    /// The gap before `token`, with its inline comments, and its width.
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

    pub fn has_space_before(&self, token: usize) -> bool {
        self.spaces[token]
    }

    /// The columns and the bytes from the start of `first` to that of `token`, if no comment
    /// is between them.
    pub fn distance(&self, first: usize, token: usize) -> (usize, usize) {
        let columns = (self.extents[token].start - self.extents[first].start) as usize;
        let bytes = |at: usize| self.clause.text(at).len() + usize::from(self.spaces[at + 1]);
        (columns, if self.clause.has_odd_token { (first..token).map(bytes).sum() } else { columns })
    }

    pub fn span_width(&self, first: usize, last: usize) -> usize {
        (self.extents[last].end - self.extents[first].start) as usize
    }

    pub fn width(&self, term: Term) -> usize {
        self.span_width(term.first(), term.last())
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
