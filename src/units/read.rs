//! A typed value, with its unit, to SI.

use super::number::{self, Marks};
use super::shop::ShopUnit;
use super::spelling::{canonical, plain};
use super::table::{FOOT, INCH};
use super::{Quantity, ReadError, Unit, UnitSystem, text};

/// No value needs more characters, and the limit keeps every later step cheap.
const LONGEST: usize = 100;

impl Quantity {
    /// Reads a stored value. Only counts, ratios, degrees, rpm and zero may lack a unit.
    ///
    /// Stored files hold values such as `38.000 N` as decimals. New input goes through [`Self::read_typed`].
    pub(crate) fn read(self, typed: &str) -> Result<f64, ReadError> {
        self.read_with_unit(typed, self.bare_unit()).map(|(si, _)| si)
    }

    /// Reads a value from a form or a table, where a bare number takes the unit shown beside it.
    pub(crate) fn read_in(self, typed: &str, shown: &'static Unit) -> Result<f64, ReadError> {
        let (si, unit) = self.read_with_unit(typed, Some(shown))?;
        self.ambiguity_in(typed, unit).map_or(Ok(si), Err)
    }

    /// The unit that a readable value was typed in. Gauges, teeth per inch, and feet with inches give inches.
    pub(crate) fn unit_of(self, typed: &str) -> Option<&'static Unit> {
        self.read_with_unit(typed, self.bare_unit()).ok().map(|(_, unit)| unit)
    }

    /// What was typed in a form as it is stored: a bare number gains the unit shown beside it.
    pub(crate) fn complete(typed: &str, shown: &str) -> String {
        if typed.ends_with(|last: char| last.is_ascii_alphabetic()) {
            return typed.trim().to_owned();
        }
        let plain = plain(typed);
        match number::split(&plain) {
            (digits, "") if !digits.is_empty() => format!("{} {shown}", typed.trim()).trim_end().to_owned(),
            _ => typed.trim().to_owned(),
        }
    }

    /// The symbol beside the number of a readable value, which unlike its unit may be `ga` or `TPI`.
    pub(crate) fn symbol_of(self, typed: &str) -> Option<&'static str> {
        let unit = self.unit_of(typed)?;
        Some(ShopUnit::split(&plain(typed)).map_or(unit.symbol, |(shop_unit, _)| shop_unit.symbol()))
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
        if let Some(reading) = self.read_tidy(typed) {
            return Ok(reading);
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
        if let Some(reading) = self.by_stopwatch(&typed) {
            return reading;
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

    /// A short cut for `22.5 mm`, as most stored values are written: a long list of profiles reads thousands.
    fn read_tidy(self, typed: &str) -> Option<(f64, &'static Unit)> {
        let (digits, symbol) = typed.split_once(' ').unwrap_or((typed, ""));
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let may_mark_thousands = digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
        let unit =
            self.units().iter().find(|unit| unit.symbol == symbol).filter(|_| is_decimal && !may_mark_thousands)?;
        // Without a symbol it is for the caller to say what unit a number has.
        (!symbol.is_empty()).then_some((digits.parse::<f64>().ok()? * unit.factor, unit))
    }

    /// Reads a feed as the length that was cut and the time that it took: `8 ft/40 s`, or `2.4 m in 1 min`.
    fn by_stopwatch(self, typed: &str) -> Option<Result<(f64, &'static Unit), ReadError>> {
        (self == Self::Feed).then_some(())?;
        let timed = |(length, time)| {
            let (digits, name) = number::split(str::trim(time));
            let seconds = Self::Time.unit_named(name).ok()?.factor;
            let time = seconds * number::parse(digits, Marks::Metric, self).ok()?;
            Some((Self::Length.read_with_unit(length, None).ok()?, time))
        };
        let ((length, unit), time) =
            ["/", " in "].into_iter().filter_map(|over| typed.rsplit_once(over)).find_map(timed)?;
        let system = if unit.inch_pound { UnitSystem::Inch } else { UnitSystem::Metric };
        let feed = Some(length / time).filter(|feed| time > 0.0 && feed.is_finite()).ok_or(ReadError::NoTime);
        Some(feed.map(|feed| (feed, self.unit_for(feed, system))))
    }

    /// Reads the lengths that are not a number times a unit, if this is one.
    fn shop_length(self, typed: &str) -> Option<Result<f64, ReadError>> {
        let Some((unit, digits)) = ShopUnit::split(typed) else {
            let (feet, rest) = number::split(typed);
            return self.feet_and_inches(feet, rest);
        };
        Some(unit.length(digits, self))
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
