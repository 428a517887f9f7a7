//! The check's verdict, the speed and feed that it advises, and what else would help.

use super::Reporter;
use crate::chart::Role;
use crate::machine::{Key, SpeedChoice};
use crate::report::stability::TAP_FIRST;
use crate::report::{Block, Row, Rows};
use crate::study::check::{Advice, Finding, Lever, Setting, Status};
use crate::units::text;

/// Advised values have three figures, and print as they are. The saw's own may need more.
const SETTING_FIGURES: usize = 6;
/// A headline spells out this many faults, and only names the limits of more.
const MOST_FAULTS: usize = 3;

impl Reporter<'_> {
    pub(super) fn headlines(&self) -> Vec<Block> {
        let saw = self.saw();
        if saw.speed == 0.0 {
            return vec![Block::Headline(Role::Bad, "NOT CHECKED: the blade stands still. Set a speed.".to_owned())];
        }
        let feed = saw.show(Key::Feed, saw.feed, self.units, 4);
        let at = format!("at speed {} and feed {feed}", self.stability().speed(saw.speed));
        let [failed, unknown, cautions] = [Status::Failed, Status::Unknown, Status::Caution]
            .map(|status| Vec::from_iter(self.check.findings.iter().filter(|finding| finding.grade.status == status)));
        let verdict = match (&failed[..], &unknown[..], &cautions[..]) {
            ([], [], []) => return vec![Block::Headline(Role::Good, format!("OK {at}: every limit holds."))],
            ([], [], _) => {
                let with = if cautions.len() == 1 { "a caution" } else { "cautions" };
                return vec![Block::Headline(Role::Warning, format!("OK {at}, with {with}: {}.", faults(&cautions)))];
            }
            (_, [], _) => format!("FAIL {at}: {}.", faults(&failed)),
            ([], ..) => format!("UNKNOWN {at}: {} cannot be vouched for.", names(unknown)),
            _ => format!("FAIL {at}: {}. Not known: {}.", faults(&failed), names(unknown)),
        };
        vec![Block::Headline(Role::Bad, verdict), Block::Headline(Role::Heading, self.advice())]
    }

    fn advice(&self) -> String {
        let Some(advice) = &self.check.advice else {
            let Some(worst) = self.check.failures().next() else { return String::new() };
            let none = match (worst.rule.lever, &self.saw().speeds) {
                (Lever::Neither, _) => "No speed or feed cures this",
                (_, SpeedChoice::Fixed) => "The speed is fixed, and no feed cures this",
                _ => "No speed or feed was found that cures this",
            };
            return format!("{none}. Try {}.", worst.grade.trouble.remedy);
        };
        let change = match (advice.setting.speed == self.saw().speed, &self.saw().speeds) {
            (true, _) => format!("Slow the feed to {}", self.feed(advice.setting)),
            (false, SpeedChoice::Unknown) => format!("If the machine can, run at {}", self.setting(advice.setting)),
            (false, _) => format!("Run at {}", self.setting(advice.setting)),
        };
        let is_news = |new: &&Finding| {
            let was_cautioned = self.check.findings.iter().any(|old| old.rule == new.rule && old.is_caution());
            !was_cautioned && new.rule.lever != Lever::Vibration
        };
        let cautions: Vec<_> = advice.findings.iter().filter(|finding| finding.is_caution()).collect();
        let new_cautions: Vec<_> = cautions.iter().copied().filter(is_news).collect();
        let words = match names(advice.leaves()) {
            leaves if !leaves.is_empty() => format!("{change}. That still leaves {leaves}."),
            _ if cautions.is_empty() => format!("{change}: then every limit holds."),
            _ if new_cautions.is_empty() => format!("{change}: then nothing fails."),
            _ => format!("{change}: then nothing fails, though {}.", faults(&new_cautions)),
        };
        if advice.needs_tap { format!("{words} But {TAP_FIRST}.") } else { words }
    }

    /// What would help each limit that fails or gives a caution, unless the advice already says it.
    pub(super) fn remedies(&self) -> Vec<Block> {
        let is_one_of_many = self.check.cures.len() > 1;
        let row = |finding: &Finding| {
            let cure = self.check.cures.iter().find(|(rule, _)| *rule == finding.rule).map(|(_, cure)| cure);
            let words = match cure {
                Some(_) if !is_one_of_many => return None,
                Some(Some(Advice { setting, needs_tap: true, .. })) => {
                    format!("{}, but {TAP_FIRST}", self.setting(*setting))
                }
                Some(Some(Advice { setting, .. })) => self.setting(*setting),
                Some(None) => finding.grade.trouble.remedy.to_owned(),
                None => finding.is_caution().then(|| finding.grade.trouble.remedy.to_owned())?,
            };
            Some(Row::new(finding.rule.label, words))
        };
        let rows: Rows = self.check.findings.iter().filter_map(row).collect();
        if rows.rows.is_empty() || self.saw().speed == 0.0 {
            return Vec::new();
        }
        vec![Block::Heading("What would help".to_owned()), rows.into()]
    }

    pub(super) fn speed_warning(&self) -> Option<String> {
        let saw = self.saw();
        let advised = self.check.cures.iter().filter_map(|(_, cure)| cure.as_ref()).chain(&self.check.advice);
        let fastest = advised.map(|advice| advice.setting.speed).reduce(f64::max)?;
        self.stability().needs_rating(fastest).then(|| {
            let rated = if saw.speeds == SpeedChoice::Unknown { "and the machine are" } else { "is" };
            format!(
                "Before running at {}, make sure that the blade {rated} rated for it.",
                self.stability().speed(fastest)
            )
        })
    }

    fn setting(&self, setting: Setting) -> String {
        let saw = self.saw();
        let as_typed =
            saw.is_restated(Key::Speed).then(|| format!(" ({})", saw.show(Key::Speed, setting.speed, self.units, 4)));
        let speed = saw.speed_quantity().show_to(setting.speed, self.units, SETTING_FIGURES);
        format!("speed {speed}{} and feed {}", as_typed.unwrap_or_default(), self.feed(setting))
    }

    fn feed(&self, Setting { speed, feed }: Setting) -> String {
        self.saw().show_feed(speed, feed, self.units)
    }
}

fn faults(findings: &[&Finding]) -> String {
    if findings.len() > MOST_FAULTS {
        return names(findings.iter().copied());
    }
    findings.iter().map(|finding| finding.grade.trouble.fault).collect::<Vec<_>>().join("; ")
}

fn names<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> String {
    text::list(findings.into_iter().map(|finding| finding.rule.label.to_lowercase()), "and")
}
