//! The figures behind a verdict, and those of the blade at rest.

use super::Reporter;
use crate::chart::Role;
use crate::machine::Blade;
use crate::report::{Block, Cell, Column, Row, Rows, Table};
use crate::study::blade::RestFigure;
use crate::study::fit::PLUCKED;
use crate::study::questions::Judgement;
use crate::study::stability::{CRITICAL_SHARE, Limit, Point, Resonance, SASH_MIN_STIFFNESS};
use crate::units::{Quantity, Rounding, number};

impl Reporter<'_> {
    /// The figures at one speed.
    pub(crate) fn figures(&self, judgement @ Judgement { point, .. }: &Judgement) -> Rows {
        let root = point.rightmost.map(|root| {
            let label = if root.growth > 0.0 { "Fastest growth" } else { "Slowest decay" };
            Row::new(label, format!("{}/s at {}", number(root.growth), self.hertz(root.frequency)))
        });
        let count = point.unstable_roots.filter(|count| *count > 0);
        let count = count.map(|count| Row::new("Unstable roots", count.to_string()));
        self.shop_figures(judgement).rows.into_iter().chain(root).chain(count).collect()
    }

    /// Those of them that mean something at the machine.
    pub(super) fn shop_figures(&self, judgement @ Judgement { point, .. }: &Judgement) -> Rows {
        let teeth = self.hertz(point.tooth_frequency);
        let teeth = if self.is_sash() { format!("0 to {teeth} in each stroke") } else { teeth };
        let rows = [
            self.limit_row(point.limit),
            Some(Row::new("Tooth frequency", teeth)),
            self.critical_row(point.speed),
            self.slots_row(),
            self.flutter_row(),
            point.edge_stiffness.map(|stiffness| self.stiffness_row(stiffness)),
            self.loaded_row(point),
        ];
        let loads = [self.buckling_row(point.push), self.strain_row()].into_iter().flatten();
        rows.into_iter().flatten().chain(self.wander_rows(judgement)).chain(loads).chain(self.unknown_rows()).collect()
    }

    fn limit_row(&self, limit: Limit) -> Option<Row> {
        let Limit::At { stiffness, frequency } = limit else { return None };
        let near = if stiffness > 0.0 { format!(", near {}", self.hertz(frequency)) } else { String::new() };
        Some(Row::new("Chatter limit", self.at_most(Quantity::Stiffness, stiffness) + &near))
    }

    fn critical_row(&self, speed: f64) -> Option<Row> {
        let critical = self.rest.critical?;
        let share = speed / critical.speed;
        let text = format!(
            "{}, in mode {}; running at {}",
            self.top_speed(critical.speed),
            critical.mode,
            self.percent(share)
        );
        let is_near = share > CRITICAL_SHARE && !self.rest.floats;
        Some(Row::new("Critical speed", text).role(if is_near { Role::Warning } else { Role::Plain }))
    }

    fn flutter_row(&self) -> Option<Row> {
        Some(Row::new("Flutter", format!("from {}, in its guides", self.top_speed(self.rest.flutter?))))
    }

    fn slots_row(&self) -> Option<Row> {
        let disc = self.rest.critical.and(self.saw.disc())?;
        let text = match disc.slot_length.filter(|_| disc.slots > 0).map(|length| self.show(Quantity::Length, length)) {
            Some(length) => format!("{} of {length}; each mode runs as the wave of its name", disc.slots),
            None => "none; slots can take a sixth off the critical speed".to_owned(),
        };
        Some(Row::new("Slots", text))
    }

    /// Said of a figure at rest, where the saw has guides that the figure leaves out.
    pub(super) fn unguided(&self) -> &'static str {
        if self.has_guides() { " without guides" } else { "" }
    }

    fn edge(&self) -> &'static str {
        if self.saw.disc().is_some() { "Rim stiffness" } else { "Edge stiffness" }
    }

    fn stiffness_row(&self, stiffness: f64) -> Row {
        if self.is_sash() {
            let text = format!(
                "{}; the published minimum is {}",
                self.stiffness(stiffness),
                self.stiffness(SASH_MIN_STIFFNESS)
            );
            return Row::new(self.edge(), text).role(if stiffness < SASH_MIN_STIFFNESS {
                Role::Warning
            } else {
                Role::Plain
            });
        }
        let unguided = self.unguided();
        let at_rest = self.rest.edge_stiffness.map(|rest| format!("; {} at rest{unguided}", self.stiffness(rest)));
        Row::new(self.edge(), format!("{} at speed{}", self.stiffness(stiffness), at_rest.unwrap_or_default()))
    }

    /// Left out where the cut takes under 1 %.
    fn loaded_row(&self, point: &Point) -> Option<Row> {
        let (loaded, share) = (point.loaded_stiffness?, point.loaded_stiffness? / point.edge_stiffness?);
        let text = format!("{}, or {} of that", self.stiffness(loaded), self.percent((100.0 * share).floor() / 100.0));
        let role = if share < 0.5 { Role::Warning } else { Role::Plain };
        ((share - 1.0).abs() >= 0.01).then(|| Row::new("Under load", text).role(role))
    }

    fn buckling_row(&self, push: Option<f64>) -> Option<Row> {
        let load = self.rest.buckling_load?;
        let beside = push.map(|push| format!("; dull teeth push with {}", self.force(push)));
        let role = if push.is_some_and(|push| push > load) { Role::Bad } else { Role::Plain };
        Some(Row::new("Buckling load", self.at_most(Quantity::Force, load) + &beside.unwrap_or_default()).role(role))
    }

    /// The note by which a strip can be strained without a gauge.
    pub(super) fn pluck(&self) -> Option<f64> {
        self.saw.strip().and(self.rest.modes.iter().find(|mode| mode.id == PLUCKED)).map(|mode| mode.frequency)
    }

    fn strain_row(&self) -> Option<Row> {
        let strip = self.saw.strip()?;
        let (stress, force) = (self.show(Quantity::Stress, strip.strain), self.force(strip.strain_force));
        let bending = self
            .saw
            .bending_stress()
            .map(|bending| format!("; the wheels add {}", self.show(Quantity::Stress, bending)));
        let on = if self.is_sash() { "each blade" } else { "one run" };
        Some(Row::new("Strain", format!("{stress}, or {force} on {on}{}", bending.unwrap_or_default())))
    }

    /// The natural vibrations at one speed.
    pub(crate) fn waves(&self, point: &Point) -> Table {
        let has_growth = point.waves.iter().any(|wave| wave.growth.is_some());
        let columns = [
            Column::plain(if self.is_sash() { "Mode" } else { "Wave" }),
            Column::of("Frequency", Quantity::Frequency.unit(self.units)),
            Column::of("Growth", Quantity::Rate.unit(self.units)),
        ];
        let shown = if has_growth { 3 } else { 2 };
        let mut table = Table::new(columns.into_iter().take(shown));
        for wave in &point.waves {
            let role = if wave.growth.is_some_and(|growth| growth > 1e-6) { Role::Bad } else { Role::Plain };
            let cells: [Cell; 3] = [wave.label.to_string().into(), wave.frequency.into(), wave.growth.into()];
            table.push_as(role, cells.into_iter().take(shown));
        }
        table
    }

    /// A sash blade's near resonances, one sentence each.
    pub(crate) fn resonances(&self, point: &Point) -> Vec<Block> {
        let sentence = |resonance: &Resonance| {
            let lead = if resonance.decisive { "Resonance" } else { "Close" };
            Block::Text(format!("{lead}: {}.", self.resonance(resonance)))
        };
        point.resonances.iter().map(sentence).collect()
    }

    /// How to read the labels of modes and waves.
    pub(crate) fn label_key(&self, with_waves: bool) -> Block {
        let text = match (self.saw.disc(), with_waves) {
            (Some(_), false) => "Labels are nodal circles:diameters.",
            (Some(_), true) => "Labels are nodal circles:diameters; f runs with the rotation, b against it.",
            (None, _) => "Labels are half-waves along:shape across (0 bends, 1 twists, 2 and up curl).",
        };
        Block::Note(text.to_owned())
    }

    /// The blade at rest, in a sentence.
    pub(crate) fn rest_headline(&self) -> (Role, String) {
        if let Some(mode) = self.rest.buckled {
            return (Role::Bad, format!("BUCKLED at rest by {}, in mode {mode}.", self.buckling_cause()));
        }
        let lowest = self
            .rest
            .modes
            .first()
            .map(|mode| format!("The lowest mode is {}, at {}.", mode.id, self.hertz(mode.frequency)));
        let critical = match (self.rest.critical, &self.saw.blade) {
            (Some(critical), _) => format!("The critical speed is {}.", self.top_speed(critical.speed)),
            (None, _) if self.rest.is_unknown(RestFigure::CriticalSpeed) => {
                "The critical speed is not known.".to_owned()
            }
            (None, Blade::SashGang { .. }) => "A sash blade has no critical speed.".to_owned(),
            (None, Blade::Band { .. }) => "Under a dead weight there is no critical speed.".to_owned(),
            (None, Blade::Circular(_)) => "There is no critical speed.".to_owned(),
        };
        (Role::Heading, lowest.into_iter().chain([critical]).collect::<Vec<_>>().join(" "))
    }

    pub(crate) fn rest_figures(&self) -> Rows {
        let name = if self.rest.floats { "that" } else { "the critical speed" };
        let highest = self.rest.fastest_usual().map(|fastest| {
            let (speed, share) = (self.top_speed(fastest), self.percent(self.rest.usual_share()));
            Row::new("Highest usual speed", format!("{speed}, or {share} of {name}"))
        });
        let rows = [
            self.critical_row(self.saw.speed),
            self.slots_row(),
            self.flutter_row(),
            highest,
            self.rest.edge_stiffness.map(|stiffness| Row::new(self.edge(), self.stiffness(stiffness))),
            self.buckling_row(None),
            self.strain_row(),
            self.pluck().map(|pitch| Row::new("Plucked", format!("it sounds {} at this strain", self.hertz(pitch)))),
        ];
        rows.into_iter().flatten().chain(self.unknown_rows()).collect()
    }

    fn unknown_rows(&self) -> impl Iterator<Item = Row> {
        self.rest.unknown.iter().map(|figure| {
            let label = match figure {
                RestFigure::Modes => "Frequencies",
                RestFigure::Flatness => "Buckling at rest",
                RestFigure::CriticalSpeed => "Critical speed",
                RestFigure::Flutter => "Flutter",
                RestFigure::EdgeStiffness => self.edge(),
                RestFigure::BucklingLoad => "Buckling load",
            };
            Row::new(label, "not known: the model did not converge").role(Role::Warning)
        })
    }

    pub(crate) fn rest_modes(&self) -> Table {
        let columns = [
            Column::plain("Mode"),
            Column::of("Frequency", Quantity::Frequency.unit(self.units)).with_figures(4),
            self.speed_column("Critical speed").rounding(Rounding::Down),
        ];
        let shown = if self.rest.modes.iter().any(|mode| mode.critical_speed.is_some()) { 3 } else { 2 };
        let mut table = Table::new(columns.into_iter().take(shown));
        for mode in &self.rest.modes {
            let cells: [Cell; 3] = [mode.id.to_string().into(), mode.frequency.into(), mode.critical_speed.into()];
            table.push(cells.into_iter().take(shown));
        }
        table
    }

    pub(super) fn speed_column(&self, name: &str) -> Column {
        Column::measuring(name, self.saw.speed_quantity(), self.units).with_figures(super::SPEED_FIGURES)
    }

    pub(super) fn stiffness_column(&self, name: &str) -> Column {
        Column::of(name, Quantity::Stiffness.unit(self.units))
    }
}
