//! `--init`: the settings that it finds, and those that it must not.

use serde_json::Value;

use crate::sandbox::{PLFMT, Sandbox, TIDY, UNTIDY, feed, native};
use crate::swi_library;

/// Has something for every style key to decide.
const SAMPLE: &str = r"
stock(bolt,item(steel,[4,6,8])).
grade(0,none):-!.
grade(N,G):-N<5,N>0->G=low;N<9->G=fair;G=high.

grade(_,unknown):-fail.
show(Item):-write(Item),nl,tab(2).
ship(Order,Route):-plan_the_route(Order,warehouse(north_gate,loading_bay_seven),carrier(overnight_express,refrigerated),insurance(full_cover,named_driver),customs(cleared_in_advance),Route).
days([monday,tuesday,wednesday,thursday,friday,saturday,sunday,january,february,march,april,may,june,july,august,september,october,november,december,spring,summer,autumn,winter]).
";

/// Runs `--init`, and gives the file without its comments.
fn init(sandbox: &Sandbox, flags: &str) -> String {
    let run = sandbox.run(&format!("--init {flags}"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    let written = sandbox.read("formatter.toml");
    let settings = written.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    settings.collect::<Vec<_>>().join("\n")
}

/// A flag for each value that `--init` may choose, but only some of the margins.
fn styles() -> Vec<String> {
    let schema: Value = serde_json::from_str(&Sandbox::with(&[]).run("--schema").stdout).unwrap();
    let mut styles = Vec::new();
    for (key, facts) in schema["properties"].as_object().unwrap() {
        let values: Vec<String> = match (key.as_str(), facts["enum"].as_array()) {
            ("dialect" | "line_breaks", _) => continue,
            ("line_width", _) => [40, 60, 72, 80, 100, 120, 132].map(|n| n.to_string()).into(),
            ("indent_width", _) => (2..=8).map(|n| n.to_string()).collect(),
            (_, Some(names)) => names.iter().map(|name| name.as_str().unwrap().into()).collect(),
            (_, None) => continue,
        };
        styles.extend(values.iter().map(|value| format!("--{}={value}", key.replace('_', "-"))));
    }
    styles
}

fn assert_found_again(sandbox: &Sandbox, style: &str) {
    sandbox.run(&format!("{style} ."));
    let settings = init(sandbox, "");
    assert_eq!(sandbox.run("--check").stdout, "", "{style} gave {settings}");
}

const MIXED_STYLES: [&str; 2] = [
    "--line-width=100 --indent-width=2 --if-then-else=spread --long-terms=block --comma-spacing=goals",
    "--line-width=60 --indent-width=8 --if-then-else=indented --blank-lines=keep --output-goals=keep",
];

#[test]
fn every_style_is_found_again() {
    let styles = styles();
    assert!(styles.len() > 20);
    for style in styles.iter().map(String::as_str).chain(MIXED_STYLES) {
        assert_found_again(&Sandbox::with(&[("a.pl", &SAMPLE.repeat(5))]), style);
    }
}

#[test]
#[ignore = "needs SWI-Prolog"]
fn the_style_of_a_real_library_is_found_again() {
    for style in MIXED_STYLES {
        let sandbox = Sandbox::with(&[]);
        let names = swi_library::copy_to(sandbox.root());
        for (_, name) in names.iter().enumerate().filter(|(place, _)| place % 16 != 0) {
            std::fs::remove_file(sandbox.root().join(name)).unwrap();
        }
        assert_found_again(&sandbox, style);
    }
}

#[test]
fn only_a_clear_gain_is_written_with_its_evidence() {
    let narrow = "a :-\n  b.\n";
    let project = |narrow_clauses: usize| {
        Sandbox::with(&[("a.pl", &narrow.repeat(narrow_clauses)), ("b.pl", &TIDY.repeat(10))])
    };
    assert_eq!(init(&project(12), ""), "");

    let sandbox = project(30);
    let report = sandbox.run("--init").stdout;
    let entry = "# The default, 4, would change about 20 more lines.\nindent_width = 2\n";
    assert!(sandbox.read("formatter.toml").ends_with(entry) && report.contains(entry), "{report}");
    assert!(report.contains("1 of 2 files would change, in 10 of 80 lines."), "{report}");
    assert!(report.contains("plfmt --since"));
    assert_eq!(sandbox.read("b.pl"), TIDY.repeat(10));
}

#[test]
fn the_margin_comes_from_a_flag_or_editorconfig_or_the_lines() {
    let project = |long_lines: usize| {
        let long = format!("t({}z).\n", "abcdefg,".repeat(11));
        let comment = format!("% {}\n", "word ".repeat(22));
        let text = UNTIDY.repeat(100) + &long.repeat(long_lines) + &comment.repeat(20);
        Sandbox::with(&[("src/a.pl", &text)])
    };
    assert_eq!(init(&project(1), ""), "");
    assert_eq!(init(&project(10), ""), "line_width = 100");
    assert_eq!(
        init(&project(10), "--line-width 90 --dialect gnu"),
        "line_width = 90\ndialect = \"gnu\""
    );
    let sandbox = project(10);
    sandbox
        .write(".editorconfig", "[*]\nmax_line_length = 72\n[*.{pl,plt}]\nmax_line_length = 110\n");
    assert_eq!(init(&sandbox, ""), "line_width = 110");
}

#[test]
fn operators_that_are_used_without_an_import_become_known() {
    let sandbox = Sandbox::with(&[
        ("ops.pl", ":- op(700, xfx, [feeds, idle, \\~~>]).\n:- op(200, xfy, -).\n"),
        ("own.pl", ":- op(700, xfx, owns).\nt(a owns b).\n"),
        ("use.pl", "t(cat feeds kitten).\nt(a\\~~>b).\nt(a unheard_of b).\nbad(1 - ].\n"),
    ]);
    let expected = r#"operators = ["op(700, xfx, '\\\\~~>')", "op(700, xfx, 'feeds')"]"#;
    assert_eq!(init(&sandbox, ""), expected);
    let notes = sandbox.run("--check --verbose").stderr;
    assert!(notes.matches("guessed").count() == 1 && notes.contains("unheard_of"), "{notes}");
}

#[test]
fn of_two_priorities_the_one_that_suits_is_taken_or_both_are_named() {
    let project = |used| {
        let [a, b] = [":- op(700, xfx, to).\n", ":- op(200, xfx, to).\n"];
        Sandbox::with(&[("a.pl", a), ("b.pl", b), ("use.pl", used)])
    };
    assert_eq!(init(&project("t(a to b).\n"), ""), r#"operators = ["op(700, xfx, 'to')"]"#);
    assert_eq!(init(&project("t(a = b to c).\n"), ""), r#"operators = ["op(200, xfx, 'to')"]"#);
    assert!(!project("t(a = b to c).\n").run("--init").stdout.contains("Left out"));

    let said = project("t(a to b to c).\n").run("--init").stdout;
    let named = "file:\n  op(700, xfx, 'to') in a.pl, but op(200, xfx, 'to') in b.pl\n";
    assert!(said.contains("with no setting") && said.contains(named), "{said}");
}

#[test]
fn no_operator_is_added_that_would_change_formatted_code() {
    let sandbox = Sandbox::with(&[
        ("ops.pl", ":- op(700, xfx, [feeds, ~~>]).\n"),
        ("use.pl", &"t(cat feeds kitten).\nt(a~~>b).\n".repeat(150)),
    ]);
    assert_eq!(init(&sandbox, ""), r#"operators = ["op(700, xfx, 'feeds')"]"#);
    assert_eq!(sandbox.run("--check").status, 0);
}

#[test]
fn only_extensions_that_hold_prolog_are_added() {
    let sandbox = Sandbox::with(&[
        ("a.ecl", TIDY),
        ("b.yap", UNTIDY),
        ("main.P", "main.o: main.c main.h\n"),
        ("own/formatter.toml", "extensions = ['chr']"),
        ("own/c.chr", TIDY),
    ]);
    assert_eq!(init(&sandbox, ""), r#"extensions = ["pl", "plt", "pro", "prolog", "ecl", "yap"]"#);
}

#[test]
fn settings_are_never_overwritten() {
    let sandbox = Sandbox::with(&[("formatter.toml", "indent_width = 3"), ("sub/a.pl", TIDY)]);
    let run = sandbox.run("--init");
    assert!(run.status == 2 && run.stderr.contains("exists already"), "{}", run.stderr);
    let below = feed(sandbox.command(PLFMT).current_dir(sandbox.path("sub")).arg("--init"), b"");
    assert!(below.stdout.contains("takes the place of"), "{}", below.stdout);
    assert_eq!(sandbox.read("formatter.toml"), "indent_width = 3");
}

#[test]
fn editorconfig_is_read_as_editors_read_it() {
    let wide = "[*]\nmax_line_length = 110\n";
    for (above, here, expected) in [
        ("", "\u{feff}[*]\r\nmax_line_length = 90\r\n", "line_width = 90"),
        ("", "[*]\ncharset =\njunk\nmax_line_length = 90\n", "line_width = 90"),
        ("[app/src/*.pl]\nmax_line_length = 90\n", "", "line_width = 90"),
        ("[src/*.pl]\nmax_line_length = 90\n", "", ""),
        (wide, "[src/*.pl]\nmax_line_length = 90\n", "line_width = 90"),
        (wide, "[*]\nindent_style = space\n", "line_width = 110"),
        (wide, "[*.pl]\nmax_line_length =\n", ""),
        (wide, "\u{feff}root = true\n", ""),
    ] {
        let sandbox = Sandbox::with(&[
            (".editorconfig", above),
            ("app/.editorconfig", here),
            ("app/src/a.pl", TIDY),
        ]);
        let run = feed(sandbox.command(PLFMT).current_dir(sandbox.path("app")).arg("--init"), b"");
        let width = run.stdout.lines().find(|line| line.starts_with("line_width"));
        assert_eq!((run.status, width.unwrap_or("")), (0, expected), "{above}{here}");
    }
}

#[test]
fn a_setting_of_editorconfig_that_is_passed_over_is_named() {
    for (settings, expected) in [
        ("indent_style = Tab", Some("indent_style = tab, since plfmt indents with spaces.")),
        ("indent_size = 2", Some("indent_size = 2, since indent_width is 4.")),
        ("max_line_length = 5", Some("max_line_length = 5, since line_width is 80.")),
        ("indent_style = space\nindent_size = 4\nmax_line_length = 90", None),
        ("[Makefile]\nindent_style = tab", None),
    ] {
        let editorconfig = format!("root = true\n[*]\n{settings}\n");
        let sandbox = Sandbox::with(&[(".editorconfig", &editorconfig), ("a.pl", TIDY)]);
        let run = feed(sandbox.command(PLFMT).arg("--init"), b"");
        let said = run.stdout.split("Passed over in .editorconfig: ").nth(1);
        assert_eq!(said.and_then(|said| said.lines().next()), expected, "{settings}");
    }
}

#[test]
fn generated_files_are_excluded_and_have_no_say() {
    let sandbox = Sandbox::with(&[]);
    let body = "a :-\n  b.\n".repeat(30);
    for (name, heading) in [
        ("a.pl", "% @generated"),
        ("gen/[b] {1}.pl", ":- module(b, []).\n/*\n * Tables. DO NOT EDIT!\n */"),
        ("gen/c.pl", "%% This file was automatically generated by mktables."),
        ("gen/d.pl", "/* Auto-generated */"),
    ] {
        sandbox.write(name, format!("{heading}\n{body}"));
    }
    let by_people = [
        ("gen/a.pl", "% Parses the text generated by the server."),
        ("gen/b 1.pl", "% Do not edit the facts below."),
        ("maker.pl", "/* Writes tables. */\nheading('% @generated')."),
    ];
    by_people
        .iter()
        .for_each(|(name, heading)| sandbox.write(name, format!("{heading}\n{UNTIDY}")));
    let expected = r#"exclude = ["/a.pl", "/gen/[[]b] [{]1[}].pl", "/gen/c.pl", "/gen/d.pl"]"#;
    assert_eq!(init(&sandbox, ""), expected);
    assert_eq!(sandbox.run("--check").stdout, native("gen/a.pl\ngen/b 1.pl\nmaker.pl\n"));
}

#[test]
fn one_harmful_operator_among_many_is_left_out_alone() {
    let names = (0..2000).map(|n| format!("link{n}"));
    let declared: String =
        names.clone().map(|name| format!(":- op(700, xfx, {name}).\n")).collect();
    let used: String = names.map(|name| format!("t(a {name} b).\n")).collect();
    let sandbox = Sandbox::with(&[
        ("ops.pl", &(declared + ":- op(700, xfx, ~~>).\n")),
        ("use.pl", &(used + "t(a~~>b).\n")),
    ]);
    let settings = init(&sandbox, "");
    assert_eq!((settings.matches("link").count(), settings.contains("~~>")), (2000, false));
}

#[test]
fn operators_that_come_through_a_chain_of_imports_need_no_setting() {
    let last = ":- use_module(library(clpb)).\n:- op(700, xfx, [~>, <\\>]).\n";
    let sandbox = Sandbox::with(&[("f200.pl", last)]);
    for link in 0..200 {
        let import = format!(":- ensure_loaded(f{}).\n", link + 1);
        sandbox.write(&format!("f{link}.pl"), import + "t(a~>b, c<\\>d, e#f).\n");
    }
    let run = sandbox.run("--init");
    assert!(run.stdout.contains("200 of 201 files would change"), "{}", run.stdout);
    assert!(!sandbox.read("formatter.toml").contains("operators"));
}
