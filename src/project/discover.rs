//! Turns the paths on the command line into a list of files.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use ignore::{DirEntry, WalkBuilder};
use rustc_hash::FxHashMap;

use super::config::{Config, ConfigError, Configs, absolute};
use super::git_settings::{ignores_case, is_submodule, work_tree};
use super::read::{Unreadable, reason};
use super::system::{Identity, identity};

/// What becomes of a named path that `exclude` matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Excluded {
    Format,
    Skip,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FoundBy {
    Walk,
    Name,
}

pub enum Found {
    File { path: PathBuf, found_by: FoundBy, size: u64, config: Arc<Config> },
    Skipped { path: PathBuf, why: &'static str },
    Failed { path: PathBuf, why: String },
}

/// Lists each file once: in the order of `paths`, and by name within a folder.
/// Every `formatter.toml` is read here, before any file is written.
pub fn discover(
    paths: &[PathBuf],
    configs: &Arc<Configs>,
    excluded: Excluded,
) -> Result<Vec<Found>, ConfigError> {
    let mut list = List::default();
    for path in paths {
        if excluded == Excluded::Skip && configs.excludes(path)? {
            list.found.push(Found::Skipped { path: path.clone(), why: "excluded" });
            continue;
        }
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => list.walk(path, paths, configs)?,
            Ok(metadata) => list.add(path, &metadata, FoundBy::Name, configs.for_path(path)?),
            Err(error) if is_unmatched_pattern(path, &error) => {
                list.fail(path, "no file matches this pattern".to_owned());
            }
            Err(error) => list.fail(path, Unreadable::Io(error).to_string()),
        }
    }
    Ok(list.found)
}

/// A pattern that matches nothing arrives as it was typed, and Windows calls that name invalid.
fn is_unmatched_pattern(path: &Path, error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::InvalidFilename)
        && path.to_string_lossy().contains(['*', '?'])
}

#[derive(Default)]
struct List {
    found: Vec<Found>,
    /// The index in `found` of each file. Two names of the same file share one entry.
    seen: FxHashMap<Identity, usize>,
}

impl List {
    fn add(&mut self, path: &Path, metadata: &Metadata, found_by: FoundBy, config: Arc<Config>) {
        let place = *self.seen.entry(identity(path, metadata)).or_insert(self.found.len());
        match self.found.get_mut(place) {
            Some(Found::File { found_by: earlier, .. }) => *earlier = found_by.max(*earlier),
            _ => self.found.push(Found::File {
                path: path.to_owned(),
                found_by,
                size: metadata.len(),
                config,
            }),
        }
    }

    fn fail(&mut self, path: &Path, why: String) {
        self.found.push(Found::Failed { path: path.to_owned(), why });
    }

    fn walk(
        &mut self,
        root: &Path,
        named: &[PathBuf],
        configs: &Arc<Configs>,
    ) -> Result<(), ConfigError> {
        let absolute_root = absolute(root);
        configs.for_folder(&absolute_root)?;
        let top = work_tree(&absolute_root).map(Path::to_owned);
        let settings =
            Surroundings { configs: Arc::clone(configs), root: root.to_owned(), absolute_root };
        let filter = settings.clone();
        let (left_out, submodules) = mpsc::channel();
        let enters = move |entry: &DirEntry| {
            if filter.excludes(entry) {
                false
            } else if is_folder(entry) && is_submodule(&filter.absolute(entry)) {
                let _ = left_out.send(shown_path(entry).to_owned());
                false
            } else {
                true
            }
        };
        let walk = WalkBuilder::new(root)
            .ignore(false)
            .git_global(false)
            // Inside a repository, a `.gitignore` above its root does not count.
            .require_git(top.is_some())
            .ignore_case_insensitive(top.as_deref().is_some_and(ignores_case))
            .sort_by_file_name(Ord::cmp)
            .filter_entry(enters)
            .build();
        for entry in walk {
            match entry {
                Ok(entry) if is_folder(&entry) || entry.depth() == 0 => {}
                Ok(entry) => self.add_entry(&entry, settings.of(&entry).1?),
                Err(error) => self.walk_error(root, &error),
            }
        }
        // A submodule that is named on the command line has a walk of its own, and is not skipped.
        let is_named = |path: &Path| named.iter().any(|other| absolute(other) == absolute(path));
        let skipped = submodules.try_iter().filter(|path| !is_named(path));
        self.found.extend(skipped.map(|path| Found::Skipped { path, why: "a Git submodule" }));
        Ok(())
    }

    fn add_entry(&mut self, entry: &DirEntry, config: Arc<Config>) {
        let path = shown_path(entry);
        if !config.takes(path) {
            return;
        }
        let skip = |why| Found::Skipped { path: path.to_owned(), why };
        match entry.metadata() {
            Ok(metadata) if metadata.is_file() => self.add(path, &metadata, FoundBy::Walk, config),
            // Links are skipped, because one may lead out of the folder that was named.
            Ok(metadata) if metadata.is_symlink() => self.found.push(skip("a symbolic link")),
            Ok(_) => self.found.push(skip("not a regular file")),
            Err(error) => self.walk_error(path, &error),
        }
    }

    fn walk_error(&mut self, path: &Path, error: &ignore::Error) {
        match (error, error.io_error()) {
            (ignore::Error::WithPath { path, err }, _) => self.walk_error(path, err),
            (ignore::Error::WithDepth { err, .. }, _) => self.walk_error(path, err),
            (_, Some(error)) => self.fail(path, format!("cannot read: {}", reason(error))),
            // An ignore pattern that cannot be read is skipped in silence, as Git does.
            (_, None) => {}
        }
    }
}

fn shown_path(entry: &DirEntry) -> &Path {
    entry.path().strip_prefix(".").unwrap_or(entry.path())
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}

/// Finds the settings for the entries of one walk.
#[derive(Clone)]
struct Surroundings {
    configs: Arc<Configs>,
    root: PathBuf,
    absolute_root: PathBuf,
}

impl Surroundings {
    fn absolute(&self, entry: &DirEntry) -> PathBuf {
        self.absolute_root.join(entry.path().strip_prefix(&self.root).unwrap_or(entry.path()))
    }

    fn of(&self, entry: &DirEntry) -> (PathBuf, Result<Arc<Config>, ConfigError>) {
        let path = self.absolute(entry);
        let config = self.configs.for_folder(path.parent().unwrap_or(&path));
        (path, config)
    }

    fn excludes(&self, entry: &DirEntry) -> bool {
        let (path, config) = self.of(entry);
        config.is_ok_and(|config| config.excludes_entry(&path, is_folder(entry)))
    }
}
