//! Files as people and their editors write them.

use crate::BAND;
use crate::shop::Shop;

const MILL: &str = "data/profiles/mill.ron";

#[test]
fn files_of_format_version_1_open() {
    let shop = Shop::new();
    let show = |noun: &str, file: &str| {
        shop.json(&format!("{noun} show '{}/tests/store/v1/{file}.ron'", env!("CARGO_MANIFEST_DIR")))
    };
    let (band, sash, circular) = (show("profile", "band"), show("profile", "sash-gang"), show("profile", "circular"));
    assert_eq!([&band["pitch"], &band["width"], &band["span"], &band["speed"]], [0.022225, 0.03175, 0.508, 25.4]);
    assert_eq!([&sash["kerf"], &sash["span"], &sash["strain"], &sash["density"]], [0.0034, 1.1, 150e6, 800.0]);
    assert_eq!([&circular["guide1.mass"], &circular["guide2"]["angle"], &circular["toughness"]], [0.05, 150.0, 1100.0]);
    assert_eq!(show("material", "material")["chip_max"], 0.0009);

    let [floating, tube, tapped] = ["floating", "tube-band", "tapped"].map(|file| show("profile", file));
    assert_eq!([&floating["mount"], &floating["spacing"], &floating["speeds"]], ["spline", "4:5", "1500 to 2200 rpm"]);
    assert_eq!([&floating["guide1.width"], &floating["guide1.drag"], &floating["slot_length"]], [0.12, 30.0, 0.04]);
    assert_eq!([&tube["wall"], &tube["kerf"], &tube["span"], &tube["wheel"]], [0.003, 0.001289, 0.2532, 0.3]);
    assert_eq!(tube["spacing"], "2.54 2.36 2.18 2 1.81");
    assert!(tapped["tap"].as_str().unwrap().starts_with("0:2 +0.09%, 0:3 -0.06%, 0:4 -0.02% on diameter=285mm"));
    let [bundle, gauged] = ["bundle", "gauged"].map(|file| show("profile", file));
    assert!(bundle["section"] == "tube 50 x 50 x 3 mm" && bundle["bundle"] == "3x2" && bundle["cuts"] == 40);
    assert_eq!([&gauged["length"], &gauged["side_ratio"], &gauged["max_wander"]], [4.8768, 0.004, 0.000635]);
    assert_eq!([&gauged["board"], &gauged["setworks"], &gauged["hammered_for"]], [0.0254, 0.0003048, 550.0]);
    assert!(gauged["condition"] == "frozen" && (gauged["gullet_area"].as_f64().unwrap() - 1.3064e-3).abs() < 1e-7);
    let tried = show("profile", "tried");
    assert!(tried["trials"].as_str().unwrap().starts_with("chatter speed=100rpm feed=300mm/min"));
    assert!(tried["trial_force"].as_f64().unwrap() > 0.0);
    let check = shop.run(&format!("check '{}/tests/store/v1/tried.ron'", env!("CARGO_MANIFEST_DIR")));
    assert!(check.out.contains("heard in trial"), "{check:?}");
}

#[test]
fn every_encoding_gives_the_same_profile_and_survives_a_save() {
    let shop = Shop::with_mill();
    let clean = shop.json("profile show mill");
    let crlf = BAND.replace('\n', "\r\n");
    let utf16 =
        |mark: &str, order: fn(u16) -> [u8; 2]| (mark.to_owned() + &crlf).encode_utf16().flat_map(order).collect();
    let variants: [Vec<u8>; 5] = [
        crlf.clone().into(),
        format!("\u{feff}{crlf}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        format!("{crlf}\u{1a}").into(),
    ];
    for bytes in variants {
        shop.write(MILL, bytes);
        assert_eq!(shop.json("profile show mill"), clean);
        shop.answer("profile set mill depth=9in");
        assert_eq!(shop.read(MILL).trim_start_matches('\u{feff}'), crlf.replace("12 in", "9in"));
    }
}

#[test]
fn a_code_page_is_read_as_itself_and_saved_as_utf_8() {
    use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    let shop = Shop::new();
    for (encoding, notes) in [(WINDOWS_1250, "Piła"), (WINDOWS_1252, "Säge für Föhre"), (WINDOWS_1251, "Пила")]
    {
        let text = BAND.replace(|c: char| !c.is_ascii(), "").replace("Blades from the blue rack", notes);
        shop.write(MILL, encoding.encode(&text).0);
        assert_eq!(shop.json("profile show mill")["notes"], notes);
        shop.answer("profile set mill depth=9in");
        assert_eq!(shop.read(MILL), format!("\u{feff}{}", text.replace("12 in", "9in")));
    }
}

#[test]
fn text_that_cannot_be_decoded_is_refused_with_its_cause() {
    let shop = Shop::new();
    for (bytes, cause) in [
        (
            ["\u{feff}".as_bytes(), b"// S\xe4ge\n", BAND.as_bytes()].concat(),
            "line 1: a character on this line cannot be read",
        ),
        ([b"// S\xe4ge\n", BAND.as_bytes()].concat(), "The file was read as"),
        (BAND.encode_utf16().flat_map(u16::to_le_bytes).collect(), "zero bytes"),
    ] {
        shop.write(MILL, &bytes);
        shop.refuses("profile set mill depth=9in", &[cause, "as UTF-8"]);
        assert_eq!(std::fs::read(shop.file(MILL)).unwrap(), bytes);
    }
}

#[test]
fn a_save_keeps_comments_and_layout() {
    let shop = Shop::with_mill();
    shop.answer("profile set mill 'feed=40 fpm' dullness=20% notes= 'width=1 1/2\"'");
    let wanted = BAND
        .replace("30 fpm", "40 fpm")
        .replace("1¼ in", "1 1/2\\\"")
        .replace("    notes: \"Blades from the blue rack\",\n", "")
        .replace("    motor_power", "    dullness: \"20%\",\n    motor_power");
    assert_eq!(shop.read(MILL), wanted);
    shop.answer("profile copy mill second");
    shop.answer("profile rename second third");
    assert_eq!(shop.read("data/profiles/third.ron"), wanted);
}

#[test]
fn errors_give_the_line_and_the_cure() {
    let shop = Shop::new();
    for (good, bad, cure) in [
        (
            "\"12 in\"",
            "12 in",
            "line 7: put the value in double quotes, after a colon and before a comma: depth: \"12 in\",",
        ),
        ("\"12 in\"", "2,5", "line 7: put the value in double quotes"),
        ("\"12 in\"", "'12 in'", "depth: \"12 in\","),
        ("\"12 in\"", "\"12 in", "line 7: put the value in double quotes"),
        ("depth: ", "depth = ", "line 7: put the value in double quotes, after a colon"),
        ("\"12 in\"", "“12 in”", "line 7: curly quotes"),
        ("\"12 in\",", "\"12 in\"", "line 7: a comma is missing"),
        ("\"12 in\",", "\"12 in\";", "line 7: put the value"),
        ("\"30 fpm\",", "\"30 fpm\"", "line 8: a comma is missing"),
        (
            "7/8\\\"",
            "7/8\"",
            "line 10: put the value in double quotes, after a colon and before a comma: pitch: \"7/8\\\"\",",
        ),
        ("// slower", "slower", "line 8: there is text after the comma"),
        ("// slower", "# slower", "line 8: start a comment with //"),
        ("blue rack", "C:\\saws", "line 5: write a backslash as \\\\"),
        ("kerf", "\u{1b}[1mkerf", "line 11: there is an invisible control character"),
        ("    kerf", "\u{3000}kerf", "line 11: there is an unusual space here (U+3000)"),
        ("kerf: ", "kerf:\u{a0}", "line 11: there is a non-breaking space"),
        ("motor_power", "motor-power", "join a key's words with an underscore: motor_power"),
        ("motor_power", "motor power", "join a key's words with an underscore: motor_power"),
        ("blade */", "blade", "needs */"),
        ("\n)", "\n", "a closing bracket is missing"),
        ("\"12 in\"", "12", "line 7: depth = 12: a unit is needed, as in 12 mm or 12 in"),
        ("\"12 in\"", "NaN", "line 7: depth = NaN: a number is needed"),
        ("\"12 in\"", "(12)", "line 7: values in brackets need names"),
        ("kerf", "kref", "line 11: kref: there is no such key; did you mean kerf?"),
        ("kerf", "depth", "line 11: depth is given twice"),
        (".085 in", ".02 in", "line 11: kerf = .02 in: the kerf cannot be narrower than the plate (thickness = 19 ga)"),
        ("kerf", "guide1.radius", "line 11: a guide's values go in brackets"),
        ("softwood", "sofwood", "line 6: material = sofwood: there is no such material; did you mean softwood?"),
        ("\"band\"", "\"bend\"", "line 4: kind = bend: the kind is sash-gang, band or circular"),
        ("    kerf: \".085 in\",\n", "", "kerf: a band saw needs this value"),
        ("    material: \"softwood\",\n", "", "material: a band saw needs this value"),
        ("    version: 1,\n", "", "add version: 1,"),
        (BAND, "// nothing\n", "the file is empty"),
    ] {
        shop.write(MILL, BAND.replace(good, bad));
        shop.refuses("profile show mill", &[cure]);
    }
}

#[test]
fn a_broken_file_is_listed_with_its_error_and_hides_no_other() {
    let shop = Shop::with_mill();
    shop.write("data/profiles/bad.ron", BAND.replace("12 in", "12 kW"));
    shop.write("data/profiles/folder.ron/inside", "");
    shop.write("data/profiles/notes.txt", "not a profile");
    let list = shop.json("profile list");
    let profiles = list["profiles"].as_array().unwrap();
    assert_eq!(profiles.iter().filter(|entry| !entry["error"].is_null()).count(), 2);
    assert_eq!(profiles.len(), Shop::new().json("profile list")["profiles"].as_array().unwrap().len() + 3);
    assert!(profiles[0]["error"].as_str().unwrap().contains("line 7: depth = 12 kW"));
    assert!(shop.answer("profile list").contains("broken"));

    shop.answer("profile set bad depth=12in");
    assert_eq!(shop.typed("bad", "depth"), "12in");
}

#[test]
fn a_file_from_a_newer_version_is_refused_and_left_alone() {
    let shop = Shop::new();
    let newer = BAND.replace("version: 1,", "version: 2,\n    lasers = <on>");
    shop.write(MILL, &newer);
    shop.write("mill.ron", BAND);
    for line in [
        "show mill",
        "set mill depth=1in",
        "copy rip-600 mill --force",
        "import mill.ron --force",
        "export rip-600 data/profiles/mill.ron --force",
        "rename mill other",
        "delete mill",
    ] {
        shop.refuses(&format!("profile {line}"), &["format version 2, from a newer sawbench"]);
        assert_eq!(shop.read(MILL), newer);
    }
}

#[test]
fn a_newer_version_is_seen_however_it_is_written() {
    let shop = Shop::new();
    for newer in [
        "{\"version\": 2}",
        "(Version: 2)",
        "(conversion: 1, guide1: (version: 1), VERSION /* of the format */ : \"2.1\")",
        "version = 2",
        "(version: Some(99999999999999999999))",
    ] {
        shop.write(MILL, newer);
        shop.refuses("profile copy rip-600 mill --force", &["from a newer sawbench"]);
        assert_eq!(shop.read(MILL), newer);
    }
}

#[test]
fn a_windows_path_in_a_note_keeps_its_backslashes() {
    let shop = Shop::new();
    for (written, note) in [
        (r"C:\tools\new", r"C:\tools\new"),
        (r"C:\\tools\\new", r"C:\tools\new"),
        (r"on \\nas\tools\rip saws\new", r"on \\nas\tools\rip saws\new"),
        (r"Blade A:\nnew", "Blade A:\nnew"),
    ] {
        shop.write(MILL, BAND.replace("Blades from the blue rack", written));
        shop.answer("profile set mill depth=9in");
        assert_eq!(shop.json("profile show mill")["notes"], note);
    }
}

#[test]
fn huge_and_deep_files_are_refused() {
    let shop = Shop::new();
    shop.write(MILL, BAND.to_owned() + &"/".repeat(1_000_000));
    shop.refuses("profile show mill", &["the limit is 1 MB"]);
    std::fs::File::create(shop.file(MILL)).unwrap().set_len(1 << 36).unwrap();
    shop.refuses("profile show mill", &["the limit is 1 MB"]);
    for opening in ["(", "[", "(a:", "Some("] {
        shop.write(MILL, BAND.replace("\"12 in\"", &opening.repeat(150_000)));
        shop.refuses("profile show mill", &["line 7: brackets are nested more than 8 deep"]);
    }
    shop.write(MILL, BAND.replace("depth", &"a: 1, ".repeat(150_000)));
    shop.refuses("profile show mill", &["more than 200 values"]);
}
