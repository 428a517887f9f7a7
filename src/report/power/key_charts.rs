//! Power and the highest feed against a key, with the limits drawn in.

use super::{Chart, Reporter, limit_label};
use crate::chart::{Axis, Marker, Plot, Role, Rule, Series, Stroke};
use crate::report::{Cell, Column, Table};
use crate::study::power::{Curve, FeedLimit, KeyRange, Power};
use crate::units::{Quantity, Rounding};

/// A limit up to this many times the highest value is brought into view.
const NEARBY: f64 = 3.0;

impl Chart {
    /// What a chart against a key shows of one cut.
    fn value(self, power: &Power) -> Option<f64> {
        let while_cutting = |watts: f64| power.is_cutting().then_some(watts);
        match self {
            Self::HighestFeed => Some(power.highest_feed()?.feed),
            Self::Motor => while_cutting(power.motor_power),
            Self::Shear => while_cutting(power.load.shear_power),
            Self::Fracture => while_cutting(power.load.fracture_power),
            Self::Chips => while_cutting(power.load.chip_power),
            _ => while_cutting(power.load.power()),
        }
    }
}

impl Reporter<'_> {
    pub(super) fn key_plot(&self, chart: Chart, curve: &Curve) -> Plot {
        let range @ KeyRange { key, from, to, .. } = curve.range;
        let unit = range.quantity.unit_for(from.abs().max(to.abs()), self.units);
        let x = Axis::of(key.label(), unit).from(from).to(to);
        let mut plot = Plot::new(chart.title(), x, Axis::default());
        let (quantity, limit) = match chart {
            Chart::HighestFeed => (Quantity::Feed, self.draw_feed_limits(&mut plot, curve)),
            _ => (Quantity::Power, self.draw_power(&mut plot, chart, curve)),
        };
        let now = self.power.saw.value(key).zip(chart.value(self.power));
        let now = now.filter(|(at, _)| (from..=to).contains(at));
        plot.markers.extend(now.map(|at| Marker::new(at, 'O', "now", Role::Cursor)));

        let highest = curve.points.iter().filter_map(|(_, power)| chart.value(power.as_ref()?)).fold(0.0, f64::max);
        // The highest feed soars as the cut gets lighter, which would flatten the part of interest.
        let cap = now.filter(|&(_, feed)| chart == Chart::HighestFeed && feed > 0.0).map(|(_, feed)| NEARBY * feed);
        let highest = cap.map_or(highest, |cap| cap.min(highest));
        let top = limit.filter(|&limit| limit < NEARBY * highest).map_or(highest, |limit| limit.max(highest));
        plot.y = Axis::of("", quantity.unit_for(top, self.units)).from(0.0);
        plot.y.max = (top > 0.0).then_some(1.05 * top);
        plot
    }

    /// Returns the level of the motor's limit, where it is drawn.
    fn draw_power(&self, plot: &mut Plot, chart: Chart, curve: &Curve) -> Option<f64> {
        let name = if chart == Chart::Power { "with chips" } else { "" };
        plot.series.push(series(curve, name, Stroke::Solid, Role::Series(0), |power| chart.value(power)));
        if chart == Chart::Power {
            let at_teeth = |power: &Power| Some(chart.value(power)? - power.load.chip_power);
            plot.series.push(series(curve, "without", Stroke::Marked('o'), Role::Series(1), at_teeth));
        }
        for (limit, label) in
            [(FeedLimit::Gullet, "gullets full"), (FeedLimit::Bite, "largest bite"), (FeedLimit::Buckling, "buckles")]
        {
            plot.uprights.extend(curve.crossings(limit).into_iter().map(|at| Rule::new(at, label, Role::Warning)));
        }
        let motor = |power: &Power| match chart {
            Chart::Power => power.most_cutting_power(),
            Chart::Motor => power.saw.motor_power,
            _ => None,
        };
        let limit = series(curve, "motor's limit", Stroke::Marked('='), Role::Bad, motor);
        let levels = || limit.points.iter().map(|point| point.1).filter(|level| level.is_finite());
        let lowest = levels().reduce(f64::min)?;
        if levels().all(|level| level == lowest) {
            plot.levels.push(Rule::new(lowest, limit.name, Role::Bad));
        } else {
            plot.series.push(limit);
        }
        Some(lowest)
    }

    /// Returns the level of the saw's own feed.
    fn draw_feed_limits(&self, plot: &mut Plot, curve: &Curve) -> Option<f64> {
        let marks = ['m', 'g', 'b', 'k', 'w'];
        for (index, (limit, mark)) in (0..).zip(FeedLimit::ALL.into_iter().zip(marks)) {
            let name = limit_label(limit).to_lowercase();
            let line =
                series(curve, &name, Stroke::Marked(mark), Role::Series(index), |power| power.allowed_feed(limit));
            plot.series.extend(line.points.iter().any(|point| point.1.is_finite()).then_some(line));
        }
        let feed = self.power.saw.feed;
        plot.levels.push(Rule::new(feed, "feed", Role::Dim));
        Some(1.5 * feed.max(self.power.highest_feed()?.feed))
    }

    /// The curve's figures. `in_full` adds the columns that do not fit a screen.
    pub(super) fn key_table(&self, curve: &Curve, in_full: bool) -> Table {
        type Value = fn(&Power) -> Option<f64>;
        let figures: [(&str, Quantity, Value); 9] = [
            ("cutting power", Quantity::Power, |power| Some(power.load.power())),
            ("motor load", Quantity::Percent, |power| power.usage(FeedLimit::Motor)),
            ("gullet fill", Quantity::Percent, Power::gullet_fill),
            ("highest feed", Quantity::Feed, |power| Some(power.highest_feed()?.feed)),
            ("motor power", Quantity::Power, |power| Some(power.motor_power)),
            ("shear power", Quantity::Power, |power| Some(power.load.shear_power)),
            ("fracture power", Quantity::Power, |power| Some(power.load.fracture_power)),
            ("chip power", Quantity::Power, |power| Some(power.load.chip_power)),
            ("bite", Quantity::Length, |power| power.bite),
        ];
        let figures = &figures[..if in_full { figures.len() } else { 4 }];
        let limits = &FeedLimit::ALL[..if in_full { FeedLimit::ALL.len() } else { 0 }];
        // A file's units are the same whatever the size of its values.
        let unit = |quantity: Quantity, size: Option<f64>| match size {
            Some(size) if !in_full => quantity.unit_for(size, self.units),
            _ => quantity.in_files().unit(self.units),
        };
        let range = curve.range;
        let mut table = Table::new([Column::of(range.key.name(), unit(range.quantity, Some(range.to)))]);
        table.columns.extend(figures.iter().map(|&(name, quantity, value)| {
            // The one feed among them is the highest, which is set from this table.
            let rounding = if quantity == Quantity::Feed { Rounding::Down } else { Rounding::Nearest };
            Column::of(name, unit(quantity, value(self.power))).rounding(rounding)
        }));
        table.columns.push(Column::plain("set by"));
        table.columns.extend(
            limits.iter().map(|limit| Column::of(format!("{} limit", limit.name()), unit(Quantity::Feed, None))),
        );
        for (at, power) in &curve.points {
            let power = power.as_ref();
            let mut cells = vec![Cell::from(*at)];
            cells.extend(figures.iter().map(|(_, _, value)| Cell::from(power.and_then(value))));
            let set_by = |power: &Power| power.highest_feed().map_or("", |highest| highest.set_by.name());
            cells.push(power.map_or("impossible", set_by).into());
            cells.extend(limits.iter().map(|&limit| Cell::from(power.and_then(|power| power.feed_limit(limit)))));
            let is_broken = power.is_some_and(|power| FeedLimit::ALL.into_iter().any(|limit| power.breaks(limit)));
            table.push_as(if is_broken { Role::Bad } else { Role::Plain }, cells);
        }
        table
    }
}

fn series(curve: &Curve, name: &str, stroke: Stroke, role: Role, value: impl Fn(&Power) -> Option<f64>) -> Series {
    let points = curve.points.iter().map(|(at, power)| (*at, power.as_ref().and_then(&value).unwrap_or(f64::NAN)));
    Series::new(name, stroke, role, points)
}
