//! What was done to a profile or a material, and how to undo it.

use std::path::Path;

use serde_json::json;

use crate::chart::Role;
use crate::machine::{Key, Profile};
use crate::report::{Answer, Block};
use crate::store::Stored;
use crate::units::text;

pub(crate) enum Change<'a> {
    Created,
    /// A new profile, and the keys that its owner is likely to know but has not given.
    Started {
        to_give: Vec<Key>,
    },
    CreatedFromDensity,
    /// A blade, as it is on a saved profile.
    TakenOff {
        from: &'a str,
    },
    Copied {
        from: &'a str,
    },
    Saved {
        was_shipped: bool,
    },
    Renamed {
        from: &'a str,
    },
    /// Renamed, which leaves its old name to a shipped one.
    RenamedOffShipped {
        from: &'a str,
    },
    Deleted {
        uncovers_shipped: bool,
    },
    Restored,
    /// `profile` may still carry a material or a blade, where the library has another of that name.
    Imported {
        profile: Option<&'a Profile>,
    },
    Exported {
        file: &'a Path,
    },
}

pub(crate) fn changed<T: Stored>(name: &str, change: Change) -> Answer {
    let noun = T::NOUN;
    let (done, sentence) = match change {
        Change::Created => ("created", format!("Created the {noun} \"{name}\", with typical values to replace.")),
        Change::Started { .. } => (
            "created",
            format!("Created the {noun} \"{name}\". What you did not give is typical, and marked as assumed."),
        ),
        Change::CreatedFromDensity => {
            ("created", format!("Created the timber \"{name}\", whose law follows its density."))
        }
        Change::TakenOff { from } => ("created", format!("Created the {noun} \"{name}\", from the one on \"{from}\".")),
        Change::Copied { from } => ("copied", format!("Copied the {noun} \"{from}\" to \"{name}\".")),
        Change::Saved { was_shipped: true } => ("saved", format!("Saved your own copy of the {noun} \"{name}\".")),
        Change::Saved { was_shipped: false } => ("saved", format!("Saved the {noun} \"{name}\".")),
        Change::Renamed { from } | Change::RenamedOffShipped { from } => {
            ("renamed", format!("Renamed the {noun} \"{from}\" to \"{name}\"."))
        }
        Change::Deleted { .. } => ("deleted", format!("Deleted the {noun} \"{name}\".")),
        Change::Restored => ("restored", format!("Restored the {noun} \"{name}\".")),
        Change::Imported { .. } => ("imported", format!("Imported the {noun} \"{name}\".")),
        Change::Exported { file } => ("exported", format!("Exported the {noun} \"{name}\" to {}.", file.display())),
    };
    let answer = Answer::new(json!({"name": name, "done": done})).with(Block::Headline(Role::Good, sentence));
    match change {
        Change::Started { to_give } if !to_give.is_empty() => answer.with(Block::Text(format!(
            "Give its {} next: sawbench {noun} set {} KEY=VALUE",
            text::list(to_give.into_iter().map(Key::name), "and"),
            for_a_shell(name)
        ))),
        Change::Deleted { uncovers_shipped } => {
            let shipped = if uncovers_shipped { "The shipped one is in use again. " } else { "" };
            answer.with(Block::Text(format!("{shipped}To undo: sawbench {noun} restore {}", for_a_shell(name))))
        }
        Change::RenamedOffShipped { from } => {
            answer.with(Block::Text(format!("From here on, \"{from}\" finds a shipped {noun}.")))
        }
        Change::Imported { profile: Some(profile) } => {
            let material = profile.own_material().map(|own| ("material", own.name()));
            let carried = material.into_iter().chain(profile.own_blade().map(|own| ("blade", own.name())));
            carried.fold(answer, |answer, (part, name)| {
                answer.with(Block::Warning(format!(
                    "A different {part} is already called \"{name}\" here, so the profile keeps its own inside it."
                )))
            })
        }
        _ => answer,
    }
}

pub(crate) fn for_a_shell(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    if is_plain { name.to_owned() } else { format!("'{}'", name.replace('\'', "'\\''")) }
}
