//! Corners of the style that are too small for the guide.

mod author;
mod tables;

use crate::{invariants, tidy};

fn assert_kept(source: &str) {
    assert_eq!(tidy(source), source);
}

#[test]
fn blanks_that_matter_stay() {
    assert_kept("t(-1, - 1, -(1), - (1), \\+ (a, b), \\+(a, b), \\+ {a}, - / 2, table-1).\n");
    assert_kept("t(X) :-\n    X = # .\n");
    assert_kept("t(0b1mod 2, D.key, f(A)(B), [.]).\n");
    assert_kept(":- modedef '+'(A):nonvar(A).\n");
    assert_kept("t(offset -1).\n");
}

#[test]
fn tokens_that_would_fuse_are_spaced_on_both_sides() {
    assert_eq!(
        tidy("t(a- -1,k= -1,- -a,0'- -1,0'\\x41 \\/ a)."),
        "t(a - -1, k = -1, - -a, 0'- - 1, 0'\\x41 \\/ a).\n"
    );
}

#[test]
fn a_mistaken_comment_stays_beside_its_clause() {
    let result = invariants::check("a( 1 ). // one\nb(2).\n", &Default::default()).unwrap();
    assert_eq!((&*result.text, result.errors.len()), ("a(1). // one\nb(2).\n", 1));
}

#[test]
fn a_block_comment_keeps_its_doubled_carriage_returns() {
    assert_kept("/* a\r\r\n b */\na.\nb.\nc.\n");
}

#[test]
fn files_start_and_end_cleanly() {
    assert_eq!(tidy(""), "");
    assert_eq!(tidy(" \n\n\t"), "");
    assert_eq!(tidy("\n\n  a.  b.\n\n\n"), "a.\nb.\n");
    assert_eq!(tidy("% only  "), "% only\n");
}

#[test]
fn width_is_counted_in_terminal_columns() {
    let wide = "京".repeat(20);
    assert_eq!(tidy(&format!("t({wide},{wide}).")), format!("t({wide},\n  {wide}).\n"));
    let narrow = "é".repeat(37);
    assert_eq!(tidy(&format!("t({narrow},{narrow}).")), format!("t({narrow}, {narrow}).\n"));
}

#[test]
fn a_grammar_rule_and_its_plain_clause_are_one_predicate() {
    assert_eq!(
        tidy("a-->b.\n\na(S,S).\nm:a(x,y):-c."),
        "a -->\n    b.\na(S, S).\nm:a(x, y) :-\n    c.\n"
    );
}

#[test]
fn equal_widths_or_one_stray_blank_make_no_table() {
    assert_eq!(tidy("e(a, b).\ne(c,  d).\ne(long, f).\n"), "e(a, b).\ne(c, d).\ne(long, f).\n");
    assert_eq!(tidy("t([abc, d,\nabcdef, e])."), "t([ abc, d,\n    abcdef, e\n  ]).\n");
}

#[test]
fn a_table_survives_a_wide_row() {
    let wide = format!("k(b, {}).", "w".repeat(70));
    assert_kept(&format!("k(a,        1).\n{wide}\nk(c,        2).\nk(the_last, 3).\n"));
    assert_kept(&format!("k(a,   1).\nk(b,\n  {}).\nk(ccc, 2).\n", "w".repeat(75)));
}

#[test]
fn table_cells_are_found_with_the_escapes_in_force() {
    assert_kept(
        ":- set_prolog_flag(character_escapes, false).\np('c:\\',    'a,   b').\np('dddd:\\', 'a,   b').\n",
    );
}

#[test]
fn a_blank_stays_beside_what_may_be_a_symbol() {
    assert_kept("t(x - ·, - ·, x-é).\n");
}

#[test]
fn a_first_line_that_starts_with_a_hash_is_neither_made_nor_changed() {
    assert_eq!(tidy("\n\n#( a )."), "\n#(a).\n");
    assert_kept("#( a ) :- b.\n");
}

#[test]
fn a_right_side_far_to_the_right_moves_down_whole() {
    assert_kept(
        "t :-\n    matches(any(X), any(Y), integer(Constant)) =\n        [domain(X, X1), domain(Y, Y1), less(X1, Y1)].\n",
    );
    assert_kept(
        "kept(Identifier, Variable), state(unify) \\\n        gone(Identifier, Variable), list(Identifier, Variables) <=>\n    true.\n",
    );
}

#[test]
fn a_dict_can_be_a_table() {
    assert_kept("t(_{ a:   f(1, 2),\n     bbb: 2\n   }).\n");
}

#[test]
fn a_comment_after_a_blank_line_heads_the_next_branch() {
    assert_kept("t :-\n    (   a\n        % about a\n\n    % about b\n    ;   b\n    ).\n");
}

#[test]
fn a_lone_argument_stays_whole_in_the_block_form() {
    assert_kept(
        "default_json_dict_options(\n    json_options(null, true, false, error, string, '', _)\n).\n",
    );
}

#[test]
fn output_goals_share_a_line_only_if_all_of_them_fit() {
    let mut options = plfmt::Options::default();
    options.output_goals = plfmt::OutputGoals::Keep;
    options.line_width = 40;
    let text = crate::tidy_with(
        "t-->{write(a),nl}.\ns:-write(a_rather_long_atom),write(another),nl.",
        &options,
    );
    assert_eq!(
        text,
        "t -->\n    { write(a), nl }.\n\ns :-\n    write(a_rather_long_atom),\n    write(another),\n    nl.\n"
    );
}

#[test]
fn a_comment_keeps_its_column_only_if_it_was_padded_there() {
    assert_eq!(tidy("a_long_head:-b. % c\n"), "a_long_head :-\n    b. % c\n");
    assert_eq!(tidy("a:-\n\tb.\t% c\n"), "a :-\n    b.          % c\n");
}

#[test]
fn a_comment_that_would_pass_the_margin_leaves_the_shared_column() {
    let long = "x".repeat(60);
    assert_eq!(
        tidy(&format!("a. % {long}\nb. % fits\nthe_longest_of_them(all). % too\n")),
        format!("a. % {long}\nb.                        % fits\nthe_longest_of_them(all). % too\n")
    );
}

#[test]
fn pragmas_hide_errors_and_work_inside_a_clause() {
    assert_eq!(tidy("% plfmt: skip\na( ].\nb( 1 ).\n"), "% plfmt: skip\na( ].\nb(1).\n");
    assert_eq!(
        tidy("% plfmt: off\nno full  stop\n% plfmt: on\nb( 1 ).\n"),
        "% plfmt: off\nno full  stop\n% plfmt: on\nb(1).\n"
    );
    assert_eq!(tidy("a( 1 ). % plfmt: skip\nb( 1 ).\n"), "a( 1 ). % plfmt: skip\nb(1).\n");
    assert_kept("a :- b,\n  % plfmt: off\n  c,d,\n  % plfmt: on\n  e.\n");
    assert_eq!(
        tidy("% plfmt: off\nfoo bar\n% plfmt: on\nc:-d."),
        "% plfmt: off\nfoo bar\n% plfmt: on\nc :-\n    d.\n"
    );
    assert_eq!(
        plfmt::format("% plfmt: off\nit's\n% plfmt: on\nc:-d.", &Default::default()).errors.len(),
        1
    );
    assert_kept("% plfmt: off\n\n\n\n  a( 1 ).  ");
}

/// Inputs on which the fuzzer or the property tests once found a fault.
#[test]
fn found_by_search() {
    let mut eclipse = plfmt::Options::default();
    eclipse.dialect = plfmt::Dialect::Eclipse;
    for source in [
        "C%\n.\x0c/*",
        "/* a\r\r\r\n b */\na.\nb.\nc.\n",
        "?-l.\n D",
        "t([       op(288),\n      ( do 88)]).",
        "t≈(n)of(≈).",
        ":do i\n(≈).",
        &format!("ab %\n% {}\n.", "long ".repeat(20)),
        "h:-a=>b;c.",
        ":- a=>b;c.",
        "/*/*/*/",
        "t:-{f(a;0'\\)},(a;0'\\).",
        "(/\n,.).",
        "[[]\n e.].",
        "? [].",
        "# [].",
        ". (/**/",
        " #if\nr.",
        "t\n? >8.",
        "h* `i.",
        "`\n.",
        ":-{a};b.",
        "a % c\n. b.",
        "t(X y: (;)).",
        "a-->b /* c\n*/ 'd'.",
        "a % c\n. /* /* */ b. % */",
    ] {
        for options in [&plfmt::Options::default(), &eclipse] {
            invariants::check(source, options).unwrap_or_else(|why| panic!("{source:?}: {why}"));
        }
    }
}

#[test]
fn an_entry_that_is_glued_to_its_declaration_is_not_indented() {
    let long = "x".repeat(70);
    assert_eq!(
        tidy(&format!(":- dynamic-({long}, a).\n")),
        format!(":- dynamic-(\n    {long},\n    a\n).\n")
    );
}

#[test]
fn a_list_of_one_row_hangs_rather_than_leave_its_closer_alone() {
    let items = "portray_search, search, construct_bottom, good, goodfile";
    assert_eq!(
        tidy(&format!("t :- reinstate_values([{items}]).")),
        format!("t :-\n    reinstate_values([\n        {items}\n    ]).\n")
    );
}
