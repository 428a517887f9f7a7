//! The row of headings: which test the file holds, and the unit of each column.

use csv::StringRecord;

use super::error::Fault;
use crate::units::{Quantity, Unit, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Feed,
    Power,
    Current,
    Depth,
    Speed,
    Chip,
    Force,
    Mode,
    Frequency,
}

/// A field's names, the usual one first; what it may measure; and a heading to show as an example.
type Description = (&'static [&'static str], &'static [Quantity], &'static str);

impl Field {
    const ALL: [Self; 9] = [
        Self::Feed,
        Self::Power,
        Self::Current,
        Self::Depth,
        Self::Speed,
        Self::Chip,
        Self::Force,
        Self::Mode,
        Self::Frequency,
    ];

    #[rustfmt::skip]
    fn describe(self) -> Description {
        use Quantity as Q;
        match self {
            Self::Feed => (&["feed", "feed speed", "feed rate", "feedrate"], &[Q::Feed], "feed (m/min)"),
            Self::Power => (&["power", "motor power"], &[Q::Power], "power (kW)"),
            Self::Current => (&["current", "motor current"], &[Q::Current], "current (A)"),
            Self::Depth => (&["depth", "depth of cut", "cut depth", "cutting depth"], &[Q::Length], "depth (mm)"),
            Self::Speed => (
                &["speed", "blade speed", "saw speed", "cutting speed"], &[Q::CuttingSpeed, Q::Rpm], "speed (rpm)",
            ),
            Self::Chip => (&["chip", "chip thickness"], &[Q::Length], "chip (mm)"),
            Self::Force => (&["force", "cutting force", "force per width"], &[Q::ForcePerWidth], "force (N/mm)"),
            Self::Mode => (&["mode"], &[Q::Count], "mode"),
            Self::Frequency => (&["frequency", "freq"], &[Q::Frequency], "frequency (Hz)"),
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.describe().0[0]
    }

    fn example(self) -> &'static str {
        self.describe().2
    }

    fn named(name: &str) -> Option<Self> {
        let name = text::fold(name).replace(['_', '-', '.', ',', ':'], " ");
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        Self::ALL.into_iter().find(|field| field.describe().0.contains(&name.as_str()))
    }

    /// The quantity and unit that `symbol` stands for in this field's column.
    fn unit(self, symbol: &str) -> Result<(Quantity, &'static Unit), String> {
        let quantities = self.describe().1;
        let symbol = if self == Self::Mode { "" } else { symbol };
        let known = |&quantity: &Quantity| Some((quantity, quantity.unit_named(symbol).ok()?));
        match (quantities.iter().find_map(known), quantities[0].unit_named(symbol)) {
            _ if self == Self::Mode => Ok((Quantity::Count, &Quantity::Count.units()[0])),
            _ if symbol.is_empty() => Err("it has no unit".to_owned()),
            (Some(found), _) => Ok(found),
            (None, error) => Err(error.err().map(|e| e.to_string()).unwrap_or_default()),
        }
    }
}

/// What a file measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Motor { draw: Field },
    Force,
    Tap,
}

impl Test {
    const ALL: [Self; 4] =
        [Self::Motor { draw: Field::Power }, Self::Motor { draw: Field::Current }, Self::Force, Self::Tap];

    fn required(self) -> [Field; 2] {
        match self {
            Self::Motor { draw } => [Field::Feed, draw],
            Self::Force => [Field::Chip, Field::Force],
            Self::Tap => [Field::Mode, Field::Frequency],
        }
    }

    fn optional(self) -> &'static [Field] {
        match self {
            Self::Motor { .. } => &[Field::Depth, Field::Speed],
            _ => &[],
        }
    }
}

pub(super) struct Column {
    /// Counted from 0.
    pub(super) index: usize,
    pub(super) field: Field,
    pub(super) quantity: Quantity,
    pub(super) unit: &'static Unit,
}

pub(super) struct Header {
    pub(super) row: usize,
    pub(super) cells: StringRecord,
    pub(super) test: Test,
    /// The columns in use, the required ones first.
    pub(super) columns: Vec<Column>,
    pub(super) ignored: Vec<String>,
}

impl Header {
    /// Takes a row as the headings. A row without any known heading gives [`Fault::NoHeader`].
    pub(super) fn read(row: usize, cells: &StringRecord) -> Result<Self, Fault> {
        let headings: Vec<_> = cells.iter().map(recognise).collect();
        let has = |field: &Field| headings.iter().flatten().any(|(found, _)| found == field);
        let Some(test) = Test::ALL.into_iter().find(|test| test.required().iter().all(has)) else {
            return Err(missing_column(row, cells, has));
        };
        let mut columns: Vec<Column> = Vec::new();
        for field in test.required().into_iter().chain(test.optional().iter().copied()) {
            for (index, heading) in headings.iter().enumerate() {
                let Some((_, symbol)) = heading.filter(|(found, _)| *found == field) else {
                    continue;
                };
                let refuse = |why: String| Fault::Heading {
                    row,
                    column: index + 1,
                    problem: format!("the heading \"{}\": {why}", text::excerpt(&cells[index])),
                };
                if columns.last().is_some_and(|column| column.field == field) {
                    let name = field.name();
                    return Err(refuse(format!("{name} has a column already; rename one of them")));
                }
                let (quantity, unit) = field
                    .unit(symbol)
                    .map_err(|why| refuse(format!("{why}. Write it as in \"{}\"", field.example())))?;
                columns.push(Column { index, field, quantity, unit });
            }
        }
        let ignored = cells
            .iter()
            .enumerate()
            .filter(|&(index, cell)| !cell.is_empty() && columns.iter().all(|c| c.index != index))
            .map(|(_, cell)| text::excerpt(cell))
            .collect();
        Ok(Self { row, cells: cells.clone(), test, columns, ignored })
    }

    pub(super) fn column(&self, field: Field) -> Option<&Column> {
        self.columns.iter().find(|column| column.field == field)
    }
}

/// The field and the unit's text in `feed (m/min)`, `Feed [m/min]`, `feed, m/min` or `feed_rate fpm`.
fn recognise(heading: &str) -> Option<(Field, &str)> {
    const LONGEST: usize = 80;
    let heading = heading
        .trim_matches(|c: char| c.is_whitespace() || matches!(c, '#' | '*' | ':' | '\'' | '\u{200b}' | '\u{feff}'));
    if heading.len() > LONGEST {
        return None;
    }
    if let Some((name, rest)) = heading.split_once(['(', '[', '（']) {
        let symbol = rest.trim_end_matches([')', ']', '）']).trim();
        return Some((Field::named(name)?, symbol));
    }
    // Without brackets the rest must be a unit, or "power factor" would be taken for the power.
    let with_unit = |(at, _)| {
        let (field, symbol) = (Field::named(&heading[..at])?, heading[at + 1..].trim());
        (field != Field::Mode && field.unit(symbol).is_ok()).then_some((field, symbol))
    };
    Field::named(heading)
        .map(|field| (field, ""))
        .or_else(|| heading.match_indices([' ', '_', ',', '/']).find_map(with_unit))
}

/// Names the column that a row lacks, if it has the other of a pair.
fn missing_column(row: usize, cells: &StringRecord, has: impl Fn(&Field) -> bool) -> Fault {
    let half = Test::ALL.into_iter().find_map(|test| match test.required() {
        [found, missing] | [missing, found] if has(&found) => Some((found, missing)),
        _ => None,
    });
    let Some((found, missing)) = half else {
        return Fault::NoHeader;
    };
    let names = cells.iter().filter_map(|cell| cell.split(['(', '[']).next());
    let hint = text::did_you_mean(missing.name(), names).map(|near| format!(", or rename \"{}\"", text::excerpt(near)));
    Fault::MissingColumn {
        row,
        found: found.name(),
        missing: missing.name(),
        example: missing.example(),
        hint: hint.unwrap_or_default(),
    }
}
