//! Size control in words: whether it is the blade or the setworks that varies.

use serde_json::json;

use super::Calibration;
use crate::chart::Role;
use crate::machine::Saw;
use crate::report::{Answer, Block, Row, Rows};
use crate::study::fit::SizeControl;
use crate::study::wander;
use crate::units::{Quantity, significant};

impl Calibration {
    pub(super) fn board_answer(&self, fit: &SizeControl) -> Answer {
        let SizeControl { boards, readings, mean, within, between, predicted, side_ratio } = *fit;
        let measured = Saw { setworks: between, ..self.saw.clone() };
        let target = wander::target_size(&measured, within);
        let mut answer = Answer::new(json!({
            "within_board_m": within,
            "between_board_m": between,
            "side_ratio": side_ratio,
            "mean_thickness_m": mean,
            "target_size_m": target,
            "boards": boards,
            "readings": readings,
        }));
        let fine = |length| Quantity::FineLength.show_to(length, self.units, 2);
        let size = |length| Quantity::Length.show_to(length, self.units, 4);
        let larger = if within >= between { "The blade's wander" } else { "The setworks' error" };
        let headline = format!(
            "Thickness varies by {} within boards and {} between them. {larger} is the larger part.",
            fine(within),
            fine(between)
        );
        answer.push(Block::Headline(Role::Good, headline));
        if side_ratio.is_none() {
            answer.push(Block::Warning(format!("There is no side ratio: {}.", self.why_no_side_ratio(fit))));
        }
        let rows = [
            Some(Row::new("Mean thickness", format!("{}, from {readings} readings on {boards} boards", size(mean)))),
            Some(Row::new(
                "Saw oversize by",
                format!("{}, for 2.5 % undersize", fine(wander::allowance(&measured, within))),
            )),
            target.map(|target| Row::new("Target size", size(target))),
            predicted.map(|predicted| Row::new("Model's wander", format!("{}, before this fit", fine(predicted)))),
            side_ratio.map(|ratio| Row::new("Side ratio", significant(ratio, 2))),
        ];
        answer.push(rows.into_iter().flatten().collect::<Rows>());
        let (depth, feed) = (self.show(Quantity::Length, self.saw.depth), self.show(Quantity::Feed, self.saw.feed));
        let cut = format!("{depth} of {} at {feed}", self.saw.material.name);
        answer.with(Block::Note(format!("These are standard deviations. The boards are taken as sawn from {cut}.")))
    }

    pub(super) fn why_no_side_ratio(&self, fit: &SizeControl) -> &'static str {
        match fit.predicted {
            Some(_) => "no believable one gives these boards; check their unit, and the depth and feed of the cut",
            None => "this cut has no wander to scale; give the speed and feed at which the boards were sawn",
        }
    }
}
