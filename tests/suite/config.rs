//! `formatter.toml` and the flags that override it.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, TIDY, UNTIDY, native};
use crate::session::serve;

fn indented(width: usize) -> String {
    format!("a :-\n{}b.\n", " ".repeat(width))
}

#[test]
fn the_nearest_file_applies_then_config_then_a_flag() {
    let sandbox = Sandbox::with(&[
        ("formatter.toml", "indent_width = 2"),
        ("sub/formatter.toml", "\u{feff}# a comment\r\nindent_width = 3\r\n"),
        ("empty/formatter.toml", ""),
        ("other.toml", "indent_width = 5"),
        ("a.pl", UNTIDY),
        ("sub/deep/a.pl", UNTIDY),
        ("empty/a.pl", UNTIDY),
    ]);
    sandbox.run(".");
    assert_eq!(
        ["a.pl", "sub/deep/a.pl", "empty/a.pl"].map(|name| sandbox.read(name)),
        [2, 3, 4].map(indented)
    );
    for (arguments, width) in [
        ("-", 2),
        ("--stdin-filename sub/new/x.pl", 3),
        ("--stdin-filename sub/../x.pl", 2),
        ("--config other.toml --stdin-filename sub/x.pl", 5),
        ("--config other.toml --indent-width 6", 6),
    ] {
        assert_eq!(sandbox.pipe(arguments, UNTIDY).stdout, indented(width), "{arguments}");
    }
}

#[test]
fn exclude_and_extensions_shape_a_walk_but_not_a_named_file() {
    let sandbox = Sandbox::with(&[
        ("p/formatter.toml", "exclude = ['/vendor', '*_gen.ecl']\nextensions = ['.ecl']"),
        ("p/vendor/formatter.toml", ""),
    ]);
    ["p/a.ecl", "p/b.pl", "p/x/c_gen.ecl", "p/vendor/d.ecl", "p/x/vendor/e.ecl"]
        .iter()
        .for_each(|name| sandbox.write(name, UNTIDY));
    assert_eq!(sandbox.run("--check").stdout, native("p/a.ecl\np/x/vendor/e.ecl\n"));
    assert_eq!(sandbox.run("--check p/vendor/d.ecl p/b.pl").stdout, "p/vendor/d.ecl\np/b.pl\n");
    assert_eq!(
        sandbox.run("--check --force-exclude p/vendor/d.ecl p/x/c_gen.ecl p/a.ecl").stdout,
        "p/a.ecl\n"
    );
    assert_eq!(
        sandbox.pipe("--force-exclude --stdin-filename p/vendor/d.ecl", UNTIDY).stdout,
        UNTIDY
    );
    assert_eq!(sandbox.pipe("--stdin-filename p/vendor/d.ecl", UNTIDY).stdout, TIDY);
}

#[test]
fn a_backslash_in_exclude_is_a_separator_or_an_escape() {
    for (pattern, excluded) in [
        (r"lib\vendor", "lib/vendor/a.pl"),
        (r".\lib\vendor\", "lib/vendor/a.pl"),
        (r"lib\\vendor", "lib/vendor/a.pl"),
        (r"lib\*.pl", "lib/a.pl"),
        (r"\#a\[1\].pl", "lib/#a[1].pl"),
        (r"a\.pl", "a.pl"),
    ] {
        let settings = format!("exclude = ['{pattern}']");
        let sandbox =
            Sandbox::with(&[("formatter.toml", &settings), (excluded, UNTIDY), ("b.pl", UNTIDY)]);
        assert_eq!(sandbox.run("--check").stdout, "b.pl\n", "{pattern}");
        assert_eq!(sandbox.run(&format!("--check --force-exclude {excluded}")).status, 0);
    }
}

#[test]
fn a_mistake_stops_the_run_before_any_file_is_written() {
    for (settings, expected) in [
        ("\nline_widht = 80", "2:1: error: unknown key `line_widht`; did you mean `line_width`?"),
        ("line_width = 39", "1:14: error: `line_width` must be a number from 40 to 400"),
        ("line_width = \"80\"", "without quotes"),
        ("long_terms = 'blok'", "must be one of \"aligned\", \"block\"; did you mean `block`?"),
        ("exclude = 'x'", "must be a list of strings"),
        ("operators = ['op(1, 2, 3)']", "1:14: error: expected a term like `op(700, xfx, ===>)`"),
        ("[lint]\nselect = ['final_cut']", "unknown rule `final_cut`; did you mean `final-cut`?"),
        ("[lint]\nline_width = 80", "must stand above the [lint] line"),
        ("if_then_else = inline", "1:16: error: `if_then_else` must be one of \"leading\", "),
        ("if_then_else = trailing # ours", "\"inline\", in straight quotes"),
        ("dialect = “swi”", "1:11: error: `dialect` must be one of"),
        ("line_width = none", "1:14: error: `line_width` must be a number"),
        ("required_version = 0.4.0", "must be a version or a range in quotes"),
        ("required_version = >=0.4", "must be a version or a range in quotes"),
        ("exclude = [\n  'a',\n  tests,\n]", "3:3: error: `exclude` must be a list of strings in"),
        ("operators = [op(700, xfx, to)]", "1:14: error: `operators` must be a list of strings in"),
        ("[lint]\nselect = [final-cut]", "2:11: error: `select` must be a list of strings in"),
        ("if_then = inline", "1:1: error: unknown key `if_then`"),
        ("dialect = 'swi", "invalid TOML"),
        ("dialect: swi", "invalid TOML"),
        ("dialect = 'swi'\ndialect = 'gnu'", "invalid TOML"),
    ] {
        let sandbox =
            Sandbox::with(&[("a.pl", UNTIDY), ("z/formatter.toml", settings), ("z/b.pl", UNTIDY)]);
        let run = sandbox.run(".");
        assert!(
            run.stderr.starts_with(&native("z/formatter.toml:")) && run.stderr.contains(expected),
            "{}",
            run.stderr
        );
        assert_eq!((run.status, &*sandbox.read("a.pl")), (2, UNTIDY));
    }
    let filter = Sandbox::with(&[]).pipe("--config gone.toml -", UNTIDY);
    assert_eq!((filter.status, &*filter.stdout), (2, UNTIDY));
}

#[test]
fn an_unknown_code_page_is_fine_only_in_comments() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("formatter.toml", b"indent_width = 2 # caf\xe9");
    assert_eq!(sandbox.pipe("-", UNTIDY).stdout, indented(2));
    sandbox.write("formatter.toml", b"exclude = ['caf\xe9']");
    assert!(sandbox.pipe("-", UNTIDY).stderr.contains("save the file as UTF-8"));
}

/// Every key of the first release: this file must open in every later one.
#[test]
fn printed_settings_read_back_the_same() {
    let settings = r#"
line_width = 100
indent_width = 2
if_then_else = "spread"
long_terms = "block"
comma_spacing = "goals"
line_breaks = "reflow"
blank_lines = "keep"
output_goals = "keep"
dialect = "sicstus"
operators = ["op(700, xfx, '\\\\==>')"]
exclude = ["gen/"]
extensions = ["P"]
required_version = ">=0.4"
[lint]
select = ["final-cut"]
ignore = ["long-clause"]
max_clause_lines = 30
max_arguments = 6
"#;
    let printed =
        Sandbox::with(&[("sub/formatter.toml", settings)]).run("--print-config sub").stdout;
    let values: Vec<_> =
        printed.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let with_later_keys = settings.replace("dialect =", "one_line_rules = \"trivial\"\ndialect =");
    assert_eq!(values, with_later_keys.trim().lines().collect::<Vec<_>>());
}

#[test]
fn the_schema_has_the_keys_and_values_that_a_file_may_have() {
    let schema: Value = serde_json::from_str(&Sandbox::with(&[]).run("--schema").stdout).unwrap();
    let keys = &schema["properties"];
    assert_eq!(
        ["minimum", "maximum", "default"].map(|facet| &keys["line_width"][facet]),
        [40, 400, 80]
    );
    assert_eq!(keys["long_terms"]["enum"], json!(["aligned", "block"]));
    assert_eq!(keys["lint"]["properties"]["select"]["items"]["enum"][0], "all");
    for (table, prefix) in [(keys, ""), (&keys["lint"]["properties"], "lint.")] {
        let names: Vec<_> = table.as_object().unwrap().keys().collect();
        let refusal =
            Sandbox::with(&[("formatter.toml", &format!("{prefix}x = 1"))]).run("--check").stderr;
        let listed = refusal.split("The keys here are ").nth(1).unwrap().lines().next().unwrap();
        let mut known: Vec<_> = listed.split(", ").collect();
        known.sort_unstable();
        assert_eq!(names, known);
    }
}

#[test]
fn a_walk_ignores_case_along_with_git() {
    let sandbox = Sandbox::with(&[(".gitignore", "build/\n"), ("Build/a.pl", UNTIDY)]);
    crate::repository::git(&sandbox, "init");
    for (settings, status) in [
        ("[core]\n\tignorecase\n", 0),
        ("[core]\n\tignoreCase = false\n[other]\nignoreCase = true\n", 1),
        ("[Core]\r\n\tignoreCase = Yes ; macOS\r\n", 0),
    ] {
        sandbox.write(".git/config", settings);
        assert_eq!(sandbox.run("--check .").status, status, "{settings}");
    }
}

#[test]
fn another_release_than_the_required_one_formats_nothing() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    for (settings, message) in [
        ("future_key = 1\nrequired_version = '99.0.0'", "needs plfmt 99.0.0, but this is "),
        ("required_version = 0.4", "must be a version or a range in quotes"),
    ] {
        sandbox.write("formatter.toml", settings);
        let (run, filter) = (sandbox.run("."), sandbox.pipe("-", UNTIDY));
        assert!(run.status == 2 && run.stderr.contains(message), "{}", run.stderr);
        assert_eq!((&*sandbox.read("a.pl"), &*filter.stdout), (UNTIDY, UNTIDY));
        let request = (
            "textDocument/formatting",
            json!({ "options": { "tabSize": 4, "insertSpaces": true } }),
        );
        let said = json!(serve(&sandbox, "a.pl", "prolog", UNTIDY, &[request])).to_string();
        assert!(said.contains(message) && !said.contains("newText"), "{said}");
    }
    sandbox
        .write("formatter.toml", concat!("required_version = '", env!("CARGO_PKG_VERSION"), "'"));
    assert_eq!((sandbox.run(".").status, &*sandbox.read("a.pl")), (0, TIDY));
}

#[test]
fn verbose_names_the_settings_that_applied() {
    let sandbox = Sandbox::with(&[("a.pl", TIDY), ("sub/formatter.toml", ""), ("sub/b.pl", TIDY)]);
    let expected = "a.pl: unchanged\nsub/b.pl: note: settings from sub/formatter.toml\n";
    assert!(sandbox.run("--verbose .").stderr.starts_with(&native(expected)));
    assert!(!sandbox.run(".").stderr.contains("settings"));
}
