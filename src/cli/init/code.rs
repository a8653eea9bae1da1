//! The project's Prolog files, in memory, to try settings on.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::imports::{KnownImports, Recall};
use super::statistics::Statistics;
use crate::analysis::{Request, Scope, contain_panic};
use crate::format::{Formatted, Job};
use crate::markdown::FileKind;
use crate::options::Options;
use crate::project::{
    Config, ConfigError, Configs, Excluded, Found, ImportCache, Source, discover, read_file,
};
use crate::syntax::{Dialect, Imports};
use crate::text;

/// `--init` chooses a setting only if at least this many fewer lines change with it.
pub const LEAST_GAIN: usize = 5;

pub struct File {
    pub path: PathBuf,
    pub source: Source,
    imports: Arc<ImportCache>,
    known_imports: KnownImports,
}

/// The files that settings in the current folder would apply to, the smallest
/// first. What cannot be read, or is not Prolog, is left for a later run to report.
pub fn read(config: Config) -> Result<Vec<File>, ConfigError> {
    let here = PathBuf::from(".");
    let configs = Arc::new(Configs::supposing(&here, config));
    let imports = Arc::default();
    let read = |found| {
        let Found::File { path, config, .. } = found else { return None };
        let source = Source::decode(read_file(&path).ok()?.0).ok()?;
        let known_imports = KnownImports::default();
        let file = File { path, source, imports: Arc::clone(&imports), known_imports };
        (config.path.is_none() && file.format(&config.options).is_some()).then_some(file)
    };
    let found = discover(&[here], &configs, Excluded::Format)?;
    let mut files: Vec<File> = found.into_par_iter().filter_map(read).collect();
    files.sort_by_key(File::size);
    Ok(files)
}

impl File {
    pub fn size(&self) -> usize {
        self.source.text.len()
    }

    pub fn line_count(&self) -> usize {
        self.source.text.lines().count()
    }

    pub fn has_extension(&self, extension: &str) -> bool {
        Path::extension(&self.path) == Some(OsStr::new(extension))
    }

    fn imports_in(&self, dialect: Dialect) -> impl Imports {
        let files = self.imports.seen_from(&self.path, dialect);
        Recall { known: &self.known_imports, files, dialect, text: &self.source.text }
    }

    /// Calls `look` with the file's text and the settings for reading it. If that panics, the
    /// result is `T::default()`.
    pub fn examine<T: Default>(&self, options: &Options, look: impl FnOnce(&str, Job) -> T) -> T {
        let imports = self.imports_in(options.dialect);
        let job = Job { options, letters: self.source.letters(), imports: &imports };
        contain_panic(|| Ok(look(&self.source.text, job))).unwrap_or_default()
    }

    pub fn statistics(&self, options: &Options) -> Statistics {
        self.examine(options, Statistics::of)
    }

    pub fn format(&self, options: &Options) -> Option<Formatted> {
        let request = Request {
            text: &self.source.text,
            kind: FileKind::Prolog,
            letters: self.source.letters(),
            path: &self.path,
            options,
            scope: Scope::Whole,
            lint: None,
            imports: &self.imports,
        };
        request
            .analyse_with(&self.imports_in(options.dialect))
            .ok()
            .map(|analysis| analysis.formatted)
    }

    /// Counts the lost lines, which are the lines of the file that are nowhere in its formatted
    /// text. That is nearly what a diff would count, in far less time. The count is 0 only if
    /// nothing changes.
    pub fn loss(&self, options: &Options) -> Loss {
        let old = &self.source.text;
        let new = match self.format(options) {
            Some(new) if new.text == *old => return Loss::default(),
            Some(new) => new.text,
            // If plfmt gives up on the file, every line counts as lost. Otherwise the settings
            // that make it give up would look like the best ones.
            None => String::new(),
        };
        let mut surplus: FxHashMap<&str, usize> =
            FxHashMap::with_capacity_and_hasher(text::count_line_ends(old), FxBuildHasher);
        old.lines().for_each(|line| *surplus.entry(line).or_default() += 1);
        for line in new.lines() {
            if let Some(count) = surplus.get_mut(line) {
                *count = count.saturating_sub(1);
            }
        }
        surplus.retain(|_, count| *count > 0);
        Loss {
            lines: surplus.values().sum::<usize>().max(1),
            widest: surplus.keys().map(|line| text::advance(0, line)).max().unwrap_or(0),
        }
    }
}

#[derive(Default)]
pub struct Loss {
    pub lines: usize,
    /// The width of the widest lost line.
    pub widest: usize,
}

pub fn lost_lines(files: &[&File], options: &Options) -> usize {
    files.par_iter().map(|file| file.loss(options).lines).sum()
}
