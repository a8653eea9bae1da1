//! Takes operators from the files that a file imports. They are read, never run.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::encoding::Source;
use super::read::read_regular_file;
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
        Importer { cache: self, path, location: OnceCell::new(), dialect }
    }

    fn entry(&self, file: &Path, dialect: Dialect) -> Exports {
        let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(files.entry((file.to_owned(), dialect)).or_default())
    }
}

struct Importer<'c> {
    cache: &'c ImportCache,
    path: &'c Path,
    location: OnceCell<Location>,
    dialect: Dialect,
}

/// The canonical paths of an importer's folder, and of the file itself if it exists.
struct Location {
    folder: PathBuf,
    own_file: Option<PathBuf>,
}

impl Location {
    fn of(path: &Path) -> Self {
        let folder = Path::new(".").join(path.parent().unwrap_or(path));
        let folder = fs::canonicalize(&folder).unwrap_or(folder);
        let own_file = path.file_name().and_then(|name| file_in(&folder, name.as_ref()));
        Self { folder, own_file }
    }
}

impl Imports for Importer<'_> {
    fn effects_of(&self, spec: &str) -> Vec<Effect> {
        let mut effects = Vec::new();
        let Location { folder, own_file } = self.location.get_or_init(|| Location::of(self.path));
        let Some(first) = resolve(folder, spec) else { return effects };
        // A cycle must not bring in the importer's own later declarations.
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

/// The regular file that `spec` names, by its canonical path. That of `folder` is given.
fn resolve(folder: &Path, spec: &str) -> Option<PathBuf> {
    EXTENSIONS.iter().find_map(|extension| file_in(folder, format!("{spec}{extension}").as_ref()))
}

fn file_in(folder: &Path, name: &Path) -> Option<PathBuf> {
    let path = folder.join(name);
    // Only a link or another folder calls for a look at each part of the path.
    if fs::symlink_metadata(&path).ok()?.is_file() && name.components().count() == 1 {
        return Some(path);
    }
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

/// A module gives what it exports; any other file gives all that it declares.
fn exports(file: &Path, dialect: Dialect) -> Vec<Export> {
    let Some(source) =
        read_regular_file(file).ok().and_then(|(bytes, _)| Source::decode(bytes).ok())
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
        Effect::Load(spec, reach) if reaches(reach) => {
            resolve(file.parent()?, &spec).map(Export::File)
        }
        _ => None,
    };
    effects.into_iter().filter_map(export).collect()
}
