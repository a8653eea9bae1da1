//! Writes settings as a commented `formatter.toml`.

use super::config::Config;
use super::keys::STYLE_KEYS;
use crate::choice::Choice;
use crate::lint::Rule;

const WIDTH: usize = 80;

pub fn to_toml(config: &Config) -> String {
    let mut out = String::new();
    for key in &STYLE_KEYS {
        let about = format!("{}: {}.", key.about, key.values.describe());
        out += &entry(&about, key.name, &key.values.show((key.get)(&config.options)));
    }
    let operators = list(config.options.operators.iter().map(ToString::to_string));
    out += &entry(
        "Operators that the code does not declare, like \"op(700, xfx, ===>)\".",
        "operators",
        &operators,
    );
    let exclude = list(&config.exclude);
    out += &entry(
        "What a walk leaves out: gitignore patterns, relative to this file.",
        "exclude",
        &exclude,
    );
    out += &entry(
        "The extensions that a walk takes for Prolog.",
        "extensions",
        &list(&config.extensions),
    );

    // The mere presence of the table has an effect, so without one it is a comment.
    let off = if config.lint.is_some() { "" } else { "# " };
    let lint = config.lint.clone().unwrap_or_default();
    let names = |rules: &[Rule]| list(rules.iter().map(|rule| rule.name()));
    out += &comment("For `plfmt --lint`. With this table the language server lints too.");
    out += &format!("{off}[lint]\n\n");
    for (about, key, value) in [
        ("Rules to run beside the default ones, or [\"all\"].", "select", names(&lint.select)),
        ("Rules not to run.", "ignore", names(&lint.ignore)),
        ("The limit of long-clause.", "max_clause_lines", lint.max_clause_lines.to_string()),
        ("The limit of many-arguments.", "max_arguments", lint.max_arguments.to_string()),
    ] {
        out += &entry(about, &format!("{off}{key}"), &value);
    }
    out.pop();
    out
}

fn entry(about: &str, key: &str, value: &str) -> String {
    format!("{}{key} = {value}\n\n", comment(about))
}

fn comment(text: &str) -> String {
    let mut lines = vec!["#".to_owned()];
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= WIDTH => line.extend([" ", word]),
            _ => lines.push(format!("# {word}")),
        }
    }
    lines.join("\n") + "\n"
}

/// A JSON string is also a TOML string.
fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted: Vec<_> =
        items.into_iter().map(|item| serde_json::Value::from(item.as_ref()).to_string()).collect();
    format!("[{}]", quoted.join(", "))
}
