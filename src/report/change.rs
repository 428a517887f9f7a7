//! A change from one figure to another, so that it says which way it runs.

use crate::units::significant;

/// "+73 %". Nothing where there is no change, or no share to speak of.
pub(super) fn signed(from: f64, to: f64) -> String {
    percent(from, to)
        .map_or_else(String::new, |(percent, size)| format!("{}{size}", if percent > 0.0 { "+" } else { "-" }))
}

/// "35 % less" or "4.2 times more", given the words for more and for less.
pub(super) fn in_words(from: f64, to: f64, [more, less]: [&str; 2]) -> Option<String> {
    Some(format!("{} {}", size(from, to)?, if to > from { more } else { less }))
}

/// "35 %", or from three times up "4.2 times".
pub(super) fn size(from: f64, to: f64) -> Option<String> {
    let (_, size) = percent(from, to)?;
    Some(if to >= 3.0 * from { format!("{} times", significant(to / from, 2)) } else { size })
}

fn percent(from: f64, to: f64) -> Option<(f64, String)> {
    let percent = 100.0 * (to / from - 1.0);
    let size = format!("{} %", significant(percent.abs(), if percent.abs() < 1.0 { 1 } else { 2 }));
    (percent.is_finite() && percent >= -100.0 && percent.abs() >= 0.05).then_some((percent, size))
}
