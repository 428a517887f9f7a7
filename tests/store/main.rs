//! Profiles and materials are never lost: the real binary on real files.
//!
//! `v1/` holds a sample of each kind of file in format version 1. They must open for good, so never edit them.

mod blades;
mod commands;
mod hand_edited;
mod materials;
mod mishaps;
mod rights;
#[path = "../shop/mod.rs"]
mod shop;
mod values;

const BAND: &str = include_str!("v1/band.ron");

impl shop::Shop {
    /// A shop whose profile `mill` was written by hand.
    fn with_mill() -> Self {
        let shop = Self::new();
        shop.write("data/profiles/mill.ron", BAND);
        shop
    }

    /// A profile's value as it was typed.
    #[track_caller]
    fn typed(&self, profile: &str, key: &str) -> serde_json::Value {
        self.json(&format!("profile show '{profile}'"))["typed"][key].take()
    }
}
