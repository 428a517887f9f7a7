//! One edit of one field, as the text to store.

use super::{Absent, Field, Key, Scale, Takes, Value};
use crate::units::{Quantity, Rounding, Unit, exact, next_gauge, per_inch, text};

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
            (Self::Number(si, rounding), Takes::Number(own), _) => {
                let (Scale { quantity, .. }, worth) =
                    field.way.filter(|(_, worth)| *worth > 0.0).unwrap_or((*own, 1.0));
                // A speed that was chosen in another quantity needs one more figure to stay where it was chosen.
                let figures = if rounding == Rounding::Nearest { 4 + usize::from(worth != 1.0) } else { 3 };
                Some(quantity.write(quantity.rounded(si / worth, field.system, figures, rounding), field.system))
            }
            (Self::Step(steps), Takes::Number(_), Some(unit)) => {
                stepped(field, unit, steps).or(Some(field.text.clone()))
            }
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

/// The value so many steps on in the unit that it is shown in, unless that leaves its range.
fn stepped(field: &Field, unit: &'static Unit, steps: i32) -> Option<String> {
    let (scale, _) = field.way?;
    let typed = match (&field.value, field.spec.absent, scale.quantity.symbol_of(&field.text)) {
        (None, Absent::Unset(typical), _) => typical.to_owned(),
        (Some(Value::Number(phases)), ..) if field.key == Key::Phases => cycled(&["1", "3"], &exact(*phases), steps),
        (Some(Value::VariablePitch(_)), ..) => next_variable_pitch(field.number?, steps)?,
        (Some(Value::Number(si)), _, Some("ga")) => next_gauge(*si, steps),
        (Some(Value::Number(si)), _, Some("TPI" | "PPI")) => {
            format!("{} TPI", exact(walked(per_inch(*si), 0.05, false, steps)))
        }
        (Some(Value::Number(si) | Value::Restated(_, si)), ..) => {
            let finest = Rounding::Nearest.to_step(unit.express(scale.step));
            let is_uniform = matches!(scale.quantity, Quantity::Angle | Quantity::Count);
            let si = walked(unit.express(*si), finest, is_uniform, steps) * unit.factor;
            let stops = scale.or_zero && si < scale.min && steps < 0;
            scale.quantity.write_in(if stops { 0.0 } else { si.clamp(scale.min, scale.max) }, unit)
        }
        _ => return None,
    };
    scale.admit(scale.quantity.read(&typed).ok()?).map(|_| typed)
}

fn walked(mut value: f64, finest: f64, is_uniform: bool, steps: i32) -> f64 {
    let direction = f64::from(steps.signum());
    for _ in 0..steps.unsigned_abs().min(1000) {
        // Judged just ahead of the value, so that a step back undoes a step at the edge of a decade too.
        let ahead = value + direction * 1e-9 * value.abs();
        let step = if is_uniform { finest } else { finest.max(step_for(ahead.abs())) };
        value = step * direction * ((direction * value / step + 1e-6).floor() + 1.0);
    }
    value
}

/// Through the variable pitches that are sold, upwards to the finer ones.
fn next_variable_pitch(pitch: f64, steps: i32) -> Option<String> {
    const SOLD: [&str; 12] =
        ["0.75/1.25", "1.1/1.4", "1.4/2", "2/3", "3/4", "4/6", "5/8", "6/10", "8/12", "10/14", "14/18", "18/24"];
    let mut sold = SOLD.map(|counts| format!("{counts} TPI"));
    if steps < 0 {
        sold.reverse();
    }
    let is_ahead =
        |typed: &String| Quantity::Pitch.read(typed).is_ok_and(|other| f64::from(steps) * (pitch - other) > 1e-9);
    sold.into_iter().filter(is_ahead).take(steps.unsigned_abs() as usize).last()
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
