//! Users' own text made safe to show, and near misses of names.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Whether a character can steer a terminal or reorder the text around it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Text on one line without control characters: breaks and tabs become spaces, the others `?`.
pub(crate) fn clean(text: &str) -> String {
    let harmless = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        _ if is_control(c) => '?',
        _ => c,
    };
    text.chars().map(harmless).collect()
}

/// As [`clean`], and in ASCII: accents are dropped, symbols spelt out, and other scripts escaped as `\u0416`.
pub(crate) fn ascii(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in clean(text).chars() {
        if c.is_ascii() {
            plain.push(c);
        } else if let Some(spelt) = spelt_out(c) {
            plain.push_str(spelt);
        } else if !is_combining_mark(c) {
            let parts: String = c.nfkd().filter(|&part| !is_combining_mark(part)).collect();
            let parts = parts.replace('⁄', "/");
            if parts.contains('/') && plain.ends_with(|last: char| last.is_ascii_digit()) {
                plain.push(' ');
            }
            if parts.is_ascii() {
                plain.push_str(&parts);
            } else {
                let _ = write!(plain, "\\u{:04x}", u32::from(c));
            }
        }
    }
    plain
}

fn spelt_out(c: char) -> Option<&'static str> {
    #[rustfmt::skip]
    const SPELLINGS: &[(&str, &str)] = &[
        ("°º˚", "deg"), ("µμ", "u"), ("×", "x"), ("·⋅•", "*"), ("±", "+/-"), ("≤", "<="), ("≥", ">="), ("≈", "~"),
        ("−‐‑‒–—", "-"), ("“”„″«»", "\""), ("‘’′´", "'"), ("⁄", "/"), ("ß", "ss"), ("ł", "l"), ("Ł", "L"), ("ø", "o"),
        ("Ø⌀", "O"), ("æ", "ae"), ("Æ", "AE"), ("œ", "oe"), ("Œ", "OE"), ("đð", "d"), ("Đ", "D"), ("ı", "i"),
    ];
    SPELLINGS.iter().find(|(characters, _)| characters.contains(c)).map(|(_, spelt)| *spelt)
}

/// Clean text, cut short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.trim().char_indices().nth(LONGEST) {
        Some((end, _)) => clean(&text.trim()[..end]) + "...",
        None => clean(text.trim()),
    }
}

/// A name in the form in which names are compared: letter case and the encoding of accents do not count.
pub(crate) fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.trim().to_ascii_lowercase();
    }
    name.trim().to_uppercase().to_lowercase().nfc().collect()
}

/// The candidate that a misspelt word most likely stands for, if any is near.
pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = fold(&excerpt(word));
    let length = word.chars().count();
    let slips = (length / 3).clamp(1, 4);
    let distance = |candidate: &str| {
        let candidate = fold(candidate);
        let edits = strsim::osa_distance(&word, &candidate);
        let is_part = length >= 3 && candidate.contains(&word);
        (edits <= slips && edits < length || is_part).then_some(edits)
    };
    let near = candidates.into_iter().filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min_by_key(|&(edits, _)| edits).map(|(_, candidate)| candidate)
}

/// `; did you mean kerf?`, or nothing: the end of a message about a misspelt word.
pub(crate) fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    did_you_mean(word, candidates).map(|near| format!("; did you mean {}?", clean(near))).unwrap_or_default()
}

/// Words joined as in a sentence: `a, b or c`.
pub(crate) fn list(words: impl IntoIterator<Item = impl AsRef<str>>, conjunction: &str) -> String {
    let words: Vec<String> = words.into_iter().map(|word| word.as_ref().to_owned()).collect();
    match words.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// Where a name stands among others: the same but for letter case, or else the only one with the same words.
pub(crate) fn position_of_name<'a>(name: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    let folded = fold(name);
    let words = |name: &str| {
        fold(name).split([' ', '-', '_', ',']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    };
    names
        .clone()
        .position(|other| other == name)
        .or_else(|| names.clone().position(|other| fold(other) == folded))
        .or_else(|| {
            let wanted = words(name);
            let mut alike = names.enumerate().filter(|(_, other)| words(other) == wanted);
            alike.next().filter(|_| alike.next().is_none()).map(|(position, _)| position)
        })
}
