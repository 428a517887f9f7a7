//! Tables, maps, charts in files, the card and the ranking of guesses, through the real program.

mod shop;

use serde_json::{Value, json};
use shop::Shop;

const MARKUP: &str = "=1+1<svg onload=x>&\u{1b}[31m";

fn rows_of(csv: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    reader.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

#[test]
fn a_cell_is_what_its_command_gives() {
    let shop = Shop::new();
    for (saw, key, values) in [("guided-285", "speed", ["120", "3000"]), ("eb1800-band", "strain", ["60MPa", "150MPa"])]
    {
        for (command, figures) in [
            ("power", &["motor_load", "max_feed_m_s", "feed_limits_m_s.gullet"][..]),
            ("stability", &["verdict", "chatter_limit_n_m", "wander_m", "loaded_stiffness_n_m"]),
            ("stability", &["growth_per_s", "nearest_quiet_speed", "waves.0.frequency_hz"]),
            ("check", &["ok"]),
        ] {
            let table =
                shop.json(&format!("table {saw} --down {key}={} --show {}", values.join(","), figures.join(",")));
            for (row, value) in values.iter().enumerate() {
                let alone: Value =
                    serde_json::from_str(&shop.run(&format!("{command} {saw} {key}={value} --json")).out).unwrap();
                let wanted =
                    figures.iter().map(|name| alone.pointer(&format!("/{}", name.replace('.', "/"))).unwrap().clone());
                assert_eq!(table["cells"][row], Value::from_iter(wanted), "{command} {saw} {value}");
            }
        }
    }
}

#[test]
fn ranges_and_lists_keep_their_units() {
    let shop = Shop::new();
    let rows = |down: &str| shop.json(&format!("table eb1800-band --down '{down}'"))["rows"].clone();
    assert_eq!(rows("depth=100..300mm:3"), json!([["depth=100 mm"], ["depth=200 mm"], ["depth=300 mm"]]));
    assert_eq!(rows("depth=4,6,8in"), json!([["depth=4in"], ["depth=6in"], ["depth=8in"]]));
    assert_eq!(rows("feed=1..0.5mm/tooth:2"), json!([["feed=1 mm/tooth"], ["feed=0.5 mm/tooth"]]));
    assert_eq!(rows("kerf=2,5mm;3mm"), json!([["kerf=2,5mm"], ["kerf=3mm"]]));
    for (options, cause) in [
        ("--down kerf=2,5mm", "one value or two"),
        ("--down depth=1..2mm:1", "number of values"),
        ("--down depth=1mm,,2mm", "missing"),
        ("--down depth=-1mm", "every row is refused"),
        ("--down depth=1mm --across depth=2mm", "both down and across"),
        ("--down depth=1..400mm:400 --across feed=1..50m/min:251", "100400 cells"),
    ] {
        shop.refuses(&format!("table eb1800-band {options}"), &[cause]);
    }
}

#[test]
fn a_saw_that_is_too_fast_is_never_just_stable() {
    let shop = Shop::new();
    let critical = shop.json("modes eb1800-band")["critical_speed"].as_f64().unwrap();
    let table = format!(
        "table eb1800-band cut_stiffness=0N/m feed=0m/min --down speed=35m/s,{:.0}m/s --show verdict",
        0.9 * critical
    );
    let rows = rows_of(&shop.answer(&format!("{table} --csv")));
    assert_eq!([rows[1][1].as_str(), &rows[2][1]], ["stable", "too fast"]);
    assert_eq!(shop.json(&table)["remarks"], json!([[null], ["too fast"]]));
}

#[test]
fn a_row_that_fails_the_check_names_the_limit() {
    let rows = rows_of(&Shop::new().answer("table eb1800-band --down motor_power=100kW,10kW --show ok --csv"));
    assert_eq!([rows[1][2].as_str(), &rows[2][2]], ["", "fails on motor"]);
}

#[test]
fn a_wide_table_loses_no_column_and_a_map_fits_the_screen() {
    let shop = Shop::new();
    let table = "table eb1800-band --down feed=10..70m/min:30 --across speed=21..70m/s:50 --show chip_power_w";
    let map = shop.answer(table);
    assert!(map.is_ascii() && map.lines().all(|line| line.len() <= 80), "{map}");
    let shades = Vec::from_iter(map.lines().filter_map(|line| Some(line.split_once(" |")?.1)));
    assert!(shades.len() == 15 && shades[0].starts_with('.') && shades[14].ends_with(['#', '@']), "{map}");
    let whole = shop.answer(&format!("{table} --details"));
    assert!((21..=70).all(|speed| whole.contains(&format!("{speed} m/s"))), "{whole}");
}

#[test]
fn files_of_what_ifs_are_read_as_spreadsheets_save_them() {
    let shop = Shop::new();
    let cells = |bytes: &[u8]| {
        shop.write("cases.csv", bytes);
        shop.json("table eb1800-band --each cases.csv --show cutting_power_w")["cells"].clone()
    };
    let plain = cells(b"depth (mm),feed\n100.5,40 m/min\n200,\n");
    assert!(plain[0][0].is_number() && plain[1][0].is_number());
    assert_eq!(cells(b"\xef\xbb\xbfOrders, week 3\r\n\r\nName;Depth [mm];Feed (m/min)\r\nS\xc3\xa4ge;100,5;40\r\nb;200\r\n;;\r\n"), plain);
    assert_eq!(cells(b"depth (mm),feed\n100,5,40 m/min\n200,\n"), json!([[null], plain[1]]));
    shop.write("cases.csv", "depth (mm),fed\n100,40 m/min\n");
    shop.refuses("table eb1800-band --each cases.csv", &["row 1, column 2", "did you mean feed?"]);
}

#[test]
fn text_from_a_file_stays_text() {
    let shop = Shop::new();
    shop.write("cases.csv", format!("name,material\n{MARKUP},ash\nb,{MARKUP}\n"));
    shop.answer("profile copy eb1800-band 'a&b'");
    let named = shop.answer("profile export eb1800-band plain.ron");
    shop.write("=<b>&.ron", shop.read("plain.ron"));
    assert!(named.contains("plain.ron"));
    for command in [
        "table eb1800-band --each cases.csv".to_owned(),
        format!("table eb1800-band --down depth=100mm,200mm --across 'material=ash,{MARKUP}'"),
        "table '=<b>&.ron' --down depth=100mm,200mm --across feed=9m/min,12m/min".to_owned(),
        "power '=<b>&.ron' --compare 'a&b'".to_owned(),
    ] {
        assert!(!shop.answer(&command).contains('\u{1b}'));
        for ending in
            ["csv", "html", "svg"].into_iter().filter(|ending| *ending != "svg" || !command.contains("--each"))
        {
            shop.answer(&format!("{command} --output out.{ending} --force"));
            let text = shop.read(&format!("out.{ending}"));
            let is_inert = match ending {
                "csv" => rows_of(&text).concat().iter().all(|cell| !cell.starts_with('=')),
                _ => !text.contains("<svg onload") && !text.contains("<b>&") && !text.contains("a&b"),
            };
            assert!(is_inert && !text.contains('\u{1b}'), "{command}: {text}");
        }
    }
    shop.answer("report '=<b>&.ron' --card --output card.html");
    assert!(!shop.read("card.html").contains("<b>&"));
}

#[test]
fn a_chart_replaces_no_file_unasked() {
    let shop = Shop::new();
    shop.write("mine.svg", "mine");
    shop.refuses("power rip-600 --output mine.svg", &["--force"]);
    shop.refuses("sweep rip-600 --output a.png", &[".svg, .csv or .html"]);
    shop.refuses("table rip-600 --down material=ash,teak --output mine.svg --force", &["no chart"]);
    assert_eq!(shop.read("mine.svg"), "mine");
}

/// Each curve's points, by the commands of the manual with `.csv` in place of `.svg`.
fn figure(shop: &Shop, file: &str) -> Vec<Vec<String>> {
    let line = include_str!("../docs/tables.md").lines().find(|line| line.ends_with(&format!(" {file}.svg"))).unwrap();
    shop.answer(&line.trim_start_matches("sawbench ").replace(".svg", ".csv"));
    rows_of(&shop.read(&format!("{file}.csv")))
}

fn curve(rows: &[Vec<String>], name: &str) -> Vec<(f64, f64)> {
    let points =
        rows.iter().filter(|row| row[0] == name).filter_map(|row| row[1].parse().ok().zip(row[2].parse().ok()));
    Some(Vec::from_iter(points)).filter(|points| !points.is_empty()).unwrap_or_else(|| panic!("no curve {name}"))
}

fn highest(points: &[(f64, f64)]) -> f64 {
    points.iter().map(|point| point.1).fold(f64::MIN, f64::max)
}

#[test]
fn the_figures_of_the_papers_show_what_their_authors_found() {
    let shop = Shop::new();
    let most = |file| figure(&shop, file)[1..].concat().iter().filter_map(|cell| cell.parse().ok()).fold(0.0, f64::max);
    let (sash, band) = (most("o1a"), most("o1b"));
    assert!((0.0020..0.0030).contains(&sash) && (100.0..1000.0).contains(&(band / sash)), "{sash} and {band} kW");
    let chips_share = |file| {
        let rows = figure(&shop, file);
        1.0 - highest(&curve(&rows, "without")) / highest(&curve(&rows, "with chips"))
    };
    assert!(chips_share("o2a") < 0.001 && chips_share("o2b") > 0.01, "chips count on the band alone");

    let campbell = figure(&shop, "s2a");
    let at_rest =
        Vec::from_iter(campbell.iter().filter(|row| row[1] == "0" && row[0].contains("0:2")).map(|row| &row[2]));
    let frequencies = std::collections::BTreeSet::from_iter(at_rest.iter().map(|hertz| &hertz[..5]));
    assert_eq!((at_rest.len(), frequencies.len()), (4, 2), "the guide splits the mode at rest");
    let guides = figure(&shop, "s2b");
    assert!(
        ["forward", "backward", "other forward", "other backward"]
            .iter()
            .all(|wave| highest(&curve(&guides, wave)) > 0.0)
    );
    for (file, times) in [("s3", 50.0..150.0), ("s4", 1.2..2.0)] {
        let rows = figure(&shop, file);
        let [own, other] = ["backward", "other backward"].map(|name| curve(&rows, name));
        let alike = own.iter().zip(&other).filter(|(a, b)| (a.1 > 0.0) == (b.1 > 0.0)).count();
        assert!(alike * 10 >= own.len() * 9 && times.contains(&(highest(&own) / highest(&other))), "{file}: {alike}");
    }
    let atkins = figure(&shop, "a");
    assert!(curve(&atkins, "fracture law")[0].1 > 100.0 * curve(&atkins, "constant resistance")[0].1);
}

#[test]
fn a_comparison_draws_both_saws() {
    let shop = Shop::new();
    for command in ["power eb1800-band --compare rip-600", "compare eb1800-band rip-600"] {
        shop.answer(&format!("{command} --output both.csv --force"));
        let rows = rows_of(&shop.read("both.csv"));
        assert_ne!(curve(&rows, "A: eb1800-band"), curve(&rows, "B: rip-600"));
    }
}

#[test]
fn every_feed_on_a_card_passes_the_check() {
    let shop = Shop::new();
    for (saw, key, units) in [("portable-band-mill", "depth", "inch"), ("metal-bandsaw", "bar", "metric")] {
        let card = shop.answer(&format!("report {saw} --card --units {units}"));
        let mut lines = card.lines().skip_while(|line| !line.starts_with("Highest feed"));
        let unit = lines.next().unwrap().rsplit(' ').next().unwrap();
        let rows = Vec::from_iter(lines.skip(1).take_while(|line| !line.is_empty()));
        assert!(rows.len() >= 3, "{card}");
        for row in rows {
            let [size, of_size, feed, ..] = Vec::from_iter(row.split_whitespace())[..] else { panic!("{row}") };
            assert_eq!(shop.json(&format!("check {saw} {key}={size}{of_size} feed={feed}{unit}"))["ok"], true);
        }
    }
}

#[test]
fn a_card_is_dated_lists_the_timbers_in_use_and_shows_no_setting_that_fails() {
    let shop = Shop::new();
    shop.answer("profile new rip-600 edger material=teak");
    let card = shop.answer("report hdn-sash-gang feed=40m/min --card");
    assert!(card.contains("DO NOT RUN AS SET") && !card.contains("  Feed ") && card.contains("teak"), "{card}");
    let date = card.lines().nth(1).unwrap().split('.').next().unwrap();
    assert!(date.parse::<jiff::civil::Date>().is_ok(), "{card}");
}

#[test]
fn a_verdict_that_needs_the_assumed_damping_says_so() {
    let shop = Shop::new();
    let limit = |what_ifs| {
        shop.json(&format!("stability guided-285 speed=3000 {what_ifs}"))["chatter_limit_n_m"].as_f64().unwrap()
    };
    let (assumed, halved) = (limit(""), limit("damping=0.25%"));
    let saw = format!("guided-285 speed=3000 cut_stiffness={:.0}N/m", (assumed * halved).sqrt());
    let says_so = |saw: &str| {
        shop.answer(&format!("stability {saw}")).lines().nth(1).unwrap().contains("half the assumed damping")
    };
    assert!(says_so(&saw) && !says_so(&format!("{saw} damping=0.5%")));
    assert!(!says_so(&format!("guided-285 speed=3000 cut_stiffness={:.0}N/m", halved / 2.0)));

    let first = &shop.json(&format!("check {saw} --details"))["guesses"][0];
    assert_eq!([&first["key"], &first["label"], &first["turns_to"]], ["damping", "chatter", "broken"]);
    assert!(shop.answer(&format!("check {saw} --details")).contains("Measure damping first: tap the blade"));
}
