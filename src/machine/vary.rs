//! A saw's numbers by key, so that a chart can run against any of them.

use super::settle::Quoter;
use super::{Blade, CutForm, GuideKey, Key, Law, Refusal, Saw};
use crate::units::{Quantity, UnitSystem};

/// Where a saw keeps a number.
enum Slot<'a> {
    Real(&'a mut f64),
    Optional(&'a mut Option<f64>),
    Count(&'a mut u32),
}

impl Saw {
    /// A numeric key's value in SI, if this saw has one. A strain is given as a stress.
    pub(crate) fn value(&self, key: Key) -> Option<f64> {
        match (key, self.disc()) {
            (Key::Guides, Some(disc)) => Some(disc.guides.len() as f64),
            (Key::Bar, Some(disc)) if disc.cut != CutForm::Bar => None,
            _ => self.clone().slot(key)?.get(),
        }
    }

    /// The keys that have a value and can be varied, in the order of the forms.
    pub(crate) fn numeric_keys(&self) -> Vec<Key> {
        let mut keys = Key::all(self.kind().into(), self.disc().map_or(0, |disc| disc.guides.len()));
        keys.retain(|&key| !matches!(key, Key::Guides | Key::Phases) && self.value(key).is_some());
        keys
    }

    /// A copy with one number changed, validated as if it had been typed. A count is rounded.
    pub(crate) fn with(&self, key: Key, value: f64) -> Result<Self, Refusal> {
        let kind = self.kind();
        let show = |key: Key, si| key.quantity(kind).unwrap_or(Quantity::Ratio).show_to(si, UnitSystem::Metric, 6);
        let refuse = |rule: String| Refusal::new(key, &show(key, value), rule);
        let no_such_number = || refuse(format!("this {} has no such number to vary", kind.noun()));

        let scale = key.spec(kind).and_then(|spec| spec.scale()).ok_or_else(no_such_number)?;
        let rounded = if scale.quantity == Quantity::Count { value.round() } else { value };
        let value = scale.admit(rounded).ok_or_else(|| refuse(key.range_rule(scale, value, UnitSystem::Metric)))?;

        let mut saw = self.clone();
        saw.slot(key).ok_or_else(no_such_number)?.set(value);
        saw.material.follow_density(key);
        saw.assumed.retain(|&assumed| assumed != key);
        match &mut saw.blade {
            Blade::Circular(disc) => disc.cut = CutForm::of(key).unwrap_or(disc.cut),
            Blade::SashGang { strip, .. } | Blade::Band { strip, .. } => strip.strain_is_force &= key != Key::Strain,
        }
        let quote = |quoted| {
            let si = if quoted == key { Some(value) } else { self.value(quoted) };
            si.map(|si| show(quoted, si)).unwrap_or_default()
        };
        saw.settle(&Quoter(&quote))?;
        Ok(saw)
    }

    fn slot(&mut self, key: Key) -> Option<Slot<'_>> {
        use Slot::{Count, Optional, Real};
        Some(match key {
            Key::Depth => Real(&mut self.depth),
            Key::Bar if self.disc().is_some() => Real(&mut self.depth),
            Key::Feed => Real(&mut self.feed),
            Key::Speed => Real(&mut self.speed),
            Key::GrainAngle => Real(&mut self.grain_angle),
            Key::Kerf => Real(&mut self.kerf),
            Key::Rake => Real(&mut self.rake),
            Key::GulletArea => Optional(&mut self.gullet_area),
            Key::GulletLimit => Real(&mut self.gullet_limit),
            Key::MaxBite => Optional(&mut self.max_bite),
            Key::Dullness => Real(&mut self.dullness),
            Key::PushRatio => Real(&mut self.push_ratio),
            Key::MotorPower => Optional(&mut self.motor_power),
            Key::Efficiency => Real(&mut self.efficiency),
            Key::IdlePower => Real(&mut self.idle_power),
            Key::MaxSpeed => Optional(&mut self.max_speed),
            Key::Blades => Count(&mut self.blades),
            Key::Voltage => Optional(&mut self.voltage),
            Key::PowerFactor => Optional(&mut self.power_factor),
            Key::Phases => Count(&mut self.phases),
            Key::Thickness => Real(&mut self.thickness),
            Key::Modulus => Real(&mut self.modulus),
            Key::Poisson => Real(&mut self.poisson),
            Key::BladeDensity => Real(&mut self.blade_density),
            Key::Damping => Real(&mut self.damping),
            Key::CutStiffness => Real(&mut self.cut_stiffness),
            Key::Friction => Real(&mut self.material.friction),
            Key::Density => Real(&mut self.material.density),
            Key::GrainFactor => Optional(&mut self.material.grain_factor),
            _ if key.overrides_material() => return law_slot(&mut self.material.law, key),
            _ => return blade_slot(&mut self.blade, key),
        })
    }
}

fn law_slot(law: &mut Law, key: Key) -> Option<Slot<'_>> {
    use Slot::{Optional, Real};
    Some(match (law, key) {
        (Law::Fracture { toughness, .. }, Key::Toughness) => Real(toughness),
        (Law::Fracture { shear_stress, .. }, Key::ShearStress) => Real(shear_stress),
        (Law::Fracture { toughness_along, .. }, Key::ToughnessAlong) => Optional(toughness_along),
        (Law::Fracture { shear_stress_along, .. }, Key::ShearStressAlong) => Optional(shear_stress_along),
        (Law::Line { intercept, .. }, Key::Intercept) => Real(intercept),
        (Law::Line { slope, .. }, Key::Slope) => Real(slope),
        (Law::Power { specific_force, .. }, Key::SpecificForce) => Real(specific_force),
        (Law::Power { exponent, .. }, Key::Exponent) => Real(exponent),
        _ => return None,
    })
}

fn blade_slot(blade: &mut Blade, key: Key) -> Option<Slot<'_>> {
    let real = match (blade, key) {
        (Blade::SashGang { stroke, .. }, Key::Stroke) => stroke,
        (Blade::Band { strain_follow, .. }, Key::StrainFollow) => strain_follow,
        (Blade::SashGang { strip, .. } | Blade::Band { strip, .. }, _) => match key {
            Key::Pitch => &mut strip.pitch,
            Key::Width => &mut strip.width,
            Key::Span => &mut strip.span,
            Key::Strain => &mut strip.strain,
            _ => return None,
        },
        (Blade::Circular(disc), Key::Guide(index, part)) => {
            let guide = disc.guides.get_mut(index)?;
            match part {
                GuideKey::Radius => &mut guide.radius,
                GuideKey::Angle => &mut guide.angle,
                GuideKey::Stiffness => &mut guide.stiffness,
                GuideKey::Damping => &mut guide.damping,
                GuideKey::Mass => &mut guide.mass,
            }
        }
        (Blade::Circular(disc), _) => match key {
            Key::Teeth => return Some(Slot::Count(&mut disc.teeth)),
            Key::Diameter => &mut disc.diameter,
            Key::Collar => &mut disc.collar,
            Key::Offset => &mut disc.offset,
            Key::Entry => &mut disc.entry,
            Key::Exit => &mut disc.exit,
            Key::Tension => &mut disc.tension,
            Key::RimHeat => &mut disc.rim_heat,
            _ => return None,
        },
    };
    Some(Slot::Real(real))
}

impl Slot<'_> {
    fn get(self) -> Option<f64> {
        match self {
            Self::Real(real) => Some(*real),
            Self::Optional(optional) => *optional,
            Self::Count(count) => Some(f64::from(*count)),
        }
    }

    fn set(self, value: f64) {
        match self {
            Self::Real(real) => *real = value,
            Self::Optional(optional) => *optional = Some(value),
            Self::Count(count) => *count = value as u32,
        }
    }
}
