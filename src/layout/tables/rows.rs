//! Reads the rows of a clause off its tree. The marks of the document say where they are printed.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::cells::CellReader;
use super::grid::{Freedom, Grid, Lead, Line, Place, Rest, Row};
use super::padding::Tables;
use crate::layout::draft::{Draft, Padding, TextMark};
use crate::layout::measure::OneLine;
use crate::syntax::{Clause, Comment, CommentKind, Gap, Kind, Term};
use crate::text;

/// If a row has more tokens than this, its further lines are never moved.
pub const LONGEST_ROW: usize = 1024;

/// A clause and its draft, from which rows are read.
pub struct RowReader<'p> {
    one_line: OneLine<'p>,
    text: &'p str,
    /// Where in `text` each run of tokens is, in order. One such run is called a text.
    texts: &'p [TextMark],
    margin: usize,
}

impl<'p> RowReader<'p> {
    pub fn new(one_line: OneLine<'p>, draft: &'p Draft, margin: usize) -> Self {
        Self { one_line, text: &draft.text, texts: &draft.texts, margin }
    }

    pub fn takes_lines(&self) -> bool {
        text::has_line_end(self.text)
    }

    /// The padding for the tables inside the clause: of goals, and of the rows of a term.
    /// `padded` are the tokens with padding before them, in order.
    pub fn inner_paddings(&self, padded: &[usize]) -> Vec<Padding> {
        let has_padding = |term: Term| {
            let next = padded.partition_point(|&token| token <= term.first());
            padded.get(next).is_some_and(|&token| token <= term.last())
        };
        let mut paddings = Vec::new();
        let clause = self.one_line.clause;
        let mut is_part = vec![false; clause.terms().len()];
        for control in clause.parents().filter(|term| term.is_control()) {
            control.children().for_each(|part| is_part[part.id()] = true);
        }
        for term in clause.parents().filter(|&term| term.is_wrapped() && has_padding(term)) {
            // The branches like `A < B -> Goal` line up with each other, across any other goals.
            let (mut grid, mut arrows) = (Grid::default(), Grid::default());
            match term.kind() {
                Kind::Compound | Kind::List | Kind::Dict => self.add_lines(&mut grid, term),
                Kind::Chain if term.is_control() && !is_part[term.id()] => {
                    self.add_goals(&mut grid, &mut arrows, term)
                }
                _ => continue,
            }
            for grid in [grid, arrows] {
                paddings
                    .extend(Tables::of(&grid, self.margin).paddings().map(|(_, padding)| padding));
            }
        }
        paddings
    }

    /// Adds a row for each goal of `control`, or to `arrows` for a branch that is on one line.
    fn add_goals(&self, grid: &mut Grid, arrows: &mut Grid, control: Term) {
        for goal in control.children() {
            let is_one_line =
                || self.line_from(goal.first()).last().is_some_and(|it| it.last >= goal.last());
            if !goal.is_control() {
                self.add_row(grid, [goal], goal.last(), name_of(goal), None);
            } else if goal.is_branching() && is_one_line() {
                self.add_row(arrows, [goal], goal.last(), 0, None);
            } else {
                self.add_goals(grid, arrows, goal);
            }
        }
    }

    fn add_lines(&self, grid: &mut Grid, term: Term) {
        let first_line = self.line_from(term.first()).last();
        let is_beside_name = term.kind() == Kind::Compound
            && first_line.is_some_and(|text| text.last > term.opener());
        for line in
            self.lines_of(term).skip(usize::from(is_beside_name && !self.first_line_is_row(term)))
        {
            let (first, last) = (line[0], line[line.len() - 1].last());
            // What follows an item of several lines starts in the middle of a line.
            let is_mid_line =
                self.text_before(first.first()).is_some_and(|it| !text::has_line_end(it));
            if is_mid_line && term.child(0).is_some_and(|own| own.id() != first.id()) {
                continue;
            }
            let name = if first.child_count() > 0 { name_of(first) } else { 0 };
            // The first item of a line is a cell only if it is a number, which may be indented to
            // line up at the right. Words there would end together only by chance.
            self.add_row(
                grid,
                line,
                last,
                name,
                (first.kind() == Kind::Number).then_some(Lead::Opener),
            );
        }
    }

    /// Whether the first line of `term` is a row of the table inside it, as in both of these:
    ///
    /// ```prolog
    /// f(a, b, c,       f(g(A0, B),
    ///   d, e, f)         g(A,  B))
    /// ```
    ///
    /// Otherwise that line belongs to the table that the whole term may be a row of. With only
    /// two items to a line, it takes a third such line, or first items of one name, to tell.
    fn first_line_is_row(&self, term: Term) -> bool {
        let mut lines = self.lines_of(term).map(|items| (items.len(), items[0]));
        let (Some((count, first)), Some((next_count, next))) = (lines.next(), lines.next()) else {
            return false;
        };
        let are_alike = first.kind() == Kind::Compound && name_of(first) == name_of(next);
        let are_pairs = count == 2 && lines.next().is_some_and(|(count, _)| count == 2);
        count == next_count && (count > 2 || are_alike || are_pairs)
    }

    /// The items of `term`, line by line.
    fn lines_of<'t>(&self, term: Term<'t>) -> impl Iterator<Item = Vec<Term<'t>>> {
        let mut items = term.children().peekable();
        std::iter::from_fn(move || {
            let first = items.next()?;
            let text =
                self.texts[..self.texts.partition_point(|it| it.first <= first.first())].last()?;
            let end = self.line_from(text.first).last()?.last;
            let beside = std::iter::from_fn(|| items.next_if(|item| item.first() <= end));
            Some([first].into_iter().chain(beside).collect())
        })
    }

    /// The texts from the one that starts with `token` to the end of that line.
    fn line_from(&self, token: usize) -> &'p [TextMark] {
        let at = self.texts.binary_search_by_key(&token, |text| text.first);
        let texts = at.map_or(&[][..], |at| &self.texts[at..]);
        texts.chunk_by(|a, b| a.line_start == b.line_start).next().unwrap_or(&[])
    }

    /// What is printed from the start of the text before `token` up to its own.
    fn text_before(&self, token: usize) -> Option<&'p str> {
        let at = self.texts.partition_point(|text| text.first < token);
        self.text.get(self.texts.get(at.checked_sub(1)?)?.offset..self.texts.get(at)?.offset)
    }

    /// This looks at the draft, since a blank line before a leading comma ends up after it.
    fn follows_blank_line(&self, token: usize) -> bool {
        let in_source = self.one_line.clause.tokens[token].gap == Gap::BlankLine;
        self.text_before(token).map_or(in_source, text::has_blank_line)
    }

    /// Adds a row that ends with the token `last`. `lead` is that of its first item.
    pub fn add_row<'t>(
        &self,
        grid: &mut Grid,
        items: impl IntoIterator<Item = Term<'t>>,
        last: usize,
        name: u64,
        lead: Option<Lead>,
    ) -> Option<()> {
        let (clause, mut items) = (self.one_line.clause, items.into_iter().peekable());
        let (first, start) = (items.peek()?.first(), grid.cells.len());
        let line = self.line_from(first);
        let end = line.last()?;
        // A comment or quoted text of several lines ends the cells.
        let comments = clause.comments.partition_point(|it| it.next_token as usize <= first);
        let before_comment = clause.comments.get(comments).map(|it| it.next_token as usize - 1);
        let limit = end.last.min(before_comment.unwrap_or(usize::MAX));
        let mut reader = CellReader {
            one_line: self.one_line,
            margin: self.margin,
            first_line_is_row: &|term| self.first_line_is_row(term),
            line,
            limit,
            grid,
        };
        let mut last_item = None;
        items.enumerate().try_for_each(|(number, item)| {
            last_item = Some(item);
            reader.item(
                item,
                Place { term: 0, part: 2 * number },
                if number == 0 { lead } else { Some(Lead::Separator) },
            )
        });
        let rest = self.rest(first, end.last, last_item?, last);
        grid.rows.push(Row {
            cells: start..grid.cells.len(),
            name,
            follows_blank_line: self.follows_blank_line(first),
            end_column: self.end_column(end),
            rest,
            has_body_below: false,
            freedom: Freedom::Free,
        });
        Some(())
    }

    /// What follows the first line, which has the tokens `first..=end`, in a row whose last
    /// item is `item` and whose last token is `last`.
    fn rest(&self, first: usize, end: usize, item: Term, last: usize) -> Rest {
        let clause = self.one_line.clause;
        let opens_block = clause.kind_at(end).is_opener() && !clause.has_comment_before(end + 1);
        let is_punctuation = |token: usize| !clause.kind_at(token).starts_term();
        let ends_in_operator = item.operands().is_some_and(|(left, _)| left.last() + 1 == end);
        match () {
            // The further lines of quoted text stay where they are, with or without padding.
            _ if clause.tokens[end].spans_lines => {
                if (end + 1..=last).all(is_punctuation) {
                    Rest::Hanging
                } else {
                    Rest::Fixed
                }
            }
            _ if item.last() <= end => Rest::Nothing,
            _ if last <= end || opens_block || ends_in_operator => Rest::Hanging,
            _ => self.aligned_lines(first, end + 1, last).map_or(Rest::Fixed, Rest::Aligned),
        }
    }

    /// The lines of the tokens `next..=last`, if the row from `first` on has no line of a
    /// comment or of quoted text, which would be left behind.
    fn aligned_lines(&self, first: usize, next: usize, last: usize) -> Option<Vec<Line>> {
        let Clause { comments, tokens, .. } = self.one_line.clause;
        let [from, to] =
            [first, last].map(|at| comments.partition_point(|it| it.next_token as usize <= at));
        let is_trailing =
            |comment: &Comment| !comment.starts_line() && comment.kind == CommentKind::Line;
        let can_move = last - first < LONGEST_ROW
            && comments[from..to].iter().all(is_trailing)
            && !tokens[first..=last].iter().any(|token| token.spans_lines);
        let [from, to] =
            [next, last + 1].map(|at| self.texts.partition_point(|text| text.first < at));
        let texts = self.texts.get(from..to).filter(|_| can_move)?;
        let line = |texts: &[TextMark]| {
            (texts[0].offset, texts[0].column..self.end_column(&texts[texts.len() - 1]))
        };
        let lines = texts.chunk_by(|a, b| a.line_start == b.line_start);
        (texts.last()?.last >= last).then(|| lines.map(line).collect())
    }

    fn end_column(&self, text: &TextMark) -> usize {
        text.column + self.one_line.span_width(text.first, text.last)
    }
}

pub fn name_of(term: Term) -> u64 {
    let name = if term.opener() > term.first() { term.spelling() } else { "" };
    FxBuildHasher.hash_one((name, if term.kind() == Kind::List { 0 } else { term.child_count() }))
}
