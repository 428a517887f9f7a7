//! A map in greys, darker for higher values.

use super::paper::{self, Align, Frame, LINE_HEIGHT, text_width};
use super::{LEFT, RIGHT, TOP, WIDTH};
use crate::chart::{Map, Spot};

const FIELD_HEIGHT: i32 = 640;
/// As many rows and columns as leave room for a mark in each.
const MOST_CELLS: (usize, usize) = (32, 64);

impl Map {
    /// One `<svg>` element that refers to nothing outside itself.
    pub(crate) fn svg(&self) -> String {
        let (map, steps) = (self.within(MOST_CELLS.0, MOST_CELLS.1), self.steps());
        let [rows, columns] = [&map.down, &map.across].map(|edge| edge.labels.len().max(1) as i32);
        let frame = Frame { left: LEFT + 30, top: TOP, right: RIGHT, bottom: TOP + FIELD_HEIGHT };
        let x = |column: i32| frame.left + (frame.right - frame.left) * column / columns;
        let y = |row: i32| frame.top + FIELD_HEIGHT * row / rows;
        let legend = frame.bottom + 3 * LINE_HEIGHT + 10;
        paper::draw((WIDTH, legend + 2 * LINE_HEIGHT + 10), |paper| {
            paper.title((frame.left, TOP / 2 - 4), &map.title);
            for (index, spot) in (0..).zip(&map.spots) {
                let (row, column) = (index / columns, index % columns);
                let cell = Frame { left: x(column), right: x(column + 1), top: y(row), bottom: y(row + 1) };
                match *spot {
                    Spot::Value(value) => paper.shade(cell, 1 + self.shade(value, &steps) as u8),
                    Spot::Marked { mark, .. } => {
                        paper.mark((cell.left.midpoint(cell.right), cell.top.midpoint(cell.bottom)), mark)
                    }
                }
            }
            paper.outline(frame);
            let widest = map.across.labels.iter().map(|label| text_width(label)).max().unwrap_or(0);
            let stride = 1 + ((widest + 40) * columns / (frame.right - frame.left)) as usize;
            for (column, label) in (0..).zip(&map.across.labels).step_by(stride) {
                paper.text((x(column).midpoint(x(column + 1)), frame.bottom + 22), label, Align::Center);
            }
            for (row, label) in (0..).zip(&map.down.labels).step_by(1 + (LINE_HEIGHT * rows / FIELD_HEIGHT) as usize) {
                paper.text((frame.left - 10, y(row).midpoint(y(row + 1))), label, Align::Right);
            }
            let middle = (frame.left.midpoint(frame.right), frame.top.midpoint(frame.bottom));
            paper.text((middle.0, frame.bottom + 22 + LINE_HEIGHT), &map.across.caption, Align::Center);
            paper.upright_text((20, middle.1), &map.down.caption);

            paper.text((frame.left - 10, legend), &self.figure.unit, Align::Right);
            let mut left = frame.left;
            for (grey, name) in (1..).zip(self.shade_names(&steps)) {
                paper.shade(Frame { left, right: left + 30, top: legend - 10, bottom: legend + 10 }, grey);
                paper.text((left + 38, legend), &name, Align::Left);
                left += 70 + text_width(&name);
            }
            let marks = Vec::from_iter(map.marks().into_iter().map(|(mark, name)| format!("{mark} {name}")));
            paper.text((frame.left, legend + LINE_HEIGHT + 5), &marks.join(",  "), Align::Left);
        })
    }
}
