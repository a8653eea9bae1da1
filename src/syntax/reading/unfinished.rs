//! Reads a text that breaks off where its author is typing.

use super::effects;
use super::reader::Reader;
use crate::syntax::lexing::TokenKind;
use crate::syntax::parsing::Pragma;
use crate::syntax::tree::Clause;

/// The end of a text that is being typed.
pub struct Typed<'s> {
    /// The clause that has no full stop yet. It has no tree, and may have no tokens.
    pub clause: Clause<'s>,
    /// What bears on it from above: directives like `op/3`, and pragmas.
    pub preamble: String,
    /// Whether a term must come next, as after `foo(` or `X is`, rather than an operator or
    /// a closing bracket.
    pub awaits_term: bool,
}

impl<'s> Reader<'s> {
    /// Skips the clauses that are finished.
    pub fn into_typed(mut self) -> Typed<'s> {
        let mut preamble = Vec::new();
        loop {
            let clause = self.skim();
            let comments = clause.comments.iter().map(|comment| clause.comment_text(comment));
            preamble.extend(
                comments
                    .filter(|text| matches!(Pragma::parse(text), Some(Pragma::On | Pragma::Off))),
            );
            if clause.root().is_some_and(|root| !effects::effects(root).is_empty()) {
                preamble.push(&clause.source[clause.span.clone()]);
            }
            let is_finished = clause.tokens.last().is_some_and(|last| {
                last.kind == TokenKind::End || clause.span.end < clause.source.len()
            });
            if !is_finished {
                let preamble = preamble.iter().flat_map(|text| [text, "\n"]).collect();
                return Typed { awaits_term: self.awaits_term(&clause), clause, preamble };
            }
        }
    }

    fn awaits_term(&self, clause: &Clause) -> bool {
        (0..clause.tokens.len()).fold(true, |is_awaited, token| match clause.kind_at(token) {
            TokenKind::Comma | TokenKind::Bar => true,
            kind if kind.is_name() => {
                let uses = self.grammar().uses(clause, token);
                if is_awaited {
                    // In `Kind = table` the word is an atom.
                    uses.prefix.is_some() && (kind == TokenKind::Symbol || token == 1)
                } else {
                    uses.infix.is_some() || uses.postfix.is_none()
                }
            }
            kind => kind.is_opener(),
        })
    }
}
