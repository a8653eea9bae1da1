//! What a merge driver needs from Git: how to mark conflicts, and Git's own merge.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::project::git::{self, Answer};

/// The status of a Git command that does not know one of its options.
const USAGE_ERROR: i32 = 129;

pub enum Merged<Text = Vec<u8>> {
    Clean(Text),
    /// The text has conflict markers.
    Conflicts(Text),
}

impl<Text> Merged<Text> {
    pub fn map<New>(self, change: impl FnOnce(Text) -> New) -> Merged<New> {
        match self {
            Self::Clean(text) => Merged::Clean(change(text)),
            Self::Conflicts(text) => Merged::Conflicts(change(text)),
        }
    }
}

/// How conflicts are marked.
pub struct Markers {
    pub size: usize,
    /// The labels of the base, ours and theirs.
    pub labels: [OsString; 3],
    /// Whether `merge.conflictStyle` is `diff3` or `zdiff3`.
    pub shows_base: bool,
}

impl Default for Markers {
    fn default() -> Self {
        Self { size: 7, labels: ["base", "ours", "theirs"].map(OsString::from), shows_base: false }
    }
}

impl Markers {
    /// Those that Git would use in the file at `path`, with the `labels` that it has passed on.
    pub fn for_path(path: &Path, labels: Option<[OsString; 3]>) -> Self {
        let last_entry = |git: &mut Command| {
            let printed = git::output_of(git, b"").ok()?.stdout;
            String::from_utf8(git::entries(&printed).last()?.to_vec()).ok()
        };
        let size = last_entry(
            Command::new("git").args(["check-attr", "-z", "conflict-marker-size", "--"]).arg(path),
        );
        let style = last_entry(Command::new("git").args(["config", "-z", "merge.conflictStyle"]));
        let size = size.and_then(|size| size.parse::<u16>().ok()).filter(|&size| size > 0);
        let usual = Self::default();
        Self {
            size: size.map_or(usual.size, usize::from),
            // Before version 2.44, Git does not fill in `%S %X %Y`.
            labels: labels.filter(|[base, ..]| base != "%S").unwrap_or(usual.labels),
            shows_base: style.is_some_and(|style| style.ends_with("diff3")),
        }
    }

    /// What Git alone makes of the base, ours and theirs. It fails if they are binary.
    pub fn merge_files(&self, [base, ours, theirs]: &[PathBuf; 3]) -> Answer<Merged> {
        let merge = |options: &[&str]| {
            let mut git = Command::new("git");
            git.args(["merge-file", "--stdout", &format!("--marker-size={}", self.size)])
                .args(options);
            for side in [1, 0, 2] {
                git.arg("-L").arg(&self.labels[side]);
            }
            git::output_of(git.arg("--").args([ours, base, theirs]), b"")
        };
        // `git merge` uses this algorithm, but `merge-file` has it only from Git 2.44 on.
        let mut output = merge(&["--diff-algorithm=histogram"])?;
        if output.status.code() == Some(USAGE_ERROR) {
            output = merge(&[])?;
        }
        match output.status.code() {
            Some(0) => Ok(Merged::Clean(output.stdout)),
            Some(1..=127) => Ok(Merged::Conflicts(output.stdout)),
            _ => Err(git::complaint(&output)),
        }
    }
}
