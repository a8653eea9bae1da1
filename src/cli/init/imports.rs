//! A file's imports, followed once for all the settings that are tried on it. Each may lead
//! through the whole project.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::syntax::{Dialect, Effect, Imports};

/// What each import of one file brings.
#[derive(Default)]
pub struct KnownImports(Mutex<FxHashMap<(String, Dialect), Vec<Effect>>>);

/// Asks `files` only for what is not `known` yet.
pub struct Recall<'r, I> {
    pub known: &'r KnownImports,
    pub files: I,
    pub dialect: Dialect,
    /// That of the importer.
    pub text: &'r str,
}

impl<I: Imports> Imports for Recall<'_, I> {
    fn effects_of(&self, path: &str) -> Vec<Effect> {
        let mut known = self.known.0.lock().unwrap_or_else(PoisonError::into_inner);
        let follow = || bearing_on(self.text, self.files.effects_of(path));
        known.entry((path.to_owned(), self.dialect)).or_insert_with(follow).clone()
    }
}

/// Leaves out the effects that cannot change how `text` is read, or else every file might
/// hold the operators of all the others.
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
