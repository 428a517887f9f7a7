//! `choose`, `why` and `compare` by the real program, on every shipped profile.

use std::io::Write;

use crate::Outcome;
use crate::program::{HEADING, shipped_profiles, summarise};

const SYMPTOMS: [&str; 6] = ["waves", "washboard", "cracks", "burning", "bogging", "stripping"];

pub(crate) fn report(out: &mut impl Write) -> Outcome {
    writeln!(out, "{HEADING}")?;
    let profiles = shipped_profiles()?;
    summarise(out, &Vec::from_iter(profiles.iter().map(|profile| format!("choose {profile}"))), [1.0; 2])?;
    let whys = profiles.iter().flat_map(|profile| SYMPTOMS.map(|symptom| format!("why {profile} {symptom}")));
    summarise(out, &Vec::from_iter(whys), [1.5; 2])?;
    let compared = profiles.iter().map(|profile| format!("compare {profile} --with modulus=190GPa"));
    summarise(out, &Vec::from_iter(compared), [1.5; 2])
}
