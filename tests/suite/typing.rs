//! Indentation while a clause is being typed.

use plfmt::unstable::{Indentation, indentation_at, lines_of_code};
use plfmt::{IfThenElse, Options};

use crate::sandbox::Sandbox;
use crate::swi_library;

/// The indentation of the line that starts at the `¶` in `text`.
fn indentation(text: &str) -> Option<Indentation> {
    indentation_at(&text.replace('¶', ""), text.find('¶').unwrap(), &Options::default())
}

fn column(text: &str) -> Option<usize> {
    indentation(text).and_then(as_column)
}

fn as_column(indentation: Indentation) -> Option<usize> {
    match indentation {
        Indentation::Column(column) => Some(column),
        Indentation::Quoted => None,
    }
}

/// What an editor knows of `line` when it last asks: nothing after Enter, or else the token
/// that makes it ask again.
fn trigger(line: &str) -> &str {
    let triggers = [";", "->", "*->", "|", ")", "]", "}"];
    triggers.into_iter().find(|token| line.trim_start().starts_with(token)).unwrap_or("")
}

/// The column in which `line` ends up when it is typed below `above`, if plfmt names one.
fn typed_column(above: &str, line: &str, options: &Options) -> Option<usize> {
    indentation_at(&format!("{above}{}", trigger(line)), above.len(), options).and_then(as_column)
}

const PROGRAM: &str = "
:- module(rail, [fare/3, stops//1]).
:- op(700, xfx, via).
:- dynamic delay/2, platform/2.
fare(Age, Route, Fare) :- Route = (a via b), (Age < 12, child -> (weekend -> Fare = 0 ;
    Fare = 1) ; \\+ railcard, peak *-> Fare = 9 ; (cheap, Fare = 2 ; Fare = 3)),
    findall(Train-Minutes, (calls_at(Train, Station, Planned),
        arrived(Train, Station, Actual), Minutes is Actual - Planned), Trains),
    Fields = [passenger(Name),
        route('London Euston to Glasgow Central') | Trains],
    show(
        Fields).
stops(S) --> [S], {known(S), open(S)}.
";

#[test]
fn every_line_is_typed_in_its_final_column_in_each_style() {
    use IfThenElse::{Indented, Inline, Leading, Spread, Trailing};
    for if_then_else in [Leading, Trailing, Indented, Spread, Inline] {
        for indent_width in [2, 4, 8] {
            let mut options = Options::default();
            (options.if_then_else, options.indent_width) = (if_then_else, indent_width);
            let formatted = plfmt::format(PROGRAM, &options);
            assert_eq!(formatted.errors, []);
            let mut typed = String::new();
            for line in formatted.text.lines() {
                let column = typed_column(&typed, line, &options).unwrap();
                typed += &format!("{}{}\n", " ".repeat(column), line.trim_start());
            }
            assert_eq!(typed, formatted.text, "{if_then_else:?}, {indent_width}");
        }
    }
}

#[test]
fn the_column_is_the_final_one_though_the_lines_above_are_untidy() {
    assert_eq!(column("a:-\n¶"), Some(4));
    assert_eq!(column("a:-\nb,(c,\n¶"), Some(8));
    assert_eq!(column("a :-\r\n\tb(1,\r\n¶"), Some(6));
    assert_eq!(column("\u{feff}a :-\r    b,\r¶"), Some(4));
    assert_eq!(column("a :-\n    b. % done\n¶    "), Some(0));
    assert_eq!(column("a :-\n    X = 0'(, % (\n\n¶"), Some(4));
    assert_eq!(column("a :-\n    b\n¶;"), Some(4));
}

#[test]
fn the_spacing_above_shows_how_a_bracket_will_end() {
    assert_eq!(column("a :-\n    (   b,\n¶"), Some(8));
    assert_eq!(column("a :-\n    ( b,\n¶"), Some(6));
    assert_eq!(column("a :-\n    C = ( h :-\n¶"), Some(14));
    assert_eq!(column("a :-\n    L = [ f(1,\n¶"), Some(12));
    assert_eq!(column("a :-\n    L = [f(1,\n¶"), Some(11));
}

#[test]
fn what_follows_the_line_does_not_count() {
    assert_eq!(column("a :-\n¶\nb :-\n    c.\n"), Some(4));
    // The editor has closed the bracket.
    assert_eq!(column("a :-\n    (   b,\n¶)"), Some(8));
    assert_eq!(column("a :-\n    (   b\n¶;)"), Some(4));
}

#[test]
fn a_mistake_in_an_earlier_clause_does_not_count() {
    assert_eq!(column("a :- b(.\nc :-\n¶"), Some(4));
    assert_eq!(column("a :-\n    b\nc :-\n    d(1,\n¶"), Some(6));
}

#[test]
fn there_is_no_column_in_text_that_plfmt_leaves_alone() {
    for text in [
        "/* a :-\n¶*/",
        "a :-\n    /* b,\n¶",
        "a :-\n    b(\"one \\c\n¶",
        "% plfmt: off\na.\nb :-\n¶",
        "% plfmt: off\n  a.\n¶",
        "% plfmt: skip\nb :-\n¶",
        "a :-\n    b(X Y),\n¶",
        "a.\n)\n¶",
    ] {
        assert_eq!(indentation(text), None, "{text}");
    }
    assert_eq!(column("% plfmt: off\na.\n% plfmt: on\nb :-\n¶"), Some(4));
}

#[test]
fn a_line_that_goes_on_with_quoted_text_is_known() {
    for text in [
        "a :-\n    b('one,\n¶two').",
        "a :-\n    b(\"one.\ntwo.\n¶",
        "a :-\r\n    b(`one\r\n¶",
        "a :-\n    b('one \\\n¶",
        "a :-\n    b('C:\\\\c\n¶",
        "a :-\n    b({|html||\n¶",
        "% plfmt: off\na :-\n    b('one\n¶",
        "a :-\n    b(X Y, 'one\n¶",
    ] {
        assert_eq!(indentation(text), Some(Indentation::Quoted), "{text}");
    }
}

#[test]
fn any_offset_gets_an_answer() {
    let text = "é :- f([a|\n\"b\"], {(\n;\n]\n'é\n";
    let columns = (0..text.len() + 2).map(|at| indentation_at(text, at, &Options::default()));
    assert!(columns.flatten().filter_map(as_column).all(|column| column < 80));
}

/// The figure in `docs/editors.md`. It prints that, and each miss.
#[test]
#[ignore = "needs swipl"]
fn swi_prologs_library_is_typed_in_its_final_columns() {
    // An unoptimised build would take minutes over every line.
    let stride = if cfg!(debug_assertions) { 20 } else { 1 };
    let (sandbox, options) = (Sandbox::with(&[]), Options::default());
    let (mut seen, mut lines, mut hits) = (0, 0, 0);
    let names = swi_library::copy_to(&sandbox.path("swi"));
    for name in names.iter().filter(|name| name.starts_with("library")) {
        let source = std::fs::read(sandbox.path("swi").join(name)).unwrap();
        let text = plfmt::format(&String::from_utf8_lossy(&source), &options).text;
        // Of the clauses above, only directives count, so the others are left out for speed.
        let mut directives = String::new();
        for (clause, starts) in lines_of_code(&text, &options) {
            for start in starts {
                seen += 1;
                if seen % stride != 0 {
                    continue;
                }
                let above = format!("{directives}{}", &clause[..start]);
                let line = clause[start..].lines().next().unwrap();
                let typed = typed_column(&above, line, &options);
                lines += 1;
                if typed == Some(line.len() - line.trim_start_matches(' ').len()) {
                    hits += 1;
                } else {
                    let previous = above.lines().next_back().unwrap_or("");
                    println!("{}: typed at {typed:?}\n{previous}\n{line}", name.display());
                }
            }
            if clause.starts_with(":-") {
                directives += &format!("{clause}\n");
            }
        }
    }
    println!("{hits} of {lines} lines start in their final column");
    assert!(lines > 5000 && hits * 100 >= lines * 95);
}
