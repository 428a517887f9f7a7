//! What `modes`, `stability` and `sweep` say.

use serde_json::Value;

use crate::PROFILES;
use crate::shop::Shop;

/// Text with its wrapping undone.
fn flat(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn has_members(object: &Value, names: &str) {
    for name in names.split(' ') {
        assert!(object.get(name).is_some(), "no {name} in {object}");
    }
}

#[test]
fn answers_read_as_they_did() {
    let shop = Shop::new();
    for (name, arguments) in [
        ("modes_disc", "modes guided-285"),
        ("modes_band_inch", "modes portable-band-mill --units inch"),
        ("stability_disc", "stability guided-285-single-mode speed=150"),
        ("stability_band", "stability eb1800-band"),
        ("stability_sash", "stability hdn-sash-gang"),
        ("sweep_disc", "sweep guided-285-single-mode damping=0.1% --from 100 --to 600"),
        ("sweep_sash", "sweep hdn-sash-gang"),
        ("against_span", "sweep hdn-sash-gang --against span --from 600mm --to 1.4m --points 9"),
    ] {
        insta::assert_snapshot!(name, shop.answer(arguments), arguments);
    }
}

#[test]
fn every_profile_answers_in_80_columns_with_the_promised_members() {
    const POINT: &str = "speed verdict growth_per_s frequency_hz unstable_roots chatter_limit_n_m waves warnings";
    let shop = Shop::new();
    for profile in PROFILES {
        for command in ["modes", "stability", "sweep --points 12"] {
            let text = shop.answer(&format!("{command} {profile}"));
            assert!(text.is_ascii() && text.lines().all(|line| line.len() <= 80), "{text}");
            assert!(!text.split_whitespace().any(|word| ["NaN", "inf", "-inf"].contains(&word)), "{text}");
        }
        has_members(
            &shop.json(&format!("modes {profile}")),
            "modes critical_speed edge_stiffness_n_m buckling_load_n speed_unit warnings",
        );
        has_members(&shop.json(&format!("stability {profile}")), POINT);
        let sweep = shop.json(&format!("sweep {profile} --points 3"));
        has_members(&sweep, "bands recommended critical_speed speed_unit warnings");
        has_members(&sweep["points"][2], POINT);
    }
}

#[test]
fn a_verdict_comes_with_its_margin_and_assumptions() {
    let shop = Shop::new();
    let text = flat(&shop.answer("stability guided-285 speed=3000"));
    assert!(text.starts_with("STABLE at 3000 rpm. Stable while the cut stiffness is under 4"), "{text}");
    assert!(text.contains("1 kN/m given") && text.contains("damping 0.5 % assumed") && !text.contains("mode shapes"));
    let text = flat(&shop.answer("stability guided-285 speed=3000 cut_stiffness=none --details"));
    assert!(text.starts_with("STABLE at 3000 rpm, on an assumed cut stiffness.") && text.contains("mode shapes"));
    let text = flat(&shop.answer("stability guided-285 speed=3000 cut_stiffness=60kN/m"));
    assert!(text.starts_with("CHATTER at 3000 rpm, near") && text.contains("60 kN/m given"), "{text}");
}

#[test]
fn hard_cases_are_answered_in_words() {
    let shop = Shop::new();
    for (case, words) in [
        ("rip-600 rim_heat=150K", "buckles the blade at rest"),
        ("rip-600 depth=15mm engagement=averaged", "The stock is thin"),
        ("guided-285 speed=7800", "of the critical speed"),
        ("guided-285 speed=0", "nothing is cut"),
        ("eb1800-band strain=0MPa", "slack"),
        ("eb1800-band strain=10MPa strain_follow=0 speed=60m/s feed=1m/min", "of the critical speed"),
        ("portable-band-mill strain=5MPa strain_follow=1 feed=60m/min", "the blade buckles at"),
        ("hdn-sash-gang", "No chatter limit"),
    ] {
        let text = flat(&shop.answer(&format!("stability {case}")));
        assert!(text.contains(words), "{case}: {text}");
        for command in ["modes", "sweep --points 4", "sweep --against thickness --points 2"] {
            assert!(!shop.answer(&format!("{command} {case}")).contains("NaN"), "{command} {case}");
        }
    }
}

#[test]
fn a_sweep_takes_even_steps_between_ends_as_typed() {
    let shop = Shop::new();
    let table = shop.answer("sweep eb1800-band --from '6,000 fpm' --to 9000fpm --points 4 --csv --units inch");
    let speeds: Vec<_> = table.lines().filter_map(|line| line.split(',').next()).collect();
    assert_eq!(speeds, ["Speed (ft/min)", "6000", "7000", "8000", "9000"]);
    assert_eq!(shop.json("sweep guided-285-single-mode --from 0 --to 20")["points"][1]["speed"], 1.0);
}

#[test]
fn no_chart_calls_a_saw_near_its_critical_speed_plainly_stable() {
    let shop = Shop::new();
    let sweep = shop.answer("sweep rip-600 --from 2300 --to 2800 --points 6");
    assert!(!sweep.contains("STABLE throughout") && sweep.contains("..!!"), "{sweep}");
    let trend = shop.answer("sweep rip-600 speed=2400 --against rim_heat --from 0K --to 10K --points 2 --csv");
    let verdicts: Vec<_> = trend.lines().filter_map(|line| line.split(',').nth(1)).collect();
    assert_eq!(verdicts, ["Verdict", "stable", "too fast"]);
}

#[test]
fn a_trend_agrees_with_the_what_if_at_each_value() {
    let shop = Shop::new();
    let trend = shop.json("sweep eb1800-band --against strain --from 32kN --to 200MPa --points 2");
    for (index, strain) in ["100MPa", "200MPa"].into_iter().enumerate() {
        let alone = shop.json(&format!("stability eb1800-band strain={strain}"));
        for member in ["edge_stiffness_n_m", "buckling_load_n", "chatter_limit_n_m"] {
            let ratio = trend["points"][index][member].as_f64().unwrap() / alone[member].as_f64().unwrap();
            assert!((ratio - 1.0).abs() < 0.01, "{member} at {strain}: {ratio}");
        }
    }
    let angles = shop.json("sweep guided-285-single-mode --against guide1.angle --from -90 --to 90 --points 3");
    assert_eq!(angles["points"][0]["value"], -90.0);
}

#[test]
fn a_bad_range_is_refused_with_its_rule() {
    let shop = Shop::new();
    shop.refuses("sweep rip-600 --from 900 --to 100", &["--from 900", "below --to 100"]);
    shop.refuses("sweep rip-600 --points 1000000", &["--points 1000000", "5000"]);
    shop.refuses("sweep rip-600 --from 0.001", &["--from 0.001", "1 rpm"]);
    shop.refuses("sweep rip-600 --from -5", &["--from -5"]);
    shop.refuses("sweep eb1800-band --from 20", &["--from 20", "unit"]);
    shop.refuses("sweep rip-600 --against span", &["span", "circular saw"]);
    shop.refuses("sweep rip-600 --against tenson", &["did you mean tension"]);
    shop.refuses("sweep rip-600 --against collar --from 700mm --to 900mm", &["collar", "700 mm"]);
}

#[test]
fn a_narrow_gap_is_offered_on_an_untapped_blade_only_with_a_tap_first() {
    let shop = Shop::new();
    let tap =
        "'tap=0:2 +0.1% on diameter=285mm collar=85mm thickness=2mm teeth=60 modulus=208GPa blade_density=7850kg/m3'";
    for command in ["stability", "check"] {
        let says_so = |what_ifs: &str| {
            let words = shop.run(&format!("{command} guided-285 cut_load=off cut_stiffness=1.6kN/m {what_ifs}")).out;
            let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
            assert!(words.contains("nearest quiet speed is") || words.contains("un at speed"), "{words}");
            words.contains("tap the blade first")
        };
        assert_eq!(["", tap, "cut_stiffness=1kN/m"].map(says_so), [true, false, false], "{command}");
    }
}
