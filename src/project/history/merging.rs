//! What a merge driver needs from Git: its three-way merge, and files that are not checked out.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::real_path;
use crate::project::git::{self, Answer, Git, Id};

/// Git's own size for conflict markers.
const MARKER_SIZE: usize = 7;

/// The status of a Git command that does not know one of its options.
const USAGE_ERROR: i32 = 129;

pub enum Merged {
    Clean(Vec<u8>),
    /// The text has conflict markers.
    Conflicts(Vec<u8>),
}

impl Merged {
    pub fn bytes(&self) -> &[u8] {
        let (Self::Clean(bytes) | Self::Conflicts(bytes)) = self;
        bytes
    }
}

/// How conflicts are marked. Their style comes from Git's configuration.
pub struct Markers {
    size: usize,
    /// The labels of the base, ours and theirs.
    labels: [OsString; 3],
}

impl Markers {
    /// Merges the base, ours and theirs, and changes none of them.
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

    /// The same for three texts. It is `None` if they cannot be handed to Git.
    pub fn merge(&self, texts: [impl AsRef<[u8]>; 3]) -> Option<Merged> {
        let folder = tempfile::Builder::new().prefix("plfmt-merge-").tempdir().ok()?;
        let files = ["base", "ours", "theirs"].map(|name| folder.path().join(name));
        files.iter().zip(texts).try_for_each(|(file, text)| fs::write(file, text)).ok()?;
        self.merge_files(&files).ok()
    }
}

/// One version of a file in Git's history.
#[derive(PartialEq, Eq)]
pub struct Committed {
    /// Where a checkout would put it.
    pub path: PathBuf,
    id: Id,
}

/// The merge that Git is in the middle of. Outside a repository it has no commits to offer.
pub struct Merging {
    git: Option<Git>,
    labels: [OsString; 3],
    /// The commit that `git merge` is bringing in. A cherry-pick, rebase or revert has none.
    incoming: Option<Id>,
}

impl Merging {
    /// `labels` are Git's for the base, ours and theirs.
    pub fn new(labels: Option<[OsString; 3]>) -> Self {
        let git = Git::from_environment().or_else(|| Git::around(Path::new(".")).ok());
        // `git merge` names each commit that it merges in a variable: `GITHEAD_<hash>=<name>`.
        let announced = env::vars_os().find_map(|(variable, name)| {
            Some((git.as_ref()?.commit(variable.to_str()?.strip_prefix("GITHEAD_")?)?, name))
        });
        let (incoming, name) = announced.unzip();
        // Before version 2.44, Git does not fill in `%S %X %Y`.
        let labels = labels
            .filter(|[base, ..]| base != "%S")
            .unwrap_or_else(|| ["base".into(), "HEAD".into(), name.unwrap_or("theirs".into())]);
        Self { git, labels, incoming }
    }

    pub fn markers(&self, path: &Path) -> Markers {
        let size = self.git.as_ref().and_then(|git| {
            let arguments = ["check-attr", "-z", "conflict-marker-size", "--"].map(OsString::from);
            let answer = git.ask(arguments.into_iter().chain([name_in(git, path)?.into()])).ok()?;
            str::from_utf8(git::entries(&answer).last()?)
                .ok()?
                .parse()
                .ok()
                .filter(|&size| size > 0)
        });
        Markers { size: size.unwrap_or(MARKER_SIZE), labels: self.labels.clone() }
    }

    /// The nearest file called `name` above `path` in the commit that is being merged, if that
    /// side has added or changed it.
    pub fn incoming_change(&self, path: &Path, name: &str) -> Answer<Option<Committed>> {
        let (Some(git), Some(theirs)) = (&self.git, &self.incoming) else { return Ok(None) };
        let ours = git.commit("HEAD");
        let base = ours.as_ref().and_then(|ours| git.common_ancestor(ours, theirs));
        let version = |commit: Option<&Id>| Answer::Ok(self.nearest(commit, path, name)?.pop());
        let (base, ours, theirs) =
            (version(base.as_ref())?, version(ours.as_ref())?, version(Some(theirs))?);
        if theirs == base || theirs == ours {
            Ok(None)
        } else if ours == base {
            Ok(theirs)
        } else {
            Err(format!(
                "both sides changed {name}; abort, commit the right one here, and try again"
            ))
        }
    }

    /// The nearest such file in the commit that is being merged or applied. A cherry-pick's label
    /// starts with its hash, and a revert's with "parent of" and its hash.
    pub fn in_applied_commit(&self, path: &Path, name: &str) -> Answer<Option<Committed>> {
        let label = self.labels[2].to_string_lossy();
        let hash = label.trim_start_matches("parent of ").split_once(" (").map(|(hash, _)| hash);
        let labelled = hash.and_then(|hash| self.git.as_ref()?.commit(hash));
        Ok(self.nearest(self.incoming.as_ref().or(labelled.as_ref()), path, name)?.pop())
    }

    /// The nearest such file in each branch that has one.
    pub fn in_branches(&self, path: &Path, name: &str) -> Answer<Vec<Committed>> {
        let Some(git) = &self.git else { return Ok(Vec::new()) };
        let tips =
            git.ask(["for-each-ref", "--format=%(objectname)", "refs/heads", "refs/remotes"])?;
        let tips: Vec<_> = tips.split(|&byte| byte == b'\n').filter_map(Id::parse).collect();
        self.nearest(&tips, path, name)
    }

    pub fn read(&self, file: &Committed) -> Answer<Vec<u8>> {
        self.git
            .as_ref()
            .map_or(Ok(Vec::new()), |git| git.ask(["cat-file", "blob", file.id.hash()]))
    }

    /// For each of `commits` that has one, the nearest file called `name` above `path`.
    fn nearest<'c>(
        &self,
        commits: impl IntoIterator<Item = &'c Id>,
        path: &Path,
        name: &str,
    ) -> Answer<Vec<Committed>> {
        let Some((git, path)) = self.git.as_ref().and_then(|git| Some((git, name_in(git, path)?)))
        else {
            return Ok(Vec::new());
        };
        let files: Vec<_> = path.ancestors().skip(1).map(|folder| folder.join(name)).collect();
        let wanted =
            commits.into_iter().flat_map(|commit| files.iter().map(move |file| (commit, &**file)));
        let ids = git.ids_of(wanted)?;
        let first_found = |ids: &[Option<Id>]| {
            let (file, id) =
                files.iter().zip(ids).find_map(|(file, id)| Some((file, id.clone()?)))?;
            Some(Committed { path: git.root.join(file), id })
        };
        Ok(ids.chunks(files.len().max(1)).filter_map(first_found).collect())
    }
}

/// `path` from the top of the work tree.
fn name_in(git: &Git, path: &Path) -> Option<PathBuf> {
    real_path(path).strip_prefix(&git.root).ok().map(Path::to_owned)
}
