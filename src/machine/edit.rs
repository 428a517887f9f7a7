//! One edit of one field, as the text to store.

use super::{Absent, Field, Key, Scale, Takes, Value};
use crate::units::{Quantity, Rounding, Unit, exact, text};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Edit<'a> {
    /// Text from a form. A bare number takes the unit shown beside it, and no text at all unsets the key.
    Typed(&'a str),
    /// So many steps up or down, or through the choices.
    Step(i32),
    /// An SI value, rounded to what a person would type: a limit to three figures, any other to four.
    Number(f64, Rounding),
    Unset,
}

impl Edit<'_> {
    /// The field's new text, or none to unset it. `materials` are the names that a material is chosen from.
    pub(super) fn text(self, field: &Field, materials: &[&str]) -> Option<String> {
        match (self, &field.spec.takes, field.unit) {
            (Self::Unset, ..) => None,
            (Self::Typed(typed), ..) if typed.trim().is_empty() && field.spec.absent != Absent::Refused => None,
            // A bare ratio is a ratio everywhere, as on the command line.
            (Self::Typed(typed), Takes::Number(scale), Some(unit)) if unit.symbol != "%" => {
                Some(Quantity::complete(typed, scale.quantity.symbol_of(&field.text).unwrap_or(unit.symbol)))
            }
            (Self::Typed(typed), ..) => Some(typed.to_owned()),
            (Self::Number(si, rounding), Takes::Number(scale), _) => {
                let figures = if rounding == Rounding::Nearest { 4 } else { 3 };
                Some(scale.quantity.write(scale.quantity.rounded(si, field.system, figures, rounding), field.system))
            }
            (Self::Step(steps), Takes::Number(scale), Some(unit)) => Some(stepped(field, scale, unit, steps)),
            (Self::Step(steps), Takes::Choice(words), _) => Some(cycled(words, &field.text, steps)),
            (Self::Step(steps), Takes::MaterialName, _) => Some(cycled(materials, &field.text, steps)),
            (Self::Step(_) | Self::Number(..), ..) => Some(field.text.clone()),
        }
    }
}

fn cycled(words: &[&str], current: &str, steps: i32) -> String {
    let position = text::position_of_name(current, words.iter().copied()).unwrap_or(0) as i64;
    let next = (position + i64::from(steps)).rem_euclid(words.len().max(1) as i64);
    words.get(next as usize).copied().unwrap_or(current).to_owned()
}

fn stepped(field: &Field, scale: &Scale, unit: &'static Unit, steps: i32) -> String {
    let (si, scale) = match (&field.value, field.spec.absent) {
        (Some(Value::Number(si)), _) => (*si, *scale),
        (Some(Value::Force(si)), _) => (*si, Scale { quantity: Quantity::Force, max: 1e9, step: 10.0, ..*scale }),
        (_, Absent::Unset(typical)) => return typical.to_owned(),
        _ => return field.text.clone(),
    };
    if field.key == Key::Phases {
        return cycled(&["1", "3"], &exact(si), steps);
    }
    let finest = Rounding::Nearest.to_step(unit.express(scale.step));
    let is_uniform = matches!(scale.quantity, Quantity::Angle | Quantity::Count);
    let direction = f64::from(steps.signum());
    let mut value = unit.express(si);
    for _ in 0..steps.unsigned_abs().min(1000) {
        // Judged just ahead of the value, so that a step back undoes a step at the edge of a decade too.
        let ahead = value + direction * 1e-9 * value.abs();
        let step = if is_uniform { finest } else { finest.max(step_for(ahead.abs())) };
        value = step * direction * ((direction * value / step + 1e-6).floor() + 1.0);
    }
    let si = value * unit.factor;
    let si = if scale.or_zero && si < scale.min && direction < 0.0 { 0.0 } else { si.clamp(scale.min, scale.max) };
    let typed = scale.quantity.write_in(si, unit);
    let in_range = scale.quantity.read(&typed).ok().and_then(|si| scale.admit(si)).is_some();
    if in_range { typed } else { field.text.clone() }
}

/// A round step of 2 to 5 % of a size.
fn step_for(size: f64) -> f64 {
    let decade = 10f64.powf(size.log10().floor());
    match size / decade {
        ..2.0 => 0.05 * decade,
        ..5.0 => 0.1 * decade,
        _ => 0.2 * decade,
    }
}
