//! Indentation as you type, and code actions.

use serde_json::{Value, json};

use super::{Editor, show};

impl Editor {
    fn with_actions(settings: &str) -> Self {
        let support = json!({ "codeActionKind": { "valueSet": ["quickfix", "refactor"] } });
        let actions = json!({ "codeAction": { "codeActionLiteralSupport": support } });
        Self::start(settings, json!({ "textDocument": actions }))
    }

    fn actions(&mut self, line: usize, context: Value) -> Vec<Value> {
        let cursor = json!({ "line": line, "character": 0 });
        let params = json!({
            "textDocument": { "uri": self.uri },
            "range": { "start": cursor, "end": cursor },
            "context": context,
        });
        self.request("textDocument/codeAction", params)["result"].as_array().unwrap().clone()
    }

    /// The quick fixes for the one diagnostic of `text`.
    fn quick_fixes(&mut self, text: &str) -> Vec<Value> {
        let diagnostics = self.open(text)["diagnostics"].take();
        let is_slip = |found: &&Value| found["code"].is_null();
        let slips: Vec<_> = diagnostics.as_array().unwrap().iter().filter(is_slip).collect();
        assert_eq!(slips.len(), 1, "{text}: {diagnostics}");
        self.actions(0, json!({ "diagnostics": slips, "only": ["quickfix"] }))
    }

    /// `text` after `action`. Its characters must each be one unit long.
    fn apply(&self, action: &Value, text: &str) -> String {
        let mut chars: Vec<_> = text.chars().collect();
        let index = |position: &Value| {
            let [line, character] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap());
            let above = text.split_inclusive('\n').take(line as usize);
            above.flat_map(str::chars).count() + character as usize
        };
        for edit in action["edit"]["changes"][&self.uri].as_array().unwrap().iter().rev() {
            let span = index(&edit["range"]["start"])..index(&edit["range"]["end"]);
            chars.splice(span, edit["newText"].as_str().unwrap().chars());
        }
        chars.into_iter().collect()
    }
}

#[test]
fn enter_indents_by_the_settings() {
    let mut editor = Editor::start("indent_width = 2", json!({}));
    editor.open("a :-\r\n\r\n  b.\r\n\t\r\n");
    assert_eq!(show(&editor.key("\n", 1, 0)), [r#"1:0-1:0 "  ""#]);
    assert_eq!(show(&editor.key("\n", 2, 2)), [""; 0]);
    assert_eq!(show(&editor.key("\n", 3, 1)), [r#"3:0-3:1 """#]);
}

#[test]
fn enter_in_quoted_text_takes_away_only_what_the_editor_added() {
    let mut editor = Editor::start("", json!({}));
    editor.open("a :-\n    b('one\n     two\n  ;\n').\n");
    assert_eq!(show(&editor.key("\n", 2, 4)), [r#"2:0-2:4 """#]);
    assert_eq!(show(&editor.key("\n", 2, 0)), [""; 0]);
    assert_eq!(show(&editor.key(";", 3, 3)), [""; 0]);
}

#[test]
fn a_token_goes_to_its_place_only_when_it_is_first_on_its_line() {
    let mut editor = Editor::start("", json!({}));
    editor.open("a :-\n    (   b\n        ->  c(1)\n");
    assert_eq!(show(&editor.key(">", 2, 10)), [r#"2:0-2:8 "    ""#]);
    assert_eq!(show(&editor.key(")", 2, 16)), [""; 0]);
}

/// The first quick fix for `typed` must give `mended`, which has no fault.
fn assert_mends(editor: &mut Editor, typed: &str, mended: &str, is_preferred: bool) {
    let fixes = editor.quick_fixes(typed);
    assert_eq!(editor.apply(&fixes[0], typed), mended);
    assert!(fixes.iter().all(|fix| fix["isPreferred"] == is_preferred), "{typed}");
    let result = plfmt::format(mended, &plfmt::Options::default());
    assert_eq!((result.errors, result.warnings), (vec![], vec![]), "{mended}");
}

#[test]
fn a_respelling_is_preferred() {
    let mut editor = Editor::with_actions("");
    for (typed, mended) in [
        ("a(1)..\nb(2).\n", "a(1).\nb(2).\n"),
        ("a([H||_], H).\n", "a([H|_], H).\n"),
        ("a :- once(b(1) && c(2)).\n", "a :- once((b(1), c(2))).\n"),
        ("a :- b(1), // don't\n  c.\n", "a :- b(1), % don't\n  c.\n"),
        ("a :- b(1), // 1 = one\n  c(2).\n", "a :- b(1), % 1 = one\n  c(2).\n"),
        ("a :- b(1) - > c ; d.\n", "a :- b(1) -> c ; d.\n"),
        ("a(X) :- X < = 3.\n", "a(X) :- X =< 3.\n"),
        ("a(X) :- X \\ = 3.\n", "a(X) :- X \\= 3.\n"),
        ("// the first\na(1).\n", "% the first\na(1).\n"),
        ("a(X) :- X <= 3.\n", "a(X) :- X =< 3.\n"),
        ("a(X) :- X = < 3.\n", "a(X) :- X =< 3.\n"),
        ("a(X) :- X !== 3.\n", "a(X) :- X \\== 3.\n"),
        ("a(X) :- b(X) && c(X).\n", "a(X) :- b(X) , c(X).\n"),
        ("a(X) :- write (X).\n", "a(X) :- write(X).\n"),
        ("a('don't').\n", "a('don''t').\n"),
        ("a(X) -: b(X).\n", "a(X) :- b(X).\n"),
        ("a(X) :− b(X).\n", "a(X) :- b(X).\n"),
        ("a(1).// one\na(2).\n", "a(1). % one\na(2).\n"),
    ] {
        assert_mends(&mut editor, typed, mended, true);
    }
}

#[test]
fn any_other_fix_is_only_offered_and_the_likeliest_is_first() {
    let mut editor = Editor::with_actions("");
    for (typed, mended) in [
        ("a :-\n    b(1) % c\nd(2).\n", "a :-\n    b(1). % c\nd(2).\n"),
        ("\u{feff}a(1)", "\u{feff}a(1)."),
        ("a(1)\n\n:- dynamic b/1.\n", "a(1).\n\n:- dynamic b/1.\n"),
        ("a(1).b(2).\n", "a(1). b(2).\n"),
        ("a :-\n    b,\nc :-\n    d.\n", "a :-\n    b.\nc :-\n    d.\n"),
        ("a :-\n    b(X)\n    c(X).\n", "a :-\n    b(X),\n    c(X).\n"),
        ("a :-\n    b(1)\n\n    c(2).\n", "a :-\n    b(1).\n\n    c(2).\n"),
        ("a :-\n    b(1)\n    c :- d.\n", "a :-\n    b(1).\n    c :- d.\n"),
        (":- a(1)\n:- b(2).\n", ":- a(1).\n:- b(2).\n"),
        ("a.\n#pred b(X) :: 'b'\nb(1).\n", "a.\n#pred b(X) :: 'b'.\nb(1).\n"),
        ("a :- ( b,\n  ; c ).\n", "a :- ( b\n  ; c ).\n"),
        ("a :- ( b,\n  -> c ).\n", "a :- ( b\n  -> c ).\n"),
        ("a(N, D) :-\n    D is N%10,\n    b(D).\n", "a(N, D) :-\n    D is N mod 10,\n    b(D).\n"),
        ("a(X) : - b(X).\n", "a(X) :- b(X).\n"),
        ("a(X), :- b(X).\n", "a(X) :- b(X).\n"),
        ("a(X)\n    b(X).\n", "a(X) :-\n    b(X).\n"),
        ("Likes(ada, tea).\n", "likes(ada, tea).\n"),
        ("a :- Write(1).\n", "a :- write(1).\n"),
        ("a :- Ripe(fig).\nripe(_).\n", "a :- ripe(fig).\nripe(_).\n"),
        ("1. a(1).\n", " a(1).\n"),
        ("pet(rex)pet(tom).", "pet(rex). pet(tom)."),
        ("a(X, X) :-\n    !\n    a(X, Y).\n", "a(X, X) :-\n    !.\n    a(X, Y).\n"),
        ("a(X) [X], b.\n", "a(X) --> [X], b.\n"),
    ] {
        assert_mends(&mut editor, typed, mended, false);
    }
}

#[test]
fn each_plausible_cure_is_offered_and_none_is_preferred() {
    let mut editor = Editor::with_actions("");
    for (typed, cures) in [
        ("a(X) :- X ‹!=› 3.", &[r"\=", r"=\="][..]),
        ("a(X‹› Y).", &[","]),
        ("a([H‹› T]).", &[",", "|"]),
        ("a([H‹› T, U]).", &[","]),
        ("a(1)‹› b(2).", &[" :-", ".", " -->", " =>", ","]),
        ("a :-\n    b(1)‹›\n    c(2).", &[",", ".", " ;", " ->"]),
        ("a(N) :- M‹› N - 1, b(M).", &[" =", " is", ",", ".", " ;", " ->"]),
        ("a :-\n    (   b(X)‹›\n        c(X)\n    ).", &[",", " ;", " ->"]),
        ("a :-\n    (   b\n    ->  c(X)‹›\n        d(X)\n    ).", &[",", " ;", " ->"]),
        ("s ‹->› t, u.", &["-->", ":-"]),
        ("a(X) :- ( X = 1 ‹=>› X = 2 ; b ).", &["->", ">="]),
        ("a(X) :- X is 6 ‹&› 3.", &[",", r"/\"]),
        ("a(1‹,›).", &[""]),
        ("a(A) :- ‹Af›(1), b(A).", &["af"]),
    ] {
        let (before, rest) = typed.split_once('‹').unwrap();
        let (slip, after) = rest.split_once('›').unwrap();
        let typed = [before, slip, after].concat();
        let fixes = editor.quick_fixes(&typed);
        let mended: Vec<_> = fixes.iter().map(|fix| editor.apply(fix, &typed)).collect();
        let expected: Vec<_> = cures.iter().map(|cure| [before, cure, after].concat()).collect();
        assert_eq!(mended, expected);
        assert!(fixes.iter().all(|fix| fix["isPreferred"] == false), "{typed}");
    }
}

#[test]
fn there_is_no_quick_fix_that_would_lose_a_comment_or_be_a_mere_guess() {
    let mut editor = Editor::with_actions("");
    for typed in ["a(1)).\n", "a(X) :- write /* it */ (X).\n"] {
        assert_eq!(editor.quick_fixes(typed), [Value::Null; 0], "{typed}");
    }
}

#[test]
fn one_clause_is_laid_out_afresh_on_request() {
    let mut editor = Editor::with_actions("");
    let text = "a(\n    1\n).\n\nb(\n    2\n).\n\nc.\n";
    editor.open(text);
    let [action] = &editor.actions(5, json!({ "diagnostics": [] }))[..] else { panic!() };
    assert_eq!(action["title"], "Lay out this clause afresh");
    assert_eq!(editor.apply(action, text), "a(\n    1\n).\n\nb(2).\n\nc.\n");
    assert!(editor.actions(8, json!({ "diagnostics": [] })).is_empty());
    assert!(editor.actions(5, json!({ "diagnostics": [], "triggerKind": 2 })).is_empty());
}

#[test]
fn a_quick_fix_needs_no_diagnostic_from_the_editor() {
    let mut editor = Editor::with_actions("");
    editor.open("a :- write (1).\nb :- write (2).\n");
    let [fix] = &editor.actions(1, json!({ "diagnostics": [], "only": ["quickfix"] }))[..] else {
        panic!()
    };
    assert_eq!(fix["diagnostics"][0]["range"]["start"]["line"], 1);
    for (only, count) in [("quick", 0), ("quickfix.plfmt", 0), ("", 1)] {
        assert_eq!(editor.actions(1, json!({ "diagnostics": [], "only": [only] })).len(), count);
    }
}

#[test]
fn broken_settings_leave_the_quick_fixes_but_prefer_none() {
    let mut editor = Editor::with_actions("indent = 3");
    editor.open("a :- 1 <= 2.\n");
    editor.receive();
    let [fix] = &editor.actions(0, json!({ "diagnostics": [] }))[..] else { panic!() };
    assert_eq!(
        (&fix["title"], &fix["isPreferred"]),
        (&json!("Replace `<=` with `=<`"), &json!(false))
    );
}

#[test]
fn an_editor_that_takes_only_commands_gets_no_actions() {
    let mut editor = Editor::spawn("");
    let answer = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(answer["result"]["capabilities"]["codeActionProvider"], false);
    let diagnostics = editor.open("a :- write (1).\n")["diagnostics"].take();
    let params = json!({
        "textDocument": { "uri": editor.uri },
        "range": diagnostics[0]["range"],
        "context": { "diagnostics": diagnostics },
    });
    assert_eq!(editor.request("textDocument/codeAction", params).get("result"), Some(&Value::Null));
}

#[test]
fn a_singleton_offers_the_near_spelling_and_an_underscore() {
    let mut editor = Editor::with_actions("");
    for (text, titles) in [
        (
            "a(Side, Side * Sied).",
            &["Replace `Sied` with `Side`", "Replace `Sied` with `_Sied`"][..],
        ),
        ("a(X, X, Y).", &["Replace `Y` with `_Y`"]),
        ("a(_Rest, Rest).", &["Replace `Rest` with `_`"]),
    ] {
        editor.open(text);
        let fixes = editor.actions(0, json!({ "diagnostics": [], "only": ["quickfix"] }));
        assert_eq!(fixes.iter().map(|fix| &fix["title"]).collect::<Vec<_>>(), titles);
        assert!(fixes.iter().all(|fix| fix["isPreferred"] == false));
    }
}
