//! Padding that lines things up.

use plfmt::{CommaSpacing, Options};

use super::assert_kept;
use crate::{tidy, tidy_with};

#[test]
fn a_column_is_one_place_at_any_depth() {
    assert_kept("p(f(a,   1), x).\np(f(bcd, 2), y).\n");
    assert_eq!(
        tidy("t :-\n    p(a, b,  X),\n    q(cdefg, X).\n"),
        "t :-\n    p(a, b, X),\n    q(cdefg, X).\n"
    );
}

#[test]
fn padding_needs_evidence() {
    for (stray, tidied) in [
        ("p(A, B,  C).\nq(Aa, B, C).\n", "p(A, B, C).\nq(Aa, B, C).\n"),
        ("p(a,  1).\np(b,  2).\n", "p(a, 1).\np(b, 2).\n"),
        ("p(a,  1).\np(bc, 2).\np(def, 3).\n", "p(a, 1).\np(bc, 2).\np(def, 3).\n"),
        ("p(#= , 0).\np(#= , N).\n", "p(#=, 0).\np(#=, N).\n"),
        ("a :-\n    p(b,  X).\na :-\n    p(cd, X).\n", "a :-\n    p(b, X).\na :-\n    p(cd, X).\n"),
    ] {
        assert_eq!(tidy(stray), tidied);
    }
    assert_kept("p(a,  1).\np(b,  2).\np(c,  3).\n");
}

#[test]
fn decimals_stay_in_line_when_a_wider_row_is_added() {
    assert_eq!(
        tidy("w(a,  1.5).\nw(b, 12.25).\nw(c,  3.125).\nw(d, 1000.5).\n"),
        "w(a,    1.5).\nw(b,   12.25).\nw(c,    3.125).\nw(d, 1000.5).\n"
    );
}

#[test]
fn a_far_wider_row_stays_out_of_line() {
    assert_kept("p(a,   1).\np(bc,  2).\np(def, 3).\np(a_cell_that_is_far_wider, 4).\n");
}

#[test]
fn the_bodies_of_one_line_rules_can_be_the_column() {
    assert_kept("p(a) :-   q.\np(bc) :-  r.\np(def) :- s.\n");
}

#[test]
fn an_option_lines_up_with_an_equation() {
    assert_kept("t([ a   = 1,\n    bcd = 2,\n    Key = 3\n  ]).\n");
}

#[test]
fn a_chance_neighbour_does_not_take_a_row_from_its_table() {
    assert_kept(
        ":- other(abcde, 3).\n:- flag(a,   truth, x).\n:- flag(bc,  20,    x).\n:- flag(def, 3,     x).\n",
    );
}

#[test]
fn a_column_survives_new_spaces() {
    assert_eq!(tidy("p([a,b], 1).\np([],    2).\n"), "p([a, b], 1).\np([],     2).\n");
    assert_eq!(tidy("p(a  ,1).\np(bcd,2).\n"), "p(a,   1).\np(bcd, 2).\n");
}

#[test]
fn options_in_a_table_keep_their_spaces() {
    assert_kept("t([ a   = 1,\n    bcd = 2\n  ]).\n");
    assert_eq!(tidy("t([ a = 1,\n    b = 2\n  ])."), "t([ a=1,\n    b=2\n  ]).\n");
}

#[test]
fn a_padded_cell_takes_its_further_lines_along() {
    assert_kept("p(abcdef, [x]).\np(a,      [ x,\n            y\n          ]).\n");
    assert_kept("p(abcdef, b, c).\np(a,      b,\n  c).\n");
}

#[test]
fn heads_line_up_across_their_bodies_unless_plfmt_split_them() {
    assert_kept("p(a,   X) :-\n    q(X).\np(bcd, X) :-\n    r(X).\n");
    assert_eq!(
        tidy("p(a)   :- q, r.\np(bcd) :- s, t.\n"),
        "p(a) :-\n    q,\n    r.\np(bcd) :-\n    s,\n    t.\n"
    );
}

#[test]
fn a_rule_is_a_row_only_while_its_table_lasts() {
    assert_kept("p(bcd) :- q.\np(efg) :- r.\n% last\np(a)   :- s.\n");
    assert_eq!(tidy("p(ab,c) :- q.\np(a, c) :- r.\n"), "p(ab, c) :-\n    q.\np(a, c) :-\n    r.\n");
    assert_eq!(tidy("p(a) :- q.\np(b) :- r.\n"), "p(a) :-\n    q.\np(b) :-\n    r.\n");
    assert_eq!(tidy("p(a,b)  :- q.\np(a, c) :- r.\n"), "p(a, b) :-\n    q.\np(a, c) :-\n    r.\n");
}

#[test]
fn a_row_is_not_brought_in_across_a_blank_line_or_from_another_predicate() {
    assert_kept("p(a,   1).\np(bcd, 2).\n\np(e, 3).\n");
    assert_kept("p(a,   1).\np(bcd, 2).\nq(e, 3).\n");
}

#[test]
fn a_chance_neighbour_does_not_break_a_column() {
    assert_kept("p(<, El) :-\n    q.\np(=, _El).\np(>,  El).\n");
}

#[test]
fn a_head_does_not_stay_in_line_with_a_body_by_chance() {
    assert_eq!(
        tidy("p(a,  b) :-\n    q(aaaaaaaa, c).\np(aaaaaaaaa,    c) :-\n    r.\n"),
        "p(a, b) :-\n    q(aaaaaaaa, c).\np(aaaaaaaaa, c) :-\n    r.\n"
    );
}

#[test]
fn words_and_numbers_can_be_flush_right_together() {
    assert_kept("p(a,  true).\np(bc,    3).\np(d,    30).\n");
}

#[test]
fn a_column_goes_on_past_a_fact_in_block_form() {
    assert_kept("p(abc, 1).\np(\n    b, 2\n).\np(c,   3).\n");
}

#[test]
fn a_table_that_would_pass_the_margin_is_closed_up() {
    let gap = " ".repeat(40);
    let long = "x".repeat(40);
    assert_eq!(
        tidy(&format!("p(a, {gap}{long}).\np(bc,{gap}y).\n")),
        format!("p(a,  {long}).\np(bc, y).\n")
    );
}

#[test]
fn a_rule_that_is_in_line_only_with_a_head_is_split() {
    assert_eq!(
        tidy("p(a,   X) :-\n    q(X).\np(bcd, X) :- r(X).\n"),
        "p(a,   X) :-\n    q(X).\np(bcd, X) :-\n    r(X).\n"
    );
}

#[test]
fn the_widest_row_of_a_table_keeps_its_line_breaks() {
    assert_kept("p(a,   b, c).\np(bc,  d, e).\np(def, f,\n  g).\n");
}

#[test]
fn a_blank_line_that_goes_does_not_set_rows_apart() {
    assert_eq!(
        tidy("p(abcdef, x) :-\n    q. % why\n\np(a,  1).\np(bc, 2) :-\n    r.\n"),
        "p(abcdef, x) :-\n    q. % why\np(a,  1).\np(bc, 2) :-\n    r.\n"
    );
}

#[test]
fn first_arguments_that_end_together_without_padding_hold_no_rule() {
    assert_eq!(
        tidy("a:p(bc, X) :- q.\nab:p(c, X) :- r.\n"),
        "a:p(bc, X) :-\n    q.\nab:p(c, X) :-\n    r.\n"
    );
}

#[test]
fn a_rule_that_is_too_long_with_its_padding_is_split() {
    let (gap, goal) = (" ".repeat(30), "g".repeat(50));
    assert_eq!(
        tidy(&format!("p(a) {gap}:- {goal}.\np(bc){gap}:- {goal}.\n")),
        format!("p(a) :-\n    {goal}.\np(bc) :-\n    {goal}.\n")
    );
}

#[test]
fn like_arguments_on_lines_of_their_own_are_rows() {
    assert_kept("p(rdf(S0, P0),\n  rdf(S,  P)) :-\n    q.\n");
    let long = "x".repeat(40);
    assert_kept(&format!("p(at({long}, F0), A0,\n  at({long}, F),  A).\n"));
}

#[test]
fn an_expression_is_not_brought_into_a_flush_right_column() {
    assert_kept(
        "t :-\n    A is (I << 16) + J,\n    O1 is (A >> 18) /\\ M,\n    O2 is  (A >> 6) /\\ M,\n    O3 is         A /\\ M.\n",
    );
}

#[test]
fn cells_before_a_column_may_be_flush_left_or_right() {
    assert_kept("c(<,  R) :- a.\nc(=<, R) :- b.\nc( >, R) :- c.\n");
}

#[test]
fn quoted_text_of_several_lines_keeps_its_column() {
    assert_kept("p(abcdef, 1).\np(a,      \"x\\c\n           y\").\np(b,      2).\n");
}

#[test]
fn a_cell_that_ends_with_a_far_one_by_chance_takes_no_row_from_a_table() {
    assert_kept(
        "p(abcdefgh, X) :-\n    q.\np(a,   X) :- r.\np(bcd, X) :- s.\np(ef,  X-Expl) :- t.\np(g,   Y) :- u.\n",
    );
}

#[test]
fn a_rule_that_only_new_spaces_put_in_line_is_no_row() {
    assert_eq!(
        tidy("read(S, R) :- a.\n\nf(A,B,C) :- b.\ng(A,Bb)  :- c.\nh(A,B)   :- d.\n"),
        "read(S, R) :-\n    a.\n\nf(A, B, C) :- b.\ng(A, Bb)   :- c.\nh(A, B)    :- d.\n"
    );
}

#[test]
fn the_widest_cell_needs_no_space_where_no_comma_has_one() {
    assert_eq!(
        tidy(
            "m(a,best,    good).\nm(b,worse,    bad).\nm(a,simpler,plain).\nm(b,far,     away).\n"
        ),
        "m(a, best,     good).\nm(b, worse,     bad).\nm(a, simpler, plain).\nm(b, far,      away).\n"
    );
}

#[test]
fn a_table_gives_only_its_last_row_to_a_longer_one_below() {
    assert_kept(
        "d(a,   90).\nd(a,  116).\nd(b,  117).\nd(bb, 2).\nd(c,  3).\nd(c,  4).\nd(c,  5).\n",
    );
    assert_kept("t(ab,   word).\nt(abcd, word).\n\nt(a,   words).\nt(abc, other).\nt(ab,  b).\n");
}

#[test]
fn a_blank_line_before_a_leading_comma_parts_rows_as_one_after_it_does() {
    let mut options = Options::default();
    options.comma_spacing = CommaSpacing::Goals;
    let source = "!, -  [a, (dynamic)\n\n  ,\t1.0Inf , []].\n";
    assert_eq!(
        tidy_with(source, &options),
        "!,\n    - [ a,(dynamic),\n\n        1.0Inf,[]\n      ].\n"
    );
}

#[test]
fn the_items_after_one_of_several_lines_are_no_row() {
    assert_eq!(tidy("p([a,    f(1,\n  2), g, h]).\n"), "p([a, f(1,\n        2), g, h]).\n");
}

#[test]
fn cells_that_only_end_together_make_no_column_past_a_new_blank_line() {
    assert_eq!(
        tidy("p(a,    x).\n% own\nq(bb,  yy) :- r, s.\n"),
        "p(a, x).\n\n% own\nq(bb, yy) :-\n    r,\n    s.\n"
    );
}

#[test]
fn ragged_rows_that_are_slow_to_settle_upset_no_other_table() {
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
fn a_chance_row_of_another_predicate_does_not_spoil_a_padded_pair() {
    assert_kept(
        "t :-\n    collect(Pear, a, P),\n    collect(Fig,  b, F),\n    append(Pears, F, All).\n",
    );
}

#[test]
fn rows_without_padding_take_no_row_from_a_table() {
    assert_kept(
        "p( 1, a).\np( 2, b).\np( 3, b).\np(10, c).\np(far, d).\np(wide, e).\np(wider, f).\np(widest, g).\n",
    );
}

#[test]
fn rows_that_are_too_wide_for_a_column_may_have_their_own() {
    assert_kept(
        "p(a,  1).\np(b,  2).\np(a_cell_that_is_far_wider,     3).\np(a_cell_that_is_wider_than_it, 4).\np(cd, 5).\n",
    );
}

#[test]
fn one_padded_gap_is_enough_where_most_rows_are_in_line_but_brings_none_in() {
    assert_kept("p(abc, 1).\np(de,  2).\np(fgh, 3).\np(ijkl, 4).\n");
}

#[test]
fn room_for_a_sign_is_evidence() {
    assert_kept("p(zero).\np(-15).\np( 15).\np(pi).\n");
    assert_eq!(
        tidy("p(a,  -1).\np(abc, 2).\np(defgh, 3).\np(g, 4).\n"),
        "p(a, -1).\np(abc, 2).\np(defgh, 3).\np(g, 4).\n"
    );
}

#[test]
fn operators_can_be_flush_right() {
    assert_kept("t :-\n    p(A  < B),\n    p(B =< C),\n    p(D  > C).\n");
    assert_eq!(tidy("t :-\n    A  = 1,\n    B == 2.\n"), "t :-\n    A = 1,\n    B == 2.\n");
}

#[test]
fn the_rows_of_a_table_need_less_evidence_for_a_further_column() {
    assert_kept("p(a,   X  < Y).\np(bc,  X =< Y).\np(def, Zed > Y).\n");
}

#[test]
fn a_column_stays_where_it_is_when_its_widest_row_loses_a_stray_space() {
    assert_eq!(
        tidy("p(a,        1).\np(f(b,  c), 2).\np(d,        3).\n"),
        "p(a,        1).\np(f(b, c),  2).\np(d,        3).\n"
    );
    assert_eq!(tidy("p(a,         1).\np(B - C - D, 2).\n"), "p(a,     1).\np(B-C-D, 2).\n");
    assert_kept("p([    1]).\np([    2]).\np([    3]).\np([10, 4]).\np([10, 5]).\np([10, 6]).\n");
}

#[test]
fn a_cell_that_a_comment_follows_keeps_its_column() {
    assert_kept("t([ a,   1 /* why */, x,\n    bcd, 2, y\n  ]).\n");
}

#[test]
fn pairs_in_a_table_keep_their_spaces() {
    assert_kept("t([ up   - step(0,  1),\n    down - step(0, -1)\n  ]).\n");
    assert_kept("p(a  / x).\np(b // y).\np(c  / z).\n");
    assert_kept("sign(a   : x).\nsign(bc  : y).\nsign(def : z).\n");
    assert_eq!(tidy("t([ up - a,\n    on - b\n  ]).\n"), "t([ up-a,\n    on-b\n  ]).\n");
}

#[test]
fn a_long_row_moves_whether_or_not_it_has_a_stray_space() {
    assert_kept("p(a  - x).\np(bc - y % why\n ).\n");
    let items = "         x,\n".repeat(50);
    assert_kept(&format!("p(a,   [ x,\n{items}         x\n       ]).\np(bcd, []).\n"));
}
