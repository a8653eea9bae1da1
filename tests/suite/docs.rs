//! Checks the docs of the linter and of the settings against the binary.

use crate::markdown::{Block, blocks, page};
use crate::sandbox::Sandbox;

/// Under each rule's heading, the first block breaks it and the second does not.
#[test]
fn lint_examples_hold() {
    let blocks: Vec<Block> =
        blocks("docs/lint.md").into_iter().filter(|block| block.section.contains('`')).collect();
    let listing =
        Sandbox::with(&[("formatter.toml", "lint.select = ['all']")]).run("--print-config").stdout;
    let select = listing.lines().find(|line| line.starts_with("select")).unwrap();
    let rules: Vec<&str> = select.split('"').skip(1).step_by(2).collect();
    assert_eq!(rules.len(), 18);
    for rule in rules {
        let examples: Vec<&Block> =
            blocks.iter().filter(|block| block.section == format!("`{rule}`")).collect();
        assert_eq!(examples.len(), 2, "{rule}");
        for (block, fires) in examples.into_iter().zip([true, false]) {
            let settings = format!("{}\nlint.select = ['{rule}']", block.info[1..].join("\n"));
            let run = Sandbox::with(&[("formatter.toml", &settings)]).pipe("--lint -", &block.code);
            assert_eq!(
                (run.status, run.stdout.contains(&format!(": {rule}: "))),
                (i32::from(fires), fires),
                "{}{}{}",
                block.code,
                run.stdout,
                run.stderr
            );
        }
    }
}

#[test]
fn the_projects_own_settings_are_the_defaults() {
    let sandbox = Sandbox::with(&[("formatter.toml", "")]);
    assert_eq!(sandbox.run("--print-config").stdout, page("formatter.toml"));
}

#[test]
fn every_key_and_flag_is_in_the_reference() {
    let reference = page("docs/configuration.md");
    let help = Sandbox::with(&[]).run("--help").stdout;
    let settings = page("formatter.toml");
    let flags = help.split([' ', ',', ']', '\n']).filter(|word| word.starts_with("--"));
    let keys = settings
        .lines()
        .filter_map(|line| Some(line.trim_start_matches("# ").split_once(" = ")?.0));
    for name in flags.chain(keys) {
        assert!(
            ["`", "`plfmt "].iter().any(|lead| reference.contains(&format!("{lead}{name}"))),
            "{name}"
        );
    }
}
