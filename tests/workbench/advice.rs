//! Which blade, and why: answers that Enter takes as what-ifs.

use crate::pty::Shop;

#[test]
fn six_tubes_get_a_blade_a_speed_and_a_time_in_under_thirty_keystrokes() {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy metal-bandsaw saw");
    let mut session = shop.start("open saw");
    session.see("Round bar");
    let keystrokes = ["/se\r\r", "tube50x50x3mm\r", "/bu\r\r", "3x2\r", "W"];
    assert!(keystrokes.concat().len() < 30);
    session.send(&keystrokes.concat()).see(" TPI at ").see("s a cut").see("Held back by");
    session.send("\r").see("u undoes it").send("s").see("Saved the profile");
    assert_eq!(shop.json("check saw")["ok"], true);
    assert!((shop.json("power saw")["section_area_m2"].as_f64().unwrap() - 6.0 * 564e-6).abs() < 1e-9);
}

#[test]
fn another_word_finds_the_symptom_and_enter_takes_the_marked_change() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open portable-band-mill span=24in");
    session.send("5").see("Every limit").send("ysnaking\r").see("Why: waves").see("> guides");
    session.send("j").see("- guides").send("k\r").see("Set span=");
}

#[test]
fn washboard_asks_for_its_ripples_and_a_bad_answer_can_be_mended() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.send("5").see("Every limit").send("ywash\r").see("ripples' spacing").send("0\r").see("more than 0");
    session.send("\x7f12 mm\r").see("Taken as a trial cut").see("fits ripples 12 mm apart");
}
