//! What the table says about a key.

use super::home::Home;
use super::{Key, Kind, Saw};
use crate::units::{Quantity, UnitSystem};

pub(super) const SASH: &[Owner] = &[Owner::Saw(Kind::SashGang)];
pub(super) const BAND: &[Owner] = &[Owner::Saw(Kind::Band)];
pub(super) const DISC: &[Owner] = &[Owner::Saw(Kind::Circular)];
/// Those whose teeth come round at a steady speed.
pub(super) const ENDLESS: &[Owner] = &[BAND[0], DISC[0]];
pub(super) const STRIPS: &[Owner] = &[SASH[0], BAND[0]];
pub(super) const SAWS: &[Owner] = &[SASH[0], BAND[0], DISC[0]];
pub(super) const MATERIAL: &[Owner] = &[Owner::Material];
pub(super) const ALL: &[Owner] = &[SASH[0], BAND[0], DISC[0], Owner::Material];

/// Makes `Key`, `GuideKey` and `TABLE` from one list of groups. A guide's keys stand in square brackets among them.
macro_rules! keys {
    (
        $($group:ident { $($key:ident $about:tt $([$($row:expr),+])+)+ })+
        [ $($part:ident $part_about:tt [$($part_row:expr),+])+ ]
        $($later_group:ident { $($later:ident $later_about:tt [$($later_row:expr),+])+ })+
    ) => {
        /// One input of a profile or a material. Keys sort in the order of the forms.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Key {
            $($($key,)+)+
            /// A value of one guide, counted from 0: `Guide(0, Radius)` is `guide1.radius`.
            Guide(usize, GuideKey),
            $($($later,)+)+
        }

        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::VariantArray)]
        pub(crate) enum GuideKey { $($part),+ }

        pub(super) static TABLE: &[Spec] = &[
            $($($(row(Key::$key, Group::$group, $about, $($row),+),)+)+)+
            $(row(Key::Guide(0, GuideKey::$part), Group::Guides, $part_about, $($part_row),+),)+
            $($(row(Key::$later, Group::$later_group, $later_about, $($later_row),+),)+)+
        ];
    };
}
pub(super) use keys;

pub(super) const fn row(
    key: Key,
    group: Group,
    (name, label, home, moves): (&'static str, &'static str, Home, Moves),
    owners: &'static [Owner],
    takes: Takes,
    absent: Absent,
    help: &'static str,
) -> Spec {
    Spec { key, name, label, group, home, moves, owners, takes, absent, help }
}

/// What a set of values describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Saw(Kind),
    Material,
}

impl From<Kind> for Owner {
    fn from(kind: Kind) -> Self {
        Self::Saw(kind)
    }
}

impl Owner {
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Saw(kind) => kind.noun(),
            Self::Material => "material",
        }
    }
}

/// The sections of a form, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
pub(crate) enum Group {
    About,
    Cut,
    Teeth,
    Drive,
    Blade,
    Guides,
    Accuracy,
    Material,
    #[strum(serialize = "Source and range")]
    Provenance,
}

impl Group {
    pub(crate) fn title(self) -> &'static str {
        self.into()
    }
}

/// One row of the table of keys.
#[derive(Debug)]
pub(crate) struct Spec {
    pub(crate) key: Key,
    pub(crate) name: &'static str,
    pub(crate) label: &'static str,
    pub(crate) group: Group,
    pub(super) home: Home,
    pub(super) moves: Moves,
    pub(crate) owners: &'static [Owner],
    pub(crate) takes: Takes,
    pub(crate) absent: Absent,
    /// One line that fits 78 columns.
    pub(crate) help: &'static str,
}

/// The saws whose power or highest feed a key moves, and whether it moves the buckling load, which is dear.
#[derive(Clone, Copy, Debug)]
pub(super) struct Moves {
    pub(super) power: &'static [Owner],
    pub(super) buckling: bool,
}

pub(super) const NEITHER: Moves = power_of(&[]);
pub(super) const POWER: Moves = power_of(SAWS);
pub(super) const BUCKLING: Moves = Moves { power: SAWS, buckling: true };
/// How the guides hold a blade, which moves the buckling load only of one that floats.
pub(super) const HOLD: Moves = Moves { power: &[], buckling: true };

pub(super) const fn power_of(power: &'static [Owner]) -> Moves {
    Moves { power, buckling: false }
}

/// The values that a key takes.
#[derive(Debug)]
pub(crate) enum Takes {
    Number(Scale),
    Choice(&'static [&'static str]),
    Text,
    MaterialName,
    BladeName,
    Modes,
    Speeds,
    Tap,
    Trials,
    Gaps,
    Section,
    Bundle,
    Keys,
}

/// What stands in for a value that is not given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Absent {
    /// Nothing: it must be given.
    Refused,
    /// Nothing, and that may do. Holds a typical value, from which stepping starts.
    Unset(&'static str),
    /// A value that means "no such effect" or "the usual way".
    Default(&'static str),
    /// A guess, which results list as an assumption.
    Assumed(&'static str),
    /// Likewise, but worked out from the other values. Holds how, in words.
    Estimated(&'static str),
}

impl Absent {
    /// The default, or else a typical value.
    pub(super) fn text(self) -> &'static str {
        if let Self::Unset(text) | Self::Default(text) | Self::Assumed(text) = self { text } else { "" }
    }
}

/// A number's quantity and range, in SI.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub(crate) quantity: Quantity,
    pub(crate) min: f64,
    pub(crate) max: f64,
    /// Whether 0 is allowed although it lies below `min`.
    pub(crate) or_zero: bool,
    /// The finest step in a form. Larger values take larger steps.
    pub(crate) step: f64,
    pub(super) tried: Tried,
    /// The other quantities that it may be typed in. `Saw::worth` says what each comes to.
    pub(super) also: &'static [Quantity],
    /// The keys that it may follow, none of which follows another. In a new profile it follows the first.
    pub(super) follows: &'static [Key],
}

/// What a sawyer might try around a key's value, whether or not the saw can take it all.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tried {
    /// From 0 to this, or to twice the value if that is more.
    UpTo(f64),
    Between(fn(&Saw, f64) -> (f64, f64)),
}

/// It is tried from half its value to twice that, unless its row says otherwise.
pub(super) const fn number(quantity: Quantity, min: f64, max: f64, step: f64) -> Takes {
    let tried = Tried::Between(|_, now| (now / 2.0, 2.0 * now));
    Takes::Number(Scale { quantity, min, max, or_zero: false, step, tried, also: &[], follows: &[] })
}

pub(super) const fn zero_or(quantity: Quantity, min: f64, max: f64, step: f64) -> Takes {
    Takes::Number(Scale { or_zero: true, ..number(quantity, min, max, step).scale() })
}

impl Takes {
    pub(super) const fn up_to(self, usual: f64) -> Self {
        Self::Number(Scale { tried: Tried::UpTo(usual), ..self.scale() })
    }

    pub(super) const fn between(self, ends: fn(&Saw, f64) -> (f64, f64)) -> Self {
        Self::Number(Scale { tried: Tried::Between(ends), ..self.scale() })
    }

    pub(super) const fn also(self, also: &'static [Quantity]) -> Self {
        Self::Number(Scale { also, ..self.scale() })
    }

    pub(super) const fn follows(self, follows: &'static [Key]) -> Self {
        Self::Number(Scale { follows, ..self.scale() })
    }

    /// Only the table calls this, so a mistake stops the build.
    const fn scale(self) -> Scale {
        if let Self::Number(scale) = self { scale } else { panic!("this key is no number") }
    }
}

impl Spec {
    pub(crate) fn scale(&self) -> Option<&Scale> {
        if let Takes::Number(scale) = &self.takes { Some(scale) } else { None }
    }
}

impl Scale {
    /// The value if it is in range, with a rounding error at either end taken off.
    pub(super) fn admit(&self, value: f64) -> Option<f64> {
        if self.or_zero && value == 0.0 {
            return Some(0.0);
        }
        let nearest = value.clamp(self.min, self.max);
        let in_range = (value - nearest).abs() <= 1e-9 * nearest.abs();
        (in_range && (self.quantity != Quantity::Count || value.fract() == 0.0)).then_some(nearest)
    }

    /// The range in words: `0, or from 1 rpm to 100000 rpm`.
    pub(crate) fn describe(&self, system: UnitSystem) -> String {
        let [min, max] = [self.min, self.max].map(|end| self.quantity.show(end, system));
        let zero = if self.or_zero { "0, or " } else { "" };
        let whole = if self.quantity == Quantity::Count { "a whole number " } else { "" };
        format!("{zero}{whole}from {min} to {max}")
    }
}
