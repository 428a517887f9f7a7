//! The `profile`, `material` and `blade` commands.

mod arguments;

use arguments::{BladeCommand, Force, MaterialCommand, ProfileCommand, Shared};

pub(super) use arguments::Command;

use super::{Context, Error};
use crate::machine::{Material, OwnBlade, Profile, Starter};
use crate::report::Answer;
use crate::report::library::{self, Change, changed};
use crate::store::{self, Expect, Origin, Store, Stored};
use crate::study::power::with_feed_to_suit;
use crate::units::text;

pub(super) fn run(command: Command, context: &Context) -> Result<Answer, Error> {
    match command {
        Command::Profile(command) => profile(command, context),
        Command::Material(command) => material(command, context),
        Command::Blade(command) => blade(command, context),
    }
}

fn profile(command: ProfileCommand, context: &Context) -> Result<Answer, Error> {
    let (store, units) = (&context.store, context.units);
    match command {
        ProfileCommand::List { words } => Ok(library::profiles(
            store.list(),
            &store.restorable::<Profile>(),
            &words.join(" "),
            &store.materials(),
            units,
        )),
        ProfileCommand::Show(subject) => {
            Ok(library::profile(&store.open_with(&subject.profile, &subject.what_ifs)?, &store.materials(), units)?)
        }
        ProfileCommand::New { starter: words, name, values, force } => {
            let (starter, materials) = (Starter::named(&words), store.materials());
            let profile = with_feed_to_suit(&start(store, &words)?.started_with(&values, &materials)?, &materials);
            let saw = profile.saw(&materials)?;
            let asked = starter.iter().flat_map(|starter| starter.questions).map(|&(key, _)| key);
            let to_give = asked.filter(|&key| saw.is_assumed(key)).collect();
            create(store, &name, &profile, force, Change::Started { to_give })
        }
        ProfileCommand::Shared(command) => shared::<Profile>(command, store),
    }
}

fn material(command: MaterialCommand, context: &Context) -> Result<Answer, Error> {
    let (store, units) = (&context.store, context.units);
    match command {
        MaterialCommand::List { words } => {
            Ok(library::materials(store.list(), &store.restorable::<Material>(), &words.join(" "), units))
        }
        MaterialCommand::Show { name, what_ifs } => {
            let opened = store.open_with(&name, &what_ifs)?;
            let mut answer = library::material(&opened, units);
            answer.blocks.splice(..0, library::taken_for(&name, &opened));
            Ok(answer)
        }
        MaterialCommand::New { words, force } => {
            let (law, name, values) = match &words[..] {
                [law, name, values @ ..] if !name.contains('=') => (law.as_str(), name, values),
                [name, values @ ..] => ("fracture", name, values),
                [] => return Err(Error::new("a new material needs a name")),
            };
            let law = values.iter().rev().find_map(|value| value.strip_prefix("law=")).unwrap_or(law);
            let material = Material::made(name, law, values)?;
            let is_typical = material.workpiece().from_density.is_empty();
            create(store, name, &material, force, if is_typical { Change::Created } else { Change::CreatedFromDensity })
        }
        MaterialCommand::Shared(command) => shared::<Material>(command, store),
    }
}

fn blade(command: BladeCommand, context: &Context) -> Result<Answer, Error> {
    let (store, units) = (&context.store, context.units);
    match command {
        BladeCommand::List { words } => {
            Ok(library::blades(store.list(), &store.restorable::<OwnBlade>(), &words.join(" "), units))
        }
        BladeCommand::Show { name, what_ifs } => Ok(library::blade(&store.open_with(&name, &what_ifs)?, units)),
        BladeCommand::New { from, name, values, force } => {
            let (profile, change) = match store.open::<Profile>(&from) {
                Ok(opened) if opened.origin == Origin::Shipped => {
                    (start(store, &opened.name)?, Change::Started { to_give: Vec::new() })
                }
                Ok(opened) => (opened.item, Change::TakenOff { from: &from }),
                Err(unknown @ store::Error::NotFound { .. }) => {
                    let refusal =
                        |_| Error::new(format!("{unknown}\nA starter will do too, such as portable-mill or circular."));
                    (start(store, &from).map_err(refusal)?, Change::Started { to_give: Vec::new() })
                }
                Err(error) => return Err(error.into()),
            };
            create(store, &name, &OwnBlade::taken_from(&name, &profile)?.with_what_ifs(&values)?, force, change)
        }
        BladeCommand::Shared(command) => shared::<OwnBlade>(command, store),
    }
}

/// A typical saw, in which every value is assumed.
fn start(store: &Store, words: &str) -> Result<Profile, Error> {
    let starter = Starter::named(words);
    let start = store.start_from(starter.as_ref().map_or(words, |starter| starter.name));
    start.ok_or_else(|| Error::new(format!("kind = {}: {}", text::excerpt(words), starter.err().unwrap_or_default())))
}

fn create<T: Stored>(store: &Store, name: &str, item: &T, force: Force, change: Change) -> Result<Answer, Error> {
    let saved = store.create(name, item, force.expect()).map_err(offer_force)?;
    Ok(changed::<T>(&saved.name, change))
}

fn shared<T: Stored>(command: Shared, store: &Store) -> Result<Answer, Error> {
    Ok(match command {
        Shared::Copy { from, to, force } => {
            let source = store.open::<T>(&from)?;
            let from = if source.origin == Origin::File { from } else { source.name };
            let copy = store.copy::<T>(&from, &to, force.expect()).map_err(offer_force)?;
            changed::<T>(&copy.name, Change::Copied { from: &from })
        }
        Shared::Set { name, values } => {
            let was_shipped = is_shipped::<T>(store, &name);
            changed::<T>(&store.update::<T>(&name, &values)?.name, Change::Saved { was_shipped })
        }
        Shared::Rename { from, to } => {
            let name = store.rename::<T>(&from, &to)?;
            let from = &from;
            changed::<T>(
                &name,
                if is_shipped::<T>(store, from) {
                    Change::RenamedOffShipped { from }
                } else {
                    Change::Renamed { from }
                },
            )
        }
        Shared::Delete { name } => {
            let name = store.delete::<T>(&name)?;
            changed::<T>(&name, Change::Deleted { uncovers_shipped: is_shipped::<T>(store, &name) })
        }
        Shared::Restore { name, back } => changed::<T>(&store.restore::<T>(&name, back.get())?, Change::Restored),
        Shared::Import { file, name, force } => {
            let mut imported = store.import::<T>(&file, name.as_deref(), force.expect()).map_err(offer_force)?;
            changed::<T>(&imported.name, Change::Imported { profile: imported.item.as_profile().as_deref() })
        }
        Shared::Export { name, file, force } => {
            let exported = store.export::<T>(&name, &file, force.expect()).map_err(offer_force)?;
            changed::<T>(&exported.name, Change::Exported { file: &file })
        }
    })
}

fn is_shipped<T: Stored>(store: &Store, name: &str) -> bool {
    store.open::<T>(name).is_ok_and(|opened| opened.origin == Origin::Shipped)
}

impl Force {
    fn expect(self) -> Expect {
        if self.force { Expect::Anything } else { Expect::Absent }
    }
}

fn offer_force(error: store::Error) -> Error {
    match error {
        store::Error::Taken { .. } | store::Error::FileExists(_) => {
            Error::new(format!("{error}; give another name, or add --force to replace it"))
        }
        _ => error.into(),
    }
}
