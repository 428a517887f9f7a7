//! What a plot shows, apart from how it is drawn.
//!
//! Every value is in the data's own unit, usually SI. Each axis knows the unit that it shows.

use super::Role;
use crate::units::Unit;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Plot {
    pub(crate) title: String,
    pub(crate) layout: Layout,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    /// The most important first: it leads the legend and is drawn over the others.
    pub(crate) series: Vec<Series>,
    /// Lines across the plot, at a value of y.
    pub(crate) levels: Vec<Rule>,
    /// Lines up the plot, at a value of x.
    pub(crate) uprights: Vec<Rule>,
    pub(crate) markers: Vec<Marker>,
    /// Rows of status under the x axis.
    pub(crate) bars: Vec<StatusBar>,
    /// The x that the user is reading.
    pub(crate) cursor: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    #[default]
    Graph,
    /// A drawing to scale, without axes.
    Plan,
}

impl Plot {
    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    pub(crate) label: String,
    pub(crate) unit: String,
    /// The size of the unit shown, in the data's unit: 1000 for kW when the data are watts.
    pub(crate) unit_size: f64,
    pub(crate) logarithmic: bool,
    /// An end that is not given follows the series and the markers. Rules never stretch an axis.
    pub(crate) min: Option<f64>,
    pub(crate) max: Option<f64>,
}

impl Default for Axis {
    fn default() -> Self {
        Self::new("", "", 1.0)
    }
}

impl Axis {
    pub(crate) fn new(label: impl Into<String>, unit: impl Into<String>, unit_size: f64) -> Self {
        let (label, unit) = (label.into(), unit.into());
        Self { label, unit, unit_size, logarithmic: false, min: None, max: None }
    }

    pub(crate) fn of(label: impl Into<String>, unit: &Unit) -> Self {
        Self::new(label, unit.symbol, unit.factor)
    }

    pub(crate) fn log(self) -> Self {
        Self { logarithmic: true, ..self }
    }

    pub(crate) fn from(self, min: f64) -> Self {
        Self { min: Some(min), ..self }
    }

    pub(crate) fn to(self, max: f64) -> Self {
        Self { max: Some(max), ..self }
    }

    /// "Feed, m/min".
    pub(crate) fn caption(&self) -> String {
        match (self.label.is_empty(), self.unit.is_empty()) {
            (false, false) => format!("{}, {}", self.label, self.unit),
            _ => format!("{}{}", self.label, self.unit),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    /// Its entry in the legend. Series of one name and stroke share an entry; an empty name has none.
    pub(crate) name: String,
    /// A short tag, written on the curve where there is room.
    pub(crate) tag: String,
    /// A point that is not finite leaves a gap.
    pub(crate) points: Vec<(f64, f64)>,
    pub(crate) stroke: Stroke,
    pub(crate) role: Role,
    /// Which point to show where several fall in one column. All of them, if none is given.
    pub(crate) worst: Option<Worst>,
    /// Where room is short it has no entry in the legend, and if it is a branch, it is hidden.
    pub(crate) optional: bool,
}

/// How a series is drawn. Give each series of a plot its own, so that it reads without colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// The main curve: as smooth a line as the medium allows.
    Solid,
    /// A line made of this ASCII character, or dashed where lines are finer.
    Marked(char),
    /// One of many curves that run from left to right: a thin line that carries its mark, or a bold one made of it.
    Branch { mark: char, bold: bool },
    /// Points that are not joined, each drawn as this ASCII character.
    Points(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Worst {
    Lowest,
    Highest,
}

impl Series {
    pub(crate) fn new(
        name: impl Into<String>,
        stroke: Stroke,
        role: Role,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let points = points.into_iter().collect();
        Self { name: name.into(), tag: String::new(), points, stroke, role, worst: None, optional: false }
    }

    pub(crate) fn tagged(self, tag: impl Into<String>) -> Self {
        Self { tag: tag.into(), ..self }
    }

    pub(crate) fn where_room(self) -> Self {
        Self { optional: true, ..self }
    }

    pub(crate) fn showing(self, worst: Worst) -> Self {
        Self { worst: Some(worst), ..self }
    }
}

/// A labelled straight line: a limit, or the value in use.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(crate) at: f64,
    pub(crate) label: String,
    pub(crate) role: Role,
}

impl Rule {
    pub(crate) fn new(at: f64, label: impl Into<String>, role: Role) -> Self {
        Self { at, label: label.into(), role }
    }
}

/// A point of note, drawn over everything else and explained in the legend.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Marker {
    pub(crate) at: (f64, f64),
    pub(crate) mark: char,
    pub(crate) name: String,
    pub(crate) role: Role,
}

impl Marker {
    pub(crate) fn new(at: (f64, f64), mark: char, name: impl Into<String>, role: Role) -> Self {
        Self { at, mark, name: name.into(), role }
    }
}

/// A status along the x axis. A column shows the gravest stretch that touches it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StatusBar {
    /// Up to eight characters fit beside the bar.
    pub(crate) label: String,
    pub(crate) stretches: Vec<Stretch>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) mark: char,
    /// What the mark means, for the legend.
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    /// 0 where all is well.
    pub(crate) gravity: u8,
}
