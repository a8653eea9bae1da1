//! Long and deep terms, on a small stack.

use plfmt::{Formatted, Options};

fn format(source: String) -> Formatted {
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    thread.spawn(move || plfmt::format(&source, &Options::default())).unwrap().join().unwrap()
}

#[test]
fn a_million_items_are_formatted() {
    for (open, item, close) in [
        ("t([", "1,", "0])."),
        ("t:-", "g,", "g."),
        ("t:-X is ", "Y+", "1."),
        ("t:-", "a->b;", "c."),
    ] {
        let result = format(format!("{open}{}{close}", item.repeat(1_000_000)));
        assert_eq!(result.errors, []);
        assert!(result.text.lines().all(|line| line.len() <= 80), "{item}");
    }
}

#[test]
fn each_of_many_branches_keeps_its_comment() {
    let result = format(format!("t:-({}b).", "a % why\n;".repeat(200_000)));
    assert_eq!(result.errors, []);
    assert_eq!(result.text.matches("a % why\n").count(), 200_000);
}

#[test]
fn deep_nesting_is_formatted_up_to_the_limit() {
    for (open, close) in [
        ("f(a,", ")"),
        ("[", "]"),
        ("(a->", ";c)"),
        ("{", "}"),
        ("\\+ ", ""),
        ("_{k:", "}"),
        ("g(% c\n", ")"),
    ] {
        let nested =
            |depth: usize| format!("t:-{}x{}.\nu:-v.\n", open.repeat(depth), close.repeat(depth));
        let first = format(nested(1000));
        assert_eq!(first.errors, [], "{open}");
        assert!(format(first.text.clone()).text == first.text, "{open}");

        let refused = format(nested(100_000));
        assert!(refused.errors[0].message.contains("more than 5000 levels"), "{open}");
        assert!(refused.text == nested(100_000).replace("u:-v.", "u :-\n    v."));
    }
}

#[test]
fn a_long_run_of_postfix_operators_is_an_error_not_a_crash() {
    let result = format(format!(":- op(100, yf, p).\nt(x{}).", " p".repeat(100_000)));
    assert!(result.errors[0].message.contains("levels deep"));
}

#[test]
fn a_table_too_long_to_hold_is_cut_at_the_same_row_on_a_second_pass() {
    let rows = "p(a)  :- q.\np(bb) :- q.\n".repeat(1 << 15);
    let first = format(format!("x :- a, b.\n{rows}p(a)  :- q.\n")).text;
    assert!(first.contains("p(a)  :- q.\n"));
    assert!(format(first.clone()).text == first);
}
