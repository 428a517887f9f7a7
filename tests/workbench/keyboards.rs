//! Keys as old terminals and slow links send them.

use std::time::Duration;

use crate::pty::{DOWN, ESC, Shop};
use crate::terminals::start_with;

#[test]
fn a_capital_o_long_after_esc_is_a_key_of_its_own() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open guided-285");
    session.send("3e").see("Esc close").send("\x1b").see_no("Esc close");
    session.send("Ok").see("Filter: k").see_no("guided-285 *");
}

#[test]
fn ctrl_h_is_backspace_and_ctrl_j_is_enter() {
    Shop::in_data_folder().start("open eb1800-band").send("\n739\x08\n").see("Feed 73 m/min *");
}

#[test]
fn enter_as_two_bytes_is_one_press() {
    Shop::in_data_folder().start("open eb1800-band").send("\r\n73\r\n").see("Feed 73 m/min *").see("q quit");
}

#[test]
fn an_arrow_split_in_transit_is_still_an_arrow() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.see("> Feed");
    for (lag, arrow, field) in [(20, "B", "> Speed"), (400, "A", "> Feed")] {
        for byte in [ESC, "[", arrow] {
            session.send(byte).read(Duration::from_millis(lag));
        }
        session.see(field);
    }
}

#[test]
fn the_keypad_types_in_either_mode() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("\x1bOM\x1bOw\x1bOs\x1bOn\x1bOu\x1bOM").see("Feed 73.5 m/min *");
    session.set("kerf", "\x1bOq\x1bOo\x1bOx in").see("Kerf 3.175 mm *");
}

#[test]
fn a_sequence_means_what_this_terminal_means_by_it() {
    let shop = Shop::in_data_folder();
    let (f4_or_minus, shift_tab) = ("\x1bOS", "\x1b\t");
    let on = |term| start_with(&shop, "open eb1800-band", "TERM", term);
    on("xterm").see("> Feed").send(f4_or_minus).send(DOWN).see("> Speed").see("Feed 40 m/min").see_no("*");
    on("linux").see("[2 Power]").send(shift_tab).see("[1 Profiles]");
    on("putty-256color").see("> Feed").send(f4_or_minus).see("Feed 39 m/min *");
}

#[test]
fn the_rest_of_a_stalled_paste_is_still_text() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("\x1b[200~73").see("> Feed 73").send(" m/min\rs\x1b[201~").see("73 m/min s").see("Enter accept");
    assert!(!shop.any_file_holds("73 m/min"));
}

#[test]
fn altgr_and_legacy_characters_are_typed() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send(b"/rake\r\r25\xb0\r").see("Rake 25");
    session.send("Smill\x1b@home\x1b[8364;7u\r").see("mill@home\u{20ac}");
}

#[test]
fn a_key_release_does_nothing() {
    let shop = Shop::in_data_folder();
    let release_of_q = "\x1b[113;1:3u\x1b[81;16;113;0;0;1_";
    shop.start("open eb1800-band").send(release_of_q).send("\r7\x1b[55;1:3u3\r").see("Feed 73 m/min *");
}

#[test]
fn pasted_text_is_a_value_and_never_commands() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("\x1b[200~230 fpm\r\n\x1b[201~").see("Enter accept").send("\r").see("Feed 70.1 m/min *");
    session.send("1\x1b[200~qy\rdy\x1b[201~").see("Nothing matches");
}

#[test]
fn esc_alone_cancels_typing() {
    Shop::in_data_folder()
        .start("open eb1800-band")
        .send("\r73")
        .see("Esc cancel")
        .send(ESC)
        .see("q quit")
        .see_no("73 m/min");
}
