//! Reads only the declarations of a text: an imported file, or one `op/3` term.

use std::str::FromStr;

use super::effects::{Effect, effects, operator};
use super::imports::NoImports;
use super::reader::Reader;
use crate::syntax::dialects::{Dialect, InvalidOperator, Letters, Lexis, Operator};
use crate::syntax::tree::Clause;

/// The effects of every directive in a file that is imported.
pub fn file_effects(source: &str, lexis: Lexis) -> Vec<Effect> {
    let mut all = Vec::new();
    let mut horizon = source.len();
    for clause in Reader::new(source, lexis, &[], &NoImports).skimmed() {
        for effect in clause.root().into_iter().flat_map(effects) {
            if effect == Effect::Module {
                horizon = last_possible_export(source);
            }
            all.push(effect);
        }
        if clause.span.end > horizon {
            break;
        }
    }
    all
}

impl<'s> Reader<'s> {
    /// The effects of every directive, for a text that continues this one.
    pub fn into_effects(self) -> Vec<Effect> {
        self.skimmed().flat_map(|clause| clause.root().map(effects).unwrap_or_default()).collect()
    }

    /// The clauses with only their tokens, which is much quicker than to read them.
    pub fn skimmed(mut self) -> impl Iterator<Item = Clause<'s>> {
        std::iter::repeat_with(move || self.skim()).take_while(|clause| !clause.tokens.is_empty())
    }
}

/// Past this offset a module has nothing more for its importers, which spares
/// reading most of it.
fn last_possible_export(source: &str) -> usize {
    let bytes = source.as_bytes();
    let last_of = |word: &str| {
        let is_whole = |at: &usize| {
            !bytes[..*at].last().is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
        };
        memchr::memmem::find_iter(bytes, word).filter(is_whole).last()
    };
    ["op(", "reexport(", "include("].into_iter().filter_map(last_of).max().unwrap_or(0)
}

impl FromStr for Operator {
    type Err = InvalidOperator;

    fn from_str(text: &str) -> Result<Self, InvalidOperator> {
        let source = format!("{}\n.", text.trim_end().trim_end_matches('.'));
        let lexis = Lexis::new(Dialect::Auto, Letters::Unicode);
        match &Vec::from_iter(Reader::new(&source, lexis, &[], &NoImports))[..] {
            [term, end] if end.is_end() => term.clause.root().and_then(operator),
            _ => None,
        }
        .ok_or(InvalidOperator)
    }
}
