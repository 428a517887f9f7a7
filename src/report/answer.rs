//! An answer: blocks for people to read, with the same facts as JSON and, maybe, as a table.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use super::{Column, Table};
use crate::chart::{Map as Shading, Plot, Role};

#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub(crate) blocks: Vec<Block>,
    /// What is shown at first, where the blocks hold the method too and run past one screen.
    pub(crate) brief: Option<Vec<Block>>,
    /// The JSON object's members, in SI, but for `warnings`, which come from the blocks.
    pub(crate) members: Map<String, Value>,
    /// Members that may be a million numbers long, which as `Value`s would take nine times the room.
    pub(crate) lists: BTreeMap<&'static str, Vec<f64>>,
    /// The answer as one table, where that is more than the blocks show.
    pub(crate) csv: Option<Table>,
    /// The chart for a file, where that is not the first that the blocks show.
    pub(crate) chart: Option<Plot>,
    /// Whether a check found a limit that fails, which makes the command exit with 1.
    pub(crate) failed: bool,
}

/// A part of an answer. Text is given raw: each renderer cleans, wraps and escapes it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Block {
    /// The answer in a sentence, as `Good`, `Warning`, `Bad` or `Heading`.
    Headline(Role, String),
    Text(String),
    Heading(String),
    Rows(Rows),
    /// A few values to be read from afar.
    Large(Rows),
    Table(Table),
    Plot(Box<Plot>),
    Map(Box<Shading>),
    /// A sentence that is shown after "Warning:" and listed in the JSON's `warnings`.
    Warning(String),
    /// A sentence on an assumption or a source, shown dim.
    Note(String),
}

impl From<(Role, String)> for Block {
    fn from((role, sentence): (Role, String)) -> Self {
        Self::Headline(role, sentence)
    }
}

impl From<Rows> for Block {
    fn from(rows: Rows) -> Self {
        Self::Rows(rows)
    }
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Plot> for Block {
    fn from(plot: Plot) -> Self {
        Self::Plot(Box::new(plot))
    }
}

impl From<Shading> for Block {
    fn from(map: Shading) -> Self {
        Self::Map(Box::new(map))
    }
}

impl Answer {
    /// An answer with the members of a `json!({...})` object, in which NaN has become null.
    pub(crate) fn new(object: Value) -> Self {
        let mut members = match object {
            Value::Object(members) => members,
            other => Map::from_iter([("result".to_owned(), other)]),
        };
        // They come from the blocks, and a strict reader refuses a member that stands twice.
        members.shift_remove("warnings");
        Self { members, ..Self::default() }
    }

    pub(crate) fn push(&mut self, block: impl Into<Block>) {
        self.blocks.push(block.into());
    }

    pub(crate) fn with(mut self, block: impl Into<Block>) -> Self {
        self.push(block);
        self
    }

    /// Adds a warning that bears on the whole answer, right under its headlines.
    pub(crate) fn warn_first(&mut self, sentence: String) {
        for blocks in std::iter::once(&mut self.blocks).chain(&mut self.brief) {
            let headlines = blocks.iter().take_while(|block| matches!(block, Block::Headline(..))).count();
            blocks.insert(headlines, Block::Warning(sentence.clone()));
        }
    }

    /// With this chart, if there is one, in place of all the others.
    pub(crate) fn with_only(mut self, chart: Option<Plot>) -> Self {
        let Some(chart) = chart else { return self };
        let is_plot = |block: &Block| matches!(block, Block::Plot(_));
        let place = self.blocks.iter().position(is_plot).unwrap_or(self.blocks.len());
        self.blocks.retain(|block| !is_plot(block));
        self.blocks.insert(place, chart.into());
        self
    }

    /// What is shown unless the details are asked for.
    pub(crate) fn in_brief(&self) -> &[Block] {
        self.brief.as_ref().unwrap_or(&self.blocks)
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = &str> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Warning(sentence) => Some(sentence.as_str()),
            _ => None,
        })
    }

    /// What `--csv` prints: the answer's own table, else the first that it shows, else its rows and sentences.
    pub(crate) fn table(&self) -> Table {
        let shown = self.blocks.iter().find_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        });
        self.csv.as_ref().or(shown).cloned().unwrap_or_else(|| {
            let mut table = Table::new(["Item", "Value"].map(Column::plain));
            let mut add = |item: &str, value: &str| table.push([item.into(), value.into()]);
            for block in &self.blocks {
                match block {
                    Block::Headline(_, text) | Block::Text(text) => add("Answer", text),
                    Block::Rows(rows) => rows.rows.iter().for_each(|row| add(&row.label, &row.values.join("; "))),
                    _ => {}
                }
            }
            table
        })
    }

    /// The whole JSON object.
    pub(crate) fn json(&self) -> Value {
        serde_json::to_value(self.object()).unwrap_or_default()
    }

    /// The same, to be written without a copy.
    pub(super) fn object(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Object<'a> {
            #[serde(flatten)]
            members: &'a Map<String, Value>,
            #[serde(flatten)]
            lists: &'a BTreeMap<&'static str, Vec<f64>>,
            warnings: Vec<&'a str>,
        }
        Object { members: &self.members, lists: &self.lists, warnings: self.warnings().collect() }
    }
}

/// Labelled values, with any number of further columns to compare them with.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rows {
    /// One for each column of values ("now", "saved", "change"), or none.
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(crate) label: String,
    /// Each with its unit. A column of short ones is aligned on their numbers.
    pub(crate) values: Vec<String>,
    pub(crate) role: Role,
}

impl Rows {
    /// Whether these are single values, and enough of them to be worth setting in columns on paper.
    pub(super) fn is_long_list(&self) -> bool {
        self.rows.len() > 8 && self.rows.iter().all(|row| row.values.len() == 1)
    }

    /// The second half of a list, moved up beside the first.
    pub(super) fn in_two_columns(&self) -> Self {
        let (left, right) = self.rows.split_at(self.rows.len().div_ceil(2));
        let join = |(index, row): (usize, &Row)| match right.get(index) {
            Some(other) => row.clone().beside(format!("  {}", other.label)).beside(other.values.concat()),
            None => row.clone(),
        };
        left.iter().enumerate().map(join).collect()
    }
}

impl Row {
    pub(crate) fn new(label: impl Into<String>, value: impl Into<String>) -> Self {
        Self { label: label.into(), values: vec![value.into()], role: Role::Plain }
    }

    /// Adds the next column's value.
    pub(crate) fn beside(mut self, value: impl Into<String>) -> Self {
        self.values.push(value.into());
        self
    }

    pub(crate) fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }
}

impl FromIterator<Row> for Rows {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self { headings: Vec::new(), rows: rows.into_iter().collect() }
    }
}
