//! The answer at one speed. Speeds are in the saw's own unit, frequencies in Hz, the rest in SI.

use crate::dynamics::{Evidence, Method, ModeId, WaveLabel};
use crate::machine::DriveSpeed;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Verdict {
    Stable,
    /// The cut excites the blade; idle, it is stable.
    Chatter,
    /// The blade leans over without vibrating.
    Divergence,
    /// The blade vibrates by itself, even when idle.
    Flutter,
    /// By heat or tension at rest, or by the push of the cut; a [`Caveat`] says which.
    Buckled,
    /// The roots could not be counted, or the modes did not converge.
    #[default]
    Unknown,
    /// A sash blade that passes every test.
    Clear,
    /// A sash blade with a low mode near a steady excitation.
    Resonant,
    /// A sash blade below the published minimum stiffness.
    Flexible,
}

impl Verdict {
    /// The word in JSON.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn is_quiet(self) -> bool {
        matches!(self, Self::Stable | Self::Clear)
    }
}

/// The smallest cut stiffness that makes a root unstable.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Limit {
    /// The stiffness is 0 where the idle saw is unstable, or where any cut at all excites it.
    At { stiffness: f64, frequency: f64 },
    /// Nothing is cut, or no stiffness excites the modes that were asked for.
    Unlimited,
    /// It did not converge, or there is none: a sash blade, a disc buckled at rest.
    #[default]
    Unknown,
}

impl Limit {
    pub(crate) fn stiffness(self) -> Option<f64> {
        if let Self::At { stiffness, .. } = self { Some(stiffness) } else { None }
    }

    /// The stiffest cut that is known to be quiet.
    pub(super) fn bearable(self) -> f64 {
        self.stiffness().unwrap_or(if self == Self::Unlimited { f64::INFINITY } else { 0.0 })
    }
}

/// A root of the delay equation. A frequency of 0 is a real root.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Root {
    pub(crate) growth: f64,
    pub(crate) frequency: f64,
}

/// One natural vibration of the running blade, followed into the cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wave {
    pub(crate) label: WaveLabel,
    pub(crate) branch: Branch,
    pub(crate) frequency: f64,
    pub(crate) idle_frequency: f64,
    /// Absent where the wave was not followed into the cut; the frequency is then the idle one.
    pub(crate) growth: Option<f64>,
    /// One of the few waves listed at every speed, which make a Campbell chart of whole branches.
    pub(crate) featured: bool,
}

/// One continuous line of a Campbell chart, the same at every speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Branch {
    /// Nothing couples it to the others, so it crosses them and keeps its label.
    Free(WaveLabel),
    /// Waves of one family veer apart where they would cross. They keep their order, and swap labels.
    Coupled { family: usize, rank: usize },
}

/// Something that must be said beside a verdict.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Caveat {
    BuckledAtRest {
        mode: ModeId,
    },
    /// The cut pushes the blade harder than its buckling load. Roots and limit ignore that push.
    BuckledByFeed {
        push: f64,
        buckling_load: f64,
    },
    /// The blade is stable when idle, and leans over or flutters under this push, in N.
    UpsetByLoad {
        push: f64,
    },
    /// Stable under the push of dull teeth, but sharp ones have this lower limit, which the cut passes.
    ChattersWhenSharp {
        limit: f64,
    },
    /// The same, where that limit did not converge.
    UnknownWhenSharp,
    /// Above 85 % of the lowest critical speed; the share passes 1 beyond it.
    NearCritical {
        share: f64,
        critical_speed: DriveSpeed,
    },
    /// A floating saw near a speed at which one of its waves stands still, where it has next to no stiffness.
    NearStandingWave {
        critical_speed: DriveSpeed,
    },
    /// A floating saw too near the speed at which it flutters, or past it.
    NearFlutter {
        flutter_speed: DriveSpeed,
    },
    /// The guides' drag, in N, makes the blade flutter. It would not with less than `onset`.
    Squeal {
        drag: f64,
        onset: f64,
    },
    /// Under one tooth in the cut, where averaging the cut can put the limit far too high.
    ThinStock {
        teeth_in_cut: f64,
    },
    /// A strip without strain, held by its bending stiffness alone.
    Slack,
    /// `modes` names a fixed set, and a mode outside it may chatter first.
    FixedModes,
    /// Modes beyond those taken are unstable too, or may be: the count of roots is a lower bound.
    MoreRootsBeyond,
    /// The limit still moved with the most modes allowed; the lower of the last two values is given.
    LimitUnsettled,
    /// The teeth were too many to take one by one. A limit from their average is divided by this.
    Averaged {
        allowance: f64,
    },
    /// Stable although the cut stiffness is past the limit: a softer cut would chatter.
    QuietPastLimit,
    /// A cap on modes or iterations was reached, which is why something is unknown.
    NotConverged,
}

impl Caveat {
    /// Whether it speaks of the method alone, and leaves the verdict and its margin as they are.
    pub(crate) fn is_method(self) -> bool {
        self == Self::MoreRootsBeyond
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) speed: DriveSpeed,
    /// For a sash gang, the highest in the stroke.
    pub(crate) tooth_frequency: f64,
    pub(crate) verdict: Verdict,
    /// What it would be at a feed too light to buckle a strip.
    pub(crate) unfed_verdict: Verdict,
    /// Only the idle waves are known so far; the verdict is `Unknown` until a later pass.
    pub(crate) pending: bool,
    pub(crate) rightmost: Option<Root>,
    /// A conjugate pair counts once.
    pub(crate) unstable_roots: Option<usize>,
    pub(crate) limit: Limit,
    /// How far apart, along the feed, chatter leaves its marks on the sawn face.
    pub(crate) ripple: Option<f64>,
    /// Where a lobe could hide between the points of a sweep, an estimate of the lowest limit within half a step.
    pub(crate) worst_limit: Option<f64>,
    /// Lowest first: the lowest 8, or 12 in a sweep, and the featured ones.
    pub(crate) waves: Vec<Wave>,
    /// How many modal coordinates the answer took.
    pub(crate) modes: usize,
    /// The method that gave the roots, and what the limit rests on. A sash blade has neither.
    pub(crate) evidence: Option<(Method, Evidence)>,
    /// At this speed, at the middle of the cut, with the guides. Absent where it is not positive.
    pub(crate) edge_stiffness: Option<f64>,
    /// The same under the cut's load.
    pub(crate) loaded_stiffness: Option<f64>,
    /// The standard deviation of thickness within a board.
    pub(crate) wander: Option<f64>,
    /// The blade's load in this cut, to hold against its buckling load.
    pub(crate) push: Option<f64>,
    /// A sash blade's near resonances, nearest first.
    pub(crate) resonances: Vec<Resonance>,
    pub(crate) caveats: Vec<Caveat>,
}

/// A mode of a sash blade close to something that shakes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Resonance {
    pub(crate) mode: ModeId,
    pub(crate) frequency: f64,
    pub(crate) source: Excitation,
    /// The mode's frequency over the source's, less 1.
    pub(crate) gap: f64,
    /// Close enough, on a mode low enough, to make the verdict `Resonant`.
    pub(crate) decisive: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Excitation {
    /// This multiple of the crank's speed.
    Crank(usize),
    /// The tooth frequency at mid-stroke, where it lingers.
    Teeth,
}

impl Point {
    pub(crate) fn resonates(&self) -> bool {
        self.resonances.iter().any(|resonance| resonance.decisive)
    }
}
