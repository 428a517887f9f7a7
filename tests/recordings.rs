//! `fit` on recordings, spectra and logs, on the real program.

mod shop;
#[path = "shop/wav.rs"]
mod wav;

use std::f64::consts::TAU;

use serde_json::Value;
use shop::Shop;

const RATE: u32 = 8000;
const DAMPING: f64 = 0.002;

fn json(shop: &Shop, arguments: &str) -> Value {
    serde_json::from_str(&shop.answer(&format!("{arguments} --json"))).unwrap()
}

fn number(shop: &Shop, arguments: &str, member: &str) -> f64 {
    json(shop, arguments)[member].as_f64().unwrap()
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn refusal(shop: &Shop, arguments: &str) -> String {
    let run = shop.run(arguments);
    assert!(run.code == Some(2) && run.out.is_empty(), "{run:?}");
    assert!(!run.err.contains(|c: char| c.is_control() && c != '\n'), "{run:?}");
    words(&run.err)
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found / wanted - 1.0).abs() < share, "{found}, not {wanted}");
}

fn notes(shop: &Shop, saw: &str, labels: &[&str]) -> Vec<f64> {
    let modes = json(shop, &format!("modes {saw}"))["modes"].as_array().unwrap().clone();
    let named = modes.iter().filter(|mode| labels.iter().any(|label| mode["label"] == *label));
    named.map(|mode| mode["frequency_hz"].as_f64().unwrap()).collect()
}

fn tapped(shop: &Shop, damping: f64) -> Vec<u8> {
    let notes = notes(shop, "guided-285 tension=20MPa", &["0:2", "0:3", "0:4", "0:5"]);
    wav::file(RATE, 2, 6.0, |time| wav::taps(&notes, damping, time))
}

#[test]
fn a_recording_saves_the_tension_and_the_damping_as_measured() {
    let shop = Shop::new();
    shop.write("no-extension", tapped(&shop, DAMPING));
    let said = words(&shop.answer("fit guided-285 no-extension --save ours"));
    assert!(said.contains("A blade in the cut has more") && said.contains("compressor: 50 Hz"), "{said}");
    let saved = json(&shop, "profile show ours");
    assert_near(saved["tension"].as_f64().unwrap(), 20e6, 0.01);
    assert_near(saved["damping"].as_f64().unwrap(), DAMPING, 0.05);
    assert!(!saved["assumed"].as_array().unwrap().contains(&"damping".into()));
}

#[test]
fn more_damping_does_not_widen_the_margin_that_trial_cuts_left() {
    let shop = Shop::new();
    shop.write("tap.wav", tapped(&shop, 0.006));
    let tried = "damping=0.2% cut_stiffness=1kN/m trial_force=50N/mm";
    assert!(words(&shop.answer(&format!("fit guided-285 tap.wav {tried} --save ours"))).contains("trial cuts again"));
    assert_near(number(&shop, "profile show ours", "cut_stiffness"), 3000.0, 0.05);
}

#[test]
fn a_slack_band_is_told_the_note_that_modes_gives_for_its_strain() {
    let (shop, strain) = (Shop::new(), "strain=25000psi");
    let notes = notes(&shop, "portable-band-mill strain=18400psi", &["1:0", "1:1", "2:0"]);
    shop.write("pluck.wav", wav::file(RATE, 1, 6.0, |time| wav::taps(&notes, DAMPING, time)));
    let (fit, pitch) = (
        json(&shop, &format!("fit portable-band-mill pluck.wav {strain}")),
        number(&shop, &format!("modes portable-band-mill {strain}"), "pluck_hz"),
    );
    assert_near(fit["pluck_hz"].as_f64().unwrap(), pitch, 1e-3);
    assert_eq!(fit.get("tension_pa"), Some(&Value::Null));
    let said = words(&shop.answer(&format!("fit portable-band-mill pluck.wav {strain} --units inch")));
    assert!(said.contains("Tighten until it sounds") && said.contains("25000 psi"), "{said}");
}

#[test]
fn a_recorded_cut_becomes_a_trial_only_when_the_user_says_how_it_went() {
    let shop = Shop::new();
    let tone = |frequency: f64, time: f64| 0.2 * (TAU * frequency * time).sin();
    shop.write("cut.wav", wav::file(RATE, 1, 3.0, |time| tone(940.0, time) + tone(1880.0, time) + tone(610.0, time)));
    let (fit, verdict) =
        ("fit guided-285 cut.wav speed=1000", |name| json(&shop, &format!("stability {name}"))["verdict"].clone());
    assert!(shop.answer(fit).contains("--result chatter"));
    shop.answer(&format!("{fit} --save slower"));
    assert_near(number(&shop, "profile show slower", "speed"), 940.0, 1e-3);
    shop.answer(&format!("{fit} --save sang --result chatter"));
    assert_eq!([verdict("slower"), verdict("sang")], ["stable", "chatter"]);
    assert!(refusal(&shop, "fit guided-285 900W --save x --result quiet").contains("recording of a cut"));
}

#[test]
fn a_file_that_cannot_serve_is_refused_by_its_cause_in_plain_text() {
    let shop = Shop::new();
    let whole = tapped(&shop, DAMPING);
    let bytes = |count: u32| Vec::from_iter((0..count).map(|place| (place.wrapping_mul(2_654_435_761) >> 13) as u8));
    let mut eleven_minutes = whole.clone();
    eleven_minutes[40..44].copy_from_slice(&(660 * 4 * RATE).to_le_bytes());
    eleven_minutes[4..8].copy_from_slice(&(660 * 4 * RATE + 36).to_le_bytes());
    for (file, cause) in [
        (bytes(9000), "neither text nor a whole recording"),
        (whole[..30].to_vec(), "damaged or cut off"),
        (whole[..8000].to_vec(), "cut off after 0.2"),
        (eleven_minutes, "over 10 minutes"),
        (wav::file(RATE, 1, 3.0, |time| wav::taps(&[], DAMPING, time)), "no tap"),
        (wav::file(RATE, 1, 3.0, |time| 30.0 * wav::taps(&[204.0], DAMPING, time)), "clipped"),
    ] {
        shop.write("tap.wav", file);
        let message = refusal(&shop, "fit guided-285 tap.wav speed=3000");
        assert!(message.contains(cause), "{message}");
    }
    // Each byte of the header in turn, under a cap on memory.
    for place in (0..44).filter(|_| cfg!(target_os = "linux")) {
        let mut damaged = whole[..8000].to_vec();
        damaged[place] ^= 0x7f;
        shop.write("tap.wav", damaged);
        let capped = ["-c", "ulimit -v 400000; exec \"$0\" fit guided-285 tap.wav", shop::BINARY];
        assert_eq!(shop.program("sh").args(capped).output().unwrap().status.code(), Some(2), "byte {place}");
    }
    std::fs::File::create(shop.file("tap.wav")).unwrap().set_len(200_000_001).unwrap();
    assert!(refusal(&shop, "fit guided-285 tap.wav").contains("200 MB"));
    shop.write("tap.wav", &whole[..whole.len() * 3 / 4]);
    assert!(json(&shop, "fit guided-285 tap.wav")["warnings"][0].as_str().unwrap().contains("cut off after 4.5 s"));
}

#[test]
fn a_spectrum_reads_alike_as_each_program_exports_it() {
    let shop = Shop::new();
    let notes = notes(&shop, "guided-285 tension=20MPa", &["0:2", "0:3", "0:4", "0:5"]);
    let size = |at: f64| notes.iter().map(|note| 1e-3 / (at - note).hypot(1.5)).sum::<f64>();
    let tension = |heading: &str, row: &dyn Fn(f64, f64) -> String| {
        let rows = (0..1500).map(|line| f64::from(line) * 1.345_825).map(|at| row(at, size(at)) + "\r\n");
        shop.write("spectrum.txt", format!("{heading}\r\n{}", rows.collect::<String>()));
        number(&shop, "fit guided-285 spectrum.txt", "tension_pa")
    };
    let decibels = |size: f64| 20.0 * size.log10();
    for found in [
        tension("Frequency (Hz)\tLevel (dB)", &|at, size| format!("{at:.6}\t{:.6}", decibels(size))),
        tension("Frequenz (Hz)\tPegel (dB)", &|at, size| format!("{at:.6}\t{:.6}", decibels(size)).replace('.', ",")),
        tension("\"Frequency (Hz)\",\"Absolute Amplitude (a.u.)\"", &|at, size| format!("{at:.9E},{size:.9E}")),
        tension("* A title\n* Freq(Hz) SPL(dB) Phase(degrees)", &|at, size| {
            format!("{at:.4} {:.3} 12.5", 140.0 + decibels(size))
        }),
        tension("Hz;Power (dBFS)", &|at, size| {
            if at > 0.0 { format!("{at:.2};{:.1}", decibels(size)) } else { "0;-inf".into() }
        }),
    ] {
        assert_near(found, 20e6, 0.01);
    }
}

/// Off, a start, and three cuts of 23 kW over 6 kW, at a row a second.
fn log(heading: &str, row: impl Fn(usize, f64) -> String) -> Vec<String> {
    let board = [&[6.0; 8][..], &[14.0], &[23.0; 8], &[12.0]].concat();
    let levels = [&[0.0, 0.0, 40.0, 35.0, 30.0][..], &board.repeat(3), &[6.0; 5]].concat();
    [heading.to_owned()]
        .into_iter()
        .chain(levels.into_iter().enumerate().map(|(second, level)| row(second, level)))
        .collect()
}

#[test]
fn a_log_reads_alike_as_each_meter_writes_it_and_as_one_typed_reading() {
    let shop = Shop::new();
    let typed = number(&shop, "fit eb1800-band 23kW feed=5m/10s idle_power=6kW", "force_scale");
    let clock = |second: usize| match 86_370 + second {
        late @ ..86_400 => format!("23:59:{:02}", late % 60),
        early => format!("00:00:{:02}", early % 60),
    };
    let mut newest_first = log("Date,Power (W)", |second, kw| format!("2025-03-01T{}Z,{}", clock(second), kw * 1e3));
    newest_first[1..].reverse();
    for rows in [
        log("Time (s),Output frequency (Hz),Output power (kW)", |second, kw| format!("{second},50,{kw}")),
        log("Datum;Zeit;Leistung [kW]", |second, kw| format!("01.03.2025;{};{kw},0", clock(second))),
        log("time_s,Motor load %", |second, kw| format!("{second},{}", kw / 1.1)),
        newest_first,
    ] {
        shop.write("log.csv", rows.join("\n"));
        let fit = json(&shop, "fit eb1800-band log.csv feed=30m/min");
        assert_near(fit["force_scale"].as_f64().unwrap(), typed, 1e-6);
        let said = words(&shop.answer("fit eb1800-band log.csv feed=30m/min"));
        assert!(
            said.contains("3 cuts, of about 10 s") && said.contains("1 start") && said.contains("cannot part"),
            "{said}"
        );
    }
    shop.write("log.csv", log("time (s),v (m/min),power (kW)", |second, kw| format!("{second},30,{kw}")).join("\n"));
    assert!(refusal(&shop, "fit eb1800-band log.csv").contains("Is \"v (m/min)\" the feed?"));
}

#[test]
fn a_scaled_material_gives_the_reading_back() {
    let shop = Shop::new();
    for (saw, material) in [("rip-600", "'frozen white oak'"), ("eb1800-band", "scots-pine-wet"), ("cold-saw", "brass")]
    {
        let watts =
            500.0 + 1.2 * number(&shop, &format!("power {saw} idle_power=0 material={material}"), "motor_power_w");
        shop.answer(&format!("fit {saw} {watts:.4}W idle_power=500W material={material} --save ours --force"));
        assert_near(number(&shop, &format!("power {saw} idle_power=500W material=ours"), "motor_power_w"), watts, 1e-3);
    }
}

#[test]
fn a_length_with_a_time_is_a_feed_and_a_load_is_a_power() {
    let shop = Shop::new();
    shop.write("feeds.csv", "feed (m/min),power (kW)\n6,9.9\n15,14.3\n30,22\n60,36.3\n");
    shop.write("timed.csv", "length (m),time (s),load (%)\n3,30,9\n5,20,13\n4,8,20\n6,6,33\n");
    let toughness = |file| number(&shop, &format!("fit eb1800-band {file} idle_power=6kW"), "toughness_j_m2");
    assert_near(toughness("timed.csv"), toughness("feeds.csv"), 1e-6);
}
