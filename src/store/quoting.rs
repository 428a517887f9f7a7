//! Text into a RON string, and out again.

use crate::units::text::is_control;

/// A RON string. Unlike the serialiser's, it leaves `2'6` and other scripts readable.
pub(super) fn quoted(text: &str) -> String {
    let escaping = |short: &str| {
        let escaped = text.chars().map(|c| match c {
            _ if short.contains(c) => c.escape_default().to_string(),
            _ if is_control(c) => c.escape_unicode().to_string(),
            _ => c.to_string(),
        });
        format!("\"{}\"", escaped.collect::<String>())
    };
    // After what looks like a drive, \n would be read as the start of a folder's name.
    Some(escaping("\"\\\n\t")).filter(|string| with_literal_path(string) == *string).unwrap_or_else(|| escaping("\"\\"))
}

/// A string's contents. Any other value stays as it was written, so that `2.450` is not taken for 2.45 unasked.
pub(super) fn unquoted(value: &str) -> String {
    match value.strip_prefix('"').and_then(|opened| opened.strip_suffix('"')) {
        Some(contents) if !contents.contains('\\') => contents.to_owned(),
        Some(_) => ron::from_str(&with_literal_path(value)).unwrap_or_else(|_| value.to_owned()),
        None => ron::from_str(value).unwrap_or_else(|_| value.to_owned()),
    }
}

/// A string in which the backslashes of a Windows path stay backslashes: `C:\tools\new` holds no tab or line break.
fn with_literal_path(string: &str) -> String {
    // After any other letter a single backslash is refused, with its cure.
    const ESCAPES: &str = "tnr0x";
    let starts_a_path = |at: &usize| match &string.as_bytes()[*at..] {
        [before, ..] if before.is_ascii_alphanumeric() || *before == b'\\' => false,
        // A: and B: are more often labels than drives.
        [_, b'C'..=b'Z' | b'c'..=b'z', b':', b'\\', next, ..] => ESCAPES.contains(char::from(*next)),
        [_, b'\\', b'\\', server @ ..] => {
            let name = server.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(byte)).count();
            name > 0 && matches!(server[name..], [b'\\', next, ..] if ESCAPES.contains(char::from(next)))
        }
        _ => false,
    };
    let Some(start) = (0..string.len()).find(starts_a_path) else { return string.to_owned() };
    let (before, path) = string.split_at(start + 1);
    let (mut literal, mut rest) = (before.to_owned(), path.chars());
    if path.starts_with('\\') {
        literal.push_str("\\\\");
    }
    while let Some(c) = rest.next() {
        literal.push(c);
        if c == '\\'
            && let Some(escaped) = rest.next()
        {
            literal.extend(ESCAPES.contains(escaped).then_some('\\').into_iter().chain([escaped]));
        }
    }
    literal
}
