//! The mechanics of the cut, as plain functions of SI values: one tooth, then one blade.

mod blade;
mod kinematics;
mod tooth;

pub(crate) use blade::{BladeLoad, Cut, TeethInCut};
pub(crate) use kinematics::{Motion, Path};
pub(crate) use tooth::{Fracture, Law, Tooth, grain_multiplier};
