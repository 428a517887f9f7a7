use std::sync::atomic::AtomicBool;

use super::*;
use crate::chart::Charset;
use crate::machine::Profile;
use crate::store::{Store, sample};
use crate::study::stability::{Speeds, Stability};
use crate::units::UnitSystem;

/// What the Stability pane leaves for its chart at 80 x 24.
const PANE: (usize, usize) = (80, 15);

/// The Campbell chart and that of the stiffness, over the working range unless another is given.
fn charts(saw: &str, range: Option<(f64, f64)>) -> [Plot; 2] {
    let study = Stability::new(&sample(saw));
    let (from, to) = range.unwrap_or(study.working_range());
    let speeds = Speeds::new(study.saw(), from, to, 72).unwrap();
    let sweep = study.sweep(&speeds, &AtomicBool::new(false), None).unwrap();
    let reporter = Reporter::new(study.saw(), study.at_rest(), UnitSystem::Metric);
    [Reporter::campbell, Reporter::edge_stiffness].map(|chart| chart(&reporter, &sweep, ChartOptions::default()))
}

fn picture(plot: &Plot, charset: Charset) -> String {
    plot.draw(PANE.0, PANE.1, charset).iter().map(|line| line.text() + "\n").collect()
}

#[test]
fn every_shipped_profile_has_a_chart_to_read() {
    for profile in Store::shipped().list::<Profile>() {
        let [campbell, stiffness] = charts(&profile.name, None);
        insta::assert_snapshot!(profile.name.as_str(), picture(&campbell, Charset::Ascii));
        if profile.name == "rip-600" {
            insta::assert_snapshot!("fine", picture(&campbell, Charset::UnicodeCharts));
            insta::assert_snapshot!("stiffness", picture(&stiffness, Charset::Ascii));
        }
    }
}

/// A guide couples every wave with every other, so none can cross another.
#[test]
fn the_waves_of_a_guided_saw_keep_their_order() {
    let [plot, _] = charts("guided-285", Some((1000.0, 2200.0)));
    let branches: Vec<_> = plot.series.iter().filter(|series| matches!(series.stroke, Stroke::Branch { .. })).collect();
    assert!(branches.len() >= 6);
    for (a, b) in branches.iter().flat_map(|a| branches.iter().map(move |b| (a, b))) {
        let mut sides = a.points.iter().zip(&b.points).filter_map(|(a, b)| a.1.partial_cmp(&b.1));
        let first = sides.next();
        assert!(sides.all(|side| Some(side) == first), "{} crosses {}", a.tag, b.tag);
    }
    insta::assert_snapshot!("veering", picture(&plot, Charset::Ascii));
}

#[test]
fn the_wave_that_stands_still_first_is_the_same_on_any_points() {
    let study = Stability::new(&sample("guided-gang"));
    let reporter = Reporter::new(study.saw(), study.at_rest(), UnitSystem::Metric);
    // The second of three points lies just under the critical speed, where that wave has stopped already.
    let [coarse, close] = [1700.0, 1944.0].map(|middle| {
        let speeds = Speeds::new(study.saw(), middle - 400.0, middle + 400.0, 3).unwrap();
        reporter.first_still(&study.sweep(&speeds, &AtomicBool::new(false), None).unwrap())
    });
    assert_eq!([coarse, close], [Some(Branch::Coupled { family: 0, rank: 1 }); 2]);
}

#[test]
fn a_wide_bands_lowest_lines_stand_apart_over_its_whole_range() {
    let [plot, _] = charts("eb1800-band", Some((0.0, 140.0)));
    let branches = plot.series.iter().filter(|series| matches!(series.stroke, Stroke::Branch { .. }));
    let at_rest = Vec::from_iter(branches.map(|series| series.points[0].1));
    assert!(at_rest.len() >= 3 && at_rest.windows(2).take(2).all(|pair| pair[1] > 1.15 * pair[0]), "{at_rest:?}");
    insta::assert_snapshot!("wide", picture(&plot, Charset::Ascii));
}
