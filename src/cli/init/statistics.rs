//! What `--init` learns from reading a text, before any formatting.

use rustc_hash::FxHashMap;

use crate::format::{Job, Program};
use crate::syntax::{Clause, Effect, Lexis, Operator, Token, file_effects};
use crate::text;

/// A line with a token this wide, like a long string, says nothing of its author's margin.
const UNWIELDY_TOKEN: usize = 50;

#[derive(Default)]
pub struct Statistics {
    pub clauses: usize,
    pub trouble: Trouble,
    /// For each name in the text, how many broken clauses it is in, and how often it was
    /// guessed to be an operator.
    pub names: FxHashMap<String, Trouble>,
    /// The column at which each line of code ends, before any comment.
    pub line_widths: Vec<usize>,
}

/// What went wrong in reading. In the ordering, one broken clause is worse than any number
/// of guesses.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trouble {
    pub broken_clauses: usize,
    pub guesses: usize,
}

impl Statistics {
    pub fn of(source: &str, job: Job) -> Self {
        let program = Program::new(source, job);
        let mut statistics = Self::default();
        let mut names: FxHashMap<&str, Trouble> = FxHashMap::default();
        for item in program.reader() {
            let clause = &item.clause;
            let name = |token: &Token| clause.source[token.span()].trim_matches('\'');
            let broken = usize::from(item.is_broken());
            statistics.trouble.broken_clauses += broken;
            for token in clause.tokens.iter().filter(|token| token.kind.is_name()) {
                names.entry(name(token)).or_default().broken_clauses += broken;
            }
            if clause.root().is_some() {
                statistics.clauses += 1;
                statistics.line_widths.extend(line_widths(clause));
                for guess in clause.guesses() {
                    statistics.trouble.guesses += 1;
                    names.entry(name(guess)).or_default().guesses += 1;
                }
            }
        }
        statistics.names = names.into_iter().map(|(name, part)| (name.to_owned(), part)).collect();
        statistics
    }
}

fn line_widths(clause: &Clause) -> impl Iterator<Item = usize> {
    clause
        .tokens
        .chunk_by(|_, next| !next.starts_line())
        .filter(|line| line.iter().all(|token| token.span().len() < UNWIELDY_TOKEN))
        .filter_map(|line| Some(text::column_at(clause.source, line.last()?.span().end)))
}

pub fn declared_operators(source: &str, job: Job) -> Vec<Operator> {
    let lexis = Lexis::new(job.options.dialect, job.letters);
    let effects = file_effects(source.trim_start_matches('\u{feff}'), lexis).into_iter();
    let operator = |effect| match effect {
        Effect::Operator(operator, _) => Some(operator),
        _ => None,
    };
    effects.filter_map(operator).collect()
}
