//! Kills, full disks, read-only folders and colleagues.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Output, Stdio};
use std::time::Instant;

use crate::shop::{BAND, BINARY, Shop, answer, assert_refused};

const MILL: &str = "data/profiles/mill.ron";

fn chmod(shop: &Shop, relative: &str, mode: u32) {
    fs::set_permissions(shop.path(relative), Permissions::from_mode(mode)).unwrap();
}

fn mode(shop: &Shop, relative: &str) -> u32 {
    fs::metadata(shop.path(relative)).unwrap().mode() & 0o777
}

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

/// Runs as an ordinary user of this number in group 4000, which takes root, from a copy that such a user can reach.
fn as_user(shop: &Shop, user: u32, line: &str) -> Output {
    if !shop.path("sawbench").exists() {
        chmod(shop, ".", 0o755);
        // Copied by another process: a file that a thread of this one has open for writing cannot be run.
        answer(shop.program("install").args([BINARY, "sawbench"]).output().unwrap());
    }
    shop.program("sh").args(["-c", &format!("umask 077; exec ./sawbench {line}")]).uid(user).gid(4000).output().unwrap()
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_file_or_the_new() {
    const KILLS: u32 = 80;
    let shop = Shop::with_mill();
    let start = Instant::now();
    shop.run("profile set mill depth=1mm");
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
    shop.write("data/profiles/.mill.ron.Ab12Cd", "(vers");
    shop.run("profile set mill depth=12in");
    assert_eq!(shop.names("data/profiles"), ["mill.ron"]);
}

#[test]
fn a_full_disk_is_named_and_leaves_the_old_file_whole() {
    let shop = Shop::with_mill();
    // A limit on file sizes fails a write part-way, as a full disk does: first the trash's copy, then the file itself.
    for blocks in [0, 2] {
        let line = format!("profile set mill notes={}", "x".repeat(5000));
        assert_refused(shop.after(&format!("ulimit -f {blocks}"), &line), "mill.ron: there is no space left");
        assert_eq!((shop.read(MILL).as_str(), shop.names("data/profiles").len()), (BAND, 1));
    }
    answer(shop.after("ulimit -f 0", "profile delete mill"));
    shop.run("profile restore mill");
    assert_eq!(shop.read(MILL), BAND);
}

#[test]
fn a_read_only_folder_or_file_is_named_and_left_alone() {
    for (path, read_only) in [("data", 0o555), ("data/profiles", 0o555), (MILL, 0o444)] {
        let shop = Shop::with_mill();
        chmod(&shop, path, read_only);
        shop.refuses("profile set mill depth=1in", "read-only");
        assert_eq!(shop.typed("mill", "depth"), "12 in");
        chmod(&shop, path, 0o755);
    }
    if is_root() {
        let shop = Shop::with_mill();
        for line in ["set mill depth=1in", "delete mill", "rename mill other", "new band other"] {
            assert_refused(as_user(&shop, 4001, &format!("profile {line}")), "read-only");
        }
        answer(as_user(&shop, 4001, "profile show mill"));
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
            answer(shop.after("umask 027", &format!("profile {line}")));
        }
        assert_eq!(mode(&shop, MILL), kept);
    }
    answer(shop.after("umask 022", "profile new band fresh"));
    assert_eq!(mode(&shop, "data/profiles/fresh.ron"), 0o644);

    shop.write("server/linked.ron", BAND);
    symlink("../../server/linked.ron", shop.path("data/profiles/linked.ron")).unwrap();
    shop.run("profile set linked depth=9in");
    assert_eq!(shop.read("server/linked.ron"), BAND.replace("12 in", "9in"));
}

#[test]
fn colleagues_can_use_all_that_is_made_in_a_shared_folder() {
    let shop = Shop::new();
    fs::create_dir(shop.path("data")).unwrap();
    chmod(&shop, "data", 0o770);
    answer(shop.after("umask 077", "profile set rip-600 teeth=40"));
    let modes = ["data/profiles", "data/profiles/rip-600.ron", "data/trash/profiles/rip-600", "data/.lock"];
    assert_eq!(modes.map(|path| mode(&shop, path)), [0o770, 0o640, 0o770, 0o660]);

    if is_root() {
        let shop = Shop::new();
        fs::create_dir(shop.path("data")).unwrap();
        chown(shop.path("data"), None, Some(4000)).unwrap();
        chmod(&shop, "data", 0o770);
        let turns =
            ["new band mill", "set mill rake=5", "set mill rake=6", "delete mill", "restore mill", "restore mill"];
        for (user, line) in [4001, 4002].into_iter().cycle().zip(turns) {
            answer(as_user(&shop, user, &format!("profile {line}")));
        }
        assert_eq!(shop.typed("mill", "rake"), "5");
    }
}
