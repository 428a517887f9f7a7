//! Writing the set-up sheet, or the chart on the screen, to a file.

use super::App;
use super::waiting::COMPUTING;
use crate::chart::Plot;
use crate::report::Answer;
use crate::report::sheet::{Sheet, Subject};
use crate::store::{self, Contents, OutputError, OutputFile};
use crate::study::feed_chart::{usual_materials, usual_sizes};
use crate::study::set_up::SetUp;
use crate::study::table::Grid;
use crate::tui::dialog::{Prompt, Purpose};
use crate::tui::disk::typed_path;
use crate::tui::problem::{Outcome, Problem};

const HINT: &str = "A file ending in .html for a page with charts, or .txt for plain text.";
const CHART_HINT: &str = "A file ending in .svg for the picture, or .csv for its curves.";

impl App {
    fn file_name(&self, ending: &str) -> String {
        format!("{}.{ending}", self.workspace.name().replace(['/', '\\'], "-"))
    }

    pub(super) fn ask_for_sheet(&mut self) {
        self.prompt(
            Prompt::new(Purpose::Path, "Write the set-up sheet to", HINT, &self.file_name("html")),
            |app, typed| app.write_sheet(typed.to_owned(), false),
        );
    }

    fn write_sheet(&mut self, typed: String, may_replace: bool) -> Outcome {
        let (draft, materials, units) =
            (self.workspace.profile(), self.workspace.materials.clone(), self.workspace.units);
        let (saved, profile, again) = (draft.saved.clone(), draft.now().clone(), typed.clone());
        let saw = self.workspace.saw().clone();
        self.wait_for(
            ("The set-up sheet", COMPUTING),
            move |store, cancelled| {
                let (profile, materials, date) = (&profile, &materials, &store::today());
                let subject = Subject { name: &saved.name, profile, saved: Some(&saved.item), materials, date };
                let file = OutputFile::new(&typed_path(&typed), Contents::SHEET, may_replace)?;
                let (down, across) =
                    (&usual_sizes(profile, &saw, units), &usual_materials(profile, &store.own_profiles(), materials));
                let Some(set_up) = SetUp::of(&Grid { profile, materials, down, across }, units, cancelled) else {
                    return Ok(None);
                };
                let sheet = Sheet::new(subject, &set_up, units);
                file.write(&sheet.in_form(file.form)).map(|()| Some(sheet.written_to(&file.path)))
            },
            |app, written| {
                let write_again = move |app: &mut Self| app.write_sheet(again.clone(), true);
                app.tell_of_file(written, "The saw has no range of speeds to sweep.", write_again)
            },
        )
    }

    /// There is no `chart` while it is still being worked out.
    pub(super) fn ask_for_chart(&mut self, chart: Option<Plot>) -> Outcome {
        let chart = chart.ok_or(Problem::new("There is no finished chart to write yet."))?;
        let prompt = Prompt::new(Purpose::Path, "Write the chart to", CHART_HINT, &self.file_name("svg"));
        self.prompt(prompt, move |app, typed| app.write_chart(chart.clone(), typed.to_owned(), false));
        Ok(())
    }

    fn write_chart(&mut self, chart: Plot, typed: String, may_replace: bool) -> Outcome {
        let what_ifs = if self.workspace.profile().is_changed() { " with what-ifs" } else { "" };
        let (title, again) = (format!("{}{what_ifs}", self.workspace.name()), (chart.clone(), typed.clone()));
        self.wait_for(
            ("The chart", COMPUTING),
            move |_, _| {
                let (file, answer) =
                    (OutputFile::new(&typed_path(&typed), Contents::CHART, may_replace)?, Answer::of_chart(chart));
                let Ok(text) = answer.export(file.form, &title, false) else { return Ok(None) };
                file.write(&text).map(|()| Some(answer.written_to(&file.path, "chart")))
            },
            |app, written| {
                let write_again = move |app: &mut Self| app.write_chart(again.0.clone(), again.1.clone(), true);
                app.tell_of_file(written, "There is no chart to write.", write_again)
            },
        )
    }

    /// Says where a file went, or asks whether to replace the one that is there.
    fn tell_of_file(
        &mut self,
        written: Result<Option<Answer>, OutputError>,
        if_nothing: &str,
        replace: impl Fn(&mut Self) -> Outcome + 'static,
    ) -> Outcome {
        if let Err(exists @ OutputError::Exists(_)) = &written {
            self.confirm(("The file is there", format!("{exists}. Replace it?")), "replace it", replace);
        } else {
            self.announce(&written?.ok_or(Problem::new(if_nothing))?, "");
        }
        Ok(())
    }
}
