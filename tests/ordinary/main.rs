//! No set-up that shops run every day may raise a false alarm.

mod set_ups;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sawbench::Machine;
use set_ups::*;

fn passes((profile, what_ifs): SetUp) -> Result<(), TestCaseError> {
    let check = Machine::shipped(profile)?.with(&shlex::split(&what_ifs).unwrap())?.check();
    prop_assert_eq!(check.flag("ok"), Some(true), "\n{}", check);
    prop_assert!(check.to_string().lines().count() <= 22, "\n{}", check);
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    })]

    #[test]
    fn band_mills_pass(set_up in band_mill()) { passes(set_up)?; }

    #[test]
    fn shop_band_saws_pass(set_up in shop_band()) { passes(set_up)?; }

    #[test]
    fn metal_band_saws_pass(set_up in metal_band()) { passes(set_up)?; }

    #[test]
    fn table_saws_pass(set_up in table_saw()) { passes(set_up)?; }

    #[test]
    fn cold_saws_pass(set_up in cold_saw()) { passes(set_up)?; }

    #[test]
    fn rip_saws_pass(set_up in rip_saw()) { passes(set_up)?; }

    #[test]
    fn frame_saws_pass(set_up in frame_saw()) { passes(set_up)?; }
}
