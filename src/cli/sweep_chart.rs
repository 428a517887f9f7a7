//! The one chart of a sweep that is asked for, with any second saw laid under it.

use clap::{Args, ValueEnum};

use super::{Context, Error, Subject};
use crate::chart::Plot;
use crate::machine::{Kind, Saw};
use crate::report::stability::{ChartOptions, Figure, Reporter, SpeedAxis};
use crate::study::UNCANCELLED;
use crate::study::questions::Trend;
use crate::study::stability::{Speeds, Stability, Sweep};
use crate::units::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Chart {
    /// The chatter limit
    Lobes,
    /// The waves' frequencies; with --against, the lowest
    Campbell,
    /// How fast vibration grows
    Growth,
    /// The stiffness at the teeth
    Stiffness,
    /// The critical speed, with --against
    Critical,
    /// The buckling load, with --against
    Buckling,
    /// The wander, with --against
    Wander,
}

#[derive(Debug, Args)]
pub(super) struct SweepChart {
    /// Draw this chart alone [default for --output: the first]
    #[arg(long, ignore_case = true)]
    chart: Option<Chart>,
    /// Overlay the same saw with these what-ifs, such as guides=0 or spacing=even
    #[arg(long, value_name = "KEY=VALUE", num_args = 1.., conflicts_with = "against")]
    with: Vec<String>,
    /// Label the axis in tooth frequency
    #[arg(long, conflicts_with = "against")]
    tooth_frequency: bool,
}

impl SweepChart {
    /// Nothing unless one of the options is given.
    pub(super) fn of_sweep(
        &self,
        (subject, saw, reporter): (&Subject, &Saw, Reporter),
        (speeds, sweep): (&Speeds, &Sweep),
        context: &Context,
    ) -> Result<Option<Plot>, Error> {
        if self.chart.is_none() && self.with.is_empty() && !self.tooth_frequency {
            return Ok(None);
        }
        let is_sash = saw.kind() == Kind::SashGang;
        let draw = match self.chart.unwrap_or(if is_sash { Chart::Campbell } else { Chart::Lobes }) {
            Chart::Campbell => Reporter::campbell,
            _ if is_sash => return Err(self.refusal("a sash gang has only the campbell chart across speeds")),
            Chart::Lobes => Reporter::lobes,
            Chart::Growth => Reporter::growth,
            Chart::Stiffness => Reporter::edge_stiffness,
            Chart::Critical | Chart::Buckling | Chart::Wander => return Err(self.refusal("it needs --against KEY")),
        };
        let mut other = None;
        if !self.with.is_empty() {
            let materials = context.store.materials();
            let second = context.profile(subject)?.item.with_what_ifs(&self.with, &materials)?.saw(&materials)?;
            second.can_run()?;
            if self.tooth_frequency && second.motion().pitch != saw.motion().pitch {
                return Err(Error::new(
                    "--tooth-frequency: the two saws differ in their teeth, so they share no such axis",
                ));
            }
            other = Stability::new(&second).sweep(speeds, &UNCANCELLED, None);
        }
        let axis = if self.tooth_frequency { SpeedAxis::ToothFrequency } else { SpeedAxis::Speed };
        let overlay = other.as_ref().map(|other| ("other", other));
        let mut plot = draw(&reporter, sweep, ChartOptions { axis, overlay, ..ChartOptions::default() });
        if overlay.is_some() {
            plot.title = format!("{}; other: {}", plot.title, text::excerpt(&self.with.join(" ")));
        }
        Ok(Some(plot))
    }

    pub(super) fn of_trend(&self, saw: &Saw, reporter: Reporter, trend: &Trend) -> Result<Option<Plot>, Error> {
        let figure = match self.chart {
            None => return Ok(None),
            Some(Chart::Growth) => return Err(self.refusal("it runs against the speed, so it takes no --against")),
            Some(Chart::Lobes) => Figure::ChatterLimit,
            Some(Chart::Campbell) => Figure::LowestFrequency,
            Some(Chart::Stiffness) => Figure::Stiffness,
            Some(Chart::Critical) => Figure::CriticalSpeed,
            Some(Chart::Buckling) => Figure::BucklingLoad,
            Some(Chart::Wander) => Figure::Wander,
        };
        if !Figure::for_kind(saw.kind()).contains(&figure) {
            return Err(self.refusal(&format!("a {} has no such chart", saw.kind().noun())));
        }
        Ok(Some(reporter.trend(trend.key, figure, &trend.points)))
    }

    fn refusal(&self, rule: &str) -> Error {
        let name = self.chart.and_then(|chart| chart.to_possible_value());
        Error::new(format!("--chart {}: {rule}", name.as_ref().map_or("", |name| name.get_name())))
    }
}
