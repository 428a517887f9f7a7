//! The `power`, `fit` and `check` commands, on the real program.

mod shop;

use serde_json::Value;
use shop::Shop;

const MOTOR: &str = include_str!("../examples/motor.csv");

fn json(shop: &Shop, arguments: &str) -> Value {
    serde_json::from_str(&shop.run(&format!("{arguments} --json")).out).unwrap()
}

fn shop_with(readings: &str) -> Shop {
    let shop = Shop::new();
    std::fs::write(shop.path().join("readings.csv"), readings).unwrap();
    shop
}

#[track_caller]
fn assert_close(got: &Value, want: f64, within: f64) {
    assert!((got.as_f64().unwrap() / want - 1.0).abs() <= within, "{got} is not {want}");
}

#[track_caller]
fn assert_refused(shop: &Shop, arguments: &str, words: &str) {
    let run = shop.run(arguments);
    assert!(run.code == Some(2) && run.out.is_empty() && run.err.contains(words), "{arguments}: {run:?}");
}

#[test]
fn the_highest_feed_typed_back_loads_the_motor_in_full() {
    let shop = Shop::new();
    let highest = json(&shop, "power rip-600");
    assert_eq!(highest["max_feed_limit"], "motor");
    let at_limit = json(&shop, &format!("power rip-600 feed={}m/s", highest["max_feed_m_s"]));
    assert_close(&at_limit["motor_load"], 1.0, 1e-9);
    assert!(!at_limit["warnings"].to_string().contains("overloaded"));
}

#[test]
fn a_table_against_a_key_holds_the_answers_of_single_cuts() {
    let shop = Shop::new();
    let range = "power eb1800-band --against kerf --from 2mm --to 4mm --points 3";
    let single = json(&shop, "power eb1800-band kerf=4mm")["cutting_power_w"].as_f64().unwrap();
    assert_close(&json(&shop, range)["points"][2]["cutting_power_w"], single, 1e-12);
    let csv = shop.answer(&format!("{range} --csv"));
    let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((rows.len(), &rows[0][..2], rows[3][0]), (4, &["kerf (mm)", "cutting power (kW)"][..], "4"));
    assert_close(&rows[3][1].parse().unwrap(), single / 1e3, 1e-9);
}

#[test]
fn a_bad_range_is_refused_by_name() {
    let shop = Shop::new();
    for (options, words) in [
        ("--against dpeth", "did you mean depth"),
        ("--against material", "material"),
        ("--against teeth", "band saw"),
        ("--against max_bite", "max_bite=VALUE"),
        ("--against depth --from 200mm --to 100mm", "below"),
        ("--against depth --to 5m", "span"),
        ("--against depth --points 1", "from 2 to 5000"),
        ("--against depth --chart angle", "chip's thickness"),
    ] {
        assert_refused(&shop, &format!("power eb1800-band {options}"), words);
    }
}

#[test]
fn two_profiles_stand_side_by_side() {
    let shop = Shop::new();
    let both = json(&shop, "power eb1800-band --compare rip-600");
    assert_eq!(both["motor_power_w"], json(&shop, "power eb1800-band")["motor_power_w"]);
    assert_eq!(both["compared"], json(&shop, "power rip-600"));
}

#[test]
fn a_saved_fit_predicts_its_own_readings_and_is_not_replaced_in_silence() {
    let shop = shop_with(MOTOR);
    let fit = "fit eb1800-band readings.csv idle_power=6kW --save spruce";
    shop.answer(fit);
    let cut = json(&shop, "power eb1800-band material=spruce idle_power=6kW depth=250mm feed=50m/min");
    assert_close(&cut["motor_power_w"], 50.9e3, 0.005);
    assert!(!cut["warnings"].to_string().contains("measured"));
    assert!(shop.answer("power eb1800-band material=spruce feed=70m/min").contains("outside the range"));
    assert_refused(&shop, fit, "--force");
    shop.answer(&format!("{fit} --force"));
    assert_refused(&shop, "fit eb1800-band readings.csv --save ../spruce.ron --force", "name");
}

#[test]
fn a_fits_own_csv_gives_the_same_fit() {
    let shop = shop_with(MOTOR);
    let fit = "fit eb1800-band readings.csv idle_power=6kW";
    let first = json(&shop, fit)["toughness_j_m2"].as_f64().unwrap();
    std::fs::write(shop.path().join("readings.csv"), shop.answer(&format!("{fit} --csv --units inch"))).unwrap();
    assert_close(&json(&shop, fit)["toughness_j_m2"], first, 1e-6);
}

#[test]
fn readings_that_tell_nothing_are_explained_and_save_nothing() {
    for (rows, words) in [
        ("10,9\n20,12\n", "too few"),
        ("10,9\n10,9.2\n10,9.1\n", "single feed"),
        ("10,1\n20,7\n30,13\n", "negative toughness"),
        ("10,9\n20,8\n30,7\n", "negative shear stress"),
    ] {
        let shop = shop_with(&format!("feed (m/min),power (kW)\n{rows}"));
        assert_refused(&shop, "fit eb1800-band readings.csv --save ours", words);
        assert_refused(&shop, "material show ours", "ours");
    }
}

#[test]
fn at_one_depth_and_speed_a_missing_idle_power_is_warned_of() {
    let shop = shop_with("feed (m/min),power (kW)\n10,11\n20,15.1\n30,18.9\n40,23\n50,27\n");
    let warnings = |what_ifs| json(&shop, &format!("fit eb1800-band readings.csv {what_ifs}"))["warnings"].to_string();
    assert!(warnings("").contains("toughness cannot be told from idle power"));
    assert_eq!(warnings("idle_power=6kW"), "[]");
}

#[test]
fn a_tap_test_saves_the_profile() {
    let shop = shop_with(include_str!("../examples/tap.csv"));
    for saved_as in ["ours", "rip-600"] {
        let fitted =
            json(&shop, &format!("fit rip-600 readings.csv --save {saved_as}"))["tension_pa"].as_f64().unwrap();
        assert_close(&json(&shop, &format!("profile show {saved_as}"))["tension"], fitted, 1e-4);
    }
}

#[test]
fn the_advice_of_a_check_as_printed_passes_the_check() {
    let shop = Shop::new();
    for saw in ["rip-600 speed=3600 feed=90m/min", "eb1800-band depth=300mm feed=200fpm --units inch", "guided-285"] {
        let broken = shop.run(&format!("check {saw}"));
        assert_eq!(broken.code, Some(1), "{broken:?}");
        let words = broken.out.replace('\n', " ").replace("Slow the feed to ", "un at feed ");
        let advice = words.split_once("un at ").unwrap().1.split_once(':').unwrap().0;
        let typed: Vec<_> = advice.split(" and ").map(|part| format!("'{}'", part.replacen(' ', "=", 1))).collect();
        assert!(shop.answer(&format!("check {saw} {}", typed.join(" "))).starts_with("OK"));
    }
}

#[test]
fn a_point_that_may_mark_thousands_is_refused_when_typed_and_kept_when_stored() {
    let shop = Shop::new();
    assert_refused(&shop, "power eb1800-band 'strain=38.000 N'", "38000 or 38");
    assert_refused(&shop, "power eb1800-band --against strain --from '20.000 N'", "20000 or 20");
    let stored =
        include_str!("../profiles/eb1800-band.ron").replace("version: 1,", "version: 1, idle_power: \"6.500 W\",");
    std::fs::write(shop.path().join("old.ron"), stored).unwrap();
    let (old, typed) =
        (json(&shop, "power old.ron kerf=3mm"), json(&shop, "power eb1800-band kerf=3mm idle_power=6.5W"));
    assert_eq!(old["motor_power_w"], typed["motor_power_w"]);
    assert!(old["warnings"].to_string().contains("idle_power = 6.500 W: this could mean 6500 or 6.5"));
}

#[test]
fn where_no_blade_suits_a_section_choose_says_what_the_compromise_costs() {
    let said = |arguments: &str| Shop::new().json(&format!("choose {arguments}"))["warnings"].to_string();
    assert!(said("cold-saw 'section=beam 60 x 40 x 1 x 1 mm'").contains("times as long as at the usual bite"));
    assert!(said("metal-bandsaw 'section=channel 150 x 50 x 2 x 2 mm' motor_power=5hp").contains("may snag and strip"));
    assert!(!said("metal-bandsaw").contains("No blade suits"));
}
