//! No what-if and no colleague's work is lost without a question.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use insta::assert_snapshot;
use rustix::process::Signal;

use crate::link::{WITH_WHAT_IF, assert_offered_back};
use crate::pty::{BINARY, ESC, Session, Shop};

#[test]
fn quitting_or_opening_another_asks_first() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start(WITH_WHAT_IF);
    assert_snapshot!("quit", session.send("q").see("Not saved").settled());
    session.send("n1j\r").see("Drop them and open guided-285?").send(ESC).see("q quit").see("eb1800-band *");
    assert!(session.send("qy").end().success());
    assert!(!shop.any_file_holds("73 m/min") && !shop.start("").shows("Unsaved"));
}

#[test]
fn a_colleagues_change_is_noticed_and_can_be_kept() {
    let shop = Shop::in_data_folder();
    for (answer, depth) in [("s", "99 mm"), ("y", "140 mm")] {
        shop.answer(&format!("profile copy eb1800-band {answer}"));
        let mut session = shop.start(&format!("open {answer} 'feed=73 m/min'"));
        shop.answer(&format!("profile set {answer} 'depth=99 mm'"));
        session.send("s").see("Theirs: depth=99 mm. Yours: feed=73 m/min.").send(answer).see("Saved").see(depth);
        let saved = shop.answer(&format!("profile show {answer}"));
        assert!(saved.contains(depth) && saved.contains("73 m/min"), "{saved}");
    }
}

#[test]
fn saving_under_a_taken_name_asks_first() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start(WITH_WHAT_IF);
    session.send("SRIP-600\r").see("The name is taken").send("nSmine\r").see("Saved the profile \"mine\"").see_no("*");
    assert!(
        !shop.answer("profile show eb1800-band").contains("73 m/min")
            && shop.answer("profile show mine").contains("73 m/min")
    );
}

#[test]
fn a_save_that_fails_says_so_and_keeps_the_what_ifs() {
    let shop = Shop::in_data_folder();
    shop.answer("profile set eb1800-band 'feed=50 m/min'");
    let file = || fs::read(shop.path().join("profiles/eb1800-band.ron")).unwrap();
    let before = file();
    let full_disk = format!("trap '' XFSZ; ulimit -f 0; exec '{BINARY}' {WITH_WHAT_IF}");
    let mut session = Session::start(shop.on_terminal("sh", &["-c", &full_disk]), 80, 24);
    session.see("will not survive a lost link").send("qs").see("disk is full").see("still here").see("Feed 73 m/min *");
    assert_eq!(file(), before);
}

#[test]
fn a_read_only_folder_says_so_and_keeps_the_what_ifs() {
    let shop = Shop::in_data_folder();
    shop.answer("profile set eb1800-band depth=99mm");
    let folder = shop.path().join("profiles");
    let before = fs::read(folder.join("eb1800-band.ron")).unwrap();
    let allow = |mode| fs::set_permissions(&folder, fs::Permissions::from_mode(mode)).unwrap();
    allow(0o555);
    let mut session = shop.start(WITH_WHAT_IF);
    session.send("s").see("read-only").see("still here").see("Feed 73 m/min *");
    assert_eq!(fs::read(folder.join("eb1800-band.ron")).unwrap(), before);
    allow(0o755);
    session.send("s").see("Saved");
}

#[test]
fn what_ifs_are_offered_until_they_are_taken_or_dropped() {
    let shop = Shop::in_data_folder();
    let mut first = shop.start(WITH_WHAT_IF);
    first.until("the what-if to be put aside", |_| shop.any_file_holds("73 m/min"));
    assert!(!shop.start("").shows("Unsaved"), "they belong to a workbench that is running");
    first.signal(Signal::HUP).end();
    let mut second = shop.start("");
    assert_snapshot!("recovery", second.see("Unsaved").settled());
    second.send(ESC).see("q quit").send("q").end();
    assert_offered_back(&shop);
    shop.start("").see("Unsaved").send("nq").end();
    assert!(!shop.start("").shows("Unsaved"));
}

#[test]
fn recovered_what_ifs_do_not_overwrite_what_was_saved_meanwhile() {
    let shop = Shop::in_data_folder();
    shop.start(WITH_WHAT_IF).hang_up().end();
    shop.answer("profile set eb1800-band 'depth=99 mm'");
    shop.start("").send("ys").see("Changed on disk");
}

#[test]
fn a_refused_start_leaves_the_terminal_alone() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("open eb1800-band kerf=1mm"), 80, 24);
    assert_eq!(session.see("kerf = 1mm").end().exit_code(), 2);
    assert!(!String::from_utf8_lossy(&session.received).contains("\x1b[?1049h"));
}

/// The folder's lock, as another sawbench holds it while it saves.
fn lock(shop: &Shop) -> fs::File {
    let file = fs::File::create(shop.path().join(".lock")).unwrap();
    file.lock().unwrap();
    file
}

#[test]
fn another_process_s_lock_holds_up_no_key_and_loses_no_setting() {
    let shop = Shop::in_data_folder();
    let _lock = lock(&shop);
    let mut session = shop.start("open eb1800-band");
    session.send("m").see("Depth 5.512 in").until("the units to be stored", |_| shop.any_file_holds("\"inch\""));
    assert!(session.send("1").see("guided-gang").send("t").see("Theme: light").send("q").end().success());
    assert!(shop.any_file_holds("\"light\""));
}

#[test]
fn keys_typed_during_a_save_act_in_order_once_it_is_done() {
    let shop = Shop::in_data_folder();
    let lock = lock(&shop);
    let mut session = shop.start(WITH_WHAT_IF);
    session.send("s").see("Saving eb1800-band").see("holds the folder's lock").see("Esc give up");
    session.set("depth", "99").send("sq").resize(100, 30).until("a redraw", |s| s.text().lines().count() > 24);
    assert!(!session.has_ended());
    drop(lock);
    assert!(session.end().success());
    let saved = shop.answer("profile show eb1800-band");
    assert!(saved.contains("73 m/min") && saved.contains("99 mm"), "{saved}");
}

#[test]
fn keys_typed_during_a_save_that_fails_are_dropped() {
    let shop = Shop::in_data_folder();
    shop.write("profiles", "a file, where the folder should be");
    let lock = lock(&shop);
    let mut session = shop.start("");
    session.send("2").set("feed", "73").send("sqy").see("Esc give up");
    drop(lock);
    session.see("Nothing was saved").see("keys typed meanwhile were dropped").see("Feed 73 m/min *");
}

#[test]
fn a_data_folder_behind_a_dangling_link_is_refused() {
    let shop = Shop::in_data_folder();
    std::os::unix::fs::symlink("unmounted", shop.path().join("share")).unwrap();
    let mut session = Session::start(shop.sawbench("open rip-600 --dir share"), 80, 24);
    assert_eq!(session.see("error: cannot read").end().exit_code(), 2);
}

#[test]
fn a_named_folder_that_is_missing_is_warned_of_on_every_pane_until_something_is_saved() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600 feed=33m/min --dir share");
    for pane in ["1", "3", "4", "5", "2"] {
        session.send(pane).see(&format!("[{pane} ")).see("your saved profiles and materials were not read");
    }
    session.send("s").see("Saved your own copy").see_no("were not read");
}

#[test]
fn a_number_that_reads_two_ways_is_refused_when_typed_and_warned_of_in_a_file() {
    let shop = Shop::in_data_folder();
    shop.answer("profile set eb1800-band 'motor_power=8765 W'");
    let file = shop.path().join("profiles/eb1800-band.ron");
    fs::write(&file, fs::read_to_string(&file).unwrap().replace("8765 W", "8.700 W")).unwrap();
    let mut session = shop.start("open eb1800-band");
    assert_snapshot!("ambiguous", session.see("Warning: In the profile, motor_power = 8.700 W").settled());
    session.set("motor power", "9.500").see("motor_power = 9.500 W").see("9500").see("The old value stays");
    session.send("\r8700\r").see("8700 W *").see_no("In the profile");
}

#[test]
fn a_save_that_is_given_up_or_cut_off_writes_nothing_and_loses_nothing() {
    let shop = Shop::in_data_folder();
    let lock = lock(&shop);
    let mut session = shop.start(WITH_WHAT_IF);
    session.send("qs").see("Esc give up").send("R").send(ESC).see("Gave up").see("Feed 73 m/min *");
    session.send("Smine\r").see("Saving mine").send(ESC).see("Gave up").see("> mine");
    session.send("\r").see("Saving mine").signal(Signal::HUP).end();
    drop(lock);
    assert!(!shop.path().join("profiles").exists());
    assert_offered_back(&shop);
}
