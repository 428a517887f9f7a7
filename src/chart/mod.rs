//! One description of a plot, drawn in ASCII, Unicode or SVG.

mod line;
mod plot;

pub(crate) use line::{Charset, Line, Role, Span};
pub(crate) use plot::{Axis, Layout, Marker, Plot, Rule, Series, Stretch, Strip, Stroke, Worst};
