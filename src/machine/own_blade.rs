//! A blade that is kept by name: its teeth, its plate and its tap test.

use super::values::split_what_if;
use super::{Field, Key, Kind, Material, Materials, Profile, Refusal, Saw, Values};
use crate::units::UnitSystem;

/// The least machine that takes any blade, so that one set of rules judges a blade on a saw and off it.
const BENCH: [(Key, &str); 10] = [
    (Key::Material, "bench"),
    (Key::Friction, "0"),
    (Key::Depth, "0.01 mm"),
    (Key::Offset, "0 mm"),
    (Key::Feed, "0"),
    (Key::Speed, "0"),
    (Key::Stroke, "1 m"),
    (Key::Collar, "2 % of diameter + 1 mm"),
    (Key::Span, "20 m"),
    (Key::Strain, "0 MPa"),
];

/// A named blade, with its values as typed. It is always valid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OwnBlade {
    name: String,
    kind: Kind,
    pub(super) values: Values,
}

impl Key {
    /// Whether its value comes off the machine with the blade. The mount, the span and the strain stay.
    pub(crate) fn goes_with_blade(self) -> bool {
        use Key::*;
        let of_teeth = [Pitch, Teeth, Spacing, Kerf, Set, Rake, ToothForm, ToothMaterial, ToothHeight, GulletArea];
        let of_plate = [Diameter, Slots, SlotLength, Width, Thickness, Tension, HammeredFor];
        let of_vibration = [Modulus, Poisson, BladeDensity, Damping, Tap];
        of_teeth.contains(&self) || of_plate.contains(&self) || of_vibration.contains(&self)
    }

    /// A blade's notes and a disc's marked speed stand beside the machine's own.
    fn describes_blade(self, kind: Kind) -> bool {
        self.goes_with_blade()
            || matches!((self, kind), (Self::Notes | Self::Assumed, _) | (Self::MaxSpeed, Kind::Circular))
    }
}

impl OwnBlade {
    pub(crate) fn new(name: &str, kind: Kind, texts: impl IntoIterator<Item = (Key, String)>) -> Result<Self, Refusal> {
        let blade = Self { name: name.to_owned(), kind, values: Values::new(kind.into(), texts) };
        blade.values.iter().try_for_each(|(key, typed)| blade.require_own(key, typed))?;
        blade.saw()?;
        Ok(blade)
    }

    /// The blade that is on a machine, with every change that the profile makes to it.
    pub(crate) fn taken_from(name: &str, profile: &Profile) -> Result<Self, Refusal> {
        let mut values = Values::new(profile.kind().into(), []);
        values.take_from(&profile.values, |key| key.goes_with_blade());
        // Of a machine's top speed, nobody knows whether it was the blade's, so the blade is held to it.
        let is_rating = |key| key == Key::MaxSpeed && profile.kind() == Kind::Circular;
        let named = profile.blade().map(OwnBlade::values);
        named.inspect(|named| values.take_from(named, |key| key == Key::Notes));
        values
            .take_from(named.filter(|named| named.text(Key::MaxSpeed).is_some()).unwrap_or(&profile.values), is_rating);
        Self::new(name, profile.kind(), values.texts)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    pub(super) fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    pub(crate) fn with_what_ifs(&self, what_ifs: &[impl AsRef<str>]) -> Result<Self, Refusal> {
        for what_if in what_ifs {
            let (key, typed) = split_what_if(what_if.as_ref())?;
            self.require_own(key, typed)?;
        }
        let changed = self.on_bench()?.with_what_ifs(what_ifs, &Materials::default())?;
        let texts = changed.values.texts.into_iter().filter(|(key, _)| key.describes_blade(self.kind));
        Self::new(&self.name, self.kind, texts)
    }

    /// Every key with its value, in the order of the form.
    pub(crate) fn fields(&self, system: UnitSystem) -> Vec<Field> {
        let fields = self.on_bench().map(|bench| bench.fields(system, &Materials::default())).unwrap_or_default();
        fields.into_iter().filter(|field| field.key.describes_blade(self.kind)).collect()
    }

    pub(crate) fn differences(&self, other: &Self) -> Vec<Key> {
        self.values.differences(&other.values)
    }

    /// Its values in SI. What belongs to the machine or the cut means nothing there.
    pub(super) fn saw(&self) -> Result<Saw, Refusal> {
        let (saw, conflicts) = self.on_bench()?.drafted(&Materials::default())?;
        conflicts.into_iter().next().map_or(Ok(saw), Err)
    }

    fn on_bench(&self) -> Result<Profile, Refusal> {
        let bench = BENCH.into_iter().filter(|(key, _)| key.spec(self.kind).is_some());
        let texts = bench.chain(self.values.iter()).map(|(key, typed)| (key, typed.to_owned()));
        Ok(Profile::new(self.kind, texts).carrying(Some(Material::starter(BENCH[0].1, "fracture")?)))
    }

    fn require_own(&self, key: Key, typed: &str) -> Result<(), Refusal> {
        let rule = "a blade has no such key; set it in the profile";
        if key.describes_blade(self.kind) { Ok(()) } else { Err(Refusal::new(key, typed, rule)) }
    }
}
