//! Values that read two ways. Much of Europe marks thousands with a point, so is `38.000 N` 38 N or 38 kN? And is
//! `10/30` a third of a degree, or two angles?

use super::shop::ShopUnit;
use super::spelling::plain;
use super::{Quantity, ReadError, Unit, exact, number, significant};

impl Quantity {
    /// Reads a value that has just been typed, so that whoever typed it can still say what was meant.
    pub(crate) fn read_typed(self, typed: &str) -> Result<f64, ReadError> {
        self.ambiguity(typed).map_or_else(|| self.read(typed), Err)
    }

    /// The two meanings of a readable value, if it has two.
    pub(crate) fn ambiguity(self, typed: &str) -> Option<ReadError> {
        self.ambiguity_in(typed, self.unit_of(typed)?)
    }

    pub(super) fn ambiguity_in(self, typed: &str, unit: &Unit) -> Option<ReadError> {
        let typed = plain(typed);
        let digits = number::split(&typed).0;
        if let Some(quotient) = self.unusual_fraction(digits, unit).filter(|_| ShopUnit::split(&typed).is_none()) {
            return Some(ReadError::UnusualFraction { quotient: significant(quotient, 3), quantity: self });
        }
        let digits = digits.replace(' ', "");
        let decimal: f64 = digits.parse().ok().filter(|_| self.may_mark_thousands(&digits, unit))?;
        Some(ReadError::Ambiguous { thousands: exact(1e3 * decimal), decimal: exact(decimal) })
    }

    /// The value of a fraction that nobody would write for this quantity. After a whole number it is beyond doubt.
    fn unusual_fraction(self, digits: &str, unit: &Unit) -> Option<f64> {
        let (above, below) = digits.trim_start_matches(['-', '+']).split_once('/')?;
        let (above, below) = (number::whole(above.trim())?, number::whole(below.trim())?);
        let is_everyday = above < below && [2.0, 3.0, 4.0, 8.0, 16.0].contains(&below);
        let is_usual = match self {
            Self::Ratio | Self::Percent => true,
            Self::Length | Self::Thickness | Self::Pitch => unit.inch_pound || is_everyday,
            Self::FeedPerTooth | Self::FeedPerTurn | Self::FeedPerStroke | Self::Area => unit.inch_pound || is_everyday,
            Self::Feed | Self::AreaRate | Self::Power | Self::Mass => is_everyday,
            _ => false,
        };
        (!is_usual).then_some(above / below)
    }

    /// Whether the point in these digits could mark thousands: `1.500 W` could be 1500 W, but no saw takes 1500 kW.
    pub(super) fn may_mark_thousands(self, digits: &str, unit: &Unit) -> bool {
        let Some((whole, rest)) = digits.trim_start_matches(['-', '+']).split_once('.') else { return false };
        let has_the_form = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3;
        let thousands = number::whole(&format!("{whole}{rest}")).filter(|_| has_the_form && !unit.inch_pound);
        // Three decimals are everyday here (3.175 mm, 5.033 MPa), and the thousands are round.
        let only_round = matches!(self, Self::Length | Self::Stress | Self::Stiffness | Self::ForcePerWidth);
        thousands.is_some_and(|thousands| thousands * unit.factor < self.beyond_any_saw())
            && (rest.ends_with('0') || !only_round)
    }

    /// A size that nobody means, in SI. It is 0 where no value runs to thousands of any unit.
    fn beyond_any_saw(self) -> f64 {
        match self {
            Self::Area | Self::AreaRate => 1e-2,
            Self::Length | Self::Feed => 10.0,
            Self::CuttingSpeed => 200.0,
            Self::Mass | Self::Current => 1e3,
            Self::Frequency | Self::Voltage => 1e4,
            Self::Density => 1e5,
            Self::Force | Self::Power | Self::Toughness | Self::Damping => 1e6,
            Self::ForcePerWidth => 1e7,
            Self::Stiffness => 1e9,
            Self::Stress => 5e9,
            Self::Modulus => 1e12,
            _ => 0.0,
        }
    }
}
