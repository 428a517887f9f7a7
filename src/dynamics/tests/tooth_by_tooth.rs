//! The exact solver against plain time stepping, and against the average where the two must meet.

use nalgebra::DVector;
use proptest::prelude::*;
use proptest::test_runner::Config;

use super::second_method::{any_band, any_disc, decades};
use super::*;
use crate::dynamics::detail::Reach;
use crate::dynamics::model::{Coordinate, Matrices, ToothPath};
use crate::dynamics::stepping::Stepper;

/// Of the limit. The growth is compared at the last, which may lie beyond an island of chatter.
const SHARES: [f64; 3] = [0.97, 1.03, 1.5];

fn teeth(engagement: Engagement, spacing: &[f64]) -> Teeth {
    Teeth { spacing: Gaps::in_proportion(spacing), engagement }
}

fn limit(model: &dyn Model, teeth: Teeth, speed: Speed) -> Onset {
    ladder(model, teeth, speed).converge(0.0).unwrap().limit.unwrap()
}

pub(super) fn any_spacing() -> impl Strategy<Value = Vec<f64>> {
    prop_oneof![Just(Vec::new()), prop::collection::vec(1.0..2.0, 2..5)]
}

/// With enough damping for the stepping to settle soon, and a speed of up to 60 % of its critical one.
fn any_thin_cut() -> impl Strategy<Value = (DiscSpec, Speed)> {
    (any_disc(), decades(0.1, 2.5), 0.01..0.04, decades(0.05, 0.6)).prop_map(|(spec, in_cut, damping, share)| {
        let guides =
            spec.guides.iter().map(|&guide| Support { stiffness: guide.stiffness.min(1e6), ..guide }).collect();
        let spec = DiscSpec {
            plate: steel(spec.plate.thickness, damping),
            exit: spec.entry + in_cut * TAU / spec.teeth,
            fixed_modes: Some(FixedModes { circles: 0..=0, diameters: 0..=4 }),
            guides,
            ..spec
        };
        let (_, critical) = DiscModel::new(spec.clone()).unwrap().lowest_critical_speed().unwrap();
        (spec, Speed(share * critical.0))
    })
}

/// A band's lowest modes and no others, as plain matrices.
/// Unless they reach to infinity, they are solved to the looser tolerance of `modes=auto`.
struct Truncated(StripModel, f64);

impl Model for Truncated {
    fn tooth_path(&self) -> ToothPath {
        self.0.tooth_path()
    }

    fn coordinates(&self, _: usize) -> Solved<Vec<Coordinate>> {
        Ok(self.0.modes()?.into_iter().take(8).map(|(mode, _)| Coordinate(mode, 0)).collect())
    }

    fn reach(&self, _: Speed, _: usize) -> Solved<Reach> {
        Ok(Reach { ceiling: self.1, ..Reach::whole(8) })
    }

    fn shapes(&self, coordinates: &[Coordinate], at: Place) -> Solved<[DVector<f64>; 3]> {
        self.0.shapes(coordinates, at)
    }

    fn matrices(&self, coordinates: &[Coordinate], speed: Speed) -> Solved<Matrices> {
        self.0.matrices(coordinates, speed)
    }
}

fn limit_is_where_stepping_turns(model: &dyn Model, speed: Speed, spacing: &[f64]) -> Result<(), TestCaseError> {
    let teeth = teeth(Engagement::Exact, spacing);
    let Converged { cut: running, limit, .. } = ladder(model, teeth, speed).converge(0.0).unwrap();
    prop_assume!(running.idle.is_stable());
    let limit = limit.unwrap();
    let fastest = running.idle.waves().map(|wave| wave.root.im).fold(limit.frequency, f64::max);
    // Long enough for every idle wave to die away, which is too long for a quick test where one hardly does.
    // The steps resolve the fastest wave, and one tooth's time in the cut.
    let in_cut = model.tooth_path().teeth * model.tooth_path().period(speed);
    let (step, seconds) = (f64::min(0.2 / fastest, in_cut / 30.0), 40.0 / -running.idle.spectrum.rightmost.re);
    prop_assume!(seconds / step < 4e5);
    let stepper = Stepper::new(model, &model.coordinates(0).unwrap(), speed, teeth.spacing, step);
    let [below, above, far] = SHARES.map(|share| stepper.growth(share * limit.stiffness, seconds));
    prop_assert!(below < 0.0 && above > 0.0, "{below} and {above} round {limit:?}");
    let found = SHARES.map(|share| running.spectrum(share * limit.stiffness).unwrap());
    prop_assert!(found[0].unstable == 0 && found[1].unstable > 0, "{found:?}");
    let scale = far.abs().max(-running.idle.spectrum.rightmost.re);
    prop_assert!((found[2].rightmost.re - far).abs() < 0.05 * scale, "{found:?}, not {far} within {scale}");
    Ok(())
}

proptest! {
    #![proptest_config(Config { max_global_rejects: 10_000, ..seeded(20) })]

    #[test]
    fn time_stepping_dies_away_at_97_percent_of_a_discs_limit_and_grows_at_103(
        (spec, speed) in any_thin_cut(),
        spacing in any_spacing(),
    ) {
        limit_is_where_stepping_turns(&DiscModel::new(spec).unwrap(), speed, &spacing)?;
    }

    #[test]
    fn and_so_it_does_for_a_band(spec in any_band(), in_cut in decades(0.2, 2.5), spacing in any_spacing(), speed in 4.0..30.0) {
        let spec = StripSpec { plate: steel(spec.plate.thickness, 0.03), depth: in_cut * spec.pitch, ..spec };
        limit_is_where_stepping_turns(&Truncated(StripModel::new(spec), f64::INFINITY), Speed(speed), &spacing)?;
    }
}

/// In mm and m/min, for a 3/4 in band that cuts off steel. Its waves ring for hundreds of cycles in one group of teeth.
fn cut_off_holds_to_stepping(pitch: f64, depth: f64, speed: f64, spacing: &[f64]) {
    let (plate, pitch, depth, speed) = (steel(0.000_889, 0.005), pitch * 1e-3, depth * 1e-3, Speed(speed / 60.0));
    let spec = StripSpec { plate, width: 0.019_05, span: 0.2032, strain: 193e6, pitch, depth, ..wide_band() };
    let model = Truncated(StripModel::new(spec), 1e6);
    let stepper = Stepper::new(&model, &model.coordinates(0).unwrap(), speed, Gaps::in_proportion(spacing), 1e-5);
    let Converged { cut, limit, .. } = ladder(&model, teeth(Engagement::Auto, spacing), speed).converge(0.0).unwrap();
    // The limit is given 0.2 % under the onset that was found.
    let stiffnesses = [0.97, 1.03].map(|share| share * limit.unwrap().stiffness / 0.998);
    let [below, above] = stiffnesses.map(|stiffness| stepper.growth(stiffness, 3.0));
    assert!(below < 0.0 && above > 0.0, "{below} and {above} round {limit:?}");
    assert_eq!(stiffnesses.map(|stiffness| cut.is_stable(stiffness)), [Ok(true), Ok(false)], "{limit:?}");
}

#[test]
fn on_the_tall_peaks_of_a_variable_pitch_auto_holds_to_time_stepping() {
    cut_off_holds_to_stepping(5.36, 20.2, 85.0, &[1.72, 1.38, 1.06, 1.2, 1.49, 1.17]);
    cut_off_holds_to_stepping(4.78, 17.6, 85.0, &[1.13, 1.0, 1.16, 1.34]);
    cut_off_holds_to_stepping(4.97, 18.3, 44.0, &[1.2, 1.11, 1.79]);
}

#[test]
fn and_so_it_does_where_the_cut_pulls_a_wave_far_from_its_idle_frequency() {
    cut_off_holds_to_stepping(4.23, 11.8, 50.0, &[1.05, 1.18, 1.26, 1.07, 1.13, 1.11]);
    cut_off_holds_to_stepping(5.71, 25.1, 56.0, &[1.67, 1.7, 1.05, 1.1, 1.07]);
    cut_off_holds_to_stepping(5.168, 7.43, 55.407, &[1.0009, 1.1884, 1.0544, 1.1634, 1.0221, 1.338]);
}

#[test]
fn and_on_an_island_of_chatter_that_the_average_only_grazes() {
    cut_off_holds_to_stepping(3.41, 14.3, 56.85, &[1.49, 1.35, 1.89, 1.32, 1.17]);
}

#[test]
fn and_on_one_of_period_doubling_that_is_narrower_than_a_step_of_the_search() {
    cut_off_holds_to_stepping(5.64, 16.2, 63.055_92, &[1.11, 1.42, 1.13]);
}

#[test]
fn and_where_even_teeth_double_the_period_at_half_the_averaged_limit() {
    cut_off_holds_to_stepping(6.35, 16.0, 312.0, &[]);
}

#[test]
fn and_where_the_eigenvalue_that_chatters_is_one_of_a_crowd() {
    cut_off_holds_to_stepping(2.72, 22.4, 43.0, &[1.9, 1.19]);
}

#[test]
fn the_exact_limit_tends_to_the_average_as_the_teeth_in_the_cut_grow_many() {
    for spacing in [&[][..], &[5.0, 6.0, 7.0]] {
        // More teeth in the same arc, passing as often.
        let errors = [5.0, 20.0, 60.0, 180.0].map(|count: f64| {
            let fixed_modes = Some(FixedModes { circles: 0..=0, diameters: 0..=2 });
            let disc = DiscModel::new(DiscSpec { teeth: count, fixed_modes, ..guided_saw() }).unwrap();
            let error = |teeth_a_second: f64| {
                let speed = rpm(&disc, 60.0 * teeth_a_second / count);
                let [exact, averaged] = [Engagement::Exact, Engagement::Averaged]
                    .map(|way| limit(&disc, teeth(way, spacing), speed).stiffness);
                (averaged / exact - 1.0).abs()
            };
            [330.0, 400.0, 470.0].map(error).into_iter().fold(0.0, f64::max)
        });
        assert!(errors[0] > 0.1 && errors[2] < 0.05 && errors[3] < 0.01, "{spacing:?}: {errors:?}");
    }
}

#[test]
fn one_mode_in_a_short_cut_doubles_its_period_as_a_kicked_oscillator_does() {
    // A cut that is short beside the period is a kick, and between kicks the mode rings freely.
    let (entry, share, damping) = (1.0, 0.01, 0.02);
    let fixed_modes = Some(FixedModes { circles: 0..=0, diameters: 0..=0 });
    let spec =
        DiscSpec { plate: steel(0.002, damping), guides: Vec::new(), spin_stress: false, fixed_modes, ..guided_saw() };
    let disc = DiscModel::new(DiscSpec { entry, exit: entry + share * TAU / spec.teeth, ..spec }).unwrap();
    let natural = disc.frequency(ModeId(0, 0)).unwrap();
    let (ringing, period) = (natural * (1.0 - damping * damping).sqrt(), 0.4 * TAU / natural);
    let [shape, ..] = disc.shapes(&disc.coordinates(0).unwrap(), disc.tooth_path().at(0.5)).unwrap();
    // The map from kick to kick has the multiplier −1 at this stiffness.
    let (phase, fading) = (ringing * period, damping * natural * period);
    let wanted = ringing * (fading.cosh() + phase.cos()) / (phase.sin() * share * period * shape[0] * shape[0]);
    let found = limit(&disc, teeth(Engagement::Exact, &[]), Speed(disc.tooth_path().pitch / period));
    assert_near(found.stiffness, wanted, 0.003);
    assert_near(found.frequency, 0.5 * TAU / period, 1e-6);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn auto_is_exact_within_its_size_and_past_it_on_the_safe_side(
        spec in any_disc(),
        in_cut in decades(2.0, 20.0),
        spacing in any_spacing(),
        share in decades(0.1, 0.7),
    ) {
        let exit = spec.entry + (in_cut * TAU / spec.teeth).min(1.6);
        let disc = DiscModel::new(DiscSpec { plate: steel(spec.plate.thickness, spec.plate.damping.max(0.005)), exit, ..spec }).unwrap();
        let speed = Speed(share * disc.lowest_critical_speed().unwrap().1.0);
        let [exact, averaged] = [Engagement::Exact, Engagement::Averaged].map(|way| limit(&disc, teeth(way, &spacing), speed));
        prop_assume!(exact.stiffness > 0.0);
        for size in [Size::Quote, Size::Chart, Size::Screening] {
            let auto = Ladder::new(&disc, teeth(Engagement::Auto, &spacing), speed, size, &UNCANCELLED).converge(0.0).unwrap();
            let (method, limit) = (auto.evidence.method, auto.limit.unwrap());
            if size == Size::Quote || method == Method::Exact {
                prop_assert_eq!((method, limit), (Method::Exact, exact));
            } else {
                assert_near(limit.stiffness * method.allowance(), averaged.stiffness, 0.02);
                prop_assert!(limit.stiffness < exact.stiffness, "{limit:?} over {exact:?}");
            }
        }
    }
}
