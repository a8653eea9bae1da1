//! Recognises Git submodules, without needing the `git` command.

use std::path::Path;

use super::read::read_file;

/// Whether the absolute `folder` is a submodule of the repository around it. A clone
/// that merely lies in another's folder is not.
pub fn is_submodule(folder: &Path) -> bool {
    let is_repository = |folder: &Path| folder.join(".git").exists();
    if is_repository(folder)
        && let Some(top) = folder.ancestors().skip(1).find(|above| is_repository(above))
        && let Ok((listing, _)) = read_file(&top.join(".gitmodules"))
    {
        let listing = String::from_utf8_lossy(&listing);
        listing.lines().filter_map(path_in).any(|path| top.join(path) == folder)
    } else {
        false
    }
}

/// The value of a line such as `path = "lib/c#" ; why`, in the syntax of Git's settings.
fn path_in(line: &str) -> Option<String> {
    let (_, value) =
        line.split_once('=').filter(|(key, _)| key.trim().eq_ignore_ascii_case("path"))?;
    let mut path = String::new();
    let mut is_quoted = false;
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => is_quoted = !is_quoted,
            '\\' => path.extend(characters.next()),
            '#' | ';' if !is_quoted => break,
            _ => path.push(character),
        }
    }
    Some(path.trim().to_owned())
}
