//! Syntax errors: what is said, and what is kept.

mod conflicts;
mod foreign;
mod injected;
mod slips;
mod textbook;

use plfmt::Options;

use crate::invariants;

fn format(source: &str) -> (String, Vec<String>) {
    let result = invariants::check(source, &Options::default()).unwrap();
    (result.text, result.errors.iter().map(ToString::to_string).collect())
}

#[test]
fn each_cause_is_named_at_its_place() {
    for (source, expected) in [
        ("a :- b", "1:7: missing full stop"),
        ("a :- not -", "1:11: missing full stop"),
        ("a.\n#compute 1 {a}.", "2:11: missing comma"),
        ("a(1)\nb(2).", "1:5: missing full stop"),
        ("a :- b\nc :- d.", "1:7: missing full stop"),
        ("a :- b, c :- d.", "1:11: a second `:-`"),
        ("a :- b(X) c(X).", "1:10: missing comma"),
        ("a :-\n    b\n    c.", "2:6: missing comma"),
        ("a :-\n    b(X)\n    nl,\n    c.", "2:9: missing comma"),
        ("a :- nl write(x).", "1:8: missing comma"),
        ("a(b c).", "1:4: missing comma"),
        ("a(X Y).", "1:4: missing comma"),
        ("a([\"b\" \"c\"]).", "1:7: missing comma"),
        ("a :- b(\n  c.", "2:4: unclosed `(`, opened at line 1, column 7"),
        ("a([b).", "1:5: `)` does not match the unclosed `[`, opened at line 1, column 3"),
        ("a).", "1:2: `)` closes no bracket"),
        ("a :- b,.", "1:8: missing term before the full stop"),
        ("a(b,,c).", "1:5: missing term before `,`"),
        ("a :- X = 1 = 2.", "1:12: operator priority clash at `=`"),
        ("a([b|c,d]).", "1:7: expected `]`"),
        ("a(é,\x01).", "1:5: illegal character U+0001"),
        ("a('b).", "1:3: unclosed quote"),
        ("a. /* b", "1:4: unclosed comment"),
    ] {
        let (_, errors) = format(source);
        assert!(errors.len() == 1 && errors[0].starts_with(expected), "{source}: {errors:?}");
    }
}

#[test]
fn a_bad_clause_is_kept_and_its_neighbours_are_formatted() {
    let (text, errors) = format("a:-b.\n\n  bad( X ,\t.  % why  \n\nc:-d.");
    assert_eq!(text, "a :-\n    b.\n\n  bad( X ,\t.  % why\n\nc :-\n    d.\n");
    assert_eq!(errors.len(), 1);
}

#[test]
fn formatting_resumes_only_where_a_clause_surely_starts() {
    let broken = "a :- b(X.\n    c( X ),\n    d. e( 1 ).\n";
    assert_eq!(format(&format!("{broken}f( 1 ).\n")).0, format!("{broken}f(1).\n"));
}

#[test]
fn an_unclosed_quote_leaves_the_rest_even_if_a_later_one_closes_it() {
    for rest in [
        "b('x).\nc( 1 ).\nd( 2 ).",
        "b(don't).\nc( 'one. two' ).\nd(can't).\ne( 3 ).\n",
        "b :- /* x\nc( 1 ).\n",
    ] {
        let (text, errors) = format(&format!("a( 0 ).\n{rest}"));
        assert_eq!(text, format!("a(0).\n{rest}"));
        assert!(errors.len() == 1 && errors[0].contains("unclosed"), "{errors:?}");
    }
}

#[test]
fn text_over_several_lines_is_not_blamed_for_another_error() {
    let broken = "a(\"one\n two\", b, c d).\n";
    assert_eq!(format(&format!("{broken}e( 1 ).")).0, format!("{broken}e(1).\n"));
}
