//! Runs the `git` command. Only its low-level commands are used, which ignore the user's
//! diff settings, and file names come back separated by NULs.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::thread;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::read::reason;

const DEEPEN: &str =
    "run `git fetch --unshallow`, or in CI clone with a fetch depth of 0 (`fetch-depth: 0`)";

/// Variables that Git sets for a hook, and that must not reach our commands: they hold for
/// one repository, and may be relative to the folder that the hook began in.
const LOCAL_VARIABLES: [&str; 4] = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"];

/// The result of asking Git. Its error is a sentence for the user.
pub type Answer<T> = Result<T, String>;

/// The hash of a commit, a tree or a file's content.
#[derive(Clone, PartialEq, Eq)]
pub struct Id(String);

#[derive(Clone)]
pub struct Git {
    /// The top of the work tree. Names of files are relative to it.
    pub root: PathBuf,
    /// Where the history is, if Git cannot find that from `root`.
    git_dir: Option<PathBuf>,
}

impl Git {
    pub fn at(root: &Path) -> Self {
        Self { root: root.to_owned(), git_dir: None }
    }

    pub fn around(folder: &Path) -> Answer<Self> {
        let git = Self::at(folder);
        Ok(Self {
            root: printed_folder(git.command().args(["rev-parse", "--show-toplevel"]))?,
            ..git
        })
    }

    /// The repository that `GIT_DIR` and `GIT_WORK_TREE` name.
    pub fn from_environment() -> Option<Self> {
        let is_set = |name| env::var_os(name).is_some();
        // A hook may be given only `GIT_DIR`, and Git then takes the current folder, whichever
        // it is, for the top of the work tree.
        let is_named =
            is_set("GIT_WORK_TREE") || is_set("GIT_DIR") && Self::around(Path::new(".")).is_err();
        if !is_named {
            return None;
        }
        let folder = |flag| printed_folder(Command::new("git").args(["rev-parse", flag])).ok();
        Some(Self { root: folder("--show-toplevel")?, git_dir: Some(folder("--git-dir")?) })
    }

    /// The commit at which `HEAD` left `reference`, or the empty tree before the first commit.
    pub fn merge_base(&self, reference: &str) -> Answer<Id> {
        if let Some(branch) = self.unborn_branch() {
            if !["HEAD", "@", &branch].contains(&reference) && self.commit(reference).is_none() {
                return Err(self.unknown(reference));
            }
            let empty_tree = self.id(["hash-object", "-t", "tree", "--stdin"]);
            return empty_tree.ok_or_else(|| "Git cannot name the empty tree".to_owned());
        }
        let head = self.commit("HEAD").ok_or("Git cannot read HEAD; run `git fsck`")?;
        let other = self.commit(reference).ok_or_else(|| self.unknown(reference))?;
        self.id(["merge-base", &other.0, &head.0]).ok_or_else(|| {
            if self.is_shallow() {
                format!("this clone is too shallow to show where HEAD left `{reference}`; {DEEPEN}")
            } else {
                format!("`{reference}` and HEAD share no history; name the branch that this one started from")
            }
        })
    }

    /// The commits whose text an unfinished merge, cherry-pick or revert brings in.
    /// A rebase has none: what it replays is the branch's own work.
    pub fn incoming(&self) -> Answer<Vec<Id>> {
        // A merge of several branches lists them all only in the file `MERGE_HEAD`.
        let file = printed_path(self.command().args(["rev-parse", "--git-path", "MERGE_HEAD"]))?;
        let merged = fs::read_to_string(self.root.join(file)).unwrap_or_default();
        // The hook `pre-merge-commit` runs before that file is written, so the commits are also
        // looked for in the environment.
        let announced = env::vars_os()
            .filter_map(|(name, _)| Some(name.to_str()?.strip_prefix("GITHEAD_")?.to_owned()));
        let names = merged.lines().chain(["CHERRY_PICK_HEAD", "REVERT_HEAD^"]).map(str::to_owned);
        Ok(names.chain(announced).filter_map(|name| self.commit(&name)).collect())
    }

    /// The name of the current branch, if it has no commit yet.
    fn unborn_branch(&self) -> Option<String> {
        if self.object("HEAD").is_some() {
            return None;
        }
        let name = self.ask(["symbolic-ref", "--short", "HEAD"]).ok()?;
        Some(String::from_utf8_lossy(name.trim_ascii_end()).into_owned())
    }

    fn commit(&self, reference: &str) -> Option<Id> {
        if reference.starts_with('-') {
            return None;
        }
        let object = self.object(reference)?;
        self.object(&format!("{}^{{commit}}", object.0))
    }

    fn object(&self, name: &str) -> Option<Id> {
        self.id(["rev-parse", "--verify", "--quiet", name])
    }

    fn unknown(&self, reference: &str) -> String {
        let remote = format!("origin/{reference}");
        let cure = if self.commit(&remote).is_some() {
            format!("did you mean `{remote}`?")
        } else if self.is_shallow() {
            format!("this clone is shallow, so fetch that branch and {DEEPEN}")
        } else {
            "name a branch, tag or commit, and fetch it first if it is remote".to_owned()
        };
        format!("Git knows no commit `{reference}`; {cure}")
    }

    fn is_shallow(&self) -> bool {
        self.ask(["rev-parse", "--is-shallow-repository"]).is_ok_and(|is| is.starts_with(b"true"))
    }

    /// The regular files in `commit`.
    pub fn files_in(&self, commit: &Id) -> Answer<FxHashMap<PathBuf, Id>> {
        let listing = self.ask(["ls-tree", "-r", "-z", &commit.0])?;
        // Each entry is `mode type id<TAB>name`.
        let file = |entry: &[u8]| {
            let mut halves = entry.splitn(2, |&byte| byte == b'\t');
            let id = halves.next()?.rsplit(|&byte| byte == b' ').next()?;
            Some((path_from(halves.next()?), Id::parse(id)?))
        };
        Ok(entries(&listing).filter(|entry| entry.starts_with(b"100")).filter_map(file).collect())
    }

    /// The files that were edited, added or deleted since `commit`, and the
    /// untracked ones that are not ignored.
    pub fn files_changed_since(&self, commit: &Id) -> Answer<Vec<PathBuf>> {
        // `--name-only` would also list a file that only has a new date. `--numstat` does not.
        let counts = self.ask([
            "diff-index",
            "--numstat",
            "-z",
            "--no-renames",
            "--ignore-submodules",
            &commit.0,
            "--",
        ])?;
        let untracked = self.ask(["ls-files", "--others", "--exclude-standard", "-z"])?;
        let tracked =
            entries(&counts).filter_map(|entry| entry.splitn(3, |&byte| byte == b'\t').nth(2));
        Ok(tracked.chain(entries(&untracked)).map(path_from).collect())
    }

    /// The contents of some `files` of `commit`, as a checkout would write them.
    pub fn contents(&self, commit: &Id, files: &[(&PathBuf, &Id)]) -> Answer<Vec<Vec<u8>>> {
        let mut requests = Vec::new();
        for (name, id) in files {
            // Git uses the name only to select its filters. So a line end in the name, which
            // would end the request, can be dropped.
            let name = name.as_os_str().as_encoded_bytes().iter().filter(|&&byte| byte != b'\n');
            requests.extend(id.0.as_bytes().iter().chain(b" ").chain(name).chain(b"\n"));
        }
        // The sizes that Git prints are from before the filters, so they cannot be used to
        // split the output. Instead Git prints the commit's hash before each file. No file can
        // contain the hash of its own commit.
        let batch = format!("--batch={}", commit.0);
        let printed = run(self.command().args(["cat-file", "--filters", &batch]), &requests)?;
        let heading = format!("{}\n", commit.0);
        let starts: Vec<_> = memmem::find_iter(&printed, &heading).chain([printed.len()]).collect();
        let content =
            |ends: &[usize]| printed[ends[0] + heading.len()..ends[1]].strip_suffix(b"\n");
        let contents: Vec<_> = starts.windows(2).filter_map(content).map(Vec::from).collect();
        if contents.len() != files.len() {
            return Err("Git has lost the old version of a file; run `git fsck`".to_owned());
        }
        Ok(contents)
    }

    fn id<const N: usize>(&self, arguments: [&str; N]) -> Option<Id> {
        Id::parse(self.ask(arguments).ok()?.trim_ascii_end())
    }

    pub fn ask(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Answer<Vec<u8>> {
        run(self.command().args(arguments), b"")
    }

    fn command(&self) -> Command {
        let mut git = Command::new("git");
        git.current_dir(&self.root);
        for name in LOCAL_VARIABLES {
            git.env_remove(name);
        }
        if let Some(git_dir) = &self.git_dir {
            git.env("GIT_DIR", git_dir).env("GIT_WORK_TREE", ".");
        }
        git
    }
}

fn run(git: &mut Command, input: &[u8]) -> Answer<Vec<u8>> {
    let output = output_of(git, input)?;
    if output.status.success() { Ok(output.stdout) } else { Err(complaint(&output)) }
}

/// What a command that failed has said, on one line.
pub fn complaint(output: &Output) -> String {
    let said = String::from_utf8_lossy(&output.stderr);
    format!("git says \"{}\"", said.split_whitespace().collect::<Vec<_>>().join(" "))
}

pub fn output_of(git: &mut Command, input: &[u8]) -> Answer<Output> {
    feed(git, input).map_err(|error| match error.kind() {
        ErrorKind::NotFound => "the `git` command is not installed".to_owned(),
        _ => format!("cannot run git: {}", reason(&error)),
    })
}

fn feed(git: &mut Command, input: &[u8]) -> io::Result<Output> {
    let mut child =
        git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let stdin = child.stdin.take();
    // Git answers while it reads, so one thread for both would block on a full pipe.
    thread::scope(|scope| {
        if let Some(mut stdin) = stdin.filter(|_| !input.is_empty()) {
            thread::Builder::new().spawn_scoped(scope, move || stdin.write_all(input))?;
        }
        child.wait_with_output()
    })
}

fn printed_path(git: &mut Command) -> Answer<PathBuf> {
    let printed = run(git, b"")?;
    Ok(path_from(printed.strip_suffix(b"\n").unwrap_or(&printed)))
}

fn printed_folder(git: &mut Command) -> Answer<PathBuf> {
    printed_path(git)?.canonicalize().map_err(|error| reason(&error))
}

impl Id {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let is_hash = !bytes.is_empty() && bytes.iter().all(u8::is_ascii_hexdigit);
        is_hash.then(|| Self(String::from_utf8_lossy(bytes).into_owned()))
    }
}

pub fn entries(listing: &[u8]) -> impl Iterator<Item = &[u8]> {
    listing.split(|&byte| byte == 0).filter(|entry| !entry.is_empty())
}

#[cfg(unix)]
fn path_from(bytes: &[u8]) -> PathBuf {
    use std::os::unix::ffi::OsStrExt;
    OsStr::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
