//! Charts against speed: their common frame, the lobes, the growth rate and the stiffness.

use std::collections::BTreeSet;

use super::Reporter;
use super::advice::ends;
use super::verdict::role_of;
use crate::chart::{Axis, Marker, Plot, Role, Rule, Series, StatusBar, Stretch, Stroke, Worst};
use crate::report::Block;
use crate::study::blade::Critical;
use crate::study::fit::Trial;
use crate::study::stability::{Branch, CRITICAL_SHARE, NEAR_STANDING, Point, Sweep, Travel, Verdict, Wave, WaveLabel};
use crate::units::Quantity;

/// The marks of a second sweep, laid under the first.
pub(super) const OVERLAY: Stroke = Stroke::Marked('o');
pub(super) const OVERLAY_ROLE: Role = Role::Series(3);
/// With more waves than this, the growth chart shows the rightmost root alone.
const FEW_WAVES: usize = 4;
/// Past a critical speed a node passes through the cut, where the stiffness has no bound. The chart stops at this many
/// times the median.
const TALLEST_STIFFNESS: f64 = 2.5;

/// What the x axis is labelled in. Positions on it, such as a plot's cursor, are always speeds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SpeedAxis {
    #[default]
    Speed,
    ToothFrequency,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct ChartOptions<'a> {
    pub(crate) axis: SpeedAxis,
    /// A second sweep over the same speeds, with a name of up to eight characters: "saved", "unguided".
    pub(crate) overlay: Option<(&'a str, &'a Sweep)>,
    /// The wave that the user has picked, which a Campbell chart draws in bold.
    pub(crate) chosen: Option<Branch>,
}

impl Reporter<'_> {
    /// The lobes, the Campbell chart and the stiffness, as far as this saw has them.
    pub(in crate::report) fn charts(&self, sweep: &Sweep) -> Vec<Block> {
        let options = ChartOptions::default();
        let campbell = || {
            vec![Block::Text(self.campbell_in_words(sweep)), self.campbell(sweep, options).into(), self.label_key(true)]
        };
        match self.rest.buckled {
            Some(_) => Vec::new(),
            None if self.is_sash() => campbell(),
            None => {
                let [lobes, stiffness] =
                    [Self::lobes, Self::edge_stiffness].map(|chart| chart(self, sweep, options).into());
                [vec![lobes], campbell(), vec![stiffness]].concat()
            }
        }
    }

    /// The chatter limit against speed, with the cut stiffness across it.
    pub(crate) fn lobes(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        self.lobes_with(&[], sweep, options)
    }

    /// The same, with trial cuts marked at their limits.
    pub(crate) fn lobes_with(&self, trials: &[Trial], sweep: &Sweep, options: ChartOptions) -> Plot {
        let limit = |point: &Point| point.worst_limit.or(point.limit.stiffness());
        let series = |name: &str, sweep, stroke, role| {
            Series::new(name, stroke, role, against_speed(sweep, limit)).showing(Worst::Lowest)
        };
        let has_none = sweep.points.iter().any(|point| limit(point) == Some(0.0));
        let name = if has_none { "lowest nearby; 0 on the axis" } else { "lowest nearby" };
        let mut all = vec![series(name, sweep, Stroke::Solid, Role::Series(0))];
        all.extend(options.overlay.map(|(name, other)| series(name, other, OVERLAY, OVERLAY_ROLE)));
        let best = sweep.recommended.iter().zip('1'..='3').filter(|(best, _)| best.limits.limit.is_finite());
        let mut markers: Vec<_> = best
            .map(|(best, rank)| {
                Marker::new(
                    (best.speed, best.limits.limit),
                    rank,
                    if rank == '1' { "best speed" } else { "" },
                    Role::Good,
                )
            })
            .collect();
        markers.extend(trials.iter().filter_map(|trial| {
            let by_distance =
                |a: &&Point, b: &&Point| (a.speed - trial.speed).abs().total_cmp(&(b.speed - trial.speed).abs());
            let limit = trial.limit.or_else(|| sweep.points.iter().min_by(by_distance)?.limit.stiffness())?;
            let (mark, name, role) =
                if trial.chattered { ('#', "chattered", Role::Bad) } else { ('Q', "was quiet", Role::Good) };
            Some(Marker::new((trial.speed, limit), mark, name, role))
        }));

        let limits = all.iter().flat_map(|series| &series.points).chain(markers.iter().map(|marker| &marker.at));
        let y = self.limit_axis(limits.map(|point| point.1));
        let mut plot = self.frame("Chatter limit", y, sweep, options);
        (plot.series, plot.markers) = (all, markers);
        plot.levels.push(self.cut_level());
        plot.uprights.extend(sweep.unresolved_below.map(|speed| Rule::new(speed, "<unresolved", Role::Dim)));
        plot
    }

    /// A log axis that holds the limits and the cut stiffness. Peaks far above the rest are cut off.
    pub(super) fn limit_axis(&self, limits: impl Iterator<Item = f64>) -> Axis {
        let mut limits: Vec<f64> = limits.filter(|limit| limit.is_finite() && *limit > 0.0).collect();
        limits.sort_by(f64::total_cmp);
        let cut = Some(self.saw.cut_stiffness).filter(|cut| *cut > 0.0);
        let typical = limits.get(limits.len() / 2).copied().or(cut).unwrap_or(1e3);
        let least = limits.first().map_or(typical, |least| least.max(typical / 1e3));
        let most = limits.last().map_or(typical, |most| most.min(typical * 1e2));
        let (least, most) = cut.map_or((least, most), |cut| (least.min(cut / 2.0), most.max(cut * 2.0)));
        Axis::of("Chatter limit", Quantity::Stiffness.unit(self.units)).log().from(least).to(most)
    }

    pub(super) fn cut_level(&self) -> Rule {
        Rule::new(self.saw.cut_stiffness, format!("cut {}", self.cut_stiffness()), Role::Bad)
    }

    /// How fast vibration grows against speed. Above zero, the blade is unstable.
    pub(crate) fn growth(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        let y = Axis::of("Growth rate", Quantity::Rate.unit(self.units));
        let mut plot = self.frame("Growth rate", y, sweep, options);
        let rightmost = |name: &str, sweep, stroke, role| {
            let points = against_speed(sweep, |point| point.rightmost.map(|root| root.growth));
            Series::new(name, stroke, role, points).showing(Worst::Highest)
        };
        plot.series.extend(few_waves(sweep));
        plot.series.push(rightmost("fastest root", sweep, Stroke::Solid, Role::Series(2)));
        if let Some((name, other)) = options.overlay {
            plot.series
                .extend(few_waves(other).into_iter().map(|wave| Series::new(name, OVERLAY, OVERLAY_ROLE, wave.points)));
            plot.series.push(rightmost(name, other, OVERLAY, OVERLAY_ROLE));
        }
        let rates = || plot.series.iter().flat_map(|series| &series.points).map(|point| point.1);
        (plot.y.min, plot.y.max) = (Some(rates().fold(0.0, f64::min)), Some(rates().fold(0.0, f64::max)));
        plot.levels.push(Rule::new(0.0, "unstable above", Role::Dim));
        plot
    }

    /// How hard it is to push the teeth aside, against speed. It falls to nothing at the critical speed.
    pub(crate) fn edge_stiffness(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        let series = |name: &str, sweep: &Sweep, of: fn(&Point) -> Option<f64>, stroke, role| {
            // Past the critical speed a clamped blade has given way, whatever a static load would show.
            let critical =
                sweep.critical.filter(|_| !self.rest.floats).map_or(f64::INFINITY, |critical| critical.speed);
            let known = sweep.points.iter().filter(|point| !point.waves.is_empty() && point.speed < critical);
            let points = known.map(|point| (point.speed, of(point).unwrap_or(f64::NAN)));
            Series::new(name, stroke, role, points).showing(Worst::Lowest)
        };
        let (idle, loaded) = (|point: &Point| point.edge_stiffness, |point: &Point| point.loaded_stiffness);
        let mut all = if sweep.points.iter().any(|point| !point.pending && shows_load(idle(point), loaded(point))) {
            vec![
                series("under load", sweep, loaded, Stroke::Solid, Role::Series(0)),
                series("idle", sweep, idle, Stroke::Marked('o'), Role::Series(1)),
            ]
        } else {
            vec![series("sideways", sweep, idle, Stroke::Solid, Role::Series(0))]
        };
        all.extend(options.overlay.map(|(name, other)| series(name, other, idle, OVERLAY, OVERLAY_ROLE)));
        let mut values = Vec::from_iter(all.iter().flat_map(|series| &series.points).map(|point| point.1));
        values.retain(|value| value.is_finite());
        values.sort_by(f64::total_cmp);
        let [typical, most] = [values.get(values.len() / 2), values.last()].map(|value| value.copied().unwrap_or(0.0));
        let top = if self.rest.floats { most.min(TALLEST_STIFFNESS * typical) } else { most };
        let mut y = Axis::of("Stiffness", Quantity::Stiffness.unit_for(top, self.units)).from(0.0);
        y.max = (top < most).then_some(top);
        Plot { series: all, ..self.frame("Stiffness at the cut", y, sweep, options) }
    }

    /// Axes, the running and critical speeds, and the bars of verdicts.
    pub(super) fn frame(&self, title: &str, y: Axis, sweep: &Sweep, options: ChartOptions) -> Plot {
        // The range that was judged may reach past the points, and lines must run to the edges, where their tags are.
        let [from, to] = [sweep.points.first(), sweep.points.last()].map(|end| end.map_or(0.0, |point| point.speed));
        let x = match (options.axis, sweep.points.last()) {
            (SpeedAxis::ToothFrequency, Some(last)) => Axis::new("Teeth", "Hz", last.speed / last.tooth_frequency),
            _ => Axis::of("", self.speed_unit()),
        };
        let mut plot = Plot::new(title, x.from(from).to(to), y);
        plot.uprights.push(Rule::new(self.saw.speed, "running", Role::Heading));
        let critical = |speed| Rule::new(speed, format!("critical {}", self.top_speed(speed)), Role::Bad);
        plot.uprights.extend(sweep.critical.map(|Critical { speed, .. }| critical(speed)));
        plot.bars.push(self.status_bar("in cut", sweep));
        plot.bars.extend(options.overlay.map(|(name, other)| self.status_bar(name, other)));
        plot
    }

    pub(super) fn status_bar(&self, label: &str, sweep: &Sweep) -> StatusBar {
        let (first, last) = ends(sweep);
        let reach = (last - first) / sweep.points.len().saturating_sub(1).max(1) as f64 / 2.0;
        let mut stretches = Vec::new();
        if sweep.progress < 1.0 {
            stretches.extend(sweep.points.iter().map(|point| {
                let known = stretch(point.speed - reach, point.speed + reach, point.verdict);
                if point.pending { Stretch { name: "not yet known", role: Role::Dim, ..known } } else { known }
            }));
        } else {
            stretches.push(stretch(first, last, if self.is_sash() { Verdict::Clear } else { Verdict::Stable }));
            stretches.extend(sweep.bands.iter().map(|band| stretch(band.from, band.to, band.verdict)));
        }
        let near_critical = sweep.critical.map(|critical| CRITICAL_SHARE * critical.speed);
        let fastest = if self.rest.floats { self.rest.fastest_usual() } else { near_critical };
        stretches.extend(fastest.filter(|from| *from < last).map(|from| too_fast(from, last)));
        for critical in self.rest.modes.iter().filter_map(|mode| mode.critical_speed).filter(|_| self.rest.floats) {
            let [from, to] = [1.0 - NEAR_STANDING, 1.0 + NEAR_STANDING].map(|share| share * critical);
            let limp = Stretch { mark: 'L', name: "limp", ..too_fast(from.max(first), to.min(last)) };
            stretches.extend((limp.from < limp.to).then_some(limp));
        }
        StatusBar { label: label.to_owned(), stretches }
    }
}

pub(super) fn stretch(from: f64, to: f64, verdict: Verdict) -> Stretch {
    let (mark, gravity) = match verdict {
        Verdict::Stable | Verdict::Clear => ('.', 0),
        Verdict::Unknown => ('?', 2),
        Verdict::Flexible => ('W', 2),
        Verdict::Resonant => ('R', 3),
        Verdict::Chatter => ('X', 3),
        Verdict::Flutter => ('F', 4),
        Verdict::Divergence => ('D', 5),
        Verdict::Buckled => ('B', 6),
    };
    Stretch { from, to, mark, name: verdict.name(), role: role_of(verdict), gravity }
}

/// Too near the critical speed, or past it. Any verdict but a quiet one is graver.
pub(super) fn too_fast(from: f64, to: f64) -> Stretch {
    Stretch { from, to, mark: '!', name: "too fast", role: Role::Warning, gravity: 1 }
}

/// Whether the cut takes enough of the stiffness for a chart to show two lines: a thirtieth, or about a row.
pub(super) fn shows_load(idle: Option<f64>, loaded: Option<f64>) -> bool {
    idle.is_some_and(|idle| loaded.is_none_or(|loaded| loaded < 0.97 * idle))
}

pub(super) fn against_speed(sweep: &Sweep, value: impl Fn(&Point) -> Option<f64>) -> Vec<(f64, f64)> {
    sweep.points.iter().map(|point| (point.speed, value(point).unwrap_or(f64::NAN))).collect()
}

/// One natural vibration, followed from speed to speed.
pub(super) struct Track<'a> {
    pub(super) branch: Branch,
    /// At each speed whose waves are known.
    pub(super) waves: Vec<(f64, Option<&'a Wave>)>,
}

impl<'a> Track<'a> {
    pub(super) fn all(sweep: &'a Sweep) -> Vec<Self> {
        let known = || sweep.points.iter().filter(|point| !point.waves.is_empty());
        let branches: BTreeSet<_> = known().flat_map(|point| &point.waves).map(|wave| wave.branch).collect();
        let at = |point: &'a Point, branch| (point.speed, point.waves.iter().find(|wave| wave.branch == branch));
        branches
            .into_iter()
            .map(|branch| Self { branch, waves: known().map(|point| at(point, branch)).collect() })
            .collect()
    }

    pub(super) fn seen(&self) -> impl DoubleEndedIterator<Item = &'a Wave> {
        self.waves.iter().filter_map(|(_, wave)| *wave)
    }

    pub(super) fn points(&self, value: impl Fn(&Wave) -> Option<f64>) -> Vec<(f64, f64)> {
        self.waves.iter().map(|(speed, wave)| (*speed, wave.and_then(&value).unwrap_or(f64::NAN))).collect()
    }
}

/// The growth rate of each wave, where a blade has so few that they can be told apart.
fn few_waves(sweep: &Sweep) -> Vec<Series> {
    let series = |track: &Track| {
        let (name, stroke, role) = match track.seen().next()?.label {
            WaveLabel::Blade(_, Travel::Forward) => ("forward", Stroke::Marked('f'), Role::Series(0)),
            WaveLabel::Blade(_, Travel::Backward) => ("backward", Stroke::Marked('b'), Role::Series(1)),
            WaveLabel::Blade(_, Travel::Standing) => ("", Stroke::Solid, Role::Series(2)),
            WaveLabel::Guide(_) => ("guide", Stroke::Marked('g'), Role::Series(5)),
        };
        Some(Series::new(name, stroke, role, track.points(|wave| wave.growth)).showing(Worst::Highest))
    };
    let tracks = Track::all(sweep);
    tracks.iter().filter(|_| tracks.len() <= FEW_WAVES).filter_map(series).collect()
}
