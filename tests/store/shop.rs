//! A scratch data folder, and the real binary at work in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_sawbench");
pub(crate) const BAND: &str = include_str!("v1/band.ron");

pub(crate) struct Shop {
    root: tempfile::TempDir,
}

impl Shop {
    pub(crate) fn new() -> Self {
        let shop = Self { root: tempfile::tempdir().unwrap() };
        fs::create_dir(shop.path("data")).unwrap();
        shop
    }

    /// A shop whose profile `mill` was written by hand.
    pub(crate) fn with_mill() -> Self {
        let shop = Self::new();
        shop.write("data/profiles/mill.ron", BAND);
        shop
    }

    /// A path from the working folder, in which the data folder is `data`.
    pub(crate) fn path(&self, relative: &str) -> PathBuf {
        self.root.path().join(relative)
    }

    pub(crate) fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        fs::write(self.path(relative), bytes).unwrap();
    }

    pub(crate) fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    /// The names in a folder, in order.
    pub(crate) fn names(&self, relative: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(relative)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.root.path()).env("SAWBENCH_DIR", self.path("data")).env("LC_ALL", "C.UTF-8");
        command
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(shlex::split(line).unwrap());
        command
    }

    /// The command after a shell has set the stage, with a umask or a limit.
    pub(crate) fn after(&self, stage: &str, line: &str) -> Output {
        self.program("sh").args(["-c", &format!("{stage}; exec \"$0\" {line}"), BINARY]).output().unwrap()
    }

    #[track_caller]
    pub(crate) fn run(&self, line: &str) -> String {
        answer(self.command(line).output().unwrap())
    }

    #[track_caller]
    pub(crate) fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"))).unwrap()
    }

    /// A profile's value as it was typed.
    #[track_caller]
    pub(crate) fn typed(&self, profile: &str, key: &str) -> Value {
        self.json(&format!("profile show '{profile}'"))["typed"][key].take()
    }

    #[track_caller]
    pub(crate) fn refuses(&self, line: &str, words: &str) {
        assert_refused(self.command(line).output().unwrap(), words);
    }
}

#[track_caller]
pub(crate) fn answer(output: Output) -> String {
    assert!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub(crate) fn assert_refused(output: Output, words: &str) {
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{complaint}");
    let on_one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(on_one_line(&complaint).contains(&on_one_line(words)), "\"{words}\" is not in: {complaint}");
}
