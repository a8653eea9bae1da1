//! `--merge`, run by hand on three versions of a file.

mod properties;
mod scenes;

use crate::sandbox::Sandbox;

/// Runs the driver, and returns its status and the result.
fn merge(sandbox: &Sandbox, versions: [impl AsRef<[u8]>; 3]) -> (i32, Vec<u8>) {
    for (name, bytes) in ["base", "ours", "theirs"].into_iter().zip(versions) {
        sandbox.write(name, bytes);
    }
    let status = sandbox.run("--merge base ours theirs a.pl").status;
    (status, std::fs::read(sandbox.path("ours")).unwrap())
}

fn merged(versions: [&str; 3]) -> (i32, String) {
    let (status, result) = merge(&Sandbox::with(&[]), versions);
    (status, String::from_utf8(result).unwrap())
}

/// It holds whichever side is ours.
#[track_caller]
fn assert_merges([base, ours, theirs]: [&str; 3], expected: &str) {
    assert_eq!(merged([base, ours, theirs]), (0, expected.to_owned()));
    assert_eq!(merged([base, theirs, ours]), (0, expected.to_owned()));
}

#[track_caller]
fn assert_conflicts([base, ours, theirs]: [&str; 3]) {
    for versions in [[base, ours, theirs], [base, theirs, ours]] {
        let (status, text) = merged(versions);
        assert!(status == 1 && text.contains("<<<<<<< ours\n"), "{status}\n{text}");
    }
}

#[test]
fn neighbours_merge() {
    let base = "tide(low, 1).\ntide(high, 5).\n";
    assert_merges(
        [base, &base.replace('1', "2"), &base.replace('5', "6")],
        "tide(low, 2).\ntide(high, 6).\n",
    );
    assert_merges(["a(1, 2, 3).\n", "a(4, 5, 6).\n", "a(1, 2, 3).\nc.\n"], "a(4, 5, 6).\nc.\n");
    assert_merges(["a.\nb.\nc.\n", "b.\nc.\n", "a.\nc.\n"], "c.\n");
    assert_merges(["a.\nb.\n", "b.\n", "z.\na.\nb.\n"], "z.\nb.\n");
    assert_merges(["(a).\nb.\n", "(a).\nb(1).\n", "(a(2)).\nb.\n"], "(a(2)).\nb(1).\n");
    assert_merges(["a. b.\n", "a. % why\nb.\n", "a. b(1).\n"], "a. % why\nb(1).\n");
}

#[test]
fn an_edit_follows_a_clause_that_has_moved() {
    assert_merges(
        ["p(X):-a(X).\nq.\nr.\n", "q.\nr.\np(X):-a(X).\n", "p(X):-a(X),b.\nq.\nr.\n"],
        "q.\nr.\np(X):-a(X),b.\n",
    );
}

#[test]
fn a_clause_that_has_grown_is_known_by_its_name() {
    let base = "go :- a, b, c.\n";
    let grown = "new.\ngo :- k, l, m, n, o, p, q, r, s, t, a, b, c.\n";
    assert_merges([base, grown, &base.replace('c', "d")], &grown.replace('c', "d"));
}

#[test]
fn an_edit_never_lands_in_another_clause() {
    let base = "p(X) :- a(X), b, c, d.\n";
    let edited = &base.replace('d', "e");
    assert_merges(
        [base, &format!("q(X) :- a(X), b, c, d.\n{base}"), edited],
        &format!("q(X) :- a(X), b, c, d.\n{edited}"),
    );
    assert_conflicts([base, "p(1) :- a(1), b, c, d.\np(2) :- a(2), b, c, d.\n", edited]);
    assert_conflicts([base, "other(Y, Z) :- f(Y), g(Z), c, d.\n", edited]);
    assert_conflicts([base, "", edited]);
}

#[test]
fn a_clause_that_takes_the_place_of_another_is_new() {
    // It must not follow the move of the old one.
    assert_conflicts([
        "old.\nf(_, no).\ng.\n",
        "f(0, yes) :- !.\nf(_, no).\ng.\n",
        "f(_, no).\ng.\nold.\n",
    ]);
    assert_conflicts(["old.\nz.\n", "m(X) :- X > 1.\nz.\n", "old.\nm(X) :- X >= 1.\nz.\n"]);
}

#[test]
fn a_new_clause_needs_a_sure_place() {
    assert_conflicts(["a.\nz.\n", "a.\nb.\nz.\n", "a.\nc.\nz.\n"]);
    assert_conflicts(["a.\nb.\nc.\nz.\n", "a.\nz.\n", "a.\nb.\nnew.\nc.\nz.\n"]);
    assert_conflicts(["x.\ny.\np(2).\n", "p(2).\nx.\ny.\n", "x.\ny.\np(1).\np(2).\n"]);
    assert_conflicts(["a.\nb.\nc.\n", "a.\nc.\n", "a.\n% About b.\nb.\nc.\n"]);
}

#[test]
fn nothing_is_doubled_or_comes_back() {
    assert_conflicts([
        "p :- a, b, c.\nx.\n",
        "p :- z, b, c.\nx.\np :- z, b, y.\n",
        "p :- a, b, y.\nx.\n",
    ]);
    let base = "a.\nb.\nc.\nd.\n";
    assert_conflicts([base, "new.\na.\nb.\nc.\nd.\n", "a.\nb.\nc.\nd.\nnew.\n"]);
    assert_conflicts([base, "b.\nc.\nd.\na.\n", "b.\nc.\nd.\n"]);
    assert_conflicts([
        "a.\nb.\nc.\nd.\ne.\nf.\ng.\n",
        "d.\na.\nb.\nc.\ne.\nf.\ng.\n",
        "a.\nb.\nc.\ne.\nf.\ng.\nd.\n",
    ]);
    assert_conflicts(["x.\na.\nx.\n", "a.\nx.\n", "x.\na.\n"]);
    assert_conflicts(["p :- a, b, c, d.\n", "p :- a, log, b, c, d.\n", "p :- a, b, c, log, d.\n"]);
}

#[test]
fn an_edit_stays_in_sight_if_its_clause_moves_into_a_conflict() {
    let (status, text) =
        merged(["p(1, a).\nq.\nr.\n", "q.\nr.\np(1, a).\n", "p(1, b).\nq.\nr.\ns.\n"]);
    assert!(status == 1 && text.contains("p(1, b)."), "{text}");
}

#[test]
fn edits_to_one_clause_merge_unless_they_touch() {
    let base = "p(X):-a(X),b,(c;d),e.\n";
    assert_merges(
        [base, &base.replace("a(", "z("), &base.replace('e', "y")],
        "p(X):-z(X),b,(c;d),y.\n",
    );
    assert_conflicts([base, &base.replace("a(", "z("), &base.replace('b', "y")]);
    assert_merges(
        ["p :- a, m, b ; c.\n", "p :- z, m, b ; c.\n", "p :- a, m, b ; d.\n"],
        "p :- z, m, b ; d.\n",
    );
    let base = ":- module(m, [a/1, b/1,\n   c/1]).\n";
    assert_merges(
        [base, &base.replace("a/1", "a/2"), &base.replace("c/1", "c/1, d/1")],
        ":- module(m, [a/2, b/1,\n   c/1, d/1]).\n",
    );
    let base = "/* one\n   two\n   three */\n";
    assert_merges(
        [base, &base.replace("one", "1"), &base.replace("three", "3")],
        "/* 1\n   two\n   3 */\n",
    );
}

#[test]
fn edits_that_disagree_on_a_variable_conflict() {
    let base = "p(X) :- a(X, Y), m, b(Y), n, c(Y).\n";
    assert_conflicts([base, &base.replace("X, Y", "X"), &base.replace("c(Y)", "c")]);
    assert_conflicts([
        base,
        &base.replace("a(X, Y)", "a(X, Y, T, T)"),
        &base.replace("c(Y)", "c(Y, T, T)"),
    ]);
    let base = "p :- a(Y, Y), m, n.\n";
    assert_conflicts([base, &base.replace('Y', "Z"), &base.replace('n', "n(Y, Y)")]);
}

#[test]
fn a_new_syntax_error_is_a_conflict() {
    let base = ":- op(200, fy, !).\na.\nb.\n";
    assert_conflicts([base, "a.\nb.\n", &format!("{base}c :- !d(1).\n")]);
    let base = "p :- a, b, c, d, e, f, g.\n";
    assert_conflicts([base, "p --> a, b, c, d, e, f, g.\n", "p :- a, b, c, d, e, f, g :- h.\n"]);
}

#[test]
fn a_blank_that_matters_is_a_change() {
    for (base, ours) in
        [("a('x y').\n", "a('x  y').\n"), ("a(-(1)).\n", "a(- (1)).\n"), ("a(-1).\n", "a(- 1).\n")]
    {
        assert_conflicts([base, ours, &base.replace('a', "b")]);
    }
}

#[test]
fn only_a_reformat_is_finished() {
    let (old, new) = ("a:-b.\n\nc:-d.\n", "a :-\n    b.\n\nc :-\n    d.\n");
    assert_merges([old, new, &old.replace('d', "e")], &new.replace('d', "e"));
    assert_merges([old, &old.replace('b', "x"), &old.replace('d', "e")], "a:-x.\n\nc:-e.\n");
    assert_merges([new, old, &new.replace('d', "e")], "a:-b.\n\nc :-\n    e.\n");
    assert_merges(
        [new, &new.replace('b', "x"), &format!("{new}f:-g.\n")],
        &format!("{}f:-g.\n", new.replace('b', "x")),
    );
}

#[test]
fn a_clause_keeps_the_layout_that_the_sides_gave_it() {
    let base = "a :- b ; c.\nd :- e\n  % , f\n  .\ng(1).\nh(1).\n";
    assert_merges(
        [base, &base.replace("g(1)", "g(2)"), &base.replace("h(1)", "h(2)")],
        &base.replace('1', "2"),
    );
    let base = "p :-\n a,\n b,\n c.\n";
    assert_merges(
        [base, &base.replace(" a", "   a"), &base.replace('c', "d")],
        "p :-\n   a,\n b,\n d.\n",
    );
}

#[test]
fn broken_settings_cost_only_the_formatting() {
    for settings in ["no such key", "required_version = '0.1'"] {
        let sandbox = Sandbox::with(&[("formatter.toml", settings)]);
        let merged =
            merge(&sandbox, ["a:-b.\nc:-d.\n", "a :-\n    b.\n\nc :-\n    d.\n", "a:-b.\nc:-e.\n"]);
        assert_eq!(merged, (0, b"a :-\n    b.\n\nc:-e.\n".to_vec()));
    }
}

#[test]
fn layout_counts_only_under_a_pragma() {
    let versions = |comment: &str| {
        ["m(1, 2, 3).", "m(1,   2, 3).", "m(1, 2, 4)."].map(|it| format!("{comment}\n{it}\n"))
    };
    assert_conflicts(versions("% plfmt: skip").each_ref().map(|it| &**it));
    assert_merges(
        versions("% Laid out by plfmt.").each_ref().map(|it| &**it),
        "% Laid out by plfmt.\nm(1, 2, 4).\n",
    );
}

#[test]
fn a_clause_with_an_error_takes_part_as_written() {
    let (base, ours) = ("a:-b.\nbad( ].\nc:-d.\n", "a :-\n    b.\nbad( ].\nc :-\n    d.\n");
    assert_merges(
        [base, ours, &base.replace("bad(", "worse(  ")],
        &ours.replace("bad(", "worse(  "),
    );
}

#[test]
fn a_conflict_shows_only_the_lines_that_clash() {
    let base = "a.\n\np :-\n    b,\n    c,\n    d,\n    e.\n";
    let merged = merged([base, &base.replace('b', "x").replace('e', "y"), &base.replace('e', "z")]);
    let expected = "a.\n\np :-\n    x,\n    c,\n    d,\n<<<<<<< ours\n    y.\n=======\n    z.\n>>>>>>> theirs\n";
    assert_eq!(merged, (1, expected.to_owned()));
}

#[test]
fn encodings_and_line_ends_are_kept() {
    let texts = [
        "é:-a,b.\r\n",
        "é :-\r\n    a,\r\n    b.\r\n",
        "é:-a,c.\r\n",
        "é :-\r\n    a,\r\n    c.\r\n",
    ];
    let latin_1 = |text: &str| text.chars().map(|c| c as u8).collect();
    let utf_16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let marked = |text: &str| format!("\u{feff}{text}\x1a").into_bytes();
    let old_mac = |text: &str| text.replace('\n', "").into_bytes();
    for encode in [latin_1, utf_16, marked, old_mac] as [fn(&str) -> Vec<u8>; 4] {
        let [base, ours, theirs, expected] = texts.map(encode);
        assert_eq!(merge(&Sandbox::with(&[]), [base, ours, theirs]), (0, expected));
    }
}

#[test]
fn a_conversion_of_line_ends_holds_outside_quotes() {
    let base = "/* x\r\n*/\r\na:-b. % y\r\n\r\nc:-d.\r\n";
    let converted = "/* x\n*/\na :-\n    b. % y\n\nc :-\n    d.\n";
    let edit = |text: &str| text.replace('b', "e").replace('d', "f('\r\n')");
    assert_merges([base, converted, &edit(base)], &edit(converted));
}

#[test]
fn what_plfmt_would_not_format_is_merged_as_git_would() {
    for (settings, start) in [
        ("exclude = ['a.pl']", ""),
        ("", "#!/usr/bin/perl\n"),
        ("", "<<<<<<< old\n=======\n>>>>>>> older\n"),
        ("", "% \x1b$B\n"),
    ] {
        let sandbox = Sandbox::with(&[("formatter.toml", settings)]);
        let version = |names: [&str; 2], gap: &str| {
            format!("{start}{}:-x.\n{gap}{}:-y.\n", names[0], names[1])
        };
        let edits = |gap| [["a", "b"], ["c", "b"], ["a", "d"]].map(|names| version(names, gap));
        assert_eq!(
            merge(&sandbox, edits("\n")),
            (0, version(["c", "d"], "\n").into_bytes()),
            "{start}"
        );
        assert_eq!(merge(&sandbox, edits("")).0, 1, "{start}");
    }
}

#[test]
fn a_failure_keeps_ours_and_is_no_clean_merge() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(merge(&sandbox, ["\0a", "\0b", "\0c"]), (2, b"\0b".to_vec()));
    sandbox.write("ours", "a.\n");
    let run = sandbox.run("--merge missing ours ours a.pl");
    assert!(run.status == 2 && run.stderr.starts_with("a.pl: error: not merged"), "{}", run.stderr);
    assert_eq!(sandbox.read("ours"), "a.\n");
}

#[test]
fn two_encodings_are_never_mixed() {
    let (base, theirs) = (b"n(\xe9).\n\nm.\n\nc:-d.\n", b"n(\xe9).\n\nm.\n\nc:-d(\xe9).\n");
    let ours = "n(é).\n\nm.\n\nc :-\n    d.\n".as_bytes();
    assert_eq!(merge(&Sandbox::with(&[]), [base, ours, theirs]).0, 1);
}
