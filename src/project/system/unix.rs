//! Files and signals on Unix.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::RwLock;

use nix::errno::Errno;
use nix::sys::resource::{Resource, getrlimit};
use nix::sys::signal::Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use nix::sys::signal::{SigSet, SigmaskHow};
use nix::unistd::fsync;
use xattr::FileExt;

/// Identifies a file. All the names of one file have the same identity.
pub type Identity = (u64, u64);

pub fn identity(_path: &Path, metadata: &Metadata) -> Identity {
    (metadata.dev(), metadata.ino())
}

/// Creates a file that only its owner may open.
pub fn create_private(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create_new(true).mode(0o600).open(path)
}

/// Tries to give `new` all that `old` has but its text and its mode, and returns whether it may
/// now be renamed over `old`. That would split hard links, and only on Linux can an ACL be
/// copied along with the other attributes.
pub fn make_alike(old: &File, metadata: &Metadata, new: &File) -> bool {
    cfg!(target_os = "linux")
        && metadata.nlink() == 1
        && copy_owner(metadata, new)
        && copy_attributes(old, new).is_ok()
}

/// Tries to give `new` the owner of the old file, and returns whether it has that owner now.
fn copy_owner(old: &Metadata, new: &File) -> bool {
    new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()))
        || fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

/// Gives `new` the extended attributes of `old`, and no others. On Linux a file's ACL is
/// one of them, and a new file starts with its folder's default ACL.
fn copy_attributes(old: &File, new: &File) -> io::Result<()> {
    let (wanted, present) = (attributes(old)?, attributes(new)?);
    for name in present.keys().filter(|name| !wanted.contains_key(*name)) {
        new.remove_xattr(name)?;
    }
    // Setting a security label can be forbidden even if it stays the same.
    for (name, value) in wanted.iter().filter(|(name, value)| present.get(*name) != Some(value)) {
        new.set_xattr(name, value)?;
    }
    Ok(())
}

fn attributes(file: &File) -> io::Result<BTreeMap<OsString, Vec<u8>>> {
    let names = match file.list_xattr() {
        Err(error) if is_unsupported(&error) => return Ok(BTreeMap::new()),
        names => names?,
    };
    names.map(|name| Ok((name.clone(), file.get_xattr(name)?.unwrap_or_default()))).collect()
}

pub fn open_file_limit() -> Option<usize> {
    getrlimit(Resource::RLIMIT_NOFILE).ok()?.0.try_into().ok()
}

/// Sends the file's data on its way to the disk, and does not wait for it.
#[cfg(target_os = "linux")]
pub fn start_flush(file: &File) {
    use nix::fcntl::{PosixFadviseAdvice, posix_fadvise};
    // To drop pages from its cache, Linux must first write them.
    let _ = posix_fadvise(file, 0, 0, PosixFadviseAdvice::POSIX_FADV_DONTNEED);
}

#[cfg(not(target_os = "linux"))]
pub fn start_flush(_file: &File) {}

/// Waits until the drive has the file's data, if the file system allows asking for that.
///
/// `File::sync_data` will not do. On macOS it also empties the drive's cache, which takes
/// milliseconds for each file, and which network shares refuse.
pub fn flush(file: &File) -> io::Result<()> {
    match fsync(file).map_err(io::Error::from) {
        Err(error) if is_unsupported(&error) => Ok(()),
        flushed => flushed,
    }
}

/// Like [`flush`], for the names in `folder`.
pub fn flush_folder(folder: &Path) -> io::Result<()> {
    match File::open(folder) {
        // A folder may be writable but not readable.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        opened => flush(&opened?),
    }
}

/// Has each drive that holds one of these flushed `files` write out its own cache. Only macOS
/// leaves that out of a flush.
pub fn flush_drives<'f>(files: impl IntoIterator<Item = &'f File>) {
    if cfg!(target_vendor = "apple") {
        let with_drive = |file: &'f File| Some((file.metadata().ok()?.dev(), file));
        for file in files.into_iter().filter_map(with_drive).collect::<BTreeMap<_, _>>().values() {
            // Where this is refused, the plain flush is the best that can be had.
            let _ = file.sync_data();
        }
    }
}

/// Whether `error` means that the file system lacks the operation. File systems report that in
/// several ways.
fn is_unsupported(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error() == Some(Errno::ENOTSUP as i32)
}

/// Keeps [`uninterrupted`] and [`interruptible`] from running at the same time. The first holds
/// this lock alone, and calls of the second share it.
static SIGNALS: RwLock<()> = RwLock::new(());

/// Blocks the signals that would end the process until `work` is done.
///
/// A signal goes to any thread that does not block it. So every other thread must be started
/// inside such a call, from which it inherits the block. [`interruptible`] lifts it.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _alone = SIGNALS.write();
    with_endings(SigmaskHow::SIG_BLOCK, work)
}

/// Lets those signals reach this thread during `work`, which therefore never runs at the same
/// time as uninterrupted work. Start child processes in here: a child inherits the blocked
/// signals of the thread that starts it, and would otherwise outlive Ctrl-C.
pub fn interruptible<T>(work: impl FnOnce() -> T) -> T {
    let _between_writes = SIGNALS.read();
    with_endings(SigmaskHow::SIG_UNBLOCK, work)
}

fn with_endings<T>(change: SigmaskHow, work: impl FnOnce() -> T) -> T {
    let endings = SigSet::from_iter([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ]);
    let before = endings.thread_swap_mask(change);
    let result = work();
    let _ = before.and_then(|mask| mask.thread_set_mask());
    result
}

/// Returns `path` alone, because the shell has expanded any wildcards.
pub fn expand_wildcards(path: &Path) -> Vec<PathBuf> {
    vec![path.to_owned()]
}
