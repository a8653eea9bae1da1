//! Shows a mistake in a `formatter.toml` as a diagnostic in that file, until it is mended. The
//! diagnostic stays after the Prolog buffer that led to it is closed, since opening the
//! settings may close that buffer.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{Diagnostic, DiagnosticSeverity};
use serde_json::{Value, json};
use url::Url;

use super::positions::{Positions, Unit};
use crate::project::ConfigError;

#[derive(Default)]
pub struct BrokenSettings {
    /// The mistake in the settings of each source file, by the path of the source file.
    by_source: BTreeMap<PathBuf, ConfigError>,
    /// The mistakes that the editor has been told of, by the path of the `formatter.toml`.
    shown: BTreeMap<PathBuf, ConfigError>,
}

impl BrokenSettings {
    /// Notes what is wrong with the settings of the file `source`, if anything.
    pub fn set(&mut self, source: &Path, error: Option<&ConfigError>) {
        self.by_source.remove(source);
        if let Some(error) = error {
            // Other source files may have seen an older mistake in the same file.
            let same_file = self.by_source.values_mut().filter(|old| old.path == error.path);
            same_file.for_each(|old| old.clone_from(error));
            self.by_source.insert(source.to_owned(), error.clone());
        }
    }

    pub fn affects(&self, source: &Path) -> bool {
        self.by_source.contains_key(source)
    }

    /// The source files whose settings were broken when they were last read.
    pub fn affected(&self) -> Vec<PathBuf> {
        self.by_source.keys().cloned().collect()
    }

    /// The parameters of `publishDiagnostics` for each file whose mistake has changed.
    pub fn news(&mut self, unit: Unit) -> Vec<Value> {
        let now = self.by_source.values().map(|error| (error.path.clone(), error.clone()));
        let before = std::mem::replace(&mut self.shown, now.collect());
        let mended = before.keys().filter(|path| !self.shown.contains_key(*path));
        let broken = self.shown.iter().filter(|(path, error)| before.get(*path) != Some(error));
        mended
            .map(|path| (path, Vec::new()))
            .chain(broken.map(|(path, error)| (path, vec![diagnostic(error, unit)])))
            .filter_map(|(path, diagnostics)| {
                let uri = Url::from_file_path(path).ok()?;
                Some(json!({ "uri": uri.as_str(), "diagnostics": diagnostics }))
            })
            .collect()
    }
}

fn diagnostic(error: &ConfigError, unit: Unit) -> Diagnostic {
    let range =
        |(found, text): &(crate::Diagnostic, String)| Positions::new(text, unit).range(&found.span);
    Diagnostic {
        range: error.place.as_deref().map(range).unwrap_or_default(),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("plfmt".to_owned()),
        message: error.message.clone(),
        ..Diagnostic::default()
    }
}

/// The mistake without the file's folder, which would fill an editor's pop-up.
pub fn briefly(error: ConfigError) -> String {
    let path = error.path.file_name().unwrap_or_default().into();
    ConfigError { path, ..error }.to_string()
}
