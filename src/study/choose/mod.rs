//! Which blade, how fast, and with what feed: each blade on offer at its own best setting, with the check as the judge.

mod setting;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

pub(crate) use setting::HeldBy;

use self::setting::Run;
use super::catalogue::{Catalogue, Mismatch, Toothing};
use super::check::{Finding, Lever};
use super::power::Power;
use crate::machine::{Key, Materials, Profile, Saw};
use crate::units::{UnitSystem, exact};

/// How many are named.
const BEST_FEW: usize = 3;
/// The most that are judged in full, if the likeliest do not pass.
const MOST_JUDGED: usize = 12;
/// In ranking, twice the feed makes up for a misfit of this times ln 2. Our own choice, as is the next.
const WORTH_OF_FEED: f64 = 0.25;
/// A blade that is in the shop already makes up for this much misfit.
const WORTH_OF_OWNING: f64 = 0.1;
/// A blade of the user's own is taken to be for this machine if its diameter, or its width, is such a share of the
/// present one's. Ours: a guard takes no larger disc, and a mill's wheels take 1 1/4 in and 1 1/2 in.
const LIKE_DIAMETER: RangeInclusive<f64> = 0.8..=1.02;
const LIKE_WIDTH: RangeInclusive<f64> = 0.79..=1.26;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    Sold(Toothing),
    /// One of the user's own, by name.
    Own(String),
    /// The one on the machine, which is neither.
    Present,
}

/// A blade at its best speed and feed.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub(crate) source: Source,
    /// Whether it is the blade that is on the machine.
    pub(crate) is_present: bool,
    /// The `KEY=VALUE` texts that put it on and set it.
    pub(crate) what_ifs: Vec<String>,
    pub(crate) power: Power,
    /// What the whole check finds there, worst first.
    pub(crate) findings: Vec<Finding>,
    pub(crate) held_by: HeldBy,
    /// The feed that nothing but the teeth's usual bite would give, where there is such a bite.
    pub(crate) usual_feed: Option<f64>,
    pub(crate) mismatch: Option<Mismatch>,
    /// The lower, the better it suits the cut.
    score: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Choosing {
    /// As it is set now.
    pub(crate) saw: Saw,
    /// Best first. Each passes the check.
    pub(crate) choices: Vec<Choice>,
    /// The blade on the machine at its own best, whether or not that passes.
    pub(crate) present: Choice,
}

/// A blade on the machine, before its speed and feed are found.
struct Offer {
    source: Source,
    what_ifs: Vec<String>,
    saw: Saw,
}

impl Choice {
    pub(crate) fn fails(&self) -> bool {
        self.findings.iter().any(Finding::fails)
    }

    /// Its cautions, but for chatter on a guess, which would only be luck to avoid.
    pub(crate) fn cautions(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_caution() && finding.rule.lever != Lever::Vibration)
    }

    fn rank(&self) -> (bool, usize, f64) {
        (self.fails(), self.cautions().count(), self.score)
    }
}

impl Choosing {
    /// Whether the blade on the machine, though it is not the first, suits the cut as well.
    pub(crate) fn present_will_do(&self) -> bool {
        self.choices.first().is_some_and(|best| !best.is_present && self.present.rank() <= best.rank())
    }
}

/// Values are chosen as round numbers in `units`. It gives nothing once `cancel` is set, or for a profile in conflict.
pub(crate) fn choose(
    profile: &Profile,
    materials: &Materials,
    units: UnitSystem,
    cancel: &AtomicBool,
) -> Option<Choosing> {
    let saw = profile.saw(materials).ok()?;
    let (catalogue, buckling_load) =
        (Catalogue::of(&saw), Power::of(&Saw { max_wander: None, ..saw.clone() }).buckling_load);
    let (present, offers) = offers(profile, materials, &saw, &catalogue);
    let score = |offer: &Offer, power: &Power| {
        let is_owned = offer.what_ifs.is_empty() || matches!(offer.source, Source::Own(_));
        let feed = power.saw.feed.max(f64::MIN_POSITIVE);
        catalogue.misfit(&power.saw) - WORTH_OF_FEED * feed.ln() - if is_owned { WORTH_OF_OWNING } else { 0.0 }
    };
    let judged = |offer: &Offer| {
        let Run { power, findings, held_by, usual_feed } = Run::judged(&offer.saw, units, cancel)?;
        let what_ifs = [offer.what_ifs.clone(), setting::what_ifs(&offer.saw, &power.saw, units)].concat();
        let (source, is_present, score) = (offer.source.clone(), offer.what_ifs.is_empty(), score(offer, &power));
        let mismatch = catalogue.mismatch(&power.saw);
        Some(Choice { mismatch, source, is_present, what_ifs, power, findings, held_by, usual_feed, score })
    };

    // Vibration is dear to work out, so the offers are ranked without it, and only the likeliest are judged in full.
    let sketched = |offer: Offer| {
        let Run { power, findings, .. } = Run::sketched(&offer.saw, buckling_load, units);
        let troubles = |is_such: fn(&Finding) -> bool| findings.iter().filter(|finding| is_such(finding)).count();
        ((troubles(Finding::fails), troubles(Finding::is_caution), score(&offer, &power)), offer)
    };
    let mut likely: Vec<_> = offers.into_iter().map(sketched).collect();
    likely.sort_by(|a, b| (a.0.0, a.0.1).cmp(&(b.0.0, b.0.1)).then(a.0.2.total_cmp(&b.0.2)));
    let mut likely =
        likely.into_iter().map(|(_, offer)| offer).filter(|offer| !offer.what_ifs.is_empty()).take(MOST_JUDGED);

    let first: Vec<Offer> = [present].into_iter().chain(likely.by_ref().take(BEST_FEW)).collect();
    let mut choices = first.par_iter().with_max_len(1).map(judged).collect::<Option<Vec<_>>>()?;
    let present = choices[0].clone();
    choices.retain(|choice| !choice.fails() && choice.source != Source::Present);
    while choices.is_empty()
        && let batch = Vec::from_iter(likely.by_ref().take(BEST_FEW))
        && !batch.is_empty()
    {
        choices = batch.par_iter().filter_map(judged).filter(|choice| !choice.fails()).collect();
    }
    choices.sort_by(|a, b| a.rank().partial_cmp(&b.rank()).unwrap_or(std::cmp::Ordering::Equal));
    choices.truncate(BEST_FEW);
    (!cancel.load(Ordering::Relaxed)).then_some(Choosing { saw, choices, present })
}

/// The blade on the machine, and the others that fit it: the user's own, and those that are sold.
fn offers(profile: &Profile, materials: &Materials, saw: &Saw, catalogue: &Catalogue) -> (Offer, Vec<Offer>) {
    let offer = |(source, what_ifs): (Source, Vec<String>)| {
        let saw = profile.with_what_ifs(&what_ifs, materials).ok()?.saw(materials).ok()?;
        Some(Offer { source, what_ifs, saw })
    };
    let sold = catalogue.blades().into_iter().map(|teeth| {
        let hook = teeth.hook.map(|hook| format!("rake={}", exact(hook)));
        let unnamed = profile.blade().map(|_| "blade=none".to_owned());
        let what_ifs = unnamed.into_iter().chain(teeth.pitch.what_ifs(saw)).chain(hook).collect();
        (Source::Sold(teeth), what_ifs)
    });
    let is_same = |other: &Offer| {
        let pairs = [
            (other.saw.motion().pitch, saw.motion().pitch),
            (other.saw.rake, saw.rake),
            (other.saw.longest_gap(), saw.longest_gap()),
        ];
        matches!(other.source, Source::Sold(_)) && pairs.iter().all(|(a, b)| (a - b).abs() <= 1e-6 * b.abs())
    };
    let (same, others): (Vec<Offer>, Vec<Offer>) = sold.filter_map(offer).partition(is_same);
    let named = profile.blade_name().filter(|_| profile.blade_changes().is_empty());
    let own = materials.blades.iter().filter(|blade| Some(blade.name()) != named);
    let own = own.map(|blade| (Source::Own(blade.name().to_owned()), vec![format!("blade={}", blade.name())]));
    let own = own.filter_map(offer).filter(|own| is_like_in_size(&own.saw, saw));
    let sold_as = same.into_iter().next().map_or(Source::Present, |same| same.source);
    let source = named.map_or(sold_as, |name| Source::Own(name.to_owned()));
    (Offer { source, what_ifs: Vec::new(), saw: saw.clone() }, own.chain(others).collect())
}

fn is_like_in_size(other: &Saw, saw: &Saw) -> bool {
    let (size, shares) = if saw.disc().is_some() { (Key::Diameter, LIKE_DIAMETER) } else { (Key::Width, LIKE_WIDTH) };
    other.value(size).zip(saw.value(size)).is_some_and(|(other, now)| shares.contains(&(other / now)))
}
