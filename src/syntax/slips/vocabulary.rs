//! How a file uses its words and symbols.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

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
    /// It is in a directive, as the name of a flag or a library would be.
    pub in_directive: bool,
    /// It is an operator in a fact or a head.
    pub is_operator_in_head: bool,
}

/// The usage of each word of a file, which is worked out when first asked for.
pub struct Vocabulary<'s> {
    source: &'s str,
    pub lexis: Lexis,
    words: OnceCell<FxHashMap<&'s str, Usage>>,
}

impl<'s> Vocabulary<'s> {
    pub fn new(source: &'s str, lexis: Lexis) -> Self {
        Self { source, lexis, words: OnceCell::new() }
    }

    pub fn usage(&self, word: &str) -> Usage {
        self.words().get(word).copied().unwrap_or_default()
    }

    fn words(&self) -> &FxHashMap<&'s str, Usage> {
        self.words.get_or_init(|| {
            let (mut words, mut clause) = (FxHashMap::default(), Vec::new());
            for token in Lexer::new(self.source, self.lexis).tokens() {
                clause.push(token);
                if token.kind == TokenKind::End {
                    self.add_words(&clause, &mut words);
                    clause.clear();
                }
            }
            words
        })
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
            usage.in_directive |= neck == Some(0);
            usage.is_operator_in_head |=
                neck.is_none_or(|neck| at < neck) && next.kind.starts_term() && !is_functor;
        }
    }
}
