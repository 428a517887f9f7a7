//! What a profile uses by name and can carry inside it: a material or a blade.

use super::Stored;
use crate::machine::{Material, Materials, OwnBlade, Profile, names};

pub(super) trait Part: Stored {
    fn name(&self) -> &str;
    fn is_same(&self, other: &Self) -> bool;
    /// The library's of this name.
    fn find<'a>(name: &str, library: &'a Materials) -> Option<&'a Self>;
    /// The names that a profile could have meant, had one of this name been in the library.
    fn beside<'a>(name: &str, library: &'a Materials) -> Vec<&'a str>;
    /// The name that a profile asks the library for.
    fn wanted<'a>(profile: &'a Profile, library: &Materials) -> Option<&'a str>;
    fn in_use<'a>(profile: &'a Profile, library: &'a Materials) -> Option<&'a Self>;
    fn carried(profile: &Profile) -> Option<&Self>;
    fn carrying(profile: Profile, own: Option<Self>) -> Profile;
    fn naming(profile: Profile, name: &str) -> Profile;
}

impl Part for Material {
    fn name(&self) -> &str {
        self.name()
    }

    fn is_same(&self, other: &Self) -> bool {
        self.differences(other).is_empty()
    }

    fn find<'a>(name: &str, library: &'a Materials) -> Option<&'a Self> {
        library.find(name).ok()
    }

    fn beside<'a>(name: &str, library: &'a Materials) -> Vec<&'a str> {
        library.usable_names().filter(|other| !names::hides(name, other)).collect()
    }

    fn wanted<'a>(profile: &'a Profile, library: &Materials) -> Option<&'a str> {
        Some(profile.wanted_material(library))
    }

    fn in_use<'a>(profile: &'a Profile, library: &'a Materials) -> Option<&'a Self> {
        profile.material(library).ok()
    }

    fn carried(profile: &Profile) -> Option<&Self> {
        profile.own_material()
    }

    fn carrying(profile: Profile, own: Option<Self>) -> Profile {
        profile.carrying(own)
    }

    fn naming(profile: Profile, name: &str) -> Profile {
        profile.naming_material(name)
    }
}

impl Part for OwnBlade {
    fn name(&self) -> &str {
        self.name()
    }

    fn is_same(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.differences(other).is_empty()
    }

    fn find<'a>(name: &str, library: &'a Materials) -> Option<&'a Self> {
        library.blades.find(name).ok()
    }

    fn beside<'a>(name: &str, library: &'a Materials) -> Vec<&'a str> {
        library.blades.names().filter(|other| *other != name).collect()
    }

    fn wanted<'a>(profile: &'a Profile, _: &Materials) -> Option<&'a str> {
        profile.blade_name()
    }

    fn in_use<'a>(profile: &'a Profile, _: &'a Materials) -> Option<&'a Self> {
        profile.blade()
    }

    fn carried(profile: &Profile) -> Option<&Self> {
        profile.own_blade()
    }

    fn carrying(profile: Profile, own: Option<Self>) -> Profile {
        profile.carrying_blade(own)
    }

    fn naming(profile: Profile, name: &str) -> Profile {
        profile.naming_blade(name)
    }
}
