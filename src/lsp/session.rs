//! The open buffers, and what the editor is told about them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::{MessageType, TextDocumentContentChangeEvent};
use serde_json::{Value, json};

use super::Settings;
use super::broken_settings::{self, BrokenSettings};
use super::diagnostics::{self, Published};
use super::outgoing::Outgoing;
use super::params::{Failure, parse, uri_in};
use super::positions::{Positions, Unit};
use super::workspace::Workspace;
use crate::analysis::{self, Analysis, Refusal, Scope};
use crate::lint::LintSettings;
use crate::markdown::FileKind;
use crate::project::{Config, ConfigError, ImportCache};
use crate::syntax::Letters;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Diagnose,
    Format,
}

pub struct Buffer {
    pub text: String,
    version: Value,
    /// Whether the text was in another language when it was last analysed. A `.pl` file may be
    /// Perl, for example.
    pub is_foreign: bool,
    pub kind: FileKind,
    /// The diagnostics from the last analysis of the text.
    pub published: Vec<Published>,
}

pub struct Session<'s> {
    pub unit: Unit,
    pub workspace: Workspace,
    settings: Settings<'s>,
    buffers: BTreeMap<String, Buffer>,
    /// The buffers whose diagnostics are older than their text.
    edited: BTreeSet<String>,
    broken_settings: BrokenSettings,
    /// The last error shown to the user. It is remembered so that each keystroke does not show
    /// it again.
    complaint: Option<String>,
    outbox: Vec<Outgoing>,
}

impl<'s> Session<'s> {
    pub fn new(settings: Settings<'s>) -> Self {
        Self {
            unit: Unit::Utf16,
            workspace: Workspace::default(),
            settings,
            buffers: BTreeMap::new(),
            edited: BTreeSet::new(),
            broken_settings: BrokenSettings::default(),
            complaint: None,
            outbox: Vec::new(),
        }
    }

    pub fn send(&mut self, message: Outgoing) {
        self.outbox.push(message);
    }

    pub fn notify(&mut self, method: &'static str, params: Value) {
        self.send(Outgoing::Call { id: None, method, params });
    }

    /// Removes and returns the messages that are waiting to be sent.
    pub fn take_messages(&mut self) -> Vec<Outgoing> {
        for params in self.broken_settings.news(self.unit) {
            self.notify("textDocument/publishDiagnostics", params);
        }
        std::mem::take(&mut self.outbox)
    }

    pub fn buffer(&self, uri: &str) -> Result<&Buffer, Failure> {
        self.buffers
            .get(uri)
            .ok_or_else(|| (ErrorCode::InvalidParams, format!("{uri} is not open")))
    }

    pub fn open(&mut self, params: &Value) -> Result<(), Failure> {
        let (uri, text) = (uri_in(params)?, parse(&params["textDocument"]["text"])?);
        let version = params["textDocument"]["version"].clone();
        let kind = match params["textDocument"]["languageId"].as_str() {
            Some("markdown") => FileKind::Markdown,
            _ => FileKind::of(&self.workspace.path_of(&uri)),
        };
        let buffer = Buffer { text, version, is_foreign: false, kind, published: Vec::new() };
        self.buffers.insert(uri.clone(), buffer);
        self.diagnose(&uri);
        Ok(())
    }

    pub fn close(&mut self, params: &Value) -> Result<(), Failure> {
        let uri = uri_in(params)?;
        self.buffers.remove(&uri);
        self.notify("textDocument/publishDiagnostics", json!({ "uri": uri, "diagnostics": [] }));
        Ok(())
    }

    pub fn change(&mut self, params: &Value) -> Result<(), Failure> {
        let uri = uri_in(params)?;
        // If the change cannot be read, the buffer is forgotten. Edits that were worked out
        // from an outdated text would damage the editor's copy.
        let Some(mut buffer) = self.buffers.remove(&uri) else { return Ok(()) };
        buffer.version = params["textDocument"]["version"].clone();
        for change in parse::<Vec<TextDocumentContentChangeEvent>>(&params["contentChanges"])? {
            let span = change.range.map_or(0..buffer.text.len(), |range| {
                let positions = Positions::new(&buffer.text, self.unit);
                positions.offset(range.start)..positions.offset(range.end.max(range.start))
            });
            buffer.text.replace_range(span, &change.text);
        }
        self.buffers.insert(uri.clone(), buffer);
        self.edited.insert(uri);
        Ok(())
    }

    /// The settings for the file at `path`, or `None` if the file is excluded.
    pub fn config(&self, path: &Path) -> Result<Option<Arc<Config>>, ConfigError> {
        let configs = (self.settings)()?;
        if configs.excludes(path)? { Ok(None) } else { configs.for_path(path).map(Some) }
    }

    /// Analyses a buffer. Returns `None` if the buffer is unknown, excluded or in another
    /// language, or if the analysis failed. The user is told why it failed.
    pub fn analyse(&mut self, uri: &str, scope: Scope, purpose: Purpose) -> Option<Analysis> {
        let path = self.workspace.path_of(uri);
        let config = self.config(&path);
        self.broken_settings.set(&path, config.as_ref().err());
        // Syntax errors can be found without the settings.
        let usable = config.clone().unwrap_or_else(|_| Some(Arc::default()))?;
        let buffer = self.buffers.get_mut(uri)?;
        let lint = LintSettings::for_editor(usable.lint.as_ref());
        let request = analysis::Request {
            text: &buffer.text,
            kind: buffer.kind,
            letters: Letters::Unicode,
            path: &path,
            options: &usable.options,
            scope,
            lint: (purpose == Purpose::Diagnose).then_some(&lint),
            imports: &ImportCache::default(),
        };
        let analysis = request.analyse();
        buffer.is_foreign = matches!(analysis, Err(Refusal::OtherLanguage(_)));
        let complaint = match (analysis, config) {
            (Err(Refusal::OtherLanguage(_)), _) => return None,
            (Err(refusal), _) => format!("{}: {refusal}", path.display()),
            (Ok(_), Err(error)) if purpose == Purpose::Format => broken_settings::briefly(error),
            (Ok(analysis), _) => {
                self.complaint = None;
                return Some(analysis);
            }
        };
        if purpose == Purpose::Format || self.complaint.as_ref() != Some(&complaint) {
            self.notify(
                "window/showMessage",
                json!({ "type": MessageType::ERROR, "message": format!("plfmt: {complaint}") }),
            );
        }
        self.complaint = Some(complaint);
        None
    }

    pub fn diagnose_all(&mut self) {
        for path in self.broken_settings.affected() {
            self.broken_settings.set(&path, self.config(&path).err().as_ref());
        }
        let uris: Vec<String> = self.buffers.keys().cloned().collect();
        uris.iter().for_each(|uri| self.diagnose(uri));
    }

    pub fn diagnose_edited(&mut self) {
        while let Some(uri) = self.edited.pop_first() {
            self.diagnose(&uri);
        }
    }

    fn diagnose(&mut self, uri: &str) {
        self.edited.remove(uri);
        let analysis = self.analyse(uri, Scope::Whole, Purpose::Diagnose);
        let Some(buffer) = self.buffers.get_mut(uri) else { return };
        let mut positions = Positions::new(&buffer.text, self.unit);
        buffer.published =
            analysis.map_or_else(Vec::new, |found| diagnostics::of(found, &mut positions));
        if self.broken_settings.affects(&self.workspace.path_of(uri)) {
            // No cure is certain here, since the broken settings might declare the very
            // operator that it would replace.
            for published in &mut buffer.published {
                published.cures = published.cures.clone().merely_plausible();
            }
        }
        let diagnostics: Vec<_> = buffer.published.iter().map(|it| &it.diagnostic).collect();
        let params = json!({ "uri": uri, "version": buffer.version, "diagnostics": diagnostics });
        self.notify("textDocument/publishDiagnostics", params);
    }
}
