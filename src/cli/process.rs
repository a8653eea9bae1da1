//! Takes one file, or standard input, from bytes to an outcome.

use std::io;
use std::path::Path;

use super::args::{Args, Mode, OutputFormat, Verbosity};
use super::outcome::{Message, Outcome, Severity, Verdict};
use super::report;
use super::report::diff::{self, Audience};
use crate::analysis::{Analysis, Refusal, Request, Scope};
use crate::format::with_line_feeds;
use crate::markdown::FileKind;
use crate::project::{
    Config, ConfigError, Configs, Encoding, Excluded, Found, FoundBy, History, ImportCache,
    Replacement, Source, Unreadable, interruptible, read_file, read_regular_file, read_stream,
};
use crate::text;

const STDIN_NAME: &str = "<stdin>";

pub struct Processor<'a> {
    pub args: &'a Args,
    imports: ImportCache,
    /// What Git knows of the files. It is present only under `--since`.
    history: Option<History>,
}

impl<'a> Processor<'a> {
    pub fn new(args: &'a Args, history: Option<History>) -> Self {
        Self { args, imports: ImportCache::default(), history }
    }

    /// The outcome for a file, and its new content if that is to be written.
    pub fn file(&self, found: &Found) -> (Outcome, Option<Replacement>) {
        let (path, found_by, config) = match found {
            Found::File { path, found_by, config, .. } => (path, *found_by, config),
            Found::Skipped { path, why } => return (Outcome::skipped(path, why), None),
            Found::Failed { path, why } => return (Outcome::failed(path, why), None),
        };
        if self.history.as_ref().is_some_and(|history| history.is_untouched(path)) {
            return (Outcome::unchanged(path), None);
        }
        let read = if found_by == FoundBy::Walk { read_regular_file } else { read_file };
        let (bytes, stamp) = match read(path) {
            Ok(read) => read,
            Err(why) => return (Outcome::failed(path, why), None),
        };
        let source = match Source::decode(bytes) {
            Ok(source) => source,
            Err((why @ Unreadable::Binary, _)) if self.skips_non_prolog(found_by) => {
                return (Outcome::skipped(path, why), None);
            }
            Err((why, _)) => return (Outcome::failed(path, why), None),
        };
        let (outcome, new_text) = self.source(path, &source, found_by, config);
        let replacement = new_text.filter(|_| self.args.mode == Mode::Write).map(|text| {
            let [old, new] = [source.text, text].map(|text| source.encoding.into_bytes(text));
            Replacement { path: path.clone(), stamp, old, new }
        });
        (outcome, replacement)
    }

    /// The outcome for standard input, and the bytes for standard output if this is a filter.
    /// Input that cannot be formatted is returned unchanged, since an editor replaces its
    /// buffer with the output.
    pub fn stdin(
        &self,
        name: Option<&Path>,
        configs: &Configs,
    ) -> Result<(Outcome, Option<Vec<u8>>), ConfigError> {
        let path = name.unwrap_or(Path::new(STDIN_NAME));
        let config = configs.for_path(path)?;
        let is_excluded =
            name.is_some() && self.args.excluded == Excluded::Skip && configs.excludes(path)?;
        let (outcome, bytes) = match read_stream(io::stdin().lock()) {
            Err(why) => (Outcome::failed(path, why), Vec::new()),
            Ok(bytes) if is_excluded => (Outcome::skipped(path, "excluded"), bytes),
            Ok(bytes) => match Source::decode(bytes) {
                Err((why @ Unreadable::Binary, bytes)) if self.skips_non_prolog(FoundBy::Name) => {
                    (Outcome::skipped(path, why), bytes)
                }
                Err((why, bytes)) => (Outcome::failed(path, why), bytes),
                Ok(source) => {
                    let (outcome, new_text) = self.source(path, &source, FoundBy::Name, &config);
                    (outcome, source.encoding.into_bytes(new_text.unwrap_or(source.text)))
                }
            },
        };
        Ok((outcome, self.args.is_filter().then_some(bytes)))
    }

    /// Whether a file in another language is skipped rather than reported as an error. It is an
    /// error only if a person named the file. A Git hook, which passes `--force-exclude`, picks
    /// files by their extensions just as a walk does.
    fn skips_non_prolog(&self, found_by: FoundBy) -> bool {
        found_by == FoundBy::Walk || self.args.excluded == Excluded::Skip
    }

    /// The outcome for a decoded text, and the new text if it differs.
    fn source(
        &self,
        path: &Path,
        source: &Source,
        found_by: FoundBy,
        config: &Config,
    ) -> (Outcome, Option<String>) {
        let lint = self.args.lints.then(|| config.lint.clone().unwrap_or_default());
        // This starts Git, which Ctrl-C must be able to stop.
        let old_texts = self
            .history
            .as_ref()
            .map(|history| interruptible(|| history.old_texts(path, &source.text)));
        let scope = match &old_texts {
            Some(Err(why)) => return (Outcome::failed(path, why), None),
            Some(Ok(olds)) if !olds.is_empty() => Scope::Since(olds),
            _ if !self.args.lines.is_empty() => Scope::Lines(&self.args.lines),
            _ => Scope::Whole,
        };
        let request = Request {
            text: &source.text,
            kind: FileKind::of(path),
            letters: source.letters(),
            path,
            options: &config.options,
            scope,
            lint: lint.as_ref(),
            imports: &self.imports,
        };
        let Analysis { mut formatted, findings, summary } = match request.analyse() {
            Ok(analysis) => analysis,
            Err(why @ Refusal::OtherLanguage(_)) if self.skips_non_prolog(found_by) => {
                return (Outcome::skipped(path, why), None);
            }
            Err(why) => return (Outcome::failed(path, why), None),
        };
        if let Some(summary) = summary.filter(|_| self.args.output_format != OutputFormat::Json) {
            formatted.errors = vec![summary];
            formatted.warnings.clear();
        }
        let errors = formatted.errors.into_iter().map(|error| (Severity::Error, error));
        let warnings = formatted.warnings.into_iter().map(|warning| (Severity::Warning, warning));
        let findings = findings
            .into_iter()
            .map(|finding| (Severity::Finding(finding.rule), finding.diagnostic));
        let is_verbose = self.args.verbosity == Verbosity::Verbose;
        let notes = formatted
            .remarks
            .into_iter()
            .filter(|_| is_verbose)
            .map(|remark| (Severity::Note, remark));
        let messages = errors.chain(warnings).chain(findings).chain(notes);
        let messages = messages
            .map(|(severity, diagnostic)| Message::new(severity, diagnostic, &source.text))
            .chain(config.path.as_deref().filter(|_| is_verbose).map(Message::settings_from))
            .collect();

        let new_text = Some(formatted.text)
            .filter(|text| self.args.mode != Mode::Discard && *text != source.text);
        let verdict =
            new_text.as_ref().map_or(Verdict::Unchanged, |text| self.change(path, source, text));
        (Outcome { path: path.to_owned(), verdict, messages }, new_text)
    }

    fn change(&self, path: &Path, source: &Source, new_text: &str) -> Verdict {
        let same =
            source.text.bytes().zip(new_text.bytes()).take_while(|(old, new)| old == new).count();
        let same = &source.text[..source.text.floor_char_boundary(same)];
        let first_line = text::count_line_ends(&with_line_feeds(same)) + 1;
        let diff = (self.args.mode == Mode::Diff).then(|| {
            // A patch must have the file's own bytes; people and JSON need UTF-8.
            let (audience, encoding) = match self.args.output_format {
                OutputFormat::Json => (Audience::Program, Encoding::Utf8),
                _ => match report::diff_audience(self.args) {
                    Audience::Program => (Audience::Program, source.encoding),
                    person => (person, Encoding::Utf8),
                },
            };
            diff::unified(
                path,
                &encoding.encode(&source.text),
                &encoding.encode(new_text),
                audience,
            )
        });
        Verdict::Changed { first_line, diff }
    }
}
