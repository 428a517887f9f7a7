//! Finds the brackets and comments of RON text, which the parser does not report.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Open,
    Close,
    Comment,
    String,
    /// Any other character but white space.
    Other,
}

/// The tokens of any text, valid or not, with their places.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        let (token, length) = match first {
            '(' | '[' | '{' => (Token::Open, 1),
            ')' | ']' | '}' => (Token::Close, 1),
            '/' if rest.starts_with("//") => (Token::Comment, rest.find('\n').unwrap_or(rest.len())),
            '/' if rest.starts_with("/*") => (Token::Comment, block_comment(rest.as_bytes())),
            '"' => (Token::String, string(rest.as_bytes())),
            _ => raw_string(rest).map_or((Token::Other, first.len_utf8()), |length| (Token::String, length)),
        };
        at = start + length;
        Some((token, start..at))
    })
}

pub(super) fn comments(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).filter(|(token, _)| *token == Token::Comment).map(|(_, place)| &text[place])
}

/// Where brackets first nest deeper than a limit.
pub(super) fn too_deep(text: &str, limit: usize) -> Option<usize> {
    // Most files have fewer brackets in all, and need no closer look.
    text.bytes().filter(|byte| b"([{".contains(byte)).nth(limit)?;
    let mut depth = 0usize;
    tokens(text).find_map(|(token, place)| {
        depth = (depth + usize::from(token == Token::Open)).saturating_sub(usize::from(token == Token::Close));
        (depth > limit).then_some(place.start)
    })
}

fn block_comment(bytes: &[u8]) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < bytes.len() {
        (depth, at) = match &bytes[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    at
}

fn string(bytes: &[u8]) -> usize {
    let mut at = 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}

fn raw_string(text: &str) -> Option<usize> {
    let hashes = text.strip_prefix('r')?.bytes().take(255).take_while(|&byte| byte == b'#').count();
    let body = text[1 + hashes..].strip_prefix('"')?;
    let end = format!("\"{}", "#".repeat(hashes));
    Some(body.find(&end).map_or(text.len(), |length| hashes + 2 + length + end.len()))
}
