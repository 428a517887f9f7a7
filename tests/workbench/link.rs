//! Every way in and out: signals, a lost or stalled link, the shell, and what is sent down the line.

use std::fs;
use std::time::Duration;

use rustix::process::{Pid, Signal};

use crate::pty::{BINARY, DOWN, RIGHT, Session, Shop, process};

pub(crate) const WITH_WHAT_IF: &str = r"open eb1800-band feed=73\ m/min";

/// The next start offers the what-if of [`WITH_WHAT_IF`], and takes it back on `y`.
#[track_caller]
pub(crate) fn assert_offered_back(shop: &Shop) {
    let mut session = shop.start("");
    session.see("Unsaved what-ifs").see("feed=73").send("y").see("eb1800-band *").see("Feed 73 m/min *");
    // A kill could fall between keeping the new copy and dropping the old, and leave both on offer.
    session.signal(Signal::HUP).end();
}

/// The process whose shell wrote its own number to `pid` before it became sawbench.
pub(crate) fn recorded_pid(shop: &Shop) -> Pid {
    Pid::from_raw(fs::read_to_string(shop.path().join("pid")).unwrap().trim().parse().unwrap()).unwrap()
}

#[test]
fn quitting_restores_the_terminal() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    assert!(!session.is_restored());
    assert!(session.send("q").end().success());
    assert!(session.is_restored());
}

#[test]
fn a_signal_ends_it_as_that_signal_and_keeps_the_what_ifs() {
    for (signal, name) in [(Signal::TERM, "Terminated"), (Signal::HUP, "Hangup"), (Signal::INT, "Interrupt")] {
        let shop = Shop::in_data_folder();
        let mut session = shop.start(WITH_WHAT_IF);
        assert_eq!(session.signal(signal).end().signal(), Some(name));
        assert!(session.is_restored());
        assert_offered_back(&shop);
    }
}

#[test]
fn ctrl_c_interrupts_even_while_typing() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start(WITH_WHAT_IF);
    assert_eq!(session.send("\r12\x03").end().signal(), Some("Interrupt"));
    assert!(session.is_restored());
    assert_offered_back(&shop);
}

#[test]
fn a_lost_link_ends_it_even_in_the_middle_of_a_sweep() {
    let shop = Shop::in_data_folder();
    shop.start(WITH_WHAT_IF).send("3r").see("Campbell").hang_up().end();
    assert_offered_back(&shop);
}

#[test]
fn a_lost_link_ends_it_when_no_hang_up_signal_comes() {
    let shop = Shop::in_data_folder();
    // The shell ignores the signal as nohup does, and passes none on.
    let script = format!("trap '' HUP; '{BINARY}' {WITH_WHAT_IF}; true");
    Session::start(shop.on_terminal("sh", &["-c", &script]), 80, 24).see("1 Profiles").hang_up().end();
    assert_offered_back(&shop);
}

#[test]
fn under_nohup_itself_there_is_no_terminal() {
    let shop = Shop::in_data_folder();
    assert_eq!(Session::start(shop.on_terminal("nohup", &[BINARY]), 80, 24).end().exit_code(), 2);
    assert!(fs::read_to_string(shop.path().join("nohup.out")).unwrap().contains("needs a terminal"));
}

#[test]
fn a_kill_loses_no_what_if_that_has_stood_a_moment() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.set("feed", "73").until("the what-if to be put aside", |_| shop.any_file_holds("73 m/min"));
    session.signal(Signal::KILL).end();
    assert_offered_back(&shop);
}

#[test]
fn a_stalled_link_holds_up_neither_keys_nor_the_end() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.stall().send("\x0c").set("feed", "73");
    session.until("the what-if to be put aside", |_| shop.any_file_holds("73 m/min"));
    assert_eq!(session.signal(Signal::TERM).end().signal(), Some("Terminated"));
}

#[test]
fn ctrl_z_hands_over_to_the_shell_for_fg_or_kill() {
    let shop = Shop::in_data_folder();
    let mut command = shop.on_terminal("bash", &["--norc", "--noprofile", "--noediting", "-i"]);
    command.env("PS1", "ready>");
    let mut session = Session::start(command, 80, 24);
    session.see("ready>").send(format!("sh -c 'echo $$ > pid; exec \"{BINARY}\" {WITH_WHAT_IF}'\r"));
    session.see("Feed 73 m/min *").send("\x1a").see("Stopped");
    assert_eq!(process::state(recorded_pid(&shop)), Some('T'));
    assert!(session.is_restored());
    session.send("fg\r").see("Feed 73 m/min *").send("\x1a");
    session.until("the second stop", |session| session.text().matches("Stopped").count() == 2).send("kill %1\r");
    session.until("the stopped workbench to end", |_| process::state(recorded_pid(&shop)).is_none());
    assert_offered_back(&shop);
}

#[test]
fn ctrl_z_without_a_shell_does_not_strand_the_user() {
    let shop = Shop::in_data_folder();
    shop.start("open eb1800-band").send("\x1a1").see("[1 Profiles]");
}

#[test]
fn idle_it_sends_nothing_and_never_wakes() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open guided-285");
    session.send("3").see("Campbell").settled();
    let pid = session.pid();
    let sent = session.received.len();
    session.until("a second without a waking", |session| {
        let before = (process::wakings(pid), process::ticks(pid));
        session.read(Duration::from_secs(1));
        before == (process::wakings(pid), process::ticks(pid))
    });
    assert_eq!(session.received.len(), sent);
}

#[test]
fn a_cursor_step_sends_under_two_kilobytes() {
    let shop = Shop::in_data_folder();
    for (columns, rows) in [(80, 24), (160, 50)] {
        let mut session = Session::start(shop.sawbench("open guided-285"), columns, rows);
        for (pane, shown, key) in [("3", "Campbell", RIGHT), ("2", "What if", DOWN), ("1", "guided-gang", DOWN)] {
            session.send(pane).see(shown).settled();
            for _ in 0..3 {
                let bytes = session.bytes_for(key);
                assert!(bytes < 2000, "{bytes} bytes in pane {pane} at {columns} x {rows}");
            }
        }
    }
}

#[test]
fn a_held_key_skips_frames_rather_than_queue_them() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.stall();
    let before = session.received.len();
    session.send("+-".repeat(200)).set("feed", "73");
    session.until("every key to be taken", |_| shop.any_file_holds("73 m/min"));
    session.flow().see("Feed 73 m/min *");
    let sent = session.received.len() - before;
    assert!(sent < 3 * 2000, "{sent} bytes for 400 steps");
}

#[test]
fn ctrl_l_repaints() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    let clean = session.settled();
    session.scribble("\x1b[5;5HBroadcast message").see("Broadcast");
    assert_eq!(session.send("\x0c").see_no("Broadcast").text(), clean);
}

#[test]
fn a_terminal_that_has_fallen_behind_is_sent_no_more() {
    const CAUGHT_UP: &str = "\x1b[0n";
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send(CAUGHT_UP).until("frames to be held back", |session| {
        let before = session.received.len();
        session.send("v").read(Duration::from_millis(500));
        session.received.len() == before
    });
    session.set("feed", "73").send(CAUGHT_UP).see("Feed 73 m/min *");
}

#[test]
fn a_late_answer_to_the_status_query_never_reaches_the_shell() {
    let shop = Shop::in_data_folder();
    let script = format!("'{BINARY}'; read -r typed; echo \"the shell read <$typed>\"");
    let mut session = Session::start(shop.on_terminal("sh", &["-c", &script]), 80, 24);
    session.see("q quit").send("q").see_no("q quit");
    std::thread::sleep(Duration::from_millis(1500));
    session.send("\x1b[0n").until("the way out", |session| session.is_restored());
    session.send("ls\r").see("the shell read <ls>");
}
