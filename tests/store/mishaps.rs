//! Kills, writers at once, missing folders and files that are held open.

use std::fs;
use std::process::Stdio;
use std::time::Instant;

use crate::BAND;
use crate::shop::{Run, Shop};

const MILL: &str = "data/profiles/mill.ron";

#[test]
fn a_kill_at_any_moment_leaves_the_old_file_or_the_new() {
    const KILLS: u32 = 80;
    let shop = Shop::with_mill();
    let start = Instant::now();
    shop.answer("profile set mill depth=1mm");
    let one_save = start.elapsed();
    for depth in 2..2 + KILLS {
        let old = shop.read(MILL);
        let mut saving =
            shop.command(&format!("profile set mill depth={depth}mm")).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(one_save * depth / KILLS);
        saving.kill().unwrap();
        saving.wait().unwrap();
        assert!([old, BAND.replace("12 in", &format!("{depth}mm"))].contains(&shop.read(MILL)));
    }
    // Neither a lock nor a half-written file outlives the next save.
    shop.write("data/profiles/.sawbench-saving-0123456789abcdef", "(vers");
    shop.write("data/profiles/.mill.ron.backup", BAND);
    shop.answer("profile set mill depth=12in");
    assert_eq!(shop.names("data/profiles"), [".mill.ron.backup", "mill.ron"]);
}

#[test]
fn writers_at_once_lose_no_update() {
    let keys = ["depth", "pitch", "kerf", "max_bite", "width"];
    let shop = Shop::with_mill();
    for round in 20..26 {
        let set =
            |key| shop.command(&format!("profile set mill {key}={round}mm")).stdout(Stdio::null()).spawn().unwrap();
        for mut writer in keys.map(set) {
            assert!(writer.wait().unwrap().success());
        }
        let typed = &shop.json("profile show mill")["typed"];
        assert!(keys.iter().all(|key| typed[key] == format!("{round}mm")), "{typed}");
    }
}

#[test]
fn of_two_who_take_one_name_at_once_only_one_succeeds() {
    let shop = Shop::new();
    let new = |name| {
        shop.command(&format!("profile new band {name}")).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    };
    let succeeded = ["saw", "Saw", "saw", "SAW"].map(new).map(|mut writer| writer.wait().unwrap().success());
    assert_eq!(succeeded.iter().filter(|&&success| success).count(), 1);
}

#[test]
fn every_answer_warns_of_a_named_folder_that_does_not_exist() {
    let shop = Shop::new();
    fs::remove_dir(shop.file("data")).unwrap();
    for line in ["power rip-600", "modes rip-600 --dir elsewhere", "profile list", "material show ash"] {
        assert!(shop.json(line)["warnings"][0].as_str().unwrap().contains("does not exist"), "{line}");
    }
    shop.refuses("power mill", &["data does not exist"]);
    assert!(shop.json("profile new band mill")["warnings"][0].as_str().unwrap().contains("so it was made"));
    assert_eq!(shop.json("profile list")["warnings"], serde_json::json!([]));

    let mut usual = shop.command("profile list");
    usual.env_remove("SAWBENCH_DIR").env("XDG_DATA_HOME", shop.file("home"));
    assert!(!Run::of(&mut usual).answer().contains("Warning"), "a first run has no folder yet");
}

#[test]
fn earlier_versions_follow_a_rename() {
    let shop = Shop::with_mill();
    for line in ["set mill depth=1in", "set mill depth=2in", "rename mill resaw", "restore resaw --back 2"] {
        shop.answer(&format!("profile {line}"));
    }
    assert_eq!(shop.read("data/profiles/resaw.ron"), BAND);
    assert_eq!(shop.json("profile list")["deleted"], serde_json::json!([]));

    for line in ["new a toughness=1J/m2", "set a toughness=2J/m2", "rename a b", "restore b"] {
        shop.answer(&format!("material {line}"));
    }
    assert_eq!(shop.json("material show b")["toughness"], 1);
}

#[test]
fn names_that_windows_reserves_are_saved_moved_and_restored() {
    let shop = Shop::with_mill();
    for name in ["CON", "aux", "nul.old", "Com1 .x", "LPT²", "CONIN$", "No. 4 Mfg.", "7/8: what?"] {
        for line in [
            "copy mill NAME",
            "set NAME depth=2in",
            "delete NAME",
            "restore NAME",
            "rename NAME moved",
            "rename moved NAME",
        ] {
            shop.answer(&format!("profile {}", line.replace("NAME", &format!("'{name}'"))));
        }
        assert_eq!(shop.typed(name, "depth"), "2in");
    }
    let stems =
        ["%43ON", "%43ONIN$", "%43om1 .x", "%4CPT²", "%61ux", "%6Eul.old", "7%2F8%3A what%3F", "No. 4 Mfg%2E", "mill"];
    assert_eq!(shop.names("data/profiles"), stems.map(|stem| format!("{stem}.ron")));
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_holds_open_is_waited_for_and_never_lost() {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;

    let shop = Shop::with_mill();
    let held = fs::File::options().read(true).share_mode(FILE_SHARE_READ).open(shop.file(MILL)).unwrap();
    for line in ["set mill depth=1in", "rename mill other", "delete mill"] {
        shop.refuses(&format!("profile {line}"), &["another program has it open"]);
        assert_eq!((shop.read(MILL).as_str(), shop.names("data/profiles").len()), (BAND, 1));
    }
    let mut saving = shop.command("profile set mill depth=1in").stdout(Stdio::null()).spawn().unwrap();
    while shop.names("data/profiles").len() == 1 && saving.try_wait().unwrap().is_none() {}
    drop(held);
    assert!(saving.wait().unwrap().success());
    assert_eq!(shop.typed("mill", "depth"), "1in");
}
