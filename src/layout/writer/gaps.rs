//! The ways to get from one token to the next. Every gap that is not part of a
//! flat slice is written here, so no rule can forget a comment.

use crate::layout::comments::{self, GapComments, Placement};
use crate::layout::writer::{Layout, Place};
use crate::options::LineBreaks;
use crate::syntax::{Comment, Gap, Term, TokenKind};

/// Whether a blank line of the author's may stay at a break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    Keep,
    Drop,
}

/// How an item of a sequence begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// The gap before it has been written.
    Here,
    /// On the current line if it fits there whole, and else on a new one.
    Fill(Blank),
    NewLine(Blank),
}

/// How many lines an item took.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    One,
    Several,
}

impl<'a> Layout<'a> {
    pub fn can_break_before(&self, token: usize) -> bool {
        !(self.clause.tokens[token].is_glued() && self.clause.gap_is_fixed(token))
    }

    /// Writes the gap before `token` as on one line, unless it has to break:
    /// then the token goes to `indent`. Returns the token's column, given that
    /// the gap starts at `column`.
    pub fn gap(&mut self, token: usize, column: usize, indent: usize) -> usize {
        if self.one_line.breaks_before(token) {
            return self.line_before(token, indent, Blank::Drop);
        }
        let gap = self.one_line.gap(token);
        self.write(gap);
        column + gap.1
    }

    /// Writes a closer or an operator where it is on one line, unless comments
    /// push it to a line of its own at `indent`.
    pub fn follow(&mut self, token: usize, comment_indent: usize, indent: usize) {
        if !self.one_line.breaks_before(token) {
            self.write(self.one_line.span_with_gap(token));
        } else if comments::leans_left(self.clause, token) {
            self.close(token, comment_indent, indent);
        } else {
            self.line_before(token, indent, Blank::Drop);
            self.token(token);
        }
    }

    /// Starts a new line for `token`, and returns its column.
    pub fn line_before(&mut self, token: usize, indent: usize, blank: Blank) -> usize {
        if !self.can_break_before(token) {
            return indent;
        }
        let GapComments { all, ending, .. } = self.one_line.comments.before(token);
        let blank =
            if ending.is_empty() { blank } else { self.comment_lines(ending, indent, blank) };
        self.new_line(indent, blank, self.gap_after(ending, token));
        if all.is_empty() { indent } else { self.lead(token, indent) }
    }

    fn lead(&mut self, token: usize, column: usize) -> usize {
        let lead = self.one_line.lead(token);
        if !lead.0.is_empty() {
            self.write(lead);
        }
        column + lead.1
    }

    /// Writes a closer, `;` or `|` at the start of a new line. The comments
    /// before it stay with the code above.
    pub fn close(&mut self, token: usize, comment_indent: usize, indent: usize) {
        self.line_before_closer(token, comment_indent, indent);
        self.token(token);
    }

    pub fn line_before_closer(&mut self, token: usize, comment_indent: usize, indent: usize) {
        if self.can_break_before(token) {
            let comments = self.one_line.comments.before(token).all;
            let parts_branches = self.clause.text(token) == ";";
            // Comments that a blank line sets off from the branch above head the next.
            let set_off = comments.iter().rposition(|comment| comment.before == Gap::BlankLine);
            let (above, heading) =
                comments.split_at(set_off.filter(|_| parts_branches).unwrap_or(comments.len()));
            let follows_opener = self.clause.tokens[token - 1].kind.is_opener();
            self.comment_lines(
                above,
                comment_indent,
                if follows_opener { Blank::Drop } else { Blank::Keep },
            );
            self.comment_lines(heading, indent, Blank::Keep);
            let blank = if parts_branches { Blank::Keep } else { Blank::Drop };
            self.new_line(indent, blank, self.gap_after(comments, token));
        }
    }

    /// Goes from an opener, `->` or `;` that ends at `column` to the `indent`
    /// of what it introduces, on the same line. A comment may come first.
    pub fn open(&mut self, token: usize, column: usize, indent: usize) -> usize {
        if !self.can_break_before(token) {
            return column;
        }
        self.doc.spaces(indent.saturating_sub(column).max(1));
        let ending = self.one_line.comments.before(token).ending;
        for (index, (comment, placement)) in
            comments::placed(self.clause.source, ending).enumerate()
        {
            match placement {
                _ if index == 0 => {}
                Placement::Beside => self.doc.spaces(1),
                _ => self.new_line(indent, Blank::Keep, comment.before),
            }
            self.comment(comment, Placement::OwnLine);
        }
        if !ending.is_empty() {
            self.new_line(indent, Blank::Drop, Gap::LineBreak);
        }
        self.lead(token, indent)
    }

    /// Writes comments after code. Returns whether a blank line may follow.
    pub fn comment_lines(
        &mut self,
        comments: &[Comment],
        indent: usize,
        mut blank: Blank,
    ) -> Blank {
        for (comment, placement) in comments::placed(self.clause.source, comments) {
            match placement {
                Placement::Trailing | Placement::Beside => self.doc.text(" ", 0),
                Placement::Continuation => self.doc.line(0),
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
        let text = self.clause.comment_text(comment);
        match comments::note(self.clause.source, comment, placement) {
            Some(note) => self.doc.noted(note, text, 0),
            None => self.doc.text(text, 0),
        }
    }

    fn new_line(&mut self, indent: usize, blank: Blank, as_written: Gap) {
        if blank == Blank::Keep && as_written == Gap::BlankLine {
            self.doc.empty_line();
        }
        self.doc.line(indent);
    }

    /// What the author left between `comments` and `token`, or the comma before
    /// it, as far as it counts.
    pub fn gap_after(&self, comments: &[Comment], token: usize) -> Gap {
        let (before, token) = (self.clause.tokens[token - 1], self.clause.tokens[token]);
        match comments.last() {
            Some(comment) => comment.after,
            None if self.options.line_breaks == LineBreaks::Reflow => Gap::Blank,
            None if before.kind == TokenKind::Comma => token.gap.max(before.gap),
            None => token.gap,
        }
    }

    /// Writes one item of a sequence, with the comma or operator after it.
    /// `place` is where it would be at the start of a line.
    pub fn item(
        &mut self,
        item: Term<'a>,
        separator: Option<usize>,
        start: Start,
        place: Place,
    ) -> Lines {
        let first = item.first();
        let trail =
            separator.map_or(place.trail, |separator| self.one_line.width_with_gap(separator));
        let mut place = place.with_trail(trail);
        let glued_separator =
            separator.filter(|&separator| !self.one_line.breaks_before(separator));
        let through = glued_separator.unwrap_or(item.last());
        let mut is_written = false;
        match start {
            Start::Here => {}
            Start::Fill(_) if self.can_fill(item, place) => {
                let (text, width) = self.one_line.span_with_lead(first, through);
                let gap = if self.one_line.gap(first).0.starts_with(' ') { " " } else { "" };
                self.doc.fill(place.indent, gap, text, width);
                is_written = true;
            }
            Start::Fill(blank) | Start::NewLine(blank) => {
                place.column = self.line_before(first, place.indent, blank);
            }
        }
        let lines = if is_written || self.fits(item, place) { Lines::One } else { Lines::Several };
        if lines == Lines::Several {
            self.term(item, place);
        } else if !is_written {
            self.write(self.one_line.span(first, through));
        }
        if let Some(separator) =
            separator.filter(|_| lines == Lines::Several || glued_separator.is_none())
        {
            self.follow(separator, place.indent, place.indent);
        }
        lines
    }

    fn can_fill(&self, item: Term, place: Place) -> bool {
        let first = item.first();
        !self.one_line.breaks_before(first)
            && self.can_break_before(first)
            && self.fits(item, place.with_column(place.indent + self.one_line.lead(first).1))
    }
}
