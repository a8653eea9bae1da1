//! `--merge`: runs the merge driver on the files that Git names, and reports the outcome.

use std::io::{self, Write};
use std::path::Path;

use super::Status;
use super::args::{Args, MergeArgs};
use super::escape::{printable, printable_path};
use crate::merge::{Merge, Settings};
use crate::project::{Batch, Merged, Merging, Replacement, read_file, reason};

/// To Git, any status but 0 means a conflict, so no failure passes for a clean merge.
pub(super) fn run(MergeArgs { files, path, labels }: &MergeArgs, args: &Args) -> Status {
    let say = |level: &str, message: &str| {
        let _ = writeln!(io::stderr(), "{}: {level}: {}", printable_path(path), printable(message));
    };
    let merging = Merging::new(labels.clone());
    let merge = Merge { files, path, markers: merging.markers(path) };
    let settings = Settings { chosen: args.config.as_deref(), overrides: &args.overrides };
    let config = settings.for_path(path, &merging).unwrap_or_else(|why| {
        say("warning", &format!("merged without formatting, since {why}"));
        None
    });
    let merged =
        config.and_then(|config| merge.formatted(&config)).map_or_else(|| merge.plain(), Ok);
    match merged.and_then(|merged| replace(&files[1], merged.bytes()).map(|()| merged)) {
        Ok(Merged::Clean(_)) => Status::Clean,
        Ok(Merged::Conflicts(_)) => Status::Findings,
        Err(why) => {
            say("error", &format!("not merged, so it has only our changes: {why}"));
            Status::Error
        }
    }
}

fn replace(path: &Path, new: &[u8]) -> Result<(), String> {
    let (old, stamp) = read_file(path).map_err(|why| why.to_string())?;
    let mut batch = Batch::new();
    batch.add((), Replacement { path: path.to_owned(), stamp, old, new: new.to_vec() });
    batch.write().try_for_each(|((), written)| written).map_err(|error| reason(&error))
}
