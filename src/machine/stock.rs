//! The work as the blade meets it through one whole cut.

use std::f64::consts::PI;

use super::{CutForm, Family, Saw, Section};

/// A bar, a section or a bundle of either, or a length of timber.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stock {
    /// Its size along the teeth, which the blade must have room for.
    pub(crate) along: f64,
    /// Its size along the feed.
    pub(crate) travel: f64,
    pub(crate) area: f64,
    /// The most material that the teeth are in at once, where the motor, the gullets and buckling are judged.
    pub(crate) longest_chord: f64,
    /// The least, where only the walls are cut and teeth may strip. A solid bar has its whole size.
    pub(crate) walls: f64,
    /// The thinnest metal in it.
    pub(crate) thinnest: f64,
}

impl Stock {
    fn solid(along: f64, travel: f64) -> Self {
        Self { along, travel, area: along * travel, longest_chord: along, walls: along, thinnest: along.min(travel) }
    }

    /// The cut is longest across a bar, and along the inside of a tube's wall.
    fn round(diameter: f64, wall: Option<f64>) -> Self {
        let wall = wall.unwrap_or(diameter).min(diameter / 2.0);
        let ring = wall * (diameter - wall);
        let is_tube = wall < diameter / 2.0;
        let (longest_chord, thinnest) = if is_tube { (2.0 * ring.sqrt(), wall) } else { (diameter, diameter) };
        Self { along: diameter, travel: diameter, area: PI * ring, longest_chord, walls: 2.0 * wall, thinnest }
    }

    fn of(section: Section) -> Self {
        // For part of its way the blade cuts the whole width, and for the rest only the walls.
        let shaped = |along: f64, travel: f64, whole_for: f64, walls: f64, thinnest: f64| {
            let area = along * whole_for + walls * (travel - whole_for);
            Self { along, travel, area, longest_chord: along, walls, thinnest }
        };
        match section {
            Section::Solid { along, travel } => Self::solid(along, travel),
            Section::Tube { along, travel, wall } => shaped(along, travel, 2.0 * wall, 2.0 * wall, wall),
            Section::Angle { along, travel, wall } => shaped(along, travel, wall, wall, wall),
            Section::Flanged { along, travel, web, flange } => {
                shaped(along, travel, web, 2.0 * flange, web.min(flange))
            }
        }
    }

    pub(crate) fn is_solid(self) -> bool {
        self.walls >= self.longest_chord
    }
}

impl Saw {
    /// The bar or section with its bundle, where the cut is given by one.
    pub(crate) fn shaped_stock(&self) -> Option<Stock> {
        let piece = self.section.map(Stock::of).or_else(|| Some(Stock::round(self.bar?, self.wall)))?;
        let (along, deep) = (f64::from(self.bundle.along), f64::from(self.bundle.deep));
        Some(Stock {
            along: along * piece.along,
            travel: deep * piece.travel,
            area: along * deep * piece.area,
            longest_chord: along * piece.longest_chord,
            walls: along * piece.walls,
            thinnest: piece.thinnest,
        })
    }

    /// What one cut goes through, where its length along the feed is known.
    pub(crate) fn whole_cut(&self) -> Option<Stock> {
        self.shaped_stock().or_else(|| Some(Stock::solid(self.depth, self.length?)))
    }

    /// The size of the work, which the blade must have room for.
    pub(crate) fn stock(&self) -> f64 {
        self.shaped_stock().map_or(self.depth, |stock| stock.along)
    }

    /// The depth on average over a whole cut: the area of the section over the way through it.
    pub(crate) fn mean_depth(&self) -> f64 {
        self.shaped_stock().map_or(self.depth, |stock| stock.area / stock.travel)
    }

    /// The thinnest metal that the teeth meet.
    pub(crate) fn thinnest_wall(&self) -> f64 {
        self.shaped_stock().map_or(self.depth, |stock| stock.thinnest)
    }

    /// A cut-off saw that goes from a bar or a section to a plain depth keeps the work on the arbor's line.
    pub(super) fn centres_its_work(&self) -> bool {
        let is_cut_off = matches!(self.cut_form, CutForm::Bar | CutForm::Section);
        self.disc().is_some() && is_cut_off && self.material.family == Family::Metal
    }
}
