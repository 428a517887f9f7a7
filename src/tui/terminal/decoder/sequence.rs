//! What each complete escape sequence means.

use crate::report::abilities::Keyboard;
use crate::tui::terminal::Press;

/// What the bytes after an Esc amount to, where a pause leaves open whether a person typed them.
pub(super) enum Tail {
    Whole,
    Partial,
    Keys,
}

/// `start` begins with `[` or `O`. The keypad's sequences do not count: they end in letters that are keys of ours.
pub(super) fn tail(start: &str, next: u8) -> Tail {
    match (start.strip_prefix('['), next) {
        (None, _) if cursor_key(next).is_some() => Tail::Whole,
        (Some(_), b'0'..=b'9' | b':' | b';') => Tail::Partial,
        (Some(parameters), b'~' | b'_' | b'u') if !parameters.is_empty() => Tail::Whole,
        // The answer to a status query.
        (Some("0" | "3"), b'n') => Tail::Whole,
        (Some(parameters), _) if control(parameters, next).is_some() => Tail::Whole,
        _ => Tail::Keys,
    }
}

/// The key behind `ESC O last`: cursor keys and the keypad in application mode.
pub(super) fn single_shift(last: u8, keyboard: Keyboard) -> Option<Press> {
    let is_putty = keyboard == Keyboard::Putty;
    let typed = match last {
        b'p'..=b'y' => last - b'p' + b'0',
        // PuTTY sends its keypad's / * - as others send F2 to F4, its + as their comma, and F9 as their =.
        b'Q' if is_putty => b'/',
        b'R' if is_putty => b'*',
        b'S' if is_putty => b'-',
        b'l' if is_putty => b'+',
        b'X' if !is_putty => b'=',
        b'j'..=b'o' => last - b'j' + b'*',
        b'M' => b'\r',
        _ => return cursor_key(last),
    };
    Press::from_char(typed.into())
}

/// The key behind `ESC [ parameters last`. Releases, function keys and reports give none.
pub(super) fn control(parameters: &str, last: u8) -> Option<Press> {
    let number = |field: usize, part: usize| -> Option<u32> {
        let field = parameters.split(';').nth(field)?;
        field.split(':').nth(part)?.parse().ok()
    };
    const RELEASE: u32 = 3;
    if number(1, 1) == Some(RELEASE) {
        return None;
    }
    match last {
        b'Z' => Some(Press::BackTab),
        b'u' => modified(number(2, 0).or(number(0, 0))?, number(1, 0).unwrap_or(1)),
        b'_' if number(3, 0) == Some(1) => windows_key(number(0, 0)?, number(2, 0)?, number(4, 0).unwrap_or(0)),
        b'~' => match number(0, 0)? {
            1 | 7 => Some(Press::Home),
            3 => Some(Press::Delete),
            4 | 8 => Some(Press::End),
            5 => Some(Press::PageUp),
            6 => Some(Press::PageDown),
            27 => modified(number(2, 0)?, number(1, 0)?),
            _ => None,
        },
        _ => cursor_key(last),
    }
}

fn cursor_key(last: u8) -> Option<Press> {
    match last {
        b'A' => Some(Press::Up),
        b'B' => Some(Press::Down),
        b'C' => Some(Press::Right),
        b'D' => Some(Press::Left),
        b'H' => Some(Press::Home),
        b'F' => Some(Press::End),
        _ => None,
    }
}

/// A character with modifiers, as xterm and kitty report it.
fn modified(code: u32, modifiers: u32) -> Option<Press> {
    const SHIFT: u32 = 1;
    const ALT: u32 = 2;
    const CTRL: u32 = 4;
    const KITTY_KEYPAD: u32 = 57399;
    let c = char::from_u32(code)?;
    if ('\u{e000}'..='\u{f8ff}').contains(&c) {
        let place = code.checked_sub(KITTY_KEYPAD)? as usize;
        return Press::from_char("0123456789./*-+\r=,".chars().nth(place)?);
    }
    if c == '\t' && modifiers.saturating_sub(1) & SHIFT != 0 {
        return Some(Press::BackTab);
    }
    // Ctrl together with Alt is AltGr, which only picks the character.
    let ctrl = modifiers.saturating_sub(1) & (CTRL | ALT) == CTRL;
    if ctrl && c.is_ascii_alphabetic() {
        return Press::from_char((c as u8 & 0x1f).into());
    }
    Press::from_char(c)
}

/// A key going down, as the Windows console reports it.
fn windows_key(virtual_key: u32, character: u32, held: u32) -> Option<Press> {
    const SHIFT: u32 = 0x10;
    match virtual_key {
        0x09 if held & SHIFT != 0 => Some(Press::BackTab),
        _ if character != 0 => Press::from_char(char::from_u32(character)?),
        0x21 => Some(Press::PageUp),
        0x22 => Some(Press::PageDown),
        0x23 => Some(Press::End),
        0x24 => Some(Press::Home),
        0x25 => Some(Press::Left),
        0x26 => Some(Press::Up),
        0x27 => Some(Press::Right),
        0x28 => Some(Press::Down),
        0x2e => Some(Press::Delete),
        _ => None,
    }
}
