//! What a number measures, and the units it is shown in.

use super::table::{self, Unit};

/// The units that results are shown in. It never changes a stored value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum UnitSystem {
    #[default]
    Metric,
    Inch,
}

impl UnitSystem {
    pub(crate) const ALL: [Self; 2] = [Self::Metric, Self::Inch];

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|system| system.name().eq_ignore_ascii_case(name.trim()))
    }

    pub(crate) fn other(self) -> Self {
        match self {
            Self::Metric => Self::Inch,
            Self::Inch => Self::Metric,
        }
    }
}

/// What a number measures, finely enough to choose the unit that a sawyer expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantity {
    Length,
    /// A length that may also be typed as a gauge.
    Thickness,
    /// A length that may also be typed as teeth per inch.
    Pitch,
    /// A length too small to print in inches.
    FineLength,
    Feed,
    /// A feed by the tooth, the turn of the arbor or crank, or the stroke: each is a length.
    FeedPerTooth,
    FeedPerTurn,
    FeedPerStroke,
    /// A band's speed or a disc's rim speed.
    CuttingSpeed,
    /// The same in metal, which is cut so slowly that it is stated by the minute.
    MetalSpeed,
    /// Kept in rpm, not in SI.
    Rpm,
    Force,
    ForcePerWidth,
    Power,
    Stress,
    Modulus,
    Stiffness,
    /// Energy per area.
    Toughness,
    Frequency,
    /// A growth rate, per second.
    Rate,
    /// Kept in radians, shown in degrees.
    Angle,
    /// A ratio shown as a plain number.
    Ratio,
    /// A ratio shown in percent: 1 is 100 %.
    Percent,
    Count,
    Area,
    Torque,
    Density,
    Mass,
    /// A damper's force per speed.
    Damping,
    TemperatureRise,
    Voltage,
    Current,
    /// Energy per volume removed.
    SpecificEnergy,
    /// Energy per area sawn.
    EnergyPerArea,
    AreaRate,
    VolumeRate,
    MassRate,
    Time,
    /// A time that is long enough to count in hours.
    Hours,
    Energy,
}

/// A quantity's noun, the units it is read in, and the symbols it is shown in: metric, then inch.
/// The first symbol is the usual one.
type Row = (&'static str, &'static [Unit], &'static [&'static str], &'static [&'static str]);

impl Quantity {
    /// The quantities that users type, most likely first, for naming a unit of the wrong kind.
    pub(super) const TYPED: [Self; 20] = [
        Self::Length,
        Self::Feed,
        Self::Rpm,
        Self::Power,
        Self::Stress,
        Self::Mass,
        Self::Force,
        Self::Stiffness,
        Self::Frequency,
        Self::Angle,
        Self::Percent,
        Self::Area,
        Self::Density,
        Self::Damping,
        Self::Voltage,
        Self::Current,
        Self::FeedPerTooth,
        Self::FeedPerTurn,
        Self::FeedPerStroke,
        Self::AreaRate,
    ];

    #[rustfmt::skip]
    fn row(self) -> Row {
        use table::*;
        match self {
            Self::Length | Self::Thickness | Self::Pitch => ("a length", LENGTH, &["mm"], &["in"]),
            Self::FineLength => ("a length", LENGTH, &["mm"], &["thou"]),
            Self::Feed => ("a linear speed", VELOCITY, &["m/min", "mm/min"], &["ft/min", "in/min"]),
            Self::FeedPerTooth => ("a feed per tooth", PER_TOOTH, &["mm/tooth"], &["in/tooth"]),
            Self::FeedPerTurn => ("a feed per revolution", PER_TURN, &["mm/rev"], &["in/rev"]),
            Self::FeedPerStroke => ("a feed per stroke", PER_STROKE, &["mm/stroke"], &["in/stroke"]),
            Self::CuttingSpeed => ("a linear speed", VELOCITY, &["m/s"], &["ft/min"]),
            Self::MetalSpeed => ("a linear speed", VELOCITY, &["m/min"], &["ft/min"]),
            Self::Rpm => ("a speed of rotation", ROTATION, &["rpm"], &["rpm"]),
            Self::Force => ("a force", FORCE, &["N", "kN"], &["lbf"]),
            Self::ForcePerWidth => ("a force per width", FORCE_PER_LENGTH, &["N/mm"], &["lbf/in"]),
            Self::Power => ("a power", POWER, &["kW", "W"], &["hp"]),
            Self::Stress => ("a stress", STRESS, &["MPa"], &["psi"]),
            Self::Modulus => ("a stress", STRESS, &["GPa"], &["ksi"]),
            Self::Stiffness => ("a stiffness", FORCE_PER_LENGTH, &["kN/m", "N/m", "MN/m"], &["lbf/in"]),
            Self::Toughness => ("an energy per area", FORCE_PER_LENGTH, &["J/m2"], &["in-lbf/in2"]),
            Self::Frequency => ("a frequency", FREQUENCY, &["Hz"], &["Hz"]),
            Self::Rate => ("a rate", RATE, &["1/s"], &["1/s"]),
            Self::Angle => ("an angle", ANGLE, &["deg"], &["deg"]),
            Self::Ratio => ("a ratio", RATIO, &[""], &[""]),
            Self::Percent => ("a ratio", RATIO, &["%"], &["%"]),
            Self::Count => ("a count", COUNT, &[""], &[""]),
            Self::Area => ("an area", AREA, &["mm2"], &["in2"]),
            Self::Torque => ("a torque", TORQUE, &["Nm"], &["lbf-ft"]),
            Self::Density => ("a density", DENSITY, &["kg/m3"], &["lb/ft3"]),
            Self::Mass => ("a mass", MASS, &["kg"], &["lb"]),
            Self::Damping => ("a force per speed", DAMPING, &["Ns/m"], &["lbf-s/in"]),
            Self::TemperatureRise => ("a temperature rise", TEMPERATURE_RISE, &["K"], &["degF"]),
            Self::Voltage => ("a voltage", VOLTAGE, &["V"], &["V"]),
            Self::Current => ("a current", CURRENT, &["A"], &["A"]),
            Self::SpecificEnergy => ("an energy per volume", ENERGY_PER_VOLUME, &["J/cm3"], &["hp-min/ft3"]),
            Self::EnergyPerArea => ("an energy per area sawn", ENERGY_PER_AREA, &["Wh/m2"], &["Wh/ft2"]),
            Self::AreaRate => ("an area per time", AREA_RATE, &["m2/min", "cm2/min"], &["ft2/min", "in2/min"]),
            Self::VolumeRate => ("a volume per time", VOLUME_RATE, &["L/min", "cm3/min"], &["ft3/min", "in3/min"]),
            Self::Time => ("a time", TIME, &["s"], &["s"]),
            Self::Hours => ("a time", TIME, &["h"], &["h"]),
            Self::Energy => ("an energy", ENERGY, &["kWh"], &["kWh"]),
            Self::MassRate => ("a mass per time", MASS_RATE, &["kg/min"], &["lb/min"]),
        }
    }

    /// The quantity whose units a CSV file has, which scripts rely on whatever the work.
    pub(crate) fn in_files(self) -> Self {
        if self == Self::MetalSpeed { Self::CuttingSpeed } else { self }
    }

    /// What it is, with its article: "a length".
    pub(crate) fn noun(self) -> &'static str {
        self.row().0
    }

    /// Every unit that it can be typed in.
    pub(crate) fn units(self) -> &'static [Unit] {
        self.row().1
    }

    fn shown_in(self, system: UnitSystem) -> impl Iterator<Item = &'static Unit> {
        let (_, units, metric, inch) = self.row();
        let symbols = if system == UnitSystem::Metric { metric } else { inch };
        symbols.iter().filter_map(move |symbol| units.iter().find(|unit| unit.symbol == *symbol))
    }

    /// Its usual unit, whatever the size of the value: for CSV headings.
    pub(crate) fn unit(self, system: UnitSystem) -> &'static Unit {
        self.shown_in(system).next().unwrap_or(&self.units()[0])
    }

    /// The unit that suits a value of this size: 2.15 W, but 24.9 kW. For an axis, pass its largest value.
    pub(crate) fn unit_for(self, si: f64, system: UnitSystem) -> &'static Unit {
        let by_size = |a: &&Unit, b: &&Unit| a.factor.total_cmp(&b.factor);
        let fitting = self.shown_in(system).filter(|unit| unit.express(si.abs()) >= 0.9995).max_by(by_size);
        let smallest = || self.shown_in(system).min_by(by_size).filter(|_| si != 0.0);
        fitting.or_else(smallest).unwrap_or_else(|| self.unit(system))
    }

    /// The unit that a number typed without one has, where that is beyond doubt.
    pub(super) fn bare_unit(self) -> Option<&'static Unit> {
        matches!(self, Self::Count | Self::Ratio | Self::Percent | Self::Angle | Self::Rpm).then(|| &self.units()[0])
    }
}
