//! The answer of `table`: figures over rows and columns of what-ifs.

mod drawing;
mod entry;
mod figure;
mod layout;

use serde_json::{Value, json};

pub(crate) use entry::Entry;
pub(crate) use figure::Figure;

use super::{Answer, Block};
use crate::chart::Role;
use crate::machine::{Kind, Saw};
use crate::study::table::{Case, Side};
use crate::units::{UnitSystem, text};

/// Of each kind of warning, so many are spelt out. The JSON's `refused` has every refusal.
const MOST_SAID: usize = 8;
/// Where there is a map, more figures than this are left to `--details`.
const MOST_BESIDE_A_MAP: usize = 40;

pub(crate) struct Tabulated<'a> {
    /// Before any row or column is applied.
    pub(crate) saw: &'a Saw,
    pub(crate) down: &'a Side,
    pub(crate) across: &'a Side,
    pub(crate) figures: &'a [Figure],
    /// Row by row, or why that saw was refused.
    pub(crate) entries: &'a [Result<Entry, String>],
    pub(crate) units: UnitSystem,
}

impl Tabulated<'_> {
    pub(crate) fn answer(&self) -> Answer {
        let mut answer = Answer::new(self.members());
        let labels = text::list(self.figures.iter().map(|figure| figure.label(self.saw)), "and");
        let keys = text::list(self.down.keys.iter().chain(&self.across.keys).map(|key| key.name()), "and");
        let headline = vec![Block::Headline(Role::Heading, capitalised(&format!("{labels}, by {keys}:")))];
        let maps = Vec::from_iter((0..self.figures.len()).filter_map(|figure| Some(self.map(figure)?.into())));
        let words = [self.warnings(), self.notes()].concat();
        answer.blocks = [headline.clone(), self.tables(), maps.clone(), words.clone()].concat();
        answer.chart = self.curves().filter(|_| maps.is_empty());
        let is_large = self.entries.len() > MOST_BESIDE_A_MAP && maps.len() == self.figures.len();
        answer.brief = is_large.then(|| [headline, maps, words].concat());
        answer.csv = Some(self.whole_table());
        answer
    }

    fn has_columns(&self) -> bool {
        !self.across.keys.is_empty()
    }

    fn rows(&self) -> impl Iterator<Item = (&Case, &[Result<Entry, String>])> {
        self.down.cases.iter().zip(self.entries.chunks(self.across.cases.len()))
    }

    /// Each refusal with its row and its column.
    fn refusals(&self) -> impl Iterator<Item = (usize, usize, &String)> {
        let width = self.across.cases.len();
        let places = self.entries.iter().enumerate();
        places.filter_map(move |(place, entry)| Some((place / width, place % width, entry.as_ref().err()?)))
    }

    fn members(&self) -> Value {
        let count = self.figures.len();
        let values = |entry: &Result<Entry, String>| {
            entry.as_ref().map_or_else(|_| vec![Value::Null; count], |entry| entry.values.clone())
        };
        let cell = |entry: &Result<Entry, String>| {
            if count == 1 { values(entry).swap_remove(0) } else { values(entry).into() }
        };
        let cells = |(_, row): (_, &[Result<Entry, String>])| -> Value {
            if self.has_columns() { row.iter().map(cell).collect() } else { values(&row[0]).into() }
        };
        let remark =
            |entry: &Result<Entry, String>| json!(entry.as_ref().ok().and_then(|entry| Some(entry.remark?.name)));
        let what_ifs = |side: &Side| Value::from_iter(side.cases.iter().map(|case| json!(case.what_ifs)));
        let refused =
            self.refusals().map(|(row, column, reason)| json!({ "row": row, "column": column, "reason": reason }));
        // The macro would copy the long lists.
        let mut object = json!({
            "figures": Vec::from_iter(self.figures.iter().map(|figure| &figure.name)),
            "speed_unit": self.saw.kind().speed_unit(),
        });
        object["rows"] = what_ifs(self.down);
        object["columns"] = if self.has_columns() { what_ifs(self.across) } else { Value::Null };
        object["cells"] = Value::Array(Vec::from_iter(self.rows().map(cells)));
        object["remarks"] = self.rows().map(|(_, row)| Value::from_iter(row.iter().map(remark))).collect();
        object["refused"] = refused.collect();
        object
    }

    fn place(&self, row: usize, column: usize) -> String {
        let (row, column) = (&self.down.cases[row], &self.across.cases[column]);
        let named = row.row.map_or_else(|| row.what_ifs.join(" "), |number| format!("Row {number}"));
        text::list([named].iter().chain(&column.what_ifs).map(|words| text::excerpt(words)), "with")
    }

    fn warnings(&self) -> Vec<Block> {
        let mut said: Vec<(&String, String, usize)> = Vec::new();
        let mut unsaid = 0;
        for (row, column, reason) in self.refusals() {
            match said.iter().position(|(known, ..)| *known == reason) {
                Some(known) => said[known].2 += 1,
                None if said.len() < MOST_SAID => said.push((reason, self.place(row, column), 0)),
                None => unsaid += 1,
            }
        }
        let refusals = said.into_iter().map(|(reason, place, others)| match others {
            0 => format!("{place} is refused: {reason}"),
            _ => format!("{place} and {others} more are refused: {reason}"),
        });
        let more =
            (unsaid > 0).then(|| format!("{unsaid} more are refused. With --csv or --json, each has its reason."));
        let mut remarks = Vec::from_iter(self.entries.iter().flatten().filter_map(|entry| entry.remark));
        remarks.sort_unstable_by(|a, b| b.cmp(a));
        let remarks = remarks.chunk_by(|a, b| a == b).map(|same| {
            let mark = if self.has_columns() { format!(" ({})", same[0].mark) } else { String::new() };
            format!("{}{mark}: {} of the {} settings.", capitalised(same[0].name), same.len(), self.entries.len())
        });
        let remarks = Some(Vec::from_iter(remarks).join(" ")).filter(|remarks| !remarks.is_empty());
        refusals.chain(more).chain(remarks).chain(self.doubts(true)).map(Block::Warning).collect()
    }

    fn doubts(&self, warns: bool) -> Vec<String> {
        let all = self.entries.iter().flatten().flat_map(|entry| &entry.doubts).filter(|doubt| doubt.0 == warns);
        let mut said: Vec<String> = Vec::new();
        for (_, words) in all {
            if said.len() == MOST_SAID {
                said.push("There may be more such doubts; the command for one setting gives its own.".to_owned());
                break;
            }
            if said.iter().all(|known| **known != **words) {
                said.push(words.to_string());
            }
        }
        said
    }

    fn notes(&self) -> Vec<Block> {
        let is_guess = self.saw.kind() != Kind::SashGang && self.entries.iter().flatten().any(|entry| entry.is_guess);
        let guess = is_guess.then(|| "Stable or chatter is judged on an assumed cut stiffness.".to_owned());
        let shows_feed = self.figures.iter().any(|figure| figure.name == "max_feed_m_s");
        let feed = shows_feed
            .then(|| "The highest feed leaves vibration out. report --card has feeds that pass the check.".to_owned());
        guess.into_iter().chain(feed).chain(self.doubts(false)).map(Block::Note).collect()
    }
}

fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}
