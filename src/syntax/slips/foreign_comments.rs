//! Another language's comments: `// note`, `# note` and `-- note`.

use super::errors::Suspect;
use crate::syntax::lexing::TokenKind;
use crate::syntax::parsing::{Cause, Fault, SyntaxError};

impl Suspect<'_, '_> {
    /// Finds such a comment at `token`. It is recognised by where it stands, or by the prose
    /// after its `//`, `#` or `--`. `depth` is the number of brackets that are open there.
    pub(super) fn foreign_comment(&self, token: usize, depth: usize) -> Option<Fault> {
        let clause = self.clause;
        // In `a.// why` the full stop and the mark are one atom.
        if depth == 0 && matches!(clause.text(token), ".//" | ".#") && self.follows_operand(token) {
            return Some(self.comment_fault(token, &clause.text(token)[1..]));
        }
        let mark = self.mark_at(token)?;
        let is_word =
            |at: usize| matches!(clause.kind_at(at), TokenKind::Word | TokenKind::Variable);
        let is_comment = if token == 0 {
            let is_directive = mark == "#" && self.is_hash_directive();
            let is_term = clause.is_glued(1, TokenKind::Open) || self.is_operator(1) && !is_word(1);
            !is_directive && !is_term
        } else if self.follows_operand(token) && !self.is_broken() {
            false
        } else {
            // The rest of `don't` is read as quoted text.
            let is_contraction = [TokenKind::Quoted, TokenKind::Unclosed]
                .iter()
                .any(|&it| clause.is_glued(token + 2, it));
            let is_prose = is_word(token + 1)
                && (is_contraction
                    || is_word(token + 2)
                        && !self.is_operator(token + 2)
                        && !(self.follows_operand(token)
                            && clause.tokens[token + 2].starts_line()));
            let hides_goal = depth == 0
                && clause.tokens[token].starts_line()
                && self.has_blank_after(token)
                && clause.kind_at(token + 1) == TokenKind::Word
                && !self.follows_operand(token);
            !clause.is_directive() && (is_prose || hides_goal)
        };
        is_comment.then(|| self.comment_fault(token, mark))
    }

    /// Finds such a comment that is not prose, as in `a, // 2 = second`. It is recognised by a
    /// syntax error on its line or right below, and by a `//`, `#` or `--` that has no left
    /// operand.
    pub(super) fn foreign_comment_behind(&self, error: SyntaxError) -> Option<Fault> {
        match error.cause {
            Cause::UnclosedBracket { opener } => self.foreign_comment_near(opener),
            _ => self.foreign_comment_near(error.token),
        }
    }

    /// Such a comment that ends with, or right before, the token `culprit`.
    pub(super) fn foreign_comment_near(&self, culprit: usize) -> Option<Fault> {
        let clause = self.clause;
        let line_start = (0..culprit).rfind(|&at| clause.tokens[at].starts_line()).unwrap_or(0);
        (line_start.max(1)..culprit).find_map(|token| {
            let mark = self.mark_at(token)?;
            (self.has_blank_after(token) && !self.follows_operand(token))
                .then(|| self.comment_fault(token, mark))
        })
    }

    fn mark_at(&self, token: usize) -> Option<&'static str> {
        let text = self.clause.text(token);
        let mark = ["//", "#", "--"].into_iter().find(|mark| text.starts_with(mark))?;
        // A ruler like `//=====` starts a comment too, but `#=` and `-->` do not.
        let is_mark = text == mark
            || text.len() > 3 && !text.ends_with('>')
            || text.trim_matches(['/', '#', '-']).is_empty();
        let is_apart = token == 0 || !self.clause.tokens[token].is_glued();
        (is_mark && is_apart && !self.grammar.declared.has_own_prefix(text)).then_some(mark)
    }

    fn has_blank_after(&self, token: usize) -> bool {
        self.clause.tokens.get(token + 1).is_none_or(|next| !next.is_glued())
    }

    fn comment_fault(&self, token: usize, mark: &str) -> Fault {
        let message = format!("`{mark}` does not start a comment in Prolog; write `%`");
        let text = self.clause.text(token).replacen(mark, "%", 1).replacen(".%", ". %", 1);
        Fault::at(self.clause, token, &message).respelled(&*text)
    }

    /// Whether the leading `#` starts a directive of s(CASP) or an answer-set program, like
    /// `#show p/1.` A comment like `#note` has no full stop, so it runs into the clause below.
    /// A directive that has lost its full stop does that too, but it has a term after its
    /// keyword.
    fn is_hash_directive(&self) -> bool {
        let clause = self.clause;
        let is_keyword = clause.kind_at(1) == TokenKind::Word
            && matches!(
                clause.text(1),
                "pred" | "show" | "abducible" | "table" | "include" | "compute"
            );
        let next_line = (2..clause.tokens.len()).find(|&token| clause.tokens[token].starts_line());
        let has_term = (2..next_line.unwrap_or(2)).any(|token| {
            clause.is_glued(token, TokenKind::Open) || matches!(clause.text(token), "/" | "::")
        });
        let runs_on = next_line.map_or(self.is_broken() && !is_keyword, |token| {
            clause.kind_at(token) == TokenKind::Word && self.follows_operand(token)
        });
        is_keyword && has_term || (is_keyword || !self.has_blank_after(0)) && !runs_on
    }
}
