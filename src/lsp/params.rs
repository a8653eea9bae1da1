//! Reads the parameters of a message.

use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub type Failure = (ErrorCode, String);

pub fn parse<T: DeserializeOwned>(value: &Value) -> Result<T, Failure> {
    T::deserialize(value).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

/// The document's URI as a plain string, since editors differ in what they escape.
pub fn uri_in(params: &Value) -> Result<String, Failure> {
    parse(&params["textDocument"]["uri"])
}
