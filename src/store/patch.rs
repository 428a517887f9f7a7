//! Writes values as RON, into a file's old text where there is one, so that its comments and layout survive.

use std::ops::Range;

use super::document::{Document, Entry, Node, Record};
use super::lexer::{self, Token};
use super::quoting::quoted;

const INDENT: &str = "    ";

/// Named values to be written, in order.
pub(super) type Fields = Vec<(String, Item)>;

pub(crate) enum Item {
    Text(String),
    Record(Fields),
}

pub(super) fn field(name: &str, text: impl ToString) -> (String, Item) {
    (name.to_owned(), Item::Text(text.to_string()))
}

/// The bytes of a file that holds these fields.
pub(super) fn write(fields: &Fields, old: Option<&Document>) -> Vec<u8> {
    let fresh = || record(fields, "") + "\n";
    let Some(old) = old else { return fresh().into_bytes() };
    let mut changes = Vec::new();
    compare(&old.text, &old.root, fields, INDENT, &mut changes);
    let patched = apply(&old.text, changes);

    // The patch is trusted only if it reads back. If a layout defeats it, the comments are kept at the top.
    let reads_back =
        |text: &String| Document::parse(&old.file, text.as_bytes()).is_ok_and(|new| holds(&new.root, fields));
    let keeps_comments = |text: &String| lexer::comments(text).count() == lexer::comments(&old.text).count();
    let with_comments =
        || lexer::comments(&old.text).map(|comment| format!("{comment}\n")).collect::<String>() + &fresh();
    old.style.encode(&patched.filter(|text| keeps_comments(text) && reads_back(text)).unwrap_or_else(with_comments))
}

fn record(fields: &Fields, indent: &str) -> String {
    let inner = format!("{indent}{INDENT}");
    let lines: String =
        fields.iter().map(|(name, item)| format!("{inner}{name}: {},\n", value(item, &inner))).collect();
    format!("(\n{lines}{indent})")
}

fn value(item: &Item, indent: &str) -> String {
    match item {
        Item::Text(text) if text.parse::<u32>().is_ok_and(|count| count.to_string() == *text) => text.clone(),
        Item::Text(text) => quoted(text),
        Item::Record(fields) => record(fields, indent),
    }
}

fn holds(record: &Record, fields: &Fields) -> bool {
    record.entries.len() == fields.len()
        && fields.iter().all(|(name, item)| match (record.get(name).map(|entry| &entry.value), item) {
            (Some(Node::Text(old)), Item::Text(new)) => old.trim() == new,
            (Some(Node::Record(old)), Item::Record(new)) => holds(old, new),
            _ => false,
        })
}

/// Text to put in place of a part of the old text.
type Change = (Range<usize>, String);

fn compare(text: &str, old: &Record, fields: &Fields, indent: &str, changes: &mut Vec<Change>) {
    let is_kept = |entry: &&Entry| fields.iter().any(|(name, _)| name.eq_ignore_ascii_case(&entry.name));
    let opening = text[old.place.clone()].find(['(', '{']).unwrap_or_default();
    // A new value goes after the one before it in the forms.
    let mut anchor = old.place.start + opening + 1;
    let mut lacks_comma = None;
    for (name, item) in fields {
        let Some(entry) = old.get(name) else {
            changes.extend(lacks_comma.take().map(|end| (end..end, ",".to_owned())));
            let at = end_of_line(text, anchor);
            changes.push((at..at, format!("\n{indent}{name}: {},", value(item, indent))));
            continue;
        };
        match (&entry.value, item) {
            (Node::Text(old), Item::Text(new)) if old.trim() == new => {}
            (Node::Record(old), Item::Record(new)) => compare(text, old, new, &format!("{indent}{INDENT}"), changes),
            _ => changes.push((entry.place.clone(), value(item, indent))),
        }
        let comma = after_comma(text, entry);
        lacks_comma = comma.is_none().then_some(entry.place.end);
        anchor = comma.unwrap_or(entry.place.end);
    }
    changes.extend(old.entries.iter().filter(|entry| !is_kept(entry)).map(|entry| removal(text, entry, indent)));
}

fn after_comma(text: &str, entry: &Entry) -> Option<usize> {
    let rest = &text[entry.place.end..];
    let (_, next) = lexer::tokens(rest).find(|(token, _)| *token != Token::Comment)?;
    (&rest[next.clone()] == ",").then_some(entry.place.end + next.end)
}

/// The end of the line if only a comment follows this place, or else the place itself.
fn end_of_line(text: &str, at: usize) -> usize {
    let line = text[at..].lines().next().unwrap_or_default();
    if line.trim().is_empty() || line.trim().starts_with("//") { at + line.len() } else { at }
}

/// Removes an entry, and its line if nothing else stands there. Comments inside it stay.
fn removal(text: &str, entry: &Entry, indent: &str) -> Change {
    let start = text[..entry.place.start].rfind(&entry.name).unwrap_or(entry.place.start);
    let end = after_comma(text, entry).unwrap_or(entry.place.end);
    let kept: String = lexer::comments(&text[start..end]).map(|comment| format!("{comment}\n{indent}")).collect();
    let before = text[..start].trim_end_matches([' ', '\t']);
    let after = text[end..].trim_start_matches([' ', '\t']);
    let is_alone = before.ends_with('\n') && after.starts_with('\n');
    match (is_alone, kept.is_empty()) {
        (true, true) => (before.len() - 1..text.len() - after.len(), String::new()),
        (true, false) => (start..end, kept.trim_end().to_owned()),
        (false, _) => (start..text.len() - after.len(), kept),
    }
}

/// The changed text, unless changes overlap.
fn apply(text: &str, mut changes: Vec<Change>) -> Option<String> {
    changes.sort_by_key(|(place, _)| (place.start, place.end));
    let (mut patched, mut at) = (String::new(), 0);
    for (place, new) in changes {
        patched.extend([text.get(at..place.start)?, &new]);
        at = place.end;
    }
    Some(patched + &text[at..])
}
