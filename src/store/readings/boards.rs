//! Size control: thicknesses by board, in one column or a row to a board.

use std::collections::HashMap;

use super::error::Fault;
use super::field::Field;
use super::rows::Row;
use super::{Cells, cell};
use crate::study::fit::Board;

impl Cells<'_> {
    pub(super) fn boards(&self) -> Result<Vec<Board>, Fault> {
        let columns =
            Vec::from_iter(self.sheet.header.columns.iter().filter(|column| column.field == Field::Thickness));
        let gauged = |row: &Row| {
            let filled =
                columns.iter().filter(|column| columns.len() == 1 || !matches!(row.cell(column.index), "" | "-"));
            let thicknesses = filled.map(|column| match cell::number(row, column, self.mark)? {
                thickness if thickness > 0.0 => Ok(thickness),
                _ => Err(cell::refusal(row, column, "it must be more than 0")),
            });
            Ok(Board { row: row.number, thicknesses: thicknesses.collect::<Result<_, _>>()? })
        };
        if columns.len() > 1 {
            return self.collect(|row| gauged(row).map(Some));
        }
        let name = |row: &Row| self.filled(row, Field::Board).map(|column| row.cell(column.index).to_lowercase());
        by_name(self.collect(|row| Ok(Some((name(row), gauged(row)?))))?)
    }
}

/// A reading without a name is of the board above it. The readings may also go round the boards, one of each in turn.
fn by_name(readings: Vec<(Option<String>, Board)>) -> Result<Vec<Board>, Fault> {
    let goes_round = readings.windows(2).all(|pair| pair[1].0.is_some() && pair[0].0 != pair[1].0);
    let (mut boards, mut places, mut last) = (Vec::<Board>::new(), HashMap::new(), 0);
    for (name, reading) in readings {
        let next = boards.len();
        let place = if name.is_none() && next > 0 { last } else { *places.entry(name).or_insert(next) };
        match boards.get_mut(place) {
            None => boards.push(reading),
            Some(board) if place == last || goes_round => board.thicknesses.extend(reading.thicknesses),
            Some(board) => return Err(Fault::BoardAgain { row: reading.row, first: board.row }),
        }
        last = place;
    }
    Ok(boards)
}
