//! Cuts a version into pieces: clauses, and the comments between them. A clause includes the
//! comments that trail it, and is cut further into parts, such as its head and its goals.

use std::ops::Range;

use crate::format::{Job, Program};
use crate::layout::{BodyParens, Placement, placements};
use crate::syntax::{
    Clause, Comment, Item, Kind, Switch, Term, TokenKind, goal_arguments, is_neck,
};

/// What stands before each token or comment in a piece's code. No token has a NUL outside quotes.
const SEPARATOR: &str = "\0";

/// The same before a token that must have no blank before it, like the `(` of `f(a)`.
const GLUED: &str = "\0\0";

/// With no blank, `:-(a ; b)` would be a compound term and no directive.
const OPENER: &str = " (";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Clause,
    /// A clause under a pragma, whose layout is the author's to merge.
    Exempt,
    /// A clause with a syntax error, or text that is not for us to read.
    Unread,
    Comment,
    /// The last piece of every version. It has only a gap.
    End,
}

pub struct Piece<'t> {
    pub sort: Sort,
    pub gap: Gap<'t>,
    pub start: usize,
    pub text: &'t str,
    /// What it is known by: its tokens, its comments, and those gaps that carry meaning.
    pub code: String,
    /// Where each part but the first starts, in `text` and in `code`.
    cuts: Vec<(usize, usize)>,
    /// The body in `text` that formatting would put in parentheses. `code` has them already.
    bare_body: Option<Range<usize>>,
}

/// The blanks before a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Gap<'t> {
    pub blanks: &'t str,
    /// The piece before, if the gap suits no other: it has no line end, or starts the file.
    pub only_after: Option<&'t str>,
}

/// A stretch of a piece, with the blanks after it.
#[derive(Clone, Copy)]
pub struct Part<'t> {
    pub text: &'t str,
    pub code: &'t str,
}

impl Piece<'_> {
    /// Its text in a form whose parts can be mixed with those of a formatted version.
    pub fn with_body_parens(&self) -> String {
        let Some(Range { start, end }) = self.bare_body else { return self.text.to_owned() };
        [&self.text[..start], OPENER, &self.text[start..end], ")", &self.text[end..]].concat()
    }

    pub fn has_bare_body(&self) -> bool {
        self.bare_body.is_some()
    }

    /// The parts of `whole`, which is its text with or without those parentheses.
    pub fn parts<'p>(&'p self, whole: &'p str) -> Vec<Part<'p>> {
        let body = self.bare_body.as_ref().filter(|_| whole.len() > self.text.len());
        let shift = |at| if body.is_some_and(|body| at >= body.start) { OPENER.len() } else { 0 };
        let cuts = self.cuts.iter().map(|&(in_text, in_code)| (in_text + shift(in_text), in_code));
        let starts = [(0, 0)].into_iter().chain(cuts.clone());
        let ends = cuts.chain([(whole.len(), self.code.len())]);
        let part = |(start, end): ((usize, usize), (usize, usize))| Part {
            text: &whole[start.0..end.0],
            code: &self.code[start.1..end.1],
        };
        starts.zip(ends).map(part).collect()
    }
}

/// The names, numbers and words of prose in some code.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub fn cut<'t>(text: &'t str, job: Job) -> Vec<Piece<'t>> {
    let program = Program::new(text, job);
    let mut cutter = Cutter { text, pieces: Vec::new() };
    let mut switch = Switch::On;
    for Item { clause, .. } in program.reader() {
        for (comment, placement) in placements(text, clause.leading_comments()) {
            cutter.add_comment(comment, placement);
        }
        let sort = if switch.pass(&clause) { Sort::Exempt } else { Sort::Clause };
        let written = text[clause.span.clone()].trim_ascii();
        if let Some(root) = clause.root() {
            cutter.add_clause(root, sort);
        } else if !written.is_empty() {
            let start = clause.span.end - text[clause.span.clone()].trim_ascii_start().len();
            cutter.add(Sort::Unread, start..start + written.len()).code.push_str(written);
        }
        clause.closing_comment.iter().for_each(|it| cutter.add_comment(it, Placement::Trailing));
    }
    cutter.add(Sort::End, text.len()..text.len());
    cutter.pieces
}

struct Cutter<'t> {
    text: &'t str,
    pieces: Vec<Piece<'t>>,
}

impl<'t> Cutter<'t> {
    fn add(&mut self, sort: Sort, Range { start, end }: Range<usize>) -> &mut Piece<'t> {
        let last_end = self.pieces.last().map_or(0, |last| last.start + last.text.len());
        let blanks = &self.text[last_end..start];
        let only_after = match self.pieces.last() {
            Some(previous) => Some(previous.text).filter(|_| !blanks.contains('\n')),
            None => Some(""),
        };
        let (gap, text) = (Gap { blanks, only_after }, &self.text[start..end]);
        let (code, cuts) = (String::new(), Vec::new());
        self.pieces.push_mut(Piece { sort, gap, start, text, code, cuts, bare_body: None })
    }

    fn add_comment(&mut self, comment: &Comment, placement: Placement) {
        let (span, text) = (comment.span(), self.text);
        let piece = match self.pieces.last_mut() {
            Some(clause) if placement != Placement::OwnLine && clause.sort != Sort::Comment => {
                clause.text = &text[clause.start..span.end];
                clause
            }
            _ => self.add(Sort::Comment, span.clone()),
        };
        push_comment(&mut piece.code, &text[span]);
    }

    /// Formatting moves a comment past punctuation, but never out of its part. So the code of a
    /// part has its tokens first, and then its comments.
    fn add_clause(&mut self, root: Term, sort: Sort) {
        let clause = root.clause;
        let Piece { start, code, cuts, bare_body, .. } = self.add(sort, clause.span.clone());
        let body = root.last_child().filter(|_| BodyParens::of(root) == BodyParens::Added);
        *bare_body = body.map(|body| body.span().start - *start..body.span().end - *start);
        let mut comments = clause.inner_comments();
        let mut push_comments_before = |token: usize, code: &mut String| {
            let count = comments.partition_point(|comment| comment.next_token as usize <= token);
            for comment in comments.split_off(..count).unwrap_or_default() {
                push_comment(code, clause.comment_text(comment));
            }
        };
        let mut is_cut_due = false;
        for (token, starts_part) in part_starts(clause).into_iter().enumerate() {
            let starts_body = body.is_some_and(|body| token == body.first());
            if starts_body {
                code.extend([SEPARATOR, "("]);
            } else if body.is_some_and(|body| token == body.last() + 1) {
                code.extend([SEPARATOR, ")"]);
            }
            is_cut_due |= starts_part;
            let is_solid =
                !may_pass_comment(clause, token) || starts_body && clause.spells(token, "(");
            if is_cut_due && is_solid && clause.can_break_before(token) {
                push_comments_before(token, code);
                cuts.push((clause.tokens[token].span().start - *start, code.len()));
                is_cut_due = false;
            }
            let is_glued = token > 0 && is_glued_for_a_reason(clause, token);
            code.extend([if is_glued { GLUED } else { SEPARATOR }, clause.text(token)]);
        }
        push_comments_before(usize::MAX, code);
    }
}

/// The lines of a block comment move with the code around them.
fn push_comment(code: &mut String, comment: &str) {
    code.extend(comment.lines().flat_map(|line| [SEPARATOR, line.trim_ascii()]));
}

/// For each token, whether it starts a goal or an item of a list. Plain arguments are no parts:
/// if each side adds one, no caller has both.
fn part_starts(clause: &Clause) -> Vec<bool> {
    let has_parts = |term: &Term| {
        term.is_control()
            || term.is_rule_like()
            || matches!(term.kind(), Kind::List | Kind::Dict)
            || !goal_arguments(*term).is_empty()
    };
    let mut starts = vec![false; clause.tokens.len()];
    for part in clause.parents().filter(has_parts).flat_map(|term| term.items().skip(1)) {
        starts[part.first()] = true;
    }
    starts
}

/// Whether formatting may put `token` on the other side of a comment.
fn may_pass_comment(clause: &Clause, token: usize) -> bool {
    match clause.text(token) {
        "!" | ";" | "|" | ")" | "]" | "}" | "," | "." | "->" | "*->" => true,
        "(" => token > 0 && is_neck(clause.text(token - 1)),
        text => is_neck(text),
    }
}

/// Whether a blank before `token` would change the term, as in `\+(a, b)`, `-1` or `Dict.key`.
/// The other gaps of a guessed operator do not count, since a side may have formatted them with
/// settings that declare it.
fn is_glued_for_a_reason(clause: &Clause, token: usize) -> bool {
    let is_touchy = |at: usize| clause.kind_at(at) == TokenKind::Number || clause.spells(at, ".");
    (clause.kind_at(token).is_opener() || is_touchy(token) || is_touchy(token - 1))
        && !clause.can_break_before(token)
}
