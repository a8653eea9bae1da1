//! What a file defines, declares and exports, for the rules that need all of it.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Extent;
use crate::syntax::{
    Clause, Comment, CommentKind, Item, Kind, Neck, Pragma, Predicate, Shape, Term, unquote,
};

pub struct Definition<'s> {
    pub predicate: Predicate<'s>,
    /// The place of the predicate's name in its first clause.
    pub span: Range<usize>,
    /// The number of arguments in its head. For a grammar rule that is less than its arity.
    pub arguments: usize,
    pub has_comment: bool,
    /// The cut that ends its last clause, if no comment explains it.
    pub final_cut: Option<Range<usize>>,
}

#[derive(Default)]
pub struct Outline<'s> {
    /// The predicates that the file defines, in the order of their first clauses.
    pub definitions: Vec<Definition<'s>>,
    places: FxHashMap<Predicate<'s>, usize>,
    /// The predicates that any directive names as `Name/Arity`.
    pub declared: FxHashSet<Predicate<'s>>,
    pub exported: FxHashSet<Predicate<'s>>,
    /// The predicates that may have more clauses elsewhere.
    pub open: FxHashSet<Predicate<'s>>,
    /// Whether the file may define predicates that its text does not show.
    pub has_hidden_definitions: bool,
    pub has_header: bool,
    /// The place of the file's first clause, if it has one.
    pub first_clause: Option<Range<usize>>,
    is_past_preamble: bool,
}

impl<'s> Outline<'s> {
    pub fn new(extent: Extent) -> Self {
        let is_excerpt = extent == Extent::Excerpt;
        Self { has_header: is_excerpt, has_hidden_definitions: is_excerpt, ..Self::default() }
    }

    pub fn add(&mut self, item: &Item<'s>) {
        let clause = &item.clause;
        self.has_hidden_definitions |= item.is_broken();
        let is_prose = |comment: &&Comment| {
            let text = clause.comment_text(comment);
            comment.kind != CommentKind::Divider
                && !text.starts_with("#!")
                && Pragma::parse(text).is_none()
        };
        let mut own_lines = clause
            .leading_comments()
            .iter()
            .filter(|comment| comment.starts_line() || clause.gap_start == 0);
        let has_comment = own_lines.any(|comment| is_prose(&comment));
        self.has_header |= has_comment && !self.is_past_preamble;
        let Some(root) = clause.root() else { return };
        self.first_clause.get_or_insert(clause.tokens[0].span());
        match root.shape() {
            Shape::Directive(body) => self.add_directive(body, clause.source),
            shape => {
                self.is_past_preamble = true;
                self.add_clause(shape, clause, has_comment);
            }
        }
    }

    fn add_clause(&mut self, shape: Shape, clause: &Clause<'s>, has_comment: bool) {
        let Some((head, predicate)) = shape.head().zip(shape.predicate(clause.source)) else {
            return;
        };
        self.has_hidden_definitions |= predicate.name == "term_expansion";
        let is_same = self.definitions.last().is_some_and(|last| last.predicate == predicate);
        let count = self.definitions.len();
        let place = if is_same {
            count - 1
        } else {
            *self.places.entry(predicate.clone()).or_insert(count)
        };
        if place == count {
            let span = clause.tokens[head.name_token()].span();
            self.definitions.push(Definition {
                predicate,
                span,
                arguments: head.child_count(),
                has_comment,
                final_cut: None,
            });
        }
        self.definitions[place].final_cut = unexplained_final_cut(shape);
    }

    fn add_directive(&mut self, body: Term, source: &'s str) {
        let name = body.spelling();
        self.is_past_preamble |= !matches!(name, "module" | "encoding" | "use_module");
        for term in body.clause.terms() {
            self.has_hidden_definitions |= matches!(
                term.spelling(),
                "use_foreign_library"
                    | "load_foreign_library"
                    | "include"
                    | "reexport"
                    | "record"
                    | "persistent"
            );
            let Some(predicate) = indicator(term, source) else { continue };
            match name {
                "module" | "export" => _ = self.exported.insert(predicate.clone()),
                "multifile" | "dynamic" => _ = self.open.insert(predicate.clone()),
                _ => {}
            }
            self.declared.insert(predicate);
        }
    }

    pub fn knows(&self, predicate: &Predicate<'s>) -> bool {
        self.places.contains_key(predicate) || self.declared.contains(predicate)
    }

    /// Whether `name//arguments` is defined with `-->`.
    pub fn has_grammar_rule(&self, name: &str, arguments: usize) -> bool {
        let predicate = Predicate { name: Cow::Owned(name.to_owned()), arity: arguments + 2 };
        self.places
            .get(&predicate)
            .is_some_and(|&place| self.definitions[place].arguments == arguments)
    }

    /// Every predicate that the file defines or declares.
    pub fn predicates(&self) -> impl Iterator<Item = &Predicate<'s>> {
        self.places.keys().chain(&self.declared)
    }
}

/// The cut that ends a rule, unless a comment stands just before or after it.
fn unexplained_final_cut(shape: Shape) -> Option<Range<usize>> {
    let Shape::Rule(rule) = shape else { return None };
    let cut = rule.body.without_parens().conjuncts().next_back().filter(|goal| goal.is("!", 0))?;
    let clause = cut.clause;
    let has_comment_before =
        clause.comments.last().is_some_and(|comment| comment.next_token as usize >= cut.first());
    let rest_of_line = clause.source[clause.span.end..].trim_start_matches([' ', '\t']);
    let has_comment_after = rest_of_line.starts_with('%') || rest_of_line.starts_with("/*");
    let is_explained = has_comment_before || has_comment_after;
    (matches!(rule.neck, Neck::Clause | Neck::Grammar) && !is_explained).then(|| cut.span())
}

/// Reads `name/2` and `name//0`.
fn indicator<'s>(term: Term, source: &'s str) -> Option<Predicate<'s>> {
    let (name, arity) = term.operands()?;
    let hidden = match term.spelling() {
        "/" => 0,
        "//" => 2,
        _ => return None,
    };
    let name = Some(name.without_parens()).filter(|name| name.kind() == Kind::Atom)?;
    let name = unquote(&source[name.span()]);
    Some(Predicate { name, arity: usize::from(arity.source().parse::<u16>().ok()?) + hidden })
}
