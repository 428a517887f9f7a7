//! The `profile` commands, and names.

use crate::BAND;
use crate::shop::Shop;

#[test]
fn reading_and_refused_input_create_nothing() {
    let shop = Shop::new();
    std::fs::remove_dir(shop.file("data")).unwrap();
    assert_eq!(shop.json("profile list")["profiles"].as_array().unwrap().len(), shipped_profiles());
    shop.answer("profile show rip-600 teeth=40");
    shop.refuses("profile set rip-600 teeth=0", &["teeth = 0"]);
    shop.refuses("profile new bnad x", &["did you mean band?"]);
    shop.refuses("profile show rip600", &["did you mean rip-600?"]);
    shop.refuses("profile delete rip-600", &["shipped profile, which cannot be deleted"]);
    shop.refuses("profile restore rip-600", &["no earlier version"]);
    assert_eq!(shop.names("."), [""; 0]);
}

#[test]
fn profiles_are_made_copied_set_and_renamed() {
    let shop = Shop::new();
    for kind in ["sash-gang", "band", "circular"] {
        shop.answer(&format!("profile new {kind} 'new {kind}' kerf=5mm"));
        assert_eq!(shop.json(&format!("profile show 'new {kind}'"))["kind"], kind);
    }
    shop.answer("profile copy 'new band' resaw");
    shop.answer("profile set resaw depth=90mm motor_power=none");
    shop.answer("profile rename resaw 'Resaw 2'");
    let shown = shop.json("profile show 'resaw 2'");
    assert_eq!((&shown["name"], &shown["kerf"], &shown["depth"]), (&"Resaw 2".into(), &0.005.into(), &0.09.into()));
    assert!(shown["motor_power"].is_null());
    shop.refuses("profile show resaw", &["did you mean Resaw 2?"]);
    shop.refuses("profile rename 'Resaw 2' 'new band'", &["already exists"]);
    shop.refuses("profile copy rip-600 guided-285", &["already exists"]);
}

#[test]
fn saving_a_shipped_profile_makes_a_copy_that_can_be_undone() {
    let shop = Shop::new();
    assert!(shop.answer("profile set rip-600 teeth=40").contains("your own copy"));
    assert_eq!(shop.json("profile show rip-600")["origin"], "saved");
    shop.answer("profile restore rip-600");
    assert_eq!(shop.typed("rip-600", "teeth"), "36");
    assert!(shop.answer("profile delete rip-600").contains("shipped one is in use again"));
    assert_eq!(shop.json("profile show rip-600")["origin"], "shipped");
}

#[test]
fn delete_and_overwrite_are_undone_by_restore() {
    let shop = Shop::with_mill();
    shop.answer("profile delete MILL");
    assert_eq!(shop.json("profile list")["deleted"][0], "mill");
    shop.refuses("profile restore mlil", &["did you mean mill?"]);
    shop.answer("profile restore Mill");
    assert_eq!(shop.read("data/profiles/mill.ron"), BAND);

    shop.answer("profile set mill depth=1in");
    shop.answer("profile copy rip-600 mill --force");
    shop.answer("profile restore mill");
    assert_eq!(shop.typed("mill", "depth"), "1in");
    shop.answer("profile restore mill");
    assert_eq!(shop.json("profile show mill")["kind"], "circular", "a restore is undone by another");
    shop.refuses("profile restore mill --back 9", &["the trash holds 2"]);
    shop.answer("profile restore mill --back 2");
    assert_eq!(shop.read("data/profiles/mill.ron"), BAND);
}

#[test]
fn a_file_named_by_its_path_is_changed_in_place() {
    let shop = Shop::new();
    shop.write("usb/mill.ron", BAND);
    shop.answer("profile set usb/mill.ron depth=9in");
    assert_eq!(shop.read("usb/mill.ron"), BAND.replace("12 in", "9in"));
    shop.answer("profile restore usb/mill.ron");
    assert_eq!(shop.read("usb/mill.ron"), BAND);
    shop.refuses("profile delete usb/mill.ron", &["not the path of a file"]);
    shop.refuses("profile show usb/none.ron", &["there is no such file"]);
}

#[test]
fn import_and_export_never_replace_in_silence() {
    let shop = Shop::with_mill();
    shop.write("mill.ron", BAND.replace("12 in", "3 in"));
    shop.refuses("profile import mill.ron", &["--force"]);
    shop.refuses("profile export mill mill.ron", &["--force"]);
    assert_eq!((shop.typed("mill", "depth"), shop.typed("mill.ron", "depth")), ("12 in".into(), "3 in".into()));

    shop.answer("profile import mill.ron 'other mill'");
    assert_eq!(shop.read("data/profiles/other mill.ron"), shop.read("mill.ron"));
    shop.answer("profile import mill.ron --force");
    shop.answer("profile restore mill");
    shop.answer("profile export mill mill.ron --force");
    assert_eq!(shop.read("mill.ron"), BAND);
    shop.refuses("profile export mill nowhere/mill.ron", &["its folder does not exist"]);
    shop.refuses("material import mill.ron", &["this is a profile, not a material"]);
}

#[test]
fn names_may_hold_spaces_and_any_script() {
    let shop = Shop::new();
    let names = ["Säge 2", "пилорама", "帯のこ", "منشار", "7/8\" band: 50%", "con", "v1.2.", "a\\b"];
    for name in names {
        shop.answer(&format!("profile new band '{name}'"));
        shop.answer(&format!("profile delete '{name}'"));
        shop.answer(&format!("profile restore '{name}'"));
        assert_eq!(shop.json(&format!("profile show '{name}'"))["name"], name);
    }
    assert_eq!(shop.names("data/profiles").len(), names.len());
    assert_eq!(shop.json("profile show 'SA\u{308}GE 2'")["name"], "Säge 2");
}

#[test]
fn no_name_reaches_outside_the_data_folder() {
    let shop = Shop::with_mill();
    let absolute = shop.file("outside").display().to_string();
    for name in [
        "../outside",
        "../../outside",
        "a/../../../outside",
        "..\\outside",
        "..",
        ".",
        "",
        "x.ron",
        &absolute,
        &"x".repeat(300),
    ] {
        for command in ["profile new band", "profile copy mill", "profile rename mill", "material copy mdf"] {
            shop.refuses(&format!("{command} '{name}'"), &["will not do as a name"]);
        }
    }
    shop.refuses("profile restore ../../outside", &["no earlier version"]);
    assert_eq!((shop.names("."), shop.names("data/profiles")), (vec!["data".to_owned()], vec!["mill.ron".to_owned()]));
}

#[test]
fn names_that_differ_only_in_case_never_overwrite_each_other() {
    let shop = Shop::with_mill();
    shop.refuses("profile new circular MILL", &["\"mill\" already exists"]);
    shop.answer("profile new band Пила");
    shop.refuses("profile copy rip-600 пИЛА", &["already exists"]);
    shop.answer("profile rename mill Mill");
    assert_eq!(shop.names("data/profiles"), ["Mill.ron", "Пила.ron"]);
}

#[cfg(target_os = "linux")]
#[test]
fn two_files_that_differ_only_in_case_both_stay_within_reach() {
    let shop = Shop::new();
    shop.write("data/profiles/Mill.ron", BAND);
    shop.write("data/profiles/MILL.ron", BAND.replace("12 in", "3 in"));
    shop.answer("profile set MILL rake=7");
    assert_eq!((shop.typed("Mill", "rake"), shop.typed("MILL", "rake")), ("10°".into(), "7".into()));
}

// Windows allows none in the name of a file.
#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let shop = Shop::new();
    shop.write("data/profiles/a\u{1b}[2J\u{9b}b.ron", BAND);
    shop.write("data/profiles/broken\u{7}.ron", "(version: 1, kind: \"\u{1b}[2J\")");
    shop.write("data/profiles/noted.ron", BAND.replace("blue rack", "\\u{1b}]0;title\\u{7}\u{202e}"));
    for line in [
        "profile list",
        "profile list --csv",
        "profile list --json",
        "profile show noted",
        "profile show noted --json",
        "profile new band 'x\u{1b}[2J'",
        "profile show 'a\u{1b}[2J\u{9b}b'",
        "profile show noted 'depth=\u{1b}[2J'",
    ] {
        let output = shop.command(line).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let unexpected = text.chars().find(|&c| c.is_control() && !"\r\n".contains(c) || c == '\u{202e}');
        assert!(!text.is_empty() && unexpected.is_none(), "{line:?}: {unexpected:?}");
    }
}

#[test]
fn a_thousand_profiles_are_all_listed() {
    let shop = Shop::new();
    (0..1000).for_each(|number| shop.write(&format!("data/profiles/saw {number}.ron"), BAND));
    let list = shop.json("profile list");
    assert_eq!(
        list["profiles"].as_array().unwrap().iter().filter(|entry| entry["error"].is_null()).count(),
        1000 + shipped_profiles()
    );
}

fn shipped_profiles() -> usize {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/profiles")).unwrap();
    files.filter(|file| file.as_ref().unwrap().path().is_file()).count()
}
