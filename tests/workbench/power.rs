//! The Power and Check panes, the form and the set-up sheet.

use std::fs;

use insta::assert_snapshot;

use crate::pty::{DOWN, ESC, Session, Shop};

#[test]
fn a_what_if_is_marked_and_shown_beside_the_saved_profile() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    assert_snapshot!("power", session.settled());
    assert_snapshot!("power_what_if", session.send("\r70\r").see("Feed 70 m/min *").settled());
    assert_snapshot!("power_help", session.send("?").see("Esc close").settled());
}

#[test]
fn a_large_terminal_is_filled() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("open rip-600 'feed=50 m/min'"), 132, 43);
    assert_snapshot!("power_large", session.see("q quit").settled());
}

#[test]
fn both_front_ends_give_the_same_answer() {
    let shop = Shop::in_data_folder();
    let printed = shop.answer("power table-saw-10in depth=2in --units inch");
    let mut session = shop.start("open table-saw-10in depth=2in --units inch");
    session.send("i").see("Power in full");
    for sentence in printed.lines().take(2) {
        session.see(sentence);
    }
}

#[test]
fn steps_are_undone_and_redone() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("++-+").see("Feed 42 m/min *").send("u").see("Feed 41 m/min *").send("U").see("Feed 42 m/min *");
    session.send("\x7f").see_no("*").see("Feed 40 m/min").send("u").see("Feed 42 m/min *");
    session.send("R").see_no("*").send("u").see("Feed 42 m/min *");
}

#[test]
fn bad_input_is_explained_and_the_old_value_stays() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    assert_snapshot!("power_refusal", session.set("kerf", "3 kg").see("The old value stays").settled());
    session.see("kerf = 3 kg").see("Kerf 3.1 mm").see_no("*").send("7").see("Press Enter first");
}

#[test]
fn one_key_sets_the_highest_feed() {
    let shop = Shop::in_data_folder();
    shop.start("open eb1800-band").see("limit the feed to 94.5 m/min").send("f").see("Feed 94.5 m/min *").see("OK:");
}

#[test]
fn units_change_what_is_shown_and_nothing_that_is_stored() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("m").see("Depth 5.512 in").send("/depth\r\r").see("Enter accept").send("\r").see("q quit");
    assert!(!session.shows("*"), "accepting the converted text is no change");
    session
        .send("\r6")
        .see("> Depth 6 in")
        .send("\r")
        .see("Depth 6 in *")
        .send("m")
        .see("Depth 152.4 mm *")
        .send("mqs")
        .end();
    assert!(shop.any_file_holds("\"6 in\"") && shop.any_file_holds("\"3.1 mm\""));
    shop.start("").see("Depth 6 in");
}

#[test]
fn every_chart_is_drawn_and_turns_to_any_key() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("zxspeed\rvvvvv").see("6 of 9").see("Speed, m/s");
    assert_snapshot!("power_chip_acceleration", session.settled());
    assert_snapshot!("power_size_effect", session.send("vv").see("8 of 9").settled());
}

#[test]
fn any_two_profiles_stand_side_by_side() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    assert_snapshot!("power_compared", session.send("csash\rzz").see("other: hdn-sash-gang").see_no("Chart").settled());
    session
        .send("i")
        .see("Inputs that differ")
        .send(ESC)
        .see("q quit")
        .send("1")
        .send(DOWN)
        .send("v")
        .see("other: guided-285");
}

#[test]
fn the_checks_advice_is_one_key_away() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band feed=120m/min");
    assert_snapshot!("check", session.send("5").see("Enter take advice").settled());
    session.send("\r").see("every limit holds").see_no("take advice").send("u").see("Enter take advice");
}

#[test]
fn the_method_is_behind_one_key() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open portable-band-mill");
    for (pane, shown, method) in
        [("2", "Result", "Source"), ("3", "Campbell", "mode shapes"), ("5", "limit", "mode shapes")]
    {
        let first_screen = session.send(pane).see(&format!("[{pane} ")).see(shown).settled();
        for jargon in ["BROKEN", "orn push", "none published", " modes", method] {
            assert!(!first_screen.contains(jargon), "{first_screen}");
        }
        session.send("i").see("in full").send("\x1b[F").see(method).send("i");
    }
}

#[test]
fn a_metal_saw_s_speeds_are_in_metres_a_minute() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open portable-band-mill material=1018 depth=50mm speed=250fpm feed=50mm/min");
    session.see("Speed 76.2 m/min").send("3").see("at 76.2 m/min").see("in cut");
    assert!(!session.settled().contains("m/s"), "{}", session.text());
    assert!(!session.send("5").see("speed 76.2 m/min").text().contains("m/s"), "{}", session.text());
}

#[test]
fn the_sheet_is_written_and_replaces_nothing_in_silence() {
    let shop = Shop::in_data_folder();
    shop.write("sheet.txt", "mine");
    let sheet = || fs::read_to_string(shop.path().join("sheet.txt")).unwrap();
    let mut session = shop.start("open hdn-sash-gang 'feed=6.5 m/min'");
    session
        .send("wsheet.pdf\r")
        .see("ends in .html or .txt")
        .send("\x15she\t\r")
        .see("Replace it?")
        .send("n")
        .see("q quit");
    assert_eq!(sheet(), "mine");
    session.send("wsheet.txt\ry").see("Wrote the set-up sheet");
    assert!(sheet().contains("6.5 m/min"));
    session.send("wno/such/folder.html\r").see("cannot write");
}
