//! The names that a material answers to: its own, its usual and Latin ones, and a metal's grades.

pub(crate) use super::grades::may_be_metal;
use super::{Condition, grades, species};
use crate::units::text::{self, fold};

/// The other names of the shipped materials that are no species. Metals have their grades besides.
#[rustfmt::skip]
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("aluminium", &["aluminum"]),
    ("grey-iron", &["gray iron", "cast iron", "grey cast iron", "gray cast iron"]),
    ("low-alloy-steel", &["alloy steel", "chromoly"]),
    ("mdf", &["fibreboard", "fiberboard"]),
    ("mild-steel", &["steel", "low carbon steel", "structural steel"]),
    ("nickel-alloy", &["Inconel"]),
    ("particleboard", &["particle board", "chipboard"]),
    ("plastic", &["plastics"]),
    ("plywood", &["ply"]),
    ("soft-plastic", &["HDPE", "PTFE", "polyethylene", "Teflon"]),
    ("stainless-steel", &["stainless", "SS", "inox", "austenitic stainless"]),
    ("timber", &["wood"]),
    ("titanium-alloy", &["titanium"]),
];

/// Materials without constants of their own, after the shipped one that is most like them.
#[rustfmt::skip]
const STAND_INS: &[(&str, &[&str])] = &[
    ("brass", &["bronze", "phosphor bronze", "bearing bronze", "gunmetal"]),
    ("mdf", &["hardboard", "HDF", "Masonite"]),
    ("medium-carbon-steel", &["ductile iron", "nodular iron", "SG iron", "cast steel", "rebar"]),
    ("nickel-alloy", &["Monel", "Hastelloy"]),
    ("particleboard", &["melamine", "MFC", "laminate"]),
    ("plastic", &["acrylic", "Perspex", "Plexiglas", "nylon", "polycarbonate", "PVC", "acetal", "Delrin", "POM", "ABS", "PEEK"]),
    ("plywood", &["OSB", "LVL", "birch plywood"]),
    ("soft-plastic", &["UHMW", "polypropylene"]),
    ("stainless-steel", &["aluminium bronze", "aluminum bronze", "duplex"]),
    ("tool-steel", &["spring steel", "Hardox", "AR400", "AR500"]),
    ("white-ash", &["green ash", "Fraxinus pennsylvanica"]),
];

/// Measured materials that format version 1 knew by the name of their species. Constants that were set under that name
/// make sense only beside theirs.
const MEASURED: [(&str, &str); 3] =
    [("hard-maple", "hard-maple-atkins"), ("sugar-pine", "sugar-pine-franz"), ("white-oak", "white-oak-woodson")];

/// The shipped names that stored profiles may use beside an own material of the same words, such as `mild steel`.
#[rustfmt::skip]
const RESERVED: [&str; 13] = [
    "aluminium", "beech-circular", "beech-sash-gang", "brass", "dry-fir", "hardwood", "low-alloy-steel", "mdf",
    "mild-steel", "scots-pine-dry", "scots-pine-wet", "softwood", "stainless-steel",
];

const SEPARATORS: [char; 4] = [' ', '-', '_', ','];
const MOST_SUGGESTED: usize = 5;

/// A name that a search found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Found {
    /// Among the names that were searched.
    pub(crate) position: usize,
    /// The other name that it was found by, if not by its own.
    pub(crate) by: Option<&'static str>,
}

fn words(name: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    name.split(SEPARATORS).filter(|word| !word.is_empty())
}

/// Whether two names have the same words, in any letter case: `White Oak` and `white-oak`.
pub(crate) fn same(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        let (mut a, mut b) = (words(a.trim()), words(b.trim()));
        return a.all(|word| b.next().is_some_and(|other| other.eq_ignore_ascii_case(word))) && b.next().is_none();
    }
    words(&fold(a)).eq(words(&fold(b)))
}

/// A name as the shipped ones are written.
pub(crate) fn hyphenated(name: &str) -> String {
    words(&fold(name)).collect::<Vec<_>>().join("-")
}

/// Whether a shipped material leaves its name to the user's own, however that is spelt.
pub(crate) fn gives_way(shipped: &str) -> bool {
    !RESERVED.contains(&shipped)
}

/// Whether the user's own material of this name takes the place of that shipped one.
pub(crate) fn hides(own: &str, shipped: &str) -> bool {
    own.eq_ignore_ascii_case(shipped) || same(own, shipped) && gives_way(shipped)
}

/// The usual names, Latin name or grades of the material with this name.
pub(crate) fn others(name: &str) -> impl Iterator<Item = &'static str> + use<> {
    let name = hyphenated(name);
    let of_species = species::named(&name).into_iter().flat_map(species::Species::other_names);
    let listed =
        [OTHER_NAMES, grades::GRADES, STAND_INS].into_iter().flatten().filter(move |(owner, _)| *owner == name);
    of_species.chain(listed.flat_map(|(_, others)| others.iter().copied()))
}

/// The shipped material that has this among its other names.
fn owner_of(other: &str) -> Option<&'static str> {
    let species = || species::all().iter().find(|species| species.other_names().any(|name| same(name, other)));
    let listed = owner_in(OTHER_NAMES, other).or_else(|| owner_in(STAND_INS, other));
    listed.or_else(|| species().map(|species| species.name)).or_else(|| grades::metal_of(other))
}

fn owner_in(table: &[(&'static str, &[&str])], other: &str) -> Option<&'static str> {
    table.iter().find(|(_, others)| others.iter().any(|name| same(name, other))).map(|(owner, _)| *owner)
}

/// Whether what answers to this name is only like it.
pub(crate) fn has_stand_in(name: &str) -> bool {
    owner_in(STAND_INS, name).is_some()
}

/// The measured material that once had this name.
pub(super) fn measured(name: &str) -> Option<&'static str> {
    MEASURED.iter().find(|(species, _)| same(species, name)).map(|(_, measured)| *measured)
}

/// Where the material that a name asks for stands among these. A material's own name goes before any other name.
pub(crate) fn position<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    let by_own_name = |name: &str| text::position_of_name(name, names.clone());
    names.clone().position(|own| own == name).or_else(|| {
        if names.clone().any(|own| same(own, name)) { by_own_name(name) } else { by_own_name(owner_of(name)?) }
    })
}

/// The names in which every typed word starts a word, the best first. Failing any, those that hold the text anywhere.
pub(crate) fn search<'a>(typed: &str, names: impl Iterator<Item = &'a str> + Clone) -> Vec<Found> {
    let typed = fold(typed);
    let starts_its_words = |name: &str| {
        let name = fold(name);
        words(&typed).all(|start| words(&name).any(|word| word.starts_with(start)))
    };
    let meant = position(&typed, names.clone());
    let by_any_name = |(position, name)| {
        let by = || others(name).filter(|other| starts_its_words(other)).min_by_key(|other| !same(other, &typed));
        Some(Found { position, by: if starts_its_words(name) { None } else { Some(by()?) } })
    };
    let mut found: Vec<Found> = names.clone().enumerate().filter_map(by_any_name).collect();
    // A grade with its temper starts no listed name.
    found.extend(
        meant
            .filter(|&meant| found.iter().all(|found| found.position != meant))
            .map(|position| Found { position, by: None }),
    );
    found.sort_by_key(|found| (Some(found.position) != meant, found.by.is_some()));
    if found.is_empty() {
        let holding = names.enumerate().filter(|(_, name)| fold(name).contains(&typed));
        found.extend(holding.map(|(position, _)| Found { position, by: None }));
    }
    found
}

/// The names nearest to one that is unknown: one that it misspells, or those that share its last word or any other.
fn nearest<'a>(unknown: &str, names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let unknown = hyphenated(&text::excerpt(unknown));
    let spellings = |name: &'a str| {
        [name]
            .into_iter()
            .chain(others(name).map(|other| -> &'a str { other }))
            .map(move |spelling| (name, hyphenated(spelling)))
    };
    let spellings: Vec<(&str, String)> = names.flat_map(spellings).collect();
    // Grades that differ in a digit are different metals.
    let is_slip = |typed: &str, meant: &str| {
        !typed.contains(|c: char| c.is_ascii_digit()) && strsim::osa_distance(typed, meant) <= (typed.len() / 4).min(2)
    };
    let last = words(&unknown).next_back().unwrap_or_default();
    let tests: [&dyn Fn(&str) -> bool; 6] = [
        &|spelling| words(&unknown).all(|typed| words(spelling).any(|word| word == typed)),
        &|spelling| is_slip(&unknown, spelling),
        &|spelling| words(&unknown).any(|typed| typed == spelling),
        &|spelling| words(spelling).any(|word| word == last),
        &|spelling| words(spelling).any(|word| is_slip(last, word) || last.len() > 2 && word.starts_with(last)),
        &|spelling| words(&unknown).any(|typed| words(spelling).any(|word| word == typed)),
    ];
    let passing = |test: &dyn Fn(&str) -> bool| {
        let mut near: Vec<&str> =
            spellings.iter().filter(|(_, spelling)| test(spelling)).map(|(name, _)| *name).collect();
        near.dedup();
        near.sort_by_key(|name| !test(&hyphenated(name)));
        near.retain(|name| MEASURED.iter().all(|(_, measured)| measured != name) || is_slip(&unknown, name));
        Some(near).filter(|near| !near.is_empty() && !last.is_empty())
    };
    tests.into_iter().find_map(passing).unwrap_or_default()
}

/// The end of the message about an unknown material.
pub(crate) fn advice<'a>(unknown: &str, names: impl Iterator<Item = &'a str>) -> String {
    const BY_DENSITY: &str = "timber can be given by its density: material=timber density=700kg/m3";
    let unknown = Condition::leading(unknown).map_or(unknown, |(_, rest)| rest);
    let near = nearest(unknown, names);
    if may_be_metal(unknown) && near.iter().all(|name| grades::is_metal(name) || species::named(name).is_some()) {
        return format!("; for a grade that is not listed, name its kind: {}", text::list(grades::metals(), "or"));
    }
    let is_wood = near.iter().any(|name| species::named(name).is_some());
    let mut shown: Vec<String> = near.iter().take(MOST_SUGGESTED).map(|name| text::clean(name)).collect();
    shown.extend((near.len() > MOST_SUGGESTED).then(|| "another in `sawbench material list`".to_owned()));
    match text::list(shown, "or") {
        none if none.is_empty() => format!("; `sawbench material list` names them, and any {BY_DENSITY}"),
        near if is_wood => format!("; did you mean {near}? Any other {BY_DENSITY}"),
        near => format!("; did you mean {near}?"),
    }
}

#[cfg(test)]
mod tests;
