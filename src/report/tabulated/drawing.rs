//! A table as a picture: a map over two numeric keys, or curves against one.

use super::{Entry, Tabulated, capitalised};
use crate::chart::{Axis, Edge, Map, Plot, Role, Series, Spot, Stroke, Worst};
use crate::study::table::Side;
use crate::units::significant;

/// More curves than this have no strokes to tell them apart.
const STROKES: [Stroke; 6] = [
    Stroke::Solid,
    Stroke::Marked('o'),
    Stroke::Marked('x'),
    Stroke::Marked('+'),
    Stroke::Marked('*'),
    Stroke::Marked('#'),
];

impl Tabulated<'_> {
    fn axis(&self, figure: usize) -> Axis {
        let column = self.column(figure, capitalised(&self.figures[figure].label(self.saw)));
        Axis::new(column.name, column.unit, column.unit_size)
    }

    fn edge(&self, side: &Side) -> Option<Edge> {
        let key = side.keys.first().filter(|key| key.quantity(self.saw.kind()).is_some())?;
        (side.headings.len() == 1 && side.cases.len() > 1).then_some(())?;
        Some(match side.numbers() {
            Some((numbers, unit)) => Edge {
                caption: self.key_axis(side, unit).caption(),
                labels: numbers.into_iter().map(|number| significant(number, 4)).collect(),
            },
            None => {
                Edge { caption: key.label(), labels: side.cases.iter().map(|case| case.labels[0].clone()).collect() }
            }
        })
    }

    /// In the unit that was typed, or else in the one that a bare number has.
    fn key_axis(&self, side: &Side, unit: &str) -> Axis {
        let key = side.keys[0];
        let bare = key.quantity(self.saw.kind()).and_then(|quantity| quantity.unit_of("1"));
        Axis::new(key.label(), if unit.is_empty() { bare.map_or("", |bare| bare.symbol) } else { unit }, 1.0)
    }

    pub(super) fn map(&self, figure: usize) -> Option<Map> {
        let (down, across) = (self.edge(self.down)?, self.edge(self.across)?);
        let mut values = self.entries.iter().flatten().map(|entry| &entry.values[figure]);
        values.any(|value| value.is_number()).then_some(())?;
        let spot = |entry: &Result<Entry, String>| {
            let Ok(entry) = entry else { return Spot::Marked { mark: '/', name: "refused", gravity: 0 } };
            match (entry.remark.filter(|remark| remark.gravity > 0), entry.values[figure].as_f64()) {
                (Some(remark), _) => Spot::Marked { mark: remark.mark, name: remark.name, gravity: remark.gravity },
                (None, Some(value)) => Spot::Value(value),
                (None, None) => Spot::Marked { mark: '-', name: "none", gravity: 0 },
            }
        };
        let worst = if self.figures[figure].is_limit() { Worst::Lowest } else { Worst::Highest };
        let figure = self.axis(figure);
        Some(Map {
            title: figure.label.clone(),
            figure,
            down,
            across,
            spots: self.entries.iter().map(spot).collect(),
            worst,
        })
    }

    /// The first figure against the numeric key, with a curve for each value of the other.
    pub(super) fn curves(&self) -> Option<Plot> {
        let width = self.across.cases.len();
        let (along, others, strides) = match self.down.numbers().filter(|(numbers, _)| numbers.len() > 1) {
            Some(_) => (self.down, self.across, (width, 1)),
            None => (self.across, self.down, (1, width)),
        };
        let (numbers, unit) = along.numbers().filter(|_| others.cases.len() <= STROKES.len())?;
        let y = self.axis(0);
        let mut plot = Plot::new(y.label.clone(), self.key_axis(along, unit), y);
        for (index, (case, stroke)) in others.cases.iter().zip(STROKES).enumerate() {
            let value =
                |step: usize| self.entries[step * strides.0 + index * strides.1].as_ref().ok()?.values[0].as_f64();
            let mut points =
                Vec::from_iter(numbers.iter().enumerate().map(|(step, &x)| (x, value(step).unwrap_or(f64::NAN))));
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            plot.series.push(Series::new(case.labels.join(" "), stroke, Role::Series(index as u8), points));
        }
        plot.series.iter().flat_map(|series| &series.points).any(|point| point.1.is_finite()).then_some(plot)
    }
}
