//! Asks Git: for `--since`, the text that files had when this branch began, and for `--merge`,
//! how it would merge a file.

mod base;
mod merging;
mod renames;
mod touched;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::config::absolute;
use super::git::{Answer, Git};
use base::Base;

pub use merging::{Markers, Merged};
pub use touched::Touched;

/// The repositories that the named paths are in, the innermost first.
pub struct History(Vec<Repository>);

struct Repository {
    root: PathBuf,
    /// The merge base, and the other sides of an unfinished merge. Text is new only if none
    /// of them has it.
    bases: Vec<Base>,
}

impl History {
    /// Finds the history of `paths` since `reference`. An error comes with the path that it is
    /// about.
    pub fn since<'p>(reference: &str, paths: &'p [PathBuf]) -> Result<Self, (&'p Path, String)> {
        let mut repositories = Vec::new();
        let mut asked = FxHashSet::default();
        let named = Git::from_environment();
        let named_at = |folder: &Path| named.as_ref().filter(|git| git.root == folder);
        let is_top = |folder: &&Path| named_at(folder).is_some() || folder.join(".git").exists();
        for path in paths {
            let real = real_path(path);
            let mut folders = real.ancestors().filter(|folder| folder.is_dir());
            let folder = folders.clone().find(is_top).or_else(|| folders.next()).unwrap_or(&real);
            if asked.insert(folder.to_owned()) {
                let git = named_at(folder).cloned().map_or_else(|| Git::around(folder), Ok);
                let repository =
                    git.map_err(no_repository).and_then(|git| Repository::open(git, reference));
                repositories.push(repository.map_err(|why| (&**path, why))?);
            }
        }
        repositories.sort_by_key(|repository| Reverse(repository.root.components().count()));
        Ok(Self(repositories))
    }

    pub fn is_untouched(&self, path: &Path) -> bool {
        self.locate(path).is_none_or(|(repository, name)| {
            repository.bases.iter().any(|base| base.is_unchanged(&name))
        })
    }

    /// The older versions of the file at `path`, which now has `text`. A new file has none.
    pub fn old_texts(&self, path: &Path, text: &str) -> Answer<Vec<String>> {
        let Some((repository, name)) = self.locate(path) else { return Ok(Vec::new()) };
        repository.bases.iter().filter_map(|base| base.old_text(&name, text).transpose()).collect()
    }

    fn locate(&self, path: &Path) -> Option<(&Repository, PathBuf)> {
        let real = real_path(path);
        self.0.iter().find_map(|repository| {
            Some((repository, real.strip_prefix(&repository.root).ok()?.to_owned()))
        })
    }
}

impl Repository {
    fn open(git: Git, reference: &str) -> Answer<Self> {
        let commits = [git.merge_base(reference)?].into_iter().chain(git.incoming()?);
        let bases = commits.map(|commit| Base::at(commit, &git)).collect::<Answer<_>>()?;
        Ok(Self { root: git.root, bases })
    }
}

fn no_repository(why: String) -> String {
    format!("--since needs a Git repository, but {why}; leave it out to take everything")
}

/// `path` made absolute, with its links resolved. It need not exist.
fn real_path(path: &Path) -> PathBuf {
    let path = absolute(path);
    let real = path.ancestors().find_map(|known| {
        let mut real = known.canonicalize().ok()?;
        real.extend(path.strip_prefix(known).ok()?);
        Some(real)
    });
    real.unwrap_or(path)
}
