//! The few shapes that a plot needs, on plotters' SVG back end.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
pub(super) use plotters::style::text_anchor::HPos as Align;
use plotters::style::text_anchor::{Pos, VPos};

use crate::chart::Charset;
use crate::chart::trace::Place;

pub(super) const BLACK: RGBColor = RGBColor(0, 0, 0);
pub(super) const GREY: RGBColor = RGBColor(120, 120, 120);
pub(super) const FAINT: RGBColor = RGBColor(215, 215, 215);
pub(super) const LINE_HEIGHT: i32 = 30;
const FONT_SIZE: i32 = 26;

pub(super) type Point = (i32, i32);
/// The lengths of a dash and of the gap after it.
pub(super) type Dashes = Option<(u32, u32)>;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) colour: RGBColor,
    pub(super) width: u32,
    pub(super) dashes: Dashes,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) right: i32,
    pub(super) bottom: i32,
}

impl Frame {
    pub(super) fn at(self, place: Place) -> Point {
        let part = |share: f64, length: i32| (share * f64::from(length)).round() as i32;
        (self.left + part(place.0, self.right - self.left), self.bottom - part(place.1, self.bottom - self.top))
    }

    fn around((x, y): Point, width: i32) -> Self {
        Self { left: x - width / 2, right: x + width / 2, top: y - 12, bottom: y + 12 }
    }

    fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    fn holds(self, other: Self) -> bool {
        self.left < other.left && other.right < self.right && self.top < other.top && other.bottom < self.bottom
    }

    fn corners(self) -> [Point; 2] {
        [(self.left, self.top), (self.right, self.bottom)]
    }
}

/// Drawing into a string cannot fail, so no method here reports an error.
pub(super) struct Paper<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    labels: Vec<Frame>,
    /// Points along the lines so far, which labels keep off, each with its series if it has one.
    curves: Vec<(Option<usize>, Point)>,
}

pub(super) fn draw((width, height): Point, paint: impl FnOnce(&mut Paper)) -> String {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (width.unsigned_abs(), height.unsigned_abs())).into_drawing_area();
        let mut paper = Paper { area, labels: Vec::new(), curves: Vec::new() };
        // A viewer with a dark theme would hide black lines on no ground.
        let _ = paper.area.fill(&WHITE);
        paint(&mut paper);
        let _ = paper.area.present();
    }
    svg
}

/// An estimate, since the reader's browser chooses the font.
pub(super) fn text_width(text: &str) -> i32 {
    11 * text.chars().take(200).count() as i32
}

fn font(align: Align) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", FONT_SIZE)).pos(Pos::new(align, VPos::Center))
}

impl Paper<'_> {
    pub(super) fn line(&mut self, points: &[Point], pen: Pen) {
        let style = pen.colour.stroke_width(pen.width);
        let mut points = points.to_vec();
        points.dedup();
        let _ = match (points.as_slice(), pen.dashes) {
            ([lone], _) => self.area.draw(&Circle::new(*lone, pen.width, pen.colour.filled())),
            (_, Some((dash, gap))) => self.area.draw(&DashedPathElement::new(points, dash, gap, style)),
            (_, None) => self.area.draw(&PathElement::new(points, style)),
        };
    }

    pub(super) fn curve(&mut self, series: Option<usize>, points: &[Point], pen: Pen) {
        self.line(points, pen);
        for pair in points.windows(2) {
            let ((x, y), (across, down)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
            let steps = across.abs().max(down.abs()) / 8 + 1;
            self.curves.extend((0..=steps).map(|step| (series, (x + across * step / steps, y + down * step / steps))));
        }
    }

    pub(super) fn outline(&mut self, frame: Frame) {
        let _ = self.area.draw(&Rectangle::new(frame.corners(), BLACK.stroke_width(1)));
    }

    /// Fills a box with white for gravity 0, and ever darker greys for graver ones.
    pub(super) fn shade(&mut self, frame: Frame, gravity: u8) {
        let level = [255, 220, 180, 120, 80, 40, 0][usize::from(gravity.min(6))];
        let _ = self.area.draw(&Rectangle::new(frame.corners(), RGBColor(level, level, level).filled()));
    }

    pub(super) fn text(&mut self, at: Point, text: &str, align: Align) {
        self.write(at, text, &font(align));
    }

    pub(super) fn upright_text(&mut self, at: Point, text: &str) {
        self.write(at, text, &font(Align::Center).transform(FontTransform::Rotate270));
    }

    pub(super) fn title(&mut self, at: Point, text: &str) {
        let bold = TextStyle::from(("sans-serif", FONT_SIZE + 3, FontStyle::Bold));
        self.write(at, text, &bold.pos(Pos::new(Align::Left, VPos::Center)));
    }

    /// A point of a series that is not joined.
    pub(super) fn mark(&mut self, at: Point, mark: char) {
        self.text(at, &mark.to_string(), Align::Center);
    }

    /// Such points, but for those that would print over an earlier one.
    pub(super) fn marks(&mut self, points: impl Iterator<Item = Point>, mark: char) {
        let mut drawn: Vec<Point> = Vec::new();
        for at in points {
            if drawn.iter().all(|other| (other.0 - at.0).abs().max((other.1 - at.1).abs()) >= 12) {
                self.mark(at, mark);
                drawn.push(at);
            }
        }
    }

    /// A point of note: its character in a ring.
    pub(super) fn badge(&mut self, at: Point, mark: char) {
        let _ = self.area.draw(&Circle::new(at, 14, WHITE.filled()));
        let _ = self.area.draw(&Circle::new(at, 14, BLACK.stroke_width(2)));
        self.mark(at, mark);
        self.labels.push(Frame::around(at, 28));
    }

    /// Centres text on the first of `spots` where it lies within `frame`, clear of other labels and of every line but
    /// that of its `own` series. Failing that, a label that `is_needed` covers as little line as it can.
    pub(super) fn label(
        &mut self,
        frame: Frame,
        spots: impl Iterator<Item = Point>,
        text: &str,
        own: Option<usize>,
        is_needed: bool,
    ) {
        let boxes = spots.map(|spot| (spot, Frame::around(spot, text_width(text) + 8)));
        let is_free = |room: Frame| frame.holds(room) && !self.labels.iter().any(|label| label.overlaps(room));
        let covered = |room: Frame| {
            let others = self.curves.iter().filter(|(series, _)| own.is_none() || *series != own);
            others
                .filter(|(_, (x, y))| (room.left..=room.right).contains(x) && (room.top..=room.bottom).contains(y))
                .count()
        };
        let free = boxes.filter(|(_, room)| !text.is_empty() && is_free(*room));
        if let Some((spot, room)) = free.min_by_key(|(_, room)| covered(*room))
            && (is_needed || covered(room) == 0)
        {
            self.plate(spot, text);
            self.labels.push(room);
        }
    }

    /// Centres text on a patch of white.
    pub(super) fn plate(&mut self, at: Point, text: &str) {
        self.shade(Frame::around(at, text_width(text) + 6), 0);
        self.text(at, text, Align::Center);
    }

    fn write(&mut self, at: Point, text: &str, style: &TextStyle) {
        let _ = self.area.draw_text(&Charset::UnicodeText.clean(text), style, at);
    }
}
