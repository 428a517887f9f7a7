use super::*;
use crate::machine::SpeedChoice;
use crate::store::Store;
use crate::study::UNCANCELLED;
use crate::study::advice::{Check, can_be_set};
use crate::study::catalogue::Pitch;
use crate::study::power::FeedLimit;
use crate::units::UnitSystem::{Inch, Metric};

fn opened(words: &str) -> (Profile, Materials) {
    let (store, words) = (Store::shipped(), shlex::split(words).unwrap());
    (store.open_with::<Profile>(&words[0], &words[1..]).unwrap().item, store.materials())
}

fn chosen(words: &str) -> Choosing {
    let (profile, materials) = opened(words);
    choose(&profile, &materials, Metric, &UNCANCELLED).unwrap()
}

fn first_pitch(words: &str) -> String {
    let Source::Sold(Toothing { pitch, .. }) = &chosen(words).choices[0].source else { panic!("{words}") };
    pitch.name()
}

#[test]
fn every_choice_passes_when_typed_back_with_a_fifth_of_the_motor_to_spare() {
    let starters = crate::machine::STARTERS.iter().map(|starter| starter.name);
    let others = [
        "guided-285",
        "rip-600 speed=3600 material=frozen-oak",
        "cold-saw speeds=22,44 material=304 'section=angle 40 x 40 x 4 mm'",
        "metal-bandsaw 'speeds=80 to 400 fpm' material=6061 'section=tube 50 x 50 x 3 mm' bundle=3x2",
        "portable-band-mill strain=12ksi span=30in motor_power=60hp",
        "table-saw-10in spacing=5:6:7 material=mdf",
    ];
    for (words, units) in starters.chain(others).zip([Metric, Inch].into_iter().cycle()) {
        let (profile, materials) = opened(words);
        let choosing = choose(&profile, &materials, units, &UNCANCELLED).unwrap();
        assert!(!choosing.choices.is_empty(), "{words}");
        for choice in &choosing.choices {
            let saw = profile.with_what_ifs(&choice.what_ifs, &materials).unwrap().saw(&materials).unwrap();
            let check = Check::of(&saw, units, &UNCANCELLED).unwrap();
            assert_eq!(check.failures().next(), None, "{words}: {:?}", choice.what_ifs);
            assert!(check.power.usage(FeedLimit::Motor).unwrap() <= 0.8 + 1e-6, "{words}: {:?}", choice.what_ifs);
            assert!(can_be_set(&saw, saw.speed) && (saw.feed / choice.power.saw.feed - 1.0).abs() < 1e-5, "{words}");
        }
    }
}

#[test]
fn a_metal_band_gets_the_pitch_of_hafcos_chart() {
    let saw = "metal-bandsaw width=1.5in span=12in motor_power=5hp";
    for (width, pitch) in [(19, "6/10"), (32, "5/8"), (64, "4/6"), (100, "3/4"), (200, "2/3")] {
        assert_eq!(first_pitch(&format!("{saw} pitch=10/14tpi section=square{width}mm")), format!("{pitch} TPI"));
    }
}

#[test]
fn only_what_is_sold_in_the_machines_size_is_named() {
    assert_eq!(first_pitch("shop-bandsaw-14in width=1/4in depth=6in span=8in"), "6 TPI");
    let odd = chosen("rip-600 teeth=37");
    assert_eq!(odd.present.source, Source::Present);
    assert!(
        odd.choices
            .iter()
            .all(|choice| matches!(&choice.source, Source::Sold(teeth) if teeth.pitch != Pitch::Teeth(37)))
    );
}

#[test]
fn a_fixed_speed_stays_and_nothing_is_chosen_where_no_blade_passes() {
    let slow = chosen("metal-bandsaw speed=100fpm speeds=fixed");
    assert!(
        slow.saw.speeds == SpeedChoice::Fixed
            && slow.choices.iter().all(|choice| choice.power.saw.speed == slow.saw.speed)
    );
    for words in [
        "metal-bandsaw speed=3000fpm speeds=fixed",
        "portable-band-mill wheel=10in",
        "rip-600 speed=0",
        "rip-600 idle_power=50kW",
    ] {
        let hopeless = chosen(words);
        assert!(hopeless.choices.is_empty() && hopeless.present.fails(), "{words}");
    }
}
