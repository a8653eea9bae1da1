//! Answers the requests about one buffer: to format it, to indent a line, and for quick fixes.

use std::slice;

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::edits::Edits;
use super::outgoing::Answer;
use super::params::{Failure, parse, uri_in};
use super::positions::Positions;
use super::session::{Purpose, Session};
use super::{actions, typing};
use crate::analysis::{self, Scope};
use crate::format::{Job, LineRange, with_line_feeds};
use crate::markdown::FileKind;
use crate::project::ImportCache;
use crate::syntax::Letters;
use crate::text::Locator;

impl Session<'_> {
    /// Returns the edits that format a buffer. The editor's tab settings in `params` are
    /// ignored, because the project's settings decide.
    pub fn format(
        &mut self,
        params: &Value,
        range: Option<lsp_types::Range>,
    ) -> Result<Answer, Failure> {
        let (uri, unit) = (uri_in(params)?, self.unit);
        let text = &self.buffer(&uri)?.text;
        let lines = range.map(|range| selected_lines(text, &Positions::new(text, unit), range));
        let scope = lines.as_ref().map_or(Scope::Whole, |it| Scope::Lines(slice::from_ref(it)));
        let Some(analysis) = self.analyse(&uri, scope, Purpose::Format) else {
            return Ok(Answer::Json(Value::Null));
        };
        let old = self.buffer(&uri)?.text.clone();
        Ok(Answer::Edits(Edits { old, new: analysis.formatted.text, unit }))
    }

    pub fn indent(&self, params: &Value) -> Result<Value, Failure> {
        let (cursor, key): (_, String) = (parse(&params["position"])?, parse(&params["ch"])?);
        let edit = self.assist(&uri_in(params)?, |text, positions, job| {
            typing::indent(text, positions, cursor, &key, job)
        })?;
        Ok(json!(edit.as_ref().map(Option::as_slice)))
    }

    pub fn actions(&mut self, params: &Value) -> Result<Value, Failure> {
        // Diagnose first, since the cures for an older text would edit the wrong place.
        self.diagnose_edited();
        let (uri, selection) = (&uri_in(params)?, parse(&params["range"])?);
        let buffer = self.buffer(uri)?;
        if buffer.kind != FileKind::Prolog {
            return Ok(Value::Null);
        }
        let context = parse(&params["context"])?;
        let request = actions::Request { uri, text: &buffer.text, selection, context };
        let mut actions =
            request.quick_fixes(&buffer.published, &mut Positions::new(&buffer.text, self.unit));
        let afresh = self.assist(uri, |text, positions, job| {
            request.lay_out_afresh(selected_lines(text, positions, selection), job, positions)
        })?;
        actions.extend(afresh.flatten());
        Ok(json!(actions))
    }

    /// Answers a request that editors send without the user asking. So if the buffer is
    /// excluded, is not Prolog or has broken settings, the answer is `None` and no message is
    /// shown.
    fn assist<T>(
        &self,
        uri: &str,
        answer: impl FnOnce(&str, &mut Positions, Job) -> T,
    ) -> Result<Option<T>, Failure> {
        let (buffer, path) = (self.buffer(uri)?, self.workspace.path_of(uri));
        let is_prolog = buffer.kind == FileKind::Prolog && !buffer.is_foreign;
        let Some(config) = self.config(&path).ok().flatten().filter(|_| is_prolog) else {
            return Ok(None);
        };
        let cache = ImportCache::default();
        let imports = &cache.seen_from(&path, config.options.dialect);
        let job = Job { options: &config.options, letters: Letters::Unicode, imports };
        let mut positions = Positions::new(&buffer.text, self.unit);
        analysis::contain_panic(|| Ok(Some(answer(&buffer.text, &mut positions, job))))
            .map_err(|refusal| (ErrorCode::InternalError, refusal.to_string()))
    }
}

/// The lines that `range` selects. A selection that ends at the start of a line does not
/// include that line.
fn selected_lines(text: &str, positions: &Positions, range: lsp_types::Range) -> LineRange {
    let text = with_line_feeds(text);
    let mut locator = Locator::new(&text);
    let (first, _) = locator.locate(positions.offset(range.start));
    let (last, column) = locator.locate(positions.offset(range.end));
    first..=(last - usize::from(column == 1)).max(first)
}
