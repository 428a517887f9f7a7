use super::*;
use crate::machine::{Material, Profile};

#[test]
fn every_shipped_file_opens() {
    let store = Store::new(Some("/nonexistent".into()));
    for listed in store.list::<Profile>() {
        listed.item.unwrap();
    }
    for listed in store.list::<Material>() {
        listed.item.unwrap();
    }
    for name in store.theme_names() {
        assert!(store.theme(&name).unwrap().styles.contains_key("bad"));
    }
}
