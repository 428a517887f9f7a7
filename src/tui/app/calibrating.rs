//! Fitting a material, a blade's stress or the cut stiffness to readings taken on the open saw.

use std::path::Path;
use std::rc::Rc;

use super::App;
use super::waiting::COMPUTING;
use crate::machine::{Material, TrialCut};
use crate::report::Block;
use crate::report::fit::Calibration;
use crate::store::{self, readings};
use crate::study::fit::{self, Readings, Trial};
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::dialog::{Choice, Dialog, Page, Prompt, Purpose, Reply};
use crate::tui::disk::typed_path;
use crate::tui::problem::Outcome;

const HINT: &str = "A recording, or a CSV file with units in its headings. Or type a tap test's peaks in Hz, \
    204 343 567, or what the motor draws in this cut, 22 kW.";
const PEAKS_HINT: &str =
    "Tap or pluck the cold blade. Name the recording, or type the peaks that your phone shows, in Hz: 204 343 567.";

impl App {
    pub(super) fn ask_for_readings(&mut self) {
        let prompt = Prompt::new(Purpose::Path, &format!("Readings taken on {}", self.workspace.name()), HINT, "");
        self.prompt(prompt, |app, typed| app.calibrate(typed.to_owned(), Vec::new()));
    }

    pub(super) fn ask_for_peaks(&mut self) {
        let prompt = Prompt::new(Purpose::Path, "A tap test: its recording, or its peaks", PEAKS_HINT, "");
        self.prompt(prompt, |app, typed| app.calibrate(typed.to_owned(), Vec::new()));
    }

    /// Notes a trial at the speed in view as a what-if, or takes it back if it is noted already.
    pub(super) fn note_trial(&mut self, chattered: bool) -> Outcome {
        let saw = self.workspace.saw();
        let trial = TrialCut::on(&saw.at_speed(self.stability.speed_in_view(saw)), chattered, None);
        let speed = saw.speed_quantity().show_to(trial.speed, self.workspace.units, 4);
        let (trials, told) = match (saw.trials.holds(&trial), chattered) {
            (true, _) => (saw.trials.without(&trial), format!("Took back the trial at {speed}.")),
            (false, true) => {
                (saw.trials.with(trial), format!("Noted: {speed} chattered. s saves that; c takes it back."))
            }
            (false, false) => {
                (saw.trials.with(trial), format!("Noted: {speed} was quiet. s saves that; C takes it back."))
            }
        };
        self.change_profile(|profile, materials| profile.with_what_ifs(&[trials.what_if()], materials))?;
        self.tell(told);
        Ok(())
    }

    pub(super) fn fit_trials(&mut self) -> Outcome {
        self.fit(Trial::kept_by(self.workspace.saw()).into(), "the trial cuts")
    }

    /// `columns` are the answers so far on which column is which.
    fn calibrate(&mut self, file: String, columns: Vec<readings::Choice>) -> Outcome {
        if readings::are_peaks(&file) {
            return self.fit(readings::typed_peaks(&file)?, "the typed peaks");
        }
        if let Some(reading) = readings::typed_draw(&file) {
            return self.fit(reading?, &file);
        }
        self.wait_for(
            (&format!("Reading {file}"), "Waiting for the file."),
            move |_, _| {
                let path = typed_path(&file);
                (readings::read_with(&path, &columns), path, file, columns)
            },
            |app, (read, path, file, columns)| match read {
                Ok(readings) => app.fit(readings, &path.file_name().unwrap_or_default().to_string_lossy()),
                Err(error) => {
                    app.ask_for_column(error.question().cloned().ok_or(error)?, file, columns);
                    Ok(())
                }
            },
        )
    }

    fn fit(&mut self, readings: Readings, source: &str) -> Outcome {
        let (saw, units, source) = (self.workspace.saw().clone(), self.workspace.units, source.to_owned());
        self.wait_for(
            ("Fitting", COMPUTING),
            move |_, _| (Calibration::of(fit::fit(&saw, &readings), &saw, &readings, &source, units), source),
            |app, (calibration, source)| {
                app.show_calibration(calibration?, &source);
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
        let mut blocks = calibration.answer().blocks;
        let why_not = calibration.why_not_saved();
        blocks.splice(1..1, why_not.map(|why| Block::Warning(format!("There is nothing to set yet: {why}."))));
        let save = why_not.is_none().then_some(if is_material { "save as a material" } else { "set it as a what-if" });
        let accept = calibration.as_trial(true).filter(|_| why_not.is_none()).map(|_| "note as a trial cut");
        let page = Page { save, accept, ..Page::new(&format!("The fit of {file}"), blocks) };
        let stem = Path::new(file).file_stem().filter(|_| readings::typed_draw(file).is_none());
        let stem = stem.unwrap_or_default().to_string_lossy().into_owned();
        let calibration = Rc::new(calibration);
        self.open_dialog(Dialog::Page(page), move |app, reply| match reply {
            Reply::Answer(DialogAction::Save) if is_material => {
                app.save_fitted_material(calibration.clone(), &stem);
                Ok(())
            }
            Reply::Answer(DialogAction::Save) => app.set_findings(&calibration),
            Reply::Answer(DialogAction::Accept) => {
                app.ask_how_it_went(calibration.clone());
                Ok(())
            }
            _ => Ok(()),
        });
    }

    fn set_findings(&mut self, calibration: &Calibration) -> Outcome {
        let what_ifs = calibration.what_ifs();
        self.change_profile(|profile, materials| profile.with_what_ifs(&what_ifs, materials))?;
        self.tell(format!("Set {}. s saves it in the profile.", calibration.findings()));
        self.show(Pane::Stability)
    }

    /// A recording cannot tell chatter from an idle whistle, so the sawyer is asked.
    fn ask_how_it_went(&mut self, calibration: Rc<Calibration>) {
        let results = vec![
            (true, Choice::new("chatter", "it sang in the cut, and rippled the face")),
            (false, Choice::new("quiet", "any tone was there when it ran free too")),
        ];
        self.choose(
            "How did this cut go?",
            results,
            |_| false,
            move |app, &chattered| calibration.as_trial(chattered).map_or(Ok(()), |trial| app.set_findings(&trial)),
        );
    }

    fn save_fitted_material(&mut self, calibration: Rc<Calibration>, suggestion: &str) {
        let prompt = Prompt::new(
            Purpose::Name,
            "Name of the fitted material",
            "It keeps a note of what the readings covered.",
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
