//! Text files as editors and spreadsheets save them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let (text, ..) = encoding_of(bytes).decode(bytes);
    text.trim_start_matches('\u{feff}').to_owned()
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    // In UTF-16, every other byte of ASCII text is zero.
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (_, odd) if odd > head.len() / 4 => UTF_16LE,
        (even, _) if even > head.len() / 4 => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// The habits of the editor that last wrote a file, which a save keeps so that the editor still shows it well.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    crlf: bool,
    /// Old Notepad takes UTF-8 without a byte-order mark for Windows-1252.
    marked: bool,
}

impl Style {
    /// A file's text with line feeds alone, and its style.
    pub(super) fn split(bytes: &[u8]) -> (String, Self) {
        let text = decode(bytes);
        let style = Self { crlf: text.contains("\r\n"), marked: text.as_bytes() != bytes };
        let mut text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        // DOS editors end a file with Ctrl+Z.
        text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
        if !text.ends_with('\n') {
            text.push('\n');
        }
        (text, style)
    }

    /// Text in this style, always as UTF-8.
    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.marked { "\u{feff}" } else { "" };
        [mark, &text.replace('\n', if self.crlf { "\r\n" } else { "\n" })].concat().into_bytes()
    }
}
