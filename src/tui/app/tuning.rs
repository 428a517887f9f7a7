//! Tuning: a figure to improve, up to four keys to do it by, and the values found as what-ifs.

use super::App;
use crate::machine::Key;
use crate::report;
use crate::study::tune::{self, Aim, MOST_KEYS, Tuning, Vary};
use crate::tui::bindings::DialogAction;
use crate::tui::dialog::{Choice, Dialog, Page, Prompt, Purpose, Reply};
use crate::tui::problem::Outcome;
use crate::units::text;

const RANGE_HINT: &str = "LOW..HIGH with the unit, as in 100..130mm. Either end may be left out.";

/// What a shop can change or order. These are offered after the guides, and before what comes with the steel or the job.
const SETTINGS: [Key; 16] = {
    use Key::*;
    [
        Speed, Feed, Strain, Span, Tension, Collar, Thickness, Width, Diameter, Slots, SlotLength, Teeth, Pitch, Kerf,
        Set, Rake,
    ]
};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Start,
    Bound(Key),
    Add(Key),
}

impl App {
    pub(super) fn choose_aim(&mut self) {
        let aims = Aim::for_kind(self.workspace.saw().kind()).iter().map(|&aim| (aim, Choice::new(aim.noun(), "")));
        self.choose("Tune the saw for its", aims.collect(), |_| false, |app, &aim| app.choose_keys(aim, Vec::new()));
    }

    /// Asks for one more key or for the last one's range, until the user starts the search.
    fn choose_keys(&mut self, aim: Aim, chosen: Vec<Vary>) -> Outcome {
        let saw = self.workspace.saw();
        let mut keys = saw.numeric_keys();
        keys.retain(|&key| chosen.len() < MOST_KEYS && chosen.iter().all(|vary| vary.key != key));
        let name = |vary: &Vary| vary.key.label().to_lowercase();
        let first = chosen.last().into_iter().flat_map(|last| {
            let so_far = text::list(chosen.iter().map(name), "and");
            let start = (Step::Start, Choice::new("Start the search", so_far));
            [start, (Step::Bound(last.key), Choice::new("Set the range", format!("of {}", name(last))))]
        });
        let mut others = self.key_choices(&keys);
        let place = |key| SETTINGS.iter().position(|&setting| setting == key).unwrap_or(SETTINGS.len());
        others.sort_by_key(|&(key, _)| (!matches!(key, Key::Guide(..)), place(key)));
        let others = others.into_iter().map(|(key, choice)| (Step::Add(key), choice));
        let (title, usual) = match chosen.len() {
            0 => ("By changing", Step::Add(self.stability.key(saw))),
            MOST_KEYS => ("That is as many as it takes", Step::Start),
            _ => ("Start, or change one more", Step::Start),
        };
        let steps = first.chain(others).collect();
        self.choose(
            title,
            steps,
            |&step| step == usual,
            move |app, &step| match step {
                Step::Start => app.tune(aim, chosen.clone()),
                Step::Bound(key) => app.ask_for_range(aim, chosen.clone(), key),
                Step::Add(key) => app.choose_keys(aim, [&chosen[..], &[key.into()]].concat()),
            },
        );
        Ok(())
    }

    fn ask_for_range(&mut self, aim: Aim, chosen: Vec<Vary>, key: Key) -> Outcome {
        let title = format!("The range of {}", key.label().to_lowercase());
        self.prompt(Prompt::new(Purpose::Name, &title, RANGE_HINT, ""), move |app, typed| {
            let saw = app.workspace.saw();
            let bounded = Vary::within(saw, key, typed)?.checked(saw, app.workspace.units)?;
            app.choose_keys(aim, chosen.iter().map(|&vary| if vary.key == key { bounded } else { vary }).collect())
        });
        Ok(())
    }

    fn tune(&mut self, aim: Aim, varied: Vec<Vary>) -> Outcome {
        let (saw, units) = (self.workspace.saw().clone(), self.workspace.units);
        self.wait_with_progress(
            "Tuning",
            move |cancelled, progress| tune::tune(&saw, &varied, aim, units, cancelled, progress),
            |app, tuning| {
                tuning.transpose()?.inspect(|tuning| app.show_tuning(tuning));
                Ok(())
            },
        )
    }

    fn show_tuning(&mut self, tuning: &Tuning) {
        let what_ifs = tuning.what_ifs();
        let page = Page::new("Tuning", report::tune::summary(tuning, self.workspace.units));
        let page = Page { accept: (!what_ifs.is_empty()).then_some("take it as what-ifs"), ..page };
        self.open_dialog(Dialog::Page(page), move |app, reply| match reply {
            Reply::Answer(DialogAction::Accept) => app.take_what_ifs(&what_ifs),
            _ => Ok(()),
        });
    }
}
