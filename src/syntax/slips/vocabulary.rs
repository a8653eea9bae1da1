//! How a file uses its words and symbols.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::nesting;
use crate::syntax::dialects::Lexis;
use crate::syntax::lexing::{Lexer, Token, TokenKind};

/// The built-ins that beginners meet first.
const BUILT_INS: &str = "append arg assert asserta assertz atom atom_chars atom_codes \
    atom_concat atom_length atomic bagof between call catch compound consult dif fail findall \
    float forall format functor halt integer last length maplist member memberchk msort nl \
    nonvar nth0 nth1 number print read retract retractall reverse select setof sort sum_list \
    tab throw true var write write_canonical writeln writeq";

pub fn is_common_built_in(word: &str) -> bool {
    BUILT_INS.split(' ').any(|name| name == word)
}

/// The ways in which a word is used somewhere in a file.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// It has arguments, as in `word(X)`.
    pub as_functor: bool,
    /// It is a head without arguments, as in `word :- a`.
    pub is_defined: bool,
    /// It is the last token of a goal.
    pub ends_goal: bool,
    /// An operand follows it, as in `word X`.
    pub before_operand: bool,
    /// It is in a clause that also has `op(`, and so may be declared there.
    pub near_op: bool,
    /// It is an operator in a fact or a head.
    pub is_operator_in_head: bool,
}

/// The usage of each word of a file, which is worked out when first asked for.
pub struct Vocabulary<'s> {
    source: &'s str,
    pub lexis: Lexis,
    index: OnceCell<Index<'s>>,
}

#[derive(Default)]
struct Index<'s> {
    words: FxHashMap<&'s str, Usage>,
    /// For each name and arity, the necks and full stops that follow it as a head.
    after_heads: FxHashMap<(&'s str, usize), Vec<&'static str>>,
}

impl<'s> Vocabulary<'s> {
    pub fn new(source: &'s str, lexis: Lexis) -> Self {
        Self { source, lexis, index: OnceCell::new() }
    }

    pub fn usage(&self, word: &str) -> Usage {
        self.index().words.get(word).copied().unwrap_or_default()
    }

    pub fn has(&self, word: &str) -> bool {
        self.index().words.contains_key(word)
    }

    /// The tokens that follow a head elsewhere in the file, for the predicate that `tokens`
    /// start with. Each is a neck, or the `.` of a fact.
    pub fn after_heads_like(&self, tokens: &[Token]) -> &[&'static str] {
        let tokens = self.unqualified(tokens);
        let head = (&self.source[tokens[0].span()], nesting::call(tokens).0);
        self.index().after_heads.get(&head).map_or(&[], Vec::as_slice)
    }

    /// The tokens after the `module:` of a head.
    fn unqualified<'t>(&self, tokens: &'t [Token]) -> &'t [Token] {
        match tokens {
            [_, colon, rest @ ..] if !rest.is_empty() && &self.source[colon.span()] == ":" => rest,
            _ => tokens,
        }
    }

    fn index(&self) -> &Index<'s> {
        self.index.get_or_init(|| self.read())
    }

    fn read(&self) -> Index<'s> {
        let mut index = Index::default();
        let mut clause = Vec::new();
        for token in Lexer::new(self.source, self.lexis).tokens() {
            clause.push(token);
            if token.kind == TokenKind::End {
                self.add_words(&clause, &mut index.words);
                self.add_head(&clause, &mut index);
                clause.clear();
            }
        }
        index
    }

    fn add_head(&self, clause: &[Token], index: &mut Index<'s>) {
        let clause = self.unqualified(clause);
        let (arity, end) = nesting::call(clause);
        let after = clause.get(end).map(|token| &self.source[token.span()]);
        let sign = [":-", "-->", "=>", "."].into_iter().find(|&sign| Some(sign) == after);
        if let (Some(sign), TokenKind::Word | TokenKind::Quoted) = (sign, clause[0].kind) {
            let signs =
                index.after_heads.entry((&self.source[clause[0].span()], arity)).or_default();
            signs.extend((!signs.contains(&sign)).then_some(sign));
        }
    }

    fn add_words(&self, clause: &[Token], words: &mut FxHashMap<&'s str, Usage>) {
        use TokenKind::{Comma, End, Number, Open, Quoted, Symbol, Variable, Word};
        let text = |at: usize| &self.source[clause[at].span()];
        let is_neck = |at: usize| matches!(text(at), ":-" | "-->");
        let has_op = (1..clause.len()).any(|at| clause[at].kind == Open && text(at - 1) == "op");
        let neck = (0..clause.len()).find(|&at| is_neck(at) || text(at) == "=>");
        let mut depth = 0_usize;
        for (at, (token, next)) in clause.iter().zip(&clause[1..]).enumerate() {
            depth = token.kind.depth_after(depth);
            if !matches!(token.kind, Word | Symbol) {
                continue;
            }
            let usage = words.entry(text(at)).or_default();
            let is_data = at == 0 || depth > 0 || clause[at - 1].kind == Symbol && !is_neck(at - 1);
            let is_functor = next.kind == Open && next.is_glued();
            usage.as_functor |= is_functor;
            usage.is_defined |= at == 0 && (next.kind == End || is_neck(1));
            usage.ends_goal |= !is_data && matches!(next.kind, Comma | End);
            usage.before_operand |=
                matches!(next.kind, Word | Variable | Number | Quoted) && !next.starts_line();
            usage.near_op |= has_op;
            usage.is_operator_in_head |=
                neck.is_none_or(|neck| at < neck) && next.kind.starts_term() && !is_functor;
        }
    }
}
