//! The documents for the gap before a token. Each takes the comments in that gap along,
//! so no construct can forget one.

use std::borrow::Cow;

use super::{Builder, Doc, Note};
use crate::layout::comments::{self, Placement, leans_left};
use crate::layout::draft::CommentMark;
use crate::syntax::{Comment, Gap};
use crate::text::LineEnding;

/// Whether a blank line of the author's may stay at a break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blank {
    Keep,
    Drop,
}

impl<'a> Builder<'a> {
    /// A space or nothing, as on one line. Only a `%` comment or a kept break ends the line.
    pub fn gap_before(&self, token: usize) -> Doc<'a> {
        if self.one_line.breaks_before(token) {
            self.hardline_before(token, Blank::Drop)
        } else {
            self.arena.fence() + self.flat_gap(token)
        }
    }

    /// Wadler's `line`: a line break unless its group fits.
    pub fn line_before(&self, token: usize, blank: Blank) -> Doc<'a> {
        if !self.clause.can_break_before(token) {
            self.arena.fence()
        } else if self.one_line.breaks_before(token) {
            self.hardline_before(token, blank)
        } else {
            self.soft_line_before(token, blank)
        }
    }

    /// The same, even where the author had a line break that would stay. The gap must have no
    /// comment that ends a line.
    pub fn soft_line_before(&self, token: usize, blank: Blank) -> Doc<'a> {
        self.hardline_before(token, blank).flat_alt(self.flat_gap(token))
    }

    /// A line break, wherever the meaning allows one.
    pub fn hardline_before(&self, token: usize, blank: Blank) -> Doc<'a> {
        if !self.clause.can_break_before(token) {
            return self.nil();
        }
        let comments = self.one_line.comments.before(token);
        // An author who sets a comment off by a blank line means it, wherever that is.
        let below =
            if comments.ending.iter().any(Comment::starts_line) { Blank::Keep } else { blank };
        self.comment_lines(comments.ending, blank)
            + self.start_line(token, below, comments.ending)
            + self.inline_comments(token)
    }

    /// The comments before a closer, a `;` or a `->` that starts a line. They belong to the
    /// code above, so a construct puts them inside the `nest` of that code.
    ///
    /// ```prolog
    /// (   dry
    ///     % or nearly so
    /// ;   wet
    /// ```
    pub fn comments_above(&self, closer: usize) -> Doc<'a> {
        let follows_opener = self.clause.tokens[closer - 1].kind.is_opener();
        let blank = if follows_opener { Blank::Drop } else { Blank::Keep };
        self.comment_lines(self.parted_comments(closer).0, blank)
    }

    /// A closing bracket, `;` or `->` on a new line, with the punctuation after it up to `end`.
    pub fn closer(&self, closer: usize, end: usize) -> Doc<'a> {
        self.hardline_before_closer(closer) + self.span(closer, end)
    }

    /// The line break before such a token, alone. It comes after [`Self::comments_above`].
    pub fn hardline_before_closer(&self, closer: usize) -> Doc<'a> {
        if !self.clause.can_break_before(closer) {
            return self.nil();
        }
        let blank = if self.clause.spells(closer, ";") { Blank::Keep } else { Blank::Drop };
        let comments = self.one_line.comments.before(closer).all;
        self.comment_lines(self.parted_comments(closer).1, Blank::Keep)
            + self.start_line(closer, blank, comments)
    }

    /// Splits the comments before `closer` into those that end the branch above and those that
    /// introduce the next. The second kind stands between a blank line and a `;`.
    fn parted_comments(&self, closer: usize) -> (&'a [Comment], &'a [Comment]) {
        let comments = self.one_line.comments.before(closer).all;
        let set_off = comments.iter().rposition(|comment| comment.before == Gap::BlankLine);
        let heading = set_off.filter(|_| self.clause.spells(closer, ";"));
        comments.split_at(heading.unwrap_or(comments.len()))
    }

    /// The `spaces` between an opening bracket, `->` or `;` and the `token` after it. A comment
    /// in that gap takes the token's place, and the token goes below.
    ///
    /// ```prolog
    /// ->  % at last
    ///     board(Train)
    /// ```
    pub fn spaces_before(&self, token: usize, spaces: usize) -> Doc<'a> {
        if !self.clause.can_break_before(token) {
            return self.nil();
        }
        let comments = self.one_line.comments.before(token);
        let mut doc = if comments.ending.is_empty() { self.spaces(spaces) } else { self.nil() };
        for (index, (comment, placement, outdent)) in self.arranged(comments.ending).enumerate() {
            doc += match placement {
                _ if index == 0 && outdent == 0 => self.spaces(spaces),
                _ if index == 0 => self.hardline().nest(outdent),
                Placement::Beside => self.sized_text(" ", 0),
                _ => self.new_line(Blank::Keep, comment.before).nest(outdent),
            };
            doc += self.comment(comment, Placement::OwnLine);
        }
        if !comments.ending.is_empty() {
            doc += self.hardline();
        }
        doc + self.inline_comments(token)
    }

    /// The punctuation from `token` to `end` on a new line, since a comment ends the line above.
    pub fn pushed_down(&self, token: usize, end: usize, blank: Blank) -> Doc<'a> {
        let line = if leans_left(self.clause, token) {
            self.comments_above(token) + self.hardline_before_closer(token)
        } else {
            self.hardline_before(token, blank)
        };
        line + self.span(token, end)
    }

    /// Leaves no room on this line, so that the next [`Self::line_before`] breaks.
    pub fn fill_line(&self) -> Doc<'a> {
        self.arena.fence() + self.arena.sized_text("", self.margin + 1)
    }

    /// A line break where there is no token, and so no comment.
    pub fn hardline(&self) -> Doc<'a> {
        match self.line_ending {
            LineEnding::Lf => self.arena.line_feed(),
            LineEnding::CrLf => self.sized_text("\r", 0) + self.arena.line_feed(),
        }
    }

    /// Comments after code, each on the line that its placement asks for.
    pub fn comment_lines(&self, comments: &[Comment], mut blank: Blank) -> Doc<'a> {
        let mut doc = self.nil();
        for (comment, placement, outdent) in self.arranged(comments) {
            match placement {
                Placement::Trailing | Placement::Beside => {}
                Placement::Continuation => doc += self.hardline().nest(isize::MIN),
                Placement::OwnLine => doc += self.new_line(blank, comment.before).nest(outdent),
            }
            if matches!(placement, Placement::Continuation | Placement::OwnLine) {
                blank = Blank::Keep;
            }
            doc += self.comment(comment, placement);
        }
        doc
    }

    /// Each of `comments` with its placement, and with the `nest` for its line. That takes code
    /// that was commented out back to column 0.
    fn arranged<'c>(
        &'c self,
        comments: &'c [Comment],
    ) -> impl Iterator<Item = (&'c Comment, Placement, isize)> {
        let source = self.clause.source;
        let outdents =
            comments::commented_out(source, comments).map(|is| if is { isize::MIN } else { 0 });
        (comments::placements(source, comments).zip(outdents))
            .map(|((comment, placement), outdent)| (comment, placement, outdent))
    }

    /// A comment that ends its line has no width, so it never makes code break.
    fn comment(&self, comment: &Comment, placement: Placement) -> Doc<'a> {
        let text = self.clause.comment_text(comment);
        let mark = CommentMark::of(self.clause.source, comment, placement);
        let spaces = mark.as_ref().map_or(placement.least_spaces(), |mark| mark.spaces);
        let mark =
            mark.map_or(self.nil(), |it| self.arena.note(Note::Comment(self.arena.0.alloc(it))));
        mark + self.sized_text(self.arena.spaces(spaces), 0) + self.sized_text(text, 0)
    }

    /// The gap as on one line, even where the author had a line break that would stay.
    pub fn flat_gap(&self, token: usize) -> Doc<'a> {
        let (gap, width) = self.gap_text(token);
        self.sized_text(gap, width)
    }

    fn gap_text(&self, token: usize) -> (&'a str, usize) {
        match self.one_line.gap(token) {
            (Cow::Borrowed(blank), width) => (blank, width),
            (Cow::Owned(comments), width) => (self.arena.0.alloc_str(&comments), width),
        }
    }

    /// The `/* ... */` that go with `token` when it starts a line.
    fn inline_comments(&self, token: usize) -> Doc<'a> {
        if self.one_line.comments.before(token).inline.is_empty() {
            return self.nil();
        }
        let (gap, width) = self.gap_text(token);
        let comments = gap.trim_ascii_start();
        self.sized_text(comments, width.saturating_sub(gap.len() - comments.len()))
    }

    /// The line break between `comments`, if there are any, and `token`.
    fn start_line(&self, token: usize, blank: Blank, comments: &[Comment]) -> Doc<'a> {
        let as_written = match comments.last() {
            Some(comment) => comment.after,
            None if self.author.left_blank_line_before(token) => Gap::BlankLine,
            None => Gap::LineBreak,
        };
        self.new_line(blank, as_written) + self.note(Note::Line(token))
    }

    /// A blank line must not be indented, since the output's lines are never trimmed.
    fn new_line(&self, blank: Blank, as_written: Gap) -> Doc<'a> {
        if blank == Blank::Keep && as_written == Gap::BlankLine {
            self.hardline().nest(isize::MIN) + self.hardline()
        } else {
            self.hardline()
        }
    }
}
