//! The blades that are sold for each sort of saw, and the teeth that the trade would take for a cut.

use std::f64::consts::PI;

use crate::machine::{Family, Key, Kind, Saw, ToothMaterial};
use crate::units::{Quantity, exact};

const INCH: f64 = 0.0254;

const METAL_BANDS: [&str; 9] = ["14/18", "10/14", "8/12", "6/10", "5/8", "4/6", "3/4", "2/3", "1.4/2"];
/// The width of stock for which Hafco gives each of these.
const HAFCO: [(f64, &str); 6] =
    [(6.4e-3, "10/14"), (19e-3, "6/10"), (32e-3, "5/8"), (64e-3, "4/6"), (0.1, "3/4"), (0.2, "2/3")];
const SHOP_BANDS: [&str; 6] = ["14", "10", "6", "4", "3", "2"];
/// The coarsest pitch that is made, over the band's width: for metal, and for wood. Our own reading of the lists.
const COARSEST: (f64, f64) = (0.46, 0.7);
/// A shop band wants about this many teeth in the wood. Our own.
const TEETH_IN_WOOD: f64 = 6.0;

/// A narrow band from this width is a mill's.
const MILL_BAND: f64 = 1.1 * INCH;
/// Wood-Mizer's pitches in inches, each after our own depth of cut for it.
const MILL_PITCHES: [(f64, &str); 4] = [(0.15, "3/4"), (0.3, "7/8"), (0.5, "1"), (0.7, "1-1/8")];
/// Their hooks: for frozen or very dense wood, hardwood, mixed logs and softwood.
const MILL_HOOKS: [f64; 4] = [4.0, 7.0, 10.0, 13.0];
const VERY_DENSE: f64 = 850.0;

/// A wide band's hook in frozen wood, hardwood and softwood. A sash blade takes half. Our own.
const WIDE_HOOKS: [f64; 3] = [18.0, 22.0, 30.0];
/// Such blades are ground to order, in steps of 5 mm and 2 deg.
const GROUND_STEPS: (f64, f64) = (5.0, 2.0);

const CARBIDE_TEETH: [u32; 8] = [100, 80, 60, 50, 40, 30, 24, 18];
/// The pitch and the hook to rip, and those to cut across the grain or in boards. Our own: the middles of 25 to 45 mm
/// and of 8 to 16 mm.
const RIPPING: (f64, f64) = (33e-3, 20.0);
const CROSSCUTTING: (f64, f64) = (11.3e-3, 10.0);
/// A headsaw's inserted teeth, and their pitch in softwood and in hardwood. Our own.
const HEADSAW_TEETH: [u32; 9] = [60, 56, 52, 48, 44, 40, 36, 30, 24];
const HEADSAW_PITCHES: (f64, f64) = (0.1, 0.085);

/// In mm. The pitch for a cut is near 1.1 √(width in mm): our own, from IKH's table.
const HSS_DISC_PITCHES: [f64; 8] = [3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 14.0];
const LIGHT_METAL: f64 = 3500.0;
/// A misfit past this is worth a word.
const UNUSUAL: f64 = 0.25;

/// The teeth of a blade that can be bought. Its plate is the saw's own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Toothing {
    pub(crate) pitch: Pitch,
    /// In degrees. Absent where blades of this sort are not sold by their hook.
    pub(crate) hook: Option<f64>,
}

/// As the blade's label has it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pitch {
    /// `4/6 TPI`, `7/8 in` or `45 mm`.
    Strip(String),
    Teeth(u32),
}

/// Beside what the trade would take for a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mismatch {
    Coarse,
    Fine,
    /// Too much hook.
    Keen,
    Blunt,
}

/// What is sold for one saw, and what would suit its cut best.
pub(crate) struct Catalogue {
    /// Finest first.
    pub(crate) pitches: Vec<Pitch>,
    /// In degrees.
    hooks: Vec<f64>,
    /// Absent where the trade has no rule, and only the cutting rate tells pitches apart.
    best_pitch: Option<f64>,
    best_hook: Option<f64>,
}

impl Pitch {
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Strip(label) => label.clone(),
            Self::Teeth(count) => format!("{count} teeth"),
        }
    }

    /// A blade that is sold has even teeth, unless its label says otherwise.
    pub(crate) fn what_ifs(&self, saw: &Saw) -> Vec<String> {
        let pitch = match self {
            Self::Strip(label) => format!("pitch={}", label.replace(' ', "")),
            Self::Teeth(count) => format!("teeth={count}"),
        };
        [pitch].into_iter().chain(has_own_spacing(saw).then(|| "spacing=none".to_owned())).collect()
    }

    /// The saw with those what-ifs.
    pub(crate) fn on(&self, saw: &Saw) -> Option<Saw> {
        let even = if has_own_spacing(saw) { Saw { spacing: Vec::new(), ..saw.clone() } } else { saw.clone() };
        match self {
            Self::Strip(label) => even.with_pitch(label),
            Self::Teeth(count) => even.with(Key::Teeth, f64::from(*count)).ok(),
        }
    }
}

fn has_own_spacing(saw: &Saw) -> bool {
    !saw.spacing.is_empty() && (saw.variable_pitch().is_none() || !saw.is_assumed(Key::Spacing))
}

impl Catalogue {
    pub(crate) fn of(saw: &Saw) -> Self {
        let (material, is_band) = (&saw.material, saw.kind() == Kind::Band);
        match (saw.strip(), saw.disc()) {
            (_, Some(disc)) if material.is_metal() => Self::discs_for_metal(saw, disc.diameter),
            (_, Some(disc)) if disc.is_headsaw() => {
                let best = if material.family == Family::Softwood { HEADSAW_PITCHES.0 } else { HEADSAW_PITCHES.1 };
                Self::by_pitch(HEADSAW_TEETH.map(Pitch::Teeth), best)
            }
            (Some(strip), _) if is_band && material.is_metal() => {
                let hafco = HAFCO.map(|(width, counts)| (width, length(&format!("{counts} TPI"))));
                Self::by_pitch(per_inch(&METAL_BANDS, COARSEST.0 * strip.width), interpolated(&hafco, saw.mean_depth()))
            }
            (Some(strip), _) if saw.is_narrow_band() && (strip.width < MILL_BAND || !material.is_timber()) => {
                Self::by_pitch(per_inch(&SHOP_BANDS, COARSEST.1 * strip.width), saw.mean_depth() / TEETH_IN_WOOD)
            }
            (Some(_), _) if saw.is_narrow_band() => Self::mill_bands(saw),
            (Some(strip), _) => Self::ground_to_order(saw, strip.pitch, if is_band { 1.0 } else { 0.5 }),
            (None, _) => {
                let (pitch, hook) = if rips(saw) { RIPPING } else { CROSSCUTTING };
                Self {
                    hooks: vec![hook],
                    best_hook: Some(hook),
                    ..Self::by_pitch(CARBIDE_TEETH.map(Pitch::Teeth), pitch)
                }
            }
        }
    }

    fn by_pitch(pitches: impl Into<Vec<Pitch>>, best_pitch: f64) -> Self {
        Self { pitches: pitches.into(), hooks: Vec::new(), best_pitch: Some(best_pitch), best_hook: None }
    }

    fn mill_bands(saw: &Saw) -> Self {
        let hook = match saw.material.family {
            _ if saw.material.is_frozen() || saw.material.density >= VERY_DENSE => MILL_HOOKS[0],
            Family::Softwood => MILL_HOOKS[3],
            _ => MILL_HOOKS[1],
        };
        let labels = MILL_PITCHES.map(|(depth, inches)| (depth, format!("{inches} in")));
        let best = interpolated(&labels.clone().map(|(depth, label)| (depth, length(&label))), saw.depth);
        Self {
            hooks: MILL_HOOKS.into(),
            best_hook: Some(hook),
            ..Self::by_pitch(labels.map(|(_, label)| Pitch::Strip(label)), best)
        }
    }

    /// Two steps of pitch either way from the saw's own, which its grinder and its gullets were made for.
    fn ground_to_order(saw: &Saw, own_pitch: f64, share_of_hook: f64) -> Self {
        let steps =
            (-2..=2).map(|step| GROUND_STEPS.0 * ((1e3 * own_pitch / GROUND_STEPS.0).round() + f64::from(step)));
        let pitches =
            steps.filter(|&pitch| pitch > GROUND_STEPS.0).map(|pitch| Pitch::Strip(format!("{} mm", exact(pitch))));
        let hook = match saw.material.family {
            _ if saw.material.is_frozen() => Some(WIDE_HOOKS[0]),
            Family::Hardwood => Some(WIDE_HOOKS[1]),
            Family::Softwood => Some(WIDE_HOOKS[2]),
            Family::Board | Family::Metal | Family::Other => None,
        };
        let hook = hook.map(|hook| GROUND_STEPS.1 * (share_of_hook * hook / GROUND_STEPS.1).floor());
        Self { pitches: pitches.collect(), hooks: Vec::from_iter(hook), best_pitch: None, best_hook: hook }
    }

    fn discs_for_metal(saw: &Saw, diameter: f64) -> Self {
        let best =
            1.1e-3 * (1e3 * saw.mean_depth()).sqrt() * if saw.material.density < LIGHT_METAL { 1.5 } else { 1.0 };
        if saw.tooth_material == ToothMaterial::Carbide {
            return Self::by_pitch(CARBIDE_TEETH.map(Pitch::Teeth), best);
        }
        let mut counts = Vec::from(HSS_DISC_PITCHES.map(|pitch| {
            let count = 1e3 * PI * diameter / pitch;
            let step = if count >= 100.0 { 10.0 } else { 2.0 };
            Pitch::Teeth((step * (count / step).round().max(1.0)) as u32)
        }));
        counts.dedup();
        Self::by_pitch(counts, best)
    }

    pub(crate) fn blades(&self) -> Vec<Toothing> {
        let hooks: Vec<Option<f64>> =
            if self.hooks.is_empty() { vec![None] } else { self.hooks.iter().copied().map(Some).collect() };
        self.pitches
            .iter()
            .flat_map(|pitch| hooks.iter().map(|&hook| Toothing { pitch: pitch.clone(), hook }))
            .collect()
    }

    /// How a saw's teeth differ most from the best for its cut, if that is by more than a step between blades.
    pub(crate) fn mismatch(&self, saw: &Saw) -> Option<Mismatch> {
        let pitch = self.best_pitch.map_or(0.0, |best| (saw.motion().pitch / best).ln());
        let hook = self.best_hook.map_or(0.0, |best| (saw.rake.to_degrees() - best) / 10.0);
        let ways =
            [(pitch, Mismatch::Coarse), (-pitch, Mismatch::Fine), (hook, Mismatch::Keen), (-hook, Mismatch::Blunt)];
        ways.into_iter().filter(|(by, _)| *by > UNUSUAL).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, way)| way)
    }

    /// How far a saw's teeth are from the best for its cut: 0.1 is a tenth in pitch, or a degree of hook.
    pub(crate) fn misfit(&self, saw: &Saw) -> f64 {
        let by_pitch = self.best_pitch.map(|best| (saw.motion().pitch / best).ln().abs());
        by_pitch.unwrap_or(0.0) + self.best_hook.map_or(0.0, |best| (saw.rake.to_degrees() - best).abs() / 10.0)
    }
}

/// Whether a disc goes along the grain of solid timber.
pub(crate) fn rips(saw: &Saw) -> bool {
    saw.material.is_timber() && saw.grain_angle.sin().powi(2) < 0.5
}

fn length(label: &str) -> f64 {
    Quantity::Pitch.read(label).expect("the catalogue's labels are pitches")
}

/// Those that are no coarser than a band of this width is made. The finest is made in every width.
fn per_inch(counts: &[&str], coarsest: f64) -> Vec<Pitch> {
    let labels = counts.iter().map(|count| format!("{count} TPI")).enumerate();
    labels
        .filter(|(place, label)| *place == 0 || length(label) <= coarsest)
        .map(|(_, label)| Pitch::Strip(label))
        .collect()
}

/// Along straight lines in logarithms through rising points, the first and last of which run on.
fn interpolated(points: &[(f64, f64)], at: f64) -> f64 {
    let after = points.partition_point(|point| point.0 < at).clamp(1, points.len() - 1);
    let ((x0, y0), (x1, y1)) = (points[after - 1], points[after]);
    y0 * (y1 / y0).powf((at / x0).ln() / (x1 / x0).ln())
}
