use serde_json::json;

use super::*;
use crate::chart::{Charset, Role};
use crate::report::{Answer, Block, Cell, Column, Row, Rows, Table};

const AWKWARD: &str = "<b>S\u{e4}ge</b> \u{1b}[2J\u{9b}\"\u{92f8}\"";

fn answer() -> Answer {
    let mut rows: Rows = [
        Row::new("Cutting power", "24.9 kW").beside("14.4 kW").beside("+73 %"),
        Row::new("Force on a tooth", "250 N").beside("1450 N").beside("-8 %"),
    ]
    .into_iter()
    .collect();
    rows.headings = ["now", "saved", "change"].map(String::from).to_vec();
    let mut table = Table::new([Column::new("Power", "kW", 1e3), Column::plain("Remark")]);
    table.push([1234.0.into(), "A remark long enough to need a second line on a narrow page".into()]);
    table.push([250e3.into(), AWKWARD.into()]);
    table.push([f64::NAN.into(), "none".into()]);
    Answer::new(json!({ "power_w": f64::NAN, "limit": f64::INFINITY }))
        .with(Block::Headline(Role::Good, "OK: the motor runs at 31 % of its rated 110 kW.".to_owned()))
        .with(Block::Warning(AWKWARD.to_owned()))
        .with(rows)
        .with(table)
}

fn text(width: usize) -> String {
    plain_text(&answer().blocks, Page { width, ..Page::PLAIN })
}

#[test]
fn text_lines_up_and_wraps() {
    insta::assert_snapshot!(text(80) + &text(44));
}

#[test]
fn text_fits_every_width_in_clean_ascii() {
    for width in 0..90 {
        for line in text(width).lines() {
            assert!(line.len() <= width && line.is_ascii() && !line.contains(char::is_control), "{width}: {line:?}");
        }
    }
}

#[test]
fn json_has_null_for_what_is_not_a_number() {
    assert_eq!(answer().json(), json!({ "power_w": null, "limit": null, "warnings": [AWKWARD] }));
}

#[test]
fn json_escapes_without_changing_a_value() {
    for charset in [Charset::Ascii, Charset::UnicodeText] {
        let written = json(&answer(), charset);
        assert_eq!(serde_json::from_str::<serde_json::Value>(&written).unwrap(), answer().json());
        assert_eq!(written.is_ascii(), charset == Charset::Ascii);
        assert!(!written.contains(|glyph: char| glyph.is_control() && glyph != '\n'));
    }
}

#[test]
fn no_text_in_csv_becomes_a_formula() {
    let mut table = Table::new([Column::plain("=name"), Column::new("Power", "kW", 1e3)]);
    for text in ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "a;=1", "a,\"=1", "\r\n=1"] {
        table.push([text.into(), Cell::Number(-2500.0)]);
    }
    let written = csv(&table, Charset::UnicodeText);
    assert_eq!(written.lines().count(), 10);
    assert!(written.starts_with("'=name,Power (kW)\n'=1+1,-2.5\n"));
    for field in written.split([',', ';', '\n', '\t']).filter(|field| *field != "-2.5") {
        assert!(!field.trim_start_matches(['"', ' ']).starts_with(['=', '+', '-', '@']), "{field:?}");
    }
}

#[test]
fn html_keeps_text_as_text() {
    let page = html(AWKWARD, "", &answer().blocks);
    assert_eq!(page.matches("&lt;b&gt;S\u{e4}ge&lt;/b&gt;").count(), 4);
    assert!(!page.contains(|glyph: char| glyph.is_control() && glyph != '\n'));
}
