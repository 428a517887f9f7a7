//! One description of a plot, drawn in ASCII, Unicode or SVG.

mod branches;
mod canvas;
mod curves;
mod field;
mod legend;
mod line;
mod map;
mod plot;
mod reading;
mod scale;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod trace;

pub(crate) use line::{Charset, Line, Role};
pub(crate) use map::{Edge, Map, Spot};
pub(crate) use plot::{Axis, Layout, Marker, Plot, Rule, Series, StatusBar, Stretch, Stroke, Worst};
