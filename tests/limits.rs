//! A limit that is printed must hold when it is typed back.

use sawbench::Machine;

/// The number and the unit that follow these words.
fn after(text: &str, words: &str) -> String {
    let rest = text.split_once(words).unwrap_or_else(|| panic!("no {words} in\n{text}")).1;
    rest.split_whitespace().take(2).collect::<Vec<_>>().join(" ").trim_end_matches([';', ',', '.']).to_owned()
}

fn status(saw: &Machine, what_if: String, label: &str) -> String {
    let check = saw.with(&[what_if]).unwrap().check();
    let place = (0..).find(|place| check.word(&format!("limits/{place}/label")).unwrap() == label).unwrap();
    check.word(&format!("limits/{place}/status")).unwrap().to_owned()
}

#[test]
fn printed_speeds_and_chatter_limits_hold_when_typed_back() {
    for thickness in ["2.8mm", "2.9mm", "3mm", "3.1mm", "3.2mm", "3.3mm"] {
        let saw = Machine::shipped("rip-600").unwrap().with(&[format!("thickness={thickness}")]).unwrap();
        let row = saw.check().to_string().lines().find(|line| line.contains("Critical speed")).unwrap().to_owned();
        for speed in [after(&saw.modes().to_string(), "Highest usual speed"), after(&row, "max")] {
            assert_eq!(status(&saw, format!("speed={speed}"), "critical_speed"), "ok", "{speed}");
        }
        let limit = after(&saw.stability().to_string(), "Chatter limit");
        assert_eq!(status(&saw, format!("cut_stiffness={limit}"), "chatter"), "ok", "{limit}");
    }
}

#[test]
fn every_feed_in_the_table_for_the_machine_keeps_the_motor_within_its_rating() {
    let what_ifs = ["motor_power=45kW", "idle_power=6kW", "max_bite=4mm"];
    let run = std::process::Command::new(env!("CARGO_BIN_EXE_sawbench"))
        .args(["power", "profiles/eb1800-band.ron", "--against", "depth", "--from", "100mm", "--to", "400mm"])
        .args(what_ifs.iter().chain(&["--units", "metric"]))
        .output()
        .unwrap();
    let text = String::from_utf8(run.stdout).unwrap();
    let rows: Vec<Vec<&str>> =
        text.lines().filter(|line| line.ends_with("  motor")).map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.len() >= 20, "{text}");
    let saw = Machine::shipped("eb1800-band").unwrap().with(&what_ifs).unwrap();
    for row in rows {
        let cut = saw.with(&[format!("depth={}mm", row[0]), format!("feed={}m/min", row[4])]).unwrap();
        let load = cut.power().number("motor_load").unwrap();
        assert!((0.98..=1.0).contains(&load), "{row:?}: {load}");
    }
}
