//! The bands of a sweep, against its points and against fine scans.

use super::*;

#[test]
fn a_coarse_sweep_finds_every_band_that_a_fine_scan_does() {
    for (saw, from, to) in [
        ("guided-285 feed=0 engagement=averaged", 20.0, 700.0),
        ("guided-285 feed=0 cut_stiffness=420N/m engagement=averaged", 5.0, 300.0),
        ("guided-285-single-mode cut_stiffness=10N/m", 30.0, 1000.0),
        ("rip-600 feed=0 cut_stiffness=12kN/m", 500.0, 2000.0),
        ("eb1800-band feed=1m/min cut_stiffness=9kN/m", 10.0, 40.0),
    ] {
        let study = study(saw);
        let bands = sweep(&study, from, to, 4).bands;
        assert!(!bands.is_empty(), "{saw}");
        for speed in (0..=400).map(|step| from * (to / from).powf(f64::from(step) / 400.0)) {
            let near = |margin: f64| {
                bands.iter().find(|band| band.from * (1.0 - margin) <= speed && speed <= band.to * (1.0 + margin))
            };
            if study.verdict(speed).is_quiet() {
                // Gaps too narrow to run in are not looked for.
                let holds = || [-0.004, 0.004].iter().all(|drift| study.verdict(speed * (1.0 + drift)).is_quiet());
                assert!(near(-0.002).is_none_or(|band| band.has_gaps) || !holds(), "{saw}: {speed} is quiet");
            } else {
                let is_grazing = || limit(&study, speed) > 0.99 * study.saw().cut_stiffness;
                assert!(near(0.001).is_some() || is_grazing(), "{saw}: {speed} is in no band");
            }
        }
    }
}

#[test]
fn bands_are_the_same_at_any_number_of_points() {
    let study = study("guided-285 feed=0");
    assert_eq!(sweep(&study, 60.0, 600.0, 2).bands, sweep(&study, 60.0, 600.0, 47).bands);
}

#[test]
fn a_band_ends_where_the_verdict_changes() {
    let study = study("guided-285 feed=0");
    for band in sweep(&study, 60.0, 600.0, 10).bands.iter().filter(|band| band.from > 60.0) {
        assert_eq!(
            [band.from * 0.998, band.from * 1.002].map(|speed| study.verdict(speed)),
            [Verdict::Stable, Verdict::Chatter]
        );
    }
}

#[test]
fn every_point_lies_in_a_band_of_its_verdict() {
    for (saw, from, to) in [
        ("guided-gang feed=100m/min engagement=averaged", 500.0, 2500.0),
        ("guided-285 feed=0 cut_stiffness=420N/m engagement=averaged", 5.0, 300.0),
        ("guided-285 cut_stiffness=5kN/m", 7500.0, 9000.0),
        ("portable-band-mill cut_stiffness=2kN/m", 10.0, 40.0),
        ("hdn-sash-gang strain=200MPa feed=1m/min", 100.0, 900.0),
    ] {
        let Sweep { points, bands, .. } = sweep(&study(saw), from, to, 100);
        assert!(!bands.is_empty(), "{saw}");
        for Point { speed, verdict, .. } in points {
            let mut round_it = bands.iter().filter(|band| (band.from..=band.to).contains(&speed));
            if verdict.is_quiet() {
                assert!(round_it.all(|band| band.has_gaps), "{saw}: {speed} is quiet");
            } else {
                assert!(round_it.any(|band| band.verdict == verdict), "{saw}: {speed} is {verdict:?} in {bands:?}");
            }
        }
    }
}

#[test]
fn the_speeds_at_which_the_load_stops_a_wave_are_a_band_though_no_point_falls_there() {
    let study = study("guided-gang feed=100m/min engagement=averaged");
    let speeds = (0..40).map(|step| 1750.0 + 5.0 * f64::from(step));
    let buckled = Vec::from_iter(speeds.filter(|&speed| study.verdict(speed) == Verdict::Buckled));
    let bands = sweep(&study, 1700.0, 2000.0, 2).bands;
    let is_in_band =
        |speed| bands.iter().any(|band| band.verdict == Verdict::Buckled && (band.from..band.to).contains(speed));
    assert!(!buckled.is_empty() && buckled.iter().all(is_in_band), "{buckled:?} in {bands:?}");
}
