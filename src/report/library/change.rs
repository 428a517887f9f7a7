//! What was done to a profile or a material, and how to undo it.

use std::path::Path;

use serde_json::json;

use crate::chart::Role;
use crate::machine::Key;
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
    /// `own_material` is one that stays inside the profile, as the library has another of that name.
    Imported {
        own_material: Option<&'a str>,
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
        Change::Imported { own_material: Some(material) } => answer.with(Block::Warning(format!(
            "A different material is already called \"{material}\" here, so the profile keeps its own inside it."
        ))),
        _ => answer,
    }
}

fn for_a_shell(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
    if is_plain { name.to_owned() } else { format!("'{}'", name.replace('\'', "'\\''")) }
}
