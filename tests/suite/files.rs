//! Files as people save them, and file systems as they fail.

use std::fs;

use crate::sandbox::{Sandbox, TIDY, UNTIDY};

fn filtered(input: impl AsRef<[u8]>) -> Vec<u8> {
    let run = Sandbox::with(&[]).pipe("-", input);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.bytes
}

#[test]
fn each_encoding_is_written_back() {
    let encoders: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    for encode in encoders {
        assert_eq!(filtered(encode("café('ñ'):-b. % ü\n")), encode("café('ñ') :-\n    b. % ü\n"));
        let sandbox = Sandbox::with(&[]);
        sandbox.write("a.pl", encode("café:-b.\r\n"));
        assert_eq!(sandbox.run("a.pl").status, 0);
        assert_eq!(fs::read(sandbox.path("a.pl")).unwrap(), encode("café :-\r\n    b.\r\n"));
    }
}

#[test]
fn no_byte_of_an_unknown_code_page_is_taken_for_a_blank_or_a_symbol() {
    assert_eq!(filtered(b"t([k = \xac]).\n"), b"t([k = \xac]).\n");
    assert_eq!(
        filtered(b"t(est\xa0,\xf7\xe0\xf1). % \x85\xa0\n"),
        b"t(est\xa0, \xf7\xe0\xf1). % \x85\xa0\n"
    );
    assert_eq!(
        filtered(b":- encoding(iso_latin_1).\nt(a\xc2\xa0,b).\n"),
        b":- encoding(iso_latin_1).\nt(a\xc2\xa0, b).\n"
    );
}

#[test]
fn an_unsafe_encoding_is_named_and_passed_through() {
    let shift_jis = b"% \x82\xb1\x82\xea\x82\xcd\x93\xfa\x96\x7b\x8c\xea\x82\xcc\x95\x5c\x82\xc5\x82\xb7\nt('\x95\x5c').\n";
    for (bytes, name) in [
        (&b"\xff\xfe\0\0a\0\0\0"[..], "UTF-32"),
        (shift_jis, "Shift_JIS"),
        (b"\xff\xfea\0\x00\xd8", "UTF-16"),
        (b"a\0:\0-\0b\0.\0", "UTF-16 with no byte-order mark"),
        (b":- encoding(cp936).\nt(\xd5\xc5,a).\n", "cp936"),
        // The quotes pair up either way, so this would parse inside out.
        (b"a( 1 ).\nt:-w('\x95\\'),w('x ,y'),w('\x94\\').\n", "2:8: error: this `\\` may be half"),
        (b"t('\x95\\\\',a,b').\n", "Shift_JIS, GBK or Big5"),
        (b"t(\x83`,a,b,\x83`).\n", "this ``` may be half"),
        (b"a( 1 ).\nt(\x83R\x81[\x83q).\n", "this `[` may be half"),
        (b"t:-X=\x95\\.\nu(a,b).\n", "this `\\` may be half"),
        (b"t(.\n  w('\x95\\').\nu('a.\nv(b,c).\n').\n", "this `\\` may be half"),
    ] {
        let run = Sandbox::with(&[]).pipe("-", bytes);
        assert!(
            run.status == 2 && run.stderr.contains(name) && run.bytes == bytes,
            "{name}: {}",
            run.stderr
        );
    }
}

#[test]
fn a_sign_that_may_be_half_of_a_character_keeps_its_gaps() {
    assert_eq!(
        filtered(b"t([\xd5\xc5,\xc0\xee]):-X is \x83^\x83C+1,w('\xc3\\n',X).\n"),
        b"t([\xd5\xc5, \xc0\xee]) :-\n    X is \x83^\x83C+1,\n    w('\xc3\\n', X).\n"
    );
    assert_eq!(filtered(b"t:-\x83|\x83C,b.\n"), b"t :-\n    (   \x83|\x83C,\n        b\n    ).\n");
    for tidy in [&b"t(caf\xe9{ a: 1}).\n"[..], b"t([\xe9] , [\xe9] ).\n"] {
        assert_eq!(filtered(tidy), tidy);
    }
    let long = [&b"t(["[..], &b"f(long_enough),".repeat(6), b"\xe9]).\n"].concat();
    assert!(filtered(long).ends_with(b" \xe9]).\n"));
}

#[test]
fn a_declared_code_page_has_no_halves() {
    assert_eq!(
        filtered(b":- encoding(iso_latin_1).\nt('caf\xe9\\'s',[\xe9] ).\n"),
        b":- encoding(iso_latin_1).\nt('caf\xe9\\'s', [\xe9]).\n"
    );
}

#[test]
fn line_ends_and_odd_blanks() {
    for (source, expected) in [
        ("a:-b. % c\r\n/* d\r\n*/\r\n", "a :-\r\n    b. % c\r\n/* d\r\n*/\r\n"),
        ("a.\r\nb.\r\n/* c\n*/\r\n", "a.\r\nb.\r\n/* c\r\n*/\r\n"),
        ("a.\nb.\r\nc.\n", "a.\nb.\nc.\n"),
        ("a('x\ny\nz').\r\n", "a('x\ny\nz').\r\n"),
        ("a:-b. % c\rd.\r", "a :-\r    b. % c\r\rd.\r"),
        ("a:-\u{a0}\x0cb.", "a :-\n    b.\n"),
        ("a:-b.\x1a", "a :-\n    b.\n\x1a"),
    ] {
        assert_eq!(String::from_utf8(filtered(source)).unwrap(), expected);
    }
}

#[test]
fn other_languages_are_skipped_in_a_walk_and_refused_by_name() {
    for (name, text, what) in [
        ("a.pl", "#!/usr/bin/env perl\nprint \"a\" . \"b\";\n", "Perl"),
        ("b.pl", "# Greets.\nuse strict;\nmy $x = 1;\n", "Perl"),
        ("c.pl", "open(F, 'x') || die;\nmy @lines = <F>;\n", "Perl"),
        ("d.pro", "QT += core\nSOURCES += main.cpp\n", "Qt"),
        ("e.pl", "a:-b.\n\0\x01\x02", "binary"),
    ] {
        let sandbox = Sandbox::with(&[(name, text)]);
        let (walk, named) = (sandbox.run("--verbose ."), sandbox.run(name));
        assert!(
            walk.status == 0 && walk.stderr.contains("skipped") && walk.stderr.contains(what),
            "{}",
            walk.stderr
        );
        assert!(named.status == 2 && named.stderr.contains(what), "{}", named.stderr);
        assert_eq!(sandbox.run(&format!("--force-exclude {name}")).status, 0, "{name}");
        let filter = sandbox.pipe(&format!("--force-exclude --stdin-filename {name}"), text);
        assert_eq!((filter.status, &*filter.stdout), (0, text));
        assert_eq!(sandbox.read(name), text);
    }
    assert_eq!(filtered("#!/opt/hyperlogic/swipl\na( 1 ).\n"), b"#!/opt/hyperlogic/swipl\na(1).\n");
    assert_eq!(filtered("/*\nuse strict;\n*/\na( 1 ).\n"), b"/*\nuse strict;\n*/\na(1).\n");
}

#[test]
fn a_file_is_done_once_and_only_written_if_it_changes() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    assert_eq!(sandbox.run("a.pl ./a.pl .").stderr, "1 file formatted, 0 unchanged\n");
    let modified = || fs::metadata(sandbox.path("a.pl")).unwrap().modified().unwrap();
    let before = modified();
    sandbox.run("a.pl");
    assert_eq!(modified(), before);
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let sandbox = Sandbox::with(&[]);
    fs::File::create(sandbox.path("huge.pl")).unwrap().set_len((1 << 30) + 1).unwrap();
    let run = sandbox.run(".");
    assert!(run.status == 2 && run.stderr.contains("1 GiB"));
}

#[test]
fn hard_links_stay_one_file() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    fs::hard_link(sandbox.path("a.pl"), sandbox.path("b.pl")).unwrap();
    assert_eq!(sandbox.run(".").stderr, "1 file formatted, 0 unchanged\n");
    assert_eq!(sandbox.read("b.pl"), TIDY);
    assert_eq!(fs::read_dir(sandbox.root()).unwrap().count(), 2);
}

#[test]
#[cfg(windows)]
fn a_file_that_is_held_open_is_written_if_its_holder_allows() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ: u32 = 1;
    const SHARE_WRITE: u32 = 2;

    let sandbox = Sandbox::with(&[("locked.pl", UNTIDY), ("shared.pl", UNTIDY)]);
    let hold = |name, sharing| {
        fs::OpenOptions::new().read(true).share_mode(sharing).open(sandbox.path(name)).unwrap()
    };
    let _held = (hold("locked.pl", SHARE_READ), hold("shared.pl", SHARE_READ | SHARE_WRITE));
    let run = sandbox.run(".");
    assert!(run.stderr.starts_with("locked.pl: error: cannot write"), "{}", run.stderr);
    assert_eq!((&*sandbox.read("locked.pl"), &*sandbox.read("shared.pl")), (UNTIDY, TIDY));
    assert_eq!(fs::read_dir(sandbox.root()).unwrap().count(), 2);
}

#[test]
#[cfg(windows)]
fn a_hidden_file_stays_hidden() {
    use std::os::windows::fs::MetadataExt;
    const HIDDEN: u32 = 2;

    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    assert!(sandbox.command("attrib").args(["+h", "a.pl"]).status().unwrap().success());
    assert_eq!(sandbox.run("a.pl").status, 0);
    let attributes = fs::metadata(sandbox.path("a.pl")).unwrap().file_attributes();
    assert_eq!((&*sandbox.read("a.pl"), attributes & HIDDEN), (TIDY, HIDDEN));
}

/// Its rights and streams belong to the file itself, and would not pass to a new one.
#[test]
#[cfg(windows)]
fn a_rewritten_file_is_the_same_file_with_the_same_streams() {
    let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
    let stream = sandbox.path("a.pl:origin");
    // This fails under Wine, which has no streams.
    let _ = fs::write(&stream, "home");
    let facts = || {
        let file = fs::File::open(sandbox.path("a.pl")).unwrap();
        (winapi_util::file::information(&file).unwrap().file_index(), fs::read(&stream).ok())
    };
    let before = facts();
    assert_eq!(sandbox.run("a.pl").status, 0);
    assert_eq!((&*sandbox.read("a.pl"), facts()), (TIDY, before));
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;
    use crate::sandbox::feed;

    #[test]
    fn mode_owner_and_links_survive() {
        let sandbox = Sandbox::with(&[
            ("script.pl", UNTIDY),
            ("target.pl", UNTIDY),
            ("one.pl", "a  :-      b .\n"),
        ]);
        // Only root can give a file away; anyone else keeps their own.
        let _ = chown(sandbox.path("script.pl"), Some(1234), Some(1234));
        fs::set_permissions(sandbox.path("script.pl"), PermissionsExt::from_mode(0o751)).unwrap();
        symlink("target.pl", sandbox.path("link.pl")).unwrap();
        fs::hard_link(sandbox.path("one.pl"), sandbox.path("two.pl")).unwrap();
        let facts = || {
            fs::metadata(sandbox.path("script.pl"))
                .map(|file| (file.mode(), file.uid(), file.gid()))
                .unwrap()
        };
        let before = facts();

        assert_eq!(sandbox.run("script.pl link.pl one.pl").status, 0);

        assert!(["script.pl", "target.pl", "two.pl"].iter().all(|name| sandbox.read(name) == TIDY));
        assert_eq!(facts(), before);
        assert!(sandbox.path("link.pl").is_symlink());
        assert_eq!(fs::read_dir(sandbox.root()).unwrap().count(), 5);
    }

    /// An ACL as Linux stores it: the owner and user 1234 may write, and the group may read.
    #[cfg(target_os = "linux")]
    fn shared_with_one_user() -> Vec<u8> {
        const VERSION: u32 = 2;
        const NO_ID: u32 = u32::MAX;
        let [owner, user, group, mask, others] = [1_u16, 2, 4, 16, 32];
        let [nothing, read, write] = [0_u16, 4, 6];
        let mut acl = VERSION.to_le_bytes().to_vec();
        for (whose, rights, id) in [
            (owner, write, NO_ID),
            (user, write, 1234),
            (group, read, NO_ID),
            (mask, write, NO_ID),
            (others, nothing, NO_ID),
        ] {
            acl.extend([whose, rights].into_iter().flat_map(u16::to_le_bytes));
            acl.extend(id.to_le_bytes());
        }
        acl
    }

    #[test]
    #[cfg(target_os = "linux")]
    #[ignore = "needs a file system with ACLs and extended attributes"]
    fn acls_and_extended_attributes_are_neither_lost_nor_gained() {
        let names = ["shared.pl", "linked.pl", "tagged.pl", "team/private.pl"];
        let sandbox = Sandbox::with(&names.map(|name| (name, UNTIDY)));
        fs::hard_link(sandbox.path("linked.pl"), sandbox.path("twin")).unwrap();
        let set = |name, key, value: &[u8]| xattr::set(sandbox.path(name), key, value).unwrap();
        set("shared.pl", "system.posix_acl_access", &shared_with_one_user());
        set("linked.pl", "system.posix_acl_access", &shared_with_one_user());
        set("team", "system.posix_acl_default", &shared_with_one_user());
        set("tagged.pl", "user.origin", b"\0\xff");
        set("tagged.pl", "user.empty", b"");
        let facts = |name| {
            let path = sandbox.path(name);
            let with_value = |key| (xattr::get(&path, &key).unwrap(), key);
            let mut attributes: Vec<_> = xattr::list(&path).unwrap().map(with_value).collect();
            attributes.sort();
            (fs::metadata(&path).unwrap().mode(), attributes)
        };
        let before = names.map(facts);

        assert_eq!(sandbox.run(".").stderr, "4 files formatted, 0 unchanged\n");

        assert_eq!(names.map(facts), before);
    }

    #[test]
    #[cfg(target_os = "macos")]
    fn an_acl_survives() {
        let sandbox = Sandbox::with(&[("a.pl", UNTIDY)]);
        let run = |program, arguments: &[&str]| feed(sandbox.command(program).args(arguments), b"");
        assert_eq!(run("/bin/chmod", &["+a", "nobody deny read", "a.pl"]).status, 0);
        assert_eq!((sandbox.run("a.pl").status, &*sandbox.read("a.pl")), (0, TIDY));
        assert!(run("/bin/ls", &["-le", "a.pl"]).stdout.contains("nobody deny read"));
    }

    #[test]
    fn a_read_only_file_or_a_link_loop_costs_only_itself() {
        let sandbox = Sandbox::with(&[("locked.pl", UNTIDY), ("other.pl", UNTIDY)]);
        fs::set_permissions(sandbox.path("locked.pl"), PermissionsExt::from_mode(0o444)).unwrap();
        symlink("loop.pl", sandbox.path("loop.pl")).unwrap();
        symlink(".", sandbox.path("here")).unwrap();
        let run = sandbox.run(". loop.pl /dev/null");
        assert!(run.status == 2 && run.stderr.ends_with("3 errors\n"), "{}", run.stderr);
        assert_eq!((&*sandbox.read("locked.pl"), &*sandbox.read("other.pl")), (UNTIDY, TIDY));
    }

    /// In a user namespace of its own, even root is bound by the folder's mode.
    #[test]
    #[ignore = "needs unshare"]
    fn a_folder_that_is_not_writable_is_named() {
        let sandbox = Sandbox::with(&[("sealed/a.pl", UNTIDY)]);
        let set_mode = |mode| {
            fs::set_permissions(sandbox.path("sealed"), PermissionsExt::from_mode(mode)).unwrap();
        };
        set_mode(0o555);
        let run = feed(sandbox.command("unshare").args(["--user", "plfmt", "."]), b"");
        set_mode(0o755);
        assert!(
            run.status == 2 && run.stderr.contains("/sealed is not writable"),
            "{}",
            run.stderr
        );
        assert_eq!(sandbox.read("sealed/a.pl"), UNTIDY);
    }

    /// A limit on file size fails a write as a full disk does.
    #[test]
    fn a_failed_write_leaves_the_old_text() {
        let (large, growing) = (UNTIDY.repeat(1000), UNTIDY.repeat(80));
        let sandbox =
            Sandbox::with(&[("large.pl", &large), ("linked.pl", &growing), ("small.pl", UNTIDY)]);
        fs::hard_link(sandbox.path("linked.pl"), sandbox.path("twin")).unwrap();
        let run = feed(
            sandbox.command("sh").args(["-c", "trap '' XFSZ; ulimit -f 1; exec plfmt ."]),
            b"",
        );
        assert!(
            run.status == 2 && run.stderr.contains("large.pl: error: cannot write"),
            "{}",
            run.stderr
        );
        assert_eq!((sandbox.read("large.pl"), &*sandbox.read("small.pl")), (large, TIDY));
        assert!([growing, TIDY.repeat(80)].contains(&sandbox.read("twin")));
        assert_eq!(fs::read_dir(sandbox.root()).unwrap().count(), 4);
    }
}
