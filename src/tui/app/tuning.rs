//! Tuning: a figure to raise, up to four keys to raise it by, and the values found as what-ifs.

use super::App;
use super::saving::in_brief;
use crate::machine::Key;
use crate::report;
use crate::study::tune::{self, Aim, MOST_KEYS, Tuning, Vary};
use crate::tui::bindings::DialogAction;
use crate::tui::dialog::{Choice, Dialog, Page, Reply};
use crate::tui::problem::Outcome;
use crate::units::text;

impl App {
    pub(super) fn choose_aim(&mut self) {
        let aims = Aim::for_kind(self.workspace.saw().kind()).iter().map(|&aim| (aim, Choice::new(aim.noun(), "")));
        self.choose(
            "Tune the saw to raise its",
            aims.collect(),
            |_| false,
            |app, &aim| app.choose_keys(aim, Vec::new()),
        );
    }

    /// Asks for one more key, until the user starts the search or there are as many as it takes.
    fn choose_keys(&mut self, aim: Aim, chosen: Vec<Key>) -> Outcome {
        if chosen.len() == MOST_KEYS {
            return self.tune(aim, chosen);
        }
        let saw = self.workspace.saw();
        let mut keys = saw.numeric_keys();
        keys.retain(|key| !chosen.contains(key));
        let so_far = text::list(chosen.iter().map(|key| key.label().to_lowercase()), "and");
        let start = (!chosen.is_empty()).then(|| (None, Choice::new("Start the search", so_far)));
        let others = self.key_choices(&keys).into_iter().map(|(key, choice)| (Some(key), choice));
        let (title, usual) = match chosen.is_empty() {
            true => ("By changing", Some(self.stability.key(saw))),
            false => ("Start, or change one more", None),
        };
        self.choose(
            title,
            start.into_iter().chain(others).collect(),
            |&key| key == usual,
            move |app, key| match key {
                Some(key) => app.choose_keys(aim, [&chosen[..], &[*key]].concat()),
                None => app.tune(aim, chosen.clone()),
            },
        );
        Ok(())
    }

    fn tune(&mut self, aim: Aim, keys: Vec<Key>) -> Outcome {
        let (saw, units) = (self.workspace.saw().clone(), self.workspace.units);
        let varied: Vec<Vary> = keys.into_iter().map(Vary::from).collect();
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
        self.open_dialog(Dialog::Page(page), move |app, reply| {
            if reply == Reply::Answer(DialogAction::Accept) {
                app.change_profile(|profile, materials| profile.with_what_ifs(&what_ifs, materials))?;
                app.tell(format!("Set {}. u undoes it.", in_brief(what_ifs.clone())));
            }
            Ok(())
        });
    }
}
