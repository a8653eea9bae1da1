//! The phases of a connection, and which part of the session each message goes to.

use lsp_server::{ErrorCode, Message, Notification, Request};
use lsp_types::{CodeActionKind, MessageType};
use serde_json::{Value, json};

use super::outgoing::{Answer, Outgoing};
use super::params::{Failure, parse};
use super::positions::Unit;
use super::session::Session;
use super::workspace::Workspace;
use super::{Settings, typing};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

pub struct Server<'s> {
    phase: Phase,
    can_watch_files: bool,
    /// Whether the editor can apply a code action's edit. Older editors accept only commands.
    takes_actions: bool,
    session: Session<'s>,
}

impl<'s> Server<'s> {
    pub fn new(settings: Settings<'s>) -> Self {
        Self {
            phase: Phase::Starting,
            can_watch_files: false,
            takes_actions: false,
            session: Session::new(settings),
        }
    }

    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    /// Handles one message, and returns the messages to send in reply.
    pub fn handle(&mut self, message: Message) -> Vec<Outgoing> {
        match message {
            Message::Request(Request { id, method, params }) => {
                let outcome = self.answer(&method, &params);
                self.session.send(Outgoing::Response(Some(id), outcome));
            }
            Message::Notification(Notification { method, params })
                if self.phase == Phase::Running =>
            {
                if let Err((_, message)) = self.take_note(&method, &params) {
                    self.session.notify(
                        "window/logMessage",
                        json!({ "type": MessageType::ERROR, "message": message }),
                    );
                }
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
        self.session.take_messages()
    }

    /// The diagnostics of the buffers that have been edited since they were last analysed.
    pub fn catch_up(&mut self) -> Vec<Outgoing> {
        if self.phase == Phase::Running {
            self.session.diagnose_edited();
        }
        self.session.take_messages()
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Answer, Failure> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => Ok(Answer::Json(self.initialize(params))),
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "send `initialize` first".to_owned()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server is shut down".to_owned()))
            }
            (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, "the server is already initialized".to_owned()))
            }
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Answer::Json(Value::Null))
            }
            (_, "textDocument/formatting") => self.session.format(params, None),
            (_, "textDocument/rangeFormatting") => {
                self.session.format(params, Some(parse(&params["range"])?))
            }
            (_, "textDocument/onTypeFormatting") => self.session.indent(params).map(Answer::Json),
            (_, "textDocument/codeAction") if self.takes_actions => {
                self.session.actions(params).map(Answer::Json)
            }
            (_, "textDocument/codeAction") => Ok(Answer::Json(Value::Null)),
            _ => Err((ErrorCode::MethodNotFound, format!("unknown method `{method}`"))),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let capabilities = &params["capabilities"];
        let offered = capabilities["general"]["positionEncodings"].as_array();
        if offered.is_some_and(|encodings| encodings.contains(&json!("utf-8"))) {
            self.session.unit = Unit::Utf8;
        }
        self.can_watch_files =
            capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true;
        self.takes_actions =
            capabilities["textDocument"]["codeAction"]["codeActionLiteralSupport"].is_object();
        let actions = json!({
            "codeActionKinds": [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE],
        });
        self.session.workspace = Workspace::new(params);
        self.phase = Phase::Running;
        json!({
            "serverInfo": { "name": "plfmt", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.session.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": 1, "save": true },
                "documentFormattingProvider": true,
                "documentRangeFormattingProvider": true,
                "documentOnTypeFormattingProvider": typing::triggers(),
                "codeActionProvider": if self.takes_actions { actions } else { json!(false) },
                "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            },
        })
    }

    fn take_note(&mut self, method: &str, params: &Value) -> Result<(), Failure> {
        match method {
            "initialized" if self.can_watch_files => self.watch_settings(),
            "textDocument/didOpen" => self.session.open(params)?,
            "textDocument/didChange" => self.session.change(params)?,
            "textDocument/didClose" => self.session.close(params)?,
            // Settings or operators that other buffers depend on may have changed.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.session.diagnose_all()
            }
            "workspace/didChangeWorkspaceFolders" => {
                self.session.workspace.change(&params["event"]);
                self.session.diagnose_all();
            }
            _ => {}
        }
        Ok(())
    }

    fn watch_settings(&mut self) {
        let registration = json!({
            "id": "formatter.toml",
            "method": "workspace/didChangeWatchedFiles",
            "registerOptions": { "watchers": [{ "globPattern": "**/formatter.toml" }] },
        });
        let params = json!({ "registrations": [registration] });
        let method = "client/registerCapability";
        self.session.send(Outgoing::Call { id: Some(0.into()), method, params });
    }
}
