//! The typed results of [`Machine`](crate::Machine). A number's name ends in its SI unit, as in the commands' JSON.

use super::Speed;

/// Forces, power and the highest feed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Power {
    /// Of one blade.
    pub cutting_power_w: f64,
    /// What the motor must deliver, for all blades.
    pub motor_power_w: f64,
    /// That over the motor's rating, if the profile gives one.
    pub motor_load: Option<f64>,
    /// On one tooth, at the mean chip.
    pub tooth_force_n: f64,
    /// The feed per tooth. A blade that stands still has none.
    pub bite_m: Option<f64>,
    /// By the motor, the gullets, the bite, buckling and wander. It leaves chatter to the check.
    pub max_feed_m_s: Option<f64>,
    /// What must be said beside the figures. The wording may change.
    pub warnings: Vec<String>,
}

/// What the blade does at one speed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stability {
    /// The speed that was judged.
    pub speed: Speed,
    /// By the blade's vibration alone. A saw may be stable and yet too fast: go by `is_quiet`.
    pub verdict: Verdict,
    /// Whether the verdict is stable or clear, with no doubt such as a speed too near the critical one.
    pub is_quiet: bool,
    /// The stiffest cut that does not chatter.
    pub chatter_limit: ChatterLimit,
    /// The stiffness of this cut, to hold against that limit. It is a guess unless the profile gives it.
    pub cut_stiffness_n_m: f64,
    /// What must be said beside the verdict. The wording may change.
    pub warnings: Vec<String>,
}

/// How a blade runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Every vibration dies away.
    Stable,
    /// The cut excites the blade.
    Chatter,
    /// The blade leans over without vibrating.
    Divergence,
    /// The blade vibrates even when idle.
    Flutter,
    /// By heat or tension at rest, or by the push of the cut.
    Buckled,
    /// It could not be worked out. Do not take it for stable.
    Unknown,
    /// A sash blade that passes every test.
    Clear,
    /// A sash blade that rings with the stroke or the teeth.
    Resonant,
    /// A sash blade that is too limp to saw straight.
    Flexible,
}

/// The cut stiffness at which chatter sets in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ChatterLimit {
    /// It is 0 where the idle blade is unstable.
    NewtonsPerMetre(f64),
    /// Nothing is cut, or no cut excites the modes that were asked for.
    Unlimited,
    /// A sash blade has none, nor has a blade that is buckled at rest.
    NotApplicable,
    /// It did not converge.
    Unknown,
}

/// Verdicts across speeds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// Evenly spaced, with both ends.
    pub points: Vec<Stability>,
    /// The ranges whose verdict is not quiet, in order of speed.
    pub bands: Vec<Band>,
    /// Best first. Each passes the check.
    pub best: Vec<Setting>,
    /// What must be said of the whole sweep. The wording may change.
    pub warnings: Vec<String>,
}

/// A range of speeds to avoid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// Its lower end.
    pub from: Speed,
    /// Its upper end.
    pub to: Speed,
    /// What the blade does there.
    pub verdict: Verdict,
}

/// A speed, and the feed to go with it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The speed.
    pub speed: Speed,
    /// The feed.
    pub feed_m_s: f64,
}

/// Every limit of a saw.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// Whether no limit fails, and none is unknown.
    pub ok: bool,
    /// Worst first.
    pub limits: Vec<Limit>,
    /// Where the check fails, a setting with which it passes, if one was found.
    pub cure: Option<Setting>,
    /// What must be said beside the limits. The wording may change.
    pub warnings: Vec<String>,
}

/// How a saw stands to one limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// As in the JSON of `check`, such as `motor`.
    pub label: &'static str,
    /// Whether it holds.
    pub status: Status,
    /// How far the saw is inside the limit, as a share of that. It is below 0 past it.
    pub margin: Option<f64>,
}

/// Whether a limit holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It is broken.
    Failed,
    /// It could not be worked out, which is never a pass.
    Unknown,
    /// The saw is outside a rule of thumb, or past a limit that rests on a guess.
    Caution,
    /// It holds.
    Passed,
    /// Neither the profile nor the literature gives a limit.
    NoLimit,
}

/// A blade at its best speed and feed, which pass the check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// Its name, or its teeth in words. The wording may change.
    pub blade: String,
    /// How to run it.
    pub setting: Setting,
    /// Where the profile gives a length, a bar or a section.
    pub cut_time_s: Option<f64>,
    /// For [`Machine::with`](crate::Machine::with), to put it on and set it.
    pub what_ifs: Vec<String>,
    /// What must be said before it is taken. The wording may change.
    pub warnings: Vec<String>,
}
