use super::*;
use crate::machine::{Key, Law, Taken, tests::materials};
use crate::store::sample;

fn constants(saw: &crate::machine::Saw) -> [f64; 2] {
    let Law::Fracture { toughness, shear_stress, .. } = saw.material.law else { panic!("{:?}", saw.material.law) };
    [toughness.round(), (shear_stress / 1e3).round()]
}

#[test]
fn every_name_of_every_material_finds_that_one() {
    let materials = materials();
    assert_eq!(species::all().len(), 88);
    assert_eq!(materials.iter().count(), materials.usable_names().count());
    for name in materials.usable_names() {
        for spelling in others(name).map(str::to_owned).chain([name.to_uppercase().replace('-', " ")]) {
            assert_eq!(materials.find(&spelling).unwrap().name(), name, "{spelling}");
        }
    }
    let listed = OTHER_NAMES.iter().map(|(name, _)| name).chain(&RESERVED).chain(MEASURED.iter().map(|(_, name)| name));
    listed.for_each(|name| assert_eq!(materials.find(name).unwrap().name(), *name));
}

#[test]
fn a_usual_name_says_what_it_was_taken_for() {
    for (asked, name) in [("ash", "white-ash"), ("Quercus rubra", "northern-red-oak"), ("1045", "medium-carbon-steel")]
    {
        let material = sample(&format!("rip-600 'material={asked}'")).material;
        assert_eq!((material.name.as_str(), material.taken), (name, Some(Taken::OtherName(asked.to_owned()))));
    }
    assert_eq!(sample("rip-600 'material=White Ash'").material.taken, None);
}

#[test]
fn a_species_law_follows_its_density_until_a_constant_is_given() {
    // 1000 x 0.55 / 0.828 = 664 kg/m3.
    let ash = sample("rip-600 material=ash");
    assert_eq!(constants(&ash), [2656.0, 28552.0]);
    for dense in [sample("rip-600 material=ash density=1000kg/m3"), ash.with(Key::Density, 1000.0).unwrap()] {
        assert_eq!(constants(&dense), [4000.0, 43000.0]);
    }
    let tough = ash.with(Key::Toughness, 5.0).unwrap().with(Key::Density, 1000.0).unwrap();
    assert_eq!(constants(&tough), [5.0, 43000.0]);
    assert_eq!(constants(&sample("rip-600 material=timber toughness=5J/m2 density=1000kg/m3")), [5.0, 43000.0]);
    assert_eq!(constants(&sample("eb1800-band density=1000kg/m3")), [840.0, 22636.0]);
}

#[test]
fn a_law_or_a_constant_keeps_the_measured_material_under_it() {
    for (what_ifs, name) in [
        ("material=white-oak", "white-oak"),
        ("material=white-oak density=800kg/m3", "white-oak"),
        ("material=white-oak toughness=9000J/m2", "white-oak-woodson"),
        ("'material=Quercus alba' toughness=9000J/m2", "white-oak"),
        ("material=hard-maple", "sugar-maple"),
        ("friction=0.5 'material=hard maple'", "hard-maple-atkins"),
        ("material=sugar-pine law=power", "sugar-pine-franz"),
    ] {
        assert_eq!(sample(&format!("eb1800-band {what_ifs}")).material.name, name, "{what_ifs}");
    }
}

#[test]
fn an_unknown_name_is_pointed_to_its_nearest_and_to_a_density() {
    let materials = materials();
    for (unknown, advice) in [
        ("blue ash", "did you mean white-ash? Any other timber can be given by its density"),
        ("pin oak", "did you mean northern-red-oak?"),
        ("larch", "european-larch, siberian-larch or western-larch?"),
        ("hickry", "did you mean shagbark-hickory?"),
        ("gum tree", "did you mean blue-gum, "),
        ("1099", "name its kind: mild-steel, "),
        ("bubinga", "material=timber density="),
    ] {
        let refusal = materials.find(unknown).unwrap_err().to_string();
        assert!(refusal.contains(advice) && !refusal.contains("sash"), "{refusal}");
    }
}

#[test]
fn a_search_finds_any_name_as_it_is_typed() {
    let materials = materials();
    let names: Vec<&str> = materials.usable_names().collect();
    let found =
        |typed| search(typed, names.iter().copied()).iter().map(|f| (names[f.position], f.by)).collect::<Vec<_>>();
    assert_eq!(found("ash"), [("white-ash", None), ("european-ash", None), ("mountain-ash", None)]);
    assert_eq!(found("Querc ru"), [("northern-red-oak", Some("Quercus rubra"))]);
    assert_eq!(found("414"), [("low-alloy-steel", Some("4140"))]);
    assert_eq!(found("hard map")[0], ("hard-maple-atkins", None));
    assert_eq!(found("hard maple")[0], ("sugar-maple", Some("hard maple")));
    assert_eq!(found("beam"), [("hornbeam", None)]);
    assert_eq!(found("").len(), names.len());
}
