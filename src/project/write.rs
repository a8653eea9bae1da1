//! Replaces a file so that no failure loses its text.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::time::SystemTime;

use tempfile::NamedTempFile;

/// Enough to tell that a file was touched since it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    pub(super) fn of(metadata: &Metadata) -> Self {
        Self { size: metadata.len(), modified: metadata.modified().ok() }
    }

    fn still_holds(self, path: &Path) -> io::Result<()> {
        if Self::of(&fs::metadata(path)?) == self {
            Ok(())
        } else {
            Err(io::Error::other("the file changed while it was being formatted"))
        }
    }
}

/// Gives the file at `path`, as read at `stamp`, the content `bytes`.
pub fn replace(path: &Path, stamp: Stamp, bytes: &[u8]) -> io::Result<()> {
    let path = &if path.is_symlink() { fs::canonicalize(path)? } else { path.to_owned() };
    // A rename would succeed on a file that may not be written.
    let mut file = OpenOptions::new().read(true).write(true).open(path)?;
    let metadata = file.metadata()?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let mut sibling = temporary_beside(path)?;
    if !can_stand_in(sibling.as_file(), &metadata) {
        stamp.still_holds(path)?;
        return overwrite(&mut file, bytes, sibling);
    }
    drop(file);
    sibling.as_file_mut().write_all(bytes)?;
    sibling.as_file().set_permissions(metadata.permissions())?;
    sibling.as_file().sync_data()?;
    stamp.still_holds(path)?;
    sibling.persist(path).map(drop).map_err(|failure| failure.error)
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    tempfile::Builder::new()
        .prefix(".plfmt-")
        .suffix(".tmp")
        .tempfile_in(folder.unwrap_or(Path::new(".")))
}

/// Gives `new` the owner of the old file. A rename will not do if that fails,
/// or if it would split hard links.
#[cfg(unix)]
fn can_stand_in(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let has_owner =
        new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()));
    old.nlink() == 1 && (has_owner || fchown(new, Some(old.uid()), Some(old.gid())).is_ok())
}

#[cfg(not(unix))]
fn can_stand_in(_new: &File, _old: &Metadata) -> bool {
    true
}

/// Writes in place. Until that is done, the old text is safe in `backup`.
fn overwrite(file: &mut File, bytes: &[u8], mut backup: NamedTempFile) -> io::Result<()> {
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    backup.as_file_mut().write_all(&old)?;
    backup.as_file().sync_data()?;
    let mut put = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_data()
    };
    let Err(error) = put(bytes) else { return Ok(()) };
    if put(&old).is_ok() {
        return Err(error);
    }
    let (_, kept) = backup.keep()?;
    Err(io::Error::other(format!("{}; the old text is in {}", error.kind(), kept.display())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_since_it_was_read_is_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.pl");
        fs::write(&path, "a:-b.").unwrap();
        let stamp = Stamp::of(&fs::metadata(&path).unwrap());
        fs::write(&path, "a:-b,c.").unwrap();

        let error = replace(&path, stamp, b"a :- b.").unwrap_err();

        assert!(error.to_string().contains("changed"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "a:-b,c.");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
