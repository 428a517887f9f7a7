//! Turns a syntax error into the line to mend and the way to mend it.

use ron::error::{Error, SpannedError};

use super::lexer::{self, Token};
use super::patch::quoted;
use crate::units::text::excerpt;

/// The line, counted from 1, and what to do there.
pub(super) fn explain(text: &str, error: &SpannedError) -> (usize, String) {
    let lines: Vec<&str> = text.lines().collect();
    let number = error.span.end.line.clamp(1, lines.len().max(1));
    let code = |number: usize| without_comment(lines.get(number - 1).copied().unwrap_or_default());
    // The parser notices a missing comma or quote only on the next line.
    let previous = (1..number).rev().find(|&earlier| !code(earlier).is_empty());
    let by_line = previous.into_iter().chain([number]).find_map(|line| Some((line, slip(code(line))?)));
    let no_comma = previous.filter(|&line| !code(line).ends_with([',', '(', '{', ':']) && !code(number).is_empty());
    let unclosed = count(text, Token::Open) > count(text, Token::Close);

    match (&error.code, by_line, no_comma) {
        (Error::InvalidEscape(_), ..) => (number, "write a backslash as \\\\".to_owned()),
        (Error::UnclosedBlockComment, ..) => (number, "a comment that starts with /* needs */ at its end".to_owned()),
        (_, Some(found), _) => found,
        (_, _, Some(line))
            if code(number).contains(':') && code(line).contains(':') && count(text, Token::Open) > 0 =>
        {
            (line, "a comma is missing at the end of this line".to_owned())
        }
        _ if unclosed => (number, "a closing bracket is missing; the file must end with )".to_owned()),
        (Error::TrailingCharacters, ..) => {
            (number, "all values must stand inside one pair of round brackets, with nothing after it".to_owned())
        }
        (code, ..) => (number, format!("{code}; each line should read like  depth: \"140 mm\",")),
    }
}

fn count(text: &str, wanted: Token) -> usize {
    lexer::tokens(text).filter(|(token, _)| *token == wanted).count()
}

fn without_comment(line: &str) -> &str {
    let comment = lexer::tokens(line).find(|(token, _)| *token == Token::Comment);
    line[..comment.map_or(line.len(), |(_, place)| place.start)].trim_matches([' ', '\t'])
}

/// The cure for one of the usual slips, if this line has one.
fn slip(line: &str) -> Option<String> {
    let bare: String =
        lexer::tokens(line).filter(|(token, _)| *token != Token::String).map(|(_, place)| &line[place]).collect();
    if bare.contains(['“', '”', '„', '‘', '’']) {
        return Some("curly quotes will not do; put straight ones (\") around the value".to_owned());
    }
    if bare.contains(char::is_control) {
        return Some("there is an invisible control character on this line; type the line again".to_owned());
    }
    if line.starts_with(['#', ';']) || bare.contains(",#") {
        return Some("start a comment with //".to_owned());
    }
    if line.starts_with('\u{a0}') || line.contains(":\u{a0}") {
        return Some("there is a non-breaking space here; type a plain one".to_owned());
    }
    let (name, value) = line.split_once([':', '='])?;
    let (name, value) = (name.trim(), value.trim().trim_end_matches([',', ';']).trim_end());
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || "_.".contains(c)) || value.starts_with(['(', '{', '[']) {
        return None;
    }
    if let Some((guide, part)) = name.split_once('.') {
        return Some(format!("a guide's values go in brackets:  {guide}: ({part}: {}, ...),", excerpt(value)));
    }
    let is_one_string = matches!(lexer::tokens(value).collect::<Vec<_>>()[..], [(Token::String, _)])
        && value.len() > 1
        && value.ends_with(['"', '#']);
    let is_one_word = value.parse::<f64>().is_ok()
        || value.starts_with(char::is_alphabetic) && value.chars().all(char::is_alphanumeric);
    let punctuated = line[name.len()..].trim_start().starts_with(':') && !line.ends_with(';');
    if punctuated && (is_one_string || is_one_word || bare.matches(':').count() > 1 && value.contains('"')) {
        return None;
    }
    let inner = match value.strip_prefix(['"', '\'']) {
        Some(opened) => opened.strip_suffix(&value[..1]).unwrap_or(opened),
        None => value,
    };
    Some(format!(
        "put the value in double quotes, after a colon and before a comma:  {name}: {},",
        quoted(&excerpt(inner))
    ))
}
