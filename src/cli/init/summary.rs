//! What `--init` tells the user: the settings, their effect and the next command.

use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::code::File;
use super::editorconfig::EditorConfigs;
use crate::cli::escape::printable_path;
use crate::cli::report::count;
use crate::cli::report::diff::removed_lines;
use crate::options::Options;
use crate::project::FILE_NAME;
use crate::syntax::Operator;

const WAYS_TO_START: &str = "\
Next, one of:
  plfmt --diff           show the changes
  plfmt .                format everything now
  plfmt --since HEAD .   format only the clauses that you edit, in a Git repository
";

const WAY_TO_GO_ON: &str = "\
Next, in CI:
  plfmt --check
";

#[derive(Default)]
struct Effect {
    files: usize,
    lines: usize,
    errors: usize,
}

impl Effect {
    fn of(files: &[&File], options: &Options) -> Self {
        let operators = Operators::of(options);
        let on_file = |file: &&File| {
            let (old, new) = (&file.source.text, file.format(&operators.settings_for(file))?);
            Some(Self {
                files: usize::from(*old != new.text),
                lines: removed_lines(old.as_bytes(), new.text.as_bytes()),
                errors: new.errors.len(),
            })
        };
        files.par_iter().filter_map(on_file).reduce(Self::default, |a, b| Self {
            files: a.files + b.files,
            lines: a.lines + b.lines,
            errors: a.errors + b.errors,
        })
    }
}

/// An index of the chosen operators, so that each file gets only those that it mentions.
/// Declaring thousands would take longer than formatting a small file.
struct Operators<'o> {
    by_name: FxHashMap<&'o str, Vec<Operator>>,
    without: Options,
}

impl<'o> Operators<'o> {
    fn of(options: &'o Options) -> Self {
        let mut by_name: FxHashMap<&str, Vec<Operator>> = FxHashMap::default();
        for (name, operator) in options.operators.iter().flat_map(Operator::by_name) {
            by_name.entry(name).or_default().push(operator);
        }
        Self { by_name, without: Options { operators: Vec::new(), ..options.clone() } }
    }

    /// The options, with only the operators that `file` mentions.
    fn settings_for(&self, file: &File) -> Options {
        let mut options = self.without.clone();
        if !self.by_name.is_empty() {
            let names = file.statistics(&self.without).names.into_keys();
            options
                .operators
                .extend(names.filter_map(|name| self.by_name.get(&*name)).flatten().cloned());
        }
        options
    }
}

/// Returns the summary for the user. `replaced` is the `formatter.toml` further up whose
/// settings applied until now, and `left_out` tells of the operators that were not taken.
pub fn describe(
    entries: &str,
    replaced: Option<&Path>,
    left_out: &str,
    files: &[&File],
    options: &Options,
) -> String {
    let mut text = match entries {
        "" => format!("Wrote {FILE_NAME}, with no setting beside the defaults.\n"),
        _ => format!("Wrote {FILE_NAME}:\n{entries}\n"),
    };
    if let Some(path) = replaced {
        text += &format!("In this folder it takes the place of {}.\n", printable_path(path));
    }
    for setting in EditorConfigs::default().passed_over(files, options) {
        text += &format!("Passed over in .editorconfig: {setting}.\n");
    }
    text += left_out;
    if files.is_empty() {
        return text + "There are no Prolog files to format here yet.\n" + WAY_TO_GO_ON;
    }
    let effect = Effect::of(files, options);
    let lines = files.iter().map(|file| file.line_count()).sum();
    text += &format!(
        "{} of {} would change, in {} of {}.\n",
        effect.files,
        count(files.len(), "file"),
        effect.lines,
        count(lines, "line")
    );
    if effect.errors > 0 {
        let errors = count(effect.errors, "error");
        text += &format!("`plfmt --check` shows {errors}; such clauses stay as written.\n");
    }
    text + if effect.files == 0 { WAY_TO_GO_ON } else { WAYS_TO_START }
}
