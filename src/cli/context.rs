//! What every command is given: the data folder, the units and the saw.

use std::cell::RefCell;

use clap::Args;

use super::progress::Progress;
use super::{Error, Subject};
use crate::machine::{Key, Profile, Saw};
use crate::store::{Opened, Store};
use crate::study::power::KeyRange;
use crate::units::{UnitSystem, text};

pub(crate) struct Context {
    pub(crate) store: Store,
    pub(crate) units: UnitSystem,
    /// Warnings on the files that were opened, which go with the answer.
    pub(crate) doubts: RefCell<Vec<String>>,
    pub(crate) progress: Progress,
}

impl Context {
    /// The profile with its what-ifs applied.
    pub(crate) fn profile(&self, subject: &Subject) -> Result<Opened<Profile>, Error> {
        let opened = self.store.open_with::<Profile>(&subject.profile, &subject.what_ifs)?;
        self.doubts.borrow_mut().extend(opened.item.doubts(&self.store.materials()));
        Ok(opened)
    }

    pub(crate) fn saw(&self, subject: &Subject) -> Result<Saw, Error> {
        Ok(self.profile(subject)?.item.saw(&self.store.materials())?)
    }

    /// Without the what-ifs. They may mend a profile that is invalid as saved, and then there is none.
    pub(crate) fn saved_saw(&self, subject: &Subject) -> Option<Saw> {
        let saved = self.store.open_with::<Profile>(&subject.profile, &[] as &[String]).ok()?;
        saved.item.saw(&self.store.materials()).ok()
    }
}

/// The values that a chart runs through, as they were typed.
#[derive(Debug, Args)]
pub(crate) struct Range {
    /// The first value, with its unit [default: to suit the saw]
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub(crate) from: Option<String>,
    /// The last value [default: to suit the saw]
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub(crate) to: Option<String>,
    /// How many values, evenly spaced and with both ends: 2 to 5000
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub(crate) points: Option<usize>,
}

impl Range {
    /// Both ends in SI, typed in any way that this key can be.
    pub(crate) fn ends(&self, saw: &Saw, key: Key) -> Result<(Option<f64>, Option<f64>), Error> {
        let Some(_) = key.quantity(saw.kind()) else { return Ok((None, None)) };
        let read = |option: &str, typed: &str| {
            let refusal = |rule| Error::new(format!("--{option} {} ({}): {rule}", text::excerpt(typed), key.name()));
            saw.read(key, typed).map_err(refusal)
        };
        let from = self.from.as_deref().map(|typed| read("from", typed)).transpose()?;
        Ok((from, self.to.as_deref().map(|typed| read("to", typed)).transpose()?))
    }

    /// The values of the key with this name.
    pub(crate) fn of_key(&self, saw: &Saw, name: &str, units: UnitSystem) -> Result<KeyRange, Error> {
        let key = Key::named(name)?;
        let (from, to) = self.ends(saw, key)?;
        Ok(KeyRange::new(saw, key, from, to, self.points, units)?)
    }
}
