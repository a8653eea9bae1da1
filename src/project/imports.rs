//! Takes operators from the files that a file imports. They are read, never run.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use rustc_hash::{FxHashMap, FxHashSet};

use super::encoding::Source;
use super::read::read_regular_file;
use crate::syntax::{Dialect, Effect, Imports, Lexis, Reach, file_effects};

const EXTENSIONS: [&str; 8] = [".pl", ".prolog", ".pro", ".ecl", ".P", ".yap", ".plt", ""];

/// What one file gives to its importers.
enum Export {
    Effect(Effect),
    /// Another file whose exports are passed on. The reference is weak, and the cache owns the
    /// file, since imports may form a cycle.
    File(Weak<Imported>),
}

/// A file in the cache. Files point at each other, so that following imports need not hash
/// their paths.
struct Imported {
    path: PathBuf,
    exports: OnceLock<Vec<Export>>,
}

/// Reads each imported file once per run, whichever thread asks first.
#[derive(Default)]
pub struct ImportCache(Mutex<FxHashMap<(PathBuf, Dialect), Arc<Imported>>>);

impl ImportCache {
    /// The imports as the file at `path` sees them.
    pub fn seen_from<'c>(&'c self, path: &'c Path, dialect: Dialect) -> impl Imports + 'c {
        Importer { cache: self, path, location: OnceCell::new(), dialect }
    }

    fn entry(&self, path: PathBuf, dialect: Dialect) -> Arc<Imported> {
        let mut files = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let unread = |(path, _): &(PathBuf, _)| {
            Arc::new(Imported { path: path.clone(), exports: OnceLock::new() })
        };
        Arc::clone(files.entry((path, dialect)).or_insert_with_key(unread))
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
        let entry = |path| self.cache.entry(path, self.dialect);
        let first = entry(first);
        // A cycle must not bring in the importer's own later declarations.
        let own_file = own_file.clone().map(entry);
        let mut visited: FxHashSet<_> = own_file.iter().map(Arc::as_ptr).collect();
        if !visited.insert(Arc::as_ptr(&first)) {
            return effects;
        }
        // This is a stack of the files being visited, each with the number of its exports that
        // have been handled.
        let mut open = vec![(first, 0)];
        while let Some((file, done)) = open.last_mut() {
            let exports =
                file.exports.get_or_init(|| exports(&file.path, self.dialect, self.cache));
            *done += 1;
            match exports.get(*done - 1) {
                Some(Export::Effect(effect)) => effects.push(effect.clone()),
                Some(Export::File(next)) => {
                    let next = next.upgrade().filter(|next| visited.insert(Arc::as_ptr(next)));
                    open.extend(next.map(|next| (next, 0)));
                }
                None => drop(open.pop()),
            }
        }
        effects
    }
}

/// The canonical path of the regular file that `spec` names. `folder` must be canonical
/// already.
fn resolve(folder: &Path, spec: &str) -> Option<PathBuf> {
    EXTENSIONS.iter().find_map(|extension| file_in(folder, format!("{spec}{extension}").as_ref()))
}

fn file_in(folder: &Path, name: &Path) -> Option<PathBuf> {
    let path = folder.join(name);
    // `canonicalize` looks at each part of the path, which is needed only for a link or for a
    // file in another folder.
    if fs::symlink_metadata(&path).ok()?.is_file() && name.components().count() == 1 {
        return Some(path);
    }
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

/// What `file` gives to its importers. A module gives what it exports, and any other file gives
/// all that it declares.
fn exports(file: &Path, dialect: Dialect, cache: &ImportCache) -> Vec<Export> {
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
            let imported = cache.entry(resolve(file.parent()?, &spec)?, dialect);
            Some(Export::File(Arc::downgrade(&imported)))
        }
        _ => None,
    };
    effects.into_iter().filter_map(export).collect()
}
