//! What a saw is: its kind, its material and the table of keys that describe it.

mod key;
mod kind;
mod saw;
mod workpiece;

pub(crate) use key::{GuideKey, Key};
pub(crate) use kind::Kind;
pub(crate) use saw::{Blade, CutForm, Direction, Disc, Guide, ModeChoice, Saw, Strip, TeethInCut, ToothForm};
pub(crate) use workpiece::{Basis, Family, Law, Workpiece};
