//! Reads the blocks of a document in turn. Each is read as a separate text, so that an unclosed
//! quote in one does not spoil the others. Each inherits what the blocks before it declared.

use super::block::Block;
use super::fences::{self, Found};
use crate::diagnostic::Diagnostic;
use crate::format::{Job, Program};
use crate::syntax::{Effect, Imports, Legacy};

struct Inheritance<'i> {
    files: &'i dyn Imports,
    legacy: Legacy,
}

impl Imports for Inheritance<'_> {
    fn effects_of(&self, path: &str) -> Vec<Effect> {
        self.files.effects_of(path)
    }

    fn inherited(&self) -> Option<&Legacy> {
        Some(&self.legacy)
    }
}

/// Shows each block to `visit`, and returns the warnings about the prose.
pub fn read(document: &str, job: Job, mut visit: impl FnMut(&Block, &Program)) -> Vec<Diagnostic> {
    let Found { blocks, warnings } = fences::find(document);
    let mut inheritance = Inheritance { files: job.imports, legacy: Legacy::default() };
    for block in blocks {
        let program = Program::new(&block.code, Job { imports: &inheritance, ..job });
        visit(&block, &program);
        let effects = program.reader().into_effects();
        inheritance.legacy.extend(effects, job.imports);
    }
    warnings
}
