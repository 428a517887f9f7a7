//! A value means the same on the command line and in a file, and is saved as it was typed.

use serde_json::Value;

use crate::shop::Shop;

#[test]
fn every_typed_reference_case_holds_in_a_file_too() {
    let shop = Shop::new();
    for line in include_str!("../reference/cases/typed.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let words = shlex::split(case["run"].as_str().unwrap()).unwrap();
        let (profile, (key, typed)) = (&words[2], words[3].split_once('=').unwrap());
        let shipped =
            std::fs::read_to_string(format!("{}/profiles/{profile}.ron", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let others: Vec<_> = shipped.lines().filter(|line| !line.trim().starts_with(&format!("{key}:"))).collect();
        shop.write("typed.ron", others.join("\n").replacen("(", &format!("({key}: {typed:?},"), 1));

        if let Some(words) = case["refuse"].as_array() {
            words.iter().for_each(|word| shop.refuses("profile show typed.ron", word.as_str().unwrap()));
        } else {
            let (found, wanted) = (shop.json("profile show typed.ron")[key].as_f64(), case["expect"][key].as_f64());
            assert!((found.unwrap() / wanted.unwrap() - 1.0).abs() < 1e-6, "{line}: {found:?}");
        }
    }
}

#[test]
fn a_value_is_saved_as_typed_whatever_the_display() {
    let shop = Shop::new();
    shop.run("profile set eb1800-band 'pitch=7/8 in' 'strain=8,600 lbf' --units metric");
    let saved = shop.read("data/profiles/eb1800-band.ron");
    assert!(saved.contains("pitch: \"7/8 in\",") && saved.contains("strain: \"8,600 lbf\","), "{saved}");

    let shown = shop.run("profile show eb1800-band --units inch --csv");
    assert!(shown.contains("pitch,7/8 in,") && shown.contains("depth,140 mm,5.512 in"), "{shown}");
    assert_eq!(shop.json("profile show eb1800-band --units inch")["depth"], 0.14);
    shop.run("profile set eb1800-band rake=28 --units inch");
    assert_eq!(shop.read("data/profiles/eb1800-band.ron"), saved.replace("\"28 deg\"", "28"));
}
