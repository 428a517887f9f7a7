//! Evenly spaced round numbers, so that the cursor stops on values that one would set.

/// `points` values from `from` to `to`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Grid {
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) points: usize,
}

impl Grid {
    /// At least about `steps` steps within a range, round in a unit of this size and no finer than `finest`.
    pub(super) fn round((from, to): (f64, f64), steps: usize, unit: f64, finest: f64) -> Self {
        let wanted = (to - from) / steps as f64 / unit;
        let decade = 10f64.powf(wanted.log10().floor());
        // Halves are left out where they would split the finest step, as they would a count of teeth.
        let serves = |multiple: &f64| multiple * decade <= wanted && (*multiple != 2.5 || decade * unit > finest);
        let multiple = [5.0, 2.5, 2.0].into_iter().find(serves).unwrap_or(1.0);
        let step = (multiple * decade * unit).max(finest);
        let (first, last) = ((from / step - 1e-9).ceil(), (to / step + 1e-9).floor());
        if last > first {
            Self { from: (first * step).max(from), to: (last * step).min(to), points: (last - first) as usize + 1 }
        } else {
            Self { from, to, points: 2 }
        }
    }

    pub(super) fn value(self, place: usize) -> f64 {
        self.from + (self.to - self.from) * place as f64 / (self.points - 1) as f64
    }

    pub(super) fn values(self) -> Vec<f64> {
        (0..self.points).map(|place| self.value(place)).collect()
    }

    pub(super) fn holds(self, value: f64) -> bool {
        (self.from..=self.to).contains(&value)
    }

    pub(super) fn nearest(self, value: f64) -> usize {
        let place = (value - self.from) / (self.to - self.from) * (self.points - 1) as f64;
        (place.round().max(0.0) as usize).min(self.points - 1)
    }
}

/// A range scaled about `centre`, and slid to stay within `bounds`.
pub(super) fn zoomed((from, to): (f64, f64), centre: f64, scale: f64, bounds: (f64, f64)) -> (f64, f64) {
    let width = ((to - from) * scale).min(bounds.1 - bounds.0);
    let from = (centre - width / 2.0).min(bounds.1 - width).max(bounds.0);
    (from, from + width)
}

/// A place on a chart. It follows the value in use until it is moved.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    moved_to: Option<f64>,
    /// Steps taken while there was no chart to take them on.
    owed: isize,
}

impl Cursor {
    pub(super) fn step(&mut self, steps: isize) {
        self.owed = self.owed.saturating_add(steps);
    }

    pub(super) fn has_moved(self) -> bool {
        self.moved_to.is_some() || self.owed != 0
    }

    pub(super) fn settle(&mut self, grid: Grid, in_use: f64) {
        if self.owed != 0 {
            let from = self.place(grid, in_use).unwrap_or(grid.nearest(in_use));
            let place = from.saturating_add_signed(std::mem::take(&mut self.owed));
            self.moved_to = Some(grid.value(place.min(grid.points - 1)));
        }
    }

    /// Its place on the grid, or `None` while it stands on the value in use.
    pub(super) fn place(self, grid: Grid, in_use: f64) -> Option<usize> {
        self.moved_to.or((!grid.holds(in_use)).then_some(in_use)).map(|value| grid.nearest(value))
    }

    pub(super) fn value(self, grid: Grid, in_use: f64) -> f64 {
        self.place(grid, in_use).map_or(in_use, |place| grid.value(place))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_are_round_in_the_unit_shown() {
        assert_eq!(Grid::round((37.0, 5012.0), 70, 1.0, 0.0), Grid { from: 50.0, to: 5000.0, points: 100 });
        let feet_a_minute = 0.00508;
        let grid = Grid::round((10.0, 50.0), 70, feet_a_minute, 0.0);
        assert!((grid.value(1) / feet_a_minute - 2100.0).abs() < 1e-6);
        assert_eq!(Grid::round((30.0, 34.0), 40, 1.0, 1.0).values(), [30.0, 31.0, 32.0, 33.0, 34.0]);
        assert_eq!(Grid::round((30.0, 120.0), 36, 1.0, 1.0).value(1), 32.0);
    }

    #[test]
    fn a_zoom_stays_within_its_bounds() {
        let range = (100.0, 500.0);
        assert_eq!(zoomed(range, 300.0, 0.5, (0.0, 1000.0)), (200.0, 400.0));
        assert_eq!(zoomed(range, 100.0, 2.0, (0.0, 1000.0)), (0.0, 800.0));
        assert_eq!(zoomed(range, 900.0, 9.0, (0.0, 1000.0)), (0.0, 1000.0));
    }

    #[test]
    fn steps_taken_before_the_chart_is_there_still_count() {
        let (grid, mut cursor) = (Grid { from: 100.0, to: 500.0, points: 5 }, Cursor::default());
        assert_eq!((cursor.value(grid, 210.0), cursor.value(grid, 900.0)), (210.0, 500.0));
        cursor.step(1);
        cursor.step(1);
        cursor.settle(grid, 210.0);
        assert_eq!(cursor.value(grid, 210.0), 400.0);
    }
}
