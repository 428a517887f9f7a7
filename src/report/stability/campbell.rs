//! The Campbell chart: natural frequencies against speed, with what excites them.

use super::Reporter;
use super::charts::{ChartOptions, FEW_WAVES, OVERLAY_ROLE, Track, against_speed};
use crate::chart::{Axis, Marker, Plot, Role, Series, Stroke};
use crate::machine::Kind;
use crate::study::stability::{Branch, CRANK_HARMONICS, Point, Sweep, Travel, Verdict, Wave, WaveLabel};
use crate::units::Quantity;

const STILL: &str = "stands still first";
/// A root within this share of a wave's frequency is put down to that wave.
const SAME_WAVE: f64 = 0.15;
/// A wave that is known at a smaller share of the speeds would be a stub.
const WHOLE: f64 = 0.9;

impl Reporter<'_> {
    /// The waves that matter come first. The chart adds as many of the others, from the lowest up, as it has room for.
    pub(crate) fn campbell(&self, sweep: &Sweep, options: ChartOptions) -> Plot {
        let y = Axis::of("Frequency", Quantity::Frequency.unit(self.units));
        let mut plot = self.frame("Campbell", y, sweep, options);
        let mut tracks = Track::all(sweep);
        let lowest = |track: &Track| track.seen().map(|wave| wave.idle_frequency).fold(f64::INFINITY, f64::min);
        tracks.sort_by(|a, b| lowest(a).total_cmp(&lowest(b)));
        let notable = [
            (options.chosen, "chosen"),
            (self.at_fault(sweep), if self.is_sash() { "first to resonate" } else { "first to chatter" }),
            (self.first_still(sweep), STILL),
        ];
        let mut leading = None;
        for (branch, reason) in notable {
            let Some(place) = tracks.iter().position(|track| Some(track.branch) == branch) else { continue };
            let track = tracks.remove(place);
            // Beside a wave that chatters, the one that stops is plain from its course, and the legend is full.
            let name = if reason == STILL && leading.is_some() { "" } else { reason };
            plot.series.extend(self.branch(&track, name, leading.is_none()));
            leading.get_or_insert(track);
        }
        if let Some((name, other)) = options.overlay {
            let others = Track::all(other);
            let likest = leading.as_ref().or(tracks.first()).and_then(|own| likest(own, &others));
            let stroke = Stroke::Branch { mark: 'o', bold: false };
            let series = |track| Series::new(name, stroke, OVERLAY_ROLE, frequencies(track));
            if others.len() <= FEW_WAVES {
                let tag = |track: &Track| track.seen().next_back().map(|wave| format!("o {}", wave.label));
                plot.series.extend(others.iter().map(|track| series(track).tagged(tag(track).unwrap_or_default())));
            } else {
                plot.series.extend(likest.map(series));
            }
        }
        let marks = if self.saw.disc().is_some() { "nodal diameters" } else { "half-waves" };
        tracks.retain(|track| track.seen().count() as f64 >= WHOLE * track.waves.len() as f64);
        if self.saw.kind() == Kind::Band {
            tracks = without_twins(leading.iter().collect(), tracks);
        }
        plot.series.extend(tracks.iter().filter_map(|track| Some(self.branch(track, marks, false)?.where_room())));

        // Past its critical speed a band has given way, and its lines only tangle along the axis.
        if let Some(critical) = sweep.critical.filter(|_| self.saw.kind() == Kind::Band) {
            let points = plot.series.iter_mut().flat_map(|series| &mut series.points);
            points.filter(|point| point.0 > critical.speed).for_each(|point| point.1 = f64::NAN);
        }

        let teeth = against_speed(sweep, |point| Some(point.tooth_frequency));
        let teeth = Series::new("", Stroke::Marked('/'), Role::Series(4), teeth).tagged("teeth");
        if self.is_sash() {
            add_sash_excitations(&mut plot, sweep, teeth);
        } else {
            plot.series.push(teeth);
            let standstill = sweep.critical.map(|critical| (critical.speed, 0.0));
            plot.markers.extend(standstill.map(|at| Marker::new(at, 'C', "", Role::Bad)));
        }
        plot
    }

    /// What the chart shows for this saw, in one line for those who do not read one.
    pub(crate) fn campbell_in_words(&self, sweep: &Sweep) -> String {
        let point = match (self.at_fault(sweep).is_some(), self.rest.critical) {
            (true, _) if self.is_sash() => "The stroke shakes the bold one near this speed.".to_owned(),
            _ if self.is_sash() => "Teeth or crank shake one where they cross it.".to_owned(),
            (true, _) => "The bold one is the first to chatter.".to_owned(),
            (false, Some(_)) if self.rest.floats => "The saw is limp where one touches 0.".to_owned(),
            (false, Some(critical)) => {
                let share = self.percent(self.saw.speed / critical.speed);
                format!("Limp at {}; you run at {share}.", self.top_speed(critical.speed))
            }
            (false, None) => "None falls to 0, so it stays stiff.".to_owned(),
        };
        format!("Each line is a note of the blade. {point}")
    }

    /// Where two waves veer they trade shapes, so a branch may end under another name than it began with. Its mark
    /// is that of its name at the running speed.
    fn branch(&self, track: &Track, name: &str, bold: bool) -> Option<Series> {
        let (first, last) = (track.seen().next()?.label, track.seen().next_back()?.label);
        let named = track.waves.iter().filter_map(|(speed, wave)| Some((speed, (*wave)?.label)));
        let (count, role) = match nearest(named, |(speed, _)| *speed - self.saw.speed)?.1 {
            WaveLabel::Blade(mode, Travel::Forward) => (Some(mode.1), 0),
            WaveLabel::Blade(mode, Travel::Backward) => (Some(mode.1), 1),
            WaveLabel::Blade(mode, Travel::Standing) => {
                (Some(if self.saw.disc().is_some() { mode.1 } else { mode.0 }), 2)
            }
            WaveLabel::Guide(_) => (None, 5),
        };
        let mark = count.map_or('g', |count| char::from_digit(count as u32, 10).unwrap_or('*'));
        let tag = if first == last { last.to_string() } else { format!("{first}>{last}") };
        Some(Series::new(name, Stroke::Branch { mark, bold }, Role::Series(role), frequencies(track)).tagged(tag))
    }

    /// The wave that chatters or resonates at the saw's own speed, or at the nearest where one does.
    fn at_fault(&self, sweep: &Sweep) -> Option<Branch> {
        let frequency = |point: &Point| match point.verdict {
            Verdict::Chatter => point.rightmost.map(|root| root.frequency),
            _ => point.resonances.iter().find(|resonance| resonance.decisive).map(|resonance| resonance.frequency),
        };
        let faults = sweep.points.iter().filter_map(|point| Some((point, frequency(point)?)));
        let (point, frequency) = nearest(faults, |(point, _)| point.speed - self.saw.speed)?;
        let miss = |wave: &&Wave| wave.frequency / frequency - 1.0;
        nearest(point.waves.iter(), miss).filter(|wave| miss(wave).abs() < SAME_WAVE).map(|wave| wave.branch)
    }

    /// A guide lets no wave pass another, so with one it is the slowest that stops.
    fn first_still(&self, sweep: &Sweep) -> Option<Branch> {
        let critical = sweep.critical?;
        // Not the last point alone, where the wave may have stopped already.
        let waves = sweep.points.iter().filter(|point| point.speed < critical.speed).flat_map(|point| &point.waves);
        let is_critical =
            |label| matches!(label, WaveLabel::Blade(mode, way) if mode == critical.mode && way != Travel::Forward);
        let stopping = waves.filter(|wave| self.has_guides() || is_critical(wave.label));
        nearest(stopping, |wave| wave.idle_frequency).map(|wave| wave.branch)
    }
}

/// A wide band twists at nearly the frequency at which it bends. The two would be one smear, and leave no room for
/// the higher waves, so each that runs beside a line already shown is left out.
fn without_twins<'a>(shown: Vec<&Track<'a>>, tracks: Vec<Track<'a>>) -> Vec<Track<'a>> {
    let are_twins = |a: &Track, b: &Track| {
        a.seen()
            .next()
            .zip(b.seen().next())
            .is_some_and(|(a, b)| (a.idle_frequency / b.idle_frequency - 1.0).abs() < SAME_WAVE)
    };
    let mut kept = Vec::new();
    for track in tracks {
        if !shown.iter().copied().chain(&kept).any(|other| are_twins(&track, other)) {
            kept.push(track);
        }
    }
    kept
}

/// The wave of another saw that bears this one's name at the most speeds.
fn likest<'a>(own: &Track, others: &'a [Track<'a>]) -> Option<&'a Track<'a>> {
    others.iter().max_by_key(|other| own.seen().zip(other.seen()).filter(|(a, b)| a.label == b.label).count())
}

fn nearest<T>(items: impl Iterator<Item = T>, miss: impl Fn(&T) -> f64) -> Option<T> {
    items.min_by(|a, b| miss(a).abs().total_cmp(&miss(b).abs()))
}

fn frequencies(track: &Track) -> Vec<(f64, f64)> {
    track.points(|wave| Some(wave.idle_frequency))
}

/// The crank's harmonics lie far below the tooth frequency, so both fit only on a log scale.
fn add_sash_excitations(plot: &mut Plot, sweep: &Sweep, teeth: Series) {
    plot.title = "Blade modes".to_owned();
    let crank = against_speed(sweep, |point| Some(CRANK_HARMONICS as f64 * point.speed / 60.0));
    let ends = [&crank, &teeth.points].map(|points| points.last().map_or(0.0, |point| point.1));
    plot.series.push(Series { name: "teeth at mid-stroke".to_owned(), ..teeth }.where_room());
    let name = format!("crank's {CRANK_HARMONICS}th harmonic");
    plot.series.push(Series::new(name, Stroke::Marked('~'), Role::Dim, crank).tagged("crank").where_room());
    let modes = plot.series.iter().filter(|series| matches!(series.stroke, Stroke::Branch { .. }));
    let frequencies = modes.filter_map(|series| series.points.first()).map(|point| point.1).chain(ends);
    let (low, high) = frequencies.fold((f64::INFINITY, 0.0), |(low, high), value| (value.min(low), value.max(high)));
    plot.y = plot.y.clone().log().from(low / 2.0).to(high);
}

#[cfg(test)]
mod tests;
