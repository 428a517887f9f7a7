//! The layout of profile and material files: the keys' own names, with the values as typed.

use super::document::{Document, Entry, Node, Record};
use super::patch::{Fields, Item, field};
use super::shipped::{self, Text};
use super::{Error, Store, VERSION};
use crate::machine::{Key, Material, Materials, Profile, Refusal, Values, names, split_what_if};
use crate::units::text::{self, fold};

const OWN_MATERIAL: &str = "own_material";

/// What is kept under a name: a profile or a material.
pub(crate) trait Stored: Clone + Send + Sized {
    const NOUN: &'static str;
    const FOLDER: &'static str;
    /// Whether other files use it by its name.
    const IS_NAMED_IN_FILES: bool = false;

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

    fn as_profile(&mut self) -> Option<&mut Profile>;

    /// Tells those who use it that it is now known by another name, or by none. The folder is locked.
    fn moved(&self, _store: &Store, _from: Option<&str>, _to: Option<&str>) {}
}

impl Stored for Profile {
    const NOUN: &'static str = "profile";
    const FOLDER: &'static str = "profiles";

    fn shipped() -> Vec<(&'static str, Text)> {
        shipped::files(shipped::PROFILES)
    }

    fn decode(_name: &str, document: &Document, record: &Record) -> Result<Self, Error> {
        let entry = record.get("kind").ok_or_else(|| match record.get("material").or(record.get("feed")) {
            None if record.get("law").is_some() => document.invalid("this is a material, not a profile"),
            _ => document.missing(record, "kind: \"band\" (or \"sash-gang\", or \"circular\")"),
        })?;
        let kind = document.text_of(entry)?.parse().map_err(|rule: String| document.invalid_entry(entry, rule))?;
        let own = record.get(OWN_MATERIAL).map(|entry| {
            let own = document.record_of(entry)?;
            let name = own.get("name").ok_or_else(|| document.missing(own, "name: \"my oak\""))?;
            material(document.text_of(name)?, document, own, "name")
        });
        let texts = texts(document, record, &["version", "kind", OWN_MATERIAL])?;
        Ok(Self::new(kind, texts).carrying(own.transpose()?))
    }

    fn encode(&self) -> Fields {
        let mut fields = vec![field("version", VERSION), field("kind", self.kind().name())];
        push_values(&mut fields, self.values());
        if let Some(material) = self.own_material() {
            let mut own = vec![field("name", material.name())];
            push_values(&mut own, material.values());
            fields.push((OWN_MATERIAL.to_owned(), Item::Record(own)));
        }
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
        if record.get("kind").is_some() {
            return Err(document.invalid("this is a profile, not a material"));
        }
        material(name, document, record, "version")
    }

    fn encode(&self) -> Fields {
        let mut fields = vec![field("version", VERSION)];
        push_values(&mut fields, self.values());
        fields
    }

    fn changed(&self, what_ifs: &[impl AsRef<str>], _: &Materials) -> Result<Self, Refusal> {
        self.with_what_ifs(what_ifs)
    }

    fn as_profile(&mut self) -> Option<&mut Profile> {
        None
    }

    fn moved(&self, store: &Store, from: Option<&str>, to: Option<&str>) {
        store.relink_profiles(self, from, to);
    }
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
