//! The check's verdict, and the speed and feed that it advises.

use super::Reporter;
use crate::chart::Role;
use crate::report::{Block, Row, Rows};
use crate::study::check::{Criterion, Setting, Status};
use crate::study::power::FeedLimit;
use crate::units::{Quantity, text};

/// Advised values have three figures, and print as they are. The saw's own may need more.
const SETTING_FIGURES: usize = 6;

impl Reporter<'_> {
    pub(super) fn headlines(&self) -> Vec<Block> {
        let saw = &self.check.power.saw;
        if saw.speed == 0.0 {
            return vec![Block::Headline(Role::Bad, "NOT CHECKED: the blade stands still. Set a speed.".to_owned())];
        }
        let at =
            format!("at {} and {}", self.stability().speed(saw.speed), Quantity::Feed.show_to(saw.feed, self.units, 4));
        let with_status = |status| self.check.findings.iter().filter(move |f| f.status == status).map(|f| f.criterion);
        let verdict = match [Status::Broken, Status::Unknown].map(|status| self.names(with_status(status))) {
            [broken, unknown] if broken.is_empty() && unknown.is_empty() => return vec![self.all_clear(&at)],
            [broken, unknown] if unknown.is_empty() => format!("BROKEN {at}: {broken}."),
            [broken, unknown] if broken.is_empty() => format!("UNKNOWN {at}: {unknown} cannot be vouched for."),
            [broken, unknown] => format!("BROKEN {at}: {broken}. Not known: {unknown}."),
        };
        vec![Block::Headline(Role::Bad, verdict), Block::Headline(Role::Heading, self.advice())]
    }

    fn all_clear(&self, at: &str) -> Block {
        let nearest = self.check.findings.iter().find(|finding| finding.margin().is_some());
        let nearest = nearest.map(|finding| format!(" Nearest: {}.", self.names([finding.criterion])));
        Block::Headline(Role::Good, format!("OK {at}: every limit holds.{}", nearest.unwrap_or_default()))
    }

    fn advice(&self) -> String {
        match &self.check.advice {
            None => "No change of speed or feed cures that without breaking another limit.".to_owned(),
            Some(advice) if advice.leaves.is_empty() => {
                format!("Run at {}: then every limit holds.", self.setting(advice.setting))
            }
            Some(advice) => {
                format!(
                    "Run at {}: that leaves only {}.",
                    self.setting(advice.setting),
                    self.names(advice.leaves.clone())
                )
            }
        }
    }

    /// The cure for each limit, unless the advice already says it all.
    pub(super) fn cures(&self) -> Vec<Block> {
        if matches!(self.check.cures[..], [] | [(_, Some(_))]) || self.check.power.saw.speed == 0.0 {
            return Vec::new();
        }
        let row = |&(criterion, cure): &(Criterion, Option<Setting>)| {
            let cure = cure.map_or_else(|| format!("none; {}", self.other_cure(criterion)), |cure| self.setting(cure));
            Row::new(self.label(criterion), cure)
        };
        let heading = "The smallest change that cures each, and breaks no other";
        vec![Block::Heading(heading.to_owned()), self.check.cures.iter().map(row).collect::<Rows>().into()]
    }

    /// What to try where no speed or feed will do.
    fn other_cure(&self, criterion: Criterion) -> &'static str {
        let is_disc = self.check.power.saw.disc().is_some();
        match criterion {
            Criterion::Feed(FeedLimit::Motor) => "try a shallower cut, fewer blades or a thinner kerf",
            Criterion::Feed(FeedLimit::Gullet | FeedLimit::Bite) => "try another pitch",
            Criterion::Flatness => "cool the rim, or have the blade tensioned anew",
            Criterion::RimSpeed => "try a thicker blade, or another diameter",
            Criterion::CriticalSpeed if is_disc => "try a thicker blade, a larger collar or more tension",
            Criterion::Chatter if is_disc => "try a thicker blade, or a guide with damping",
            _ => "try more strain, a shorter span or a thicker blade",
        }
    }

    fn setting(&self, setting: Setting) -> String {
        let saw = &self.check.power.saw;
        let show = |quantity: Quantity, value: f64, now: f64| {
            let shown = quantity.show_to(value, self.units, SETTING_FIGURES);
            if value == now { shown + " (as now)" } else { shown }
        };
        let speed = show(saw.speed_quantity(), setting.speed, saw.speed);
        format!("{speed} and {}", show(Quantity::Feed, setting.feed, saw.feed))
    }

    fn names(&self, criteria: impl IntoIterator<Item = Criterion>) -> String {
        text::list(criteria.into_iter().map(|criterion| self.label(criterion).to_lowercase()), "and")
    }
}
