//! What a machine's speed can be set to.

use std::ops::RangeInclusive;

use crate::units::{Quantity, UnitSystem, text};

const MOST_STEPS: usize = 24;
/// Numbers with only a comma or a space between them are a list if no step is over the first ratio to the next, and
/// one number with its thousands or decimals if a step is over the second. Between the two, nobody can tell.
const STEP_RATIOS: [f64; 2] = [10.0, 20.0];
const FORMS: &str = "it must be fixed, a list such as 44 rpm or 88 rpm, or a range such as 80 to 400 ft/min";

const RANGE_MARKS: &[&str] = &[" to ", "..", "-"];
const LIST_MARKS: &[&str] = &[", or ", " or ", " and ", ", ", ";", "/"];
/// These also mark thousands or decimals.
const RUN_MARKS: &[&str] = &[",", " "];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum SpeedChoice {
    #[default]
    Unknown,
    /// The profile's own speed, and no other.
    Fixed,
    /// Those of a gearbox or of stepped pulleys.
    Steps(Vec<f64>),
    Range(RangeInclusive<f64>),
}

impl SpeedChoice {
    /// Reads `fixed`, a list or a range. The last speed's unit serves for those that have none.
    pub(super) fn read(typed: &str, mut read_speed: impl FnMut(&str) -> Result<f64, String>) -> Result<Self, String> {
        if text::fold(typed) == "fixed" {
            return Ok(Self::Fixed);
        }
        let typed = tidied(typed);
        let ends = split(&typed, RANGE_MARKS);
        let parts = if ends.len() > 1 { ends.clone() } else { steps(&typed) };
        let is_number = |part: &&str| part.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        if !parts.iter().all(is_number) || ends.len() > 2 {
            return Err(FORMS.to_owned());
        }
        if parts.len() > MOST_STEPS {
            return Err(format!("a list holds at most {MOST_STEPS} speeds; give a range"));
        }
        let unit = parts[parts.len() - 1].trim_start_matches(|c: char| c.is_ascii_digit() || "., ".contains(c));
        let speeds = parts.iter().map(|part| read_speed(&Quantity::complete(part, unit)));
        match speeds.collect::<Result<Vec<_>, _>>()? {
            speeds if ends.len() == 1 => Ok(Self::Steps(speeds)),
            speeds if speeds[0] < speeds[1] => Ok(Self::Range(speeds[0]..=speeds[1])),
            _ => Err("a range must run from its lower speed to its higher".to_owned()),
        }
    }

    /// The two meanings of a list such as `5,25`, if it has two.
    pub(super) fn ambiguity(typed: &str) -> Option<String> {
        let typed = tidied(typed);
        let parts = if split(&typed, RANGE_MARKS).len() > 1 { Vec::new() } else { split(&typed, LIST_MARKS) };
        let part = parts.into_iter().find(|part| is_run_of_steps(part).is_none())?;
        let list = text::list(split(part, RUN_MARKS), "or");
        Some(format!(
            "this could be the speeds {list}, or one speed; write \"or\" between speeds, and no mark inside one"
        ))
    }

    /// The speeds as they were understood.
    pub(super) fn describe(&self, quantity: Quantity, system: UnitSystem) -> Option<String> {
        let shown: Vec<String> = self.named().into_iter().map(|speed| quantity.show_to(speed, system, 5)).collect();
        match self {
            Self::Unknown | Self::Fixed => None,
            Self::Steps(steps) if steps.len() == 1 => Some(format!("only {}", shown[0])),
            Self::Steps(_) => Some(text::list(shown, "or")),
            Self::Range(_) => Some(format!("any from {}", shown.join(" to "))),
        }
    }

    /// The steps, or both ends of the range.
    pub(crate) fn named(&self) -> Vec<f64> {
        match self {
            Self::Unknown | Self::Fixed => Vec::new(),
            Self::Steps(steps) => steps.clone(),
            Self::Range(range) => vec![*range.start(), *range.end()],
        }
    }

    pub(super) fn times(&self, factor: f64) -> Self {
        match self {
            Self::Unknown | Self::Fixed => self.clone(),
            Self::Steps(steps) => Self::Steps(steps.iter().map(|step| factor * step).collect()),
            Self::Range(range) => Self::Range(factor * range.start()..=factor * range.end()),
        }
    }
}

fn tidied(typed: &str) -> String {
    text::fold(typed).replace(['–', '—'], "-")
}

/// The speeds of a list, each with its unit if it has one.
fn steps(typed: &str) -> Vec<&str> {
    let parted = |part| if is_run_of_steps(part) == Some(true) { split(part, RUN_MARKS) } else { vec![part] };
    split(typed, LIST_MARKS).into_iter().flat_map(parted).collect()
}

/// Whether the commas or spaces in `22,44` or `1 450` part speeds. Gives nothing where that cannot be told.
fn is_run_of_steps(part: &str) -> Option<bool> {
    let pieces = split(part, RUN_MARKS);
    let digits: Vec<&str> =
        pieces.iter().filter_map(|piece| piece.split(|c: char| !c.is_ascii_digit() && c != '.').next()).collect();
    let has_unit_inside = pieces.iter().zip(&digits).rev().skip(1).any(|(piece, digits)| piece != digits);
    let Ok(numbers) = digits.iter().map(|digits| digits.parse()).collect::<Result<Vec<f64>, _>>() else {
        return Some(false);
    };
    let widest = numbers.windows(2).map(|pair| (pair[0] / pair[1]).max(pair[1] / pair[0])).fold(0.0, f64::max);
    let is_tenths = digits.len() == 2 && part.contains(',') && digits[1].len() == 1;
    let is_fraction_or_unit =
        pieces.last().is_some_and(|last| last.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('/'));
    if pieces.len() < 2 || is_fraction_or_unit {
        Some(false)
    } else if has_unit_inside {
        Some(true)
    } else if widest > STEP_RATIOS[1] || is_tenths || digits[1..].iter().any(|digits| digits.starts_with('0')) {
        Some(false)
    } else {
        (digits.len() > 2 || widest <= STEP_RATIOS[0] && digits[0].len() > 1).then_some(true)
    }
}

/// Cuts at each mark that a number follows, which leaves the stroke in `m/min` alone.
fn split<'a>(typed: &'a str, marks: &[&str]) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in typed.char_indices() {
        let mut rests = marks.iter().filter_map(|mark| typed[at..].strip_prefix(mark));
        if let Some(rest) =
            rests.find(|rest| at >= start && rest.trim_start().starts_with(|c: char| c.is_ascii_digit()))
        {
            parts.push(typed[start..at].trim());
            start = typed.len() - rest.len();
        }
    }
    parts.push(typed[start..].trim());
    parts
}

#[cfg(test)]
mod tests {
    use crate::machine::tests::profile;
    use crate::store::sample;

    #[test]
    fn a_list_is_never_one_number_nor_one_number_a_list() {
        for (typed, speeds) in [
            ("22,44", &[22.0, 44.0][..]),
            ("88,44 rpm", &[88.0, 44.0]),
            ("54 108", &[54.0, 108.0]),
            ("22,44,88", &[22.0, 44.0, 88.0]),
            ("22,44 or 88", &[22.0, 44.0, 88.0]),
            ("22rpm 44rpm", &[22.0, 44.0]),
            ("1450,2900", &[1450.0, 2900.0]),
            ("22/44", &[22.0, 44.0]),
            ("1,450", &[1450.0]),
            ("1 450 or 2 900 1/min", &[1450.0, 2900.0]),
            ("12,000", &[12000.0]),
            ("22,5 or 45", &[22.5, 45.0]),
        ] {
            assert_eq!(sample(&format!("cold-saw 'speeds={typed}'")).speeds.named(), speeds, "{typed}");
        }
    }

    #[test]
    fn a_list_that_could_be_one_number_is_refused() {
        for typed in ["5,25", "18,300", "20 300 rpm"] {
            let refusal = profile(&format!("cold-saw 'speeds={typed}'")).unwrap_err();
            assert!(refusal.starts_with("speeds") && refusal.contains("or one speed"), "{refusal}");
        }
    }
}
