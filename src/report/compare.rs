//! Two saws in the same cut, in words: should I buy the second?

use serde_json::json;

use super::check::faults;
use super::{Answer, Block, Cell, Column, Row, Rows, Table, change, check, library, power, stability};
use crate::chart::Role;
use crate::machine::Key;
use crate::study::advice::Check;
use crate::study::compare::{Comparison, OnWood, loss};
use crate::study::wander;
use crate::units::{Quantity, Rounding, UnitSystem, text};

struct Figure {
    label: &'static str,
    quantity: Quantity,
    /// For more and for less.
    ways: [&'static str; 2],
    value: fn(&Check) -> Option<f64>,
}

const MORE: [&str; 2] = ["more", "less"];

#[rustfmt::skip]
const FIGURES: [Figure; 8] = [
    Figure { label: "Highest feed", quantity: Quantity::Feed, ways: ["faster", "slower"], value: highest_feed },
    Figure { label: "Power needed", quantity: Quantity::Power, ways: MORE, value: |check| Some(check.power.motor_power) },
    Figure { label: "Energy for the area", quantity: Quantity::EnergyPerArea, ways: MORE,
        value: |check| Some(check.power.motor_power / check.power.area_rate()) },
    Figure { label: "Kerf", quantity: Quantity::Thickness, ways: ["wider", "narrower"], value: |check| Some(check.power.saw.kerf) },
    Figure { label: "Wander", quantity: Quantity::FineLength, ways: MORE, value: |check| check.stability.wander },
    Figure { label: "Lost to each cut", quantity: Quantity::Length, ways: MORE, value: |check| loss(check, 1.0) },
    Figure { label: "Target size", quantity: Quantity::Length, ways: ["thicker", "thinner"],
        value: |check| wander::target_size(&check.power.saw, check.stability.wander?) },
    Figure { label: "Timber recovered", quantity: Quantity::Percent, ways: MORE, value: recovery },
];

fn highest_feed(check: &Check) -> Option<f64> {
    Some(check.power.highest_feed()?.feed)
}

fn recovery(check: &Check) -> Option<f64> {
    wander::recovery(&check.power.saw, check.stability.wander?)
}

struct Reporter<'a> {
    comparison: &'a Comparison,
    names: [&'a str; 2],
    units: UnitSystem,
}

pub(crate) fn answer(comparison: &Comparison, names: [&str; 2], units: UnitSystem) -> Answer {
    let (reporter, first) = (Reporter { comparison, names, units }, &comparison.checks[0].power.saw);
    let members = |(check, name): (&Check, &str)| {
        let blade = stability::Reporter::new(&check.power.saw, &check.rest, units);
        json!({
            "name": name,
            "loss_m": loss(check, 1.0),
            "power": power::Reporter::new(&check.power, units).opening().json(),
            "stability": blade.verdict_answer(&Comparison::judgement(check)).json(),
            "check": check::answer(check, units).json(),
        })
    };
    let saws = Vec::from_iter(comparison.checks.iter().zip(names).map(members));
    let mut answer = Answer::new(json!({ "on_wood": <&str>::from(comparison.on_wood), "saws": saws }));
    let [depth, feed] =
        [(Quantity::Length, first.depth), (Quantity::Feed, first.feed)].map(|(of, si)| of.show(si, units));
    let [a, b] = names.map(text::clean);
    answer.blocks = reporter.headlines();
    answer.push(Block::Text(format!("A is {a}, and B is {b}. Both cut {depth} of {} at {feed}.", first.material.name)));
    answer.push(reporter.rows());
    answer.blocks.extend(reporter.warnings().chain(reporter.notes()).chain(library::taken(&first.material)));
    answer.csv = Some(reporter.table());
    answer
}

impl Reporter<'_> {
    fn headlines(&self) -> Vec<Block> {
        let Comparison { checks, on_wood } = self.comparison;
        let [first, second] = checks.each_ref().map(|check| Vec::from_iter(check.failures()));
        let stock = if checks[0].power.saw.material.is_metal() { "metal" } else { "wood" };
        let (role, verdict) = match *on_wood {
            _ if !second.is_empty() => {
                let lead = if first.is_empty() { "NO: B fails" } else { "NEITHER passes. B fails" };
                (Role::Bad, format!("{lead} in this cut: {}.", faults(&second)))
            }
            _ if !first.is_empty() => (Role::Good, format!("YES: B passes, where A fails: {}.", faults(&first))),
            OnWood::Better => (Role::Good, format!("YES, B takes less {stock}: it {}.", self.saving())),
            OnWood::Worse => (Role::Bad, format!("NO, B takes more {stock}: it {}.", self.saving())),
            OnWood::Level => (Role::Heading, format!("LEVEL: B takes as much {stock} as A.")),
            OnWood::Unsure { turns_at, pays_below } => {
                let (side, size) =
                    (if pays_below { "under" } else { "over" }, Quantity::FineLength.show_to(turns_at, self.units, 2));
                (
                    Role::Warning,
                    format!(
                        "MEASURE FIRST: B saves {stock} only if A wanders by {side} {size}. Measure some boards sawn by A, \
                         and give them to `sawbench fit`."
                    ),
                )
            }
            OnWood::Unknown => (Role::Warning, "NOT KNOWN: the wander of one could not be worked out.".to_owned()),
        };
        let speed = highest_feed(&checks[0]).zip(highest_feed(&checks[1]));
        let speed = speed.and_then(|(a, b)| change::in_words(a, b, ["faster", "slower"]));
        let speed = speed.map(|words| Block::Headline(Role::Heading, format!("At its highest feed, B is {words}.")));
        [Block::Headline(role, verdict)].into_iter().chain(speed).collect()
    }

    /// What B gains in kerf and gives back in wander, or the other way round.
    fn saving(&self) -> String {
        let [first, second] = &self.comparison.checks;
        let whole = loss(first, 1.0).zip(loss(second, 1.0)).map_or(0.0, |(a, b)| a - b);
        let kerf = first.power.saw.kerf - second.power.saw.kerf;
        let size = |saving: f64| Quantity::FineLength.show_to(saving.abs(), self.units, 2);
        let verb = |saving: f64| if saving > 0.0 { "saves" } else { "loses" };
        let part =
            |saving: f64, to: &str| (saving.abs() > 1e-6).then(|| format!("{} {} in {to}", verb(saving), size(saving)));
        let parts = text::list([part(kerf, "kerf"), part(whole - kerf, "wander")].into_iter().flatten(), "and");
        let timber = recovery(first).zip(recovery(second)).and_then(|(a, b)| change::in_words(a, b, MORE));
        let timber = timber.map(|words| format!(", and so recovers {words} timber")).unwrap_or_default();
        format!("{parts} on each cut{timber}")
    }

    fn rows(&self) -> Rows {
        let checks = &self.comparison.checks;
        let row = |figure: &Figure| {
            let [a, b] = checks.each_ref().map(figure.value);
            let quantity = checks[0].power.saw.shown_as(figure.quantity);
            let show = |value: f64| match figure.quantity {
                Quantity::Feed => quantity.show_limit(value, self.units, 3, Rounding::Down),
                _ => quantity.show_to(value, self.units, if figure.label == "Target size" { 4 } else { 3 }),
            };
            let change =
                a.zip(b).map(|(a, b)| change::in_words(a, b, figure.ways).unwrap_or_else(|| "the same".to_owned()));
            let [first, second] = [a, b].map(|value| value.map_or("-".to_owned(), show));
            a.or(b).map(|_| Row::new(figure.label, first).beside(second).beside(change.unwrap_or_default()))
        };
        let [first, second] = checks.each_ref().map(|check| match check.findings.first() {
            Some(worst) if worst.fails() => "fails",
            Some(worst) if worst.is_caution() => "caution",
            _ => "ok",
        });
        let rows = FIGURES.iter().filter_map(row).chain([Row::new("Check", first).beside(second)]);
        Rows { headings: ["A", "B", "B against A"].map(String::from).to_vec(), rows: rows.collect() }
    }

    /// What the headline leaves out of each check.
    fn warnings(&self) -> impl Iterator<Item = Block> {
        let checks = &self.comparison.checks;
        let both_fail = checks.iter().all(|check| check.failures().next().is_some());
        let failures = both_fail.then(|| format!("A fails: {}.", faults(&Vec::from_iter(checks[0].failures()))));
        let cautions = checks.iter().zip(["A", "B"]).filter_map(|(check, name)| {
            let cautions = Vec::from_iter(check.findings.iter().filter(|finding| finding.is_caution()));
            (!cautions.is_empty()).then(|| format!("On {name}, {}.", faults(&cautions)))
        });
        failures.into_iter().chain(cautions).map(Block::Warning)
    }

    fn notes(&self) -> impl Iterator<Item = Block> {
        let saws = self.comparison.checks.each_ref().map(|check| &check.power.saw);
        let guess = saws
            .iter()
            .any(|saw| saw.is_assumed(Key::SideRatio))
            .then_some("The size of the wander is a guess until boards are measured.");
        let board = (saws[0].board.is_none() && saws[0].material.is_timber())
            .then_some("Set board for the target size and the timber recovered.");
        [guess, board].into_iter().flatten().map(|note| Block::Note(note.to_owned()))
    }

    fn table(&self) -> Table {
        let columns =
            FIGURES.iter().map(|figure| Column::measuring(figure.label.to_lowercase(), figure.quantity, self.units));
        let mut table = Table::new([Column::plain("saw")].into_iter().chain(columns));
        for (check, name) in self.comparison.checks.iter().zip(self.names) {
            table.push([Cell::from(name)].into_iter().chain(FIGURES.iter().map(|figure| (figure.value)(check).into())));
        }
        table
    }
}
