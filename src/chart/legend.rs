//! What a plot's marks mean.

use super::scale::Scale;
use super::{Plot, Role, Stroke, trace};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entry {
    pub(super) sign: Sign,
    pub(super) name: String,
    pub(super) role: Role,
    /// Whether it is worth a row that the plot could have had.
    pub(super) is_needed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Series(Stroke),
    Marker(char),
    /// A stretch's mark, and its gravity.
    Stretch(char, u8),
    /// A level that is out of view has only its words.
    None,
}

/// One entry for each kind of thing in view, those most needed first.
pub(super) fn entries(plot: &Plot, x: &Scale, y: &Scale) -> Vec<Entry> {
    // That all is well goes without saying.
    let entry = |sign, name: &str, role| Entry {
        sign,
        name: name.to_owned(),
        role,
        is_needed: !matches!(sign, Sign::Stretch(_, 0)),
    };
    let series = (plot.series.iter())
        .filter(|series| !series.optional || trace::points(series, x, y).next().is_some())
        .map(|series| Entry {
            is_needed: !series.optional,
            ..entry(Sign::Series(series.stroke), &series.name, series.role)
        });
    let markers = (plot.markers.iter())
        .filter(|marker| trace::in_view((x.share(marker.at.0), y.share(marker.at.1))))
        .map(|marker| entry(Sign::Marker(marker.mark), &marker.name, marker.role));
    let mut stretches: Vec<_> = (plot.bars.iter().flat_map(|bar| &bar.stretches))
        .filter(|stretch| x.share(stretch.from) <= 1.0 && x.share(stretch.to) >= 0.0)
        .collect();
    stretches.sort_by_key(|stretch| std::cmp::Reverse(stretch.gravity));
    let stretches =
        stretches.iter().map(|stretch| entry(Sign::Stretch(stretch.mark, stretch.gravity), stretch.name, stretch.role));
    let out_of_view =
        plot.levels.iter().filter(|level| !level.label.is_empty() && level.at.is_finite() && !y.holds(level.at));
    let out_of_view = out_of_view.map(|level| {
        let side = if y.share(level.at) > 1.0 { "above" } else { "below" };
        entry(Sign::None, &format!("({} is {side})", level.label), level.role)
    });
    let mut entries: Vec<Entry> = Vec::new();
    for entry in series.chain(markers).chain(stretches).chain(out_of_view) {
        let is_new = entries.iter().all(|old| old.name != entry.name || entry.is_needed && old.sign != entry.sign);
        if is_new && !entry.name.is_empty() {
            entries.push(entry);
        }
    }
    entries.sort_by_key(|entry| !entry.is_needed);
    entries
}
