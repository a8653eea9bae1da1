//! A scratch folder to run the binary in.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const PLFMT: &str = env!("CARGO_BIN_EXE_plfmt");
pub const UNTIDY: &str = "a:-b.\n";
pub const TIDY: &str = "a :-\n    b.\n";

pub struct Sandbox(tempfile::TempDir);

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix("plfmt").tempdir().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `program` in this folder, with the binary under test first on its path.
    pub fn command(&self, program: &str) -> Command {
        let others = std::env::var_os("PATH").unwrap_or_default();
        let folders = Path::new(PLFMT)
            .parent()
            .map(Path::to_owned)
            .into_iter()
            .chain(std::env::split_paths(&others));
        let mut command = Command::new(program);
        command.current_dir(self.root()).env("PATH", std::env::join_paths(folders).unwrap());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        // Git must see neither the repository of a hook that runs the tests, nor this machine's
        // settings, which on Windows convert line ends.
        for (name, _) in std::env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"GIT_") {
                command.env_remove(name);
            }
        }
        command.env("GIT_CONFIG_NOSYSTEM", "1");
        command.env("XDG_CONFIG_HOME", self.path(".git/home"));
        command.env("GIT_CONFIG_GLOBAL", self.path(".git/home/config"));
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        feed(self.command(PLFMT).args(arguments.split_whitespace()), input.as_ref())
    }
}

/// `text` with the separator that this system prints in the paths of a walk.
pub fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

pub fn feed(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program is free not to read its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        bytes: output.stdout,
    }
}
