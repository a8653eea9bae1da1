//! Typing mistakes that could pass for Prolog, and the valid code that is like them.

use plfmt::{Diagnostic, Dialect, Formatted, Options};

use crate::invariants;
use crate::sandbox::Sandbox;

fn format(source: &str) -> Formatted {
    invariants::check(source, &Options::default()).unwrap_or_else(|why| panic!("{source}\n{why}"))
}

fn assert_one(found: &[Diagnostic], expected: &str, source: &str) {
    assert!(found.len() == 1 && found[0].to_string().starts_with(expected), "{source}: {found:?}");
}

#[test]
fn a_slip_that_no_system_reads_is_an_error() {
    for (source, expected) in [
        ("// fruit:\nripe( fig ).", "1:1: `//` does not start a comment in Prolog; write `%`"),
        ("a. // the first\nripe( fig ).", "1:4: `//` does not"),
        ("a.\n//========\nripe( fig ).", "2:1: `//` does not"),
        ("a.\n# soft ones\nripe( fig ).", "2:1: `#` does not"),
        ("a.\n#soft ones\nripe( fig ).", "2:1: `#` does not"),
        ("a.\n# ripe( fig ).", "2:1: `#` does not"),
        ("a.\n# show them\nripe( fig ).", "2:1: `#` does not"),
        ("-- it's ripe\nripe( fig ).", "1:1: `--` does not"),
        ("a.\n// the end", "2:1: `//` does not"),
        ("t :- a, // then this\n  b(X).", "1:9: `//` does not"),
        ("t :-\n  # a(X),\n  b(X).", "2:3: `#` does not"),
        ("t :- writeln (ripe).", "1:13: a space between `writeln` and its `(`; remove it"),
        ("t :- peel (X).\npeel(_).", "1:10: a space between `peel`"),
        ("eats (al,fig).", "1:5: a space between `eats`"),
        ("data (1,2).\ndata(3, 4).", "1:5: a space between `data`"),
        (
            "t(X) :- ripe(X)\n  \\+ soft(X).",
            "1:16: missing comma, full stop, `;` or `->` before `\\+`",
        ),
        (
            "t :- wash peel(X).\nwash.",
            "1:10: missing comma, full stop, `;`, `->` or operator before `peel`",
        ),
        ("t :- peel(X) wash.\nwash.", "1:13: missing comma, full stop,"),
        ("s --> a b c.\nb --> [].", "1:8: missing comma,"),
        ("s --> [a] b.", "1:10: missing comma,"),
        ("s --> b [a].\nt --> a, b.", "1:8: missing comma,"),
        (":- module(m, [a/1\n  b/2]).", "1:18: missing comma or `|` before `b`"),
        (":- dynamic a//1 m:b/2, c/0.", "1:16: missing comma,"),
        ("t :- findall(X, (wash peel(X)), _).\nwash.", "1:22: missing comma,"),
        ("ripe(nut)..\nripe( fig ).", "1:10: a doubled full stop; remove one"),
        ("t(X) :– ripe(X).", "1:6: `–` (U+2013) only looks like `-`; type that instead"),
        ("t(X) :- Y is X−1,u(Y).", "1:15: `−` (U+2212)"),
        ("t(a，b).", "1:4: `，` (U+FF0C) only looks like `,`"),
        ("t :- write(”a”).", "1:12: `”` (U+201D)"),
    ] {
        let result = format(source);
        assert_one(&result.errors, expected, source);
        let line = source.lines().nth(result.errors[0].line - 1).unwrap();
        assert!(result.text.contains(line.trim_start_matches("a. ")), "{}", result.text);
        assert!(!result.text.contains("ripe(fig)"), "{}", result.text);
    }
}

#[test]
fn an_error_names_the_slip_behind_it() {
    for (source, expected) in [
        ("t(X) :- X != 1.", r"1:11: `!=` is not Prolog here; write `\=`, or `=\=` to compare"),
        ("t(X) :- (X!==a -> b).", r"1:11: `!==` is not Prolog here; write `\==`"),
        ("t :- a || b, c(X) || d(X) e(X).", "1:8: `||` is not Prolog here; write `;`"),
        ("t(X) :- !ripe(X).", r"1:9: `!` is not Prolog here; write `\+` to negate a goal"),
        ("t(X) :- ! ripe(X).", "1:10: missing comma"),
        ("t(X) :- X = < 3.", "1:12: a space inside `=<`; remove it"),
        ("t :- a(1) - > b ; c.", "1:12: a space inside `->`; remove it"),
        ("t :- ( a,\n  % b\n  ; c ).", "1:9: a spare comma before `;`; remove it"),
        ("t(1, ]).", "1:6: `]` does not match the unclosed `(`"),
        ("t :- a(1), // don't\n  b.", "1:12: `//` does not start a comment"),
        (":- a(1)\n:- b(2).", "1:8: missing full stop before `:-`"),
        ("t :-\n  a(1)\n\n  b(2).", "2:7: missing full stop, comma, `;` or `->` before `b`"),
        ("t :- ( a(1)\n  b(2) ).", "1:12: missing comma, `;` or `->` before `b`"),
        ("t :- write('isn't').", "1:16: this apostrophe ends the quoted text; write `''`"),
        (
            "t :-\n  u('a \\\\'b c', \"d\"),\n  v('e').",
            r"2:8: `\\` is a backslash, so this quote ends the text; for a quote, write `\'`",
        ),
        ("t :-\n  u('5'9 tall', 1),\n  v('a'),\n  w('b').", "2:14: unclosed quote"),
        ("t('l'eau d'or').", "1:5: this apostrophe"),
        (
            "t(N) :-\n  M is N % 2,\n  u(M).",
            "2:10: `%` starts a comment; for a remainder, write `mod`",
        ),
        ("t(N) :- (N % Base =:= 0 -> a ; b),\n  c.", "1:12: `%` starts a comment"),
        ("t(N) :- 0 is N%2.\n", "1:15: `%` starts a comment"),
        ("t(N) :-\n  u(N) % Then, at last\n  v(N).", "2:7: missing comma"),
        (
            "t(X) a(X), b(X).",
            "1:5: missing `:-`, full stop, `-->`, `=>`, comma or operator before `a`",
        ),
        ("t\n  write(a),\n  nl.", "1:2: missing `:-`"),
        ("ripe(nut) ripe(plum).", "1:10: missing full stop, `:-`,"),
        ("t(X), :- a(X).", "1:5: a comma between the head and its `:-`; remove it"),
        ("t :-\n  a,\n\nu(X) :-\n  b(X).", "2:4: `,` does not end a clause, so the clause below"),
        ("t --> a;\nu --> b.", "1:8: `;` does not end a clause"),
        ("ripe(nut),\n:- go.", "1:10: `,` does not end a clause"),
        ("t :- a,\n", "1:7: `,` does not end a clause, and nothing follows it"),
    ] {
        let result = format(source);
        assert_one(&result.errors, expected, source);
        assert_eq!(result.text.trim_end(), source.trim_end());
    }
}

#[test]
fn another_languages_operator_is_a_warning_until_it_is_declared() {
    for (goal, typed, cure) in [
        ("X<=3", "<=", "`=<`"),
        ("min(X,1)<=max(X,2)", "<=", "`=<`"),
        ("{X<=3}", "<=", "`=<`"),
        ("include([Y]>>(Y<=X),[],_)", "<=", "`=<`"),
        ("include(X/[Y]>>Y<=X,[],_)", "<=", "`=<`"),
        ("setof(Y,Z^(a(Y,Z),Y<=X),_)", "<=", "`=<`"),
        ("X=>3", "=>", "`>=`"),
        ("(X=>3->a;b)", "=>", "`>=`"),
        ("findall(Y,(a(Y),Y<>X),_)", "<>", r"`\=`"),
        (r"a,\+X=/=1", "=/=", r"`\=`"),
        ("X>1&&X<9", "&&", "`,`"),
        ("a(X) or b(X)", "or", "`;`"),
        ("!(X=1)", "!", r"`\+`"),
        ("if X>0 then a", "if", "`( Condition -> Then ; Else )`"),
        ("X+=1", "+=", "a new variable"),
        ("X=-1", "=-", "`= -`"),
    ] {
        let source = format!("t(X):-{goal}.\n");
        let result = format(&source);
        let column = source.find(typed).unwrap() + 1;
        let expected = format!("1:{column}: `{typed}` is not Prolog here; write {cure}");
        assert_one(&result.warnings, &expected, &source);
        assert!(result.warnings[0].message.ends_with("under `operators` in formatter.toml"));
        assert_eq!((&result.text, &*result.errors), (&source, &[][..]));

        let mut options = Options::default();
        options.operators.push(format!("op(700, xfy, '{typed}')").parse().unwrap());
        assert_eq!(plfmt::format(&source, &options).warnings, [], "{source}");
    }
}

#[test]
fn a_prefix_cut_is_an_error_until_it_is_declared() {
    let source = "t(X) :- !ripe(X).";
    assert!(format(source).errors[0].message.ends_with("under `operators` in formatter.toml"));
    let mut options = Options::default();
    options.operators.push("op(200, fy, !)".parse().unwrap());
    assert_eq!(crate::tidy_with(source, &options), "t(X) :-\n    ! ripe(X).\n");
}

#[test]
fn a_dialect_may_allow_what_is_a_slip_elsewhere() {
    for (dialect, source) in [
        (Dialect::Xsb, "Eats(al, fig)."),
        (Dialect::Eclipse, "t(X) :- X > 1 and X < 9."),
        (Dialect::Problog, "t(X) <- a(X)."),
    ] {
        let mut options = Options::default();
        assert_eq!(plfmt::format(source, &options).warnings.len(), 1, "{source}");
        options.dialect = dialect;
        assert_eq!(plfmt::format(source, &options).warnings, [], "{source}");
    }
}

#[test]
fn a_slip_that_parses_is_a_warning_and_stays_as_typed() {
    for (source, expected) in [
        ("t(X) :-\n  a(X,Y).\n  b(Y),\n  c.\n", "3:3: this looks like a goal of the rule above"),
        ("t(X) :-\n\ta(X,Y). % one\n\t% two\n\tb(Y).\n", "4:2: this looks like a goal"),
        ("t(X) :- a(X,Y).\n        b(Y).\n", "2:9: this looks like a goal"),
        ("t([_|T],N) :-\n  N is M+1.\n  t(T,M).\n", "3:3: this looks like a goal"),
        ("t :-\n  write(a).\n  write(b).\n", "3:3: this looks like a goal"),
        ("ripe(fig),\nripe(plum).\n", "1:1: a conjunction cannot be a clause"),
        ("t(X):-a(X,Y). b(Y).\n", "1:15: this looks like a goal of the rule before it"),
        ("t:-write(a). nl.\n", "1:14: this looks like a goal of the rule before it"),
        ("t :-\n  a,\n\nripe(fig).\n", "2:4: `,` does not end a clause"),
        ("t([_|T]) :- t(T),\nt([]).\n", "1:17: `,` does not end a clause"),
        ("t(X) :- a(X);\nripe(fig).\n", "1:13: `;` does not end a clause"),
        (":- dynamic a/1,\n\nripe(fig).\n", "1:15: `,` does not end a clause"),
        ("ripe(fig),\nt(X):-a(X).\n", "1:10: `,` does not end a clause"),
        ("ripe(fig);\nripe(plum).\n", "1:10: a disjunction cannot be a clause"),
        ("1. t(X):-a(X).\n", "1:1: this looks like a line number"),
        ("Eats(al,fig).\n", "1:1: `Eats` is a variable, so it cannot have arguments"),
        ("t(X):-Ripe(X).\n", "1:7: `Ripe` is a variable"),
        ("t(X)-:a(X),b.\n", "1:5: `-:` is not Prolog here; write `:-`"),
        ("t(X)<-a(X).\n", "1:5: `<-` is not Prolog here; write `:-`"),
        ("s->a;b.\n", "1:2: `->` is not Prolog here; write `-->`"),
        ("s->a,b.\n", "1:2: `->` is not Prolog here; write `-->`"),
        ("t(X) - a(X),b.\n", "1:6: this looks like a rule with a mistyped neck"),
        ("t(X):a(X).\n", "1:5: this looks like a rule with a mistyped neck; write `:-`"),
        ("t(X):a(X).\na(pita).\n", "1:5: this looks like a rule with a mistyped neck"),
        ("Eats(hilog).\n", "1:1: `Eats` is a variable"),
        ("t(X)<-a(X,query).\n", "1:5: `<-` is not Prolog here"),
        ("t(C)-->[C],{C<=57}.\n", "1:14: `<=` is not Prolog here"),
        ("t(X): X>1.\n", "1:5: this looks like a rule"),
        ("t : - a,b.\n", "1:3: this looks like a rule"),
        ("t : a,b.\n", "1:3: this looks like a rule"),
        ("t(X);-a(X).\n", "1:5: this looks like a rule"),
        ("ripe(fig)\n:- dynamic soft/1.\n", "1:10: the directive below is read as the body"),
        ("ripe(fig)\n\n:- go.\n", "1:10: the directive below"),
        ("ripe(fig).soft(X,Y).\n", "1:10: without a blank after it, this full stop"),
        ("t:-a,nl.ripe(fig).\n", "1:8: without a blank"),
        ("t(X):-X is 1.ripe(fig).\n", "1:13: without a blank"),
        ("ripe(fig).:-go.\n", "1:10: without a blank"),
        ("Fruit=fig ;\nFruit=plum.\n", "1:1: this looks like a pasted answer"),
        ("?- ripe(nut).\nfalse .\n", "2:1: this looks like a pasted answer"),
    ] {
        let result = format(source);
        assert_one(&result.warnings, expected, source);
        assert_eq!((&*result.text, &*result.errors), (source, &[][..]));
    }
}

#[test]
fn every_stray_goal_stays_and_its_neighbours_are_formatted() {
    let slip = "t :-\n  a( 1 ).\n  b.\n  nl.\n";
    let result = format(&format!("s( 1 ).\n\n{slip}\nu( 2 ).\n"));
    assert_eq!(result.text, format!("s(1).\n\n{slip}\nu(2).\n"));
    assert_eq!(result.warnings.iter().map(|warning| warning.line).collect::<Vec<_>>(), [5, 6]);
}

#[test]
fn valid_code_that_is_like_a_slip_passes_silently() {
    for source in [
        "a.\n#show ripe/1.\n# pred ripe(X) :: 'ripe'.\n#modeh(ripe).",
        ":- op(900, fy, //).\n// ripe(fig).",
        "t(X) :- xpath(D,\n    //li, X), Y is X // 2, #Y #= 1, a likes b.",
        ":- mode t(-- X, ++ Y).",
        "t :- maybe (a ; b), not (c), X likes (d).\nlikes(a, b).\nnot(x).",
        "axiom (a -> b).",
        "t(X, Y) :- X::real, {X <= Y, (X < 1) or (Y > 2)}.",
        "given (a, b).\ngiven c(d).",
        "t :- if cold and wet then stay.\ncold.\nwet.\nu(if a then b).",
        "s --> a or b, optional [c].",
        "t(X) :- X holds.\nu(X) :- X holds, v.",
        ":- op(700, xfx, –).\nt(a – b, [–, ’]).",
        "t([_|T]) :-\n    t(T).\n    t([]).",
        "t(X) :-\n    u(X, 0).\n    u(X, X).",
        "t :-\n    a.\n    ripe(fig).\n    ripe(plum).",
        "t :-\n    a.\n\n    b.",
        "t :-\n    a.\n    u :- b.",
        "    t :-\n    a.\n    b.",
        "user:t(X).\nheads(C):0.5 ; tails(C):0.5.\nrain(D):P.\nm: -1.",
        "given f(a), b.\nf(X) := a, b.",
        "t(X)\n:- a(X).",
        "t(D) :- D.a.b = _{a: 1}.a, u(a.b.nil).\nM.area() := 1.",
        "java.lang(x).\nt :- X = [k(1)].k, Y := page.find(a).text, (a as b).c.",
        ":- begin_lpad.\nheight(H):gaussian(H, 170, 9).",
        "menu, 'Title' # flag - on.",
        "t(X) :-\na(X),\nb(1).",
        "t(X) :- a(X),\nb(X).",
        "t(X) :-\n    a(X),\nwriteln(here).",
        "t(X) :- a(X). ripe(fig). u(Y, Y).",
        "t(X),\nX > 0 => a.\ns,\n[a] --> b.",
        "1. 2. 3.\n4.",
        "t(Op) :- a likes b, ( Op = < -> c ; Op = - ), u([->, ;], (a, ;(b, c))).",
        "t(X) :- u(X <= 3, a and b), (a => b), Y = 'x'mod 2.",
        "t :- a and b.\nA and B :- A, B.",
        "t :- a <= b.\n:- op(700, xfx, <=).",
        "t(L) :- data <- L, size <= L.",
        "t(X) :- a(X) <> throw(none), _hidden(X), inline(Exit(0)).",
        "0.5::a.\nt <- a.",
        "map(F, X) :- F(X).",
        ":- set_prolog_flag(allow_variable_name_as_functor, true).\nEats(al, fig).",
        "X = X.\ntrue.\nX + 0 = X.",
        "?- ripe(X).\n   X = fig\n;  X = plum.",
    ] {
        let result = format(source);
        assert_eq!((result.errors, result.warnings), (vec![], vec![]), "{source}");
    }
}

#[test]
fn swi_prolog_skips_a_first_line_that_starts_with_a_hash() {
    let mut swi = Options::default();
    swi.dialect = Dialect::Swi;
    assert_eq!(crate::tidy_with("# it's mine\nt( 1 ).", &swi), "# it's mine\nt(1).\n");
}

#[test]
fn skip_silences_both() {
    for slip in ["eats (al,fig).\n", "a,b.\n"] {
        let source = format!("% plfmt: skip\n{slip}");
        let result = format(&source);
        assert_eq!((result.text, result.errors, result.warnings), (source, vec![], vec![]));
    }
}

#[test]
fn a_pragma_that_does_nothing_is_a_warning_with_the_valid_words() {
    let words = "this pragma does nothing; write `plfmt: skip`, `plfmt: off`, `plfmt: on` or";
    for (pragma, expected) in [
        ("% plfmt: leave", words),
        ("% plfmt off", words),
        ("% plfmt : skip", words),
        ("/* plfmt-ignore */", words),
        ("% plfmt: allow", "this pragma names no lint rule"),
        ("% plfmt: allow cuts", "there is no lint rule `cuts`; the rules are repeat-without-cut,"),
        ("% plfmt: allow final-cut, long-lines", "there is no lint rule `long-lines`"),
    ] {
        for (source, place) in
            [(format!("{pragma}\nt( 1 ).\n"), "1:1"), (format!("t( 1 ). {pragma}\n"), "1:9")]
        {
            let result = format(&source);
            assert_one(&result.warnings, &format!("{place}: {expected}"), &source);
            assert_eq!(result.text, source);
        }
    }
    for comment in [
        "% plfmt on its own changes this",
        "% plfmt formats it",
        "% plfmt: allow final-cut (it is red, well-meant)",
        "/* plfmt: allow final-cut, since it is red */",
    ] {
        assert_eq!(format(&format!("{comment}\nt( 1 ).\n")).warnings, [], "{comment}");
    }
}

#[test]
fn a_pragma_may_be_a_block_comment() {
    let source = "/* plfmt: off */\na( 1 ).\n/*plfmt:on*/\na( 2 ).\na( 3 ). /* plfmt: skip */\n";
    assert_eq!(format(source).text, source.replace("( 2 )", "(2)"));
}

#[test]
fn a_warning_is_in_every_report_and_leaves_the_status() {
    let text = "t :-\n  a.\n  b.\n";
    let sandbox = Sandbox::with(&[("a.pl", text)]);
    for (arguments, expected) in [
        ("a.pl", "a.pl:3:3: warning: this looks like a goal"),
        ("--check a.pl", "a.pl:3:3: warning: this looks like a goal"),
        ("--check --output-format github a.pl", "::warning "),
        ("--check --output-format json a.pl", "this looks like a goal"),
    ] {
        let run = sandbox.run(arguments);
        let output = run.stdout + &run.stderr;
        assert!(run.status == 0 && output.contains(expected), "{arguments}: {output}");
    }
    assert_eq!(sandbox.read("a.pl"), text);
}
