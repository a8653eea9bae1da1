//! The recipes of `docs/editors.md`, exactly as printed, in the real editors.

use std::process::Command;

use crate::markdown::blocks;
use crate::sandbox::{Sandbox, feed};

/// The first line has nothing that tells Prolog from Perl.
const BEFORE: &str = "tea('🍵',hot).\nbad(.\nbrew:-boil,pour.\n";
const AFTER: &str = "tea('🍵', hot).\nbad(.\nbrew :-\n  boil,\n  pour.\n";

/// Nobody saves or types as soon as a script does, before the server has started.
const WAIT_FOR_SERVER: &str =
    "+lua vim.wait(30000, function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)";

fn recipe(section: &str) -> String {
    blocks("docs/editors.md").into_iter().find(|block| block.section == section).unwrap().code
}

fn new_neovim() -> String {
    std::env::var("PLFMT_NEW_NVIM").unwrap_or_else(|_| "nvim".to_owned())
}

/// The editor at home in the sandbox, with `name` for the `$FILE` in `arguments`.
fn editor(sandbox: &Sandbox, program: &str, arguments: &[&str], name: &str) -> Command {
    let mut command = sandbox.command("timeout");
    command
        .env("HOME", sandbox.root())
        .env("LC_ALL", "C.UTF-8")
        .args(["60", program])
        .args(arguments.iter().map(|argument| argument.replace("$FILE", name)));
    command
}

/// `arguments` have the editor open the file that `$FILE` names, and save it.
fn assert_formats_on_save(section: &str, recipe_file: &str, program: &str, arguments: &[&str]) {
    let sandbox = Sandbox::with(&[
        (recipe_file, &recipe(section)),
        ("src/formatter.toml", "indent_width = 2\nexclude = ['vendor/']"),
    ]);
    for (name, expected) in [
        ("src/a b.pl", AFTER),
        ("src/a.plt", AFTER),
        ("src/a.pro", AFTER),
        ("src/a.prolog", AFTER),
        ("src/vendor/a.pl", BEFORE),
    ] {
        sandbox.write(name, BEFORE);
        let run = feed(&mut editor(&sandbox, program, arguments, name), b"");
        let said = format!("{name}: {}{}", run.stdout, run.stderr);
        assert_eq!((run.status, sandbox.read(name).as_str()), (0, expected), "{said}");
    }
}

#[test]
#[ignore = "needs nvim 0.11, or its path in PLFMT_NEW_NVIM"]
fn neovim() {
    assert_formats_on_save(
        "Neovim",
        "init.lua",
        &new_neovim(),
        &["--headless", "-u", "init.lua", "$FILE", WAIT_FOR_SERVER, "+write", "+quit"],
    );
}

#[test]
#[ignore = "needs nvim 0.11, or its path in PLFMT_NEW_NVIM"]
fn neovim_indents_as_you_type() {
    let wanted = crate::tidy(
        "fare(A, F) :- A < 12 -> (sunday, dry -> F = [0,\n1] ; F = 1) ; F = 3. free(0). \
         sign :- a, b('one\ntwo').",
    );
    let keys: Vec<_> = wanted.lines().map(str::trim_start).collect();
    let sandbox = Sandbox::with(&[
        ("init.lua", &(recipe("Neovim") + &recipe("Indentation in Neovim"))),
        ("keys", &format!("i{}\x1b", keys.join("\r"))),
    ]);
    let mut command = sandbox.command("timeout");
    command
        .env("HOME", sandbox.root())
        .args(["60", &new_neovim(), "--headless", "-u", "init.lua", "a.pl", WAIT_FOR_SERVER])
        // Without `noautocmd`, saving would format.
        .args(["+call feedkeys(readfile('keys', 'b')[0], 'tx')", "+noautocmd write", "+quit"]);
    let run = feed(&mut command, b"");
    assert_eq!((run.status, sandbox.read("a.pl")), (0, wanted), "{}", run.stderr);
}

#[test]
#[ignore = "needs nvim"]
fn older_neovim() {
    assert_formats_on_save(
        "Before Neovim 0.11",
        "init.lua",
        "nvim",
        &["--headless", "-u", "init.lua", "$FILE", "+write", "+quit"],
    );
}

#[test]
#[ignore = "needs vim"]
fn vim() {
    assert_formats_on_save(
        "Vim",
        "vimrc",
        "vim",
        &["-N", "-es", "-u", "vimrc", "$FILE", "+write", "+quit"],
    );
}

#[test]
#[ignore = "needs vim"]
fn vim_needs_no_shell() {
    for shell in ["+set shell=/nonexistent", "+set shell=echo", "+set shell=false"] {
        let arguments = ["-N", "-es", "-u", "vimrc", "$FILE", shell, "+write", "+quit"];
        assert_formats_on_save("Vim", "vimrc", "vim", &arguments);
    }
}

/// The recipe refuses a result that has lost text, and must not take these for such.
#[test]
#[ignore = "needs vim"]
fn vim_takes_a_result_with_other_parentheses_or_fewer_lines() {
    let sandbox = Sandbox::with(&[("vimrc", &recipe("Vim"))]);
    for text in ["a :- b -> c ; d.\n", "a :- b % why\n  , c.\n", "a.\n\n\n\n\nb.\n\n\n", ""] {
        sandbox.write("a.pl", text);
        let arguments = ["-N", "-es", "-u", "vimrc", "$FILE", "+write", "+quit"];
        let run = feed(&mut editor(&sandbox, "vim", &arguments, "a.pl"), b"");
        assert_eq!((run.status, sandbox.read("a.pl")), (0, sandbox.pipe("-", text).stdout));
    }
}

#[test]
#[ignore = "needs emacs and eglot"]
fn emacs() {
    // In batch mode there is no command loop to run the hook that starts Eglot.
    let session = r#"(progn (find-file "$FILE") (run-hooks 'post-command-hook) (set-buffer-modified-p t) (save-buffer))"#;
    assert_formats_on_save(
        "Emacs",
        "init.el",
        "emacs",
        &["--batch", "-f", "package-initialize", "-l", "init.el", "--eval", session],
    );
}

#[cfg(unix)]
mod when_plfmt_fails {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    const EDIT: &str = "+call append(0, 'new.')";
    const NEOVIM: [&str; 7] = ["--headless", "-u", "init.lua", "$FILE", EDIT, "+write", "+quit!"];

    /// `arguments` have the editor open `$FILE`, put the line `new.` first, and save it.
    fn assert_saves(section: &str, recipe_file: &str, program: &str, arguments: &[&str]) {
        for script in [
            None,
            Some("exit 0"),
            Some("echo 'The system cannot find the path specified.'; exit 1"),
            Some("echo 'Syntax error' >&2; exit 2"),
            Some("echo Welcome; exit 0"),
            Some("echo new.; exit 2"),
            Some("echo new.; kill -KILL $$"),
        ] {
            let sandbox = Sandbox::with(&[(recipe_file, &recipe(section)), ("a.pl", BEFORE)]);
            if let Some(script) = script {
                sandbox.write("bin/plfmt", format!("#!/bin/sh\n{script}\n"));
                let executable = std::fs::Permissions::from_mode(0o755);
                std::fs::set_permissions(sandbox.path("bin/plfmt"), executable).unwrap();
            }
            let path = std::env::var_os("PATH").unwrap();
            let others =
                std::env::split_paths(&path).filter(|folder| !folder.join("plfmt").exists());
            let path = std::env::join_paths(others.chain([sandbox.path("bin")])).unwrap();
            let run = feed(editor(&sandbox, program, arguments, "a.pl").env("PATH", path), b"");
            let said = format!("{script:?}: {}{}", run.stdout, run.stderr);
            assert_eq!(sandbox.read("a.pl"), format!("new.\n{BEFORE}"), "{said}");
        }
    }

    #[test]
    #[ignore = "needs nvim 0.11, or its path in PLFMT_NEW_NVIM"]
    fn neovim_saves_the_text() {
        assert_saves("Neovim", "init.lua", &new_neovim(), &NEOVIM);
    }

    #[test]
    #[ignore = "needs nvim"]
    fn older_neovim_saves_the_text() {
        assert_saves("Before Neovim 0.11", "init.lua", "nvim", &NEOVIM);
    }

    #[test]
    #[ignore = "needs vim"]
    fn vim_saves_the_text() {
        let arguments = ["-N", "-es", "-u", "vimrc", "$FILE", EDIT, "+write", "+quit!"];
        assert_saves("Vim", "vimrc", "vim", &arguments);
    }

    #[test]
    #[ignore = "needs emacs and eglot"]
    fn emacs_saves_the_text() {
        // The command loop, too, goes on after an error in this hook.
        let session = r#"(progn (find-file "$FILE") (ignore-errors (run-hooks 'post-command-hook)) (insert "new.\n") (save-buffer))"#;
        let arguments = ["--batch", "-f", "package-initialize", "-l", "init.el", "--eval", session];
        assert_saves("Emacs", "init.el", "emacs", &arguments);
    }
}
