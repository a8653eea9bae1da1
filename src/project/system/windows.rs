//! Files, wildcards and Ctrl-C on Windows.

use std::fs::{File, Metadata};
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, Once};

use glob::{GlobResult, MatchOptions, glob_with};
use winapi_util::file::{Information, information};

/// The status of a process that Ctrl-C ended.
const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();

const FILE_SHARE_DELETE: u32 = 4;

/// Identifies a file. All the names of one file have the same identity.
#[derive(PartialEq, Eq, Hash)]
pub enum Identity {
    Path(PathBuf),
    /// The volume and the file's index. This is used only for a file with hard links, since
    /// some network drives give many files the same index.
    Index(u64, u64),
}

pub fn identity(path: &Path, metadata: &Metadata) -> Identity {
    let file = metadata.is_file().then(|| File::open(path).ok()).flatten();
    match file.as_ref().and_then(if_linked) {
        Some(facts) => Identity::Index(facts.volume_serial_number(), facts.file_index()),
        None => Identity::Path(path.canonicalize().unwrap_or_else(|_| path.to_owned())),
    }
}

fn if_linked(file: &File) -> Option<Information> {
    information(file).ok().filter(|facts| facts.number_of_links() > 1)
}

/// Creates a file that nobody else can read while it is open, whatever rights it takes from its
/// folder.
pub fn create_private(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create_new(true).share_mode(FILE_SHARE_DELETE).open(path)
}

/// Returns false, because no new file may be renamed over an old one. It would lack the old
/// file's rights, owner, attributes and alternate data streams.
pub fn make_alike(_old: &File, _metadata: &Metadata, _new: &File) -> bool {
    false
}

pub fn open_file_limit() -> Option<usize> {
    None
}

pub fn start_flush(_file: &File) {}

pub fn flush(file: &File) -> io::Result<()> {
    file.sync_data()
}

/// Does nothing, because [`flush`] already empties the drive's cache.
pub fn flush_drives<'f>(_files: impl IntoIterator<Item = &'f File>) {}

/// Does nothing, because Windows has no call that flushes a folder.
pub fn flush_folder(_folder: &Path) -> io::Result<()> {
    Ok(())
}

/// Holds back Ctrl-C until `work` is done.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static BUSY: Mutex<()> = Mutex::new(());
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        let _ = ctrlc::set_handler(|| {
            let _idle = BUSY.lock();
            std::process::exit(STATUS_CONTROL_C_EXIT);
        });
    });
    let _busy = BUSY.lock();
    work()
}

/// Just runs `work`, because on Windows a child process gets Ctrl-C whichever thread started
/// it.
pub fn interruptible<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// The paths that `path` matches, or else `path` itself. Neither `cmd.exe` nor PowerShell
/// expands `*.pl`.
pub fn expand_wildcards(path: &Path) -> Vec<PathBuf> {
    let pattern = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists());
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    // On Windows a bracket is an ordinary part of a name.
    let matches = pattern.and_then(|text| glob_with(&text.replace('[', "[[]"), options).ok());
    // A folder that cannot be read stays in the list, so that it is reported.
    let or_folder = |found: GlobResult| found.unwrap_or_else(|error| error.path().to_owned());
    let paths: Vec<_> = matches.into_iter().flatten().map(or_folder).collect();
    if paths.is_empty() { vec![path.to_owned()] } else { paths }
}
