//! Lays a plot out in character cells: its title, legend, axes and bars around the field.

use super::canvas::{Canvas, Ink};
use super::legend::{self, Entry, Sign};
use super::scale::{Scale, Tick};
use super::{Charset, Layout, Line, Plot, Role, Series, Stroke, branches, field};

/// Smaller than this, a plot would mislead more than it shows.
const LEAST_SIZE: (usize, usize) = (24, 4);
/// From this height on, a caption too long for the margin has a row of its own.
const ROOMY_HEIGHT: usize = 15;
/// The margin for the y axis's labels. It rarely needs more, so stacked plots line up.
const GUTTER: usize = 7;

impl Plot {
    /// Exactly `height` lines, none wider than `width`.
    pub(crate) fn draw(&self, width: usize, height: usize, charset: Charset) -> Vec<Line> {
        let mut lines = if width < LEAST_SIZE.0 || height < LEAST_SIZE.1 + self.bars.len() {
            vec![Line::new("No room for the chart.", Role::Dim)]
        } else if self.layout == Layout::Plan {
            self.draw_plan(width, height, charset)
        } else {
            let rows = height - self.rows_below(height) - 1;
            self.thinned(width - GUTTER, rows).draw_graph(width, height, charset)
        };
        lines.resize(height, Line::default());
        lines.into_iter().map(|line| line.cut_to(width).trimmed()).collect()
    }

    /// The rows under the x axis.
    fn rows_below(&self, height: usize) -> usize {
        self.bars.len() + if height >= ROOMY_HEIGHT && self.x.caption().len() >= GUTTER { 2 } else { 1 }
    }

    fn draw_graph(&self, width: usize, height: usize, charset: Charset) -> Vec<Line> {
        let (x, y) = self.scales();
        let below = self.rows_below(height);
        let tag = |index: usize| Charset::Ascii.clean(&self.series[index].tag);
        let tags_width = self.ends(&x, &y).iter().map(|&(index, _)| tag(index).len() + 1).max();
        let field_end = width - tags_width.unwrap_or(0).min(width / 4);

        let most_header_rows = ((height - below) / 4).clamp(1, 4);
        let header = |entries: &[Entry]| self.header(entries, width, most_header_rows, charset);
        // Rather than take a row from the plot, the bars carry the names that they have room for.
        let mut on_bars = legend::entries(self, &x, &y);
        let is_cramped = header(&on_bars).len() > 1 || self.series.iter().any(Series::is_branch);
        let mut trials: Vec<_> = self.bars.iter().map(|bar| field::bar(bar, &x, field_end - GUTTER - 1)).collect();
        on_bars.retain(|entry| is_cramped && trials.iter_mut().any(|bar| name_on_bar(bar, entry, 2)));
        // The legend depends on the y range, and that on the rows which the legend leaves.
        let header_for = |y: &Scale| {
            let mut entries = legend::entries(self, &x, y);
            entries.retain(|entry| !on_bars.contains(entry));
            header(&entries)
        };
        let header_rows = header_for(&y).len();
        let rows = height.saturating_sub(below + header_rows).max(2);
        let (y, y_ticks) = y.on_rows(rows - 1);
        let mut lines = header_for(&y);
        lines.resize(header_rows, Line::default());

        let longest = y_ticks.iter().map(|tick| tick.label.len()).max().unwrap_or(0);
        let gutter = longest.clamp(GUTTER, (width / 2).max(GUTTER));
        let mut canvas = Canvas::new(field_end - gutter - 1, rows);
        let x_ticks = x_ticks(&x, canvas.columns);
        draw_x_axis(&mut canvas, &x_ticks, charset);
        field::draw(self, &mut canvas, &x, &y, charset);

        let margin = |label: &str, edge: char| Line::new(&format!("{label:>gutter$.gutter$}{edge}"), Role::Dim);
        let joined = |mut line: Line, canvas: &Canvas, row: usize| {
            canvas.append_row(row, &mut line);
            line
        };
        let top = (rows - 1) as f64;
        let end_row = |(index, height): (usize, f64)| {
            let drawn = (0..rows).find(|&row| canvas.ink(canvas.columns - 1, row) == Some(Ink::Curve(index)));
            (index, drawn.map_or(height * top, |row| row as f64))
        };
        let tags = branches::spread(self.ends(&x, &y).into_iter().map(end_row), top);
        for row in (0..rows).rev() {
            let line = match y_ticks.iter().find(|tick| canvas.nearest((0.0, tick.share)).1 == row) {
                Some(tick) => margin(&tick.label, charset.pick('+', '┤')),
                None => margin("", charset.pick('|', '│')),
            };
            let mut line = joined(line, &canvas, row);
            if let Some(&(index, _)) = tags.iter().find(|(_, height)| height.round() as usize == row) {
                line.push(&format!(" {}", tag(index)), self.series[index].role);
            }
            lines.push(line);
        }
        for bar in &self.bars {
            let label = format!("{:>gutter$} ", Charset::Ascii.clean(&bar.label));
            let mut marks = field::bar(bar, &x, canvas.columns);
            for entry in &on_bars {
                name_on_bar(&mut marks, entry, 1);
            }
            lines.push(joined(Line::new(&label, Role::Dim).cut_to(gutter + 1), &marks, 0));
        }
        let labels = self.x_labels(&x_ticks, &canvas, gutter + 1, below - self.bars.len());
        lines.extend((0..labels.rows).rev().map(|row| joined(Line::default(), &labels, row)));
        lines
    }

    /// The y unit, the title and as much of the legend as fits.
    fn header(&self, entries: &[Entry], width: usize, most_rows: usize, charset: Charset) -> Vec<Line> {
        let title = if self.title.is_empty() { &self.y.label } else { &self.title };
        let mut first = Line::new(&format!("{:>GUTTER$} ", charset.clean(&self.y.unit)), Role::Dim);
        first.push(&charset.clean(title), Role::Heading);
        let mut lines = vec![first];
        for entry in entries {
            let earns_a_row = entry.is_needed;
            let entry = legend_entry(entry, charset);
            let fits = |line: &Line| line.width() + 2 + entry.width() <= width;
            if !lines.last().is_some_and(fits) && earns_a_row && lines.len() < most_rows {
                lines.push(Line::new(&" ".repeat(GUTTER - 1), Role::Plain));
            }
            if let Some(line) = lines.last_mut().filter(|line| fits(line)) {
                line.push("  ", Role::Plain);
                line.append(&entry);
            }
        }
        lines
    }

    /// The ticks' labels and the caption: in the margin if it is short, else at the far end, where it may displace one.
    fn x_labels(&self, ticks: &[Tick], field: &Canvas, margin: usize, rows: usize) -> Canvas {
        let mut canvas = Canvas::new(margin + field.columns, rows);
        let free = |ink| ink == Ink::Blank;
        let caption = Charset::Ascii.clean(&self.x.caption());
        let is_long = rows == 1 && caption.len() > field.columns / 3 && !self.x.unit.is_empty();
        let caption = if is_long { Charset::Ascii.clean(&self.x.unit) } else { caption };
        match (GUTTER - 1).checked_sub(caption.len()) {
            Some(start) => canvas.label((start - usize::from(start > 1), rows - 1), &caption, Role::Dim, free),
            None => {
                let start = canvas.columns.saturating_sub(caption.len() + 1);
                canvas.label((start, 0), &format!(" {caption}"), Role::Dim, free)
            }
        };
        for tick in ticks {
            let centre = margin + field.nearest((tick.share, 0.0)).0;
            let text = format!(" {}", tick.label);
            let start = centre.saturating_sub(tick.label.len() / 2 + 1).min(canvas.columns.saturating_sub(text.len()));
            canvas.label((start, rows - 1), &text, Role::Dim, free);
        }
        canvas
    }

    /// The drawing on the left, to scale for cells twice as tall as wide, and its legend on the right.
    fn draw_plan(&self, width: usize, height: usize, charset: Charset) -> Vec<Line> {
        let (x, y) = self.scales();
        let mut side = vec![Line::new(&charset.clean(&self.title), Role::Heading)];
        side.extend(legend::entries(self, &x, &y).iter().map(|entry| legend_entry(entry, charset)));
        let side_width = side.iter().map(Line::width).max().unwrap_or(0).min(width / 2) + 3;
        let shape = (2.0 * x.extent() / y.extent()).clamp(0.1, 100.0);
        // An even number, so that the centre falls on a row.
        let gaps = 2.0 * (((height - 1) as f64).min((width - side_width - 2) as f64 / shape) / 2.0).floor();
        let mut canvas = Canvas::new((gaps * shape).round() as usize + 1, gaps as usize + 1);
        field::draw(self, &mut canvas, &x, &y, charset);
        side.resize(height, Line::default());
        let row = |(index, words): (usize, Line)| {
            let mut line = Line::new(" ", Role::Plain);
            match canvas.rows.checked_sub(index + 1) {
                Some(row) => canvas.append_row(row, &mut line),
                None => line.push(&" ".repeat(canvas.columns), Role::Plain),
            }
            line.push("   ", Role::Plain);
            line.append(&words);
            line
        };
        side.into_iter().enumerate().map(row).collect()
    }
}

fn name_on_bar(bar: &mut Canvas, entry: &Entry, ends: usize) -> bool {
    matches!(entry.sign, Sign::Stretch(mark, _) if field::name_stretch(bar, (mark, &entry.name), entry.role, ends))
}

/// As many ticks as leave room between their labels.
fn x_ticks(x: &Scale, columns: usize) -> Vec<Tick> {
    let longest = x.ticks(columns / 7).iter().map(|tick| tick.label.len()).max().unwrap_or(0);
    x.ticks(columns / (longest + 3).max(7))
}

fn draw_x_axis(canvas: &mut Canvas, ticks: &[Tick], charset: Charset) {
    for column in 0..canvas.columns {
        canvas.put(column, 0, charset.pick('-', '─'), Role::Dim, Ink::Axis);
    }
    for tick in ticks {
        canvas.put(canvas.nearest((tick.share, 0.0)).0, 0, charset.pick('+', '┬'), Role::Dim, Ink::Axis);
    }
}

fn legend_entry(entry: &Entry, charset: Charset) -> Line {
    let sign = match entry.sign {
        // A run of its digit would read as a count.
        Sign::Series(Stroke::Branch { bold: true, .. }) => "bold: ".to_owned(),
        Sign::Series(Stroke::Branch { mark, .. }) => format!("{0}{mark}{0} ", charset.pick('-', '⠤')),
        Sign::Series(Stroke::Solid) if charset == Charset::UnicodeCharts => "⠤⠒ ".to_owned(),
        Sign::Series(Stroke::Solid) => ".-' ".to_owned(),
        Sign::Series(Stroke::Marked(mark) | Stroke::Points(mark)) | Sign::Marker(mark) | Sign::Stretch(mark, _) => {
            format!("{mark} ")
        }
        Sign::None => String::new(),
    };
    let mut line = Line::new(&sign, entry.role);
    line.push(&charset.clean(&entry.name), Role::Dim);
    line
}
