//! The predicates of every textbook, with one slip and with two. Beginners' code has singletons
//! and several mistakes at once, so the fix that was meant must be among those offered, and no
//! other may be preferred.

use std::ops::Range;

use plfmt::Options;
use plfmt::unstable::{quick_fixes, tokens};

/// None has a comma whose loss leaves valid Prolog, as in `0 1`, which is one number, or `X km`.
const PROGRAMS: &[&str] = &[
    "larger(X, Y, X) :-\n    X >= Y,\n    !.\nlarger(X, Y, Y).\n",
    "elem(X, [X|T]).\nelem(X, [H|T]) :-\n    elem(X, T).\n",
    "join([], L, L).\njoin([H|T], L, [H|R]) :-\n    join(T, L, R).\n",
    "size([], 0).\nsize([H|T], N) :-\n    size(T, M),\n    N is M + 1.\n",
    "fac(0, F) :-\n    !,\n    F = 1.\nfac(N, F) :-\n    N > 0,\n    M is N - 1,\n    fac(M, G),\n    F is N * G.\n",
    "above(X, Y) :-\n    on(X, Y).\nabove(X, Z) :-\n    on(X, Y),\n    above(Y, Z).\n\non(X, Y) :-\n    put(X, Y).\n",
    "start :-\n    deal(Cards),\n\n    play(hand).\n\ndeal([Ace, 2]).\n",
    "sign(X, S) :-\n    (   X < 0\n    ->  S = 1\n    ;   X =< 9\n    ->  half(X, S)\n    ;   S = 2\n    ).\n\nlimit(10).\n",
    "words([]) -->\n    [].\nwords([W|Ws]) -->\n    word(W),\n    words(Ws).\n",
    "likes(X, tea(green)).\nlikes(1, Y).\ngo(N) :-\n    write(N),\n    nl.\n",
];

/// What is typed in the place of a token.
struct Slip {
    span: Range<usize>,
    typed: &'static str,
}

fn slips(program: &str) -> Vec<Slip> {
    let spans = tokens(program, &Options::default()).into_iter().flatten();
    let slip = |span: Range<usize>| {
        let typed = match &program[span.clone()] {
            "." | "," | ":-" | "-->" => "",
            "|" | ";" | "->" | "is" | "=" => " ",
            "=<" => "<=",
            _ => return None,
        };
        Some(Slip { span, typed })
    };
    spans.filter_map(slip).collect()
}

/// `program` with `slips`, which are in order. An editor indents what follows a lost full stop.
fn typed(program: &str, slips: &[&Slip], indentation: &str) -> String {
    let mut text = program.to_owned();
    for slip in slips.iter().rev() {
        let next = program.len() - program[slip.span.end..].trim_start().len();
        if &program[slip.span.clone()] == "." {
            text.insert_str(next, indentation);
        }
        text.replace_range(slip.span.clone(), slip.typed);
    }
    text
}

fn spelled(source: &str) -> Vec<&str> {
    tokens(source, &Options::default()).into_iter().flatten().map(|span| &source[span]).collect()
}

/// Says what is wrong, unless a fix for `text` leads to one of the `better` texts, and every
/// preferred one does.
fn complaint(text: &str, better: &[String]) -> Option<String> {
    let result = plfmt::format(text, &Options::default());
    let found: Vec<_> = result.errors.iter().chain(&result.warnings).collect();
    let fixes: Vec<_> = found.iter().flat_map(|it| quick_fixes(text, it)).collect();
    let is_meant = |mended: &str| better.iter().any(|it| spelled(it) == spelled(mended));
    let is_sound = fixes.iter().any(|(mended, _)| is_meant(mended))
        && fixes.iter().all(|(mended, is_preferred)| !is_preferred || is_meant(mended));
    (!is_sound)
        .then(|| format!("{text}{:?}", Vec::from_iter(found.iter().map(ToString::to_string))))
}

#[test]
fn the_meant_fix_is_always_offered() {
    let mut complaints = Vec::new();
    for (program, indentation) in PROGRAMS.iter().flat_map(|it| [(it, ""), (it, "    ")]) {
        let (slips, with) = (slips(program), |slips: &[&Slip]| typed(program, slips, indentation));
        for (index, first) in slips.iter().enumerate() {
            complaints.extend(complaint(&with(&[first]), &[with(&[])]));
            for second in &slips[index + 1..] {
                complaints
                    .extend(complaint(&with(&[first, second]), &[with(&[first]), with(&[second])]));
            }
        }
    }
    assert!(complaints.is_empty(), "{} fail:\n{}", complaints.len(), complaints.join("\n---\n"));
}
