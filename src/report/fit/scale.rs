//! A material's law scaled to a log, or to one reading.

use serde_json::json;

use super::Calibration;
use crate::chart::{Axis, Plot, Role, Rule, Series, Stroke};
use crate::machine::Key;
use crate::report::{Answer, Block, Column, Row, Rows, Table};
use crate::study::fit::{Logged, Meter, ScaleFit};
use crate::units::{Quantity, duration, significant, text};

const MOST_POINTS: usize = 2000;

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Calibration {
    pub(super) fn scale_answer(&self, fit: &ScaleFit) -> Answer {
        let cuts = fit.log.as_ref().map(|log| &log.stretches.cuts);
        let mut answer = Answer::new(json!({
            "force_scale": fit.scale,
            "idle_power_w": cuts.map(|_| fit.idle_power),
            "motor_power_w": fit.power,
            "cuts": cuts.map(Vec::len),
            "readings": cuts.map_or(1, |cuts| cuts.iter().map(|cut| cut.places.len()).sum()),
        }));
        let warnings = self.scale_warnings(fit);
        answer.push((
            if warnings.is_empty() { Role::Good } else { Role::Warning },
            format!(
                "At {}, the teeth take {} times the force of {}.",
                self.show(Quantity::Feed, self.saw.feed),
                significant(fit.scale, 3),
                self.saw.material.name
            ),
        ));
        answer.push(Block::Text(
            "One feed cannot part toughness from shear stress, so the material's whole law is scaled. That holds best \
             near this feed."
                .to_owned(),
        ));
        answer.blocks.extend(warnings.into_iter().map(Block::Warning));
        let power = |watts| self.show(Quantity::Power, watts);
        let mut rows = vec![
            Row::new("In the cut", format!("{}, where the law gave {}", power(fit.power), power(fit.predicted))),
            Row::new("Idle power", power(fit.idle_power)),
        ];
        rows.extend(fit.log.iter().flat_map(|log| self.log_rows(log)));
        answer.push(Rows::from_iter(rows));
        if let Some(log) = &fit.log {
            answer.push(self.log_plot(fit, log));
            answer.csv = Some(self.cut_table(log));
        }
        let keys = [Key::Feed, Key::Depth, Key::Speed, Key::Kerf, Key::Efficiency];
        answer.with(Block::Note(format!("The fit takes {} from the profile.", self.with_values(&keys))))
    }

    /// Whether the idle power is neither given nor logged, and so has gone into the force.
    fn holds_idle_power(&self, fit: &ScaleFit) -> bool {
        fit.log.is_none() && self.saw.is_assumed(Key::IdlePower)
    }

    fn scale_warnings(&self, fit: &ScaleFit) -> Vec<String> {
        let power = |watts| self.show(Quantity::Power, watts);
        let idle = self.holds_idle_power(fit).then(|| {
            format!(
                "The idle power was not given: any above {} has gone into the force. Read the meter with the saw \
                 running free, and set idle_power.",
                power(fit.idle_power)
            )
        });
        let unlike = fit.unlike_cuts().map(|(low, high)| {
            format!(
                "The cuts draw from {} to {}, so not all were the profile's. The middle one was taken.",
                power(low),
                power(high)
            )
        });
        let feed = fit.other_feed(&self.saw).map(|feed| {
            let feed = self.show(Quantity::Feed, feed);
            format!("By the profile's length of cut and the log's times, the feed was {feed}. Check both.")
        });
        let implausible = "No law is usually so far out: check the feed, the depth, the material and the unit.";
        let implausible = (!fit.is_plausible()).then(|| implausible.to_owned());
        [implausible, idle, unlike, feed].into_iter().flatten().collect()
    }

    pub(super) fn load_warning(&self, meter: Meter) -> Option<String> {
        (meter == Meter::Load).then(|| {
            format!(
                "The load is taken as a share of {}. A drive that shows its share of the rated current or torque reads \
                 otherwise.",
                self.with_values(&[Key::MotorPower])
            )
        })
    }

    fn log_rows(&self, Logged { stretches, cut_time, .. }: &Logged) -> [Row; 2] {
        let lasting = cut_time.map(|time| format!(", of about {}", duration(time))).unwrap_or_default();
        let rises = [(stretches.starts, "start"), (stretches.blips, "short or light rise")];
        let rises = rises.into_iter().filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, noun));
        let left_out = text::list(rises.chain(["the air".to_owned(), "each way in and out".to_owned()]), "and");
        [Row::new("Found", counted(stretches.cuts.len(), "cut") + &lasting), Row::new("Left out", left_out)]
    }

    fn log_plot(&self, fit: &ScaleFit, Logged { powers, times, stretches, .. }: &Logged) -> Plot {
        let at = |place: usize| times.as_ref().map_or((place + 1) as f64, |times| times[place]);
        let x = match times {
            Some(_) => Axis::of("Time", Quantity::Time.unit(self.units)),
            None => Axis::new("Reading", "", 1.0),
        };
        let y = Axis::of("", Quantity::Power.unit_for(fit.power, self.units)).from(0.0);
        // A start may draw six times as much.
        let top = 1.3 * stretches.cuts.iter().map(|cut| cut.level).fold(0.0, f64::max);
        let mut plot = Plot::new("Motor power", x, y.to(top));
        let gap = (f64::NAN, f64::NAN);
        let cuts = stretches.cuts.iter().take(MOST_POINTS);
        let cuts = cuts.flat_map(|cut| [(at(cut.places.start), cut.level), (at(cut.places.end - 1), cut.level), gap]);
        plot.series.push(Series::new("cuts", Stroke::Marked('#'), Role::Series(1), cuts));
        let shown = (0..powers.len()).step_by(powers.len().div_ceil(MOST_POINTS));
        plot.series.push(Series::new(
            "log",
            Stroke::Solid,
            Role::Series(0),
            shown.map(|place| (at(place), powers[place])),
        ));
        plot.levels.push(Rule::new(fit.idle_power, "idle", Role::Series(2)));
        plot
    }

    fn cut_table(&self, Logged { times, stretches, .. }: &Logged) -> Table {
        let measuring = |name, quantity| Column::measuring(name, quantity, self.units);
        let mut table = Table::new([measuring("start", Quantity::Time), measuring("power", Quantity::Power)]);
        for cut in &stretches.cuts {
            table.push([times.as_ref().map(|times| times[cut.places.start]).into(), cut.level.into()]);
        }
        table
    }

    pub(super) fn scaled_values(&self, fit: &ScaleFit) -> Vec<(Key, String)> {
        let base = &self.saw.material;
        let mut numbers = base.constants_times(fit.scale);
        // The law keeps its shape, and with it the chip under which it thins out.
        numbers.extend(Some((Key::ChipMin, base.thinnest_chip())).filter(|(_, chip)| *chip > 0.0));
        numbers.extend(
            base.chip_range.iter().map(|chips| (Key::ChipMax, *chips.end())).filter(|(_, chip)| chip.is_finite()),
        );
        let notes = format!(
            "The law of {}, times {}. It was measured at one feed, {}, and holds best near that.",
            base.name,
            significant(fit.scale, 3),
            self.show(Quantity::Feed, self.saw.feed)
        );
        let caveat = "This material was scaled without knowing the idle power, so its forces may be far too high.";
        let words = vec![
            (Key::Law, base.law.name().to_owned()),
            (Key::Condition, if base.is_timber() { base.condition.name() } else { "" }.to_owned()),
            (Key::Source, format!("{}, on a {}", self.file, self.saw.kind().noun())),
            (Key::Notes, notes),
            (Key::Caveat, if self.holds_idle_power(fit) { caveat } else { "" }.to_owned()),
        ];
        self.with_unmeasured(numbers, words)
    }
}
