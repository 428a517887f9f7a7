//! Readings from CSV files, as spreadsheets and meters write them.

mod boards;
mod cell;
mod error;
mod field;
mod header;
mod heading;
mod question;
mod rows;
mod sheet;
mod what_ifs;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use cell::DecimalMark;
pub(crate) use error::ReadingsError;
use error::{Fault, MOST_MEGABYTES};
use field::{Field, Test};
use header::Column;
pub(crate) use question::{Choice, Question};
use rows::Row;
use sheet::Sheet;
pub(crate) use what_ifs::read_what_ifs;

use crate::machine::Amount;
use crate::study::fit::{
    ForceReading, Ignored, Measured, MotorReading, MotorReadings, Readings, TapReading, Trial, Trials,
};
use crate::units::{Quantity, text};

/// Without feed, a motor that draws under this share of its lightest cut is not running.
const STANDBY: f64 = 0.05;
/// A sum that was rounded for display is still this near the true one.
const SUM_ROUNDING: f64 = 2e-3;

/// Reads motor readings, tooth forces, a tap test or trial cuts: the headings say which, helped by any choices.
pub(crate) fn read_with(path: &Path, choices: &[Choice]) -> Result<Readings, ReadingsError> {
    load(path)
        .and_then(|text| parse(&text, choices))
        .map_err(|fault| ReadingsError { file: text::clean(&path.display().to_string()), fault })
}

/// Whether this is a list of frequencies, and not the name of a file.
pub(crate) fn are_peaks(typed: &str) -> bool {
    let rest = typed.to_lowercase().replace("hz", "");
    rest.contains(|c: char| c.is_ascii_digit()) && rest.chars().all(|c| c.is_ascii_digit() || " .,;:=".contains(c))
}

/// A tap test as it is typed, in Hz: `204 343.5 567`, with `0:2=204` for a peak whose mode is known.
pub(crate) fn typed_peaks(typed: &str) -> Result<Readings, ReadingsError> {
    let plain = typed.to_lowercase().replace("hz", " ").replace(", ", " ").replace(';', " ");
    // Without spaces, several commas can only part the peaks.
    let is_listed = plain.split_whitespace().count() == 1 && (plain.matches(',').count() > 1 || plain.contains('.'));
    let plain = if is_listed { plain.replace(',', " ") } else { plain };
    let row = |peak: &str| if peak.contains('=') { peak.replacen('=', ";", 1) + "\n" } else { format!(";{peak}\n") };
    let text = "mode;frequency (Hz)\n".to_owned() + &plain.split_whitespace().map(row).collect::<String>();
    parse(&text, &[]).map_err(|fault| {
        let fault = if let Fault::Cell { problem, .. } = fault { Fault::Typed(problem) } else { fault };
        ReadingsError { file: "the peaks".to_owned(), fault }
    })
}

fn load(path: &Path) -> Result<String, Fault> {
    let limit = MOST_MEGABYTES * 1_000_000;
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(Fault::NotAFile);
    }
    if metadata.len() > limit {
        return Err(Fault::TooLarge);
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    // The signatures of .xlsx and .ods, then of .xls.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::Workbook);
    }
    let (text, _) = super::encoding::decode(&bytes);
    drop(bytes);
    Ok(super::encoding::with_line_feeds(text))
}

fn parse(text: &str, choices: &[Choice]) -> Result<Readings, Fault> {
    // MS-DOS programs end a file with Ctrl+Z. A logger that loses its power leaves zeros, maybe in mid-number.
    let whole = text.trim_end_matches(['\u{1a}', '\n']);
    let written = whole.trim_end_matches('\0');
    let is_cut_off = whole.len() > written.len() + 1 && !written.ends_with(['\n', '\u{1a}']);
    let text = written.rsplit_once('\n').filter(|_| is_cut_off).map_or(written, |(kept, _)| kept);
    let sheet = Sheet::open(text.trim_end_matches('\u{1a}'), choices)
        .map_err(|fault| if text.contains('\0') { Fault::ZeroBytes } else { fault })?;
    let header = &sheet.header;
    let (count, spill) = sheet.survey()?;
    header.require_nothing_dropped()?;
    let cells = Cells { sheet: &sheet, mark: DecimalMark::detect(&sheet)?, count };
    let mut skipped = Vec::new();
    let measured = match header.test {
        Test::Motor { draw } => Measured::Motor(cells.motor_readings(draw, &mut skipped)?),
        Test::Boards => Measured::Boards(cells.boards()?),
        Test::Force => {
            let forces = cells.collect(|row| {
                let (chip, force) = (cells.positive(row, Field::Chip)?, cells.positive(row, Field::Force)?);
                Ok(Some(ForceReading { row: row.number, chip, force }))
            })?;
            check_sums(forces.iter().map(|reading| (reading.row, [reading.chip, reading.force])))?;
            Measured::Force(forces)
        }
        Test::Tap => Measured::Tap(cells.collect(|row| {
            let mode = cells.filled(row, Field::Mode).map(|column| cell::mode(row, column)).transpose()?;
            Ok(Some(TapReading { row: row.number, mode, frequency: cells.positive(row, Field::Frequency)? }))
        })?),
        Test::Trials => {
            let rows = cells.collect(|row| {
                let known = |field| cells.filled(row, field).map(|_| cells.positive(row, field)).transpose();
                let trial = Trial::at(cells.positive(row, Field::Speed)?, cell::chattered(row, &header.columns[1])?);
                Ok(Some(Trial {
                    row: row.number,
                    depth: known(Field::Depth)?,
                    frequency: known(Field::Frequency)?,
                    settings: cells.settings(row)?,
                    ..trial
                }))
            })?;
            Measured::Trials(Trials { rows, speed_quantity: cells.speed_quantity() })
        }
    };
    let left_over = header.left_over().map(|index| &header.headings[index]).filter(|heading| !heading.text.is_empty());
    let ignored =
        left_over.map(|heading| Ignored { heading: text::excerpt(&heading.text), key: heading.key() }).collect();
    let cut_off = is_cut_off.then(|| written.lines().count());
    Ok(Readings { measured, ignored, skipped, cut_off, spill })
}

/// A sheet whose numbers can be read.
struct Cells<'a> {
    sheet: &'a Sheet<'a>,
    mark: DecimalMark,
    /// Of its rows.
    count: usize,
}

impl Cells<'_> {
    /// Absent where the field has no column. The phases' powers add up, and their currents give their mean.
    fn number(&self, row: &Row, field: Field) -> Result<Option<f64>, Fault> {
        let (mut sum, mut count) = (0.0, 0.0);
        for column in self.sheet.header.columns.iter().filter(|column| column.field == field) {
            sum += cell::number(row, column, self.mark)?;
            count += 1.0;
        }
        Ok((count > 0.0).then(|| if field == Field::Power { sum } else { sum / count }))
    }

    /// A field's column, unless this row leaves it empty.
    fn filled(&self, row: &Row, field: Field) -> Option<&Column> {
        self.sheet.header.column(field).filter(|column| !matches!(row.cell(column.index), "" | "-" | "?"))
    }

    /// A trial's feed, and every other number of the saw that its row gives.
    fn settings(&self, row: &Row) -> Result<Vec<Amount>, Fault> {
        let fields = self.sheet.header.columns.iter().map(|column| column.field);
        let given = fields.filter(|field| matches!(field, Field::Feed | Field::Setting(_))).filter_map(|field| {
            let column = self.filled(row, field)?;
            let (key, (quantity, _)) = field.key().zip(column.unit)?;
            Some(cell::number(row, column, self.mark).map(|value| Amount { key, quantity, value }))
        });
        given.collect()
    }

    fn speed_quantity(&self) -> Option<Quantity> {
        Some(self.sheet.header.column(Field::Speed)?.unit?.0)
    }

    fn positive(&self, row: &Row, field: Field) -> Result<f64, Fault> {
        let value = self.number(row, field)?.unwrap_or_default();
        if value > 0.0 { Ok(value) } else { Err(self.refusal(row, field, "it must be more than 0")) }
    }

    fn refusal(&self, row: &Row, field: Field, rule: &str) -> Fault {
        self.sheet.header.column(field).map_or(Fault::NoReadings, |column| cell::refusal(row, column, rule))
    }

    fn collect<T>(&self, mut read: impl FnMut(&Row) -> Result<Option<T>, Fault>) -> Result<Vec<T>, Fault> {
        let mut readings = Vec::with_capacity(self.count);
        self.sheet.each_row(|row| read(row).map(|reading| readings.extend(reading)))?;
        match (readings.len(), self.count) {
            (0, 0) => Err(Fault::NoReadings),
            (0, _) => Err(Fault::NoCuts),
            _ => Ok(readings),
        }
    }

    /// A logger runs on while the saw is stopped, or the carriage returns or runs empty. Those rows go into `skipped`.
    fn motor_readings(&self, draw: Field, skipped: &mut Vec<usize>) -> Result<MotorReadings, Fault> {
        let fields = [Field::Feed, draw, Field::Depth, Field::Speed];
        let mut rows = self.collect(|row| {
            let mut values = [None; 4];
            for (value, field) in values.iter_mut().zip(fields) {
                *value = self.number(row, field)?;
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
        check_sums(rows.iter().map(|reading| (reading.row, [reading.feed, reading.draw])))?;
        let lightest = rows.iter().filter(|reading| reading.feed > 0.0).map(|reading| reading.draw).reduce(f64::min);
        let is_stopped =
            |reading: &mut MotorReading| lightest.is_some_and(|lightest| reading.draw < STANDBY * lightest);
        skipped.extend(rows.extract_if(.., is_stopped).map(|reading| reading.row));
        skipped.sort_unstable();
        Ok(MotorReadings { rows, in_amperes: draw == Field::Current, speed_quantity: self.speed_quantity() })
    }
}

/// A row of sums without a label may lie near enough to the law to pass for a reading.
fn check_sums(rows: impl Iterator<Item = (usize, [f64; 2])>) -> Result<(), Fault> {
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

#[cfg(test)]
mod tests;
