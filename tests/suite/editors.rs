//! The recipes of `docs/editors.md`, exactly as printed, in the real editors.

use crate::markdown::blocks;
use crate::sandbox::{Sandbox, feed};

/// The first line has nothing that tells Prolog from Perl.
const BEFORE: &str = "tea('🍵',hot).\nbad(.\nbrew:-boil,pour.\n";
const AFTER: &str = "tea('🍵', hot).\nbad(.\nbrew :-\n  boil,\n  pour.\n";

fn assert_formats_on_save(editor: &str, recipe_file: &str, program: &str, arguments: &[&str]) {
    let recipe =
        blocks("docs/editors.md").into_iter().find(|block| block.section == editor).unwrap().code;
    let sandbox = Sandbox::with(&[
        (recipe_file, &recipe),
        ("src/formatter.toml", "indent_width = 2"),
        ("src/a b.pl", BEFORE),
    ]);
    let mut command = sandbox.command("timeout");
    command
        .env("HOME", sandbox.root())
        .env("LC_ALL", "C.UTF-8")
        .args(["60", program])
        .args(arguments);
    let run = feed(&mut command, b"");
    assert_eq!(sandbox.read("src/a b.pl"), AFTER, "{}{}", run.stdout, run.stderr);
}

#[test]
#[ignore = "needs nvim"]
fn neovim() {
    assert_formats_on_save(
        "Neovim",
        "init.lua",
        "nvim",
        &["--headless", "-u", "init.lua", "src/a b.pl", "+write", "+quit"],
    );
}

#[test]
#[ignore = "needs vim"]
fn vim() {
    assert_formats_on_save(
        "Vim",
        "vimrc",
        "vim",
        &["-N", "-es", "-u", "vimrc", "src/a b.pl", "+write", "+quit"],
    );
}

#[test]
#[ignore = "needs emacs and eglot"]
fn emacs() {
    // In batch mode there is no command loop to run the hook that starts Eglot.
    let session = r#"(progn (find-file "src/a b.pl") (run-hooks 'post-command-hook) (set-buffer-modified-p t) (save-buffer))"#;
    assert_formats_on_save(
        "Emacs",
        "init.el",
        "emacs",
        &["--batch", "-f", "package-initialize", "-l", "init.el", "--eval", session],
    );
}
