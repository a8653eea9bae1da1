//! What a text gets from outside itself: from the files that it loads, and from the texts that it
//! continues.

use std::rc::Rc;

use super::effects::{Effect, Reach};
use crate::syntax::dialects::{Declared, Origin};

/// Tells the reader what other files declare, so that this stage needs no I/O.
pub trait Imports {
    /// The operators and libraries that loading `path` brings.
    fn effects_of(&self, path: &str) -> Vec<Effect>;

    /// What holds from the start, as when the text continues an earlier one.
    fn inherited(&self) -> Option<&Inheritance> {
        None
    }
}

pub struct NoImports;

impl Imports for NoImports {
    fn effects_of(&self, _path: &str) -> Vec<Effect> {
        Vec::new()
    }
}

/// What some texts leave to the next, as the blocks of a Markdown document do. A reader takes it
/// over in the same time however many texts there were.
#[derive(Default)]
pub struct Inheritance {
    /// Those that the texts declared, or imported from files.
    operators: Rc<Declared>,
    /// Flags, libraries and the like, of which there are only a few.
    other_effects: Vec<Effect>,
}

impl Inheritance {
    /// Adds the effects of one more text.
    pub fn extend(&mut self, effects: Vec<Effect>, imports: &dyn Imports) {
        effects.into_iter().for_each(|effect| self.add(effect, Origin::File, imports));
    }

    fn add(&mut self, effect: Effect, origin: Origin, imports: &dyn Imports) {
        match effect {
            Effect::Operator(operator, _) => {
                Rc::make_mut(&mut self.operators).add(origin, &operator)
            }
            Effect::Load(path, _) => {
                // A nameless library records that there was an import, even of a missing file.
                let nameless = Effect::Library(String::new(), Reach::ThisModule);
                for effect in imports.effects_of(&path).into_iter().chain([nameless]) {
                    self.add(effect, Origin::Import, imports);
                }
            }
            _ => effect.supersede(&mut self.other_effects),
        }
    }

    pub(super) fn operators(&self) -> Declared {
        Declared::after(Rc::clone(&self.operators))
    }

    pub(super) fn other_effects(&self) -> &[Effect] {
        &self.other_effects
    }
}
