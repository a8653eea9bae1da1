//! The cases of layout that a code block cannot show: invisible bytes, computed sizes and
//! diagnostics. All the others are in `tests/layout/`.

use crate::{invariants, tidy, tidy_with};

fn assert_kept(source: &str) {
    assert_eq!(tidy(source), source);
}

#[test]
fn files_start_and_end_cleanly() {
    assert_eq!(tidy(""), "");
    assert_eq!(tidy(" \n\n\t"), "");
    assert_eq!(tidy("\n\n  a.  b.\n\n\n"), "a.\nb.\n");
    assert_eq!(tidy("% only  "), "% only\n");
}

#[test]
fn blanks_at_the_end_of_a_file_stay_while_formatting_is_off() {
    assert_kept("% plfmt: off\n\n\n\n  a( 1 ).  ");
}

#[test]
fn a_block_comment_keeps_its_doubled_carriage_returns() {
    assert_kept("/* a\r\r\n b */\na.\nb.\nc.\n");
}

#[test]
fn a_comment_stays_behind_when_a_cut_moves_down_in_a_file_with_crlf() {
    assert_eq!(tidy("a :- b, !. % why\r\n"), "a :-\r\n    b, % why\r\n    !.\r\n");
}

#[test]
fn a_comment_with_a_bare_carriage_return_does_not_move_up_past_a_cut() {
    assert_eq!(tidy("a :- b, !. % why\rc.\nd.\n"), "a :-\n    b,\n    !. % why\rc.\n\nd.\n");
}

#[test]
fn a_comment_that_a_tab_padded_keeps_its_column() {
    assert_eq!(tidy("a:-\n\tb.\t% c\n"), "a :-\n    b.          % c\n");
}

#[test]
fn a_comment_belongs_to_the_rule_if_it_is_indented_by_the_same_tab_as_the_goals() {
    assert_eq!(tidy("a :-\n\tb.\n\t% c.\nd."), "a :-\n    b.\n    % c.\n\nd.\n");
    assert_eq!(tidy("a :-\n\tb.\n  % About d.\nd."), "a :-\n    b.\n\n% About d.\nd.\n");
}

#[test]
fn a_block_that_is_indented_with_tabs_hangs_from_its_line() {
    assert_eq!(
        tidy("t :-\n\tf(g(x, [\n\t\ta,\n\t\tb]), y)."),
        "t :-\n    f(g(x, [\n        a,\n        b\n    ]), y).\n"
    );
}

#[test]
fn a_blank_line_before_a_leading_comma_parts_rows_as_one_after_it_does() {
    let mut options = plfmt::Options::default();
    options.comma_spacing = plfmt::CommaSpacing::Goals;
    let source = "!, -  [a, (dynamic)\n\n  ,\t1.0Inf , []].\n";
    assert_eq!(
        tidy_with(source, &options),
        "!,\n    - [ a,(dynamic),\n\n        1.0Inf,[]\n      ].\n"
    );
}

#[test]
fn width_is_counted_in_terminal_columns() {
    let wide = "京".repeat(20);
    assert_eq!(tidy(&format!("t({wide},{wide}).")), format!("t({wide},\n  {wide}).\n"));
    let narrow = "é".repeat(37);
    assert_eq!(tidy(&format!("t({narrow},{narrow}).")), format!("t({narrow}, {narrow}).\n"));
}

#[test]
fn a_row_of_fifty_lines_keeps_its_padding() {
    let items = "         x,\n".repeat(50);
    assert_kept(&format!("p(a,   [ x,\n{items}         x\n       ]).\np(bcd, []).\n"));
}

#[test]
fn ragged_rows_that_are_slow_to_settle_change_no_other_table() {
    let table = "day(weekday) --> weekday_name.\nday(any)     --> other_day.\n\nz.\n\n";
    let ragged = "\
p(ccc,x) :- a, b.
p(ccc,22)    :- q.
p(bb,   1)   .
p(ccc,  22).
p(ccc,  1).
p(bb,   x)   :- a, b.
p(a,x)       :- a, b.
p(ccc,  x)    :- q.
p(ccc,  1)   :- q.
p(bb,  22)   :- a, b.
p(a,   22)   :- q.
";
    assert_eq!(tidy(&format!("{table}{ragged}")), format!("{table}{}", tidy(ragged)));
}

#[test]
fn a_mistaken_comment_stays_beside_its_clause() {
    let result = invariants::check("a( 1 ). // one\nb(2).\n", &Default::default()).unwrap();
    assert_eq!((&*result.text, result.errors.len()), ("a(1). // one\nb(2).\n", 1));
}

#[test]
fn an_unclosed_quote_is_an_error_even_while_formatting_is_off() {
    let result = plfmt::format("% plfmt: off\nit's\n% plfmt: on\nc:-d.", &Default::default());
    assert_eq!(result.errors.len(), 1);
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
