//! The command line.

mod arguments;
mod compare;
mod console;
mod context;
mod cutting;
mod error;
mod library;
mod manual;
mod printer;
mod progress;
mod sheet;
mod stability;
mod tune;
mod why;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::{Arguments, Command, Options, Question, Subject};
use clap::Parser;
use context::{Context, Range};
use error::Error;
use printer::Printer;

use crate::chart::Charset;
use crate::report::abilities::Abilities;
use crate::store::{Launch, Store};

const LIMIT_FAILED: u8 = 1;
const REFUSED: u8 = 2;

/// Runs one command line, program name included. `workbench` returns the reason if it cannot open.
pub(crate) fn run(words: Vec<OsString>, workbench: impl FnOnce(Launch) -> Result<(), String>) -> ExitCode {
    // Looked for by hand, since even the refusal of a command line must respect it.
    let ascii = !Abilities::detect().unicode || words.iter().any(|word| word == "--ascii");
    let charset = if ascii { Charset::Ascii } else { Charset::UnicodeText };
    let outcome = match Arguments::try_parse_from(words) {
        Ok(arguments) => execute(arguments, charset, workbench),
        Err(usage) if usage.use_stderr() => {
            console::complain(&usage.render().to_string(), charset);
            return ExitCode::from(REFUSED);
        }
        Err(help) => print(&console::cleaned(&help.render().to_string(), charset)),
    };
    outcome.unwrap_or_else(|error| {
        console::complain(&format!("error: {error}"), charset);
        ExitCode::from(REFUSED)
    })
}

fn execute(
    Arguments { command, options }: Arguments,
    charset: Charset,
    workbench: impl FnOnce(Launch) -> Result<(), String>,
) -> Result<ExitCode, Error> {
    let store = Store::new(options.dir.clone());
    let subject = match command {
        Some(Command::Ask(question)) => return answer(question, store, &options, charset),
        Some(Command::Completions { shell }) => return print(&manual::completions(shell)),
        Some(Command::Man) => return print(&manual::man_page()?),
        Some(Command::Open(subject)) => Some(subject),
        None => None,
    };
    workbench(launch(store, subject, &options, charset)?).map_err(Error::new)?;
    Ok(ExitCode::SUCCESS)
}

fn answer(question: Question, store: Store, options: &Options, charset: Charset) -> Result<ExitCode, Error> {
    store.require_reachable()?;
    let missing = store.warning();
    // The printer comes first, so that a bad option is refused before a command changes anything.
    let printer = Printer::new(&store, options, charset)?;
    let context = Context { store, units: printer.units, doubts: Default::default(), progress: Default::default() };
    let ask = || match question {
        Question::Cutting(command) => cutting::run(command, &context),
        Question::Stability(command) => stability::run(command, &context),
        Question::Why(command) => why::run(command, &context),
        Question::Compare(command) => compare::run(command, &context),
        Question::Tune(command) => tune::run(command, &context),
        Question::Report(report) => sheet::run(report, &context),
        Question::Library(command) => library::run(command, &context),
    };
    let mut answer = context.progress.during(ask).inspect_err(|_| {
        missing.iter().for_each(|warning| console::complain(&format!("warning: {warning}"), charset))
    })?;
    context.doubts.take().into_iter().for_each(|doubt| answer.warn_first(doubt));
    if let Some(warning) = missing {
        let made = || format!("The data folder {} did not exist, so it was made.", context.store.folder().display());
        answer.warn_first(if context.store.warning().is_some() { warning } else { made() });
    }
    print(&printer.render(&answer))?;
    Ok(if answer.failed { ExitCode::from(LIMIT_FAILED) } else { ExitCode::SUCCESS })
}

fn launch(store: Store, subject: Option<Subject>, options: &Options, charset: Charset) -> Result<Launch, Error> {
    if options.json || options.csv {
        return Err(Error::new(
            "--json and --csv need a command that answers, as in: sawbench power eb1800-band --json",
        ));
    }
    store.require_reachable()?;
    let (profile, what_ifs) = subject.map_or((None, Vec::new()), |subject| (Some(subject.profile), subject.what_ifs));
    let (units, theme) = (options.units, options.theme.clone());
    Ok(Launch { store, profile, what_ifs, units, theme, ascii: charset == Charset::Ascii })
}

fn print(text: &str) -> Result<ExitCode, Error> {
    console::print(text).map_err(|error| Error::new(format!("cannot write the answer: {error}")))?;
    Ok(ExitCode::SUCCESS)
}
