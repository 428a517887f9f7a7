//! Text files as editors and spreadsheets save them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, from UTF-8 or UTF-16 with or without a byte-order mark, or else from Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let mut text = match utf16(bytes) {
        Some(encoding) => encoding.decode(bytes).0.into_owned(),
        None => std::str::from_utf8(bytes).map_or_else(|_| legacy(bytes), str::to_owned),
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.shrink_to_fit();
    text
}

/// The same text, with a line feed alone at the end of each line.
pub(super) fn with_line_feeds(text: String) -> String {
    let text = if text.contains("\r\n") { text.replace("\r\n", "\n") } else { text };
    if text.contains('\r') { text.replace('\r', "\n") } else { text }
}

fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    // Without a mark it shows in ASCII text, where every other byte is zero. Zeros at the end are padding.
    let written = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let head = &bytes[..written.min(512)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly_zero = |first: usize| zeros(first) > head.len() / 4 + zeros(1 - first);
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if mostly_zero(1) => Some(UTF_16LE),
        _ => mostly_zero(0).then_some(UTF_16BE),
    }
}

/// Windows-1252, unless the text is mostly UTF-8 that a second editor has added to: then each part is read as it is.
fn legacy(bytes: &[u8]) -> String {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if valid < stray && !bytes.starts_with("\u{feff}".as_bytes()) {
        // In pieces, since the decoder sets aside three times what it is given.
        return bytes.chunks(1 << 16).map(windows).collect();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), windows(chunk.invalid())]).collect()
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
        let mut text = with_line_feeds(text);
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
