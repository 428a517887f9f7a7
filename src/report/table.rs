//! A table of numbers and words, for the screen and for CSV.

use std::sync::Arc;

use crate::chart::Role;
use crate::units::{self, Quantity, Rounding, Unit, UnitSystem};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<TableRow>,
    /// Further rows of numbers alone, end to end, for a CSV file that may run to a million.
    pub(crate) packed: Arc<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) unit: String,
    /// The size of the unit shown, in the cells' unit: 1000 for kW when the cells are watts.
    pub(crate) unit_size: f64,
    /// The unit and its size in a CSV file.
    pub(super) filed: (String, f64),
    /// Significant figures on a screen or a page.
    pub(super) figures: usize,
    pub(super) rounding: Rounding,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TableRow {
    pub(crate) cells: Vec<Cell>,
    pub(crate) role: Role,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// Shown in its column's unit. A number that is not finite is an empty cell.
    Number(f64),
}

impl Table {
    pub(crate) fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self { columns: columns.into_iter().collect(), ..Self::default() }
    }

    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.push_as(Role::Plain, cells);
    }

    pub(crate) fn push_as(&mut self, role: Role, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(TableRow { cells: cells.into_iter().collect(), role });
    }

    /// Whether a column holds numbers, and so is aligned on the right.
    pub(super) fn has_figures_in(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row.cells.get(column), Some(Cell::Number(_))))
    }
}

impl Column {
    /// A column of words, or of numbers without a unit.
    pub(crate) fn plain(name: impl Into<String>) -> Self {
        Self::new(name, "", 1.0)
    }

    pub(crate) fn of(name: impl Into<String>, unit: &Unit) -> Self {
        Self::new(name, unit.symbol, unit.factor)
    }

    pub(crate) fn new(name: impl Into<String>, unit: impl Into<String>, unit_size: f64) -> Self {
        let unit = unit.into();
        Self {
            name: name.into(),
            filed: (unit.clone(), unit_size),
            unit,
            unit_size,
            figures: 3,
            rounding: Rounding::Nearest,
        }
    }

    /// A column in a quantity's usual unit.
    pub(crate) fn measuring(name: impl Into<String>, quantity: Quantity, units: UnitSystem) -> Self {
        Self { filed: Self::of("", quantity.in_files().unit(units)).filed, ..Self::of(name, quantity.unit(units)) }
    }

    pub(crate) fn with_figures(self, figures: usize) -> Self {
        Self { figures, ..self }
    }

    /// A column of limits, each shown on its safe side.
    pub(crate) fn rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// A cell of this column as people read it.
    pub(super) fn show(&self, cell: &Cell) -> String {
        match cell {
            Cell::Text(text) => text.clone(),
            Cell::Number(value) => {
                let shown = value / self.unit_size;
                let is_limit = self.rounding != Rounding::Nearest;
                units::significant(
                    if is_limit { self.rounding.to_figures(shown, self.figures) } else { shown },
                    self.figures,
                )
            }
        }
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<Option<f64>> for Cell {
    fn from(value: Option<f64>) -> Self {
        Self::Number(value.unwrap_or(f64::NAN))
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}
