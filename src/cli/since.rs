//! Narrows a request to what was touched since the older versions of its text.

use crate::analysis::{Analysis, Refusal, Request, contain_panic};
use crate::format::{Job, LineRange};
use crate::project::Touched;

/// Selects nothing, as there is no line 0. An empty list would select every line.
const NO_LINES: &[LineRange] = &[0..=0];

pub fn analyse(request: &Request, olds: &[String]) -> Result<Analysis, Refusal> {
    if olds.is_empty() {
        return request.analyse();
    }
    let imports = request.imports.seen_from(request.path, request.options.dialect);
    let job = Job { options: request.options, letters: request.letters, imports: &imports };
    let touched = contain_panic(|| Ok(Touched::between(olds, request.text, request.kind, job)))?;
    let lines = if touched.clauses.is_empty() { NO_LINES } else { &touched.clauses };
    let mut analysis = Request { lines, ..*request }.analyse()?;
    analysis.findings.retain(|finding| touched.covers(finding.diagnostic.line));
    Ok(analysis)
}
