//! Which blade: the best few for the cut, one of which is taken as what-ifs.

use super::App;
use super::waiting::COMPUTING;
use crate::report;
use crate::study::choose::{Choosing, choose};
use crate::tui::problem::Outcome;

impl App {
    pub(super) fn choose_blade(&mut self) -> Outcome {
        let workspace = &self.workspace;
        workspace.saw().can_run()?;
        let (profile, materials, units) =
            (workspace.sound_profile().clone(), workspace.materials.clone(), workspace.units);
        self.wait_for(
            ("Which blade", COMPUTING),
            move |_, cancel| choose(&profile, &materials, units, cancel),
            |app, choosing| {
                choosing.inspect(|choosing| app.show_choices(choosing));
                Ok(())
            },
        )
    }

    fn show_choices(&mut self, choosing: &Choosing) {
        let can_take = report::choose::rows(choosing).any(|choice| !choice.fails());
        let what_ifs = report::choose::rows(choosing).filter(|_| can_take).map(|choice| choice.what_ifs.clone());
        self.offer("Which blade", report::choose::pages(choosing, self.workspace.units), what_ifs.collect());
    }
}
