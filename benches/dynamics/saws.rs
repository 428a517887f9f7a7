//! Seeded ordinary saws, as a profile and its what-ifs.

use proptest::prelude::*;
use proptest::sample::select;

use crate::dynamics::tests::second_method::decades;
use crate::set_ups::*;

/// Half keep the assumed cut stiffness. The others get up to 100 kN/m, which no speed cures on most.
pub(crate) fn with_any_cut_stiffness() -> impl Strategy<Value = String> {
    let stiffness = prop::option::of(decades(100.0, 1e5).prop_map(|cut| format!(" cut_stiffness={cut:.0}N/m")));
    (ordinary(), stiffness).prop_map(|(saw, stiffness)| saw + &stiffness.unwrap_or_default())
}

/// A third are hard ones: table saws with slots, with 80 teeth, or either with uneven teeth, and bands with those.
pub(crate) fn with_any_teeth() -> impl Strategy<Value = String> {
    let slots = "tooth_height=10mm slots=4 slot_length=30mm";
    let blade = (select(vec![slots, "teeth=80"]), select(vec!["", "spacing=9:10:11:10:10"]));
    let discs = (table_saw(), blade).prop_map(|((profile, saw), (blade, spacing))| {
        let saw = Vec::from_iter(saw.split(' ').filter(|word| !word.starts_with("teeth="))).join(" ");
        format!("{profile} {saw} {} {blade} {spacing}", if blade.starts_with("teeth=") { "" } else { "teeth=40" })
    });
    let bands = prop_oneof![band_mill(), shop_band(), metal_band()];
    prop_oneof![4 => ordinary(), 1 => discs, 1 => bands.prop_map(|(profile, saw)| format!("{profile} {saw} spacing=5:6:7"))]
}

fn ordinary() -> impl Strategy<Value = String> {
    prop_oneof![band_mill(), shop_band(), metal_band(), frame_saw(), table_saw(), cold_saw(), rip_saw()]
        .prop_map(|(profile, what_ifs)| format!("{profile} {what_ifs}"))
}
