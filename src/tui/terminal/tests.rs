#![cfg(unix)]

use std::env;
use std::io::Read;
use std::sync::mpsc;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::*;

const IN_PTY: &str = "SAWBENCH_TEST_IN_PTY";

/// The product has no way to panic on demand, so the test runs itself again inside a pty.
#[test]
fn a_panic_restores_the_terminal_and_keeps_its_message() {
    if env::var_os(IN_PTY).is_some() {
        let (events, _inbox) = mpsc::sync_channel(16);
        let crash = hushed(|| {
            let _terminal = Terminal::open(&events, Keyboard::Xterm).unwrap();
            panic!("a tooth broke");
        });
        assert!(crash.unwrap_err().contains("a tooth broke"));
        return;
    }
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pty.master.get_termios().unwrap();
    let mut this_test = CommandBuilder::new(env::current_exe().unwrap());
    this_test.arg("a_panic_restores_the_terminal_and_keeps_its_message");
    this_test.env(IN_PTY, "1");
    let mut child = pty.slave.spawn_command(this_test).unwrap();
    drop(pty.slave);
    let mut sent = String::new();
    pty.master.try_clone_reader().unwrap().read_to_string(&mut sent).unwrap();
    assert!(child.wait().unwrap().success(), "{sent}");
    assert!(sent.split_once(ALTERNATE_SCREEN).unwrap().1.contains(LEAVE));
    assert_eq!(pty.master.get_termios().unwrap(), modes);
}
