//! The answer in sentences: the headlines, the warnings and the assumptions.

use std::ops::RangeInclusive;

use super::Reporter;
use super::figures::whole_job;
use crate::chart::Role;
use crate::machine::{Basis, Key, Kind};
use crate::report::Block;
use crate::study::power::{self, Caution, FeedLimit, HighestFeed, RUINOUS_BITE, settable_feed};
use crate::units::{Quantity, Rounding, duration, significant, text};

pub(in crate::report) fn limit_label(limit: FeedLimit) -> &'static str {
    match limit {
        FeedLimit::Motor => "Motor",
        FeedLimit::Gullet => "Gullets",
        FeedLimit::Bite => "Bite",
        FeedLimit::Buckling => "Buckling",
        FeedLimit::Wander => "Wander",
    }
}

impl Reporter<'_> {
    /// The highest feed with its limit, then how the saw fares at its own feed.
    pub(crate) fn headlines(&self) -> Vec<(Role, String)> {
        match self.power.highest_feed() {
            Some(highest) => {
                let (role, state) = self.state();
                vec![
                    self.highest_feed(highest),
                    (role, state + &self.times().map(|times| format!(" {times}")).unwrap_or_default()),
                ]
            }
            None => vec![(Role::Warning, "The blade stands still, so nothing is cut.".to_owned())],
        }
    }

    /// How long a cut takes, and what the whole job comes to.
    pub(crate) fn times(&self) -> Option<String> {
        let cut = duration(self.power.cut_time()?);
        let Some(job) = whole_job(self.power) else { return Some(format!("A cut takes {cut}.")) };
        let [energy, loss] = [(Quantity::Energy, job.energy), (Quantity::Mass, job.kerf_loss)]
            .map(|(quantity, si)| quantity.show_to(si, self.units, 2));
        let (cuts, time) = (self.power.saw.cuts, duration(job.time));
        Some(format!("A cut takes {cut}; {cuts} take {time} and {energy}, and lose {loss} to the kerf."))
    }

    fn highest_feed(&self, HighestFeed { feed, set_by }: HighestFeed) -> (Role, String) {
        let subject = match set_by {
            FeedLimit::Motor if feed == 0.0 => {
                return (Role::Bad, "The motor cannot carry this cut at any feed.".into());
            }
            FeedLimit::Wander if feed == 0.0 => return (Role::Bad, "The cut wanders too much at any feed.".into()),
            _ if feed == 0.0 => return (Role::Bad, "The blade buckles at any feed.".to_owned()),
            FeedLimit::Motor => "The motor limits",
            FeedLimit::Gullet => "The gullets limit",
            FeedLimit::Bite => "The bite limits",
            FeedLimit::Buckling => "Buckling limits",
            FeedLimit::Wander if self.power.saw.is_assumed(Key::SideRatio) => "Wander, which is a guess, limits",
            FeedLimit::Wander => "Wander limits",
        };
        let saw = &self.power.saw;
        let as_typed = saw.show(Key::Feed, settable_feed(saw, feed, self.units), self.units, 3);
        let plain = saw.is_restated(Key::Feed).then(|| Quantity::Feed.show_limit(feed, self.units, 3, Rounding::Down));
        let plain = plain.map(|plain| format!(", or {plain}")).unwrap_or_default();
        let range = self.power.highest_feed_range().map(|range| {
            let (quantity, worth) = saw.way(Key::Feed);
            let unit = quantity.unit_for(feed / worth, self.units);
            let [low, high] = [range.start(), range.end()].map(|end| significant(unit.express(end / worth), 2));
            format!(" The force is uncertain, so that may be {low} to {}.", unit.attach(&high))
        });
        (Role::Heading, format!("{subject} the feed to {as_typed}{plain}.{}", range.unwrap_or_default()))
    }

    fn state(&self) -> (Role, String) {
        let power = self.power;
        let motor = match (power.usage(FeedLimit::Motor), power.saw.motor_power) {
            (Some(load), Some(rated)) => {
                format!("the motor is at {} of {}", self.percent(load), self.show(Quantity::Power, rated))
            }
            _ => format!("the motor needs {}", self.show(Quantity::Power, power.motor_power)),
        };
        let broken = FeedLimit::ALL.into_iter().filter(|&limit| power.breaks(limit));
        let usage = |limit: &FeedLimit| power.usage(*limit).unwrap_or(0.0);
        // A bite past a rule of thumb matters less than any other limit that is broken.
        let gravity = |limit: &FeedLimit| match limit {
            FeedLimit::Bite if power.saw.max_bite.is_none() => usage(limit) / RUINOUS_BITE,
            FeedLimit::Wander if power.saw.is_assumed(Key::SideRatio) => 0.0,
            _ => usage(limit),
        };
        let fault = match broken.max_by(|a, b| gravity(a).total_cmp(&gravity(b))) {
            None if !power.is_cutting() => return (Role::Warning, "Without feed nothing is cut.".to_owned()),
            None if power.has_no_tooth() => {
                return (Role::Warning, "NOT KNOWN: no whole tooth is in the cut.".to_owned());
            }
            None if power.lacks_buckling_load() => {
                return (Role::Warning, format!("NOT KNOWN whether the blade buckles; {motor}."));
            }
            None if power
                .allowed_feed(FeedLimit::Buckling)
                .is_some_and(|most| power.saw.feed > most * (1.0 + 1e-6)) =>
            {
                return (Role::Warning, format!("FAST: the blade is near to buckling; {motor}."));
            }
            None => return (Role::Good, format!("OK: {motor}.")),
            Some(FeedLimit::Motor) => return (Role::Bad, format!("OVERLOAD: {motor}.")),
            Some(FeedLimit::Gullet) => "the gullets overfill",
            Some(FeedLimit::Bite) if gravity(&FeedLimit::Bite) <= 1.0 => {
                return (Role::Warning, format!("FAST: the bite is heavy; {motor}."));
            }
            Some(FeedLimit::Bite) => "the bite is too large",
            Some(FeedLimit::Buckling) => "the blade buckles",
            Some(FeedLimit::Wander) if power.saw.is_assumed(Key::SideRatio) => {
                return (Role::Warning, format!("FAST: the cut may wander too much; {motor}."));
            }
            Some(FeedLimit::Wander) => "the cut wanders too much",
        };
        (Role::Bad, format!("TOO FAST: {fault}."))
    }

    pub(super) fn percent(&self, share: f64) -> String {
        Quantity::Percent.show_to(share, self.units, 2)
    }

    /// Gravest first.
    pub(crate) fn warnings(&self) -> Vec<Block> {
        power::cautions(self.power).iter().map(|caution| Block::Warning(self.caution(caution))).collect()
    }

    pub(crate) fn caution(&self, caution: &Caution) -> String {
        let (power, saw) = (self.power, &self.power.saw);
        let material = &saw.material.name;
        match caution {
            Caution::FedWhileStill => "The work is fed into a blade that stands still: its speed is 0.".to_owned(),
            Caution::Breaks(limit) => self.breach(*limit),
            Caution::PullsWorkIn => format!(
                "The saw pulls the work in with {} a blade. Hold the work, or the feed can run away.",
                self.show(Quantity::Force, -power.load.feed_force)
            ),
            Caution::PassesCollar => format!(
                "The work would run into the collar, which leaves {} of the blade free.",
                self.show(Quantity::Length, saw.disc().map_or(0.0, |disc| (disc.diameter - disc.collar) / 2.0))
            ),
            Caution::BucklingUnknown => {
                "The blade's buckling load could not be worked out, so the highest feed may be lower.".to_owned()
            }
            Caution::NoWholeTooth => {
                "teeth_in_cut=whole leaves no teeth in this cut, so the power is far too low; use mean.".to_owned()
            }
            Caution::RippingOnly => format!(
                "The answer is for ripping: {material} has no grain_factor, so the grain angle of {} changes nothing.",
                self.show(Quantity::Angle, saw.grain_angle)
            ),
            Caution::ChipOutside(range) => format!(
                "The chip of {} is outside the range that {material} is known for: {}.",
                self.show(Quantity::Length, power.chip.unwrap_or(0.0)),
                self.range(Quantity::Length, range)
            ),
            Caution::RakeOutside(range) => format!(
                "The rake of {} is outside the range that {material} is known for: {}.",
                self.show(Quantity::Angle, saw.rake),
                self.range(Quantity::Angle, range)
            ),
            Caution::SpeedOutside(range) => format!(
                "The teeth run at {}, and {} is usual in {material}.",
                self.show(Quantity::CuttingSpeed, power.cut.motion.cutting_speed),
                self.range(saw.shown_as(Quantity::CuttingSpeed), range)
            ),
            Caution::RoughMaterial if saw.material.caveat.is_empty() => {
                format!("{material} is a rough rule of thumb, which can be out by a factor of two.")
            }
            Caution::RoughMaterial => saw.material.caveat.clone(),
            Caution::Unused(keys) => format!(
                "The {} law ignores {}; set law too.",
                saw.material.law.name(),
                text::list(keys.iter().map(|key| key.name()), "and")
            ),
        }
    }

    fn breach(&self, limit: FeedLimit) -> String {
        let [value, most] = [self.power.value(limit), self.power.most(limit)].map(|figure| figure.unwrap_or(0.0));
        let [value, most] = self.beside_limit(limit.quantity(), value, most, Rounding::Down);
        match limit {
            FeedLimit::Motor => format!("The motor is overloaded and may stall: it needs {value} and is rated {most}."),
            FeedLimit::Gullet => format!("The gullets are overfull: they fill to {value}, and the limit is {most}."),
            FeedLimit::Bite if self.power.saw.max_bite.is_none() => {
                format!("The bite of {value} is over the most that such teeth usually bear, {most}.")
            }
            FeedLimit::Bite => format!("The bite of {value} is over the largest allowed, {most}."),
            FeedLimit::Buckling => format!("The cut pushes with {value}, and the blade buckles at {most}."),
            FeedLimit::Wander => format!("The cut wanders by {value}, and the most allowed is {most}."),
        }
    }

    /// A value and its limit, with as many figures as it takes to show on which side of the limit it lies.
    pub(crate) fn beside_limit(&self, quantity: Quantity, value: f64, limit: f64, safe: Rounding) -> [String; 2] {
        let rounded = |figures| {
            [(value, Rounding::Nearest), (limit, safe)].map(|(si, how)| quantity.rounded(si, self.units, figures, how))
        };
        let is_past = |[value, limit]: [f64; 2]| if safe == Rounding::Down { value > limit } else { value < limit };
        let figures = (3..=6).find(|&figures| is_past(rounded(figures)) == is_past([value, limit])).unwrap_or(3);
        rounded(figures).map(|si| quantity.show_to(si, self.units, figures))
    }

    fn range(&self, quantity: Quantity, range: &RangeInclusive<f64>) -> String {
        let (low, high) = (*range.start(), *range.end());
        let is_open_below = low.is_infinite() || low == 0.0 && quantity != Quantity::Angle;
        match [low, high].map(|end| self.show(quantity, end)) {
            [from, to] if from == to => from,
            [from, _] if high.is_infinite() => format!("{from} or more"),
            [_, to] if is_open_below => format!("up to {to}"),
            [from, to] => format!("{from} to {to}"),
        }
    }

    /// What the figures rest on.
    pub(crate) fn notes(&self) -> Vec<Block> {
        let saw = &self.power.saw;
        let sash = (saw.kind() == Kind::SashGang).then(|| {
            "A sash blade's figures are means over the down stroke; the flywheel halves them for the motor.".to_owned()
        });
        let notes = [
            Some(self.provenance()),
            self.assumed(),
            self.gullet_estimate(),
            sash,
            self.shaped_stock(),
            self.uneven_teeth(),
        ]
        .into_iter()
        .flatten()
        .map(Block::Note);
        crate::report::library::taken(&saw.material).into_iter().chain(notes).collect()
    }

    fn gullet_estimate(&self) -> Option<String> {
        let saw = Some(&self.power.saw).filter(|saw| saw.gullet_area.is_none())?;
        let from = if saw.tooth_height.is_some() { "the pitch and the tooth height" } else { "the pitch" };
        let area = self.show(Quantity::Area, saw.gullet());
        Some(format!("~ The gullet area of {area} is an estimate from {from}; measure it and set gullet_area."))
    }

    fn uneven_teeth(&self) -> Option<String> {
        let saw = Some(&self.power.saw).filter(|saw| !saw.spacing.is_empty())?;
        let standing = if saw.is_assumed(Key::Spacing) { "are assumed to go" } else { "go" };
        Some(format!(
            "The gaps between the teeth {standing} as {}. Forces are those of the mean gap, and the largest bite holds at the longest.",
            saw.spacing_text()
        ))
    }

    fn shaped_stock(&self) -> Option<String> {
        let saw = &self.power.saw;
        let chord = self.show(Quantity::Length, saw.shaped_stock()?.longest_chord);
        let rate = self.power.is_cutting().then(|| {
            format!(" Over the whole cut, the rate is {}.", self.show(Quantity::AreaRate, saw.feed * saw.mean_depth()))
        });
        Some(format!("The stock is judged where the cut is longest, {chord}.{}", rate.unwrap_or_default()))
    }

    fn provenance(&self) -> String {
        let material = &self.power.saw.material;
        let mut note = format!("Material: {}, by the {} law", material.name, material.law.name());
        if !material.overridden.is_empty() {
            note += &format!(", with your {}", text::list(material.overridden.iter().map(|key| key.name()), "and"));
        }
        match (material.source.trim_end_matches('.'), material.basis) {
            ("", _) => note + ".",
            (source, Basis::Quoted) => format!("{note}. Source, as quoted by others: {source}."),
            (source, _) => format!("{note}. Source: {source}."),
        }
    }

    fn assumed(&self) -> Option<String> {
        let saw = &self.power.saw;
        let with_value = |&key: &Key| {
            let value = saw.show(key, saw.value(key)?, self.units, 3);
            key.moves_power(saw).then(|| format!("{} {value}", key.name()))
        };
        let assumed: Vec<_> = saw.assumed.iter().filter_map(with_value).collect();
        (!assumed.is_empty()).then(|| format!("Assumed: {}.", assumed.join(", ")))
    }
}
