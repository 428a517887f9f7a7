//! Charts against speed: their common frame, the lobes and the growth rate.

use super::Reporter;
use super::advice::ends;
use super::verdict::role_of;
use crate::chart::{Axis, Marker, Plot, Role, Rule, Series, StatusBar, Stretch, Stroke, Worst};
use crate::study::stability::{CRITICAL_SHARE, Point, Sweep, Travel, Verdict, Wave, WaveLabel};
use crate::units::Quantity;

/// The marks of a second sweep, laid under the first.
pub(super) const OVERLAY: Stroke = Stroke::Marked('o');
pub(super) const OVERLAY_ROLE: Role = Role::Series(3);
/// With more waves than this, the growth chart shows the rightmost root alone.
const FEW_WAVES: usize = 4;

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
    /// The most branches that a Campbell chart shows, for a small one. All of them, if absent.
    pub(crate) most_branches: Option<usize>,
}

impl Reporter<'_> {
    /// The chatter limit against speed, with the cut stiffness across it.
    pub(crate) fn lobes(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        let limit = |point: &Point| point.worst_limit.or(point.limit.stiffness());
        let series = |name: &str, sweep, stroke, role| {
            Series::new(name, stroke, role, against_speed(sweep, limit)).showing(Worst::Lowest)
        };
        let has_none = sweep.points.iter().any(|point| limit(point) == Some(0.0));
        let name = if has_none { "lowest nearby; 0 on the axis" } else { "lowest nearby" };
        let mut all = vec![series(name, sweep, Stroke::Solid, Role::Series(0))];
        all.extend(options.overlay.map(|(name, other)| series(name, other, OVERLAY, OVERLAY_ROLE)));
        let best = sweep.recommended.iter().zip('1'..='3').filter(|(best, _)| best.held.limit.is_finite());
        let markers: Vec<_> = best
            .map(|(best, rank)| {
                Marker::new(
                    (best.speed, best.held.limit),
                    rank,
                    if rank == '1' { "best speed" } else { "" },
                    Role::Good,
                )
            })
            .collect();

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
        let few_waves = |sweep| {
            let waves = Some(branches(sweep, |wave| wave.growth)).filter(|waves| waves.len() <= FEW_WAVES);
            waves.into_iter().flatten().map(|wave| wave.tagged("").showing(Worst::Highest))
        };
        plot.series.extend(few_waves(sweep));
        plot.series.push(rightmost("fastest root", sweep, Stroke::Solid, Role::Series(2)));
        if let Some((name, other)) = options.overlay {
            plot.series.extend(few_waves(other).map(|wave| Series::new(name, OVERLAY, OVERLAY_ROLE, wave.points)));
            plot.series.push(rightmost(name, other, OVERLAY, OVERLAY_ROLE));
        }
        let rates = || plot.series.iter().flat_map(|series| &series.points).map(|point| point.1);
        (plot.y.min, plot.y.max) = (Some(rates().fold(0.0, f64::min)), Some(rates().fold(0.0, f64::max)));
        plot.levels.push(Rule::new(0.0, "unstable above", Role::Dim));
        plot
    }

    /// Axes, the running and critical speeds, and the bars of verdicts.
    pub(super) fn frame(&self, title: &str, y: Axis, sweep: &Sweep, options: ChartOptions) -> Plot {
        let (from, to) = ends(sweep);
        let x = match (options.axis, sweep.points.last()) {
            (SpeedAxis::ToothFrequency, Some(last)) => Axis::new("Teeth", "Hz", last.speed / last.tooth_frequency),
            _ => Axis::of("", self.speed_unit()),
        };
        let mut plot = Plot::new(title, x.from(from).to(to), y);
        plot.uprights.push(Rule::new(self.saw.speed, "running", Role::Heading));
        plot.uprights.extend(sweep.critical.map(|critical| Rule::new(critical.speed, "critical", Role::Bad)));
        plot.bars.push(self.status_bar("in cut", sweep));
        plot.bars.extend(options.overlay.map(|(name, other)| self.status_bar(name, other)));
        plot
    }

    fn status_bar(&self, label: &str, sweep: &Sweep) -> StatusBar {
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
        let near_critical = sweep.critical.map(|critical| CRITICAL_SHARE * critical.speed).filter(|from| *from < last);
        stretches.extend(near_critical.map(|from| too_fast(from, last)));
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

pub(super) fn against_speed(sweep: &Sweep, value: impl Fn(&Point) -> Option<f64>) -> Vec<(f64, f64)> {
    sweep.points.iter().map(|point| (point.speed, value(point).unwrap_or(f64::NAN))).collect()
}

/// One series for each featured wave: that of the critical mode first, then from the lowest up.
pub(super) fn branches(sweep: &Sweep, value: impl Fn(&Wave) -> Option<f64>) -> Vec<Series> {
    let mut labels: Vec<WaveLabel> = Vec::new();
    for wave in sweep.points.iter().flat_map(|point| &point.waves).filter(|wave| wave.featured) {
        if !labels.contains(&wave.label) {
            labels.push(wave.label);
        }
    }
    let critical = sweep.critical.map(|critical| critical.mode);
    labels.sort_by_key(|label| label.mode() != critical);
    let branch = |label: WaveLabel| {
        let (name, stroke, role) = match label {
            WaveLabel::Blade(_, Travel::Forward) => ("forward", Stroke::Marked('f'), Role::Series(0)),
            WaveLabel::Blade(_, Travel::Backward) => ("backward", Stroke::Marked('b'), Role::Series(1)),
            WaveLabel::Blade(_, Travel::Standing) => ("", Stroke::Solid, Role::Series(2)),
            WaveLabel::Guide(_) => ("guide", Stroke::Marked('g'), Role::Series(5)),
        };
        let of_wave = |point: &Point| point.waves.iter().find(|wave| wave.label == label).and_then(&value);
        Series::new(name, stroke, role, against_speed(sweep, of_wave)).tagged(label.to_string())
    };
    labels.into_iter().map(branch).collect()
}
