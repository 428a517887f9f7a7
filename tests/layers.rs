//! The shape of the source: imports point one way, and files stay small enough to have one job.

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
    &["dynamics"],
    &["units"],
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

/// The top modules that code names from the crate's root, be it as `crate::` or by `depth` times `super::`.
fn imports(code: &str, depth: usize) -> Vec<String> {
    let product = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines: Vec<&str> = product.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = lines.join("\n").replace(&"super::".repeat(depth), "crate::");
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
