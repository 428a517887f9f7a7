//! Every unit that can be read or printed.

use std::f64::consts::PI;

/// A unit of measure.
#[derive(Debug, PartialEq)]
pub(crate) struct Unit {
    /// How it is printed, in ASCII. Empty for a plain number.
    pub(crate) symbol: &'static str,
    /// One of it, in SI.
    pub(crate) factor: f64,
    /// Whether it is an inch-pound unit, whose users mark thousands with a comma.
    pub(crate) inch_pound: bool,
    /// Its other spellings, as `spelling::canonical` leaves them.
    pub(super) aliases: &'static [&'static str],
}

impl Unit {
    /// How many of this unit an SI value is.
    pub(crate) fn express(&self, si: f64) -> f64 {
        si / self.factor
    }

    /// A number followed by this unit's symbol.
    pub(crate) fn attach(&self, number: &str) -> String {
        format!("{number} {}", self.symbol).trim_end().to_owned()
    }
}

const fn metric(symbol: &'static str, factor: f64, aliases: &'static [&'static str]) -> Unit {
    Unit { symbol, factor, inch_pound: false, aliases }
}

const fn inch(symbol: &'static str, factor: f64, aliases: &'static [&'static str]) -> Unit {
    Unit { symbol, factor, inch_pound: true, aliases }
}

pub(super) const INCH: f64 = 0.0254;
pub(super) const FOOT: f64 = 0.3048;
const POUND: f64 = 0.453_592_37;
const KGF: f64 = 9.806_65;
const LBF: f64 = POUND * KGF;
const PSI: f64 = LBF / (INCH * INCH);
const HORSEPOWER: f64 = 550.0 * FOOT * LBF;

pub(super) static LENGTH: &[Unit] = &[
    metric("mm", 1e-3, &[]),
    metric("cm", 1e-2, &[]),
    metric("dm", 1e-1, &[]),
    metric("m", 1.0, &[]),
    metric("um", 1e-6, &[]),
    inch("in", INCH, &[]),
    inch("ft", FOOT, &[]),
    inch("yd", 3.0 * FOOT, &[]),
    inch("thou", INCH / 1e3, &["mil", "mils", "thous", "thousandth", "thousandths"]),
];

pub(super) static VELOCITY: &[Unit] = &[
    metric("m/min", 1.0 / 60.0, &["mpm", "smm", "smpm"]),
    metric("m/s", 1.0, &["mps"]),
    metric("mm/min", 1e-3 / 60.0, &["mmpm"]),
    metric("mm/s", 1e-3, &[]),
    metric("cm/min", 1e-2 / 60.0, &[]),
    metric("cm/s", 1e-2, &[]),
    metric("m/h", 1.0 / 3600.0, &[]),
    metric("km/h", 1.0 / 3.6, &["kph"]),
    inch("ft/min", FOOT / 60.0, &["fpm", "sfpm", "sfm", "lfpm", "lfm", "sf/min", "f/min"]),
    inch("ft/s", FOOT, &["fps", "sfps"]),
    inch("in/min", INCH / 60.0, &["ipm"]),
    inch("in/s", INCH, &["ips"]),
    inch("mph", 5280.0 * FOOT / 3600.0, &[]),
];

pub(super) static PER_TOOTH: &[Unit] = &[
    metric("mm/tooth", 1e-3, &["mm/teeth", "mm/t", "mm/z"]),
    metric("um/tooth", 1e-6, &["um/teeth", "um/t", "um/z"]),
    inch("in/tooth", INCH, &["in/teeth", "in/t", "ipt"]),
    inch("thou/tooth", INCH / 1e3, &["thou/teeth", "thou/t", "mil/teeth"]),
];

pub(super) static PER_TURN: &[Unit] =
    &[metric("mm/rev", 1e-3, &["mm/r", "mm/u", "mm/turn"]), inch("in/rev", INCH, &["in/r", "in/turn", "ipr"])];

pub(super) static PER_STROKE: &[Unit] = &[metric("mm/stroke", 1e-3, &[]), inch("in/stroke", INCH, &[])];

pub(super) static ROTATION: &[Unit] = &[
    metric(
        "rpm",
        1.0,
        &["1/min", "/min", "rev/min", "r/min", "u/min", "upm", "tr/min", "obr/min", "spm", "strokes/min"],
    ),
    metric("rev/s", 60.0, &["rps", "r/s", "1/s", "/s"]),
    metric("rad/s", 30.0 / PI, &[]),
];

pub(super) static FORCE: &[Unit] = &[
    metric("N", 1.0, &[]),
    metric("daN", 10.0, &[]),
    metric("kN", 1e3, &[]),
    metric("kgf", KGF, &["kg", "kp"]),
    inch("lbf", LBF, &["lb"]),
    inch("kip", 1e3 * LBF, &["kips"]),
];

pub(super) static POWER: &[Unit] = &[
    metric("kW", 1e3, &[]),
    metric("W", 1.0, &[]),
    metric("PS", 75.0 * KGF, &["cv", "ch", "pk", "hk", "km", "metrichp"]),
    inch("hp", HORSEPOWER, &["bhp"]),
];

pub(super) static STRESS: &[Unit] = &[
    metric("MPa", 1e6, &["n/mm2", "mn/m2"]),
    metric("GPa", 1e9, &["kn/mm2", "gn/m2"]),
    metric("kPa", 1e3, &["kn/m2"]),
    metric("Pa", 1.0, &["n/m2"]),
    metric("bar", 1e5, &[]),
    metric("N/cm2", 1e4, &[]),
    metric("daN/mm2", 1e7, &[]),
    metric("kgf/mm2", KGF * 1e6, &["kg/mm2", "kp/mm2"]),
    metric("kgf/cm2", KGF * 1e4, &["kg/cm2", "kp/cm2"]),
    inch("psi", PSI, &["lbf/in2", "lb/in2"]),
    inch("ksi", 1e3 * PSI, &["kpsi", "kip/in2"]),
    inch("Mpsi", 1e6 * PSI, &["msi"]),
];

/// Stiffness, force per unit width and toughness have one dimension, and the literature mixes their units.
pub(super) static FORCE_PER_LENGTH: &[Unit] = &[
    metric("N/m", 1.0, &[]),
    metric("kN/m", 1e3, &[]),
    metric("MN/m", 1e6, &[]),
    metric("N/mm", 1e3, &[]),
    metric("N/cm", 1e2, &[]),
    metric("kN/mm", 1e6, &[]),
    metric("N/um", 1e6, &[]),
    metric("kgf/mm", KGF * 1e3, &["kg/mm", "kp/mm"]),
    metric("J/m2", 1.0, &[]),
    metric("kJ/m2", 1e3, &[]),
    metric("J/cm2", 1e4, &[]),
    inch("lbf/in", LBF / INCH, &["lb/in", "pli"]),
    inch("lbf/ft", LBF / FOOT, &["lb/ft"]),
    inch("in-lbf/in2", LBF / INCH, &["inlb/in2", "lbfin/in2", "lbin/in2"]),
    inch("ft-lbf/in2", 12.0 * LBF / INCH, &["ftlb/in2"]),
];

pub(super) static FREQUENCY: &[Unit] = &[metric("Hz", 1.0, &["cps", "1/s", "/s"]), metric("kHz", 1e3, &[])];

pub(super) static RATE: &[Unit] = &[metric("1/s", 1.0, &["/s"])];

pub(super) static ANGLE: &[Unit] = &[metric("deg", PI / 180.0, &[]), metric("rad", 1.0, &[])];

pub(super) static RATIO: &[Unit] = &[metric("", 1.0, &[]), metric("%", 0.01, &[])];

pub(super) static COUNT: &[Unit] = &[metric("", 1.0, &["t", "z", "teeth", "blades", "ph", "phase", "phases"])];

pub(super) static AREA: &[Unit] = &[
    metric("mm2", 1e-6, &[]),
    metric("cm2", 1e-4, &[]),
    metric("m2", 1.0, &[]),
    inch("in2", INCH * INCH, &["sqin"]),
    inch("ft2", FOOT * FOOT, &["sqft"]),
];

pub(super) static TORQUE: &[Unit] = &[metric("Nm", 1.0, &[]), inch("lbf-ft", LBF * FOOT, &["lbft", "ftlb", "ftlbf"])];

pub(super) static DENSITY: &[Unit] = &[
    metric("kg/m3", 1.0, &["g/l"]),
    metric("g/cm3", 1e3, &["g/cc", "g/ml", "kg/dm3", "kg/l", "t/m3"]),
    inch("lb/ft3", POUND / (FOOT * FOOT * FOOT), &["pcf", "lb/cuft", "lb/cf"]),
    inch("lb/in3", POUND / (INCH * INCH * INCH), &["pci", "lb/cuin"]),
];

pub(super) static MASS: &[Unit] =
    &[metric("kg", 1.0, &[]), metric("g", 1e-3, &[]), inch("lb", POUND, &["lbm"]), inch("oz", POUND / 16.0, &[])];

pub(super) static DAMPING: &[Unit] = &[
    metric("Ns/m", 1.0, &["kg/s", "n/m/s"]),
    metric("Ns/mm", 1e3, &["kns/m"]),
    inch("lbf-s/in", LBF / INCH, &["lbs/in"]),
    inch("lbf-s/ft", LBF / FOOT, &["lbs/ft"]),
];

pub(super) static TEMPERATURE_RISE: &[Unit] =
    &[metric("K", 1.0, &["degk"]), metric("degC", 1.0, &["c"]), inch("degF", 5.0 / 9.0, &["f"])];

pub(super) static VOLTAGE: &[Unit] = &[metric("V", 1.0, &["vac"]), metric("kV", 1e3, &[])];

pub(super) static CURRENT: &[Unit] = &[metric("A", 1.0, &[]), metric("mA", 1e-3, &[])];

pub(super) static ENERGY_PER_VOLUME: &[Unit] =
    &[metric("J/cm3", 1e6, &["mj/m3"]), inch("hp-min/ft3", HORSEPOWER * 60.0 / (FOOT * FOOT * FOOT), &[])];

pub(super) static ENERGY_PER_AREA: &[Unit] =
    &[metric("Wh/m2", 3600.0, &[]), inch("Wh/ft2", 3600.0 / (FOOT * FOOT), &[])];

pub(super) static AREA_RATE: &[Unit] = &[
    metric("m2/min", 1.0 / 60.0, &[]),
    metric("cm2/min", 1e-4 / 60.0, &[]),
    metric("mm2/min", 1e-6 / 60.0, &[]),
    metric("mm2/s", 1e-6, &[]),
    inch("ft2/min", FOOT * FOOT / 60.0, &["sqft/min"]),
    inch("in2/min", INCH * INCH / 60.0, &["sqin/min", "sipm"]),
];

pub(super) static VOLUME_RATE: &[Unit] = &[
    metric("L/min", 1e-3 / 60.0, &[]),
    metric("cm3/min", 1e-6 / 60.0, &[]),
    inch("ft3/min", FOOT * FOOT * FOOT / 60.0, &[]),
    inch("in3/min", INCH * INCH * INCH / 60.0, &[]),
];

pub(super) static MASS_RATE: &[Unit] = &[metric("kg/min", 1.0 / 60.0, &[]), inch("lb/min", POUND / 60.0, &[])];

pub(super) static TIME: &[Unit] = &[metric("s", 1.0, &[]), metric("min", 60.0, &[]), metric("h", 3600.0, &[])];

pub(super) static ENERGY: &[Unit] = &[metric("kWh", 3.6e6, &[])];
