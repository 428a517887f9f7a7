//! What the workbench is to open, handed from one front end to the other.

use super::Store;
use crate::units::UnitSystem;

/// What it leaves open comes from the settings.
pub(crate) struct Launch {
    pub(crate) store: Store,
    /// A name or a path.
    pub(crate) profile: Option<String>,
    pub(crate) what_ifs: Vec<String>,
    pub(crate) units: Option<UnitSystem>,
    pub(crate) theme: Option<String>,
    pub(crate) ascii: bool,
}
