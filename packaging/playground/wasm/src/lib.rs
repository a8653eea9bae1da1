//! The formatter and its keys, for JavaScript.

use plfmt::unstable::{Indentation, STYLE_KEYS, Values, indentation_at};
use plfmt::{Diagnostic, Options};
use wasm_bindgen::prelude::wasm_bindgen;

/// More would not be read, and each takes a pass over the text.
const MOST_PROBLEMS: usize = 100;

/// A key of `formatter.toml`. Its value is a number, or an index into `names`.
#[wasm_bindgen(getter_with_clone)]
pub struct Key {
    pub name: String,
    pub about: String,
    pub names: Vec<String>,
    pub least: usize,
    pub most: usize,
    pub initial: usize,
}

/// A place in the source, in the UTF-16 units that JavaScript counts.
#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct Problem {
    pub from: usize,
    pub to: usize,
    pub line: usize,
    pub message: String,
}

#[wasm_bindgen(getter_with_clone)]
pub struct Formatted {
    pub text: String,
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

#[wasm_bindgen]
pub fn keys() -> Vec<Key> {
    let defaults = Options::default();
    let described = STYLE_KEYS.iter().map(|key| {
        let (least, most) = bounds(&key.values);
        let names = match key.values {
            Values::Numbers(_) => Vec::new(),
            Values::Names { names, .. } => names.iter().map(ToString::to_string).collect(),
        };
        let (name, about) = (key.name.to_owned(), key.about.to_owned());
        Key { name, about, names, least, most, initial: (key.get)(&defaults) }
    });
    described.collect()
}

/// `values` are in the order of [`keys`].
#[wasm_bindgen]
pub fn format(source: &str, values: &[usize]) -> Formatted {
    let result = plfmt::format(source, &options(values));
    Formatted {
        text: result.text,
        errors: problems(source, result.errors),
        warnings: problems(source, result.warnings),
    }
}

/// The column for `line`, which follows the lines in `before`. It takes two texts
/// because JavaScript and Rust count offsets differently.
#[wasm_bindgen]
pub fn indentation(before: &str, line: &str, values: &[usize]) -> Option<usize> {
    match indentation_at(&[before, line].concat(), before.len(), &options(values))? {
        Indentation::Column(column) => Some(column),
        Indentation::Quoted => None,
    }
}

/// Whether the line after the lines in `before` goes on with quoted text.
#[wasm_bindgen(js_name = isQuoted)]
pub fn is_quoted(before: &str, values: &[usize]) -> bool {
    indentation_at(before, before.len(), &options(values)) == Some(Indentation::Quoted)
}

fn options(values: &[usize]) -> Options {
    let mut options = Options::default();
    for (key, value) in STYLE_KEYS.iter().zip(values) {
        let (least, most) = bounds(&key.values);
        (key.set)(&mut options, *value.clamp(&least, &most));
    }
    options
}

fn bounds(values: &Values) -> (usize, usize) {
    match values {
        Values::Numbers(range) => (*range.start(), *range.end()),
        Values::Names { names, .. } => (0, names.len() - 1),
    }
}

fn problems(source: &str, diagnostics: Vec<Diagnostic>) -> Vec<Problem> {
    let units = |offset| source[..source.floor_char_boundary(offset)].encode_utf16().count();
    let problem = |found: Diagnostic| Problem {
        from: units(found.span.start),
        to: units(found.span.end),
        line: found.line,
        message: found.message,
    };
    diagnostics.into_iter().take(MOST_PROBLEMS).map(problem).collect()
}
