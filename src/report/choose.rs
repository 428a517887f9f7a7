//! The choice of a blade, a speed and a feed, in words.

use serde_json::{Value, json};

use super::check::faults;
use super::{Answer, Block, Cell, Column, Table, library, stability};
use crate::chart::Role;
use crate::machine::{Key, Kind, Saw, SpeedChoice};
use crate::study::catalogue::Mismatch;
use crate::study::check::Finding;
use crate::study::choose::{Choice, Choosing, HeldBy, Source};
use crate::study::power::FeedLimit;
use crate::units::{Quantity, UnitSystem, duration, exact, number, per_inch, significant, text};

/// A section that takes this many times as long as at the usual bite is a compromise worth a word.
const MUCH_SLOWER: f64 = 1.2;

#[derive(Clone, Copy)]
struct Reporter<'a> {
    choosing: &'a Choosing,
    units: UnitSystem,
}

pub(crate) fn answer(choosing: &Choosing, units: UnitSystem) -> Answer {
    let reporter = Reporter { choosing, units };
    let choices = Vec::from_iter(choosing.choices.iter().map(|choice| reporter.members(choice)));
    let speed_unit = choosing.saw.kind().speed_unit();
    let mut answer = Answer::new(
        json!({ "choices": choices, "present": reporter.members(&choosing.present), "speed_unit": speed_unit }),
    );
    answer.blocks = vec![reporter.headline(), reporter.table(None).into()];
    let quoted = |what_if: &String| match what_if.strip_prefix("blade=") {
        Some(name) => format!("blade={}", library::for_a_shell(name)),
        None if what_if.contains(' ') => format!("\"{what_if}\""),
        None => what_if.clone(),
    };
    let to_type = choosing.choices.first().map(|best| Vec::from_iter(best.what_ifs.iter().map(quoted)).join(" "));
    answer.blocks.extend(to_type.map(|what_ifs| Block::Text(format!("As what-ifs: {what_ifs}"))));
    answer.blocks.extend(choosing.choices.first().into_iter().flat_map(|best| reporter.remarks(best)));
    answer.blocks.extend(library::taken(&choosing.saw.material));
    answer.csv = Some(reporter.table(None));
    answer
}

/// For each of the [`rows`] in turn, the page with that row marked, for a front end that takes its what-ifs itself.
pub(crate) fn pages(choosing: &Choosing, units: UnitSystem) -> Vec<Vec<Block>> {
    let reporter = Reporter { choosing, units };
    let page = |(place, choice)| {
        [vec![reporter.headline(), reporter.table(Some(place)).into()], reporter.remarks(choice)].concat()
    };
    rows(choosing).enumerate().map(page).collect()
}

/// A choice's name, and what must be said before it is taken.
pub(crate) fn in_words(choosing: &Choosing, choice: &Choice, units: UnitSystem) -> (String, Vec<Block>) {
    let (reporter, cautions) = (Reporter { choosing, units }, Vec::from_iter(choice.cautions()));
    let cautions = (!cautions.is_empty()).then(|| Block::Warning(format!("With this blade, {}.", faults(&cautions))));
    (reporter.name(choice), reporter.remarks(choice).into_iter().chain(cautions).collect())
}

/// The choices, and then the blade on the machine if it is none of them.
pub(crate) fn rows(choosing: &Choosing) -> impl Iterator<Item = &Choice> {
    let is_listed = choosing.choices.iter().any(|choice| choice.is_present);
    choosing.choices.iter().chain((!is_listed).then_some(&choosing.present))
}

impl Reporter<'_> {
    fn headline(&self) -> Block {
        let Choosing { choices, present, .. } = self.choosing;
        let (role, lead, best) = match choices.first() {
            Some(best) if best.cautions().next().is_some() => {
                (Role::Warning, if best.is_present { "Keep" } else { "Use" }, best)
            }
            Some(best) => (Role::Good, if best.is_present { "Keep" } else { "Use" }, best),
            None if present.fails() => {
                let failures = Vec::from_iter(present.findings.iter().filter(|finding| finding.fails()));
                return Block::Headline(
                    Role::Bad,
                    format!("No blade passes the check. With this one, {}.", faults(&failures)),
                );
            }
            None => (Role::Warning, "No other blade passes the check. Keep", present),
        };
        let saw = &best.power.saw;
        let times = best.power.cut_time().map(|time| {
            let job = best
                .power
                .job()
                .filter(|_| saw.cuts > 1)
                .map(|job| format!(", {} for {}", duration(job.time), saw.cuts));
            format!(": {} a cut{}", duration(time), job.unwrap_or_default())
        });
        let (speed, feed) =
            (saw.speed_quantity().show_to(saw.speed, self.units, 4), Quantity::Feed.show(saw.feed, self.units));
        let or_keep = if self.choosing.present_will_do() { " Your present blade does as well." } else { "" };
        let (name, times) = (self.spelled_out(best), times.unwrap_or_default());
        Block::Headline(role, format!("{lead} {name} at {speed} and feed {feed}{times}.{or_keep}"))
    }

    /// The user's name for a blade, or else its pitch and its hook.
    fn label(&self, choice: &Choice) -> (String, Option<String>) {
        let saw = &choice.power.saw;
        match &choice.source {
            Source::Own(name) => (text::clean(name), None),
            Source::Sold(teeth) => (teeth.pitch.name(), teeth.hook.map(|hook| format!("{} deg", exact(hook)))),
            Source::Present => (pitch(saw, self.units), Some(Quantity::Angle.show(saw.rake, self.units))),
        }
    }

    fn name(&self, choice: &Choice) -> String {
        match self.label(choice) {
            (name, None) => name,
            (pitch, Some(hook)) => format!("{pitch}, {hook}"),
        }
    }

    /// The name as a sentence needs it.
    fn spelled_out(&self, choice: &Choice) -> String {
        match self.label(choice) {
            (name, None) => name,
            (teeth, Some(hook)) if choice.power.saw.disc().is_some() => format!("{teeth} with {hook} hook"),
            (pitch, Some(hook)) => format!("{pitch} pitch with {hook} hook"),
        }
    }

    /// `marked` is the row with a cursor on it.
    fn table(&self, marked: Option<usize>) -> Table {
        let saw = &self.choosing.saw;
        let slowest = rows(self.choosing).map(|choice| choice.power.saw.feed).fold(f64::INFINITY, f64::min);
        let is_timed = saw.whole_cut().is_some();
        let mut columns = vec![
            Column::plain("Blade"),
            Column::measuring("Speed", saw.speed_quantity(), self.units).with_figures(4),
            Column::of("Feed", Quantity::Feed.unit_for(slowest, self.units)),
        ];
        columns.extend(is_timed.then(|| Column::of("A cut", Quantity::Time.unit(self.units)).with_figures(2)));
        let mut table = Table::new(columns.into_iter().chain(["Held back by", "Mind"].map(Column::plain)));
        for (place, choice) in rows(self.choosing).enumerate() {
            let cursor = marked.map_or("", |marked| if marked == place { "> " } else { "- " });
            let name = format!("{cursor}{}{}", if choice.is_present { "now: " } else { "" }, self.name(choice));
            let figures = [choice.power.saw.speed, choice.power.saw.feed].map(Cell::from);
            let time = is_timed.then(|| Cell::from(choice.power.cut_time()));
            let words = [held_by(choice.held_by), mind(choice)].map(Cell::from);
            let role = match marked {
                _ if choice.fails() => Role::Bad,
                Some(marked) if marked == place => Role::Heading,
                _ => Role::Plain,
            };
            table.push_as(role, [Cell::from(name)].into_iter().chain(figures).chain(time).chain(words));
        }
        table
    }

    /// What must be said before this choice is taken.
    fn remarks(&self, choice: &Choice) -> Vec<Block> {
        let (now, saw) = (&self.choosing.saw, &choice.power.saw);
        let speed = saw.speed_quantity().show_to(saw.speed, self.units, 4);
        let unknown_speed = (saw.speed != now.speed && now.speeds == SpeedChoice::Unknown).then(|| {
            let rated = if stability::needs_rating(now, saw.speed) { " and is rated for it" } else { "" };
            format!("This holds if the machine can run at {speed}{rated}. Set speeds to what it has.")
        });
        let unrated = saw.motor_power.is_none().then(|| "The motor was not counted; set motor_power.".to_owned());
        let warnings = [self.compromise(choice), unknown_speed, unrated].into_iter().flatten().map(Block::Warning);
        let is_new_metal_band = saw.kind() == Kind::Band
            && saw.material.is_metal()
            && matches!(choice.source, Source::Sold(_))
            && !choice.is_present;
        let break_in = is_new_metal_band.then(|| {
            let area = if self.units == UnitSystem::Inch { "50 to 100 in2" } else { "300 to 650 cm2" };
            Block::Note(format!("Break a new band in at half the feed, for its first {area}."))
        });
        warnings.chain(break_in).collect()
    }

    /// What it costs, where a blade cannot suit the whole cut.
    fn compromise(&self, choice: &Choice) -> Option<String> {
        let is_best = self.choosing.choices.first().is_some_and(|best| best.what_ifs == choice.what_ifs);
        let has_walls = choice.power.saw.shaped_stock().is_some_and(|stock| !stock.is_solid());
        let slower = choice.usual_feed.map(|usual| usual / choice.power.saw.feed).filter(|&times| times >= MUCH_SLOWER);
        let slower = slower.filter(|_| has_walls && choice.held_by == HeldBy::Limit(FeedLimit::Gullet)).map(|times| {
            format!("teeth fine enough for the walls fill up where the cut is longest, so it takes {} times as long as at the usual bite", significant(times, 2))
        });
        let of_teeth = Vec::from_iter(choice.cautions().filter(|finding| finding.rule.name == "teeth_in_cut"));
        let costs =
            Vec::from_iter((!of_teeth.is_empty()).then(|| teeth_cost(of_teeth[0], choice)).into_iter().chain(slower));
        (is_best && !costs.is_empty())
            .then(|| format!("No blade suits all of this cut. With this one, {}.", costs.join("; and ")))
    }

    fn members(&self, choice: &Choice) -> Value {
        let saw = &choice.power.saw;
        let labels = |is_such: fn(&Finding) -> bool| {
            Vec::from_iter(choice.findings.iter().filter(|found| is_such(found)).map(|found| found.rule.name))
        };
        json!({
            "blade": self.name(choice),
            "is_own": matches!(choice.source, Source::Own(_)),
            "is_present": choice.is_present,
            "pitch_m": saw.motion().pitch,
            "teeth": saw.disc().map(|disc| disc.teeth),
            "rake_deg": library::tidy(saw.rake.to_degrees()),
            "speed": library::tidy(saw.speed),
            "feed_m_s": saw.feed,
            "cut_time_s": choice.power.cut_time(),
            "job_time_s": choice.power.job().map(|job| job.time),
            "motor_load": choice.power.usage(FeedLimit::Motor),
            "held_back_by": match choice.held_by {
                HeldBy::UsualBite => "usual_bite",
                HeldBy::Limit(limit) => limit.name(),
                HeldBy::Rule(rule) => rule.name,
            },
            "ok": !choice.fails(),
            "cautions": labels(Finding::is_caution),
            "failures": labels(Finding::fails),
            "what_ifs": choice.what_ifs,
        })
    }
}

fn pitch(saw: &Saw, units: UnitSystem) -> String {
    match (saw.disc(), saw.variable_pitch()) {
        (Some(disc), _) => format!("{} teeth", disc.teeth),
        (None, Some(gaps)) => format!("{} TPI", gaps.map(|gap| number(per_inch(gap))).join("/")),
        (None, None) => saw.show(Key::Pitch, saw.motion().pitch, units, 3),
    }
}

fn held_by(held_by: HeldBy) -> String {
    match held_by {
        HeldBy::UsualBite => "usual bite".to_owned(),
        HeldBy::Limit(limit) => super::power::limit_label(limit).to_lowercase(),
        HeldBy::Rule(rule) => rule.label.to_lowercase(),
    }
}

/// The worst that the check finds, or else how the teeth are unusual.
fn mind(choice: &Choice) -> String {
    let first = choice.findings.first();
    let worst = first.filter(|it| it.fails()).or(choice.cautions().next()).or(first.filter(|it| it.is_caution()));
    let Some(worst) = worst else {
        let words = choice.mismatch.map(|mismatch| match mismatch {
            Mismatch::Coarse => "coarse for this",
            Mismatch::Fine => "fine for this",
            Mismatch::Keen => "more hook than usual",
            Mismatch::Blunt => "less hook than usual",
        });
        return words.unwrap_or_default().to_owned();
    };
    let words =
        match worst.grade.value.filter(|_| worst.rule.name == "teeth_in_cut" && choice.power.saw.strip().is_some()) {
            Some(teeth) => format!("{} teeth in the cut", significant(teeth, 2)),
            None => worst.rule.label.to_lowercase(),
        };
    if worst.fails() { format!("FAILS: {words}") } else { words }
}

fn teeth_cost(finding: &Finding, choice: &Choice) -> String {
    let is_coarse = choice.power.saw.disc().is_some() || finding.grade.is_low();
    let cost =
        if is_coarse { "so a tooth may snag and strip: feed gently into the walls" } else { "so the chips may pack" };
    format!("{}, {cost}", finding.grade.trouble.fault)
}
