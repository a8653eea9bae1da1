//! The comments and blank lines between two clauses.

use crate::layout::comments::{self, Placement};
use crate::layout::draft::{Draft, push_spaces};
use crate::options::{BlankLines, Options};
use crate::syntax::{Clause, Comment, CommentKind, Gap, Pragma, Predicate, Switch};
use crate::text;

const MOST_BLANK_LINES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// A fact or a rule that is printed on one line.
    OneLine,
    LongFact,
    Rule,
    Directive,
    /// A clause that is left as written.
    Verbatim,
    /// The start or the end of the file.
    Edge,
}

/// What stands on one side of a gap.
#[derive(Clone, Debug)]
pub struct Neighbour<'s> {
    pub sort: Sort,
    pub predicate: Option<Predicate<'s>>,
    /// Where it starts in the source, and where the body of a rule does.
    pub start: usize,
    pub body_start: usize,
}

impl Neighbour<'_> {
    pub const EDGE: Self = Self { sort: Sort::Edge, predicate: None, start: 0, body_start: 0 };

    pub fn is_fact(&self) -> bool {
        matches!(self.sort, Sort::OneLine | Sort::LongFact)
    }

    /// Whether both are clauses of one predicate, or `None` if either is a directive or the
    /// like. The `test/1` and `test/2` of a unit test suite count as one predicate.
    fn shares_predicate(&self, next: &Self) -> Option<bool> {
        let (own, other) = self.predicate.as_ref().zip(next.predicate.as_ref())?;
        Some(own == other || self.is_test() && next.is_test())
    }

    fn is_test(&self) -> bool {
        self.predicate
            .as_ref()
            .is_some_and(|predicate| predicate.name == "test" && matches!(predicate.arity, 1 | 2))
    }
}

/// The gap before `clause`.
pub struct Between<'g> {
    pub clause: &'g Clause<'g>,
    pub previous: &'g Neighbour<'g>,
    pub next: &'g Neighbour<'g>,
    pub options: &'g Options,
}

impl Between<'_> {
    pub fn write(&self, draft: &mut Draft, mut switch: Switch) {
        let source = self.clause.source;
        let leading = self.clause.leading_comments();
        let of_body = self.comments_of_body(leading);
        let mut owed = self.owes_blank_line();
        let mut at = self.clause.gap_start;
        let mut has_own_line = false;
        for (index, (comment, mut placement)) in comments::placements(source, leading).enumerate() {
            if self.previous.sort == Sort::Edge && placement != Placement::Beside {
                placement = Placement::OwnLine;
            }
            let blanks = &source[at..comment.span().start];
            let is_kept = switch == Switch::Off
                || self.previous.sort == Sort::Verbatim
                    && !has_own_line
                    && placement != Placement::OwnLine;
            match placement {
                _ if is_kept => draft.text.push_str(blanks),
                Placement::Trailing | Placement::Beside => {}
                Placement::Continuation => draft.end_line(),
                Placement::OwnLine => {
                    let is_owed = index >= of_body && std::mem::take(&mut owed);
                    start_line(draft, blank_lines(blanks).max(usize::from(is_owed)));
                    if comment.kind == CommentKind::LongBlock {
                        draft.text.push_str(
                            text::indentation(source, comment.span().start).unwrap_or(""),
                        );
                    } else if index < of_body {
                        push_spaces(&mut draft.text, self.options.step());
                    }
                    has_own_line = true;
                }
            }
            if is_kept {
                draft.text.push_str(self.clause.comment_text(comment));
            } else {
                draft.push_comment(source, comment, placement);
            }
            switch = switch.after(Pragma::parse(self.clause.comment_text(comment)));
            at = comment.span().end;
        }
        let blanks = &source[at..self.clause.span.start];
        // Text that we could not read may be the rest of the comment before it.
        let shares_line = self.next.sort == Sort::Verbatim
            && leading.last().is_some_and(|last| last.kind != CommentKind::Divider)
            && !text::has_line_end(blanks);
        if switch == Switch::Off || shares_line {
            return draft.text.push_str(blanks);
        }
        let most = match self.next.sort {
            Sort::Edge => 0,
            _ if has_own_line => MOST_BLANK_LINES,
            _ => self.most_blank_lines(),
        };
        start_line(draft, blank_lines(blanks).min(most).max(usize::from(owed)));
        // On the first line, SWI-Prolog would skip it as it skips `#!`.
        if draft.text.is_empty()
            && self.clause.span.start > 0
            && source[self.clause.span.start..].starts_with('#')
        {
            draft.end_line();
        }
        if self.next.sort == Sort::Verbatim {
            draft.text.push_str(text::indentation(source, self.clause.span.start).unwrap_or(""));
        }
    }

    /// How many blank lines may stay between two clauses with no comment between them.
    fn most_blank_lines(&self) -> usize {
        if self.options.blank_lines == BlankLines::Keep
            || self.previous.shares_predicate(self.next) != Some(true)
        {
            MOST_BLANK_LINES
        } else {
            usize::from(self.previous.is_fact() && self.next.is_fact() || self.next.is_test())
        }
    }

    /// Whether two predicates have no blank line between them, and need one.
    fn owes_blank_line(&self) -> bool {
        (self.previous.sort, self.next.sort) != (Sort::OneLine, Sort::OneLine)
            && self.previous.shares_predicate(self.next) == Some(false)
            && self.clause.tokens[0].gap != Gap::BlankLine
    }

    /// How many of `comments` belong to the rule above, and so stay indented under it. They do
    /// if they are in the column of its goals, or are indented and have a blank line after them.
    ///
    /// ```prolog
    /// serve(bread) :-
    ///     slice(bread).
    ///     % butter(bread).
    /// ```
    fn comments_of_body(&self, comments: &[Comment]) -> usize {
        let source = self.clause.source;
        if self.previous.sort != Sort::Rule
            || comments.first().is_none_or(|first| first.before == Gap::BlankLine)
        {
            return 0;
        }
        let indent_at = |offset| text::indent_at(source, offset);
        let column = |comment: &Comment| text::column_at(source, comment.span().start);
        let is_indented = |comment: &&Comment| {
            comment.before != Gap::BlankLine
                && comment.kind != CommentKind::Divider
                && column(comment) > indent_at(self.previous.start).unwrap_or(0)
        };
        let indented = &comments[..comments.iter().take_while(is_indented).count()];
        let ends_file = indented.len() == comments.len() && self.next.sort == Sort::Edge;
        if ends_file || indented.last().is_some_and(|last| last.after == Gap::BlankLine) {
            return indented.len();
        }
        let is_like_goal = |&(comment, placement): &(&Comment, Placement)| {
            placement != Placement::OwnLine
                || comment.kind != CommentKind::LongBlock
                    && Some(column(comment)) == indent_at(self.previous.body_start)
        };
        comments::placements(source, indented).take_while(is_like_goal).count()
    }
}

fn blank_lines(blanks: &str) -> usize {
    blanks.bytes().filter(|&byte| byte == b'\n').count().saturating_sub(1).min(MOST_BLANK_LINES)
}

/// No blank line starts a file.
fn start_line(draft: &mut Draft, blank_lines: usize) {
    if !draft.text.is_empty() {
        (0..=blank_lines).for_each(|_| draft.end_line());
    }
}
