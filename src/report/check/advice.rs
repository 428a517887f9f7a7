//! The check's verdict, and the speed and feed that it advises.

use super::Reporter;
use crate::chart::Role;
use crate::report::{Block, Row, Rows};
use crate::study::check::{Advice, Criterion, Setting, Status};
use crate::study::power::FeedLimit;
use crate::study::stability::Caveat;
use crate::units::{Quantity, text};

/// Advised values have three figures, and print as they are. The saw's own may need more.
const SETTING_FIGURES: usize = 6;
const MUCH_FASTER: f64 = 1.1;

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
        if self.check.stability.caveats.iter().any(|caveat| matches!(caveat, Caveat::ThinStock { .. })) {
            return Block::Headline(
                Role::Warning,
                format!("OK {at}, but the stock is too thin to be sure of chatter."),
            );
        }
        let nearest = self.check.findings.iter().find(|finding| finding.margin().is_some());
        let nearest = nearest.map(|finding| format!(" Nearest: {}.", self.names([finding.criterion])));
        Block::Headline(Role::Good, format!("OK {at}: every limit holds.{}", nearest.unwrap_or_default()))
    }

    fn advice(&self) -> String {
        match &self.check.advice {
            None => "No speed or feed was found that cures that without breaking another limit.".to_owned(),
            Some(advice) if advice.leaves.is_empty() => {
                format!("Run at {}: then every limit holds.", self.setting(advice.setting))
            }
            Some(advice) => {
                format!(
                    "The best found is {}, which still leaves {}.",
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
        let row = |(criterion, cure): &(Criterion, Option<Advice>)| {
            let words = match cure {
                None => format!("none found; {}", self.other_cure(*criterion)),
                Some(Advice { setting, leaves }) if leaves.is_empty() => self.setting(*setting),
                Some(Advice { setting, leaves }) => {
                    format!("{}; leaves {}", self.setting(*setting), self.names(leaves.iter().copied()))
                }
            };
            Row::new(self.label(*criterion), words)
        };
        let heading = "The smallest change that cures each, and breaks no other";
        vec![Block::Heading(heading.to_owned()), self.check.cures.iter().map(row).collect::<Rows>().into()]
    }

    /// No profile holds the top speed of its blade, wheels or bearings, so the search cannot keep to it.
    pub(super) fn speed_warning(&self) -> Option<Block> {
        let advised = self.check.cures.iter().filter_map(|(_, cure)| cure.as_ref()).chain(&self.check.advice);
        let fastest = advised.map(|advice| advice.setting.speed).reduce(f64::max)?;
        (fastest > MUCH_FASTER * self.check.power.saw.speed).then(|| {
            let speed = self.stability().speed(fastest);
            Block::Warning(format!(
                "Before running at {speed}, make sure that the blade and the machine are rated for it."
            ))
        })
    }

    /// What to try where no speed or feed will do.
    fn other_cure(&self, criterion: Criterion) -> &'static str {
        let is_disc = self.check.power.saw.disc().is_some();
        match criterion {
            Criterion::Feed(FeedLimit::Motor | FeedLimit::Buckling) if self.check.power.has_no_tooth() => {
                "set teeth_in_cut=mean"
            }
            Criterion::Feed(FeedLimit::Motor) => "try a shallower cut, fewer blades or a thinner kerf",
            Criterion::Feed(FeedLimit::Gullet | FeedLimit::Bite) => "try another pitch",
            Criterion::Flatness => "cool the rim, or have the blade tensioned anew",
            Criterion::RimSpeed => "try another diameter, or a thicker blade",
            Criterion::CriticalSpeed if is_disc => "try a thicker blade, a larger collar or more tension",
            Criterion::Chatter if is_disc => "try a thicker blade, or a guide with damping",
            _ => "try more strain, a shorter span or a thicker blade",
        }
    }

    fn setting(&self, setting: Setting) -> String {
        let [speed, feed] = [(self.check.power.saw.speed_quantity(), setting.speed), (Quantity::Feed, setting.feed)]
            .map(|(quantity, value)| quantity.show_to(value, self.units, SETTING_FIGURES));
        format!("{speed} and {feed}")
    }

    fn names(&self, criteria: impl IntoIterator<Item = Criterion>) -> String {
        text::list(criteria.into_iter().map(|criterion| self.label(criterion).to_lowercase()), "and")
    }
}
