//! A series as the pieces of line that are in view, for every medium to draw.

use super::scale::Scale;
use super::{Series, Worst};

/// A place in the plot, from (0, 0) at the bottom left to (1, 1) at the top right.
pub(super) type Place = (f64, f64);

/// The unbroken runs of a series, cut at the plot's edges, for a medium `columns` wide.
pub(super) fn runs(series: &Series, x: &Scale, y: &Scale, columns: usize) -> Vec<Vec<Place>> {
    let unbroken = series.points.split(|point| !(point.0.is_finite() && point.1.is_finite()));
    let runs = unbroken.map(|run| {
        let places = run.iter().map(|point| (x.share(point.0), y.share(point.1)));
        match series.worst {
            Some(worst) => worst_in_columns(places, worst, columns),
            None => places.collect(),
        }
    });
    runs.flat_map(|run| clipped(&run)).collect()
}

/// The points of a series that are in view.
pub(super) fn points(series: &Series, x: &Scale, y: &Scale) -> impl Iterator<Item = Place> {
    let places = series.points.iter().filter(|point| point.0.is_finite() && point.1.is_finite());
    places.map(|point| (x.share(point.0), y.share(point.1))).filter(|place| in_view(*place))
}

pub(super) fn in_view(place: Place) -> bool {
    [place.0, place.1].iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share))
}

/// One place a column, never beyond the edge on its worst side, so that the worst is always seen.
fn worst_in_columns(places: impl Iterator<Item = Place>, worst: Worst, columns: usize) -> Vec<Place> {
    let gaps = columns.saturating_sub(1).max(1) as f64;
    let mut kept: Vec<Place> = Vec::new();
    for (x, y) in places {
        let x = (x * gaps).round() / gaps;
        let (y, worse): (f64, fn(f64, f64) -> f64) = match worst {
            Worst::Lowest => (y.max(0.0), f64::min),
            Worst::Highest => (y.min(1.0), f64::max),
        };
        match kept.last_mut() {
            Some(last) if last.0 == x => last.1 = worse(last.1, y),
            _ => kept.push((x, y)),
        }
    }
    kept
}

fn clipped(run: &[Place]) -> Vec<Vec<Place>> {
    if let [lone] = run {
        return if in_view(*lone) { vec![vec![*lone]] } else { Vec::new() };
    }
    let mut pieces: Vec<Vec<Place>> = Vec::new();
    for (from, to) in run.windows(2).filter_map(|pair| clip(pair[0], pair[1])) {
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&from) => piece.push(to),
            _ => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// The part of a segment within the unit square (Liang and Barsky).
fn clip(from: Place, to: Place) -> Option<(Place, Place)> {
    const SLACK: f64 = 1e-9;
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, change) in [(from.0, to.0 - from.0), (from.1, to.1 - from.1)] {
        if change != 0.0 {
            let (a, b) = ((-SLACK - start) / change, (1.0 + SLACK - start) / change);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        } else if !(-SLACK..=1.0 + SLACK).contains(&start) {
            return None;
        }
    }
    let at = |t: f64| ((1.0 - t) * from.0 + t * to.0, (1.0 - t) * from.1 + t * to.1);
    (enter <= leave).then(|| (at(enter), at(leave)))
}
