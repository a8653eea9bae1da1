//! The ways to get from one token to the next. Every gap that is not part of a
//! one-line span is written here, so no rule can forget a comment.

use super::{Mode, Writer};
use crate::layout::comments::{self, Floating, Placement};
use crate::layout::measure::{GapComments, leans_left};
use crate::options::LineBreaks;
use crate::syntax::{Comment, Gap, TokenKind};

/// Whether a blank line of the author's may stay at a break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    Keep,
    Drop,
}

impl Writer<'_> {
    #[inline]
    pub fn can_break_before(&self, token: usize) -> bool {
        !(self.clause.tokens[token].is_glued() && self.clause.gap_is_fixed(token))
    }

    /// Writes the gap before `token` as on one line.
    #[inline(always)]
    pub fn inline_gap(&mut self, token: usize) {
        match self.one_line.plain_gap(token) {
            Some(0) => {}
            Some(blanks) => self.spaces(blanks),
            None => self.inline_comments(token),
        }
    }

    #[cold]
    fn inline_comments(&mut self, token: usize) {
        let (gap, width) = self.one_line.gap(token);
        self.text(&gap, width);
    }

    /// Writes the gap before `token` as on one line, unless it has to break:
    /// then the token goes to `indent`.
    pub fn gap(&mut self, token: usize, indent: usize) {
        if self.one_line.breaks_before(token) {
            self.line_before(token, indent, Blank::Drop);
        } else {
            self.inline_gap(token);
        }
    }

    /// Writes a closer or an operator where it is on one line, unless comments
    /// push it to a line of its own at `indent`.
    #[inline(always)]
    pub fn follow(&mut self, token: usize, comment_indent: usize, indent: usize) {
        if !self.one_line.breaks_before(token) {
            self.inline_gap(token);
        } else if leans_left(self.clause, token) {
            self.line_before_closer(token, comment_indent, indent);
        } else {
            self.line_before(token, indent, Blank::Drop);
        }
        self.token(token);
    }

    /// Starts a new line for `token`.
    pub fn line_before(&mut self, token: usize, indent: usize, blank: Blank) {
        if !self.can_break_before(token) {
            return;
        }
        let GapComments { all, ending, .. } = self.one_line.comments.before(token);
        let blank =
            if ending.is_empty() { blank } else { self.comment_lines(ending, indent, blank) };

        self.new_line(indent, blank, self.gap_after(ending, token));
        self.count_line(token, indent);
        if !all.is_empty() {
            self.lead(token);
        }
    }

    /// Writes what goes with `token` to a new line: the inline comments before it.
    #[inline(never)]
    fn lead(&mut self, token: usize) {
        let (gap, width) = self.one_line.gap(token);
        let lead = gap.trim_ascii_start();
        self.text(lead, width.saturating_sub(gap.len() - lead.len()));
    }

    /// Writes a closer, `;` or `|` at the start of a new line. The comments
    /// before it stay with the code above.
    pub fn close(&mut self, token: usize, comment_indent: usize, indent: usize) {
        self.line_before_closer(token, comment_indent, indent);
        self.token(token);
    }

    pub fn line_before_closer(&mut self, token: usize, comment_indent: usize, indent: usize) {
        if !self.can_break_before(token) {
            return;
        }
        let comments = self.one_line.comments.before(token).all;
        let parts_branches = self.clause.spells(token, ";");
        if !comments.is_empty() {
            // Comments that a blank line sets off from the branch above head the next.
            let set_off = comments.iter().rposition(|comment| comment.before == Gap::BlankLine);
            let (above, heading) =
                comments.split_at(set_off.filter(|_| parts_branches).unwrap_or(comments.len()));
            let follows_opener = self.clause.tokens[token - 1].kind.is_opener();
            let blank = if follows_opener { Blank::Drop } else { Blank::Keep };
            self.comment_lines(above, comment_indent, blank);
            self.comment_lines(heading, indent, Blank::Keep);
        }
        let blank = if parts_branches { Blank::Keep } else { Blank::Drop };
        self.new_line(indent, blank, self.gap_after(comments, token));
        self.count_line(token, indent);
    }

    /// Goes from an opener, `->` or `;` to the `indent` of what it introduces, on
    /// the same line. A comment may come first.
    pub fn open(&mut self, token: usize, indent: usize) {
        if !self.can_break_before(token) {
            return;
        }
        self.spaces(indent.saturating_sub(self.column).max(1));
        let GapComments { all, ending, .. } = self.one_line.comments.before(token);
        for (index, (comment, placement)) in
            comments::placed(self.clause.source, ending).enumerate()
        {
            match placement {
                _ if index == 0 => {}
                Placement::Beside => self.text(" ", 0),
                _ => self.new_line(indent, Blank::Keep, comment.before),
            }
            self.comment(comment, Placement::OwnLine);
        }
        if !ending.is_empty() {
            self.line(indent);
        }
        if !all.is_empty() {
            self.lead(token);
        }
    }

    /// Writes comments after code. Returns whether a blank line may follow.
    #[inline(never)]
    pub fn comment_lines(
        &mut self,
        comments: &[Comment],
        indent: usize,
        mut blank: Blank,
    ) -> Blank {
        for (comment, placement) in comments::placed(self.clause.source, comments) {
            match placement {
                Placement::Trailing | Placement::Beside => {}
                Placement::Continuation => self.line(0),
                Placement::OwnLine => self.new_line(indent, blank, comment.before),
            }
            if matches!(placement, Placement::Continuation | Placement::OwnLine) {
                blank = Blank::Keep;
            }
            self.comment(comment, placement);
        }
        blank
    }

    fn comment(&mut self, comment: &Comment, placement: Placement) {
        if self.mode == Mode::Trial {
            return;
        }
        let (source, text) = (self.clause.source, self.clause.comment_text(comment));
        if let Some(floating) = Floating::of(source, comment, placement) {
            return self.document.floating(source, floating, text);
        }
        self.document.spaces(source, placement.least_spaces());
        self.document.text(source, text);
    }

    #[inline]
    fn new_line(&mut self, indent: usize, blank: Blank, as_written: Gap) {
        if blank == Blank::Keep && as_written == Gap::BlankLine {
            self.line(0);
        }
        self.line(indent);
    }

    /// What the author left between `comments` and `token`, or the comma before
    /// it, as far as it counts.
    #[inline]
    fn gap_after(&self, comments: &[Comment], token: usize) -> Gap {
        let (before, token) = (self.clause.tokens[token - 1], self.clause.tokens[token]);
        match comments.last() {
            Some(comment) => comment.after,
            None if self.options.line_breaks == LineBreaks::Reflow => Gap::Blank,
            None if before.kind == TokenKind::Comma => token.gap.max(before.gap),
            None => token.gap,
        }
    }
}
