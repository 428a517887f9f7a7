//! Every limit of a machine and its cut, graded. What would cure them is for [`super::advice`].

mod finding;
mod grade;
mod guesses;
mod heard;
mod mechanics;
mod remedy;
mod shop;
mod speeds;
mod sureness;
mod table;
#[cfg(test)]
mod tests;

pub(super) use finding::{Facts, Needs};
pub(crate) use finding::{Finding, Lever, Rule};
pub(crate) use grade::{Bound, Grade, Status};
pub(super) use guesses::excuse_guesses;
pub(super) use remedy::{Remedy, Way};
pub(crate) use speeds::is_as_hammered;
pub(crate) use sureness::{Effect, Guess, Sureness};
pub(super) use table::RULES;

use super::blade::AtRest;
use super::power::Power;
use super::stability::Point;
use crate::machine::Saw;

/// What the check finds, worst first, with every value taken as given. `point` is the answer at the saw's own speed.
pub(crate) fn findings(saw: &Saw, rest: &AtRest, point: &Point) -> Vec<Finding> {
    let power = Power::with_buckling_load(saw.clone(), rest.buckling_load);
    Facts { power: &power, rest, point: Some(point) }.judge(RULES)
}

/// The name of each limit in JSON. Two may share one.
pub(crate) fn limit_names() -> impl Iterator<Item = &'static str> {
    RULES.iter().map(|rule| rule.name)
}
