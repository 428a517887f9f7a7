//! Fitting a material, or a blade's stress, to a file of readings taken on the open saw.

use std::path::Path;
use std::rc::Rc;

use super::App;
use super::waiting::COMPUTING;
use crate::machine::{Material, Saw};
use crate::report::fit::Calibration;
use crate::store::{self, readings};
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::dialog::{Dialog, Page, Prompt, Purpose, Reply};
use crate::tui::disk::typed_path;
use crate::tui::problem::{Outcome, Problem};
use crate::units::UnitSystem;

const HINT: &str = "A CSV file with units in its headings: feed and power, chip and force, or mode and frequency.";

impl App {
    pub(super) fn ask_for_readings(&mut self) {
        let prompt = Prompt::new(Purpose::Path, &format!("Readings taken on {}", self.workspace.name()), HINT, "");
        self.prompt(prompt, |app, typed| {
            let (saw, units) = (app.workspace.saw().clone(), app.workspace.units);
            let (typed, file) = (typed.to_owned(), typed.to_owned());
            app.wait_for(
                ("Fitting", COMPUTING),
                move |_, _| calibrate(&file, &saw, units),
                move |app, calibration| {
                    app.show_calibration(calibration?, &typed);
                    Ok(())
                },
            )
        });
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

fn calibrate(typed: &str, saw: &Saw, units: UnitSystem) -> Result<Calibration, Problem> {
    let path = typed_path(typed);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Ok(Calibration::new(saw, &readings::read(&path)?, &name, units)?)
}
