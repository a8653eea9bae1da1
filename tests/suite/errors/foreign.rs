//! Files with Prolog's extensions that hold something else.

use crate::sandbox::Sandbox;

#[test]
fn languages_that_parse_here_and_there_are_named_and_skipped() {
    for (text, what) in [
        (
            "% Fruit.\nDOMAINS\n  f = symbol\nPREDICATES\n  ripe(f)\nCLAUSES\n  ripe(fig).\n  ripe( date ).\n",
            "Turbo",
        ),
        (
            "implement shop\nclauses\n  sell(X):-ripe(X).\n  ripe( fig ).\nend implement shop\n",
            "Visual",
        ),
        ("; Adds one.\n; Needs a number.\nFUNCTION next_up, n\n  RETURN, n+1\nEND\n", "IDL"),
        ("update=today\nversion=1\n[eeschema]\nLibDir=\n", "KiCad"),
        ("#const k = 2.\nslot( 1..k ).\nday( mon ).\nday( tue ).\nday( wed ).\n", "answer-set"),
        ("day( mon ).\n1{on(T,D):day(D)}1:-task(T).\n", "answer-set"),
        ("max_body( 4 ).\n% Types.\ntype(sell, (shop,)). % one\nday( mon ).\n", "answer-set"),
        ("day( mon ).\n:- day(D), #count{T : on(T,D)} != 1.\n", "answer-set"),
        (
            "<div class=\"notebook\">\n<div class=\"nb-cell program\">\na.\nb(X):-X&gt;1.\n</div>\n",
            "SWISH",
        ),
        ("\n<!DOCTYPE html>\n<pre>\na.\nb(X):-X&gt;1.\n</pre>\n", "HTML"),
        ("day( mon ).\ntype(P, (T,)) :- kind(P, T).\n", "answer-set"),
        ("day( mon ).\n#defined on/2.\n:- on(T,A), on(T,B), A != B.\n", "answer-set"),
        ("# Says hello.\nprint 'a' .\n  $name;\n", "Perl"),
    ] {
        let sandbox = Sandbox::with(&[("a.pro", text)]);
        let (walk, named) = (sandbox.run("--verbose ."), sandbox.run("a.pro"));
        assert!(walk.status == 0 && walk.stderr.contains(what), "{text}: {}", walk.stderr);
        assert!(named.status == 2 && named.stderr.contains(what), "{text}: {}", named.stderr);
        assert_eq!(sandbox.read("a.pro"), text);
    }
}

#[test]
fn their_keywords_in_a_comment_prove_nothing() {
    let sandbox = Sandbox::with(&[("a.pro", "/*\npredicates\n*/\nripe( fig ).\nripe(.\n")]);
    assert_eq!(sandbox.run(".").status, 2);
    assert!(sandbox.read("a.pro").contains("ripe(fig)"));
}

#[test]
fn a_stray_comma_or_a_quoted_page_is_still_prolog() {
    for broken in [
        "sells(shop, fig,).",
        "sells(shop, ripe(fig,)).",
        "go :- catch(a, _, (fail,)).",
        "says('a,(b,)' c).",
        "sells(shop fig). % type(a,(b,))",
        "page('\n<div class=\"notebook\">\n' x).",
    ] {
        let sandbox = Sandbox::with(&[("a.pl", &format!("ripe( fig ).\n{broken}\n"))]);
        assert_eq!(sandbox.run(".").status, 2, "{broken}");
        assert!(sandbox.read("a.pl").contains("ripe(fig)."), "{broken}");
    }
}

#[test]
fn a_sizeable_file_that_is_mostly_errors_is_not_written_and_gets_one_message() {
    let text = "Dear all, The figs are ripe.\nthanks(  all ).\n".repeat(30);
    let sandbox = Sandbox::with(&[("note.pl", &text)]);
    let run = sandbox.run(".");
    assert_eq!((run.status, run.stderr.matches("error:").count()), (2, 1), "{}", run.stderr);
    assert!(run.stderr.contains("all of it is left as written; the first of 30 errors: missing"));
    assert_eq!(sandbox.read("note.pl"), text);
    assert_eq!(sandbox.run("--output-format json .").stdout.matches("missing `:-`").count(), 30);
}

#[test]
fn one_slip_in_a_long_clause_is_only_that() {
    let long = format!("go :-\n    wash(1)\n{}    eat.\n", "    peel(2),\n".repeat(30));
    for (before, after) in [("ripe( fig ).\n", "ripe(fig).\n"), ("", "")] {
        let run = Sandbox::with(&[]).pipe("-", format!("{before}{long}"));
        assert!(run.stderr.contains("error: missing comma"), "{}", run.stderr);
        assert_eq!(run.stdout, format!("{after}{long}"));
    }
}

#[test]
fn a_file_that_is_mostly_prolog_is_formatted_whatever_its_errors() {
    let text = "ripe(.\nripe( a_fig_from_the_garden ).\n".repeat(30);
    let sandbox = Sandbox::with(&[("a.pl", &text)]);
    let run = sandbox.run(".");
    assert!(run.stderr.contains("30 errors in this file, 10 of them not shown"), "{}", run.stderr);
    assert!(!sandbox.read("a.pl").contains("( a"));
}
