//! Quantities, read as people type them and printed in metric or inch units.
//!
//! Values are in SI throughout, with angles in radians. The one exception is [`Quantity::Rpm`], kept in rpm.

mod ambiguity;
mod error;
mod number;
mod print;
mod quantity;
mod read;
mod round;
mod shop;
mod spelling;
mod table;
pub(crate) mod text;

pub(crate) use error::ReadError;
pub(crate) use print::{duration, exact, number, significant};
pub(crate) use quantity::{Quantity, UnitSystem};
pub(crate) use round::{Rounding, decimal};
pub(crate) use shop::{next_gauge, per_inch, variable_pitch};
pub(crate) use table::Unit;

#[cfg(test)]
mod tests;
