//! Turns a terminal's bytes into keys, however a slow link cuts them up.
//!
//! crossterm's reader takes a lone Esc at once, so it types the rest of a split arrow key as
//! letters; it also drops the application keypad, and spins when the terminal goes away.

mod sequence;
#[cfg(test)]
mod tests;

use std::mem;
use std::time::Duration;

use sequence::Tail;

use super::{Press, Typed};
use crate::report::abilities::Keyboard;

const ESC: u8 = 0x1b;
const CTRL_C: u8 = 0x03;
const PASTE_END: &[u8] = b"\x1b[201~";
const LONGEST_PASTE: usize = 4096;
const LONGEST_SEQUENCE: usize = 64;
/// How long a lone Esc waits before it counts as the Esc key.
const ESC_WAIT: Duration = Duration::from_millis(200);
/// How long a link may stall between two bytes of a sequence that could as well be keys.
const STALL: Duration = Duration::from_secs(1);

#[derive(Debug, Default)]
enum State {
    #[default]
    Ground,
    /// After a carriage return, which some terminals follow with a line feed.
    Returned,
    Escape,
    /// Esc has been reported, but the rest of a sequence may still arrive: in pieces at first, and later only whole.
    LateEscape {
        is_recent: bool,
    },
    /// The start of a sequence with a pause in it. Unless it soon ends as one that we know, it was keys.
    Doubtful {
        held: String,
        patience: Option<Duration>,
    },
    SingleShift,
    Control(String),
    /// The Linux console's `ESC [ [ letter`.
    FunctionKey,
    Character(Vec<u8>),
    Paste(Vec<u8>),
    /// A paste has paused, and what came has been reported but for these bytes, which are half of something.
    StalledPaste(Vec<u8>),
}

/// Decodes one terminal's input.
#[derive(Debug, Default)]
pub(super) struct Decoder {
    keyboard: Keyboard,
    state: State,
    typed: Vec<Typed>,
    /// How many status queries the terminal has answered since this was last cleared.
    pub(super) answers: usize,
}

impl Decoder {
    pub(super) fn new(keyboard: Keyboard) -> Self {
        Self { keyboard, ..Self::default() }
    }

    /// What these bytes complete.
    pub(super) fn feed(&mut self, bytes: &[u8]) -> Vec<Typed> {
        bytes.iter().for_each(|&byte| self.take(byte));
        mem::take(&mut self.typed)
    }

    /// How much silence should pass before [`Self::give_up`]. What no one would type is waited for without end, as
    /// its rest would otherwise be taken for keys.
    pub(super) fn patience(&self) -> Option<Duration> {
        match &self.state {
            State::Escape | State::SingleShift | State::Returned | State::Character(_) | State::Paste(_) => {
                Some(ESC_WAIT)
            }
            State::Control(parameters) => parameters.is_empty().then_some(ESC_WAIT),
            State::LateEscape { is_recent } => is_recent.then_some(STALL),
            State::Doubtful { patience, .. } => *patience,
            State::Ground | State::FunctionKey | State::StalledPaste(_) => None,
        }
    }

    /// Makes the best of what is half read.
    pub(super) fn give_up(&mut self) -> Vec<Typed> {
        match mem::take(&mut self.state) {
            State::Escape => {
                self.press(Some(Press::Esc));
                self.state = State::LateEscape { is_recent: true };
            }
            State::LateEscape { .. } => self.state = State::LateEscape { is_recent: false },
            State::SingleShift => self.state = State::Doubtful { held: "\x1bO".to_owned(), patience: Some(STALL) },
            // `[` is bound to nothing, so it can wait to see what follows.
            State::Control(parameters) if parameters.is_empty() => {
                self.state = State::Doubtful { held: "\x1b[".to_owned(), patience: None };
            }
            State::Doubtful { held, patience: Some(_) } => self.keys(&held),
            State::Character(bytes) => self.characters(&bytes),
            State::Paste(bytes) => self.stall_paste(bytes),
            State::Returned => {}
            waiting => self.state = waiting,
        }
        mem::take(&mut self.typed)
    }

    fn take(&mut self, byte: u8) {
        match (mem::take(&mut self.state), byte) {
            (State::Paste(bytes), _) => self.continue_paste(bytes, byte),
            // The ways out of a paste whose end never comes: Ctrl+C, or Esc and then anything but the end's rest.
            (State::StalledPaste(_), CTRL_C) => self.take(byte),
            (State::StalledPaste(bytes), _) if bytes == [ESC] && byte != PASTE_END[1] => {
                self.state = State::Escape;
                self.take(byte);
            }
            (State::StalledPaste(bytes), _) => self.continue_paste(bytes, byte),
            (State::Returned, b'\n' | 0) => {}
            (State::Escape, b'\t') if self.keyboard == Keyboard::Console => self.press(Some(Press::BackTab)),
            (State::Escape, b'[') => self.state = State::Control(String::new()),
            (State::Escape, b'O') => self.state = State::SingleShift,
            (State::LateEscape { is_recent }, b'[' | b'O') => {
                let patience = Some(if is_recent { STALL } else { ESC_WAIT });
                self.state = State::Doubtful { held: char::from(byte).into(), patience };
            }
            (State::Doubtful { held, .. }, _) => self.continue_doubtful(held, byte),
            (State::Escape, _) => {
                // Some terminals put Esc before the characters that need AltGr.
                if byte.is_ascii() && !b"@{}]\\|~".contains(&byte) {
                    self.press(Some(Press::Esc));
                }
                self.take(byte);
            }
            (State::SingleShift, b'0'..=b'9' | b';') => self.state = State::SingleShift,
            (State::SingleShift, b' '..=b'~') => self.press(sequence::single_shift(byte, self.keyboard)),
            (State::FunctionKey, b'A'..=b'E') => {}
            (State::Control(parameters), b' '..=b'~') => self.continue_control(parameters, byte),
            (State::Character(bytes), 0x80..=0xbf) => self.continue_character(bytes, byte),
            (State::Character(bytes), _) => {
                self.characters(&bytes);
                self.take(byte);
            }
            (_, ESC) => self.state = State::Escape,
            (_, b'\r') => {
                self.press(Some(Press::Enter));
                self.state = State::Returned;
            }
            _ => self.continue_character(Vec::new(), byte),
        }
    }

    fn continue_doubtful(&mut self, mut held: String, byte: u8) {
        let after_escape = held.trim_start_matches(char::from(ESC));
        match sequence::tail(after_escape, byte) {
            Tail::Whole => {
                self.state = State::Escape;
                after_escape.bytes().chain([byte]).for_each(|byte| self.take(byte));
            }
            Tail::Partial if held.len() < LONGEST_SEQUENCE => {
                held.push(byte.into());
                self.state = State::Doubtful { held, patience: Some(STALL) };
            }
            Tail::Partial | Tail::Keys => {
                self.keys(&held);
                self.take(byte);
            }
        }
    }

    /// Gives back, as the keys that they were, bytes that began like a sequence.
    fn keys(&mut self, held: &str) {
        for c in held.chars() {
            self.press(if c == char::from(ESC) { Some(Press::Esc) } else { Press::from_char(c) });
        }
    }

    fn continue_control(&mut self, mut parameters: String, byte: u8) {
        match (parameters.as_str(), byte) {
            ("", b'[') => self.state = State::FunctionKey,
            ("0" | "3", b'n') => self.answers += 1,
            ("200", b'~') => self.state = State::Paste(Vec::new()),
            // rxvt ends a shifted key with a dollar, after which the standard would wait for more.
            (_, b'$') => {}
            (_, b'@'..=b'~') => self.press(sequence::control(&parameters, byte)),
            _ if parameters.len() < LONGEST_SEQUENCE => {
                parameters.push(byte.into());
                self.state = State::Control(parameters);
            }
            _ => {}
        }
    }

    fn continue_character(&mut self, mut bytes: Vec<u8>, byte: u8) {
        bytes.push(byte);
        match str::from_utf8(&bytes) {
            Err(error) if error.error_len().is_none() => self.state = State::Character(bytes),
            _ => self.characters(&bytes),
        }
    }

    fn continue_paste(&mut self, mut bytes: Vec<u8>, byte: u8) {
        bytes.push(byte);
        if bytes.len() > LONGEST_PASTE + PASTE_END.len() {
            bytes.remove(LONGEST_PASTE);
        }
        match bytes.strip_suffix(PASTE_END) {
            Some(pasted) => self.paste(pasted),
            None => self.state = State::Paste(bytes),
        }
    }

    /// Reports the text so far, so that it is seen. The rest, however late, is still text and never keys.
    fn stall_paste(&mut self, mut bytes: Vec<u8>) {
        let is_half = |tail: &[u8]| {
            PASTE_END.starts_with(tail)
                || str::from_utf8(tail).is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
        };
        let whole = (0..bytes.len()).find(|&start| is_half(&bytes[start..])).unwrap_or(bytes.len());
        self.state = State::StalledPaste(bytes.split_off(whole));
        self.paste(&bytes);
    }

    fn paste(&mut self, bytes: &[u8]) {
        let text = decode(bytes);
        let pieces: Vec<_> = text.split(char::is_control).filter(|piece| !piece.is_empty()).collect();
        self.typed.extend((!pieces.is_empty()).then(|| Typed::Paste(pieces.join(" "))));
    }

    fn characters(&mut self, bytes: &[u8]) {
        decode(bytes).chars().for_each(|c| self.press(Press::from_char(c)));
    }

    fn press(&mut self, press: Option<Press>) {
        self.typed.extend(press.map(Typed::Press));
    }
}

/// UTF-8 where it is valid, else the code page that an old PuTTY sends.
fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    }
}
