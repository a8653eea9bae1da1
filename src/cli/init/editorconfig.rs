//! Reads the `.editorconfig` files above the project's files.

use std::collections::BTreeMap;
use std::path::{self, Path, PathBuf};

use ec4rs::{ConfigParser, Properties, PropertiesSource, Section};
use rustc_hash::FxHashMap;

use super::code::File;
use crate::options::Options;
use crate::project::read_file;

/// The `.editorconfig` of each folder seen so far, so that each is read once.
#[derive(Default)]
pub struct EditorConfigs(FxHashMap<PathBuf, Option<EditorConfig>>);

struct EditorConfig {
    is_root: bool,
    sections: Vec<Section>,
}

impl EditorConfigs {
    /// The number that `key` has for most of the `files`.
    pub fn usual_number(&mut self, key: &str, files: &[&File]) -> Option<usize> {
        self.usual_value(key, files)?.parse().ok()
    }

    /// Describes each setting that code formatted with `options` will not keep to.
    pub fn passed_over(&mut self, files: &[&File], options: &Options) -> Vec<String> {
        let mut settings = Vec::new();
        for (key, value, why) in [
            ("indent_style", "tab", "plfmt indents with spaces"),
            ("insert_final_newline", "false", "plfmt ends the last line"),
        ] {
            if self.usual_value(key, files).is_some_and(|usual| usual == value) {
                settings.push(format!("{key} = {value}, since {why}"));
            }
        }
        for (key, our_key, ours) in [
            ("indent_size", "indent_width", options.indent_width),
            ("max_line_length", "line_width", options.line_width),
        ] {
            if let Some(theirs) = self.usual_number(key, files).filter(|&theirs| theirs != ours) {
                settings.push(format!("{key} = {theirs}, since {our_key} is {ours}"));
            }
        }
        settings
    }

    fn usual_value(&mut self, key: &str, files: &[&File]) -> Option<String> {
        let mut votes: BTreeMap<Option<String>, usize> = BTreeMap::new();
        for file in files {
            *votes.entry(self.value(key, &file.path)).or_default() += 1;
        }
        votes.into_iter().max_by_key(|&(_, votes)| votes)?.0
    }

    /// The value of `key` for `file`, in lower case.
    fn value(&mut self, key: &str, file: &Path) -> Option<String> {
        let file = path::absolute(file).ok()?;
        for folder in file.ancestors().skip(1) {
            let config = self.0.entry(folder.to_owned()).or_insert_with(|| read(folder));
            let Some(config) = config else { continue };
            let mut properties = Properties::new();
            for section in &config.sections {
                section.apply_to(&mut properties, file.strip_prefix(folder).ok()?).ok()?;
            }
            // The nearest file that has the key decides, even if its value is `off` or `unset`.
            let value = properties.get_raw_for_key(key).into_option();
            if config.is_root || value.is_some() {
                return value.map(str::to_lowercase);
            }
        }
        None
    }
}

fn read(folder: &Path) -> Option<EditorConfig> {
    let (bytes, _) = read_file(&folder.join(".editorconfig")).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let text: String = text.trim_start_matches('\u{feff}').lines().filter_map(mended).collect();
    let parser = ConfigParser::new(text.as_bytes()).ok()?;
    Some(EditorConfig { is_root: parser.is_root, sections: parser.flatten().collect() })
}

/// Prepares a line for the parser, which gives up on the whole file at a line that it cannot
/// read. An empty value, which is legal, becomes `unset`. Any other such line is dropped.
fn mended(line: &str) -> Option<String> {
    let line = match line.split_once('=') {
        Some((key, value)) if value.trim().is_empty() => format!("{key}= unset\n"),
        _ => format!("{line}\n"),
    };
    ConfigParser::new(line.as_bytes()).is_ok().then_some(line)
}
