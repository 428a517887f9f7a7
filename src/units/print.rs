//! Numbers and values as text. All of it is ASCII, and reads back.

use super::{Quantity, Unit, UnitSystem};

/// A result at three significant figures, with whole digits kept: `24.9`, `0.952`, `8411`.
pub(crate) fn number(value: f64) -> String {
    significant(value, 3)
}

/// An input, at up to six significant figures.
pub(crate) fn exact(value: f64) -> String {
    significant(value, 6)
}

/// A number at so many significant figures, without trailing zeros. What is not finite prints as `-`.
pub(crate) fn significant(value: f64, figures: usize) -> String {
    if !value.is_finite() {
        return "-".to_owned();
    }
    if value == 0.0 {
        return "0".to_owned();
    }
    let last = figures.saturating_sub(1);
    let exponent = value.abs().log10().floor();
    if !(-5.0..9.0).contains(&exponent) {
        let text = format!("{value:.last$e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return format!("{}e{exponent}", without_trailing_zeros(mantissa));
    }
    let decimals = (last as f64 - exponent).max(0.0) as usize;
    without_trailing_zeros(&format!("{value:.decimals$}")).to_owned()
}

/// A time as people say it: `61 s`, `14 min` or `6.8 h`.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        ..180.0 => format!("{} s", significant(seconds, 2)),
        ..7200.0 => format!("{} min", significant(seconds / 60.0, 2)),
        _ => format!("{} h", significant(seconds / 3600.0, 2)),
    }
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

impl Quantity {
    /// A result with its unit, at three significant figures: `24.9 kW`.
    pub(crate) fn show(self, si: f64, system: UnitSystem) -> String {
        self.show_to(si, system, 3)
    }

    /// A value with its unit, at so many significant figures.
    pub(crate) fn show_to(self, si: f64, system: UnitSystem, figures: usize) -> String {
        let unit = self.unit_for(si, system);
        let digits = significant(unit.express(si), figures);
        // With a fourth decimal it can be typed back.
        unit.attach(&if self.may_mark_thousands(&digits, unit) { digits + "0" } else { digits })
    }

    /// A value as text to be stored, at six significant figures. Unlike `2.125 rpm`, it always reads back.
    pub(crate) fn write(self, si: f64, system: UnitSystem) -> String {
        self.write_in(si, self.unit_for(si, system))
    }

    /// As [`Self::write`], in this unit.
    pub(crate) fn write_in(self, si: f64, unit: &Unit) -> String {
        let digits = exact(unit.express(si));
        let text = unit.attach(&digits);
        if self.read_typed(&text).is_ok() { text } else { unit.attach(&format!("{digits}0")) }
    }
}
