//! Reads values off a plot, in words.

use super::{Axis, Plot, Series, Stroke};
use crate::units;

impl Plot {
    /// "Feed 70 m/min: cutting power 24.9 kW, without chips 22.1 kW".
    pub(crate) fn read_at(&self, x: f64) -> String {
        let read = |series: &Series| {
            let name = [&series.tag, &series.name, &self.y.label].into_iter().find(|name| !name.is_empty())?;
            Some(format!("{name} {}", self.y.show(series.value_at(x)?)))
        };
        let values: Vec<_> = self.series.iter().filter_map(read).collect();
        let values = if values.is_empty() { "no value".to_owned() } else { values.join(", ") };
        format!("{} {}: {values}", self.x.label, self.x.show(x))
    }
}

impl Axis {
    fn show(&self, value: f64) -> String {
        format!("{} {}", units::number(value / self.unit_size), self.unit).trim_end().to_owned()
    }
}

impl Series {
    fn value_at(&self, x: f64) -> Option<f64> {
        let exact = self.points.iter().find(|point| point.0 == x).map(|point| point.1);
        let between = || {
            let joined = !matches!(self.stroke, Stroke::Points(_));
            let pair = self.points.windows(2).find(|pair| joined && pair[0].0 < x && x < pair[1].0)?;
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
        };
        exact.or_else(between).filter(|value| value.is_finite())
    }
}
