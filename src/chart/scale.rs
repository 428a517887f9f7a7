//! An axis's range and its round ticks.

use super::{Axis, Plot};

/// No tick or coordinate is computed from values beyond this, so that differences stay finite.
const HUGE: f64 = 1e100;
const TINY: f64 = 1e-100;

/// An axis with both ends settled, in the unit that it shows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    low: f64,
    high: f64,
    logarithmic: bool,
    unit_size: f64,
}

/// A round value on an axis.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tick {
    /// From 0 at the axis's low end to 1 at its high end.
    pub(super) share: f64,
    pub(super) label: String,
}

impl Plot {
    fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let curves = self.series.iter().flat_map(|series| &series.points);
        let markers = self.markers.iter().map(|marker| &marker.at);
        curves.chain(markers).copied().filter(|(x, y)| x.is_finite() && y.is_finite())
    }

    /// The x and y scales. Only points within the x range decide the y range.
    pub(super) fn scales(&self) -> (Scale, Scale) {
        let x = Scale::new(&self.x, self.points().map(|point| point.0));
        let in_view = self.points().filter(|point| x.holds(point.0));
        (x, Scale::new(&self.y, in_view.map(|point| point.1)))
    }
}

impl Scale {
    fn new(axis: &Axis, values: impl Iterator<Item = f64>) -> Self {
        let logarithmic = axis.logarithmic;
        let unit_size = if axis.unit_size.is_normal() { axis.unit_size.abs() } else { 1.0 };
        let shown = |value: f64| {
            let usable = value.is_finite() && (value > 0.0 || !logarithmic);
            let least = if logarithmic { TINY } else { -HUGE };
            usable.then(|| (value / unit_size).clamp(least, HUGE))
        };
        let (least, most) =
            values.filter_map(shown).fold((HUGE, -HUGE), |(least, most), value| (value.min(least), value.max(most)));
        let (min, max) = (axis.min.and_then(shown), axis.max.and_then(shown));
        let (mut low, mut high) = (min.unwrap_or(least), max.unwrap_or(most));
        if high - low <= (1e-9 * low.abs().max(high.abs())).max(TINY) {
            let lone = (least <= most).then_some(least);
            let centre = min.or(max).or(lone).unwrap_or(if logarithmic { 1.0 } else { 0.0 });
            let reach = if centre.abs() > TINY { centre.abs() / 2.0 } else { 1.0 };
            (low, high) = if logarithmic { (centre / 10.0, centre * 10.0) } else { (centre - reach, centre + reach) };
            if min.is_some() && max.is_none() {
                low = centre;
            }
        }
        Self { low, high, logarithmic, unit_size }
    }

    /// Where a value of the data lies: 0 at the low end, 1 at the high end, and a bounded way
    /// beyond for those outside. On a log scale, what is not positive lies on the low end.
    pub(super) fn share(&self, value: f64) -> f64 {
        self.share_of_shown(value / self.unit_size).clamp(-1e6, 1e6)
    }

    fn share_of_shown(&self, shown: f64) -> f64 {
        if !self.logarithmic {
            (shown - self.low) / (self.high - self.low)
        } else if shown <= 0.0 {
            0.0
        } else {
            (shown.ln() - self.low.ln()) / (self.high.ln() - self.low.ln())
        }
    }

    pub(super) fn holds(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// The width of the range, in the unit shown.
    pub(super) fn extent(&self) -> f64 {
        self.high - self.low
    }

    /// Round ticks that part the range into no more than `most` intervals.
    pub(super) fn ticks(&self, most: usize) -> Vec<Tick> {
        let most = most.max(1) as f64;
        if self.logarithmic && self.high / self.low >= 4.0 {
            return self.decade_ticks(most);
        }
        let least_step = self.extent() / most;
        let step = round_steps(least_step, &[1.0, 2.0, 5.0]).find(|step| *step >= least_step * 0.999);
        self.ticks_every(step.unwrap_or(least_step))
    }

    fn ticks_every(&self, step: f64) -> Vec<Tick> {
        let first = (self.low / step - 1e-6).ceil();
        let last = (self.high / step + 1e-6).floor();
        let count = (last - first + 1.0).clamp(0.0, 1e3) as usize;
        (0..count).map(|index| self.tick((first + index as f64) * step, step)).collect()
    }

    fn decade_ticks(&self, most: f64) -> Vec<Tick> {
        let decades = self.high.log10() - self.low.log10();
        let leads: &[f64] = match most / decades {
            room if room >= 3.3 => &[1.0, 2.0, 5.0],
            room if room >= 2.0 => &[1.0, 3.0],
            _ => &[1.0],
        };
        let stride = (decades / most).ceil().max(1.0) as i32;
        (self.low.log10().floor() as i32..=self.high.log10().ceil() as i32)
            .filter(|exponent| exponent % stride == 0)
            .flat_map(|exponent| leads.iter().map(move |lead| lead * 10f64.powi(exponent)))
            .map(|value| self.tick(value, value))
            .filter(|tick| (-1e-9..=1.0 + 1e-9).contains(&tick.share))
            .collect()
    }

    fn tick(&self, shown: f64, step: f64) -> Tick {
        Tick { share: self.share_of_shown(shown), label: tick_label(shown, step) }
    }

    /// Widens the range as little as lets every tick fall on one of `gaps + 1` rows.
    pub(super) fn on_rows(self, gaps: usize) -> (Self, Vec<Tick>) {
        let gaps = gaps.max(1);
        if self.logarithmic {
            let widened = self.rounded_outwards();
            return (widened, widened.ticks(if gaps < 8 { gaps } else { gaps / 2 }));
        }
        let closest = if gaps < 4 { 1 } else { (gaps / 8).max(2) };
        let widest = (gaps / 2).clamp(closest, closest + 3);
        let fits = (closest..=widest).filter_map(|rows_a_tick| {
            let intervals = gaps as f64 / rows_a_tick as f64;
            round_steps(self.extent() / intervals, &[1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0]).find_map(|step| {
                let row = step / rows_a_tick as f64;
                let low = (self.low / row + 1e-9).floor() * row;
                let high = low + step * intervals;
                (high >= self.high - 1e-9 * step).then_some((Self { low, high, ..self }, step))
            })
        });
        match fits.min_by(|a, b| a.0.extent().total_cmp(&b.0.extent())) {
            Some((scale, step)) => (scale, scale.ticks_every(step)),
            None => (self, self.ticks(gaps)),
        }
    }

    /// The range widened to round ends.
    pub(super) fn rounded_outwards(self) -> Self {
        let (low, high) = if self.logarithmic {
            let near = |value| round_steps(value, &[1.0, 2.0, 5.0]);
            let low = near(self.low).take_while(|round| *round <= self.low * 1.000_001).last();
            (low, near(self.high).find(|round| *round >= self.high * 0.999_999))
        } else {
            let least = self.extent() / 10.0;
            let step = round_steps(least, &[1.0, 2.0, 5.0]).find(|step| *step >= least).unwrap_or(least);
            let (low, high) = ((self.low / step + 1e-9).floor(), (self.high / step - 1e-9).ceil());
            (Some(low * step), Some(high * step))
        };
        Self { low: low.unwrap_or(self.low), high: high.unwrap_or(self.high), ..self }
    }
}

/// Round numbers in rising order, through the decade that holds `near` and the next two.
pub(super) fn round_steps(near: f64, leads: &[f64]) -> impl Iterator<Item = f64> {
    let decade = near.log10().floor() as i32;
    (0..3).flat_map(move |up| leads.iter().map(move |lead| lead * 10f64.powi(decade.saturating_add(up))))
}

/// A multiple of `step`, without the digits that rounding leaves.
fn tick_label(value: f64, step: f64) -> String {
    if value.abs() < step * 1e-6 {
        return "0".to_owned();
    }
    let digits = ((value.abs() / step).log10().ceil() + 2.0).clamp(2.0, 14.0) as usize;
    let tidy: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
    if (1e-4..1e6).contains(&tidy.abs()) { format!("{tidy}") } else { format!("{tidy:e}") }
}
