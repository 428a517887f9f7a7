//! Putting one of the user's blades on the saw, and keeping the present one under a name.

use super::App;
use crate::machine::{Key, OwnBlade};
use crate::report::library;
use crate::store::Store;
use crate::tui::dialog::{Choice, Prompt, Purpose};
use crate::tui::problem::Outcome;

const SAVE: &str = "Save this blade as...";
const NAME_HINT: &str = "It keeps the teeth, the plate and the tap test, for any saw that takes it.";

impl App {
    /// The blades are read afresh, as colleagues may have changed them.
    pub(super) fn switch_blade(&mut self) -> Outcome {
        self.with_store(
            "Reading your blades",
            |_| (),
            |app, ()| {
                app.offer_blades();
                Ok(())
            },
        )
    }

    fn offer_blades(&mut self) {
        self.workspace.reload_blades();
        let (profile, units) = (self.workspace.profile().now(), self.workspace.units);
        let present = profile.blade_name().map(String::from);
        let blades = &self.workspace.materials.blades;
        let option = |blade: &OwnBlade| {
            let state = match profile.blade().filter(|mounted| mounted.name() == blade.name()) {
                Some(_) if profile.blade_changes().is_empty() => "on the saw: ",
                Some(_) => "on the saw, changed: ",
                None => "",
            };
            let detail = format!("{state}{}", library::blade_summary(blade.values(), units));
            (Some(blade.name().to_owned()), Choice::new(blade.name(), detail))
        };
        let carried = profile.own_blade().filter(|own| !blades.holds(own.name()));
        let fitting = blades.iter().chain(carried).filter(|blade| blade.kind() == profile.kind()).map(option);
        let broken = blades.names().filter(|name| blades.find(name).is_err());
        let broken = broken.map(|name| (Some(name.to_owned()), Choice::new(name, "unreadable")));
        let save = (None, Choice::new(SAVE, library::blade_summary(profile.values(), units)));
        let options = fitting.chain(broken).chain([save]).collect();
        self.choose(
            "Your blades",
            options,
            |name| name.is_some() && *name == present,
            |app, name| match name {
                Some(name) => {
                    app.mount(name)?;
                    app.tell(format!("{name} is on the saw. s saves that; u undoes it."));
                    Ok(())
                }
                None => app.name_blade(),
            },
        );
    }

    fn mount(&mut self, name: &str) -> Outcome {
        let what_if = format!("{}={name}", Key::Blade.name());
        self.change_profile(|profile, library| profile.with_what_ifs(&[what_if], library))
    }

    fn name_blade(&mut self) -> Outcome {
        let profile = self.workspace.profile().now();
        let blade = OwnBlade::taken_from("", profile)?;
        let prompt = Prompt::new(Purpose::Name, "Name of this blade", NAME_HINT, profile.blade_name().unwrap_or(""));
        self.prompt(prompt, move |app, name| {
            let blade = blade.clone();
            let write = move |store: &Store, name: &str, expect| store.create(name, &blade, expect);
            app.save_under(name, write, |app, saved| {
                app.mount(&saved.name)?;
                app.tell(format!("Saved the blade \"{}\". B puts it on any saw that takes it.", saved.name));
                Ok(())
            })
        });
        Ok(())
    }
}
