//! Cuts in which the average of the teeth misleads, and `auto` must not.

use super::*;

#[test]
fn uneven_teeth_that_are_too_many_to_solve_give_a_least_limit_and_no_alarm_just_above_it() {
    let saw = "metal-bandsaw pitch=4.22mm depth=16.4mm speed=14m/min spacing=1.07:1.14:1.16:1.11:1.93:1.33 feed=0";
    let least = point(&format!("{saw} cut_stiffness=1N/m"));
    assert!(least.caveats.contains(&Caveat::LimitIsLeast), "{least:?}");
    let verdict =
        |share: f64| point(&format!("{saw} cut_stiffness={:.0}N/m", share * least.limit.stiffness().unwrap())).verdict;
    assert_eq!([0.95, 1.05].map(verdict), [Verdict::Stable, Verdict::Unknown]);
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
