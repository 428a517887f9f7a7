//! The law of density against measurements that it was not fitted to. The manual quotes these figures.

use crate::store::sample;
use crate::study::power::Power;

const LBF_PER_INCH: f64 = 0.175_126_8;

/// N/mm, for a chip in mm.
fn force(what_ifs: &str, chip: f64) -> f64 {
    let tooth = sample(&format!("eb1800-band {what_ifs}")).cut().tooth;
    tooth.force(chip * 1e-3, 1.0).total() / tooth.width * 1e-3
}

/// The least and the most, in percent, by which ratios pass 1.
fn excess(ratios: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let percent = ratios.into_iter().map(|ratio| (100.0 * (ratio - 1.0)).round());
    percent.fold([f64::MAX, f64::MIN], |[least, most], value| [least.min(value), most.max(value)])
}

#[test]
fn white_oak_is_within_a_quarter_of_woodsons_forces() {
    let measured = [(20, [246.0, 396.0, 487.0, 546.0]), (30, [209.0, 316.0, 431.0, 480.0])];
    let ratios = measured.into_iter().flat_map(|(rake, forces)| {
        let ratio = move |(inches, pounds): (f64, f64)| {
            force(&format!("material=white-oak rake={rake}"), inches * 25.4) / (pounds * LBF_PER_INCH)
        };
        [0.015, 0.03, 0.045, 0.06].into_iter().zip(forces).map(ratio)
    });
    assert_eq!(excess(ratios), [-23.0, 25.0]);
}

#[test]
fn beech_lies_between_hlaskovas_two_saws() {
    let against = |measured: &str, rake: u8, chips: [f64; 3]| {
        let timber = format!("material=timber density=691kg/m3 rake={rake}");
        excess(chips.map(|chip| force(&timber, chip) / force(&format!("material={measured}"), chip)))
    };
    assert_eq!(against("beech-circular", 20, [0.05, 0.1, 0.14]), [8.0, 41.0]);
    assert_eq!(against("beech-sash-gang", 9, [0.05, 0.1, 0.18]), [-40.0, -31.0]);
}

#[test]
fn twice_the_chip_takes_less_than_twice_the_force() {
    let ratio = force("material=timber rake=20", 0.4) / force("material=timber rake=20", 0.2);
    assert_eq!(excess([ratio]), [78.0; 2]);
}

#[test]
fn set_teeth_take_about_the_power_of_swaged_ones_for_the_same_sawdust() {
    let power = |form: &str, material: &str| {
        Power::of(&sample(&format!("eb1800-band kerf=3mm thickness=2mm material={material} tooth_form={form}"))).load
    };
    let [swaged, spring] = ["swaged", "spring"].map(|form| power(form, "hardwood"));
    assert!((spring.power() / swaged.power() - 1.0).abs() < 1e-12, "a constant resistance goes by volume alone");
    assert!((power("atkins", "hardwood").shear_power / swaged.shear_power - 1.5).abs() < 1e-12);
    let ratio = power("spring", "ash").power() / power("swaged", "ash").power();
    assert!((0.95..1.0).contains(&ratio), "{ratio}");
}

#[test]
fn a_band_mill_in_oak_against_moradpours_force() {
    let ratio = |(pitch, rake)| {
        let saw =
            sample(&format!("eb1800-band material=english-oak speed=40m/s feed=20m/min pitch={pitch}mm rake={rake}"));
        saw.force_per_width().unwrap() / 44e3
    };
    assert_eq!(excess([(30, 25), (30, 15), (50, 25), (50, 15)].map(ratio)), [-53.0, -16.0]);
}

#[test]
fn oak_along_the_grain_against_durkovics_cutter() {
    let tooth = sample("eb1800-band material=timber density=745kg/m3 kerf=30mm rake=20").cut().tooth;
    let ratio = |chip: f64| tooth.force(chip * 1e-3, 0.0).total() / (243.6 * chip.powf(0.476));
    assert_eq!(excess([0.02, 0.04, 0.08, 0.13].map(ratio)), [107.0, 137.0]);
}

#[test]
fn boards_against_palubickis_and_golis_forces() {
    let resistance = force("material=particleboard rake=13", 0.155) / 0.155;
    assert_eq!(excess([32.0, 37.6].map(|measured| resistance / measured)), [1.0, 19.0]);
    let ratios = [(3.15, 24.0), (4.65, 43.0)].into_iter().flat_map(|(intercept, slope)| {
        [0.04, 0.1].map(|chip| force("material=plywood density=430kg/m3 rake=25", chip) / (intercept + slope * chip))
    });
    assert_eq!(excess(ratios), [-35.0, 21.0]);
}
