//! Paths as reports give them.

use std::env;
use std::path::{Component, Path, PathBuf};

/// Makes `path` relative to the current folder, if it is inside that folder.
pub fn relative(path: &Path) -> &Path {
    let below = env::current_dir()
        .ok()
        .filter(|_| path.is_absolute())
        .and_then(|here| path.strip_prefix(here).ok());
    below.or_else(|| path.strip_prefix(".").ok()).unwrap_or(path)
}

/// The name under which Git knows a file, relative to the current folder. It has no symbolic
/// link, `.` or `..` in it, because Git accepts none of them.
pub fn direct(path: &Path) -> PathBuf {
    let below_here = || {
        let here = env::current_dir().ok()?.canonicalize().ok()?;
        Some(path.canonicalize().ok()?.strip_prefix(here).ok()?.to_owned())
    };
    below_here().unwrap_or_else(|| {
        relative(path).components().filter(|part| *part != Component::CurDir).collect()
    })
}

/// `name` with the separator that Git and GitHub use on every system.
pub fn with_slashes(name: &str) -> String {
    name.replace(std::path::MAIN_SEPARATOR, "/")
}
