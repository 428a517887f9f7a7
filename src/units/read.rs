//! A typed value, with its unit, to SI.

use super::number::{self, Marks};
use super::spelling::{canonical, plain};
use super::table::{FOOT, INCH};
use super::{Quantity, ReadError, Unit, UnitSystem, exact, gauge, text};

/// No value needs more characters, and the limit keeps every later step cheap.
const LONGEST: usize = 100;

impl Quantity {
    /// Reads a value from a file or the command line. Only counts, ratios, degrees, rpm and zero may lack a unit.
    pub(crate) fn read(self, typed: &str) -> Result<f64, ReadError> {
        self.read_with_unit(typed, self.bare_unit()).map(|(si, _)| si)
    }

    /// Reads a value from a form or a table, where a bare number takes the unit shown beside it.
    pub(crate) fn read_in(self, typed: &str, shown: &'static Unit) -> Result<f64, ReadError> {
        self.read_with_unit(typed, Some(shown)).map(|(si, _)| si)
    }

    /// The unit that a readable value was typed in. Gauges, teeth per inch, and feet with inches give inches.
    pub(crate) fn unit_of(self, typed: &str) -> Option<&'static Unit> {
        self.read_with_unit(typed, self.bare_unit()).ok().map(|(_, unit)| unit)
    }

    /// What was typed in a form as it is stored: a bare number gains the unit shown beside it.
    pub(crate) fn complete(typed: &str, shown: &Unit) -> String {
        let plain = plain(typed);
        match number::split(&plain) {
            (digits, "") if !digits.is_empty() => shown.attach(typed.trim()),
            _ => typed.trim().to_owned(),
        }
    }

    /// The unit with this name, in any of its spellings.
    pub(crate) fn unit_named(self, name: &str) -> Result<&'static Unit, ReadError> {
        let name = plain(name);
        let spelling = canonical(&name);
        let is_meant = |unit: &&Unit| unit.aliases.contains(&spelling.as_str()) || is_symbol(unit, &spelling);
        self.units().iter().find(is_meant).ok_or_else(|| {
            let unit = text::excerpt(&name);
            match Self::TYPED.into_iter().find(|other| other.units().iter().any(|unit| is_meant(&unit))) {
                Some(found) if !spelling.is_empty() => ReadError::WrongUnit { unit, found, wanted: self },
                _ => ReadError::UnknownUnit { unit, wanted: self, nearest: self.nearest_unit(&spelling) },
            }
        })
    }

    fn nearest_unit(self, spelling: &str) -> Option<&'static str> {
        let extras: &[&str] = match self {
            Self::Pitch => &["inch", "feet", "TPI"],
            Self::Thickness => &["inch", "feet", "gauge"],
            Self::Length => &["inch", "feet"],
            _ => &[],
        };
        let symbols = self.units().iter().map(|unit| unit.symbol);
        let aliases = self.units().iter().flat_map(|unit| unit.aliases).filter(|alias| alias.len() > 2);
        text::did_you_mean(spelling, symbols.chain(extras.iter().chain(aliases).copied()).filter(|s| !s.is_empty()))
    }

    fn read_with_unit(self, typed: &str, bare: Option<&'static Unit>) -> Result<(f64, &'static Unit), ReadError> {
        if typed.trim().chars().nth(LONGEST).is_some() {
            return Err(ReadError::TooLarge);
        }
        let typed = plain(typed);
        if typed.is_empty() {
            return Err(ReadError::Empty(self));
        }
        if matches!(self, Self::Length | Self::Thickness | Self::Pitch)
            && let Some(length) = self.shop_length(&typed)
        {
            return Ok((length?, self.unit(UnitSystem::Inch)));
        }
        let (digits, name) = number::split(&typed);
        if !digits.contains(|c: char| c.is_ascii_digit()) {
            return Err(ReadError::NotANumber(self));
        }
        let unit = match (name, bare) {
            ("", Some(unit)) => unit,
            ("", None) if number::parse(digits, Marks::InchPound, self)? == 0.0 => self.unit(UnitSystem::Metric),
            ("", None) => return Err(ReadError::NoUnit { number: digits.to_owned(), quantity: self }),
            _ => self.unit_named(name)?,
        };
        let marks = match self {
            Self::Rpm | Self::Count if unit.factor == 1.0 => Marks::Rpm,
            _ if unit.inch_pound => Marks::InchPound,
            _ => Marks::Metric,
        };
        let si = number::parse(digits, marks, self)? * unit.factor;
        if si.is_finite() { Ok((si, unit)) } else { Err(ReadError::TooLarge) }
    }

    /// Reads the lengths that are not a number times a unit, if this is one.
    fn shop_length(self, typed: &str) -> Option<Result<f64, ReadError>> {
        let (digits, name) = number::split(typed.trim_start_matches('#'));
        // "gauge 16" and "TPI 3" have their number last.
        let (digits, name) = match name.rsplit_once(' ') {
            Some((name, last)) if digits.is_empty() => (last, name),
            _ => (digits, name),
        };
        match (canonical(name).as_str(), self) {
            ("tpi" | "teeth/in" | "t/in" | "zpz", Self::Pitch) => Some(teeth_per_inch(digits)),
            ("tpi" | "teeth/in", _) => Some(Err(ReadError::Misplaced { unit: "TPI", serves: "a pitch" })),
            ("ga" | "g" | "thga", Self::Thickness) => {
                Some(number::whole(digits).and_then(gauge::thickness).ok_or(ReadError::NoSuchGauge))
            }
            ("ga", _) => Some(Err(ReadError::Misplaced { unit: "a gauge", serves: "a thickness or a kerf" })),
            _ => self.feet_and_inches(digits, name),
        }
    }

    /// Reads `2'6"`, `2 ft 6 1/2 in` or `2'-6`, given its first number and all that follows.
    fn feet_and_inches(self, feet: &str, rest: &str) -> Option<Result<f64, ReadError>> {
        let start = rest.find(|c: char| c.is_ascii_digit())?;
        // The point of `2' .5"` belongs to the inches; that of `2 ft.6 in` does not.
        let start = start - usize::from(rest[..start].ends_with(" .") || rest[..start].ends_with("'."));
        let (inches, inch_name) = number::split(&rest[start..]);
        if canonical(rest[..start].trim_end_matches([' ', '-', ','])) != "ft"
            || !matches!(canonical(inch_name).as_str(), "in" | "")
        {
            return None;
        }
        let sign = if feet.starts_with('-') { -1.0 } else { 1.0 };
        let feet = number::whole(feet.trim_start_matches(['-', '+', ' ']))?;
        Some(number::parse(inches, Marks::InchPound, self).and_then(|inches| {
            if inches < 12.0 { Ok(sign * (feet * FOOT + inches * INCH)) } else { Err(ReadError::TooManyInches) }
        }))
    }
}

fn is_symbol(unit: &Unit, spelling: &str) -> bool {
    unit.symbol.bytes().filter(|&byte| byte != b'-').map(|byte| byte.to_ascii_lowercase()).eq(spelling.bytes())
}

/// On a blade's label `3/4 TPI` and `4-6 TPI` mean a pitch that varies between two counts, not a fraction.
fn teeth_per_inch(digits: &str) -> Result<f64, ReadError> {
    let count = |text: &str| number::parse(text.trim(), Marks::InchPound, Quantity::Pitch);
    if let Some((low, high)) = digits.split_once(['/', '-'])
        && !high.contains('/')
        && let (Ok(low), Ok(high)) = (count(low), count(high))
    {
        return Err(ReadError::VariablePitch { mean: exact(low.midpoint(high)) });
    }
    let pitch = INCH / count(digits)?;
    if pitch > 0.0 && pitch.is_finite() { Ok(pitch) } else { Err(ReadError::NoTeeth) }
}
