//! A symptom's causes and cures, in words.

use serde_json::{Value, json};

use super::check::{faults, graded, limit_row};
use super::{Answer, Block, Cell, Column, Rows, Table, brief, change, library, stability};
use crate::chart::Role;
use crate::machine::{Key, Kind, Saw, SpeedChoice};
use crate::study::check::Finding;
use crate::study::stability::Limit;
use crate::study::why::{Clue, Cost, Diagnosis, Easing, Figure, Naming, Symptom};
use crate::units::{Quantity, Rounding, UnitSystem, text};

/// Of the waves that fit a clue.
const MOST_NAMED: usize = 3;

#[derive(Clone, Copy)]
struct Reporter<'a> {
    diagnosis: &'a Diagnosis,
    units: UnitSystem,
}

pub(crate) fn answer(diagnosis: &Diagnosis, units: UnitSystem) -> Answer {
    let reporter = Reporter { diagnosis, units };
    let mut answer = Answer::new(reporter.members());
    answer.blocks = reporter.blocks(None, usize::MAX);
    answer.brief = Some(reporter.to_fit(None)).filter(|brief| *brief != answer.blocks);
    answer.csv = Some(reporter.table(None));
    answer
}

/// For each change in turn, the page with that one marked. There is always a page.
pub(crate) fn pages(diagnosis: &Diagnosis, units: UnitSystem) -> Vec<Vec<Block>> {
    (0..diagnosis.changes.len().max(1)).map(|place| Reporter { diagnosis, units }.to_fit(Some(place))).collect()
}

impl Reporter<'_> {
    fn saw(&self) -> &Saw {
        &self.diagnosis.power.saw
    }

    /// The lesser suspects give way first.
    fn to_fit(self, marked: Option<usize>) -> Vec<Block> {
        brief::first_to_fit([4, 3, 2, 1].map(|most| self.blocks(marked, most)))
    }

    fn blocks(&self, marked: Option<usize>, most_suspects: usize) -> Vec<Block> {
        let Diagnosis { symptom, causes, near, changes, naming, power, .. } = self.diagnosis;
        let mut blocks = vec![self.headline()];
        blocks.extend(naming.as_ref().map(|naming| Block::Text(self.naming(naming))));
        let has_figure = |finding: &&Finding| finding.grade.value.is_some();
        let rows: Rows = causes
            .iter()
            .chain(near)
            .filter(has_figure)
            .take(most_suspects)
            .map(|it| limit_row(it, power, self.units))
            .collect();
        blocks.extend((!rows.rows.is_empty()).then(|| rows.into()));
        blocks.push(Block::Heading(self.state()));
        blocks.push(match changes.is_empty() {
            true => Block::Text("No single change was found that helps and breaks no limit.".to_owned()),
            false => self.table(marked).into(),
        });
        blocks.extend(self.warnings().into_iter().map(Block::Warning));
        let unseen = symptom.unseen(self.saw()).join("; ");
        blocks.extend(library::taken(&self.saw().material).filter(|_| most_suspects > 3));
        blocks.push(Block::Note(format!("The model cannot see these, so look for them: {unseen}.")));
        blocks
    }

    fn headline(&self) -> Block {
        let Diagnosis { symptom, causes, near, .. } = self.diagnosis;
        match (&causes[..], near.first()) {
            ([first, ..], _) if symptom.is_vibration() && first.rule.name == "chatter" => {
                Block::Headline(Role::Bad, self.chatter(first))
            }
            ([first, others @ ..], _) => {
                let others = text::list(others.iter().map(|cause| cause.rule.label.to_lowercase()), "and");
                let others = if others.is_empty() { others } else { format!(" Also suspect: {others}.") };
                let role = if first.fails() { Role::Bad } else { Role::Warning };
                Block::Headline(role, format!("Likeliest: {}.{others}", faults(&[first])))
            }
            ([], nearest) => {
                let nearest = nearest.map(|near| format!(" Nearest to its limit: {}.", near.rule.label.to_lowercase()));
                Block::Headline(
                    Role::Heading,
                    format!("The saw is past no limit that causes {}.{}", symptom.name(), nearest.unwrap_or_default()),
                )
            }
        }
    }

    /// What the symptom says of the model, as a trial cut.
    fn chatter(&self, heard: &Finding) -> String {
        let (saw, point) = (self.saw(), &self.diagnosis.now.point);
        let by_model = self.diagnosis.now.findings.iter().find(|finding| finding.rule == heard.rule);
        match point.limit {
            Limit::At { stiffness, .. } if stiffness > saw.cut_stiffness => {
                let limit = Quantity::Stiffness.show_limit(stiffness, self.units, 2, Rounding::Down);
                format!(
                    "Taken as a trial cut that chattered. The model did not expect it: if it is chatter, the cut \
                     stiffness is over {limit}, not {}.",
                    Quantity::Stiffness.show_to(saw.cut_stiffness, self.units, 2)
                )
            }
            _ => match by_model.filter(|finding| finding.fails() || finding.is_caution()) {
                Some(finding) if !finding.grade.trouble.fault.is_empty() => {
                    format!("Taken as a trial cut that chattered. The model agrees: {}.", finding.grade.trouble.fault)
                }
                _ => "Taken as a trial cut that chattered. The model can neither confirm that nor rule it out."
                    .to_owned(),
            },
        }
    }

    fn naming(&self, Naming { clue, waves, is_predicted }: &Naming) -> String {
        let hertz = |frequency| Quantity::Frequency.show(frequency, self.units);
        let clue_words = match *clue {
            Clue::Ripples(spacing) => format!("ripples {} apart", Quantity::Length.show(spacing, self.units)),
            Clue::Pitch(frequency) => format!("a pitch of {}", hertz(frequency)),
        };
        let Some(waves) = waves else {
            return format!("The model's waves do not reach high enough to explain {clue_words}.");
        };
        let Some(((label, frequency), others)) = waves.split_first() else {
            let teeth = hertz(self.diagnosis.now.point.tooth_frequency);
            return format!("No wave of the blade fits {clue_words}. The teeth pass at {teeth}.");
        };
        let predicted = if *is_predicted { ", the first to chatter in the model," } else { "" };
        let more = (others.len() >= MOST_NAMED).then(|| "others".to_owned());
        let others =
            text::list(others.iter().take(MOST_NAMED - 1).map(|(label, _)| label.to_string()).chain(more), "and");
        let others = if others.is_empty() { others } else { format!(" So would {others}.") };
        format!("Wave {label} at {}{predicted} fits {clue_words}.{others}", hertz(*frequency))
    }

    /// The figure that the changes improve, as it is.
    fn state(&self) -> String {
        let Diagnosis { figure, before, .. } = *self.diagnosis;
        let (noun, quantity) = noun(figure);
        let is_guess = figure == Figure::Wander && self.saw().is_assumed(Key::SideRatio);
        let now = match before.filter(|before| before.is_normal()) {
            Some(before) => {
                format!(
                    "now {}{}",
                    quantity.show_to(before, self.units, 2),
                    if is_guess { ", an estimate" } else { "" }
                )
            }
            None if before.is_some() && !self.diagnosis.now.point.verdict.is_quiet() => {
                "now the blade gives way".to_owned()
            }
            None => "now not known".to_owned(),
        };
        let aim = if figure.is_raised() { "raises" } else { "lowers" };
        format!("What {aim} the {noun} ({now})")
    }

    fn words(&self, Easing { step, saw, blade, .. }: &Easing) -> String {
        let [from, to] = [self.saw(), saw].map(|saw| saw.value(step.key).unwrap_or(0.0));
        let quantity = saw.shown_as(step.key.quantity(saw.kind()).unwrap_or(Quantity::Ratio));
        let size = blade.clone().unwrap_or_else(|| quantity.show_to((to - from).abs(), self.units, 2));
        let share = change::size(from, to).unwrap_or_default();
        step.words.replace("{%}", &share).replace("{}", &size)
    }

    fn gives(&self, Easing { after, gain, ends, .. }: &Easing) -> String {
        let Diagnosis { figure, before, .. } = *self.diagnosis;
        match before.filter(|before| before.is_normal()) {
            _ if *gain <= 1.0 => format!("cures {}", text::list(ends, "and").to_lowercase()),
            Some(before) => change::in_words(before, *after, ["more", "less"]).unwrap_or_else(|| "the same".to_owned()),
            None => noun(figure).1.show_to(*after, self.units, 2),
        }
    }

    /// `marked` is the row with a cursor on it. Its front end takes the what-ifs itself.
    fn table(&self, marked: Option<usize>) -> Table {
        let changes = &self.diagnosis.changes;
        let last = if marked.is_some() { "Cures" } else { "As what-ifs" };
        let mut table = Table::new(["Change", "Gives", "Costs", last].map(Column::plain));
        for (place, change) in changes.iter().enumerate() {
            let cursor = marked.map_or("", |marked| if marked == place { "> " } else { "- " });
            let last = if marked.is_some() { change.ends.join(", ").to_lowercase() } else { change.what_ifs.join(" ") };
            let cells = [
                format!("{cursor}{}", self.words(change)),
                self.gives(change),
                cost(change.step.cost).to_owned(),
                last,
            ];
            table.push_as(if marked == Some(place) { Role::Heading } else { Role::Plain }, cells.map(Cell::from));
        }
        table
    }

    fn warnings(&self) -> Vec<String> {
        let (Diagnosis { symptom, unknown, changes, figure, .. }, saw) = (self.diagnosis, self.saw());
        let fastest = changes
            .iter()
            .filter(|change| change.step.key == Key::Speed)
            .map(|change| change.saw.speed)
            .reduce(f64::max);
        let speeds = fastest.and_then(|fastest| {
            match (saw.speeds == SpeedChoice::Unknown, stability::needs_rating(saw, fastest)) {
                (true, true) => Some("Another speed needs a drive that has it, and a blade rated for it."),
                (true, false) => Some("Another speed needs a drive that has it; set speeds."),
                (false, true) => Some("Make sure that the blade is rated for a higher speed."),
                (false, false) => None,
            }
        });
        let is_untapped = *figure == Figure::ChatterLimit && saw.tap_factors().is_empty() && !changes.is_empty();
        let sentences = [
            (*symptom == Symptom::Bogging && saw.motor_power.is_none())
                .then_some("The motor was not judged; set motor_power."),
            (*symptom == Symptom::Cracks && saw.kind() == Kind::Band && saw.wheel().is_none())
                .then_some("Wheels that are too small were not judged; set wheel."),
            is_untapped.then_some("The blade was not tapped, so its quiet speeds may lie elsewhere."),
            speeds,
        ];
        let unknown = (!unknown.is_empty()).then(|| format!("Not judged: {}.", faults(&Vec::from_iter(unknown))));
        unknown.into_iter().chain(sentences.into_iter().flatten().map(String::from)).collect()
    }

    fn members(&self) -> Value {
        let Diagnosis { symptom, causes, near, figure, before, changes, naming, .. } = self.diagnosis;
        let change = |change: &Easing| {
            json!({
                "change": self.words(change),
                "what_ifs": change.what_ifs,
                "before": before,
                "after": change.after,
                "cost": <&str>::from(change.step.cost),
            })
        };
        let waves = naming.as_ref().and_then(|naming| naming.waves.as_ref()).map(|waves| {
            Vec::from_iter(
                waves.iter().map(|(label, frequency)| json!({ "label": label.to_string(), "frequency_hz": frequency })),
            )
        });
        json!({
            "symptom": symptom.name(),
            "causes": Vec::from_iter(causes.iter().map(graded)),
            "near": Vec::from_iter(near.iter().map(graded)),
            "figure": <&str>::from(figure),
            "changes": Vec::from_iter(changes.iter().map(change)),
            "waves": waves,
            "unseen": symptom.unseen(self.saw()),
        })
    }
}

fn noun(figure: Figure) -> (&'static str, Quantity) {
    match figure {
        Figure::Wander => ("wander", Quantity::FineLength),
        Figure::ChatterLimit => ("chatter limit", Quantity::Stiffness),
        Figure::Stiffness => ("blade's stiffness", Quantity::Stiffness),
        Figure::PeakStress => ("blade's peak stress", Quantity::Stress),
        Figure::ToothForce => ("force on a tooth", Quantity::Force),
        Figure::Bite => ("bite, so that the teeth rub less", Quantity::Length),
        Figure::MotorPower => ("power needed", Quantity::Power),
    }
}

fn cost(cost: Cost) -> &'static str {
    if cost == Cost::Blade { "a blade" } else { cost.into() }
}
