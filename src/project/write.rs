//! Replaces files so that no failure loses their text.
//!
//! Waiting for the disk costs more than formatting, so files go in batches: all
//! are written, then all are flushed, and only then is each put in place.

use std::borrow::Cow;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use tempfile::NamedTempFile;

use super::config::absolute;
use super::system;

const MOST_FILES: usize = 128;
/// The most bytes in a batch, old and new texts together.
const MOST_BYTES: usize = 16 << 20;

/// A file's size and modification time, which reveal most changes to it. They do not reveal a
/// change that keeps both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    pub(super) fn of(metadata: &Metadata) -> Self {
        Self { size: metadata.len(), modified: metadata.modified().ok() }
    }
}

/// New content for the file at `path`. `stamp` is what the file had when it was read.
pub struct Replacement {
    pub path: PathBuf,
    pub stamp: Stamp,
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

impl Replacement {
    /// Opens `target`, unless it is no longer what was formatted.
    ///
    /// The bytes are compared since the inode and its change time prove nothing: in a
    /// container, merely opening a file to write can give it new ones.
    fn open_unchanged(&self, target: &Path) -> io::Result<File> {
        let file = open_to_write(target)?;
        let has_stamp = || fs::metadata(target).map(|now| Stamp::of(&now) == self.stamp);
        let mut present = Vec::with_capacity(self.old.len());
        // The stamp is checked a second time, in case the file was saved while it was being
        // read.
        if has_stamp()?
            && (&file).read_to_end(&mut present).map(|_| present == self.old)?
            && has_stamp()?
        {
            Ok(file)
        } else {
            Err(io::Error::other("the file changed while it was being formatted"))
        }
    }
}

/// Replacements that wait in memory, each with the caller's `Tag`.
pub struct Batch<Tag> {
    waiting: Vec<(Tag, Replacement)>,
    bytes: usize,
    most_files: usize,
}

impl<Tag> Batch<Tag> {
    pub fn new() -> Self {
        // Each file of a batch stays open until it is flushed, and other threads open files
        // too. So a batch takes only a quarter of the limit.
        let share = system::open_file_limit().map_or(MOST_FILES, |limit| limit / 4);
        Self { waiting: Vec::new(), bytes: 0, most_files: share.min(MOST_FILES) }
    }

    pub fn add(&mut self, tag: Tag, replacement: Replacement) {
        self.bytes += replacement.old.len() + replacement.new.len();
        self.waiting.push((tag, replacement));
    }

    pub fn is_full(&self) -> bool {
        self.waiting.len() >= self.most_files || self.bytes >= MOST_BYTES
    }

    /// Writes all the waiting replacements, which empties the batch. Temporary files exist only
    /// during this call.
    pub fn write(&mut self) -> impl Iterator<Item = (Tag, io::Result<()>)> + use<Tag> {
        let (tags, replacements): (Vec<_>, Vec<_>) = self.waiting.drain(..).unzip();
        self.bytes = 0;
        tags.into_iter().zip(system::uninterrupted(|| replace_all(&replacements)))
    }
}

fn replace_all(replacements: &[Replacement]) -> Vec<io::Result<()>> {
    let staged: Vec<_> = replacements.iter().map(|one| Staged::new(one, Way::Rename)).collect();
    staged.iter().flatten().for_each(|staged| system::start_flush(staged.sibling.as_file()));
    let flushed: Vec<_> = staged.into_iter().map(|staged| staged?.flush()).collect();
    system::flush_drives(flushed.iter().flatten().map(Flushed::file));
    let finished: Vec<_> = flushed.into_iter().map(|safe| safe.map(Flushed::finish)).collect();
    // A backup goes only once its drive has the new text.
    let backups = finished.iter().flatten().flatten().flatten();
    system::flush_drives(backups.map(NamedTempFile::as_file));
    let finished: Vec<_> = finished.into_iter().map(|one| one.map(|it| it.map(drop))).collect();
    // A disk with no room for the whole batch may have room for each file in turn.
    let or_alone = |(finished, replacement): (io::Result<_>, _)| {
        finished.unwrap_or_else(|_| replace_alone(replacement, Way::Rename))
    };
    finished.into_iter().zip(replacements).map(or_alone).collect()
}

fn replace_alone(replacement: &Replacement, way: Way) -> io::Result<()> {
    let flushed = Staged::new(replacement, way)?.flush()?;
    system::flush_drives([flushed.file()]);
    let backup = flushed.finish()?;
    system::flush_drives(backup.as_ref().map(NamedTempFile::as_file));
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    /// The temporary file holds the new text, and is renamed over the file.
    Rename,
    /// The temporary file keeps the old text safe while the file is written in place.
    Overwrite,
}

/// A replacement whose temporary file, `sibling`, has been written beside the file. The file
/// itself is still untouched.
struct Staged<'r> {
    replacement: &'r Replacement,
    /// The path to write. If the replacement's path is a symbolic link, this is the file that
    /// it leads to.
    target: Cow<'r, Path>,
    sibling: NamedTempFile,
    way: Way,
}

/// A staged replacement whose temporary file has reached the drive.
struct Flushed<'r>(Staged<'r>);

impl<'r> Staged<'r> {
    fn new(replacement: &'r Replacement, mut way: Way) -> io::Result<Self> {
        let path = &replacement.path;
        let target =
            if path.is_symlink() { fs::canonicalize(path)?.into() } else { Cow::from(path) };
        // Opening the file proves that it may be written. A rename would replace even a
        // read-only file.
        let file = open_to_write(&target)?;
        let metadata = file.metadata()?;
        if metadata.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
        let mut sibling = temporary_beside(&target)?;
        if !system::make_alike(&file, &metadata, sibling.as_file()) {
            way = Way::Overwrite;
        }
        match way {
            Way::Rename => {
                sibling.as_file_mut().write_all(&replacement.new)?;
                // Setting even the same mode can rewrite an ACL on NFS.
                if sibling.as_file().metadata()?.permissions() != metadata.permissions() {
                    sibling.as_file().set_permissions(metadata.permissions())?;
                }
            }
            Way::Overwrite => sibling.as_file_mut().write_all(&replacement.old)?,
        }
        Ok(Self { replacement, target, sibling, way })
    }

    fn flush(self) -> io::Result<Flushed<'r>> {
        system::flush(self.sibling.as_file())?;
        if self.way == Way::Overwrite {
            // Without this, a power cut could leave the backup without a name.
            system::flush_folder(folder_of(self.sibling.path()))?;
        }
        Ok(Flushed(self))
    }
}

impl Flushed<'_> {
    fn file(&self) -> &File {
        self.0.sibling.as_file()
    }

    /// Puts the new text in place. Returns the backup, if the file was overwritten.
    fn finish(self) -> io::Result<Option<NamedTempFile>> {
        let Staged { replacement, target, sibling, way } = self.0;
        let file = replacement.open_unchanged(&target)?;
        if way == Way::Overwrite {
            return overwrite(file, replacement, sibling).map(Some);
        }
        drop(file);
        // A rename cannot replace a file that is a mount point.
        if sibling.persist(&target).is_err() {
            replace_alone(replacement, Way::Overwrite)?;
        }
        Ok(None)
    }
}

fn open_to_write(path: &Path) -> io::Result<File> {
    OpenOptions::new().read(true).write(true).open(path)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = folder_of(path);
    // After a power cut, this shows whose backup it is. A whole name might be too long.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let prefix = format!(".plfmt-{name:.40}-");
    let created = tempfile::Builder::new()
        .prefix(&prefix)
        .suffix(".tmp")
        .make_in(folder, system::create_private);
    created.map_err(|error| match error.kind() {
        // The file itself is writable, so a bare "Permission denied" would mislead.
        io::ErrorKind::PermissionDenied => io::Error::other(format!(
            "the folder {} is not writable, and a safe write needs a temporary file there",
            absolute(folder).display()
        )),
        _ => error,
    })
}

/// Writes in place, and hands back `backup`, in which the old text is safe meanwhile.
fn overwrite(
    mut file: File,
    replacement: &Replacement,
    backup: NamedTempFile,
) -> io::Result<NamedTempFile> {
    let mut put = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        system::flush(&file)
    };
    let Err(error) = put(&replacement.new) else { return Ok(backup) };
    if put(&replacement.old).is_ok() {
        system::flush_drives([&file]);
        return Err(error);
    }
    let (_, kept) = backup.keep()?;
    Err(io::Error::other(format!("{}; the old text is in {}", error.kind(), kept.display())))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn untidy_file(path: PathBuf) -> Replacement {
        fs::write(&path, "a:-b.").unwrap();
        let stamp = Stamp::of(&fs::metadata(&path).unwrap());
        Replacement { path, stamp, old: b"a:-b.".into(), new: b"a :- b.".into() }
    }

    #[test]
    fn other_text_of_the_same_size_and_time_is_not_replaced() {
        for (way, saved_as) in [
            (Way::Rename, "a.pl"),
            (Way::Rename, "copy"),
            (Way::Overwrite, "a.pl"),
            (Way::Overwrite, "copy"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let replacement = untidy_file(folder.path().join("a.pl"));
            let flushed = Staged::new(&replacement, way).unwrap().flush().unwrap();
            let saved = folder.path().join(saved_as);
            fs::write(&saved, "x:-y.").unwrap();
            let time = replacement.stamp.modified.unwrap();
            open_to_write(&saved).unwrap().set_modified(time).unwrap();
            fs::rename(&saved, &replacement.path).unwrap();

            assert!(flushed.finish().unwrap_err().to_string().contains("changed"));
            assert_eq!(fs::read_to_string(&replacement.path).unwrap(), "x:-y.");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }

    #[test]
    fn a_backup_is_named_after_its_file_and_outlasts_the_writing() {
        let folder = tempfile::tempdir().unwrap();
        let replacement = untidy_file(folder.path().join("a.pl"));
        let flushed = Staged::new(&replacement, Way::Overwrite).unwrap().flush().unwrap();
        let mut backup = flushed.finish().unwrap().unwrap();
        assert!(backup.path().file_name().unwrap().to_str().unwrap().starts_with(".plfmt-a.pl-"));
        backup.rewind().unwrap();
        assert_eq!(io::read_to_string(&backup).unwrap(), "a:-b.");
        assert_eq!(fs::read_to_string(&replacement.path).unwrap(), "a :- b.");
        #[cfg(windows)]
        assert!(File::open(backup.path()).is_err(), "others can read the backup");
    }

    #[test]
    fn a_file_that_changed_since_it_was_read_is_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let mut batch = Batch::new();
        let paths = ["a.pl", "b.pl", "c.pl"].map(|name| folder.path().join(name));
        for path in paths.clone() {
            batch.add((), untidy_file(path));
        }
        fs::write(&paths[1], "a:-b,c.").unwrap();

        let results: Vec<_> = batch.write().map(|((), result)| result).collect();

        assert!(results[0].is_ok() && results[2].is_ok());
        assert!(results[1].as_ref().unwrap_err().to_string().contains("changed"));
        let texts = paths.map(|path| fs::read_to_string(path).unwrap());
        assert_eq!(texts, ["a :- b.", "a:-b,c.", "a :- b."]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }
}
