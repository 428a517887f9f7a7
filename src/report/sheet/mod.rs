//! The set-up sheet: the check, the inputs, the advice, the charts and the assumptions, to pin on the machine.

mod card;
mod inputs;

use std::path::Path;

use serde_json::json;

use super::{Answer, Block, Page, check, power, render, stability};
use crate::chart::Role;
use crate::machine::{Key, Kind, Materials, Profile};
use crate::store::FileForm;
use crate::study::questions::Survey;
use crate::study::set_up::SetUp;
use crate::units::{UnitSystem, text};

const ON_A_GUESS: &str = "No speed is advised against chatter, as the cut stiffness is a guess. If the blade does chatter, \
                          the speeds where the chatter limit peaks are the ones to try.";

/// The saw that a sheet is about.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) name: &'a str,
    pub(crate) profile: &'a Profile,
    /// The profile as it is saved, so that what-ifs can be marked.
    pub(crate) saved: Option<&'a Profile>,
    pub(crate) materials: &'a Materials,
    pub(crate) date: &'a str,
}

pub(crate) struct Sheet {
    title: String,
    is_card: bool,
    /// The headline of the check.
    verdict: Option<Block>,
    blocks: Vec<Block>,
}

impl Sheet {
    /// One page in large type, with which the whole sheet leads too.
    pub(crate) fn card(subject: Subject, set_up: &SetUp, units: UnitSystem) -> Self {
        let verdict = check::headlines(&set_up.check, units).into_iter().next();
        Self {
            title: text::excerpt(subject.name),
            is_card: true,
            verdict,
            blocks: card::blocks(subject, set_up, units),
        }
    }

    pub(crate) fn new(subject: Subject, set_up: &SetUp, units: UnitSystem) -> Self {
        let SetUp { check, curve, survey: Survey { sweep, now: point }, .. } = set_up;
        let saw = &check.power.saw;
        let cutting = power::Reporter::new(&check.power, units);
        let blade = stability::Reporter::new(saw, &check.rest, units);

        let mut sheet = Self {
            title: format!("Set-up sheet: {}", subject.name),
            is_card: false,
            ..Self::card(subject, set_up, units)
        };
        sheet.section("The saw", [Block::Text(format!("A {}, cutting {}.", saw.kind().noun(), saw.material.name))]);
        sheet.add((!subject.profile.notes().is_empty()).then(|| Block::Note(subject.profile.notes().to_owned())));
        sheet.section("Check", check::for_sheet(check, units));
        sheet.section("Inputs", [inputs::rows(subject, units).into()]);

        sheet.section("Power", cutting.headlines().into_iter().map(Block::from));
        sheet.add(cutting.warnings());
        sheet.add([cutting.rows(None).into(), cutting.plot(power::Chart::Power, curve.as_ref()).into()]);

        // The check's advice stands for the nearest quiet speed, as it comes with a feed.
        sheet.section("Stability", blade.verdict(&point.clone().into()));
        sheet.add(blade.plan(check.rest.critical.map(|critical| critical.mode)).map(Block::from));
        let advises = saw.kind() == Kind::SashGang || !saw.is_assumed(Key::CutStiffness);
        let opening = if advises { blade.sweep_headline(sweep).into() } else { Block::Text(ON_A_GUESS.to_owned()) };
        sheet.section("Across the working range", [opening]);
        sheet.add(blade.usable_windows(sweep));
        sheet.add(blade.sweep_warnings(sweep));
        sheet.add(blade.charts(sweep));
        if advises {
            sheet.add(blade.best(sweep));
        }

        sheet.section("Assumptions", cutting.notes());
        sheet.add(blade.assumptions(point.modes));
        sheet.add([Block::Note(format!(
            "Computed by sawbench {}. Its models have been checked against published values and finite elements, \
             but not against a running saw. Keep to the limits that the makers of the blade and the machine give.",
            env!("CARGO_PKG_VERSION")
        ))]);
        sheet
    }

    /// Says where the sheet went, and gives its verdict.
    pub(crate) fn written_to(&self, path: &Path) -> Answer {
        let path = path.to_string_lossy();
        let mut answer = Answer::new(json!({ "output": path }));
        let noun = if self.is_card { "card" } else { "set-up sheet" };
        answer.push(Block::Headline(Role::Heading, format!("Wrote the {noun} to {path}.")));
        answer.blocks.extend(self.verdict.clone());
        answer
    }

    /// For the terminal.
    pub(crate) fn shown(self) -> Answer {
        let blocks = [Block::Headline(Role::Heading, self.title)].into_iter().chain(self.blocks).collect();
        Answer { blocks, ..Answer::new(json!({ "output": null })) }
    }

    pub(crate) fn in_form(&self, form: FileForm) -> String {
        if form == FileForm::Html { self.html() } else { self.text() }
    }

    fn section(&mut self, heading: &str, blocks: impl IntoIterator<Item = Block>) {
        self.blocks.push(Block::Heading(heading.to_owned()));
        self.add(blocks);
    }

    /// What several parts warn of is said once.
    fn add(&mut self, blocks: impl IntoIterator<Item = Block>) {
        for block in blocks {
            if !(matches!(block, Block::Warning(_)) && self.blocks.contains(&block)) {
                self.blocks.push(block);
            }
        }
    }

    /// One page, with no scripts and nothing to fetch.
    fn html(&self) -> String {
        render::html(&self.title, if self.is_card { "card" } else { "sheet" }, &self.blocks)
    }

    /// 80 columns of ASCII.
    fn text(&self) -> String {
        let underlined = |text: &str, rule: &str| {
            Block::Heading(format!("{text}\n{}", rule.repeat(text.chars().count().min(Page::PLAIN.width))))
        };
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => underlined(text, "-"),
            Block::Rows(rows) if rows.is_long_list() => rows.in_two_columns().into(),
            other => other.clone(),
        });
        let blocks: Vec<_> = [underlined(&self.title, "=")].into_iter().chain(blocks).collect();
        render::plain_text(&blocks, Page::PLAIN)
    }
}
