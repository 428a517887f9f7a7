//! What the tests of every module share.

use proptest::test_runner::{Config, RngSeed};

/// `PROPTEST_CASES` asks for a longer run.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { Config::default().cases } else { cases };
    Config { cases, rng_seed: RngSeed::Fixed(285), failure_persistence: None, max_shrink_iters: 0, ..Config::default() }
}

#[track_caller]
pub(crate) fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found - wanted).abs() <= share * wanted.abs(), "{found}, not {wanted}");
}
