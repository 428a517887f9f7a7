//! The program started on a pseudo-terminal, in a shop's folder.

use std::fs;
use std::path::Path;

use portable_pty::CommandBuilder;

use super::{BINARY, Session, Shop};

impl Shop {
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

    /// A program with nothing of the test's own environment but its path.
    pub(crate) fn on_terminal(&self, program: &str, arguments: &[&str]) -> CommandBuilder {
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
        let mut command = self.on_terminal(BINARY, &[]);
        command.args(shlex::split(arguments).unwrap());
        command
    }
}
