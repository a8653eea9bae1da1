//! Reads the blocks of a document in turn. Each is a text of its own, so that a lost quote
//! spoils no other, but it inherits what those before it declared.

use super::block::Block;
use super::fences::{self, Found};
use crate::diagnostic::Diagnostic;
use crate::format::{Job, Program};
use crate::syntax::{Effect, Imports};

struct Inheritance<'i> {
    files: &'i dyn Imports,
    effects: Vec<Effect>,
}

impl Imports for Inheritance<'_> {
    fn effects_of(&self, path: &str) -> Vec<Effect> {
        self.files.effects_of(path)
    }

    fn inherited(&self) -> &[Effect] {
        &self.effects
    }
}

/// Shows each block to `visit`, and returns the warnings about the prose.
pub fn read(document: &str, job: Job, mut visit: impl FnMut(&Block, &Program)) -> Vec<Diagnostic> {
    let Found { blocks, warnings } = fences::find(document);
    let mut inheritance = Inheritance { files: job.imports, effects: Vec::new() };
    for block in blocks {
        let program = Program::new(&block.code, Job { imports: &inheritance, ..job });
        visit(&block, &program);
        for effect in program.reader().into_effects() {
            // Examples tend to repeat their imports, and only the last time counts.
            inheritance.effects.retain(|earlier| *earlier != effect);
            inheritance.effects.push(effect);
        }
    }
    warnings
}
