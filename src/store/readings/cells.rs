//! The rows of a sheet as numbers, and the motor's readings among them.

use super::cell::{self, DecimalMark};
use super::error::Fault;
use super::field::Field;
use super::header::Column;
use super::rows::Row;
use super::sheet::Sheet;
use crate::machine::Amount;
use crate::study::fit::{MotorReading, MotorReadings};
use crate::units::Quantity;

/// Without feed, a motor that draws under this share of its lightest cut is not running.
const STANDBY: f64 = 0.05;
/// A sum that was rounded for display is still this near the true one.
const SUM_ROUNDING: f64 = 2e-3;
/// No stopwatch gives so many cuts that each take longer than the last.
const RUNNING_CLOCK: usize = 20;

/// A sheet whose numbers can be read.
pub(super) struct Cells<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) mark: DecimalMark,
    /// Of its rows.
    pub(super) count: usize,
}

impl Cells<'_> {
    /// Absent where the field has no column. The phases' powers add up, and their currents give their mean.
    pub(super) fn number(&self, row: &Row, field: Field) -> Result<Option<f64>, Fault> {
        let (mut sum, mut count) = (0.0, 0.0);
        for column in self.sheet.header.columns.iter().filter(|column| column.field == field) {
            sum += cell::number(row, column, self.mark)?;
            count += 1.0;
        }
        Ok((count > 0.0).then(|| if field == Field::Power { sum } else { sum / count }))
    }

    /// A field's column, unless this row leaves it empty.
    pub(super) fn filled(&self, row: &Row, field: Field) -> Option<&Column> {
        self.sheet.header.column(field).filter(|column| !matches!(row.cell(column.index), "" | "-" | "?"))
    }

    /// A trial's feed, and every other number of the saw that its row gives.
    pub(super) fn settings(&self, row: &Row) -> Result<Vec<Amount>, Fault> {
        let fields = self.sheet.header.columns.iter().map(|column| column.field);
        let given = fields.filter(|field| matches!(field, Field::Feed | Field::Setting(_))).filter_map(|field| {
            let column = self.filled(row, field)?;
            let (key, (quantity, _)) = field.key().zip(column.unit)?;
            Some(cell::number(row, column, self.mark).map(|value| Amount { key, quantity, value }))
        });
        given.collect()
    }

    pub(super) fn speed_quantity(&self) -> Option<Quantity> {
        Some(self.sheet.header.column(Field::Speed)?.unit?.0)
    }

    pub(super) fn positive(&self, row: &Row, field: Field) -> Result<f64, Fault> {
        let value = self.number(row, field)?.unwrap_or_default();
        if value > 0.0 { Ok(value) } else { Err(self.refusal(row, field, "it must be more than 0")) }
    }

    fn refusal(&self, row: &Row, field: Field, rule: &str) -> Fault {
        self.sheet.header.column(field).map_or(Fault::NoReadings, |column| cell::refusal(row, column, rule))
    }

    pub(super) fn collect<T>(&self, mut read: impl FnMut(&Row) -> Result<Option<T>, Fault>) -> Result<Vec<T>, Fault> {
        let mut readings = Vec::with_capacity(self.count);
        self.sheet.each_row(|row| read(row).map(|reading| readings.extend(reading)))?;
        match (readings.len(), self.count) {
            (0, 0) => Err(Fault::NoReadings),
            (0, _) => Err(Fault::NoCuts),
            _ => Ok(readings),
        }
    }

    /// A logger runs on while the saw is stopped, or the carriage returns or runs empty. Those rows go into `skipped`.
    pub(super) fn motor_readings(&self, draw: Field, skipped: &mut Vec<usize>) -> Result<MotorReadings, Fault> {
        let fields = [Field::Feed, draw, Field::Depth, Field::Speed];
        let (mut rising, mut last) = (0, 0.0);
        let mut rows = self.collect(|row| {
            let mut values = [None; 4];
            for (value, field) in values.iter_mut().zip(fields) {
                *value = self.number(row, field)?;
            }
            if self.sheet.header.column(Field::Length).is_some() {
                let time = self.positive(row, Field::Time)?;
                (values[0], rising, last) =
                    (Some(self.positive(row, Field::Length)? / time), rising + usize::from(time > last), time);
            }
            let [feed, draw, depth, speed] = values;
            let (feed, draw) = (feed.unwrap_or_default(), draw.unwrap_or_default());
            if let Some(place) = values.iter().position(|value| feed > 0.0 && value.is_some_and(f64::is_sign_negative))
            {
                return Err(self.refusal(row, fields[place], "it cannot be negative in a cut"));
            }
            let is_running = draw > 0.0 && speed.is_none_or(|speed| speed > 0.0);
            let is_used = is_running && (feed == 0.0 || feed > 0.0 && depth != Some(0.0));
            skipped.extend((!is_used).then_some(row.number));
            let depth = depth.filter(|&depth| depth > 0.0);
            Ok(is_used.then_some(MotorReading { row: row.number, feed, depth, speed, draw }))
        })?;
        if rising >= RUNNING_CLOCK.max(self.count - 1) {
            return Err(Fault::RunningClock);
        }
        check_sums(rows.iter().map(|reading| (reading.row, [reading.feed, reading.draw])))?;
        let lightest = rows.iter().filter(|reading| reading.feed > 0.0).map(|reading| reading.draw).reduce(f64::min);
        let is_stopped =
            |reading: &mut MotorReading| lightest.is_some_and(|lightest| reading.draw < STANDBY * lightest);
        skipped.extend(rows.extract_if(.., is_stopped).map(|reading| reading.row));
        skipped.sort_unstable();
        Ok(MotorReadings { rows, meter: draw.meter(), speed_quantity: self.speed_quantity() })
    }
}

/// A row of sums without a label may lie near enough to the law to pass for a reading.
pub(super) fn check_sums(rows: impl Iterator<Item = (usize, [f64; 2])>) -> Result<(), Fault> {
    let (mut sums, mut cuts) = ([0.0; 2], 0);
    for (row, values) in rows {
        if cuts >= 3 && (0..2).all(|index| (values[index] - sums[index]).abs() < SUM_ROUNDING * sums[index]) {
            return Err(Fault::Sums { row });
        }
        sums = [0, 1].map(|index| sums[index] + values[index]);
        cuts += usize::from(values[0] > 0.0);
    }
    Ok(())
}
