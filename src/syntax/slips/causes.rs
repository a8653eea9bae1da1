//! Finds the typing mistake behind a syntax error. The parser's own message would name only a
//! symptom.

use super::errors::Suspect;
use super::run_on;
use super::spellings::{Slot, Spelling};
use crate::syntax::lexing::{Comment, CommentKind, Lexeme, Lexer, TokenKind};
use crate::syntax::parsing::{Cause, Fault, SyntaxError};
use crate::syntax::tree::is_neck;
use crate::syntax::tree::nesting::{Enclosure, enclosure, peers_before};

impl Suspect<'_, '_> {
    pub fn cause_of(&self, error: SyntaxError) -> Option<Fault> {
        self.percent_for_mod(error)
            .or_else(|| self.foreign_comment_behind(error))
            .or_else(|| self.foreign_spelling(error))
            .or_else(|| run_on::behind_error(self.clause, error))
            .or_else(|| self.comma_before_neck(error))
            .or_else(|| Some(self.lost_sign(self.after_lost_sign(error)?)))
    }

    /// Finds another language's operator at the error or right before it, as in `X != Y`,
    /// `a || b` or `!goal`.
    fn foreign_spelling(&self, error: SyntaxError) -> Option<Fault> {
        use Cause::{MissingOperator, MissingTerm, PriorityClash};
        if !matches!(error.cause, MissingOperator | MissingTerm | PriorityClash) {
            return None;
        }
        let clause = self.clause;
        (error.token.saturating_sub(2)..=error.token).find_map(|token| {
            let (spelling, tokens) = Spelling::at(clause, token, Slot::Goal)?;
            let is_at_fault = match spelling.typed {
                // `! goal`, with a blank, is a cut that lacks its comma.
                "!" => tokens.end == error.token && clause.tokens[error.token].is_glued(),
                // `=>` is also a neck, so it need not be a mistyped `>=`.
                "=>" => false,
                typed => tokens.end >= error.token && !self.grammar.declared.has(typed),
            };
            is_at_fault.then(|| spelling.fault(clause, token))
        })
    }

    /// In `D is N % 10,` the `%` was meant as `mod`, and hides the rest of the line.
    fn percent_for_mod(&self, error: SyntaxError) -> Option<Fault> {
        use TokenKind::{Close, Number, Variable};
        let clause = self.clause;
        let culprit = self.after_lost_sign(error).unwrap_or(error.token);
        let is_remainder = |comment: &&Comment| {
            let next = comment.next_token as usize;
            comment.kind == CommentKind::Line
                && !comment.starts_line()
                && (next == culprit || matches!(error.cause, Cause::UnclosedBracket { .. }))
                && matches!(clause.kind_at(next - 1), Variable | Number | Close)
                && self.reads_as_divisor(&clause.comment_text(comment)[1..])
        };
        let comment = clause.inner_comments().iter().find(is_remainder)?;
        let percent = comment.span().start..comment.span().start + 1;
        let message = "`%` starts a comment; for a remainder, write `mod`";
        Some(Fault::new(percent, message.to_owned()).suggesting(["mod"]))
    }

    /// Whether `text` starts like `10,`, `M =:= 0` or `(N + 1)`, and not like prose.
    fn reads_as_divisor(&self, text: &str) -> bool {
        use TokenKind::{Close, Comma, End, Number, Symbol, Variable};
        let text = text.trim_start_matches([' ', '(', '-']);
        let mut lexer = Lexer::new(text, self.vocabulary.lexis);
        let (Some(Lexeme::Token(first)), Some(Lexeme::Token(second))) =
            (lexer.next(), lexer.next())
        else {
            return false;
        };
        let goes_on = match second.kind {
            Comma | End | Close => lexer.next().is_none() || first.span().len() <= 3,
            Symbol => text[second.span()].contains(['=', '<', '>', '+', '*', '^']),
            _ => &text[second.span()] == "is",
        };
        matches!(first.kind, Number | Variable) && goes_on
    }

    /// Finds a comma between a head and its neck, as in `happy(X), :- rich(X).`
    fn comma_before_neck(&self, error: SyntaxError) -> Option<Fault> {
        let clause = self.clause;
        let comma = clause.end_of_call(0).filter(|&end| end + 1 == error.token)?;
        let is_slip = error.cause == Cause::PriorityClash
            && clause.spells(comma, ",")
            && clause.spells(error.token, ":-");
        let message = "a comma between the head and its `:-`; remove it";
        is_slip.then(|| Fault::at(clause, comma, message).suggesting([""]))
    }

    /// If the error is that two terms have no punctuation or operator between them, returns the
    /// first token of the second. After a lost full stop, the parser may fail only at the neck
    /// of the next clause.
    fn after_lost_sign(&self, error: SyntaxError) -> Option<usize> {
        let clause = self.clause;
        match error.cause {
            Cause::MissingOperator => Some(error.token),
            Cause::PriorityClash if is_neck(clause.text(error.token)) => {
                let mut line = [error.token].into_iter().chain(peers_before(clause, error.token));
                line.find(|&token| clause.tokens[token].starts_line()).filter(|&first| {
                    enclosure(clause, first) == Enclosure::Clause && self.follows_operand(first)
                })
            }
            _ => None,
        }
    }
}
