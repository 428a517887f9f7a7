//! Users' own materials, and the profiles that use them.

use std::fs;

use crate::BAND;
use crate::shop::Shop;

/// A shop with the material `larch`, used by a saved profile and by a hand-written file outside the data folder.
fn with_larch() -> Shop {
    let shop = Shop::new();
    shop.answer("material new larch toughness=1100J/m2 shear_stress=27MPa");
    shop.write("data/profiles/mill.ron", BAND.replace("softwood", "Larch"));
    shop.write("outside.ron", BAND.replace("softwood", "larch"));
    shop
}

fn toughness(shop: &Shop, profile: &str) -> f64 {
    shop.json(&format!("profile show {profile}"))["toughness"].as_f64().unwrap()
}

#[test]
fn shipped_materials_show_their_source_range_and_marks() {
    let shop = Shop::new();
    let oak = shop.json("material show 'White Oak, Woodson'");
    assert_eq!([&oak["basis"], &oak["assumed"][0], &oak["typed"]["chip_max"]], ["quoted", "friction", "0.060 in"]);
    assert!(oak["source"].as_str().unwrap().contains("Woodson"));
    assert!(shop.json("material show hardwood")["warnings"][0].as_str().unwrap().contains("rule of thumb"));
    shop.refuses("material show whiteoak", &["did you mean white-oak?"]);
}

#[test]
fn materials_are_made_and_changed_like_profiles() {
    let shop = with_larch();
    shop.answer("material set larch toughness=1200J/m2");
    assert_eq!(toughness(&shop, "mill"), 1200.0);
    shop.answer("material restore larch");
    assert_eq!(toughness(&shop, "mill"), 1100.0);
    shop.refuses("material set larch chip_min=2mm chip_max=1mm", &["cannot exceed chip_max"]);
    shop.refuses("material set larch depth=1mm", &["a material has no such key"]);
    shop.refuses("material new lien x", &["did you mean line?"]);
    shop.answer("material new power bronze exponent=0.7");
    assert_eq!(shop.json("material show bronze")["assumed"][0], "specific_force");
}

#[test]
fn profiles_follow_a_renamed_material() {
    let shop = with_larch();
    shop.answer("material rename larch 'dry larch'");
    assert_eq!(shop.read("data/profiles/mill.ron"), BAND.replace("softwood", "dry larch"));
    assert_eq!(toughness(&shop, "outside.ron"), 1100.0);
    shop.answer("material set 'dry larch' toughness=1200J/m2");
    shop.answer("material new larch toughness=5J/m2");
    assert_eq!(toughness(&shop, "mill"), 1200.0);
}

#[test]
fn profiles_keep_the_constants_of_a_deleted_material() {
    let shop = with_larch();
    shop.answer("material delete larch");
    assert_eq!([toughness(&shop, "mill"), toughness(&shop, "outside.ron")], [1100.0; 2]);
    shop.refuses("profile show rip-600 material=larch", &["there is no such material"]);

    shop.answer("material restore larch");
    shop.answer("material set larch toughness=1200J/m2");
    assert_eq!(toughness(&shop, "mill"), 1200.0, "restored, it is shared again");

    shop.answer("material delete larch");
    fs::remove_dir_all(shop.file("data/trash")).unwrap();
    shop.answer("material new larch toughness=5J/m2");
    assert_eq!([toughness(&shop, "mill"), toughness(&shop, "mill material=larch")], [1200.0, 5.0]);
    assert!(shop.read("data/profiles/mill.ron").contains("// slower when frozen"));
}

#[test]
fn a_broken_material_is_reported_and_nothing_stands_in_for_it() {
    let shop = Shop::new();
    shop.answer("material set scots-pine-dry toughness=900J/m2");
    let file = "data/materials/scots-pine-dry.ron";
    shop.write(file, shop.read(file).replace("900J/m2", "900"));
    shop.refuses("profile show eb1800-band", &["toughness = 900: a unit is needed"]);
    shop.answer("profile show rip-600");
    shop.answer("material restore scots-pine-dry");
    assert_eq!(toughness(&shop, "eb1800-band"), 840.0);
}

#[test]
fn an_exported_profile_takes_its_material_to_another_pc() {
    let here = with_larch();
    here.answer("profile export mill sent.ron");

    let there = Shop::new();
    there.write("mill.ron", here.read("sent.ron"));
    assert_eq!(toughness(&there, "mill.ron"), 1100.0);
    there.answer("profile import mill.ron");
    assert_eq!(toughness(&there, "mill"), 1100.0);
    assert_eq!(there.json("material show larch")["toughness"], 1100);

    let elsewhere = Shop::new();
    elsewhere.answer("material new larch toughness=5J/m2");
    elsewhere.write("mill.ron", here.read("sent.ron"));
    assert!(elsewhere.answer("profile import mill.ron").contains("A different material"));
    assert_eq!(toughness(&elsewhere, "mill"), 1100.0);
    assert_eq!(elsewhere.json("material show larch")["toughness"], 5);
}

#[test]
fn species_are_listed_shown_and_copied_by_any_of_their_names() {
    let shop = Shop::new();
    let list = shop.answer("material list");
    assert!(list.contains("white-ash,") && list.lines().count() < 60, "{list}");
    assert!(shop.json("material list")["materials"].as_array().unwrap().len() > 88);
    assert_eq!(shop.json("material list fraxinus am")["materials"][0]["name"], "white-ash");
    assert!(shop.answer("material show ash").starts_with("\"ash\" is taken as white-ash."));
    assert!(shop.answer("material copy ash logs").contains("\"white-ash\" to \"logs\""));
    shop.answer("material set logs density=700kg/m3 friction=0.5");
    assert_eq!(shop.json("material show logs")["toughness"], 2800);
}

#[test]
fn a_timber_is_made_from_its_density_alone() {
    let shop = Shop::new();
    shop.answer("material new pecan density=735kg/m3");
    assert_eq!(toughness(&shop, "rip-600 material=pecan"), 2940.0);
    assert_eq!(shop.json("material show pecan")["source"], shop.json("material show timber")["source"]);
    shop.answer("material new zinc density=7100kg/m3");
    assert_eq!(shop.json("material show zinc")["assumed"][0], "toughness", "no timber is so dense");
}

#[test]
fn the_users_own_material_goes_before_a_species_or_a_usual_name() {
    for (own, asked) in [
        ("ash", "Ash"),
        ("teak", "teak"),
        ("White Oak", "'white-oak' friction=0.5"),
        ("tool steel", "tool-steel"),
        ("white ash", "ash"),
    ] {
        let shop = Shop::new();
        shop.answer(&format!("material new '{own}' toughness=5J/m2"));
        assert_eq!(toughness(&shop, &format!("rip-600 material={asked}")), 5.0, "{own}");
    }
    let shop = Shop::new();
    shop.answer("material new 'scots pine, dry' toughness=5J/m2");
    assert_eq!(toughness(&shop, "eb1800-band"), 840.0, "format version 1 kept these two apart");
    shop.answer("material rename 'scots pine, dry' white-ash");
    shop.refuses("material delete ash", &["did you mean white-ash?"]);
}

#[test]
fn a_constant_that_is_set_on_a_measured_species_keeps_the_others() {
    let shop = Shop::new();
    shop.answer("material set 'hard maple' toughness=120J/m2");
    let own = shop.json("material show hard-maple");
    assert_eq!([&own["toughness"], &own["shear_stress"]], [120, 25_000_000]);
    assert_eq!(shop.json("material show sugar-maple")["origin"], "shipped");
}

fn warns(shop: &Shop, profile: &str) -> bool {
    shop.json(&format!("profile show {profile}"))["warnings"].to_string().contains("renamed or deleted")
}

#[test]
fn no_shipped_material_stands_in_for_one_that_was_renamed_or_deleted() {
    let names = [
        ("white oak", "white oak"),
        ("white oak", "white-oak"),
        ("teak", "Teak"),
        ("ash", "ash"),
        ("white ash", "ash"),
        ("4140", "4140"),
        ("mild steel", "mild steel"),
    ];
    for ((own, used), leaving) in names.into_iter().flat_map(|name| [(name, "rename 'X' other"), (name, "delete 'X'")])
    {
        let shop = Shop::new();
        shop.answer(&format!("material new '{own}' toughness=5J/m2"));
        for file in ["outside.ron", "data/profiles/mill.ron", "data/profiles/old.ron"] {
            shop.write(file, BAND.replace("softwood", used));
        }
        shop.answer("profile delete old");
        shop.answer(&format!("material {}", leaving.replace('X', own)));
        shop.answer("profile restore old");
        assert_eq!(["outside.ron", "mill", "old"].map(|profile| toughness(&shop, profile)), [5.0; 3], "{own}");
        assert!(warns(&shop, "outside.ron"), "{own}");

        shop.answer(&format!("profile set outside.ron 'material={used}'"));
        assert!(shop.json("profile show outside.ron")["toughness"] != 5 && !warns(&shop, "outside.ron"), "{own}");
    }
}

#[test]
fn deleting_a_copy_of_a_shipped_material_brings_that_back_for_new_work() {
    let shop = Shop::new();
    shop.answer("material set scots-pine-dry toughness=5J/m2");
    shop.write("outside.ron", BAND.replace("softwood", "scots-pine-dry"));
    shop.answer("material delete scots-pine-dry");
    assert_eq!(toughness(&shop, "outside.ron"), 5.0);
    for line in ["copy eb1800-band copied", "new band fresh", "export eb1800-band sent.ron"] {
        shop.answer(&format!("profile {line}"));
    }
    for profile in ["eb1800-band", "copied", "fresh", "sent.ron"] {
        assert!(toughness(&shop, profile) == 840.0 && !warns(&shop, profile), "{profile}");
    }
    shop.write("data/profiles/mill.ron", shop.read("outside.ron"));
    assert!(toughness(&shop, "mill") == 840.0 && warns(&shop, "mill"));
}

#[test]
fn none_removes_a_caveat() {
    let shop = Shop::new();
    shop.write("data/materials/old.ron", include_str!("v1/material.ron").replace("Measured on frozen logs.", "none"));
    for material in ["hardwood caveat=none", "old"] {
        assert_eq!(shop.json(&format!("material show {material}"))["warnings"], serde_json::json!([]));
    }
}
