//! Paths as people type them where no shell helps.

use std::path::{MAIN_SEPARATOR_STR, PathBuf, is_separator};

const MOST_ENTRIES: usize = 5000;

/// The whole path meant, without the quotes of a dragged file and with `~` as the home folder.
pub(in crate::tui) fn typed_path(typed: &str) -> PathBuf {
    let bare = typed.trim().trim_matches(['"', '\'']);
    let in_home = bare.strip_prefix('~').and_then(|rest| rest.strip_prefix(is_separator));
    let path = in_home.zip(std::env::home_dir()).map_or(bare.into(), |(rest, home)| home.join(rest));
    std::path::absolute(&path).unwrap_or(path)
}

/// The typed path carried on as far as it is certain, and the names that it could go on to.
pub(in crate::tui) fn complete_path(typed: &str) -> (String, Vec<String>) {
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |slash| slash + 1));
    let entries = std::fs::read_dir(typed_path(&format!("{folder}."))).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .take(MOST_ENTRIES)
        .filter_map(|entry| {
            Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { MAIN_SEPARATOR_STR } else { "" })
        })
        .filter(|name| name.starts_with(start) && name.starts_with('.') == start.starts_with('.'))
        .collect();
    names.sort();
    let shared: String = match (names.first(), names.last()) {
        (Some(first), Some(last)) => {
            first.chars().zip(last.chars()).map_while(|(a, b)| (a == b).then_some(a)).collect()
        }
        _ => start.to_owned(),
    };
    (format!("{folder}{shared}"), names)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completion_goes_as_far_as_is_certain() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["oak-dry.csv", "oak-wet.csv", "pine.csv"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let at = |name: &str| format!("{}/{name}", folder.path().display());
        assert_eq!(complete_path(&at("o")), (at("oak-"), vec!["oak-dry.csv".into(), "oak-wet.csv".into()]));
        assert_eq!(complete_path(&at("p")).0, at("pine.csv"));
        assert_eq!(complete_path(&at("x")), (at("x"), vec![]));
    }
}
