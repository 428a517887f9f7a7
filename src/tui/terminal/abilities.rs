//! What the terminal can show, going by the environment.

/// What may be sent to this terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) struct Abilities {
    pub(in crate::tui) colour: bool,
    pub(in crate::tui) unicode: bool,
}

impl Abilities {
    /// Reads them from environment variables; `None` for a terminal that cannot place its cursor.
    pub(in crate::tui) fn detect(variable: impl Fn(&str) -> Option<String>) -> Option<Self> {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let term = set("TERM").unwrap_or_default();
        if matches!(term.as_str(), "dumb" | "unknown") {
            return None;
        }
        let dec = term.strip_prefix("vt").is_some_and(|model| model.starts_with(char::is_numeric));
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        Some(Self {
            colour: !dec && set("NO_COLOR").is_none(),
            unicode: !dec && locale.to_lowercase().replace('-', "").contains("utf8"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn detect(variables: &[(&str, &str)]) -> Option<(bool, bool)> {
        let lookup = |name: &str| Some(variables.iter().find(|v| v.0 == name)?.1.to_owned());
        Abilities::detect(lookup).map(|abilities| (abilities.colour, abilities.unicode))
    }

    #[test]
    fn the_environment_decides_colour_and_unicode() {
        let utf8 = ("LANG", "en_GB.UTF-8");
        assert_eq!(detect(&[("TERM", "xterm"), utf8]), Some((true, true)));
        assert_eq!(detect(&[("TERM", "xterm"), utf8, ("LC_ALL", "C")]), Some((true, false)));
        assert_eq!(detect(&[("TERM", "vte"), utf8, ("NO_COLOR", "1")]), Some((false, true)));
        assert_eq!(detect(&[("TERM", "linux"), ("NO_COLOR", "")]), Some((true, false)));
        assert_eq!(detect(&[("TERM", "vt100"), utf8]), Some((false, false)));
        assert_eq!(detect(&[("TERM", "dumb")]), None);
    }
}
