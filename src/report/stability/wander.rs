//! Wander, and the size to saw to.

use super::Reporter;
use crate::machine::{Disc, Key};
use crate::report::{Row, change};
use crate::study::questions::Judgement;
use crate::study::wander;
use crate::units::Quantity;

impl Reporter<'_> {
    /// "0.43 mm, +37 % on the saved saw; its size is a guess".
    pub(crate) fn wander(&self, Judgement { point, saved_wander, .. }: &Judgement) -> Option<String> {
        let wander = point.wander?;
        let change = saved_wander.map(|saved| change::signed(saved, wander)).filter(|change| !change.is_empty());
        let change = change.map(|change| format!(", {change} on the saved saw")).unwrap_or_default();
        let doubt = match self.saw.is_assumed(Key::SideRatio) {
            true if self.saw.disc().is_some_and(Disc::is_headsaw) => "; far less in guide pins",
            true if change.is_empty() => "; a guess until boards are measured",
            true => "; its size is a guess",
            false => "",
        };
        Some(format!("{}{change}{doubt}", Quantity::FineLength.show_to(wander, self.units, 2)))
    }

    pub(super) fn wander_rows(&self, judgement: &Judgement) -> impl Iterator<Item = Row> {
        let target = judgement.point.wander.and_then(|wander| {
            let size = Quantity::Length.show_to(wander::target_size(self.saw, wander)?, self.units, 4);
            let recovery = Quantity::Percent.show(wander::recovery(self.saw, wander)?, self.units);
            Some(Row::new("Target size", format!("{size}, which recovers {recovery} of the timber")))
        });
        self.wander(judgement).map(|wander| Row::new("Wander", wander)).into_iter().chain(target)
    }
}
