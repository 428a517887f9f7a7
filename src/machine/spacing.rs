//! Uneven teeth.

use super::{Key, Saw};
use crate::units::{Quantity, exact, number, text};

const MOST_GAPS: usize = 12;
const WIDEST_RATIO: f64 = 3.0;
/// A pitch such as 10/14 TPI is assumed to go from its longest gap to its shortest in this many even steps.
const ASSUMED_GAPS: u8 = 5;

/// Reads `18 22 26` or `18, 22, 26`. Even teeth have no gaps.
pub(super) fn read(typed: &str) -> Result<Vec<f64>, String> {
    if text::fold(typed) == "even" {
        return Ok(Vec::new());
    }
    // Between spaces a comma may be a decimal one.
    let is_spaced = typed.trim().contains(char::is_whitespace);
    let words = typed.split(|c: char| c.is_whitespace() || ";:/".contains(c) || c == ',' && !is_spaced);
    let gap = |word: &str| Quantity::Ratio.read(word).ok().filter(|gap| gap.is_normal() && (1e-6..1e6).contains(gap));
    let gaps: Option<Vec<f64>> =
        words.map(|word| word.trim_end_matches(',')).filter(|word| !word.is_empty()).map(gap).collect();
    let gaps = gaps
        .filter(|gaps| gaps.len() > 1)
        .ok_or("it must be even, or two or more plain numbers above 0, as in 18 22 26")?;
    let [shortest, longest] = [f64::min, f64::max].map(|pick| gaps.iter().copied().reduce(pick).unwrap_or(1.0));
    match gaps.len() {
        count if count > MOST_GAPS => Err(format!("that is {count} gaps, and a group may have up to {MOST_GAPS}")),
        _ if longest > WIDEST_RATIO * shortest * (1.0 + 1e-9) => Err(format!(
            "each gap must be within a factor of three of the others, but {} and {} are not",
            exact(shortest),
            exact(longest)
        )),
        _ => Ok(gaps),
    }
}

impl Saw {
    /// The longest gap between two teeth, over the mean one.
    pub(crate) fn longest_gap(&self) -> f64 {
        let mean = self.spacing.iter().sum::<f64>() / self.spacing.len() as f64;
        self.spacing.iter().map(|gap| gap / mean).fold(1.0, f64::max)
    }

    /// The same saw with even teeth, unless it has them.
    pub(crate) fn with_even_teeth(&self) -> Option<Self> {
        let mut even = Self { spacing: Vec::new(), ..self.clone() };
        even.untie(Key::Pitch);
        (self.longest_gap() > 1.0 + 1e-9).then_some(even)
    }

    /// Its gaps as they could be typed, in mm where they come from a variable pitch.
    pub(crate) fn spacing_text(&self) -> String {
        let scale = if self.is_assumed(Key::Spacing) { 1e3 } else { 1.0 };
        let gaps = self.spacing.iter().map(|gap| number(scale * gap));
        gaps.reduce(|all, gap| format!("{all} {gap}")).unwrap_or_else(|| "even".to_owned())
    }

    /// Gives a variable pitch its gaps, unless they were typed.
    pub(super) fn assume_spacing(&mut self) {
        let Some([longest, shortest]) = self.variable_pitch().filter(|_| self.spacing.is_empty()) else { return };
        let step = (longest - shortest) / f64::from(ASSUMED_GAPS - 1);
        self.spacing = (0..ASSUMED_GAPS).map(|gap| longest - f64::from(gap) * step).collect();
        self.assumed.insert(self.assumed.partition_point(|&key| key < Key::Spacing), Key::Spacing);
    }
}

#[cfg(test)]
mod tests {
    use crate::machine::tests::profile;
    use crate::store::sample;

    #[test]
    fn gaps_are_read_however_they_are_parted() {
        for typed in ["18 22 26", "18, 22, 26", "18,22,26", "18/22/26", "18;22;26"] {
            assert_eq!(super::read(typed).unwrap(), [18.0, 22.0, 26.0], "{typed}");
        }
        assert_eq!(super::read("1,5 2").unwrap(), [1.5, 2.0]);
    }

    #[test]
    fn a_spacing_that_no_saw_has_is_refused_with_the_rule() {
        for (typed, rule) in [
            ("1 2 3.1", "within a factor of three"),
            ("1 1 1 1 1 1 1 1 1 1 1 1 2", "up to 12"),
            ("4 5 6 5 4", "whole number of groups"),
            ("22", "two or more"),
            ("1 0", "above 0"),
            ("1 -2", "above 0"),
            ("1 nan", "above 0"),
        ] {
            let refusal = profile(&format!("table-saw-10in 'spacing={typed}'")).unwrap_err();
            assert!(refusal.contains("spacing") && refusal.contains(rule), "{refusal}");
        }
    }

    #[test]
    fn a_variable_pitch_assumes_its_gaps_until_they_are_typed() {
        let saw = sample("metal-bandsaw pitch=10/14tpi");
        assert_eq!(saw.spacing_text(), "2.54 2.36 2.18 2 1.81");
        let even = saw.with_even_teeth().unwrap();
        assert!(even.with_even_teeth().is_none() && even.strip().unwrap().pitch == saw.strip().unwrap().pitch);
        assert_eq!(sample("metal-bandsaw pitch=10/14tpi 'spacing=5 7'").spacing, [5.0, 7.0]);
    }
}
