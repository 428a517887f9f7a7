//! From a profile's values to a saw.

use super::inputs::Inputs;
use super::{
    Absent, Basis, Blade, CutForm, Disc, Guide, Key, Kind, Law, LawName, Refusal, Saw, Strip, Value, Workpiece, species,
};
use crate::units::text;

/// The saw that these inputs describe. Its derived values are left to `Saw::settle`.
pub(super) fn saw(kind: Kind, guides: usize, inputs: &Inputs, material: Workpiece) -> Result<Saw, Refusal> {
    let cut = if kind == Kind::Circular { cut_form(inputs)? } else { CutForm::Depth };
    let strip = match inputs.get(Key::Strain) {
        Some(&Value::Force(strain_force)) => Strip { strain_force, strain_is_force: true, ..Strip::default() },
        _ => Strip::default(),
    };
    let blade = match kind {
        Kind::SashGang => Blade::SashGang { strip, stroke: 0.0 },
        Kind::Band => Blade::Band { strip, strain_follow: 0.0 },
        Kind::Circular => Blade::Circular(Disc { cut, guides: vec![Guide::default(); guides], ..Disc::default() }),
    };
    let mut saw = Saw { blade, material, assumed: inputs.assumed.clone(), ..Saw::default() };
    for key in Key::all(kind.into(), guides) {
        let is_required = || key.spec(kind).is_some_and(|spec| spec.absent == Absent::Refused);
        if let Some((value, slot)) = inputs.get(key).zip(saw.slot(key)) {
            slot.put(value);
        } else if inputs.get(key).is_none() && CutForm::of(key).map_or_else(is_required, |form| form == cut) {
            return Err(Refusal::missing(key, kind.into()));
        }
    }
    Ok(saw)
}

fn cut_form(inputs: &Inputs) -> Result<CutForm, Refusal> {
    const RULE: &str = "give a circular cut in one way: by depth and offset, by entry and exit, or by bar";
    let is_given = |key: &&Key| inputs.get(**key).is_some();
    let mut forms = CutForm::ALL.into_iter().filter_map(|form| Some((form, *form.keys().iter().find(is_given)?)));
    match (forms.next(), forms.next()) {
        (Some((form, _)), None) => Ok(form),
        (_, other) => Err(Refusal::new(other.map_or(Key::Depth, |(_, key)| key), "", RULE)),
    }
}

pub(super) fn workpiece(name: &str, inputs: &Inputs, overridden: Vec<Key>) -> Result<Workpiece, Refusal> {
    let basis = inputs.choice(Key::Basis);
    let density = inputs.number(Key::Density)?;
    let estimate =
        |key| species::constant(key, density).filter(|_| basis == Basis::Density && inputs.get(key).is_none());
    let law = law(name, inputs, |key| inputs.optional(key).or(estimate(key)))?;
    let range = |low: Key, high: Key, floor: f64| match (inputs.optional(low), inputs.optional(high)) {
        (None, None) => Ok(None),
        (Some(from), Some(to)) if from > to => Err(Refusal::new(low, "", format!("it cannot exceed {}", high.name()))),
        (from, to) => Ok(Some(from.unwrap_or(floor)..=to.unwrap_or(f64::INFINITY))),
    };
    Ok(Workpiece {
        name: name.to_owned(),
        taken: None,
        law,
        from_density: [Key::Toughness, Key::ShearStress]
            .into_iter()
            .filter(|&key| law.uses(key) && estimate(key).is_some())
            .collect(),
        friction: inputs.number(Key::Friction)?,
        density,
        grain_factor: inputs.optional(Key::GrainFactor),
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

fn law(material: &str, inputs: &Inputs, constant: impl Fn(Key) -> Option<f64>) -> Result<Law, Refusal> {
    let name: LawName = inputs.choice(Key::Law);
    let [Some(first), Some(second)] = name.constants().map(&constant) else {
        let missing = name.constants().into_iter().filter(|&key| constant(key).is_none()).map(Key::name);
        let rule = format!("this law needs {}, which {} lacks", text::list(missing, "and"), text::excerpt(material));
        return Err(Refusal::new(Key::Law, name.into(), rule));
    };
    Ok(match name {
        LawName::Fracture => Law::Fracture {
            toughness: first,
            shear_stress: second,
            toughness_along: inputs.optional(Key::ToughnessAlong),
            shear_stress_along: inputs.optional(Key::ShearStressAlong),
        },
        LawName::Line => Law::Line { intercept: first, slope: second },
        LawName::Power => Law::Power { specific_force: first, exponent: second },
    })
}
