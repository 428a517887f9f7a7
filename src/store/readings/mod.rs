//! Readings from CSV files, as spreadsheets and meters write them.

mod cell;
mod error;
mod heading;
mod sheet;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use cell::DecimalMark;
use error::Fault;
pub(crate) use error::ReadingsError;
use heading::{Field, Test};
use sheet::{Row, Sheet};

use crate::study::fit::{ForceReading, Measured, MotorReading, MotorReadings, Readings, TapReading};
use crate::units::text;

const MOST_MEGABYTES: u64 = 50;
const MOST_READINGS: usize = 1_000_000;

/// Reads motor readings, tooth forces or a tap test: the headings say which.
pub(crate) fn read(path: &Path) -> Result<Readings, ReadingsError> {
    load(path)
        .and_then(|text| parse(&text))
        .map_err(|fault| ReadingsError { file: text::clean(&path.display().to_string()), fault })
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
    let mut bytes = Vec::new();
    File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    // The signatures of .xlsx and .ods, then of .xls.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::Workbook);
    }
    let text = super::decode(&bytes);
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn parse(text: &str) -> Result<Readings, Fault> {
    // MS-DOS programs end a file with Ctrl+Z.
    let sheet = Sheet::open(text.trim_end_matches(['\u{1a}', '\0']))?;
    let mark = DecimalMark::detect(&sheet)?;
    let header = &sheet.header;
    let optional = |row: &Row, field| {
        let column = header.column(field);
        column.map(|column| cell::number(row, column, mark)).transpose()
    };
    let number = |row: &Row, field| Ok::<_, Fault>(optional(row, field)?.unwrap_or_default());
    let measured = match header.test {
        Test::Motor { draw } => Measured::Motor(MotorReadings {
            rows: collect(&sheet, |row| {
                Ok(MotorReading {
                    row: row.number,
                    feed: number(row, Field::Feed)?,
                    depth: optional(row, Field::Depth)?,
                    speed: optional(row, Field::Speed)?,
                    draw: number(row, draw)?,
                })
            })?,
            in_amperes: draw == Field::Current,
            speed_quantity: header.column(Field::Speed).map(|column| column.quantity),
        }),
        Test::Force => Measured::Force(collect(&sheet, |row| {
            Ok(ForceReading { row: row.number, chip: number(row, Field::Chip)?, force: number(row, Field::Force)? })
        })?),
        Test::Tap => Measured::Tap(collect(&sheet, |row| {
            Ok(TapReading {
                row: row.number,
                mode: cell::mode(row, &header.columns[0])?,
                frequency: number(row, Field::Frequency)?,
            })
        })?),
    };
    Ok(Readings { measured, ignored: header.ignored.clone() })
}

fn collect<T>(sheet: &Sheet, read: impl Fn(&Row) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
    let mut readings = Vec::new();
    sheet.each_row(|row| {
        readings.push(read(row)?);
        Ok(())
    })?;
    if readings.is_empty() {
        return Err(Fault::NoReadings);
    }
    Ok(readings)
}

#[cfg(test)]
mod tests;
