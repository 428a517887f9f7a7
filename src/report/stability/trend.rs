//! A blade's figures against any numeric key: what moving a guide or adding strain buys.

use serde_json::{Value, json};

use super::Reporter;
use super::charts::{shows_load, stretch, too_fast};
use crate::chart::{Axis, Plot, Role, Rule, Series, StatusBar, Stretch, Stroke, Worst};
use crate::machine::{Key, Kind};
use crate::report::{Cell, Column, Table};
use crate::study::stability::{SASH_MIN_STIFFNESS, TrendPoint, Verdict};
use crate::units::{Quantity, Rounding, Unit, significant};

/// What can be charted against a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    ChatterLimit,
    CriticalSpeed,
    Stiffness,
    BucklingLoad,
    LowestFrequency,
    Wander,
}

impl Figure {
    /// Those that this kind of saw has, the most telling first.
    pub(crate) fn for_kind(kind: Kind) -> &'static [Self] {
        use Figure::{BucklingLoad, ChatterLimit, CriticalSpeed, LowestFrequency, Stiffness, Wander};
        match kind {
            Kind::Circular => &[ChatterLimit, CriticalSpeed, Stiffness, Wander, LowestFrequency],
            Kind::Band => &[Stiffness, Wander, BucklingLoad, LowestFrequency, ChatterLimit, CriticalSpeed],
            Kind::SashGang => &[Stiffness, Wander, BucklingLoad, LowestFrequency],
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::ChatterLimit => "Chatter limit",
            Self::CriticalSpeed => "Critical speed",
            Self::Stiffness => "Stiffness",
            Self::BucklingLoad => "Buckling load",
            Self::LowestFrequency => "Lowest frequency",
            Self::Wander => "Wander",
        }
    }

    pub(super) fn of(self, point: &TrendPoint) -> Option<f64> {
        match self {
            Self::ChatterLimit => point.limit.stiffness(),
            Self::CriticalSpeed => point.critical_speed,
            Self::Stiffness => point.loaded_stiffness,
            Self::BucklingLoad => point.buckling_load,
            Self::LowestFrequency => point.lowest_frequency,
            Self::Wander => point.wander,
        }
    }

    /// Whether it changes by more than the model's own error.
    pub(super) fn varies(self, points: &[TrendPoint]) -> bool {
        let spread = |value: &dyn Fn(&TrendPoint) -> Option<f64>| {
            let known = || points.iter().filter_map(value);
            known().fold(f64::INFINITY, f64::min) < 0.995 * known().fold(0.0, f64::max)
        };
        spread(&|point| self.of(point)) || self == Self::CriticalSpeed && spread(&|point| point.guided_critical_speed)
    }

    fn quantity(self, kind: Kind) -> Quantity {
        match self {
            Self::ChatterLimit | Self::Stiffness => Quantity::Stiffness,
            Self::CriticalSpeed => kind.speed_quantity(),
            Self::BucklingLoad => Quantity::Force,
            Self::LowestFrequency => Quantity::Frequency,
            Self::Wander => Quantity::FineLength,
        }
    }
}

impl Reporter<'_> {
    pub(crate) fn trend(&self, key: Key, figure: Figure, points: &[TrendPoint]) -> Plot {
        let curve = |value: &dyn Fn(&TrendPoint) -> Option<f64>| -> Vec<(f64, f64)> {
            points.iter().map(|point| (point.value, value(point).unwrap_or(f64::NAN))).collect()
        };
        let main = Series::new("", Stroke::Solid, Role::Series(0), curve(&|point| figure.of(point)));
        let (first, last) = points.first().zip(points.last()).map_or((0.0, 1.0), |ends| (ends.0.value, ends.1.value));
        let x = Axis::of(key.label(), self.key_unit(key, points)).from(first).to(last);
        let y = Axis::of(figure.name(), self.saw.shown_as(figure.quantity(self.saw.kind())).unit(self.units)).from(0.0);
        let mut plot = Plot::new(figure.name(), x, y);
        plot.uprights.extend(self.saw.value(key).map(|now| Rule::new(now, "now", Role::Heading)));
        let reach = (last - first) / points.len().saturating_sub(1).max(1) as f64 / 2.0;
        let stretches = points.iter().map(|point| self.status_at(key, point, reach)).collect();
        plot.bars.push(StatusBar { label: "in cut".to_owned(), stretches });
        match figure {
            Figure::ChatterLimit => {
                let limits = || main.points.iter().map(|point| point.1);
                let (least, most) = (limits().fold(f64::INFINITY, f64::min), limits().fold(0.0, f64::max));
                // A log scale would flatten the modest changes that most keys make.
                let is_modest = most < 10.0 * least && self.saw.cut_stiffness < 3.0 * most;
                plot.y =
                    if is_modest { plot.y.to(most.max(self.saw.cut_stiffness)) } else { self.limit_axis(limits()) };
                plot.levels.extend((key != Key::CutStiffness).then(|| self.cut_level()));
                plot.series.push(main.showing(Worst::Lowest));
            }
            Figure::CriticalSpeed if self.has_guides() => {
                let guided = curve(&|point| point.guided_critical_speed);
                plot.series.push(Series::new("with guides", Stroke::Solid, Role::Series(0), guided));
                plot.series.push(Series::new("without", Stroke::Marked('o'), Role::Series(1), main.points));
            }
            Figure::Stiffness
                if points.iter().any(|point| shows_load(point.edge_stiffness, point.loaded_stiffness)) =>
            {
                plot.series.push(Series::new("under load", Stroke::Solid, Role::Series(0), main.points));
                let idle = curve(&|point| point.edge_stiffness);
                plot.series.push(Series::new("idle", Stroke::Marked('o'), Role::Series(1), idle));
            }
            _ => plot.series.push(main),
        }
        if figure == Figure::CriticalSpeed && key != Key::Speed {
            plot.levels.push(Rule::new(self.saw.speed, "running", Role::Bad));
        } else if figure == Figure::Stiffness && self.is_sash() {
            plot.levels.push(Rule::new(SASH_MIN_STIFFNESS, "published minimum", Role::Bad));
        } else if figure == Figure::Wander {
            plot.levels.extend(self.saw.max_wander.map(|most| Rule::new(most, "most allowed", Role::Bad)));
        }
        plot
    }

    /// Where a figure is highest, or that the key leaves it alone.
    pub(crate) fn trend_summary(&self, key: Key, figure: Figure, points: &[TrendPoint]) -> String {
        let is_guided = figure == Figure::CriticalSpeed && self.has_guides();
        let of = |point: &TrendPoint| if is_guided { point.guided_critical_speed } else { figure.of(point) };
        let known = || points.iter().filter_map(|point| Some((point.value, of(point)?)));
        let by_figure = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
        let name = figure.name().to_lowercase()
            + if is_guided {
                " with guides"
            } else if figure == Figure::Stiffness {
                " in the cut"
            } else {
                ""
            };
        let Some((least, most)) = known().min_by(by_figure).zip(known().max_by(by_figure)) else {
            if points.iter().any(|point| point.has_unknown) {
                return format!("The {name} is not known in this range: the model did not converge.");
            }
            return format!("There is no {name} in this range.");
        };
        let show = |value| self.at_most(self.saw.shown_as(figure.quantity(self.saw.kind())), value);
        if !figure.varies(points) {
            return format!("The {name} stays at {}.", show(most.1));
        }
        let unit = self.key_unit(key, points);
        let at = |(value, figure)| format!("{} at {}", show(figure), unit.attach(&significant(unit.express(value), 4)));
        let is_guess = figure == Figure::Wander && self.saw.is_assumed(Key::SideRatio);
        format!("The {} ranges from {} to {}.", if is_guess { "guessed wander" } else { &name }, at(least), at(most))
    }

    pub(super) fn trend_table(&self, key: Key, points: &[TrendPoint]) -> Table {
        let kind = self.saw.kind();
        // Scripts rely on the places of the other columns.
        let figures = Vec::from_iter(Figure::for_kind(kind).iter().copied().filter(|&figure| figure != Figure::Wander));
        let mut columns =
            vec![Column::of(key.name(), self.key_unit(key, points)).with_figures(4), Column::plain("Verdict")];
        // Each figure is the safer for being lower.
        let column =
            |figure: &Figure| Column::measuring(figure.name(), self.saw.shown_as(figure.quantity(kind)), self.units);
        columns.extend(figures.iter().map(|figure| column(figure).rounding(Rounding::Down)));
        columns.extend(
            self.has_guides().then(|| self.speed_column("Critical speed with guides").rounding(Rounding::Down)),
        );
        columns.push(column(&Figure::Wander).rounding(Rounding::Up));
        let mut table = Table::new(columns);
        for point in points {
            let values = figures.iter().map(|figure| figure.of(point));
            let values = values.chain(self.has_guides().then_some(point.guided_critical_speed));
            let values = values.chain([point.wander]).map(Cell::from);
            table.push([point.value.into(), self.status_at(key, point, 0.0).name.into()].into_iter().chain(values));
        }
        table
    }

    pub(super) fn trend_json(&self, key: Key, points: &[TrendPoint]) -> Value {
        let is_angle = key.quantity(self.saw.kind()) == Some(Quantity::Angle);
        let points = points.iter().map(|point| {
            json!({
                "value": if is_angle { point.value.to_degrees() } else { point.value },
                "verdict": point.verdict.map(Verdict::name),
                "chatter_limit_n_m": point.limit.stiffness(),
                "critical_speed": point.critical_speed,
                "guided_critical_speed": point.guided_critical_speed,
                "edge_stiffness_n_m": point.edge_stiffness,
                "loaded_stiffness_n_m": point.loaded_stiffness,
                "wander_m": point.wander,
                "buckling_load_n": point.buckling_load,
                "lowest_frequency_hz": point.lowest_frequency,
            })
        });
        json!({ "against": key.name(), "speed": self.saw.speed, "points": points.collect::<Value>() })
    }

    /// How the saw fares at one value, as a stretch that reaches this far to either side.
    fn status_at(&self, key: Key, point: &TrendPoint, reach: f64) -> Stretch {
        let (from, to) = (point.value - reach, point.value + reach);
        let speed = if key == Key::Speed { point.value } else { self.saw.speed };
        let is_too_fast = point.fastest_usual.is_some_and(|fastest| speed > fastest);
        match point.verdict {
            Some(verdict) if verdict.is_quiet() && is_too_fast => too_fast(from, to),
            Some(verdict) => stretch(from, to, verdict),
            None => Stretch { from, to, mark: '#', name: "impossible", role: Role::Dim, gravity: 1 },
        }
    }

    fn key_unit(&self, key: Key, points: &[TrendPoint]) -> &'static Unit {
        let largest = points.iter().map(|point| point.value.abs()).fold(0.0, f64::max);
        self.saw.shown_as(key.quantity(self.saw.kind()).unwrap_or(Quantity::Ratio)).unit_for(largest, self.units)
    }
}
