//! Turns what text means into how it looks.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};

use crate::chart::Role;
use crate::units::text;

/// The names that a theme file styles, in the order of [`Ink::place`].
const PARTS: [&str; 13] = [
    "plain", "dim", "heading", "good", "warning", "bad", "cursor", "selected", "key", "series1", "series2", "series3",
    "series4",
];
const COLOURS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const MODIFIERS: [(&str, Modifier); 4] = [
    ("bold", Modifier::BOLD),
    ("italic", Modifier::ITALIC),
    ("underlined", Modifier::UNDERLINED),
    ("reversed", Modifier::REVERSED),
];

/// What a piece of the screen is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Role(Role),
    /// The row or tab in use.
    Selected,
    /// The name of a key.
    Key,
}

impl From<Role> for Ink {
    fn from(role: Role) -> Self {
        Self::Role(role)
    }
}

impl Ink {
    fn place(self) -> usize {
        match self {
            Self::Role(Role::Plain) => 0,
            Self::Role(Role::Dim) => 1,
            Self::Role(Role::Heading) => 2,
            Self::Role(Role::Good) => 3,
            Self::Role(Role::Warning) => 4,
            Self::Role(Role::Bad) => 5,
            Self::Role(Role::Cursor) => 6,
            Self::Selected => 7,
            Self::Key => 8,
            Self::Role(Role::Series(number)) => 9 + usize::from(number % 4),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Theme {
    pub(crate) name: String,
    styles: [Style; PARTS.len()],
}

impl Theme {
    /// Reads styles such as `bold black on cyan`. A part that is left out looks like `plain`.
    pub(crate) fn new(name: &str, written: &BTreeMap<String, String>) -> Result<Self, String> {
        let mut styles = [Style::new(); PARTS.len()];
        for (part, words) in written {
            let refusal =
                |rule| format!("theme {name}: {} = \"{}\": {rule}", text::excerpt(part), text::excerpt(words));
            let place = PARTS.iter().position(|known| *known == text::fold(part)).ok_or_else(|| {
                refusal(format!("the parts are {}{}", text::list(PARTS, "and"), text::suggestion(part, PARTS)))
            })?;
            styles[place] = style(words).map_err(refusal)?;
        }
        Ok(Self { name: name.to_owned(), styles })
    }

    pub(crate) fn style(&self, ink: Ink) -> Style {
        Style::reset().patch(self.styles[0]).patch(self.styles[ink.place()])
    }

    pub(crate) fn has_colour(&self) -> bool {
        self.styles.iter().any(|style| style.fg.or(style.bg).is_some())
    }
}

fn style(written: &str) -> Result<Style, String> {
    let written = text::fold(written);
    let mut words = written.split_whitespace();
    let mut style = Style::new();
    while let Some(word) = words.next() {
        style = match MODIFIERS.iter().find(|(name, _)| *name == word) {
            Some(&(_, modifier)) => style.add_modifier(modifier),
            None if word == "on" => style.bg(colour(words.next().unwrap_or_default())?),
            None => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

fn colour(word: &str) -> Result<Color, String> {
    let (hue, brightness) = word.strip_prefix("bright-").map_or((word, 0), |hue| (hue, 8));
    let named = (0..).zip(COLOURS).find(|&(_, name)| name == hue).map(|(index, _)| index + brightness);
    let rgb = word.strip_prefix('#').filter(|hex| hex.len() == 6).and_then(|hex| u32::from_str_radix(hex, 16).ok());
    named.or(word.parse().ok()).map(Color::Indexed).or(rgb.map(Color::from_u32)).ok_or_else(|| {
        let near = text::suggestion(word, COLOURS.into_iter().chain(MODIFIERS.map(|(name, _)| name)));
        format!("a colour is a name such as red or bright-red, a number from 0 to 255, or #rrggbb{near}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn theme(styles: &[(&str, &str)]) -> Result<Theme, String> {
        Theme::new("mine", &styles.iter().map(|&(part, words)| (part.into(), words.into())).collect())
    }

    #[test]
    fn parts_are_styled_over_plain() {
        let theme = theme(&[("plain", "black on #fdf6e3"), ("Series2", "Bold bright-red"), ("key", "25")]).unwrap();
        let series = theme.style(Role::Series(5).into());
        assert_eq!((series.fg, series.bg), (Some(Color::Indexed(9)), Some(Color::Rgb(0xfd, 0xf6, 0xe3))));
        assert_eq!(series.add_modifier, Modifier::BOLD);
        assert_eq!(theme.style(Ink::Key).fg, Some(Color::Indexed(25)));
        assert_eq!(theme.style(Role::Bad.into()), theme.style(Role::Plain.into()));
    }

    /// The relative luminance of WCAG 2, for a colour of xterm's palette.
    fn luminance(colour: Color) -> f64 {
        let Color::Indexed(index) = colour else { panic!("{colour} is not in the palette") };
        let rgb = match index {
            0..16 => [1, 2, 4].map(|bit| u8::from(index & bit != 0) * if index < 8 { 205 } else { 255 }),
            16..232 => [36, 6, 1].map(|place| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)]),
            _ => [8 + 10 * (index - 232); 3],
        };
        let linear = |level: u8| ((f64::from(level) / 255.0 + 0.055) / 1.055).powf(2.4);
        rgb.into_iter().zip([0.2126, 0.7152, 0.0722]).map(|(level, weight)| weight * linear(level)).sum()
    }

    #[test]
    fn every_shipped_colour_reads_on_any_background_that_it_may_meet() {
        let store = crate::store::Store::shipped();
        for name in store.theme_names() {
            let theme = Theme::new(&name, &store.theme(&name).unwrap().styles).unwrap();
            for (part, style) in PARTS.iter().zip(theme.styles.map(|style| theme.styles[0].patch(style))) {
                let Some(ink) = style.fg.map(luminance) else { continue };
                for paper in style.bg.map_or(vec![0.0, 1.0], |colour| vec![luminance(colour)]) {
                    let contrast = (ink.max(paper) + 0.05) / (ink.min(paper) + 0.05);
                    assert!(contrast >= 3.0, "{name}: {part} has a contrast of {contrast:.1}");
                }
            }
        }
    }

    #[test]
    fn a_slip_is_named_with_its_cure() {
        assert!(theme(&[("warnign", "red")]).unwrap_err().ends_with("did you mean warning?"));
        let refusal = theme(&[("good", "bold gren")]).unwrap_err();
        assert!(refusal.starts_with("theme mine: good = \"bold gren\"") && refusal.ends_with("did you mean green?"));
        assert!(theme(&[("good", "red on")]).is_err());
    }
}
