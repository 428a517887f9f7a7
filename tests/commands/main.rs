//! The command line, through the real program.

mod frame;
mod several;
#[path = "../shop/mod.rs"]
mod shop;
mod stability;

const PROFILES: [&str; 7] = [
    "hdn-sash-gang",
    "eb1800-band",
    "portable-band-mill",
    "guided-285",
    "guided-285-single-mode",
    "rip-600",
    "table-saw-10in",
];
