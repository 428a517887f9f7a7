//! Why a file of readings is refused.

use super::question::Question;

pub(super) const MOST_MEGABYTES: u64 = 50;
pub(super) const MOST_SOUND_MEGABYTES: u64 = 200;
pub(super) const MOST_MINUTES: u32 = 10;
pub(super) const MOST_READINGS: usize = 1_000_000;

#[derive(Debug, thiserror::Error)]
#[error("{file}: {fault}")]
pub(crate) struct ReadingsError {
    pub(super) file: String,
    pub(super) fault: Fault,
}

impl ReadingsError {
    /// What to ask, where an answer would let the file be read.
    pub(crate) fn question(&self) -> Option<&Question> {
        match &self.fault {
            Fault::Unclear { question, .. } if !question.headings.is_empty() => Some(question),
            _ => None,
        }
    }
}

const HEADINGS: &str = "motor readings need \"feed (m/min)\" and \"power (kW)\" or \"current (A)\"; \
    tooth forces \"chip (mm)\" and \"force (N/mm)\"; a tap test \"frequency (Hz)\"; \
    trial cuts \"speed (rpm)\" and \"result\"; size control \"board\" and \"thickness (mm)\"; \
    a log \"time\" and \"power (kW)\"";
const FORMATS: &str = "WAV, FLAC, MP3, Ogg Vorbis or M4A";

#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[error("cannot be read: {0}")]
    Io(#[from] std::io::Error),
    #[error("cannot be read: {0}")]
    Csv(#[from] csv::Error),
    #[error("this is not a file")]
    NotAFile,
    #[error(
        "the file is too large: readings may take up to {MOST_MEGABYTES} MB, and a recording {MOST_SOUND_MEGABYTES} MB"
    )]
    TooLarge,
    #[error("the recording lasts over {MOST_MINUTES} minutes; trim it to the taps, or to one cut")]
    TooLong,
    #[error(
        "this is neither text nor a whole recording. Save readings as CSV and sound as {FORMATS}, and copy all of it"
    )]
    NotSound,
    #[error("this holds no sound in a coding that can be read, as Opus and AMR cannot; record it as {FORMATS}")]
    UnknownCodec,
    #[error("the recording is damaged or cut off, and no sound can be read from it; copy it from the phone again")]
    Damaged,
    #[error("the recording is empty; record three taps, two seconds apart")]
    NoSound,
    #[error("row {row}: a spectrum's frequencies must rise from row to row; export one spectrum, not a spectrogram")]
    NotRising { row: usize },
    #[error(
        "the time runs on from row to row, so it is not how long each length took. If this is a log, add \
         --column length=none"
    )]
    RunningClock,
    #[error("there are too many readings: a fit takes up to {MOST_READINGS}")]
    TooMany,
    #[error("this is a spreadsheet's own format; save it as CSV")]
    Workbook,
    #[error("the file has zero bytes among its text; save it as CSV in UTF-8")]
    ZeroBytes,
    #[error("the file is empty; {HEADINGS}")]
    Empty,
    #[error("no row of headings was found; {HEADINGS}")]
    NoHeader,
    #[error("row {row} has the headings {found}, which do not say what was measured; {HEADINGS}")]
    UnknownTest { row: usize, found: String },
    #[error("row {row} has the headings {found}. {}", .question.for_command())]
    Unclear { row: usize, found: String, question: Box<Question> },
    #[error("--column {name}={typed}: {problem}")]
    Choice { name: &'static str, typed: String, problem: String },
    #[error("no row is a cut: in each the feed is negative, or the motor, the blade or the depth is at 0")]
    NoCuts,
    #[error("row {row} holds the sums of the rows above it, not a reading; delete it")]
    Sums { row: usize },
    #[error("row {row} has fewer cells than there are headings, and spaces do not show which is missing; fill it in")]
    ShortRow { row: usize },
    #[error(
        "row {row}, column {column}: \"{cell}\" may be the decimals of a reading, split off at a comma{}. \
         If it is a note, write the readings with a decimal point",
        comma_advice(true)
    )]
    Spilt { row: usize, column: usize, cell: String },
    #[error("{0}")]
    Typed(String),
    #[error("row {row} names the board of row {first} again; keep a board's rows together, and give each its own name")]
    BoardAgain { row: usize, first: usize },
    #[error("there are no readings under the headings")]
    NoReadings,
    #[error("row {row}, column {column}: {problem}")]
    Heading { row: usize, column: usize, problem: String },
    #[error("row {row}, column {column} ({name}): {problem}")]
    Cell { row: usize, column: usize, name: String, problem: String },
    #[error("row {row}, column {column}: \"{cell}\" is under no heading{}", comma_advice(*.commas))]
    StrayCell { row: usize, column: usize, cell: String, commas: bool },
    #[error("row {row}, column {column}: \"{label}\" marks a summary, not a reading; delete the row or the label")]
    Summary { row: usize, column: usize, label: String },
    #[error("row {row}, column {column}: a quotation mark opens here and takes in the rows below; remove it")]
    OpenQuote { row: usize, column: usize },
}

fn comma_advice(commas: bool) -> &'static str {
    if commas { "; with decimal commas, separate the columns by semicolons" } else { "" }
}
