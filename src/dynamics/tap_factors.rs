//! Bringing a blade's modes to the frequencies that were heard.

use super::ModeId;

/// For each mode that was heard, its frequency at rest over the model's. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TapFactors(pub(crate) Vec<(ModeId, f64)>);

impl TapFactors {
    /// What multiplies a mode's stiffness at rest. `split` gives a mode's series and its place in it.
    ///
    /// A mode that was not heard follows the nearest series that was: along a straight line between two of its
    /// modes, and like the last one beyond.
    pub(super) fn of(&self, mode: ModeId, split: fn(ModeId) -> (usize, usize)) -> f64 {
        let (series, place) = split(mode);
        let heard = self.0.iter().map(|&(mode, factor)| (split(mode), factor));
        let nearest = heard.clone().map(|((other, _), _)| other).min_by_key(|&other| (other.abs_diff(series), other));
        let heard = heard.filter(|((other, _), _)| Some(*other) == nearest).map(|((_, at), factor)| (at, factor));
        let below = heard.clone().filter(|&(at, _)| at <= place).max_by_key(|&(at, _)| at);
        let factor = match (below, heard.filter(|&(at, _)| at > place).min_by_key(|&(at, _)| at)) {
            (Some((from, low)), Some((to, high))) => low + (high - low) * (place - from) as f64 / (to - from) as f64,
            (below, above) => below.or(above).map_or(1.0, |(_, factor)| factor),
        };
        factor * factor
    }
}
