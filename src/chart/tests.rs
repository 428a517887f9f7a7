use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn power_plot() -> Plot {
    let x = Axis::new("Feed", "m/min", 1.0 / 60.0);
    let mut plot = Plot::new("Motor power", x, Axis::new("Power", "kW", 1e3).from(0.0).to(110e3));
    let curve =
        |slope: f64| (0..=60).map(move |step| f64::from(step) / 30.0).map(move |feed| (feed, 5e3 + slope * feed));
    plot.series.push(Series::new("in all", Stroke::Solid, Role::Series(0), curve(45e3)));
    plot.series.push(Series::new("without chips", Stroke::Marked('o'), Role::Series(1), curve(20e3)));
    plot.levels.push(Rule::new(110e3, "motor", Role::Bad));
    plot.uprights.push(Rule::new(94.0 / 60.0, "gullets full", Role::Warning));
    plot.markers.push(Marker::new((1.0, 50e3), '@', "now", Role::Cursor));
    plot
}

fn picture(plot: &Plot, width: usize, height: usize, charset: Charset) -> String {
    plot.draw(width, height, charset).iter().map(|line| line.text() + "\n").collect()
}

#[test]
fn plots_read_well_small_and_large() {
    let plot = power_plot();
    insta::assert_snapshot!("small", picture(&plot, 78, 8, Charset::Ascii));
    insta::assert_snapshot!("large", picture(&plot, 100, 20, Charset::Ascii));
    insta::assert_snapshot!("fine", picture(&plot, 78, 10, Charset::UnicodeCharts));
}

#[test]
fn a_dip_narrower_than_a_column_is_shown() {
    let mut plot = Plot::new("", Axis::default(), Axis::new("", "", 1.0).log().from(1.0).to(1000.0));
    let points = (0..5000).map(|step| (f64::from(step), if step == 2345 { 0.0 } else { 1000.0 }));
    plot.series.push(Series::new("", Stroke::Marked('#'), Role::Plain, points).showing(Worst::Lowest));
    let stretch = |from, to, mark, gravity| Stretch { from, to, mark, name: "", role: Role::Plain, gravity };
    let stretches = vec![stretch(2344.9, 2345.1, 'X', 2), stretch(0.0, 4999.0, '.', 0)];
    plot.bars.push(StatusBar { label: "in cut".to_owned(), stretches });
    let lines = plot.draw(78, 9, Charset::Ascii);
    let (axis, bar) = (lines[6].text(), lines[7].text());
    assert_eq!(bar.matches('X').count(), 1, "{bar}");
    assert_eq!(axis.chars().nth(bar.find('X').unwrap()), Some('#'), "{axis}\n{bar}");
}

#[test]
fn a_tick_stands_on_the_row_of_its_value() {
    for height in 5..40 {
        let mut plot = Plot::new("", Axis::default(), Axis::default().from(0.0).to(87.0));
        plot.series.push(Series::new("", Stroke::Solid, Role::Plain, [(0.0, 0.0), (1.0, 87.0)]));
        let tick_of = |line: &Line| line.text().split_once('+')?.0.trim().parse::<f64>().ok();
        let lines = plot.draw(60, height, Charset::Ascii);
        let (row, value) = lines.iter().enumerate().find_map(|(row, line)| Some((row, tick_of(line)?))).unwrap();
        plot.levels.push(Rule::new(value, "", Role::Bad));
        assert!(value > 0.0 && plot.draw(60, height, Charset::Ascii)[row].text().contains("====="), "{height}");
    }
}

fn branches(curves: &[(char, &dyn Fn(f64) -> f64)]) -> Plot {
    let mut plot = Plot::new("Waves", Axis::default(), Axis::default());
    for &(mark, curve) in curves {
        let points = (0..=100).map(|step| f64::from(step) / 50.0 - 1.0).map(|x| (x, curve(x)));
        let series = Series::new("", Stroke::Branch { mark, bold: true }, Role::Plain, points);
        plot.series.push(series.tagged(mark.to_uppercase().to_string()));
    }
    plot
}

/// The row of a mark in each column of the field that has it, counted from the top.
fn rows_of(mark: char, picture: &str) -> Vec<usize> {
    (8..76)
        .filter_map(|column| picture.lines().skip(1).position(|line| line.chars().nth(column) == Some(mark)))
        .collect()
}

#[test]
fn branches_that_veer_keep_their_sides_and_those_that_cross_swap_them() {
    for height in 8..24 {
        let veering = branches(&[('u', &|x| 5.0 + x.hypot(0.001)), ('l', &|x| 5.0 - x.hypot(0.001))]);
        let crossing = branches(&[('u', &|x| 5.0 - x / 10.0), ('l', &|x| 5.0 + x / 10.0)]);
        for (mut plot, swaps) in [(veering, 0), (crossing, 1)] {
            plot.y = plot.y.from(3.5).to(6.5);
            let picture = picture(&plot, 78, height, Charset::Ascii);
            let (upper, lower) = (rows_of('u', &picture), rows_of('l', &picture));
            assert_eq!((upper.len(), lower.len()), (68, 68), "{picture}");
            let sides: Vec<_> = upper.iter().zip(lower).map(|(upper, lower)| *upper < lower).collect();
            assert_eq!(sides.windows(2).filter(|pair| pair[0] != pair[1]).count(), swaps, "{picture}");
        }
    }
}

#[test]
fn a_branch_is_hidden_and_counted_where_the_rows_cannot_keep_it_apart() {
    let mut plot = branches(&[('p', &|_| 100.0), ('q', &|_| 200.0), ('r', &|_| 105.0), ('t', &|_| 150.0)]);
    plot.series[1..].iter_mut().for_each(|series| series.optional = true);
    let [small, large] = [12, 40].map(|height| picture(&plot, 78, height, Charset::Ascii));
    assert!(small.contains("Waves, 1 line hidden") && !small.contains('r') && small.contains("ttt T"), "{small}");
    assert!(!large.contains("hidden") && large.contains("rrr R"), "{large}");
    assert!(rows_of('p', &small)[0] - rows_of('q', &small)[0] >= 7, "the axis fits the branches:\n{small}");
}

#[test]
fn values_are_read_off_between_points() {
    assert_eq!(power_plot().read_at(1.02), "Feed 61.2 m/min: in all 50.9 kW, without chips 25.4 kW");
    assert!(power_plot().read_at(9.0).ends_with("no value"));
}

#[test]
fn svg_is_grey_and_keeps_text_as_text() {
    let mut plot = power_plot();
    plot.title = "<script>&\u{1b}".to_owned();
    let svg = plot.svg();
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1b}'));
    assert!(svg.contains("gullets full") && svg.contains("Feed, m/min"));
    for colour in svg.split("=\"#").skip(1) {
        assert!(colour[0..2] == colour[2..4] && colour[2..4] == colour[4..6], "{}", &colour[..6]);
    }
}

fn any_value() -> impl Strategy<Value = f64> {
    prop_oneof![-10.0..10.0, Just(0.0), Just(1.0), proptest::num::f64::ANY, Just(f64::NAN), Just(f64::INFINITY)]
}

fn any_axis() -> impl Strategy<Value = Axis> {
    let end = || proptest::option::of(any_value());
    ("\\PC{0,12}", prop_oneof![Just(1.0), any_value()], any::<bool>(), end(), end()).prop_map(
        |(label, unit_size, logarithmic, min, max)| Axis {
            unit: label.clone(),
            label,
            unit_size,
            logarithmic,
            min,
            max,
        },
    )
}

prop_compose! {
    fn any_plot()(
        x in any_axis(),
        y in any_axis(),
        words in ".{0,30}",
        points in proptest::collection::vec((any_value(), any_value()), 0..12),
        (a, b) in (any_value(), any_value()),
        is_plan in any::<bool>(),
    ) -> Plot {
        let mut plot = Plot::new(&words, x, y);
        let branch = |bold| Stroke::Branch { mark: '2', bold };
        for stroke in [Stroke::Solid, Stroke::Marked('f'), Stroke::Points('x'), branch(true), branch(false)] {
            plot.series.push(Series::new(&words, stroke, Role::Plain, points.clone()).tagged(&words));
        }
        plot.series[4].optional = true;
        plot.series[0].worst = Some(Worst::Lowest);
        plot.levels.push(Rule::new(a, &words, Role::Bad));
        plot.uprights.push(Rule::new(b, &words, Role::Bad));
        plot.markers.push(Marker::new((a, b), 'C', &words, Role::Bad));
        let stretch = Stretch { from: a, to: b, mark: 'X', name: "chatter", role: Role::Bad, gravity: 9 };
        plot.bars.push(StatusBar { label: words, stretches: vec![stretch] });
        plot.cursor = Some(a);
        plot.layout = if is_plan { Layout::Plan } else { Layout::Graph };
        plot
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_plot_fits_any_size(plot in any_plot(), width in 0..120_usize, height in 0..40_usize) {
        for charset in [Charset::Ascii, Charset::UnicodeText, Charset::UnicodeCharts] {
            let lines = plot.draw(width, height, charset);
            prop_assert_eq!(lines.len(), height);
            for line in lines {
                let text = line.text();
                prop_assert!(line.width() <= width && !text.contains(char::is_control), "{text:?}");
                prop_assert!(charset != Charset::Ascii || text.is_ascii(), "{text:?}");
            }
        }
        prop_assert!(plot.svg().trim_end().ends_with("</svg>"));
    }
}
