//! The shop's ways to give a length that are not a multiple of one: gauges, and teeth or points per inch.

use super::number::{self, Marks};
use super::spelling::{canonical, plain};
use super::table::INCH;
use super::{Quantity, ReadError};

#[derive(Clone, Copy)]
pub(super) enum ShopUnit {
    Gauge,
    TeethPerInch,
    /// It counts the tips at both ends of the inch, and so is one more than the teeth.
    PointsPerInch,
}

impl ShopUnit {
    /// The unit and the number of plain text, if it is in one of these units.
    pub(super) fn split(typed: &str) -> Option<(Self, &str)> {
        let (digits, name) = number::split(typed.trim_start_matches('#'));
        // "gauge 16" and "TPI 3" have their number last.
        let (name, digits) = name.rsplit_once(' ').filter(|_| digits.is_empty()).unwrap_or((name, digits));
        match canonical(name).as_str() {
            "tpi" | "teeth/in" | "t/in" | "zpz" => Some((Self::TeethPerInch, digits)),
            "ppi" | "points/in" | "pt/in" => Some((Self::PointsPerInch, digits)),
            "ga" | "g" | "thga" => Some((Self::Gauge, digits)),
            _ => None,
        }
    }

    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Gauge => "ga",
            Self::TeethPerInch => "TPI",
            Self::PointsPerInch => "PPI",
        }
    }

    pub(super) fn length(self, digits: &str, quantity: Quantity) -> Result<f64, ReadError> {
        match (self, quantity) {
            (Self::Gauge, Quantity::Thickness) => thickness(digits).ok_or(ReadError::NoSuchGauge),
            (Self::Gauge, _) => Err(ReadError::Misplaced { unit: "a gauge", serves: "a thickness, a wall or a kerf" }),
            (_, Quantity::Pitch) => self.gaps(digits).map(|[longest, shortest]| longest.midpoint(shortest)),
            _ => Err(ReadError::Misplaced { unit: self.symbol(), serves: "a pitch" }),
        }
    }

    /// The longest and the shortest gap between teeth. On a blade's label `3/4 TPI` and `4-6 TPI` mean a pitch that
    /// varies between two counts, not a fraction.
    fn gaps(self, digits: &str) -> Result<[f64; 2], ReadError> {
        let extra = if matches!(self, Self::PointsPerInch) { 1.0 } else { 0.0 };
        let count = |text: &str| number::parse(text.trim(), Marks::InchPound, Quantity::Pitch).map(|tips| tips - extra);
        let ends = digits.split_once(['/', '-']).filter(|(_, second)| !second.contains('/'));
        let counts = match ends.map(|(first, second)| (count(first), count(second))) {
            Some((Ok(first), Ok(second))) => [first.min(second), first.max(second)],
            _ => [count(digits)?; 2],
        };
        match counts.map(|count| INCH / count) {
            gaps if !gaps.iter().all(|gap| *gap > 0.0 && gap.is_finite()) => Err(ReadError::NoTeeth),
            _ if counts[1] > 3.0 * counts[0] => Err(ReadError::TooVariable),
            gaps => Ok(gaps),
        }
    }
}

/// The Birmingham (Stubs) wire gauge, in which saw plate is sold: thousandths of an inch, from gauge 0.
const THOUSANDTHS: [u16; 37] = [
    340, 300, 284, 259, 238, 220, 203, 180, 165, 148, 134, 120, 109, 95, 83, 72, 65, 58, 49, 42, 35, 32, 28, 25, 22,
    20, 18, 16, 14, 13, 12, 10, 9, 8, 7, 5, 4,
];

/// A gauge's thickness in metres. Those thicker than 0 are written with more noughts, or as their count over 0.
fn thickness(gauge: &str) -> Option<f64> {
    let thousandths = match gauge {
        "1/0" => THOUSANDTHS[0],
        "00" | "2/0" => 380,
        "000" | "3/0" => 425,
        "0000" | "4/0" => 454,
        "00000" | "5/0" => 500,
        _ if gauge.starts_with("000000") => return None,
        _ => *THOUSANDTHS.get(number::whole(gauge)? as usize)?,
    };
    Some(f64::from(thousandths) * INCH / 1e3)
}

/// The longest and the shortest gap of a pitch such as `10/14 TPI`. Read as a pitch, it is their mean.
pub(crate) fn variable_pitch(typed: &str) -> Option<[f64; 2]> {
    let typed = plain(typed);
    let (unit, digits) = ShopUnit::split(&typed).filter(|(unit, _)| !matches!(unit, ShopUnit::Gauge))?;
    unit.gaps(digits).ok().filter(|[longest, shortest]| longest > shortest)
}

/// Teeth per inch from a pitch, or a pitch from them.
pub(crate) fn per_inch(value: f64) -> f64 {
    INCH / value
}

/// The gauge so many numbers on from this thickness. A higher number is thinner.
pub(crate) fn next_gauge(thickness: f64, steps: i32) -> String {
    let now = THOUSANDTHS.iter().filter(|&&gauge| f64::from(gauge) > 1e3 * thickness / INCH + 0.5).count();
    format!("{} ga", now.saturating_add_signed(steps as isize).min(THOUSANDTHS.len() - 1))
}
