//! Readings from CSV files, as spreadsheets and meters write them, and from recordings.

mod boards;
mod cell;
mod cells;
mod error;
mod field;
mod header;
mod heading;
mod question;
mod recording;
mod rows;
mod series;
mod sheet;
mod what_ifs;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use cell::DecimalMark;
use cells::{Cells, check_sums};
pub(crate) use error::ReadingsError;
use error::{Fault, MOST_MEGABYTES, MOST_SOUND_MEGABYTES};
use field::{Field, Test};
pub(crate) use question::{Choice, Question};
use sheet::Sheet;
pub(crate) use what_ifs::read_what_ifs;

use crate::study::fit::{ForceReading, Ignored, Measured, Readings, TapReading, Trial, Trials};
use crate::units::text;

/// A file whose first bytes hold over this share of control codes is no text.
const BINARY: f64 = 0.02;
const OPENING: u64 = 4096;

/// Reads a recording, or a table whose headings say what was measured, helped by any choices.
pub(crate) fn read_with(path: &Path, choices: &[Choice]) -> Result<Readings, ReadingsError> {
    let readings = load(path).and_then(|content| match content {
        Content::Sound(readings) => Ok(readings),
        Content::Text(text) => parse(&text, choices),
    });
    readings.map_err(|fault| ReadingsError { file: text::clean(&path.display().to_string()), fault })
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

/// One reading of the motor as it is typed: `22 kW`, `31 A` or `65 %`. There is none unless it ends in such a unit.
pub(crate) fn typed_draw(typed: &str) -> Option<Result<Readings, ReadingsError>> {
    let (digits, symbol) = rows::split_number(typed.trim());
    let field = Field::DRAWS.into_iter().find(|field| !digits.is_empty() && field.takes(symbol))?;
    let problem = match field.unit(symbol).ok()?.0.read(typed) {
        Ok(draw) if draw > 0.0 && draw < cell::LARGEST => return Some(Ok(Measured::Draw(field.meter(), draw).into())),
        Ok(_) => "no motor draws that in a cut".to_owned(),
        Err(error) => error.to_string(),
    };
    Some(Err(ReadingsError { file: text::excerpt(typed), fault: Fault::Typed(problem) }))
}

/// What a file holds, by its first bytes.
enum Content {
    Sound(Readings),
    Text(String),
}

fn load(path: &Path) -> Result<Content, Fault> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(Fault::NotAFile);
    }
    if metadata.len() > MOST_SOUND_MEGABYTES * 1_000_000 {
        return Err(Fault::TooLarge);
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(OPENING).read_to_end(&mut bytes)?;
    // The signatures of .xlsx and .ods, then of .xls.
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::Workbook);
    }
    match recording::open(File::open(path)?) {
        Ok(mut sound) => return recording::decode(&mut *sound).map(Content::Sound),
        Err(fault) if is_binary(&super::encoding::decode(&bytes).0) => return Err(fault),
        Err(_) => {}
    }
    let limit = MOST_MEGABYTES * 1_000_000;
    if metadata.len() > limit {
        return Err(Fault::TooLarge);
    }
    bytes = Vec::with_capacity(metadata.len() as usize + 1);
    File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    let (text, _) = super::encoding::decode(&bytes);
    drop(bytes);
    Ok(Content::Text(super::encoding::with_line_feeds(text)))
}

/// Zeros do not count, as a logger pads its text with them, and UTF-16 without its mark is half made of them. Nor does
/// Esc, which text that was copied from a terminal may hold.
fn is_binary(opening: &str) -> bool {
    let written = || opening.chars().filter(|&c| c != '\0');
    let codes = written().filter(|&c| c.is_control() && !c.is_whitespace() && !"\u{1a}\u{1b}".contains(c)).count();
    codes as f64 > BINARY * written().count() as f64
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
    let is_spectrum = header.test == Test::Tap
        && count >= series::FEWEST_LINES
        && header.column(Field::Mode).is_none()
        && header.headings.len() > 1;
    let level = if is_spectrum { Some(header.level_column()?.index) } else { None };
    let measured = match header.test {
        Test::Motor { draw } | Test::Timed { draw } => Measured::Motor(cells.motor_readings(draw, &mut skipped)?),
        Test::Log { draw } => Measured::Log(series::log(&cells, draw, &mut skipped)?),
        Test::Tap if is_spectrum => Measured::Spectrum(series::spectrum(&cells)?),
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
    let left_over = header.left_over().filter(|&index| Some(index) != level);
    let left_over = left_over.map(|index| &header.headings[index]).filter(|heading| !heading.text.is_empty());
    let ignored =
        left_over.map(|heading| Ignored { heading: text::excerpt(&heading.text), key: heading.key() }).collect();
    let cut_off = is_cut_off.then(|| written.lines().count());
    Ok(Readings { measured, ignored, skipped, cut_off, spill, broke_off: None })
}

#[cfg(test)]
mod tests;
