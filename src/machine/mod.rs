//! What a saw is: its kind, its material and the table of keys that describe it.
//!
//! A [`Profile`] holds values as they were typed. Validating it gives a [`Saw`], in SI, which the studies work on.

mod amount;
mod blades;
mod build;
mod condition;
mod cure;
mod cut;
mod doubts;
mod edit;
mod field;
mod grades;
mod guides;
mod gullet;
mod home;
mod inputs;
mod key;
mod kind;
mod material;
mod materials;
mod mounting;
pub(crate) mod names;
mod own_blade;
mod profile;
mod refusal;
mod same_cut;
mod saw;
mod section;
mod set_up;
mod settle;
mod spacing;
mod spec;
pub(crate) mod species;
mod speeds;
mod starter;
mod stock;
mod table;
mod tap;
mod tie;
mod trials;
mod value;
mod values;
mod vary;
mod what_if;
mod workpiece;

pub(crate) use crate::cutting::TeethInCut;
pub(crate) use crate::dynamics::Engagement;
pub(crate) use amount::Amount;
pub(crate) use blades::Blades;
pub(crate) use condition::Condition;
pub(crate) use cut::ASSUMED_CUT_STIFFNESS;
pub(crate) use edit::Edit;
pub(crate) use field::{Field, Provenance};
pub(crate) use kind::Kind;
pub(crate) use material::Material;
pub(crate) use materials::{Entry as MaterialEntry, Materials};
pub(crate) use own_blade::OwnBlade;
pub(crate) use profile::Profile;
pub(crate) use refusal::Refusal;
pub(crate) use saw::{
    Blade, CutForm, CutLoad, Direction, Disc, DriveSpeed, Guide, ModeChoice, Mount, Saw, Strip, ToothForm,
    ToothMaterial,
};
pub(crate) use section::{Bundle, Section};
pub(crate) use spec::{Absent, Group, Owner, Scale, Spec, Takes};
pub(crate) use speeds::SpeedChoice;
pub(crate) use starter::{SECTION, STARTERS, Starter, TUBE_WALL};
pub(crate) use table::{GuideKey, Key};
pub(crate) use tap::Tap;
pub(crate) use trials::{MUCH_HEAVIER, TrialCut, TrialLog};
pub(crate) use value::Value;
pub(crate) use values::{Values, split_what_if};
pub(crate) use workpiece::{Basis, Family, Law, LawName, Taken, Workpiece};

pub(crate) const MAX_GUIDES: usize = 8;

/// The tensile strength of hardened saw steel, which no strain or tension can pass.
const STEEL_STRENGTH: f64 = 1400e6;

#[cfg(test)]
mod manual;
#[cfg(test)]
mod tests;
