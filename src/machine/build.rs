//! From a profile's values to a saw.

use super::inputs::Inputs;
use super::{
    Basis, Blade, CutForm, Direction, Disc, Family, Guide, GuideKey, Key, Kind, Law, ModeChoice, Refusal, Saw,
    SpeedChoice, Strip, TeethInCut, ToothForm, ToothMaterial, Value, Workpiece, species,
};
use crate::units::text;

/// The saw that these inputs describe. Its derived values are left to `Saw::settle`.
pub(super) fn saw(kind: Kind, guides: usize, inputs: &Inputs, material: Workpiece) -> Result<Saw, Refusal> {
    let blade = match kind {
        Kind::SashGang => Blade::SashGang { strip: strip(inputs)?, stroke: inputs.number(Key::Stroke)? },
        Kind::Band => Blade::Band { strip: strip(inputs)?, strain_follow: inputs.number(Key::StrainFollow)? },
        Kind::Circular => Blade::Circular(disc(inputs, guides)?),
    };
    let depth = match &blade {
        Blade::Circular(Disc { cut: CutForm::Angles, .. }) => 0.0,
        Blade::Circular(Disc { cut: CutForm::Bar, .. }) => inputs.number(Key::Bar)?,
        _ => inputs.number(Key::Depth)?,
    };
    Ok(Saw {
        blade,
        material,
        depth,
        feed: inputs.number(Key::Feed)?,
        speed: inputs.number(Key::Speed)?,
        grain_angle: inputs.number(Key::GrainAngle)?,
        kerf: inputs.number(Key::Kerf)?,
        rake: inputs.number(Key::Rake)?,
        tooth_form: inputs.choice(Key::ToothForm, [ToothForm::Swaged, ToothForm::Spring, ToothForm::Atkins]),
        tooth_material: inputs
            .choice(Key::ToothMaterial, [ToothMaterial::Carbon, ToothMaterial::Hss, ToothMaterial::Carbide]),
        teeth_in_cut: inputs.choice(Key::TeethInCut, [TeethInCut::Mean, TeethInCut::Whole]),
        gullet_area: inputs.optional(Key::GulletArea),
        gullet_limit: inputs.number(Key::GulletLimit)?,
        max_bite: inputs.optional(Key::MaxBite),
        dullness: inputs.number(Key::Dullness)?,
        push_ratio: inputs.number(Key::PushRatio)?,
        motor_power: inputs.optional(Key::MotorPower),
        efficiency: inputs.number(Key::Efficiency)?,
        idle_power: inputs.number(Key::IdlePower)?,
        speeds: if let Some(Value::Speeds(speeds)) = inputs.get(Key::Speeds) {
            speeds.clone()
        } else {
            SpeedChoice::Unknown
        },
        max_speed: inputs.optional(Key::MaxSpeed),
        blades: inputs.count(Key::Blades)?,
        voltage: inputs.optional(Key::Voltage),
        power_factor: inputs.optional(Key::PowerFactor),
        phases: inputs.count(Key::Phases)?,
        thickness: inputs.number(Key::Thickness)?,
        modulus: inputs.number(Key::Modulus)?,
        poisson: inputs.number(Key::Poisson)?,
        blade_density: inputs.number(Key::BladeDensity)?,
        damping: inputs.number(Key::Damping)?,
        cut_stiffness: inputs.number(Key::CutStiffness)?,
        assumed: inputs.assumed.clone(),
    })
}

fn strip(inputs: &Inputs) -> Result<Strip, Refusal> {
    let strain = match inputs.get(Key::Strain) {
        Some(&Value::Force(strain_force)) => Strip { strain_force, strain_is_force: true, ..Strip::default() },
        _ => Strip { strain: inputs.number(Key::Strain)?, ..Strip::default() },
    };
    Ok(Strip {
        pitch: inputs.number(Key::Pitch)?,
        width: inputs.number(Key::Width)?,
        span: inputs.number(Key::Span)?,
        ..strain
    })
}

fn disc(inputs: &Inputs, guides: usize) -> Result<Disc, Refusal> {
    let cut = cut_form(inputs)?;
    let given = |key| if cut.keys().contains(&key) { inputs.number(key) } else { Ok(0.0) };
    Ok(Disc {
        diameter: inputs.number(Key::Diameter)?,
        collar: inputs.number(Key::Collar)?,
        teeth: inputs.count(Key::Teeth)?,
        direction: inputs.choice(Key::Direction, [Direction::Counter, Direction::Climb]),
        cut,
        offset: given(Key::Offset)?,
        entry: given(Key::Entry)?,
        exit: given(Key::Exit)?,
        spin_stress: inputs.choice(Key::SpinStress, [true, false]),
        tension: inputs.number(Key::Tension)?,
        rim_heat: inputs.number(Key::RimHeat)?,
        modes: if let Some(Value::Modes(modes)) = inputs.get(Key::Modes) { modes.clone() } else { ModeChoice::Auto },
        guides: (0..guides).map(|index| guide(inputs, index)).collect::<Result<_, _>>()?,
    })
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

fn guide(inputs: &Inputs, index: usize) -> Result<Guide, Refusal> {
    let [radius, angle, stiffness, damping, mass] = GuideKey::ALL.map(|key| inputs.number(Key::Guide(index, key)));
    Ok(Guide { radius: radius?, angle: angle?, stiffness: stiffness?, damping: damping?, mass: mass? })
}

pub(super) fn workpiece(name: &str, inputs: &Inputs, overridden: Vec<Key>) -> Result<Workpiece, Refusal> {
    use Basis::{Density, Fitted, Own, Published, Quoted, Rule};
    use Family::{Board, Hardwood, Metal, Other, Softwood};

    let basis = inputs.choice(Key::Basis, [Published, Quoted, Rule, Density, Fitted, Own]);
    let density = inputs.number(Key::Density)?;
    let estimate = |key| species::constant(key, density).filter(|_| basis == Density && inputs.get(key).is_none());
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
        family: inputs.choice(Key::Family, [Softwood, Hardwood, Board, Metal, Other]),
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
    let pair = |law: &str, keys: [Key; 2]| match keys.map(&constant) {
        [Some(first), Some(second)] => Ok((first, second)),
        _ => {
            let missing = keys.into_iter().filter(|&key| constant(key).is_none()).map(Key::name);
            let rule =
                format!("this law needs {}, which {} lacks", text::list(missing, "and"), text::excerpt(material));
            Err(Refusal::new(Key::Law, law, rule))
        }
    };
    match inputs.get(Key::Law) {
        Some(Value::Choice(_, "line")) => {
            pair("line", [Key::Intercept, Key::Slope]).map(|(intercept, slope)| Law::Line { intercept, slope })
        }
        Some(Value::Choice(_, "power")) => pair("power", [Key::SpecificForce, Key::Exponent])
            .map(|(specific_force, exponent)| Law::Power { specific_force, exponent }),
        _ => pair("fracture", [Key::Toughness, Key::ShearStress]).map(|(toughness, shear_stress)| Law::Fracture {
            toughness,
            shear_stress,
            toughness_along: inputs.optional(Key::ToughnessAlong),
            shear_stress_along: inputs.optional(Key::ShearStressAlong),
        }),
    }
}
