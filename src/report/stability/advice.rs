//! What the adviser says: where not to run, and where to.

use super::Reporter;
use super::verdict::role_of;
use crate::chart::Role;
use crate::machine::{Key, Saw, SpeedChoice};
use crate::report::{Block, Column, Table};
use crate::study::advice::{AMPLE_MARGIN, Footing, Setting};
use crate::study::power::UsualSpeeds;
use crate::study::questions::Judgement;
use crate::study::stability::{Band, BestSpeed, CRITICAL_SHARE, Caveat, DRIFT, SpeedAdvice, Sweep, Verdict};
use crate::units::{Quantity, Rounding, text};

const MUCH_FASTER: f64 = 1.1;
const NO_CHANGE: &str = "Nothing chatters, so no change of speed is advised.";

/// What must be said of an advised setting, after "but".
pub(in crate::report) fn proviso(footing: Footing) -> Option<&'static str> {
    match footing {
        Footing::Firm => None,
        Footing::NeedsTap => Some("its gap is narrow: tap the blade first"),
        Footing::Marginal => Some("it has little margin against chatter"),
    }
}

/// Without `max_speed`, the adviser cannot know what the blade, wheels and bearings are rated for.
pub(in crate::report) fn needs_rating(saw: &Saw, speed: f64) -> bool {
    saw.max_speed.is_none() && speed > MUCH_FASTER * saw.speed
}

impl Reporter<'_> {
    /// The nearest quiet speed, or why there is none. Other verdicts than these say themselves what would help.
    pub(super) fn nearest_quiet(
        &self,
        Judgement { point, nearest_quiet, footing, speed_advice, .. }: &Judgement,
    ) -> Option<String> {
        let is_of_speed = matches!(point.verdict, Verdict::Chatter | Verdict::Resonant);
        let proviso = proviso(*footing).map(|proviso| format!(", but {proviso}")).unwrap_or_default();
        Some(match (*nearest_quiet, (*speed_advice)?) {
            (Some(Setting { speed, feed }), _) if speed == self.saw.speed => {
                format!("Slow the feed to {}{proviso}.", self.feed(speed, feed))
            }
            (Some(Setting { speed, feed }), _) => {
                format!("The nearest quiet speed is {}{proviso}.", self.setting(speed, feed))
            }
            (None, _) if !is_of_speed => return None,
            (None, SpeedAdvice::Barred(limit)) => barred(limit),
            (None, _) if self.saw.speeds == SpeedChoice::Fixed => "The speed is fixed.".to_owned(),
            (None, _) => "No quiet speed was found that can be set.".to_owned(),
        })
    }

    fn setting(&self, speed: f64, feed: f64) -> String {
        let rating = if needs_rating(self.saw, speed) { ", if the saw is rated for it" } else { "" };
        format!("{}, with feed {}{rating}", self.speed(speed), self.feed(speed, feed))
    }

    fn feed(&self, speed: f64, feed: f64) -> String {
        self.saw.show_feed(speed, feed, self.units)
    }

    /// What a finished sweep found, in a sentence or two.
    pub(crate) fn sweep_headline(&self, sweep: &Sweep) -> (Role, String) {
        if self.rest.buckled.is_some() {
            return self.rest_headline();
        }
        let (from, to) = ends(sweep);
        let mut verdicts: Vec<Verdict> = Vec::new();
        for band in &sweep.bands {
            if !verdicts.contains(&band.verdict) {
                verdicts.push(band.verdict);
            }
        }
        let names = text::list(verdicts.iter().map(|verdict| verdict.name().to_uppercase()), "or");
        let troubled: f64 = sweep.bands.iter().map(|band| band.to - band.from).sum();
        let is_in_doubt = sweep.bands.is_empty() && sweep.points.iter().any(|point| self.doubt(point).is_some());
        let (role, found) = match sweep.bands.len() {
            0 if is_in_doubt => (Role::Warning, "no unstable band".to_owned()),
            0 => (Role::Good, format!("{} throughout", if self.is_sash() { "CLEAR" } else { "STABLE" })),
            _ if troubled >= (to - from) * (1.0 - 1e-9) => (Role::Bad, format!("{names} throughout")),
            1 => (Role::Warning, format!("{names} in one band")),
            count => (Role::Warning, format!("{names} in {count} bands")),
        };
        let best = match (sweep.speed_advice, sweep.recommended.first()) {
            (SpeedAdvice::NoChange, _) => Some(format!(" {NO_CHANGE}")),
            (SpeedAdvice::Barred(limit), _) => Some(format!(" {}", barred(limit))),
            (SpeedAdvice::Ranked, best) => best.map(|best| {
                let flags = Some(self.flags(best, sweep)).filter(|flags| !flags.is_empty());
                let flags = flags.map(|flags| format!(" ({flags})")).unwrap_or_default();
                format!(" The best speed is {}{flags}.", self.setting(best.speed, best.feed))
            }),
        };
        let is_guess = sweep.points.iter().any(|point| self.rests_on_guess(point.verdict));
        let guess = if is_guess { ", on an assumed cut stiffness" } else { "" };
        let doubt = if is_in_doubt { ", but see the warning" } else { "" };
        let (from, to, best) = (self.speed(from), self.speed(to), best.unwrap_or_default());
        self.led_by_trials(sweep, (role, format!("From {from} to {to}: {found}{guess}{doubt}.{best}")))
    }

    /// The speeds to avoid, or a line saying that there are none.
    pub(crate) fn bands(&self, bands: &[Band]) -> Block {
        if bands.is_empty() {
            let given = if self.is_sash() {
                String::new()
            } else {
                format!(", with a cut stiffness of {}", self.cut_stiffness())
            };
            return Block::Text(format!("None in this range{given}."));
        }
        let mut table = Table::new([
            self.speed_column("From").rounding(Rounding::Down),
            self.speed_column("To").rounding(Rounding::Up),
            Column::plain("Verdict"),
        ]);
        for band in bands {
            let gaps = if band.has_gaps { ", with quiet gaps too narrow to use" } else { "" };
            let verdict = format!("{}{gaps}", band.verdict.name());
            table.push_as(role_of(band.verdict), [band.from.into(), band.to.into(), verdict.into()]);
        }
        table.into()
    }

    /// What is left to a floating saw between its bands, its critical speeds and its margin below flutter.
    pub(crate) fn usable_windows(&self, sweep: &Sweep) -> Option<Block> {
        (self.rest.floats && self.rest.buckled.is_none()).then_some(())?;
        let mut shut = self.status_bar("", sweep).stretches;
        shut.retain(|stretch| stretch.gravity > 0);
        shut.sort_by(|a, b| a.from.total_cmp(&b.from));
        let ((mut from, last), mut windows) = (ends(sweep), Vec::new());
        for (to, next) in shut.iter().map(|stretch| (stretch.from, stretch.to)).chain([(last, last)]) {
            // One that the speed would drift out of is of no use.
            if to > from * (1.0 + 2.0 * DRIFT) {
                windows.push(format!("{} to {}", self.least_speed(from), self.top_speed(to)));
            }
            from = from.max(next);
        }
        Some(Block::Text(match windows.len() {
            0 => "There is no usable window in this range.".to_owned(),
            1 => format!("The usable window is {}.", windows[0]),
            _ => format!("The usable windows are {}.", text::list(windows, "and")),
        }))
    }

    /// The ranked speeds, one row each in the order of `sweep.recommended`, or a line saying why there are none.
    pub(crate) fn best_speeds(&self, sweep: &Sweep) -> Block {
        if sweep.recommended.is_empty() {
            return Block::Text(self.why_no_best_speed(sweep.speed_advice));
        }
        let mut columns = vec![
            Column::plain("Rank"),
            self.speed_column("Speed"),
            Column::of("Feed", Quantity::Feed.unit_for(self.saw.feed, self.units)).rounding(Rounding::Down),
            self.stiffness_column("Chatter limit").rounding(Rounding::Down),
            self.stiffness_column(&format!("Within {}", self.percent(DRIFT))).rounding(Rounding::Down),
        ];
        let is_disc = self.saw.disc().is_some();
        columns.extend(
            is_disc.then(|| Column::of("Rim speed", self.saw.shown_as(Quantity::CuttingSpeed).unit(self.units))),
        );
        columns.push(Column::plain(""));
        let mut table = Table::new(columns);
        for (rank, best) in (1..).zip(&sweep.recommended) {
            let figures = [f64::from(rank), best.speed, best.feed, best.limits.limit, best.limits.drift_limit];
            let figures = figures.into_iter().chain(is_disc.then_some(best.rim_speed));
            let flags = self.flags(best, sweep);
            let is_doubtful = best.unusual_rim_speed || !best.limits.bears(self.saw.cut_stiffness);
            let role = if is_doubtful { Role::Warning } else { Role::Plain };
            table.push_as(role, figures.map(Into::into).chain([flags.into()]));
        }
        table.into()
    }

    fn why_no_best_speed(&self, speed_advice: SpeedAdvice) -> String {
        match speed_advice {
            _ if self.is_sash() => "A sash blade has no chatter limit to rank speeds by.",
            _ if self.rest.buckled.is_some() => "None: the blade has buckled at rest.",
            SpeedAdvice::Barred(limit) => return barred(limit),
            SpeedAdvice::NoChange => NO_CHANGE,
            SpeedAdvice::Ranked if self.saw.speeds == SpeedChoice::Fixed => "None: the speed is fixed.",
            SpeedAdvice::Ranked => {
                "None: no speed in this range can be set, stays quiet while it drifts, and passes the check."
            }
        }
        .to_owned()
    }

    fn flags(&self, best: &BestSpeed, sweep: &Sweep) -> String {
        let (from, to) = ends(sweep);
        let is_slow = UsualSpeeds::of(self.saw).is_some_and(|usual| best.rim_speed < *usual.range.start());
        let is_untapped = self.saw.tap_factors().is_empty() && best.speed != self.saw.speed;
        let bears = best.limits.bears(self.saw.cut_stiffness);
        let is_lighter = best.feed < self.saw.at_speed(best.speed).feed;
        let flags = [
            (sweep.is_in_band(best.speed) && is_lighter, "only at this feed"),
            (best.unusual_rim_speed, if is_slow { "slower than usual" } else { "faster than usual" }),
            (!bears, "may still chatter"),
            (bears && is_untapped && sweep.is_in_narrow_gap(best.speed), "tap the blade first"),
            (best.limits.limit.is_infinite(), "no limit in these modes"),
            (best.speed == self.saw.speed, "as now"),
            (best.speed != self.saw.speed && (best.speed <= from || best.speed >= to), "end of range"),
        ];
        flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect::<Vec<_>>().join(", ")
    }

    /// How the speeds were ranked, and what their flags are held against.
    pub(crate) fn ranking(&self, sweep: &Sweep) -> Vec<Block> {
        if sweep.speed_advice == SpeedAdvice::NoChange && self.saw.is_assumed(Key::CutStiffness) {
            return vec![Block::Note(
                "If the blade does chatter, raise cut_stiffness until it chatters here too.".to_owned(),
            )];
        }
        if sweep.recommended.is_empty() || sweep.speed_advice == SpeedAdvice::NoChange {
            return Vec::new();
        }
        let ranked = format!(
            "Each passes the check with its feed. They are ranked by the lowest chatter limit within {} of the speed. \
             {AMPLE_MARGIN} times the cut stiffness is ample, and then a stiff blade and a small change come first.",
            self.percent(DRIFT),
        );
        let is_flagged = sweep.recommended.iter().any(|best| best.unusual_rim_speed);
        let usual = UsualSpeeds::of(self.saw).filter(|_| is_flagged).map(|UsualSpeeds { range: usual, .. }| {
            let [least, most] = [usual.start(), usual.end()].map(|end| self.show(Quantity::CuttingSpeed, *end));
            let range = match (*usual.start() > 0.0, usual.end().is_finite()) {
                (true, true) => format!("{least} to {most}"),
                (true, false) => format!("at least {least}"),
                (false, _) => format!("up to {most}"),
            };
            format!("The usual speed of these teeth in {} is {range}.", self.saw.material.name)
        });
        [ranked].into_iter().chain(usual).map(Block::Note).collect()
    }

    /// What must be said of a sweep as a whole, each thing once.
    pub(crate) fn sweep_warnings(&self, sweep: &Sweep) -> Vec<Block> {
        let mut caveats: Vec<Caveat> = Vec::new();
        for caveat in sweep.points.iter().flat_map(|point| &point.caveats) {
            if !caveats.iter().any(|known| std::mem::discriminant(known) == std::mem::discriminant(caveat)) {
                caveats.push(*caveat);
            }
        }
        let general = |caveat: Caveat| match caveat {
            Caveat::NearCritical { critical_speed, .. } => Some(format!(
                "The critical speed is {}. Saws are run at no more than {} of it, here {}.",
                self.top_speed(critical_speed),
                self.percent(CRITICAL_SHARE),
                self.top_speed(CRITICAL_SHARE * critical_speed)
            )),
            Caveat::BuckledByFeed { .. } | Caveat::UpsetByLoad { .. } | Caveat::MoreRootsBeyond => None,
            Caveat::Averaged { allowance } => Some(self.averaged_speeds(sweep, allowance)),
            Caveat::LimitUnsettled | Caveat::NotConverged => {
                let count = sweep.points.iter().filter(|point| point.caveats.contains(&caveat)).count();
                Some(format!("At {count} of {} speeds: {}", sweep.points.len(), self.caveat(caveat)))
            }
            _ => Some(self.caveat(caveat)),
        };
        let unresolved = sweep.unresolved_below.map(|speed| {
            format!(
                "Below {} the lobes are narrower than this sweep's steps, so the chart shows their floor. \
                 Sweep a narrower range to resolve them.",
                self.speed(speed.min(ends(sweep).1))
            )
        });
        caveats.into_iter().filter_map(general).chain(unresolved).map(Block::Warning).collect()
    }

    /// Every point of a sweep.
    pub(crate) fn points(&self, sweep: &Sweep) -> Table {
        let hertz = |name| Column::of(name, Quantity::Frequency.unit(self.units));
        let mut table = Table::new([
            self.speed_column("Speed"),
            hertz("Tooth frequency"),
            Column::plain("Verdict"),
            self.stiffness_column("Chatter limit").rounding(Rounding::Down),
            Column::of("Growth", Quantity::Rate.unit(self.units)),
            hertz("Frequency"),
            Column::plain("Unstable roots"),
            self.stiffness_column("Stiffness"),
        ]);
        for point in &sweep.points {
            table.push([
                point.speed.into(),
                point.tooth_frequency.into(),
                point.verdict.name().into(),
                point.limit.stiffness().into(),
                point.rightmost.map(|root| root.growth).into(),
                point.rightmost.map(|root| root.frequency).into(),
                point.unstable_roots.map(|count| count as f64).into(),
                point.edge_stiffness.into(),
            ]);
        }
        table
    }
}

fn barred(limit: &str) -> String {
    format!("No speed is advised: the check fails on {} at any speed.", limit.to_lowercase())
}

/// The first and last speeds of a sweep.
pub(super) fn ends(sweep: &Sweep) -> (f64, f64) {
    let of_points = || Some(sweep.points.first()?.speed..=sweep.points.last()?.speed);
    sweep.range().or_else(of_points).map_or((0.0, 0.0), |range| range.into_inner())
}
