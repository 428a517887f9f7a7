//! `fit` on files as meters and loggers write them, on the real program.

mod shop;

use serde_json::{Value, json};
use shop::Shop;

const MOTOR: &str = include_str!("../examples/motor.csv");
const FIT: &str = "fit eb1800-band readings.csv idle_power=6kW";

fn shop_with(readings: &str) -> Shop {
    let shop = Shop::new();
    std::fs::write(shop.path().join("readings.csv"), readings).unwrap();
    shop
}

fn answer(shop: &Shop, arguments: &str) -> Value {
    serde_json::from_str(&shop.answer(&format!("{arguments} --json"))).unwrap()
}

fn refusal(shop: &Shop, arguments: &str) -> String {
    let run = shop.run(arguments);
    assert!(run.code == Some(2) && run.out.is_empty(), "{run:?}");
    run.err.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_option_that_a_refusal_offers_gives_the_clean_files_fit() {
    let shop = shop_with(&MOTOR.replace("depth", "H"));
    let message = refusal(&shop, FIT);
    assert!(message.contains(r#"Is "H (mm)" the depth? If so, add --column depth=2;"#), "{message}");
    let clean = answer(&shop_with(MOTOR), FIT);
    for heading in ["2", "H", "'h (mm)'"] {
        assert_eq!(answer(&shop, &format!("{FIT} --column depth={heading}")), clean);
    }
    assert!(shop.answer(&format!("{FIT} --column depth=none")).contains("Columns not used: \"H (mm)\""));
}

#[test]
fn skipped_rows_are_counted_and_leave_the_fit_alone() {
    let logged = answer(&shop_with(&format!("{MOTOR}0,250,0\n-45,250,6.2\n0,0,0\n")), FIT);
    assert_eq!([&logged["skipped"], &logged["skipped_rows"]], [&json!(3), &json!([12, 13, 14])]);
    assert!(logged["warnings"][0].as_str().unwrap().starts_with("3 rows were skipped"));
    assert_eq!(logged["residuals"], answer(&shop_with(MOTOR), FIT)["residuals"]);
}

#[test]
fn a_wild_row_is_named_and_the_idle_power_is_not_blamed() {
    for wild in ["20,120,9999\n", "20,120,9999\n25,120,9999\n", "200,1480,185.4\n", "20,120,1.5\n"] {
        let message = refusal(&shop_with(&format!("{MOTOR}{wild}")), FIT);
        assert!(message.contains("row 12 ") && !message.contains("idle_power"), "{message}");
    }
}

#[test]
fn a_saved_material_gives_the_fitted_powers_back_where_chips_are_thin() {
    let power = |shop: &Shop, material: &str, feed: f64| {
        let cut = format!("power rip-600 idle_power=0 material={material} feed={feed}m/min");
        answer(shop, &cut)["motor_power_w"].as_f64().unwrap()
    };
    // The slowest feed's chip passes the 0.04 mm of a species on its arc, or lies all under it, yet over the 0.02 mm
    // from which teeth take turns.
    for feeds in [[4.5, 8.0, 15.0, 30.0], [2.2, 3.0, 4.0, 6.0]] {
        // The fit has one pair of constants for the whole arc, and so must this oak.
        let oak = "'Quercus alba' toughness_along=2900J/m2 shear_stress_along=31.175MPa";
        let measured = feeds.map(|feed| power(&Shop::new(), oak, feed));
        let rows = feeds.iter().zip(measured).map(|(feed, watts)| format!("{feed},{watts:.2}\n"));
        let shop = shop_with(&format!("feed (m/min),power (W)\n{}", rows.collect::<String>()));
        let fit = answer(&shop, "fit rip-600 readings.csv idle_power=0 material=white-oak --save ours");
        for (place, feed) in feeds.into_iter().enumerate() {
            let fitted = measured[place] - fit["residuals"][place].as_f64().unwrap();
            assert!((power(&shop, "ours", feed) / fitted - 1.0).abs() < 5e-4, "{feed}");
            assert!((fitted / measured[place] - 1.0).abs() < if feeds[0] > 4.0 { 1e-4 } else { 0.1 }, "{feed}: {fit}");
        }
    }
}

#[test]
fn a_fitted_metal_keeps_its_usual_speeds() {
    let shop = shop_with("chip (mm),force (N/mm)\n0.02,90\n0.05,170\n0.1,290\n");
    shop.answer("fit guided-285 readings.csv material=1045 --save ours");
    let [ours, base] = ["ours", "1045"].map(|name| answer(&shop, &format!("material show {name}")));
    for key in
        ["rim", "carbide", "band"].iter().flat_map(|kind| ["min", "max"].map(|end| format!("{kind}_speed_{end}")))
    {
        assert!((ours[&key].as_f64().unwrap() / base[&key].as_f64().unwrap() - 1.0).abs() < 1e-4, "{key}");
    }
}

const TRIALS: &str = "speed (rpm),result\n100,chatter\n140,quiet\n250,chatter\n330,chatter\n450,quiet\n";

#[test]
fn a_tapped_saw_rings_as_was_heard_until_its_blade_changes() {
    let heard = [("0:2", 78.0), ("0:3", 119.0), ("0:4", 190.0)];
    let shop = shop_with("frequency (Hz)\n78\n119\n190\n");
    shop.answer("fit rip-600 readings.csv --save ours");
    let frequency = |modes: &Value, label: &str| {
        let mode = modes["modes"].as_array().unwrap().iter().find(|mode| mode["label"] == label).unwrap();
        mode["frequency_hz"].as_f64().unwrap()
    };
    let [tapped, plain] = ["modes ours feed=1m/min", "modes ours tap=none"].map(|line| answer(&shop, line));
    for (label, hertz) in heard {
        assert!((frequency(&tapped, label) / hertz - 1.0).abs() < 2e-4, "{label}: {tapped}");
    }
    let factor = |label| frequency(&tapped, label) / frequency(&plain, label);
    assert!(
        (factor("0:5") - factor("0:4")).abs() < 1e-4 && factor("0:4") < 0.99,
        "an unheard mode follows its neighbour"
    );
    assert_ne!(tapped["critical_speed"], plain["critical_speed"]);
    let thicker = answer(&shop, "modes ours thickness=3.5mm");
    assert!(thicker["warnings"].to_string().contains("no longer applies"));
    assert_eq!(thicker["modes"], answer(&shop, "modes ours thickness=3.5mm tap=none")["modes"]);
}

#[test]
fn saved_trials_make_every_trial_speed_end_as_it_did_and_the_next_trial_narrows_the_bracket() {
    let shop = shop_with(TRIALS);
    let fit = answer(&shop, "fit guided-285 readings.csv feed=0 --save ours");
    for (speed, result) in TRIALS.lines().skip(1).filter_map(|line| line.split_once(',')) {
        assert_eq!(
            answer(&shop, &format!("stability ours speed={speed}"))["verdict"],
            result.replace("quiet", "stable")
        );
    }
    assert!(!answer(&shop, "profile show ours")["assumed"].to_string().contains("cut_stiffness"));
    let width = |fit: &Value| {
        (fit["cut_stiffness_max_n_m"].as_f64().unwrap() / fit["cut_stiffness_min_n_m"].as_f64().unwrap()).ln()
    };
    for result in ["quiet", "chatter"] {
        let more = shop_with(&format!("{TRIALS}{},{result}\n", fit["next_speed"]));
        assert!(width(&answer(&more, "fit guided-285 readings.csv feed=0")) < 0.6 * width(&fit));
    }
}

#[test]
fn trials_that_the_model_cannot_explain_save_nothing() {
    for (rows, words) in [
        ("100,quiet,\n140,chatter,\n", "at 140 rpm (row 3) chattered, which needs a cut stiffness over"),
        ("100,chatter,2600\n140,quiet,\n", "(row 2) was heard at a pitch of 2600 Hz"),
    ] {
        let shop = shop_with(&format!("speed (rpm),result,frequency (Hz)\n{rows}"));
        let message = refusal(&shop, "fit guided-285 readings.csv feed=0 --save ours");
        assert!(message.contains(words), "{message}");
        refusal(&shop, "profile show ours");
    }
    let quiet = answer(&shop_with("speed (rpm),result\n140,quiet\n"), "fit guided-285 readings.csv feed=0");
    assert!(quiet["cut_stiffness_min_n_m"].is_null() && quiet["cut_stiffness_max_n_m"].is_number());
}
