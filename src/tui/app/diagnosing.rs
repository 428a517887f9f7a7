//! Why: a symptom, its causes, and a change that is taken as what-ifs.

use super::App;
use super::waiting::COMPUTING;
use crate::report;
use crate::study::why::{Clue, Symptom, diagnose};
use crate::tui::dialog::{Choice, Prompt, Purpose};
use crate::tui::problem::{Outcome, Problem};
use crate::units::text;

const CLUE_HINT: &str = "To name the wave, type either: 12 mm, or 850 Hz. Enter alone goes on.";

impl App {
    pub(super) fn choose_symptom(&mut self) -> Outcome {
        self.workspace.saw().can_run()?;
        self.workspace.saw().must_cut()?;
        // Typing filters the menu, so the other words find their symptom.
        let choice = |&symptom: &Symptom| (symptom, Choice::new(symptom.name(), symptom.other_words().join(", ")));
        self.choose(
            "What is wrong",
            Symptom::ALL.iter().map(choice).collect(),
            |_| false,
            |app, &symptom| {
                if symptom.is_vibration() { app.ask_for_clue(symptom) } else { app.diagnose(symptom, None) }
            },
        );
        Ok(())
    }

    fn ask_for_clue(&mut self, symptom: Symptom) -> Outcome {
        let prompt = Prompt::new(Purpose::Name, "The ripples' spacing, or the pitch heard", CLUE_HINT, "");
        self.prompt(prompt, move |app, typed| {
            let clue = (!typed.is_empty()).then(|| Clue::typed(typed)).transpose();
            app.diagnose(symptom, clue.map_err(|rule| Problem::new(format!("{}: {rule}.", text::excerpt(typed))))?)
        });
        Ok(())
    }

    fn diagnose(&mut self, symptom: Symptom, clue: Option<Clue>) -> Outcome {
        let (saw, units) = (self.workspace.saw().clone(), self.workspace.units);
        self.wait_for(
            ("Why", COMPUTING),
            move |_, cancel| diagnose(&saw, symptom, clue, units, cancel),
            move |app, diagnosis| {
                if let Some(diagnosis) = diagnosis {
                    let what_ifs = diagnosis.changes.iter().map(|change| change.what_ifs.clone()).collect();
                    app.offer(&format!("Why: {}", symptom.name()), report::why::pages(&diagnosis, units), what_ifs);
                }
                Ok(())
            },
        )
    }
}
