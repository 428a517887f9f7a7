//! The labelled figures of a cut, alone or beside another's.

use super::{Comparison, Reporter, limit_label};
use crate::chart::Role;
use crate::report::{Cell, Column, Row, Rows, Table, change};
use crate::study::power::{self, FeedLimit, Job, Power};
use crate::units::{Quantity, Rounding, number};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Machine,
    Blade,
}

struct Figure {
    label: &'static str,
    scope: Scope,
    quantity: Quantity,
    value: fn(&Power) -> Option<f64>,
    /// The limit that bounds it.
    limit: Option<FeedLimit>,
    /// Its safe side, if it is a limit itself.
    rounding: Option<Rounding>,
}

const fn figure(label: &'static str, scope: Scope, quantity: Quantity, value: fn(&Power) -> Option<f64>) -> Figure {
    Figure { label, scope, quantity, value, limit: None, rounding: None }
}

impl Figure {
    /// In a CSV file, where scripts rely on it.
    fn heading(&self) -> String {
        if self.limit == Some(FeedLimit::Buckling) { "worn push".to_owned() } else { self.label.to_lowercase() }
    }

    /// On the screen, where it must not pass for the whole machine's, the whole cut's, or the motor's rating.
    fn label(&self, power: &Power) -> String {
        let saw = &power.saw;
        match (self.label, self.quantity) {
            ("Cutting power", _) if saw.blades > 1 => "Power a blade".to_owned(),
            ("Motor power", _) => "Power needed".to_owned(),
            (label, Quantity::AreaRate | Quantity::MassRate | Quantity::VolumeRate) if saw.mean_depth() < saw.depth => {
                format!("Peak {}", label.to_lowercase())
            }
            (label, _) => marked(label, self.limit, power),
        }
    }

    const fn at_most(self) -> Self {
        Self { rounding: Some(Rounding::Down), ..self }
    }

    const fn under(self, limit: FeedLimit) -> Self {
        Self { limit: Some(limit), ..self }
    }
}

/// Most important first.
#[rustfmt::skip]
const FIGURES: &[Figure] = {
    use {FeedLimit::*, Quantity as Q, Scope::*};
    &[
        figure("Cutting power", Blade, Q::Power, |p| Some(p.load.power())),
        figure("Motor load", Machine, Q::Percent, |p| p.usage(Motor)).under(Motor),
        figure("Highest feed", Machine, Q::Feed, |p| Some(p.highest_feed()?.feed)).at_most(),
        figure("Gullet fill", Blade, Q::Percent, Power::gullet_fill).under(Gullet),
        figure("Bite", Blade, Q::Length, |p| p.bite).under(Bite),
        figure("Longest bite", Blade, Q::Length, |p| p.value(Bite).filter(|&bite| Some(bite) != p.bite)).under(Bite),
        figure("Tooth force", Blade, Q::Force, |p| Some(p.tooth_force)),
        figure("Feed force", Blade, Q::Force, |p| Some(p.load.feed_force)),
        figure("Motor power", Machine, Q::Power, |p| Some(p.motor_power)).under(Motor),
        figure("Torque", Machine, Q::Torque, Power::torque),
        figure("Push when dull", Blade, Q::Force, Power::push).under(Buckling),
        figure("Buckling load", Blade, Q::Force, |p| p.buckling_load).at_most(),
        figure("Area sawn", Machine, Q::AreaRate, |p| Some(p.area_rate())),
        figure("Sawdust", Machine, Q::MassRate, |p| Some(p.sawdust_mass_rate())),
        figure("Kerf volume", Machine, Q::VolumeRate, |p| Some(p.sawdust_volume_rate())),
        figure("Specific energy", Machine, Q::SpecificEnergy, Power::specific_energy),
        figure("Shear power", Blade, Q::Power, |p| Some(p.load.shear_power)),
        figure("Fracture power", Blade, Q::Power, |p| Some(p.load.fracture_power).filter(|&watts| watts > 0.0)),
        figure("Chip power", Blade, Q::Power, |p| Some(p.load.chip_power)),
        figure("Cutting speed", Blade, Q::CuttingSpeed, |p| Some(p.cut.motion.cutting_speed)),
        figure("Teeth in cut", Blade, Q::Ratio, |p| Some(p.cut.teeth_in_cut())),
        figure("Mean chip", Blade, Q::Length, |p| p.chip.filter(|_| p.chip != p.bite)),
        figure("Normal force", Blade, Q::Force, |p| Some(p.normal_force())),
        figure("Shear angle", Blade, Q::Angle, |p| p.shear_angle),
        figure("Strain", Blade, Q::Stress, |p| p.saw.wheel().and(p.saw.strip()).map(|strip| strip.strain)),
        figure("Wheel stress", Blade, Q::Stress, |p| p.saw.bending_stress()),
        figure("Time a cut", Machine, Q::Time, Power::cut_time),
        figure("Job time", Machine, Q::Hours, |p| Some(whole_job(p)?.time)),
        figure("Job energy", Machine, Q::Energy, |p| Some(whole_job(p)?.energy)),
        figure("Lost to kerf", Machine, Q::Mass, |p| Some(whole_job(p)?.kerf_loss)),
    ]
};

impl Reporter<'_> {
    /// Every figure that this saw has, most important first.
    pub(crate) fn rows(&self, beside: Option<Comparison>) -> Rows {
        self.rows_of(FIGURES.iter(), beside)
    }

    /// The first so many.
    pub(super) fn main_rows(&self, most: usize, beside: Option<Comparison>) -> Rows {
        self.rows_of(FIGURES.iter().take(most), beside)
    }

    pub(super) fn rows_in(&self, scope: Scope, beside: Option<Comparison>) -> Rows {
        self.rows_of(FIGURES.iter().filter(|figure| figure.scope == scope), beside)
    }

    fn rows_of<'f>(&self, figures: impl Iterator<Item = &'f Figure>, beside: Option<Comparison>) -> Rows {
        let row = |figure: &Figure| {
            let is_broken = figure.limit.is_some_and(|limit| self.power.breaks(limit));
            let row = self.row(&figure.label(self.power), (figure.quantity, figure.rounding), &figure.value, beside)?;
            Some(if is_broken { row.role(Role::Bad) } else { row })
        };
        Rows { headings: headings(beside), rows: figures.filter_map(row).collect() }
    }

    /// The highest feed that each limit allows.
    pub(super) fn limit_rows(&self, beside: Option<Comparison>) -> Rows {
        let row = |limit| {
            self.row(
                &marked(limit_label(limit), Some(limit), self.power),
                (Quantity::Feed, Some(Rounding::Down)),
                &|power| power.allowed_feed(limit),
                beside,
            )
        };
        Rows { headings: headings(beside), rows: FeedLimit::ALL.into_iter().filter_map(row).collect() }
    }

    /// The inputs in which the two cuts differ, as far as both have them.
    pub(super) fn differences(&self, (other, names): Comparison) -> Rows {
        let (saw, other) = (&self.power.saw, &other.saw);
        let named =
            [("Kind", saw.kind().name(), other.kind().name()), ("Material", &saw.material.name, &other.material.name)];
        let words = named.into_iter().filter(|(_, a, b)| a != b).map(|(label, a, b)| Row::new(label, a).beside(b));
        let numbers = power::keys(saw).into_iter().filter_map(|key| {
            let [a, b] = [saw, other]
                .map(|saw| Some(saw.shown_as(key.quantity(saw.kind())?).show_to(saw.value(key)?, self.units, 4)));
            a.zip(b).filter(|(a, b)| a != b).map(|(a, b)| Row::new(key.label(), a).beside(b))
        });
        Rows { headings: names.map(String::from).to_vec(), rows: words.chain(numbers).collect() }
    }

    fn row(
        &self,
        label: &str,
        (quantity, rounding): (Quantity, Option<Rounding>),
        value: &dyn Fn(&Power) -> Option<f64>,
        beside: Option<Comparison>,
    ) -> Option<Row> {
        let (now, then) = (value(self.power), beside.and_then(|(other, _)| value(other)));
        let unit = self.power.saw.shown_as(quantity).unit_for(now.or(then)?, self.units);
        let digits =
            |value: f64| number(rounding.map_or(unit.express(value), |safe| safe.to_figures(unit.express(value), 3)));
        let row = Row::new(label, now.map_or("-".to_owned(), |now| unit.attach(&digits(now))));
        Some(match (beside, now, then) {
            (None, ..) => row,
            (_, _, None) => row.beside("-"),
            (_, None, Some(then)) => row.beside(unit.attach(&digits(then))),
            (_, Some(now), Some(then)) => row.beside(digits(then)).beside(change::signed(then, now)),
        })
    }

    /// One row of figures for each cut.
    pub(super) fn figure_table(&self, beside: Option<Comparison>) -> Table {
        let columns = FIGURES.iter().map(|figure| Column::of(figure.heading(), figure.quantity.unit(self.units)));
        let mut table = Table::new(beside.map(|_| Column::plain("profile")).into_iter().chain(columns));
        let cuts = match beside {
            Some((other, [first, second])) => vec![(Some(first), self.power), (Some(second), other)],
            None => vec![(None, self.power)],
        };
        for (name, power) in cuts {
            table.push(
                name.map(Cell::from).into_iter().chain(FIGURES.iter().map(|figure| (figure.value)(power).into())),
            );
        }
        table
    }
}

/// A job of one cut is not worth the rows.
pub(super) fn whole_job(power: &Power) -> Option<Job> {
    power.job().filter(|_| power.saw.cuts > 1)
}

/// What rests on an estimate of the gullets' area bears the mark of an assumed value.
fn marked(label: &str, limit: Option<FeedLimit>, power: &Power) -> String {
    let is_estimate = limit == Some(FeedLimit::Gullet) && power.saw.gullet_area.is_none();
    format!("{label}{}", if is_estimate { " ~" } else { "" })
}

fn headings(beside: Option<Comparison>) -> Vec<String> {
    let change = |then: &str| if then == "saved" { "change" } else { "first is" };
    beside.iter().flat_map(|(_, [now, then])| [now, then, change(then)]).map(String::from).collect()
}
