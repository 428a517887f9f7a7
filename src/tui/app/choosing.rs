//! Which blade: the best few for the cut, one of which is taken as what-ifs.

use super::App;
use super::waiting::COMPUTING;
use crate::report;
use crate::study::choose::{Choosing, choose};
use crate::tui::dialog::{Dialog, Page, Reply};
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
        let versions = report::choose::pages(choosing, self.workspace.units);
        let what_ifs = Vec::from_iter(report::choose::rows(choosing).map(|choice| choice.what_ifs.clone()));
        let can_take = report::choose::rows(choosing).any(|choice| !choice.fails());
        let page = Page::new("Which blade", versions[0].clone());
        let page = Page { accept: can_take.then_some("take it as what-ifs"), versions, ..page };
        self.open_dialog(Dialog::Page(page), move |app, reply| match reply {
            Reply::Chosen(place) => app.take_what_ifs(&what_ifs[place]),
            _ => Ok(()),
        });
    }
}
