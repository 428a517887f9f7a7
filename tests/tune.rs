//! `tune` as its user meets it, and against scans that know nothing of its search.

mod shop;

use rayon::prelude::*;
use sawbench::{Answer, Machine};
use serde_json::Value;
use shop::Shop;

/// The least gain for which `tune` moves a value, and the most that rounding to what can be set may cost.
const SLACK: f64 = 0.99;

fn machine(words: &str) -> Machine {
    let words: Vec<&str> = words.split(' ').collect();
    Machine::shipped(words[0]).unwrap().with(&words[1..]).unwrap()
}

fn number(answer: &Answer, path: &str) -> f64 {
    answer.number(path).unwrap_or_else(|| panic!("no {path} in {answer}"))
}

fn chatter_limit(saw: &Machine, what_ifs: &[String]) -> f64 {
    number(&saw.with(what_ifs).unwrap().stability(), "chatter_limit_n_m")
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&Shop::new().answer(&format!("{arguments} --json"))).unwrap()
}

#[test]
fn a_guide_is_placed_at_least_as_well_as_by_trying_every_degree() {
    let saw = machine("guided-285 speed=400 cut_stiffness=10N/m");
    let scan: Vec<f64> =
        (0..360).into_par_iter().map(|angle| chatter_limit(&saw, &[format!("guide1.angle={angle}")])).collect();
    let floor = |angle: usize| (358..=362).map(|off| scan[(angle + off) % 360]).fold(f64::MAX, f64::min);
    // The work reaches from 73 to 107 deg.
    let best = (0..360).filter(|angle| !(71..=109).contains(angle)).map(floor).fold(0.0, f64::max);
    let peaks = (0..360).filter(|&angle| scan[angle] > scan[(angle + 1) % 360].max(scan[(angle + 359) % 360]));
    assert!(peaks.count() >= 4);

    let tuned = saw.tune("guide1.angle", "chatter").unwrap();
    let angle = number(&tuned, "best/guide1.angle") as usize;
    assert!(!(71..=109).contains(&angle) && floor(angle) >= 0.999 * best, "{tuned}against {best}");
    assert!((number(&tuned, "after") / scan[angle] - 1.0).abs() < 1e-6);
    assert!((number(&tuned, "at_worst") / floor(angle) - 1.0).abs() < 1e-6);
    assert!((number(&tuned, "before") / scan[30] - 1.0).abs() < 1e-6);
}

#[test]
fn two_keys_are_tuned_at_least_as_well_as_by_a_fine_scan() {
    let saw = machine("guided-285 speed=400 cut_stiffness=10N/m guide1.stiffness=1MN/m");
    let at = |angle: f64, radius: f64| {
        chatter_limit(&saw, &[format!("guide1.angle={angle}"), format!("guide1.radius={radius}mm")])
    };
    // In steps of 2 deg and 2 %, so that a point's neighbours are its misses.
    let row = |angle: i32| (0..14).map(|step| at(f64::from(128 + 2 * angle), 138.0 / 1.02_f64.powi(step))).collect();
    let scan: Vec<Vec<f64>> = (0..63).into_par_iter().map(row).collect();
    let floor = |rows: &[Vec<f64>], first: usize| {
        rows.iter().flat_map(|row| &row[first..first + 3]).copied().fold(f64::MAX, f64::min)
    };
    let best = scan.windows(3).flat_map(|rows| (0..12).map(|first| floor(rows, first))).fold(0.0, f64::max);

    let tuned = saw.tune("guide1.angle=130..250,guide1.radius=108..136mm", "chatter").unwrap();
    let (angle, radius) = (number(&tuned, "best/guide1/angle"), 1e3 * number(&tuned, "best/guide1/radius"));
    let misses = [-1.0, 0.0, 1.0]
        .into_iter()
        .flat_map(|a| [-1.0, 0.0, 1.0].map(|r| at(angle + 2.0 * a, radius * (1.0 + 0.02 * r))));
    let worst = misses.fold(f64::MAX, f64::min);
    assert!(worst >= SLACK * best && worst >= 0.999 * number(&tuned, "at_worst"), "{tuned}{worst} against {best}");
}

#[test]
fn it_stops_short_of_every_limit_that_held_even_when_set_off() {
    // The timber passes 110 mm from the arbor, and 35 ksi is the top of a band's usual strain.
    for (profile, key, range, limit) in
        [("rip-600", "collar", "190..260mm", 0.220), ("eb1800-band", "strain", "200..300MPa", 241.3e6)]
    {
        let tuned = machine(profile).tune(&format!("{key}={range}"), "stiffness").unwrap();
        let best = number(&tuned, &format!("best/{key}"));
        assert!((0.985 * limit..=limit).contains(&(1.02 * best)), "{tuned}");
    }
    // Stiffer is better all the way, but at this cut stiffness the most strain chatters.
    let band = machine("eb1800-band strain=150MPa feed=10m/min cut_stiffness=19.7kN/m");
    let tuned = band.tune("strain=150..215MPa", "stiffness").unwrap();
    let verdict =
        |strain: f64| band.with(&[format!("strain={strain}Pa")]).unwrap().stability().word("verdict") == Some("stable");
    assert!(verdict(150e6) && !verdict(215e6));
    assert!([0.98, 1.0, 1.02].into_iter().all(|off| verdict(off * number(&tuned, "best/strain"))), "{tuned}");
    assert!(number(&tuned, "after") > 1.1 * number(&tuned, "before"), "{tuned}");
}

#[test]
fn the_what_ifs_give_the_tuned_saw_as_profile_show_has_it() {
    let saw = "hdn-sash-gang strain=20kN";
    let tuned = json(&format!("tune {saw} --vary strain=..22kN --vary thickness=1.9..2mm --units inch"));
    let what_ifs: Vec<String> = tuned["what_ifs"].as_array().unwrap().iter().map(Value::to_string).collect();
    assert!(what_ifs[0].contains("lbf"), "{what_ifs:?}");
    let [shown, judged] =
        ["profile show", "stability"].map(|command| json(&format!("{command} {saw} {}", what_ifs.join(" "))));
    let is_same = |a: &Value, b: &Value| (a.as_f64().unwrap() / b.as_f64().unwrap() - 1.0).abs() < 1e-9;
    assert!(["strain", "thickness"].iter().all(|key| is_same(&tuned["best"][key], &shown[key])), "{tuned} {shown}");
    assert!(tuned["for"] == "stiffness" && is_same(&tuned["after"], &judged["loaded_stiffness_n_m"]));
}

#[test]
fn the_answer_comes_first_and_fits_the_screen() {
    let shop = Shop::new();
    let arguments = "tune guided-285 --vary guide1.angle=40..80";
    let text = shop.answer(arguments);
    assert!(text.starts_with("Set guide 1 angle to 70 deg: the chatter limit rises from"), "{text}");
    assert!(text.lines().count() < 24 && text.contains("As what-ifs: guide1.angle=70deg"), "{text}");
    assert!(shop.answer(&format!("{arguments} --csv")).starts_with("item,before,after,unit\nguide1.angle,30,70,deg\n"));

    let kept = shop.answer("tune guided-285 guide1.angle=70 --vary guide1.angle=60..80");
    assert!(kept.starts_with("Leave it as it is") && !kept.contains("what-ifs"), "{kept}");
    let cleared = shop.answer("tune guided-285 guide1.angle=90 --vary guide1.angle=60..100 --for stiffness");
    assert!(
        cleared.contains("70 deg: the blade stiffness under load falls") && cleared.contains("in the way of the work"),
        "{cleared}"
    );
}

#[test]
fn a_floating_saws_pad_goes_next_to_the_work_for_stiffness_and_a_gain_that_costs_that_says_so() {
    let tuned = machine("guided-gang").tune("guide1.angle", "stiffness").unwrap();
    assert!((80.0..90.0).contains(&number(&tuned, "best/guide1.angle")), "{tuned}");
    assert!(
        number(&tuned, "after") < 2.0 * number(&tuned, "before") && !tuned.to_string().contains("costs"),
        "{tuned}"
    );
    let tuned = machine("guided-gang").tune("guide1.angle=115..135", "chatter").unwrap();
    assert!(tuned.to_string().contains("% of the blade stiffness under load."), "{tuned}");
}

#[test]
fn what_cannot_be_tuned_is_refused_with_the_reason() {
    for (arguments, reason) in [
        ("guided-285 --vary motor_power", "motor_power: it does not change this saw's chatter limit"),
        ("guided-285 --vary tension,cut_stiffness", "cut_stiffness: it does not change"),
        ("guided-285 --vary guide1.angle --for critical", "that takes two guides"),
        ("guided-285 guide1.stiffness=0N/m --vary guide1.angle", "guide1.angle: it does not change"),
        ("guided-285 --vary guide1.angle=330..30", "the range is empty"),
        ("guided-285 --vary teeth=60.2..60.8", "the range is empty"),
        ("guided-285 speeds=fixed --vary speed", "no other value that can be set"),
        ("guided-285 --vary guide1.angle=80..100", "guide 1 stands in the way of the work"),
        ("guided-285 --vary guide1.radius=150..160mm", "off the blade"),
        ("rip-600 --vary collar=230..240mm", "breaks a limit that holds now (collar)"),
        ("guided-285 --vary guide2.angle", "guide2.angle: this saw has none"),
        ("guided-285 --vary span", "span: a circular saw has no such number"),
        ("guided-285 --vary material", "no such number"),
        ("guided-285 --vary colar", "did you mean collar?"),
        ("guided-285 --vary tension=5MPa", "LOW..HIGH"),
        ("guided-285 --vary tension=0..9kg", "tension = 0..9kg"),
        ("guided-285 --vary tension=0..9000MPa", "tension = 9000 MPa"),
        ("guided-285 --vary tension,tension", "named twice"),
        ("guided-285 --vary kerf,set", "set: it replaces kerf"),
        ("guided-285 --vary tension,collar,teeth,rake,feed", "5 keys to vary"),
        ("guided-285 --vary ,", "0 keys to vary"),
        ("guided-285 speed=0 --vary tension", "the blade stands still"),
        ("hdn-sash-gang --vary strain --for chatter", "tune it for stiffness"),
        ("eb1800-band strain_follow=1 --vary strain --for critical", "no critical speed to improve"),
    ] {
        let run = Shop::new().run(&format!("tune {arguments}"));
        assert!(run.code == Some(2) && run.out.is_empty() && run.err.contains(reason), "{arguments}: {run:?}");
    }
}
