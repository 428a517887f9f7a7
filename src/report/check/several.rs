//! The check of several saws: a line each, worst first.

use serde_json::{Value, json};

use crate::chart::Role;
use crate::report::{Answer, Block, Cell, Column, Table};
use crate::study::advice::Check;
use crate::study::check::Status;
use crate::units::{UnitSystem, text};

/// A line names this many limits, and counts the rest.
const MOST_NAMED: usize = 3;

pub(crate) struct Checked {
    pub(crate) name: String,
    /// Or why the saw could not be checked.
    pub(crate) check: Result<Check, String>,
    /// The warnings on its profile.
    pub(crate) doubts: Vec<String>,
}

/// It has `failed` if any saw fails or could not be checked. In JSON they keep the order in which they were given.
pub(crate) fn several(saws: &[Checked], units: UnitSystem) -> Answer {
    let mut ranked = Vec::from_iter(saws);
    ranked.sort_by(|a, b| a.rank().0.cmp(&b.rank().0).then(a.rank().1.total_cmp(&b.rank().1)));
    let count = |status| saws.iter().filter(|saw| saw.rank().0 == status).count();
    let failed = count(Status::Failed) + count(Status::Unknown);
    let members = Vec::from_iter(saws.iter().map(|saw| saw.members(units)));
    let mut answer = Answer::new(json!({ "ok": failed == 0, "saws": members }));
    answer.failed = failed > 0;
    answer.push(headline(saws.len(), failed, count(Status::Caution)));

    let mut table = Table::new(["Saw", "Check", "Limits"].map(Column::plain));
    for saw in &ranked {
        let (role, mark) = match saw.rank().0 {
            Status::Failed => (Role::Bad, "FAIL"),
            Status::Unknown => (Role::Bad, "????"),
            Status::Caution => (Role::Warning, "warn"),
            Status::Passed | Status::NoLimit => (Role::Plain, "ok"),
        };
        table.push_as(role, [saw.name.as_str(), mark, &saw.limits()].map(Cell::from));
    }
    answer.push(table);
    for saw in ranked {
        let sentences = saw.check.as_ref().err().into_iter().chain(&saw.doubts);
        answer.blocks.extend(sentences.map(|sentence| Block::Warning(format!("{}: {sentence}", saw.name))));
    }
    answer.with(Block::Note("For a saw's figures, warnings and cures, check it alone.".to_owned()))
}

fn headline(saws: usize, failed: usize, cautioned: usize) -> Block {
    let all = if saws == 1 { "1 saw".to_owned() } else { format!("{saws} saws") };
    let verb = |count| if count == 1 { ["does", "has"] } else { ["do", "have"] };
    match (failed, cautioned) {
        (0, 0) => Block::Headline(Role::Good, format!("OK: every limit holds on {all}.")),
        (0, _) => Block::Headline(
            Role::Warning,
            format!("OK: nothing fails, but {cautioned} of {all} {} cautions.", verb(cautioned)[1]),
        ),
        _ => Block::Headline(Role::Bad, format!("FAIL: {failed} of {all} {} not pass.", verb(failed)[0])),
    }
}

impl Checked {
    /// The status and the margin of its worst limit.
    fn rank(&self) -> (Status, f64) {
        let worst = self.check.as_ref().ok().and_then(|check| check.findings.first());
        worst.map_or((Status::Unknown, 0.0), |worst| {
            (worst.grade.status, worst.grade.margin().unwrap_or(f64::NEG_INFINITY))
        })
    }

    /// The limits that earn it its mark.
    fn limits(&self) -> String {
        let Ok(check) = &self.check else { return "not checked; see below".to_owned() };
        let fails = self.rank().0.fails();
        let worst = check.findings.iter().filter(|finding| if fails { finding.fails() } else { finding.is_caution() });
        let mut names = Vec::from_iter(worst.map(|finding| finding.rule.label.to_lowercase()));
        if names.len() > MOST_NAMED {
            let more = names.split_off(MOST_NAMED - 1).len();
            names.push(format!("{more} more"));
        }
        names.extend(check.power.saw.motor_power.is_none().then(|| "no motor_power to check".to_owned()));
        text::list(names, "and")
    }

    fn members(&self, units: UnitSystem) -> Value {
        let mut answer = match &self.check {
            Ok(check) => super::answer(check, units),
            Err(_) => Answer::new(json!({ "ok": false, "limits": [] })),
        };
        self.doubts.iter().for_each(|doubt| answer.warn_first(doubt.clone()));
        answer.members.insert("name".to_owned(), json!(self.name));
        answer.members.insert("error".to_owned(), json!(self.check.as_ref().err()));
        answer.json()
    }
}
