//! Switching between one's own blades, and saving the present one.

use crate::pty::Shop;

fn shop_with_blades() -> Shop {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy portable-band-mill mill");
    shop.answer("blade new mill summer");
    shop.answer("blade new mill winter pitch=3/4in rake=4");
    shop.answer("profile set mill blade=summer");
    shop
}

#[test]
fn another_blade_is_on_the_mill_and_saved_in_under_eight_keystrokes() {
    let shop = shop_with_blades();
    let mut session = shop.start("open mill");
    session.see("7/8 in");
    let keystrokes =
        [("B", "on the saw:"), ("w", "winter"), ("\r", "winter is on the saw"), ("s", "Saved the profile")];
    assert!(keystrokes.len() < 8);
    for (key, shown) in keystrokes {
        session.send(key).see(shown);
    }
    session.see("3/4in");
    let mill = shop.json("profile show mill");
    assert!(mill["blade"] == "winter" && mill["rake"] == 4 && mill["typed"]["depth"] == "12 in");
}

#[test]
fn the_present_blade_is_saved_under_a_name_and_replaces_none_unasked() {
    let shop = shop_with_blades();
    let mut session = shop.start("open portable-band-mill rake=13");
    session.send("Bsave\r").see("Name of this blade").send("winter\r").see("There is a blade named winter").send("n");
    session.send("Bsave\rpine\r").see("Saved the blade \"pine\"");
    assert_eq!([&shop.json("blade show pine")["rake"], &shop.json("blade show winter")["rake"]], [13, 4]);
}

#[test]
fn a_blade_that_does_not_fit_is_refused_and_backspace_brings_the_old_one_back_whole() {
    let shop = shop_with_blades();
    shop.answer("blade new table-saw small");
    shop.start("open headsaw-46in").send("Bsmall\r").see("blade = small: it does not fit");
    let mut session = shop.start("open portable-band-mill blade=winter");
    session.see("portable-band-mill *").send("/blade = winter\r\x7f").see_no("portable-band-mill *");
}

#[test]
fn the_open_saw_follows_a_change_to_its_blade_or_says_that_it_does_not() {
    let shop = shop_with_blades();
    let mut session = shop.start("open mill");
    session.see("7/8 in");
    shop.answer("blade set summer 'pitch=1 1/8 in'");
    session.see("The blade summer has been changed on disk").see("1 1/8 in").send("Bw\r").see("winter is on the saw");
    shop.answer("blade set winter rake=7");
    session.see("The blade winter has been changed on disk, so these answers");
}

#[test]
fn a_change_to_a_new_blade_survives_a_save_on_top_of_a_colleagues() {
    let shop = shop_with_blades();
    let mut session = shop.start("open mill blade=winter 'rake=10 deg'");
    session.see("3/4in");
    shop.answer("profile set mill depth=9in");
    session.send("s").see("Yours: blade=winter, rake=10 deg").send("s").see("Saved the profile");
    let mill = shop.json("profile show mill");
    assert!(mill["blade"] == "winter" && mill["rake"] == 10 && mill["typed"]["depth"] == "9in");
}
