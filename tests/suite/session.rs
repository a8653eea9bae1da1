//! A whole session with the language server, in one call.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// All that the language server says when it opens a file and gets `requests` about it.
pub fn serve(
    sandbox: &Sandbox,
    name: &str,
    language: &str,
    text: &str,
    requests: &[(&str, Value)],
) -> Vec<Value> {
    let uri = url::Url::from_file_path(sandbox.path(name)).unwrap().to_string();
    let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
    let capabilities =
        json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } });
    let mut messages = vec![
        json!({ "id": 0, "method": "initialize", "params": { "capabilities": capabilities } }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
    ];
    for (method, params) in requests {
        let mut message = json!({ "id": method, "method": method, "params": params });
        message["params"]["textDocument"] = json!({ "uri": uri });
        messages.push(message);
    }
    let frame = |mut message: Value| {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        format!("Content-Length: {}\r\n\r\n{body}", body.len())
    };
    let output = sandbox.pipe("--lsp", messages.into_iter().map(frame).collect::<String>()).stdout;
    let bodies = output.split("Content-Length: ").filter_map(|frame| frame.split_once("\r\n\r\n"));
    bodies.map(|(_, body)| serde_json::from_str(body).unwrap()).collect()
}
