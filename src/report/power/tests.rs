use super::*;
use crate::machine::Key;
use crate::report::{Answer, Page, lines};
use crate::store::sample;
use crate::study::power::{KeyRange, keys};

fn curve(power: &Power) -> Option<Curve> {
    Curve::usual(power, Key::Feed, UnitSystem::Metric)
}

fn text(answer: &Answer) -> String {
    lines(&answer.blocks, Page::PLAIN).iter().map(|line| line.text() + "\n").collect()
}

#[test]
fn a_what_if_stands_beside_the_saved_cut() {
    let [now, saved] = ["eb1800-band feed=70m/min", "eb1800-band"].map(|words| Power::of(&sample(words)));
    insta::assert_snapshot!(text(&Reporter::new(&now, UnitSystem::Metric).answer(
        Chart::Power,
        curve(&now).as_ref(),
        Some(&saved)
    )));
}

#[test]
fn the_highest_feed_and_its_limit_come_first() {
    for (what_ifs, first, second) in [
        ("", "The gullets limit the feed to 94.5 m/min.", "OK: the motor is at 15 % of 110 kW."),
        ("motor_power=15kW", "The motor limits the feed to 35.3 m/min.", "OVERLOAD: the motor is at 113 % of 15 kW."),
        ("max_bite=0.5mm", "The bite limits the feed to 21 m/min.", "TOO FAST: the bite is too large."),
        ("feed=0", "The gullets limit the feed to 94.5 m/min.", "Without feed nothing is cut."),
    ] {
        let power = Power::of(&sample(&format!("eb1800-band {what_ifs}")));
        let headlines = Reporter::new(&power, UnitSystem::Metric).headlines();
        assert_eq!([headlines[0].1.as_str(), &headlines[1].1], [first, second]);
    }
}

#[test]
fn every_chart_of_every_odd_saw_is_drawn_without_a_nan() {
    for words in [
        "hdn-sash-gang speed=0",
        "eb1800-band feed=0 strain=0",
        "eb1800-band depth=10mm teeth_in_cut=whole friction=0 toughness=0 rake=60",
        "portable-band-mill motor_power=1W idle_power=1kW",
        "rip-600 entry=0 exit=180 rake=-45 friction=0.8",
        "guided-285 speed=0 feed=0 bar=20mm",
    ] {
        let power = Power::of(&sample(words));
        let reporter = Reporter::new(&power, UnitSystem::Inch);
        let mut answers: Vec<_> =
            Chart::ALL.map(|chart| reporter.answer(chart, curve(&power).as_ref(), Some(&power))).into();
        answers.push(reporter.size_effect(Chart::ShearAngle));
        for key in keys(&power.saw) {
            let range = KeyRange::usual(&power, key, UnitSystem::Inch).unwrap().with_points(3);
            let (charted, listed) = (Curve::for_chart(&power, range), Curve::new(&power, range));
            answers.extend([Chart::Power, Chart::HighestFeed].map(|chart| reporter.trend(chart, &charted, &listed)));
        }
        for screen in answers.iter().map(text) {
            let is_no_number = |word: &str| matches!(word, "NaN" | "inf" | "-inf" | "-0");
            assert!(!screen.split_whitespace().any(is_no_number), "{words}\n{screen}");
        }
    }
}

#[test]
fn the_limits_are_drawn_where_they_are_reached() {
    let power = Power::of(&sample("eb1800-band motor_power=40kW efficiency=0.8 idle_power=5kW"));
    let plot = Reporter::new(&power, UnitSystem::Metric).plot(Chart::Power, curve(&power).as_ref());
    assert!((plot.levels[0].at - 28e3).abs() < 1e-6);
    assert!((plot.uprights[0].at - 94.5 / 60.0).abs() < 1e-9 && plot.uprights[0].label == "gullets full");
}

#[test]
fn a_buckling_load_that_was_not_found_is_never_an_all_clear() {
    let power = Power::with_buckling_load(sample("eb1800-band"), None);
    let answer = Reporter::new(&power, UnitSystem::Metric).answer(Chart::Power, None, None);
    assert!(text(&answer).contains("NOT KNOWN whether the blade buckles"));
}
