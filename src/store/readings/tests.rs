use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const CLEAN: &str = "feed (m/min),depth (mm),power (kW)\n5,120,9.118\n15,250,22.5\n";

fn read_bytes(bytes: &[u8]) -> Result<Readings, ReadingsError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(file.path())
}

/// Feed in m/min, depth in mm and power in kW, rounded to lose the units' last bits.
fn motor(bytes: impl AsRef<[u8]>) -> Vec<[f64; 3]> {
    let Measured::Motor(motor) = read_bytes(bytes.as_ref()).unwrap().measured else {
        panic!("not motor readings");
    };
    let shown = |r: &MotorReading| [r.feed * 60.0, r.depth.unwrap_or(0.0) * 1e3, r.draw / 1e3];
    let rounded = |values: [f64; 3]| values.map(|value| (value * 1e6).round() / 1e6);
    motor.rows.iter().map(shown).map(rounded).collect()
}

fn refusal(text: &str) -> String {
    parse(text).unwrap_err().to_string()
}

#[test]
fn every_way_to_save_a_sheet_gives_the_clean_files_readings() {
    let want = [[5.0, 120.0, 9.118], [15.0, 250.0, 22.5]];
    for text in [
        CLEAN,
        "feed (m/min);depth (mm);power (kW)\r\n5;120;9,118\r\n15;250;22,5\r\n",
        "feed (m/min)\tdepth (mm)\tpower (kW)\r5\t120\t9,118\r15\t250\t22,5",
        "\u{feff}sep=;\nFEED [M/MIN];Depth[mm];Motor power [KW]\n5;120;9.118\n15;250;22.5\n\u{1a}",
        "Feed, power\n\nLine 2, Monday,,\nfeed (m/min),depth (mm),power (kW)\n,,\n5,120,9.118\n\n15,250,22.5\n,,\n",
        "\"feed\n(m/min)\",depth_mm,\"power, kW\"\n5, 120 ,\"9,118\"\n'15,250 mm,\"22,5\"\n",
        "note;power (W);power factor;feed (m/min);depth (cm)\n\"a\nb\";9.118;1;5,0;12\nknot;;;;\n;22.500,0;;15;25\n",
        "feed (m/min),depth (mm),power (W)\n5.0,120,\"9,118\",\nfeed (m/min),depth (mm),power (W)\n15,250,2.25E4,knot\n",
    ] {
        assert_eq!(motor(text), want, "{text}");
    }
    let utf16 = || CLEAN.encode_utf16();
    let little: Vec<u8> = [0xfeff].into_iter().chain(utf16()).flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = [0xfeff].into_iter().chain(utf16()).flat_map(u16::to_be_bytes).collect();
    let windows = [b"S\xe4ge \x96 20 \xb0C\n", CLEAN.as_bytes()].concat();
    for bytes in [little, big, windows] {
        assert_eq!(motor(bytes), want);
    }
}

#[test]
fn three_decimals_after_a_comma_are_settled_by_the_file_or_refused() {
    assert_eq!(motor("feed (m/min);power (hp)\n5;1,341\n")[0][2].round(), 1.0);
    let message = refusal("feed (m/min)\tpower (kW)\n5\t9,118\n");
    assert!(message.contains("9118 or 9.118"), "{message}");
}

#[test]
fn what_cannot_be_read_is_named_by_row_and_column() {
    for (rows, want) in [
        ("5,9\n\n\n6,n/a\n", "row 6, column 2 (power): \"n/a\""),
        ("5,NaN\n", "row 3, column 2 (power): \"NaN\""),
        ("5,1e999\n", "too large"),
        ("5\n", "row 3, column 2 (power): the cell is empty"),
        ("-5,9\n", "row 3, column 1 (feed): \"-5\": it cannot be negative"),
        ("5,9 mm\n", "a power is needed"),
        ("5,9\nAll,9\n", "row 4, column 1 (feed): \"All\""),
        ("5,9\n5,9,Total\n", "row 4, column 3: \"Total\" marks a summary"),
        ("5,9,5\n", "row 3, column 3: \"5\" is under no heading; with decimal commas"),
        ("5,9,\"\n6,10,\"\n7,11\n", "row 3, column 3: a quotation mark"),
        ("", "no readings"),
    ] {
        let message = refusal(&format!("Title\nfeed (m/min),power (kW)\n{rows}"));
        assert!(message.contains(want), "{message}");
    }
}

#[test]
fn headings_that_do_not_serve_are_refused_with_an_example() {
    for (header, want) in [
        ("feed;power (kW)", "\"feed\": it has no unit. Write it as in \"feed (m/min)\""),
        ("feed (m/min),power (kW),depth", "\"depth (mm)\""),
        ("chip (mm),force (N)", "\"force (N/mm)\""),
        ("feed (m/min),pwoer (kW)", "such as \"power (kW)\", or rename \"pwoer\""),
        ("feed (m/min),power (kW),power (hp)", "power has a column already"),
        ("a,b", "\"frequency (Hz)\""),
    ] {
        let message = refusal(&format!("{header}\n1,2\n"));
        assert!(message.contains(want), "{message}");
    }
}

#[test]
fn a_mode_that_a_spreadsheet_took_for_a_time_is_read() {
    let readings = parse("Mode,Frequency (kHz),by\n0:2,0.2\n0:03,0.3\n01:04:00,0.5\n").unwrap();
    let Measured::Tap(taps) = readings.measured else {
        panic!("not a tap test");
    };
    let read: Vec<_> = taps.iter().map(|tap| ((tap.mode.0, tap.mode.1), tap.frequency)).collect();
    assert_eq!(read, [((0, 2), 200.0), ((0, 3), 300.0), ((1, 4), 500.0)]);
    assert_eq!(readings.ignored, ["by"]);
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(50_000_001).unwrap();
    assert!(read(file.path()).unwrap_err().to_string().contains("50 MB"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_gives_finite_readings_or_a_refusal(
        edits in prop::collection::vec((0..CLEAN.len(), "[-0-9,;.:\"e\t\n(\\[ é]{0,3}|\\PC"), 1..5),
    ) {
        let mut text = CLEAN.to_owned();
        for (at, insert) in edits {
            text.insert_str(text.floor_char_boundary(at), &insert);
        }
        match parse(&text) {
            Ok(Readings { measured: Measured::Motor(motor), .. }) => {
                prop_assert!(motor.rows.iter().all(|r| r.feed.is_finite() && r.draw.is_finite()));
            }
            Ok(_) => prop_assert!(false, "another test was read"),
            Err(fault) => prop_assert!(!fault.to_string().contains(char::is_control)),
        }
    }
}
