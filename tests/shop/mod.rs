//! Runs the real program in a scratch folder, with nothing of the user's environment but its path.
#![allow(dead_code, reason = "each test program uses a part of it")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_sawbench");

/// `SAWBENCH_BINARY` names another build to try, or a script that runs one on an emulated processor.
pub(crate) fn under_test() -> String {
    std::env::var("SAWBENCH_BINARY").unwrap_or_else(|_| BINARY.to_owned())
}

pub(crate) struct Shop {
    folder: TempDir,
    data: PathBuf,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Shop {
    /// Its data folder is `data`.
    pub(crate) fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let data = folder.path().join("data");
        fs::create_dir(&data).unwrap();
        Self { folder, data }
    }

    /// One whose commands run in the data folder itself.
    pub(crate) fn in_data_folder() -> Self {
        let folder = TempDir::new().unwrap();
        Self { data: folder.path().to_owned(), folder }
    }

    /// The folder that commands run in.
    pub(crate) fn path(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn file(&self, relative: &str) -> PathBuf {
        self.path().join(relative)
    }

    pub(crate) fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.file(relative).parent().unwrap()).unwrap();
        fs::write(self.file(relative), bytes).unwrap();
    }

    pub(crate) fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.file(relative)).unwrap()
    }

    /// The names in a folder, in order.
    pub(crate) fn names(&self, relative: &str) -> Vec<String> {
        let entries = fs::read_dir(self.file(relative)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.path()).env_clear();
        command.envs(["PATH", "SystemRoot"].into_iter().filter_map(|name| Some((name, std::env::var_os(name)?))));
        command.env("SAWBENCH_DIR", &self.data).env("LANG", "C.UTF-8");
        command
    }

    /// The program with these arguments, which are split as a shell would.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(under_test());
        command.args(shlex::split(arguments).unwrap());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// The same, after a shell has set the stage with a umask or a limit.
    pub(crate) fn after(&self, stage: &str, arguments: &str) -> Run {
        Run::of(self.program("sh").args(["-c", &format!("{stage}; exec \"$0\" {arguments}"), &under_test()]))
    }

    #[track_caller]
    pub(crate) fn answer(&self, arguments: &str) -> String {
        self.run(arguments).answer()
    }

    #[track_caller]
    pub(crate) fn json(&self, arguments: &str) -> Value {
        let text = self.answer(&format!("{arguments} --json"));
        let object: Value = serde_json::from_str(&text).unwrap();
        let written = text.lines().filter(|line| line.starts_with("  \"")).count();
        assert_eq!(written, object.as_object().unwrap().len(), "a member stands twice in {text}");
        object
    }

    #[track_caller]
    pub(crate) fn refuses(&self, arguments: &str, phrases: &[&str]) {
        self.run(arguments).assert_refused(phrases);
    }
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub(crate) fn answer(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.err);
        self.out
    }

    /// With these phrases in the cause, wherever its lines break.
    #[track_caller]
    pub(crate) fn assert_refused(&self, phrases: &[&str]) {
        assert_eq!((self.code, self.out.as_str()), (Some(2), ""), "{}", self.err);
        let on_one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        for phrase in phrases {
            assert!(on_one_line(&self.err).contains(&on_one_line(phrase)), "\"{phrase}\" is not in: {}", self.err);
        }
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}
