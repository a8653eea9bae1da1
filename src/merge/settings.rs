//! Finds the settings that the result of a merge should obey. When `main` is merged into an old
//! branch, its `formatter.toml` is not in the work tree yet, and the defaults would be wrong.

use std::path::Path;
use std::sync::Arc;

use crate::keys::Override;
use crate::project::{Committed, Config, ConfigError, Configs, FILE_NAME, Merging};

/// What the command line says about the settings.
pub struct Settings<'s> {
    /// The file that `--config` names.
    pub chosen: Option<&'s Path>,
    pub overrides: &'s [Override],
}

impl Settings<'_> {
    /// The settings for `path`, or `None` if they exclude it. The error says what to do.
    ///
    /// They are the first of these that there is:
    ///
    /// 1. the file that the merge brings in, or changes;
    /// 2. the file in the work tree;
    /// 3. the file of the commit that is being applied;
    /// 4. the file that the branches have, if they agree on it;
    /// 5. the defaults.
    pub fn for_path(&self, path: &Path, merging: &Merging) -> Result<Option<Arc<Config>>, String> {
        let in_words = |error: ConfigError| error.to_string();
        let mut configs = Configs::new(self.chosen, self.overrides.to_vec()).map_err(in_words)?;
        if self.chosen.is_none() {
            let in_work_tree = configs.for_path(path).map_err(in_words)?.path.is_some();
            let committed = match merging.incoming_change(path, FILE_NAME)? {
                None if !in_work_tree => elsewhere(path, merging)?,
                changed => changed,
            };
            if let Some(committed) = committed {
                configs.suppose(&committed.path, merging.read(&committed)?).map_err(in_words)?;
            }
        }
        let is_excluded = configs.excludes(path).map_err(in_words)?;
        Ok(Some(configs.for_path(path).map_err(in_words)?).filter(|_| !is_excluded))
    }
}

/// The settings of the commit that is being applied, or else those of all the branches.
fn elsewhere(path: &Path, merging: &Merging) -> Result<Option<Committed>, String> {
    if let Some(applied) = merging.in_applied_commit(path, FILE_NAME)? {
        return Ok(Some(applied));
    }
    let mut versions = merging.in_branches(path, FILE_NAME)?;
    versions.dedup();
    if versions.len() > 1 {
        return Err(format!(
            "this branch has no {FILE_NAME}, and the others differ in theirs; abort, commit the \
             right one here, and try again"
        ));
    }
    Ok(versions.pop())
}
