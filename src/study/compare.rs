//! Two saws in the same cut, and whether the second is worth having for the wood that it saves.

use std::sync::atomic::AtomicBool;

use super::advice::Check;
use super::questions::Judgement;
use super::wander;
use crate::halving::last_to_hold;
use crate::machine::{Key, Saw};
use crate::units::UnitSystem;

/// An assumed side ratio may be off by this factor either way. Our own choice.
const DOUBT: f64 = 2.0;
/// Losses within this share of each other are level.
const LEVEL: f64 = 0.01;
const HALVINGS: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub(crate) checks: [Check; 2],
    pub(crate) on_wood: OnWood,
}

/// The second saw beside the first, by what each cut loses to its kerf and its wander.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum OnWood {
    Better,
    Worse,
    Level,
    /// It hangs on the size of the wander, which is a guess. It turns where that of the first saw is this.
    Unsure {
        turns_at: f64,
        pays_below: bool,
    },
    /// One of them has no stiffness to saw with.
    Unknown,
}

/// The thickness of stock that each cut takes, with an assumed wander so many times as large.
pub(crate) fn loss(check: &Check, times: f64) -> Option<f64> {
    let saw = &check.power.saw;
    Some(saw.kerf + wander::allowance(saw, scaled_wander(check, times)?))
}

fn scaled_wander(check: &Check, times: f64) -> Option<f64> {
    Some(check.stability.wander? * if check.power.saw.is_assumed(Key::SideRatio) { times } else { 1.0 })
}

impl Comparison {
    /// It gives nothing once `cancel` is set.
    pub(crate) fn of([first, second]: [&Saw; 2], units: UnitSystem, cancel: &AtomicBool) -> Option<Self> {
        let (first, second) = rayon::join(|| Check::of(first, units, cancel), || Check::of(second, units, cancel));
        let checks = [first?, second?];
        Some(Self { on_wood: on_wood(&checks).unwrap_or(OnWood::Unknown), checks })
    }

    /// As `stability` has each, but without its advice, which the check gives.
    pub(crate) fn judgement(check: &Check) -> Judgement {
        super::heard::overruled(check.stability.clone(), &check.power.saw).into()
    }
}

fn on_wood([first, second]: &[Check; 2]) -> Option<OnWood> {
    let saving = |times: f64| Some(1.0 - loss(second, times)? / loss(first, times)?);
    let [low, guessed, high] = [saving(DOUBT.recip())?, saving(1.0)?, saving(DOUBT)?];
    let (least, most) = (low.min(guessed).min(high), low.max(guessed).max(high));
    Some(if least < -LEVEL && most > LEVEL {
        let pays_below = low > high;
        let turn = last_to_hold((DOUBT.recip(), DOUBT), HALVINGS, |times| (saving(times) > Some(0.0)) == pays_below);
        OnWood::Unsure { turns_at: scaled_wander(first, turn)?, pays_below }
    } else if guessed.abs() <= LEVEL {
        OnWood::Level
    } else if guessed > 0.0 {
        OnWood::Better
    } else {
        OnWood::Worse
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::sample;
    use crate::study::UNCANCELLED;

    fn with_thin_plate(common: &str) -> OnWood {
        let saws = ["thickness=.042in kerf=.084in", "thickness=.035in kerf=.077in"];
        let saws = saws.map(|blade| sample(&format!("portable-band-mill {blade} {common}")));
        Comparison::of([&saws[0], &saws[1]], UnitSystem::Metric, &UNCANCELLED).unwrap().on_wood
    }

    #[test]
    fn a_thinner_kerf_pays_while_the_blade_cuts_straight_and_loses_once_it_wanders() {
        assert_eq!(with_thin_plate("side_ratio=0.003"), OnWood::Better);
        assert_eq!(with_thin_plate("side_ratio=0.2"), OnWood::Worse);
    }

    #[test]
    fn an_answer_that_hangs_on_the_guess_is_no_verdict_and_turns_where_it_says() {
        let OnWood::Unsure { turns_at, pays_below: true } = with_thin_plate("") else {
            panic!("{:?}", with_thin_plate(""))
        };
        let check =
            Check::of(&sample("portable-band-mill thickness=.042in kerf=.084in"), UnitSystem::Metric, &UNCANCELLED);
        let ratio = 0.03 * turns_at / check.unwrap().stability.wander.unwrap();
        let at = |share: f64| with_thin_plate(&format!("side_ratio={}", share * ratio));
        assert_eq!([0.7, 1.0, 1.4].map(at), [OnWood::Better, OnWood::Level, OnWood::Worse]);
    }
}
