//! Trial cuts that a profile keeps, on the real program: what was heard outranks what was assumed.

mod shop;

use serde_json::Value;
use shop::Shop;

/// A shop whose profile `ours` is this saw, fitted to these trials.
fn tried(saw: &str, trials: &str) -> Shop {
    let shop = Shop::new();
    shop.write("trials.csv", trials);
    let (profile, what_ifs) = saw.split_once(' ').unwrap_or((saw, ""));
    shop.answer(&format!("fit {profile} trials.csv {what_ifs} --save ours"));
    shop
}

fn json(shop: &Shop, arguments: &str) -> Value {
    serde_json::from_str(&shop.run(&format!("{arguments} --json")).out).unwrap()
}

fn words(shop: &Shop, arguments: &str) -> String {
    shop.run(arguments).out.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn chatter_status(shop: &Shop, what_ifs: &str) -> Value {
    let check = json(shop, &format!("check ours {what_ifs}"));
    check["limits"].as_array().unwrap().iter().find(|limit| limit["label"] == "chatter").unwrap()["status"].clone()
}

#[test]
fn each_trial_counts_at_its_own_settings() {
    let shop = Shop::new();
    shop.write(
        "trials.csv",
        "speed (rpm);feed (mm/tooth);thickness (mm);result\n44;0,01;;quiet\n44;;;quiet\n88;0,02;2;quiet\n",
    );
    let fit = json(&shop, "fit cold-saw trials.csv feed=0.08mm/tooth");
    let settings =
        ["speed=44 feed=0.01mm/tooth", "speed=44 feed=0.08mm/tooth", "speed=88 feed=0.02mm/tooth thickness=2mm"];
    for (place, setting) in settings.into_iter().enumerate() {
        let limit = json(&shop, &format!("stability cold-saw {setting}"))["chatter_limit_n_m"].as_f64().unwrap();
        assert!((fit["trials"][place]["limit_n_m"].as_f64().unwrap() / limit - 1.0).abs() < 0.01, "{setting}: {fit}");
    }
    shop.write("trials.csv", "speed (rpm),material,strain (MPa),result\n44,brass,,quiet\n");
    assert!(words(&shop, "fit cold-saw trials.csv").contains("Warning: The column \"material\" was not used"));
    shop.write("trials.csv", "speed (rpm),strain (MPa),result\n44,100,quiet\n");
    shop.refuses("fit cold-saw trials.csv", &["row 2", "takes no strain"]);
}

#[test]
fn chatter_that_was_heard_leads_fails_and_is_never_advised() {
    let shop = tried("rip-600", "speed (rpm),result\n2200,chatter\n");
    assert!(words(&shop, "stability rip-600 cut_stiffness=10N/m").starts_with("STABLE at 2200 rpm"));
    for same in ["", "damping=5%", "speed=2220", "feed=45m/min", "depth=150mm"] {
        let said = words(&shop, &format!("stability ours {same}"));
        assert!(said.starts_with("CHATTER at 22") && said.contains("as heard in a trial cut"), "{same}: {said}");
        assert_eq!(chatter_status(&shop, same), "broken", "{same}");
    }
    assert!(words(&shop, "check ours").contains("the blade was heard to chatter"));
    assert!(words(&shop, "sweep ours cut_stiffness=10N/m").starts_with("CHATTER was heard at 2200 rpm"));
    let [stability, check, sweep] =
        ["stability", "check", "sweep"].map(|command| json(&shop, &format!("{command} ours cut_stiffness=10N/m")));
    assert_eq!(stability["verdict"], "chatter");
    let best = sweep["recommended"].as_array().unwrap().iter().map(|best| &best["speed"]);
    assert!(stability["nearest_quiet_speed"].is_null(), "a model that missed the chatter names no quiet speed");
    assert_eq!(chatter_status(&shop, "speed=2000"), "caution");
    assert!(words(&shop, "stability ours speed=2000").contains("A trial cut chattered at 2200 rpm"));
    assert!(best.count() == 0 && check["advice"].is_null(), "nor does it advise any: {check}");
}

#[test]
fn another_blade_sets_a_trial_aside_with_a_caution_and_a_tap_test_does_not() {
    let shop = tried("rip-600 cut_stiffness=10N/m", "speed (rpm),result\n2200,chatter\n");
    let said = words(&shop, "stability ours tension=1MPa");
    assert!(
        said.starts_with("STABLE") && said.contains("chattered in a trial cut before tension was changed"),
        "{said}"
    );
    assert_eq!([chatter_status(&shop, "tension=1MPa"), chatter_status(&shop, "speed=2000")], ["caution", "ok"]);
    shop.write("tap.csv", include_str!("../examples/tap.csv"));
    shop.answer("fit ours tap.csv --save ours");
    assert!(words(&shop, "stability ours").contains("as heard in a trial cut"));
    assert_eq!(chatter_status(&shop, "trials=none"), "ok");
    shop.refuses("check ours trials=loud", &["trials = loud: it must read like"]);
}

#[test]
fn a_quiet_trial_lifts_a_caution_that_rests_on_a_guess_for_no_heavier_cut() {
    let shop = tried("guided-285", "speed (rpm),result\n100,quiet\n");
    let guess = "cut_stiffness=5kN/m assumed=cut_stiffness";
    assert_eq!(chatter_status(&shop, guess), "ok");
    assert!(words(&shop, &format!("stability ours {guess}")).starts_with("QUIET at 100 rpm in a trial cut"));
    for other in ["trials=none", "feed=330mm/min", "speed=101"] {
        assert_eq!(chatter_status(&shop, &format!("{guess} {other}")), "caution", "{other}");
    }
    assert_eq!(chatter_status(&shop, "cut_stiffness=5kN/m"), "broken");
}

#[test]
fn a_cut_much_heavier_than_the_trial_that_gave_the_cut_stiffness_gets_a_caution() {
    let shop = tried("guided-285 cut_load=off", "speed (rpm),feed (mm/min),result\n140,100,quiet\n");
    let force =
        |feed| json(&shop, &format!("power ours speed=140 feed={feed}mm/min"))["tooth_force_n"].as_f64().unwrap();
    assert!(force(150) < 1.5 * force(100) && force(250) > 1.5 * force(100));
    for (feed, status) in [(150, "ok"), (250, "caution")] {
        let setting = format!("speed=140 feed={feed}mm/min");
        assert_eq!(chatter_status(&shop, &setting), status);
        let is_warned = words(&shop, &format!("stability ours {setting}")).contains("times as hard as in the trial");
        assert_eq!(is_warned, status == "caution");
    }
}
