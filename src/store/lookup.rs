//! Finding, opening and listing profiles and materials.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::document::{Document, Record};
use super::shipped::Text;
use super::{Error, Store, Stored, disk, format, name};
use crate::machine::{Blades, Material, MaterialEntry, Materials, OwnBlade, names};
use crate::units::text::fold;

/// For opening something as it is.
pub(super) const NO_WHAT_IFS: &[&str] = &[];

/// Where a profile or a material comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Origin {
    Shipped,
    /// The data folder. It hides a shipped one of the same name.
    Saved,
    /// A file that was named by its path.
    File,
}

impl Origin {
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }
}

/// A fingerprint of a file's bytes, by which a save notices that someone else has changed them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(pub(super) u64);

impl Stamp {
    /// FNV-1a: stamps are stored, and the standard hasher may change between releases.
    pub(super) fn of(bytes: &[u8]) -> Self {
        Self(
            bytes
                .iter()
                .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)),
        )
    }
}

/// A valid profile or material, and where it came from.
#[derive(Clone, Debug)]
pub(crate) struct Opened<T> {
    /// Its name as it is kept, or its file's stem.
    pub(crate) name: String,
    /// What opens or saves it again: its name, or its file's absolute path.
    pub(crate) address: String,
    pub(crate) origin: Origin,
    pub(crate) stamp: Stamp,
    pub(crate) item: T,
}

/// One line of a list. A broken file has its error, and hides no other.
#[derive(Clone, Debug)]
pub(crate) struct Listed<T> {
    pub(crate) name: String,
    pub(crate) origin: Origin,
    pub(crate) item: Result<T, Error>,
}

/// A file that exists, on disk or in the program.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) name: String,
    pub(super) origin: Origin,
    /// For a shipped one, where the user's own copy would go.
    pub(super) path: PathBuf,
    pub(super) shipped: Option<Text>,
}

impl Place {
    pub(super) fn file(path: &Path) -> Self {
        Self { name: name::of_path(path), origin: Origin::File, path: path.to_owned(), shipped: None }
    }

    /// Whether it is a shipped one whose name is free for the user's own.
    pub(super) fn gives_way<T: Stored>(&self) -> bool {
        self.origin == Origin::Shipped && T::gives_way(&self.name)
    }

    pub(super) fn read(&self) -> Result<Vec<u8>, Error> {
        self.shipped.map_or_else(|| disk::read(&self.path), |text| Ok(text.bytes()))
    }

    pub(super) fn document(&self) -> Result<Document, Error> {
        Document::parse(&self.path, &self.read()?)
    }

    /// What it holds, before that is held against the library.
    pub(super) fn decoded<T: Stored>(&self) -> Result<T, Error> {
        self.document().and_then(|document| T::decode(&self.name, &document, &document.root))
    }

    pub(super) fn opened<T>(&self, bytes: &[u8], item: T) -> Opened<T> {
        let absolute = || std::path::absolute(&self.path).unwrap_or(self.path.clone()).to_string_lossy().into_owned();
        let address = if self.origin == Origin::File { absolute() } else { self.name.clone() };
        Opened { name: self.name.clone(), address, origin: self.origin, stamp: Stamp::of(bytes), item }
    }
}

impl Store {
    /// The saved materials and blades, read afresh, and the shipped materials, each parsed when it is first used.
    pub(crate) fn materials(&self) -> Materials {
        fn read<T: Stored>(place: &Place) -> Result<T, String> {
            place.decoded().map_err(|error| error.to_string())
        }
        let blades = self.places::<OwnBlade>().map_err(|error| error.to_string());
        let blades = blades.map(|places| places.iter().map(|place| (place.name.clone(), read(place))).collect());
        let shipped = self.shipped_places::<Material>();
        let saved = match self.saved_places(Material::FOLDER) {
            Ok(saved) => saved.iter().map(|place| MaterialEntry::saved(place.name.clone(), read(place))).collect(),
            // A folder that cannot be read may hide the user's own version of any shipped material.
            Err(error) => {
                shipped.iter().map(|place| MaterialEntry::saved(place.name.clone(), Err(error.to_string()))).collect()
            }
        };
        let shipped = shipped.into_iter().map(|place| MaterialEntry::shipped(place.name.clone(), move || read(&place)));
        Materials::new(saved, shipped.collect(), self.restorable::<Material>(), Blades::new(blades))
    }

    /// Opens by a name in any letter case, or by the path of a `.ron` file.
    pub(crate) fn open<T: Stored>(&self, address: &str) -> Result<Opened<T>, Error> {
        self.open_with(address, NO_WHAT_IFS)
    }

    /// Opens with `KEY=VALUE` what-ifs applied, which may also mend a file that is invalid without them.
    pub(crate) fn open_with<T: Stored>(&self, address: &str, what_ifs: &[impl AsRef<str>]) -> Result<Opened<T>, Error> {
        let materials = self.materials();
        self.load(&self.find_under::<T>(address, what_ifs, &materials)?, what_ifs, &materials)
    }

    /// Everything shipped and saved, by name.
    pub(crate) fn list<T: Stored>(&self) -> Vec<Listed<T>> {
        let bare = |Listed { name, origin, item }: Listed<Opened<T>>| Listed {
            name,
            origin,
            item: item.map(|opened| opened.item),
        };
        self.open_all().into_iter().map(bare).collect()
    }

    /// As [`Self::list`], with what it takes to save each again.
    pub(crate) fn open_all<T: Stored>(&self) -> Vec<Listed<Opened<T>>> {
        let materials = self.materials();
        let listed = |place: Place| {
            let item = self.load(&place, NO_WHAT_IFS, &materials);
            Listed { name: place.name, origin: place.origin, item }
        };
        let own_first = |mut places: Vec<Place>| {
            let own =
                Vec::from_iter(places.extract_if(.., |place| T::LISTS_OWN_FIRST && place.origin == Origin::Saved));
            [own, places].concat()
        };
        match self.places::<T>().map(own_first) {
            // Starting threads takes longer than reading a few files.
            Ok(places) if places.len() < 50 => places.into_iter().map(listed).collect(),
            Ok(places) => places.into_par_iter().map(listed).collect(),
            Err(error) => {
                let unreadable = Listed { name: format!("{}/", T::FOLDER), origin: Origin::Saved, item: Err(error) };
                self.shipped_places::<T>().into_iter().map(listed).chain([unreadable]).collect()
            }
        }
    }

    pub(super) fn load<T: Stored>(
        &self,
        place: &Place,
        what_ifs: &[impl AsRef<str>],
        materials: &Materials,
    ) -> Result<Opened<T>, Error> {
        let bytes = place.read()?;
        let document = Document::parse(&place.path, &bytes)?;
        Ok(place.opened(&bytes, self.validate(place, &document, &document.root, what_ifs, materials)?))
    }

    pub(super) fn validate<T: Stored>(
        &self,
        place: &Place,
        document: &Document,
        record: &Record,
        what_ifs: &[impl AsRef<str>],
        materials: &Materials,
    ) -> Result<T, Error> {
        let mut item = T::decode(&place.name, document, record)?;
        if let Some(profile) = item.as_profile() {
            self.rescue_material(profile, place.origin, materials);
            self.mount_blade(profile, materials);
        }
        item.changed(what_ifs, materials).map_err(|refusal| {
            let is_the_files =
                what_ifs.is_empty() || item.changed(NO_WHAT_IFS, materials).err().as_ref() == Some(&refusal);
            if is_the_files { format::locate(document, record, &refusal) } else { refusal.into() }
        })
    }

    pub(super) fn find<T: Stored>(&self, address: &str) -> Result<Place, Error> {
        if name::is_path(address) {
            return Ok(Place::file(Path::new(address)));
        }
        pick::<T>(self.places::<T>()?, address)
    }

    /// As [`Self::find`], with the text that these what-ifs build on.
    pub(super) fn find_under<T: Stored>(
        &self,
        address: &str,
        what_ifs: &[impl AsRef<str>],
        materials: &Materials,
    ) -> Result<Place, Error> {
        let Some(under) = T::under(address, what_ifs, materials) else { return self.find::<T>(address) };
        let text = pick::<T>(self.shipped_places::<T>(), under)?.shipped;
        Ok(self.shipped_place(T::FOLDER, &names::hyphenated(address), text))
    }

    /// The saved files and the shipped ones that they do not hide, by name.
    pub(super) fn places<T: Stored>(&self) -> Result<Vec<Place>, Error> {
        let (mut places, saved) = (self.shipped_places::<T>(), self.saved_places(T::FOLDER)?);
        let hides = |own: &str, shipped: &str| {
            own.eq_ignore_ascii_case(shipped) || names::same(own, shipped) && T::gives_way(shipped)
        };
        places.retain(|shipped| !saved.iter().any(|own| hides(&own.name, &shipped.name)));
        places.extend(saved);
        places.sort_by_cached_key(|place| (fold(&place.name), place.name.clone()));
        Ok(places)
    }

    pub(super) fn saved_places(&self, folder: &str) -> Result<Vec<Place>, Error> {
        let path = self.folder.join(folder);
        let place = |(file_name, path): (String, PathBuf)| {
            Some(Place { name: name::of_saved(&file_name)?, origin: Origin::Saved, path, shipped: None })
        };
        Ok(disk::entries(&path).map_err(Error::io("read", &path))?.into_iter().filter_map(place).collect())
    }

    fn shipped_places<T: Stored>(&self) -> Vec<Place> {
        T::shipped().into_iter().map(|(name, text)| self.shipped_place(T::FOLDER, name, Some(text))).collect()
    }

    pub(super) fn shipped_place(&self, folder: &str, name: &str, shipped: Option<Text>) -> Place {
        // No shipped name needs an escape.
        let path = self.folder.join(format!("{folder}/{name}.ron"));
        Place { name: name.to_owned(), origin: Origin::Shipped, path, shipped }
    }
}

/// The place that this name asks for, or an error that suggests the nearest.
pub(super) fn pick<T: Stored>(mut places: Vec<Place>, name: &str) -> Result<Place, Error> {
    let names = || places.iter().map(|place| place.name.as_str());
    match T::position(name, names()) {
        Some(position) => Ok(places.swap_remove(position)),
        None => Err(Error::NotFound { noun: T::NOUN, name: name.to_owned(), advice: T::advice(name, names()) }),
    }
}
