//! The Prolog files that come with an installed SWI-Prolog.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Copies them below `target`, and returns their paths relative to it.
pub fn copy_to(target: &Path) -> Vec<PathBuf> {
    let goal = "current_prolog_flag(home, Home), write(Home)";
    let output = Command::new("swipl")
        .args(["-g", goal, "-t", "halt"])
        .output()
        .expect("swipl is installed");
    let home = PathBuf::from(String::from_utf8(output.stdout).unwrap());
    let mut names = Vec::new();
    for folder in ["library", "boot", "test"].map(|folder| home.join(folder)) {
        let walk = ignore::WalkBuilder::new(folder)
            .standard_filters(false)
            .sort_by_file_name(Ord::cmp)
            .build();
        for path in walk.flatten().map(ignore::DirEntry::into_path) {
            if path.is_file() && path.extension().is_some_and(|extension| extension == "pl") {
                let name = path.strip_prefix(&home).unwrap();
                fs::create_dir_all(target.join(name).parent().unwrap()).unwrap();
                fs::write(target.join(name), fs::read(&path).unwrap()).unwrap();
                names.push(name.to_owned());
            }
        }
    }
    assert!(names.len() > 300, "only {} files below {}", names.len(), home.display());
    names
}
