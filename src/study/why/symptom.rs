//! The table of symptoms: what each is called, which limits can cause it, and what may ease it.

use strum::VariantArray;

use super::Figure;
use super::moves::*;
use crate::machine::{Kind, Saw};
use crate::study::check::Finding;
use crate::units::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Symptom {
    Waves,
    Washboard,
    Cracks,
    Burning,
    Bogging,
    Stripping,
    Squeal,
}

#[derive(Debug, thiserror::Error)]
#[error("{typed}: the symptom must be {}{suggestion}", text::list(Symptom::ALL.iter().map(|known| known.name()), "or"))]
pub(crate) struct NoSuchSymptom {
    typed: String,
    suggestion: String,
}

/// The side of a limit on which it causes the symptom.
#[derive(Clone, Copy)]
enum Side {
    Low,
    High,
    Either,
    /// Only where it fails. Chatter on a guess is no ground for a diagnosis.
    Failing,
}

/// The saws on which something is worth a look.
#[derive(Clone, Copy)]
enum On {
    All,
    Strips,
    Bands,
    Discs,
    Wood,
    Metal,
}

struct Row {
    /// What else sawyers call it.
    words: &'static [&'static str],
    /// Limits, by their names in JSON.
    suspects: &'static [(&'static str, Side)],
    /// Those of a key that the saw lacks are passed over.
    moves: &'static [Move],
    /// What the model cannot see.
    unseen: &'static [(On, &'static str)],
}

use {On::*, Side::*};

const DULL: (On, &str) = (All, "dull teeth");
const UNEVEN_SET: (On, &str) = (All, "uneven set");
const WORN_GUIDES: (On, &str) = (Bands, "worn guides");
const LOOSE_WORK: (On, &str) = (All, "loose clamping");
const RESIN: (On, &str) = (Wood, "resin on the plate");
const COOLANT: (On, &str) = (Metal, "too little coolant");
const BAD_COLLAR: (On, &str) = (Discs, "a dirty or uneven collar");

const AGAINST_CHATTER: &[Move] = &[
    A_LITTLE_SLOWER,
    A_LITTLE_FASTER,
    CLOSER_GUIDES,
    MORE_STRAIN,
    SLOWER_FEED,
    LESS_DRAG,
    COARSER,
    FINER,
    THICKER,
    LARGER_COLLAR,
];

impl Symptom {
    pub(crate) const ALL: &[Self] = Self::VARIANTS;

    #[rustfmt::skip]
    fn row(self) -> Row {
        match self {
            Self::Waves => Row {
                words: &["wavy", "crooked", "diving", "snaking", "wander", "wandering", "drift", "drifting", "wave",
                    "dives", "snakes", "wanders"],
                suspects: &[("wander", High), ("gullet", High), ("stiffness", Low), ("buckling", Either),
                    ("critical_speed", Either), ("flutter", High), ("hammered_for", Either), ("strain", Low),
                    ("clearance", Low), ("motor", High), ("least_bite", Low)],
                moves: &[CLOSER_GUIDES, MORE_STRAIN, HIGHER_SPEED, LOWER_SPEED, SLOWER_FEED, SHARPENING, COOLER_RIM,
                    MORE_TENSION, COARSER, THICKER, LARGER_COLLAR],
                unseen: &[(All, "teeth that dull or a blade that warms, if it starts after a while"), UNEVEN_SET,
                    WORN_GUIDES, (Bands, "a band that is not level with the bed"), (Discs, "the saw's lead"), LOOSE_WORK],
            },
            Self::Washboard => Row {
                words: &["ripples", "chatter", "washboarding", "ripple", "rippled", "chatters", "chattering", "vibration"],
                suspects: &[("chatter", Failing), ("resonance", Low), ("teeth_in_cut", Low), ("bite", High)],
                moves: AGAINST_CHATTER,
                unseen: &[(All, "one tooth that stands out, which marks once a turn"), (Bands, "a thick weld"), BAD_COLLAR,
                    (All, "worn bearings"), LOOSE_WORK],
            },
            Self::Cracks => Row {
                words: &["breaking", "snapping", "crack", "cracking", "cracked", "breaks", "broken", "snaps"],
                suspects: &[("wheel", High), ("strain", High), ("buckling", Either), ("gullet", High), ("bite", High),
                    ("critical_speed", Either), ("max_speed", High), ("band_speed", High), ("rim_speed", High),
                    ("chatter", Failing), ("resonance", Low)],
                moves: &[LESS_STRAIN, SLOWER_FEED, SHARPENING, THINNER, FINER],
                unseen: &[(All, "grinding marks or burns in the gullets"), (All, "a blade that was run on when dull"),
                    (Bands, "a back that rubs on the guides"), (Bands, "dirty wheels"), (Bands, "a poor weld"),
                    (Strips, "strain left on overnight"), BAD_COLLAR],
            },
            Self::Burning => Row {
                words: &["smoking", "overheating", "burn", "burns", "burnt", "scorching", "smoke", "hot"],
                suspects: &[("least_bite", Low), ("gullet", High), ("clearance", Low), ("rim_speed", High),
                    ("band_speed", High), ("teeth_in_cut", High), ("rake", Low), ("critical_speed", Either)],
                moves: &[FASTER_FEED, LOWER_SPEED, SLOWER_FEED, MORE_HOOK, COARSER],
                unseen: &[DULL, RESIN, (Wood, "a fence that is not parallel"), (Wood, "wood that closes on the blade"),
                    COOLANT, (All, "a blade that is on backwards")],
            },
            Self::Bogging => Row {
                words: &["stalling", "slowing", "stall", "stalls", "bog", "bogs", "tripping", "trips"],
                suspects: &[("motor", High), ("gullet", High), ("clearance", Low), ("rake", Low), ("teeth_in_cut", High),
                    ("least_bite", Low)],
                moves: &[LOWER_SPEED, SLOWER_FEED, SHALLOWER, SHARPENING, MORE_HOOK, COARSER, THINNER],
                unseen: &[DULL, (All, "a slipping belt"), (All, "low voltage or a long cable"),
                    (All, "work that closes on the blade"), RESIN],
            },
            Self::Stripping => Row {
                words: &["stripped", "chipping", "strips", "strip", "chipped", "teeth"],
                suspects: &[("teeth_in_cut", Either), ("bite", High), ("gullet", High), ("rake", High),
                    ("band_speed", High), ("rim_speed", High), ("chatter", Failing)],
                moves: &[HIGHER_SPEED, SLOWER_FEED, FINER],
                unseen: &[LOOSE_WORK, (All, "a start on a sharp corner"), (Metal, "a blade that was not broken in"),
                    (Metal, "hard spots or welds"), (Metal, "a worn chip brush"), (Wood, "nails and stones")],
            },
            Self::Squeal => Row {
                words: &["screaming", "whistling", "squealing", "squeals", "scream", "screams", "whistle", "singing"],
                suspects: &[("chatter", Failing), ("flutter", High), ("resonance", Low), ("least_bite", Low),
                    ("clearance", Low), ("band_speed", High), ("rim_speed", High)],
                moves: AGAINST_CHATTER,
                unseen: &[(Discs, "air over the teeth, if it whistles when idle"), (All, "dry or tight guides"),
                    (All, "a bearing or a belt"), COOLANT, DULL],
            },
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// What else it is called, the commonest first.
    pub(crate) fn other_words(self) -> &'static [&'static str] {
        self.row().words
    }

    /// By the first word that is known, as in "wavy cut".
    pub(crate) fn named(typed: &str) -> Result<Self, NoSuchSymptom> {
        let known = || {
            Self::ALL
                .iter()
                .flat_map(|&it| [it.name()].into_iter().chain(it.other_words().to_vec()).map(move |word| (word, it)))
        };
        let folded = text::fold(typed);
        let found = folded.split([' ', '-', '_']).find_map(|word| known().find(|(known, _)| *known == word));
        found.map(|(_, symptom)| symptom).ok_or_else(|| NoSuchSymptom {
            typed: text::excerpt(typed),
            suggestion: text::suggestion(typed, known().map(|(word, _)| word)),
        })
    }

    /// Whether it is the blade's own vibration, and so as good as a trial cut that chattered.
    pub(crate) fn is_vibration(self) -> bool {
        matches!(self, Self::Washboard | Self::Squeal)
    }

    /// What a change has to improve.
    pub(super) fn figure(self, saw: &Saw) -> Figure {
        match self {
            Self::Waves => Figure::Wander,
            Self::Washboard | Self::Squeal if saw.kind() == Kind::SashGang => Figure::Stiffness,
            Self::Washboard | Self::Squeal => Figure::ChatterLimit,
            Self::Cracks if saw.strip().is_some() => Figure::PeakStress,
            Self::Cracks | Self::Stripping => Figure::ToothForce,
            Self::Burning => Figure::Bite,
            Self::Bogging => Figure::MotorPower,
        }
    }

    /// Whether this limit, on the side that is nearest, can cause it.
    pub(super) fn suspects(self, finding: &Finding) -> bool {
        self.row().suspects.iter().any(|&(name, side)| {
            name == finding.rule.name
                && match side {
                    Low => finding.grade.is_low(),
                    High => !finding.grade.is_low(),
                    Either => true,
                    Failing => finding.fails(),
                }
        })
    }

    pub(super) fn moves(self) -> &'static [Move] {
        self.row().moves
    }

    /// What a filer would look at on this saw.
    pub(crate) fn unseen(self, saw: &Saw) -> Vec<&'static str> {
        let applies = |on: On| match on {
            All => true,
            Strips => saw.strip().is_some(),
            Bands => saw.kind() == Kind::Band,
            Discs => saw.disc().is_some(),
            Wood => !saw.material.is_metal(),
            Metal => saw.material.is_metal(),
        };
        self.row().unseen.iter().filter(|(on, _)| applies(*on)).map(|(_, words)| *words).collect()
    }
}
