//! One tooth against the chip's thickness: the size effect, beside the classical theory.

use super::{Chart, Reporter};
use crate::chart::{Axis, Marker, Plot, Role, Series, Stroke};
use crate::report::{Cell, Column, Table};
use crate::study::power::ChipPoint;
use crate::units::Quantity;

const POINTS: u32 = 60;
/// The chips that the logarithmic charts cover at least, m.
const CHIPS: (f64, f64) = (1e-5, 2e-3);

impl Reporter<'_> {
    pub(super) fn chip_plot(&self, chart: Chart) -> Plot {
        type Pair = fn(&ChipPoint) -> (Option<f64>, f64);
        let (quantity, classical, values): (_, _, Pair) = match chart {
            Chart::ShearAngle => (Quantity::Angle, "Merchant", |p| (p.shear_angle, p.merchant_angle)),
            Chart::Resistance => (Quantity::Stress, "constant", |p| (Some(p.resistance), p.classical_resistance)),
            _ => (Quantity::Force, "constant resistance", |p| (Some(p.force), p.classical_force)),
        };
        let now = self.power.chip.filter(|&chip| chip > 0.0);
        let x = Axis::of("Chip", Quantity::Length.unit(self.units));
        let share = |index: u32| f64::from(index) / f64::from(POINTS);
        // The force's intercept shows on a linear axis, and the other two effects on a logarithmic one.
        let (x, chips): (_, Vec<_>) = if chart == Chart::Force {
            let to = 2.0 * now.unwrap_or(CHIPS.1 / 4.0);
            (x.from(0.0).to(to), (0..=POINTS).map(|index| to * share(index).max(1e-6)).collect())
        } else {
            let (from, to) = now.map_or(CHIPS, |chip| (CHIPS.0.min(chip / 2.0), CHIPS.1.max(2.0 * chip)));
            (x.log().from(from).to(to), (0..=POINTS).map(|index| from * (to / from).powf(share(index))).collect())
        };
        let points: Vec<_> = chips.into_iter().map(|chip| (chip, values(&ChipPoint::new(self.power, chip)))).collect();
        let top = points.iter().filter_map(|(_, (value, _))| *value).fold(0.0, f64::max);
        let law = self.power.saw.material.law.name();
        let mut plot = Plot::new(chart.title(), x, Axis::of("", quantity.unit_for(top, self.units)).from(0.0));

        let own: Vec<_> = points.iter().filter_map(|&(chip, (value, _))| Some((chip, value?))).collect();
        if own.is_empty() {
            plot.title = format!("The {law} law has no shear angle");
        } else {
            plot.series.push(Series::new(format!("{law} law"), Stroke::Solid, Role::Series(0), own));
        }
        let reference = points.iter().map(|&(chip, (_, value))| (chip, value));
        plot.series.push(Series::new(classical, Stroke::Marked('o'), Role::Series(1), reference));
        let now = now.and_then(|chip| Some((chip, values(&ChipPoint::new(self.power, chip)).0?)));
        plot.markers.extend(now.map(|at| Marker::new(at, 'O', "now", Role::Cursor)));
        plot
    }

    /// The tooth at round chips, from 5 um to 5 mm or their like in inches.
    pub(super) fn chip_table(&self) -> Table {
        let column = |name: &str, quantity: Quantity| Column::of(name, quantity.unit(self.units));
        let mut table = Table::new([
            column("chip", Quantity::Length),
            column("tooth force", Quantity::Force),
            column("shear angle", Quantity::Angle),
            column("Merchant", Quantity::Angle),
            column("resistance", Quantity::Stress),
            column("constant", Quantity::Stress),
        ]);
        let unit = Quantity::Length.unit(self.units).factor;
        let round = (-4..1).flat_map(|decade| [1.0, 2.0, 5.0].map(|size| size * 10f64.powi(decade) * unit));
        for chip in round.filter(|chip| (4e-6..6e-3).contains(chip)) {
            let point = ChipPoint::new(self.power, chip);
            let angles = [point.shear_angle, Some(point.merchant_angle)].map(Cell::from);
            let resistances = [point.resistance, point.classical_resistance].map(Cell::from);
            table.push([chip, point.force].map(Cell::from).into_iter().chain(angles).chain(resistances));
        }
        table
    }
}
