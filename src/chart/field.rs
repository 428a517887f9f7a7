//! The inside of a character plot: its rules, curves, labels, markers and cursor.

use super::canvas::{Canvas, Ink};
use super::scale::Scale;
use super::{Charset, Plot, Role, Rule, StatusBar, Stroke, branches, curves, trace};

pub(super) fn draw(plot: &Plot, canvas: &mut Canvas, x: &Scale, y: &Scale, charset: Charset) {
    let levels = rules_in_view(&plot.levels, y, |share| canvas.nearest((0.0, share)).1);
    let uprights = rules_in_view(&plot.uprights, x, |share| canvas.nearest((share, 0.0)).0);
    for &(row, level) in &levels {
        // A dim level is a reference, such as zero, and not a limit.
        let (glyph, every) = if level.role == Role::Dim { ('-', 2) } else { (charset.pick('=', '═'), 1) };
        for column in (0..canvas.columns).step_by(every) {
            canvas.put(column, row, glyph, level.role, Ink::Rule);
        }
    }
    for &(column, upright) in &uprights {
        for row in 0..canvas.rows {
            canvas.put(column, row, charset.pick(':', '┆'), upright.role, Ink::Rule);
        }
    }
    let mut bottom_first: Vec<_> = plot.series.iter().enumerate().rev().collect();
    bottom_first.sort_by_key(|(_, series)| matches!(series.stroke, Stroke::Points(_)));
    for (index, series) in bottom_first {
        curves::draw(canvas, index, series, (x, y), charset);
    }
    if charset != Charset::UnicodeCharts {
        branches::draw(plot, canvas, x, y);
    }
    for marker in &plot.markers {
        let place = (x.share(marker.at.0), y.share(marker.at.1));
        if trace::in_view(place) {
            let (column, row) = canvas.nearest(place);
            canvas.put(column, row, marker.mark, marker.role, Ink::Label);
        }
    }
    levels.iter().for_each(|&(row, level)| label_level(canvas, row, level));
    uprights.iter().for_each(|&(column, upright)| label_upright(canvas, column, upright));
    let in_margin = plot.ends(x, y);
    for (index, series) in plot.series.iter().enumerate() {
        if !series.tag.is_empty() && in_margin.iter().all(|(other, _)| *other != index) {
            curves::tag(canvas, index, series);
        }
    }
    if let Some(cursor) = plot.cursor.filter(|cursor| x.holds(*cursor)) {
        draw_cursor(canvas, canvas.nearest((x.share(cursor), 0.0)).0, charset);
    }
}

/// A row of status marks. Each column takes the gravest stretch that touches any part of it.
pub(super) fn bar(bar: &StatusBar, x: &Scale, columns: usize) -> Canvas {
    let mut canvas = Canvas::new(columns, 1);
    let mut stretches: Vec<_> = bar.stretches.iter().collect();
    stretches.sort_by_key(|stretch| stretch.gravity);
    for stretch in stretches {
        let (from, to) = (x.share(stretch.from), x.share(stretch.to));
        if from <= 1.0 + 1e-9 && to >= -1e-9 {
            let column = |share: f64| canvas.nearest((share.clamp(0.0, 1.0), 0.0)).0;
            for column in column(from)..=column(to) {
                canvas.put(column, 0, stretch.mark, stretch.role, Ink::Label);
            }
        }
    }
    canvas
}

/// Writes a stretch's name into the longest run of its mark, if that leaves `ends` marks on each side.
pub(super) fn name_stretch(bar: &mut Canvas, (mark, name): (char, &str), role: Role, ends: usize) -> bool {
    let columns: Vec<_> = (0..bar.columns).collect();
    let runs = columns.split(|&column| bar.get(column, 0).is_none_or(|cell| cell.glyph != mark));
    let text = format!(" {} ", Charset::Ascii.clean(name));
    let longest = runs.max_by_key(|run| run.len()).filter(|run| run.len() >= text.len() + 2 * ends);
    let start = longest.map(|run| run[(run.len() - text.len()) / 2]);
    start.is_some_and(|start| bar.label((start, 0), &text, role, |_| true))
}

fn rules_in_view<'a>(rules: &'a [Rule], scale: &Scale, cell: impl Fn(f64) -> usize) -> Vec<(usize, &'a Rule)> {
    let in_view = rules.iter().filter(|rule| scale.holds(rule.at));
    in_view.map(|rule| (cell(scale.share(rule.at)), rule)).collect()
}

fn label_level(canvas: &mut Canvas, row: usize, level: &Rule) {
    let starts = (0..canvas.columns.saturating_sub(level.label.len() + 3)).rev();
    let text = format!(" {} ", Charset::Ascii.clean(&level.label));
    place_label(canvas, &starts.map(|start| (start, row)).collect::<Vec<_>>(), &text, level, Ink::Rule);
}

fn label_upright(canvas: &mut Canvas, column: usize, upright: &Rule) {
    let text = Charset::Ascii.clean(&upright.label);
    let sides = [Some(column + 1), column.checked_sub(text.len())];
    let spots: Vec<_> =
        (1..canvas.rows).rev().flat_map(|row| sides.into_iter().flatten().map(move |start| (start, row))).collect();
    place_label(canvas, &spots, &text, upright, Ink::Blank);
}

/// Takes the first clear spot. A rule without its label means nothing, so failing that it covers a curve.
fn place_label(canvas: &mut Canvas, spots: &[(usize, usize)], text: &str, rule: &Rule, under: Ink) {
    if rule.label.is_empty() {
        return;
    }
    let clear = |ink| ink == under || ink == Ink::Blank;
    let _ = spots.iter().any(|spot| canvas.label(*spot, text, rule.role, clear))
        || spots.iter().any(|spot| canvas.label(*spot, text, rule.role, |ink| ink != Ink::Label));
}

fn draw_cursor(canvas: &mut Canvas, column: usize, charset: Charset) {
    for row in 0..canvas.rows {
        let Some(cell) = canvas.get(column, row) else {
            continue;
        };
        let glyph = match cell.ink {
            Ink::Blank | Ink::Rule if row > 0 => charset.pick('|', '│'),
            Ink::Blank | Ink::Rule | Ink::Axis => '^',
            Ink::Curve(_) if row == 0 => '^',
            Ink::Curve(_) | Ink::Label => cell.glyph,
        };
        canvas.put(column, row, glyph, Role::Cursor, cell.ink);
    }
}
