//! Asking which column is which, and the answer.

use std::fmt;
use std::str::FromStr;

use super::field::Field;
use super::heading::Heading;
use crate::units::text;

const NONE: &str = "none";

/// Says which column holds something: `NAME=HEADING`. A column's number will do, and `none` says that there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub(super) field: Field,
    pub(super) heading: String,
}

impl FromStr for Choice {
    type Err = String;

    fn from_str(typed: &str) -> Result<Self, String> {
        let (name, heading) = typed.split_once('=').ok_or("write NAME=HEADING, as in depth=H")?;
        let names = Field::ALL.map(Field::name);
        let field = Field::ALL.into_iter().find(|field| field.name() == text::fold(name));
        let unknown = || format!("the name must be {}{}", text::list(names, "or"), text::suggestion(name, names));
        Ok(Self { field: field.ok_or_else(unknown)?, heading: heading.trim().to_owned() })
    }
}

impl Choice {
    pub(super) fn is_none(&self) -> bool {
        self.heading.eq_ignore_ascii_case(NONE)
    }

    /// The one column that is meant, and the unit that was typed with it, if any.
    pub(super) fn find(&self, headings: &[Heading]) -> Option<(usize, String)> {
        let typed = Heading::new(&self.heading, ["", ""]);
        let only = |is_meant: &dyn Fn(&Heading) -> bool| {
            let mut meant = (0..headings.len()).filter(|&index| is_meant(&headings[index]));
            meant.next().filter(|_| meant.next().is_none())
        };
        let numbered = || self.heading.split([' ', '(', '[']).next()?.parse::<usize>().ok()?.checked_sub(1);
        let index = numbered()
            .filter(|&index| index < headings.len())
            .or_else(|| only(&|heading| text::fold(&heading.text) == text::fold(&typed.text)))
            .or_else(|| only(&|heading| heading.has_name_of(&typed)))?;
        Some((index, typed.symbol))
    }
}

/// The headings leave open which column holds something.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    /// Of the columns that could be meant.
    pub(crate) headings: Vec<String>,
    pub(crate) name: &'static str,
    /// Whether the profile can give it instead.
    pub(crate) optional: bool,
    field: Field,
    indices: Vec<usize>,
}

impl Question {
    pub(super) fn new(field: Field, optional: bool, indices: Vec<usize>, all: &[Heading]) -> Self {
        let shown = |&index: &usize| match text::excerpt(&all[index].text) {
            blank if blank.is_empty() => format!("column {}", index + 1),
            heading => heading,
        };
        Self { headings: indices.iter().map(shown).collect(), name: field.name(), optional, field, indices }
    }

    /// The choice of one of [`Self::headings`], or of none.
    pub(crate) fn answer(&self, place: Option<usize>) -> Choice {
        let index = place.and_then(|place| self.indices.get(place));
        Choice { field: self.field, heading: index.map_or(NONE.to_owned(), |index| (index + 1).to_string()) }
    }

    /// The question as a command puts it, with the option that answers it.
    pub(super) fn for_command(&self) -> String {
        let name = self.name;
        let (question, option) = match &self.headings[..] {
            [] => return format!("There is no column for the {name}; add one such as \"{}\"", self.field.example()),
            [only] if self.optional => {
                let option = format!("--column {name}={}", self.answer(Some(0)).heading);
                (format!("Is \"{only}\" the {name}?"), format!("If so, add {option}"))
            }
            _ => (self.to_string(), format!("Add --column {name}=HEADING")),
        };
        let otherwise = if self.optional {
            format!("to take the profile's {name}, add --column {name}={NONE}")
        } else {
            format!("a heading such as \"{}\" needs no option", self.field.example())
        };
        format!("{question} {option}; {otherwise}")
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Which column is the {}?", self.name)
    }
}
