//! Modes, owners, links and limits, as Unix has them.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::Output;

use crate::BAND;
use crate::shop::{Run, Shop, under_test};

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
        Run::from(shop.program("install").args([&under_test(), "sawbench"]).output().unwrap()).answer();
    }
    shop.program("sh").args(["-c", &format!("umask 077; exec ./sawbench {line}")]).uid(user).gid(4000).output().unwrap()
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

#[test]
fn a_link_to_a_device_is_refused() {
    let shop = Shop::new();
    symlink("/dev/zero", shop.file("endless.ron")).unwrap();
    shop.refuses("profile show endless.ron", &["not a plain file"]);
}
