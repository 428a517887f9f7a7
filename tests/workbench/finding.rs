//! Finding an action by name.

use crate::pty::{ESC, Shop};

#[test]
fn an_action_of_another_pane_is_found_and_done_there() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open rip-600");
    session.see(": more").send(":").see("Find an action").send("cracks").see("5 y   From a symptom");
    session.send("\r").see("[5 Check]").see("washboard").send(ESC).see_no("washboard");
    session.send(":new profile\r").see("[1 Profiles]").see("Which is nearest").send(ESC).see_no("Which is nearest");
    session.send(":new guide\r").see("[3 Stability]").see("d remove guide");
}

#[test]
fn each_way_of_a_pair_has_its_own_name() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open eb1800-band");
    session.set("depth", "123 mm").see("123 mm").send(":undo\r").see_no("123 mm").send(":redo\r").see("123 mm");
}

#[test]
fn an_action_that_cannot_be_done_says_so_and_no_other_takes_its_key() {
    let shop = Shop::in_data_folder();
    let mut session = shop.start("open guided-285");
    session.send(":fit trials\r").see("\"fit trials\" was not done");
    session.send("1e").see("n new guide").send(":new profile\r").see("Close the form first").see_no("guided-285 *");
}
