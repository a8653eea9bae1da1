//! Operators from elsewhere, and the places where systems disagree.

use plfmt::{Dialect, Options};

use crate::sandbox::Sandbox;
use crate::{invariants, tidy, tidy_with};

/// Spaced if `~>` is known at priority 700, and as written if it is guessed.
const USE: &str = "t(a~>b).\n";
const KNOWN: &str = "t(a ~> b).\n";
const DECLARATION: &str = ":- op(700, xfx, ~>).\n";

fn in_dialect(dialect: Dialect, source: &str) -> String {
    let mut options = Options::default();
    options.dialect = dialect;
    tidy_with(source, &options)
}

fn knows_operator(files: &[(&str, &str)], directive: &str) -> bool {
    let run =
        Sandbox::with(files).pipe("--stdin-filename src/main.pl", format!("{directive}\n{USE}"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout.ends_with(KNOWN)
}

#[test]
fn every_kind_of_import_brings_operators() {
    for directive in [
        ":- use_module(ops).",
        ":- use_module('ops.pl', [a/1]).",
        ":- reexport(\"ops\").",
        ":- ensure_loaded('../src/ops').",
        ":- include(ops).",
        ":- consult([missing, ops]).",
        ":- [ops].",
        "?- true, m:use_module(lib/ops).",
    ] {
        assert!(
            knows_operator(
                &[("src/ops.pl", DECLARATION), ("src/lib/ops.pl", DECLARATION)],
                directive
            ),
            "{directive}"
        );
    }
}

#[test]
fn a_module_gives_only_what_it_exports() {
    let through = |module: &str| {
        knows_operator(&[("src/m.pl", module), ("src/ops.pl", DECLARATION)], ":- use_module(m).")
    };
    assert!(through(":- module(m, [op(700, xfx, ~>)])."));
    assert!(through(":- module(m, []).\n:- reexport(ops)."));
    assert!(through(":- module(m, []).\n:- op(700, xfx, user:(~>))."));
    assert!(!through(":- module(m, []).\n:- op(700, xfx, ~>).\n:- use_module(ops)."));
}

#[cfg(unix)]
#[test]
fn a_linked_file_imports_from_where_it_really_is() {
    let sandbox = Sandbox::with(&[("lib/all.pl", ":- [ops]."), ("lib/ops.pl", DECLARATION)]);
    std::os::unix::fs::symlink("lib/all.pl", sandbox.path("link.pl")).unwrap();
    let run = sandbox.pipe("--stdin-filename main.pl", format!(":- [link].\n{USE}"));
    assert!(run.stdout.ends_with(KNOWN), "{}", run.stdout);
}

#[test]
fn cycles_missing_files_and_folders_are_harmless() {
    let files = [
        ("src/a.pl", ":- [b, main, gone, d]."),
        ("src/b.pl", ":- [a].\n:- op(700, xfx, ~>)."),
        ("src/d.pl/x", ""),
    ];
    assert!(knows_operator(&files, ":- [a]."));
}

#[test]
fn the_file_wins_over_imports_and_they_win_over_settings() {
    let settings = ("formatter.toml", "operators = ['op(700, xfx, ~>)']");
    let tight = ("src/tight.pl", ":- op(200, xfx, ~>).");
    assert!(knows_operator(&[settings], ""));
    assert!(!knows_operator(&[settings, tight], ":- [tight]."));
    assert!(knows_operator(&[tight], &format!("{DECLARATION}:- [tight].")));
}

#[test]
fn a_guess_keeps_its_gaps_adds_no_parentheses_and_is_named() {
    let run = Sandbox::with(&[]).pipe("--verbose", "t:-a~>b,c ~> d;e.");
    assert_eq!(run.stdout, "t :-\n        a~>b,\n        c ~> d\n    ;   e.\n");
    assert!(run.stderr.starts_with("<stdin>:1:5: note: guessed that `~>` is an operator\n"));
    assert_eq!(tidy("sum ===>\n  a,b."), "sum ===>\n    a,\n    b.\n");
    assert_eq!(tidy("t:-x<-[1,2],y."), "t :-\n    x<-[1, 2],\n    y.\n");
}

#[test]
fn dots_and_braces_keep_their_gaps_in_every_dialect() {
    assert_eq!(in_dialect(Dialect::Iso, "a(1.2.[],X):- \\+{X}."), "a(1.2.[], X) :-\n    \\+{X}.\n");
    let mut iso = Options::default();
    iso.dialect = Dialect::Iso;
    assert_eq!(plfmt::format("a(tag{k:1}).", &iso).errors.len(), 1);
}

#[test]
fn preprocessor_lines_and_form_feeds_keep_their_own_lines() {
    let source =
        "#define TWO \\\n  2\n#ifdef TWO\na( 1 ).\n#else\nb( 2 ).\n#endif\n\x0c\nc( 3 ).\n";
    assert_eq!(tidy(source), source.replace("( ", "(").replace(" )", ")"));
}

#[test]
fn a_clause_stays_if_systems_end_one_of_its_comments_differently() {
    let source = "t:-a % or\u{2028} ; b\n,c.\n";
    assert_eq!(tidy(source), source);
}

#[test]
fn swi_prologs_emulations_bring_their_operators() {
    for import in ["expects_dialect(ifprolog)", "use_module(library(dialect/ifprolog))"] {
        let header = format!(":- {import}.\n");
        assert!(!tidy(&format!("{header}p=>q;r."))[header.len()..].contains('('));
    }
    assert_eq!(tidy(":-expects_dialect(bim).\nt(a<>b)."), ":- expects_dialect(bim).\nt(a <> b).\n");
}

#[test]
fn s_casp_keeps_its_directives_and_double_negations() {
    let kept = "a.\n#abducible wet.\n#show wet/0.\n#pred age(X) :: 'X is old'.\n";
    let is_line = |line: &str| kept.lines().any(|own| own == line);
    assert!(tidy(kept).lines().all(|line| line.is_empty() || is_line(line)), "{}", tidy(kept));
    assert_eq!(tidy("dry:-not -wet,not - cold."), "dry :-\n    not -wet,\n    not - cold.\n");
}

#[test]
fn a_guess_does_not_depend_on_line_breaks() {
    let words = ["if", "cold", "and", "(the_stove_in_the_kitchen_has_gone_out)", "since", "'Noon'"];
    for breaks in 0..1 << words.len() {
        let gap = |at: usize| if breaks >> at & 1 == 1 { "\n    " } else { " " };
        let body: String =
            words.iter().enumerate().flat_map(|(at, word)| [*word, gap(at)]).collect();
        invariants::check(&format!("shiver :- ({body}).\n"), &Options::default()).unwrap();
    }
}

#[test]
fn two_words_are_a_declaration_only_in_a_file_with_imports() {
    let source = ":- use_module(library(weather)).\nassumable rain.\n";
    assert_eq!(tidy(source), source);
    assert_eq!(plfmt::format("assumable rain.\n", &Options::default()).errors.len(), 1);
}

#[test]
fn problogs_lines_of_dashes_part_its_examples() {
    let source = "---\nevidence( wind ).\n-----\n0.5::a( 1 ).\n\n---\n---\n\\+ b( 2 ).\n-----\n";
    for dialect in [Dialect::Auto, Dialect::Problog] {
        let mut options = Options::default();
        options.dialect = dialect;
        let result = plfmt::format(source, &options);
        assert_eq!((result.errors, result.warnings), (vec![], vec![]));
        assert_eq!(in_dialect(dialect, source), source.replace("( ", "(").replace(" )", ")"));
    }
    let titled = "a.\n--- it's the second\nb.\n";
    assert_eq!(in_dialect(Dialect::Problog, titled), titled);
}

#[test]
fn other_dashes_are_no_separator() {
    for (dialect, source) in [
        (Dialect::Swi, "a.\n-----\nb.\n"),
        (Dialect::Auto, "a.\n--- the second\nb.\n"),
        (Dialect::Auto, "a. -----\nb.\n"),
    ] {
        let mut options = Options::default();
        options.dialect = dialect;
        assert_eq!(plfmt::format(source, &options).errors.len(), 1, "{source}");
    }
}

#[test]
fn a_clause_never_becomes_a_preprocessor_line() {
    for clause in ["#include|'x'.", "#if:-a,b.", "# else.", "# define = 1.", "#if/**/(a)."] {
        let result = plfmt::format(&format!("a( 1 ).\n{clause}\n"), &Options::default());
        assert!(result.errors.iter().all(|error| !error.message.contains("bug")), "{clause}");
        assert_eq!(result.text, format!("a(1).\n{clause}\n"));
    }
}
