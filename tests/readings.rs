//! `fit` on files as meters and loggers write them, on the real program.

#[path = "commands/shop.rs"]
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
    // The slowest feed's chip passes the 0.04 mm of a species on its arc, or lies all under it.
    for feeds in [[4.5, 8.0, 15.0, 30.0], [0.5, 1.0, 2.0, 4.0]] {
        let measured = feeds.map(|feed| power(&Shop::new(), "white-oak", feed));
        let rows = feeds.iter().zip(measured).map(|(feed, watts)| format!("{feed},{watts:.2}\n"));
        let shop = shop_with(&format!("feed (m/min),power (W)\n{}", rows.collect::<String>()));
        let fit = answer(&shop, "fit rip-600 readings.csv idle_power=0 material=white-oak --save ours");
        for (place, feed) in feeds.into_iter().enumerate() {
            let fitted = measured[place] - fit["residuals"][place].as_f64().unwrap();
            assert!((power(&shop, "ours", feed) / fitted - 1.0).abs() < 5e-4, "{feed}");
            assert!((fitted / measured[place] - 1.0).abs() < if feeds[0] > 1.0 { 1e-4 } else { 0.1 }, "{feed}: {fit}");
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
