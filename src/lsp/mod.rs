//! The language server: formatting, indentation, diagnostics and quick fixes for an editor's buffers.

mod actions;
mod broken_settings;
mod diagnostics;
mod edits;
mod frame;
mod outgoing;
mod params;
mod positions;
mod requests;
mod server;
mod session;
mod typing;
mod workspace;

use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};

use crate::project::{ConfigError, Configs};
use outgoing::Outgoing;
use server::Server;

/// Gives the settings afresh for each use, so that a change to a
/// `formatter.toml` counts at once.
pub type Settings<'s> = &'s dyn Fn() -> Result<Configs, ConfigError>;

/// Serves until the client leaves. Returns whether it asked for a shutdown first.
pub fn serve(
    input: impl Read + Send + 'static,
    output: &mut impl Write,
    settings: Settings,
) -> bool {
    let mut server = Server::new(settings);
    let inbox = read_ahead(input);
    loop {
        // Edits are analysed only when no message is waiting, so a burst of edits costs one
        // analysis.
        let next = inbox.try_recv().ok().or_else(|| {
            write_all(&server.catch_up(), output).ok()?;
            inbox.recv().ok()
        });
        let written = match next {
            None => break,
            Some(Ok(Message::Notification(notification))) if notification.method == "exit" => break,
            Some(Ok(message)) => write_all(&server.handle(message), output),
            Some(Err(error)) => {
                let code =
                    if error.is_data() { ErrorCode::InvalidRequest } else { ErrorCode::ParseError };
                frame::write(output, &Outgoing::Response(None, Err((code, error.to_string()))))
            }
        };
        if written.is_err() {
            break;
        }
    }
    server.is_shut_down()
}

/// Reads messages on a thread of its own, so that the server can see whether more are waiting.
fn read_ahead(input: impl Read + Send + 'static) -> Receiver<serde_json::Result<Message>> {
    let (sender, inbox) = mpsc::channel();
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        std::iter::from_fn(|| frame::read(&mut input))
            .try_for_each(|body| sender.send(serde_json::from_str(&frame::well_formed(body))).ok())
    });
    inbox
}

fn write_all(messages: &[Outgoing], output: &mut impl Write) -> io::Result<()> {
    messages.iter().try_for_each(|message| frame::write(output, message))
}
