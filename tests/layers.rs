//! The shape of the source: imports point one way, each job stays in its layer, and files stay small enough to have one job.

use std::fs;
use std::path::{Path, PathBuf};

/// From the top down. A module may use those on later lines, and neither of a pair uses the other.
const LAYERS: &[&[&str]] = &[
    &["cli", "tui", "api"],
    &["report"],
    &["chart"],
    &["store"],
    &["study"],
    &["machine"],
    &["cutting"],
    &["dynamics", "sound"],
    &["units"],
    &["halving", "median", "platform", "testing"],
];
const LONGEST_FILE: usize = 400;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// Without its tests and comments.
fn product(code: &str) -> String {
    let lines = code.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The top modules that code names from the crate's root, be it as `crate::` or by `depth` times `super::`.
fn imports(code: &str, depth: usize) -> Vec<String> {
    let code = product(code).replace(&"super::".repeat(depth), "crate::");
    let names = code.split("crate::").skip(1).flat_map(|path| match path.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').map(str::trim).collect(),
        None => vec![path],
    });
    let first_word = |path: &str| path.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect::<String>();
    names.map(first_word).filter(|name| layer(name).is_some()).collect()
}

#[test]
fn imports_are_found_however_they_are_written() {
    let code = "use crate::{cli::A, tui};\n// crate::chart\nfn f() { super::super::store::g(); super::units::h() }";
    assert_eq!(imports(code, 2), ["cli", "tui", "store"]);
}

#[test]
fn imports_point_down() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut upward = Vec::new();
    for path in sources(&root) {
        let relative = path.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<&str> =
            relative.iter().map(|part| part.to_str().unwrap()).filter(|part| *part != "mod").collect();
        // The two roots join the layers, and tests may borrow shipped saws from above.
        if matches!(parts[0], "lib" | "main") || parts.contains(&"tests") {
            continue;
        }
        let own = layer(parts[0]).unwrap_or_else(|| panic!("{} has no place among the layers", parts[0]));
        for used in imports(&fs::read_to_string(&path).unwrap(), parts.len()) {
            if used != parts[0] && layer(&used) <= Some(own) {
                upward.push(format!("{} uses {used}", relative.display()));
            }
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}

#[test]
fn no_file_is_too_long() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut files: Vec<PathBuf> =
        ["src", "tests", "benches"].iter().flat_map(|folder| sources(&root.join(folder))).collect();
    files.retain(|path| fs::read_to_string(path).unwrap().lines().count() > LONGEST_FILE);
    assert!(files.is_empty(), "over {LONGEST_FILE} lines: {files:#?}");
}

/// What the code under a folder may not name, and the files that are let off.
const JOBS: &[(&str, &[&str], &[&str])] = &[
    ("report", STUDIES, &[]),
    ("report", DISK, &[]),
    ("report", &["Store"], &[]),
    ("study", DISK, &[]),
    // Each of these runs on a worker, and none while the workbench draws or takes a key.
    (
        "tui",
        STUDIES,
        &["panes/work", "panes/stability/work", "app/sheet", "app/calibrating", "app/tuning", "app/new_profile"],
    ),
    ("tui", DISK, &["disk/path"]),
    ("tui/widgets", &["study::", "store::"], &[]),
];
const STUDIES: &[&str] =
    &["Power::of", "Curve::usual", "Curve::new", "Stability::new", "Check::of", "SetUp::of", "fit::fit", "tune::tune"];
const DISK: &[&str] = &["fs::", "File::open", "File::create", ".exists()", ".is_file()", ".is_dir()"];

/// Each file under a folder of `src` that is not a test, by its path from there, with its code.
fn product_files(folder: &str) -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder);
    let file = |path: PathBuf| {
        let name = path.strip_prefix(&root).unwrap().with_extension("").to_str().unwrap().to_owned();
        (name, product(&fs::read_to_string(&path).unwrap()))
    };
    sources(&root).into_iter().map(file).filter(|(name, _)| !name.split('/').any(|part| part == "tests")).collect()
}

#[test]
fn each_job_stays_in_its_layer() {
    let mut strays = Vec::new();
    for &(folder, banned, let_off) in JOBS {
        for (name, code) in product_files(folder).iter().filter(|(name, _)| !let_off.contains(&name.as_str())) {
            let is_named = |word: &&&str| {
                let starts_a_word = |at: usize| word.starts_with('.') || !code[..at].ends_with(char::is_alphanumeric);
                let ends_a_word =
                    |at: usize| word.ends_with(':') || !code[at + word.len()..].starts_with(char::is_alphanumeric);
                code.match_indices(**word).any(|(at, _)| starts_a_word(at) && ends_a_word(at))
            };
            strays.extend(banned.iter().filter(is_named).map(|word| format!("{folder}/{name} names {word}")));
        }
    }
    assert!(strays.is_empty(), "{strays:#?}");
}

#[test]
fn the_parts_of_a_circular_blade_import_one_way() {
    for (folder, later) in [("annulus", &["slotted::", "disc::"][..]), ("slotted", &["disc::"])] {
        for (name, code) in product_files(&format!("dynamics/{folder}")) {
            assert!(!later.iter().any(|module| code.contains(module)), "{folder}/{name}");
        }
    }
}

#[test]
fn no_two_neighbours_import_each_other() {
    let files = product_files("");
    let uses = |(user, code): &(String, String), used: &str| {
        let [(folder, _), (its_folder, name)] = [user, used].map(|path| path.rsplit_once('/').unwrap_or_default());
        folder == its_folder && !user.ends_with("mod") && user != used && code.contains(&format!("super::{name}::"))
    };
    let pairs = files.iter().flat_map(|a| files.iter().map(move |b| (a, b)));
    let circles = Vec::from_iter(pairs.filter(|(a, b)| uses(a, &b.0) && uses(b, &a.0)).map(|(a, b)| (&a.0, &b.0)));
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn only_platform_knows_the_operating_system() {
    let names = ["cfg(unix", "cfg(windows", "cfg!(", "target_os", "std::os::", "rustix::", "signal_hook::"];
    for (name, code) in product_files("").iter().filter(|(name, _)| !name.starts_with("platform/")) {
        assert!(!names.iter().any(|word| code.replace("cfg!(feature", "").contains(word)), "{name}");
    }
}
