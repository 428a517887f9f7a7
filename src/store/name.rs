//! Names as users give them, and the file names that hold them.

use std::path::Path;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use super::{Error, Stamp};
use crate::platform::files;
use crate::units::text::is_control;

const EXTENSION: &str = ".ron";
/// In bytes. File systems allow 255, and a temporary file's name is longer than its target's.
const LONGEST_STEM: usize = 220;
/// Separators, what Windows forbids, and the escape itself.
const ESCAPED: &str = "/\\:*?\"<>|%";

pub(super) static THIS_PC: LazyLock<String> = LazyLock::new(|| {
    let pc = files::pc();
    of_pc(&pc.host, &pc.machine_id)
});

/// PCs may share a host's name, and clones a machine's id, but seldom both. The id itself is meant to stay private.
pub(super) fn of_pc(host: &str, machine_id: &str) -> String {
    let Stamp(hash) = Stamp::of(format!("sawbench {}", machine_id.trim()).as_bytes());
    stem(&format!("{}-{:08x}", host.trim(), hash >> 32))
}

/// Whether a word on the command line is the path of a file rather than a name.
pub(super) fn is_path(address: &str) -> bool {
    without_extension(address).is_some()
}

fn without_extension(file_name: &str) -> Option<&str> {
    let (stem, extension) = file_name.split_at_checked(file_name.len().checked_sub(EXTENSION.len())?)?;
    extension.eq_ignore_ascii_case(EXTENSION).then_some(stem)
}

/// A new name as it is kept, if it will do.
pub(super) fn checked(typed: &str) -> Result<String, Error> {
    let name: String = typed.trim().nfc().collect();
    let rule = if name.is_empty() {
        "it is empty"
    } else if name.chars().any(is_control) {
        "it holds a control character"
    } else if name.starts_with(['.', '/', '\\'])
        || Path::new(&name).is_absolute()
        || name.split(['/', '\\']).any(|part| part == "..")
    {
        "it looks like a path, or starts with a dot"
    } else if is_path(&name) {
        "only the paths of files end in .ron"
    } else if stem(&name).len() > LONGEST_STEM {
        "it is too long"
    } else {
        return Ok(name);
    };
    Err(Error::BadName { name: typed.to_owned(), rule })
}

/// One path component for any name, safe on a Windows share too: `7/8 band` is `7%2F8 band`.
pub(super) fn stem(name: &str) -> String {
    let is_device = is_device(name);
    let needs_escape = |at: usize, c: char| {
        ESCAPED.contains(c) || at == 0 && (is_device || c == '.') || c == '.' && at + 1 == name.len()
    };
    name.char_indices()
        .map(|(at, c)| if needs_escape(at, c) { format!("%{:02X}", c as u32) } else { c.into() })
        .collect()
}

/// Whether Windows would take a file of this name for a device, whatever its ending.
fn is_device(name: &str) -> bool {
    let base = name.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    let port = base.strip_prefix("com").or(base.strip_prefix("lpt"));
    matches!(base.as_str(), "con" | "prn" | "aux" | "nul" | "conin$" | "conout$")
        || port.is_some_and(|number| number.chars().count() == 1 && "0123456789¹²³".contains(number))
}

pub(super) fn file_name(name: &str) -> String {
    stem(name) + EXTENSION
}

/// The name that a stem stands for.
pub(super) fn from_stem(stem: &str) -> String {
    let mut parts = stem.split('%');
    let mut name = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let code = part.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()).filter(u8::is_ascii_graphic);
        match code {
            Some(code) => name.extend([char::from(code)].into_iter().chain(part[2..].chars())),
            None => name.extend(["%", part]),
        }
    }
    name
}

/// The name of a file in the data folder. Hidden files and other kinds have none.
pub(super) fn of_saved(file_name: &str) -> Option<String> {
    without_extension(file_name).filter(|_| !file_name.starts_with('.')).map(from_stem)
}

/// The name of any file.
pub(super) fn of_path(path: &Path) -> String {
    from_stem(&path.file_stem().unwrap_or_default().to_string_lossy())
}
