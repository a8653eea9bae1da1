//! Every key of `formatter.toml`, described once for `--print-config`, the schema
//! and the manual page.

use serde_json::{Value, json};

use super::parse::{Config, LIMITS};
use super::version;
use crate::keys::{STYLE_KEYS, Values};
use crate::lint::{LintSettings, Rule};
use crate::named_enum::NamedEnum;

pub const ABOUT_LINT: &str =
    "For `plfmt --lint`. With this table the editor shows the same findings.";

/// The margin of a `formatter.toml` that plfmt writes.
pub const WIDTH: usize = 80;

pub enum Accepts {
    One(&'static Values),
    Text,
    Strings,
    Rules,
}

pub struct Setting {
    pub name: &'static str,
    pub about: String,
    pub accepts: Accepts,
    pub value: Value,
}

impl Setting {
    fn new(name: &'static str, about: &str, accepts: Accepts, value: Value) -> Self {
        Self { name, about: about.to_owned(), accepts, value }
    }

    /// The keys above the `[lint]` line.
    pub fn at_top(config: &Config) -> Vec<Self> {
        let style = STYLE_KEYS.iter().map(|key| {
            let about = format!("{}: {}.", key.about, key.values.describe());
            let value = match (&key.values, (key.get)(&config.options)) {
                (Values::Numbers(_), number) => json!(number),
                (Values::Names { names, .. }, index) => json!(names[index]),
            };
            Self::new(key.name, &about, Accepts::One(&key.values), value)
        });
        let lists = [
            (
                "operators",
                "Operators that the code does not declare, like \"op(700, xfx, ===>)\".",
                config.options.operators.iter().map(ToString::to_string).collect(),
            ),
            (
                "exclude",
                "What a walk leaves out: gitignore patterns, relative to this file.",
                json!(config.exclude),
            ),
            (
                "extensions",
                "The extensions that a walk takes. Add \"md\" for the Prolog blocks of Markdown.",
                json!(config.extensions),
            ),
        ];
        let lists = lists.map(|(name, about, list)| Self::new(name, about, Accepts::Strings, list));
        let required_version = Self::new(
            version::KEY,
            "The releases of plfmt that may format this project, like \"0.5.0\" or \">=0.5\".",
            Accepts::Text,
            json!(config.required_version),
        );
        style.chain(lists).chain([required_version]).collect()
    }

    pub fn of_lint(lint: &LintSettings) -> Vec<Self> {
        let rules = |name, about, rules: &[Rule]| {
            Self::new(name, about, Accepts::Rules, rules.iter().map(|rule| rule.name()).collect())
        };
        let limit =
            |name, about, limit| Self::new(name, about, Accepts::One(&LIMITS), json!(limit));
        vec![
            rules("select", "Rules to run beside the default ones, or [\"all\"].", &lint.select),
            rules("ignore", "Rules not to run.", &lint.ignore),
            limit("max_clause_lines", "The limit of long-clause.", lint.max_clause_lines),
            limit("max_arguments", "The limit of many-arguments.", lint.max_arguments),
        ]
    }

    /// The line that sets this key in `formatter.toml`. The value is printed as JSON, since a
    /// JSON string or number is also valid TOML.
    pub fn assignment(&self) -> String {
        self.assignment_with(["[", ", ", "]"])
    }

    /// Like [`Self::assignment`], but a list that is too long for one line has a line for each
    /// item.
    pub fn wrapped_assignment(&self) -> String {
        let line = self.assignment();
        if line.len() <= WIDTH {
            line
        } else {
            self.assignment_with(["[\n    ", ",\n    ", ",\n]"])
        }
    }

    fn assignment_with(&self, [open, separator, close]: [&str; 3]) -> String {
        let Some(items) = self.value.as_array() else {
            return format!("{} = {}", self.name, self.value);
        };
        let items: Vec<_> = items.iter().map(Value::to_string).collect();
        format!("{} = {open}{}{close}", self.name, items.join(separator))
    }
}
