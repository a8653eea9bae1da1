//! Finds the `formatter.toml` that applies to a path.

use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::parse::{Config, ConfigError};
use crate::keys::Override;
use crate::project::encoding::Source;
use crate::project::read::read_file;
use crate::syntax::Letters;

pub const FILE_NAME: &str = "formatter.toml";

type Located = Result<Arc<Config>, ConfigError>;

/// The settings of one run. Each `formatter.toml` is read once.
pub struct Configs {
    /// The settings that `--config` names. They replace every other `formatter.toml`.
    chosen: Option<Arc<Config>>,
    overrides: Vec<Override>,
    by_folder: Mutex<FxHashMap<PathBuf, Located>>,
}

impl Configs {
    pub fn new(chosen: Option<&Path>, overrides: Vec<Override>) -> Result<Self, ConfigError> {
        let mut configs = Self { chosen: None, overrides, by_folder: Mutex::default() };
        configs.chosen = chosen.map(|path| configs.load(&absolute(path))).transpose()?;
        Ok(configs)
    }

    /// The settings as they would be if `folder` had a file with `config`.
    pub fn supposing(folder: &Path, config: Config) -> Self {
        let by_folder = FxHashMap::from_iter([(absolute(folder), Ok(Arc::new(config)))]);
        Self { chosen: None, overrides: Vec::new(), by_folder: Mutex::new(by_folder) }
    }

    /// The settings for `path`, which need not exist.
    pub fn for_path(&self, path: &Path) -> Located {
        let path = absolute(path);
        self.for_folder(if path.is_dir() { &path } else { path.parent().unwrap_or(&path) })
    }

    /// Whether the settings around `path` exclude it or a folder that it is in.
    pub fn excludes(&self, path: &Path) -> Result<bool, ConfigError> {
        let path = absolute(path);
        let mut is_excluded = false;
        let mut folder = path.parent();
        // A `formatter.toml` further up counts too, since a walk would not have entered a
        // folder that it excludes.
        while let Some(inner) = folder.filter(|_| !is_excluded) {
            let config = self.for_folder(inner)?;
            is_excluded = config.excludes(&path, path.is_dir());
            let home =
                config.path.as_deref().and_then(Path::parent).filter(|_| self.chosen.is_none());
            folder = home
                .and_then(|home| inner.ancestors().find(|ancestor| *ancestor == home)?.parent());
        }
        Ok(is_excluded)
    }

    /// The settings for the files in `folder`, which must be an absolute path.
    pub(in crate::project) fn for_folder(&self, folder: &Path) -> Located {
        if let Some(chosen) = &self.chosen {
            return Ok(Arc::clone(chosen));
        }
        let cache = || self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(folder) {
            return known.clone();
        }
        let file = folder.join(FILE_NAME);
        let located = match folder.parent() {
            _ if file.is_file() => self.load(&file),
            Some(parent) => self.for_folder(parent),
            None => Ok(self.overridden(Config::default())),
        };
        cache().insert(folder.to_owned(), located.clone());
        located
    }

    fn load(&self, path: &Path) -> Located {
        let refuse = |message: String| ConfigError { path: path.to_owned(), message, place: None };
        let source =
            read_file(path).and_then(|(bytes, _)| Source::decode(bytes).map_err(|(why, _)| why));
        let source = source.map_err(|why| refuse(why.to_string()))?;
        // Bytes that are not UTF-8 do no harm in a comment, but a pattern with them would
        // not match.
        let is_garbled = |line: &str| !line.split('#').next().unwrap_or(line).is_ascii();
        if source.letters() != Letters::Unicode && source.text.lines().any(is_garbled) {
            return Err(refuse(
                "a setting has characters that are not UTF-8; save the file as UTF-8".to_owned(),
            ));
        }
        Ok(self.overridden(Config::parse(&source.text, path)?))
    }

    fn overridden(&self, mut config: Config) -> Arc<Config> {
        self.overrides.iter().for_each(|(key, value)| (key.set)(&mut config.options, *value));
        Arc::new(config)
    }
}

/// Makes `path` absolute, and removes any `..`. Symbolic links are not resolved, because a file
/// takes its settings from the place where the user sees it.
pub fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match component {
            Component::ParentDir => {
                if plain.is_symlink() {
                    plain = plain.canonicalize().unwrap_or(plain);
                }
                plain.pop();
            }
            component => plain.push(component),
        }
    }
    plain
}
