//! Words, tables and charts on a blade's vibration.
//!
//! A [`Reporter`] gives each part singly, for the workbench to lay out. The commands put them together.

mod advice;
mod answers;
mod assumptions;
mod campbell;
mod charts;
mod evidence;
mod figures;
mod heard;
mod json;
mod plan;
#[cfg(test)]
mod tests;
mod trend;
mod verdict;
mod wander;

pub(super) use advice::{needs_rating, proviso};
pub(crate) use charts::{ChartOptions, SpeedAxis};
pub(crate) use trend::Figure;

use crate::machine::{Key, Kind, Saw};
use crate::study::blade::AtRest;
use crate::study::stability::Verdict;
use crate::units::{Quantity, Rounding, Unit, UnitSystem};

/// A speed is something that people set, so it gets a figure more than other results.
const SPEED_FIGURES: usize = 4;

/// Puts one saw's results into words, in one system of units.
#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    saw: &'a Saw,
    rest: &'a AtRest,
    units: UnitSystem,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(saw: &'a Saw, rest: &'a AtRest, units: UnitSystem) -> Self {
        Self { saw, rest, units }
    }

    /// A speed of this saw, with its unit.
    pub(crate) fn speed(&self, speed: f64) -> String {
        self.saw.speed_quantity().show_to(speed, self.units, SPEED_FIGURES)
    }

    /// A speed that must not be passed.
    fn top_speed(&self, speed: f64) -> String {
        self.saw.speed_quantity().show_limit(speed, self.units, SPEED_FIGURES, Rounding::Down)
    }

    fn least_speed(&self, speed: f64) -> String {
        self.saw.speed_quantity().show_limit(speed, self.units, SPEED_FIGURES, Rounding::Up)
    }

    /// A chatter limit or a buckling load.
    fn at_most(&self, quantity: Quantity, limit: f64) -> String {
        quantity.show_limit(limit, self.units, 3, Rounding::Down)
    }

    fn speed_unit(&self) -> &'static Unit {
        self.saw.speed_quantity().unit(self.units)
    }

    fn show(&self, quantity: Quantity, value: f64) -> String {
        self.saw.shown_as(quantity).show(value, self.units)
    }

    fn hertz(&self, frequency: f64) -> String {
        self.show(Quantity::Frequency, frequency)
    }

    fn stiffness(&self, stiffness: f64) -> String {
        self.show(Quantity::Stiffness, stiffness)
    }

    fn force(&self, force: f64) -> String {
        self.show(Quantity::Force, force)
    }

    fn percent(&self, share: f64) -> String {
        Quantity::Percent.show_to(share, self.units, 2)
    }

    /// "1 kN/m assumed", or "1 kN/m given" once the user has set it.
    fn cut_stiffness(&self) -> String {
        format!("{} {}", self.stiffness(self.saw.cut_stiffness), self.standing(Key::CutStiffness))
    }

    fn standing(&self, key: Key) -> &'static str {
        if self.saw.is_assumed(key) { "assumed" } else { "given" }
    }

    /// Whether this verdict would be another for another cut stiffness, and that is a guess.
    fn rests_on_guess(&self, verdict: Verdict) -> bool {
        matches!(verdict, Verdict::Stable | Verdict::Chatter) && self.saw.is_assumed(Key::CutStiffness)
    }

    fn has_guides(&self) -> bool {
        self.saw.disc().is_some_and(|disc| !disc.guides.is_empty())
    }

    fn is_sash(&self) -> bool {
        self.saw.kind() == Kind::SashGang
    }
}
