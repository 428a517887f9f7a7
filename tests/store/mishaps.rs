//! Kills, full disks, read-only folders and colleagues.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Output, Stdio};
use std::time::Instant;

use crate::BAND;
use crate::shop::{BINARY, Run, Shop};

const MILL: &str = "data/profiles/mill.ron";

fn chmod(shop: &Shop, relative: &str, mode: u32) {
    fs::set_permissions(shop.file(relative), Permissions::from_mode(mode)).unwrap();
}

fn mode(shop: &Shop, relative: &str) -> u32 {
    fs::metadata(shop.file(relative)).unwrap().mode() & 0o777
}

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

/// Runs as an ordinary user of this number in group 4000, which takes root, from a copy that such a user can reach.
fn as_user(shop: &Shop, user: u32, line: &str) -> Output {
    if !shop.file("sawbench").exists() {
        chmod(shop, ".", 0o755);
        // Copied by another process: a file that a thread of this one has open for writing cannot be run.
        Run::from(shop.program("install").args([BINARY, "sawbench"]).output().unwrap()).answer();
    }
    shop.program("sh").args(["-c", &format!("umask 077; exec ./sawbench {line}")]).uid(user).gid(4000).output().unwrap()
}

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
fn a_full_disk_is_named_and_leaves_the_old_file_whole() {
    let shop = Shop::with_mill();
    // A limit on file sizes fails a write part-way, as a full disk does: first the trash's copy, then the file itself.
    for blocks in [0, 2] {
        let line = format!("profile set mill notes={}", "x".repeat(5000));
        shop.after(&format!("ulimit -f {blocks}"), &line).assert_refused(&["mill.ron: there is no space left"]);
        assert_eq!((shop.read(MILL).as_str(), shop.names("data/profiles").len()), (BAND, 1));
    }
    shop.after("ulimit -f 0", "profile delete mill").answer();
    shop.answer("profile restore mill");
    assert_eq!(shop.read(MILL), BAND);
}

#[test]
fn a_read_only_folder_or_file_is_named_and_left_alone() {
    for (path, read_only) in [("data", 0o555), ("data/profiles", 0o555), (MILL, 0o444)] {
        let shop = Shop::with_mill();
        chmod(&shop, path, read_only);
        shop.refuses("profile set mill depth=1in", &["read-only"]);
        assert_eq!(shop.typed("mill", "depth"), "12 in");
        chmod(&shop, path, 0o755);
    }
    if is_root() {
        let shop = Shop::with_mill();
        for line in ["set mill depth=1in", "delete mill", "rename mill other", "new band other"] {
            Run::from(as_user(&shop, 4001, &format!("profile {line}"))).assert_refused(&["read-only"]);
        }
        Run::from(as_user(&shop, 4001, "profile show mill")).answer();
        assert_eq!(shop.read(MILL), BAND);
    }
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
fn a_file_keeps_its_permissions_and_a_link_its_target() {
    let shop = Shop::with_mill();
    for kept in [0o664, 0o600] {
        chmod(&shop, MILL, kept);
        for line in [&format!("set mill depth={kept}thou"), "restore mill", "delete mill", "restore mill"] {
            shop.after("umask 027", &format!("profile {line}")).answer();
        }
        assert_eq!(mode(&shop, MILL), kept);
    }
    shop.after("umask 022", "profile new band fresh").answer();
    assert_eq!(mode(&shop, "data/profiles/fresh.ron"), 0o644);

    shop.write("server/linked.ron", BAND);
    symlink("../../server/linked.ron", shop.file("data/profiles/linked.ron")).unwrap();
    shop.answer("profile set linked depth=9in");
    assert_eq!(shop.read("server/linked.ron"), BAND.replace("12 in", "9in"));

    shop.answer("profile delete linked");
    shop.write("server/linked.ron", BAND);
    shop.answer("profile restore linked");
    assert!(shop.file("data/profiles/linked.ron").is_symlink());
    assert_eq!(shop.typed("linked", "depth"), "12 in", "a restore leaves alone what others saved meanwhile");

    fs::rename(shop.file("server"), shop.file("away")).unwrap();
    shop.refuses("profile show linked", &["linked.ron is a link to ../../server/linked.ron, which is not there"]);
    shop.answer("profile delete linked");
    shop.answer("profile restore linked");
    fs::rename(shop.file("away"), shop.file("server")).unwrap();
    assert_eq!(shop.typed("linked", "depth"), "12 in");
}

#[test]
fn a_link_that_leads_nowhere_is_refused_wherever_it_stands() {
    for (link, folder) in [
        ("link", "link"),
        ("link", "link/"),
        ("link", "link/saws"),
        ("data/profiles", "data"),
        ("data/materials", "data"),
    ] {
        let shop = Shop::new();
        symlink("unmounted", shop.file(link)).unwrap();
        for line in ["power rip-600", "profile set rip-600 teeth=40"] {
            shop.refuses(&format!("{line} --dir {folder}"), &["is a link to unmounted, which is not there"]);
        }
    }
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
fn colleagues_can_use_all_that_is_made_in_a_shared_folder() {
    let shop = Shop::new();
    chmod(&shop, "data", 0o770);
    shop.after("umask 077", "profile set rip-600 teeth=40").answer();
    let modes = ["data/profiles", "data/profiles/rip-600.ron", "data/trash/profiles/rip-600", "data/.lock"];
    assert_eq!(modes.map(|path| mode(&shop, path)), [0o770, 0o640, 0o770, 0o660]);

    if is_root() {
        let shop = Shop::new();
        chown(shop.file("data"), None, Some(4000)).unwrap();
        chmod(&shop, "data", 0o770);
        let turns =
            ["new band mill", "set mill rake=5", "set mill rake=6", "delete mill", "restore mill", "restore mill"];
        for (user, line) in [4001, 4002].into_iter().cycle().zip(turns) {
            Run::from(as_user(&shop, user, &format!("profile {line}"))).answer();
        }
        assert_eq!(shop.typed("mill", "rake"), "5");
    }
}
