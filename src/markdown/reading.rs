//! Reads the blocks of a document in turn. Each is read as a separate text, so that an unclosed
//! quote in one does not spoil the others. Each inherits what the blocks before it declared.

use super::block::Block;
use super::fences::{self, Found};
use crate::diagnostic::Diagnostic;
use crate::format::{Job, Program};
use crate::syntax::{Effect, Imports, Inheritance};

struct BlockImports<'i> {
    files: &'i dyn Imports,
    inheritance: Inheritance,
}

impl Imports for BlockImports<'_> {
    fn effects_of(&self, path: &str) -> Vec<Effect> {
        self.files.effects_of(path)
    }

    fn inherited(&self) -> Option<&Inheritance> {
        Some(&self.inheritance)
    }
}

/// Shows each block to `visit`, and returns the warnings about the prose.
pub fn read(document: &str, job: Job, mut visit: impl FnMut(&Block, &Program)) -> Vec<Diagnostic> {
    let Found { blocks, warnings } = fences::find(document);
    let mut imports = BlockImports { files: job.imports, inheritance: Inheritance::default() };
    for block in blocks {
        let program = Program::new(&block.code, Job { imports: &imports, ..job });
        visit(&block, &program);
        let effects = program.reader().into_effects();
        imports.inheritance.extend(effects, job.imports);
    }
    warnings
}
