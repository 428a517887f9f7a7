//! An open workbench never answers in silence for a file that someone else has changed. No key is pressed to find out.

use std::fs;

use crate::pty::Shop;

#[test]
fn a_change_to_the_profile_is_taken_and_can_be_undone() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600");
    session.send("5").see("OK at speed");
    for depth in ["61 mm", "62 mm"] {
        shop.answer(&format!("profile set rip-600 motor_power=1kW 'depth={depth}'"));
        session.see(&format!("changed on disk (depth={depth}")).see("FAIL at speed").see_no("rip-600 *");
    }
    session.send("uu").see("OK at speed").see("rip-600 *");
}

#[test]
fn what_ifs_are_kept_under_a_warning_until_they_are_saved_on_top() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band 'feed=73 m/min'");
    shop.answer("profile set eb1800-band 'depth=99 mm'");
    session.see("changed on disk (depth=99 mm), and these answers leave that out").see("Feed 73 m/min *");
    session.send("5").see("[5 Check]").see("leave that out").send("2ss").see("Depth 99 mm").see_no("leave that out");
}

#[test]
fn a_file_that_is_broken_or_deleted_is_warned_of_while_that_lasts() {
    let shop = Shop::in_data_folder();
    shop.answer("profile copy rip-600 ours");
    let whole = shop.read("profiles/ours.ron");
    let mut session = shop.start("open ours");
    shop.write("profiles/ours.ron", whole.replace("kerf:", "kref:"));
    session.see("ours no longer opens").see("did you mean kerf?");
    shop.write("profiles/ours.ron", &whole);
    session.see_no("no longer opens");
    fs::remove_file(shop.file("profiles/ours.ron")).unwrap();
    session.see("ours has been deleted or renamed").send("S\r").see("Saved").see_no("has been deleted");
    assert_eq!(shop.json("power ours"), shop.json("power rip-600"));
}

#[test]
fn a_change_to_the_material_is_taken_and_a_broken_one_is_warned_of() {
    let shop = Shop::in_data_folder();
    shop.answer("material copy scots-pine-dry ours");
    let mut session = shop.start("open rip-600 material=ours feed=5m/min");
    session.send("5").see("OK at speed");
    shop.answer("material set ours shear_stress=900MPa");
    session.see("The material ours has been changed on disk").see("FAIL at speed");
    shop.write("materials/ours.ron", "(");
    session.see("The material ours no longer serves").see("FAIL at speed");
}
