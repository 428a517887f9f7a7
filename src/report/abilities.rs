//! What the terminal can show and how it spells its keys, going by the environment. Both front ends ask here.

use std::env;
use std::io::{self, IsTerminal};

use crate::platform::terminal;

/// What may be sent to standard output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Abilities {
    /// Whether it is a terminal that can place its cursor.
    pub(crate) cursor: bool,
    pub(crate) colour: bool,
    pub(crate) unicode: bool,
    pub(crate) keyboard: Keyboard,
}

/// A few sequences mean one key on one terminal and another on the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Keyboard {
    #[default]
    Xterm,
    Putty,
    /// The Linux console, or a multiplexer that may be running on it.
    Console,
}

impl Abilities {
    pub(crate) fn detect() -> Self {
        let is_terminal = io::stdout().is_terminal() && terminal::takes_escapes();
        let assumed = |name: &str| terminal::assumed(name).filter(|_| is_terminal).map(str::to_owned);
        Self::of(is_terminal, |name| env::var(name).ok().or_else(|| assumed(name)))
    }

    fn of(is_terminal: bool, variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let term = set("TERM").filter(|_| is_terminal).unwrap_or_default();
        let mut words = term.split(['-', '.']);
        let family = words.next().unwrap_or_default();
        let is_dec = family.strip_prefix("vt").is_some_and(|model| model.starts_with(char::is_numeric));
        let is_monochrome = is_dec || family.is_empty() || words.any(|word| matches!(word, "m" | "mono"));
        let cursor = is_terminal && !matches!(family, "dumb" | "unknown");
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        Self {
            cursor,
            colour: cursor && !is_monochrome && set("NO_COLOR").is_none(),
            unicode: !is_dec && locale.to_lowercase().replace('-', "").contains("utf8"),
            keyboard: match family {
                _ if term.contains("putty") => Keyboard::Putty,
                "linux" | "screen" | "tmux" => Keyboard::Console,
                _ => Keyboard::Xterm,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shows(is_terminal: bool, variables: &[(&str, &str)]) -> (bool, bool, bool) {
        let abilities = Abilities::of(is_terminal, |name| Some(variables.iter().find(|v| v.0 == name)?.1.to_owned()));
        (abilities.cursor, abilities.colour, abilities.unicode)
    }

    #[test]
    fn the_environment_decides_cursor_colour_and_unicode() {
        let utf8 = ("LANG", "en_GB.UTF-8");
        assert_eq!(shows(true, &[("TERM", "vte-256color"), utf8]), (true, true, true));
        assert_eq!(shows(true, &[("TERM", "xterm"), utf8, ("LC_ALL", "C")]), (true, true, false));
        assert_eq!(shows(true, &[("TERM", "vte"), utf8, ("NO_COLOR", "1")]), (true, false, true));
        assert_eq!(shows(true, &[("TERM", "linux"), ("NO_COLOR", "")]), (true, true, false));
        assert_eq!(shows(true, &[("TERM", "xterm-mono"), utf8]), (true, false, true));
        assert_eq!(shows(true, &[("TERM", "vt100"), utf8]), (true, false, false));
        assert_eq!(shows(true, &[("TERM", "dumb")]), (false, false, false));
    }

    #[test]
    fn a_pipe_goes_by_the_locale_alone() {
        for term in ["xterm", "vt100"] {
            assert_eq!(shows(false, &[("TERM", term), ("LANG", "C.UTF-8")]), (false, false, true));
        }
    }
}
