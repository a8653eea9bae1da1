//! Parses a clause that needs operators which its file does not declare or import.

use super::chr;
use super::error::{Cause, SyntaxError};
use super::grammar::{Grammar, UnknownAtoms};
use super::parser::{self, Outcome};
use crate::syntax::dialects::{STANDARD_TABLE, WITH_CHR, WITH_SCASP, known_operators};
use crate::syntax::tree::{Clause, Node};

/// Tries the built-in tables and then guesses, on a clause that `own` failed to
/// read with the error `furthest`. The error is that of the attempt that got furthest.
pub fn parse_with_unseen_operators(
    clause: &mut Clause,
    own: Grammar,
    mut furthest: SyntaxError,
    scratch: &mut Vec<Node>,
) -> Result<(), SyntaxError> {
    clause.needs_unseen_operators = true;
    let is_chr = (0..clause.tokens.len()).any(|token| chr::may_need_operators(clause.text(token)));
    let tables = is_chr
        .then_some(&WITH_CHR)
        .into_iter()
        .chain(clause.spells(0, "#").then_some(&WITH_SCASP))
        .chain(known_operators::fallbacks(own.likely_dialect));
    let known = tables.clone().map(|table| (table, UnknownAtoms::AreOperands));
    // The standard table comes last, in case the others misread a name that is the file's own.
    let guessed =
        tables.chain([&STANDARD_TABLE]).map(|table| (table, UnknownAtoms::MayBeOperators));
    let mut first_to_parse = None;
    for (built_in, unknown_atoms) in known.chain(guessed) {
        if furthest.cause == Cause::TooDeep {
            break;
        }
        let grammar = Grammar { built_in, unknown_atoms, ..own };
        let error = match parser::parse(clause, grammar, scratch) {
            Outcome::Parsed => {
                // An earlier grammar parsed too, and only line breaks spoke against it. Use
                // its tree, since formatting changes line breaks and must not change the
                // tree.
                if let Some(first) = first_to_parse {
                    clause.forget_parse();
                    parser::parse(clause, first, scratch);
                }
                clause.mark_tight_arrows_as_guessed();
                return Ok(());
            }
            Outcome::FarFetched(error) => {
                first_to_parse.get_or_insert(grammar);
                clause.forget_parse();
                error
            }
            Outcome::Failed(error) => error,
        };
        if error.token > furthest.token {
            furthest = error;
        }
    }
    Err(furthest)
}
