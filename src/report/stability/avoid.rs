//! What is wrong with a speed, in a word or a mark: for the card and for tables.

use super::Reporter;
use super::advice::ends;
use super::charts::{stretch, too_fast};
use crate::chart::Stretch;
use crate::machine::Key;
use crate::report::{Block, Row, Rows};
use crate::study::check::is_as_hammered;
use crate::study::stability::{Limit, Point, Sweep, Verdict};
use crate::units::{Rounding, text};

impl Reporter<'_> {
    /// Nothing for a verdict that is quiet beyond doubt, and whose limit is known.
    pub(crate) fn mark(&self, point: &Point) -> Option<Stretch> {
        let doubt = |name| Stretch { name, ..too_fast(0.0, 0.0) };
        match self.doubt(point) {
            _ if !point.verdict.is_quiet() => Some(stretch(0.0, 0.0, point.verdict)),
            Some((_, "TOO FAST", _)) => Some(doubt("too fast")),
            Some((_, "SLACK" | "LIMP", _)) => Some(Stretch { mark: 'L', ..doubt("limp") }),
            Some(_) => Some(Stretch { mark: 'x', ..doubt("may chatter") }),
            None if !self.is_sash() && point.limit == Limit::Unknown || !self.rest.unknown.is_empty() => {
                Some(Stretch { mark: '?', ..doubt("partly unknown") })
            }
            None => None,
        }
    }

    /// The ranges of speed that are not to be used, in no more than `most` rows, and how far the search went.
    pub(in crate::report) fn speeds_to_avoid(&self, sweep: &Sweep, most: usize) -> Vec<Block> {
        let (first, last) = ends(sweep);
        let is_guess = self.saw.is_assumed(Key::CutStiffness);
        let stretches = self.status_bar("", sweep).stretches.into_iter().filter(|stretch| stretch.gravity > 0);
        let name = |stretch: &Stretch| match stretch.name {
            name if name == Verdict::Chatter.name() && is_guess => "may chatter",
            "divergence" => "leans over",
            "unknown" => "not known",
            name => name,
        };
        let mut bands = Vec::from_iter(stretches.map(|stretch| (stretch.from, stretch.to, vec![name(&stretch)])));
        // Above these it only gets worse. A critical speed far out of the range is not what sets the top speed.
        let too_fast = self.rest.fastest_usual().filter(|&fastest| fastest < last);
        let tops = [(too_fast, "too fast"), (self.saw.max_speed, "over the marked speed")];
        bands.extend(tops.into_iter().filter_map(|(top, name)| Some((top?, f64::INFINITY, vec![name]))));
        bands.sort_by(|a, b| a.0.total_cmp(&b.0));
        let gap = |bands: &[(f64, f64, _)], at: usize| bands[at].0 / bands[at - 1].1;
        while let Some(at) = (1..bands.len()).min_by(|&a, &b| gap(&bands, a).total_cmp(&gap(&bands, b))) {
            if gap(&bands, at) > 1.0 && bands.len() <= most {
                break;
            }
            let (_, to, names) = bands.remove(at);
            let band = &mut bands[at - 1];
            band.1 = band.1.max(to);
            let new = Vec::from_iter(names.into_iter().filter(|name| !band.2.contains(name)));
            band.2.extend(new);
        }
        let show = |speed, rounding| self.saw.speed_quantity().show_limit(speed, self.units, 3, rounding);
        let row = |(from, to, names): (f64, f64, Vec<&str>)| {
            let range = match (show(from, Rounding::Down), to) {
                (from, f64::INFINITY) => format!("Over {from}"),
                (from, to) => format!("{} to {}", from.split(' ').next().unwrap_or(&from), show(to, Rounding::Up)),
            };
            Row::new(range, text::list(names, "or"))
        };
        let rows: Rows = bands.into_iter().map(row).collect();
        let judged = format!("Judged in this cut from {} to {}.", self.speed(first), self.speed(last));
        let hammered =
            if is_as_hammered(self.saw) { " The blade is hammered for its speed, which overrules these." } else { "" };
        let list = if rows.rows.is_empty() { Block::Text("None.".to_owned()) } else { rows.into() };
        vec![list, Block::Note(judged + hammered)]
    }
}
