//! What stays of the author's layout, and what plfmt does where it cannot stay.

use plfmt::{LongTerms, OneLineRules, Options};

use super::assert_kept;
use crate::{tidy, tidy_with};

const A: &str = "Aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
const B: &str = "Bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb";
const C: &str = "Cccccccccccccccccccccccccccccc";

#[test]
fn rows_stay_only_if_the_term_is_too_long_and_they_fit() {
    assert_kept(&format!("t({A},\n  {B}, {C}).\n"));
    assert_eq!(tidy("t(a,\n  b, c)."), "t(a, b, c).\n");
    assert_eq!(tidy(&format!("t(x,\n{A},{B},{C}).")), format!("t(x, {A}, {B},\n  {C}).\n"));
}

#[test]
fn a_row_gives_way_if_a_space_takes_it_past_the_margin() {
    // The comma before `more` is in column 80.
    let start = "t(note(first,\n       second),";
    assert_eq!(
        tidy(&format!("{start} {B}, {C}c, more).")),
        format!("{start}\n  {B}, {C}c, more).\n")
    );
}

#[test]
fn a_break_before_an_operator_stays_there() {
    assert_kept(&format!("t :-\n    X is {A}\n         + {B} * {C}.\n"));
    assert_kept(&format!("t :-\n    {A} =\n        f({B}, {C}).\n"));
}

#[test]
fn a_blank_line_between_the_authors_rows_stays() {
    assert_kept(&format!("t({A},\n\n  {B}, {C}).\n"));
}

#[test]
fn outdented_rows_hang_if_they_fit_only_so() {
    assert_eq!(
        tidy(&format!("the_long_name_of_it([{A},\n  {B}, {C}]).")),
        format!("the_long_name_of_it([\n    {A},\n    {B}, {C}\n]).\n")
    );
}

#[test]
fn a_guessed_operator_that_starts_a_line_keeps_its_operand() {
    assert_kept(&format!("t :-\n    seen(X)\n        near '{A}{B}{C}'.\n"));
}

#[test]
fn a_chain_that_is_bracketed_to_the_right_makes_no_stair() {
    assert_eq!(
        tidy(&format!("t({A}-({B}-({C}-({A}-({B}-{C}))))).")),
        format!("t({A}-({B}-\n    ({C}-({A}-\n    ({B}-{C}))))).\n")
    );
    assert_kept("t((\n    ((a -> b) -> c)\n)).\n");
}

#[test]
fn a_block_hangs_from_its_line() {
    assert_eq!(
        tidy("t :-\n\tf(g(x, [\n\t\ta,\n\t\tb]), y)."),
        "t :-\n    f(g(x, [\n        a,\n        b\n    ]), y).\n"
    );
    assert_kept("t :-\n    (   a\n    ->  f(_{\n            k: v\n        })\n    ).\n");
    assert_kept("t :-\n    assertz(fact(\n        a, b\n    )).\n");
    assert_kept("t :-\n    assertz(fact(\n                a, b\n            )).\n");
    assert_kept(":- module(m, [\n    p/1\n]).\n");
}

#[test]
fn the_columns_tell_whether_a_commented_bracket_hangs() {
    assert_kept("t :-\n    items([ % why\n        a,\n        b\n    ]).\n");
    assert_kept("t :-\n    items([ % why\n            a,\n            b\n          ]).\n");
}

#[test]
fn goals_that_become_a_block_get_their_own_row() {
    assert_eq!(
        tidy("t :- forall(a, (b,\n c))."),
        "t :-\n    forall(a,\n           ( b,\n             c\n           )).\n"
    );
    assert_kept("t :-\n    forall(a, ( b,\n                c\n              )).\n");
}

#[test]
fn block_terms_keep_the_rows_but_not_the_alignment() {
    let mut options = Options::default();
    options.long_terms = LongTerms::Block;
    let goals = "t :-\n    G = ( a,\n          b\n        ).\n";
    assert_eq!(tidy_with(goals, &options), goals);
    assert_eq!(
        tidy_with(&format!("t({A},\n  {B}, {C})."), &options),
        format!("t(\n    {A},\n    {B}, {C}\n).\n")
    );
}

#[test]
fn a_long_token_takes_the_block_form_only_if_it_fits_there() {
    let call = |length: usize| {
        format!("t :-\n    complain(user,\n             '{}').\n", "x".repeat(length))
    };
    assert_kept(&call(75));
    let text = "x".repeat(68);
    assert_eq!(
        tidy(&call(68)),
        format!("t :-\n    complain(\n        user,\n        '{text}'\n    ).\n")
    );
}

#[test]
fn text_of_several_lines_stays_in_column_zero() {
    assert_kept("page:\n{|html||\n    <p>\n|}.\n");
    assert_kept("t :-\n    format(out,\n\"one\ntwo\").\n");
}

#[test]
fn a_single_export_or_declaration_stays_where_it_is() {
    assert_kept(":- module(m, [p/1]).\n:- dynamic\n    p/1.\n:- dynamic q/1.\n");
    assert_kept(":- module(m,\n          [p/1]).\n");
    assert_kept(":- module(m,\n          [ p/1\n          ]).\n");
}

#[test]
fn only_a_trivial_body_stays_beside_its_head() {
    assert_kept("a(1) :- !.\nb --> \"b\", !.\nc --> [c].\n");
    assert_eq!(tidy("a :- [b]."), "a :-\n    [b].\n");
    assert_eq!(tidy("a --> !, [b]."), "a -->\n    !,\n    [b].\n");
    assert_kept("a :-\n    !.\n");
    assert_eq!(tidy(&format!("a({A}, {B}, Sixteen_Columns) :- !.")).lines().last(), Some("    !."));
}

#[test]
fn a_line_end_anywhere_in_a_rule_puts_its_body_below() {
    assert_eq!(tidy("a :- !\n."), "a :-\n    !.\n");
    assert_eq!(tidy("b --> \"x\ny\"."), "b -->\n    \"x\ny\".\n");
}

#[test]
fn keeping_one_line_rules_does_not_keep_control_constructs() {
    let mut options = Options::default();
    options.one_line_rules = OneLineRules::Keep;
    assert_eq!(
        tidy_with("a:-b. a:-(b;c). a:-b,c.", &options),
        "a :- b.\na :-\n    (   b\n    ;   c\n    ).\na :-\n    b,\n    c.\n"
    );
}

#[test]
fn an_equation_among_arguments_is_spaced_as_written_unless_it_is_a_goal() {
    assert_eq!(
        tidy("t([K=V, K = V, k = V]) :- findall(X, X=1, _)."),
        "t([K=V, K = V, k=V]) :-\n    findall(X, X = 1, _).\n"
    );
}

#[test]
fn a_comment_stays_behind_when_a_cut_moves_down() {
    assert_eq!(tidy("a :- b, !. % why\r\n"), "a :-\r\n    b, % why\r\n    !.\r\n");
    assert_eq!(
        tidy("a :- b, !, % one,\n           % two\n  c."),
        "a :-\n    b, % one,\n       % two\n    !,\n    c.\n"
    );
    assert_kept("a :-\n    b,\n    !. % why\n");
    assert_eq!(tidy("a :- b, !. % Commit!"), "a :-\n    b,\n    !. % Commit!\n");
}

#[test]
fn a_comment_is_lifted_only_where_that_is_safe() {
    assert_eq!(tidy("a :- b, !. % why\rc.\nd.\n"), "a :-\n    b,\n    !. % why\rc.\n\nd.\n");
    assert_eq!(
        tidy("a :- b % one,\n, !, % two\nc."),
        "a :-\n    b, % one,\n    !, % two\n    c.\n"
    );
    assert_eq!(
        tidy("a :- b, !. % one\n           % two\n"),
        "a :-\n    b,\n    !. % one\n       % two\n"
    );
    assert_kept("p(a,\n  !, % an argument, not a goal\n  b).\n");
}

#[test]
fn a_comment_stays_beside_its_goal_when_a_semicolon_or_a_bracket_moves_down() {
    assert_eq!(
        tidy("a :- b, !; % one\n  c. % two\n% next\nd."),
        "a :-\n    (   b, % one\n        !\n    ;   c  % two\n    ).\n\n% next\nd.\n"
    );
    assert_eq!(
        tidy("a :- findall(X, (b,\n  c), % why\n  L)."),
        "a :-\n    findall(X,\n            ( b,\n              c % why\n            ),\n            L).\n"
    );
    assert_eq!(tidy("a([b,\n   c]). % why"), "a([ b,\n    c % why\n  ]).\n");
    assert_eq!(tidy("a :- b ; c. % both"), "a :-\n    (   b\n    ;   c\n    ). % both\n");
}

#[test]
fn a_block_keeps_its_closer_up_unless_it_is_a_head() {
    assert_kept("t :-\n    p(\n        a,\n        b).\n");
    assert_kept("t :-\n    p(q(\n          a,\n          b)).\n");
    assert_eq!(tidy("p(\n    a,\n    b) :- q."), "p(\n    a,\n    b\n) :-\n    q.\n");
    assert_eq!(tidy("p(q(\n    a), b) :- r."), "p(q(\n    a\n), b) :-\n    r.\n");
    assert_kept("p(a,\n  q(\n      b)) :-\n    r.\n");
}

#[test]
fn a_comment_column_is_left_when_the_code_moves_far_from_it() {
    assert_eq!(
        tidy("a_rather_long_head(With, Some, Arguments) :- b.  % why"),
        "a_rather_long_head(With, Some, Arguments) :-\n    b. % why\n"
    );
    assert_eq!(
        tidy("f(a,b,c). % one\nf(a).     % two\n"),
        "f(a, b, c). % one\nf(a).       % two\n"
    );
}

#[test]
fn a_comment_in_the_column_of_the_goals_belongs_to_the_rule() {
    assert_eq!(tidy("a :-\n\tb.\n\t% c.\nd."), "a :-\n    b.\n    % c.\n\nd.\n");
    assert_eq!(tidy("a :-\n\tb.\n  % About d.\nd."), "a :-\n    b.\n\n% About d.\nd.\n");
}

#[test]
fn lines_of_one_length_keep_the_comment_column_of_the_paragraph_above() {
    assert_kept("p(a).     % one\np(bc).    % two\n\np(def).   % three\np(ghi).   % four\n");
    assert_eq!(tidy("p(def).   % three\np(ghi).   % four\n"), "p(def). % three\np(ghi). % four\n");
}

#[test]
fn a_label_keeps_the_space_before_its_string() {
    assert_kept("title: \"Dune\".\ntitle:\"Emma\".\n");
    assert_eq!(tidy("p(a : \"b\", m: g, coin: 0.5).\n"), "p(a:\"b\", m:g, coin:0.5).\n");
}

#[test]
fn a_comment_keeps_its_column_with_others_that_are_as_far_from_their_code() {
    let source = "\
t :-
    a,                              % one
    some_longer_goal(Arg), b,       % two
    the_longest_goal_of_all(Arg).   % three
";
    let expected = "\
t :-
    a,                              % one
    some_longer_goal(Arg),
    b,                              % two
    the_longest_goal_of_all(Arg).   % three
";
    assert_eq!(tidy(source), expected);
}

#[test]
fn a_list_beside_other_arguments_moves_down_rather_than_break_an_item() {
    let source = "\
t :-
    announce('~w then ~w', [departure(LongDistanceTrain, FirstStation, Platform),
                            arrival(LongDistanceTrain, LastStation)]).
";
    let expected = "\
t :-
    announce('~w then ~w',
             [ departure(LongDistanceTrain, FirstStation, Platform),
               arrival(LongDistanceTrain, LastStation)
             ]).
";
    assert_eq!(tidy(source), expected);
}

#[test]
fn a_part_that_gets_no_new_line_break_moves_nothing_around_it() {
    let mut options = plfmt::Options::default();
    options.line_width = 40;
    let source = "\
p(_{x: [ 'two
  lines', a
       | [\"a text that is too long for any line at all\"]
       ]} % why
 ).
";
    assert_eq!(crate::tidy_with(source, &options), source);
}

#[test]
fn a_block_that_is_applied_to_arguments_still_hangs() {
    assert_kept("t(((\n    a\n)(b))).\n");
}

#[test]
fn a_postfix_operator_below_a_comment_starts_a_row() {
    assert_eq!(
        tidy(":- op(200, xf, ok).\n(([a,\n\nb] % why\nok)).\n"),
        ":- op(200, xf, ok).\n(([ a,\n\n    b\n  ] % why\n      ok)).\n"
    );
}

#[test]
fn a_block_under_an_inner_bracket_keeps_the_next_one_aligned() {
    assert_kept("((a(\n      b\n  )) > c(\n     d\n )).\n");
}
