//! Syntax errors, and their causes in plain words.

use super::fault::Fault;
use crate::syntax::lexing::{Token, TokenKind};
use crate::syntax::tree::Clause;

/// The most brackets and prefix operators that may be open at once. Indentation
/// makes the output quadratic in this.
pub const MAX_DEPTH: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Another term follows where an operator should.
    MissingOperator,
    MissingFullStop,
    MissingTerm,
    PriorityClash,
    AfterListTail,
    TooDeep,
    Illegal,
    Preprocessor,
    Unclosed,
    UnclosedBracket {
        opener: usize,
    },
    UnopenedBracket,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The index of the token at fault. It may be one past the last.
    pub token: usize,
    pub cause: Cause,
}

impl SyntaxError {
    /// The parser stops at the first symptom. This looks for the cause, which
    /// is often a quote or a bracket somewhere else.
    pub fn diagnose(self, clause: &Clause) -> Self {
        let illegal = || {
            let token = clause.tokens.iter().position(|token| token.kind == TokenKind::Illegal)?;
            let cause =
                if clause.spells(token, "#") { Cause::Preprocessor } else { Cause::Illegal };
            Some(Self { token, cause })
        };
        let cause = match self.cause {
            Cause::TooDeep => return self,
            Cause::MissingOperator if self.follows_fused_stop(clause) => Cause::MissingFullStop,
            cause => cause,
        };
        let first_symptom = Self { cause, ..self };
        runaway_quote(clause, self.token)
            .or_else(illegal)
            .or_else(|| unbalanced(clause))
            .unwrap_or(first_symptom)
    }

    /// Whether the line above ends like `X = +.`, where the full stop is part of an atom.
    fn follows_fused_stop(self, clause: &Clause) -> bool {
        clause.tokens[self.token].starts_line() && has_fused_stop(clause.text(self.token - 1))
    }

    pub fn explain(self, clause: &Clause) -> Fault {
        let index = self.token.min(clause.tokens.len() - 1);
        let token = clause.tokens[index];
        let found = shown(clause.text(index));
        let before = clause.tokens[self.token.saturating_sub(1)].span().end;
        let mut span = token.span();
        let (mut opened, mut cure) = (None, None);
        let message = match self.cause {
            Cause::MissingFullStop => {
                span = before..before;
                let last = clause.text(self.token.saturating_sub(1));
                let hint = if has_fused_stop(last) {
                    format!("; `{}` is one atom", shown(last))
                } else {
                    cure = Some(".");
                    String::new()
                };
                format!("missing full stop at the end of this clause{hint}")
            }
            Cause::MissingOperator => format!("missing comma or operator before `{found}`"),
            Cause::MissingTerm if token.kind == TokenKind::End => {
                "missing term before the full stop".to_owned()
            }
            Cause::MissingTerm => format!("missing term before `{found}`"),
            Cause::PriorityClash if matches!(found, ":-" | "-->" | "=>") => {
                format!("a second `{found}` in one clause; is there a missing full stop before it?")
            }
            Cause::PriorityClash => {
                format!("operator priority clash at `{found}`; add parentheses or a missing comma")
            }
            Cause::AfterListTail => format!("expected `]` after the list's tail, not `{found}`"),
            Cause::TooDeep => format!("term is nested more than {MAX_DEPTH} levels deep"),
            Cause::Preprocessor => "preprocessor line inside a clause".to_owned(),
            Cause::Illegal => {
                format!("illegal character U+{:04X}", found.chars().next().map_or(0, u32::from))
            }
            Cause::Unclosed => {
                span.end = span.start + found.chars().next().map_or(1, char::len_utf8);
                let what = match found.as_bytes().first() {
                    Some(b'/') if clause.text(index).contains("*/") => {
                        "comment (a `/*` inside it opens another)"
                    }
                    Some(b'/') => "comment",
                    Some(b'{') => "quasi quotation",
                    _ => "quote",
                };
                format!("unclosed {what}; the rest of the file is left as written")
            }
            Cause::UnclosedBracket { opener } => {
                opened = Some(clause.tokens[opener].span().start);
                if token.kind.is_closer() {
                    format!("`{found}` does not match the unclosed `{}`", clause.text(opener))
                } else {
                    format!("unclosed `{}`", clause.text(opener))
                }
            }
            Cause::UnopenedBracket => format!("`{found}` closes no bracket"),
        };
        Fault::new(span, message).opened_at(opened).suggesting(cure)
    }
}

fn has_fused_stop(token: &str) -> bool {
    token.len() > 1 && token.ends_with('.')
}

/// Enough of a token to recognise it.
pub fn shown(token: &str) -> &str {
    let line = token.lines().next().unwrap_or(token);
    &line[..line.floor_char_boundary(40)]
}

/// Finds a quote that lacks its partner. Either it is never closed, or the opener of a
/// later text closes it. The sign of that is a text over several lines, which takes in the
/// end of a clause or is where the parser `stopped`.
fn runaway_quote(clause: &Clause, stopped: usize) -> Option<SyntaxError> {
    let line_ends = |index: usize| {
        let is_quoted = matches!(clause.kind_at(index), TokenKind::Quoted | TokenKind::Text);
        let text = Some(clause.text(index)).filter(|text| is_quoted && !text.starts_with('{'));
        let lines = text.unwrap_or("").lines();
        lines.clone().map(str::trim_end).zip(lines.skip(1))
    };
    let spills = |index: usize| {
        line_ends(index).any(|(line, _)| !line.ends_with('\\') && !line.ends_with("\\c"))
    };
    let runs_on = |&index: &usize| {
        clause.kind_at(index) == TokenKind::Unclosed
            || line_ends(index)
                .any(|(line, next)| line.ends_with('.') && !next.starts_with([' ', '\t']))
            || (index..=index + 1).contains(&stopped) && spills(index)
    };
    let last = (0..clause.tokens.len()).find(runs_on)?;
    // After the mistake, text and code have changed places. It is nearest to the first such text.
    let token = (stopped..last).find(|&index| spills(index)).unwrap_or(last);
    Some(SyntaxError { token, cause: Cause::Unclosed })
}

fn unbalanced(clause: &Clause) -> Option<SyntaxError> {
    let mut open = Vec::new();
    for (token, Token { kind, .. }) in clause.tokens.iter().enumerate() {
        if kind.is_opener() {
            open.push(token);
        } else if kind.is_closer() {
            let cause = match open.pop() {
                None => Cause::UnopenedBracket,
                Some(opener) if clause.tokens[opener].kind.closer() == *kind => continue,
                Some(opener) => Cause::UnclosedBracket { opener },
            };
            return Some(SyntaxError { token, cause });
        }
    }
    let cause = Cause::UnclosedBracket { opener: open.pop()? };
    Some(SyntaxError { token: clause.tokens.len() - 1, cause })
}
