//! Readings that come as a long series: a whole spectrum, or a log against time.

use super::cell;
use super::cells::Cells;
use super::error::Fault;
use super::field::Field;
use super::heading::clock;
use crate::sound::Spectrum;
use crate::study::fit::PowerLog;

/// With fewer rows, frequencies are a list of peaks.
pub(super) const FEWEST_LINES: usize = 64;
/// Analysers write digital silence as −∞ or 0. It is taken as this far under the highest line, dB.
const SILENCE: f64 = 200.0;
const DAY: f64 = 86_400.0;

/// Levels are in dB if their heading says so or any is negative, and else linear.
pub(super) fn spectrum(cells: &Cells) -> Result<Spectrum, Fault> {
    let header = &cells.sheet.header;
    let column = header.level_column()?;
    let rows = cells.collect(|row| {
        let frequency = cells.number(row, Field::Frequency)?.unwrap_or_default();
        Ok(Some((row.number, frequency, cell::level(row, &column)?)))
    })?;
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].1 <= pair[0].1) {
        return Err(Fault::NotRising { row: pair[1].0 });
    }
    let is_negative = |level: f64| level < 0.0 && level.is_finite();
    let in_decibels = header.headings[column.index].is_in_decibels() || rows.iter().any(|row| is_negative(row.2));
    let decibels = |level: f64| if in_decibels { level } else { 20.0 * level.log10() };
    let highest = rows.iter().map(|row| decibels(row.2)).fold(-SILENCE, f64::max);
    let heard = rows.iter().filter(|row| row.1 > 0.0);
    Ok(Spectrum { lines: heard.map(|row| (row.1, decibels(row.2).max(highest - SILENCE))).collect() })
}

/// The rows' order is all that the fit needs, so times that cannot be read are done without.
pub(super) fn log(cells: &Cells, draw: Field, skipped: &mut Vec<usize>) -> Result<PowerLog, Fault> {
    let rows = cells.collect(|row| {
        // A meter that was out of reach for a moment.
        if cells.sheet.header.column(draw).is_some_and(|column| cell::is_missing(row, column)) {
            skipped.push(row.number);
            return Ok(None);
        }
        let on_the_clock = || clock(row.cell(cells.sheet.header.column(Field::Time)?.index));
        let time = on_the_clock().or_else(|| cells.number(row, Field::Time).ok().flatten());
        Ok(Some((time, cells.number(row, draw)?.unwrap_or_default())))
    });
    let rows = rows.map_err(|fault| if let Fault::NoCuts = fault { Fault::NoReadings } else { fault })?;
    let (times, mut draws): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let mut times: Option<Vec<f64>> = times.into_iter().collect();
    if let Some(times) = &mut times {
        let count = |is_counted: fn(&[f64]) -> bool| times.windows(2).filter(|pair| is_counted(pair)).count();
        // Some meters put the newest first.
        if count(|pair| pair[1] < pair[0]) > count(|pair| pair[1] > pair[0]) {
            times.reverse();
            draws.reverse();
        }
        let (start, mut last) = (times[0], 0.0);
        for time in times {
            // Past midnight, the clock starts again.
            *time += DAY * ((last - (*time - start)) / DAY).round().max(0.0) - start;
            last = *time;
        }
    }
    Ok(PowerLog { meter: draw.meter(), draws, times: times.filter(|times| times.is_sorted()) })
}
