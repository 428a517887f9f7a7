//! The cut stiffness that trial cuts bracket, and the trial to make next.

use serde_json::json;

use super::Calibration;
use crate::chart::Role;
use crate::machine::{Key, TrialCut, TrialLog};
use crate::report::stability::{ChartOptions, Reporter};
use crate::report::{Answer, Block, Cell, Column, Row, Rows, Table};
use crate::study::fit::TrialFit;
use crate::units::{Quantity, Rounding};

impl Calibration {
    pub(super) fn trial_answer(&self, fit: &TrialFit) -> Answer {
        let next = fit
            .next
            .map(|(speed, limit)| (self.saw.speed_quantity().rounded(speed, self.units, 3, Rounding::Nearest), limit));
        let trials = fit.trials.iter().zip(&fit.settings).map(|(trial, setting)| {
            let result = result(trial.chattered);
            json!({ "speed": trial.speed, "feed_m_s": setting.feed, "result": result, "limit_n_m": trial.limit })
        });
        let mut answer = Answer::new(json!({
            "cut_stiffness_n_m": fit.cut_stiffness,
            "cut_stiffness_min_n_m": fit.least,
            "cut_stiffness_max_n_m": fit.most,
            "trial_force_n_m": fit.force,
            "next_speed": next.map(|(speed, _)| speed),
            "speed_unit": self.saw.kind().speed_unit(),
            "readings": fit.trials.len(),
            "trials": trials.collect::<Vec<_>>(),
        }));
        let bound = |value, way| Quantity::Stiffness.show_limit(value, self.units, 3, way);
        let bracket =
            match (fit.least.map(|least| bound(least, Rounding::Down)), fit.most.map(|most| bound(most, Rounding::Up)))
            {
                (Some(least), Some(most)) => {
                    (Role::Good, format!("The cut stiffness lies between {least} and {most}."))
                }
                (Some(least), None) => {
                    (Role::Warning, format!("The cut stiffness is over {least}; it takes a quiet trial to cap it."))
                }
                (None, Some(most)) => {
                    (Role::Warning, format!("The cut stiffness is under {most}, and may be far under."))
                }
                (None, None) => (Role::Warning, "These trials would end the same at any cut stiffness.".to_owned()),
            };
        answer.push(bracket);
        let reporter = Reporter::new(&fit.saw, &fit.rest, self.units);
        answer.push(Block::Text(match next {
            Some((speed, limit)) => format!(
                "Try {} next: chatter there puts it over {}, and a quiet cut under.",
                reporter.speed(speed),
                self.show(Quantity::Stiffness, limit)
            ),
            None => "No other speed that the saw can run at would narrow that; another depth of cut may.".to_owned(),
        }));
        if self.saw.tap_factors().is_empty() {
            let untapped = "The blade was not tapped, so its lobes may lie at other speeds: tap the blade first.";
            answer.push(Block::Warning(untapped.to_owned()));
        }
        let kept = fit.cut_stiffness.map(|kept| format!("{}, at the safe end", self.show(Quantity::Stiffness, kept)));
        let rows =
            [("To keep", kept), ("In the profile", Some(self.show(Quantity::Stiffness, self.saw.cut_stiffness)))];
        answer.push(rows.into_iter().filter_map(|(label, value)| Some(Row::new(label, value?))).collect::<Rows>());
        answer.blocks.extend(
            fit.sweep.iter().map(|sweep| reporter.lobes_with(&fit.trials, sweep, ChartOptions::default()).into()),
        );
        let standing = if self.saw.is_assumed(Key::Damping) { "assumed" } else { "given" };
        let damping = Quantity::Percent.show(self.saw.damping, self.units);
        answer.with(self.trial_table(fit)).with(Block::Note(format!(
            "The limits go with the damping, so this cut stiffness holds for the {damping} that is {standing}."
        )))
    }

    fn trial_table(&self, fit: &TrialFit) -> Table {
        let measuring = |name, quantity| Column::measuring(name, quantity, self.units);
        let mut table = Table::new([
            measuring("speed", self.saw.speed_quantity()).with_figures(4),
            measuring("feed", Quantity::Feed),
            measuring("depth", Quantity::Length),
            Column::plain("result"),
            measuring("limit", Quantity::Stiffness),
        ]);
        for (trial, setting) in fit.trials.iter().zip(&fit.settings) {
            let [speed, feed, depth] = [trial.speed, setting.feed, setting.stock()].map(Cell::from);
            table.push([speed, feed, depth, result(trial.chattered).into(), trial.limit.into()]);
        }
        table
    }

    /// The profile's trials with these among them, unless it has them all.
    pub(super) fn new_trials(&self, fit: &TrialFit) -> Option<TrialLog> {
        let cuts = fit.trials.iter().zip(&fit.settings);
        let cuts = cuts.map(|(trial, setting)| TrialCut::on(setting, trial.chattered, trial.frequency));
        let mut new = cuts.filter(|cut| !self.saw.trials.holds(cut)).peekable();
        new.peek()?;
        Some(new.fold(self.saw.trials.clone(), |log, cut| log.with(cut)))
    }
}

fn result(chattered: bool) -> &'static str {
    if chattered { "chatter" } else { "quiet" }
}
