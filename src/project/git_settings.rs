//! What a walk must know of a Git repository.

use std::path::Path;

use super::git::{Git, entries};

/// The top of the work tree that the absolute `folder` is in.
pub fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.join(".git").exists())
}

/// Whether the absolute `folder` is a submodule of the repository around it. A clone that merely
/// lies in another's folder is not. If Git cannot tell, it counts as one, and so is not written to.
pub fn is_submodule(folder: &Path) -> bool {
    if !folder.join(".git").exists() {
        return false;
    }
    let top = folder.parent().and_then(work_tree).filter(|top| top.join(".gitmodules").exists());
    top.is_some_and(|top| {
        // Each entry is a key, a line end and a value.
        let names_folder = |entry: &[u8]| {
            let entry = String::from_utf8_lossy(entry);
            entry.split_once(".path\n").is_some_and(|(_, path)| top.join(path) == folder)
        };
        let listing = Git::at(top).ask(["config", "--null", "--list", "--file", ".gitmodules"]);
        listing.map_or(true, |listing| entries(&listing).any(names_folder))
    })
}

/// Whether the repository at `top` has `core.ignoreCase`. Git sets that when it makes one on a
/// disk that ignores case.
pub fn ignores_case(top: &Path) -> bool {
    Git::at(top).ask(["config", "--bool", "core.ignoreCase"]).is_ok_and(|value| value == b"true\n")
}
