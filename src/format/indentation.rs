//! The column in which a line should start, while its clause is still being typed.
//!
//! It has no rules of layout. It finishes the clause, formats that, and reads the column:
//!
//! ```prolog
//! sign(X, S) :-        sign(X, S) :-
//!     (   X < 0,           (   X < 0,
//!                              x           % column 8
//!                          ;   x
//!                          ).
//! ```

use super::completion::{Completion, TERM};
use super::{Job, LONGEST_TEXT, Program};
use crate::options::Options;
use crate::syntax::{Clause, Letters, Lexer, Lexis, NoImports, Pragma, Token, TokenKind, Typed};
use crate::text;

/// The line in question starts in this column before formatting. If it still does afterwards,
/// the clause was left as written, and there is no answer.
const UNPLACED: usize = 1000;

/// How a line should start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indentation {
    /// Its first token belongs in this column.
    Column(usize),
    /// It goes on with quoted text, so any blank at its start is a part of that text.
    Quoted,
}

/// The indentation of the line that starts at the offset `line_start`, which may be empty.
///
/// It is `None` inside a comment, where formatting is off, and after a syntax error in the
/// clause.
pub fn indentation_at(source: &str, line_start: usize, options: &Options) -> Option<Indentation> {
    indentation(source, line_start, Job { options, letters: Letters::Unicode, imports: &NoImports })
}

/// [`indentation_at`] for a text that may import operators.
pub fn indentation(source: &str, line_start: usize, job: Job) -> Option<Indentation> {
    let (above, below) = source.split_at_checked(line_start)?;
    if source.len() > LONGEST_TEXT / 2 {
        return None;
    }
    let program = Program::new(above, job);
    let Typed { clause, preamble, awaits_term } = program.reader().into_typed();
    match clause.tokens.last() {
        None => return (!is_switched_off(&preamble)).then_some(Indentation::Column(0)),
        Some(last) if last.kind == TokenKind::Unclosed => {
            return keeps_blanks(&clause.source[last.span()]).then_some(Indentation::Quoted);
        }
        Some(_) if clause.pragmas().any(|pragma| pragma == Pragma::Skip) => return None,
        Some(_) => {}
    }
    let line = below.split(['\n', '\r']).next().unwrap_or(below);
    let lead = if awaits_term { Some(TERM) } else { lead_of(line, clause.lexis) };
    let from = |first| Unfinished::new(&preamble, &clause, first, lead, job)?.column();
    // If a full stop was lost above, the clause really starts at the last head.
    from(0).or_else(|| from(last_head(&clause)?)).map(Indentation::Column)
}

/// Whether blanks after this unclosed token would be data. They are not in a comment, nor
/// after the escape `\c`, which skips them.
fn keeps_blanks(unclosed: &str) -> bool {
    let is_escape =
        |before: &str| before.bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 1;
    !unclosed.starts_with("/*") && !unclosed.trim_end().strip_suffix('c').is_some_and(is_escape)
}

fn is_switched_off(preamble: &str) -> bool {
    preamble.lines().rev().find_map(Pragma::parse) == Some(Pragma::Off)
}

/// The operator or closing bracket that `line` starts with.
fn lead_of(line: &str, lexis: Lexis) -> Option<&str> {
    let token = Lexer::new(line, lexis).tokens().next()?;
    let follows_term =
        token.kind.is_name() || token.kind.is_closer() || token.kind == TokenKind::Bar;
    follows_term.then(|| &line[token.span()])
}

/// The last name in column 0, but for the clause's first token.
fn last_head(clause: &Clause) -> Option<usize> {
    (1..clause.tokens.len()).rfind(|&index| {
        let token = clause.tokens[index];
        token.kind.is_name() && clause.source[..token.span().start].ends_with('\n')
    })
}

/// A clause up to the first token of the line in question.
struct Unfinished<'d> {
    text: String,
    /// Where the tokens of `text` are, as [`columns`] counts them.
    typed: Vec<usize>,
    /// The term that the line's first token needs after it, if it is an operator.
    operand: &'static str,
    completion: Completion,
    lexis: Lexis,
    job: Job<'d>,
}

/// What formatting made of the clause with one completion.
struct Attempt {
    column: usize,
    /// How many of the tokens above it changed their column.
    moved: usize,
}

impl<'d> Unfinished<'d> {
    /// The clause is taken from its token `first`. With no `lead`, the line is taken to
    /// close a bracket, since `;` and `->` go where the closer does.
    fn new(
        preamble: &str,
        clause: &Clause,
        first: usize,
        lead: Option<&str>,
        job: Job<'d>,
    ) -> Option<Self> {
        let (mut completion, lexis) = (Completion::default(), clause.lexis);
        for (index, token) in clause.tokens.iter().enumerate().skip(first) {
            completion.push(token.kind, clause.text(index), token.is_glued());
        }
        let lead = lead.or(completion.next_closer())?;
        let kind = Lexer::new(lead, lexis).tokens().next()?.kind;
        completion.push(kind, lead, false);
        let operand = if lead == TERM || kind.is_closer() { "" } else { TERM };
        // The comment keeps the line break, though the short completion would fit above.
        let above = &clause.source[clause.tokens[first].span().start..];
        let blanks = " ".repeat(UNPLACED);
        let text = format!("{preamble}{above}{blanks}%\n{blanks}{lead}");
        Some(Self { typed: columns(&text, lexis), text, operand, completion, lexis, job })
    }

    /// The author's spacing shows what a bracket is meant to hold: `(   a,` starts a
    /// condition, and `( a,` does not. So the completion that moves least is believed.
    fn column(&self) -> Option<usize> {
        let mut best = (self.attempt(&self.completion)?, self.completion.clone());
        for bracket in self.completion.innermost() {
            for variant in best.1.variants(bracket) {
                if best.0.moved > 0
                    && let Some(attempt) = self.attempt(&variant)
                    && attempt.moved < best.0.moved
                {
                    best = (attempt, variant);
                }
            }
        }
        Some(best.0.column)
    }

    fn attempt(&self, completion: &Completion) -> Option<Attempt> {
        let finished = format!("{} {}{}", self.text, self.operand, completion.text());
        let formatted = columns(&Program::new(&finished, self.job).format().text, self.lexis);
        let (_, above) = self.typed.split_last()?;
        let column = *formatted.get(above.len())?;
        let moved = above.iter().zip(&formatted).filter(|(old, new)| old != new).count();
        (column < UNPLACED).then_some(Attempt { column, moved })
    }
}

/// The column of each token but `(`, which formatting may add.
fn columns(source: &str, lexis: Lexis) -> Vec<usize> {
    let is_counted = |token: &Token| token.kind != TokenKind::Open;
    let tokens = Lexer::new(source, lexis).tokens().filter(is_counted);
    let (mut offset, mut column) = (0, 0);
    let column_of = |token: Token| {
        let passed = &source[offset..token.span().start];
        offset = token.span().start;
        column = match passed.rsplit_once('\n') {
            Some((_, last_line)) => text::advance(0, last_line),
            None => text::advance(column, passed),
        };
        column
    };
    tokens.map(column_of).collect()
}
