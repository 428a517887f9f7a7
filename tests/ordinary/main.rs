//! No set-up that shops run every day may raise a false alarm.

mod set_ups;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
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

#[test]
fn under_one_in_ten_gets_a_caution_of_chatter() {
    let kinds = [
        band_mill().boxed(),
        shop_band().boxed(),
        metal_band().boxed(),
        table_saw().boxed(),
        cold_saw().boxed(),
        rip_saw().boxed(),
    ];
    let mut runner = TestRunner::deterministic();
    let set_ups: Vec<SetUp> =
        kinds.iter().cycle().take(120).map(|kind| kind.new_tree(&mut runner).unwrap().current()).collect();
    let is_cautioned = |(profile, what_ifs): &&SetUp| {
        let check = Machine::shipped(profile).unwrap().with(&shlex::split(what_ifs).unwrap()).unwrap().check();
        let place = (0..).find(|place| check.word(&format!("limits/{place}/label")).unwrap() == "chatter").unwrap();
        check.word(&format!("limits/{place}/status")) != Some("ok")
    };
    let cautioned: Vec<_> = set_ups.iter().filter(is_cautioned).collect();
    assert!(10 * cautioned.len() < set_ups.len(), "{cautioned:#?}");
}
