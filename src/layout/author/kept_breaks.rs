//! The line breaks that stay even where the term would fit on one line: those that
//! nobody makes by accident, and those of an export list.
//!
//! ```prolog
//! forall(member(X, Xs),      Board = [ o, x,      show([
//!        print(X))                     x, o           hanging
//!                                    ]            ])
//! ```

use rustc_hash::FxHashSet;

use crate::layout::measure::{Standing, is_construct};
use crate::options::{LineBreaks, LongTerms, Options};
use crate::stack;
use crate::syntax::{Kind, Term, TokenKind};

#[derive(Default)]
pub struct KeptBreaks {
    /// For each token, whether a line break is before it.
    breaks: Vec<bool>,
    /// The first tokens of the blocks that are items, and are not lined up as such.
    loose_blocks: FxHashSet<usize>,
}

impl KeptBreaks {
    pub fn breaks(&self) -> &[bool] {
        &self.breaks
    }

    pub fn is_before(&self, token: usize) -> bool {
        self.breaks[token]
    }

    pub(super) fn is_loose_block(&self, term: Term) -> bool {
        self.loose_blocks.contains(&term.first())
    }

    pub fn find(&mut self, root: Term, options: &Options, standing: Standing) {
        self.breaks.clear();
        self.loose_blocks.clear();
        self.breaks.resize(root.clause.tokens.len(), false);
        let is_authors = options.line_breaks == LineBreaks::Keep;
        if is_authors && root.is_wrapped() {
            self.keep_authors(root, standing);
        }
        if let Some(exports) = export_list(root) {
            let is_wrapped = is_authors && exports.is_wrapped();
            // In `module(shop, [buy/2, sell/3,` the lines have to change anyway, so the whole list
            // moves below the module's name.
            let is_tidy = || {
                exports.children().skip(1).all(starts_row)
                    && root.clause.column(exports.last()) == root.clause.column(exports.first())
            };
            let is_aligned =
                options.long_terms == LongTerms::Aligned && !self.breaks[exports.first() + 1];
            self.breaks[exports.first()] |= is_wrapped && is_aligned && !is_tidy();
            exports.children().skip(1).for_each(|export| self.breaks[export.first()] = true);
            self.breaks[exports.last()] = exports.child_count() > usize::from(!is_wrapped);
        }
    }

    /// Takes the breaks of `term`, which is wrapped, and of the terms inside it.
    fn keep_authors(&mut self, term: Term, standing: Standing) {
        for child in term.children().filter(|child| child.is_wrapped()) {
            stack::descend(|| self.keep_authors(child, standing));
            if child.is_bracketed()
                && self.breaks[child.opener() + 1]
                && is_loose_block(term, child)
            {
                // One that starts a line is sure to be aligned with the other items.
                self.breaks[child.opener() + 1] = !term.clause.tokens[child.first()].starts_line();
                self.loose_blocks.insert(child.first());
            }
        }
        let tokens = &term.clause.tokens;
        let later = || term.children().skip(1);
        match term.kind() {
            _ if term.child_count() == 0 => {}
            Kind::Compound => {
                self.breaks[term.opener() + 1] = tokens[term.opener() + 1].starts_line();
                // Joined to one line, a row of a table would have no room for its padding.
                if later().all(starts_row) || standing == Standing::InTable && is_whole_clause(term)
                {
                    later()
                        .for_each(|argument| self.breaks[argument.first()] = starts_row(argument));
                }
            }
            Kind::Texts => later()
                .for_each(|text| self.breaks[text.first()] = tokens[text.first()].starts_line()),
            Kind::List | Kind::Dict => {
                self.breaks[term.opener() + 1] = breaks_after_opener(term);
                later().for_each(|item| self.breaks[item.first()] = starts_row(item));
                // A line that ends in `[Head|` was only full. A bar that starts a line is meant.
                if let Some(tail) = term.list_tail()
                    && tokens[term.first()].line == tokens[tail.first() - 1].line
                {
                    self.breaks[tail.first()] = false;
                }
            }
            Kind::Parens | Kind::Braces if let Some(inner) = term.child(0) => {
                // The lines of a disjunction are for `if_then_else` to decide.
                self.breaks[inner.first()] |= !inner.is_branching() && breaks_after_opener(term);
                self.breaks[term.last()] = is_construct(inner);
            }
            // `:- multifile` with its one predicate below.
            Kind::Prefix if term.first() == 1 && is_declaration(term) => {
                self.breaks[2] = tokens[2].starts_line();
            }
            // The author knows better than we where a guessed or pinned operator breaks.
            Kind::Chain if term.priority() != 1000 => {
                for operator in later().map(|operand| operand.first() - 1) {
                    if tokens[operator].role.fixes_gaps() {
                        self.breaks[operator] = tokens[operator].starts_line();
                        self.breaks[operator + 1] = tokens[operator + 1].starts_line();
                    }
                }
            }
            _ => {}
        }
    }
}

/// Whether the author broke the line after the opening bracket of `term`. After
/// `[ % comment` the line has to break, so then the columns tell: items two columns past
/// the bracket are aligned, not hanging.
fn breaks_after_opener(term: Term) -> bool {
    let (clause, inside) = (term.clause, term.opener() + 1);
    if !clause.tokens[inside].starts_line() {
        return false;
    }
    let next = clause.comments.partition_point(|comment| (comment.next_token as usize) < inside);
    let comment = clause.comments.get(next).filter(|comment| comment.next_token as usize == inside);
    let column = |token: usize| clause.column(token);
    let is_aligned = || {
        let bracket = column(term.opener());
        (bracket + 1..=bracket + 2).contains(&column(inside))
            && (!clause.tokens[term.last()].starts_line() || column(term.last()) >= bracket)
    };
    comment.is_none_or(|comment| comment.starts_line() || !is_aligned())
}

/// Whether `block` is a list, a dict or a group of goals among the items of `term`, and does not
/// stand under the first of them with its contents further in.
fn is_loose_block(term: Term, block: Term) -> bool {
    let column = |token: usize| term.clause.column(token);
    let has_aligned_form = match block.kind() {
        Kind::List | Kind::Dict => true,
        Kind::Parens => is_construct(block),
        _ => false,
    };
    // A `/* ... */` moves an item out of its column.
    let has_comment = |token: usize| term.clause.has_comment_before(token);
    has_aligned_form
        && matches!(term.kind(), Kind::Compound | Kind::List)
        && ![term.opener() + 1, block.first()].into_iter().any(has_comment)
        && (column(block.first()) != column(term.opener() + 1)
            || column(block.opener() + 1) <= column(block.first()))
}

/// Whether `term` is all of a fact or a directive, but for a `:-` or a module.
fn is_whole_clause(term: Term) -> bool {
    term.last() + 2 == term.clause.tokens.len() && term.first() <= 2
}

/// Whether the clause of `root` is a fact or directive that the author wrapped, and that
/// may be short enough to be joined.
pub fn is_wrapped_row(root: Term, margin: usize) -> bool {
    let width = || root.clause.tokens.iter().map(|token| token.span().len()).sum::<usize>();
    let has_rows = |term: Term| {
        term.kind() == Kind::Compound
            && is_whole_clause(term)
            && !term.children().skip(1).all(starts_row)
    };
    root.is_wrapped()
        && [Some(root), root.last_child()].into_iter().flatten().any(has_rows)
        && width() <= margin
}

/// Whether an item, or the comma before it, starts a line. The token before it may also be a
/// closing bracket, as in `f(X)[I]`, and that does not count.
pub(super) fn starts_row(item: Term) -> bool {
    let [before, own] = [item.first() - 1, item.first()].map(|token| item.clause.tokens[token]);
    before.starts_line() && !before.kind.is_closer() || own.starts_line()
}

/// Whether `term` is like the `dynamic stock/2` of a directive.
pub fn is_declaration(term: Term) -> bool {
    term.kind() == Kind::Prefix
        && term.priority() >= 1000
        && term.clause.kind_at(term.first()) == TokenKind::Word
        && term.clause.is_directive()
}

fn export_list(clause: Term) -> Option<Term> {
    let goal = clause
        .child(0)
        .filter(|_| clause.kind() == Kind::Prefix && clause.clause.is_directive())?;
    let is_module = goal.is("module", 2) || goal.is("module", 3);
    goal.child(1).filter(|exports| is_module && exports.kind() == Kind::List)
}
