//! Turns a syntax error into the line to mend and the way to mend it.

use ron::error::{Error, SpannedError};

use super::lexer::{self, Token};
use super::quoting::quoted;
use crate::units::text::excerpt;

/// The line, counted from 1, and what to do there.
pub(super) fn explain(text: &str, error: &SpannedError) -> (usize, String) {
    let lines: Vec<&str> = text.lines().collect();
    let number = error.span.end.line.clamp(1, lines.len().max(1));
    let code = |number: usize| without_comment(lines.get(number - 1).copied().unwrap_or_default());
    // The parser notices a missing comma or quote only on the next line.
    let previous = (1..number).rev().find(|&earlier| !code(earlier).is_empty());
    if let Some(found) = odd_space(text) {
        return found;
    }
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
        (Error::SuggestRawIdentifier(name), ..) => {
            (number, format!("{}: a key holds only letters, digits and underscores", excerpt(name)))
        }
        (code, ..) => (number, format!("{code}; each line should read like  depth: \"140 mm\",")),
    }
}

/// The first space outside strings and comments that looks plain and is not, as a web page or a word processor leaves.
fn odd_space(text: &str) -> Option<(usize, String)> {
    let is_odd =
        |c: char| !c.is_ascii() && c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}');
    let mut prose = lexer::tokens(text).filter(|(token, _)| matches!(token, Token::String | Token::Comment)).peekable();
    let (at, space) = text.char_indices().filter(|&(_, c)| is_odd(c)).find(|(at, _)| {
        while prose.next_if(|(_, place)| place.end <= *at).is_some() {}
        !prose.peek().is_some_and(|(_, place)| place.contains(at))
    })?;
    let kind = if space == '\u{a0}' { "a non-breaking" } else { "an unusual" };
    let advice = format!("there is {kind} space here (U+{:04X}); type a plain one", u32::from(space));
    Some((text[..at].matches('\n').count() + 1, advice))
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
    if bare.contains('\0') {
        return Some("there are zero bytes on this line; save the file as UTF-8".to_owned());
    }
    if bare.contains(char::is_control) {
        return Some("there is an invisible control character on this line; type the line again".to_owned());
    }
    if line.starts_with(['#', ';']) || bare.contains(",#") {
        return Some("start a comment with //".to_owned());
    }
    let (name, rest) = line.split_at(line.find([':', '='])?);
    let (name, value) = (name.trim(), rest[1..].trim().trim_end_matches([',', ';']).trim_end());
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || "_.- ".contains(c)) {
        return None;
    }
    if name.contains(['-', ' ']) {
        return Some(format!("join a key's words with an underscore:  {}", excerpt(&name.replace(['-', ' '], "_"))));
    }
    if value.starts_with(['(', '{', '[']) {
        return None;
    }
    if let Some((guide, part)) = name.split_once('.') {
        return Some(format!("a guide's values go in brackets:  {guide}: ({part}: {}, ...),", excerpt(value)));
    }
    if let [(Token::String, string), (_, next), ..] = &lexer::tokens(value).collect::<Vec<_>>()[..]
        && value[next.start..].starts_with(',')
        && !value[string.end..].contains([':', ')', '}', '"'])
    {
        return Some("there is text after the comma; move it inside the quotes, or put // before it".to_owned());
    }
    let is_one_string = matches!(lexer::tokens(value).collect::<Vec<_>>()[..], [(Token::String, _)])
        && value.len() > 1
        && value.ends_with(['"', '#']);
    let is_one_word = value.parse::<f64>().is_ok()
        || value.starts_with(char::is_alphabetic) && value.chars().all(char::is_alphanumeric);
    let punctuated = rest.starts_with(':') && !line.ends_with(';');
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
