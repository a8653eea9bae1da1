//! `--merge`: runs the merge driver on the files that Git names, and reports the outcome.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::Status;
use super::args::{Args, MergeArgs};
use super::escape::{printable, printable_path};
use crate::analysis::contain_panic;
use crate::merge::Merge;
use crate::project::{
    Batch, Config, ConfigError, Configs, ImportCache, Markers, Merged, Replacement, read_file,
    reason,
};

/// To Git, any status but 0 means a conflict, so no failure passes for a clean merge.
pub(super) fn run(MergeArgs { files, path, labels }: &MergeArgs, args: &Args) -> Status {
    let say = |level: &str, message: &str| {
        let _ = writeln!(io::stderr(), "{}: {level}: {}", printable_path(path), printable(message));
    };
    let markers = &Markers::for_path(path, labels.clone());
    let by_clauses = |options| {
        let [base, ours, theirs] = files.each_ref().map(|file| Some(read_file(file).ok()?.0));
        Merge { path, options, markers, imports: ImportCache::default() }
            .of([base?, ours?, theirs?])
    };
    let settings = settings_for(path, args);
    // A line merge may be wrong after a reformat, so it must not stand in for a bug.
    let merged = contain_panic(|| match &settings {
        Ok(Some(config)) => Ok(by_clauses(Some(&config.options))),
        Ok(None) => Ok(None),
        Err(why) => {
            say("warning", &format!("merged without formatting, since {why}"));
            Ok(by_clauses(None))
        }
    });
    let written = merged
        .map_err(|bug| bug.to_string())
        .and_then(|merged| merged.map_or_else(|| markers.merge_files(files), Ok))
        .and_then(|merged| match merged {
            Merged::Clean(bytes) => replace(&files[1], bytes).map(|()| Status::Clean),
            Merged::Conflicts(bytes) => replace(&files[1], bytes).map(|()| Status::Findings),
        });
    written.unwrap_or_else(|why| {
        say("error", &format!("not merged, so it has only our changes: {why}"));
        Status::Error
    })
}

/// The settings in the work tree, or `None` if they exclude `path`.
fn settings_for(path: &Path, args: &Args) -> Result<Option<Arc<Config>>, ConfigError> {
    let configs = Configs::new(args.config.as_deref(), args.overrides.clone())?;
    if configs.excludes(path)? { Ok(None) } else { configs.for_path(path).map(Some) }
}

fn replace(path: &Path, new: Vec<u8>) -> Result<(), String> {
    let (old, stamp) = read_file(path).map_err(|why| why.to_string())?;
    let mut batch = Batch::new();
    batch.add((), Replacement { path: path.to_owned(), stamp, old, new });
    batch.write().try_for_each(|((), written)| written).map_err(|error| reason(&error))
}
