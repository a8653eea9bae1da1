//! One commit that the work tree is compared with.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::renames::Deleted;
use crate::project::config::Config;
use crate::project::encoding::Source;
use crate::project::git::{Answer, Git, Id};

pub struct Base {
    git: Git,
    commit: Id,
    files: FxHashMap<PathBuf, Id>,
    /// Git's name for each changed file, under the name that it has on the disk.
    changed: FxHashMap<PathBuf, PathBuf>,
    deleted: OnceLock<Answer<Deleted>>,
}

impl Base {
    pub fn at(commit: Id, git: &Git) -> Answer<Self> {
        let changed = git.files_changed_since(&commit)?.into_iter();
        Ok(Self {
            files: git.files_in(&commit)?,
            changed: changed.map(|name| (name_on_disk(&git.root, &name), name)).collect(),
            deleted: OnceLock::new(),
            git: git.clone(),
            commit,
        })
    }

    pub fn is_unchanged(&self, name: &Path) -> bool {
        !self.changed.contains_key(name)
    }

    /// The text that the file `name` had in this commit. If the name is new, its present
    /// `text` is used to find the file that it was renamed from.
    pub fn old_text(&self, name: &Path, text: &str) -> Answer<Option<String>> {
        let name = self.changed.get(name).map_or(name, PathBuf::as_path);
        if self.files.contains_key(name) {
            return Ok(self.texts_of([name])?.pop());
        }
        let deleted = self.deleted.get_or_init(|| self.read_deleted());
        Ok(deleted.as_ref()?.forerunner_of(text).map(str::to_owned))
    }

    fn texts_of<'n>(&self, names: impl IntoIterator<Item = &'n Path>) -> Answer<Vec<String>> {
        // The key is the name as Git spells it, with slashes on Windows too.
        let files: Vec<_> =
            names.into_iter().filter_map(|name| self.files.get_key_value(name)).collect();
        let contents = self.git.contents(&self.commit, &files)?.into_iter();
        Ok(contents.filter_map(|bytes| Some(Source::decode(bytes).ok()?.text)).collect())
    }

    fn read_deleted(&self) -> Answer<Deleted> {
        let (gone, present): (Vec<_>, Vec<_>) =
            self.changed.values().partition(|name| !self.git.root.join(name).exists());
        // A branch may delete thousands of other files, which need not be read.
        let added = present.iter().filter(|name| !self.files.contains_key(**name));
        let added_kinds: FxHashSet<_> = added.map(|name| name.extension()).collect();
        let usual = Config::default();
        let may_be_renamed =
            |name: &Path| usual.takes(name) || added_kinds.contains(&name.extension());
        let names = gone.into_iter().map(PathBuf::as_path).filter(|name| may_be_renamed(name));
        let mut deleted = Deleted::default();
        self.texts_of(names)?.into_iter().for_each(|text| deleted.add(text));
        Ok(deleted)
    }
}

/// How the disk spells the file that Git calls `name`. On macOS Git turns a `u` with a combining
/// mark into `ü`, and there and on Windows its index may have other capitals than the disk.
fn name_on_disk(root: &Path, name: &Path) -> PathBuf {
    let path = root.join(name);
    // A link that has changed says nothing about the file that it leads to.
    let real = if path.is_symlink() { None } else { path.canonicalize().ok() };
    real.as_deref().and_then(|real| real.strip_prefix(root).ok()).unwrap_or(name).to_owned()
}

#[cfg(test)]
#[cfg(any(windows, target_os = "macos"))]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_spelled_as_on_the_disk() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().canonicalize().unwrap();
        let mut names = vec![("Shop.pl", "shop.pl")];
        if cfg!(target_os = "macos") {
            names.push(("u\u{308}bung.pl", "\u{fc}bung.pl"));
        }
        for (on_disk, in_git) in names {
            std::fs::write(root.join(on_disk), "").unwrap();
            assert_eq!(name_on_disk(&root, Path::new(in_git)), Path::new(on_disk));
        }
    }
}
