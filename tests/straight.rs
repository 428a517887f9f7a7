//! Wander, size control, `compare` and `why`, by the real program.

#[path = "ordinary/set_ups.rs"]
mod set_ups;
mod shop;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;
use set_ups::*;
use shop::Shop;

const SYMPTOMS: [&str; 6] = ["waves", "washboard", "cracks", "burning", "bogging", "stripping"];
/// Five boards of three readings, in mm. Within each the standard deviation is 0.3.
const BOARDS: [[f64; 3]; 5] =
    [[24.7, 25.0, 25.3], [25.2, 25.5, 25.8], [25.7, 26.0, 26.3], [26.2, 26.5, 26.8], [26.7, 27.0, 27.3]];

/// Whatever the exit code.
fn json(shop: &Shop, arguments: &str) -> Value {
    let run = shop.run(&format!("{arguments} --json"));
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{arguments}: {}", run.err))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

fn limits(check: &Value, status: &str) -> Vec<Value> {
    let limits = check["limits"].as_array().unwrap().iter();
    limits.filter(|limit| limit["status"] == status).map(|limit| limit["label"].clone()).collect()
}

#[test]
fn each_change_gives_what_it_promised_when_typed_back_and_breaks_no_limit() {
    let strips = [band_mill().boxed(), shop_band().boxed(), metal_band().boxed(), frame_saw().boxed()];
    let kinds = [&strips[..], &[table_saw().boxed(), cold_saw().boxed(), rip_saw().boxed()]].concat();
    let (shop, mut seeded, mut count) = (Shop::new(), TestRunner::deterministic(), 0);
    for (kind, symptom) in kinds.iter().cycle().zip(SYMPTOMS.iter().cycle()).take(21) {
        let (profile, what_ifs) = kind.new_tree(&mut seeded).unwrap().current();
        let why = shop.json(&format!("why {profile} {symptom} {what_ifs}"));
        let before = json(&shop, &format!("check {profile} {what_ifs}"));
        for change in why["changes"].as_array().unwrap() {
            let typed = Vec::from_iter(change["what_ifs"].as_array().unwrap().iter().map(|it| it.as_str().unwrap()));
            let saw = format!("{profile} {what_ifs} {}", typed.join(" "));
            let of = |command: &str, member: &str| shop.json(&format!("{command} {saw}"))[member].as_f64();
            let found = match why["figure"].as_str().unwrap() {
                "wander" => of("stability", "wander_m"),
                "chatter_limit" => of("stability", "chatter_limit_n_m"),
                "stiffness" => of("stability", "loaded_stiffness_n_m"),
                "peak_stress" => {
                    of("modes", "strain_pa").map(|it| it + of("power", "bending_stress_pa").unwrap_or(0.0))
                }
                "tooth_force" => of("power", "tooth_force_n"),
                "bite" => of("power", "bite_m"),
                _ => of("power", "motor_power_w"),
            };
            assert!((found.unwrap() / number(&change["after"]) - 1.0).abs() < 1e-3, "{saw}: {found:?}, not {change}");
            let after = json(&shop, &format!("check {saw}"));
            let cautions = limits(&before, "caution");
            assert!(after["ok"] == true && limits(&after, "caution").iter().all(|it| cautions.contains(it)), "{saw}");
            count += 1;
        }
    }
    assert!(count > 40, "{count}");
}

#[test]
fn why_refuses_what_it_cannot_answer() {
    let shop = Shop::new();
    shop.refuses("why rip-600 wobbly", &["wobbly: the symptom must be waves"]);
    shop.refuses("why rip-600 waves feed=0", &["feed = 0: nothing is cut"]);
    shop.refuses("why rip-600 waves --ripples 3mm", &["go with washboard or squeal"]);
    shop.refuses("why rip-600 squeal --heard -5Hz", &["more than 0"]);
}

#[test]
fn a_measured_wander_limits_the_feed_to_one_that_passes_with_little_to_spare() {
    let shop = Shop::new();
    for profile in ["portable-band-mill", "eb1800-band", "hdn-sash-gang", "rip-600", "guided-gang", "metal-bandsaw"] {
        let most = 0.6 * number(&shop.json(&format!("stability {profile} side_ratio=0.03"))["wander_m"]);
        let saw = format!("{profile} side_ratio=0.03 max_wander={most}m");
        let (power, check) = (shop.json(&format!("power {saw}")), json(&shop, &format!("check {saw}")));
        assert!(power["max_feed_limit"] == "wander" && limits(&check, "broken").contains(&"wander".into()), "{saw}");
        let wander = number(&shop.json(&format!("stability {saw} feed={}m/s", power["max_feed_m_s"]))["wander_m"]);
        assert!((0.9..=1.0).contains(&(wander / most)), "{saw}: {wander}");
        assert_eq!(check["advice"]["leaves"], Value::Array(Vec::new()), "{saw}");
    }
}

#[test]
fn wander_is_given_against_the_saved_saw_and_can_be_charted_and_tuned_for() {
    let shop = Shop::new();
    let longer = shop.json("stability portable-band-mill span=30in");
    assert_eq!(longer["saved_wander_m"], shop.json("stability portable-band-mill")["wander_m"]);
    assert!(shop.answer("stability portable-band-mill span=30in").contains("% on the saved saw; its size is a guess"));
    let chart = shop.json("sweep portable-band-mill --against span --from 20in --to 30in --points 2");
    assert!((number(&chart["points"][1]["wander_m"]) / number(&longer["wander_m"]) - 1.0).abs() < 0.01);
    let tuned = shop.json("tune portable-band-mill --vary span --for wander");
    assert!(
        number(&tuned["after"]) <= number(&tuned["at_worst"]) && number(&tuned["at_worst"]) < number(&tuned["before"])
    );
}

#[test]
fn boards_give_the_same_deviations_however_they_are_laid_out() {
    let shop = Shop::new();
    let rows = |row: &dyn Fn(usize, &[f64; 3]) -> String| {
        String::from_iter(BOARDS.iter().enumerate().map(|(at, it)| row(at + 1, it)))
    };
    let long = rows(&|board, read| String::from_iter(read.iter().map(|it| format!("{board},{it}\n"))));
    let merged = rows(&|board, [a, b, c]| format!("B{board};{a}\n;{b}\n;{c}\n")).replace('.', ",");
    let round = String::from_iter((0..3).map(|place| rows(&|board, read| format!("{board},{}\n", read[place]))));
    let wide = rows(&|board, [a, b, c]| format!("{board},{a},{b},{c}\n"));
    let with_mean = rows(&|board, [a, b, c]| format!("{board}\t{a}\t{b}\t{c}\t{b}\n"));
    for text in [
        format!("board,thickness (mm)\n{long}"),
        format!("Size control, line 2\n\nBRETT;Dicke [mm]\n{merged}"),
        format!("Board no,Thickness mm\n{round}"),
        format!("board,t1 (mm),t2 (mm),t3 (mm)\n{wide}"),
        format!("board,1 (mm),2,3\n{wide}"),
        format!("Piece\tleft end (mm)\tmiddle (mm)\tright end (mm)\taverage (mm)\n{with_mean}"),
    ] {
        shop.write("boards.csv", &text);
        let fit = shop.json("fit eb1800-band boards.csv");
        assert!((number(&fit["within_board_m"]) - 0.3e-3).abs() < 1e-9 && fit["readings"] == 15, "{text}: {fit}");
        assert!((number(&fit["between_board_m"]) - 1e-3 * 0.595_f64.sqrt()).abs() < 1e-9, "{text}: {fit}");
    }
    shop.answer("fit eb1800-band boards.csv --save measured");
    let saved = shop.json("stability measured board=25mm");
    assert!((number(&saved["wander_m"]) - 0.3e-3).abs() < 1e-7);
    assert!((number(&saved["target_size_m"]) - 1e-3 * (25.0 + 1.96 * 0.685_f64.sqrt())).abs() < 1e-7);
    for (text, cause) in [
        (format!("board,1,2,3\n{wide}"), "no unit"),
        ("board,thickness (mm)\n1,25\n1,26\n1,25\n".to_owned(), "at least 5 boards with 3 readings each"),
        (format!("board,thickness (mm)\n{long}6,25\n"), "the board on row 17 has 1"),
        (format!("board,thickness (mm)\n{long}{long}"), "row 17 names the board of row 2 again"),
    ] {
        shop.write("boards.csv", text);
        shop.refuses("fit eb1800-band boards.csv", &[cause]);
    }
}

#[test]
fn the_second_saw_takes_the_cut_of_the_first() {
    let shop = Shop::new();
    shop.answer("profile copy portable-band-mill mill");
    shop.answer("profile set mill material=white-oak density=800kg/m3 depth=100mm feed=0.2mm/tooth board=1in");
    for other in ["eb1800-band", "rip-600", "hdn-sash-gang blades=1"] {
        let saws = shop.json(&format!("compare mill {other}"))["saws"].take();
        let [first, second] = [0, 1].map(|place| &saws[place]["power"]);
        assert!((number(&first["area_sawn_m2_s"]) / number(&second["area_sawn_m2_s"]) - 1.0).abs() < 1e-4, "{other}");
        assert!((number(&second["sawdust_kg_s"]) / number(&second["sawdust_m3_s"]) - 800.0).abs() < 1e-6, "{other}");
        assert!(saws[1]["stability"]["recovery"].is_f64() && saws[1]["check"]["ok"].is_boolean(), "{other}");
    }
    let tubes = shop.json("compare metal-bandsaw cold-saw 'section=tube 30 x 30 x 2 mm'");
    assert_eq!(tubes["saws"][0]["power"]["section_area_m2"], tubes["saws"][1]["power"]["section_area_m2"]);
    shop.refuses("compare portable-band-mill table-saw-10in", &["table-saw-10in cannot take the cut of", "depth"]);
    shop.refuses("compare mill", &["name a second profile"]);
}

#[test]
fn a_blade_is_compared_by_name_and_one_that_fails_is_never_worth_buying() {
    let shop = Shop::new();
    shop.answer("profile copy portable-band-mill mill");
    shop.answer("blade new mill thin thickness=.035in kerf=.077in");
    let by_name = shop.json("compare mill thin side_ratio=0.01");
    assert_eq!(by_name["on_wood"], "better");
    assert_eq!(by_name["saws"][1]["power"], shop.json("power mill blade=thin side_ratio=0.01"));
    assert!(shop.answer("compare mill thin side_ratio=0.01").starts_with("YES, B takes less wood"));
    assert!(shop.answer("compare mill thin side_ratio=0.01 --with motor_power=1hp").starts_with("NO: B fails"));
}
