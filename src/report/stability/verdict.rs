//! The verdict at one speed in words: what it is, its margin, and what must be said beside it.

use super::Reporter;
use crate::chart::Role;
use crate::dynamics::ModeId;
use crate::report::Block;
use crate::study::check::is_as_hammered;
use crate::study::questions::Judgement;
use crate::study::stability::{
    CRITICAL_SHARE, Caveat, Excitation, Limit, Point, Resonance, SASH_MIN_STIFFNESS, Verdict,
};
use crate::units::{Quantity, number};

const TOO_FAST: &str = "TOO FAST";

pub(super) fn role_of(verdict: Verdict) -> Role {
    match verdict {
        Verdict::Stable | Verdict::Clear => Role::Good,
        Verdict::Unknown | Verdict::Resonant | Verdict::Flexible => Role::Warning,
        Verdict::Chatter | Verdict::Divergence | Verdict::Flutter | Verdict::Buckled => Role::Bad,
    }
}

fn is_upset_by_load(point: &Point) -> bool {
    point.caveats.iter().any(|caveat| matches!(caveat, Caveat::UpsetByLoad { .. }))
}

impl Reporter<'_> {
    /// The verdict in a sentence or two, with the nearest quiet speed.
    pub(crate) fn headline(&self, judgement @ Judgement { point, .. }: &Judgement) -> (Role, String) {
        if point.pending {
            return (Role::Dim, format!("Working out the verdict at {}...", self.speed(point.speed)));
        }
        let is_too_fast = self.doubt(point).is_some_and(|(_, word, _)| word == TOO_FAST);
        if let Some(heard) = self.heard_headline(judgement).filter(|_| !is_too_fast || is_as_hammered(self.saw)) {
            return heard;
        }
        let is_guess = self.rests_on_guess(point.verdict) && point.speed > 0.0;
        let guess = if is_guess { ", on an assumed cut stiffness" } else { "" };
        let at = self.speed(point.speed);
        let (role, verdict) = self.overruling(point, &at).unwrap_or_else(|| {
            let role =
                if is_guess && point.verdict == Verdict::Chatter { Role::Warning } else { role_of(point.verdict) };
            (role, format!("{} at {at}{}{guess}.", point.verdict.name().to_uppercase(), self.detail(point)))
        });
        (role, [verdict].into_iter().chain(self.nearest_quiet(judgement)).collect::<Vec<_>>().join(" "))
    }

    /// The headline where something matters more than the verdict of the roots: the speed itself, or a doubt about a
    /// quiet verdict.
    fn overruling(&self, point: &Point, at: &str) -> Option<(Role, String)> {
        let (role, word, why) = self.doubt(point)?;
        if word == TOO_FAST && is_as_hammered(self.saw) {
            let why = "the blade is hammered for this speed, and the model knows neither that nor its guide pins";
            return Some((Role::Warning, format!("NOT JUDGED at {at}: {why}.")));
        }
        let overrules = point.verdict.is_quiet()
            || word == TOO_FAST && matches!(point.verdict, Verdict::Chatter | Verdict::Unknown);
        let besides = if point.verdict == Verdict::Chatter { ", and it may chatter too" } else { "" };
        overrules.then(|| (role, format!("{word} at {at}: {why}{besides}.")))
    }

    fn detail(&self, point: &Point) -> String {
        let near = point.rightmost.map(|root| format!(", near {}", self.hertz(root.frequency))).unwrap_or_default();
        let at_rest = point.caveats.iter().any(|caveat| matches!(caveat, Caveat::BuckledAtRest { .. }));
        match point.verdict {
            Verdict::Stable | Verdict::Clear if point.speed == 0.0 => ": nothing is cut".to_owned(),
            Verdict::Stable => String::new(),
            Verdict::Chatter => match point.ripple {
                Some(ripple) => {
                    format!("{near}, with ripples {} apart", Quantity::Length.show_to(ripple, self.units, 2))
                }
                None => near,
            },
            Verdict::Divergence => ": the blade leans over".to_owned(),
            Verdict::Flutter if point.caveats.iter().any(|caveat| matches!(caveat, Caveat::Squeal { .. })) => {
                format!("{near}: it squeals from the guides' drag")
            }
            Verdict::Flutter if is_upset_by_load(point) => format!("{near}, under the push of the cut"),
            Verdict::Flutter => format!("{near}, even when idle"),
            Verdict::Buckled if at_rest => format!(": {} has buckled the blade at rest", self.buckling_cause()),
            Verdict::Buckled => ": the feed force buckles the blade".to_owned(),
            Verdict::Unknown => ": it could not be worked out, so do not take it for stable".to_owned(),
            Verdict::Clear => ": stiff enough, not buckled, and no low mode in resonance".to_owned(),
            Verdict::Flexible => ": the tooth edge is not stiff enough to saw straight".to_owned(),
            Verdict::Resonant => {
                let decisive = point.resonances.iter().find(|resonance| resonance.decisive);
                decisive.map(|resonance| format!(": {}", self.resonance(resonance))).unwrap_or_default()
            }
        }
    }

    /// What most weakens a quiet verdict: the word to lead with in its place, and why.
    pub(super) fn doubt(&self, point: &Point) -> Option<(Role, &'static str, String)> {
        let doubts = point.caveats.iter().filter_map(|caveat| {
            let (word, why) = match *caveat {
                Caveat::NearCritical { share, .. } => {
                    (TOO_FAST, format!("this is {} of the critical speed", self.percent(share)))
                }
                Caveat::NearFlutter { flutter_speed } => {
                    (TOO_FAST, format!("the blade flutters from {}", self.top_speed(flutter_speed)))
                }
                Caveat::Slack => ("SLACK", "the blade has no strain".to_owned()),
                Caveat::NearStandingWave { .. } => ("LIMP", "this is beside a critical speed".to_owned()),
                Caveat::ChattersWhenSharp { .. } => ("MAY CHATTER", "only dull teeth keep it quiet".to_owned()),
                Caveat::QuietPastLimit => ("MAY CHATTER", "this cut is quiet, but a softer one is not".to_owned()),
                Caveat::ThinStock { .. } => ("NOT SURE", "the stock is too thin for averaged teeth".to_owned()),
                Caveat::UnknownWhenSharp => {
                    ("NOT SURE", "it is quiet with dull teeth, and not known with sharp".to_owned())
                }
                _ => return None,
            };
            Some((if word == TOO_FAST { Role::Bad } else { Role::Warning }, word, why))
        });
        doubts.min_by_key(|(role, ..)| *role != Role::Bad)
    }

    /// How far the verdict is from changing. A disc buckled at rest has no margin.
    pub(crate) fn margin(&self, point: &Point) -> Option<String> {
        if point.pending || self.rest.buckled.is_some() {
            return None;
        }
        if self.doubt(point).is_some_and(|(_, word, _)| word == TOO_FAST) && point.verdict.is_quiet() {
            return None;
        }
        if let Some(disproved) = self.heard_margin(point) {
            return Some(disproved);
        }
        if self.is_sash() {
            return Some(self.sash_margin(point));
        }
        let assumed = self.cut_stiffness();
        let when_sharp = point.caveats.iter().find_map(|caveat| match *caveat {
            Caveat::ChattersWhenSharp { limit } => Some(self.at_most(Quantity::Stiffness, limit)),
            _ => None,
        });
        if let Some(limit) = when_sharp {
            return Some(format!("Sharp teeth chatter once the cut stiffness passes {limit}; {assumed}."));
        }
        Some(match (point.verdict, point.limit) {
            _ if is_upset_by_load(point) => return None,
            (Verdict::Buckled, _) => format!("{}.", self.push_margin(point)?),
            (Verdict::Divergence | Verdict::Flutter, _) => {
                "The idle blade is unstable, so a lighter cut will not help.".to_owned()
            }
            (_, Limit::Unknown) => "The chatter limit could not be worked out, so the margin is not known.".to_owned(),
            (_, Limit::Unlimited) if point.speed == 0.0 => return None,
            (_, Limit::Unlimited) => format!("No cut stiffness makes these modes chatter; {assumed}."),
            (Verdict::Stable, Limit::At { stiffness, .. }) if stiffness < self.saw.cut_stiffness => {
                format!(
                    "There is no margin: chatter sets in at {}; {assumed}.",
                    self.at_most(Quantity::Stiffness, stiffness)
                )
            }
            (_, Limit::At { stiffness, .. }) if stiffness <= 0.0 => {
                format!("Any cut at all makes it chatter; {assumed}.")
            }
            (Verdict::Stable, Limit::At { stiffness, .. }) => {
                format!(
                    "Stable while the cut stiffness is under {}; {assumed}.",
                    self.at_most(Quantity::Stiffness, stiffness)
                )
            }
            (verdict, Limit::At { stiffness, .. }) => {
                format!(
                    "It {} once the cut stiffness passes {}; {assumed}.",
                    if verdict == Verdict::Unknown { "may chatter" } else { "chatters" },
                    self.at_most(Quantity::Stiffness, stiffness)
                )
            }
        })
    }

    fn sash_margin(&self, point: &Point) -> String {
        let least = self.stiffness(SASH_MIN_STIFFNESS);
        let stiffness =
            point.edge_stiffness.map(|edge| format!("Stiffness {}, minimum {least}.", self.stiffness(edge)));
        let push = self.push_margin(point).map(|push| push + ".");
        stiffness.into_iter().chain(push).collect::<Vec<_>>().join(" ")
    }

    fn push_margin(&self, point: &Point) -> Option<String> {
        Some(format!(
            "Dull teeth push with {}, and it buckles at {}",
            self.force(point.push?),
            self.at_most(Quantity::Force, self.rest.buckling_load?)
        ))
    }

    /// "mode 1:0 at 61.9 Hz is 3 % above 6 x the crank speed".
    pub(super) fn resonance(&self, resonance: &Resonance) -> String {
        let source = match resonance.source {
            Excitation::Crank(1) => "the crank speed".to_owned(),
            Excitation::Crank(harmonic) => format!("{harmonic} x the crank speed"),
            Excitation::Teeth => "the top tooth frequency".to_owned(),
        };
        let side = if resonance.gap < 0.0 { "below" } else { "above" };
        let gap = self.percent((resonance.gap.abs() * 1e3).round() / 1e3);
        format!("mode {} at {} is {gap} {side} {source}", resonance.mode, self.hertz(resonance.frequency))
    }

    pub(crate) fn warnings(&self, point: &Point) -> Vec<Block> {
        self.heard_warning(point).into_iter().chain(self.caveats(point).map(Block::Warning)).collect()
    }

    pub(super) fn caveats(&self, point: &Point) -> impl Iterator<Item = String> {
        point.caveats.iter().map(|caveat| self.caveat(*caveat))
    }

    pub(in crate::report) fn caveat(&self, caveat: Caveat) -> String {
        match caveat {
            Caveat::BuckledAtRest { mode } => self.buckled_at_rest(mode),
            Caveat::BuckledByFeed { push, buckling_load } => format!(
                "The cut pushes with {} and the blade buckles at {}. Feed slower.",
                self.force(push),
                self.at_most(Quantity::Force, buckling_load),
            ),
            Caveat::ChattersWhenSharp { limit } => format!(
                "Only the push of dull teeth keeps it quiet: with sharp ones the chatter limit is {}.",
                self.at_most(Quantity::Stiffness, limit)
            ),
            Caveat::UnknownWhenSharp => {
                "It is quiet under the push of dull teeth. With sharp ones the chatter limit did not converge.".to_owned()
            }
            Caveat::UpsetByLoad { push } => format!(
                "The idle blade is stable, but at this speed it cannot bear the cut's push of {}. Feed slower.",
                self.force(push)
            ),
            Caveat::NearCritical { share, .. } if is_as_hammered(self.saw) => {
                format!("These figures are for a plate that is not hammered, which would be at {} of its critical speed.", self.percent(share))
            }
            Caveat::NearCritical { share, critical_speed } => format!(
                "This is {} of the critical speed, {}. Saws are run at no more than {} of it, here {}.",
                self.percent(share),
                self.top_speed(critical_speed),
                self.percent(CRITICAL_SHARE),
                self.top_speed(CRITICAL_SHARE * critical_speed)
            ),
            Caveat::ThinStock { teeth_in_cut } => format!(
                "The stock is thin, with {} teeth in the cut. They were averaged over time, \
                 so the real chatter limit may be far lower; set engagement=exact.",
                number(teeth_in_cut)
            ),
            Caveat::NearStandingWave { critical_speed } => format!(
                "A wave stands still at {}, and near that speed the blade has next to no stiffness at the cut.",
                self.speed(critical_speed)
            ),
            Caveat::NearFlutter { flutter_speed } => format!(
                "The blade flutters from {}. Keep to {} of that, here {}.",
                self.top_speed(flutter_speed),
                self.percent(self.rest.usual_share()),
                self.top_speed(self.rest.usual_share() * flutter_speed)
            ),
            Caveat::Squeal { drag, onset } => format!(
                "The guides drag with {}, and squeal starts at {}. Lubricate them or ease them off.",
                self.force(drag),
                self.at_most(Quantity::Force, onset)
            ),
            Caveat::Slack => "The blade is slack: without strain, only its own bending stiffness holds it.".to_owned(),
            Caveat::FixedModes => "Only the chosen modes count, and another may chatter first.".to_owned(),
            Caveat::MoreRootsBeyond => "Higher modes may be unstable too, so the count of roots is a lower bound.".to_owned(),
            Caveat::LimitUnsettled => {
                "The chatter limit had not settled with the most modes allowed; the lower of its last two values is given."
                    .to_owned()
            }
            Caveat::Averaged { allowance } => self.averaged(allowance),
            Caveat::QuietPastLimit => {
                "The cut is past the chatter limit, and is quiet only at just this cut stiffness. Take it as chatter: sweep ranks safer speeds.".to_owned()
            }
            Caveat::NotConverged => "The solver reached a cap on modes or steps, so part of the answer is unknown.".to_owned(),
        }
    }

    pub(super) fn buckled_at_rest(&self, mode: ModeId) -> String {
        let shape = match (self.saw.strip(), mode.1) {
            (Some(strip), _) if strip.tension > 0.0 => "its middle bulges",
            (Some(_), _) => "its edges ripple",
            (None, ..2) => "it dishes like a bowl",
            (None, _) => "its rim snakes",
        };
        format!("{} buckles the blade at rest, in mode {mode}: {shape}.", self.buckling_stresses())
    }

    pub(super) fn buckling_cause(&self) -> &'static str {
        match self.saw.disc().map(|disc| (disc.tension != 0.0, disc.rim_heat != 0.0)) {
            Some((true, false)) | None => "tension",
            Some((false, true)) => "heat",
            _ => "heat with tension",
        }
    }

    fn buckling_stresses(&self) -> String {
        let of_strip = self.saw.strip().map_or(0.0, |strip| strip.tension);
        let (tension, heat) = self.saw.disc().map_or((of_strip, 0.0), |disc| (disc.tension, disc.rim_heat));
        let (stress, rise) = (self.show(Quantity::Stress, tension), self.show(Quantity::TemperatureRise, heat));
        match (tension != 0.0, heat != 0.0) {
            (true, false) => format!("A tension of {stress}"),
            (false, true) => format!("A rim heat of {rise}"),
            _ => format!("A rim heat of {rise} with a tension of {stress}"),
        }
    }

    /// One line on a point of a sweep, for the cursor.
    pub(crate) fn readout(&self, point: &Point) -> (Role, String) {
        let place = format!("{}, teeth {}", self.speed(point.speed), self.hertz(point.tooth_frequency));
        if point.pending {
            return (Role::Dim, format!("{place}: working..."));
        }
        let mut parts = vec![point.verdict.name().to_owned()];
        parts
            .extend(point.limit.stiffness().map(|limit| format!("limit {}", self.at_most(Quantity::Stiffness, limit))));
        parts.extend(
            point.rightmost.map(|root| format!("growth {}/s at {}", number(root.growth), self.hertz(root.frequency))),
        );
        parts.extend(point.resonances.first().map(|resonance| self.resonance(resonance)));
        (role_of(point.verdict), format!("{place}: {}", parts.join(", ")))
    }

    /// The waves at a point of a sweep, lowest first: "0:2b 187, 0:1b 191, ... Hz".
    pub(crate) fn wave_readout(&self, point: &Point, most: usize) -> String {
        let waves =
            point.waves.iter().take(most).map(|wave| format!("{} {}", wave.label, self.hertz(wave.idle_frequency)));
        waves.collect::<Vec<_>>().join(", ")
    }
}
