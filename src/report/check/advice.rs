//! The check's verdict, the speed and feed that it advises, and what else would help.

use super::Reporter;
use crate::chart::Role;
use crate::machine::{Disc, Key, SpeedChoice};
use crate::report::stability::{needs_rating, proviso};
use crate::report::{Block, Row, Rows};
use crate::study::advice::{Advice, Setting, TriedRemedy};
use crate::study::check::{Finding, Lever, Status};
use crate::units::text;

/// Advised values have three figures, and print as they are. The saw's own may need more.
const SETTING_FIGURES: usize = 6;
/// A headline spells out this many faults, and only names the limits of more.
const MOST_FAULTS: usize = 3;
const NOTHING_FOUND: &str = "no single change was found that ends this";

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
        let times = self.power().times().map(|times| format!(" {times}")).unwrap_or_default();
        let verdict = match (&failed[..], &unknown[..], &cautions[..]) {
            ([], [], []) => return vec![Block::Headline(Role::Good, format!("OK {at}: every limit holds.{times}"))],
            ([], [], _) => {
                let with = if cautions.len() == 1 { "a caution" } else { "cautions" };
                return vec![Block::Headline(
                    Role::Warning,
                    format!("OK {at}, with {with}: {}.{times}", faults(&cautions)),
                )];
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
                (_, SpeedChoice::Fixed) => "The speed is fixed, and no feed was found that cures this",
                _ => "No speed or feed was found that cures this",
            };
            return match self.tried(worst) {
                Some(remedies) => format!("{none}. Try {remedies}."),
                None if worst.grade.status == Status::Unknown => format!("{none}."),
                None => format!("{none}, nor any single change that was tried."),
            };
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
        let left: Vec<_> = advice.leaves().collect();
        let words = match &left[..] {
            [_] => format!("{change}. Even then {}; see below.", faults(&left)),
            [_, _, ..] => format!("{change}. Even then it fails on {}; see below.", names(left)),
            [] if cautions.is_empty() => format!("{change}: then every limit holds."),
            [] if new_cautions.is_empty() => format!("{change}: then nothing fails."),
            [] => format!("{change}: then nothing fails, though {}.", faults(&new_cautions)),
        };
        let proviso = proviso(advice.footing).map(|proviso| format!(" But {proviso}."));
        let speed = self.saw().speed;
        let or_else =
            advice.feed_alone.map(|feed| format!(" Or slow the feed to {}.", self.feed(Setting { speed, feed })));
        words + &proviso.unwrap_or_default() + &or_else.unwrap_or_default()
    }

    /// What would help each limit that fails or gives a caution, unless the advice already says it. `with_cures` adds the
    /// setting for each of several failures alone.
    pub(super) fn remedies(&self, with_cures: bool) -> Vec<Block> {
        let is_one_of_many = self.check.cures.len() > 1;
        let is_cured = |finding: &Finding| {
            self.check.advice.as_ref().is_some_and(|advice| advice.leaves().all(|left| left.rule != finding.rule))
        };
        let is_listed = |finding: &&Finding| {
            finding.is_caution() || finding.fails() && is_one_of_many && (with_cures || !is_cured(finding))
        };
        let listed = self.check.findings.iter().filter(is_listed);
        let rows: Rows = listed.map(|finding| Row::new(finding.rule.label, self.help(finding))).collect();
        if rows.rows.is_empty() || self.saw().speed == 0.0 {
            return Vec::new();
        }
        vec![Block::Heading("What would help".to_owned()), rows.into()]
    }

    /// The values to measure, or else the changes or the setting that were found to end a finding.
    pub(super) fn help(&self, finding: &Finding) -> String {
        if !finding.to_measure.is_empty() {
            let keys = text::list(finding.to_measure.iter().map(|key| key.name()), "and");
            let hammering = finding.rule.name == "critical_speed" && self.saw().disc().is_some_and(Disc::is_headsaw);
            let or_else = if hammering { ", or set hammered_for" } else { "" };
            return format!("measure {keys}{or_else}: it fails on the guess");
        }
        let cure = self.check.cures.iter().find(|(rule, _)| *rule == finding.rule).and_then(|(_, cure)| cure.as_ref());
        let by_setting = cure.map(|&Advice { setting, footing, .. }| {
            let change = match setting.speed == self.saw().speed {
                true => format!("feed {}", self.feed(setting)),
                false => self.setting(setting),
            };
            change + &proviso(footing).map(|proviso| format!(", but {proviso}")).unwrap_or_default()
        });
        self.tried(finding).or(by_setting).unwrap_or_else(|| NOTHING_FOUND.to_owned())
    }

    fn tried(&self, finding: &Finding) -> Option<String> {
        let words = |TriedRemedy { words, what_ifs }: &TriedRemedy| match what_ifs.is_empty() {
            true => words.clone(),
            false => format!("{words} ({})", what_ifs.join(" ")),
        };
        Some(text::list(self.check.remedies(finding.rule).iter().map(words), "or")).filter(|all| !all.is_empty())
    }

    pub(super) fn speed_warning(&self) -> Option<String> {
        let saw = self.saw();
        let advised = self.check.cures.iter().filter_map(|(_, cure)| cure.as_ref()).chain(&self.check.advice);
        let fastest = advised.map(|advice| advice.setting.speed).reduce(f64::max)?;
        needs_rating(saw, fastest).then(|| {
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

/// What to say where a feed was set, and these limits fail all the same.
pub(crate) fn despite_the_feed(failures: &[Finding]) -> Option<String> {
    (!failures.is_empty()).then(|| format!("No feed makes the check pass: it fails on {}.", names(failures)))
}

pub(in crate::report) fn faults(findings: &[&Finding]) -> String {
    if findings.len() > MOST_FAULTS {
        return names(findings.iter().copied());
    }
    let fault = |Finding { rule, grade, to_measure }: &Finding| match to_measure.first() {
        _ if grade.status == Status::Unknown => format!("{} is not known", rule.label.to_lowercase()),
        Some(key) => format!("{} if the guessed {} is right", grade.trouble.fault, key.label().to_lowercase()),
        None => grade.trouble.fault.to_owned(),
    };
    findings.iter().map(|finding| fault(finding)).collect::<Vec<_>>().join("; ")
}

fn names<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> String {
    text::list(findings.into_iter().map(|finding| finding.rule.label.to_lowercase()), "and")
}
