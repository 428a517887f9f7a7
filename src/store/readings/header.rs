//! The row of headings: which test the file holds, and which column is which.

use super::error::Fault;
use super::field::{Field, Test, is_unit};
use super::heading::{Heading, Part};
use super::question::{Choice, Question};
use super::rows::Row;
use crate::machine::Key;
use crate::study::fit::FEWEST_READINGS;
use crate::units::{Quantity, Unit, text};

/// A longer list of headings is cut short in a message.
const MOST_QUOTED: usize = 12;

/// A row that may be the headings.
pub(super) struct Candidate {
    /// The row itself, and its row of units if it has one.
    rows: Vec<Row>,
    headings: Vec<Heading>,
    has_readings: bool,
}

impl Candidate {
    /// The first of these rows, unless it holds too few words.
    pub(super) fn of(rows: &[Row]) -> Option<Self> {
        let (row, mut below) = rows.split_first()?;
        // A board's readings may be headed 1, 2, 3.
        let heads_boards =
            || Heading::new(row.cell(0), ["", ""]).meaning.is_some_and(|(field, _)| field == Field::Board);
        if row.cells().filter(|cell| !cell.is_empty()).count() <= 2 * row.numbers() && !heads_boards() {
            return None;
        }
        let symbol = |row: &Row, index| row.cell(index).trim_matches(['(', ')', '[', ']']).to_owned();
        let is_units = |row: &&Row| {
            let units = (0..row.width()).filter(|&index| is_unit(&symbol(row, index)));
            units.clone().count() > 0
                && row.numbers() <= units.filter(|&index| row.cell(index).starts_with('1')).count()
        };
        let units = below.first().filter(is_units);
        below = &below[usize::from(units.is_some())..];
        let heading = |index| {
            let samples = [0, 1].map(|place| below.get(place).map_or("", |row| row.cell(index)));
            let alone = Heading::new(row.cell(index), samples);
            match units.map(|units| symbol(units, index)) {
                Some(symbol) if alone.symbol.is_empty() && !matches!(symbol.as_str(), "" | "-") => {
                    Heading::new(&format!("{} ({symbol})", alone.text), samples)
                }
                _ => alone,
            }
        };
        Some(Self {
            rows: [row].into_iter().chain(units).cloned().collect(),
            headings: (0..row.width()).map(heading).collect(),
            has_readings: below.first().is_some_and(|first| first.numbers() >= if row.width() > 3 { 2 } else { 1 }),
        })
    }

    /// Up to two points each for known names, for units, and for numbers underneath.
    pub(super) fn score(&self) -> [usize; 3] {
        let count = |has: fn(&Heading) -> bool| self.headings.iter().filter(|heading| has(heading)).take(2).count();
        let units = count(|heading| is_unit(heading.any_symbol()));
        [count(|heading| heading.meaning.is_some()), units, 2 * usize::from(self.has_readings)]
    }
}

pub(super) struct Column {
    /// Counted from 0.
    pub(super) index: usize,
    pub(super) field: Field,
    /// Words have no unit.
    pub(super) unit: Option<(Quantity, &'static Unit)>,
    /// Whether the heading has no unit, so that every cell needs its own.
    pub(super) is_unit_in_cells: bool,
}

pub(super) struct Header {
    /// The row of headings, and that of units if there is one.
    pub(super) rows: Vec<Row>,
    pub(super) headings: Vec<Heading>,
    pub(super) test: Test,
    /// The columns in use, the required ones first. A power or a current may have one for each phase.
    pub(super) columns: Vec<Column>,
    choices: Vec<Choice>,
}

impl Header {
    pub(super) fn new(Candidate { rows, headings, .. }: Candidate, choices: &[Choice]) -> Result<Self, Fault> {
        let mut header = Self { rows, headings, test: Test::ALL[0], columns: Vec::new(), choices: choices.to_vec() };
        for choice in choices.iter().filter(|choice| !choice.is_none()) {
            let refuse =
                |problem| Fault::Choice { name: choice.field.name(), typed: text::excerpt(&choice.heading), problem };
            let unknown = || refuse(format!("no single column has that heading; they are {}", header.quoted()));
            let (index, symbol) = choice.find(&header.headings).ok_or_else(unknown)?;
            if header.columns.iter().any(|column| column.index == index || column.field == choice.field) {
                return Err(refuse("each name takes one column, and each column one name".to_owned()));
            }
            header.take(choice.field, index, &symbol)?;
        }
        header.test = header.likeliest_test()?;
        let fields = [&header.test.telling(), header.test.optional()].concat();
        let is_taken = |field| fields.contains(&field) || field == Field::Level && header.test == Test::Tap;
        if let Some(choice) = choices.iter().find(|choice| !choice.is_none() && !is_taken(choice.field)) {
            let problem = format!("these readings take {}", text::list(fields.iter().map(|field| field.name()), "and"));
            return Err(Fault::Choice { name: choice.field.name(), typed: text::excerpt(&choice.heading), problem });
        }
        let has_rows_of_boards = header.test == Test::Boards && header.take_rows_of_boards()?;
        for (place, &field) in fields.iter().enumerate() {
            for index in header.named(field) {
                header.take(field, index, "")?;
            }
            if place < 2 && field != Field::Mode && !has_rows_of_boards && header.column(field).is_none() {
                return Err(header.ask(field, header.left_over().collect()));
            }
        }
        header.columns.sort_by_key(|column| fields.iter().position(|&field| field == column.field));
        match header.test {
            Test::Trials => header.take_settings(),
            Test::Motor { .. } => header.require_feed_speed()?,
            Test::Force | Test::Tap | Test::Boards | Test::Timed { .. } | Test::Log { .. } => {}
        }
        Ok(header)
    }

    fn likeliest_test(&self) -> Result<Test, Fault> {
        let is_in_use = |heading: &&Heading| !heading.is_blank_or_note();
        // Every other test takes two columns.
        if self.headings.iter().filter(is_in_use).count() == 1 && self.headings.iter().all(Heading::may_be_peaks) {
            return Ok(Test::Tap);
        }
        let has = |field| self.column(field).is_some() || !self.named(field).is_empty();
        let is_possible = |test: &Test| match *test {
            // Percent is also the unit of moisture.
            Test::Motor { draw } => draw != Field::Load || has(draw),
            Test::Log { draw } => {
                has(Field::Time)
                    && !has(Field::Feed)
                    && (has(draw) || draw != Field::Load && (self.evidence_of(draw) > 0 || has(Field::Length)))
            }
            _ => true,
        };
        match Test::ALL.into_iter().filter(is_possible).rev().max_by_key(|&test| self.evidence(test)) {
            Some(Test::Log { draw }) if has(Field::Length) => Ok(Test::Timed { draw }),
            Some(test) if self.evidence(test) > 0 => Ok(test),
            _ => Err(Fault::UnknownTest { row: self.rows[0].number, found: self.quoted() }),
        }
    }

    /// A spectrum's levels: the column that is chosen or named so, or else the only other one.
    pub(super) fn level_column(&self) -> Result<Column, Fault> {
        let chosen = self.column(Field::Level).map(|column| vec![column.index]);
        let named = Some(self.named(Field::Level)).filter(|named| !named.is_empty());
        let others = || self.left_over().filter(|&index| !self.headings[index].is_blank_or_note()).collect();
        match &chosen.or(named).unwrap_or_else(others)[..] {
            &[index] => Ok(Column { index, field: Field::Level, unit: None, is_unit_in_cells: false }),
            several => Err(self.ask(Field::Level, several.to_vec())),
        }
    }

    fn gaugings(&self) -> Vec<usize> {
        self.left_over().filter(|&index| self.headings[index].may_gauge_a_board()).collect()
    }

    /// Takes every column of thicknesses, if there are several. A unit that one heading gives serves for all.
    fn take_rows_of_boards(&mut self) -> Result<bool, Fault> {
        let columns = self.gaugings();
        if columns.len() + usize::from(self.column(Field::Thickness).is_some()) < 2 {
            return Ok(false);
        }
        let chosen = self.column(Field::Thickness).and_then(|column| column.unit).map(|(_, unit)| unit.symbol);
        let written =
            columns.iter().map(|&index| self.headings[index].symbol.as_str()).find(|symbol| !symbol.is_empty());
        let shared = chosen.or(written).unwrap_or_default().to_owned();
        for index in columns {
            let has_own = !self.headings[index].any_symbol().is_empty();
            self.take(Field::Thickness, index, if has_own { "" } else { &shared })?;
        }
        Ok(true)
    }

    /// Takes each column that names a number of the saw, in a unit that suits it.
    fn take_settings(&mut self) {
        for index in self.left_over().collect::<Vec<_>>() {
            let heading = &self.headings[index];
            let is_setting = heading.meaning.is_none_or(|(field, _)| matches!(field, Field::Length | Field::Thickness));
            let Some(key) = heading.key().filter(|&key| is_setting && key != Key::CutStiffness) else {
                continue;
            };
            let (field, symbol) = (Field::Setting(key), heading.any_symbol());
            if let Some(unit) = field.unit(symbol).ok().filter(|_| self.column(field).is_none()) {
                let is_unit_in_cells = heading.symbol.is_empty() && !symbol.is_empty();
                self.columns.push(Column { index, field, unit: Some(unit), is_unit_in_cells });
            }
        }
    }

    /// Motor readings are fitted against the speed of the feed.
    fn require_feed_speed(&self) -> Result<(), Fault> {
        match self.column(Field::Feed) {
            Some(&Column { index, unit: Some((quantity, _)), .. }) if quantity != Quantity::Feed => {
                let why =
                    format!("motor readings need the feed as a speed. Write it as in \"{}\"", Field::Feed.example());
                Err(self.refusal(index, &why))
            }
            _ => Ok(()),
        }
    }

    fn refusal(&self, index: usize, why: &str) -> Fault {
        let problem = format!("the heading \"{}\": {why}", text::excerpt(&self.headings[index].text));
        Fault::Heading { row: self.rows[0].number, column: index + 1, problem }
    }

    /// Refuses to take the profile's depth, speed or feed while a column that is left over could hold it.
    pub(super) fn require_nothing_dropped(&self) -> Result<(), Fault> {
        for &field in self.test.optional().iter().filter(|&&field| self.column(field).is_none()) {
            let possible: Vec<_> = self.left_over().filter(|&index| self.headings[index].could_be(field)).collect();
            if !possible.is_empty() && !self.is_chosen(field) {
                return Err(self.ask(field, possible));
            }
        }
        Ok(())
    }

    pub(super) fn column(&self, field: Field) -> Option<&Column> {
        self.columns.iter().find(|column| column.field == field)
    }

    pub(super) fn left_over(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&index| self.columns.iter().all(|column| column.index != index))
    }

    fn is_chosen(&self, field: Field) -> bool {
        self.choices.iter().any(|choice| choice.field == field)
    }

    /// How much speaks for a field: a choice most, then a known name, then a unit.
    fn evidence_of(&self, field: Field) -> usize {
        let any = |has: &dyn Fn(&Heading) -> bool| self.left_over().any(|index| has(&self.headings[index]));
        match self.column(field) {
            Some(_) => 6,
            None if self.is_chosen(field) => 0,
            None if !self.named(field).is_empty() => 4,
            None if any(&|heading| heading.meaning.is_some_and(|(known, _)| known == field)) => 3,
            None => usize::from(any(&|heading| field.takes(heading.any_symbol()))),
        }
    }

    fn evidence(&self, test: Test) -> usize {
        // Units that suit both columns count for more than one name, such as the frequency of a motor's drive.
        let [first, second] = test.telling().map(|field| self.evidence_of(field));
        // Other tests number their boards too, and have lengths of their own.
        let second = match test {
            Test::Boards if second < 3 && self.gaugings().len() < FEWEST_READINGS => return 0,
            Test::Boards => second.max(3),
            _ => second,
        };
        first + second + if first.min(second) > 0 { 3 } else { 0 }
    }

    /// The columns whose headings say beyond doubt that they hold a field: one, or three phases.
    fn named(&self, field: Field) -> Vec<usize> {
        let with = |parts: &[Part]| {
            let is_named =
                |&index: &usize| parts.iter().any(|&part| self.headings[index].meaning == Some((field, part)));
            let named: Vec<_> = self.left_over().filter(is_named).filter(|_| !self.is_chosen(field)).collect();
            let is_rival = |&index: &usize| {
                named.len() == 1
                    || matches!(field, Field::Time | Field::Level)
                    || field.takes_outright(self.headings[index].any_symbol())
            };
            named.iter().copied().filter(is_rival).collect::<Vec<_>>()
        };
        // A meter's total current may be the phases' sum or their mean.
        let whole = with(if field == Field::Power { &[Part::Unsaid, Part::Total] } else { &[Part::Unsaid] });
        match (whole.len(), with(&[Part::Phase])) {
            (1, _) => whole,
            // A clock and a count of seconds beside it: the later is the finer.
            (2.., _) if field == Field::Time => whole[whole.len() - 1..].to_vec(),
            (0, phases) if phases.len() == 3 => phases,
            _ => Vec::new(),
        }
    }

    /// `typed` is a unit that was given for the column, or nothing.
    fn take(&mut self, field: Field, index: usize, typed: &str) -> Result<(), Fault> {
        let heading = &self.headings[index];
        let refuse = |why: String| self.refusal(index, &why);
        let example = field.example();
        let unit = match if typed.is_empty() { heading.any_symbol() } else { typed } {
            _ if !field.is_number() => None,
            // A log needs only its rows' order.
            symbol if field == Field::Time && !matches!(self.test, Test::Timed { .. }) && !field.takes(symbol) => None,
            "" => return Err(refuse(format!("it has no unit. Write it as in \"{example}\""))),
            symbol => Some(field.unit(symbol).map_err(|why| refuse(format!("{why}. Write it as in \"{example}\"")))?),
        };
        let below = self.rows.get(1).map_or("", |units| units.cell(index).trim_matches(['(', ')', '[', ']']));
        if [below, &heading.symbol].iter().any(|symbol| field.takes(symbol) && field.unit(symbol).ok() != unit) {
            return Err(refuse("it is given two different units".to_owned()));
        }
        let is_unit_in_cells = typed.is_empty() && heading.symbol.is_empty();
        self.columns.push(Column { index, field, unit, is_unit_in_cells });
        Ok(())
    }

    fn ask(&self, field: Field, mut indices: Vec<usize>) -> Fault {
        let optional = self.test.optional().contains(&field);
        // The likeliest first.
        indices.sort_by_key(|&index| !field.takes(self.headings[index].any_symbol()));
        let question = Box::new(Question::new(field, optional, indices, &self.headings));
        Fault::Unclear { row: self.rows[0].number, found: self.quoted(), question }
    }

    fn quoted(&self) -> String {
        let quoted =
            self.headings.iter().take(MOST_QUOTED).map(|heading| format!("\"{}\"", text::excerpt(&heading.text)));
        let more = self.headings.len().saturating_sub(MOST_QUOTED);
        text::list(quoted.chain((more > 0).then(|| format!("{more} more"))), "and")
    }
}
