//! A tuning in words: what to set, what that buys, and what is left to look at.

mod data;

use super::{Answer, Block, Row, Rows, brief, stability};
use crate::chart::Role;
use crate::machine::{GuideKey, Key, Kind, Saw};
use crate::study::check::{Finding, Status};
use crate::study::stability::Verdict;
use crate::study::tune::{ANGLE_MISS, Aim, Choice, Clash, Room, SHARE_MISS, Tuning};
use crate::units::{Quantity, Rounding, UnitSystem, significant, text};

/// Enough to show a value as it is to be typed.
const FIGURES: usize = 5;
/// Losing more than this share of another figure gets a warning.
const HEAVY_LOSS: f64 = 0.5;

#[derive(Clone, Copy)]
struct Reporter<'a> {
    tuning: &'a Tuning,
    units: UnitSystem,
}

pub(crate) fn answer(tuning: &Tuning, units: UnitSystem) -> Answer {
    let reporter = Reporter { tuning, units };
    let what_ifs: Vec<String> = tuning.what_ifs().iter().map(|what_if| what_if.replace(' ', "")).collect();
    let to_type = (!what_ifs.is_empty()).then(|| Block::Text(format!("As what-ifs: {}", what_ifs.join(" "))));
    let version = |with_minor: bool, notes: Vec<Block>| {
        [reporter.findings(), Vec::from_iter(to_type.clone()), reporter.warnings(with_minor), notes].concat()
    };
    let assumed = || vec![Block::Note(reporter.stability().assumptions_in_brief())];
    let mut answer = Answer::new(reporter.members());
    answer.blocks = version(true, reporter.method());
    answer.brief =
        Some(brief::first_to_fit([version(true, assumed()), version(false, assumed()), version(false, vec![])]));
    answer.csv = Some(reporter.table());
    answer
}

/// The answer, before beside after, and the warnings that matter: for a front end that takes the what-ifs itself.
pub(crate) fn summary(tuning: &Tuning, units: UnitSystem) -> Vec<Block> {
    let reporter = Reporter { tuning, units };
    [reporter.findings(), reporter.warnings(false)].concat()
}

impl Reporter<'_> {
    fn saw(&self) -> &Saw {
        &self.tuning.before.saw
    }

    fn stability(&self) -> stability::Reporter<'_> {
        stability::Reporter::new(&self.tuning.after.saw, &self.tuning.after.rest, self.units)
    }

    fn findings(&self) -> Vec<Block> {
        let holds = self.tuning.at_worst.map(|at_worst| {
            let figure = self.figure(self.tuning.aim, Some(at_worst));
            let or_better = if self.tuning.aim == Aim::Wander { "less" } else { "more" };
            let least =
                if at_worst.is_finite() { format!("{figure} or {or_better}") } else { "out of reach".to_owned() };
            Block::Text(format!("Set {} off, it is still {least}, and breaks no new limit.", self.miss()))
        });
        [Some(self.headline()), holds, Some(self.rows().into())].into_iter().flatten().collect()
    }

    fn headline(&self) -> Block {
        let Tuning { aim, before, after, choices, .. } = self.tuning;
        let [from, to] = [before, after].map(|reading| reading.figure(*aim));
        let (noun, [old, new]) = (self.noun(*aim), [from, to].map(|figure| self.figure(*aim, figure)));
        let setting =
            |choice: &Choice| Some(format!("{} to {}", choice.key.label().to_lowercase(), choice.typed.as_ref()?));
        let settings: Vec<String> = choices.iter().filter_map(setting).collect();
        if settings.is_empty() {
            let betters = if *aim == Aim::Wander { "lowers" } else { "raises" };
            let sentence = format!("Leave it as it is: no safe setting in range {betters} the {noun} from {old}.");
            return Block::Headline(Role::Heading, sentence);
        }
        let outcome = match from {
            _ if to == Some(f64::INFINITY) => "is then out of reach".to_owned(),
            None | Some(f64::INFINITY) => format!("is then {new}"),
            Some(_) if old == new => format!("stays at {new}"),
            Some(_) => format!("{} from {old} to {new}", if to > from { "rises" } else { "falls" }),
        };
        let is_good = after.height(*aim) >= before.height(*aim)
            && after.point.verdict.is_quiet()
            && !after.findings.iter().any(Finding::fails);
        let sentence = format!("Set {}: the {noun} {outcome}.", text::list(settings, "and"));
        Block::Headline(if is_good { Role::Good } else { Role::Warning }, sentence)
    }

    fn rows(&self) -> Rows {
        let Tuning { aim, before, after, choices, .. } = self.tuning;
        let key_row = |&Choice { key, range, ref typed, .. }: &Choice| {
            let show =
                |value: Option<f64>, figures| self.saw().show(key, value.unwrap_or(f64::NAN), self.units, figures);
            let tuned = typed.clone().unwrap_or_else(|| show(after.saw.value(key), FIGURES));
            let [low, high] = range.map(|end| show(Some(end), 4));
            Row::new(key.label(), show(before.saw.value(key), FIGURES))
                .beside(tuned)
                .beside(format!("of {low} to {high}"))
        };
        let figure_row = |&shown: &Aim| {
            let [from, to] = [before, after].map(|reading| reading.figure(shown));
            let row = Row::new(capitalised(&self.noun(shown)), self.figure(shown, from)).beside(self.figure(shown, to));
            let is_guess = shown == Aim::Wander && self.saw().is_assumed(Key::SideRatio);
            let row = if is_guess { Row { label: "Wander, a guess".to_owned(), ..row } } else { row };
            row.beside(change(from, to)).role(if shown == *aim { Role::Heading } else { Role::Plain })
        };
        let verdict = Row::new("Verdict", before.point.verdict.name()).beside(after.point.verdict.name());
        let rows = choices.iter().map(key_row).chain(Aim::for_kind(self.saw().kind()).iter().map(figure_row));
        Rows { headings: ["now", "tuned", ""].map(String::from).to_vec(), rows: rows.chain([verdict]).collect() }
    }

    fn warnings(&self, with_minor: bool) -> Vec<Block> {
        let Tuning { before, after, choices, .. } = self.tuning;
        let room = Room::of(&before.saw);
        let (earlier, left) = (room.clashes(&before.saw), room.clashes(&after.saw));
        let clash = |clash: &Clash| match left.contains(clash) {
            true => format!("{}, and these keys do not move it clear.", capitalised(&clash.to_string())),
            false => format!("As the saw is now, {clash}."),
        };
        let mut sentences: Vec<String> = earlier.iter().map(clash).collect();
        sentences.extend(Aim::for_kind(self.saw().kind()).iter().filter_map(|&other| {
            let lost = 1.0 - after.height(other)? / before.height(other).filter(|figure| figure.is_normal())?;
            (other != self.tuning.aim && other != Aim::Wander && lost > HEAVY_LOSS)
                .then(|| format!("This costs {:.0} % of the {}.", 100.0 * lost, self.noun(other)))
        }));
        let is_left = |finding: &&Finding| {
            finding.fails()
                || finding.is_caution() && finding.rule.name == "chatter" && after.point.verdict == Verdict::Chatter
        };
        let faults: Vec<String> = after.findings.iter().filter(is_left).map(fault).collect();
        sentences.extend((!faults.is_empty()).then(|| format!("Even so, {}; see check.", text::list(faults, "and"))));
        let now = stability::Reporter::new(&before.saw, &before.rest, self.units);
        sentences.extend(
            (after.saw.speed > before.saw.speed && stability::needs_rating(&before.saw, after.saw.speed)).then(|| {
                format!("Before running at {}, make sure that the blade is rated for it.", now.speed(after.saw.speed))
            }),
        );
        let is_thicker_band = after.saw.kind() == Kind::Band && after.saw.thickness > before.saw.thickness;
        sentences.extend(
            (is_thicker_band && after.saw.wheel().is_none())
                .then(|| "A thicker band may crack on the wheels, which was not judged; set wheel.".to_owned()),
        );
        let ends: Vec<String> =
            choices.iter().filter(|choice| choice.is_at_end).map(|choice| choice.key.name()).collect();
        sentences.extend((!ends.is_empty()).then(|| {
            format!("The search ran to the end of {}; a wider LOW..HIGH may do better.", text::list(ends, "and"))
        }));
        let is_guided = self.tuning.aim == Aim::Critical && self.has_guides();
        sentences.extend(after.rest.critical.filter(|_| is_guided).map(|critical| {
            let speed = self.figure(Aim::Critical, Some(critical.speed));
            format!("The check still goes by the blade's own critical speed, {speed}.")
        }));
        let caveats = after.point.caveats.iter().filter(|caveat| with_minor && !caveat.is_method());
        sentences.extend(caveats.map(|caveat| self.stability().caveat(*caveat)));
        sentences.into_iter().map(Block::Warning).collect()
    }

    fn method(&self) -> Vec<Block> {
        let Tuning { after, tries, .. } = self.tuning;
        let search = format!(
            "{tries} settings were solved, spread over the whole range. Each is ranked by its worst with the values set {} off.",
            self.miss()
        );
        let height = Quantity::Length.show(Room::of(self.saw()).tooth_height(&after.saw), self.units);
        let room = self.is_varied(|key| matches!(key, Key::Guide(_, GuideKey::Radius))).then(|| {
            format!("Guides are kept out of the work's whole path, and off teeth that are taken to be {height} high.")
        });
        let notes = [search].into_iter().chain(room).map(Block::Note);
        notes.chain(self.stability().assumptions(after.point.modes)).collect()
    }

    fn is_varied(&self, is_such: impl Fn(Key) -> bool) -> bool {
        self.tuning.choices.iter().any(|choice| is_such(choice.key))
    }

    /// "2 % or 2 deg", or whichever of them applies.
    fn miss(&self) -> String {
        let is_angle = |key: Key| key.quantity(self.saw().kind()) == Some(Quantity::Angle);
        let share = self.is_varied(|key| !is_angle(key)).then(|| Quantity::Percent.show(SHARE_MISS, self.units));
        let angle = self.is_varied(is_angle).then(|| Quantity::Angle.show(ANGLE_MISS, self.units));
        text::list([share, angle].into_iter().flatten(), "or")
    }

    fn noun(&self, aim: Aim) -> String {
        format!("{}{}", aim.noun(), if aim == Aim::Critical && self.has_guides() { " with guides" } else { "" })
    }

    fn has_guides(&self) -> bool {
        self.saw().disc().is_some_and(|disc| !disc.guides.is_empty())
    }

    fn quantity(&self, aim: Aim) -> Quantity {
        match aim {
            Aim::Critical => self.saw().speed_quantity(),
            Aim::Chatter | Aim::Stiffness => Quantity::Stiffness,
            Aim::Wander => Quantity::FineLength,
        }
    }

    fn figure(&self, aim: Aim, figure: Option<f64>) -> String {
        let figures = if aim == Aim::Critical { 4 } else { 3 };
        match figure {
            None => "not known".to_owned(),
            Some(f64::INFINITY) if aim == Aim::Wander => "unbounded".to_owned(),
            Some(figure) if aim == Aim::Wander => self.quantity(aim).show_limit(figure, self.units, 3, Rounding::Up),
            Some(f64::INFINITY) => "none".to_owned(),
            Some(figure) => self.quantity(aim).show_limit(figure, self.units, figures, Rounding::Down),
        }
    }
}

fn fault(Finding { rule, grade, .. }: &Finding) -> String {
    match grade.status {
        Status::Unknown => format!("{} cannot be vouched for", rule.label.to_lowercase()),
        _ => grade.trouble.fault.to_owned(),
    }
}

/// "+12 %", or "3.4 x" from twice up.
fn change(from: Option<f64>, to: Option<f64>) -> String {
    match from.zip(to).map(|(from, to)| to / from).filter(|ratio| ratio.is_finite()) {
        Some(ratio @ 2.0..) => format!("{} x", significant(ratio, 2)),
        Some(ratio) if (ratio - 1.0).abs() >= 0.005 => format!("{:+.0} %", 100.0 * (ratio - 1.0)),
        _ => String::new(),
    }
}

fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
