//! Cuts in which the average of the teeth misleads, and `auto` must not.

use super::*;

#[test]
fn teeth_that_are_too_many_give_the_average_less_its_allowance_and_no_verdict_within_that() {
    let saw = "portable-band-mill pitch=4mm depth=300mm feed=0";
    let at = |more: &str| point(&format!("{saw} {more}"));
    let (auto, averaged) = (at("cut_stiffness=1N/m"), at("engagement=averaged").limit.stiffness().unwrap());
    let Some((_, Evidence { method: Method::AveragedInstead { allowance, cause }, .. })) = auto.evidence else {
        panic!("{auto:?}")
    };
    assert!(cause == NoAnswer::TooLarge && auto.caveats.contains(&Caveat::Averaged { allowance }), "{auto:?}");
    assert_near(allowance * auto.limit.stiffness().unwrap(), averaged, 0.003);
    let verdict = |power: f64| at(&format!("cut_stiffness={:.2}N/m", averaged * allowance.powf(power))).verdict;
    assert_eq!([-1.5, -0.5, 0.5].map(verdict), [Verdict::Stable, Verdict::Unknown, Verdict::Chatter]);
}

#[test]
fn a_chart_that_shows_the_average_says_so_and_takes_single_teeth_where_that_leaves_the_verdict_open() {
    let saw = "portable-band-mill feed=0 spacing=5:6:7";
    let charted = |cut: f64| {
        let study = study(&format!("{saw} cut_stiffness={cut:.1}N/m"));
        (sweep(&study, 25.0, 25.01, 2).points.remove(0), study.at(25.0))
    };
    let (point, quoted) = charted(1.0);
    let (of_roots, Evidence { method, .. }) = point.evidence.unwrap();
    assert!(of_roots == method && point.caveats == [Caveat::Averaged { allowance: method.allowance() }], "{point:?}");
    assert!(quoted.caveats.is_empty() && point.limit.bearable() < quoted.limit.bearable(), "{quoted:?}");

    let (point, quoted) = charted(point.limit.bearable() * method.allowance().sqrt());
    assert_eq!((point.evidence.unwrap().0, point.verdict), (Method::Exact, quoted.verdict));
}

#[test]
fn what_is_too_large_has_no_limit_if_exact_was_asked_for_or_the_stock_is_thin() {
    let stop = |saw: &str| point(saw).evidence.map(|(_, evidence)| (evidence.method, evidence.stop));
    assert_eq!(stop("guided-285 feed=0"), Some((Method::Exact, Stop::Converged)));
    let too_large = Some((Method::Exact, Stop::Failed(NoAnswer::TooLarge)));
    assert_eq!(stop("guided-285 feed=0 speed=1 engagement=exact"), too_large);
    assert_eq!(stop("guided-285 feed=0 speed=1 teeth=12 entry=75 exit=100"), too_large);
}

#[test]
fn auto_finds_an_island_of_chatter_that_the_average_only_grazes() {
    let disc = "guided-285 teeth=141 entry=75 exit=87.6 speed=81.31 spacing=1.43:1.05:1.66";
    let band = "metal-bandsaw speed=113.9m/min";
    for saw in [disc, band] {
        let [auto, exact, averaged] = ["auto", "exact", "averaged"]
            .map(|way| point(&format!("{saw} feed=0 engagement={way}")).limit.stiffness().unwrap());
        assert_near(auto, exact, 0.05);
        assert!(averaged > 2.0 * exact, "{saw}: {averaged}, {exact}");
    }
    let verdicts = [1400, 1560, 1750].map(|cut| point(&format!("{band} feed=0 cut_stiffness={cut}N/m")).verdict);
    assert_eq!(verdicts, [Verdict::Stable, Verdict::Chatter, Verdict::Stable]);
}

#[test]
fn auto_finds_chatter_close_under_the_averaged_limit_where_the_cut_tunes_two_waves_to_the_teeth() {
    let disc = "table-saw-10in teeth=69 depth=25.1mm spacing=1.37:1.78:1.64 feed=0 speed=4453.5 cut_stiffness=265kN/m";
    for saw in [disc, "metal-bandsaw speed=71.6m/min cut_stiffness=1kN/m"] {
        let [auto, exact] = ["auto", "exact"].map(|way| point(&format!("{saw} engagement={way}")));
        assert_eq!([auto.verdict, exact.verdict], [Verdict::Chatter; 2], "{saw}");
        assert_near(auto.limit.stiffness().unwrap(), exact.limit.stiffness().unwrap(), 0.02);
    }
}

#[test]
fn auto_holds_on_the_peaks_where_the_average_of_many_teeth_fails() {
    let saws = [
        // The period doubles: on a band, on a disc, in a deeper cut, and only once the modes have converged.
        "shop-bandsaw-14in depth=32mm speed=22.9m/s",
        "guided-285 feed=0 entry=82.2 exit=97.8 speed=404.12",
        "portable-band-mill depth=142mm speed=12.1260m/s",
        "shop-bandsaw-14in depth=31mm damping=1.5% speed=25.2521m/s",
        "shop-bandsaw-14in depth=28mm damping=1.5% speed=24.2773m/s spacing=1.08:1.12:1.03",
        // A sideband meets another wave, and raises the limit or lowers it.
        "rip-600 teeth=48 depth=94mm speed=938.65",
        "table-saw-10in depth=44mm teeth=36 damping=1.5% speed=2470.59",
        // The cut pulls a wave far, and tunes it to another.
        "metal-bandsaw pitch=4tpi bar=100mm spacing=1.68:1.05:1.46:1.00:1.11:1.63 speed=5.56022m/s",
    ];
    for saw in saws {
        let [auto, exact, averaged] = ["auto", "exact", "averaged"]
            .map(|way| point(&format!("{saw} cut_stiffness=1N/m engagement={way}")).limit.stiffness().unwrap());
        assert!((auto / exact - 1.0).abs() < 0.05, "{saw}: {auto}, not {exact}");
        assert!((averaged / exact - 1.0).abs() > 0.1, "{saw}: {averaged}, {exact}");
    }
}

#[test]
fn a_cut_that_doubles_the_period_chatters_in_a_verdict_and_in_a_sweeps_bands() {
    let saw = "shop-bandsaw-14in depth=32mm speed=22.9m/s cut_stiffness=3.32kN/m";
    let (doubled, averaged) = (point(saw), point(&format!("{saw} engagement=averaged")));
    assert_eq!([doubled.verdict, averaged.verdict], [Verdict::Chatter, Verdict::Stable]);
    assert_near(doubled.rightmost.unwrap().frequency, doubled.tooth_frequency / 2.0, 1e-6);
    let bands = sweep(&study(saw), 22.0, 24.0, 2).bands;
    assert!(bands.iter().any(|band| (band.from..band.to).contains(&22.9)), "{bands:?}");

    // These strips are under 0.5 % wide, and the average is far from chatter round them.
    for (cut, speed) in [("depth=29.5mm cut_stiffness=939N/m", 7.07), ("depth=22.4mm cut_stiffness=641N/m", 6.81)] {
        let study = study(&format!("shop-bandsaw-14in {cut}"));
        let bands = sweep(&study, 6.0, 8.0, 2).bands;
        assert_eq!(study.at(speed).verdict, Verdict::Chatter, "{cut}");
        assert!(bands.iter().any(|band| (band.from..band.to).contains(&speed)), "{cut}: {bands:?}");
    }
}
