//! Reads one `formatter.toml`.

use std::ops::Range;
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{unquoted, version};
use crate::diagnostic::Diagnostic;
use crate::keys::{STYLE_KEYS, Values};
use crate::lint::{LintSettings, Rule};
use crate::named_enum::{NamedEnum, nearest};
use crate::options::Options;
use crate::text::Locator;

const OTHER_KEYS: [&str; 5] = ["operators", "exclude", "extensions", version::KEY, "lint"];
const LINT_KEYS: [&str; 4] = ["select", "ignore", "max_clause_lines", "max_arguments"];
pub(super) static LIMITS: Values = Values::Numbers(1..=usize::MAX);

#[derive(Clone, Debug)]
pub struct Config {
    /// The file that these settings came from, if any.
    pub path: Option<PathBuf>,
    pub options: Options,
    pub exclude: Vec<String>,
    pub extensions: Vec<String>,
    pub required_version: String,
    /// The `[lint]` table, if there is one.
    pub lint: Option<LintSettings>,
    excluded: Gitignore,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            path: None,
            options: Options::default(),
            exclude: Vec::new(),
            extensions: ["pl", "plt", "pro", "prolog"].map(String::from).to_vec(),
            required_version: version::ANY.to_owned(),
            lint: None,
            excluded: Gitignore::empty(),
        }
    }
}

/// A `formatter.toml` that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigError {
    pub path: PathBuf,
    pub message: String,
    /// The place of the mistake, and the text that it is in.
    pub place: Option<Box<(Diagnostic, String)>>,
}

impl std::fmt::Display for ConfigError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.place.as_deref() {
            Some((diagnostic, _)) => write!(f, "{}:{diagnostic}", self.path.display()),
            None => write!(f, "{}: {}", self.path.display(), self.message),
        }
    }
}

type Value<'t> = Spanned<DeValue<'t>>;
type Checked<T = ()> = Result<T, (Range<usize>, String)>;

impl Config {
    /// Parses the `text` of the file at `path`. The path must be absolute, since `exclude` is
    /// relative to its folder.
    pub fn parse(text: &str, path: &Path) -> Result<Self, ConfigError> {
        let text = text.trim_start_matches('\u{feff}');
        let mut config = Self { path: Some(path.to_owned()), ..Self::default() };
        config.fill(text, path.parent().unwrap_or(path)).map_err(|(span, message)| {
            let span = text.floor_char_boundary(span.start)..text.floor_char_boundary(span.end);
            let diagnostic = Diagnostic::new(&mut Locator::new(text), span, message.clone());
            ConfigError {
                path: path.to_owned(),
                message,
                place: Some(Box::new((diagnostic, text.to_owned()))),
            }
        })?;
        Ok(config)
    }

    fn fill(&mut self, text: &str, folder: &Path) -> Checked {
        let (mut table, errors) = DeTable::parse_recoverable(text);
        let place = |error: &toml::de::Error| error.span().unwrap_or(0..0);
        if let Some(error) = errors.iter().min_by_key(|error| place(error).start) {
            // Of `inline` without its quotes, TOML says "invalid float". No key takes a
            // boolean, so with one in that place the checks below say what the key does take.
            match unquoted::value_at(table.get_mut(), text, place(error).start) {
                Some(value) => *value = DeValue::Boolean(false),
                None => return Err((place(error), format!("invalid TOML: {}", error.message()))),
            }
        }
        // The version comes first, since a file for a later release may have keys that this one
        // does not know.
        if let Some(value) = table.get_ref().get(version::KEY) {
            self.set_required_version(value).map_err(|message| (value.span(), message))?;
        }
        for (key, value) in in_order(table.get_ref()) {
            match *key.get_ref() {
                version::KEY => {}
                "operators" => {
                    self.options.operators = strings("operators", value, |text| {
                        text.parse().map_err(|error| format!("{error}"))
                    })?;
                }
                "exclude" => self.set_exclude(value, folder)?,
                "extensions" => {
                    let extension = |text: &str| Ok(text.trim_start_matches(['*', '.']).to_owned());
                    self.extensions = strings("extensions", value, extension)?;
                }
                "lint" => self.lint = Some(lint_settings(value)?),
                name if LINT_KEYS.contains(&name) => {
                    return Err((key.span(), format!("`{name}` must stand below a [lint] line")));
                }
                name => {
                    let known = STYLE_KEYS.iter().find(|known| known.name == name);
                    let known = known.ok_or_else(|| unknown_key(&key, &top_keys()))?;
                    (known.set)(&mut self.options, one_of(name, &known.values, value)?);
                }
            }
        }
        Ok(())
    }

    fn set_required_version(&mut self, value: &Value) -> Result<(), String> {
        self.required_version = value.get_ref().as_str().ok_or_else(version::malformed)?.to_owned();
        version::check(&self.required_version)
    }

    fn set_exclude(&mut self, value: &Value, folder: &Path) -> Checked {
        let mut builder = GitignoreBuilder::new(folder);
        self.exclude = strings("exclude", value, |pattern| {
            let mut add = |pattern: &str| {
                // In Git the pattern `./gen` matches nothing, but its author plainly means
                // `/gen`.
                let anchored = pattern.strip_prefix('.').filter(|rest| rest.starts_with('/'));
                builder.add_line(None, anchored.unwrap_or(pattern)).map(drop)
            };
            let mut added = add(pattern);
            // A backslash is an escape to Git and a separator to Windows: either may be meant.
            if pattern.contains('\\') && add(&pattern.replace('\\', "/").replace("//", "/")).is_ok()
            {
                added = Ok(());
            }
            added.map(|()| pattern.to_owned()).map_err(|error| error.to_string())
        })?;
        self.excluded = builder.build().map_err(|error| (value.span(), error.to_string()))?;
        Ok(())
    }

    /// Whether `path` has one of the `extensions`.
    pub fn takes(&self, path: &Path) -> bool {
        path.extension().is_some_and(|found| self.extensions.iter().any(|known| found == &**known))
    }

    /// Whether `exclude` names this very file or folder. `path` is absolute.
    pub(in crate::project) fn excludes_entry(&self, path: &Path, is_folder: bool) -> bool {
        path.starts_with(self.excluded.path()) && self.excluded.matched(path, is_folder).is_ignore()
    }

    /// Whether `exclude` names `path` or a folder that it is in.
    pub(in crate::project) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        let mut folders =
            path.ancestors().skip(1).take_while(|folder| *folder != self.excluded.path());
        self.excludes_entry(path, is_folder)
            || folders.any(|folder| self.excludes_entry(folder, true))
    }
}

fn top_keys() -> Vec<&'static str> {
    STYLE_KEYS.iter().map(|key| key.name).chain(OTHER_KEYS).collect()
}

/// The entries of `table` in the order of the file, so that the mistake that is reported is the
/// first one.
fn in_order<'a, 't>(table: &'a DeTable<'t>) -> Vec<(Spanned<&'a str>, &'a Value<'t>)> {
    let mut entries: Vec<_> = table
        .iter()
        .map(|(key, value)| (Spanned::new(key.span(), &**key.get_ref()), value))
        .collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

fn suggestion(wrong: &str, names: &[&str]) -> String {
    nearest(wrong, names.iter().copied())
        .map_or_else(|| ".".to_owned(), |name| format!("; did you mean `{name}`?"))
}

fn unknown_key(key: &Spanned<&str>, known: &[&str]) -> (Range<usize>, String) {
    let name = key.get_ref();
    (
        key.span(),
        format!(
            "unknown key `{name}`{} The keys here are {}",
            suggestion(name, known),
            known.join(", ")
        ),
    )
}

fn one_of(key: &str, values: &Values, value: &Value) -> Checked<usize> {
    let mut hint = String::new();
    let found = match (values, value.get_ref()) {
        (Values::Numbers(range), DeValue::Integer(number)) => {
            usize::from_str_radix(number.as_str(), number.radix())
                .ok()
                .filter(|number| range.contains(number))
        }
        (Values::Numbers(_), DeValue::String(_)) => {
            hint = ", without quotes".to_owned();
            None
        }
        (Values::Names { names, .. }, DeValue::String(name)) => {
            hint = suggestion(name, names);
            names.iter().position(|known| known == name)
        }
        (Values::Names { .. }, _) => {
            hint = ", in straight quotes".to_owned();
            None
        }
        _ => None,
    };
    found.ok_or_else(|| {
        (
            value.span(),
            format!("`{key}` must be {}{}", values.describe(), hint.trim_end_matches('.')),
        )
    })
}

fn strings<T>(
    key: &str,
    value: &Value,
    mut read: impl FnMut(&str) -> Result<T, String>,
) -> Checked<Vec<T>> {
    let wrong_type = |value: &Value| {
        let rule = "must be a list of strings in straight quotes";
        (value.span(), format!("`{key}` {rule}, like [\"a\", \"b\"]"))
    };
    let items = value.get_ref().as_array().ok_or_else(|| wrong_type(value))?;
    let item = |item: &Value| {
        let text = item.get_ref().as_str().ok_or_else(|| wrong_type(item))?;
        read(text).map_err(|message| (item.span(), message))
    };
    items.iter().map(item).collect()
}

fn lint_settings(value: &Value) -> Checked<LintSettings> {
    let table = value
        .get_ref()
        .as_table()
        .ok_or_else(|| (value.span(), "`lint` must be a table: [lint]".to_owned()))?;
    let mut settings = LintSettings::default();
    for (key, value) in in_order(table) {
        match *key.get_ref() {
            "select" => settings.select = strings("select", value, rules)?.concat(),
            "ignore" => settings.ignore = strings("ignore", value, rules)?.concat(),
            name @ "max_clause_lines" => settings.max_clause_lines = one_of(name, &LIMITS, value)?,
            name @ "max_arguments" => settings.max_arguments = one_of(name, &LIMITS, value)?,
            name if top_keys().contains(&name) => {
                return Err((key.span(), format!("`{name}` must stand above the [lint] line")));
            }
            _ => return Err(unknown_key(&key, &LINT_KEYS)),
        }
    }
    Ok(settings)
}

fn rules(name: &str) -> Result<Vec<Rule>, String> {
    if name == "all" {
        return Ok(Rule::ALL.to_vec());
    }
    Rule::named(name).map(|rule| vec![rule]).ok_or_else(|| {
        format!(
            "unknown rule `{name}`{} The rules are all, {}",
            suggestion(name, Rule::NAMES),
            Rule::NAMES.join(", ")
        )
    })
}
