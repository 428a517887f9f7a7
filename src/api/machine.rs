//! A saw, and the questions that can be asked of it.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Answer, Error, ErrorKind};
use crate::machine::{Key, Materials, Profile, Saw};
use crate::report::{check, power, stability};
use crate::store::Store;
use crate::study::UNCANCELLED;
use crate::study::advice::Check;
use crate::study::power::{Curve, Power};
use crate::study::stability::Stability;
use crate::study::tune::{Aim, Vary, tune};
use crate::units::UnitSystem;

pub(super) const UNITS: UnitSystem = UnitSystem::Metric;

/// A saw and its cut, as a profile describes them. Each question has the answer of the command with its name.
///
/// ```
/// let band = sawbench::Machine::shipped("eb1800-band")?.with(&["depth=200mm"])?;
/// println!("{}", band.power());
/// # Ok::<(), sawbench::Error>(())
/// ```
#[derive(Clone)]
pub struct Machine {
    pub(super) profile: Profile,
    pub(super) saw: Saw,
    pub(super) materials: Arc<Materials>,
    /// About the data folder, for every answer.
    pub(super) warning: Option<String>,
}

impl Machine {
    /// One of the profiles that come with the program. No file is read.
    ///
    /// ```
    /// assert!(sawbench::Machine::shipped("guided-285").is_ok());
    /// assert!(sawbench::Machine::shipped("guided-258").is_err());
    /// ```
    pub fn shipped(name: &str) -> Result<Self, Error> {
        Self::from_store(&Store::shipped(), name)
    }

    /// A profile as the commands find it: by the path of a `.ron` file, or by a saved or shipped name.
    ///
    /// Saved profiles and materials are in the folder that `SAWBENCH_DIR` names, or else in the user's usual one.
    /// If the named folder does not exist, every answer warns of it.
    ///
    /// ```
    /// let rip_saw = sawbench::Machine::open("profiles/rip-600.ron")?;
    /// assert_eq!(rip_saw.modes().word("speed_unit"), Some("rpm"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn open(name_or_path: &str) -> Result<Self, Error> {
        Self::from_store(&Store::new(None), name_or_path)
    }

    /// A copy with `KEY=VALUE` what-ifs, applied from left to right and validated together.
    ///
    /// ```
    /// let band = sawbench::Machine::shipped("eb1800-band")?;
    /// let faster = band.with(&["feed=300 fpm", "kerf=1/8 in"])?;
    /// assert!(faster.power().number("motor_load") > band.power().number("motor_load"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn with(&self, what_ifs: &[impl AsRef<str>]) -> Result<Self, Error> {
        let profile = self.profile.with_what_ifs(what_ifs, &self.materials).map_err(Error::refused)?;
        Self::new(profile, Arc::clone(&self.materials), self.warning.clone())
    }

    /// Forces, power, motor load and the highest feed, with a chart of power against feed.
    ///
    /// ```
    /// let band = sawbench::Machine::shipped("eb1800-band")?.with(&["feed=70m/min", "speed=35m/s", "pitch=30mm"])?;
    /// assert!((band.power().number("bite_m").unwrap() - 0.001).abs() < 1e-12);
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn power(&self) -> Answer {
        let power = Power::of(&self.saw);
        let curve = Curve::usual(&power, Key::Feed, UNITS);
        self.answer(power::Reporter::new(&power, UNITS).answer(power::Chart::Power, curve.as_ref(), None))
    }

    /// The unguided blade at rest: frequencies, critical speeds and stiffness.
    ///
    /// ```
    /// let modes = sawbench::Machine::shipped("guided-285")?.modes();
    /// assert!((modes.number("critical_speed").unwrap() - 8411.0).abs() < 10.0);
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn modes(&self) -> Answer {
        self.answer(reporter(&Stability::new(&self.saw)).modes_answer())
    }

    /// The verdict at the saw's own speed, with its margin.
    ///
    /// ```
    /// let saw = sawbench::Machine::shipped("guided-285")?.with(&["speed=3000"])?;
    /// assert_eq!(saw.stability().word("verdict"), Some("stable"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn stability(&self) -> Answer {
        let study = Stability::new(&self.saw);
        self.answer(reporter(&study).verdict_answer(&study.judgement(study.at(self.saw.speed), UNITS, &UNCANCELLED)))
    }

    /// Verdicts at evenly spaced speeds, with the unstable bands and the best speeds. It uses every core.
    ///
    /// Speeds are in rpm, or in m/s for a band saw.
    ///
    /// ```
    /// let sweep = sawbench::Machine::shipped("guided-285")?.sweep(100.0..=300.0, 21)?;
    /// assert_eq!(sweep.number("points/1/speed"), Some(110.0));
    /// assert_eq!(sweep.word("bands/0/verdict"), Some("chatter"));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn sweep(&self, speeds: RangeInclusive<f64>, points: usize) -> Result<Answer, Error> {
        let study = Stability::new(&self.saw);
        let speeds = study.speeds((Some(*speeds.start()), Some(*speeds.end())), Some(points));
        let survey = study.survey(
            &speeds.map_err(|error| Error::new(ErrorKind::Speeds, reporter(&study).refusal(error)))?,
            UNITS,
            &UNCANCELLED,
            None,
        );
        Ok(self.answer(survey.map(|survey| reporter(&study).sweep_answer(&survey)).unwrap_or_default()))
    }

    /// The best values of up to four keys, named as after `--vary`, for `chatter`, `stiffness` or `critical`.
    ///
    /// ```
    /// let tuned = sawbench::Machine::shipped("rip-600")?.tune("tension=0..20MPa", "critical")?;
    /// assert!(tuned.number("after") > tuned.number("before"));
    /// assert!(tuned.number("best/tension") > Some(5e6));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn tune(&self, keys: &str, figure: &str) -> Result<Answer, Error> {
        let varied = Vary::list(&self.saw, keys).map_err(Error::of_value)?;
        let aim = Aim::named(figure).map_err(Error::of_value)?;
        let tuning =
            tune(&self.saw, &varied, aim, UNITS, &UNCANCELLED, &|_| ()).transpose().map_err(Error::of_value)?;
        Ok(self.answer(tuning.map(|tuning| crate::report::tune::answer(&tuning, UNITS)).unwrap_or_default()))
    }

    /// Every limit, worst first, with the speed and feed that cure those that fail.
    ///
    /// ```
    /// let overfed = sawbench::Machine::shipped("eb1800-band")?.with(&["feed=300m/min"])?;
    /// assert_eq!(overfed.check().flag("ok"), Some(false));
    /// # Ok::<(), sawbench::Error>(())
    /// ```
    pub fn check(&self) -> Answer {
        let check = Check::of(&self.saw, UNITS, &UNCANCELLED);
        self.answer(check.map(|check| check::answer(&check, UNITS)).unwrap_or_default()).checking(&self.saw)
    }

    fn from_store(store: &Store, address: &str) -> Result<Self, Error> {
        store.require_reachable().map_err(|error| Error::new(ErrorKind::File, error))?;
        let opened = store.open::<Profile>(address).map_err(Error::of_store)?;
        Self::new(opened.item, Arc::new(store.materials()), store.warning())
    }

    fn new(profile: Profile, materials: Arc<Materials>, warning: Option<String>) -> Result<Self, Error> {
        let saw = profile.saw(&materials).map_err(Error::refused)?;
        Ok(Self { profile, saw, materials, warning })
    }

    fn answer(&self, mut report: crate::report::Answer) -> Answer {
        self.warning.iter().for_each(|warning| report.warn_first(warning.clone()));
        Answer::new(report)
    }
}

pub(super) fn reporter(study: &Stability) -> stability::Reporter<'_> {
    stability::Reporter::new(study.saw(), study.at_rest(), UNITS)
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("kind", &self.saw.kind().name()).finish_non_exhaustive()
    }
}
