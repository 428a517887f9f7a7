//! A slow or long command on a terminal.

use crate::pty::{Session, Shop};

#[test]
fn a_slow_command_shows_its_progress_and_stops_on_ctrl_c() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("sweep eb1800-band span=2m depth=900mm --points 5000"), 80, 24);
    session.see(" %, ").see("Ctrl+C stops.").send("\x03");
    assert_eq!(session.end().signal(), Some("Interrupt"));
    assert!(!session.shows("Speeds to avoid") && session.is_restored());
}

#[test]
fn the_line_is_gone_before_the_answer() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("sweep guided-285 --points 400"), 80, 200);
    assert!(session.resize(80, 200).end().success());
    assert!(session.text().starts_with("From 40 rpm to 600 rpm: CHATTER"), "{}", session.text());
}

#[test]
fn an_answer_that_scrolls_off_the_screen_ends_with_its_headline() {
    let (shop, headline) = (Shop::in_data_folder(), "From 40 rpm to 600 rpm: CHATTER");
    for rows in [24, 200] {
        let mut session = Session::start(shop.sawbench("sweep guided-285"), 80, rows);
        assert!(session.end().success());
        assert_eq!(session.text().matches(headline).count(), 1, "{}", session.text());
    }
    assert_eq!(shop.answer("sweep guided-285").matches(headline).count(), 1);
}
