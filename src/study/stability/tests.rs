mod bands;
mod single_teeth;

use std::sync::atomic::AtomicBool;

use super::*;
use crate::dynamics::Extent;
use crate::machine::Key;
use crate::store::sample;
use crate::study::blade::RestFigure;
use crate::testing::assert_near;

fn study(saw: &str) -> Stability {
    Stability::new(&sample(saw))
}

fn point(saw: &str) -> Point {
    let study = study(saw);
    study.at(study.saw().speed)
}

fn sweep(study: &Stability, from: f64, to: f64, points: usize) -> Sweep {
    study.sweep(&Speeds::new(study.saw(), from, to, points).unwrap(), &UNCANCELLED, None).unwrap()
}

fn limit(study: &Stability, speed: f64) -> f64 {
    study.at(speed).limit.stiffness().unwrap()
}

#[test]
fn branches_that_a_guide_couples_veer_and_free_ones_cross() {
    for (saw, crosses) in [("guided-285 feed=0", false), ("guided-285 feed=0 guides=0", true)] {
        let points = sweep(&study(saw), 1000.0, 2200.0, 61).points;
        let line = |branch| {
            let waves = points.iter().map(move |point| point.waves.iter().find(|wave| wave.branch == branch).unwrap());
            waves.map(|wave| wave.idle_frequency).collect::<Vec<_>>()
        };
        let lines: Vec<_> = points[0].waves.iter().take(6).map(|wave| line(wave.branch)).collect();
        // No wave here has more than four nodal diameters, so none moves by more than four times the step.
        assert!(lines.iter().flat_map(|line| line.windows(2)).all(|step| (step[1] - step[0]).abs() < 1.5), "{saw}");
        assert_eq!((0..61).any(|point| !lines.is_sorted_by_key(|line| line[point])), crosses, "{saw}");
    }
}

#[test]
fn no_lobe_hides_between_the_points_of_a_sweep() {
    let study = study("guided-285 feed=0");
    for points in sweep(&study, 300.0, 1500.0, 41).points.windows(3) {
        let drawn = points.iter().map(|point| point.limit.bearable()).fold(f64::MAX, f64::min);
        let (speed, shown) = (points[1].speed, points[1].worst_limit.unwrap_or(drawn));
        let lowest = (-4..=4).map(|step| limit(&study, speed + 3.75 * f64::from(step))).fold(f64::MAX, f64::min);
        assert!(shown <= 1.08 * lowest, "{speed}: {shown} over {lowest}");
    }
}

#[test]
fn a_watcher_sees_waves_first_and_can_cancel() {
    let (study, cancel) = (study("guided-285 feed=0"), AtomicBool::new(false));
    let mut seen = Vec::new();
    let mut watcher = |sweep: &Sweep| {
        seen.push(sweep.clone());
        cancel.store(true, Ordering::Relaxed);
    };
    assert!(study.sweep(&Speeds::new(study.saw(), 0.0, 9000.0, 50).unwrap(), &cancel, Some(&mut watcher)).is_none());
    assert_eq!(seen.len(), 1);
    assert!(seen[0].points.iter().all(|point| point.pending && !point.verdict.is_quiet() && point.waves.len() >= 8));
}

#[test]
fn one_speeds_solve_gives_up_once_cancelled() {
    let (study, cancel) = (study("guided-285 feed=0"), AtomicBool::new(false));
    let solved = study.0.converged(100.0, Size::Quote, &cancel).unwrap();
    cancel.store(true, Ordering::Relaxed);
    assert_eq!(solved.cut.lowest_limit_nearby(0.01, f64::INFINITY), Err(NoAnswer::Cancelled));
    assert_eq!(solved.cut.roots(1e3, Extent::Count).1, Err(NoAnswer::Cancelled));
    assert_eq!(study.at_unless(100.0, &cancel), None);
}

#[test]
fn each_way_to_fail_has_its_own_verdict() {
    for (saw, verdict) in [
        ("guided-285 speed=0", Verdict::Stable),
        ("guided-285 feed=0 speed=1", Verdict::Chatter),
        ("guided-285 damping=0 speed=3000", Verdict::Chatter),
        ("guided-285 damping=0 speed=3000 cut_stiffness=0N/m", Verdict::Stable),
        ("guided-285 speed=9000", Verdict::Divergence),
        ("guided-285 speed=9500 guide1.stiffness=1kN/m guide1.damping=60Ns/m damping=0.001", Verdict::Flutter),
        ("guided-285 rim_heat=150K", Verdict::Buckled),
        ("eb1800-band strain_follow=0 speed=130m/s", Verdict::Divergence),
        ("eb1800-band strain=0MPa speed=5m/s", Verdict::Buckled),
        ("hdn-sash-gang strain=60MPa feed=1m/min", Verdict::Flexible),
        ("hdn-sash-gang strain=200MPa feed=1m/min speed=800", Verdict::Resonant),
        ("hdn-sash-gang strain=200MPa feed=1m/min", Verdict::Clear),
        ("hdn-sash-gang thickness=1mm width=60mm", Verdict::Buckled),
    ] {
        assert_eq!(point(saw).verdict, verdict, "{saw}");
        assert_eq!(study(saw).verdict(sample(saw).speed), verdict, "{saw}");
    }
}

#[test]
fn an_unguided_blade_has_no_stiffness_past_its_critical_speed() {
    assert!(
        point("rip-600 speed=2900").edge_stiffness.is_some() && point("rip-600 speed=2924").edge_stiffness.is_none()
    );
}

#[test]
fn what_the_modes_cannot_reach_is_never_stable() {
    // Without damping some faster wave always chatters, and these teeth outrun every mode allowed.
    let point = point("rip-600 thickness=0.6mm teeth=600 speed=500 damping=0");
    assert!(!point.verdict.is_quiet(), "{point:?}");
}

#[test]
fn a_verdict_comes_with_its_caveats() {
    let has = |saw: &str, is_it: fn(&Caveat) -> bool| assert!(point(saw).caveats.iter().any(is_it), "{saw}");
    has("rip-600 depth=10mm engagement=averaged", |caveat| matches!(caveat, Caveat::ThinStock { .. }));
    has("guided-285 speed=7500", |caveat| matches!(caveat, Caveat::NearCritical { .. }));
    has("guided-285 damping=0", |caveat| *caveat == Caveat::MoreRootsBeyond);
    has("guided-285-single-mode", |caveat| *caveat == Caveat::FixedModes);
    has("eb1800-band strain=0MPa speed=5m/s", |caveat| *caveat == Caveat::Slack);
}

#[test]
fn moving_the_guides_in_buys_stiffness_until_the_cut_no_longer_fits() {
    let points = trend(&sample("eb1800-band"), Key::Span, &[0.1, 0.5, 1.0], &UNCANCELLED).unwrap();
    assert_eq!(points[0].verdict, None);
    assert!(points[1].edge_stiffness > points[2].edge_stiffness && points[1].buckling_load > points[2].buckling_load);
}

#[test]
fn speeds_past_the_limits_are_refused() {
    let speeds = |from, to, points| Speeds::new(&sample("guided-285"), from, to, points);
    assert!(matches!(speeds(1.0, 2.0, MAX_POINTS + 1), Err(SpeedsError::Points { .. })));
    assert!(matches!(speeds(f64::NAN, 2.0, 5), Err(SpeedsError::Order { .. })));
    assert!(matches!(speeds(0.5, 2.0, 5), Err(SpeedsError::TooSlow { .. })));
    assert!(matches!(speeds(1.0, 1e9, 5), Err(SpeedsError::TooFast { .. })));
}

#[test]
fn a_limit_that_no_number_of_modes_could_settle_is_given_up_early() {
    // The guide damps every mode taken, while those left out have no damping at all.
    let study = study("guided-285 damping=0 guide1.stiffness=0N/m guide1.damping=5000Ns/m speed=3000");
    let point = study.at(3000.0);
    assert!(!point.verdict.is_quiet() && point.limit == Limit::Unknown && point.modes < 300, "{point:?}");
    assert_ne!(study.quiet_test()(2900.0), Some(true));
}

#[test]
fn named_modes_hide_neither_a_critical_speed_nor_buckling() {
    for modes in ["0:0", "0:1", "0:7", "1:2", "0..1:0..4"] {
        let named = |more: &str| study(&format!("rip-600 modes={modes} {more}"));
        assert_eq!(named("").at_rest().critical, study("rip-600").at_rest().critical, "{modes}");
        let caveats = named("").at(2800.0).caveats;
        assert!(caveats.iter().any(|caveat| matches!(caveat, Caveat::NearCritical { .. })), "{modes}");
        for cause in ["rim_heat=80K", "tension=400MPa"] {
            assert_eq!(named(cause).at(1000.0).verdict, Verdict::Buckled, "{modes} {cause}");
        }
    }
}

#[test]
fn a_figure_that_does_not_converge_is_unknown_and_never_absent() {
    let sliver = "guided-285 guides=0 thickness=0.1mm collar=284.6mm";
    let foil = "eb1800-band width=1m span=50mm depth=10mm thickness=0.1mm strain=400MPa feed=1mm/min";
    for (saw, figure) in [
        (sliver, RestFigure::CriticalSpeed),
        (sliver, RestFigure::EdgeStiffness),
        (&format!("{sliver} rim_heat=1K"), RestFigure::Flatness),
        (foil, RestFigure::BucklingLoad),
        (foil, RestFigure::EdgeStiffness),
    ] {
        assert!(study(saw).at_rest().is_unknown(figure), "{saw}: {figure:?}");
        assert_eq!(point(saw).verdict, Verdict::Unknown, "{saw}");
    }
    for saw in ["eb1800-band strain_follow=1", "hdn-sash-gang", "guided-285 rim_heat=150K"] {
        let rest = study(saw).at_rest().clone();
        assert!(rest.critical.is_none() && rest.unknown.is_empty(), "{saw}: {rest:?}");
    }
}

const FLOATING: &str = "guided-285 diameter=560mm collar=150mm thickness=2.3mm kerf=3.3mm teeth=40 entry=25 exit=65 feed=0 \
    guide1.radius=200mm guide1.angle=-10 guide1.stiffness=2MN/m guide1.length=100mm guide1.width=120mm mount=spline";

#[test]
fn a_floating_saw_runs_between_its_critical_speeds_until_it_flutters() {
    let study = study(FLOATING);
    let (critical, flutter) = (study.at_rest().critical.unwrap().speed, study.at_rest().flutter.unwrap());
    assert_eq!([0.99, 1.01].map(|share| study.verdict(share * flutter)), [Verdict::Stable, Verdict::Flutter]);
    let [between, beside] = [2150.0, 0.97 * critical].map(|speed| study.at(speed));
    assert!(between.verdict == Verdict::Stable && between.caveats.is_empty(), "{between:?}");
    assert_eq!(beside.caveats, [Caveat::NearStandingWave { critical_speed: critical }]);
    assert!(study.fastest_advisable() > 2150.0 && study.quiet_test()(0.97 * critical) == Some(false));
}

#[test]
fn squeal_is_named_with_the_drag_at_which_it_starts() {
    let dragged = |drag: f64| point(&format!("guided-285 speed=600 feed=0 cut_stiffness=0N/m guide1.drag={drag}N"));
    let Some(&Caveat::Squeal { drag: 2000.0, onset }) = dragged(2000.0).caveats.last() else { panic!("no squeal") };
    assert_eq!([0.97, 1.03].map(|share| dragged(share * onset).verdict), [Verdict::Stable, Verdict::Flutter]);
}

#[test]
fn ripples_are_the_marks_that_single_teeth_leave() {
    let study = study("guided-285 cut_load=off");
    let point = study.at(100.0);
    let bite = crate::study::power::Power::of(study.saw()).bite.unwrap();
    // Count the crests in the face that 10,000 teeth leave, each one bite further on.
    let phase = std::f64::consts::TAU * point.rightmost.unwrap().frequency / point.tooth_frequency;
    let face: Vec<f64> = (0..10_000).map(|tooth| (phase * f64::from(tooth)).sin()).collect();
    let crests = face.windows(3).filter(|marks| marks[1] > marks[0].max(marks[2])).count();
    assert!((point.ripple.unwrap() * crests as f64 / (1e4 * bite) - 1.0).abs() < 0.01, "{point:?}");
    assert_eq!(study.at(82.1).ripple, None);
}

#[test]
fn the_cuts_load_counts_unless_it_is_switched_off_or_the_modes_are_named() {
    let share = |more: &str| {
        let point = point(&format!("guided-285 {more}"));
        point.loaded_stiffness.unwrap() / point.edge_stiffness.unwrap()
    };
    assert!((0.5..0.9).contains(&share("")) && share("modes=0..1:0..6 cut_load=on") < 0.9);
    assert_eq!(["cut_load=off", "feed=0", "modes=0..1:0..6"].map(share), [1.0; 3]);
}

#[test]
fn a_band_at_speed_gives_way_before_its_buckling_load_at_rest() {
    let study = study("eb1800-band speed=60m/s cut_stiffness=0N/m");
    let at = |feed: f64| study.with_feed(60.0, feed).at(60.0);
    let just_under =
        |&feed: &f64| study.with_feed(60.0, feed).push(60.0) < 0.99 * study.at_rest().buckling_load.unwrap();
    let point = at((0..400).map(|step| 20.0 * 0.97_f64.powi(step)).find(just_under).unwrap());
    assert!(
        point.verdict == Verdict::Buckled && matches!(point.caveats[..], [Caveat::UpsetByLoad { .. }]),
        "{point:?}"
    );
}

#[test]
fn a_cut_that_only_the_push_of_dull_teeth_keeps_quiet_is_doubted_and_never_advised() {
    let limit = |push_ratio: f64| point(&format!("guided-285 rake=25 push_ratio={push_ratio}")).limit.bearable();
    let (sharp, dull) = (limit(0.0), limit(0.5));
    assert!(dull > 1.1 * sharp, "{sharp}, {dull}");
    let study = study(&format!("guided-285 rake=25 cut_stiffness={}N/m", (0.94 * dull).round()));
    let point = study.at(100.0);
    assert_eq!(point.verdict, Verdict::Stable);
    assert!(matches!(point.caveats[..], [Caveat::ChattersWhenSharp { limit }] if limit < 0.94 * dull), "{point:?}");
    assert_eq!(study.quiet_test()(100.0), Some(false));
}

#[test]
fn a_floating_saw_that_is_far_overloaded_has_buckled_and_needs_few_modes_to_say_so() {
    let point = point("guided-gang speed=1");
    assert!(matches!(point.caveats[..], [Caveat::BuckledByFeed { .. }, ..]), "{point:?}");
    assert!(point.verdict == Verdict::Buckled && point.modes < 100, "{point:?}");
}

#[test]
fn a_floating_saw_keeps_its_branches_and_its_stiffness_through_a_critical_speed() {
    let study = study("guided-gang tooth_height=15mm");
    let critical = study.at_rest().critical.unwrap().speed;
    let points = Vec::from_iter((-10..=20).map(|step| study.at(critical * (1.0 + 0.003 * f64::from(step)))));
    assert!(points.iter().any(|point| point.waves[0].frequency > 3.0), "the slowest wave never stops");
    for pair in points.windows(2) {
        for wave in &pair[0].waves {
            let next = pair[1].waves.iter().find(|next| next.branch == wave.branch);
            assert!(next.is_none_or(|next| (next.frequency - wave.frequency).abs() < 2.0), "{wave:?} to {next:?}");
        }
    }
    // Damping turns the steady deflection of a standing wave away from the cut, which is no gain in stiffness.
    let firm = study.at(0.5 * critical).edge_stiffness.unwrap();
    for Point { speed, edge_stiffness, loaded_stiffness, .. } in points {
        let most = if (speed / critical - 1.0).abs() < 0.03 { 0.5 * firm } else { firm };
        assert!(edge_stiffness.is_some_and(|idle| 0.0 < idle && idle < most), "{edge_stiffness:?} at {speed}");
        assert!(loaded_stiffness > Some(0.0), "{loaded_stiffness:?} at {speed}");
    }
}

#[test]
fn past_a_critical_speed_the_nearer_pad_is_still_the_stiffer() {
    for feed in ["0", "30m/min"] {
        let stiffness =
            |angle| point(&format!("guided-gang feed={feed} guide1.angle={angle}")).loaded_stiffness.unwrap();
        let stiffnesses = [90, 110, 128, 134, 160].map(stiffness);
        assert!(stiffnesses.is_sorted_by(|near, far| near > far), "{stiffnesses:?}");
    }
}

#[test]
fn a_sweep_gives_each_speed_the_limit_that_it_has_alone() {
    let thin = "rip-600 teeth=35 depth=51mm damping=0.0062";
    for (saw, from, to) in
        [("guided-285 feed=0", 100.0, 5000.0), ("portable-band-mill", 10.0, 40.0), (thin, 2550.0, 2700.0)]
    {
        let study = study(saw);
        for point in sweep(&study, from, to, 25).points {
            let alone = study.at(point.speed);
            assert_eq!(point.verdict, alone.verdict);
            let allowance = point.evidence.unwrap().1.method.allowance();
            assert_near(allowance * point.limit.stiffness().unwrap(), alone.limit.stiffness().unwrap(), 0.01);
        }
    }
}

#[test]
fn a_limit_that_is_not_known_with_sharp_teeth_is_said_to_be_so() {
    let point = point("metal-bandsaw speed=71.4m/min engagement=exact");
    assert!(point.verdict == Verdict::Stable && point.caveats.contains(&Caveat::UnknownWhenSharp), "{point:?}");
}
