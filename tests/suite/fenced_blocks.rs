//! The Prolog blocks of Markdown files.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, TIDY, UNTIDY, feed};
use crate::session::serve;

fn fenced(code: &str) -> String {
    format!("```prolog\n{code}```\n")
}

/// With either line end, `before` becomes `after` and then stays, and nothing is said.
fn assert_becomes(before: &str, after: &str) {
    let sandbox = Sandbox::with(&[]);
    for line_end in ["\n", "\r\n"] {
        let after = after.replace('\n', line_end);
        for source in [&before.replace('\n', line_end), &after] {
            let run = sandbox.pipe("--stdin-filename notes.md", source);
            assert_eq!((run.status, &*run.stderr, &run.stdout), (0, "", &after), "{source:?}");
        }
    }
}

fn assert_stays(document: &str) {
    assert_becomes(document, document);
}

#[test]
fn only_the_code_changes() {
    for (above, below) in [
        ("Title\n=======\n\nIt's  *so*:\t\n``` Prolog title=\"a.pl\"  \n", "````  \ntext"),
        ("\u{feff}~~~{.prolog}\n", "~~~"),
        ("---\nexample: |\n  ```prolog\n  a:-b.\n  ```\n---\t\n```\tprolog\t\n", "```\t"),
        ("---\nexample: |\n  ```prolog\n  a:-b.\n  ```\n---\n```prolog\n", "```\n"),
        ("One slide\n\n---\nAnother\n```prolog\n", "```\n---\n"),
    ] {
        assert_becomes(&format!("{above}{UNTIDY}{below}"), &format!("{above}{TIDY}{below}"));
    }
}

#[test]
fn new_lines_take_the_margin_of_their_list_or_quotation() {
    for (opening, old, new) in [
        ("> ", "> ", "> "),
        (">", ">", "> "),
        ("10. ", "    ", "    "),
        ("- item\n\n\t", "\t", "\t"),
        ("-\t", "\t", " \t"),
        ("> 1. > - ", ">    >   ", ">    >   "),
        (">- ", ">   ", ">   "),
        (">>\t", ">>\t", ">>\t"),
        (">-\t", ">    ", ">    "),
        ("-\t> ", "\t> ", " \t> "),
        ("  ", "", "  "),
        ("- ", "\t", "  "),
    ] {
        let closing = format!("{new}```\n");
        assert_becomes(
            &format!("{opening}```prolog\n{old}a:-b. c.\n{closing}"),
            &format!(
                "{opening}```prolog\n{new}a :-\n{new}    b.\n{}\n{new}c.\n{closing}",
                new.trim_end()
            ),
        );
    }
}

#[test]
fn a_line_that_is_right_keeps_its_own_margin() {
    assert_becomes(
        "> ```prolog\n>a(1).\n> \n > a( 2 ).\n>```\n",
        "> ```prolog\n>a(1).\n> \n> a(2).\n>```\n",
    );
    assert_becomes(
        "- ```prolog\n  t('one\\\n\ttwo',x).\n  ```\n",
        "- ```prolog\n  t('one\\\n    two', x).\n  ```\n",
    );
}

#[test]
fn a_fence_is_closed_though_a_tab_follows_it() {
    for language in ["prolog", "sh"] {
        let first = format!("```{language}\na.\n``` \t\n\nSome text.\n\n");
        assert_becomes(&(first.clone() + &fenced(UNTIDY)), &(first + &fenced(TIDY)));
    }
}

#[test]
fn tabs_in_the_code_are_kept() {
    assert_becomes(
        "> ```prolog\n> t('é\tb',\tc).\n> ```\n",
        "> ```prolog\n> t('é\tb', c).\n> ```\n",
    );
}

#[test]
fn other_blocks_stay() {
    for document in [
        "```\na:-b.\n```\n",
        "```pl\na:-b.\n```\n",
        "```prolog-session\na:-b.\n```\n",
        "    ```prolog\n    a:-b.\n    ```\n",
        "````markdown\n```prolog\na:-b.\n```\n````\n",
        "<!--\n```prolog\na:-b.\n```\n-->\n",
        "```prolog\na:-b.\n",
        "> ```prolog\n> a:-b.\n\n```\n",
        "- - > ```prolog\n\t\t> a:-b.\n\t\t> ```\n",
        "> text\n\t> ```prolog\n\t> a:-b.\n\t> ```\n",
        "- > text\n  \t\t> ```prolog\n  \t\t> a:-b.\n  \t\t> ```\n",
        "```prolog\n```\n",
        "```prolog\na:-\rb.\n```\n",
        "a:-b.\n",
    ] {
        assert_stays(document);
    }
}

#[test]
fn transcripts_fragments_and_mistakes_stay_and_spoil_no_other_block() {
    for code in [
        "?- member(X,[1,2]).\nX = 1 ;\nX = 2.\n",
        "a:-b.\n?- a,a.\n",
        "| ?- a(X,Y).\nyes\n",
        "X = f(a,b).\n",
        "append(+A,+B,-C)\n",
        "a(X,Y),b(Y).\n",
        "a:-b.\nc:-d(.\n",
        "a:-b.\nc('lost).\n",
        "a:-b.\n=======\n",
    ] {
        let block = fenced(code);
        assert_becomes(&(block.clone() + &fenced(UNTIDY)), &(block + &fenced(TIDY)));
    }
}

#[test]
fn code_never_closes_its_fence() {
    let later = |code| format!("~~~prolog\na:-b, ~~~ ,c.\n~~~\n{}", fenced(code));
    assert_becomes(&later(UNTIDY), &later(TIDY));
    assert_stays("~~~prolog\n     ~~~\n     % An atom.\n     .\n~~~\n");
}

#[test]
fn operators_hold_in_later_blocks() {
    for declaration in [":- op(700, xfx, ===>).\n", "?- op(700, xfx, ===>).\ntrue.\n"] {
        let around = |code| [fenced("t(a===>b).\n"), fenced(declaration), fenced(code)].concat();
        assert_becomes(&around("t(a===>b).\n"), &around("t(a ===> b).\n"));
    }
    let sandbox = Sandbox::with(&[("ops.pl", ":- op(700, xfx, ===>).\n")]);
    let document = fenced(":- module(m, []).\n:- use_module(ops).\n") + &fenced("t(a===>b).\n");
    assert!(sandbox.pipe("--stdin-filename a.md", document).stdout.contains("a ===> b"));
}

#[test]
fn blocks_are_read_as_if_they_were_one_file() {
    let sandbox = Sandbox::with(&[
        ("loose.pl", ":- op(700, xfx, ~>).\n"),
        ("tight.pl", ":- op(200, xfx, ~>).\n"),
    ]);
    for (directives, before, after) in [
        (&["[loose]", "[tight]"][..], "t(a~>b).", "t(a~>b)."),
        (&["[loose]", "[tight]", "[loose]"], "t(a~>b).", "t(a ~> b)."),
        (&["op(700, xfx, ~>)", "[tight]"], "t(a~>b).", "t(a ~> b)."),
        (&["op(700, xfx, ~>)", "op(200, fy, ~>)"], "t(a~>b).", "t(a ~> b)."),
        (&["op(700, xfx, ~>)", "op(0, xfx, ~>)"], "t(a~>b).", "t(a~>b)."),
        (&["lib(ic)", "lib(lists)", "lib(apply)"], "t(a::b).", "t(a :: b)."),
        (&["[missing]", "true"], "assumable rain( 1 ).", "assumable rain(1)."),
        (&["set_prolog_flag(back_quotes, symbol_char)", "true"], "t(`,a,`).", "t(`, a, `)."),
    ] {
        let above: String =
            directives.iter().map(|goal| fenced(&format!(":- {goal}.\n"))).collect();
        let document = |clause| above.clone() + &fenced(&format!("{clause}\n"));
        assert_eq!(sandbox.pipe("--stdin-filename a.md", document(before)).stdout, document(after));
    }
}

#[test]
fn pragmas_in_the_prose_leave_blocks_alone() {
    // `K` is a block that is kept, and `F` one that is formatted.
    for plan in [
        "F<!-- plfmt: skip -->\nKF",
        "<!--plfmt: skip (a picture)-->\n\nText.\n```sh\nls\n```\nKF",
        "F<!-- plfmt: off -->\nKK<!-- plfmt: on -->\nF",
        "Text <!-- plfmt: off --> and more.\nKK",
        "> <!--\n> plfmt: skip\n> -->\n\nKF",
        "<!-- plfmt: off --> <!-- plfmt: on -->\nF",
        "<!-- plfmt: off -->\n<!-- plfmt: skip -->\nK<!-- plfmt: on -->\nF",
        "<!-- plfmt: skip -->\n```prolog\n```\nF",
        "`<!-- plfmt: off -->`\n```html\n<!-- plfmt: off -->\n```\nF",
        "<!-- plfmt formats these -->\nF",
    ] {
        let with = |code| plan.replace('K', &fenced(UNTIDY)).replace('F', &fenced(code));
        assert_becomes(&with(UNTIDY), &with(TIDY));
    }
}

#[test]
fn a_skipped_block_still_declares_and_is_linted() {
    let skipped = format!("<!-- plfmt: skip -->\n{}", fenced(":-op(700,xfx,===>).\nt(Lone).\n"));
    let document = |code| skipped.clone() + &fenced(code);
    assert_becomes(&document("t(a===>b).\n"), &document("t(a ===> b).\n"));
    let settings = ("formatter.toml", "lint.select = ['singleton-variable']");
    let run = Sandbox::with(&[("a.md", &skipped), settings]).run("--lint a.md");
    assert!(run.stdout.contains("a.md:4:3: singleton-variable"), "{}", run.stdout);
}

#[test]
fn a_pragma_that_does_nothing_gets_a_warning_and_keeps_the_next_block() {
    for pragma in ["plfmt off", "plfmt: ignore", "plfmt: allow singleton-variable"] {
        let document = format!("Text.\n\n<!-- {pragma} -->\n{}", fenced(UNTIDY));
        let run = Sandbox::with(&[]).pipe("--stdin-filename a.md", &document);
        assert_eq!(run.stdout, document);
        assert!(run.stderr.starts_with("a.md:3:1: warning: this pragma does"), "{}", run.stderr);
    }
}

#[test]
fn a_merge_conflict_in_the_prose_stops_the_file() {
    let document = fenced(UNTIDY) + "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n";
    let sandbox = Sandbox::with(&[("a.md", &document)]);
    for arguments in ["a.md", "--lines 2 a.md", "--lint a.md"] {
        let run = sandbox.run(arguments);
        assert_eq!((run.status, sandbox.read("a.md")), (2, document.clone()));
        assert!(run.stderr.starts_with("a.md:4:1: error: unresolved merge"), "{}", run.stderr);
    }
}

#[test]
fn a_walk_takes_markdown_only_if_told_to() {
    let sandbox = Sandbox::with(&[("a.md", &fenced(UNTIDY))]);
    assert_eq!(sandbox.run("--check").status, 0);
    sandbox.write("formatter.toml", "extensions = ['md']");
    assert_eq!(sandbox.run("--check").stdout, "a.md\n");
    assert!(sandbox.run("--diff").stdout.contains(" ```prolog\n-a:-b.\n+a :-\n+    b.\n ```\n"));
    assert!(sandbox.run("--check --output-format github").stdout.contains("file=a.md,line=2"));
    assert_eq!((sandbox.run(".").status, sandbox.read("a.md")), (0, fenced(TIDY)));
}

#[test]
fn lines_are_those_of_the_document() {
    let document = |code| [fenced(UNTIDY), fenced(code), fenced("c:-d.\ne(.\n")].concat();
    let run = Sandbox::with(&[])
        .pipe("--stdin-filename a.md --lines 6:9", document("t( 1 ).\nt( 2 ).\n"));
    assert_eq!((run.status, run.stdout), (0, document("t( 1 ).\nt(2).\n")));
}

#[test]
fn findings_have_their_place_in_the_document() {
    let document = "É\n\n> ```prolog\n> %! s(+A) is det.\n>\tt(é, Lone).\n> ```\n".to_owned()
        + &fenced("?- t(Lone).\n");
    let sandbox =
        Sandbox::with(&[("a.md", &document), ("formatter.toml", "lint.select = ['all']")]);
    let run = sandbox.run("--lint a.md");
    assert_eq!((run.status, run.stdout.lines().count()), (1, 1), "{}", run.stdout);
    assert!(run.stdout.starts_with("a.md:5:8: singleton-variable: "), "{}", run.stdout);
    let report = sandbox.run("--lint --output-format json a.md").stdout.replace(' ', "");
    assert!(report.contains("\"line\":5") && report.contains("\"column\":8"), "{report}");
}

#[test]
fn the_touched_clauses_of_blocks_are_found_with_git() {
    let document = |prose: &str, clause: &str| {
        format!("{prose}\n\n> ```prolog\n> t( 1 ).\n> {clause}\n> ```\n{}", fenced(UNTIDY))
    };
    let sandbox = Sandbox::with(&[("a.md", &document("It's old.", "t( 2 )."))]);
    for arguments in ["init", "add .", "commit --no-gpg-sign --message old"] {
        let mut git = sandbox.command("git");
        git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
        assert_eq!(feed(git.args(arguments.split(' ')), b"").status, 0);
    }
    sandbox.write("a.md", document("New\nprose", "t( 3 )."));
    assert_eq!(sandbox.run("--since HEAD a.md").status, 0);
    assert_eq!(sandbox.read("a.md"), document("New\nprose", "t(3)."));
}

#[test]
fn the_language_server_edits_only_the_blocks() {
    let document = "see(it,here) :-\n\n> ```prolog\n> a:-b.\n> ```\n";
    let at = |line, character| json!({ "line": line, "character": character });
    let range = json!({ "start": at(0, 0), "end": at(1, 0) });
    let requests = [
        ("textDocument/formatting", json!({})),
        ("textDocument/onTypeFormatting", json!({ "position": at(1, 0), "ch": "\n" })),
        ("textDocument/codeAction", json!({ "range": range, "context": { "diagnostics": [] } })),
    ];
    for (name, language) in [("a.md", "prolog"), ("Untitled-1", "markdown")] {
        let replies = serve(&Sandbox::with(&[]), name, language, document, &requests);
        assert_eq!(replies[1]["params"]["diagnostics"], json!([]));
        let edits = replies[2]["result"].as_array().unwrap().iter();
        let edits: Vec<_> =
            edits.map(|edit| json!([edit["range"]["start"], edit["newText"]])).collect();
        assert_eq!(edits, [json!([at(3, 3), " "]), json!([at(3, 5), "\n>     "])]);
        assert_eq!([replies[3].get("result"), replies[4].get("result")], [Some(&Value::Null); 2]);
    }
}
