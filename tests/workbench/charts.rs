//! Writing the chart on the screen to a file, and the ranking of guesses.

use crate::pty::Shop;

#[test]
fn a_chart_is_written_with_its_overlay_and_replaces_no_file_unasked() {
    let shop = Shop::in_data_folder();
    shop.write("mine.csv", "mine");
    let mut session = shop.start("open guided-285-single-mode");
    session.send("3vg").see("unguided forward").see_no("computing");
    session.send("Pmine.csv\r").see("Replace it?").send("n").see("q quit");
    assert_eq!(shop.read("mine.csv"), "mine");
    session.send("Pmine.csv\ry").see("Wrote the chart");
    let curves = shop.read("mine.csv");
    assert!(["\nforward,", "\nunguided forward,", "\nunguided backward,"].iter().all(|name| curves.contains(name)));
}

#[test]
fn the_details_of_the_check_name_what_to_measure_first() {
    let shop = Shop::in_data_folder();
    shop.start("open portable-band-mill")
        .send("5")
        .see("every limit holds")
        .send("i")
        .see("more below")
        .send("  ")
        .see("Measure cutting force");
}
