//! Quick fixes, and laying out a clause afresh.

use lsp_types::{CodeActionContext, CodeActionKind, CodeActionTriggerKind, Range, TextEdit};
use serde_json::{Value, json};

use super::diagnostics::Published;
use super::edits;
use super::positions::Positions;
use crate::cure::Cure;
use crate::format::{Job, LineRange, Program};
use crate::options::{LineBreaks, Options};

pub struct Request<'r> {
    pub uri: &'r str,
    pub text: &'r str,
    pub selection: Range,
    pub context: CodeActionContext,
}

impl Request<'_> {
    /// Returns a quick fix for each cure of the diagnostics on the selected lines. The editor
    /// need not list those diagnostics in its request.
    pub fn quick_fixes(&self, published: &[Published], positions: &mut Positions) -> Vec<Value> {
        if !self.wants(&CodeActionKind::QUICKFIX) {
            return Vec::new();
        }
        let mut fixes = Vec::new();
        for Published { diagnostic, cures } in published.iter().filter(|it| self.asks_about(it)) {
            for cure in cures.all() {
                let edit = TextEdit::new(positions.range(&cure.span), cure.text.clone());
                fixes.push(json!({
                    "title": title(cure, self.text),
                    "kind": CodeActionKind::QUICKFIX,
                    "diagnostics": [diagnostic],
                    "isPreferred": cures.is_certain(),
                    "edit": { "changes": { self.uri: [edit] } },
                }));
            }
        }
        fixes
    }

    /// Whether the request is about this diagnostic. If it lists some of ours, only those
    /// count, so that the fixes for two singletons on one line are not mixed. Otherwise all on
    /// the selected lines count.
    fn asks_about(&self, Published { diagnostic, .. }: &Published) -> bool {
        let (named, range) = (&self.context.diagnostics, diagnostic.range);
        if named.iter().any(|it| it.source == diagnostic.source) {
            named.iter().any(|it| it.range.start == range.start && it.message == diagnostic.message)
        } else {
            self.selection.start.line <= range.end.line
                && range.start.line <= self.selection.end.line
        }
    }

    /// Offers to format the selected clauses without regard to the author's line breaks. The
    /// requests that editors send whenever the cursor rests get no offer: the author's layout
    /// is usually wanted, and working out the edit formats the whole text.
    pub fn lay_out_afresh(
        &self,
        lines: LineRange,
        job: Job,
        positions: &mut Positions,
    ) -> Option<Value> {
        let kind = CodeActionKind::REFACTOR_REWRITE;
        if self.context.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC) || !self.wants(&kind)
        {
            return None;
        }
        let options = &Options { line_breaks: LineBreaks::Reflow, ..job.options.clone() };
        let program = Program::new(self.text, Job { options, ..job });
        let afresh = program.format_lines(program.items().collect(), &[lines]).text;
        let edits = positions.edits(edits::between(self.text, &afresh));
        (!edits.is_empty()).then(|| {
            json!({
                "title": "Lay out this clause afresh",
                "kind": kind,
                "edit": { "changes": { self.uri: edits } },
            })
        })
    }

    /// Whether the editor asked for actions of this kind. Asking for `refactor` includes
    /// `refactor.rewrite`, and asking for the empty kind includes every kind.
    fn wants(&self, kind: &CodeActionKind) -> bool {
        let takes_in = |wanted: &CodeActionKind| {
            let mut parts = kind.as_str().split('.');
            wanted.as_str().split_terminator('.').all(|part| parts.next() == Some(part))
        };
        self.context.only.as_ref().is_none_or(|only| only.iter().any(takes_in))
    }
}

fn title(cure: &Cure, text: &str) -> String {
    let on_one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    match (&*on_one_line(&text[cure.span.clone()]), &*on_one_line(&cure.text)) {
        ("", "") if cure.text.is_empty() => "Remove the space".to_owned(),
        ("", "") if cure.text.ends_with('\n') => "Start a new line".to_owned(),
        ("", "") => "Insert a space".to_owned(),
        ("", ".") => "Insert a full stop".to_owned(),
        ("", ",") => "Insert a comma".to_owned(),
        ("", new) => format!("Insert `{new}`"),
        (old, "") => format!("Remove `{old}`"),
        (old, new) => format!("Replace `{old}` with `{new}`"),
    }
}
