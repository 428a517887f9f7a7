//! The keys of the Power, Stability and Check panes that change the saw or open a dialog.

use super::App;
use super::waiting::COMPUTING;
use crate::chart::Role;
use crate::machine::{Edit, Group, Key, Profile};
use crate::report::{self, library};
use crate::store::{Listed, Opened, Store};
use crate::study::advice::highest_feed_to_pass;
use crate::study::power;
use crate::tui::bindings::{CheckAction, Pane, PowerAction, StabilityAction, Way};
use crate::tui::dialog::{Choice, Dialog, Page};
use crate::tui::form::{Extent, Form};
use crate::tui::panes::StabilityPane;
use crate::tui::problem::{Outcome, Problem};
use crate::units::{Rounding, text};

impl App {
    pub(super) fn update_power(&mut self, action: PowerAction, way: Way) -> Outcome {
        match action {
            PowerAction::View => self.power.turn_chart(way),
            PowerAction::Enlarge => self.power.enlarge(),
            PowerAction::Details => self.open_details(),
            PowerAction::Compare => self.with_store("Reading the list", Store::list, Self::choose_rival)?,
            PowerAction::Against => {
                let keys = power::keys(self.workspace.saw());
                self.choose_key(&keys, self.power.against(), |app, key| app.power.chart_against(key));
            }
            PowerAction::HighestFeed => {
                let (saw, units) = (self.workspace.saw().clone(), self.workspace.units);
                self.wait_for(
                    ("The highest feed", COMPUTING),
                    move |_, cancel| highest_feed_to_pass(&saw, units, cancel),
                    |app, found| {
                        let (feed, failures) = found.ok_or(Problem::new("No feed keeps within the limits."))?;
                        app.set_numbers(&[(Key::Feed, feed)], Rounding::Nearest)?;
                        if let Some(words) = report::check::despite_the_feed(&failures) {
                            app.notice = Some((Role::Warning, words));
                        }
                        Ok(())
                    },
                )?;
            }
        }
        Ok(())
    }

    pub(super) fn update_stability(&mut self, action: StabilityAction, way: Way) -> Outcome {
        match action {
            StabilityAction::StepSpeed => self.edit::<Profile>(Key::Speed, Edit::Step(way.sign()))?,
            StabilityAction::Details => self.open_details(),
            StabilityAction::Edit => {
                let groups = &[
                    Group::Cut,
                    Group::Guides,
                    Group::Blade,
                    Group::Teeth,
                    Group::Drive,
                    Group::Accuracy,
                    Group::Material,
                ];
                let saw = self.workspace.saw();
                let form = Form::new(Extent::Everyday, groups, self.stability.key_in_view(saw));
                self.forms.insert(self.pane, form.also_showing(StabilityPane::keys_of_interest(saw)));
            }
            StabilityAction::Against => {
                let (keys, current) = (self.workspace.saw().numeric_keys(), self.stability.key(self.workspace.saw()));
                self.choose_key(&keys, current, |app, key| app.stability.chart_against(key));
            }
            StabilityAction::TakeCursor => {
                let taken = self.stability.under_cursor(self.workspace.saw());
                let feed = self.stability.feed_under_cursor().map(|feed| (Key::Feed, feed));
                self.set_numbers(&Vec::from_iter(taken.into_iter().chain(feed)), Rounding::Nearest)?;
            }
            StabilityAction::Trial => self.note_trial(way == Way::Forward)?,
            StabilityAction::FitTrials => self.fit_trials()?,
            StabilityAction::EvenTeeth if self.workspace.saw().with_even_teeth().is_none() => {
                return Err(Problem::new("The teeth are even already. Set spacing, or a pitch such as 10/14 TPI."));
            }
            StabilityAction::Tune => self.choose_aim(),
            StabilityAction::TapTest => self.ask_for_peaks(),
            StabilityAction::BestSpeeds => drop(self.forms.remove(&self.pane)),
            _ => {}
        }
        self.stability.update(action, way, self.workspace.saw());
        Ok(())
    }

    pub(super) fn update_check(&mut self, action: CheckAction, way: Way) -> Outcome {
        match (action, self.check.advice()) {
            (CheckAction::Scroll(reach), _) => self.check.scroll(reach, way, self.check_overflow()),
            (CheckAction::TakeAdvice, Some(advice)) => {
                self.set_numbers(&[(Key::Speed, advice.speed), (Key::Feed, advice.feed)], Rounding::Nearest)?;
            }
            (CheckAction::TakeAdvice, None) => {}
            (CheckAction::Why, _) => self.choose_symptom()?,
            (CheckAction::Details, _) => self.open_details(),
        }
        Ok(())
    }

    /// The pane's whole answer with its method, on a page that fills in as results come.
    fn open_details(&mut self) {
        let page = Page { is_live: true, ..Page::new(&format!("{:?} in full", self.pane), Vec::new()) };
        self.open_dialog(Dialog::Page(page), |_, _| Ok(()));
    }

    /// Sets those of the values that differ, as one change, and says what they became.
    fn set_numbers(&mut self, values: &[(Key, f64)], rounding: Rounding) -> Outcome {
        let units = self.workspace.units;
        let differing: Vec<_> =
            values.iter().filter(|&&(key, value)| self.workspace.saw().value(key) != Some(value)).collect();
        self.change_profile(|profile, materials| {
            let set =
                |profile: Profile, &&(key, value)| profile.edited(key, Edit::Number(value, rounding), units, materials);
            differing.iter().try_fold(profile.clone(), set)
        })?;
        let texts = self.workspace.profile().now().values();
        let said =
            differing.iter().map(|(key, _)| format!("{} to {}", key.name(), texts.text(*key).unwrap_or_default()));
        if let Some(&&(first, _)) = differing.first() {
            self.tell(format!("Set {}. u undoes it.", text::list(said, "and")));
            self.with_form(|form| form.select(first));
        }
        Ok(())
    }

    /// These keys for a menu, in the order of the form.
    pub(super) fn key_choices(&self, keys: &[Key]) -> Vec<(Key, Choice)> {
        let fields = self.workspace.profile().now().fields(self.workspace.units, &self.workspace.materials);
        let fields = fields.into_iter().filter(|field| keys.contains(&field.key));
        fields
            .map(|field| (field.key, Choice::new(field.label, format!("{} = {}", field.key.name(), field.text))))
            .collect()
    }

    fn choose_key(&mut self, keys: &[Key], current: Key, then: fn(&mut Self, Key)) {
        let under_cursor = self.form().and_then(Form::key).filter(|key| keys.contains(key));
        self.choose(
            "Chart against",
            self.key_choices(keys),
            |&key| key == under_cursor.unwrap_or(current),
            move |app, &key| {
                then(app, key);
                Ok(())
            },
        );
    }

    fn choose_rival(&mut self, profiles: Vec<Listed<Profile>>) -> Outcome {
        let own = (None, Choice::new("saved", "this profile without its what-ifs"));
        let others = profiles.into_iter().filter_map(|listed| {
            let summary = library::summary(&listed.item.ok()?, self.workspace.units);
            Some((Some(listed.name.clone()), Choice::new(listed.name, summary)))
        });
        let options = [own].into_iter().chain(others).collect();
        self.choose("Compare with", options, Option::is_none, |app, name| app.compare_with(name.clone()));
        Ok(())
    }

    pub(super) fn compare_with(&mut self, name: Option<String>) -> Outcome {
        let Some(name) = name else {
            self.power.rival = None;
            return Ok(());
        };
        self.with_file(name, |app, rival: Opened<Profile>| {
            app.power.rival = Some((rival.name, rival.item.saw(&app.workspace.listing.materials)?));
            app.show(Pane::Power)
        })
    }
}
