//! Takes operators from the files that a file imports. They are read, never run.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::encoding::Source;
use super::read::read_file;
use crate::syntax::{Dialect, Effect, Imports, Lexis, Reach, file_effects};

const EXTENSIONS: [&str; 8] = [".pl", ".prolog", ".pro", ".ecl", ".P", ".yap", ".plt", ""];

/// What one file gives to its importers.
enum Export {
    Effect(Effect),
    File(PathBuf),
}

type Exports = Arc<OnceLock<Vec<Export>>>;

/// Reads each imported file once per run, whichever thread asks first.
#[derive(Default)]
pub struct ImportCache(Mutex<FxHashMap<(PathBuf, Dialect), Exports>>);

impl ImportCache {
    /// The imports as the file at `path` sees them.
    pub fn seen_from<'c>(&'c self, path: &'c Path, dialect: Dialect) -> impl Imports + 'c {
        Importer { cache: self, path, own_file: OnceCell::new(), dialect }
    }

    fn entry(&self, file: &Path, dialect: Dialect) -> Exports {
        let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(files.entry((file.to_owned(), dialect)).or_default())
    }
}

struct Importer<'c> {
    cache: &'c ImportCache,
    path: &'c Path,
    own_file: OnceCell<Option<PathBuf>>,
    dialect: Dialect,
}

impl Imports for Importer<'_> {
    fn effects_of(&self, spec: &str) -> Vec<Effect> {
        let mut effects = Vec::new();
        let Some(first) = resolve(self.path, spec) else { return effects };
        // A cycle must not bring in the importer's own later declarations.
        let own_file = self.own_file.get_or_init(|| fs::canonicalize(self.path).ok());
        let mut visited: FxHashSet<PathBuf> = own_file.iter().cloned().collect();
        // Each open file, with the number of its exports that are done.
        let mut open = vec![(first.clone(), 0)];
        if !visited.insert(first) {
            return effects;
        }
        while let Some((file, done)) = open.pop() {
            let entry = self.cache.entry(&file, self.dialect);
            for (index, export) in
                entry.get_or_init(|| exports(&file, self.dialect)).iter().enumerate().skip(done)
            {
                match export {
                    Export::Effect(effect) => effects.push(effect.clone()),
                    Export::File(next) if visited.insert(next.clone()) => {
                        open.extend([(file, index + 1), (next.clone(), 0)]);
                        break;
                    }
                    Export::File(_) => {}
                }
            }
        }
        effects
    }
}

/// The regular file that `spec` names, relative to `importer`.
fn resolve(importer: &Path, spec: &str) -> Option<PathBuf> {
    let folder = importer.parent()?;
    let mut candidates =
        EXTENSIONS.iter().map(|extension| folder.join(format!("{spec}{extension}")));
    fs::canonicalize(candidates.find(|candidate| candidate.is_file())?).ok()
}

/// A module gives what it exports; any other file gives all that it declares.
fn exports(file: &Path, dialect: Dialect) -> Vec<Export> {
    let Some(source) = read_file(file).ok().and_then(|(bytes, _)| Source::decode(bytes).ok())
    else {
        return Vec::new();
    };
    let effects = file_effects(
        source.text.trim_start_matches('\u{feff}'),
        Lexis::new(dialect, source.letters()),
    );
    let is_module = effects.contains(&Effect::Module);
    let reaches = |reach: Reach| reach == Reach::Importers || !is_module;
    let export = |effect: Effect| match effect {
        Effect::Operator(_, reach) | Effect::Library(_, reach) if reaches(reach) => {
            Some(Export::Effect(effect))
        }
        Effect::Load(spec, reach) if reaches(reach) => resolve(file, &spec).map(Export::File),
        _ => None,
    };
    effects.into_iter().filter_map(export).collect()
}
