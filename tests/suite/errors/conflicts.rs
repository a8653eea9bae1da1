//! Files in the middle of a merge.

use plfmt::Options;

use crate::sandbox::{Sandbox, feed};

const MESSAGE: &str = "unresolved merge conflict; the whole file is left as written";
const IN_BODY: &str = "a( 1 ).\nb:-\n<<<<<<< ours\nc,\n=======\nd,\n>>>>>>> theirs\ne.\n";

#[test]
fn a_marker_is_the_only_error_and_no_byte_changes() {
    for (source, line) in [
        (IN_BODY, 3),
        ("<<<<<<< it's\na( 1 ).\n||||||| base\na( 2 ).\n=======\n>>>>>>> b\nbad(].\n", 1),
        ("a( 1 ).\n<<<<<<<<<<<< a\nb.\n============\nc.\n>>>>>>>>>>>> b\n", 2),
        ("a( 1 ).\n<<<<<<< ours\nb.\n", 2),
        ("a( 1 ).\n||||||| base\nb.\n", 2),
        ("a( [b,\n=======\nc] ).\n", 2),
        ("a( 1 ).\n>>>>>>> theirs", 2),
        ("a :- b(.\n  c.\n  d,\n=======\ne.\n", 4),
        ("a( 1 ).\n% plfmt: off\n=======\nb.\n", 3),
        ("a( 1 ).\n/*\n<<<<<<< ours\nOne.\n=======\nTwo.\n>>>>>>> theirs\n*/\n", 3),
    ] {
        for (mark, line_end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
            let source = mark.to_owned() + &source.replace('\n', line_end);
            let result = plfmt::format(&source, &Options::default());
            let errors: Vec<_> = result.errors.iter().map(ToString::to_string).collect();
            assert_eq!(errors, [format!("{line}:1: {MESSAGE}")], "{source}");
            assert!(source[result.errors[0].span.clone()].bytes().all(|b| b"<|=>".contains(&b)));
            assert_eq!((result.text, result.warnings), (source, vec![]));
        }
    }
}

#[test]
fn rules_in_comments_and_quoted_text_are_legal() {
    for rest in [
        "/*\nTitle\n=======\n*/\n",
        "/*\n<<<<<<<\n=======\n>>>>>>>\n*/\n",
        "% <<<<<<< ours\n% =======\n% >>>>>>> theirs\n",
        "a(\"Title\n=======\n\").\n",
        "a(=======).\n",
        "end_of_file.\nNotes\n=======\n",
    ] {
        let result = plfmt::format(&format!("a( 1 ).\n\n{rest}"), &Options::default());
        assert!(result.errors.is_empty() && result.text.starts_with("a(1)."), "{result:?}");
    }
}

fn assert_refused(sandbox: &Sandbox, arguments: &str) {
    let before = sandbox.read("a.pl");
    let run = sandbox.run(arguments);
    let output = run.stdout + &run.stderr;
    assert_eq!((run.status, output.matches("a.pl:").count()), (2, 1), "{arguments}: {output}");
    assert!(output.contains(&format!("error: {MESSAGE}")), "{arguments}: {output}");
    assert_eq!(sandbox.read("a.pl"), before);
}

#[test]
fn every_mode_refuses_a_conflict() {
    let mostly_errors = IN_BODY.to_owned() + &"bad(].\n".repeat(30);
    for text in [IN_BODY, &mostly_errors] {
        let sandbox = Sandbox::with(&[("a.pl", text)]);
        for arguments in [".", "--check .", "--diff a.pl", "--lint a.pl", "--lines 1:1 a.pl"] {
            assert_refused(&sandbox, arguments);
        }
        let run = sandbox.pipe("-", text);
        assert_eq!((run.status, &*run.stdout), (2, text));
    }
}

#[test]
fn the_conflicts_of_a_merge_with_git_are_refused() {
    for (style, size) in [("merge", 7), ("diff3", 7), ("zdiff3", 32)] {
        for template in ["a( 1 ).\nb:-\n  WORD,\n  c.\n", "a( 1 ).\n/*\nWORD\n*/\n"] {
            let attributes = format!("*.pl conflict-marker-size={size}\n");
            let sandbox = Sandbox::with(&[(".gitattributes", &attributes)]);
            let git = |arguments: &str| {
                let mut git = sandbox.command("git");
                git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
                feed(git.args(arguments.split(' ')), b"").status
            };
            for (step, word) in [
                ("init --initial-branch main", "base"),
                ("switch --create topic", "theirs"),
                ("switch main", "ours"),
            ] {
                assert_eq!(git(step), 0);
                sandbox.write("a.pl", template.replace("WORD", word));
                assert_eq!((git("add --all"), git("commit --no-gpg-sign --message work")), (0, 0));
            }
            assert_eq!(git(&format!("-c merge.conflictStyle={style} merge topic")), 1);
            for arguments in [".", "--since HEAD .", "--since topic ."] {
                assert_refused(&sandbox, arguments);
            }
        }
    }
}
