//! Reads `max_line_length` from the `.editorconfig` files above a file.

use std::path::{self, Path, PathBuf};

use ec4rs::property::MaxLineLen;
use ec4rs::{ConfigParser, Properties, PropertiesSource, Section};
use rustc_hash::FxHashMap;

use crate::project::read_file;

/// The `.editorconfig` of each folder seen so far, so that each is read once.
#[derive(Default)]
pub struct EditorConfigs(FxHashMap<PathBuf, Option<EditorConfig>>);

struct EditorConfig {
    is_root: bool,
    sections: Vec<Section>,
}

impl EditorConfigs {
    pub fn max_line_length(&mut self, file: &Path) -> Option<usize> {
        let file = path::absolute(file).ok()?;
        for folder in file.ancestors().skip(1) {
            let config = self.0.entry(folder.to_owned()).or_insert_with(|| read(folder));
            let Some(config) = config else { continue };
            let mut properties = Properties::new();
            for section in &config.sections {
                section.apply_to(&mut properties, file.strip_prefix(folder).ok()?).ok()?;
            }
            // The nearest file that has the key decides, even if its value is `off` or `unset`.
            if config.is_root || !properties.get_raw::<MaxLineLen>().is_unset() {
                let Ok(MaxLineLen::Value(width)) = properties.get() else { return None };
                return Some(width);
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
