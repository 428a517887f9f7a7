//! Which material a name was taken for.

use crate::machine::{Material, Taken, Workpiece, names, species};
use crate::report::Block;
use crate::store::{Opened, Origin};

/// What every answer must say of a material that is not the one its name spells, or that is only estimated.
pub(crate) fn taken(material: &Workpiece) -> Option<Block> {
    let estimate = match (material.from_density.is_empty(), species::FITTED_DENSITIES.contains(&material.density)) {
        (true, _) => None,
        (false, true) => Some("estimated from its density, to about 40 %"),
        (false, false) => Some("estimated from a density beyond those tested"),
    };
    let name = &material.name;
    Some(match (&material.taken, estimate) {
        (Some(Taken::UnderConstants(asked)), _) => Block::Warning(format!(
            "With a law or a constant set, \"{asked}\" is {name}, not the species. For that, name it in Latin."
        )),
        (Some(Taken::OwnAsItWas(asked)), _) => Block::Warning(format!(
            "\"{asked}\" is your own material, as it was before it was renamed or deleted. For the shipped one, set material again."
        )),
        (Some(Taken::ForOwn(asked)), _) => Block::Warning(format!(
            "Your own \"{asked}\" was renamed or deleted, and the shipped {name} stands in. To accept that, set material again."
        )),
        (Some(Taken::OtherName(asked)), None) => Block::Note(format!("{}.", taken_as(asked, name))),
        (Some(Taken::OtherName(asked)), Some(estimate)) => {
            Block::Note(format!("{}, {estimate}.", taken_as(asked, name)))
        }
        (None, estimate) => Block::Note(format!("The force in {name} is {}.", estimate?)),
    })
}

/// Says which material a command opened, where that is not plain from the name that it was given.
pub(crate) fn taken_for(asked: &str, opened: &Opened<Material>) -> Option<Block> {
    let is_plain = opened.origin == Origin::File || names::same(asked, &opened.name);
    (!is_plain).then(|| Block::Text(format!("{}.", taken_as(asked, &opened.name))))
}

fn taken_as(asked: &str, name: &str) -> String {
    if names::has_stand_in(asked) {
        return format!("\"{asked}\" has no constants of its own, so {name} stands in");
    }
    format!("\"{asked}\" is taken as {name}")
}
