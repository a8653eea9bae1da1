//! The messages that the server sends, in the form of JSON-RPC.

use lsp_server::RequestId;
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::edits::Edits;
use super::params::Failure;

/// The result of a request.
pub enum Answer {
    Json(Value),
    /// As a `Value`, these would take hundreds of times the memory of their text.
    Edits(Edits),
}

pub enum Outgoing {
    /// It has no id if the request was too broken to have one.
    Response(Option<RequestId>, Result<Answer, Failure>),
    /// A request with its id, or else a notification.
    Call { id: Option<RequestId>, method: &'static str, params: Value },
}

impl Serialize for Outgoing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut message = serializer.serialize_map(None)?;
        message.serialize_entry("jsonrpc", "2.0")?;
        match self {
            Self::Response(id, outcome) => {
                message.serialize_entry("id", id)?;
                match outcome {
                    Ok(Answer::Json(result)) => message.serialize_entry("result", result)?,
                    Ok(Answer::Edits(edits)) => message.serialize_entry("result", edits)?,
                    Err((code, why)) => message.serialize_entry(
                        "error",
                        &json!({ "code": *code as i32, "message": why }),
                    )?,
                }
            }
            Self::Call { id, method, params } => {
                id.iter().try_for_each(|id| message.serialize_entry("id", id))?;
                message.serialize_entry("method", method)?;
                message.serialize_entry("params", params)?;
            }
        }
        message.end()
    }
}
