use super::*;
use crate::store::sample;
use crate::study::UNCANCELLED;
use crate::study::stability::Verdict;
use crate::testing::assert_near;
use crate::units::UnitSystem::Metric;

fn diagnosed(words: &str, symptom: Symptom, clue: Option<Clue>) -> Diagnosis {
    diagnose(&sample(words), symptom, clue, Metric, &UNCANCELLED).unwrap()
}

fn causes(words: &str, symptom: Symptom) -> Vec<&'static str> {
    diagnosed(words, symptom, None).causes.iter().map(|cause| cause.rule.name).collect()
}

#[test]
fn a_saw_that_keeps_its_limits_is_given_no_cause() {
    for symptom in Symptom::ALL.iter().filter(|symptom| !symptom.is_vibration()) {
        for words in ["portable-band-mill", "table-saw-10in", "metal-bandsaw"] {
            assert_eq!(causes(words, *symptom), [""; 0], "{words}: {symptom:?}");
        }
    }
}

#[test]
fn a_limit_is_a_cause_only_on_the_side_that_makes_the_symptom() {
    let (slack, tight) = ("portable-band-mill strain=5ksi feed=5fpm", "portable-band-mill strain=50ksi");
    assert!(causes(slack, Symptom::Waves).contains(&"strain") && !causes(slack, Symptom::Cracks).contains(&"strain"));
    assert!(causes(tight, Symptom::Cracks).contains(&"strain") && !causes(tight, Symptom::Waves).contains(&"strain"));
}

#[test]
fn other_words_find_their_symptom_and_each_only_one() {
    use Symptom::*;
    let typed = ["Wavy cut", "crooked", "diving", "snaking", "blade-breaking", "stalling", "SCREAMING"];
    assert_eq!(typed.map(|word| Symptom::named(word).unwrap()), [Waves, Waves, Waves, Waves, Cracks, Bogging, Squeal]);
    for symptom in Symptom::ALL {
        assert!(symptom.other_words().iter().all(|word| Symptom::named(word).unwrap() == *symptom), "{symptom:?}");
    }
    assert!(Symptom::named("wavey").unwrap_err().to_string().contains("did you mean"));
}

#[test]
fn washboard_is_chatter_that_was_heard_and_its_ripples_or_pitch_name_the_wave() {
    assert_eq!(causes("rip-600", Symptom::Washboard), ["chatter"]);
    let words = "eb1800-band cut_stiffness=40kN/m";
    let point = diagnosed(words, Symptom::Washboard, None).now.point;
    assert_eq!(point.verdict, Verdict::Chatter);
    let frequency = point.rightmost.unwrap().frequency;
    for clue in [Clue::Ripples(point.ripple.unwrap()), Clue::Pitch(frequency)] {
        let waves = diagnosed(words, Symptom::Washboard, Some(clue)).naming.unwrap().waves.unwrap();
        assert_near(waves[0].1, frequency, 0.05);
    }
    // Under the lowest wave, and finer than two bites.
    for clue in [Clue::Pitch(5.0), Clue::Ripples(1e-5)] {
        assert_eq!(diagnosed(words, Symptom::Squeal, Some(clue)).naming.unwrap().waves, Some(Vec::new()));
    }
}

#[test]
fn a_change_goes_as_far_as_it_takes_to_end_a_cause() {
    let burning = diagnosed("table-saw-10in teeth=80 feed=3fpm", Symptom::Burning, None);
    assert!(burning.changes.iter().any(|change| change.ends == ["Least bite"]), "{:?}", burning.changes);
    let stripping = diagnosed("cold-saw teeth=60 wall=1.5mm", Symptom::Stripping, None);
    assert!(stripping.changes.iter().any(|change| change.ends == ["Teeth in cut"]), "{:?}", stripping.changes);
}
