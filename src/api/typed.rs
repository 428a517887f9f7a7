//! The questions whose results are typed.

use super::machine::{UNITS, reporter};
use super::results::{Band, ChatterLimit, Check, Choice, Limit, Power, Setting, Stability, Status, Sweep, Verdict};
use super::{Error, ErrorKind, Machine, Speed};
use crate::machine::{Kind, Saw};
use crate::report::{self, Block};
use crate::study::power::FeedLimit;
use crate::study::{self, UNCANCELLED, advice, check, heard, stability};

impl Machine {
    /// The figures of [`Self::power`].
    ///
    /// ```
    /// let band = sawbench::Machine::shipped("eb1800-band")?;
    /// assert_eq!(band.power_result().max_feed_m_s, band.power().number("max_feed_m_s"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn power_result(&self) -> Power {
        let power = study::power::Power::of(&self.saw);
        Power {
            cutting_power_w: power.load.power(),
            motor_power_w: power.motor_power,
            motor_load: power.usage(FeedLimit::Motor),
            tooth_force_n: power.tooth_force,
            bite_m: power.bite,
            max_feed_m_s: power.highest_feed().map(|highest| highest.feed),
            warnings: self.warnings(report::power::Reporter::new(&power, UNITS).warnings()),
        }
    }

    /// The verdict of [`Self::stability`]. A floating saw that its guides do not hold is refused.
    ///
    /// ```
    /// use sawbench::{Machine, Speed, results::Verdict};
    ///
    /// let result = Machine::shipped("guided-285")?.with(&["speed=3000"])?.stability_result()?;
    /// assert_eq!((result.speed, result.verdict), (Speed::Rpm(3000.0), Verdict::Stable));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn stability_result(&self) -> Result<Stability, Error> {
        let study = stability::Stability::new(self.running()?);
        let point = study.minding_damping(heard::overruled(study.at(self.saw.speed), &self.saw), &UNCANCELLED);
        let mut warnings = self.warnings(reporter(&study).warnings(&point));
        warnings.extend(point.rests_on_damping.then(|| reporter(&study).margin(&point)).flatten());
        Ok(Stability { warnings, ..judged(&study, &point) })
    }

    /// The verdicts of [`Self::sweep`], at so many evenly spaced speeds.
    ///
    /// ```
    /// use sawbench::{ErrorKind, Machine, Speed::*, results::Verdict};
    ///
    /// let saw = Machine::shipped("guided-285")?;
    /// assert_eq!(saw.sweep_result(Rpm(100.0), Rpm(300.0), 21)?.bands[0].verdict, Verdict::Chatter);
    /// assert_eq!(saw.sweep_result(Rpm(100.0), MetresPerSecond(50.0), 21).unwrap_err().kind(), ErrorKind::Speeds);
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn sweep_result(&self, from: Speed, to: Speed, points: usize) -> Result<Sweep, Error> {
        let saw = self.running()?;
        let (ends, study) = ((Some(from.on(saw)?), Some(to.on(saw)?)), stability::Stability::new(saw));
        let speeds = study.speeds(ends, Some(points));
        let speeds = speeds.map_err(|error| Error::new(ErrorKind::Speeds, reporter(&study).refusal(error)))?;
        let sweep = study.survey(&speeds, UNITS, &UNCANCELLED, None).ok_or_else(unfinished)?.sweep;
        let band = |band: &stability::Band| Band {
            from: Speed::of(saw, band.from),
            to: Speed::of(saw, band.to),
            verdict: verdict(band.verdict),
        };
        Ok(Sweep {
            points: sweep.points.iter().map(|point| judged(&study, point)).collect(),
            bands: sweep.bands.iter().map(band).collect(),
            best: sweep.recommended.iter().map(|best| setting(saw, best.speed, best.feed)).collect(),
            warnings: self.warnings(reporter(&study).sweep_warnings(&sweep)),
        })
    }

    /// The limits of [`Self::check`].
    ///
    /// ```
    /// let overfed = sawbench::Machine::shipped("eb1800-band")?.with(&["feed=300m/min"])?.check_result()?;
    /// assert!(!overfed.ok && overfed.cure.is_some_and(|cure| cure.feed_m_s < 5.0));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn check_result(&self) -> Result<Check, Error> {
        let check = advice::Check::of(self.running()?, UNITS, &UNCANCELLED).ok_or_else(unfinished)?;
        let limit = |finding: &check::Finding| Limit {
            label: finding.rule.name,
            status: status(finding.grade.status),
            margin: finding.grade.margin(),
        };
        let cure = check.advice.as_ref().filter(|advice| advice.leaves().next().is_none());
        let ok = check.failures().next().is_none();
        Ok(Check {
            ok,
            limits: check.findings.iter().map(limit).collect(),
            cure: cure.map(|cure| setting(&self.saw, cure.setting.speed, cure.setting.feed)),
            warnings: self.warnings(report::check::answer(&check, UNITS).blocks),
        })
    }

    /// The blades for this cut, best first. There are none if no blade passes the check.
    ///
    /// ```
    /// let saw = sawbench::Machine::shipped("metal-bandsaw")?.with(&["bar=3in"])?;
    /// let best = &saw.choose_result()?[0];
    /// assert!(saw.with(&best.what_ifs)?.check_result()?.ok);
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn choose_result(&self) -> Result<Vec<Choice>, Error> {
        self.running()?;
        let choosing =
            study::choose::choose(&self.profile, &self.materials, UNITS, &UNCANCELLED).ok_or_else(unfinished)?;
        let choice = |choice: &study::choose::Choice| {
            let (saw, (blade, remarks)) = (&choice.power.saw, report::choose::in_words(&choosing, choice, UNITS));
            Choice {
                blade,
                setting: setting(saw, saw.speed, saw.feed),
                cut_time_s: choice.power.cut_time(),
                what_ifs: choice.what_ifs.clone(),
                warnings: self.warnings(remarks),
            }
        };
        Ok(choosing.choices.iter().map(choice).collect())
    }

    fn running(&self) -> Result<&Saw, Error> {
        self.saw.can_run().map(|()| &self.saw).map_err(Error::refused)
    }

    fn warnings(&self, blocks: impl IntoIterator<Item = Block>) -> Vec<String> {
        let own =
            blocks.into_iter().filter_map(|block| if let Block::Warning(words) = block { Some(words) } else { None });
        self.warning.iter().cloned().chain(self.profile.doubts(&self.materials)).chain(own).collect()
    }
}

fn unfinished() -> Error {
    Error::of_value("this saw could not be worked out")
}

fn setting(saw: &Saw, speed: f64, feed_m_s: f64) -> Setting {
    Setting { speed: Speed::of(saw, speed), feed_m_s }
}

fn judged(study: &stability::Stability, point: &stability::Point) -> Stability {
    let (saw, reporter) = (study.saw(), reporter(study));
    let has_no_limit = saw.kind() == Kind::SashGang || study.at_rest().buckled.is_some();
    Stability {
        speed: Speed::of(saw, point.speed),
        verdict: verdict(point.verdict),
        is_quiet: reporter.mark(point).is_none(),
        chatter_limit: match point.limit {
            stability::Limit::At { stiffness, .. } => ChatterLimit::NewtonsPerMetre(stiffness),
            stability::Limit::Unlimited => ChatterLimit::Unlimited,
            stability::Limit::Unknown if has_no_limit => ChatterLimit::NotApplicable,
            stability::Limit::Unknown => ChatterLimit::Unknown,
        },
        cut_stiffness_n_m: saw.cut_stiffness,
        warnings: point.caveats.iter().map(|&caveat| reporter.caveat(caveat)).collect(),
    }
}

fn verdict(verdict: stability::Verdict) -> Verdict {
    match verdict {
        stability::Verdict::Stable => Verdict::Stable,
        stability::Verdict::Chatter => Verdict::Chatter,
        stability::Verdict::Divergence => Verdict::Divergence,
        stability::Verdict::Flutter => Verdict::Flutter,
        stability::Verdict::Buckled => Verdict::Buckled,
        stability::Verdict::Unknown => Verdict::Unknown,
        stability::Verdict::Clear => Verdict::Clear,
        stability::Verdict::Resonant => Verdict::Resonant,
        stability::Verdict::Flexible => Verdict::Flexible,
    }
}

fn status(status: check::Status) -> Status {
    match status {
        check::Status::Failed => Status::Failed,
        check::Status::Unknown => Status::Unknown,
        check::Status::Caution => Status::Caution,
        check::Status::Passed => Status::Passed,
        check::Status::NoLimit => Status::NoLimit,
    }
}
