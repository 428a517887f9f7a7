//! The ranges of speed that are not quiet.
//!
//! They are found from a fixed lattice of speeds, so they are the same however many points a sweep has. Only a point
//! that shows a band which the lattice has missed is added to it.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::sawing::Sawing;
use super::solve::{limit, verdict_alone};
use super::{Band, Limit, Point, Speeds, Verdict, carry_on};
use crate::dynamics::{Converged, Size};
use crate::machine::{DriveSpeed, ModeChoice};

// Widths are shares of the speed.

/// How closely an edge is placed. What is left in doubt goes to the band.
const EDGE: f64 = 3e-4;
/// The widest cell across which the blade's waves are taken to stay the same.
const WIDEST: f64 = 0.05;
/// Past its critical speed under load, the idle blade has narrow bands of its own, of which nothing gives warning.
const WIDEST_PAST_CRITICAL: f64 = 0.005;
/// A quiet gap narrower than this is of no use, and is not looked for.
const NARROWEST_GAP: f64 = 0.0075;
/// A lobe that hides within this much phase, in rad, and this width dips less than 0.5 % below the cell's ends.
const GRAZING_PHASE: f64 = 0.2;
const GRAZING_WIDTH: f64 = 0.01;
/// A strip in which the period doubles does not dip, but starts and ends at once.
const DOUBLING_WIDTH: f64 = 0.001;
/// The floor of the lobes moves no more than this many times as fast as the speed.
const FLOOR_SLOPE: f64 = 3.0;
/// A peak rises no more than about this many times above the speeds beside it.
const TALLEST_PEAK: f64 = 20.0;

/// What is known at one speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sample {
    pub(super) speed: DriveSpeed,
    pub(super) limit: Limit,
    /// The level of detail that the speed needs.
    pub(super) level: Option<usize>,
    verdict: Verdict,
    /// The lowest limit within half a step of the lattice, as far as it matters to a cell.
    worst_limit: Option<f64>,
}

/// The speeds from a slower sample to a faster one.
#[derive(Clone, Copy)]
struct Cell(Sample, Sample);

/// A verdict for a whole cell, and whether it takes in quiet gaps.
type Ruling = (Verdict, bool);

impl Cell {
    fn width(self) -> f64 {
        1.0 - self.0.speed / self.1.speed
    }

    fn is_trusted(self) -> bool {
        self.0.verdict != Verdict::Unknown && self.1.verdict != Verdict::Unknown
    }

    /// The higher of the ends' frequencies of chatter.
    fn frequency(self) -> f64 {
        let of = |end: Sample| if let Limit::At { frequency, .. } = end.limit { frequency } else { 0.0 };
        of(self.0).max(of(self.1))
    }
}

impl Band {
    fn holds(&self, point: &Point) -> bool {
        (self.from..=self.to).contains(&point.speed)
    }

    /// Doubt so narrow that no point lies in it.
    fn is_sliver(&self, points: &[Point]) -> bool {
        self.verdict == Verdict::Unknown
            && 1.0 - self.from / self.to < NARROWEST_GAP
            && !points.iter().any(|point| point.verdict == Verdict::Unknown && self.holds(point))
    }
}

/// Pieces that touch and are alike make one band. Then a sliver of doubt beside a band goes to the band, with any
/// gap between them that is too narrow to use.
fn joined(mut pieces: Vec<Band>, points: &[Point]) -> Vec<Band> {
    for takes_slivers in [false, true] {
        pieces.dedup_by(|next, last| {
            let gap = 1.0 - last.to / next.from;
            let is_taken = takes_slivers && gap < NARROWEST_GAP && (last.is_sliver(points) || next.is_sliver(points));
            let is_joined = is_taken || last.verdict == next.verdict && gap == 0.0;
            if is_joined {
                let verdict = if last.is_sliver(points) { next.verdict } else { last.verdict };
                *last = Band { to: next.to, verdict, has_gaps: last.has_gaps || next.has_gaps, ..*last };
            }
            is_joined
        });
    }
    pieces
}

/// The drift in tooth period that stands for a cell of speeds `width` wide.
///
/// A backward wave slows down as the teeth speed up, so its phase sweeps faster than the period
/// alone would make it. Half as much again allows for that.
pub(super) fn drift_across(speed: DriveSpeed, width: f64) -> f64 {
    let half = width / 2.0;
    (1.5 * half / (speed - half).max(half)).min(1.0)
}

pub(super) struct BandSearch<'a> {
    pub(super) sawing: &'a Sawing,
    pub(super) cancel: &'a AtomicBool,
}

impl BandSearch<'_> {
    /// The ends of a sweep, and between them every whole power of one ratio.
    pub(super) fn lattice(&self, &Speeds { reach: (from, to), .. }: &Speeds) -> Option<Vec<Sample>> {
        let (first, ratio) = (from.max(self.slowest()), 1.0 + WIDEST);
        let powers = (first.log(ratio).floor() as i32..).map(|power| ratio.powi(power));
        let between = powers.skip_while(|&speed| speed <= first).take_while(|&speed| speed < to);
        let mut speeds: Vec<DriveSpeed> = [from, first].into_iter().chain(between).chain([to]).collect();
        speeds.dedup();
        speeds.par_iter().with_max_len(1).map(|&speed| carry_on(self.cancel).map(|()| self.sample(speed))).collect()
    }

    fn sample(&self, speed: DriveSpeed) -> Sample {
        let solved = self.sawing.converged(speed, Size::Chart, self.cancel);
        let verdict = verdict_alone(self.sawing, speed, solved.as_ref());
        let Some(Converged { cut, limit: onset, .. }) = solved else {
            return Sample { speed, limit: Limit::Unknown, level: None, verdict, worst_limit: None };
        };
        let (drift, enough) = (drift_across(speed, WIDEST * speed), self.threshold(WIDEST));
        let nearby = (verdict == Verdict::Stable && speed > 0.0).then(|| cut.lowest_limit_nearby(drift, enough));
        let worst_limit = nearby.and_then(Result::ok).map(|onset| onset.stiffness);
        Sample { speed, limit: limit(onset), level: Some(cut.idle.level), verdict, worst_limit }
    }

    /// Each of the `points` that is not quiet lies in a band of its verdict.
    pub(super) fn bands(&self, lattice: &[Sample], points: &[Point]) -> Option<Vec<Band>> {
        let cells =
            lattice.par_windows(2).with_max_len(1).map(|ends| self.examine_with(Cell(ends[0], ends[1]), points));
        let mut bands = joined(cells.collect::<Option<Vec<_>>>()?.concat(), points);
        for band in &mut bands {
            band.has_gaps |= points.iter().any(|point| point.verdict.is_quiet() && band.holds(point));
        }
        Some(bands)
    }

    /// The pieces of a cell. It is parted at any point that they miss.
    fn examine_with(&self, cell @ Cell(low, high): Cell, points: &[Point]) -> Option<Vec<Band>> {
        let pieces = self.examine(cell)?;
        let is_missed = |point: &&Point| {
            low.speed < point.speed
                && point.speed < high.speed
                && !point.verdict.is_quiet()
                && !pieces.iter().any(|piece| piece.verdict == point.verdict && piece.holds(point))
        };
        let Some(&Point { speed, limit, verdict, .. }) = points.iter().find(is_missed) else { return Some(pieces) };
        let missed = Sample { speed, limit, level: low.level.max(high.level), verdict, worst_limit: None };
        Some([self.examine_with(Cell(low, missed), points)?, self.examine_with(Cell(missed, high), points)?].concat())
    }

    /// The pieces of a cell that are not quiet, in order. It is halved until its ends or its middle settle it.
    fn examine(&self, cell @ Cell(low, high): Cell) -> Option<Vec<Band>> {
        carry_on(self.cancel)?;
        let piece = |from, to, (verdict, has_gaps)| Band { from, to, verdict, has_gaps };
        match self.rule_by_ends(cell).map_or_else(|| self.rule_by_middle(cell), Break) {
            Break((verdict, _)) if verdict.is_quiet() => Some(Vec::new()),
            // Between two failures, each keeps its own end.
            Break(ruling) if ruling.0 != low.verdict && !low.verdict.is_quiet() => {
                let middle = low.speed.midpoint(high.speed);
                Some(vec![piece(low.speed, middle, (low.verdict, false)), piece(middle, high.speed, ruling)])
            }
            Break(ruling) => Some(vec![piece(low.speed, high.speed, ruling)]),
            Continue(middle) => {
                let half = |cell| move || self.examine(cell);
                let (below, above) = rayon::join(half(Cell(low, middle)), half(Cell(middle, high)));
                Some([below?, above?].concat())
            }
        }
    }

    fn rule_by_ends(&self, cell @ Cell(low, high): Cell) -> Option<Ruling> {
        let width = cell.width();
        // The verdict changes: the edge is placed closely where it borders quiet speeds, and the cell goes to the band.
        if low.verdict != high.verdict || high.speed <= self.slowest() {
            let borders_quiet = cell.is_trusted() && (low.verdict.is_quiet() || high.verdict.is_quiet());
            let is_placed = width <= if borders_quiet { EDGE } else { NARROWEST_GAP } || high.speed <= self.slowest();
            return is_placed.then_some((if high.verdict.is_quiet() { low.verdict } else { high.verdict }, false));
        }
        // Both ends are stable: so is the cell, if no lobe near either comes down to the cut.
        if low.verdict == Verdict::Stable {
            let is_clear = |end: Sample| end.worst_limit >= Some(self.threshold(width));
            return (self.is_narrow(cell) && is_clear(low) && is_clear(high)).then_some((Verdict::Stable, false));
        }
        // Both fail alike: so does the cell, unless a peak of the limit could open a gap that is wide enough to use.
        let may_hide_gap = low.verdict == Verdict::Chatter && (self.may_peak(low.limit) || self.may_peak(high.limit));
        let comes_in_strips = matches!(low.verdict, Verdict::Divergence | Verdict::Flutter | Verdict::Resonant);
        // Past its critical speed a damped band never recovers.
        let is_final = low.verdict == Verdict::Unknown
            || (self.sawing.saw.strip().is_some() && matches!(low.verdict, Verdict::Divergence | Verdict::Flutter));
        (is_final || width <= if may_hide_gap || comes_in_strips { NARROWEST_GAP } else { WIDEST })
            .then(|| (low.verdict, may_hide_gap && self.phase(cell, cell.frequency()) > FRAC_PI_2))
    }

    /// Solves the middle. Where all is stable, a search across the cell's tooth periods may settle it.
    fn rule_by_middle(&self, cell @ Cell(low, high): Cell) -> ControlFlow<Ruling, Sample> {
        // It parts the cell into whole numbers of narrow ones, since halves of halves would be needlessly narrow.
        let pieces = (cell.width() / self.widest(cell)).ceil().max(2.0);
        let share = (pieces / 2.0).floor() / pieces;
        let speed = if low.speed > 0.0 { low.speed * (high.speed / low.speed).powf(share) } else { self.slowest() };
        let level = low.level.max(high.level);
        let Self { sawing, cancel } = *self;
        let solved =
            level.filter(|_| cell.is_trusted()).and_then(|level| sawing.at_level(speed, level, Size::Chart, cancel));
        let verdict = match solved.as_ref().map(|solved| verdict_alone(sawing, speed, Some(solved))) {
            None | Some(Verdict::Unknown) => {
                verdict_alone(sawing, speed, sawing.converged(speed, Size::Chart, cancel).as_ref())
            }
            Some(verdict) => verdict,
        };
        if [low.verdict, verdict, high.verdict] == [Verdict::Stable; 3] && self.is_narrow(cell) {
            let (drift, threshold) = (drift_across(speed, high.speed - low.speed), self.threshold(cell.width()));
            let is_grazing = |angular: f64| {
                let turns = angular / TAU / self.sawing.tooth_frequency(speed);
                let doubles = (turns.fract() - 0.5).abs() <= turns * cell.width();
                cell.width() <= if doubles { DOUBLING_WIDTH } else { GRAZING_WIDTH }
                    && self.phase(cell, angular / TAU) <= GRAZING_PHASE
            };
            match solved.and_then(|solved| solved.cut.any_onset_nearby(drift, threshold).ok()) {
                Some(onset) if onset.stiffness >= threshold || is_grazing(onset.frequency) => {
                    return Break((verdict, false));
                }
                Some(_) if cell.width() <= EDGE => return Break((Verdict::Chatter, true)),
                Some(_) => {}
                None => return Break((Verdict::Unknown, false)),
            }
        }
        // Its limit is not solved for, so it inherits the higher of the ends' stiffnesses and frequencies.
        let limit =
            Limit::At { stiffness: low.limit.bearable().max(high.limit.bearable()), frequency: cell.frequency() };
        Continue(Sample { speed, verdict, level, limit, worst_limit: None })
    }

    /// Whether the blade's waves stay the same across a cell.
    fn is_narrow(&self, cell: Cell) -> bool {
        cell.width() <= self.widest(cell)
    }

    fn widest(&self, cell: Cell) -> f64 {
        if self.sawing.may_stand_still(cell.1.speed) { WIDEST_PAST_CRITICAL } else { WIDEST }
    }

    fn slowest(&self) -> f64 {
        self.sawing.saw.kind().slowest_speed()
    }

    /// The lowest limit that shows a cell so wide to be quiet.
    fn threshold(&self, width: f64) -> f64 {
        self.sawing.saw.cut_stiffness * (1.0 + FLOOR_SLOPE * width)
    }

    /// How far the phase between one tooth and the next turns across a cell, at a frequency in Hz.
    fn phase(&self, Cell(low, high): Cell, frequency: f64) -> f64 {
        TAU * frequency
            * (self.sawing.tooth_frequency(low.speed).recip() - self.sawing.tooth_frequency(high.speed).recip())
    }

    /// Whether a peak could bear the cut beside this limit. Among a few undamped modes it leaps from 0 to any height.
    fn may_peak(&self, limit: Limit) -> bool {
        self.sawing.saw.disc().is_some_and(|disc| disc.modes != ModeChoice::Auto)
            || TALLEST_PEAK * limit.bearable() >= self.sawing.saw.cut_stiffness
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Verdict::{Chatter, Unknown};

    fn bands(pieces: &[(f64, f64, Verdict)]) -> Vec<Band> {
        pieces.iter().map(|&(from, to, verdict)| Band { from, to, verdict, has_gaps: false }).collect()
    }

    #[test]
    fn a_sliver_of_doubt_at_the_edge_of_a_band_goes_to_the_band() {
        let slivers =
            [(99.9, 100.0, Unknown), (100.0, 110.0, Chatter), (110.0, 110.1, Unknown), (110.1, 120.0, Chatter)];
        assert_eq!(joined(bands(&slivers), &[]), bands(&[(99.9, 120.0, Chatter)]));
        let across_a_gap = [(99.8, 99.9, Unknown), (100.0, 110.0, Chatter)];
        assert_eq!(joined(bands(&across_a_gap), &[]), bands(&[(99.8, 110.0, Chatter)]));
    }

    #[test]
    fn wider_doubt_and_a_sliver_alone_stay_unknown() {
        let pieces = [(90.0, 90.1, Unknown), (99.0, 99.5, Unknown), (99.5, 100.0, Unknown), (100.0, 110.0, Chatter)];
        assert_eq!(joined(bands(&pieces), &[]), bands(&[pieces[0], (99.0, 100.0, Unknown), pieces[3]]));
    }
}
