//! Users' files: profiles, materials, themes, settings and readings.

pub(crate) mod readings;
