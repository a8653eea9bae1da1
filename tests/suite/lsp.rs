//! The language server, over its real pipes.

mod assistance;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::sandbox::{PLFMT, Sandbox};

struct Editor {
    sandbox: Sandbox,
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
}

impl Editor {
    fn start(settings: &str, capabilities: Value) -> Self {
        let mut editor = Self::spawn(settings);
        editor.initialize(json!({ "capabilities": capabilities }));
        editor
    }

    fn spawn(settings: &str) -> Self {
        let sandbox = Sandbox::with(&[("my project/formatter.toml", settings)]);
        let mut server = sandbox
            .command(PLFMT)
            .arg("--lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let uri = uri_of(&sandbox, "my project/a.pl");
        Self { sandbox, server, replies, uri }
    }

    fn initialize(&mut self, params: Value) {
        let answer = self.request("initialize", params);
        assert_eq!(answer["result"]["capabilities"]["documentFormattingProvider"], true);
    }

    fn send_raw(&mut self, text: &str) {
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    fn send(&mut self, body: &str) {
        self.send_raw(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.replies.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let mut body =
            vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The next message, which need not be the answer.
    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        );
        self.receive()
    }

    fn open(&mut self, text: &str) -> Value {
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": self.uri, "languageId": "prolog", "version": 1, "text": text } }));
        self.receive()["params"].take()
    }

    fn format(&mut self, method: &str, range: Value) -> Value {
        let options = json!({ "tabSize": 8, "insertSpaces": false });
        self.request(
            method,
            json!({ "textDocument": { "uri": self.uri }, "options": options, "range": range }),
        )
    }

    /// Says that `key` was typed, and left the cursor at that place.
    fn key(&mut self, key: &str, line: usize, character: usize) -> Value {
        let position = json!({ "line": line, "character": character });
        self.request(
            "textDocument/onTypeFormatting",
            json!({ "textDocument": { "uri": self.uri }, "position": position, "ch": key }),
        )
    }

    /// Each edit as its start, its end and its text.
    fn edits(&mut self) -> Vec<String> {
        show(&self.format("textDocument/formatting", Value::Null))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}

/// As VS Code writes it, which on Windows is `file:///c%3A/...`.
fn uri_of(sandbox: &Sandbox, name: &str) -> String {
    let url = url::Url::from_file_path(sandbox.path(name)).unwrap();
    match url.path().split_once(':') {
        Some((drive, rest)) => format!("file://{}%3A{rest}", drive.to_lowercase()),
        None => url.into(),
    }
}

fn place(position: &Value) -> String {
    format!("{}:{}", position["line"], position["character"])
}

fn show(response: &Value) -> Vec<String> {
    let edit = |edit: &Value| {
        format!(
            "{}-{} {}",
            place(&edit["range"]["start"]),
            place(&edit["range"]["end"]),
            edit["newText"]
        )
    };
    response["result"].as_array().unwrap().iter().map(edit).collect()
}

#[test]
fn edits_are_small_and_count_in_the_agreed_unit() {
    let text = "x.\r\na('🙂',b ).\r\n";
    let mut utf16 = Editor::start("", json!({}));
    utf16.open(text);
    assert_eq!(utf16.edits(), [r#"1:7-1:7 " ""#, r#"1:8-1:9 """#]);
    let mut utf8 =
        Editor::start("", json!({ "general": { "positionEncodings": ["utf-8", "utf-16"] } }));
    utf8.open(text);
    assert_eq!(utf8.edits(), [r#"1:9-1:9 " ""#, r#"1:10-1:11 """#]);
}

#[test]
fn errors_follow_the_typing_and_do_not_stop_formatting() {
    let mut editor = Editor::start("", json!({}));
    let diagnostics = editor.open("a('🙂' b(1)).\nc(1,2).\n")["diagnostics"].take();
    assert_eq!(place(&diagnostics[0]["range"]["start"]), "0:6");
    assert_eq!(editor.edits(), [r#"1:4-1:4 " ""#]);

    let at = json!({ "line": 0, "character": 6 });
    let change = json!({ "range": { "start": at, "end": at }, "text": "," });
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": editor.uri, "version": 2 }, "contentChanges": [change] }),
    );
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_range_ends_before_a_line_that_it_only_reaches() {
    let mut editor = Editor::start("", json!({}));
    editor.open("a(1,2).\nb(1,2).\nc(1,2).\n");
    let range =
        json!({ "start": { "line": 1, "character": 3 }, "end": { "line": 2, "character": 0 } });
    assert_eq!(show(&editor.format("textDocument/rangeFormatting", range)), [r#"1:4-1:4 " ""#]);
}

#[test]
fn settings_are_read_afresh_and_a_broken_file_is_shown() {
    let mut editor = Editor::start("indent_width = 2", json!({}));
    editor.open("a :-\nb.\n");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "  ""#]);
    editor.sandbox.write("my project/formatter.toml", "indent_width = 3");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "   ""#]);
    editor.sandbox.write("my project/formatter.toml", "indent = 3");
    let shown = editor.format("textDocument/formatting", Value::Null);
    assert_eq!(shown["method"], "window/showMessage");
    assert!(
        shown["params"]["message"].as_str().unwrap().contains("formatter.toml:1:1: unknown key")
    );
    assert_eq!(editor.receive()["result"], Value::Null);
}

#[test]
fn a_typo_in_the_settings_is_a_diagnostic_there_and_hides_no_syntax_error() {
    let mut editor = Editor::start("line_width = 90\nindent = 3\n", json!({}));
    assert_eq!(place(&editor.open("bad(.\n")["diagnostics"][0]["range"]["start"]), "0:4");
    let published = editor.receive()["params"].take();
    assert!(published["uri"].as_str().unwrap().ends_with("/my%20project/formatter.toml"));
    let found = &published["diagnostics"][0];
    assert_eq!([place(&found["range"]["start"]), place(&found["range"]["end"])], ["1:0", "1:6"]);
    assert!(found["message"].as_str().unwrap().starts_with("unknown key"), "{found}");

    editor.sandbox.write("my project/formatter.toml", "indent_width = 3\n");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.receive()["params"]["uri"], editor.uri);
    assert_eq!(editor.receive()["params"], json!({ "uri": published["uri"], "diagnostics": [] }));
}

#[test]
fn a_typo_in_the_settings_outlasts_the_last_buffer() {
    let mut editor = Editor::start("indent = 3\n", json!({}));
    editor.open("a.\n");
    let settings = editor.receive()["params"]["uri"].take();
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri } }));
    assert_eq!(editor.receive()["params"]["uri"], editor.uri);
    assert_eq!(editor.request("no/such", json!({}))["id"], 1, "nothing else was sent");

    editor.sandbox.write("my project/formatter.toml", "");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.receive()["params"], json!({ "uri": settings, "diagnostics": [] }));
}

#[test]
fn another_language_gets_no_edit_and_no_message() {
    let mut editor = Editor::start("", json!({}));
    let published = editor.open("#!/usr/bin/perl\nuse strict;\nprint(1,\n");
    assert_eq!(published["diagnostics"], json!([]));
    for answer in [editor.format("textDocument/formatting", Value::Null), editor.key("\n", 3, 0)] {
        assert_eq!(answer.get("result"), Some(&Value::Null), "{answer}");
    }
}

#[test]
fn an_untitled_buffer_takes_the_settings_of_the_first_folder() {
    let mut editor = Editor::spawn("indent_width = 2");
    editor.sandbox.write("other/formatter.toml", "indent_width = 3");
    let [first, second] = ["my project", "other"]
        .map(|name| json!({ "name": name, "uri": uri_of(&editor.sandbox, name) }));
    editor.initialize(json!({ "rootUri": null, "workspaceFolders": [first, second] }));
    editor.uri = "untitled:Untitled-1".to_owned();
    editor.open("a :-\nb.\n");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "  ""#]);

    let event = json!({ "added": [], "removed": [first] });
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(editor.receive()["method"], "textDocument/publishDiagnostics");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "   ""#]);
}

#[test]
fn the_root_stands_in_for_workspace_folders() {
    let mut editor = Editor::spawn("indent_width = 2");
    editor.initialize(json!({ "rootUri": uri_of(&editor.sandbox, "my project") }));
    editor.uri = "untitled:Untitled-1".to_owned();
    editor.open("a :-\nb.\n");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "  ""#]);
}

#[test]
fn a_named_but_unsaved_file_takes_the_settings_of_its_folder() {
    let mut editor = Editor::start("indent_width = 2", json!({}));
    editor.uri = editor.uri.replace("file://", "untitled:");
    editor.open("a :-\nb.\n");
    assert_eq!(editor.edits(), [r#"1:0-1:0 "  ""#]);
}

#[test]
fn an_excluded_file_is_left_alone() {
    let mut editor = Editor::start("exclude = ['/lib/vendor']", json!({}));
    editor.uri = uri_of(&editor.sandbox, "my project/lib/vendor/a.pl");
    assert_eq!(editor.open("a:-b.\nbad(.\n")["diagnostics"], json!([]));
    assert_eq!(editor.format("textDocument/formatting", Value::Null)["result"], Value::Null);
}

#[test]
fn operators_come_from_an_import_beside_the_buffer() {
    let mut editor = Editor::start("", json!({}));
    editor.sandbox.write("my project/ops.pl", ":- module(ops, [op(200, xfx, ===)]).\n");
    let clash = "t(a === b === c).\n";
    assert_eq!(editor.open(clash)["diagnostics"], json!([]));
    let diagnostics = editor.open(&format!(":- use_module(ops).\n{clash}"))["diagnostics"].take();
    assert!(diagnostics[0]["message"].as_str().unwrap().contains("priority"), "{diagnostics}");
}

#[test]
fn a_second_initialize_is_refused_and_changes_nothing() {
    let mut editor = Editor::start("", json!({}));
    let again = json!({ "capabilities": { "general": { "positionEncodings": ["utf-8"] } } });
    assert_eq!(editor.request("initialize", again)["error"]["code"], -32600);
    editor.open("a('é',b).\n");
    assert_eq!(editor.edits(), [r#"0:6-0:6 " ""#]);
}

#[test]
fn an_unescaped_uri_and_half_a_surrogate_pair_are_taken() {
    let mut editor = Editor::start("", json!({}));
    editor.uri = "file:///no where/[é].pl".to_owned();
    editor.open("a.\n");
    let change = json!({ "textDocument": { "uri": editor.uri, "version": 2 }, "contentChanges": [{ "text": "a('HALF',b).\n" }] });
    editor.send(
        &json!({ "method": "textDocument/didChange", "params": change })
            .to_string()
            .replace("HALF", r"\ud83d"),
    );
    editor.receive();
    assert_eq!(editor.edits(), [r#"0:6-0:6 " ""#]);
}

#[test]
fn a_slip_is_a_warning_and_stays_as_typed() {
    let mut editor = Editor::start("", json!({}));
    let diagnostics =
        editor.open("brew :-\n    boil.\n    pour,\n    stir.\n")["diagnostics"].take();
    assert_eq!(diagnostics.as_array().unwrap().len(), 1, "{diagnostics}");
    assert_eq!(diagnostics[0]["severity"], 2);
    assert_eq!(diagnostics[0]["code"], Value::Null);
    assert_eq!(editor.edits(), [""; 0]);
}

#[test]
fn findings_need_a_lint_table() {
    let text = "t :- repeat, a.\n";
    assert_eq!(Editor::start("", json!({})).open(text)["diagnostics"], json!([]));
    assert_eq!(
        Editor::start("[lint]", json!({})).open(text)["diagnostics"][0]["code"],
        "repeat-without-cut"
    );
}

#[test]
fn bad_messages_do_not_end_the_server() {
    let mut editor = Editor::start("", json!({}));
    editor.send("{ not json");
    assert_eq!(editor.receive()["error"]["code"], -32700);
    editor.send("[]");
    assert_eq!(editor.receive()["error"]["code"], -32600);
    editor.send_raw("stray text\nContent-Length: x\r\n\r\n{}");
    assert_eq!(editor.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/formatting", json!(7))["error"]["code"], -32602);
    assert_eq!(editor.request("shutdown", Value::Null)["result"], Value::Null);
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn a_merge_conflict_gets_one_diagnostic_and_no_edit() {
    let mut editor = Editor::start("", json!({}));
    let published = editor.open("a( 1 ).\n<<<<<<< ours\nb.\n=======\nc.\n>>>>>>> theirs\n");
    let [found] = &published["diagnostics"].as_array().unwrap()[..] else { panic!("{published}") };
    assert_eq!(place(&found["range"]["start"]), "1:0");
    assert!(found["message"].as_str().unwrap().starts_with("unresolved merge conflict"));
    assert_eq!(editor.edits(), [""; 0]);
    let first_line =
        json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 1, "character": 0 } });
    assert_eq!(show(&editor.format("textDocument/rangeFormatting", first_line)), [""; 0]);
}

#[test]
fn edits_that_wait_together_are_analysed_once() {
    let mut editor = Editor::start("", json!({}));
    // The server is busy with this text while the edits arrive.
    let long = json!({ "uri": editor.uri, "version": 1, "text": "a :- b, c.\n".repeat(20_000) });
    editor.notify("textDocument/didOpen", json!({ "textDocument": long }));
    for version in 2..=31 {
        let document = json!({ "uri": editor.uri, "version": version });
        let changes = json!([{ "text": format!("a({version}).\n") }]);
        editor.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }
    let versions = std::iter::repeat_with(|| editor.receive()["params"]["version"].take());
    assert!(versions.take_while(|version| version != 31).count() < 30);
}

#[test]
fn of_very_many_diagnostics_the_errors_come_first() {
    let text = "a(Single).\n".repeat(1500) + "bad(.\n";
    let diagnostics = Editor::start("", json!({})).open(&text)["diagnostics"].take();
    assert_eq!(diagnostics.as_array().unwrap().len(), 1000);
    assert_eq!(place(&diagnostics[0]["range"]["start"]), "1500:4");
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_for_formatting_does_not_grow_with_the_edits() {
    let peak_kilobytes = |fact: &str, edits: usize| {
        let mut editor = Editor::start("", json!({}));
        editor.open(&fact.repeat(10_000));
        assert_eq!(editor.edits().len(), edits * 10_000);
        let status = std::fs::read_to_string(format!("/proc/{}/status", editor.server.id()));
        let status = status.unwrap();
        let peak = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
        peak.unwrap().parse::<usize>().unwrap()
    };
    let tidy = peak_kilobytes("a(1, 2, 3, 4, 5, 6, 7, 8, 9).\n", 0);
    let untidy = peak_kilobytes("a(1,2,3,4,5,6,7,8,9).\n", 8);
    assert!(untidy < tidy + 3000, "{untidy} kB against {tidy} kB");
}
