//! A validated machine, as plain SI values.

use std::ops::RangeInclusive;

use strum::{VariantArray, VariantNames};

use super::{Bundle, Engagement, Family, Key, Kind, Section, SpeedChoice, Tap, TeethInCut, TrialLog, Value, Workpiece};
use crate::cutting::Motion;
use crate::units::Quantity;

/// The least diameter of a headsaw. Our own choice.
const HEADSAW: f64 = 0.9;
/// The trade's 50 mm, with room for a band of 2 in.
const NARROW_BAND: f64 = 51e-3;

/// What a drive is set to: rpm of an arbor or a crank, or m/s of a band. [`Saw::speed_quantity`] says which. The
/// numeric core never sees one, and takes the teeth's m/s in a type of its own.
pub(crate) type DriveSpeed = f64;

/// A machine and its cut, validated and resolved. Everything is in SI with angles in radians, but for `speed`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Saw {
    pub(crate) blade: Blade,
    pub(crate) material: Workpiece,

    /// How the cut was given. The other forms are derived from it.
    pub(crate) cut_form: CutForm,
    /// The depth of cut, however that was given. In a bar or a section it is the longest chord.
    pub(crate) depth: f64,
    /// The diameter of round stock.
    pub(crate) bar: Option<f64>,
    pub(crate) wall: Option<f64>,
    pub(crate) section: Option<Section>,
    pub(crate) bundle: Bundle,
    /// Of a cut that is given by its depth, along the feed.
    pub(crate) length: Option<f64>,
    /// How many the job has.
    pub(crate) cuts: u32,
    /// May be 0.
    pub(crate) feed: f64,
    /// May be 0.
    pub(crate) speed: DriveSpeed,
    pub(crate) grain_angle: f64,

    /// The gaps between the teeth of one group, in proportion. Even teeth have none.
    pub(crate) spacing: Vec<f64>,
    pub(crate) kerf: f64,
    /// On each side: half of what the kerf has over the plate.
    pub(crate) set: f64,
    /// Whether it is the set that was given, which then holds when the plate changes.
    pub(crate) kerf_from_set: bool,
    pub(crate) rake: f64,
    pub(crate) tooth_form: ToothForm,
    pub(crate) tooth_material: ToothMaterial,
    pub(crate) teeth_in_cut: TeethInCut,
    /// From the gullet to the tip. It lies inside a disc's diameter, and outside a strip's width.
    pub(crate) tooth_height: Option<f64>,
    /// Absent where it has to be estimated.
    pub(crate) gullet_area: Option<f64>,
    pub(crate) gullet_limit: f64,
    pub(crate) max_bite: Option<f64>,
    pub(crate) dullness: f64,
    pub(crate) push_ratio: f64,

    pub(crate) motor_power: Option<f64>,
    pub(crate) efficiency: f64,
    pub(crate) idle_power: f64,
    pub(crate) speeds: SpeedChoice,
    pub(crate) max_speed: Option<f64>,
    pub(crate) blades: u32,
    pub(crate) voltage: Option<f64>,
    pub(crate) power_factor: Option<f64>,
    /// 1 or 3.
    pub(crate) phases: u32,

    pub(crate) thickness: f64,
    pub(crate) modulus: f64,
    pub(crate) poisson: f64,
    pub(crate) blade_density: f64,
    /// The blade's damping ratio.
    pub(crate) damping: f64,
    /// The regenerative stiffness Kr of one tooth.
    pub(crate) cut_stiffness: f64,
    pub(crate) cut_load: CutLoad,
    pub(crate) tap: Tap,
    pub(crate) trials: TrialLog,
    /// The force on a tooth, over its chip's width, in the trial cut that gave the cut stiffness.
    pub(crate) trial_force: Option<f64>,
    pub(crate) engagement: Engagement,

    /// The teeth's sideways force over their cutting force.
    pub(crate) side_ratio: f64,
    pub(crate) max_wander: Option<f64>,
    /// The least thickness of a board as sawn.
    pub(crate) board: Option<f64>,
    /// The standard deviation of thickness between boards.
    pub(crate) setworks: f64,

    /// The keys whose values are assumptions: defaults, and those so marked in the profile or its material.
    pub(crate) assumed: Vec<Key>,
    /// The values that were typed in terms of others, and are worked out again when those change.
    pub(crate) ties: Vec<(Key, Value)>,
}

/// What differs between the three kinds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Blade {
    SashGang { strip: Strip, stroke: f64 },
    Band { strip: Strip, strain_follow: f64, wheel: Option<f64> },
    Circular(Disc),
}

impl Blade {
    pub(super) fn blank(kind: Kind, guides: usize) -> Self {
        match kind {
            Kind::SashGang => Self::SashGang { strip: Strip::default(), stroke: 0.0 },
            Kind::Band => Self::Band { strip: Strip::default(), strain_follow: 0.0, wheel: None },
            Kind::Circular => Self::Circular(Disc { guides: vec![Guide::default(); guides], ..Disc::default() }),
        }
    }
}

impl Default for Blade {
    fn default() -> Self {
        Self::Circular(Disc::default())
    }
}

/// A band or sash blade.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strip {
    pub(crate) pitch: f64,
    pub(crate) width: f64,
    pub(crate) span: f64,
    /// As a stress. May be 0.
    pub(crate) strain: f64,
    /// The same as a force on one run of the blade.
    pub(crate) strain_force: f64,
    /// How far the edges' stress stands above the mean. The middle's lies half as far below it.
    pub(crate) tension: f64,
}

/// A circular blade, with its guides and its arc in the work.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Disc {
    pub(crate) diameter: f64,
    pub(crate) mount: Mount,
    /// The collar's diameter, or on a spline the eye's.
    pub(crate) collar: f64,
    pub(crate) teeth: u32,
    pub(crate) slots: u32,
    /// In from the tips. A valid disc that has slots has it.
    pub(crate) slot_length: Option<f64>,
    pub(crate) direction: Direction,
    /// From the arbor to the work's near face.
    pub(crate) offset: f64,
    /// Where the teeth enter the work, already mirrored for climb sawing: 0 <= entry < exit <= pi.
    pub(crate) entry: f64,
    pub(crate) exit: f64,
    pub(crate) spin_stress: bool,
    pub(crate) tension: f64,
    /// In rpm.
    pub(crate) hammered_for: Option<f64>,
    pub(crate) rim_heat: f64,
    pub(crate) modes: ModeChoice,
    pub(crate) guides: Vec<Guide>,
}

/// The ways to give a cut. A strip has neither an offset nor angles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CutForm {
    /// By `depth` and `offset`.
    #[default]
    Depth,
    /// By `entry` and `exit`.
    Angles,
    /// By `bar`, with or without a `wall`.
    Bar,
    Section,
}

/// A spring, damper, mass and drag, fixed to the ground: at a point, or spread evenly over a sector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Guide {
    pub(crate) radius: f64,
    pub(crate) angle: f64,
    pub(crate) stiffness: f64,
    pub(crate) damping: f64,
    pub(crate) mass: f64,
    /// Along the radius.
    pub(crate) length: f64,
    /// Round the saw, at `radius`.
    pub(crate) width: f64,
    /// The force of friction.
    pub(crate) drag: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Mount {
    #[default]
    Collar,
    /// The saw floats, free at its eye.
    Spline,
}

/// Which of a disc's modes the model uses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum ModeChoice {
    /// As many as the answer needs.
    #[default]
    Auto,
    /// These nodal circles and nodal diameters, and no others.
    Explicit { circles: RangeInclusive<usize>, diameters: RangeInclusive<usize> },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Direction {
    #[default]
    Counter,
    Climb,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum ToothForm {
    #[default]
    Swaged,
    /// Set teeth, which take turns at a chip as wide as the plate.
    Spring,
    /// Set teeth by Atkins' equations 8 and 9 as printed, whose chip is as wide as the kerf.
    Atkins,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum ToothMaterial {
    Carbon,
    /// High-speed steel, which a bimetal band's tips are too.
    #[default]
    Hss,
    Carbide,
}

/// Whether the cut's forces in the blade's plane change its stiffness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum CutLoad {
    /// On, unless `modes` names the modes, as the paper does.
    #[default]
    Auto,
    On,
    Off,
}

impl Saw {
    pub(crate) fn kind(&self) -> Kind {
        match self.blade {
            Blade::SashGang { .. } => Kind::SashGang,
            Blade::Band { .. } => Kind::Band,
            Blade::Circular(_) => Kind::Circular,
        }
    }

    pub(crate) fn strip(&self) -> Option<&Strip> {
        match &self.blade {
            Blade::SashGang { strip, .. } | Blade::Band { strip, .. } => Some(strip),
            Blade::Circular(_) => None,
        }
    }

    pub(crate) fn disc(&self) -> Option<&Disc> {
        if let Blade::Circular(disc) = &self.blade { Some(disc) } else { None }
    }

    pub(super) fn strip_mut(&mut self) -> Option<&mut Strip> {
        match &mut self.blade {
            Blade::SashGang { strip, .. } | Blade::Band { strip, .. } => Some(strip),
            Blade::Circular(_) => None,
        }
    }

    pub(super) fn disc_mut(&mut self) -> Option<&mut Disc> {
        if let Blade::Circular(disc) = &mut self.blade { Some(disc) } else { None }
    }

    /// How its teeth move through the work.
    pub(crate) fn motion(&self) -> Motion {
        match &self.blade {
            Blade::SashGang { strip, stroke } => Motion::sash_gang(self.speed, *stroke, strip.pitch, self.depth),
            Blade::Band { strip, .. } => Motion::band(self.speed, strip.pitch, self.depth),
            Blade::Circular(disc) => {
                Motion::circular(self.speed, disc.diameter, disc.teeth.into(), disc.entry, disc.exit)
            }
        }
    }

    /// The key that sets its pitch.
    pub(crate) fn pitch_key(&self) -> Key {
        if self.disc().is_some() { Key::Teeth } else { Key::Pitch }
    }

    /// A band's wheels, if they are known.
    pub(crate) fn wheel(&self) -> Option<f64> {
        if let Blade::Band { wheel, .. } = self.blade { wheel } else { None }
    }

    /// The stress of bending a band round its wheels, on top of the strain: σ = E·t/D.
    pub(crate) fn bending_stress(&self) -> Option<f64> {
        Some(self.modulus * self.thickness / self.wheel()?)
    }

    /// A shop's or a portable mill's band, which unlike a wide one is neither rolled nor ground to order.
    pub(crate) fn is_narrow_band(&self) -> bool {
        matches!(&self.blade, Blade::Band { strip, .. } if strip.width <= NARROW_BAND)
    }

    /// Whether the cut's forces in the blade's plane are to be counted.
    pub(crate) fn counts_cut_load(&self) -> bool {
        match self.cut_load {
            CutLoad::Auto => self.disc().is_none_or(|disc| disc.modes == ModeChoice::Auto),
            CutLoad::On => true,
            CutLoad::Off => false,
        }
    }

    /// What `speed` measures.
    pub(crate) fn speed_quantity(&self) -> Quantity {
        self.shown_as(self.kind().speed_quantity())
    }

    /// The quantity whose units suit this saw's work.
    pub(crate) fn shown_as(&self, quantity: Quantity) -> Quantity {
        let is_metal = self.material.family == Family::Metal;
        if is_metal && quantity == Quantity::CuttingSpeed { Quantity::MetalSpeed } else { quantity }
    }

    pub(crate) fn is_assumed(&self, key: Key) -> bool {
        self.assumed.contains(&key)
    }

    /// The assumed values among these keys, and among those that stand in for them or say what they come to.
    pub(crate) fn assumed_among(&self, keys: &[Key]) -> Vec<Key> {
        let is_behind = |assumed: Key, key: Key| match assumed {
            Key::Wheel => key == Key::Wheel || matches!(key, Key::Speed | Key::MaxSpeed) && self.is_restated(key),
            Key::Guide(..) => key == Key::Guides,
            _ => assumed == key || key.replaces().contains(&assumed),
        };
        let assumed = self.assumed.iter().copied().chain(self.gullet_area.is_none().then_some(Key::GulletArea));
        assumed.filter(|&assumed| keys.iter().any(|&key| is_behind(assumed, key))).collect()
    }
}

impl Disc {
    pub(crate) fn is_headsaw(&self) -> bool {
        self.diameter >= HEADSAW
    }

    pub(crate) fn radius(&self) -> f64 {
        self.diameter / 2.0
    }
}

impl CutForm {
    pub(super) const ALL: [Self; 4] = [Self::Depth, Self::Angles, Self::Bar, Self::Section];

    /// The keys that give a cut in this form.
    pub(crate) fn keys(self) -> &'static [Key] {
        match self {
            Self::Depth => &[Key::Depth, Key::Offset],
            Self::Angles => &[Key::Entry, Key::Exit],
            Self::Bar => &[Key::Bar],
            Self::Section => &[Key::Section],
        }
    }

    /// The keys that add to those, and mean nothing in another form.
    pub(super) fn extras(self) -> &'static [Key] {
        match self {
            Self::Depth | Self::Angles => &[Key::CutLength],
            Self::Bar => &[Key::Wall, Key::Bundle],
            Self::Section => &[Key::Bundle],
        }
    }

    pub(super) fn of(key: Key) -> Option<Self> {
        Self::ALL.into_iter().find(|form| form.keys().contains(&key))
    }
}
