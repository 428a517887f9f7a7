//! Fitting a recording in the workbench.

#[path = "../shop/wav.rs"]
mod wav;

use std::f64::consts::TAU;

use crate::pty::Shop;

#[test]
fn tab_completes_a_recording_of_taps_and_its_damping_can_be_set() {
    let shop = Shop::in_data_folder();
    let notes = [204.2, 343.5, 566.7, 854.9];
    shop.write("taps on monday.wav", wav::file(8000, 1, 6.0, |time| wav::taps(&notes, 0.002, time)));
    let mut session = shop.start("open guided-285");
    session.send("3").see("Campbell").send("pta\t").see("taps on monday.wav").send("\r").see("3 taps give");
    session.send("s").see("damping=0.2 %").see("guided-285 *");
}

#[test]
fn a_recorded_cut_is_noted_as_the_sawyer_says_it_went() {
    let shop = Shop::in_data_folder();
    let sound = |time: f64| [940.0, 1880.0, 610.0].iter().map(|tone| 0.2 * (TAU * tone * time).sin()).sum();
    shop.write("cut.wav", wav::file(8000, 1, 3.0, sound));
    let mut session = shop.start("open guided-285 speed=1000");
    session.send("3").see("Campbell").send("pcut.wav\r").see("the saw runs at 940 rpm").see("note as a trial cut");
    session.send("\r").see("How did this cut go?").send("\r").see("Set speed=940 rpm and the trial cuts");
}
