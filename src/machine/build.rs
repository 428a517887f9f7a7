//! From a profile's values to a saw.

use super::inputs::Inputs;
use super::{Absent, Basis, Blade, CutForm, Key, Kind, Law, LawName, Refusal, Saw, Workpiece, species};

/// The saw that these inputs describe. Its derived values are left to `Saw::settle`.
pub(super) fn saw(kind: Kind, guides: usize, inputs: &Inputs, material: Workpiece) -> Result<Saw, Refusal> {
    let blade = Blade::blank(kind, guides);
    let (cut_form, kerf_from_set) = (cut_form(kind, inputs)?, inputs.get(Key::Set).is_some());
    if kerf_from_set && inputs.get(Key::Kerf).is_some() {
        return Err(Refusal::new(Key::Set, "", "give the set or the kerf, not both: each follows from the other"));
    }
    let is_required = |key: Key| match CutForm::of(key) {
        Some(form) => form == cut_form,
        None => {
            key.spec(kind).is_some_and(|spec| spec.absent == Absent::Refused) && !(kerf_from_set && key == Key::Kerf)
        }
    };
    let mut saw = Saw { blade, material, cut_form, kerf_from_set, assumed: inputs.assumed.clone(), ..Saw::default() };
    for key in Key::all(kind.into(), guides) {
        match (inputs.get(key), saw.slot(key)) {
            (Some(value), _) if value.is_tied() => saw.ties.push((key, value.clone())),
            (Some(value), Some(slot)) => slot.put(value),
            (None, _) if is_required(key) => return Err(Refusal::missing(key, kind.into())),
            (Some(_), None) | (None, _) => {}
        }
    }
    if inputs.get(Key::Spacing).is_none() {
        saw.assume_spacing();
    }
    Ok(saw)
}

fn cut_form(kind: Kind, inputs: &Inputs) -> Result<CutForm, Refusal> {
    let rule = match kind {
        Kind::Circular => {
            "give a circular cut in one way: by depth and offset, by entry and exit, by bar or by section"
        }
        Kind::Band | Kind::SashGang => "give the cut in one way: by depth, by bar or by section",
    };
    let is_given = |key: &&Key| inputs.get(**key).is_some();
    let mut forms = CutForm::ALL.into_iter().filter_map(|form| Some((form, *form.keys().iter().find(is_given)?)));
    match (forms.next(), forms.next()) {
        (Some((form, _)), None) => Ok(form),
        (None, _) if kind != Kind::Circular => Ok(CutForm::Depth),
        (_, other) => Err(Refusal::new(other.map_or(Key::Depth, |(_, key)| key), "", rule)),
    }
}

pub(super) fn workpiece(name: &str, inputs: &Inputs, overridden: Vec<Key>) -> Result<Workpiece, Refusal> {
    let basis = inputs.choice(Key::Basis);
    let density = inputs.number(Key::Density)?;
    let estimate =
        |key| species::constant(key, density).filter(|_| basis == Basis::Density && inputs.get(key).is_none());
    let constant = |key| inputs.optional(key).or(estimate(key));
    let law_name: LawName = inputs.choice(Key::Law);
    let law = law(law_name, law_name.constants().map(|key| constant(key).unwrap_or(0.0)), inputs);
    let range = |low: Key, high: Key, floor: f64| match (inputs.optional(low), inputs.optional(high)) {
        (None, None) => Ok(None),
        (Some(from), Some(to)) if from > to => Err(Refusal::new(low, "", format!("it cannot exceed {}", high.name()))),
        (from, to) => Ok(Some(from.unwrap_or(floor)..=to.unwrap_or(f64::INFINITY))),
    };
    Ok(Workpiece {
        name: name.to_owned(),
        taken: None,
        law,
        lacking: law_name.constants().into_iter().filter(|&key| constant(key).is_none()).collect(),
        from_density: [Key::Toughness, Key::ShearStress]
            .into_iter()
            .filter(|&key| law.uses(key) && estimate(key).is_some())
            .collect(),
        friction: inputs.number(Key::Friction)?,
        density,
        grain_factor: inputs.optional(Key::GrainFactor),
        condition: inputs.choice(Key::Condition),
        measured_in: inputs.choice(Key::Condition),
        family: inputs.choice(Key::Family),
        basis,
        source: inputs.text(Key::Source),
        caveat: inputs.text(Key::Caveat),
        chip_range: range(Key::ChipMin, Key::ChipMax, 0.0)?,
        rake_range: range(Key::RakeMin, Key::RakeMax, f64::NEG_INFINITY)?,
        rim_speeds: range(Key::RimSpeedMin, Key::RimSpeedMax, 0.0)?,
        carbide_speeds: range(Key::CarbideSpeedMin, Key::CarbideSpeedMax, 0.0)?,
        band_speeds: range(Key::BandSpeedMin, Key::BandSpeedMax, 0.0)?,
        unused: overridden.iter().copied().filter(|&key| !law.uses(key)).collect(),
        overridden,
    })
}

fn law(name: LawName, [first, second]: [f64; 2], inputs: &Inputs) -> Law {
    match name {
        LawName::Fracture => Law::Fracture {
            toughness: first,
            shear_stress: second,
            toughness_along: inputs.optional(Key::ToughnessAlong),
            shear_stress_along: inputs.optional(Key::ShearStressAlong),
        },
        LawName::Line => Law::Line { intercept: first, slope: second },
        LawName::Power => Law::Power { specific_force: first, exponent: second },
    }
}
