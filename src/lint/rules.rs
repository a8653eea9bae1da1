//! Which rules run.

pub use crate::syntax::LintRule as Rule;

const ON_BY_DEFAULT: [Rule; 5] = [
    Rule::RepeatWithoutCut,
    Rule::AppendSingleton,
    Rule::DocMismatch,
    Rule::DebugLeftover,
    Rule::LongClause,
];

/// The `[lint]` table of `formatter.toml`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LintSettings {
    /// Rules that run beside the default ones.
    pub select: Vec<Rule>,
    pub ignore: Vec<Rule>,
    pub max_clause_lines: usize,
    pub max_arguments: usize,
}

impl Default for LintSettings {
    fn default() -> Self {
        Self { select: Vec::new(), ignore: Vec::new(), max_clause_lines: 48, max_arguments: 8 }
    }
}

impl LintSettings {
    /// What an editor shows: singleton variables, and the rules of the `[lint]` table if
    /// there is one.
    pub fn for_editor(table: Option<&Self>) -> Self {
        let without_defaults = || Self { ignore: ON_BY_DEFAULT.to_vec(), ..Self::default() };
        let mut settings = table.cloned().unwrap_or_else(without_defaults);
        settings.select.push(Rule::SingletonVariable);
        settings
    }

    pub fn runs(&self, rule: Rule) -> bool {
        (ON_BY_DEFAULT.contains(&rule) || self.select.contains(&rule))
            && !self.ignore.contains(&rule)
    }
}
