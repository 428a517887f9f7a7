//! The layout of the files of profiles, materials and blades: the keys' own names, with the values as typed.

use super::document::{Document, Entry, Node, Record};
use super::patch::{Fields, Item, field};
use super::shipped::{self, Text};
use super::{Error, Store, VERSION};
use crate::machine::{Key, Kind, Material, Materials, OwnBlade, Profile, Refusal, Values, names, split_what_if};
use crate::units::text::{self, fold};

const OWN_MATERIAL: &str = "own_material";
const OWN_BLADE: &str = "own_blade";

/// What is kept under a name: a profile, a material or a blade.
pub(crate) trait Stored: Clone + Send + Sized {
    const NOUN: &'static str;
    const FOLDER: &'static str;
    /// Whether other files use it by its name.
    const IS_NAMED_IN_FILES: bool = false;
    /// Whether a list has the user's own before the shipped ones.
    const LISTS_OWN_FIRST: bool = false;
    /// A word that means something else where its name is asked for.
    const RESERVED: Option<&'static str> = None;

    fn shipped() -> Vec<(&'static str, Text)>;

    /// Where the one that this name asks for stands among these names.
    fn position<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
        text::position_of_name(name, names)
    }

    /// The end of the message for a name that none of these has.
    fn advice<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
        match text::suggestion(name, names) {
            none if none.is_empty() => format!("; `sawbench {} list` names them", Self::NOUN),
            suggestion => suggestion,
        }
    }

    /// Whether a shipped one leaves its name to any of the user's own.
    fn gives_way(_shipped: &str) -> bool {
        false
    }

    /// The shipped one that these what-ifs build on, where that is not the one of this name.
    fn under(_name: &str, _what_ifs: &[impl AsRef<str>], _materials: &Materials) -> Option<&'static str> {
        None
    }

    /// Reads a record. What depends on the library of materials is not yet validated.
    fn decode(name: &str, document: &Document, record: &Record) -> Result<Self, Error>;

    fn encode(&self) -> Fields;

    /// Applies what-ifs, if there are any, and validates the result.
    fn changed(&self, what_ifs: &[impl AsRef<str>], materials: &Materials) -> Result<Self, Refusal>;

    fn as_profile(&mut self) -> Option<&mut Profile> {
        None
    }

    /// Tells those who use it that it is now known by another name, or by none. The folder is locked.
    fn moved(&self, _store: &Store, _from: Option<&str>, _to: Option<&str>) {}
}

impl Stored for Profile {
    const NOUN: &'static str = "profile";
    const FOLDER: &'static str = "profiles";
    const LISTS_OWN_FIRST: bool = true;

    fn shipped() -> Vec<(&'static str, Text)> {
        shipped::files(shipped::PROFILES)
    }

    fn decode(_name: &str, document: &Document, record: &Record) -> Result<Self, Error> {
        match Sort::of(record) {
            Some(Sort::Profile) | None => {}
            Some(other) => return Err(other.refusal::<Self>(document)),
        }
        let kind = kind(document, record)?;
        let own_material = carried(document, record, OWN_MATERIAL, |name, own| material(name, document, own, "name"))?;
        let own_blade = carried(document, record, OWN_BLADE, |name, own| blade(name, document, own, "name"))?;
        let texts = texts(document, record, &["version", "kind", OWN_MATERIAL, OWN_BLADE])?;
        // A blade of no name is no blade, as on the command line.
        let is_said =
            |(key, typed): &(Key, String)| *key != Key::Blade || !["", "none"].contains(&fold(typed).as_str());
        Ok(Self::new(kind, texts.into_iter().filter(is_said)).carrying(own_material).carrying_blade(own_blade))
    }

    fn encode(&self) -> Fields {
        let mut fields = vec![field("version", VERSION), field("kind", self.kind().name())];
        push_values(&mut fields, &self.stored_values());
        fields.extend(self.own_material().map(|own| to_carry(OWN_MATERIAL, own.name(), own)));
        fields.extend(self.own_blade().map(|own| to_carry(OWN_BLADE, own.name(), own)));
        fields
    }

    fn changed(&self, what_ifs: &[impl AsRef<str>], materials: &Materials) -> Result<Self, Refusal> {
        if what_ifs.is_empty() {
            self.nearest_saw(materials).map(|_| self.clone())
        } else {
            self.with_what_ifs(what_ifs, materials)
        }
    }

    fn as_profile(&mut self) -> Option<&mut Profile> {
        Some(self)
    }
}

impl Stored for Material {
    const NOUN: &'static str = "material";
    const FOLDER: &'static str = "materials";
    const IS_NAMED_IN_FILES: bool = true;

    fn shipped() -> Vec<(&'static str, Text)> {
        shipped::materials()
    }

    fn position<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
        names::position(name, names)
    }

    fn advice<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
        names::advice(name, names)
    }

    fn gives_way(shipped: &str) -> bool {
        names::gives_way(shipped)
    }

    fn under(name: &str, what_ifs: &[impl AsRef<str>], materials: &Materials) -> Option<&'static str> {
        let sets_constants =
            what_ifs.iter().any(|typed| split_what_if(typed.as_ref()).is_ok_and(|(key, _)| key.shapes_the_law()));
        sets_constants.then(|| materials.measured_under(name))?
    }

    fn decode(name: &str, document: &Document, record: &Record) -> Result<Self, Error> {
        match Sort::of(record) {
            Some(other) if record.get("kind").is_some() => Err(other.refusal::<Self>(document)),
            _ => material(name, document, record, "version"),
        }
    }

    fn encode(&self) -> Fields {
        let mut fields = vec![field("version", VERSION)];
        push_values(&mut fields, self.values());
        fields
    }

    fn changed(&self, what_ifs: &[impl AsRef<str>], _: &Materials) -> Result<Self, Refusal> {
        self.with_what_ifs(what_ifs)
    }

    fn moved(&self, store: &Store, from: Option<&str>, to: Option<&str>) {
        store.relink_profiles(self, from, to);
    }
}

impl Stored for OwnBlade {
    const NOUN: &'static str = "blade";
    const FOLDER: &'static str = "blades";
    const IS_NAMED_IN_FILES: bool = true;
    const RESERVED: Option<&'static str> = Some("none");

    fn shipped() -> Vec<(&'static str, Text)> {
        Vec::new()
    }

    fn decode(name: &str, document: &Document, record: &Record) -> Result<Self, Error> {
        match Sort::of(record) {
            Some(Sort::Blade) | None => blade(name, document, record, "version"),
            Some(other) => Err(other.refusal::<Self>(document)),
        }
    }

    fn encode(&self) -> Fields {
        let mut fields = vec![field("version", VERSION), field("kind", self.kind().name())];
        push_values(&mut fields, self.values());
        fields
    }

    fn changed(&self, what_ifs: &[impl AsRef<str>], _: &Materials) -> Result<Self, Refusal> {
        self.with_what_ifs(what_ifs)
    }

    fn moved(&self, store: &Store, from: Option<&str>, to: Option<&str>) {
        store.relink_profiles(self, from, to);
    }
}

/// What a file holds, told by the keys that each must have.
#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
enum Sort {
    Profile,
    Material,
    Blade,
}

impl Sort {
    fn of(record: &Record) -> Option<Self> {
        let has = |names: &[&str]| names.iter().any(|name| record.get(name).is_some());
        match () {
            () if has(&["material", "feed"]) => Some(Self::Profile),
            () if has(&["law"]) && !has(&["kind"]) => Some(Self::Material),
            () if has(&["thickness"]) && !has(&["speed", "depth"]) => Some(Self::Blade),
            () => None,
        }
    }

    fn refusal<T: Stored>(self, document: &Document) -> Error {
        document.invalid(format!("this is a {}, not a {}", <&str>::from(self), T::NOUN))
    }
}

fn kind(document: &Document, record: &Record) -> Result<Kind, Error> {
    let example = "kind: \"band\" (or \"sash-gang\", or \"circular\")";
    let entry = record.get("kind").ok_or_else(|| document.missing(record, example))?;
    document.text_of(entry)?.parse().map_err(|rule: String| document.invalid_entry(entry, rule))
}

/// Reads what a profile carries under this heading, if it carries anything.
fn carried<T>(
    document: &Document,
    record: &Record,
    heading: &str,
    read: impl Fn(&str, &Record) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let Some(entry) = record.get(heading) else { return Ok(None) };
    let own = document.record_of(entry)?;
    let example = if heading == OWN_BLADE { "name: \"my blade\"" } else { "name: \"my oak\"" };
    let name = own.get("name").ok_or_else(|| document.missing(own, example))?;
    read(document.text_of(name)?, own).map(Some)
}

/// Inside a profile, its name stands in place of the format version.
fn to_carry(heading: &str, name: &str, own: &impl Stored) -> (String, Item) {
    let fields = [field("name", name)].into_iter().chain(own.encode().into_iter().skip(1));
    (heading.to_owned(), Item::Record(fields.collect()))
}

fn blade(name: &str, document: &Document, record: &Record, other: &str) -> Result<OwnBlade, Error> {
    OwnBlade::new(name, kind(document, record)?, texts(document, record, &["kind", other])?)
        .map_err(|refusal| locate(document, record, &refusal))
}

fn material(name: &str, document: &Document, record: &Record, other: &str) -> Result<Material, Error> {
    Material::new(name, texts(document, record, &[other])?).map_err(|refusal| locate(document, record, &refusal))
}

/// A refusal of a file's value, at that value's line.
pub(super) fn locate(document: &Document, record: &Record, refusal: &Refusal) -> Error {
    let at_fault = keyed(record).find(|(name, _)| Key::named(name).ok() == refusal.key);
    at_fault.map_or_else(|| document.invalid(refusal), |(_, entry)| document.invalid_at(entry.place.start, refusal))
}

/// A record's entries by key name: those inside `guide1: (...)` are `guide1.radius` and so on.
fn keyed(record: &Record) -> impl Iterator<Item = (String, &Entry)> {
    record.entries.iter().flat_map(|entry| match &entry.value {
        Node::Record(guide) if fold(&entry.name).starts_with("guide") => {
            guide.entries.iter().map(|part| (format!("{}.{}", entry.name, part.name), part)).collect()
        }
        _ => vec![(entry.name.clone(), entry)],
    })
}

fn texts(document: &Document, record: &Record, others: &[&str]) -> Result<Vec<(Key, String)>, Error> {
    let mut texts: Vec<(Key, String)> = Vec::new();
    for (name, entry) in keyed(record).filter(|(name, _)| !others.iter().any(|other| other.eq_ignore_ascii_case(name)))
    {
        let key = Key::named(&name).map_err(|refusal| document.invalid_at(entry.place.start, refusal))?;
        if key == Key::Guides {
            return Err(document.invalid_entry(entry, "write each guide as  guide1: (radius: \"140 mm\", ...),"));
        }
        if texts.iter().any(|(earlier, _)| *earlier == key) {
            return Err(document.invalid_entry(entry, "this key is given twice; remove one"));
        }
        texts.push((key, document.text_of(entry)?.to_owned()));
    }
    Ok(texts)
}

fn push_values(fields: &mut Fields, values: &Values) {
    for (key, typed) in values.iter() {
        let Key::Guide(index, part) = key else {
            fields.push(field(&key.name(), typed));
            continue;
        };
        let guide = format!("guide{}", index + 1);
        match fields.last_mut() {
            Some((name, Item::Record(parts))) if *name == guide => parts.push(field(part.name(), typed)),
            _ => fields.push((guide, Item::Record(vec![field(part.name(), typed)]))),
        }
    }
}
