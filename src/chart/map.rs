//! One figure over two keys, as shades that read without colour.

use super::scale::round_steps;
use super::{Axis, Charset, Line, Role, Worst};
use crate::units::number;

/// From the lowest values to the highest.
const SHADES: [char; 6] = ['.', ':', '+', '*', '#', '@'];
/// Values that span more than this factor are parted on a logarithmic scale.
const WIDE_SPAN: f64 = 30.0;
const WIDEST_CELL: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Map {
    pub(crate) title: String,
    pub(crate) figure: Axis,
    pub(crate) down: Edge,
    pub(crate) across: Edge,
    /// Row by row, from the top.
    pub(crate) spots: Vec<Spot>,
    /// Which value to show where several fall in one place.
    pub(crate) worst: Worst,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    pub(crate) caption: String,
    pub(crate) labels: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spot {
    Value(f64),
    /// Shown in place of a value. One whose gravity is above 0 hides any value that falls in the same place.
    Marked {
        mark: char,
        name: &'static str,
        gravity: u8,
    },
}

impl Map {
    /// The same with no more than so many rows and columns. Each has the label of the first that it takes in.
    pub(super) fn within(&self, rows: usize, columns: usize) -> Self {
        let (height, width) = (self.down.labels.len(), self.across.labels.len());
        let (tall, wide) = (height.div_ceil(rows.max(1)).max(1), width.div_ceil(columns.max(1)).max(1));
        let badness = |spot: &Spot| match *spot {
            Spot::Marked { gravity, .. } => (2 * gravity, 0.0),
            Spot::Value(value) => (1, if self.worst == Worst::Lowest { -value } else { value }),
        };
        let worst = |(top, left): (usize, usize)| {
            let rows = self.spots.chunks(width).skip(top).take(tall);
            let block = rows.flat_map(|row| row.iter().skip(left).take(wide));
            block.copied().max_by(|a, b| badness(a).partial_cmp(&badness(b)).unwrap_or(std::cmp::Ordering::Equal))
        };
        let corners = (0..height).step_by(tall).flat_map(|top| (0..width).step_by(wide).map(move |left| (top, left)));
        let thinned =
            |edge: &Edge, step| Edge { labels: edge.labels.iter().step_by(step).cloned().collect(), ..edge.clone() };
        let side = if self.worst == Worst::Lowest { "lowest" } else { "highest" };
        Self {
            title: if tall * wide > 1 {
                format!("{}, the {side} of each {} cells", self.title, tall * wide)
            } else {
                self.title.clone()
            },
            figure: self.figure.clone(),
            down: thinned(&self.down, tall),
            across: thinned(&self.across, wide),
            spots: corners.filter_map(worst).collect(),
            worst: self.worst,
        }
    }

    /// The round values, in the unit shown, at which each shade but the first begins.
    pub(super) fn steps(&self) -> Vec<f64> {
        let shown =
            |spot: &Spot| if let Spot::Value(value) = spot { Some(value / self.figure.unit_size) } else { None };
        let mut values = Vec::from_iter(self.spots.iter().filter_map(shown));
        values.sort_by(f64::total_cmp);
        // A few peaks between lobes would leave one shade for all the rest.
        let Some((&low, &high)) = values.get(values.len() / 50).zip(values.iter().rev().nth(values.len() / 50)) else {
            return Vec::new();
        };
        let inside = |steps: Vec<f64>| {
            Some(Vec::from_iter(steps.into_iter().filter(|&step| low < step && step <= high)))
                .filter(|it| it.len() < SHADES.len())
        };
        if low > 0.0 && high > WIDE_SPAN * low {
            let decades = || low.log10().floor() as i32..=high.log10().ceil() as i32;
            let every = |leads: &[f64], stride| {
                inside(
                    decades()
                        .step_by(stride)
                        .flat_map(|power| leads.iter().map(move |lead| lead * 10f64.powi(power)))
                        .collect(),
                )
            };
            let by_decades = || (1..1000).find_map(|stride| every(&[1.0], stride));
            return every(&[1.0, 2.0, 5.0], 1)
                .or_else(|| every(&[1.0, 3.0], 1))
                .or_else(by_decades)
                .unwrap_or_default();
        }
        if high - low <= 1e-3 * high.abs() {
            return Vec::new();
        }
        let least = (high - low) / SHADES.len() as f64;
        let multiples =
            |step: f64| inside((0..=8).map(|count| ((low / step).floor() + f64::from(count)) * step).collect());
        round_steps(least, &[1.0, 2.0, 2.5, 5.0]).filter(|&step| step >= least).find_map(multiples).unwrap_or_default()
    }

    pub(super) fn shade(&self, value: f64, steps: &[f64]) -> usize {
        steps.iter().filter(|&&step| value / self.figure.unit_size >= step).count()
    }

    /// What each shade stands for, from the lowest.
    pub(super) fn shade_names(&self, steps: &[f64]) -> Vec<String> {
        let only =
            || self.spots.iter().find_map(|spot| if let Spot::Value(value) = spot { Some(*value) } else { None });
        let first = steps.first().map(|step| format!("under {}", crate::units::exact(*step)));
        let first = first.or_else(|| only().map(|value| format!("about {}", number(value / self.figure.unit_size))));
        first.into_iter().chain(steps.iter().map(|step| format!("from {}", crate::units::exact(*step)))).collect()
    }

    /// Each mark that is in use, once.
    pub(super) fn marks(&self) -> Vec<(char, &'static str)> {
        let mark = |spot: &Spot| if let Spot::Marked { mark, name, .. } = *spot { Some((mark, name)) } else { None };
        let mut marks = Vec::from_iter(self.spots.iter().filter_map(mark));
        marks.sort_unstable();
        marks.dedup();
        marks
    }

    /// With up to `height` rows of cells.
    pub(crate) fn draw(&self, width: usize, height: usize, charset: Charset) -> Vec<Line> {
        let ascii = |text: &str| Charset::Ascii.clean(text);
        let gutter = self.down.labels.iter().map(|label| ascii(label).len()).max().unwrap_or(0).min(width / 4) + 2;
        let room = width.saturating_sub(gutter + 1).max(1);
        let (map, steps) = (self.within(height, room), self.steps());
        let columns = map.across.labels.len().max(1);
        let cell = (room / columns).clamp(1, WIDEST_CELL);

        let shades = SHADES.into_iter().zip(self.shade_names(&steps));
        let marks = map.marks().into_iter().map(|(mark, name)| (mark, name.to_owned()));
        let mut lines = vec![Line::new(&charset.clean(&map.title), Role::Heading)];
        let mut legend = Line::new(&ascii(&self.figure.unit), Role::Dim);
        for (mark, name) in shades.chain(marks) {
            if legend.width() + name.len() + 4 > width {
                lines.push(std::mem::take(&mut legend));
            }
            legend.push(&format!("  {mark} {name}"), Role::Plain);
        }
        lines.extend([legend, Line::new(&ascii(&self.down.caption), Role::Dim)]);
        for (label, spots) in map.down.labels.iter().zip(map.spots.chunks(columns)) {
            let mut line = Line::new(&format!("{:>1$.1$} |", ascii(label), gutter - 1), Role::Dim);
            for spot in spots {
                let (mark, role) = match *spot {
                    Spot::Value(value) => (SHADES[self.shade(value, &steps)], Role::Plain),
                    Spot::Marked { mark, gravity, .. } => (mark, if gravity > 0 { Role::Bad } else { Role::Dim }),
                };
                line.push(&mark.to_string().repeat(cell), role);
            }
            lines.push(line);
        }
        let longest = map.across.labels.iter().map(|label| ascii(label).len()).max().unwrap_or(0);
        let stride = (longest + 2).div_ceil(cell);
        let (mut rule, mut labels) = (String::new(), String::new());
        for label in map.across.labels.iter().step_by(stride).map(|label| ascii(label)) {
            let fits = labels.len() + label.len() <= room;
            rule += &format!("{:-<1$}", if fits { "+" } else { "" }, stride * cell);
            labels += &format!("{:<1$}", if fits { &label } else { "" }, stride * cell);
        }
        rule.truncate(columns * cell);
        let caption = format!("{:>1$}", ascii(&self.across.caption), columns * cell);
        let margin = " ".repeat(gutter + 1);
        lines.extend([rule, labels, caption].map(|text| Line::new(&format!("{margin}{text}"), Role::Dim)));
        lines
    }
}
