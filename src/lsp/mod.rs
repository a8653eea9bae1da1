//! The language server: formatting, indentation, diagnostics and quick fixes for an editor's buffers.

mod actions;
mod broken_settings;
mod diagnostics;
mod edits;
mod frame;
mod params;
mod positions;
mod requests;
mod server;
mod session;
mod typing;
mod workspace;

use std::io::{BufRead, Write};

use lsp_server::{ErrorCode, Message};

use crate::project::{ConfigError, Configs};
use server::Server;

/// Gives the settings afresh for each use, so that a change to a
/// `formatter.toml` counts at once.
pub type Settings<'s> = &'s dyn Fn() -> Result<Configs, ConfigError>;

/// Serves until the client leaves. Returns whether it asked for a shutdown first.
pub fn serve(input: &mut impl BufRead, output: &mut impl Write, settings: Settings) -> bool {
    let mut server = Server::new(settings);
    while let Some(body) = frame::read(input) {
        let written = match serde_json::from_str(&frame::well_formed(&body)) {
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(message) => server.handle(message).iter().try_for_each(|reply| reply.write(output)),
            Err(error) if error.is_data() => {
                frame::write_error(output, ErrorCode::InvalidRequest, &error)
            }
            Err(error) => frame::write_error(output, ErrorCode::ParseError, &error),
        };
        if written.is_err() {
            break;
        }
    }
    server.is_shut_down()
}
