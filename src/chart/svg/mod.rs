//! Draws a plot as SVG, in black and greys alone so that it prints on anything.

mod map;
mod paper;

use paper::{Align, BLACK, Dashes, FAINT, Frame, GREY, LINE_HEIGHT, Paper, Pen, Point, text_width};

use super::legend::{self, Entry, Sign};
use super::scale::Scale;
use super::{Layout, Plot, Role, Rule, Series, Stroke, branches, trace};

const WIDTH: i32 = 1400;
const LEFT: i32 = 130;
const RIGHT: i32 = WIDTH - 40;
const TOP: i32 = 50;
const FIELD_HEIGHT: i32 = 340;
const BAR_PITCH: i32 = 30;
const SAMPLE_WIDTH: i32 = 56;
/// The field keeps branches apart as well as this many rows of text.
const BRANCH_ROWS: usize = 18;
const TAG_ROWS: f64 = FIELD_HEIGHT as f64 / 24.0;
/// For marked series, in the order that their marks first appear.
const DASHES: [Dashes; 6] = [None, Some((16, 8)), Some((3, 7)), Some((36, 10)), Some((8, 16)), Some((3, 20))];

impl Plot {
    /// One `<svg>` element that refers to nothing outside itself.
    pub(crate) fn svg(&self) -> String {
        self.thinned(100, BRANCH_ROWS).on_paper()
    }

    fn on_paper(&self) -> String {
        let (x, y) = self.scales();
        let is_plan = self.layout == Layout::Plan;
        let y = if is_plan { y } else { y.rounded_outwards() };
        let plan_width = (f64::from(FIELD_HEIGHT) * (x.extent() / y.extent()).clamp(0.1, 3.0)) as i32;
        let tags = self.ends(&x, &y);
        let tags_width = tags.iter().map(|&(index, _)| text_width(&self.series[index].tag)).max();
        let right = if is_plan { LEFT + plan_width } else { RIGHT - tags_width.unwrap_or(0).min(200) };
        let frame = Frame { left: LEFT, top: TOP, right, bottom: TOP + FIELD_HEIGHT };
        let bars_end = frame.bottom + BAR_PITCH * self.bars.len() as i32;
        let entries = legend::entries(self, &x, &y);
        let spots = if is_plan {
            (0..entries.len() as i32).map(|row| (right + 60, TOP + LINE_HEIGHT * (row + 1))).collect()
        } else {
            flow(&entries, bars_end + 3 * LINE_HEIGHT)
        };
        let last_row = spots.last().map_or(bars_end + 2 * LINE_HEIGHT, |spot| spot.1);
        paper::draw((WIDTH, last_row.max(frame.bottom) + LINE_HEIGHT), |paper| {
            paper.title((LEFT, TOP / 2 - 4), &self.title);
            if !is_plan {
                self.draw_axes(paper, frame, (&x, &y), bars_end);
                self.draw_bars(paper, frame, &x);
            }
            self.draw_field(paper, frame, &x, &y);
            for (entry, spot) in entries.iter().zip(spots) {
                self.draw_entry(paper, entry, spot);
            }
        })
    }

    fn draw_axes(&self, paper: &mut Paper, frame: Frame, (x, y): (&Scale, &Scale), bars_end: i32) {
        let grid = Pen { colour: FAINT, width: 1, dashes: None };
        for tick in x.ticks(10) {
            let (foot, head) = (frame.at((tick.share, 0.0)), frame.at((tick.share, 1.0)));
            paper.line(&[foot, head], grid);
            paper.text((foot.0, bars_end + 22), &tick.label, Align::Center);
        }
        for tick in y.ticks(7) {
            let (left, right) = (frame.at((0.0, tick.share)), frame.at((1.0, tick.share)));
            paper.line(&[left, right], grid);
            paper.text((left.0 - 10, left.1), &tick.label, Align::Right);
        }
        paper.outline(frame);
        paper.text(((frame.left + frame.right) / 2, bars_end + 22 + LINE_HEIGHT), &self.x.caption(), Align::Center);
        paper.upright_text((20, (frame.top + frame.bottom) / 2), &self.y.caption());
    }

    fn draw_bars(&self, paper: &mut Paper, frame: Frame, x: &Scale) {
        for (top, status) in (frame.bottom + 8..).step_by(BAR_PITCH as usize).zip(&self.bars) {
            let bar = Frame { top, bottom: top + BAR_PITCH - 8, ..frame };
            let mut stretches: Vec<_> = status.stretches.iter().collect();
            stretches.sort_by_key(|stretch| stretch.gravity);
            for stretch in stretches {
                let (from, to) = (x.share(stretch.from), x.share(stretch.to));
                if from <= 1.0 && to >= 0.0 {
                    let (left, right) = (bar.at((from.max(0.0), 0.0)).0, bar.at((to.min(1.0), 0.0)).0);
                    paper.shade(Frame { left, right: right.max(left + 2), ..bar }, stretch.gravity);
                    // Greys are hard to tell apart on paper, so a stretch that is wide enough says what it is.
                    if stretch.gravity > 1 && right - left > text_width(stretch.name) + 20 {
                        paper.plate(((left + right) / 2, (bar.top + bar.bottom) / 2), stretch.name);
                    }
                }
            }
            paper.outline(bar);
            paper.text((bar.left - 10, (bar.top + bar.bottom) / 2), &status.label, Align::Right);
        }
    }

    fn draw_field(&self, paper: &mut Paper, frame: Frame, x: &Scale, y: &Scale) {
        let runs = |series: &Series| -> Vec<Vec<Point>> {
            let runs = trace::runs(series, x, y, (frame.right - frame.left) as usize / 2);
            runs.iter().map(|run| run.iter().map(|place| frame.at(*place)).collect()).collect()
        };
        for (index, series) in self.series.iter().enumerate().rev() {
            match series.stroke {
                Stroke::Points(mark) => paper.marks(trace::points(series, x, y).map(|place| frame.at(place)), mark),
                stroke => {
                    runs(series).iter().for_each(|run| paper.curve(Some(index), run, self.pen(stroke, series.role)))
                }
            }
        }
        let rule_pen = |rule: &Rule| {
            let colour = if rule.role == Role::Dim { GREY } else { BLACK };
            Pen { colour, width: 2, dashes: Some((7, 5)) }
        };
        let levels = || self.levels.iter().filter(|level| y.holds(level.at));
        let uprights = || self.uprights.iter().filter(|upright| x.holds(upright.at));
        let across = |level: &Rule, share| frame.at((share, y.share(level.at)));
        let up = |upright: &Rule, share| frame.at((x.share(upright.at), share));
        levels().for_each(|level| paper.curve(None, &[across(level, 0.0), across(level, 1.0)], rule_pen(level)));
        uprights().for_each(|upright| paper.curve(None, &[up(upright, 0.0), up(upright, 1.0)], rule_pen(upright)));
        for marker in &self.markers {
            let place = (x.share(marker.at.0), y.share(marker.at.1));
            if trace::in_view(place) {
                paper.badge(frame.at(place), marker.mark);
            }
        }
        let steps = || (0..=40).rev().map(|step| f64::from(step) / 40.0);
        for level in levels() {
            let spots = steps().map(|share| across(level, share)).flat_map(|(x, y)| [(x - 8, y - 17), (x - 8, y + 17)]);
            paper.label(frame, spots, &level.label, None, true);
        }
        for upright in uprights() {
            let aside = text_width(&upright.label) / 2 + 10;
            let spots = steps().map(|share| up(upright, share)).flat_map(|(x, y)| [(x + aside, y), (x - aside, y)]);
            paper.label(frame, spots, &upright.label, None, true);
        }
        let in_margin =
            branches::spread(self.ends(x, y).into_iter().map(|(index, at)| (index, at * TAG_ROWS)), TAG_ROWS);
        for (index, series) in self.series.iter().enumerate() {
            let spots = runs(series).concat();
            match in_margin.iter().find(|(other, _)| *other == index) {
                Some((_, height)) => {
                    let (right, middle) = frame.at((1.0, height / TAG_ROWS));
                    paper.text((right + 10, middle), &series.tag, Align::Left);
                }
                None => paper.label(frame, spots.iter().rev().copied(), &series.tag, Some(index), true),
            }
            if let Some(mark) = carried(series.stroke) {
                for third in spots.chunks(spots.len().div_ceil(3).max(1)) {
                    let from_middle = third.iter().cycle().skip(third.len() / 2).take(third.len());
                    paper.label(frame, from_middle.copied(), &mark.to_string(), Some(index), false);
                }
            }
        }
    }

    fn pen(&self, stroke: Stroke, role: Role) -> Pen {
        let colour = if role == Role::Dim { GREY } else { BLACK };
        match stroke {
            Stroke::Solid => return Pen { colour, width: 3, dashes: None },
            Stroke::Branch { bold, .. } => return Pen { colour, width: if bold { 6 } else { 2 }, dashes: None },
            Stroke::Marked(_) | Stroke::Points(_) => {}
        }
        let mut strokes: Vec<Stroke> = Vec::new();
        for series in self.series.iter().filter(|series| !matches!(series.stroke, Stroke::Points(_))) {
            let stroke = if series.is_branch() { Stroke::Solid } else { series.stroke };
            if !strokes.contains(&stroke) {
                strokes.push(stroke);
            }
        }
        strokes.sort_by_key(|stroke| *stroke != Stroke::Solid);
        let order = strokes.iter().position(|known| *known == stroke).unwrap_or(0);
        Pen { colour, width: 2, dashes: DASHES[order % DASHES.len()] }
    }

    fn draw_entry(&self, paper: &mut Paper, entry: &Entry, (left, middle): Point) {
        let right = left + SAMPLE_WIDTH;
        match entry.sign {
            Sign::Series(Stroke::Points(mark)) => paper.mark((right - 12, middle), mark),
            Sign::Series(stroke) => paper.line(&[(left, middle), (right, middle)], self.pen(stroke, entry.role)),
            Sign::Marker(mark) => paper.badge((right - 12, middle), mark),
            Sign::Stretch(_, gravity) => {
                let swatch = Frame { left: right - 30, right, top: middle - 9, bottom: middle + 9 };
                paper.shade(swatch, gravity);
                paper.outline(swatch);
            }
            Sign::None => {}
        }
        if let Sign::Series(stroke) = entry.sign
            && let Some(mark) = carried(stroke)
        {
            paper.plate((left.midpoint(right), middle), &mark.to_string());
        }
        paper.text((right + 10, middle), &entry.name, Align::Left);
    }
}

/// The mark that a line carries along it. Dashes alone do not tell several waves apart, so those that have a letter show it.
fn carried(stroke: Stroke) -> Option<char> {
    match stroke {
        Stroke::Branch { mark, .. } => Some(mark),
        Stroke::Marked(mark) if mark.is_ascii_alphabetic() && mark != 'o' => Some(mark),
        _ => None,
    }
}

/// Where each entry of a legend starts, in rows from `top` down.
fn flow(entries: &[Entry], top: i32) -> Vec<Point> {
    let mut next = (LEFT, top);
    let place = |entry: &Entry| {
        let width = SAMPLE_WIDTH + text_width(&entry.name) + 50;
        if next.0 > LEFT && next.0 + width > WIDTH {
            next = (LEFT, next.1 + LINE_HEIGHT);
        }
        let spot = next;
        next.0 += width;
        spot
    };
    entries.iter().map(place).collect()
}
