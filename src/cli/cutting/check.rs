//! The `check` command, for one saw or for several.

use clap::Args;
use rayon::prelude::*;

use crate::cli::{Context, Error, Subject};
use crate::machine::{Profile, Saw, split_what_if};
use crate::report::Answer;
use crate::report::check::{self, Checked};
use crate::store::{self, Origin};
use crate::study::UNCANCELLED;
use crate::study::advice::Check;
use crate::units::{UnitSystem, text};

pub(super) const EXAMPLES: &str = "\
Examples:
  sawbench check rip-600
  sawbench check eb1800-band depth=300mm feed=60m/min
  sawbench check guided-285 speed=120 --json
  sawbench check eb1800-band rip-600 \"material=frozen white oak\"";

#[derive(Debug, Args)]
#[command(override_usage = "sawbench check <PROFILE>... [KEY=VALUE]...\n       sawbench check --all [KEY=VALUE]...")]
pub(in crate::cli) struct Arguments {
    /// Profiles by name or path, then what-ifs such as feed=60m/min, which go to all of them
    #[arg(value_name = "PROFILE", required_unless_present = "all")]
    words: Vec<String>,
    /// Check every profile of your own
    #[arg(long)]
    all: bool,
}

/// A saw that can run, with the doubts about its profile.
type Ready = (Saw, Vec<String>);

pub(super) fn run(Arguments { words, all }: Arguments, context: &Context) -> Result<Answer, Error> {
    if all {
        return every_saw(&words, context);
    }
    // A name may hold an equals sign too.
    let is_profile = |word: &&String| !word.contains('=') || context.store.open::<Profile>(word).is_ok();
    let (profiles, what_ifs) = words.split_at(1 + words[1..].iter().take_while(is_profile).count());
    if let [profile] = profiles {
        let saw = context.saw(&Subject { profile: profile.clone(), what_ifs: what_ifs.to_vec() })?;
        saw.can_run()?;
        return Ok(check::answer(&checked(&saw, context.units).map_err(Error::new)?, context.units));
    }
    let is_missing = |word: &&String| matches!(context.store.open::<Profile>(word), Err(store::Error::NotFound { .. }));
    if let Some(word) = profiles[1..].iter().find(is_missing) {
        // It may as well be a what-if that was typed with spaces.
        let reasons = context.store.open::<Profile>(word).err().zip(split_what_if(word).err());
        reasons.map_or(Ok(()), |(unknown, rule)| Err(Error::new(format!("{unknown}\nAs a what-if, {rule}"))))?;
    }
    let open = |address: &String| match ready(address, what_ifs, context) {
        Ok((name, saw)) => Ok((name, Ok(saw))),
        Err(error) => Err(Error::new(format!("{}: {error}", text::excerpt(address)))),
    };
    Ok(several(profiles.iter().map(open).collect::<Result<_, _>>()?, context.units))
}

/// A profile that does not open, or that refuses a what-if, fails and hides no other.
fn every_saw(what_ifs: &[String], context: &Context) -> Result<Answer, Error> {
    for what_if in what_ifs {
        let hint = if what_if.contains('=') { "" } else { ". --all takes no profiles" };
        split_what_if(what_if).map_err(|refusal| Error::new(format!("{refusal}{hint}")))?;
    }
    let own = context.store.list::<Profile>().into_iter().filter(|listed| listed.origin == Origin::Saved);
    let saws = Vec::from_iter(own.map(|listed| {
        let saw = ready(&listed.name, what_ifs, context).map(|(_, saw)| saw).map_err(|error| error.to_string());
        (listed.name, saw)
    }));
    match saws.first() {
        None => Err(Error::new("you have no profiles of your own to check; `sawbench profile new` makes one")),
        Some((name, Err(reason))) if !what_ifs.is_empty() && saws.iter().all(|(_, saw)| saw.is_err()) => {
            Err(Error::new(format!("{}: {reason}", text::excerpt(name))))
        }
        Some(_) => Ok(several(saws, context.units)),
    }
}

fn ready(address: &str, what_ifs: &[String], Context { store, .. }: &Context) -> Result<(String, Ready), Error> {
    let (opened, library) = (store.open_with::<Profile>(address, what_ifs)?, store.materials());
    let saw = opened.item.saw(&library)?;
    saw.can_run()?;
    let name = if opened.origin == Origin::File { address.to_owned() } else { opened.name };
    Ok((name, (saw, opened.item.doubts(&library))))
}

fn several(saws: Vec<(String, Result<Ready, String>)>, units: UnitSystem) -> Answer {
    let judge = |(name, saw): (String, Result<Ready, String>)| {
        let doubts = saw.as_ref().map(|(_, doubts)| doubts.clone()).unwrap_or_default();
        Checked { name, check: saw.and_then(|(saw, _)| checked(&saw, units)), doubts }
    };
    check::several(&saws.into_par_iter().with_max_len(1).map(judge).collect::<Vec<_>>(), units)
}

fn checked(saw: &Saw, units: UnitSystem) -> Result<Check, String> {
    Check::of(saw, units, &UNCANCELLED).ok_or_else(|| "the check was cancelled".to_owned())
}
