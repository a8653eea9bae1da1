//! A merge driver for Git, so that reformatting a project does not break its open branches.
//!
//! Git does all the merging. This only offers it the three versions of a file in ever more
//! alike layouts, until they merge cleanly.
//!
//! | file | job |
//! |---|---|
//! | `settings` | finds the `formatter.toml` that the result should obey |
//! | `same_layout` | gives code that is the same in two versions the same layout |

mod same_layout;
mod settings;

use std::path::{Path, PathBuf};

use crate::analysis::{Request, Scope, contain_panic};
use crate::format::Job;
use crate::markdown::FileKind;
use crate::project::{Config, Encoding, ImportCache, Markers, Merged, Source, read_file};
use same_layout::Unit;
pub use settings::Settings;

/// The base, ours and theirs, in that order.
type Three<T> = [T; 3];

pub struct Merge<'m> {
    pub files: &'m Three<PathBuf>,
    /// The name of the file in the work tree, which decides its settings and imports.
    pub path: &'m Path,
    pub markers: Markers,
}

impl Merge<'_> {
    /// What Git alone makes of the files. It fails if they are binary.
    pub fn plain(&self) -> Result<Merged, String> {
        self.markers.merge_files(self.files)
    }

    /// The formatted merge, or `None` if the file is not one that plfmt would format.
    pub fn formatted(&self, config: &Config) -> Option<Merged> {
        let formatter = Formatter { path: self.path, config, imports: ImportCache::default() };
        let read = |file: &PathBuf| formatter.format(Source::decode(read_file(file).ok()?.0).ok()?);
        let [base, ours, theirs] = self.files.each_ref().map(read);
        let versions = [base?, ours?, theirs?];

        // Where Git alone succeeds, the program is the one that Git alone would have made.
        if let Ok(plain @ Merged::Clean(_)) = self.plain() {
            return Some(formatter.finish(&plain, usize::MAX).unwrap_or(plain));
        }
        // A clean merge must not have a syntax error that neither side had.
        let [in_base, in_ours, in_theirs] = versions.each_ref().map(|version| version.errors);
        let errors = (in_ours + in_theirs).saturating_sub(in_base).max(in_ours.min(in_theirs));
        let sources = versions.map(|version| version.source);
        let sources = formatter.made_alike(&sources, same_layout::of_line_ends)?;
        let by_clause = formatter.made_alike(&sources, |it| same_layout::of(it, Unit::Clause))?;
        let by_line = formatter.made_alike(&by_clause, |it| same_layout::of(it, Unit::Line))?;
        let mut attempts = [&sources, &by_clause, &by_line].into_iter();
        attempts
            .find_map(|sources| formatter.finish(&self.merge(sources)?, errors))
            // Conflicts are shown between whole formatted clauses.
            .or_else(|| self.merge(&by_clause).filter(|it| matches!(it, Merged::Conflicts(_))))
    }

    /// Git takes UTF-16 for binary, so such files are merged as UTF-8.
    fn merge(&self, sources: &Three<Source>) -> Option<Merged> {
        let is_wide = |it: &Source| matches!(it.encoding, Encoding::Utf16Le | Encoding::Utf16Be);
        let [_, ours, theirs] = sources;
        let encoding = ours.encoding;
        // If one side has changed the encoding, the result would spell `é` in two ways.
        let is_either_ascii = ours.text.is_ascii() || theirs.text.is_ascii();
        if theirs.encoding != encoding && (!is_either_ascii || sources.iter().any(is_wide)) {
            return None;
        } else if !sources.iter().any(is_wide) {
            return self.markers.merge(sources.each_ref().map(|it| it.encoding.encode(&it.text)));
        }
        let merged = self.markers.merge(sources.each_ref().map(|it| it.text.as_bytes()))?;
        let bytes = encoding.encode(str::from_utf8(merged.bytes()).ok()?).into_owned();
        Some(match merged {
            Merged::Clean(_) => Merged::Clean(bytes),
            Merged::Conflicts(_) => Merged::Conflicts(bytes),
        })
    }
}

struct Formatter<'f> {
    path: &'f Path,
    config: &'f Config,
    imports: ImportCache,
}

/// One version of the file, formatted.
struct Version {
    source: Source,
    /// The number of its clauses that have an error, and so stay as written.
    errors: usize,
}

impl Formatter<'_> {
    /// `None` if the text is in another language, is mostly errors, or has conflict markers.
    fn format(&self, source: Source) -> Option<Version> {
        let request = Request {
            text: &source.text,
            kind: FileKind::of(self.path),
            letters: source.letters(),
            path: self.path,
            options: &self.config.options,
            scope: Scope::Whole,
            lint: None,
            imports: &self.imports,
        };
        let analysis = request.analyse().ok().filter(|it| it.summary.is_none())?;
        let formatted = Some(analysis.formatted).filter(|it| !it.is_kept_whole)?;
        let source = Source { text: formatted.text, encoding: source.encoding };
        Some(Version { source, errors: formatted.errors.len() })
    }

    /// Formats a merge, if it is clean and has no more than `most_errors`.
    fn finish(&self, merged: &Merged, most_errors: usize) -> Option<Merged> {
        let Merged::Clean(bytes) = merged else { return None };
        let Version { source, errors } = self.format(Source::decode(bytes.clone()).ok()?)?;
        (errors <= most_errors).then(|| Merged::Clean(source.encoding.into_bytes(source.text)))
    }

    /// Applies one of the steps of `same_layout`.
    fn made_alike(
        &self,
        sources: &Three<Source>,
        step: impl FnOnce(Three<(&str, Job)>) -> Three<String>,
    ) -> Option<Three<Source>> {
        let options = &self.config.options;
        let imports = &self.imports.seen_from(self.path, options.dialect);
        let job = |source: &Source| Job { options, letters: source.letters(), imports };
        let texts = sources.each_ref().map(|source| (&*source.text, job(source)));
        let mut texts = match FileKind::of(self.path) {
            FileKind::Prolog => contain_panic(|| Ok(step(texts))).ok()?,
            FileKind::Markdown => texts.map(|(text, _)| text.to_owned()),
        };
        Some(std::array::from_fn(|side| Source {
            text: std::mem::take(&mut texts[side]),
            encoding: sources[side].encoding,
        }))
    }
}
