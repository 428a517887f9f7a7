//! Terminals of every age and size, and how the workbench looks on them.

use std::process::{Command, Stdio};
use std::time::Duration;

use proptest::collection::vec;
use proptest::sample::select;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use vt100::Color;

use crate::pty::{BINARY, Session, Shop};

pub(crate) fn start_with(shop: &Shop, arguments: &str, variable: &str, value: &str) -> Session {
    let mut command = shop.sawbench(arguments);
    command.env(variable, value);
    Session::start(command, 80, 24)
}

fn tour(session: &mut Session) -> &mut Session {
    for (key, tab) in [("1", "[1 Profiles]"), ("4", "[4 Materials]"), ("5", "[5 Check]"), ("3", "[3 Stability]")] {
        session.send(key).see(tab).settled();
    }
    session.send("2").see("[2 Power]")
}

fn has_colour(session: &Session) -> bool {
    let mut cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| session.screen().cell(row, column)));
    cells.any(|cell| (cell.fgcolor(), cell.bgcolor()) != (Color::Default, Color::Default))
}

#[test]
fn every_terminal_shows_the_same_screen() {
    let shop = Shop::in_data_folder();
    let screens = ["xterm", "vt100", "linux", "screen", "tmux-256color"].map(|term| {
        let mut session = start_with(&shop, "open hdn-sash-gang", "TERM", term);
        let screen = tour(session.see("[2 Power]")).settled();
        assert_eq!(has_colour(&session), term != "vt100");
        assert!(session.send("q").end().success() && session.is_restored());
        screen
    });
    assert!(screens.iter().all(|screen| *screen == screens[0]));
}

#[test]
fn the_commands_and_the_workbench_agree_on_colour() {
    let shop = Shop::in_data_folder();
    for (term, expected) in [("vte-256color", true), ("xterm", true), ("vt220", false), ("xterm-mono", false)] {
        let mut command = start_with(&shop, "profile show rip-600", "TERM", term);
        command.end();
        assert_eq!(String::from_utf8_lossy(&command.received).contains("\x1b[38;"), expected, "{term}");
        assert_eq!(has_colour(start_with(&shop, "", "TERM", term).see("q quit")), expected, "{term}");
    }
}

#[test]
fn without_a_usable_terminal_it_points_to_the_commands() {
    let shop = Shop::in_data_folder();
    assert_eq!(start_with(&shop, "", "TERM", "dumb").see("sawbench power").end().exit_code(), 2);
    let piped = Command::new(BINARY).env("SAWBENCH_DIR", shop.path()).stdin(Stdio::null()).output().unwrap();
    assert_eq!((piped.status.code(), piped.stdout.len()), (Some(2), 0));
    assert!(String::from_utf8_lossy(&piped.stderr).contains("needs a terminal"));
}

#[test]
fn in_the_c_locale_or_with_ascii_every_byte_is_ascii() {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy hdn-sash-gang 'S\u{e4}ge \u{92f8}'");
    shop.start("open hdn-sash-gang")
        .send("T1")
        .see("Enter open")
        .send("/ge")
        .see("S\u{e4}ge \u{92f8}")
        .send("\rq")
        .end();
    for (flag, locale) in [("", "C"), ("--ascii", "C.UTF-8")] {
        let mut session = start_with(&shop, &format!("open 'S\u{e4}ge \u{92f8}' {flag}"), "LANG", locale);
        tour(session.see("Sage")).send("\r\u{bd}\u{416}").see("Enter accept").send("\r?").see("Esc close");
        assert!(session.received.is_ascii());
    }
}

#[test]
fn control_characters_in_notes_never_reach_the_terminal() {
    let shop = Shop::in_data_folder();
    let file = shop.answer("profile copy rip-600 mine");
    let path = shop.path().join("profiles/mine.ron");
    let text = std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("{file}"));
    let marked = text.replacen("notes: \"", "notes: \"before\\u{1b}]0;title\\u{7}\\u{9b}2Jafter ", 1);
    std::fs::write(path, marked).unwrap();
    let mut session = shop.start("open mine");
    session.send("1").see("before").send("i").see("Esc close").see("after");
    let sent = String::from_utf8_lossy(&session.received);
    assert!(!sent.contains("\x1b]") && !sent.contains(['\x07', '\u{9b}']));
}

#[test]
fn any_size_is_survived_and_a_small_one_is_named() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("open eb1800-band"), 0, 0);
    let whole = session.see("[2 Power]").settled();
    session.resize(40, 10).see("too small").see("40 x 10");
    for (columns, rows) in [(1, 1), (0, 5), (300, 2), (2, 100), (61, 17), (250, 90)] {
        session.resize(columns, rows).send("3?\x1b2");
    }
    session.resize(80, 24).until("the first screen again", |session| session.text() == whole);
}

#[test]
fn themes_switch_live_and_are_remembered() {
    let shop = Shop::in_data_folder();
    shop.write("themes/amber.ron", r#"(version: 1, styles: {"plain": "214 on black"})"#);
    let ink = |session: &Session| session.screen().cell(23, 79).unwrap().fgcolor();
    let mut session = shop.start("");
    let mut screens = Vec::new();
    for name in ["light", "high-contrast", "monochrome", "amber"] {
        screens.push(session.send("t").see(&format!("Theme: {name}")).text().replace(name, ""));
        assert_eq!(has_colour(&session), name != "monochrome");
    }
    assert!(screens.iter().all(|screen| *screen == screens[0]), "colour carries no meaning of its own");
    session.send("q").end();
    assert_eq!(ink(&shop.start("")), Color::Idx(214));
    assert_eq!(ink(&shop.start("--theme light")), Color::Idx(16));
}

#[test]
fn a_broken_theme_is_named_and_never_replaced() {
    let shop = Shop::in_data_folder();
    let broken = r#"(version: 1, styles: {"good": "gren"})"#;
    shop.write("themes/mine.ron", broken);
    assert_eq!(Session::start(shop.sawbench("--theme mine"), 80, 24).see("green?").end().exit_code(), 2);
    shop.start("--theme monochrome").send("t").see("green?").send("t").see("Theme: dark");
    assert!(shop.any_file_holds(broken));
}

#[test]
fn no_color_leaves_only_bold_and_reverse() {
    let shop = Shop::in_data_folder();
    let mut session = start_with(&shop, "open hdn-sash-gang", "NO_COLOR", "1");
    tour(session.see("[2 Power]")).send("t").see("NO_COLOR");
    let sent = String::from_utf8_lossy(&session.received);
    assert!(!sent.contains("38;") && !sent.contains("48;"));
    let first_key_in_the_bar = session.screen().cell(22, 1).unwrap();
    assert!(first_key_in_the_bar.bold());
}

#[test]
fn unicode_charts_are_an_option_and_remembered() {
    let shop = Shop::in_data_folder();
    let has_braille = |session: &mut Session| session.text().contains(|c| ('\u{2801}'..='\u{28ff}').contains(&c));
    let mut session = shop.start("open eb1800-band");
    assert!(session.received.is_ascii());
    session.send("T").until("Braille", has_braille).send("q").end();
    assert!(has_braille(&mut shop.start("")));
}

#[test]
fn random_bytes_at_random_sizes_are_survived() {
    // No slash, so that no typed path leaves the folder; nothing that quits, stops or starts a paste.
    let keys: Vec<u8> = (0..=u8::MAX).filter(|byte| !b"/~q\x03\x1aOu_".contains(byte)).collect();
    let keys = [keys.as_slice(), &b"12345\r\r\r\x1b\x1bjjkk+-vvzel".repeat(8)].concat();
    let bursts = vec((vec(select(keys), 0..30), 0..140u16, 0..50u16), 150);
    let bursts = bursts.new_tree(&mut TestRunner::deterministic()).unwrap().current();
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open guided-285-single-mode");
    for (burst, columns, rows) in bursts {
        session.resize(columns, rows).send(burst).read(Duration::from_millis(20));
    }
    let status = session.send("\x03\x03").end();
    assert_eq!(status.signal(), Some("Interrupt"), "{}", session.text());
}
