//! The output formats for programs, and what reaches a terminal.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, TIDY};

fn project() -> Sandbox {
    Sandbox::with(&[
        ("a,1%.pl", "ok.\nt:-append([a],B,B).\nbad(].\n"),
        ("perl.pl", "#!/usr/bin/perl\n"),
        ("tidy.pl", TIDY),
    ])
}

#[test]
fn github_gets_one_annotation_for_each_problem() {
    let run = project().run("--check --lint --output-format github");
    let places: Vec<_> = run.stdout.lines().map(|line| line.split_once(": ").unwrap().0).collect();
    assert_eq!(
        places,
        [
            "::error file=a%2C1%25.pl,line=2,title=plfmt::a,1%25.pl:2",
            "::error file=a%2C1%25.pl,line=3,col=5,title=plfmt::a,1%25.pl:3",
            "::warning file=a%2C1%25.pl,line=2,col=4,title=plfmt append-singleton::a,1%25.pl:2",
        ]
    );
    assert_eq!(run.status, 2);
}

#[test]
fn json_has_the_documented_shape() {
    let mut report: Value =
        serde_json::from_str(&project().run("--check --lint --output-format json").stdout).unwrap();
    for diagnostic in report["files"][0]["diagnostics"].as_array_mut().unwrap() {
        assert!(diagnostic["message"].take().is_string());
    }
    let file = |path: &str, status: &str, line: Value, reason: Value, diagnostics: Value| json!({ "path": path, "status": status, "first_changed_line": line, "diff": null, "skip_reason": reason, "diagnostics": diagnostics });
    let diagnostics = json!([
        { "severity": "error", "rule": null, "line": 3, "column": 5, "message": null },
        { "severity": "warning", "rule": "append-singleton", "line": 2, "column": 4, "message": null },
    ]);
    let files = [
        file("a,1%.pl", "changed", json!(2), Value::Null, diagnostics),
        file("perl.pl", "skipped", Value::Null, json!("a Perl script, not Prolog"), json!([])),
        file("tidy.pl", "unchanged", Value::Null, Value::Null, json!([])),
    ];
    let summary = json!({ "changed": 1, "unchanged": 1, "skipped": 1, "errors": 1, "warnings": 0, "findings": 1 });
    assert_eq!(report, json!({ "version": 1, "files": files, "summary": summary }));
}

#[test]
#[cfg(unix)]
fn control_characters_never_reach_a_message_raw() {
    let sandbox = Sandbox::with(&[("\x1b[2J\n::x.pl", "a:-b.\nbad(X '\x1b[2J\u{9b}\u{202e}').\n")]);
    for format in ["text", "github", "json"] {
        let run = sandbox.run(&format!("--check --verbose --output-format {format}"));
        let all = run.stdout + &run.stderr;
        assert!(
            all.contains("missing comma")
                && !all.contains(['\x1b', '\u{9b}', '\u{202e}'])
                && !all.contains("\n::x"),
            "{all:?}"
        );
    }
}

#[test]
fn only_json_lists_more_than_twenty_errors_of_a_file() {
    let sandbox = Sandbox::with(&[("a.pl", &"fine(1, 2, 3, 4).\nbad(].\n".repeat(25))]);
    let text = sandbox.run("--check").stderr;
    assert_eq!(text.matches("| bad(].").count(), 20);
    assert!(text.contains("a.pl: error: 25 errors in this file, 5 of them not shown\n"), "{text}");
    assert_eq!(sandbox.run("--check --output-format github").stdout.matches(",col=").count(), 20);
    let json = sandbox.run("--check --output-format json").stdout;
    assert_eq!(json.matches(r#""severity": "error""#).count(), 25);
}

#[test]
fn a_warning_is_in_every_report_and_leaves_the_status_alone() {
    let sandbox = Sandbox::with(&[("a.pl", &["% plfmt: ignore\nfine.\n"; 21].join("\n"))]);
    let [text, github, json] = ["text", "github", "json"]
        .map(|format| sandbox.run(&format!("--check --output-format {format}")));
    assert_eq!([text.status, github.status, json.status], [0; 3]);
    assert!(text.stderr.starts_with("a.pl:1:1: warning: "), "{}", text.stderr);
    assert!(text.stderr.contains("21 warnings in this file, 1 of them not shown"));
    assert!(github.stdout.starts_with("::warning file=a.pl,line=1,col=1,title=plfmt::a.pl:1: "));
    let report: Value = serde_json::from_str(&json.stdout).unwrap();
    let last = &report["files"][0]["diagnostics"][20];
    assert_eq!((&last["severity"], &last["rule"]), (&json!("warning"), &Value::Null));
    assert_eq!(report["summary"]["warnings"], 21);
}
