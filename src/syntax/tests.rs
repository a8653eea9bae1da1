use super::*;
use crate::options::Options;
use crate::unstable::inspect;

fn tokens(source: &str, dialect: Dialect) -> Vec<&str> {
    Lexer::new(source, Lexis::new(dialect, Letters::Unicode))
        .tokens()
        .map(|token| &source[token.span()])
        .collect()
}

fn last_term(source: &str) -> String {
    let inspection = inspect(source, &Options::default());
    assert_eq!(inspection.rebuilt, source);
    inspection.terms.last().unwrap().clone()
}

#[test]
fn each_literal_is_one_token() {
    for literal in [
        "0'a",
        "0' ",
        "0'''",
        "0''",
        "0'%",
        "0'\"",
        r"0'\n",
        r"0'\\",
        r"0'\x41\",
        r"0'\u00e9",
        r"0'\^M",
        "0'é",
        r"0'\^[",
        "0x1F",
        "0X1F",
        "1_/* a */000",
        "1_ % a\n000",
        "0o17",
        "0b101",
        "16'ff",
        "36'Z",
        "1_000",
        "1 000",
        "1_\n  000",
        "1.5",
        "1e10",
        "1.0E-3",
        "1.0Inf",
        "1.5NaN",
        "1r3",
        "1.0__-1.1",
        "'it''s'",
        r"'\''",
        r"'\x41\'",
        r"'\101\'",
        "'a\\\nb'",
        "\"a \"\" b\"",
        "`a`",
        "{|html(X)||<a>'|}",
        "Éa",
        "京都",
        "≈≈",
        "=..",
    ] {
        assert_eq!(tokens(literal, Dialect::Auto), [literal]);
    }
}

#[test]
fn tokens_end_where_prolog_ends_them() {
    assert_eq!(tokens("0b1mod 2", Dialect::Auto), ["0b1", "mod", "2"]);
    assert_eq!(tokens("1..9", Dialect::Auto), ["1", "..", "9"]);
    assert_eq!(tokens("X=1.%c", Dialect::Auto), ["X", "=", "1", "."]);
    assert_eq!(tokens("2'2'", Dialect::Auto), ["2", "'2'"]);
    assert_eq!(tokens("a\u{a0}b", Dialect::Auto), ["a", "b"]);
    assert_eq!(tokens("+/*c*/", Dialect::Auto), ["+/*", "c", "*/"]);
}

#[test]
fn dialects_lex_differently() {
    assert_eq!(tokens("/* /* */ a */ b", Dialect::Swi), ["b"]);
    assert_eq!(tokens("/* /* */ a */ b", Dialect::Gnu), ["a", "*/", "b"]);
    assert_eq!(tokens("0'' a", Dialect::Iso), ["0", "''", "a"]);
    assert_eq!(tokens("1 000", Dialect::Iso), ["1", "000"]);
    assert_eq!(tokens("A `< B", Dialect::Eclipse), ["A", "`<", "B"]);
}

#[test]
fn operators_bind_by_priority() {
    for (source, tree) in [
        ("1+2*3-4.", "<1 + <2 * 3> - 4>"),
        ("a:-b,c;d->e.", "a :- <<b , c> ; <d -> e>>"),
        (r"\+a=b,c.", r"<<\+ <a = b>> , c>"),
        ("- 1+ -1.", "<<- 1> + -1>"),
        ("-(1)- (2).", "<-(1) - (2)>"),
        ("- = x.", "<- = x>"),
        ("f(:-,a:-b,-).", "f(:-,<a :- b>,-)"),
        ("[a,b|c;d].", "[a,b|<c ; d>]"),
        (":-dynamic a/1,b/2.", ":- <dynamic <<a / 1> , <b / 2>>>"),
        ("X=t{k:1+2}.put(a).", "<X = <t{k:<1 + 2>} . put(a)>>"),
        ("'$' :- '$'.", "'$' :- '$'"),
        ("f().", "f()"),
    ] {
        assert_eq!(last_term(source), tree, "{source}");
    }
}

#[test]
fn declarations_apply_in_order() {
    assert_eq!(
        last_term(":- op(200,xfy,[to,m:by]),op(9,xf,!).\na to b+c by d! ."),
        "<<a to b> + <c by <d !>>>"
    );
    assert_eq!(last_term(":- module(m,[op(600,xfx,to)]).\na to b+c."), "<a to <b + c>>");
    assert_eq!(
        last_term(":- op(200,xfx,to).\n:- op(0,xfx,to).\n:- op(200,fy,to).\nto b+c."),
        "<<to b> + c>"
    );
}

#[test]
fn an_operator_reads_back_from_its_text() {
    let operator: Operator = r"op(700, xfx, [\==>, 'it''s'])".parse().unwrap();
    assert_eq!(operator.to_string().parse(), Ok(operator));
    for wrong in
        ["", "op(700, xfx)", "op(1201, xfx, a)", "op(1, xxx, a)", "f(1, fx, a)", "op(1, fx, a). b"]
    {
        assert!(wrong.parse::<Operator>().is_err(), "{wrong}");
    }
}

#[test]
fn a_long_arrow_is_a_grammar_neck_unless_the_file_has_chr() {
    let is_grammar = |source: &str| {
        let lexis = Lexis::new(Dialect::Auto, Letters::Unicode);
        let first = Reader::new(source, lexis, &[], &NoImports).next().unwrap();
        first.clause.root().unwrap().as_rule().unwrap().neck == Neck::Grammar
    };
    for source in ["a ==> b.", "a, [c] ==> b | d.", "a -->> b.", "a ==>> b. c <=> d."] {
        assert!(is_grammar(source), "{source}");
    }
    for source in [
        "a ==> b. c <=> d.",
        "a ==> b. :- use_module(library(chr)).",
        "a ==> b. :- chr_constraint a/0.",
        "a ==> b. name @ c ==> d.",
        "name @ a ==> b.",
        "a # I ==> b pragma passive(I).",
    ] {
        assert!(!is_grammar(source), "{source}");
    }
}
