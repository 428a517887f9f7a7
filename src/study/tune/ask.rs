//! What is to be tuned, for what, and why that may be refused.

use super::Reading;
use super::dial::Dial;
use crate::machine::{Key, Kind, Refusal, Saw};
use crate::units::{UnitSystem, text};

pub(crate) const MOST_KEYS: usize = 4;

/// The figure to improve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Aim {
    Chatter,
    Stiffness,
    Critical,
    Wander,
}

/// A key to vary, between ends in SI. An end that is not given suits the saw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Vary {
    pub(crate) key: Key,
    pub(crate) low: Option<f64>,
    pub(crate) high: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum TuneError {
    #[error("{0} keys to vary: name from 1 to {MOST_KEYS}, as in guide1.angle,tension")]
    Count(usize),
    #[error("{0}: a saw is tuned for chatter, stiffness, critical or wander")]
    NoSuchAim(String),
    #[error("there is no {} to improve: {why}", aim.noun())]
    NoFigure { aim: Aim, why: &'static str },
    #[error("no setting of {ranges} will do: {why}")]
    Nothing { ranges: String, why: String },
    #[error(transparent)]
    Key(#[from] Refusal),
}

impl Aim {
    pub(crate) const ALL: [Self; 4] = [Self::Chatter, Self::Stiffness, Self::Critical, Self::Wander];

    /// Those that this kind of saw has, the usual one first.
    pub(crate) fn for_kind(kind: Kind) -> &'static [Self] {
        if kind == Kind::SashGang { &[Self::Stiffness, Self::Wander] } else { &Self::ALL }
    }

    /// The word after `--for`.
    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn named(word: &str) -> Result<Self, TuneError> {
        let aim = Self::ALL.into_iter().find(|aim| aim.name() == text::fold(word));
        aim.ok_or_else(|| TuneError::NoSuchAim(text::excerpt(word)))
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Chatter => "chatter limit",
            Self::Stiffness => "blade stiffness under load",
            Self::Critical => "critical speed",
            Self::Wander => "wander",
        }
    }

    /// A figure as the search has it, where higher is better. It also turns such a height back into its figure.
    pub(crate) fn height(self, figure: f64) -> f64 {
        if self == Self::Wander { figure.recip() } else { figure }
    }

    pub(super) fn suits(self, now: &Reading) -> Result<(), TuneError> {
        let why = match self {
            _ if !Self::for_kind(now.saw.kind()).contains(&self) => "a sash blade has none; tune it for stiffness",
            Self::Wander if now.saw.feed == 0.0 || now.saw.speed == 0.0 => "nothing is cut; set feed and speed",
            _ if now.height(self) != Some(f64::INFINITY) => return Ok(()),
            Self::Chatter if now.saw.speed == 0.0 => "the blade stands still; set speed",
            Self::Chatter => "no cut excites the modes that are named",
            Self::Stiffness | Self::Critical | Self::Wander => "this blade keeps its stiffness at any speed in reach",
        };
        Err(TuneError::NoFigure { aim: self, why })
    }
}

impl From<Key> for Vary {
    fn from(key: Key) -> Self {
        Self { key, low: None, high: None }
    }
}

impl Vary {
    /// Reads `KEY` or `KEY=LOW..HIGH`, several with commas between them.
    pub(crate) fn list(saw: &Saw, typed: &str) -> Result<Vec<Self>, TuneError> {
        // A comma before a digit belongs to a number.
        let parts = typed.match_indices(',').filter(|(at, _)| !typed[at + 1..].starts_with(char::is_numeric));
        let mut start = 0;
        let items = parts.map(|(at, _)| at).chain([typed.len()]);
        let items = items.map(|end| typed[std::mem::replace(&mut start, end + 1)..end].trim());
        items.filter(|item| !item.is_empty()).map(|item| Ok(Self::read(saw, item)?)).collect()
    }

    fn read(saw: &Saw, typed: &str) -> Result<Self, Refusal> {
        let Some((name, range)) = typed.split_once('=') else { return Key::named(typed).map(Self::from) };
        Self::within(saw, Key::named(name)?, range)
    }

    /// Reads `LOW..HIGH`.
    pub(crate) fn within(saw: &Saw, key: Key, range: &str) -> Result<Self, Refusal> {
        let refuse = |rule: String| Refusal::new(key, range, rule);
        let (low, high) = range.split_once("..").ok_or_else(|| refuse("write a range as LOW..HIGH".to_owned()))?;
        // In 100..130mm the unit serves both ends.
        let unit = high.find(|c: char| c.is_alphabetic() && c != 'e' || c == '%').map_or("", |at| &high[at..]);
        let low = if low.trim().parse::<f64>().is_ok() { format!("{low} {unit}") } else { low.to_owned() };
        let end = |typed: &str| (!typed.trim().is_empty()).then(|| saw.read(key, typed).map_err(refuse)).transpose();
        Ok(Self { key, low: end(&low)?, high: end(high)? })
    }

    /// Itself, unless it holds nothing to try.
    pub(crate) fn checked(self, saw: &Saw, units: UnitSystem) -> Result<Self, Refusal> {
        Dial::new(saw, self, units).and(Ok(self))
    }
}

impl TuneError {
    pub(super) fn idle(key: Key, aim: Aim, saw: &Saw) -> Self {
        // A wave can stand with its node at a lone guide.
        let is_lone_guide = matches!(key, Key::Guide(..)) && saw.disc().is_some_and(|disc| disc.guides.len() == 1);
        let why = match aim {
            Aim::Critical if is_lone_guide => "; that takes two guides",
            Aim::Chatter if key == Key::CutStiffness => ", which is the stiffest cut that stays quiet",
            _ => "; leave it out",
        };
        Refusal::new(key, "", format!("it does not change this saw's {}{why}", aim.noun())).into()
    }
}
