//! What a walk must know of a Git repository, read without the `git` command.

use std::path::{Path, PathBuf};

use super::read::read_file;

/// The top of the work tree that the absolute `folder` is in.
pub fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.join(".git").exists())
}

/// Whether the absolute `folder` is a submodule of the repository around it. A clone
/// that merely lies in another's folder is not.
pub fn is_submodule(folder: &Path) -> bool {
    if folder.join(".git").exists()
        && let Some(top) = folder.parent().and_then(work_tree)
        && let Some(listing) = text_of(&top.join(".gitmodules"))
    {
        let mut paths = listing.lines().filter_map(|line| value_in(line, "path"));
        paths.any(|path| top.join(path) == folder)
    } else {
        false
    }
}

/// Whether the repository at `top` has `core.ignoreCase`. Git sets that in the repository's own
/// settings when it makes one on a disk that ignores case.
pub fn ignores_case(top: &Path) -> bool {
    let settings = text_of(&git_folder(top).join("config")).unwrap_or_default().to_lowercase();
    let sections = settings.split('[').filter_map(|section| section.strip_prefix("core]"));
    let last =
        sections.flat_map(str::lines).filter_map(|line| value_in(line, "ignorecase")).next_back();
    matches!(last.as_deref(), Some("true" | "yes" | "on" | "1"))
}

/// The folder with the settings of the repository at `top`. In a submodule or a second work
/// tree, `.git` is a file that points to it.
fn git_folder(top: &Path) -> PathBuf {
    let pointer = text_of(&top.join(".git")).unwrap_or_default();
    let own = top.join(pointer.strip_prefix("gitdir:").map_or(".git", str::trim));
    match text_of(&own.join("commondir")) {
        Some(shared) => own.join(shared.trim()),
        None => own,
    }
}

fn text_of(path: &Path) -> Option<String> {
    read_file(path).ok().map(|(bytes, _)| String::from_utf8_lossy(&bytes).into_owned())
}

/// The value that a line such as `path = "lib/c#" ; why` gives to `key`.
fn value_in(line: &str, key: &str) -> Option<String> {
    let (_, value) =
        line.split_once('=').filter(|(name, _)| name.trim().eq_ignore_ascii_case(key))?;
    let mut unquoted = String::new();
    let mut is_quoted = false;
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => is_quoted = !is_quoted,
            '\\' => unquoted.extend(characters.next()),
            '#' | ';' if !is_quoted => break,
            _ => unquoted.push(character),
        }
    }
    Some(unquoted.trim().to_owned())
}
