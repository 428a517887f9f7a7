//! An answer as JSON that is safe to show on a terminal too.

use std::fmt::Write;

use crate::chart::Charset;
use crate::report::Answer;
use crate::units::text::is_control;

/// What the character set rules out is escaped, so the values are the same in all of them.
pub(crate) fn json(answer: &Answer, charset: Charset) -> String {
    let plain = serde_json::to_string_pretty(&answer.object()).unwrap_or_default() + "\n";
    // Without an early exit this takes many bytes at a time.
    if plain.bytes().fold(true, |is_safe, byte| is_safe & matches!(byte, b'\n' | b' '..=b'~')) {
        return plain;
    }
    let mut safe = String::with_capacity(plain.len());
    for glyph in plain.chars() {
        let is_shown = glyph.is_ascii() || charset != Charset::Ascii;
        if glyph == '\n' || is_shown && !is_control(glyph) {
            safe.push(glyph);
        } else {
            for half in glyph.encode_utf16(&mut [0; 2]) {
                let _ = write!(safe, "\\u{half:04x}");
            }
        }
    }
    safe
}
