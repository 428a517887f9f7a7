//! What a column can hold, under the names that people give it, and which columns make a test.

use crate::machine::Key;
use crate::study::fit::Meter;
use crate::units::{Quantity, ReadError, Unit};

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
    Result,
    Board,
    Thickness,
    /// The motor's, in percent of its rating.
    Load,
    Time,
    Length,
    /// Of a spectrum, in dB or on any linear scale.
    Level,
    /// Any other number of the saw, which a trial cut may have had its own value of.
    Setting(Key),
}

impl Field {
    pub(super) const ALL: [Self; 16] = [
        Self::Feed,
        Self::Power,
        Self::Current,
        Self::Depth,
        Self::Speed,
        Self::Chip,
        Self::Force,
        Self::Mode,
        Self::Frequency,
        Self::Result,
        Self::Board,
        Self::Thickness,
        Self::Load,
        Self::Time,
        Self::Length,
        Self::Level,
    ];
    /// What the motor may be read in, the best first.
    pub(super) const DRAWS: [Self; 3] = [Self::Power, Self::Current, Self::Load];

    /// A heading to show as an example, what it may measure, and its names: English, German and Polish, without accents.
    #[rustfmt::skip]
    fn describe(self) -> (&'static str, &'static [Quantity], &'static str) {
        use Quantity as Q;
        match self {
            Self::Feed => ("feed (m/min)", &[Q::Feed, Q::FeedPerTooth, Q::FeedPerTurn, Q::AreaRate],
                "feed, feed speed, feed rate, feedrate, feedspeed, carriage speed, \
                vorschub, vorschubgeschwindigkeit, posuw, predkosc posuwu"),
            Self::Power => ("power (kW)", &[Q::Power],
                "power, motor power, active power, real power, input power, output power, ausgangsleistung, \
                leistung, motorleistung, wirkleistung, leistungsaufnahme, moc, moc silnika, moc czynna"),
            Self::Current => ("current (A)", &[Q::Current],
                "current, motor current, output current, ausgangsstrom, amperage, strom, motorstrom, stromstarke, stromstaerke, stromaufnahme, \
                prad, prad silnika, natezenie, natezenie pradu"),
            Self::Depth => ("depth (mm)", &[Q::Length],
                "depth, depth of cut, cut depth, cutting depth, height, height of cut, cut height, cutting height, \
                kerf depth, kerf height, cant height, hohe, hoehe, schnitthohe, schnitthoehe, tiefe, schnitttiefe, \
                wysokosc, wysokosc ciecia, wysokosc rzazu, wysokosc przecinania, glebokosc, glebokosc ciecia"),
            Self::Speed => ("speed (rpm)", &[Q::CuttingSpeed, Q::Rpm],
                "speed, blade speed, saw speed, band speed, cutting speed, spindle speed, arbor speed, rpm, \
                drehzahl, schnittgeschwindigkeit, bandgeschwindigkeit, \
                obroty, predkosc obrotowa, predkosc skrawania, predkosc ciecia"),
            Self::Chip => ("chip (mm)", &[Q::Length],
                "chip, chip thickness, spandicke, spanungsdicke, grubosc wiora"),
            Self::Force => ("force (N/mm)", &[Q::ForcePerWidth],
                "force, cutting force, force per width, kraft, schnittkraft, sila, sila skrawania"),
            Self::Mode => ("mode", &[], "mode, mode shape, eigenform, schwingform, postac, postac drgan"),
            Self::Frequency => ("frequency (Hz)", &[Q::Frequency],
                "frequency, freq, hz, natural frequency, peak, peaks, peak frequency, frequenz, eigenfrequenz, czestotliwosc"),
            Self::Result => ("result", &[], "result, outcome, verdict, ergebnis, wynik"),
            Self::Board => ("board", &[], "board, board no, board number, board id, piece, plank, brett, brett nr, deska"),
            Self::Thickness => ("thickness (mm)", &[Q::Length], "thickness, board thickness, dicke, starke, staerke, grubosc"),
            Self::Load => ("load (%)", &[Q::Percent],
                "load, motor load, spindle load, last, motorlast, auslastung, belastung, obciazenie"),
            Self::Time => ("time (s)", &[Q::Time],
                "time, t, timestamp, time stamp, date time, datetime, elapsed, elapsed time, seconds, duration, cut time, \
                zeit, uhrzeit, zeitstempel, dauer, schnittzeit, czas, godzina, czas ciecia"),
            Self::Length => ("length (m)", &[Q::Length],
                "length, cut length, length of cut, lange, laenge, schnittlange, schnittlaenge, dlugosc, dlugosc ciecia"),
            Self::Level => ("level (dB)", &[],
                "level, amplitude, absolute amplitude, magnitude, fft mag, spl, db, pegel, betrag, poziom, amplituda"),
            Self::Setting(_) => ("", &[], "setting"),
        }
    }

    /// The usual one first.
    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        self.describe().2.split(", ")
    }

    pub(super) fn name(self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    pub(super) fn example(self) -> &'static str {
        self.describe().0
    }

    /// With a unit. A mode, a result, a board and a level are not.
    pub(super) fn is_number(self) -> bool {
        !matches!(self, Self::Mode | Self::Result | Self::Board | Self::Level)
    }

    /// For one of [`Self::DRAWS`].
    pub(super) fn meter(self) -> Meter {
        match self {
            Self::Current => Meter::Current,
            Self::Load => Meter::Load,
            _ => Meter::Power,
        }
    }

    /// The key whose value it gives, unless it is something measured.
    pub(super) fn key(self) -> Option<Key> {
        match self {
            Self::Feed => Some(Key::Feed),
            Self::Depth => Some(Key::Depth),
            Self::Speed => Some(Key::Speed),
            Self::Length => Some(Key::CutLength),
            Self::Setting(key) => Some(key),
            _ => None,
        }
    }

    /// The quantity and unit that `symbol` stands for in this field's column.
    pub(super) fn unit(self, symbol: &str) -> Result<(Quantity, &'static Unit), ReadError> {
        let quantities = if let Self::Setting(key) = self { key.quantities() } else { self.describe().1.to_vec() };
        let named = |quantity: Quantity| Ok((quantity, quantity.unit_named(symbol)?));
        quantities.into_iter().map(named).reduce(|first, next| next.or(first)).unwrap_or(Err(ReadError::TooLarge))
    }

    /// Whether it takes this unit as it stands. A feed by the tooth needs the saw to say what it comes to.
    pub(super) fn takes_outright(self, symbol: &str) -> bool {
        self.unit(symbol)
            .is_ok_and(|(quantity, _)| !symbol.is_empty() && (self != Self::Feed || quantity == Quantity::Feed))
    }

    pub(super) fn takes(self, symbol: &str) -> bool {
        !symbol.is_empty() && self.unit(symbol).is_ok()
    }
}

/// Whether some column could be in this unit.
pub(super) fn is_unit(symbol: &str) -> bool {
    // An H alone is a height.
    !symbol.eq_ignore_ascii_case("h") && Field::ALL.iter().any(|field| field.takes(symbol))
}

/// What a file measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Motor {
        draw: Field,
    },
    /// Motor readings whose feed is a length and a time.
    Timed {
        draw: Field,
    },
    Log {
        draw: Field,
    },
    Force,
    Trials,
    Tap,
    Boards,
}

impl Test {
    /// Where a file holds several, the first is taken.
    pub(super) const ALL: [Self; 10] = [
        Self::Motor { draw: Field::Power },
        Self::Motor { draw: Field::Current },
        Self::Motor { draw: Field::Load },
        Self::Force,
        Self::Trials,
        Self::Tap,
        Self::Log { draw: Field::Power },
        Self::Log { draw: Field::Current },
        Self::Log { draw: Field::Load },
        Self::Boards,
    ];

    /// The two columns by which it is known. It needs both, but for a tap test's modes, which can be found.
    pub(super) fn telling(self) -> [Field; 2] {
        match self {
            Self::Motor { draw } => [Field::Feed, draw],
            Self::Timed { draw } | Self::Log { draw } => [Field::Time, draw],
            Self::Force => [Field::Chip, Field::Force],
            Self::Trials => [Field::Speed, Field::Result],
            Self::Tap => [Field::Mode, Field::Frequency],
            Self::Boards => [Field::Board, Field::Thickness],
        }
    }

    pub(super) fn optional(self) -> &'static [Field] {
        match self {
            Self::Motor { .. } => &[Field::Depth, Field::Speed],
            Self::Timed { .. } => &[Field::Length, Field::Depth, Field::Speed],
            // Only so that a column which could be the feed is asked about.
            Self::Log { .. } => &[Field::Feed],
            Self::Trials => &[Field::Depth, Field::Frequency, Field::Feed],
            Self::Force | Self::Tap | Self::Boards => &[],
        }
    }
}
