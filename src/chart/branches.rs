//! Many curves of one kind: as many as the rows can keep apart, each drawn so that the eye can follow it.

use super::canvas::{Canvas, Ink};
use super::curves::{is_stamped, line_glyph};
use super::scale::Scale;
use super::{Plot, Series, Stroke, trace};

/// Two branches nearer than this many rows run into each other.
const APART: f64 = 0.7;
/// A branch that runs into others over more than this share of its length cannot be followed.
const MOST_CROWDED: f64 = 0.55;
const ROWS_FOR_EACH: usize = 2;
/// Once the plot is half full, a further branch may stretch the y axis by no more than this factor.
const MOST_STRETCH: f64 = 2.0;
/// Two branches that swap sides by over a row within this many columns of their crossing need no help to be followed.
const BRISK: usize = 6;

impl Series {
    pub(super) fn is_branch(&self) -> bool {
        matches!(self.stroke, Stroke::Branch { .. })
    }

    /// Its height in each column, from 0 at the foot of the plot to 1 at its head.
    fn heights(&self, x: &Scale, y: &Scale, columns: usize) -> Vec<Option<f64>> {
        let gaps = columns.saturating_sub(1).max(1) as f64;
        let mut heights = vec![None; columns];
        for run in trace::runs(self, x, y, columns) {
            for pair in run.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
                let (from, to) = (pair[0].0 * gaps, pair[1].0 * gaps);
                let crossed = heights.iter_mut().enumerate().take((to + 1e-6) as usize + 1);
                for (column, height) in crossed.skip((from - 1e-6).ceil() as usize) {
                    let along = ((column as f64 - from) / (to - from)).clamp(0.0, 1.0);
                    *height = Some(pair[0].1 + along * (pair[1].1 - pair[0].1));
                }
            }
        }
        heights
    }
}

impl Plot {
    /// The plot without the optional branches that would crowd the others, and with its y axis fitted to the rest.
    pub(super) fn thinned(&self, columns: usize, rows: usize) -> Self {
        if !self.series.iter().any(Series::is_branch) {
            return self.clone();
        }
        let mut kept: Vec<bool> = self.series.iter().map(|series| !(series.is_branch() && series.optional)).collect();
        let with = |kept: &[bool]| {
            let series = self.series.iter().zip(kept).filter(|(_, kept)| **kept).map(|(series, _)| series.clone());
            Self { series: series.collect(), ..self.clone() }.fitted(rows)
        };
        // Those that must be shown may be crowded already, which is no reason to leave the rest of the plot empty.
        let unavoidable = with(&kept).crowded(columns, rows);
        let (most, extent) = ((rows / ROWS_FOR_EACH).max(1), |plot: &Self| plot.scales().1.extent());
        let mut widest = f64::INFINITY;
        for index in 0..kept.len() {
            let count = self.series.iter().zip(&kept).filter(|(series, kept)| series.is_branch() && **kept).count();
            if 2 * count >= most && widest.is_infinite() && count > 0 {
                widest = MOST_STRETCH * extent(&with(&kept));
            }
            if !kept[index] && count < most {
                kept[index] = true;
                let trial = with(&kept);
                kept[index] = extent(&trial) <= widest && trial.crowded(columns, rows) <= unavoidable;
            }
        }
        let mut plot = with(&kept);
        if let hidden @ 1.. = self.series.len() - plot.series.len() {
            plot.title = format!("{}, {hidden} {} hidden", plot.title, if hidden == 1 { "line" } else { "lines" });
        }
        plot
    }

    /// The ends of the y axis that were left open follow the branches alone. The lowest stays off the x axis, unless
    /// that is at 0.
    fn fitted(mut self, rows: usize) -> Self {
        let (x, _) = self.scales();
        let points = self.series.iter().filter(|series| series.is_branch()).flat_map(|series| &series.points);
        let values = points.filter(|point| x.holds(point.0) && point.1.is_finite()).map(|point| point.1);
        if let Some((low, high)) = values.clone().reduce(f64::min).zip(values.reduce(f64::max)) {
            let row = (high - low).max(0.05 * high.abs()) / rows.max(2) as f64;
            let foot = if self.y.logarithmic { low / 1.5 } else { low - row };
            self.y.min = self.y.min.or(Some(if low < 0.0 { foot } else { foot.max(0.0) }));
            self.y.max = self.y.max.or(Some(high));
        }
        self
    }

    /// How many branches run into others too much to be followed.
    fn crowded(&self, columns: usize, rows: usize) -> usize {
        let (x, y) = self.scales();
        let (y, _) = y.on_rows(rows.saturating_sub(1));
        let branches = self.series.iter().filter(|series| series.is_branch());
        let all: Vec<_> = branches.map(|series| series.heights(&x, &y, columns)).collect();
        let row = 1.0 / rows.saturating_sub(1).max(1) as f64;
        let share = |(index, own): (usize, &Vec<Option<f64>>)| {
            let seen = own.iter().enumerate().filter_map(|(column, height)| Some((column, (*height)?)));
            let others = || all.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, other)| other);
            let is_within = |other: &[Option<f64>], (column, height): (usize, f64), rows: f64| {
                other[column].is_some_and(|other| (other - height).abs() < rows * row)
            };
            // Two that never part by a whole row read as one.
            let has_twin = others().any(|other| seen.clone().all(|at| is_within(other, at, 1.0)));
            let crowded = seen.clone().filter(|&at| has_twin || others().any(|other| is_within(other, at, APART)));
            crowded.count() as f64 / seen.count().max(1) as f64
        };
        all.iter().enumerate().map(share).filter(|&share| share > MOST_CROWDED).count()
    }

    /// The tagged series that end on the right edge of a plot of branches, each with its height there.
    pub(super) fn ends(&self, x: &Scale, y: &Scale) -> Vec<(usize, f64)> {
        let has_branches = self.series.iter().any(Series::is_branch);
        let tagged = self.series.iter().enumerate().filter(|(_, series)| has_branches && !series.tag.is_empty());
        tagged.filter_map(|(index, series)| Some((index, series.heights(x, y, 2)[1]?))).collect()
    }
}

/// Moves tags as little as sets them 1 apart, at heights from 0 to `top`.
pub(super) fn spread(tags: impl Iterator<Item = (usize, f64)>, top: f64) -> Vec<(usize, f64)> {
    let mut tags: Vec<_> = tags.take(top as usize + 1).collect();
    tags.sort_by(|a, b| a.1.total_cmp(&b.1));
    // Tags that would overlap move as a group, centred on their lines: each has its count and its lowest height.
    let mut groups: Vec<(f64, f64)> = Vec::new();
    for &(_, height) in &tags {
        let mut group = (1.0, height);
        while let Some((count, lowest)) = groups.pop_if(|(count, lowest)| *lowest + *count > group.1) {
            let joined = count + group.0;
            let centred = (count * lowest + group.0 * (group.1 - count)) / joined;
            group = (joined, centred.min(top + 1.0 - joined).max(0.0));
        }
        groups.push(group);
    }
    let heights =
        groups.into_iter().flat_map(|(count, lowest)| (0..count as u32).map(move |up| lowest + f64::from(up)));
    tags.into_iter().zip(heights).map(|((index, _), height)| (index, height)).collect()
}

/// Draws the branches in ASCII. Where two run together, the later keeps to its own side of the earlier: so none is
/// hidden, and two that only come near are never seen to cross.
pub(super) fn draw(plot: &Plot, canvas: &mut Canvas, x: &Scale, y: &Scale) {
    let gaps = canvas.rows.saturating_sub(1) as f64;
    let in_rows = |series: &Series| series.heights(x, y, canvas.columns).into_iter().map(|height| Some(height? * gaps));
    let all: Vec<Vec<_>> = plot.series.iter().map(|series| in_rows(series).collect()).collect();
    let branch_at = |canvas: &Canvas, column, row| match canvas.ink(column, row) {
        Some(Ink::Curve(other)) if plot.series[other].is_branch() => Some(other),
        _ => None,
    };
    for (index, (series, heights)) in plot.series.iter().zip(&all).enumerate() {
        let Stroke::Branch { mark, bold } = series.stroke else { continue };
        for (column, height) in heights.iter().enumerate().filter_map(|(column, height)| Some((column, (*height)?))) {
            let [before, after] = [column.wrapping_sub(1), column + 1]
                .map(|beside| heights.get(beside).copied().flatten().unwrap_or(height));
            let own = height.round() as usize;
            let crosses_briskly = |other: usize| {
                let gap = |column: usize| Some((*heights.get(column)?)? - all[other][column]?);
                gap(column.saturating_sub(BRISK))
                    .zip(gap((column + BRISK).min(heights.len() - 1)))
                    .is_some_and(|(a, b)| a * b < 0.0 && (a - b).abs() > 1.2)
            };
            let in_the_way = branch_at(canvas, column, own).filter(|&other| !crosses_briskly(other));
            let (row, glyph) = match in_the_way.and_then(|other| all[other][column]) {
                Some(other) if other < height => (own + 1, '_'),
                Some(_) => (own.wrapping_sub(1), '\''),
                None => (own, line_glyph(height, (after - before) / 2.0)),
            };
            let glyph = if bold || is_stamped(column, index) { mark } else { glyph };
            // A steep branch fills the rows half-way to its neighbours.
            let halfway = [before, after].map(|beside| height.midpoint(beside));
            let steep = halfway[0].min(halfway[1]).ceil() as usize..=halfway[0].max(halfway[1]) as usize;
            for row in steep.filter(|&row| row != own).chain([row]) {
                if branch_at(canvas, column, row).is_none() {
                    canvas.put(column, row, glyph, series.role, Ink::Curve(index));
                }
            }
        }
    }
}
