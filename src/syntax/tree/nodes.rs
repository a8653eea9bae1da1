//! The concrete syntax tree of one clause, in flat vectors.
//!
//! A node covers a run of tokens. Punctuation and operators have no nodes: they
//! are the tokens between and around its children.

use std::borrow::Cow;
use std::ops::Range;
use std::slice;

use crate::syntax::dialects::Lexis;
use crate::syntax::lexing::{Comment, Role, Token, TokenKind};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Atom,
    Variable,
    /// A number, with its sign if one is glued to it.
    Number,
    Text,
    /// `"one " "string"` in ECLiPSe.
    Texts,
    /// `name(A, B)`, and the `(B)` of `f(A)(B)`.
    Compound,
    /// `[A, B|T]`
    List,
    /// `tag{k: V}`
    Dict,
    /// `k: V` in a dict.
    Pair,
    /// `(A)`
    Parens,
    /// `{A}` or `{}`
    Braces,
    /// A term with brackets glued on: `Matrix[I, J]`, `f(A)(B)`.
    Apply,
    Prefix,
    Postfix,
    /// Operands joined by infix operators of one priority: `A + B - C`. Which
    /// way they associate has no bearing on layout, and a flat chain of a
    /// million goals needs no recursion.
    Chain,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    pub priority: u16,
    /// The token of its name or first operator.
    pub name: u32,
    pub first: u32,
    pub last: u32,
    /// Where its children are among the nodes.
    pub children_start: u32,
    pub children_end: u32,
}

/// A clause with the comments before it.
#[derive(Clone, Debug)]
pub struct Clause<'s> {
    pub source: &'s str,
    /// Where the clause before it ends, with its closing comment.
    pub gap_start: usize,
    /// From its first token to its full stop.
    pub span: Range<usize>,
    pub tokens: Vec<Token>,
    pub comments: Vec<Comment>,
    /// The comment in `a. % why`. A block comment there, or one that goes on in the lines
    /// below, is part of the gap before the next clause instead.
    pub closing_comment: Option<Comment>,
    /// Whether a token's width may differ from its length: it has a line end inside, or
    /// the clause has a character beyond ASCII.
    pub has_odd_token: bool,
    /// How its text was split into tokens, which a directive above may have changed.
    pub lexis: Lexis,
    /// Whether its file has a sign of CHR. It is only worked out once a clause depends on it.
    pub(in crate::syntax) is_among_chr: bool,
    /// Whether its file's operators failed to read it. Only then can it have guesses.
    pub(in crate::syntax) needs_unseen_operators: bool,
    /// The children of a node stand together, somewhere before it. So the root is last.
    pub(in crate::syntax) nodes: Vec<Node>,
    /// How many of the nodes have children.
    pub(in crate::syntax) parent_count: usize,
}

impl<'s> Clause<'s> {
    /// A clause with no tokens yet, whose gap starts at `gap_start`.
    pub(in crate::syntax) fn new(source: &'s str, lexis: Lexis, gap_start: usize) -> Self {
        Self {
            source,
            gap_start,
            span: gap_start..source.len(),
            tokens: Vec::new(),
            comments: Vec::new(),
            closing_comment: None,
            has_odd_token: false,
            lexis,
            is_among_chr: false,
            needs_unseen_operators: false,
            nodes: Vec::new(),
            parent_count: 0,
        }
    }

    /// The offset after its full stop or, if it has one, its closing comment.
    pub fn end(&self) -> usize {
        self.closing_comment.map_or(self.span.end, |comment| comment.span().end)
    }

    /// The comments above it, inside it and after its full stop.
    pub fn all_comments(&self) -> impl Iterator<Item = &Comment> {
        self.comments.iter().chain(&self.closing_comment)
    }

    pub fn text(&self, token: usize) -> &'s str {
        &self.source[self.tokens[token].span()]
    }

    /// The kind of a token, or `Illegal` past the last one.
    pub fn kind_at(&self, token: usize) -> TokenKind {
        self.tokens.get(token).map_or(TokenKind::Illegal, |token| token.kind)
    }

    /// Whether `token` is a `kind` with no gap before it.
    pub fn is_glued(&self, token: usize, kind: TokenKind) -> bool {
        self.tokens.get(token).is_some_and(|token| token.kind == kind && token.is_glued())
    }

    pub fn spells(&self, token: usize, text: &str) -> bool {
        self.source.as_bytes().get(self.tokens[token].span()) == Some(text.as_bytes())
    }

    pub fn is_directive(&self) -> bool {
        self.spells(0, ":-") || self.spells(0, "?-")
    }

    pub fn is_sign(&self, token: usize) -> bool {
        self.spells(token, "-") || self.spells(token, "+")
    }

    /// The token after the `name` or `name(...)` that starts at `token`. Needs no tree.
    pub(in crate::syntax) fn end_of_call(&self, token: usize) -> Option<usize> {
        if self.kind_at(token) != TokenKind::Word {
            return None;
        }
        if !self.is_glued(token + 1, TokenKind::Open) {
            return Some(token + 1);
        }
        let mut depth = 0;
        (token + 1..self.tokens.len()).find_map(|at| {
            depth = self.kind_at(at).depth_after(depth);
            (depth == 0).then_some(at + 1)
        })
    }

    pub fn comment_text(&self, comment: &Comment) -> &'s str {
        &self.source[comment.span()]
    }

    /// The column at which it starts a line, or 0 if it follows something.
    pub fn indent(&self) -> usize {
        text::indent_at(self.source, self.span.start).unwrap_or(0)
    }

    /// The column at which a token stands in the source.
    pub fn column(&self, token: usize) -> usize {
        text::column_at(self.source, self.tokens[token].span().start)
    }

    /// Whether `token` starts a line no further in than the clause, as the next clause would.
    pub fn is_outdented(&self, token: usize) -> bool {
        self.tokens[token].starts_line() && self.column(token) <= self.indent()
    }

    /// Whether it starts on the line of the clause before, with no comment between them.
    pub fn is_beside_previous(&self) -> bool {
        self.tokens.first().is_some_and(|first| !first.starts_line())
            && self.leading_comments().is_empty()
    }

    /// The comments between the clause before and this one.
    pub fn leading_comments(&self) -> &[Comment] {
        &self.comments[..self.comments.partition_point(|comment| comment.next_token == 0)]
    }

    pub fn has_comment_before(&self, token: usize) -> bool {
        self.comments.binary_search_by_key(&token, |comment| comment.next_token as usize).is_ok()
    }

    pub fn inner_comments(&self) -> &[Comment] {
        &self.comments[self.leading_comments().len()..]
    }

    /// The whole term, if the clause parsed.
    pub fn root(&self) -> Option<Term<'_>> {
        self.terms().next_back()
    }

    /// Every term of the clause, each after its children.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<'_>> + ExactSizeIterator {
        self.nodes.iter().map(|node| Term { clause: self, node })
    }

    /// The terms that have children, each after those inside it.
    pub fn parents(&self) -> impl Iterator<Item = Term<'_>> {
        self.terms().filter(|term| term.child_count() > 0)
    }

    pub fn leaf_count(&self) -> usize {
        self.nodes.len() - self.parent_count
    }

    pub(in crate::syntax) fn clear_tree(&mut self) {
        self.nodes.clear();
        self.parent_count = 0;
    }

    /// Leaves only what the lexer found.
    pub(in crate::syntax) fn forget_parse(&mut self) {
        self.clear_tree();
        self.tokens.iter_mut().for_each(|token| token.role = Role::Plain);
    }

    /// The tokens that were taken for operators on their position alone.
    pub fn guesses(&self) -> impl Iterator<Item = &Token> {
        let tokens = if self.needs_unseen_operators { &self.tokens[..] } else { &[] };
        tokens.iter().filter(|token| token.role == Role::Guessed)
    }
}

/// A node of a clause's tree.
#[derive(Clone, Copy)]
pub struct Term<'t> {
    pub clause: &'t Clause<'t>,
    node: &'t Node,
}

impl<'t> Term<'t> {
    /// Its place in [`Clause::terms`].
    pub fn id(self) -> usize {
        self.clause.nodes.element_offset(self.node).unwrap_or(0)
    }

    pub fn kind(self) -> Kind {
        self.node.kind
    }

    /// The priority of its operator, or 0.
    pub fn priority(self) -> u16 {
        self.node.priority
    }

    /// The index of its first token.
    pub fn first(self) -> usize {
        self.node.first as usize
    }

    /// The index of its last token.
    pub fn last(self) -> usize {
        self.node.last as usize
    }

    pub fn span(self) -> Range<usize> {
        let tokens = &self.clause.tokens;
        tokens[self.first()].span().start..tokens[self.last()].span().end
    }

    /// Whether a token after its first starts a line.
    pub fn is_wrapped(self) -> bool {
        self.clause.tokens[self.first()].line < self.clause.tokens[self.last()].line
    }

    pub fn source(self) -> &'t str {
        &self.clause.source[self.span()]
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        self.child_nodes().iter().map(move |node| Self { node, ..self })
    }

    fn child_nodes(self) -> &'t [Node] {
        let ids = self.node.children_start as usize..self.node.children_end as usize;
        self.clause.nodes.get(ids).unwrap_or(&[])
    }

    pub fn child_count(self) -> usize {
        (self.node.children_end - self.node.children_start) as usize
    }

    pub fn child(self, index: usize) -> Option<Self> {
        self.child_nodes().get(index).map(|node| Self { node, ..self })
    }

    pub fn last_child(self) -> Option<Self> {
        self.children().next_back()
    }

    /// Whether it ends in a bracket of its own, like `name(A)` and unlike `A + (B)`.
    pub fn is_bracketed(self) -> bool {
        use Kind::{Braces, Compound, Dict, List, Parens};
        matches!(self.kind(), Compound | List | Dict | Parens | Braces)
    }

    /// Whether each item of a bracketed term is one token.
    pub fn has_only_tokens_inside(self) -> bool {
        self.last() - self.opener() == 2 * self.child_count()
    }

    /// The index of the opening bracket of a bracketed term.
    pub fn opener(self) -> usize {
        self.first() + usize::from(!self.clause.tokens[self.first()].kind.is_opener())
    }

    /// The index of the name of an atom or compound, or of the first operator.
    pub fn name_token(self) -> usize {
        self.node.name as usize
    }

    /// Its name or first operator, as written.
    pub fn spelling(self) -> &'t str {
        self.clause.text(self.name_token())
    }

    /// The name of an atom or compound, without its quotes.
    pub fn name(self) -> Option<Cow<'t, str>> {
        let named = matches!(self.kind(), Kind::Atom | Kind::Compound)
            && self.clause.tokens[self.first()].kind.is_name();
        named.then(|| unquote(self.spelling()))
    }

    /// Whether it is the atom or compound `name/arity`.
    pub fn is(self, name: &str, arity: usize) -> bool {
        let is_named = || match self.clause.kind_at(self.first()) {
            TokenKind::Quoted => self.name().is_some_and(|own| own == name),
            _ => self.clause.spells(self.first(), name),
        };
        self.child_count() == arity
            && matches!(self.kind(), Kind::Atom | Kind::Compound)
            && is_named()
    }

    pub fn is_chain_of(self, operator: &str) -> bool {
        self.kind() == Kind::Chain && self.clause.spells(self.name_token(), operator)
    }

    /// The two operands of `Left Operator Right`.
    pub fn operands(self) -> Option<(Self, Self)> {
        match (self.kind(), self.child_nodes()) {
            (Kind::Chain | Kind::Pair, [left, right]) => {
                Some((Self { node: left, ..self }, Self { node: right, ..self }))
            }
            _ => None,
        }
    }

    /// The `T` of `[A|T]`.
    pub fn list_tail(self) -> Option<Self> {
        let last = self.last_child().filter(|_| self.kind() == Kind::List)?;
        (self.clause.tokens[last.first() - 1].kind == TokenKind::Bar).then_some(last)
    }

    /// Its children, but for the tail of a list.
    pub fn items(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.children().take(self.child_count() - usize::from(self.list_tail().is_some()))
    }

    pub fn without_parens(mut self) -> Self {
        while let (Kind::Parens, Some(inner)) = (self.kind(), self.child(0)) {
            self = inner;
        }
        self
    }

    /// The `Term` of `Module:Term`, or the term itself.
    pub fn unqualified(self) -> Self {
        let term = self.without_parens();
        term.last_child().filter(|_| term.is_chain_of(":")).map_or(term, Self::without_parens)
    }

    /// The chains that start at its first token, outermost first: for `a = b, c` the whole
    /// term and then `a = b`.
    pub fn leading_chains(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |term| term.child(0))
            .take_while(|term| term.kind() == Kind::Chain)
    }

    /// The operands of `A, B, C`, or the term itself.
    pub fn conjuncts(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let nodes =
            if self.is_chain_of(",") { self.child_nodes() } else { slice::from_ref(self.node) };
        nodes.iter().map(move |node| Self { node, ..self })
    }
}

/// The name that an atom or string spells. Escapes other than `\\` and quotes
/// stay as written: no operator or file name needs them.
pub fn unquote(spelling: &str) -> Cow<'_, str> {
    let quote = match spelling.as_bytes() {
        [b'\'', .., b'\''] => "'",
        [b'"', .., b'"'] => "\"",
        _ => return Cow::Borrowed(spelling),
    };
    let inner = &spelling[1..spelling.len() - 1];
    if memchr::memchr3(b'\\', b'\'', b'"', inner.as_bytes()).is_none() {
        return Cow::Borrowed(inner);
    }
    let inner = inner.replace(&quote.repeat(2), quote).replace(&format!("\\{quote}"), quote);
    Cow::Owned(inner.replace("\\\\", "\\"))
}
