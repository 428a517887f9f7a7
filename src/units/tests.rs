use proptest::prelude::*;

use super::Quantity::{self, *};
use super::*;
use crate::testing::seeded;

const INCH: f64 = 0.0254;
const LBF: f64 = 4.448_221_615_260_5;

#[track_caller]
fn all_read(quantity: Quantity, si: f64, spellings: &str) {
    for typed in spellings.split('|') {
        let read = quantity.read_typed(typed).unwrap_or_else(|error| panic!("{typed}: {error}"));
        assert!((read - si).abs() <= 1e-7 * si.abs(), "{typed} is {read}, not {si}");
    }
}

#[track_caller]
fn all_refused(quantity: Quantity, words: &str, spellings: &str) {
    for typed in spellings.split('|') {
        let refusal = quantity.read_typed(typed).expect_err(typed).to_string();
        assert!(refusal.contains(words), "{typed}: {refusal}");
    }
}

#[test]
fn metric_lengths() {
    all_read(
        Length,
        0.0225,
        "22.5mm|22,5 mm| 22.5  MM |+22.5 Millimetres|2,25cm|.0225 m|0,0225m|2.25e1 mm|22500 µm|２２.５ ｍｍ",
    );
    all_read(
        Length,
        1.2,
        "1 200 mm|1\u{a0}200\u{202f}mm|1\u{2009}200,0 mm|1'200 mm|1,200.0 mm|1.200,0 mm|1.200 m|1,20 m|1200. mm",
    );
    all_read(Length, -0.04, "-40mm|−40 mm|– 40 mm|-4,0 cm");
}

#[test]
fn fractions_of_an_inch() {
    all_read(
        Length,
        0.875 * INCH,
        "7/8 in|7/8in.|7 / 8 inch|7/8\"|7/8”|7/8″|7/8''|7/8’’|⅞\"|⁷⁄₈ in|7⁄8 IN|0,875 in|875 thou|875 mils|7/8-inch",
    );
    all_read(
        Length,
        1.75 * INCH,
        "1 3/4 in|1-3/4\"|1 - 3/4 in|1–3/4”|1¾\"|1 ¾ inches|1-¾ in|1³⁄₄ in|7/4 in|1+3/4 in|1,75 in",
    );
    all_read(Length, -1.5 * INCH, "-1-1/2 in|−1 1/2\"|-1½ in|-3/2 in");
    all_refused(Length, "less than 1", "1 5/4 in");
    all_refused(Length, "0 below", "1/0 in|2 1/0 in");
}

#[test]
fn feet_and_inches() {
    all_read(
        Length,
        30.0 * INCH,
        "2'6\"|2' 6\"|2'-6\"|2’6”|2′ 6″|2'6|2'6''|2 ft 6 in|2ft6in|2 ft. 6 in.|2 feet, 6 inches|2.5'|2 1/2 ft|2½ FEET",
    );
    all_read(Length, 30.5 * INCH, "2' 6 1/2\"|2'6-1/2\"|2'6½\"|2 ft 6.5 in|2'6,5\"");
    all_read(Length, 24.5 * INCH, "2' 1/2\"|2' .5\"|2'½\"");
    all_read(Length, -30.0 * INCH, "-2'6\"");
    all_refused(Length, "less than 12", "2'14\"");
}

#[test]
fn gauges_and_teeth_per_inch() {
    all_read(
        Thickness,
        0.065 * INCH,
        "16 ga|16GA|16 ga.|16 Gauge|16-gauge|16 gage|16 BWG|16g|#16 ga|gauge 16|16th gauge",
    );
    all_read(Thickness, 0.134 * INCH, "10 ga");
    all_refused(Thickness, "whole number from 0 to 36", "16.5 ga|40 ga|-3 ga|000000 ga|6/0 ga");
    for (inches, spellings) in
        [(0.34, "0ga|1/0 ga"), (0.38, "00ga|2/0 ga|gauge 00"), (0.425, "000 ga|#000 BWG"), (0.454, "0000ga|4/0 ga")]
    {
        all_read(Thickness, inches * INCH, spellings);
    }
    all_refused(Length, "serves only", "16 ga|3 TPI");
    all_read(Pitch, INCH / 3.0, "3 TPI|3tpi|3 T.P.I.|3 teeth per inch|3 teeth/in|3,0 tpi|TPI 3");
    all_read(Pitch, 0.75 * INCH, "1 1/3 TPI|1-1/3 tpi|1⅓ TPI");
    all_read(Pitch, (INCH / 4.0 + INCH / 6.0) / 2.0, "4/6 TPI|4-6 tpi|4–6 TPI|4 / 6 tpi|6/4tpi|4.0/6 teeth per inch");
    all_refused(Pitch, "threefold", "1/8 TPI|2-14 tpi");
    all_read(FeedPerTooth, 4e-5, "0.04 mm/tooth|0,04mm per tooth|40 µm/tooth|.04 mm/z");
    all_read(FeedPerTurn, 1.5 * INCH, "1 1/2 in/rev|1.5 ipr|1.5 inches per revolution|1-1/2\"/rev");
    all_read(AreaRate, 0.2 * INCH * INCH, "12 in2/min|12 sq in/min|12 in²/min|12 square inches per minute|12 sipm");
    all_refused(Pitch, "more than 0", "0 TPI|-3 TPI|0/3 TPI");
}

#[test]
fn speeds() {
    all_read(
        CuttingSpeed,
        25.4,
        "5000 fpm|5,000 SFPM|5 000 sfm|5000 ft/min|5000 ft / min.|5000 feet per minute|\
         5000'/min|5000 surface feet per minute",
    );
    all_read(
        Feed,
        0.5,
        "30 m/min|30 M/MIN|30 mpm|30 metres per minute|30 meters/minute|\
         30 m·min⁻¹|30 m min-1|0,5 m/sec|500 mm/s|1/2 m/s",
    );
    all_read(
        Rpm,
        2450.0,
        "2450|2,450|2 450|2450rpm|2,450 RPM|2450 r.p.m.|2450 1/min|2450/min|2450 min-1|\
         2450 min⁻¹|2450 U/min|2450 rev/min|2.450e3 rpm|2'450 rpm|2 450 1/min",
    );
}

#[test]
fn other_quantities() {
    all_read(Power, 1_118.549_8, "1.5 hp|1 1/2 HP|1½hp|1,5 horsepower|1.5 H.P.");
    all_read(Power, 7_354.987_5, "10 PS|10 CV");
    all_read(
        Stress,
        150e6,
        "150 MPa|150mpa|150 N/mm2|150 N/mm²|150 N/mm^2|150 N mm-2|0,15 GPa|1500 bar|150 000 000 Pa|150,000,000 Pa",
    );
    all_read(
        Stress,
        25e3 * LBF / (INCH * INCH),
        "25,000 psi|25 ksi|25000 lb/in2|25000 lbs/sq in|25,000 pounds per square inch|25000 P.S.I.",
    );
    all_read(Force, 2000.0 * LBF, "2,000 lbf|2000 lbs|2000 pounds|2 kip|2000 pounds-force");
    all_read(Stiffness, 1e5, "100 kN/m|100 N/mm|1e5 N/m|1E+05 n/m|0.1 MN/m|0,1 N/µm");
    all_read(Damping, 20.0, "20 Ns/m|20 N·s/m|20 N s/m|20 N*s/m|20 N-s/m|20 kg/s|20 N/(m/s)");
    all_read(Area, 0.5 * INCH * INCH, "1/2 in2|.5 sq in|0.5 sq. in.|0.5 in²|0.5 square inches");
    all_read(Density, 560.646_218, "35 lb/ft3|35 lbs/ft³|35 pcf|35 lb/cu ft|35 pounds per cubic foot");
    all_read(Angle, -5f64.to_radians(), "-5|−5°|-5º|-5 deg|-5 Degrees|-5,0°");
    all_read(Percent, 0.85, "85%|85 %|85 percent|0.85|0,85|.85|0,850|85 per cent");
    all_read(TemperatureRise, 10.0, "10 K|10 °C|10℃|10 deg C|10 C|18 F|18°F|18 degrees Fahrenheit");
    all_read(Count, 36.0, "36|36T|36 teeth|36.0");
}

#[test]
fn a_mark_before_three_digits_is_never_guessed() {
    all_refused(Length, "1200 or 1.2", "1,200 mm|1,200m");
    all_refused(Stiffness, "25000 or 25", "25,000 N/m");
    all_refused(Rpm, "2450 or 2.45", "2.450 rpm|2.450|2.450 1/min");
    all_refused(Angle, "-12500 or -12.5", "-12,500");
    all_refused(Length, "1.1250 for the second", "1,125 mm");
    all_refused(Stress, "could mean", "1234,567 psi");
    all_read(Thickness, 0.001_25, "0,125 cm|1,2500 mm|1.250 mm");
}

#[test]
fn a_point_before_three_digits_is_refused_where_thousands_could_be_meant() {
    for (quantity, words, spellings) in [
        (Force, "38000 or 38", "38.000 N|38.000N|+38.000 daN|38.000 kg|３８.０００ N"),
        (Power, "8734 or 8.734", "8.734 W|8.734 watts"),
        (Length, "1200 or 1.2", "1.200 mm"),
        (Modulus, "210000 or 210", "210.000 N/mm²|210.000 MPa"),
        (Stress, "-1500 or -1.5", "-1.500 MPa|− 1.500 bar"),
        (Stiffness, "25000 or 25", "25.000 N/m|25.000 kN/m"),
        (Toughness, "1473 or 1.473", "1.473 J/m2"),
        (Density, "7850 or 7.85", "7.850 kg/m3"),
        (CuttingSpeed, "1800 or 1.8", "1.800 m/min"),
        (Feed, "1800 or 1.8", "1.800 mm/min"),
    ] {
        all_refused(quantity, words, spellings);
        assert!(spellings.split('|').all(|stored| quantity.read(stored).is_ok()), "{spellings}");
    }
    all_read(Force, 38e3, "38.000 kN|38000.000 N|38.000,0 N|3.800e4 N");
    all_read(Power, 8700.0, "8.700 kW");
    all_read(Length, 0.125 * INCH, "3.175 mm|0.125 in");
    all_read(Length, 0.12, "120.000 mm|0.120 m");
    all_read(Stress, 26.86e6, "26.860 MPa");
    all_read(Density, 7850.0, "7.850 g/cm3");
    all_read(Feed, 0.03, "1.800 m/min");
    assert!(Power.read_in("8.700", Power.unit_named("W").unwrap()).is_err());
}

#[test]
fn what_is_no_value_is_refused() {
    all_refused(
        Length,
        "a number is needed",
        "mm|NaN mm|inf mm|1 2 mm|1,2,3 mm|1.2.3 mm|12 34 mm|--3 mm|3-4 mm|1/2/3 in|1.5/2 in|10³ mm|1 20 0 mm|.mm",
    );
    all_refused(Length, "too large", "1e999 mm");
    all_refused(Length, "a unit is needed", "140|5 1/2");
    all_refused(Length, "kW measures a power", "5 kW");
    all_refused(Length, "did you mean inch?", "5 inhc|5 icnh");
    all_refused(Feed, "did you mean m/min?", "5 m/mni");
    all_refused(Rpm, "did you mean rpm?", "500 rmp");
    all_read(Stress, 0.0, "0|0.0|-0");
}

#[test]
fn a_bare_number_in_a_form_takes_the_unit_beside_it() {
    let inch = Length.unit(UnitSystem::Inch);
    assert_eq!(Length.read_in("1 1/2", inch), Ok(1.5 * INCH));
    assert_eq!(Quantity::complete(" 1½ ", "in"), "1½ in");
    assert_eq!(Quantity::complete("38 mm", "in"), "38 mm");
}

#[test]
fn results_are_printed_at_a_sensible_size() {
    let metric = |quantity: Quantity, si| quantity.show(si, UnitSystem::Metric);
    assert_eq!(metric(Power, 24_869.0), "24.9 kW");
    assert_eq!(metric(Power, 2.15), "2.15 W");
    assert_eq!(metric(Power, 999.7), "1 kW");
    assert_eq!(metric(Feed, 0.005), "300 mm/min");
    assert_eq!(metric(Stiffness, 1.35e6), "1.35 MN/m");
    assert_eq!(metric(Rpm, 8410.9), "8411 rpm");
    assert_eq!(metric(Percent, 0.005), "0.5 %");
    assert_eq!(Power.show(18_642.5, UnitSystem::Inch), "25 hp");
    assert_eq!([number(f64::NAN), number(-0.0), number(1.234e-7), number(9.996)], ["-", "0", "1.23e-7", "10"]);
}

#[test]
fn users_text_is_made_safe() {
    assert_eq!(text::clean("a\u{1b}[2Jb\nc\u{9b}\u{202e}"), "a?[2Jb c??");
    assert_eq!(text::ascii("Säge Łódź 1¾″ 10° Ж"), "Sage Lodz 1 3/4\" 10deg \\u0416");
    assert_eq!(text::fold("SÄGE"), text::fold("sa\u{308}ge"));
    assert_eq!(text::did_you_mean("kref", ["feed", "kerf"]), Some("kerf"));
    assert_eq!(text::did_you_mean("unobtanium", ["aluminium", "mdf"]), None);
}

fn any_quantity() -> impl Strategy<Value = Quantity> {
    prop::sample::select([&Quantity::TYPED[..], &[Pitch, Thickness, Count, Ratio, TemperatureRise, Toughness]].concat())
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_gives_a_finite_value_or_a_clean_refusal(
        quantity in any_quantity(),
        typed in prop_oneof![
            "\\PC{0,12}",
            any::<String>(),
            "([0-9]{1,4}|[-+.,/ 'e\"#]|¾|²|−|in|ft|mm|TPI|ga|1/min|e308){0,9}",
        ],
    ) {
        match quantity.read(&typed) {
            Ok(si) => prop_assert!(si.is_finite()),
            Err(refusal) => prop_assert!(!refusal.to_string().chars().any(text::is_control)),
        }
    }

    #[test]
    fn every_unit_reads_by_its_own_symbol(
        quantity in any_quantity(),
        pick in any::<prop::sample::Index>(),
        count in 1..999u32,
    ) {
        let unit = pick.get(quantity.units());
        prop_assert_eq!(quantity.read(&unit.attach(&count.to_string())), Ok(f64::from(count) * unit.factor));
    }

    #[test]
    fn the_short_cut_for_tidy_values_changes_nothing(
        quantity in any_quantity(),
        pick in any::<prop::sample::Index>(),
        digits in "[0-9.]{1,7}",
    ) {
        let symbol = pick.get(quantity.units()).symbol;
        prop_assert_eq!(quantity.read(&format!("{digits} {symbol}")), quantity.read(&format!(" {digits}  {symbol}")));
    }

    #[test]
    fn what_is_written_reads_back(
        quantity in any_quantity(),
        digits in -99_999..99_999,
        exponent in -12..9,
        inch: bool,
    ) {
        let si = f64::from(digits) * 10f64.powi(exponent);
        let system = if inch { UnitSystem::Inch } else { UnitSystem::Metric };
        let read = quantity.read_typed(&quantity.write(si, system)).unwrap();
        prop_assert_eq!(quantity.ambiguity(&quantity.show_to(si, system, 4)), None);
        prop_assert!((read - si).abs() <= 5.1e-6 * si.abs());
    }
}

#[test]
fn a_feed_by_stopwatch() {
    all_read(
        Feed,
        0.060_96,
        "8ft/40s|8 ft / 40 sec|8' in 40 seconds|96 in in 40 s|12 ft/1 min|2.4384m/40s|7 1/2 ft/37.5 s",
    );
    all_refused(Feed, "more than 0", "8 ft/0 s");
}

#[test]
fn points_per_inch_are_one_more_than_the_teeth() {
    all_read(Pitch, INCH / 3.0, "4ppi|4 PPI|4 points per inch|3 tpi");
    all_refused(Pitch, "more than 1", "1 ppi");
}

#[test]
fn a_fraction_is_refused_where_nobody_writes_one() {
    all_refused(Angle, "the hook", "10/30|7/34 deg|1/2");
    for (quantity, typed) in
        [(Rpm, "44/88"), (CuttingSpeed, "80/160 fpm"), (Length, "50/100 mm"), (Power, "2/5 kW"), (Stress, "1/2 ksi")]
    {
        all_refused(quantity, "two values", typed);
    }
    all_read(Angle, 22.5f64.to_radians(), "22 1/2 deg");
    all_read(Length, 1.25 * INCH, "5/4 in");
    all_read(Power, 372.849_936, "1/2 hp");
    assert_eq!(Angle.read("10/30"), Ok(1f64.to_radians() / 3.0), "a stored one keeps its meaning");
}
