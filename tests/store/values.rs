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
            words.iter().for_each(|word| shop.refuses("profile show typed.ron", &[word.as_str().unwrap()]));
        } else {
            let (found, wanted) = (shop.json("profile show typed.ron")[key].as_f64(), case["expect"][key].as_f64());
            assert!((found.unwrap() / wanted.unwrap() - 1.0).abs() < 1e-6, "{line}: {found:?}");
        }
    }
}

#[test]
fn a_value_is_saved_as_typed_whatever_the_display() {
    let shop = Shop::new();
    shop.answer("profile set eb1800-band 'pitch=7/8 in' 'strain=8,600 lbf' --units metric");
    let saved = shop.read("data/profiles/eb1800-band.ron");
    assert!(saved.contains("pitch: \"7/8 in\",") && saved.contains("strain: \"8,600 lbf\","), "{saved}");

    let shown = shop.answer("profile show eb1800-band --units inch --csv");
    assert!(shown.contains("pitch,7/8 in,") && shown.contains("depth,140 mm,5.512 in"), "{shown}");
    assert_eq!(shop.json("profile show eb1800-band --units inch")["depth"], 0.14);
    shop.answer("profile set eb1800-band rake=28 --units inch");
    assert_eq!(shop.read("data/profiles/eb1800-band.ron"), saved.replace("\"28 deg\"", "28"));
}

#[test]
fn what_was_typed_another_way_is_saved_so_and_still_holds() {
    let shop = Shop::new();
    shop.answer(
        "profile set portable-band-mill set=.021in 'pitch=10/14 TPI' wheel=19in speed=1100rpm feed=0.1mm/tooth",
    );
    shop.answer("profile set portable-band-mill speed=550rpm thickness=.05in");
    let mill = shop.json("profile show portable-band-mill");
    let typed = ["set", "pitch", "speed", "feed", "kerf"].map(|key| mill["typed"][key].as_str().unwrap_or("-"));
    assert_eq!(typed, [".021in", "10/14 TPI", "550rpm", "0.1mm/tooth", "-"]);
    assert!((mill["kerf"].as_f64().unwrap() - 0.092 * 0.0254).abs() < 1e-12);
    assert!((shop.json("power portable-band-mill")["bite_m"].as_f64().unwrap() - 1e-4).abs() < 1e-12);
    assert!(shop.answer("profile show portable-band-mill").contains("2.54 2.36 2.18 2 1.81"));

    shop.write("both.ron", shop.read("data/profiles/portable-band-mill.ron").replacen('(', "(kerf: \"3 mm\",", 1));
    shop.refuses("profile show both.ron", &["give the set or the kerf, not both"]);
}

#[test]
fn a_new_profile_keeps_its_guesses_apart_from_what_was_typed() {
    let shop = Shop::new();
    let made = shop.answer("profile new 'table saw' mine diameter=12in");
    assert!(made.contains("Give its thickness, teeth, speed"), "{made}");
    shop.answer("profile set mine diameter=16in 'motor_power=3 hp'");
    let mine = shop.json("profile show mine");
    let is_assumed = |key: &str| mine["assumed"].as_array().unwrap().contains(&key.into());
    assert_eq!(["diameter", "motor_power", "collar", "teeth"].map(is_assumed), [false, false, true, true]);
    assert_eq!(mine["collar"], 0.1016);

    // The headrig's 450 mm2 once stayed behind, and made a fine blade's gullets look six times emptier.
    shop.answer("profile new band narrow pitch=20mm feed=1mm/tooth depth=100mm");
    let fill = shop.json("power narrow")["gullet_fill"].as_f64().unwrap();
    assert!((fill - 100.0 * 5.25 / 400.0).abs() < 1e-9, "{fill}");

    let found = shop.json("profile list table saw");
    let names: Vec<_> = found["profiles"].as_array().unwrap().iter().map(|entry| &entry["name"]).collect();
    assert_eq!(names, ["mine", "table-saw-10in"]);
    shop.refuses("profile new 'cold sw' x", &["did you mean cold saw?"]);
}
