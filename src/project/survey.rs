//! What `--init` learns from reading a text, before any formatting.

use std::collections::BTreeSet;

use crate::format::{Job, Program};
use crate::syntax::{Clause, Effect, Item, Lexis, Operator, file_effects};
use crate::text;

/// A token this wide sets the length of its line, whatever margin its author keeps.
const UNWIELDY_TOKEN: usize = 50;

#[derive(Default)]
pub struct Survey {
    pub clauses: usize,
    pub broken_clauses: usize,
    pub guesses: usize,
    pub guessed_names: BTreeSet<String>,
    pub names_in_broken_clauses: BTreeSet<String>,
    /// The column at which each line of code ends, before any comment.
    pub line_widths: Vec<usize>,
}

impl Survey {
    pub fn of(source: &str, job: Job) -> Self {
        let program = Program::new(source, job);
        let mut reader = program.reader();
        let mut survey = Self::default();
        while let Some(item) = reader.next_item() {
            let clause = reader.clause();
            if matches!(item, Item::Clause) {
                survey.add(clause);
            } else if matches!(item, Item::Broken(_)) {
                survey.broken_clauses += 1;
                let names = clause.tokens.iter().filter(|token| token.kind.is_name());
                let names = names.map(|token| clause.source[token.span()].to_owned());
                survey.names_in_broken_clauses.extend(names);
            }
        }
        survey
    }

    fn add(&mut self, clause: &Clause) {
        self.clauses += 1;
        for guess in clause.guesses() {
            self.guesses += 1;
            self.guessed_names.insert(clause.source[guess.span()].to_owned());
        }
        let widths = clause
            .tokens
            .chunk_by(|_, next| !next.starts_line())
            .filter(|line| line.iter().all(|token| token.span().len() < UNWIELDY_TOKEN))
            .filter_map(|line| Some(text::column_at(clause.source, line.last()?.span().end)));
        self.line_widths.extend(widths);
    }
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
