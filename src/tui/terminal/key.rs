//! What the user pressed, whichever bytes the terminal chose for it.

use std::fmt;

/// A key press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Press {
    Char(char),
    /// Ctrl with a lower-case letter.
    Ctrl(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
}

/// One thing that came from the keyboard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Typed {
    Press(Press),
    /// Pasted text, on one line and without control characters.
    Paste(String),
}

impl Press {
    /// The key that sends this character by itself.
    pub(super) fn from_char(c: char) -> Option<Self> {
        match c {
            '\r' | '\n' => Some(Self::Enter),
            '\t' => Some(Self::Tab),
            '\x08' | '\x7f' => Some(Self::Backspace),
            '\x1b' => Some(Self::Esc),
            '\x01'..='\x1a' => Some(Self::Ctrl((c as u8 - 1 + b'a').into())),
            _ if c.is_control() => None,
            _ => Some(Self::Char(c)),
        }
    }
}

impl fmt::Display for Press {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(' ') => f.write_str("Space"),
            Self::Char(c) => write!(f, "{c}"),
            Self::Ctrl(c) => write!(f, "Ctrl+{}", c.to_ascii_uppercase()),
            Self::BackTab => f.write_str("Shift+Tab"),
            Self::PageUp => f.write_str("PgUp"),
            Self::PageDown => f.write_str("PgDn"),
            named => write!(f, "{named:?}"),
        }
    }
}
