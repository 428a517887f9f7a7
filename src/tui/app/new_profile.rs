//! A new profile: the nearest starter, a name, and the few things that the saw's owner knows.

use std::rc::Rc;

use super::App;
use super::waiting::COMPUTING;
use crate::chart::Role;
use crate::machine::{Edit, Field, Key, Profile, Provenance, SECTION, STARTERS, Starter, TUBE_WALL};
use crate::store::Store;
use crate::study::power::with_feed_to_suit;
use crate::tui::bindings::{DialogAction, Pane};
use crate::tui::dialog::{Choice, Dialog, Menu, Prompt, Purpose, Reply};
use crate::tui::draft::Draft;
use crate::tui::form::{Extent, Form};
use crate::tui::problem::Outcome;

#[derive(Clone)]
struct Interview {
    /// Each key with the sentence that asks for it.
    questions: Vec<(Key, String)>,
    /// The starter's feed, which is slowed to suit the answers until one is typed.
    usual_feed: String,
}

impl App {
    pub(super) fn choose_starter(&mut self) -> Outcome {
        let options = STARTERS.iter().map(|starter| (starter, Choice::new(starter.called, starter.about))).collect();
        self.choose(
            "Which is nearest to your saw?",
            options,
            |_| false,
            |app, starter| {
                app.name_new_profile(starter);
                Ok(())
            },
        );
        Ok(())
    }

    /// It is saved before anything is asked, so that the answers are what-ifs and survive a lost link.
    fn name_new_profile(&mut self, starter: &'static Starter) {
        let plain = format!("my {}", starter.called);
        let mut names = [plain.clone()].into_iter().chain((2..).map(|number| format!("{plain} {number}")));
        let free = names.find(|name| !self.profiles.holds(name)).unwrap_or_default();
        self.name_new(Store::shipped().start(starter), &free, move |app, saved| {
            let questions = starter.questions.iter().map(|&(key, words)| (key, words.to_owned())).collect();
            let usual_feed = saved.item.values().text(Key::Feed).unwrap_or_default().to_owned();
            app.open_draft(Draft::new(saved))?;
            app.ask_question(Interview { questions, usual_feed }, 0)
        });
    }

    pub(super) fn open_profile_form(&mut self, first: Key) {
        self.forms.insert(Pane::Profiles, Form::new(Extent::Everyday, &[], first));
    }

    fn ask_question(&mut self, interview: Interview, place: usize) -> Outcome {
        let Some((key, words)) = interview.questions.get(place) else { return self.finish_questions() };
        let keys = interview.questions.iter().map(|question| question.0).collect();
        self.forms.insert(Pane::Profiles, Form::new(Extent::Questions(keys), &[], *key));
        let Some(field) = self.field(*key) else { return self.ask_question(interview, place + 1) };
        let dialog = match self.menu_of(&field) {
            Some(menu) => Dialog::Menu(Menu { title: words.clone(), is_question: true, ..menu }),
            None => Dialog::Prompt(Prompt::new(Purpose::Question, words, &hint(&field), &field.text)),
        };
        let asked = dialog.clone();
        self.open_dialog(dialog, move |app, reply| match reply {
            Reply::Answer(DialogAction::Back) => app.ask_question(interview.clone(), place.saturating_sub(1)),
            Reply::Answer(_) => {
                app.open_profile_form(field.key);
                app.tell("The rest stays assumed, marked ~. s saves what you typed.");
                Ok(())
            }
            reply => {
                app.take_value::<Profile>(&field, &asked, &reply)?;
                app.suit_feed_and_ask(app.with_follow_up(interview.clone(), place), place + 1)
            }
        });
        Ok(())
    }

    /// An answer may need another value, as slots need their length. Stock that is not round has a section, and no wall.
    fn with_follow_up(&self, mut interview: Interview, place: usize) -> Interview {
        let next = interview.questions.get(place + 1).map(|question| question.0);
        if interview.questions[place].0 == Key::Bar && matches!(next, Some(Key::Wall | Key::Section)) {
            let is_round = self.field(Key::Bar).is_some_and(|bar| bar.origin == Provenance::Given);
            let (key, words) = if is_round { TUBE_WALL } else { SECTION };
            interview.questions[place + 1] = (key, words.to_owned());
        }
        let needed = self.workspace.conflicts().iter().filter_map(|conflict| self.field(*conflict.others.first()?));
        let mut missing = needed.filter(|field| field.text.is_empty());
        if let Some(field) = missing.find(|field| interview.questions.iter().all(|question| question.0 != field.key)) {
            interview.questions.insert(place + 1, (field.key, format!("{}?", field.label)));
        }
        interview
    }

    /// A feed that is only assumed must not make the saw fail.
    fn suit_feed_and_ask(&mut self, interview: Interview, place: usize) -> Outcome {
        let (profile, materials) = (self.workspace.profile().now(), self.workspace.materials.clone());
        let usual = profile.assuming(Key::Feed, Edit::Typed(&interview.usual_feed), &materials).ok();
        let is_assumed = self.field(Key::Feed).is_some_and(|feed| feed.origin == Provenance::Assumed);
        let Some(usual) = usual.filter(|_| is_assumed) else { return self.ask_question(interview, place) };
        self.wait_for(
            ("A feed to suit", COMPUTING),
            move |_, _| with_feed_to_suit(&usual, &materials),
            move |app, suited| {
                app.change_profile(|_, _| Ok(suited))?;
                app.ask_question(interview, place)
            },
        )
    }

    fn finish_questions(&mut self) -> Outcome {
        self.workspace.suit_units();
        if let Some(conflict) = self.workspace.conflicts().first() {
            self.open_profile_form(conflict.key.unwrap_or(Key::Material));
            self.notice = Some((Role::Warning, "Your answers are held. Once they agree, s saves them.".to_owned()));
            return Ok(());
        }
        // If the save fails, the answers are in a form from which to try again.
        self.open_profile_form(Key::Material);
        self.save::<Profile>(Rc::new(|app| {
            app.forms.remove(&Pane::Profiles);
            let name = app.workspace.name();
            app.tell(format!("Saved \"{name}\". Press 2 for its values: ~ marks what is assumed."));
            app.show(Pane::Check)
        }))
    }

    fn field(&self, key: Key) -> Option<Field> {
        let fields = self.workspace.profile().now().fields(self.workspace.units, &self.workspace.materials);
        fields.into_iter().find(|field| field.key == key)
    }
}

fn hint(field: &Field) -> String {
    match field.unit.map(|unit| unit.symbol).filter(|symbol| !symbol.is_empty()) {
        Some(symbol) => format!("A number alone takes the unit \"{symbol}\". You can type another after it."),
        None => field.help.to_owned(),
    }
}
