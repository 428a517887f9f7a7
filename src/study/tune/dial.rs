//! The values of one key that can be set, and how far a hand may miss them.

use std::f64::consts::{PI, TAU};

use super::{Choice, MOST_KEYS, TuneError, Vary};
use crate::machine::{GuideKey, Key, Refusal, Saw, Spec, SpeedChoice};
use crate::study::advice::can_be_set;
use crate::units::{Quantity, Rounding, Unit, UnitSystem};

const DEGREE: f64 = PI / 180.0;
/// An answer holds with each angle set this far off, and each other value by this share.
pub(crate) const ANGLE_MISS: f64 = 2.0 * DEGREE;
pub(crate) const SHARE_MISS: f64 = 0.02;
/// Steps are no coarser than this share of the value, and no finer than a form's.
const STEP: f64 = 0.01;
/// A narrow range still has this many steps, unless that would take more figures than are typed.
const FEWEST_STEPS: f64 = 10.0;
const FINEST_STEP: f64 = 1e-4;
const ROUNDING: f64 = 1e-9;

pub(super) struct Dial {
    pub(super) key: Key,
    /// Rising, in `unit`.
    notches: Vec<f64>,
    /// The notch at which the saw stands, if that is in the range.
    pub(super) own: Option<usize>,
    /// Whether the last notch is next to the first.
    pub(super) is_circle: bool,
    /// As the key was typed, which for a strain may be a force.
    quantity: Quantity,
    unit: &'static Unit,
    units: UnitSystem,
    /// The ends that were asked for, and the furthest that the key can go, in SI.
    range: [f64; 2],
    bounds: [f64; 2],
    /// Whether its value follows others' until it is typed.
    is_tied: bool,
    /// The least by which a count can change: teeth come in whole groups.
    count_step: f64,
}

impl Dial {
    pub(super) fn all(saw: &Saw, varied: &[Vary], units: UnitSystem) -> Result<Vec<Self>, TuneError> {
        if !(1..=MOST_KEYS).contains(&varied.len()) {
            return Err(TuneError::Count(varied.len()));
        }
        let dial = |(index, vary): (usize, &Vary)| {
            let rival =
                varied[..index].iter().find(|other| other.key == vary.key || other.key.replaces().contains(&vary.key));
            match rival {
                Some(other) if other.key == vary.key => Err(Refusal::new(vary.key, "", "it is named twice")),
                Some(other) => Err(Refusal::new(vary.key, "", format!("it replaces {}; vary one", other.key.name()))),
                None => Self::new(saw, *vary, units),
            }
        };
        Ok(varied.iter().enumerate().map(dial).collect::<Result<_, _>>()?)
    }

    pub(super) fn new(saw: &Saw, Vary { key, low, high }: Vary, units: UnitSystem) -> Result<Self, Refusal> {
        let scale = key.spec(saw.kind()).and_then(Spec::scale).filter(|_| !matches!(key, Key::Guides | Key::Phases));
        let (Some(scale), Some(bounds)) = (scale, key.range(saw.kind())) else {
            return Err(Refusal::new(key, "", format!("a {} has no such number to tune", saw.kind().noun())));
        };
        let now = saw.value(key).ok_or_else(|| {
            Refusal::new(
                key,
                "",
                format!("this saw has none; give it a value to start from, as in {}=VALUE", key.name()),
            )
        })?;
        for end in low.into_iter().chain(high).filter(|end| !bounds.contains(end)) {
            saw.with(key, end)?;
        }
        // One end given past the saw's value takes its place as the centre.
        let usual = saw.range_to_try(key, now.max(low.unwrap_or(now)).min(high.unwrap_or(f64::INFINITY)));
        let range = [low.unwrap_or(usual.0.max(*bounds.start())), high.unwrap_or(usual.1.min(*bounds.end()))];
        let refuse = |rule: &str| Refusal::new(key, &range.map(|end| saw.show(key, end, units, 6)).join(".."), rule);
        let is_guide_angle = matches!(key, Key::Guide(_, GuideKey::Angle));
        if range[0] >= range[1] {
            let hint = if is_guide_angle { "; across 0 deg, write -30..30" } else { "" };
            return Err(refuse(&format!("the range is empty: its first end must be below its second{hint}")));
        }

        let (quantity, worth) = saw.way(key);
        let unit = quantity.unit(units);
        let express = |si: f64| unit.express(si / worth);
        let is_circle = is_guide_angle && range[1] - range[0] >= TAU - ROUNDING;
        let ends = [range[0], if is_circle { range[0] + TAU - DEGREE / 2.0 } else { range[1] }].map(express);
        let mut notches = match (&saw.speeds, key) {
            (SpeedChoice::Steps(steps), Key::Speed) => steps.iter().copied().map(express).collect(),
            _ => round_values(ends, quantity, express(scale.step)),
        };
        let turns = if is_guide_angle { ((now - range[0] + ROUNDING) / TAU).floor() } else { 0.0 };
        let own = express(now - turns * TAU);
        notches.retain(|notch| (notch - own).abs() > ROUNDING * own.abs());
        notches.push(own);
        notches.retain(|&notch| {
            let is_inside = (ends[0] - ROUNDING * ends[0].abs()..=ends[1] + ROUNDING * ends[1].abs()).contains(&notch);
            is_inside && (key != Key::Speed || can_be_set(saw, notch * unit.factor * worth))
        });
        notches.sort_by(f64::total_cmp);
        if notches.iter().all(|&notch| notch == own) {
            return Err(refuse("the range is empty: it holds no other value that can be set"));
        }
        let own = notches.iter().position(|&notch| notch == own);
        let is_tied = saw.ties.iter().any(|(tied, _)| *tied == key);
        Ok(Self {
            key,
            notches,
            own,
            is_circle,
            quantity,
            unit,
            units,
            range,
            bounds: bounds.into_inner().into(),
            is_tied,
            count_step: if key == Key::Teeth { saw.spacing.len().max(1) as f64 } else { 1.0 },
        })
    }

    pub(super) fn len(&self) -> usize {
        self.notches.len()
    }

    /// A notch's amount, missed by so many halves of what a hand may miss it by. Teeth are not miscounted, but a
    /// number that only works by itself would be lost to the least drift of speed.
    pub(super) fn amount(&self, notch: usize, halves: i8) -> f64 {
        let (amount, share) = (self.notches[notch], f64::from(halves) / 2.0);
        match self.quantity {
            Quantity::Count => amount + self.count_step * (share * SHARE_MISS * amount / self.count_step).trunc(),
            Quantity::Angle => amount + share * self.unit.express(ANGLE_MISS),
            _ => amount + share * SHARE_MISS * amount.abs(),
        }
    }

    /// The saw with this amount, as if it had been typed.
    pub(super) fn set(&self, saw: &Saw, own: &Saw, amount: f64) -> Result<Saw, Refusal> {
        if !self.is_tied && self.own.is_some_and(|own| self.notches[own] == amount) {
            return Ok(saw.clone());
        }
        // A force comes to another stress once the plate has changed.
        let (_, worth) = [saw, own]
            .map(|saw| saw.way(self.key))
            .into_iter()
            .find(|way| way.0 == self.quantity)
            .unwrap_or((self.quantity, 1.0));
        let value = amount * self.unit.factor * worth;
        let value = if matches!(self.key, Key::Guide(_, GuideKey::Angle)) { value % TAU } else { value };
        saw.with(self.key, value.clamp(self.bounds[0], self.bounds[1]))
    }

    pub(super) fn describe(&self, saw: &Saw) -> String {
        let [low, high] = self.range.map(|end| saw.show(self.key, end, self.units, 4));
        format!("{} from {low} to {high}", self.key.name())
    }

    /// Without a notch, the saw is left as it is.
    pub(super) fn choice(&self, notch: Option<usize>) -> Choice {
        let moved = notch.filter(|_| notch != self.own);
        let could_go_on = |notch: usize| match notch {
            0 => self.range[0] > self.bounds[0] && self.range[0] != 0.0,
            _ => notch + 1 == self.len() && self.range[1] < self.bounds[1],
        };
        let typed = if self.is_tied { notch } else { moved };
        Choice {
            key: self.key,
            typed: typed.map(|notch| self.quantity.write(self.notches[notch] * self.unit.factor, self.units)),
            range: self.range,
            is_at_end: !self.is_circle && moved.is_some_and(could_go_on),
        }
    }
}

/// The round values between two ends: whole degrees, whole counts, or else steps that grow with the value.
fn round_values([low, high]: [f64; 2], quantity: Quantity, form_step: f64) -> Vec<f64> {
    let narrow = Rounding::Down.to_step(((high - low) / FEWEST_STEPS).max(FINEST_STEP * low.abs().max(high.abs())));
    let step_at = |value: f64| {
        let growing = if value == 0.0 { 0.0 } else { Rounding::Down.to_step(STEP * value.abs()) };
        match quantity {
            Quantity::Angle => 1.0,
            Quantity::Count => growing.max(1.0),
            _ => growing.max(Rounding::Nearest.to_step(form_step)).min(narrow),
        }
    };
    let from = |value: f64, past: f64| {
        let step = step_at(value);
        Rounding::Nearest.to_figures(step * (value / step + past).ceil() + 0.0, 6)
    };
    let values =
        std::iter::successors(Some(from(low, -1e-6)), |&value| Some(from(value, 0.5)).filter(|&next| next > value));
    values.take_while(|&value| value <= high + ROUNDING * high.abs()).collect()
}
