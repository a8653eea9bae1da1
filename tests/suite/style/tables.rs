//! Padding that lines things up.

use super::assert_kept;
use crate::tidy;

#[test]
fn a_column_can_be_at_any_depth_and_need_not_be_the_same_argument() {
    assert_kept("p(f(a,   1), x).\np(f(bcd, 2), y).\n");
    assert_kept("t :-\n    p(a, b,  X),\n    q(cdefg, X).\n");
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
fn a_cell_that_its_column_has_left_can_start_another() {
    assert_kept("p(aaa, bcde).\np(aaa, bc).\np(aaa,  c).\np(aaa,   de).\n");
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
fn columns_that_start_together_are_padded_in_the_order_they_began() {
    assert_eq!(
        tidy("t(a, f(a,  bb, c)).\nt(f( 333,  bb), d).\n"),
        "t(a, f(a, bb, c)).\nt(f(333, bb),  d).\n"
    );
}
