//! One heading: what it names, and in which unit.

use super::field::{Field, is_unit};
use super::rows::split_number;
use crate::machine::Key;
use crate::units::text;

/// Anything longer is a sentence.
const LONGEST: usize = 80;
const TOTALS: &str = "total tot sum gesamt ges summe suma razem calkowita calkowity";
/// These leave a name's meaning as it is.
const FILLERS: &str = "mean avg average actual rms mittel mittelwert srednia sredni phase faza in w";
const PHASES: &str = "l1 l2 l3 1 2 3 a b c";
const NOTES: &str = "note notes comment comments remark remarks notiz bemerkung bemerkungen kommentar uwagi komentarz";
/// Headings made of these words alone label a row.
const LABELS: &str = "no nr lp number id row index board log cant test run pass cut sample trial reading shift \
    versuch messung probe proba pomiar";
/// A heading with one of these words is neither a depth nor a speed.
const OTHERS: &str = "kerf length position distance bite pitch teeth time timestamp date factor pf cos moisture \
    temperature temp voltage volts lange laenge schnittfuge zeit datum feuchte spannung dlugosc czas data wilgotnosc";

/// Where on a board it was gauged, or which of its readings this is.
const PLACES: &str = "reading point place position pos edge end middle mid centre center left right top bottom front back \
    rear lead tail messung pomiar";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

/// How much of a three-phase supply a column stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Unsaid,
    Total,
    Phase,
}

#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// As written, with its unit if that stands on the row below.
    pub(super) text: String,
    /// Without the unit, in lower case and ASCII.
    words: Vec<String>,
    /// The unit's text, or nothing.
    pub(super) symbol: String,
    pub(super) meaning: Option<(Field, Part)>,
    /// The first two cells under it.
    samples: [String; 2],
}

impl Heading {
    pub(super) fn new(written: &str, samples: [&str; 2]) -> Self {
        let is_trim = |c: char| c.is_whitespace() || matches!(c, '#' | '*' | ':' | '\'' | '\u{200b}' | '\u{feff}');
        let bare = written.trim_matches(is_trim);
        let (name, symbol) = if bare.len() > LONGEST { (String::new(), String::new()) } else { split_unit(bare) };
        let words = words(&name);
        let symbol = if symbol.is_empty() && (words == ["rpm"] || words == ["hz"]) { name } else { symbol };
        let meaning = match meaning(&words) {
            // An analyser's "Power (dB)" and a drive's "Power (%)" are no watts.
            _ if is_decibels(&symbol) => Some((Field::Level, Part::Unsaid)),
            Some((Field::Power, Part::Unsaid)) if symbol == "%" => Some((Field::Load, Part::Unsaid)),
            None if samples.iter().all(|sample| sample.len() >= "0:00:00".len() && clock(sample).is_some()) => {
                Some((Field::Time, Part::Unsaid))
            }
            meaning => meaning,
        };
        Self { text: written.trim().to_owned(), words, symbol, meaning, samples: samples.map(str::to_owned) }
    }

    pub(super) fn is_in_decibels(&self) -> bool {
        is_decibels(&self.symbol) || self.words.iter().any(|word| is_decibels(word) || word == "spl")
    }

    /// The key of a saw that it names, in any language that a field is known in.
    pub(super) fn key(&self) -> Option<Key> {
        match self.meaning {
            Some((Field::Thickness, _)) => Some(Key::Thickness),
            Some((field, _)) => field.key(),
            None => Key::named(&self.words.join("_")).ok().filter(|key| key.describes_a_saw()),
        }
    }

    /// The unit in the heading, or else in the first cell.
    pub(super) fn any_symbol(&self) -> &str {
        match split_number(&self.samples[0]) {
            (digits, symbol) if self.symbol.is_empty() && !digits.is_empty() => symbol,
            _ => &self.symbol,
        }
    }

    /// Whether someone who typed `other` meant this heading, whatever the unit.
    pub(super) fn has_name_of(&self, other: &Self) -> bool {
        !self.words.is_empty() && self.words == other.words
    }

    /// Whether neither its name nor its unit is that of anything but a frequency.
    pub(super) fn may_be_peaks(&self) -> bool {
        let symbol = self.any_symbol();
        self.meaning.is_none_or(|(field, _)| field == Field::Frequency)
            && (!is_unit(symbol) || Field::Frequency.takes(symbol))
    }

    /// Whether it could be one of a board's thicknesses: `thickness 2`, `t2`, `B`, `2` or `left end`.
    pub(super) fn may_gauge_a_board(&self) -> bool {
        let is_plain = |word: &String| {
            let name = word.trim_end_matches(|c: char| c.is_ascii_digit());
            name.len() <= 1 || is_among(name, PLACES) || Field::Thickness.names().any(|known| known == name)
        };
        let is_named = self.meaning.is_some_and(|(field, _)| field == Field::Thickness);
        let symbol = self.any_symbol();
        (is_named || !self.words.is_empty() && self.words.iter().all(is_plain))
            && (symbol.is_empty() || Field::Thickness.takes(symbol))
    }

    pub(super) fn is_blank_or_note(&self) -> bool {
        self.text.is_empty() || self.words.iter().any(|word| is_among(word, NOTES))
    }

    /// Whether a column that is left over could hold the depth, the speed or the feed.
    pub(super) fn could_be(&self, field: Field) -> bool {
        let symbol = self.any_symbol();
        // The work's thickness may be the depth of cut.
        if self.meaning.is_some_and(|(known, _)| known != field && known != Field::Thickness)
            || !(symbol.is_empty() || field.takes(symbol))
        {
            return false;
        }
        let single_names = || field.names().filter(|name| !name.contains(' '));
        let is_near = |word: &String| word.len() > 2 && single_names().any(|name| strsim::osa_distance(word, name) < 2);
        let [first, second] =
            [0, 1].map(|row| split_number(&self.samples[row]).0.replace(',', ".").parse::<f64>().ok());
        let is_label = first.zip(second).is_some_and(|(first, second)| second == first + 1.0)
            || !self.words.is_empty() && self.words.iter().all(|word| is_among(word, LABELS) || is_among(word, NOTES));
        // Bare numbers under an unknown name are suspected as a depth alone, which spoils a fit far more than a speed.
        let is_suspect = !symbol.is_empty() || field == Field::Depth && first.is_some() && !is_label;
        self.words.iter().any(is_near) || is_suspect && !self.words.iter().any(|word| is_among(word, OTHERS))
    }
}

/// Also dBFS, dB(A) and their like.
fn is_decibels(symbol: &str) -> bool {
    symbol.to_ascii_lowercase().replace(' ', "").starts_with("db")
}

/// The seconds since midnight in `8:15:02`, whatever date or zone stands round it. Without seconds it could be minutes
/// and seconds as well.
pub(super) fn clock(cell: &str) -> Option<f64> {
    let time =
        cell.split(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.' | ',')).find(|part| part.contains(':'))?;
    let parts: Option<Vec<f64>> = time.split(':').map(|part| part.replace(',', ".").parse().ok()).collect();
    let [hours, minutes, seconds] = parts?[..] else { return None };
    let half = ["am", "pm"].iter().position(|half| cell.to_ascii_lowercase().ends_with(half));
    let hours = half.map_or(hours, |half| hours % 12.0 + 12.0 * half as f64);
    Some(3600.0 * hours + 60.0 * minutes + seconds).filter(|time| time.is_finite())
}

/// The name and the unit's text in `feed (m/min)`, `Power [kW] L1`, `feed, m/min` or `feed_m_min`.
pub(super) fn split_unit(heading: &str) -> (String, String) {
    if let Some((before, rest)) = heading.rsplit_once(['(', '[', '（']) {
        let (inside, after) = rest.split_once([')', ']', '）']).unwrap_or((rest, ""));
        let is_part = words(inside).iter().any(|word| is_among(word, TOTALS) || is_among(word, PHASES));
        if is_unit(inside) || !is_part {
            return (format!("{before} {after}"), inside.trim().to_owned());
        }
    }
    // Without brackets the rest must be a unit, or "power factor" would be taken for the power.
    let with_unit = |(at, _): (usize, &str)| {
        let rest = heading[at + 1..].trim();
        let symbol = [rest.to_owned(), rest.replace('_', "/")].into_iter().find(|symbol| is_unit(symbol))?;
        Some((heading[..at].to_owned(), symbol))
    };
    heading.match_indices([' ', '_', ',', '/', '\n']).find_map(with_unit).unwrap_or((heading.to_owned(), String::new()))
}

fn words(name: &str) -> Vec<String> {
    let plain = text::ascii(&text::fold(&name.replace(['\u{200b}', '\u{ad}'], ""))).replace("gesamt", "gesamt ");
    plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn meaning(words: &[String]) -> Option<(Field, Part)> {
    let has = |list| words.iter().any(|word| is_among(word, list));
    let is_name = |word: &&str| ![TOTALS, FILLERS, PHASES].iter().any(|list| is_among(word, list));
    let name = words.iter().map(String::as_str).filter(is_name).collect::<Vec<_>>().join(" ");
    let field = Field::ALL.into_iter().find(|field| field.names().any(|known| known == name))?;
    match (has(TOTALS), has(PHASES)) {
        (false, false) => Some((field, Part::Unsaid)),
        _ if !matches!(field, Field::Power | Field::Current) => None,
        (true, _) => Some((field, Part::Total)),
        (false, true) => Some((field, Part::Phase)),
    }
}
