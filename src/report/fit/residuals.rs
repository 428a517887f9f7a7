//! The readings beside a material's fit, as a chart and as a table.

use super::Calibration;
use crate::chart::{Axis, Plot, Role, Series, Stroke};
use crate::report::{Block, Cell, Column, Table};
use crate::study::fit::{MaterialFit, Residual};
use crate::units::Quantity;

const MOST_ROWS: usize = 20;
const MOST_POINTS: usize = 500;
/// With more settings of depth and speed than this, their lines would tangle.
const MOST_LINES: usize = 4;

fn miss(residual: &Residual) -> f64 {
    residual.measured - residual.fitted
}

impl Calibration {
    pub(super) fn residual_plot(&self, fit: &MaterialFit) -> Plot {
        let mut shown: Vec<_> = fit.residuals.iter().step_by(fit.residuals.len().div_ceil(MOST_POINTS)).collect();
        shown.sort_by(|a, b| a.depth.total_cmp(&b.depth).then(a.speed.total_cmp(&b.speed)).then(a.at.total_cmp(&b.at)));
        let settings: Vec<_> = shown.chunk_by(|a, b| (a.depth, a.speed) == (b.depth, b.speed)).collect();
        let axis = |label, quantity: Quantity, value: fn(&Residual) -> f64| {
            let top = shown.iter().map(|residual| value(residual)).fold(0.0, f64::max);
            Axis::of(label, quantity.unit_for(top, self.units)).from(0.0)
        };
        let y = axis("", fit.quantity(), |residual| residual.measured);
        let against_fit = settings.len() > MOST_LINES || settings.iter().any(|setting| setting.len() == 1);
        let at = if against_fit { |residual: &Residual| residual.fitted } else { |residual: &Residual| residual.at };
        let mut plot = match fit.idle {
            Some(_) if against_fit => Plot::new("Motor power", axis("Fit", Quantity::Power, at), y),
            Some(_) => Plot::new("Motor power", axis("Feed", Quantity::Feed, at), y),
            None => Plot::new("Force per width", axis("Chip", Quantity::Length, at), y),
        };
        let readings = shown.iter().map(|residual| (at(residual), residual.measured));
        plot.series.push(Series::new("readings", Stroke::Points('x'), Role::Series(1), readings));
        for line in if against_fit { vec![&shown[..]] } else { settings } {
            let mut points: Vec<_> = line.iter().map(|residual| (at(residual), residual.fitted)).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            plot.series.push(Series::new("fit", Stroke::Solid, Role::Series(0), points));
        }
        plot
    }

    /// All readings, or the worst of many.
    pub(super) fn residual_blocks(&self, fit: &MaterialFit) -> [Block; 2] {
        let mut shown: Vec<_> = fit.residuals.iter().collect();
        let mut heading = "Residuals".to_owned();
        if shown.len() > MOST_ROWS {
            shown.select_nth_unstable_by(MOST_ROWS, |a, b| miss(b).abs().total_cmp(&miss(a).abs()));
            shown.truncate(MOST_ROWS);
            shown.sort_by_key(|residual| residual.row);
            heading = format!("The {MOST_ROWS} largest residuals");
        }
        let mut table = self.residual_headings(fit);
        shown.into_iter().for_each(|residual| table.push(figures(fit, residual).map(Cell::from)));
        // Past the fourth figure of the largest reading, a residual would only fill the screen with digits.
        let unit = fit.quantity().unit(self.units).factor;
        let largest = fit.residuals.iter().map(|residual| residual.measured).fold(0.0, f64::max);
        let grain = unit * 10f64.powf((largest / unit).log10().floor() - 3.0);
        for cell in table.rows.iter_mut().filter_map(|row| row.cells.last_mut()) {
            if let Cell::Number(miss) = cell {
                *miss = (*miss / grain).round() * grain + 0.0;
            }
        }
        [Block::Heading(heading), table.into()]
    }

    pub(super) fn all_residuals(&self, fit: &MaterialFit) -> Table {
        let table = self.residual_headings(fit);
        let mut packed = Vec::with_capacity(table.columns.len() * fit.residuals.len());
        packed.extend(fit.residuals.iter().flat_map(|residual| figures(fit, residual)));
        Table { packed: packed.into(), ..table }
    }

    /// They are those of a file of readings, so the CSV can be fitted again.
    fn residual_headings(&self, fit: &MaterialFit) -> Table {
        let column = |name: &str, quantity: Quantity| Column::of(name, quantity.unit(self.units));
        let is_motor = fit.idle.is_some();
        let mut table = Table::new([Column::plain("row")]);
        if is_motor {
            let speed = column("speed", self.saw.kind().speed_quantity());
            table.columns.extend([column("feed", Quantity::Feed), column("depth", Quantity::Length), speed]);
        } else {
            table.columns.push(column("chip", Quantity::Length));
        }
        let names = [if is_motor { "power" } else { "force" }, "fit", "residual"];
        table.columns.extend(names.map(|name| column(name, fit.quantity())));
        table
    }
}

fn figures(fit: &MaterialFit, residual: &Residual) -> impl Iterator<Item = f64> + use<> {
    let setting = [residual.row as f64, residual.at, residual.depth, residual.speed];
    setting.into_iter().take(if fit.idle.is_some() { 4 } else { 2 }).chain([
        residual.measured,
        residual.fitted,
        miss(residual),
    ])
}
