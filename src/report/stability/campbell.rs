//! The Campbell chart: natural frequencies against speed, with what excites them.

use super::Reporter;
use super::charts::{ChartOptions, OVERLAY, OVERLAY_ROLE, against_speed, branches};
use crate::chart::{Axis, Marker, Plot, Role, Series, Stroke};
use crate::study::stability::{CRANK_HARMONICS, Point, Sweep, Verdict};
use crate::units::{Quantity, number};

const TEETH_ROLE: Role = Role::Series(4);

impl Reporter<'_> {
    pub(crate) fn campbell(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        let y = Axis::of("Frequency", Quantity::Frequency.unit(self.units));
        let mut plot = self.frame("Campbell", y, sweep, options);
        let shown = |sweep| {
            let mut waves = branches(sweep, |wave| Some(wave.frequency));
            waves.truncate(options.most_branches.unwrap_or(usize::MAX));
            waves
        };
        plot.series = shown(sweep);
        let overlaid = options.overlay.into_iter().flat_map(|(name, other)| {
            shown(other).into_iter().map(move |wave| Series::new(name, OVERLAY, OVERLAY_ROLE, wave.points))
        });
        let overlaid: Vec<_> = overlaid.collect();
        let frequencies = plot.series.iter().chain(&overlaid).flat_map(|wave| &wave.points);
        let highest = frequencies.map(|point| point.1).fold(0.0, f64::max);
        if self.is_sash() {
            add_sash_excitations(
                &mut plot,
                sweep,
                highest,
                options.most_branches.is_some_and(|most| most < CRANK_HARMONICS),
            );
        } else {
            plot.y = plot.y.from(0.0).to(highest);
            let teeth = match sweep.points.first().zip(sweep.points.last()) {
                Some((first, last)) if first.tooth_frequency > highest => {
                    format!("teeth, above: {} to {}", number(first.tooth_frequency), self.hertz(last.tooth_frequency))
                }
                _ => "teeth".to_owned(),
            };
            plot.series.push(tooth_line(&teeth, sweep));
            plot.series.extend(chatter_frequencies(sweep, highest));
            let standstill = sweep.critical.map(|critical| (critical.speed, 0.0));
            plot.markers.extend(standstill.map(|at| Marker::new(at, 'C', "", Role::Bad)));
        }
        plot.series.extend(overlaid);
        plot
    }
}

fn tooth_line(name: &str, sweep: &Sweep) -> Series {
    Series::new(name, Stroke::Marked('/'), TEETH_ROLE, against_speed(sweep, |point| Some(point.tooth_frequency)))
}

/// Where the fastest root lies at the speeds that chatter, which points to the wave at fault.
fn chatter_frequencies(sweep: &Sweep, highest: f64) -> Option<Series> {
    let chattering = |point: &Point| point.rightmost.filter(|_| point.verdict == Verdict::Chatter);
    let points = against_speed(sweep, |point| chattering(point).map(|root| root.frequency));
    let in_view = points.iter().any(|point| point.1 <= highest);
    in_view.then(|| Series::new("chatter Hz", Stroke::Points('x'), Role::Bad, points))
}

/// The crank's harmonics lie far below the tooth frequency, so both fit only on a log scale.
fn add_sash_excitations(plot: &mut Plot, sweep: &Sweep, highest_mode: f64, is_small: bool) {
    let Some(last) = sweep.points.last() else { return };
    plot.title = "Blade modes".to_owned();
    plot.series.push(tooth_line("teeth sweep 0 to here", sweep));
    for harmonic in (1..=CRANK_HARMONICS).rev().step_by(if is_small { CRANK_HARMONICS - 1 } else { 1 }) {
        let points = against_speed(sweep, |point| Some(harmonic as f64 * point.speed / 60.0));
        plot.series.push(Series::new("crank", Stroke::Marked('~'), Role::Dim, points).tagged(format!("{harmonic}x")));
    }
    let lowest_mode = last.waves.first().map_or(f64::INFINITY, |wave| wave.frequency);
    let lowest = (last.speed / 60.0).min(lowest_mode / 2.0);
    plot.y = plot.y.clone().log().from(lowest).to(highest_mode.max(last.tooth_frequency));
}
