//! From roots to a verdict, with what must be said beside it.

use std::f64::consts::TAU;

use super::{Branch, Caveat, Limit, NEAR_STANDING, Point, Root, Stability, Verdict, Wave, WaveLabel};
use crate::dynamics::{Converged, IdleWave, Onset, Running, Solved, Spectrum};
use crate::machine::{Kind, ModeChoice};
use crate::sorting::Sort;
use crate::study::blade::{BladeModel, RestFigure};

/// Every answer lists this many of the slowest waves.
pub(super) const LISTED_WAVES: usize = 8;

/// How much of a point is worked out. The verdict does not depend on it.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    /// How many of the slowest waves are listed.
    pub(super) waves: usize,
    /// Up to 1, the cap on the search for roots.
    pub(super) effort: f64,
}

impl Depth {
    pub(super) const FULL: Self = Self { waves: LISTED_WAVES, effort: 1.0 };
}

impl Stability {
    pub(super) fn point(&self, speed: f64, solved: Option<&Converged>, depth: Depth) -> Point {
        let mut point = self.blank(speed);
        if self.saw.kind() == Kind::SashGang {
            self.judge_sash(&mut point);
        } else if let Some(solved) = solved {
            self.judge_roots(&mut point, solved, depth);
        }
        (point.unfed_verdict, point.verdict) = (point.verdict, self.or_buckled(speed, point.verdict));
        if point.verdict == Verdict::Unknown && !point.caveats.contains(&Caveat::NotConverged) {
            point.caveats.push(Caveat::NotConverged);
        }
        point
    }

    pub(super) fn verdict_of(&self, speed: f64, solved: Option<&Converged>) -> Verdict {
        match solved {
            Some(solved) => self.or_buckled(speed, self.vouched(speed, self.counted(&solved.running), solved)),
            None => self.point(speed, None, Depth::FULL).verdict,
        }
    }

    /// The verdict at one level of detail. Roots are found only where counting them leaves it open.
    pub(super) fn counted(&self, running: &Running) -> Verdict {
        let stiffness = self.saw.cut_stiffness;
        match running.is_stable(stiffness) {
            Ok(true) => Verdict::Stable,
            Ok(false) if running.is_stable_idle() => Verdict::Chatter,
            Err(_) if running.is_stable_idle() => Verdict::Unknown,
            // Where the roots in the cut cannot be found, the idle blade's own instability stands.
            _ => classify(running, running.spectrum(stiffness, &[], 0.1).unwrap_or(running.idle)),
        }
    }

    /// Buckling overrules every verdict but those that stopping the feed would not cure.
    pub(super) fn or_buckled(&self, speed: f64, verdict: Verdict) -> Verdict {
        let is_unstable_idle = matches!(verdict, Verdict::Divergence | Verdict::Flutter);
        // A band that the load has only just buckled may flutter as it goes.
        let gives_way = || {
            (verdict == Verdict::Divergence || self.saw.strip().is_some())
                && self.upset_by_load(speed, verdict).is_some()
        };
        let may_buckle = || self.saw.strip().is_some() && self.at_rest.is_unknown(RestFigure::BucklingLoad);
        if self.at_rest.buckled.is_some() || (!is_unstable_idle && self.buckles(speed)) || gives_way() {
            Verdict::Buckled
        } else if verdict.is_quiet() && may_buckle() && self.push(speed) > 0.0 {
            Verdict::Unknown
        } else {
            verdict
        }
    }

    /// What is known of a speed before anything is solved.
    pub(super) fn blank(&self, speed: f64) -> Point {
        let (tooth_frequency, push, caveats) =
            (self.tooth_frequency(speed), Some(self.push(speed)), self.caveats(speed));
        Point { speed, tooth_frequency, push, caveats, ..Point::default() }
    }

    /// The waves to list, by their place in `running`, with their idle frequencies.
    pub(super) fn idle_waves(&self, running: &Running, lowest: usize) -> Vec<(usize, Wave)> {
        let all_couple = self.is_guided() || self.load_couples_waves();
        // A wave keeps its rank while it stands still, or the lines above it would jump.
        let mut ranks = [if all_couple { running.stopped_waves() } else { 0 }, 0];
        let listed = |IdleWave { place, label, root }| {
            // A guide or a load couples all waves. A band's motion couples its even shapes, and its odd ones.
            let family = if all_couple { Some(0) } else { self.saw.strip().and(label.mode()).map(|mode| mode.1 % 2) };
            let branch = family.map_or(Branch::Free(label), |family| {
                ranks[family] += 1;
                Branch::Coupled { family, rank: ranks[family] }
            });
            let (frequency, featured) = (root.im / TAU, self.is_featured(label));
            (place, Wave { label, branch, frequency, idle_frequency: frequency, growth: None, featured })
        };
        let ranked = running.waves().map(listed).enumerate();
        ranked.filter(|(rank, (_, wave))| *rank < lowest || wave.featured).map(|(_, listed)| listed).collect()
    }

    pub(super) fn is_featured(&self, label: WaveLabel) -> bool {
        // A disc's modes are pairs of waves, so fewer of them fill a chart.
        let lowest = self.at_rest.modes.iter().take(if self.saw.disc().is_some() { 4 } else { LISTED_WAVES });
        lowest
            .map(|mode| mode.id)
            .chain(self.at_rest.critical.map(|critical| critical.mode))
            .any(|mode| label.mode() == Some(mode))
    }

    fn judge_roots(&self, point: &mut Point, solved: &Converged, Depth { waves, effort }: Depth) {
        let (running, stiffness) = (&solved.running, self.saw.cut_stiffness);
        let (places, mut waves): (Vec<_>, Vec<_>) = self.idle_waves(running, waves).into_iter().unzip();
        let (followed, spectrum) = running.roots(stiffness, &places, effort);
        for (place, wave) in places.iter().zip(&mut waves) {
            if let Some((_, root)) = followed.iter().find(|(followed, _)| followed == place) {
                (wave.frequency, wave.growth) = (root.im / TAU, Some(running.rounded(root.re)));
            }
        }
        waves.sort_rising(|wave| wave.frequency);

        let spectrum = spectrum.ok();
        let verdict = spectrum.map_or_else(|| self.counted(running), |spectrum| classify(running, spectrum));
        point.verdict = self.vouched(point.speed, verdict, solved);
        if point.verdict != Verdict::Unknown {
            point.rightmost =
                spectrum.map(|Spectrum { rightmost, .. }| Root { growth: rightmost.re, frequency: rightmost.im / TAU });
            point.unstable_roots = spectrum.map(|spectrum| spectrum.unstable);
        }
        point.ripple =
            point.rightmost.filter(|_| verdict == Verdict::Chatter).and_then(|root| self.ripple(point, root));
        point.limit = limit(solved.limit);
        if verdict == Verdict::Chatter && solved.limit.is_ok_and(|onset| onset.stiffness > stiffness) {
            let frequency = spectrum.map_or(0.0, |spectrum| spectrum.rightmost.im);
            point.limit = limit(running.limit_by_counting(stiffness).map(|stiffness| Onset { stiffness, frequency }));
        }
        (point.waves, point.modes) = (waves, running.reach.coordinates);
        [point.edge_stiffness, point.loaded_stiffness] = self.stiffnesses(point.speed, running);
        point.caveats.extend(self.upset_by_load(point.speed, verdict));

        let is_past_limit = point.limit.stiffness().is_some_and(|limit| stiffness > 1.001 * limit);
        let caveats = [
            (running.reach.is_whole(), Caveat::FixedModes),
            (!self.covers_cut(point.speed, running) && point.unstable_roots.is_some(), Caveat::MoreRootsBeyond),
            (!solved.limit_is_settled && point.limit != Limit::Unknown, Caveat::LimitUnsettled),
            (running.limit_is_least() && point.limit != Limit::Unknown, Caveat::LimitIsLeast),
            (is_past_limit && point.verdict == Verdict::Stable, Caveat::QuietPastLimit),
            (spectrum.is_none() || point.limit == Limit::Unknown || !solved.waves_are_settled, Caveat::NotConverged),
        ];
        point.caveats.extend(caveats.into_iter().filter_map(|(applies, caveat)| applies.then_some(caveat)));
    }

    /// Each tooth leaves one mark at a place, so the face shows only the wave's beat with the nearest tooth harmonic.
    fn ripple(&self, point: &Point, root: Root) -> Option<f64> {
        let harmonic = (root.frequency / point.tooth_frequency).round() * point.tooth_frequency;
        Some(self.saw.at_speed(point.speed).feed / (root.frequency - harmonic).abs())
            .filter(|ripple| ripple.is_normal())
    }

    /// An unstable root speaks for itself. The lack of one counts only if the modes have converged.
    fn vouched(&self, speed: f64, verdict: Verdict, solved: &Converged) -> Verdict {
        let is_clear_of_limit = !solved.limit.is_ok_and(|onset| self.saw.cut_stiffness > onset.stiffness);
        let is_sure = self.covers_cut(speed, &solved.running)
            && solved.waves_are_settled
            && (solved.limit_is_settled || is_clear_of_limit);
        if verdict == Verdict::Stable && !is_sure { Verdict::Unknown } else { verdict }
    }

    /// Past its critical speed only damping resists a load on an unguided blade, which is no stiffness to saw with.
    /// A floating saw is run there. Some of its waves then move against a steady push, and at places cancel the others,
    /// which is of no help against a knot.
    pub(super) fn stiffness(&self, speed: f64, running: &Running) -> Option<f64> {
        let is_past = |share: f64| self.at_rest.critical.is_some_and(|critical| speed >= share * critical.speed);
        let steady = running.edge_stiffness?;
        // The cut's load brings the critical speed down.
        let is_outrun = self.at_rest.floats && (is_past(1.0 - NEAR_STANDING) || steady < 0.0);
        let stiffness = if is_outrun { running.sudden_stiffness()? } else { steady };
        (stiffness > 0.0 && (self.is_guided() || !is_past(1.0))).then_some(stiffness)
    }

    fn is_guided(&self) -> bool {
        self.model.as_ref().is_some_and(|model| !model.blade.supports().is_empty())
    }

    pub(super) fn covers_cut(&self, speed: f64, running: &Running) -> bool {
        speed == 0.0 || running.reach.covers(self.saw.cut_stiffness)
    }

    /// Whether the roots come from the average of the teeth.
    pub(super) fn is_averaged(&self, speed: f64) -> bool {
        let has_named_modes = self.saw.disc().is_some_and(|disc| disc.modes != ModeChoice::Auto);
        let exactness = |model: &BladeModel| model.teeth.exactness(model.blade.tooth_path().teeth, has_named_modes);
        speed > 0.0 && self.regenerative().map(exactness) == Some(0.0)
    }

    fn caveats(&self, speed: f64) -> Vec<Caveat> {
        let teeth_in_cut = self.saw.at_speed(speed).motion().teeth_in_cut;
        let by_feed = self.at_rest.buckling_load.filter(|_| self.buckles(speed));
        let [near_barrier, near_standing_wave] = self.caveats_of_speed(speed);
        [
            self.at_rest.buckled.map(|mode| Caveat::BuckledAtRest { mode }),
            by_feed.map(|buckling_load| Caveat::BuckledByFeed { push: self.push(speed), buckling_load }),
            near_barrier,
            near_standing_wave,
            (self.is_averaged(speed) && teeth_in_cut < 1.0).then_some(Caveat::ThinStock { teeth_in_cut }),
            self.saw.strip().filter(|strip| strip.strain == 0.0).map(|_| Caveat::Slack),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

fn classify(running: &Running, spectrum: Spectrum) -> Verdict {
    match spectrum {
        Spectrum { unstable: 0, .. } => Verdict::Stable,
        Spectrum { rightmost, .. } if rightmost.im == 0.0 => Verdict::Divergence,
        _ if running.is_stable_idle() => Verdict::Chatter,
        _ => Verdict::Flutter,
    }
}

pub(super) fn limit(onset: Solved<Onset>) -> Limit {
    match onset {
        Err(_) => Limit::Unknown,
        Ok(Onset { stiffness: f64::INFINITY, .. }) => Limit::Unlimited,
        Ok(Onset { stiffness, frequency }) => Limit::At { stiffness, frequency: frequency / TAU },
    }
}
