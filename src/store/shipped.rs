//! The files that are embedded in the program, as names and texts.

macro_rules! embed {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name, ".ron")))),+]
    };
}

pub(super) static PROFILES: &[(&str, &str)] = embed!("profiles":
    "eb1800-band", "guided-285", "guided-285-single-mode", "hdn-sash-gang", "portable-band-mill", "rip-600",
    "table-saw-10in",
);

pub(super) static MATERIALS: &[(&str, &str)] = embed!("profiles/materials":
    "aluminium", "beech-circular", "beech-sash-gang", "brass", "dry-fir", "hard-maple", "hardwood", "low-alloy-steel",
    "mdf", "mild-steel", "scots-pine-dry", "scots-pine-wet", "softwood", "stainless-steel", "sugar-pine", "white-oak",
);

pub(super) static THEMES: &[(&str, &str)] = embed!("themes": "dark", "light", "high-contrast", "monochrome");
