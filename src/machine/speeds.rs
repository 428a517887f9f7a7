//! What a machine's speed can be set to.

use std::ops::RangeInclusive;

use crate::units::{Quantity, text};

const MOST_STEPS: usize = 24;
const FORMS: &str = "it must be fixed, a list such as 44 rpm or 88 rpm, or a range such as 80 to 400 ft/min";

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
        let typed = text::fold(typed).replace(['–', '—'], "-");
        if typed == "fixed" {
            return Ok(Self::Fixed);
        }
        let ends = split(&typed, &[" to ", "..", "-"]);
        let parts =
            if ends.len() > 1 { ends.clone() } else { split(&typed, &[", or ", " or ", " and ", ", ", ";", "/"]) };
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

    /// The steps, or both ends of the range.
    pub(super) fn named(&self) -> Vec<f64> {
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
