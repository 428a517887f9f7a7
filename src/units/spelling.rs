//! Reduces the many ways to write a value or a unit to one.

use unicode_normalization::UnicodeNormalization;

/// Replaces typographic characters by the ones on a keyboard, and runs of any space by one.
pub(super) fn plain(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.') {
        return text.to_owned();
    }
    let mut spaced = String::with_capacity(text.len());
    let mut after_digit = false;
    for c in text.chars() {
        match c {
            '\u{2212}' | '\u{2010}'..='\u{2015}' => spaced.push('-'),
            '“' | '”' | '„' | '″' | '〃' => spaced.push('"'),
            '‘' | '’' | '′' | '´' | '`' => spaced.push('\''),
            'º' | '˚' => spaced.push('°'),
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            // Without the space, normalising would turn 1¾ into 13/4 and 10³ into 103.
            _ if after_digit && is_raised_or_fraction(c) => spaced.extend([' ', c]),
            _ => spaced.push(c),
        }
        after_digit = c.is_ascii_digit() || ('０'..='９').contains(&c);
    }
    let folded: String = spaced
        .nfkc()
        .map(|c| match c {
            '⁄' | '∕' => '/',
            '\u{2212}' => '-',
            'μ' => 'u',
            _ => c,
        })
        .collect();
    folded.replace("''", "\"").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn is_raised_or_fraction(c: char) -> bool {
    matches!(c, '¼'..='¾' | '⅐'..='⅟' | '¹' | '²' | '³' | '⁰'..='₉')
}

/// A unit's spelling without case, spaces or punctuation, and with words as symbols:
/// `Feet per Minute` is `ft/min`, `sq. in.` is `in2`, `N·s·m⁻¹` is `ns/m`.
pub(super) fn canonical(unit: &str) -> String {
    let mut spaced = String::new();
    for c in unit.to_lowercase().replace("per cent", "%").chars() {
        match c {
            '/' | '"' | '\'' | '°' | '%' => spaced.extend([' ', c, ' ']),
            '.' | '*' | '·' | '⋅' | '(' | ')' | '_' => spaced.push(' '),
            '^' => {}
            _ => spaced.push(c),
        }
    }
    let mut spelling = String::new();
    let mut pending_power = "";
    for word in spaced.split_whitespace() {
        match word {
            "sq" | "square" => pending_power = "2",
            "cu" | "cubic" => pending_power = "3",
            "squared" => spelling.push('2'),
            "cubed" => spelling.push('3'),
            "surface" | "linear" | "lineal" => {}
            _ => {
                push_word(&mut spelling, word);
                spelling.push_str(std::mem::take(&mut pending_power));
            }
        }
    }
    spelling + pending_power
}

/// Appends one word, which may carry a power (`metres2`, `s-1`) or join two units (`ft-lbs`).
fn push_word(spelling: &mut String, word: &str) {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let mut power = &word[stem.len()..];
    if stem.ends_with('-') && !power.is_empty() {
        spelling.push('/');
        power = if power == "1" { "" } else { power };
    }
    spelling.extend(stem.split('-').map(symbol));
    spelling.push_str(power);
}

/// The symbol that a word stands for, in the singular or the plural.
fn symbol(word: &str) -> &str {
    let singular = word.strip_suffix('s').unwrap_or(word);
    WORDS
        .iter()
        .find(|(_, words)| words.contains(&word) || words.contains(&singular))
        .map_or(word, |(symbol, _)| symbol)
}

const WORDS: &[(&str, &[&str])] = &[
    ("/", &["per"]),
    ("um", &["micron", "micrometre", "micrometer"]),
    ("mm", &["millimetre", "millimeter", "milimeter"]),
    ("cm", &["centimetre", "centimeter"]),
    ("m", &["metre", "meter", "mtr"]),
    ("in", &["\"", "inch", "inches", "in", "zoll"]),
    ("ft", &["'", "foot", "feet"]),
    ("yd", &["yard", "yd"]),
    ("s", &["sec", "second"]),
    ("min", &["min", "minute"]),
    ("h", &["hr", "hour"]),
    ("rev", &["rev", "revolution"]),
    ("rpm", &["rpm"]),
    ("deg", &["°", "deg", "degree"]),
    ("rad", &["rad", "radian"]),
    ("%", &["percent", "pct"]),
    ("n", &["newton"]),
    ("kn", &["kilonewton"]),
    ("lb", &["lb", "pound"]),
    ("f", &["force", "fahrenheit"]),
    ("c", &["celsius", "centigrade"]),
    ("k", &["kelvin"]),
    ("w", &["watt"]),
    ("kw", &["kilowatt"]),
    ("hp", &["horsepower", "horse"]),
    ("j", &["joule"]),
    ("pa", &["pascal"]),
    ("kpa", &["kilopascal"]),
    ("mpa", &["megapascal"]),
    ("gpa", &["gigapascal"]),
    ("g", &["gram", "gramme"]),
    ("kg", &["kg", "kilo", "kilogram", "kilogramme"]),
    ("oz", &["ounce"]),
    ("hz", &["hertz"]),
    ("v", &["volt"]),
    ("a", &["amp", "ampere"]),
    ("ga", &["gauge", "gage", "guage", "bwg"]),
    ("teeth", &["tooth"]),
];
