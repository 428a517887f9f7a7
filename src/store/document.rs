//! A RON file as named values that remember their places, for errors by line and for saves that keep comments.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use ron::value::RawValue;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

use super::encoding::Style;
use super::{Error, VERSION, lexer, quoting, syntax_error};
use crate::units::text::{excerpt, fold, suggestion};

/// Our files nest three deep.
const DEEPEST: usize = 8;
/// No record of ours has half as many.
const MOST_ENTRIES: usize = 200;

pub(crate) struct Document {
    pub(super) file: PathBuf,
    pub(super) text: String,
    pub(super) style: Style,
    pub(super) root: Record,
}

pub(crate) struct Record {
    pub(super) entries: Vec<Entry>,
    /// Where it stands in the text, with its brackets.
    pub(super) place: Range<usize>,
}

pub(super) struct Entry {
    pub(super) name: String,
    /// Where its value stands in the text.
    pub(super) place: Range<usize>,
    pub(super) value: Node,
}

pub(super) enum Node {
    /// A string's contents, or a number or word as it was written.
    Text(String),
    Record(Record),
}

impl Record {
    pub(super) fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }
}

impl Document {
    /// Parses a file of a format version that this program reads.
    pub(super) fn parse(file: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let (text, style) = Style::split(bytes);
        let mut document =
            Self { file: file.to_owned(), text, style, root: Record { entries: Vec::new(), place: 0..0 } };
        // A newer format may not even parse, so the version is looked for first.
        if let Some(version) = stated_version(&document.text).filter(|&version| version > u64::from(VERSION)) {
            return Err(Error::Newer { file: file.to_owned(), version });
        }
        if let Some(at) = lexer::too_deep(&document.text, DEEPEST) {
            return Err(document.invalid_at(at, format!("brackets are nested more than {DEEPEST} deep")));
        }
        // A save would lose for good what could not be decoded.
        let is_written = || bytes.windows(3).any(|three| three == "\u{fffd}".as_bytes());
        if let Some(at) = document.text.find('\u{fffd}').filter(|_| !is_written()) {
            return Err(document.invalid_at(at, "a character on this line cannot be read; save the file as UTF-8"));
        }
        let mut code = lexer::tokens(&document.text).filter(|(token, _)| *token != lexer::Token::Comment);
        let Some((_, first)) = code.next() else { return Err(document.invalid("the file is empty")) };
        let place = first.start..code.last().map_or(first.end, |(_, last)| last.end);
        document.root = document.record(0..document.text.len(), place)?;
        match document.root.get("version") {
            Some(entry) if document.text_of(entry)?.parse() == Ok(VERSION) => Ok(document),
            Some(entry) => Err(document.invalid_entry(entry, format!("the format version must be {VERSION}"))),
            None => Err(document.missing(&document.root, &format!("version: {VERSION}"))),
        }
    }

    /// Reads the record in `source`, whose brackets stand at `place`.
    fn record(&self, source: Range<usize>, place: Range<usize>) -> Result<Record, Error> {
        let RawRecord(raw) = ron::from_str(&self.text[source.clone()]).map_err(|error| {
            if source.start > 0 {
                return self.invalid_at(place.start, "values in brackets need names, as in (angle: \"30 deg\")");
            }
            let (line, problem) = syntax_error::explain(&self.text, &error);
            Error::Invalid { file: self.file.clone(), line: Some(line), problem }
        })?;
        let mut record = Record { entries: Vec::new(), place };
        for (name, value) in raw {
            // Trimming parses the value again, so it is kept for values with comments beside them.
            let has_comment = value.get_ron().contains("//") || value.get_ron().contains("/*");
            let value = if has_comment { value.trim().get_ron() } else { value.get_ron().trim() };
            let start = value.as_ptr().addr() - self.text.as_ptr().addr();
            let place = start..start + value.len();
            if record.get(&name).is_some() {
                return Err(self.invalid_at(start, format!("{} is given twice; remove one", excerpt(&name))));
            }
            let value = if value.ends_with([')', '}']) {
                Node::Record(self.record(place.clone(), place.clone())?)
            } else {
                Node::Text(quoting::unquoted(value))
            };
            record.entries.push(Entry { name, place, value });
        }
        Ok(record)
    }

    pub(super) fn text_of<'a>(&self, entry: &'a Entry) -> Result<&'a str, Error> {
        match &entry.value {
            Node::Text(text) => Ok(text),
            Node::Record(_) => {
                Err(self.invalid_entry(entry, "this takes one value in double quotes, without brackets"))
            }
        }
    }

    pub(super) fn record_of<'a>(&self, entry: &'a Entry) -> Result<&'a Record, Error> {
        match &entry.value {
            Node::Record(record) => Ok(record),
            Node::Text(_) => Err(self.invalid_entry(entry, "this takes named values in brackets")),
        }
    }

    /// Refuses the first of the file's names that is not among these.
    pub(super) fn allow_only(&self, names: &[&str]) -> Result<(), Error> {
        match self.root.entries.iter().find(|entry| !names.contains(&fold(&entry.name).as_str())) {
            Some(entry) => {
                let advice = suggestion(&entry.name, names.iter().copied());
                Err(self.invalid_entry(entry, format!("there is no such key{advice}")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn missing(&self, record: &Record, example: &str) -> Error {
        self.invalid_at(record.place.start, format!("a line is missing after this one; add  {example},"))
    }

    pub(super) fn invalid_entry(&self, entry: &Entry, rule: impl fmt::Display) -> Error {
        let value = excerpt(self.text[entry.place.clone()].trim_matches('"'));
        self.invalid_at(entry.place.start, format!("{} = {value}: {rule}", excerpt(&entry.name)))
    }

    pub(super) fn invalid_at(&self, at: usize, problem: impl fmt::Display) -> Error {
        let line = self.text[..at].matches('\n').count() + 1;
        let mut problem = problem.to_string();
        if let Some(encoding) = self.style.legacy.filter(|_| !problem.is_ascii()) {
            problem += &format!(". The file was read as {}; if that is wrong, save it as UTF-8", encoding.name());
        }
        Error::Invalid { file: self.file.clone(), line: Some(line), problem }
    }

    pub(super) fn invalid(&self, problem: impl fmt::Display) -> Error {
        Error::Invalid { file: self.file.clone(), line: None, problem: problem.to_string() }
    }
}

/// The number that is given for `version` in the outer brackets, however the two are written.
fn stated_version(text: &str) -> Option<u64> {
    let (mut depth, mut word) = (0, String::new());
    for (token, place) in lexer::tokens(text).filter(|(token, _)| *token != lexer::Token::Comment) {
        depth += i32::from(token == lexer::Token::Open) - i32::from(token == lexer::Token::Close);
        let (piece, after) = (&text[place.clone()], &text[place.end..]);
        let is_named =
            depth <= 1 && matches!(piece, ":" | "=") && word.trim_matches(['"', '\'']).eq_ignore_ascii_case("version");
        if is_named {
            let value = after.trim_start().split([',', '\n']).next()?;
            let digits = value.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?;
            return Some(digits.parse().unwrap_or(u64::MAX));
        }
        let in_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
        if !(piece.starts_with(in_word) && text[..place.start].ends_with(in_word)) {
            word.clear();
        }
        word.push_str(piece);
    }
    None
}

/// A struct or a map, with each value left as the text that it was.
struct RawRecord<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for RawRecord<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RawRecord(Vec::new()))
    }
}

impl<'de> Visitor<'de> for RawRecord<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("named values inside round brackets")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
            if self.0.len() > MOST_ENTRIES {
                return Err(serde::de::Error::custom(format!("there are more than {MOST_ENTRIES} values")));
            }
        }
        Ok(self)
    }
}
