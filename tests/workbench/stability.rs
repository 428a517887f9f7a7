//! The Stability pane, for all three kinds of saw.

use insta::assert_snapshot;

use crate::pty::{DOWN, ESC, LEFT, RIGHT, Session, Shop};

fn stability(shop: &Shop, arguments: &str) -> Session {
    let mut session = shop.start(&format!("open {arguments}"));
    session.send("3").see("Campbell").settled();
    session
}

#[test]
fn every_view_of_a_circular_saw() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285");
    // Against the guide's angle the chart is symmetric, and rounding would pick which extreme is named.
    session.send("xguide1.radius\r").see("[Against]").send("vv");
    for view in ["Campbell", "Growth", "Lobes", "Best", "Stiffness", "Against", "Plan"] {
        assert_snapshot!(format!("disc_{}", view.to_lowercase()), session.see(&format!("[{view}]")).settled());
        session.send("v");
    }
    assert_snapshot!("disc_whole_range", session.send("r").see("whole range").settled());
}

#[test]
fn a_band_is_charted_against_its_strain() {
    let shop = Shop::in_data_folder();
    let mut band = stability(&shop, "eb1800-band");
    assert_snapshot!("band_against_strain", band.send("Ve").see("[Against]").see("Esc close").settled());
}

#[test]
fn every_shipped_profile_has_the_commands_verdict_and_a_chart() {
    let shop = Shop::in_data_folder();
    for row in shop.answer("profile list --csv").lines().skip(1) {
        let name = row.split(',').next().unwrap();
        let printed = shop.answer(&format!("stability {name}"));
        let mut session = stability(&shop, name);
        assert_snapshot!(format!("campbell_{name}"), session.see(printed.lines().next().unwrap()).see("in cut").text());
    }
}

#[test]
fn the_bands_and_best_speeds_are_the_commands_at_any_width() {
    let shop = Shop::in_data_folder();
    for saw in ["guided-285", "rip-600 cut_stiffness=30kN/m", "portable-band-mill --units inch"] {
        let printed = shop.answer(&format!("sweep {saw} --details"));
        let under = |heading: &str| {
            printed
                .lines()
                .skip_while(|line| *line != heading)
                .skip(1)
                .take_while(|line| !line.is_empty())
                .collect::<Vec<_>>()
        };
        let rows = [under("Best speeds"), under("Speeds to avoid")];
        assert!(rows.iter().all(|rows| !rows.is_empty()), "{printed}");
        for columns in [82, 131] {
            let shop = Shop::in_data_folder();
            let mut session = Session::start(shop.sawbench(&format!("open {saw}")), columns, 70);
            let page = session.see("q quit").send("3i").see("Best speeds in this range").settled();
            assert!(rows.concat().iter().all(|row| session.shows(row)), "{printed}\n{page}");
        }
    }
}

#[test]
fn the_papers_figures_can_be_drawn() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285-single-mode");
    assert_snapshot!("paper_without_guide", session.send("rg").see("unguided").settled());
    session.send("rave").set("guide1.stiffness", "1000 kN/m").send(ESC).see("b best speeds").send("o").see("Teeth, Hz");
    assert_snapshot!("paper_saved_under_what_if", session.see_no("unguided").settled());
}

#[test]
fn the_cursor_reads_values_off_zooms_and_sets_the_speed() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285");
    session.see("100 rpm, teeth 100 Hz").send([RIGHT, RIGHT, RIGHT, LEFT].concat()).see("110 rpm, teeth 110 Hz");
    session.send("z").see("zoomed").send(RIGHT).see("112 rpm, teeth").send("\r").see("at 112 rpm").see("guided-285 *");
}

#[test]
fn a_best_speed_is_set_with_one_key_and_is_quiet() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285");
    session.see("CHATTER").send("b").see("Rank").send(DOWN).see("> 2").send("\r").see("Set speed to").see("STABLE");
}

#[test]
fn a_best_speed_that_needs_a_lighter_feed_says_so_and_is_set_with_it() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285 cut_stiffness=2.6kN/m");
    session.see("CHATTER").send("b").see("only at this feed").send("\r").see("Set speed to").see("STABLE");
}

#[test]
fn the_cursor_finds_a_best_speed_whose_remarks_wrap() {
    let shop = Shop::in_data_folder();
    let mut session = Session::start(shop.sawbench("open guided-285 'speeds=400 to 600'"), 60, 24);
    session.see("q quit").send("3b").see("> 1 400");
}

#[test]
fn guides_are_added_and_removed_in_the_form() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285");
    assert_snapshot!("disc_second_guide", session.send("en").see("> Guide 2 angle").settled());
    session.send("d").see_no("Guide 2").see_no("*");
}

#[test]
fn no_verdict_outlives_its_saw() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "rip-600");
    session.see("STABLE").send("e/rim heat\r\r200\ri").see("Stability in full");
    assert!(!session.shows("STABLE"));
    session.see("BUCKLED").send("iu").see("STABLE");
}

#[test]
fn trial_cuts_are_noted_shown_and_fitted() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285 cut_stiffness=none");
    session
        .send("c")
        .see("Noted: 100 rpm chattered")
        .see("[Lobes]")
        .send("f")
        .see("nothing to set yet")
        .see_no("s set it");
    session
        .send("q<C")
        .see("50 rpm was quiet")
        .send("C")
        .see("Took back the trial at 50")
        .send(">>C")
        .see("150 rpm was quiet");
    assert_snapshot!("trials", session.see("# chattered").see("Q was quiet").settled());
    session
        .send("e")
        .set("collar", "100")
        .see_no("# chattered")
        .see_no("fit trials")
        .send("u")
        .send(ESC)
        .see("# chattered");
    assert_snapshot!("trials_fitted", session.send("f").see("s set it as a what-if").settled());
    session.send("s").see("Set cut_stiffness=").see("CHATTER at 100 rpm").see("given").see("# chattered");
}

#[test]
fn the_peaks_of_a_tap_test_are_simply_typed() {
    let shop = Shop::in_data_folder();
    let taps = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/tap.csv")).unwrap();
    let peaks: Vec<_> = taps
        .lines()
        .filter_map(|row| row.rsplit(',').next()?.trim().parse::<f64>().ok())
        .map(|peak| peak.to_string())
        .collect();
    let mut session = stability(&shop, "rip-600");
    session
        .send("pnone\r")
        .see("Enter accept")
        .send(format!("\x15{}\r", peaks.join(" ")))
        .see("The fit of the typed peaks");
    session
        .send("s")
        .see("Set tension=")
        .see("rip-600 *")
        .send(format!("4f{}\r", peaks.join(" ")))
        .see("The fit of the typed peaks");
}

#[test]
fn tuning_gives_the_commands_answer_and_enter_takes_it() {
    let shop = Shop::in_data_folder();
    let printed = shop.answer("tune guided-285 --vary guide1.angle");
    let mut session = stability(&shop, "guided-285");
    session.send("O\r").see("> Guide 1 angle").see("speed = 100 rpm");
    session.send("\r").see("> Start the search").send("\r").see("Enter take it");
    assert_snapshot!("tuning", session.see(printed.lines().next().unwrap()).text());
    session.send("\r").see("Set guide1.angle=").see("guided-285 *").send("u").see_no("guided-285 *");
    session.send("O\rmotor power\r\r").see("does not change this saw's chatter limit");
}

#[test]
fn tuning_keeps_to_a_range_that_is_typed() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "guided-285");
    session.send("O\r\rrange\r").see("The range of guide 1 angle").send("40\r").see("write a range as LOW..HIGH");
    session.send("..8\r").see("the range is empty").send("0\r").see("> Start the search");
    session.send("\r").see("Set guide 1 angle to 70 deg").see("of 40 deg to 80 deg");
}

#[test]
fn even_teeth_are_laid_under_a_variable_pitch() {
    let shop = Shop::in_data_folder();
    stability(&shop, "rip-600").send("E").see("even already");
    let mut session = stability(&shop, "metal-bandsaw");
    assert_snapshot!("even_teeth", session.send("E").see("[Lobes]").see("o even").settled());
    session.send("E").see_no("o even");
}

#[test]
fn chatter_that_is_noted_outranks_the_model_and_is_saved_with_the_profile() {
    let shop = Shop::in_data_folder();
    let mut session = stability(&shop, "rip-600");
    session.see("STABLE").send("c").see("CHATTER at 2200 rpm, as heard in a trial cut").see("rip-600 *");
    session.send("5").see("the blade was heard to chatter").send("u").see("OK at speed").send("Us").see("Saved");
    assert!(shop.answer("stability rip-600").starts_with("CHATTER at 2200 rpm, as heard"));
    session.send("3c").see("Took back").see("STABLE");
}
