//! The grades of the shipped metals, in the American, British and European series, however an order spells them.

use crate::units::text::fold;

/// Each metal's constants are those of its group in VDI 3323, so one set serves for all of its grades.
#[rustfmt::skip]
pub(super) const GRADES: &[(&str, &[&str])] = &[
    ("mild-steel", &["1008", "1010", "1015", "1018", "1020", "1026", "1117", "1215", "12L14", "A36", "A53", "A106", "A500",
        "A513", "A572", "A992", "EN1A", "EN3", "EN32", "070M20", "230M07", "S235", "S275", "S355", "St37", "St52", "C15",
        "C22", "1.0038", "1.0577"]),
    ("medium-carbon-steel", &["1035", "1040", "1045", "1141", "1144", "EN8", "EN9", "080M40", "070M55", "C35", "C40", "C45",
        "C55", "1.0503", "1.1191"]),
    ("low-alloy-steel", &["4130", "4140", "4142", "4150", "4340", "5160", "8620", "A514", "EN16", "EN19", "EN24", "EN36",
        "708M40", "817M40", "16MnCr5", "25CrMo4", "34CrNiMo6", "42CrMo4", "S690", "1.6582", "1.7225"]),
    ("tool-steel", &["A2", "D2", "D3", "H13", "M2", "O1", "P20", "S7", "W1", "1095", "52100", "EN31", "100Cr6", "1.2344",
        "1.2379", "1.2510"]),
    ("stainless-steel", &["301", "302", "303", "304", "310", "316", "321", "410", "416", "420", "430", "431", "440", "17-4",
        "2205", "EN58", "X5CrNi18-10", "1.4301", "1.4305", "1.4307", "1.4401", "1.4404", "1.4462", "1.4571"]),
    ("grey-iron", &["A48", "GG20", "GG25", "GG30", "GJL-200", "GJL-250", "GJL-300"]),
    ("aluminium", &["1100", "2011", "2014", "2024", "3003", "5052", "5083", "5754", "6005", "6060", "6061", "6063", "6082",
        "7050", "7075", "HE9", "HE30", "AlMg3", "AlMgSi1"]),
    ("brass", &["C260", "C360", "CZ108", "CZ121", "CW614N", "CuZn37", "CuZn39Pb3"]),
    ("copper", &["C101", "C106", "C110", "CW004A"]),
    ("titanium-alloy", &["Ti-6Al-4V", "Ti64", "3.7165"]),
    ("nickel-alloy", &["625", "718", "2.4668"]),
];

/// The words that say what kind of metal a grade is. They go before the grade: A2 is a tool steel, but A2 stainless is not.
#[rustfmt::skip]
const KINDS: &[(&str, &[&str])] = &[
    ("stainless-steel", &["stainless", "ss", "sus", "inox"]),
    ("aluminium", &["aluminium", "aluminum", "alu", "al", "aw"]),
    ("brass", &["brass"]),
    ("copper", &["copper"]),
    ("titanium-alloy", &["titanium", "ti"]),
    ("nickel-alloy", &["inconel"]),
    ("tool-steel", &["tool"]),
];

/// Standards, tempers and finishes, which change nothing that the tooth law knows of.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "steel", "mild", "alloy", "iron", "cast", "aisi", "sae", "astm", "uns", "en", "bs", "din", "st", "gjl", "grade", "gr", "type", "class",
    "annealed", "normalised", "normalized", "hot", "cold", "rolled", "drawn", "bright", "hr", "cr", "crs", "hrs", "ht", "ph",
    "qt", "dom", "bar", "tube", "pipe", "plate",
];

pub(super) fn metals() -> impl Iterator<Item = &'static str> {
    GRADES.iter().map(|(metal, _)| *metal)
}

pub(super) fn is_metal(name: &str) -> bool {
    metals().any(|metal| metal == name)
}

/// The shipped metal of a grade such as `304 SS`, `6061-T6`, `S355J2` or `ASTM A500 grade B`.
pub(super) fn metal_of(typed: &str) -> Option<&'static str> {
    let typed = fold(typed);
    let words = words(&typed);
    let is_designation =
        |word: &&str| word.len() == 1 || has_digit(word) || FILLERS.contains(word) || kind_of(word).is_some();
    (words.iter().all(is_designation) && has_digit(&typed)).then_some(())?;
    let by_grade = || {
        // A grade may be spelt as several words, as EN 24 and Ti-6Al-4V are.
        let mut runs = (0..words.len()).flat_map(|first| (first..words.len()).rev().map(move |last| first..=last));
        runs.find_map(|run| listed(&words[run].concat()))
    };
    // The Ti of 316Ti names a variant, so a grade that is run into a kind's word has the first say.
    let by_kind =
        |is_run_in: bool| words.iter().filter(|word| has_digit(word) == is_run_in).find_map(|word| kind_of(word));
    by_kind(false).or_else(by_grade).or_else(|| by_kind(true))
}

/// Whether an unknown name is a grade or a metal, rather than a timber.
pub(crate) fn may_be_metal(typed: &str) -> bool {
    let typed = fold(typed);
    has_digit(&typed)
        || words(&typed).iter().any(|word| kind_of(word).is_some() || ["steel", "iron", "alloy"].contains(word))
}

fn words(typed: &str) -> Vec<&str> {
    typed.split([' ', '-', '_', ',', '/', '+']).filter(|word| !word.is_empty()).take(12).collect()
}

fn has_digit(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
}

/// A kind's word may be run into its grade, as in SS316L and 304SS.
fn kind_of(word: &str) -> Option<&'static str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_meant =
        |name: &&str| word.split(is_digit).next() == Some(name) || word.rsplit(is_digit).next() == Some(name);
    KINDS.iter().find(|(_, names)| names.iter().any(is_meant)).map(|(metal, _)| *metal)
}

/// Letters after a grade name a variant or a temper. Another digit would make it another grade.
fn listed(spelt: &str) -> Option<&'static str> {
    let is_spelt = |grade: &&str| {
        let suffix = spelt.strip_prefix(&grade.replace('-', "").to_ascii_lowercase());
        suffix.is_some_and(|suffix| suffix.is_empty() || suffix.len() <= 4 && suffix.starts_with(char::is_alphabetic))
    };
    GRADES.iter().find(|(_, grades)| grades.iter().any(is_spelt)).map(|(metal, _)| *metal)
}
