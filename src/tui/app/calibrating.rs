//! Fitting a material, or a blade's stress, to a file of readings taken on the open saw.

use std::path::Path;
use std::rc::Rc;

use super::App;
use super::waiting::COMPUTING;
use crate::machine::Material;
use crate::report::fit::Calibration;
use crate::store::{self, readings};
use crate::study::fit;
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::dialog::{Choice, Dialog, Page, Prompt, Purpose, Reply};
use crate::tui::disk::typed_path;
use crate::tui::problem::Outcome;

const HINT: &str = "A CSV file with units in its headings: feed and power, chip and force, or mode and frequency.";

impl App {
    pub(super) fn ask_for_readings(&mut self) {
        let prompt = Prompt::new(Purpose::Path, &format!("Readings taken on {}", self.workspace.name()), HINT, "");
        self.prompt(prompt, |app, typed| app.calibrate(typed.to_owned(), Vec::new()));
    }

    /// `columns` are the answers so far on which column is which.
    fn calibrate(&mut self, file: String, columns: Vec<readings::Choice>) -> Outcome {
        let (saw, units) = (self.workspace.saw().clone(), self.workspace.units);
        self.wait_for(
            ("Fitting", COMPUTING),
            move |_, _| {
                let path = typed_path(&file);
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let fitted = readings::read_with(&path, &columns)
                    .map(|readings| Calibration::of(fit::fit(&saw, &readings), &saw, &readings, &name, units));
                (fitted, file, columns)
            },
            |app, (fitted, file, columns)| {
                match fitted {
                    Ok(calibration) => app.show_calibration(calibration?, &file),
                    Err(error) => app.ask_for_column(error.question().cloned().ok_or(error)?, file, columns),
                }
                Ok(())
            },
        )
    }

    fn ask_for_column(&mut self, question: readings::Question, file: String, columns: Vec<readings::Choice>) {
        let headings =
            question.headings.iter().enumerate().map(|(place, heading)| (Some(place), Choice::new(heading, "")));
        let none = question.optional.then(|| (None, Choice::new("none of these", "the profile's value is used")));
        self.choose(
            &question.to_string(),
            headings.chain(none).collect(),
            |_| false,
            move |app, &place| app.calibrate(file.clone(), [&columns[..], &[question.answer(place)]].concat()),
        );
    }

    fn show_calibration(&mut self, calibration: Calibration, file: &str) {
        let is_material = calibration.material("").is_some();
        let save = Some(if is_material { "save as a material" } else { "set it as a what-if" });
        let page = Page { save, ..Page::new(&format!("The fit of {file}"), calibration.answer().blocks) };
        let stem =
            Path::new(file.trim_matches(['"', '\''])).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let calibration = Rc::new(calibration);
        self.open_dialog(Dialog::Page(page), move |app, reply| match reply {
            Reply::Answer(DialogAction::Save) if is_material => {
                app.save_fitted_material(calibration.clone(), &stem);
                Ok(())
            }
            Reply::Answer(DialogAction::Save) => {
                let what_ifs = calibration.what_ifs();
                app.change_profile(|profile, materials| profile.with_what_ifs(&what_ifs, materials))?;
                app.tell(format!("Set {}. s saves it in the profile.", what_ifs.join(", ")));
                app.show(Pane::Stability)
            }
            _ => Ok(()),
        });
    }

    fn save_fitted_material(&mut self, calibration: Rc<Calibration>, suggestion: &str) {
        let prompt = Prompt::new(
            Purpose::Name,
            "Name of the fitted material",
            "It keeps the range that the readings covered.",
            suggestion,
        );
        self.prompt(prompt, move |app, name| {
            let Some(material) = calibration.material(name).transpose()? else { return Ok(()) };
            let what_ifs = calibration.what_ifs();
            let write = move |store: &store::Store, name: &str, expect| store.save::<Material>(name, &material, expect);
            app.save_new(name, write, move |app, saved| app.use_findings(&saved.name, &what_ifs))
        });
    }

    /// The constants hold only together with whatever the fit found out about the machine.
    fn use_findings(&mut self, name: &str, what_ifs: &[String]) -> Outcome {
        self.change_profile(|profile, materials| profile.with_what_ifs(what_ifs, materials))?;
        let besides: String = what_ifs.iter().map(|what_if| format!(", and set {what_if} as a what-if")).collect();
        self.tell(format!("Saved the material {name}{besides}. Enter cuts it."));
        Ok(())
    }
}
