//! Ciao's assertions, whose operators are not to be trusted elsewhere or respaced.

use crate::syntax::lexing::{Role, TokenKind};
use crate::syntax::tree::{Clause, Term};

impl Clause<'_> {
    /// Marks a `=>` as guessed if a fallback table made it bind more tightly than a comma.
    /// Outside an assertion that is no better than a guess: in parentheses, the same text
    /// would be read with the standard `=>`.
    pub(super) fn mark_tight_arrows_as_guessed(&mut self) {
        if self.is_assertion() {
            return;
        }
        let is_weak = |term: &Term| term.is_chain_of("=>") && term.priority() < 1000;
        for arrow in self.terms().filter(is_weak).map(Term::name_token).collect::<Vec<_>>() {
            self.tokens[arrow].role = Role::Guessed;
        }
    }

    fn is_assertion(&self) -> bool {
        const KEYWORDS: [&str; 14] = [
            "pred", "prop", "regtype", "decl", "modedef", "calls", "success", "comp", "entry",
            "test", "check", "checked", "trust", "true",
        ];
        self.is_directive()
            && self.kind_at(1) == TokenKind::Word
            && KEYWORDS.contains(&self.text(1))
    }

    /// Keeps the gaps around the operators of Ciao's
    /// `:- pred p(X) : int(X) => gnd(X) + det`. There `:`, `=>` and `+` separate fields, so
    /// their usual spacing does not apply.
    pub(in crate::syntax) fn pin_assertion(&mut self) {
        if !self.is_assertion() {
            return;
        }
        let mut depth = 0_usize;
        for index in 2..self.tokens.len() {
            let is_field_mark = matches!(self.text(index), ":" | "::" | "=>" | "+" | "#" | "*");
            let token = &mut self.tokens[index];
            depth = token.kind.depth_after(depth);
            if depth == 0 && is_field_mark && token.role == Role::Infix {
                token.role = Role::Pinned;
            }
        }
    }
}
