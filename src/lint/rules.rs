//! The rules, and which of them run.

use crate::choice::choice;

choice! {
    /// A guideline that can be checked.
    pub enum Rule {
        RepeatWithoutCut = "repeat-without-cut",
        AppendSingleton = "append-singleton",
        DocMismatch = "doc-mismatch",
        DebugLeftover = "debug-leftover",
        LongClause = "long-clause",
        FinalCut = "final-cut",
        LongLine = "long-line",
        ManyArguments = "many-arguments",
        MissingDoc = "missing-doc",
        MissingHeader = "missing-header",
        CamelCase = "camel-case",
        VariableStyle = "variable-style",
        DigitForWord = "digit-for-word",
        NumberWord = "number-word",
        VagueAuxiliary = "vague-auxiliary",
        ListPlural = "list-plural",
        Reminder = "reminder",
    }
}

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
    pub(super) fn runs(&self, rule: Rule) -> bool {
        (ON_BY_DEFAULT.contains(&rule) || self.select.contains(&rule))
            && !self.ignore.contains(&rule)
    }
}
