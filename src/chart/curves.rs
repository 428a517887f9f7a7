//! Draws series into character cells: line art in ASCII, dots in Braille.

use super::canvas::{Canvas, Ink};
use super::scale::Scale;
use super::trace::{self, Place};
use super::{Charset, Role, Series, Stroke};

const BRAILLE_BLANK: u32 = 0x2800;
/// The bit of each Braille dot, by column and by row from the bottom.
const BRAILLE_DOTS: [[u32; 4]; 2] = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];
/// Columns between the letters that tell one thin curve from another.
const STAMP_SPACING: usize = 12;

pub(super) fn draw(canvas: &mut Canvas, index: usize, series: &Series, (x, y): (&Scale, &Scale), charset: Charset) {
    let columns = canvas.columns;
    let mut pen = Pen { canvas, role: series.role, index };
    match series.stroke {
        Stroke::Points(mark) => trace::points(series, x, y).for_each(|place| pen.mark(place, mark)),
        stroke if charset == Charset::UnicodeCharts => {
            for run in trace::runs(series, x, y, 2 * columns - 1) {
                pen.dotted(&run, stroke);
            }
        }
        // Branches give way to each other, and are drawn together.
        Stroke::Branch { .. } => {}
        stroke => {
            for run in trace::runs(series, x, y, columns) {
                pen.line_art(&run, stroke);
            }
        }
    }
}

/// Writes a series' tag as far right as it covers nothing else, and if it can, where the curve runs level through it.
pub(super) fn tag(canvas: &mut Canvas, index: usize, series: &Series) {
    let text = format!(" {} ", Charset::Ascii.clean(&series.tag));
    let own = Ink::Curve(index);
    let cells = (0..canvas.columns).rev().flat_map(|column| (0..canvas.rows).map(move |row| (column, row)));
    let on_curve = cells.filter(|&(column, row)| canvas.ink(column, row) == Some(own));
    let mut starts: Vec<_> = on_curve.map(|(column, row)| (column.saturating_sub(text.len() / 2), row)).collect();
    starts.sort_by_key(|&(start, row)| canvas.ink(start, row) != Some(own));
    let _ =
        starts.into_iter().any(|start| canvas.label(start, &text, series.role, |ink| ink == own || ink == Ink::Blank));
}

struct Pen<'a> {
    canvas: &'a mut Canvas,
    role: Role,
    index: usize,
}

impl Pen<'_> {
    fn put(&mut self, (x, y): (f64, f64), glyph: char) {
        self.canvas.put(x.round() as usize, y.round() as usize, glyph, self.role, Ink::Curve(self.index));
    }

    fn mark(&mut self, place: Place, glyph: char) {
        self.put(self.canvas.exact(place), glyph);
    }

    fn line_art(&mut self, run: &[Place], stroke: Stroke) {
        let run: Vec<_> = run.iter().map(|place| self.canvas.exact(*place)).collect();
        let glyph = |height: f64, slope: f64| match stroke {
            Stroke::Solid | Stroke::Branch { .. } => line_glyph(height, slope),
            Stroke::Marked(mark) | Stroke::Points(mark) => mark,
        };
        for pair in run.windows(2) {
            let slope = (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0);
            crossings(pair[0], pair[1]).for_each(|at| self.put(at, glyph(at.1, slope)));
        }
        // Ends and turning points may lie between the crossings, and they matter most.
        for (index, &at) in run.iter().enumerate() {
            let rise_to = |other: Option<&(f64, f64)>| other.map_or(0.0, |other| other.1 - at.1);
            let before = index.checked_sub(1).and_then(|before| run.get(before));
            if rise_to(before) * rise_to(run.get(index + 1)) >= 0.0 {
                self.put(at, glyph(at.1, 0.0));
            }
        }
    }

    fn dotted(&mut self, run: &[Place], stroke: Stroke) {
        let in_dots = |place: &Place| {
            let (x, y) = self.canvas.exact(*place);
            (2.0 * x, 4.0 * y + 1.5)
        };
        let dots: Vec<_> = run.iter().map(in_dots).collect();
        let between = dots.windows(2).flat_map(|pair| crossings(pair[0], pair[1]));
        let mut stamps = Vec::new();
        for (x, y) in between.chain(dots.iter().copied()) {
            let (x, y) = (x.round() as usize, y.round() as usize);
            self.dot(x, y);
            if matches!(stroke, Stroke::Branch { bold: true, .. }) {
                self.dot(x, y + 1);
            }
            if is_stamped(x / 2, self.index) && stamps.iter().all(|(at, _)| *at != x / 2) {
                stamps.push((x / 2, y / 4));
            }
        }
        if let Stroke::Marked(mark) | Stroke::Branch { mark, .. } = stroke {
            if stamps.is_empty() {
                stamps.extend(run.get(run.len() / 2).map(|place| self.canvas.nearest(*place)));
            }
            for (column, row) in stamps {
                self.put((column as f64, row as f64), mark);
            }
        }
    }

    fn dot(&mut self, x: usize, y: usize) {
        let (column, row) = (x / 2, y / 4);
        let Some(cell) = self.canvas.get(column, row) else {
            return;
        };
        let held = u32::from(cell.glyph).checked_sub(BRAILLE_BLANK).filter(|dots| *dots <= 0xFF);
        let is_stamp = held.is_none() && matches!(cell.ink, Ink::Curve(_));
        let dots = held.unwrap_or(0) | BRAILLE_DOTS[x % 2][y % 4];
        if let Some(glyph) = char::from_u32(BRAILLE_BLANK + dots).filter(|_| !is_stamp) {
            self.put((column as f64, row as f64), glyph);
        }
    }
}

/// Whether the series with this index shows its letter in a column.
pub(super) fn is_stamped(column: usize, index: usize) -> bool {
    (column + 5 * index).is_multiple_of(STAMP_SPACING)
}

/// Where a segment crosses the centres of columns or, if it is steep, of rows.
fn crossings(from: (f64, f64), to: (f64, f64)) -> impl Iterator<Item = (f64, f64)> {
    let (across, up) = (to.0 - from.0, to.1 - from.1);
    let (start, change) = if across.abs() >= up.abs() { (from.0, across) } else { (from.1, up) };
    let first = (start.min(start + change) - 1e-6).ceil() as usize;
    let last = (start.max(start + change) + 1e-6).floor() as usize;
    (first..=last).filter(move |_| change != 0.0).map(move |whole| {
        let t = ((whole as f64 - start) / change).clamp(0.0, 1.0);
        (from.0 + t * across, from.1 + t * up)
    })
}

/// The character that best shows a line at this height, in rows, and this slope, in rows a column.
pub(super) fn line_glyph(height: f64, slope: f64) -> char {
    match (slope, height - height.round()) {
        (slope, _) if slope.abs() > 2.5 => '|',
        (slope, _) if slope > 0.6 => '/',
        (slope, _) if slope < -0.6 => '\\',
        (_, offset) if offset < -0.33 => '_',
        (_, offset) if offset < -0.12 => '.',
        (_, offset) if offset < 0.22 => '-',
        _ => '\'',
    }
}
