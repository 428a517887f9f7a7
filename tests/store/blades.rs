//! Blades of one's own, and the profiles that name them.

use serde_json::Value;

use crate::shop::Shop;

const MILL: &str = "data/profiles/mill.ron";
const DISC: &str = include_str!("v1/blade.ron");

/// The mill, with the blade `winter` on it.
fn shop_in_winter() -> Shop {
    let shop = Shop::with_mill();
    shop.answer("blade new mill summer");
    shop.answer("blade new mill winter pitch=19mm rake=4 gullet_area=60mm2");
    shop.answer("profile set mill blade=WINTER");
    shop
}

fn shop_with_disc() -> Shop {
    let shop = Shop::new();
    shop.write("data/blades/tapped.ron", DISC);
    shop
}

fn show(shop: &Shop, profile: &str) -> Value {
    shop.json(&format!("profile show {profile}"))
}

#[test]
fn files_of_format_version_1_open() {
    let shop = shop_with_disc();
    let blade = shop.json("blade show tapped");
    assert_eq!([&blade["diameter"], &blade["kerf"], &blade["damping"]], [0.285, 0.003, 0.003]);
    assert!(blade["tap"].as_str().unwrap().starts_with("0:2 +0.09%") && blade.get("collar").is_none());
    shop.write(MILL, include_str!("v1/with-blade.ron"));
    let mill = show(&shop, "mill");
    assert_eq!([&mill["pitch"], &mill["rake"], &mill["width"]], [0.01905, 7.0, 0.03175]);
    assert!(mill["blade"] == "winter" && mill["tooth_height"].is_null());
    shop.answer("profile set mill depth=9in");
    assert_eq!(shop.read(MILL), include_str!("v1/with-blade.ron").replace("12 in", "9in"));
}

#[test]
fn a_blade_answers_as_its_values_do_and_leaves_nothing_of_the_old_one() {
    let (shop, plain) = (shop_in_winter(), Shop::with_mill());
    assert_eq!(shop.json("power mill"), plain.json("power mill pitch=19mm rake=4 gullet_area=60mm2"));
    assert_eq!(shop.json("power mill blade=summer"), plain.json("power mill"));
    assert_eq!(shop.json("power mill blade=none"), shop.json("power mill"));
    assert!(!shop.read(MILL).contains("pitch") && shop.read(MILL).contains("blade: \"winter\""));
    assert!(show(&shop, "mill tension=5MPa blade=summer")["typed"].get("tension").is_none());
}

#[test]
fn a_later_value_changes_the_blade_for_that_profile_alone() {
    let shop = shop_in_winter();
    let kept = shop.read("data/blades/winter.ron");
    assert_eq!(show(&shop, "mill blade=summer rake=13")["rake"], 13);
    shop.answer("profile set mill rake=7 set=0.6mm gullet_area=none");
    assert_eq!(shop.read("data/blades/winter.ron"), kept);
    shop.answer("blade set winter pitch=20mm rake=5 thickness=1mm");
    let mill = show(&shop, "mill");
    assert_eq!([&mill["pitch"], &mill["rake"], &mill["kerf"]], [0.02, 7.0, 0.0022]);
    assert!(mill["gullet_area"].is_null() && shop.answer("profile list").contains("winter (changed)"));
    assert_eq!(show(&shop, "mill blade=winter")["rake"], 5);
}

#[test]
fn a_measured_gullet_belongs_to_the_blades_pitch() {
    let shop = shop_in_winter();
    let area = |profile| show(&shop, profile)["gullet_area"].as_f64().unwrap();
    assert!((area("portable-band-mill blade=winter") - 60e-6).abs() < 1e-12);
    // The pitch is noted beside the area to six figures, here in inches.
    assert!((area("portable-band-mill blade=winter pitch=9.5mm") / 15e-6 - 1.0).abs() < 1e-5);
    shop.write(MILL, shop.read(MILL).replace("blade:", "pitch: \"9.5 mm\", blade:"));
    assert!((area("mill") / 15e-6 - 1.0).abs() < 1e-5);
}

#[test]
fn another_diameter_moves_neither_the_work_nor_the_collar_nor_the_guides() {
    let shop = shop_with_disc();
    shop.answer("blade set tapped diameter=315mm");
    shop.answer("profile new guided-285 guessed");
    for profile in ["guided-285", "guessed"] {
        let (before, after) = (show(&shop, profile), show(&shop, &format!("{profile} blade=tapped")));
        assert_eq!(after["diameter"], 0.315);
        for key in ["depth", "offset", "collar", "guide1.radius", "feed", "speed"] {
            assert!((after[key].as_f64().unwrap() / before[key].as_f64().unwrap() - 1.0).abs() < 1e-5, "{key}");
        }
    }
}

#[test]
fn a_new_machine_is_guessed_to_suit_its_blade() {
    let shop = Shop::new();
    shop.answer("blade new table-saw small diameter=8in");
    shop.answer("profile new table-saw named blade=small");
    shop.answer("profile new table-saw typed diameter=8in");
    assert_eq!(shop.json("power named"), shop.json("power typed"));
}

#[test]
fn the_tap_test_the_guesses_and_the_lower_top_speed_go_with_the_blade() {
    let shop = shop_with_disc();
    let on = show(&shop, "guided-285 blade=tapped");
    assert!(on["tap"].is_string() && on["assumed"].as_array().unwrap().contains(&"rake".into()));
    let top_speed = |what_ifs: &str| {
        let check: Value = serde_json::from_str(&shop.run(&format!("check guided-285 {what_ifs} --json")).out).unwrap();
        let limit = check["limits"].as_array().unwrap().iter().find(|limit| limit["label"] == "max_speed");
        limit.unwrap()["limit"].as_f64()
    };
    assert_eq!(top_speed("max_speed=900 blade=tapped"), Some(400.0));
    assert_eq!(top_speed("max_speed=900 blade=tapped blade=none"), Some(400.0));
    assert_eq!(top_speed("max_speed=300 blade=tapped"), Some(300.0));
    assert!(shop.answer("modes guided-285 blade=tapped collar=90mm").contains("The tap test no longer applies"));
}

#[test]
fn what_does_not_fit_or_is_no_blade_is_refused_with_the_reason() {
    let shop = shop_in_winter();
    shop.write("data/blades/tapped.ron", DISC);
    let saved = shop.read(MILL);
    shop.refuses("profile set mill blade=tapped", &["blade = tapped: it does not fit: it is for a circular saw"]);
    shop.refuses("power rip-600 blade=tapped", &["blade = tapped: it does not fit, as"]);
    shop.refuses("power mill blade=wintr", &["blade = wintr: there is no such blade; did you mean winter?"]);
    shop.refuses("power mill blade=6", &["set blades"]);
    shop.refuses("blade set winter span=20in", &["span = 20in: a blade has no such key"]);
    shop.refuses("blade set winter kerf=0.1mm", &["the kerf cannot be narrower than the plate"]);
    shop.refuses("blade new mill winter", &["already exists", "--force"]);
    shop.refuses("blade new mil spare", &["did you mean mill?"]);
    shop.refuses("blade rename winter None", &["will not do as a name"]);
    shop.refuses(&format!("blade import {MILL}"), &["this is a profile, not a blade"]);
    shop.refuses("profile import data/blades/winter.ron", &["this is a blade, not a profile"]);
    shop.refuses("material import data/blades/winter.ron", &["this is a blade, not a material"]);
    assert_eq!(shop.read(MILL), saved);
}

#[test]
fn a_rename_a_delete_and_a_restore_lose_nothing() {
    let shop = shop_in_winter();
    shop.answer("profile set mill rake=7");
    let (power, saved) = (shop.json("power mill"), shop.read(MILL));
    shop.write("outside.ron", &saved);
    shop.answer("blade rename winter frost");
    assert!(shop.json("power mill") == power && show(&shop, "mill")["blade"] == "frost");
    shop.answer("blade delete frost");
    assert!(shop.json("power mill") == power && shop.read(MILL).contains("own_blade"));
    let outside = shop.json("power outside.ron");
    assert_eq!(outside["max_feed_m_s"], power["max_feed_m_s"]);
    assert!(outside["warnings"].to_string().contains("The blade winter has been renamed or deleted"));
    shop.answer("blade restore frost");
    assert_eq!(shop.read(MILL), saved.replace("winter", "frost"));
}

#[test]
fn a_broken_blade_is_named_and_no_other_stands_in() {
    let shop = shop_in_winter();
    shop.answer("blade set winter rake=5");
    shop.write("data/blades/winter.ron", "(version: 1,\n kind: band");
    shop.refuses("power mill", &["blade = winter: this blade cannot be read", "winter.ron"]);
    assert_eq!(show(&shop, "mill blade=summer")["blade"], "summer");
    shop.answer("blade restore winter");
    assert_eq!(show(&shop, "mill")["rake"], 4);
}

#[test]
fn an_export_carries_its_blade_and_changes_no_namesake() {
    let shop = shop_in_winter();
    shop.answer("profile export mill mill.ron");
    let (empty, other) = (Shop::new(), Shop::new());
    other.answer("blade new headrig winter");
    let namesake = other.read("data/blades/winter.ron");
    for (pc, stays_inside) in [(&empty, false), (&other, true)] {
        pc.write("mill.ron", shop.read("mill.ron"));
        assert_eq!(pc.json("power mill.ron"), shop.json("power mill"));
        assert_eq!(pc.answer("profile import mill.ron").contains("A different blade"), stays_inside);
        assert_eq!(pc.json("power mill"), shop.json("power mill"));
        assert_eq!(pc.read(MILL).contains("own_blade"), stays_inside);
    }
    assert_eq!(empty.json("blade show winter"), shop.json("blade show winter"));
    assert_eq!(other.read("data/blades/winter.ron"), namesake);
}

#[test]
fn ones_own_profiles_are_listed_first_with_their_blades() {
    let list = shop_in_winter().json("profile list");
    assert_eq!([&list["profiles"][0]["name"], &list["profiles"][0]["blade"]], ["mill", "winter"]);
    assert!(list["profiles"][1]["origin"] == "shipped" && list["profiles"][1]["blade"].is_null());
}

#[test]
fn choose_weighs_the_blades_that_fit_and_names_the_present_one() {
    let shop = shop_in_winter();
    shop.answer("blade new mill narrow pitch=19mm rake=4 width=1/2in");
    shop.answer("blade new rip-saw disc");
    let cut = "'material=frozen white oak' depth=6in";
    let chosen = shop.json(&format!("choose mill blade=summer {cut}"));
    let choices = chosen["choices"].as_array().unwrap();
    assert!(chosen["present"]["blade"] == "summer" && chosen["present"]["is_own"] == true);
    let winter = choices.iter().find(|choice| choice["blade"] == "winter").unwrap();
    assert!(winter["what_ifs"][0] == "blade=winter" && winter["is_own"] == true);
    assert!(choices.iter().all(|choice| choice["blade"] != "narrow" && choice["blade"] != "disc"));
    for choice in choices {
        let what_ifs = choice["what_ifs"].as_array().unwrap().iter().map(|what_if| what_if.as_str().unwrap());
        let taken = format!("mill blade=summer {cut} {}", Vec::from_iter(what_ifs).join(" "));
        assert_eq!(shop.json(&format!("check {taken}"))["ok"], true);
        assert_eq!(show(&shop, &taken)["blade"].is_string(), choice["is_own"] == true);
    }
    assert_eq!(shop.json("choose mill rake=6")["present"]["is_own"], false);
}
