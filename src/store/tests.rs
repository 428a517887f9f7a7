use std::fs;

use proptest::prelude::*;

use super::document::Document;
use super::*;
use crate::machine::{Edit, Key, Material, Profile};
use crate::testing::seeded;
use crate::units::{UnitSystem, text};

fn scratch() -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::new(Some(folder.path().to_owned()));
    (folder, store)
}

fn shipped_texts() -> Vec<&'static str> {
    [shipped::PROFILES, shipped::MATERIALS, shipped::THEMES].concat().into_iter().map(|(_, text)| text).collect()
}

#[test]
fn every_file_in_the_source_tree_is_shipped_and_opens() {
    let store = Store::shipped();
    let names = |folder: &str| {
        let files = disk::entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        files.iter().filter_map(|(file, _)| name::of_saved(file)).collect::<Vec<_>>()
    };
    for name in names("profiles") {
        assert!(store.open::<Profile>(&name).unwrap().item.notes().contains("ssumed"), "{name}");
    }
    for name in names("profiles/materials") {
        assert!(!store.open::<Material>(&name).unwrap().item.workpiece().source.is_empty(), "{name}");
    }
    for name in names("themes") {
        assert!(store.theme(&name).unwrap().styles.contains_key("bad"), "{name}");
    }
}

#[test]
fn a_save_notices_that_someone_else_changed_or_deleted_the_file() {
    let (_folder, store) = scratch();
    let shipped = store.open::<Profile>("rip-600").unwrap();
    let mine = store.save("rip-600", &shipped.item, Expect::Unchanged(shipped.stamp)).unwrap();
    assert_eq!(mine.origin, Origin::Saved);

    let theirs = store.update::<Profile>("rip-600", &["teeth=40"]).unwrap();
    assert!(matches!(store.save("rip-600", &mine.item, Expect::Unchanged(mine.stamp)), Err(Error::Changed { .. })));
    assert_eq!(store.open::<Profile>("rip-600").unwrap().item, theirs.item);

    store.save("rip-600", &mine.item, Expect::Anything).unwrap();
    store.restore::<Profile>("rip-600", 1).unwrap();
    assert_eq!(store.open::<Profile>("rip-600").unwrap().item, theirs.item);

    let copy = store.copy::<Profile>("rip-600", "edger", Expect::Absent).unwrap();
    store.delete::<Profile>("edger").unwrap();
    assert!(matches!(store.save("edger", &copy.item, Expect::Unchanged(copy.stamp)), Err(Error::Changed { .. })));
}

#[test]
fn a_new_name_is_never_taken_for_a_path() {
    let (folder, store) = scratch();
    let (profile, path) = (store.start(&crate::machine::STARTERS[0]), folder.path().join("outside.ron"));
    for saved in [
        store.save(path.to_str().unwrap(), &profile, Expect::Absent),
        store.create(path.to_str().unwrap(), &profile, Expect::Anything),
    ] {
        assert!(matches!(saved, Err(Error::BadName { .. })) && !path.exists());
    }
}

#[cfg(unix)]
#[test]
fn shipped_materials_never_stand_in_for_a_folder_that_cannot_be_read() {
    let (folder, store) = scratch();
    std::os::unix::fs::symlink("materials", folder.path().join("materials")).unwrap();
    let error = store.open::<Profile>("eb1800-band").unwrap_err().to_string();
    assert!(error.contains("this material cannot be read"), "{error}");
}

#[test]
fn settings_are_remembered_and_a_broken_file_is_left_alone() {
    let (_folder, store) = scratch();
    assert_eq!(store.settings(), Ok(Settings::default()));
    store.change_settings(|settings| settings.units = Some(UnitSystem::Inch)).unwrap();
    store.change_settings(|settings| settings.last_profile = Some("10\" saw".to_owned())).unwrap();
    let settings = store.settings().unwrap();
    assert_eq!((settings.units, settings.last_profile.as_deref()), (Some(UnitSystem::Inch), Some("10\" saw")));

    let (path, broken) = (store.user_folder().join("settings.ron"), "(version: 1,\n unit: \"inch\")");
    fs::write(&path, broken).unwrap();
    let error = store.change_settings(|settings| settings.unicode_charts = true).unwrap_err().to_string();
    assert!(error.contains("line 2") && error.contains("did you mean units?"), "{error}");
    assert_eq!(fs::read_to_string(path).unwrap(), broken);
}

#[test]
fn what_ifs_are_offered_back_only_once_their_workbench_has_ended() {
    let (_folder, store) = scratch();
    let opened = store.open_with::<Profile>("guided-285", &["speed=140", "guide2.angle=150"]).unwrap();
    let (mut dropped, mut finished) = (store.recovery(), store.recovery());
    dropped.keep(&opened.address, opened.stamp, &opened.item).unwrap();
    finished.keep(&opened.address, opened.stamp, &opened.item).unwrap();
    assert!(store.abandoned().is_empty());

    finished.clear();
    drop((dropped, finished));
    let [unsaved] = &store.abandoned()[..] else { panic!("one was left behind") };
    assert_eq!((&unsaved.address, unsaved.stamp, &unsaved.profile), (&opened.address, opened.stamp, &opened.item));
    unsaved.discard();
    assert!(store.abandoned().is_empty());
}

#[test]
fn the_users_own_files_of_format_version_1_open() {
    let (_folder, store) = scratch();
    let folder = store.common_user_folder();
    disk::make_folder(&folder.join("unsaved")).unwrap();
    fs::write(folder.join("settings.ron"), include_str!("../../tests/store/v1/settings.ron")).unwrap();
    fs::write(folder.join("unsaved/1-1.ron"), include_str!("../../tests/store/v1/unsaved.ron")).unwrap();
    let (last_profile, theme) = (Some("my mill".to_owned()), Some("light".to_owned()));
    assert_eq!(
        store.settings(),
        Ok(Settings { last_profile, theme, units: Some(UnitSystem::Inch), unicode_charts: true })
    );
    assert_eq!(store.abandoned()[0].profile.values().text(Key::Feed), Some("35 fpm"));
    let theme = store.theme(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/store/v1/theme.ron")).unwrap();
    assert_eq!(theme.styles["bad"], "bold white on red");

    store.change_settings(|settings| settings.unicode_charts = false).unwrap();
    assert_eq!(store.settings().map(|now| (now.units, now.unicode_charts)), Ok((Some(UnitSystem::Inch), false)));
    assert_eq!(
        fs::read_to_string(folder.join("settings.ron")).unwrap(),
        include_str!("../../tests/store/v1/settings.ron")
    );
}

#[test]
fn users_of_one_number_on_different_pcs_keep_apart() {
    let names = [("mill\n", "1"), ("mill\n", "2"), ("office\n", "1"), ("", ""), ("../x", "")]
        .map(|(host, id)| name::of_pc(host, id));
    assert_eq!(names.iter().collect::<std::collections::BTreeSet<_>>().len(), names.len());
    assert!(names.iter().all(|name| !name.contains(['/', '\n'])));
}

#[test]
fn settings_alone_do_not_hide_that_the_named_folder_was_missing() {
    let scratch = tempfile::tempdir().unwrap();
    let store = Store::new(Some(scratch.path().join("share")));
    store.change_settings(|settings| settings.unicode_charts = true).unwrap();
    assert!(store.warning().unwrap().contains("was missing"));
    store.update::<Profile>("rip-600", &["teeth=40"]).unwrap();
    assert_eq!(store.warning(), None);
}

#[test]
fn a_wait_for_the_lock_can_be_given_up_and_holds_up_no_setting() {
    let (_folder, store) = scratch();
    let _held = store.lock().unwrap();
    store.change_settings(|settings| settings.unicode_charts = true).unwrap();
    let impatient = store.giving_up_on(Arc::new(AtomicBool::new(true)));
    assert!(matches!(impatient.update::<Profile>("rip-600", &["teeth=40"]), Err(Error::Locked(_))));
}

#[test]
fn a_save_changes_only_the_lines_that_differ() {
    let old = "// top\n(\n    version: 1, // one\n    a: \"1 mm\", // first\n    b: 2,\n    \
               // on c\n    c: (d: 3 /* deep */)\n)\n";
    let patched = |fields: &[(&str, &str)]| {
        let fields = fields.iter().map(|(name, text)| patch::field(name, text)).collect();
        let document = Document::parse(Path::new("x.ron"), old.as_bytes()).unwrap();
        String::from_utf8(patch::write(&fields, Some(&document))).unwrap()
    };
    assert_eq!(
        patched(&[("version", "1"), ("a", "7/8\""), ("new", "4")]),
        "// top\n(\n    version: 1, // one\n    a: \"7/8\\\"\", // first\n    new: 4,\n    // on c\n    /* deep */\n)\n"
    );
    assert_eq!(
        patched(&[("version", "1"), ("b", "2"), ("e", "5")]),
        "// top\n(\n    version: 1, // one\n    // first\n    b: 2,\n    e: 5,\n    // on c\n    /* deep */\n)\n"
    );
}

/// A shipped file with a few pieces cut out or put in.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let piece = "([(){}\\[\\]\",:'\\\\#\n]|//|/\\*|\\*/|r#\"|“|é|\u{3000}|\u{2003}|\u{a0}|\u{85}|\u{200b}|😀|=|-|C:|\u{0}|NaN|1e999|guide1|Some|\\.\\.|version: 1,){0,3}";
    let damage = prop::collection::vec((any::<prop::sample::Index>(), 0..12usize, piece), 1..4);
    (prop::sample::select(shipped_texts()), damage).prop_map(|(text, damage)| {
        let mut bytes = text.as_bytes().to_vec();
        for (at, length, piece) in damage {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), piece.bytes());
        }
        bytes
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_file_causes_a_panic_or_an_unclean_message(
        files in prop::collection::vec(prop_oneof![4 => damaged(), 1 => any::<Vec<u8>>()], 8),
    ) {
        let (folder, store) = scratch();
        let (path, materials) = (folder.path().join("file.ron"), store.materials());
        let place = lookup::Place::file(&path);
        for bytes in files {
            fs::write(&path, bytes).unwrap();
            let address = path.to_str().unwrap();
            let errors = [
                store.load::<Profile>(&place, lookup::NO_WHAT_IFS, &materials).err(),
                store.load::<Material>(&place, lookup::NO_WHAT_IFS, &materials).err(),
                store.theme(address).err(),
            ];
            prop_assert!(errors.iter().flatten().count() >= 2);
            prop_assert!(!errors.iter().flatten().any(|error| error.to_string().chars().any(text::is_control)));
        }
    }

    #[test]
    fn no_indent_causes_a_panic(
        text in prop::sample::select(shipped_texts()),
        indent in "[\\p{Zs}\t\u{85}\u{2028}\u{200b}é]{1,3}",
        colon in "[:=] ?",
    ) {
        let text = text.replace("    ", &indent).replace(": ", &colon);
        if let Err(error) = Document::parse(Path::new("x.ron"), text.as_bytes()) {
            prop_assert!(error.to_string().contains(", line "), "{error}");
        }
    }

    #[test]
    fn every_value_and_comment_survives_a_save_and_a_load(
        (name, text) in prop::sample::select(shipped::PROFILES),
        edits in prop::collection::vec((any::<prop::sample::Index>(), -3..4i32, any::<bool>()), 1..12),
        notes in prop_oneof![any::<String>(), r#"(C:|\\|nas|\n|\t|"| |t){0,8}"#],
        on_one_line: bool,
    ) {
        let (store, path) = (Store::shipped(), Path::new("saved.ron"));
        let materials = store.materials();
        let mut profile = store.open_with::<Profile>(name, &[format!("notes={notes}")]).unwrap().item;
        for (pick, steps, inch) in edits {
            let system = if inch { UnitSystem::Inch } else { UnitSystem::Metric };
            let edit = if steps == 0 { Edit::Unset } else { Edit::Step(steps) };
            let key = pick.get(&profile.fields(system, &materials)).key;
            profile = profile.edited(key, edit, system, &materials).unwrap_or(profile);
        }
        let text = if on_one_line {
            let joined: String = text.lines().filter(|line| !line.contains("//")).collect();
            joined.replace("\",  ", "\" /* kept */,")
        } else {
            text.replace("\",\n", "\", // kept\n")
        };
        let old = Document::parse(path, text.as_bytes()).unwrap();
        let saved = Document::parse(path, &patch::write(&profile.encode(), Some(&old))).unwrap();
        prop_assert_eq!(Profile::decode(name, &saved, &saved.root).unwrap(), profile);
        prop_assert_eq!(lexer::comments(&saved.text).collect::<Vec<_>>(), lexer::comments(&text).collect::<Vec<_>>());
    }

    #[test]
    fn any_name_is_refused_or_stays_one_file_in_its_folder(
        typed in prop_oneof![any::<String>(), "[a./\\\\% 2F]{0,8}", "(con|NUL|lpt1)(\\.x)?"],
    ) {
        if let Ok(checked) = name::checked(&typed) {
            let file = name::file_name(&checked);
            prop_assert_eq!(Path::new(&file).file_name(), Some(file.as_ref()));
            prop_assert_eq!(name::of_saved(&file), Some(checked));
        }
    }
}
