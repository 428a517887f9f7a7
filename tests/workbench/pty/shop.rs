//! A throwaway data folder, and the binary run on it.

use std::fs;
use std::path::Path;
use std::process::Command;

use portable_pty::CommandBuilder;
use tempfile::TempDir;

use super::Session;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_sawbench");

pub(crate) struct Shop {
    folder: TempDir,
}

impl Shop {
    pub(crate) fn new() -> Self {
        Self { folder: TempDir::new().unwrap() }
    }

    /// The data folder, which is the working folder too.
    pub(crate) fn path(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn any_file_holds(&self, text: &str) -> bool {
        fn holds(path: &Path, text: &str) -> bool {
            match fs::read_dir(path) {
                Ok(entries) => entries.flatten().any(|entry| holds(&entry.path(), text)),
                Err(_) => {
                    let is_whole = path.extension().is_some_and(|ending| ending == "ron");
                    is_whole && fs::read_to_string(path).is_ok_and(|held| held.contains(text))
                }
            }
        }
        holds(self.path(), text)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// A program with nothing of the test's own environment but its path.
    pub(crate) fn program(&self, program: &str, arguments: &[&str]) -> CommandBuilder {
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(self.path());
        command.env_clear();
        command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
        command.env("HOME", self.path());
        command.env("SAWBENCH_DIR", self.path());
        command.env("TERM", "xterm");
        command.env("LANG", "C.UTF-8");
        command
    }

    /// `sawbench ARGUMENTS` at 80 x 24, once it has drawn a screen.
    #[track_caller]
    pub(crate) fn start(&self, arguments: &str) -> Session {
        let mut session = Session::start(self.sawbench(arguments), 80, 24);
        session.see("1 Profiles");
        session
    }

    pub(crate) fn sawbench(&self, arguments: &str) -> CommandBuilder {
        let mut command = self.program(BINARY, &[]);
        command.args(shlex::split(arguments).unwrap());
        command
    }

    /// What a command that must succeed prints.
    #[track_caller]
    pub(crate) fn run(&self, arguments: &str) -> String {
        let mut command = Command::new(BINARY);
        command.args(shlex::split(arguments).unwrap()).current_dir(self.path());
        let output = command.env("SAWBENCH_DIR", self.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}
