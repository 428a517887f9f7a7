//! Spells the Windows console's key events as an xterm would, so that one decoder serves every system.

use std::collections::BTreeSet;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Accents that wait for a letter. Only their release is reported.
const DEAD_KEYS: &str = "´¨¸ˇ˘˝˙˛";

#[derive(Debug, Default)]
pub(super) struct ConsoleKeys {
    /// The characters whose keys are down, in lower case.
    held: BTreeSet<String>,
}

impl ConsoleKeys {
    pub(super) fn spell(&mut self, key: KeyEvent) -> String {
        match (key.code, key.kind) {
            (KeyCode::Char(c), KeyEventKind::Release) => self.release(c).map(String::from).unwrap_or_default(),
            (_, KeyEventKind::Release) => String::new(),
            (KeyCode::Char(c), _) => {
                self.held.insert(c.to_lowercase().collect());
                character(c, key.modifiers).map(String::from).unwrap_or_default()
            }
            (named, _) => sequence(named).to_owned(),
        }
    }

    /// A character that was typed by its number, as ¼ is by Alt+0188, comes as a release without a press.
    fn release(&mut self, c: char) -> Option<char> {
        if self.held.is_empty() {
            return Some(c).filter(|c| !c.is_ascii() && !DEAD_KEYS.contains(*c));
        }
        // Where Shift or AltGr was let go first, a key comes up as another character.
        if !self.held.remove(&c.to_lowercase().to_string()) {
            self.held.clear();
        }
        None
    }
}

/// AltGr is reported as Ctrl with Alt.
fn character(c: char, modifiers: KeyModifiers) -> Option<char> {
    if modifiers.contains(KeyModifiers::CONTROL) && !modifiers.contains(KeyModifiers::ALT) {
        return c.is_ascii_alphabetic().then(|| char::from(c as u8 & 0x1f));
    }
    Some(c)
}

fn sequence(key: KeyCode) -> &'static str {
    match key {
        KeyCode::Enter => "\r",
        KeyCode::Esc => "\x1b",
        KeyCode::Tab => "\t",
        KeyCode::BackTab => "\x1b[Z",
        KeyCode::Backspace => "\x7f",
        KeyCode::Delete => "\x1b[3~",
        KeyCode::Up => "\x1b[A",
        KeyCode::Down => "\x1b[B",
        KeyCode::Right => "\x1b[C",
        KeyCode::Left => "\x1b[D",
        KeyCode::Home => "\x1b[H",
        KeyCode::End => "\x1b[F",
        KeyCode::PageUp => "\x1b[5~",
        KeyCode::PageDown => "\x1b[6~",
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use KeyEventKind::{Press, Release};

    use super::*;

    fn spelled(events: &[(char, KeyEventKind)], modifiers: KeyModifiers) -> String {
        let mut keys = ConsoleKeys::default();
        events.iter().map(|&(c, kind)| keys.spell(KeyEvent::new_with_kind(KeyCode::Char(c), modifiers, kind))).collect()
    }

    #[test]
    fn a_key_counts_once_however_it_comes_up() {
        let plain = |events| spelled(events, KeyModifiers::NONE);
        assert_eq!(plain(&[('q', Release), ('ö', Press), ('ä', Press), ('ö', Release), ('ä', Release)]), "öä");
        assert_eq!(plain(&[('Ö', Press), ('ö', Release), ('2', Press), ('é', Release)]), "Ö2");
        assert_eq!(plain(&[('´', Release), ('é', Press), ('e', Release)]), "é");
        let mut keys = ConsoleKeys::default();
        let enter =
            [Press, Release].map(|kind| keys.spell(KeyEvent::new_with_kind(KeyCode::Enter, KeyModifiers::NONE, kind)));
        assert_eq!(enter, ["\r", ""]);
    }

    #[test]
    fn a_character_typed_by_its_number_is_not_lost() {
        assert_eq!(spelled(&[('1', Press), ('1', Release), ('¼', Release)], KeyModifiers::NONE), "1¼");
    }

    #[test]
    fn altgr_types_and_ctrl_commands() {
        let keys = [('@', Press), ('c', Press), ('µ', Press)];
        assert_eq!(spelled(&keys, KeyModifiers::CONTROL | KeyModifiers::ALT), "@cµ");
        assert_eq!(spelled(&keys, KeyModifiers::CONTROL), "\x03");
    }
}
