//! Text files as editors and spreadsheets save them.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

/// The detector is slow, so it sees no more than this of a long log. That is the whole of any other file.
const SAMPLE: usize = 1 << 20;

/// A file's text and its encoding: the one that its byte-order mark names, or else the likeliest.
pub(super) fn decode(bytes: &[u8]) -> (String, &'static Encoding) {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(SAMPLE)], bytes.len() <= SAMPLE);
    let (text, encoding, _) = detector.guess(None, Utf8Detection::Allow).decode(bytes);
    (text.into_owned(), encoding)
}

/// The same text, with a line feed alone at the end of each line.
pub(super) fn with_line_feeds(text: String) -> String {
    let text = if text.contains("\r\n") { text.replace("\r\n", "\n") } else { text };
    if text.contains('\r') { text.replace('\r', "\n") } else { text }
}

/// The habits of the editor that last wrote a file, which a save keeps so that the editor still shows it well.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    crlf: bool,
    /// Old Notepad takes UTF-8 without a byte-order mark for Windows-1252.
    marked: bool,
    /// Its encoding, unless that is UTF-8. A few characters are little to tell one by.
    pub(super) legacy: Option<&'static Encoding>,
}

impl Style {
    /// A file's text with line feeds alone, and its style.
    pub(super) fn split(bytes: &[u8]) -> (String, Self) {
        let (text, encoding) = decode(bytes);
        let legacy = Some(encoding).filter(|&encoding| encoding != UTF_8);
        let style = Self { crlf: text.contains("\r\n"), marked: text.as_bytes() != bytes, legacy };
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
