//! The operators and the dialect that one attempt at a clause goes by.

use crate::syntax::dialects::{Declared, Dialect, Table, Uses, known_operators};
use crate::syntax::lexing::TokenKind;
use crate::syntax::tree::{Clause, unquote};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnknownAtoms {
    AreOperands,
    MayBeOperators,
}

/// What to assume in one attempt at a clause.
#[derive(Clone, Copy)]
pub struct Grammar<'g> {
    pub dialect: Dialect,
    /// `dialect`, or under `Auto` the system that the file's directives point to.
    pub likely_dialect: Dialect,
    pub declared: &'g Declared,
    pub has_imports: bool,
    pub built_in: &'g Table,
    pub unknown_atoms: UnknownAtoms,
}

impl Grammar<'_> {
    /// Whether the file declares the operator `name`, or its likely system has it.
    pub fn knows(&self, name: &str) -> bool {
        self.declared.has(name) || known_operators::is_in_dialect(name, self.likely_dialect)
    }

    pub(in crate::syntax) fn uses(&self, clause: &Clause, token: usize) -> Uses {
        match clause.kind_at(token) {
            TokenKind::Word | TokenKind::Symbol | TokenKind::Solo | TokenKind::Bar => {
                self.declared.uses(clause.text(token), self.built_in)
            }
            TokenKind::Quoted => self.declared.uses(&unquote(clause.text(token)), self.built_in),
            _ => Uses::default(),
        }
    }
}
