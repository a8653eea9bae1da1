//! Remembers a file's imports, so that they are followed only once however many settings are
//! tried on it. One import may lead through the whole project.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::syntax::{Dialect, Effect, Imports};

/// The operators and other effects of each import of one file, by its path and the dialect.
#[derive(Default)]
pub struct KnownImports(Mutex<FxHashMap<(String, Dialect), Vec<Effect>>>);

/// Looks an import up in `known`, and asks `files` only if it is not there yet.
pub struct Recall<'r, I> {
    pub known: &'r KnownImports,
    pub files: I,
    pub dialect: Dialect,
    /// The text of the importing file.
    pub text: &'r str,
}

impl<I: Imports> Imports for Recall<'_, I> {
    fn effects_of(&self, path: &str) -> Vec<Effect> {
        let mut known = self.known.0.lock().unwrap_or_else(PoisonError::into_inner);
        let follow = || bearing_on(self.text, self.files.effects_of(path));
        known.entry((path.to_owned(), self.dialect)).or_insert_with(follow).clone()
    }
}

/// Leaves out the effects that cannot change how `text` is read. Otherwise each file might keep
/// the operators of all the others in memory.
fn bearing_on(text: &str, effects: Vec<Effect>) -> Vec<Effect> {
    let (mut operators, mut others) = (Vec::new(), Vec::new());
    for effect in effects {
        match &effect {
            Effect::Operator(operator, _) if operator.may_be_in(text) => operators.push(effect),
            Effect::Operator(..) => {}
            _ => effect.supersede(&mut others),
        }
    }
    [operators, others].concat()
}
