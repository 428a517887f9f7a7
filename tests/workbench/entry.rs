//! Entering one's own saw: a starter, its questions, and a form that takes values in any order.

use insta::assert_snapshot;

use crate::pty::{ESC, Session, Shop};

const UP: &str = "\x1b[A";
const BACK_TAB: &str = "\x1b[Z";

/// Types each line from a fresh start. Each must bring up the next question, as a refusal would not, and the last the check.
#[track_caller]
fn enter(shop: &Shop, lines: &[(&str, &str)]) -> Session {
    let mut session = shop.start("");
    session.send("n");
    for (question, answer) in lines {
        let screen = session.see(question).text();
        assert!(!screen.contains("Conflict"), "{screen}");
        session.send(format!("{answer}\r"));
    }
    session.see("[5 Check]").see("and feed");
    let keystrokes = 1 + lines.iter().map(|(_, answer)| answer.len() + 1).sum::<usize>();
    assert!(keystrokes < 60, "{keystrokes} keystrokes");
    session
}

/// Each key was saved with this value, and not as a guess.
#[track_caller]
fn assert_given(shop: &Shop, name: &str, values: &[(&str, &str)]) {
    let shown = shop.answer(&format!("profile show '{name}' --csv"));
    for (key, value) in values {
        let row = shown.lines().find(|row| row.starts_with(&format!("{key},{value},")));
        assert!(row.is_some_and(|row| !row.contains("assumed")), "{key} = {value}:\n{shown}");
    }
}

#[test]
fn a_portable_mill_is_entered_in_under_sixty_keystrokes() {
    let shop = Shop::in_data_folder();
    let lines = [
        ("nearest to your saw", ""),
        ("> my portable mill", ""),
        ("How wide", "1 1/4"),
        ("How thick", ".042"),
        ("The pitch", "1.3tpi"),
        ("diameter of the wheels", "19"),
        ("How fast does the band", "3900"),
        ("The power", "7.5"),
        ("Which wood", "ash"),
        ("log or cant", "12"),
        ("How fast do you feed", ""),
    ];
    assert_snapshot!("mill", enter(&shop, &lines).settled());
    let blade = [("width", "1 1/4 in"), ("thickness", ".042 in"), ("pitch", "1.3tpi"), ("speed", "3900 ft/min")];
    assert_given(&shop, "my portable mill", &blade);
    assert_given(
        &shop,
        "my portable mill",
        &[("motor_power", "7.5 hp"), ("material", "white-ash"), ("depth", "12 in")],
    );
}

#[test]
fn a_cold_saw_is_entered_in_under_sixty_keystrokes() {
    let shop = Shop::in_data_folder();
    let lines = [
        ("nearest to your saw", "cold"),
        ("> my cold saw", ""),
        ("diameter?", "225"),
        ("How thick", "2"),
        ("How many teeth", "120"),
        ("How fast", "50"),
        ("The power", ""),
        ("Which metal", "mild"),
        ("bar or tube", "50"),
        ("tube's wall", "2.5"),
    ];
    assert_snapshot!("cold_saw", enter(&shop, &lines).settled());
    let blade = [("diameter", "225 mm"), ("thickness", "2 mm"), ("teeth", "120"), ("speed", "50 rpm")];
    assert_given(&shop, "my cold saw", &blade);
    assert_given(&shop, "my cold saw", &[("material", "mild-steel"), ("bar", "50 mm"), ("wall", "2.5 mm")]);
}

#[test]
fn a_headsaw_is_entered_in_under_sixty_keystrokes() {
    let shop = Shop::in_data_folder();
    let lines = [
        ("nearest to your saw", "heads"),
        ("> my headsaw", ""),
        ("diameter?", "46"),
        ("How thick", "8ga"),
        ("How many teeth", "32"),
        ("How fast does", "500"),
        ("The power", ""),
        ("Which wood", "hemlock"),
        ("log or cant", "12"),
        ("How fast do you feed", ""),
    ];
    assert_snapshot!("headsaw", enter(&shop, &lines).settled());
    let values =
        [("diameter", "46 in"), ("thickness", "8ga"), ("teeth", "32"), ("speed", "500 rpm"), ("depth", "12 in")];
    assert_given(&shop, "my headsaw", &values);
}

#[test]
fn a_question_is_skipped_mended_and_gone_back_to() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    assert_snapshot!("starters", session.send("n").see("nearest to your saw").settled());
    session.send("\r\r\r").see("How thick").see("Enter skip").see("Width 1 1/4 in ~");
    session.send("thin\r").see("thickness = thin").see("How thick").send("\x15.045\r").see("The pitch");
    assert_snapshot!("question", session.settled());
    session
        .send(UP)
        .see("> .045 in")
        .send("\r\r")
        .see("the wheels")
        .send("19\r900rpm\r")
        .see("The power")
        .see_no("Conflict");
    session.send("\r").see("Which wood").send(BACK_TAB).see("The power").send("\r\r").see("log or cant");
    session.send(ESC).see("The rest stays assumed").see("softwood ~").see("Thickness .045 in *").send("s").see("Saved");
    session.send(ESC).see(">=my portable mill").send("n\r").see("> my portable mill 2");
}

#[test]
fn answers_that_conflict_are_held_and_not_saved() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    session.send("ntable\r\r7.25\r\r\r\r\r\r6\r").see("Your answers are held").see("Depth 6 in !");
    assert!(!shop.answer("profile show 'my table saw'").contains("7.25"));
    session.send("\r1.5\r").see_no("Conflict").send("s").see("Saved");
    assert_given(&shop, "my table saw", &[("diameter", "7.25 in"), ("depth", "1.5 in")]);
}

#[test]
fn the_list_shows_what_people_call_a_saw_and_the_filter_finds_it() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    for (called, name) in [("frame saw", "hdn-sash-gang"), ("headrig", "eb1800-band"), ("rip saw", "rip-600")] {
        session
            .send(format!("/{called}"))
            .see(&format!("Filter: {called}"))
            .see("1 of 1")
            .see(&format!("{name} {called}"));
        session.send(ESC).see("q quit");
    }
}

#[test]
fn the_form_opens_on_the_everyday_values_and_finds_or_shows_the_rest() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("1e").see("/ find");
    assert!(!session.shows("Modulus") && !session.shows("Efficiency"));
    session.send("/modulus\r").see("> Modulus").send("k").see("Modulus 208 GPa");
    session.send("A").see("Poisson").send("A").see_no("Poisson").see_no("Modulus");
}

#[test]
fn values_are_taken_in_any_order_and_only_saving_is_refused() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600");
    assert_snapshot!("conflict", session.set("depth", "250").see("Depth 250 mm !").settled());
    for pane in ["3", "5"] {
        session.send(pane).see(&format!("[{pane} ")).see("No answer").see_no("STABLE").see_no("limit");
    }
    session.send("2s").see("Nothing was saved").send("S").see("Nothing was saved").send("qs").see("Nothing was saved");
    session
        .send("F")
        .see("Which value gives way?")
        .send("dia\r")
        .see("Set diameter to")
        .see("limits the feed")
        .send("u")
        .see("Conflict");
    session.set("diameter", "800").see("limits the feed").send("s").see("Saved");
    assert_given(&shop, "rip-600", &[("depth", "250 mm"), ("diameter", "800 mm")]);
}

#[test]
fn a_guess_is_confirmed_by_typing_it_and_is_one_again_when_put_back() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band feed=50m/min");
    session.send("/span\r").see("Span 1 m ~").send("\r\r").see("q quit").see("Span 1 m ~");
    session.send("\r1\r").see("Span 1 m *").send("\x7f").see("Span 1 m ~");
    session.set("set", "0.5").see("0.5 mm *").send("\x7f/kerf\r").see("Kerf 3.1 mm").see_no("0.5 mm *");
    session.send("R").set("span", "1").send("s").see("Saved");
    assert_given(&shop, "eb1800-band", &[("span", "1 m")]);
}

#[test]
fn a_lost_link_during_a_conflict_keeps_what_was_typed_before_it() {
    let shop = Shop::in_data_folder();
    shop.start("open rip-600").set("feed", "33").set("depth", "250").see("Conflict").hang_up().end();
    shop.start("").see("feed=33").send("y").see("Feed 33 m/min *").see("Depth 140 mm");
}

#[test]
fn each_way_of_typing_a_value_steps_in_its_own_unit() {
    let shop = Shop::in_data_folder();
    let mut disc = shop.start("open cold-saw");
    disc.set("feed", "0.04 mm/tooth").send("+").see("0.041 mm/tooth *").send("--").see("0.039 mm/tooth *");
    disc.set("feed", "60 cm2/min").send("+").see("62 cm2/min *");
    disc.set("speed", "45 m/min").send("+").see("Speed 46 m/min *");
    disc.set("wall", "2.5").send("-").see("2.4 mm *");
    let mut band = shop.start("open metal-bandsaw --units inch");
    band.set("set", ".008").send("+").see("0.0085 in *");
    band.set("wheel", "14").set("speed", "70 rpm").send("+").see("Speed 75 rpm *");
    band.set("pitch", "10/14 tpi").see("10/14 tpi *").send("+").see("14/18 TPI *");
}
