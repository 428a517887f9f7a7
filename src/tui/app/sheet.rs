//! Writing the set-up sheet.

use super::App;
use super::waiting::COMPUTING;
use crate::report::sheet::{Sheet, Subject};
use crate::store::{SheetError, SheetFile};
use crate::study::set_up::SetUp;
use crate::tui::dialog::{Prompt, Purpose};
use crate::tui::disk::typed_path;
use crate::tui::problem::{Outcome, Problem};

const HINT: &str = "A file ending in .html for a page with charts, or .txt for plain text.";

impl App {
    pub(super) fn ask_for_sheet(&mut self) {
        let suggestion = format!("{}.html", self.workspace.name().replace(['/', '\\'], "-"));
        self.prompt(Prompt::new(Purpose::Path, "Write the set-up sheet to", HINT, &suggestion), |app, typed| {
            app.write_sheet(typed.to_owned(), false)
        });
    }

    fn write_sheet(&mut self, typed: String, may_replace: bool) -> Outcome {
        let (draft, materials, units) =
            (self.workspace.profile(), self.workspace.materials.clone(), self.workspace.units);
        let (saved, profile, again) = (draft.saved.clone(), draft.now().clone(), typed.clone());
        let saw = self.workspace.saw().clone();
        self.wait_for(
            ("The set-up sheet", COMPUTING),
            move |_, cancelled| {
                let subject =
                    Subject { name: &saved.name, profile: &profile, saved: Some(&saved.item), materials: &materials };
                let path = typed_path(&typed);
                let file = SheetFile::new(&path, may_replace)?;
                let Some(set_up) = SetUp::of(&saw, units, cancelled) else { return Ok(None) };
                let sheet = Sheet::new(subject, &set_up, units);
                file.write(|| sheet.html(), || sheet.text()).map(|()| Some(sheet.written_to(&path)))
            },
            |app, written| {
                if let Err(exists @ SheetError::Exists(_)) = &written {
                    let text = format!("{exists}. Replace it?");
                    app.confirm(("The file is there", text), "replace it", move |app| {
                        app.write_sheet(again.clone(), true)
                    });
                } else {
                    app.announce(&written?.ok_or(Problem::new("The saw has no range of speeds to sweep."))?, "");
                }
                Ok(())
            },
        )
    }
}
