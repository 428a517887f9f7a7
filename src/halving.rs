//! Finding where a test turns, by halving. That is slow, but unlike quicker searches cannot fail.

use std::convert::Infallible;

/// The value nearest to `fails` that is found to hold.
pub(crate) fn last_to_hold(ends: (f64, f64), halvings: usize, holds: impl Fn(f64) -> bool) -> f64 {
    let Ok(last) = try_last_to_hold::<Infallible>(ends, halvings, |value| Ok(holds(value)));
    last
}

pub(crate) fn try_last_to_hold<Error>(
    (mut good, mut fails): (f64, f64),
    halvings: usize,
    holds: impl Fn(f64) -> Result<bool, Error>,
) -> Result<f64, Error> {
    for _ in 0..halvings {
        let middle = good.midpoint(fails);
        *if holds(middle)? { &mut good } else { &mut fails } = middle;
    }
    Ok(good)
}
