//! An answer's chart or table as the text of a file.

use super::{Answer, Block, Cell, Column, Table, render};
use crate::chart::{Charset, Map, Plot, Role};
use crate::store::FileForm;
use crate::units::text;

/// The most of a saw's name that a chart's title has room for.
const LONGEST_SUBJECT: usize = 45;

#[derive(Debug, thiserror::Error)]
#[error(
    "this answer has no chart: one needs a numeric key, and up to 6 curves or a second numeric key; write .csv or .html"
)]
pub(crate) struct NoChart;

impl Answer {
    /// The answer of a chart alone.
    pub(crate) fn of_chart(plot: Plot) -> Self {
        Self::default().with(plot)
    }

    fn plot(&self) -> Option<&Plot> {
        let shown =
            self.blocks.iter().find_map(|block| if let Block::Plot(plot) = block { Some(&**plot) } else { None });
        self.chart.as_ref().or(shown)
    }

    /// As CSV, the curves of its chart, unless `is_table`. `subject` names the saw.
    pub(crate) fn export(&self, form: FileForm, subject: &str, is_table: bool) -> Result<String, NoChart> {
        let short = || match subject.char_indices().nth(LONGEST_SUBJECT) {
            Some((end, _)) => format!("{}...", &subject[..end]),
            None => subject.to_owned(),
        };
        let map = self.blocks.iter().find_map(|block| if let Block::Map(map) = block { Some(&**map) } else { None });
        Ok(match (form, map, self.plot()) {
            (FileForm::Html, ..) => {
                let chart = self.chart.clone().map(Block::from).filter(|chart| !self.blocks.contains(chart));
                render::html(subject, "", &Vec::from_iter(self.blocks.iter().cloned().chain(chart)))
            }
            (FileForm::Svg, Some(map), _) => Map { title: format!("{}: {}", short(), map.title), ..map.clone() }.svg(),
            (FileForm::Svg, None, Some(plot)) => {
                Plot { title: format!("{}: {}", short(), plot.title), ..plot.clone() }.svg()
            }
            (FileForm::Csv, _, Some(plot)) if !is_table => render::csv(&curves(plot), Charset::UnicodeText),
            (FileForm::Csv, ..) => render::csv(&self.table(), Charset::UnicodeText),
            (FileForm::Svg | FileForm::Txt, ..) => return Err(NoChart),
        })
    }

    /// Says where the file went in place of what it holds. The members and the warnings stay.
    pub(crate) fn written_to(mut self, path: &std::path::Path, what: &str) -> Self {
        let path = path.to_string_lossy();
        self.csv = Some(self.table());
        self.blocks.retain(|block| {
            matches!(block, Block::Warning(_) | Block::Headline(Role::Good | Role::Warning | Role::Bad, _))
        });
        self.blocks.insert(0, Block::Headline(Role::Heading, format!("Wrote the {what} to {}.", text::clean(&path))));
        self.members.insert("output".to_owned(), path.into());
        Self { brief: None, ..self }
    }
}

/// A row for each point of each curve, since the curves need not share their points.
fn curves(plot: &Plot) -> Table {
    // Only the axis of speed goes without a label.
    let axes = [(&plot.x, "Speed"), (&plot.y, plot.title.as_str())];
    let axes = axes.map(|(axis, or)| {
        Column::new(if axis.label.is_empty() { or } else { &axis.label }, &axis.unit, axis.unit_size)
    });
    let mut table = Table::new([Column::plain("curve")].into_iter().chain(axes));
    let mut names: Vec<String> = Vec::new();
    for series in &plot.series {
        let name =
            if series.name == series.tag { series.name.clone() } else { format!("{} {}", series.tag, series.name) };
        let name = Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or(&plot.title).to_owned();
        let earlier = names.iter().filter(|known| **known == name).count();
        let label = if earlier > 0 { format!("{name} ({})", earlier + 1) } else { name.clone() };
        series.points.iter().for_each(|&(x, y)| table.push([Cell::from(label.as_str()), x.into(), y.into()]));
        names.push(name);
    }
    table
}
