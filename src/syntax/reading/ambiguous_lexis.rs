//! Settles how quotes and block comments are read when no dialect is set.
//!
//! SWI-Prolog nests comments and the other systems do not, so `/* see src/*.pl */`
//! is closed for GNU Prolog and open for SWI-Prolog.

use std::ops::Range;

use memchr::memmem;

use super::imports::NoImports;
use super::reader::Reader;
use crate::syntax::dialects::{Backslash, BlockComments, Dialect, Lexis, Mark};
use crate::syntax::lexing::{CommentKind, Lexeme, Lexer, chars};

pub struct ChosenLexis {
    pub lexis: Lexis,
    /// The stretches of whole clauses, in order, that parse both with nested comments and
    /// without, but differently.
    disputed: Vec<Range<usize>>,
}

impl ChosenLexis {
    pub fn decide(source: &str, lexis: Lexis) -> Self {
        let lexis = decide_quotes(source, lexis);
        let [nested, flat] = [BlockComments::Nested, BlockComments::Flat]
            .map(|comments| Lexis { comments, ..lexis });
        let undisputed = |lexis: Lexis| Self { lexis, disputed: Vec::new() };
        if lexis.dialect != Dialect::Auto || !has_two_openers_in_a_row(source) {
            return undisputed(lexis);
        }
        let inner_openers = comments_with_openers(source, flat);
        if inner_openers.is_empty() {
            return undisputed(lexis);
        }
        let (nested_ends, nested_errors) = ends_and_errors(source, nested);
        let (flat_ends, flat_errors) = ends_and_errors(source, flat);
        if flat_errors < nested_errors {
            return undisputed(flat);
        }
        if flat_errors > 0 && nested_errors == 0 {
            return undisputed(nested);
        }
        let mut agreed = nested_ends;
        agreed.retain(|end| flat_ends.binary_search(end).is_ok());
        let stretch = |offset: usize| {
            let next = agreed.partition_point(|&end| end <= offset);
            let start = next.checked_sub(1).map_or(0, |previous| agreed[previous]);
            start..agreed.get(next).copied().unwrap_or(source.len())
        };
        Self { lexis: nested, disputed: inner_openers.into_iter().map(stretch).collect() }
    }

    /// Whether the item whose gap starts at `offset` must stay as written.
    pub fn disputes(&self, offset: usize) -> bool {
        let next = self.disputed.partition_point(|stretch| stretch.end <= offset);
        self.disputed.get(next).is_some_and(|stretch| stretch.contains(&offset))
    }
}

/// Another way to read quotes, if the whole text parses that way and not under `lexis`.
fn decide_quotes(source: &str, lexis: Lexis) -> Lexis {
    let works = |lexis: Lexis| items(source, lexis).all(|(_, is_readable)| is_readable);
    // The other way mostly fails early, so it is cheaper to try it first.
    other_ways(source, lexis).find(|&other| works(other)).filter(|_| !works(lexis)).unwrap_or(lexis)
}

/// The ways to read quotes that the dialect leaves open and the text has a sign of.
fn other_ways(source: &str, lexis: Lexis) -> impl Iterator<Item = Lexis> {
    use Dialect::{Auto, Ciao, Sicstus, Xsb, Yap};
    let text = source.as_bytes();
    let ends_old_atom = |at: usize| {
        matches!(text[..at].last(), Some(b'\'' | b'/')) && text.get(at + 2) != Some(&b'\'')
    };
    let starts_operator =
        |at: usize| matches!(text[at..], [_, b'<' | b'=' | b'@', b' ' | b')', ..]);
    // Such text is on one line, so the `'\`'` of other systems is no sign of it.
    let ends_raw_text = |at: usize| {
        let mut line = text[..at].iter().rev().take_while(|&&byte| byte != b'\n');
        text[..at].ends_with(b"\\") && line.any(|&byte| byte == b'`')
    };
    let back_quotes = || memchr::memchr_iter(b'`', text);
    let opens_quote = |at: usize| source[at..].starts_with(|c| chars::closing_quote(c).is_some());
    let dialect = lexis.dialect;
    [
        // Code from before escapes has atoms like `'\'`.
        (matches!(dialect, Auto | Xsb) && memmem::find_iter(text, br"\'").any(ends_old_atom))
            .then_some(Lexis { backslash: Backslash::Ordinary, ..lexis }),
        // ECLiPSe has operators like `` `< ``.
        (dialect == Auto && back_quotes().any(starts_operator))
            .then(|| Lexis::new(Dialect::Eclipse, lexis.letters)),
        // GNU Prolog has no escapes between back quotes.
        (dialect == Auto && back_quotes().any(ends_raw_text))
            .then_some(Lexis { back_quote: Mark::RawQuote, ..lexis }),
        // In these systems a back quote is a symbol in some versions or modes.
        (matches!(dialect, Ciao | Sicstus | Xsb | Yap) && back_quotes().next().is_some())
            .then_some(Lexis { back_quote: Mark::Symbol, ..lexis }),
        // Before SWI-Prolog 10, `«` could be an operator. In UTF-8 every such mark starts
        // with one of these two bytes.
        (lexis.unicode_quotes != Mark::Symbol
            && memchr::memchr2_iter(0xC2, 0xE2, text).any(opens_quote))
        .then_some(Lexis { unicode_quotes: Mark::Symbol, ..lexis }),
    ]
    .into_iter()
    .flatten()
}

/// Whether some `/*` follows another with no `*/` between. It quickly rules out most files.
fn has_two_openers_in_a_row(source: &str) -> bool {
    let bytes = source.as_bytes();
    let mut openers = memmem::find_iter(bytes, b"/*");
    let Some(mut previous) = openers.next() else { return false };
    openers.any(|opener| {
        let between = &bytes[std::mem::replace(&mut previous, opener) + 2..opener];
        memmem::find(between, b"*/").is_none()
    })
}

fn comments_with_openers(source: &str, flat: Lexis) -> Vec<usize> {
    let with_opener = |lexeme: Lexeme| match lexeme {
        Lexeme::Comment(comment)
            if matches!(comment.kind, CommentKind::Block | CommentKind::LongBlock) =>
        {
            source[comment.span()][2..].contains("/*").then_some(comment.span().start)
        }
        _ => None,
    };
    Lexer::new(source, flat).filter_map(with_opener).collect()
}

/// Where the items end, and how many bytes cannot be read.
fn ends_and_errors(source: &str, lexis: Lexis) -> (Vec<usize>, usize) {
    let (mut ends, mut unreadable) = (Vec::new(), 0);
    for (span, is_readable) in items(source, lexis) {
        ends.push(span.end);
        unreadable += if is_readable { 0 } else { span.len() };
    }
    (ends, unreadable)
}

/// The place of each item, and whether it can be read.
fn items(source: &str, lexis: Lexis) -> impl Iterator<Item = (Range<usize>, bool)> {
    Reader::new(source, lexis, &[], &NoImports).map(|item| {
        // A stray `*/` passes for an operator all too easily.
        let has_stray_closer = item.clause.guesses().any(|it| source[it.span()].contains("*/"));
        (item.clause.span.clone(), !item.is_broken() && !has_stray_closer)
    })
}
