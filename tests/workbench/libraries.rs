//! The Profiles and Materials panes, and calibration.

use insta::assert_snapshot;

use crate::pty::{ESC, Shop};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");

#[test]
fn a_newcomer_picks_a_saw_and_finds_it_open_next_time() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    let folder = shop.path().display().to_string();
    assert_snapshot!("profiles", session.settled().replace(&folder, "FOLDER"));
    session
        .send("/circular 600")
        .see("1 of 1")
        .see("> rip-600")
        .send("\r\r")
        .see("[2 Power]")
        .see("rip-600")
        .send("q")
        .end();
    shop.start("").see("[2 Power]").see("rip-600");
}

#[test]
fn a_profile_is_made_edited_copied_renamed_deleted_and_restored() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("");
    session
        .send("nheadrig\rResaw 2\r")
        .see("How wide")
        .send(ESC)
        .see("q quit")
        .set("depth", "90")
        .set("notes", "By the door");
    assert_snapshot!("profile_editor", session.see("Notes By the door *").settled());
    session.send("s").see("Saved the profile").send(ESC).see(">=Resaw 2").send("cSpare\r").see("> Spare");
    session.send("rresaw 2\r").see("already exists").send("\x15Old\r").see("> Old").send("dy").see("Deleted");
    assert!(!shop.answer("profile list --csv").contains("Old"));
    session.send("bold\r").see("Restored").see("> Old");
    assert!(shop.answer("profile show Old").contains("90 mm"));
}

#[test]
fn the_open_profile_keeps_its_what_ifs_through_a_rename() {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy rip-600 mine");
    shop.start("open mine 'feed=33 m/min'").send("1rours\r").see("ours *").send("s").see("Saved the profile \"ours\"");
    assert!(shop.answer("profile show ours").contains("33 m/min"));
}

#[test]
fn a_broken_file_is_listed_with_its_error_and_hides_no_other() {
    let shop = Shop::in_data_folder();
    shop.write("profiles/bad.ron", "(version: 1, kind: \"band\",\n depth: 140 mm)");
    let mut session = shop.start("");
    session.see("eb1800-band").send("\x1b[H").see("unreadable").see("line 2").see_no("Enter open").see("d delete");
}

#[test]
fn a_material_is_added_and_cut_and_outlives_its_file() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    assert_snapshot!("materials", session.send("4").see("[4 Materials]").settled());
    session.send("nfracture\rLarch\r").see("Edit").set("toughness", "1500").see("Larch *").send(ESC).see("Not saved");
    session.send("s").see("> Larch").send("\r").see("Material Larch *").send("s").see("Saved your own copy");
    let power = || shop.answer("power eb1800-band").lines().nth(1).unwrap().to_owned();
    let before = power();
    session
        .send("4rTamarack\r")
        .see(">=Tamarack")
        .send("dy")
        .see("Deleted")
        .send("2")
        .see("Material Tamarack")
        .see(&before);
    session.send("+s").see("Saved the profile").send("-s").see("Feed 40 m/min").see_no("*");
    assert_eq!(power(), before);
}

#[test]
fn the_list_and_the_picker_find_a_material_by_any_of_its_names() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    let names = [
        ("ash", "white-ash"),
        ("quercus alba", "white-oak"),
        ("1045", "medium-carbon-steel"),
        ("sitk", "sitka-spruce"),
    ];
    for (typed, name) in names {
        session.send(format!("4/{typed}")).see(&format!("Filter: {typed}")).see(&format!("> {name}"));
        assert!(!session.shows("sash"), "{typed}");
        session.send(ESC).see("q quit").send("2").set("material", typed).see(&format!("{name} *"));
    }
    session.send("4/white oek").see("did you mean white-oak?").see("set its density");
    assert_snapshot!("materials_found", session.send("\x15spruce").see("Filter: spruce").settled());
}

#[test]
fn editing_the_material_in_use_changes_the_answer_once_it_is_saved() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.see("14.4 kW").send("4e").set("shear_stress", "45").send("2").see("Cutting power 14.4 kW");
    session.send("q").see("scots-pine-dry has changes").send("n4s2").see("[2 Power]").see_no("14.4 kW");
}

#[test]
fn readings_are_fitted_and_saved_as_a_material() {
    let shop = Shop::in_data_folder();
    std::fs::copy(format!("{EXAMPLES}/motor.csv"), shop.path().join("mill.csv")).unwrap();
    shop.write("flat.csv", "feed,power\n1,2\n");
    let mut session = shop.start("open eb1800-band");
    session.send("4fflat.csv\r").see("unit").see("Enter accept").send("\x15mi\t\r").see("s save as a material");
    assert_snapshot!("calibration", session.settled());
    session.send("s\r").see("Saved the material mill").send("\r").see("Material mill *");
    assert!(shop.answer("material show mill").contains("fitted"));
}

#[test]
fn an_unknown_heading_is_asked_about() {
    let shop = Shop::in_data_folder();
    let rows = "10,100,3.6\n20,100,6.0\n30,200,16.1\n40,200,21.2\n50,150,19.4\n";
    shop.write("odd.csv", format!("feed (m/min),cant (mm),power (kW)\n{rows}"));
    shop.write("plain.csv", format!("feed (m/min),depth (mm),power (kW)\n{rows}"));
    let mut session = shop.start("open eb1800-band");
    let expected = session.send("4fplain.csv\r").see("s save as a material").text();
    session.send("qfodd.csv\r").see("Which column is the depth?").see("> cant").see("none of these");
    session.send("\r").see("s save as a material").see(expected.lines().nth(2).unwrap().replace("plain", "odd").trim());
}

#[test]
fn a_tap_test_sets_the_tension() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600");
    session
        .send(format!("4f{EXAMPLES}/tap.csv\r"))
        .see("set it as a what-if")
        .send("s")
        .see("Set tension=")
        .see("rip-600 *");
}
