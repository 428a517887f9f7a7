use proptest::prelude::*;

use super::*;
use crate::machine::Key;
use crate::study::fit::MotorReading;
use crate::testing::seeded;

const CLEAN: &str = "feed (m/min),depth (mm),power (kW)\n5,120,9.118\n15,250,22.5\n";

fn read_bytes(bytes: &[u8]) -> Result<Readings, ReadingsError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read_with(file.path(), &[])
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
    parse(text, &[]).unwrap_err().to_string()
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
fn every_way_that_a_meter_writes_a_log_gives_the_clean_files_readings() {
    let want = [[5.0, 120.0, 9.118], [15.0, 250.0, 22.5]];
    for text in [
        "Vorschub in m/min;Schnitthöhe [mm];Wirkleistung/kW\n5;120;9,118\n15;250;22,5\n",
        "Lp.;Prędkość posuwu [m/min];Wysokość cięcia [mm];Moc [kW]\n1;5;120;9,118\n2;15;250;22,5\n",
        "time,feed_m_min,Height,power\n,[m/min],[mm],[kW]\n8:00,5,120,9.118\n8:01,15,250,22.5\n",
        "feed;depth;power\n5 m/min;12 cm;9,118 kW\n15m/min;250 mm;22,5 kW\n",
        "feed (m/min),depth (mm),Power L1 (kW),Power L2 (kW),Power L3 (kW),Total power (kW)\n\
         5,120,3,3,3,9.118\n15,250,7,7,7,22.5\n",
        "feed (m/min),depth (mm),Power (kW) L1,Power (kW) L2,Power (kW) L3\n5,120,3,3,3.118\n15,250,7,7.5,8\n",
        "feed rate (m/min) depth (mm) power (kW)  note\n--------  ---  ---\n 5  120   9.118  a big knot\n15 250 22.5\n",
        "```\nfeed depth\u{a0}power\nm/min mm kW\n5 120 9.118\n15 250 22.5\n```",
        "| feed (m/min) | depth (mm) | power (kW) |\n|---|---|--:|\n| 5 | 120 | 9.118 |\n| 15 | 250 | 22.5 |\n",
        &format!("{CLEAN}{}", "\0".repeat(4000)),
    ] {
        assert_eq!(motor(text), want, "{text}");
    }
    let polish =
        encoding_rs::WINDOWS_1250.encode("Posuw [m/min];Głębokość [mm];Moc [kW]\n5;120;9,118\n15;250;22,5\n").0;
    assert_eq!(motor(polish), want);
    let phases = "feed (m/min),Current L1 (A),Current L2 (A),Current L3 (A),Current total (A)\n5,19,20.5,20.5,60\n";
    assert_eq!(motor(phases), [[5.0, 0.0, 0.02]]);
}

#[test]
fn a_loggers_stops_returns_and_broken_last_row_are_skipped_and_its_idling_is_kept() {
    let log = format!("{CLEAN}0,250,0\n-60,250,6.0\n20,0,6.1\n0,0,0.1\n0,0,5.9\n15,250,2\0\0\0\0");
    assert_eq!(motor(&log), [[5.0, 120.0, 9.118], [15.0, 250.0, 22.5], [0.0, 0.0, 5.9]]);
    let readings = parse(&log, &[]).unwrap();
    assert_eq!((readings.skipped, readings.cut_off), (vec![4, 5, 6, 7], Some(9)));
}

#[test]
fn a_column_that_could_be_the_depth_or_the_speed_is_asked_about() {
    let asked = |heading: &str, cells: [&str; 2]| {
        let text = format!("feed (m/min);{heading};power (kW)\n5;{};9\n15;{};22\n", cells[0], cells[1]);
        read_bytes(text.as_bytes()).err().map(|error| error.question().unwrap().name)
    };
    for heading in ["H (mm)", "cant width [in]", "Dpeth", "size", "depth 2 (mm)", ""] {
        assert_eq!(asked(heading, ["120", "250"]), Some("depth"), "{heading}");
    }
    assert_eq!(asked("X", ["12 cm", "25 cm"]), Some("depth"));
    assert_eq!(asked("n (1/min)", ["1200", "2500"]), Some("speed"));
    for heading in ["kerf (mm)", "moisture (%)", "log no", "power factor", "current (A)", "note"] {
        assert_eq!(asked(heading, ["12", "25"]), None, "{heading}");
    }
    assert_eq!([asked("plank", ["7", "8"]), asked("sawyer", ["A", "B"])], [None, None]);
}

#[test]
fn answers_to_the_questions_and_typed_choices_name_the_columns() {
    let text = "Line 2,Monday\nP1 (kW),H (mm),v (m/min),n (rpm)\n9.118,120,5,900\n22.5,250,15,900\n";
    let mut choices = Vec::new();
    while let Err(Fault::Unclear { question, .. }) = parse(text, &choices) {
        choices.push(question.answer((question.name != "speed").then_some(0)));
    }
    let typed = |words: &[&str]| words.iter().map(|word| word.parse().unwrap()).collect::<Vec<Choice>>();
    let clean = parse(&format!("\n{CLEAN}"), &[]).unwrap().measured;
    for choices in [choices, typed(&["Feed=V", "power=p1 (kW)", "depth=2", "speed=none"])] {
        assert_eq!(parse(text, &choices).unwrap().measured, clean);
    }
    let bare =
        parse("\nv,H,P\n5,120,9.118\n15,250,22.5\n", &typed(&["feed=v (m/min)", "depth=H [mm]", "power=3 (kW)"]));
    assert_eq!(bare.unwrap().measured, clean);
    for (words, want) in [
        (&["depth=Q"][..], "--column depth=Q: no single column has that heading; they are \"P1 (kW)\""),
        (&["depth=H", "chip=H"], "each column one name"),
        (&["power=P1 (W)"], "two different units"),
        (&["power=H"], "a power is needed"),
        (&["feed=v", "power=P1", "chip=H"], "these readings take feed, power, depth and speed"),
    ] {
        let message = parse(text, &typed(words)).unwrap_err().to_string();
        assert!(message.contains(want), "{message}");
    }
    assert!("dept=H".parse::<Choice>().unwrap_err().contains("did you mean depth?"));
}

#[test]
fn decimals_that_spill_into_a_spare_column_are_refused_or_doubted() {
    let sheet = |spare: &str, rows: &str| format!("feed (m/min),depth (mm),power (kW),{spare}\n{rows}");
    for spare in ["", "note", "Bemerkung"] {
        assert!(
            refusal(&sheet(spare, "5,120,9,\n5,120,8,7\n")).starts_with("row 3, column 4: \"7\" may be the decimals")
        );
    }
    let spill = |spare, rows| parse(&sheet(spare, rows), &[]).unwrap().spill.map(|spill| spill.row);
    assert_eq!(spill("board", "5,120,8,7\n"), Some(2));
    for whole in [
        "speed (rpm),board,result\n100,300,chatter\n",
        "speed (rpm),note,result,by\n100,300,chatter,Jan\n",
        "feed (m/min),moisture (%),power (kW)\n5,12,9\n",
    ] {
        assert_eq!(parse(whole, &[]).unwrap().spill, None, "{whole}");
    }
    assert_eq!([spill("board", "5,120,8,7\n15,120,13.1,7\n"), spill("note", "5,120,8.7,2\n")], [None, None]);
}

#[test]
fn a_cell_that_is_missing_between_spaces_or_lacks_its_unit_is_refused() {
    assert!(
        refusal("feed (m/min)  depth (mm)  power (kW)  board\n5  120  9  1\n15       22  2\n")
            .starts_with("row 3 has fewer")
    );
    assert!(refusal("feed (m/min),power\n5,9 kW\n15,22\n").contains("row 3, column 2 (power): \"22\": it has no unit"));
    assert!(refusal("feed (m/min);power (W)\n5;8.700\n").contains("8700 or 8.7"));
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
        ("5,-9\n", "row 3, column 2 (power): \"-9\": it cannot be negative"),
        ("-5,9\n0,0\n", "no row is a cut"),
        ("5,9\n10,12\n20,18\n35,39\n", "row 6 holds the sums"),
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
        ("feed (m/min),pwoer (kW)", "\"pwoer (kW)\". Which column is the power? Add --column power=HEADING"),
        ("feed (m/min),power (kW),power (hp)", "Which column is the power?"),
        ("x,y", "the headings \"x\" and \"y\", which do not say what was measured"),
        ("Ton", "Which column is the frequency?"),
        ("feed (mm/tooth),power (kW)", "motor readings need the feed as a speed"),
        ("speed (rpm),result,feed", "\"feed\": it has no unit"),
        ("speed (rpm),result,fz (mm/tooth)", "Is \"fz (mm/tooth)\" the feed?"),
        ("Tap,Hum (Hz)", "Which column is the frequency?"),
        ("chip (mm)", "There is no column for the force; add one such as \"force (N/mm)\""),
        ("v (m/min),P1 (kW),frequency (Hz)", "Which column is the feed?"),
        ("speed (rpm),sound,frequency (Hz)", "Which column is the result?"),
        ("speed (rpm),result", "\"2\": a result is quiet or chatter"),
        ("", "\"frequency (Hz)\""),
        ("feed (m/min),power (kW)\nm/min,W", "two different units"),
    ] {
        let message = refusal(&format!("{header}\n1,2\n"));
        assert!(message.contains(want), "{message}");
    }
}

#[test]
fn a_mode_that_a_spreadsheet_took_for_a_time_is_read() {
    let readings = parse("Mode,Frequency (kHz),by\n0:2,0.2\n0:03,0.3\n01:04:00,0.5\n", &[]).unwrap();
    let Measured::Tap(taps) = readings.measured else {
        panic!("not a tap test");
    };
    let read: Vec<_> = taps.iter().map(|tap| (tap.mode.map(|mode| (mode.0, mode.1)).unwrap(), tap.frequency)).collect();
    assert_eq!(read, [((0, 2), 200.0), ((0, 3), 300.0), ((1, 4), 500.0)]);
    assert_eq!(readings.ignored, [Ignored { heading: "by".to_owned(), key: None }]);
}

#[test]
fn peaks_are_read_alike_from_a_file_and_as_typed() {
    let peaks = |readings: Readings| match readings.measured {
        Measured::Tap(taps) => taps.iter().map(|tap| (tap.mode.is_some(), tap.frequency)).collect::<Vec<_>>(),
        other => panic!("{other:?}"),
    };
    let want = [(false, 204.0), (false, 343.5), (false, 567.0)];
    for text in [
        "Frequenz [Hz]\n204\n343,5\n567\n",
        "Hz\n204\n343.5\n,\n567\n,,\n",
        "Monday\npeak (Hz),level (dB)\n204,-20\n343.5,-31\n567,-40\n",
    ] {
        assert_eq!(peaks(parse(text, &[]).unwrap()), want, "{text}");
    }
    for typed in ["204 343.5 567", "204, 343,5, 567 Hz", "204,343.5,567", "204Hz; 343,5Hz; 567Hz"] {
        assert!(are_peaks(typed) && peaks(typed_peaks(typed).unwrap()) == want, "{typed}");
    }
    assert_eq!(peaks(typed_peaks("0:2=204 343").unwrap()), [(true, 204.0), (false, 343.0)]);
    assert_eq!(typed_peaks("204 0").unwrap_err().to_string(), "the peaks: \"0\": it must be more than 0");
    assert!(!are_peaks("2024.csv") && !are_peaks(".."));
}

#[test]
fn a_trial_may_leave_its_depth_and_pitch_empty() {
    let text = "Drehzahl (1/min);Ergebnis;depth (mm);frequency (Hz)\n100;Rattern;;180\n140;quiet;20;-\n";
    let Measured::Trials(Trials { rows, .. }) = parse(text, &[]).unwrap().measured else { panic!("no trials") };
    let chatter = Trial { row: 2, frequency: Some(180.0), ..Trial::at(100.0, true) };
    assert_eq!(rows, [chatter, Trial { row: 3, depth: Some(0.02), ..Trial::at(140.0, false) }]);
}

#[test]
fn a_column_that_is_a_key_counts_for_its_trial_or_is_named() {
    let text =
        "speed (rpm);Vorschub (mm/tooth);result;Guide1.angle (deg);teeth;material;notes\n44;0,01;quiet;0;;oak;\n";
    let Readings { measured: Measured::Trials(trials), ignored, .. } = parse(text, &[]).unwrap() else {
        panic!("no trials")
    };
    let settings: Vec<_> = trials.rows[0].settings.iter().map(|amount| (amount.key.name(), amount.value)).collect();
    assert_eq!(settings, [("feed".to_owned(), 0.01 * 1e-3), ("guide1.angle".to_owned(), 0.0)]);
    assert_eq!(Vec::from_iter(ignored.iter().map(|column| column.key)), [Some(Key::Material), None]);
    for (text, key) in [
        ("feed (m/min);power (kW);kerf (mm)\n5;9;2,5\n", Key::Kerf),
        ("chip (mm);force (N/mm);rake (deg)\n0,1;90;20\n", Key::Rake),
        ("frequency (Hz);Thickness [mm]\n204;2\n", Key::Thickness),
    ] {
        assert_eq!(parse(text, &[]).unwrap().ignored[0].key, Some(key), "{text}");
    }
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(50_000_001).unwrap();
    assert!(read_with(file.path(), &[]).unwrap_err().to_string().contains("50 MB"));
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_damaged_file_gives_finite_readings_or_a_refusal(
        edits in prop::collection::vec((0..CLEAN.len(), "[-0-9,;.:\"e\t\n(\\[ é]{0,3}|\\PC"), 1..5),
    ) {
        let mut text = CLEAN.to_owned();
        for (at, insert) in edits {
            text.insert_str(text.floor_char_boundary(at), &insert);
        }
        match parse(&text, &[]) {
            Ok(Readings { measured: Measured::Motor(motor), .. }) => {
                prop_assert!(motor.rows.iter().all(|r| r.feed.is_finite() && r.draw.is_finite()));
            }
            Ok(_) => prop_assert!(false, "another test was read"),
            Err(fault) => prop_assert!(!fault.to_string().contains(char::is_control)),
        }
    }
}
