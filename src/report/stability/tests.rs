use std::sync::atomic::AtomicBool;

use super::{ChartOptions, Reporter, SpeedAxis};
use crate::chart::{Charset, Plot};
use crate::dynamics::ModeId;
use crate::store::sample;
use crate::study::stability::{Speeds, Stability, Sweep};
use crate::units::UnitSystem;

/// Every state of a sweep from 100 to 600 rpm, the finished one last.
fn states(study: &Stability) -> Vec<Sweep> {
    let mut states = Vec::new();
    let speeds = Speeds::new(study.saw(), 100.0, 600.0, 101).unwrap();
    let finished = study.sweep(&speeds, &AtomicBool::new(false), Some(&mut |state| states.push(state.clone())));
    states.extend(finished);
    states
}

fn reporter(study: &Stability) -> Reporter<'_> {
    Reporter::new(study.saw(), study.at_rest(), UnitSystem::Metric)
}

fn row(plot: &Plot, label: &str) -> String {
    let lines = plot.draw(78, 12, Charset::Ascii);
    lines.iter().find_map(|line| Some(line.text().trim_start().strip_prefix(label)?.trim().to_owned())).unwrap()
}

#[test]
fn an_unfinished_sweep_never_looks_quiet_where_the_finished_one_chatters() {
    let study = Stability::new(&sample("guided-285-single-mode"));
    let strips: Vec<_> = states(&study)
        .iter()
        .map(|state| row(&reporter(&study).lobes(state, ChartOptions::default()), "in cut"))
        .collect();
    let finished = strips.last().unwrap();
    assert!(strips[0].chars().all(|mark| mark == '?') && finished.contains('X') && finished.contains('.'));
    for strip in &strips {
        // A band's edge may move by a column when it is refined.
        let inside_bands =
            finished.as_bytes().windows(3).zip(&strip.as_bytes()[1..]).filter(|(near, _)| near == b"XXX");
        assert!(inside_bands.into_iter().all(|(_, mark)| *mark != b'.'), "{strip}\n{finished}");
    }
}

#[test]
fn the_tooth_axis_is_the_speed_times_the_teeth() {
    let study = Stability::new(&sample("guided-285-single-mode teeth=30"));
    let options = ChartOptions { axis: SpeedAxis::ToothFrequency, ..ChartOptions::default() };
    let plot = reporter(&study).campbell(&states(&study).pop().unwrap(), options);
    assert!(plot.read_at(400.0).starts_with("Teeth 200 Hz: "), "{}", plot.read_at(400.0));
}

#[test]
fn an_overlay_has_its_own_curves_and_strip() {
    let [guided, free] =
        ["", "guides=0"].map(|what_if| Stability::new(&sample(&format!("guided-285-single-mode {what_if}"))));
    let [sweep, other] = [&guided, &free].map(|study| states(study).pop().unwrap());
    let options = ChartOptions { overlay: Some(("free", &other)), ..ChartOptions::default() };
    let reporter = reporter(&guided);
    for plot in [reporter.campbell(&sweep, options), reporter.growth(&sweep, options), reporter.lobes(&sweep, options)]
    {
        assert!(plot.series.iter().any(|series| series.name.starts_with("free")));
        assert_ne!(row(&plot, "in cut"), row(&plot, "free"));
    }
}

#[test]
fn the_plan_puts_the_work_on_the_right_and_nodal_lines_where_the_mode_is_still() {
    let study = Stability::new(&sample("guided-285 guide1.angle=0"));
    let plan = reporter(&study).plan(Some(ModeId(0, 3))).unwrap();
    assert_eq!(plan.markers[0].at, (0.0, 0.14));
    let finite = |series: usize| plan.series[series].points.iter().filter(|point| point.0.is_finite());
    assert!(finite(0).all(|(x, y)| *x > 3.0 * y.abs()));
    assert_eq!(finite(2).count(), 12);
    assert!(finite(2).all(|(x, y)| (3.0 * y.atan2(*x)).cos().abs() < 1e-9));
}

#[test]
fn the_plan_draws_each_tooth_and_each_slot_to_its_length() {
    let study = Stability::new(&sample("rip-600 tooth_height=20mm slots=6 slot_length=80mm"));
    let plan = reporter(&study).plan(None).unwrap();
    let at = |series: usize, radius: f64| {
        plan.series[series].points.iter().filter(|(x, y)| (x.hypot(*y) - radius).abs() < 1e-9).count()
    };
    assert_eq!([at(1, 0.3), at(1, 0.28), at(2, 0.3), at(2, 0.22)], [2 * 36, 4 * 36, 6, 6]);
}

#[test]
fn a_critical_speed_that_was_not_found_is_never_said_to_be_absent() {
    let saw = sample("guided-285 guides=0 thickness=0.1mm collar=284.6mm");
    let study = Stability::new(&saw);
    let reporter = Reporter::new(&saw, study.at_rest(), UnitSystem::Metric);
    assert!(reporter.rest_headline().1.ends_with("The critical speed is not known."));
    assert_eq!(reporter.with_blade(reporter.rest_json())["unknown"][0], "critical_speed");
}

#[test]
fn the_stiffness_in_the_cut_is_drawn_beside_the_idle_one_and_falls_with_the_feed() {
    let study = Stability::new(&sample("portable-band-mill"));
    let key = crate::machine::Key::Feed;
    let points = crate::study::stability::trend(study.saw(), key, &[0.0, 0.2, 0.4], &AtomicBool::new(false)).unwrap();
    let [cutting, idle] = &reporter(&study).trend(key, super::Figure::Stiffness, &points).series[..] else {
        panic!("not two lines")
    };
    assert!(cutting.points[0] == idle.points[0] && cutting.points.is_sorted_by(|a, b| a.1 > b.1));
}

#[test]
fn the_plan_of_a_floating_saw_shows_its_eye_and_its_pad() {
    let study = Stability::new(&sample("guided-gang"));
    let lines = reporter(&study).plan(None).unwrap().draw(78, 16, Charset::Ascii);
    let picture = Vec::from_iter(lines.iter().map(|line| line.text())).join("\n");
    assert!(picture.contains("o eye of 150 mm") && picture.contains("+ pad 1, 100 mm by 120 mm"), "{picture}");
    assert!(picture.contains("ooo") && picture.contains("+++") && !picture.contains("collar"), "{picture}");
}

#[test]
fn a_floating_saws_windows_keep_clear_of_its_critical_speed_and_of_flutter() {
    let windows = |saw: &str, from: f64, to: f64| {
        let study = Stability::new(&sample(saw));
        let sweep = study.sweep(&Speeds::new(study.saw(), from, to, 2).unwrap(), &AtomicBool::new(false), None);
        reporter(&study).usable_windows(&sweep.unwrap())
    };
    let text = |words: &str| Some(crate::report::Block::Text(words.to_owned()));
    // 5 % either side of 1945 rpm, and 95 % of 2348.
    let both = "The usable windows are 1500 rpm to 1847 rpm and 2043 rpm to 2230 rpm.";
    assert_eq!(windows("guided-gang", 1500.0, 2500.0), text(both));
    assert_eq!(windows("guided-gang", 1900.0, 2200.0), text("The usable window is 2043 rpm to 2200 rpm."));
    assert_eq!(windows("guided-gang", 1900.0, 2050.0), text("There is no usable window in this range."));
    assert_eq!(windows("rip-600", 1500.0, 1600.0), None);
}

#[test]
fn a_chatter_verdict_gives_the_ripples_however_fine() {
    let study = Stability::new(&sample("guided-285"));
    let point = study.at(100.0);
    // A bite of 0.05 mm, and a wave that falls a quarter of a turn short of two from tooth to tooth.
    let (_, words) = reporter(&study).headline(&point.into());
    assert!(words.contains("near 175 Hz, with ripples 0.2 mm apart"), "{words}");
}
