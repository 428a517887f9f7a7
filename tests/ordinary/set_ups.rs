//! Set-ups that shops run every day, drawn from the usual ranges.
//!
//! The feeds come from what sawyers get for each horsepower and from makers' bites, not from our own model.

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::sample::select;

const TIMBERS: &[&str] =
    &["spruce", "hemlock", "poplar", "cherry", "walnut", "ash", "red oak", "white oak", "hard maple"];
/// Each with a maker's speed for a bimetal band in ft/min, and for an HSS disc in m/min.
const METALS: &[(&str, f64, f64)] = &[
    ("1018", 260.0, 45.0),
    ("1045", 210.0, 28.0),
    ("4140", 240.0, 18.0),
    ("304", 100.0, 18.0),
    ("6061", 400.0, 200.0),
];

/// A shipped profile, and what-ifs as a shell would split them.
pub(crate) type SetUp = (&'static str, String);

prop_compose! {
    pub(crate) fn band_mill()(
        timber in select(TIMBERS), (width, plate) in select(&[(1.25, 0.042), (1.25, 0.045), (1.5, 0.045), (1.5, 0.055)][..]),
        pitch in select(&[0.75, 0.875, 1.0][..]), set in 0.018..0.025, rake in 7..=10, ksi in 18..=30,
        speed in 3500..5600, hp in 10.0..35.0f64, depth in 6.0..22.0f64, clear in 2.0..8.0, area_per_hp in 4.0..7.0f64,
    ) -> SetUp {
        // Inches of depth times ft/min, which the gullets of so small a band cap.
        let feed = (area_per_hp * hp).min(0.045 * f64::from(speed)) / depth;
        ("portable-band-mill", format!(
            "'material={timber}' width={width}in thickness={plate}in pitch={pitch}in kerf={:.4}in rake={rake} \
             strain={ksi}ksi speed={speed}fpm motor_power={hp:.1}hp depth={depth:.1}in span={:.1}in feed={feed:.1}fpm",
            plate + 2.0 * set, depth + clear,
        ))
    }
}

prop_compose! {
    pub(crate) fn shop_band()(
        timber in select(TIMBERS), width in select(&["3/8", "1/2", "3/4"][..]), tpi in 3..=4, ksi in 14..=20,
        speed in 2500..3600, hp in 1.0..3.0, depth in 1.0..8.0, area_per_hp in 2.0..5.0,
    ) -> SetUp {
        ("portable-band-mill", format!(
            "'material={timber}' tooth_material=carbon width={width}in thickness=.025in kerf=.04in pitch={tpi}tpi \
             strain={ksi}ksi speed={speed}fpm motor_power={hp:.1}hp depth={depth:.1}in span={:.1}in feed={:.2}fpm",
            depth + 2.0, area_per_hp * hp / depth,
        ))
    }
}

prop_compose! {
    pub(crate) fn metal_band()(
        (metal, speed, _) in select(METALS), depth in 1.0..6.0f64, teeth in 6.0..18.0f64, bite_um in 2.5..5.0, ksi in 25..=35,
    ) -> SetUp {
        let tpi = (teeth / depth).round().max(2.0);
        ("portable-band-mill", format!(
            "material={metal} width=1in thickness=.035in kerf=.06in rake=7 pitch={tpi}tpi strain={ksi}ksi \
             speed={speed}fpm motor_power=3hp depth={depth:.1}in span={:.1}in feed={:.1}mm/min",
            depth + 4.0, bite_um * 1e-3 * speed * 12.0 * tpi,
        ))
    }
}

prop_compose! {
    pub(crate) fn table_saw()(
        work in select([TIMBERS, &["mdf"]].concat()), teeth in select(&[24, 30, 40, 50][..]), speed in 3450..4800,
        (plate, kerf) in select(&[(0.071, 0.098), (0.087, 0.125)][..]), hp in 1.5..5.0, depth in 0.5..2.0,
        area_per_hp in 2.0..4.0,
    ) -> SetUp {
        ("table-saw-10in", format!(
            "'material={work}' teeth={teeth} thickness={plate}in kerf={kerf}in speed={speed} motor_power={hp:.1}hp \
             depth={depth:.2}in offset={:.2}in feed={:.1}fpm",
            4.5 - depth, area_per_hp * hp / depth,
        ))
    }
}

prop_compose! {
    pub(crate) fn cold_saw()(
        (metal, _, rim) in select(&METALS[..4]), diameter in select(&[250.0, 275.0, 315.0, 350.0][..]),
        pitch in 5.0..9.0f64, bar in 20..50, bite_mm in 0.01..0.025,
    ) -> SetUp {
        let (teeth, speed) = ((PI * diameter / pitch).round(), 1e3 * rim / (PI * diameter));
        ("rip-600", format!(
            "material={metal} tooth_material=hss diameter={diameter}mm collar=100mm thickness=2.5mm kerf=2.5mm rake=15 \
             teeth={teeth} speed={speed:.1} motor_power=3kW bar={bar}mm feed={:.1}mm/min",
            bite_mm * teeth * speed,
        ))
    }
}

prop_compose! {
    pub(crate) fn rip_saw()(
        timber in select(TIMBERS), (diameter, plate) in select(&[(400.0, 2.8), (500.0, 3.2), (600.0, 3.6)][..]),
        teeth in 24..=36, rim in 50.0..70.0, share in 0.1..0.25, bite_mm in 0.15..0.4,
    ) -> SetUp {
        let speed = 6e4 * rim / (PI * diameter);
        ("rip-600", format!(
            "'material={timber}' diameter={diameter}mm collar={}mm thickness={plate}mm kerf={:.1}mm teeth={teeth} \
             speed={speed:.0} motor_power=75kW depth={:.0}mm offset={:.0}mm feed={:.1}m/min",
            0.3 * diameter, plate + 1.4, share * diameter, 0.17 * diameter, 1e-3 * bite_mm * f64::from(teeth) * speed,
        ))
    }
}

prop_compose! {
    pub(crate) fn frame_saw()(
        timber in select(&TIMBERS[..3]), stroke in 500..=700, speed in 250..340, pitch in 25..=40, plate in 2.2..2.5,
        strain in 140..200, blades in 6..=12, depth in 150.0..350.0, bite_mm in 0.6..1.1,
    ) -> SetUp {
        let feed = 1e-3 * bite_mm * f64::from(stroke * speed) / f64::from(pitch);
        ("hdn-sash-gang", format!(
            "'material={timber}' stroke={stroke}mm speed={speed} pitch={pitch}mm thickness={plate:.1}mm kerf={:.1}mm \
             strain={strain}MPa blades={blades} depth={depth:.0}mm feed={feed:.1}m/min",
            plate + 1.6,
        ))
    }
}
