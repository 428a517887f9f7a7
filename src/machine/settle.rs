//! The rules between keys, and the values that follow from others.

use std::f64::consts::{FRAC_PI_2, PI};

use super::value::system_of;
use super::{Blade, CutForm, Direction, Disc, GuideKey, Key, Refusal, STEEL_STRENGTH, Saw, Strip};
use crate::units::{Quantity, Rounding, UnitSystem};

/// Once the friction angle is this far above the rake, the chip cannot slide up the face and the forces diverge.
const JAMMING_ANGLE: f64 = 85.0 * PI / 180.0;
/// The plate model loses its accuracy on a smaller clamp.
const SMALLEST_COLLAR: f64 = 0.02;
const SHORTEST_ARC: f64 = 1e-6;

/// Words refusals, quoting each value as the user knows it.
pub(super) struct Quoter<'a>(pub(super) &'a dyn Fn(Key) -> String);

impl Quoter<'_> {
    /// Refuses `key` unless the rule holds. The other keys that the rule involves are quoted after it.
    fn require(&self, holds: bool, key: Key, rule: &str, others: &[Key]) -> Result<(), Refusal> {
        if holds { Ok(()) } else { Err(self.refuse(key, rule, others)) }
    }

    fn refuse(&self, key: Key, rule: &str, others: &[Key]) -> Refusal {
        let others: Vec<_> = others.iter().map(|&other| format!("{} = {}", other.name(), self.0(other))).collect();
        let context = if others.is_empty() { String::new() } else { format!(" ({})", others.join(", ")) };
        Refusal::new(key, &self.0(key), format!("{rule}{context}"))
    }

    fn system(&self, key: Key) -> UnitSystem {
        system_of(Quantity::Length, &self.0(key))
    }
}

/// Whether `a` is at most `b`, give or take the rounding of a change of unit.
fn at_most(a: f64, b: f64) -> bool {
    a <= b + 1e-9 * b.abs()
}

impl Saw {
    /// Fills in the derived values, and refuses what is impossible.
    pub(super) fn settle(&mut self, quote: &Quoter) -> Result<(), Refusal> {
        let fits = at_most(self.thickness, self.kerf);
        quote.require(fits, Key::Kerf, "the kerf cannot be narrower than the plate", &[Key::Thickness])?;
        let slides = self.material.friction.atan() - self.rake < JAMMING_ANGLE;
        quote.require(slides, Key::Rake, "the chip would jam on the tooth's face; add rake", &[Key::Friction])?;
        quote.require(self.phases != 2, Key::Phases, "it must be 1 or 3", &[])?;
        match &mut self.blade {
            Blade::SashGang { strip, .. } | Blade::Band { strip, .. } => {
                strip.settle(self.depth, self.thickness, quote)
            }
            Blade::Circular(disc) => {
                disc.check_plate(self.thickness, quote)?;
                self.depth = disc.settle_cut(self.depth, quote)?;
                disc.check_guides(quote)
            }
        }
    }
}

impl Strip {
    fn settle(&mut self, depth: f64, thickness: f64, quote: &Quoter) -> Result<(), Refusal> {
        quote.require(
            thickness < self.width,
            Key::Width,
            "a blade must be wider than it is thick",
            &[Key::Thickness],
        )?;
        let rule = "the cut cannot be deeper than the blade's free span";
        quote.require(at_most(depth, self.span), Key::Depth, rule, &[Key::Span])?;
        let section = self.width * thickness;
        if self.strain_is_force {
            self.strain = self.strain_force / section;
        } else {
            self.strain_force = self.strain * section;
        }
        if !at_most(self.strain, STEEL_STRENGTH) {
            let [stress, most] =
                [self.strain, STEEL_STRENGTH].map(|si| Quantity::Stress.show(si, quote.system(Key::Width)));
            let rule = format!("that is {stress}, past the strength of saw steel, {most}");
            return Err(quote.refuse(Key::Strain, &rule, &[Key::Width, Key::Thickness]));
        }
        Ok(())
    }
}

impl Disc {
    fn check_plate(&self, thickness: f64, quote: &Quoter) -> Result<(), Refusal> {
        let free_width = (self.diameter - self.collar) / 2.0;
        quote.require(free_width > 0.0, Key::Collar, "the collar must be smaller than the blade", &[Key::Diameter])?;
        let rule = "the blade must stand out from the collar by more than its thickness";
        quote.require(free_width > thickness, Key::Collar, rule, &[Key::Diameter, Key::Thickness])?;
        let holds = at_most(SMALLEST_COLLAR * self.diameter, self.collar);
        quote.require(holds, Key::Collar, "the collar must be at least 2 % of the blade", &[Key::Diameter])
    }

    fn check_guides(&self, quote: &Quoter) -> Result<(), Refusal> {
        self.guides.iter().enumerate().try_for_each(|(index, guide)| {
            let on_blade = 2.0 * guide.radius > self.collar && at_most(guide.radius, self.radius());
            let rule = "the guide is off the blade: it must lie between half the collar and half the diameter";
            quote.require(on_blade, Key::Guide(index, GuideKey::Radius), rule, &[Key::Collar, Key::Diameter])
        })
    }

    /// Derives the forms of the cut that were not given, and returns its depth.
    fn settle_cut(&mut self, depth: f64, quote: &Quoter) -> Result<f64, Refusal> {
        let radius = self.radius();
        match self.cut {
            CutForm::Depth => {
                let on_blade = at_most(-self.offset, radius) && self.offset < radius;
                quote.require(on_blade, Key::Offset, "the work's near face is beyond the rim", &[Key::Diameter])?;
                if !at_most(self.offset + depth, radius) {
                    let reach =
                        Quantity::Length.show_limit(radius - self.offset, quote.system(Key::Depth), 3, Rounding::Down);
                    let rule = format!("the cut is deeper than the saw reaches, which is {reach}");
                    return Err(quote.refuse(Key::Depth, &rule, &[Key::Diameter, Key::Offset]));
                }
                let [entry, exit] =
                    [self.offset + depth, self.offset].map(|face| (face / radius).clamp(-1.0, 1.0).acos());
                (self.entry, self.exit) = self.mirrored_if_climbing(entry, exit);
                Ok(depth)
            }
            CutForm::Angles => {
                let rule = "the teeth must enter before they leave";
                quote.require(self.exit - self.entry >= SHORTEST_ARC, Key::Entry, rule, &[Key::Exit])?;
                let (entry, exit) = self.mirrored_if_climbing(self.entry, self.exit);
                self.offset = radius * exit.cos();
                Ok(radius * entry.cos() - self.offset)
            }
            CutForm::Bar => {
                quote.require(
                    depth < self.diameter,
                    Key::Bar,
                    "the bar must be smaller than the blade",
                    &[Key::Diameter],
                )?;
                let half_arc = (depth / self.diameter).asin();
                (self.entry, self.exit, self.offset) = (FRAC_PI_2 - half_arc, FRAC_PI_2 + half_arc, -depth / 2.0);
                Ok(depth)
            }
        }
    }

    fn mirrored_if_climbing(&self, entry: f64, exit: f64) -> (f64, f64) {
        match self.direction {
            Direction::Counter => (entry, exit),
            Direction::Climb => (PI - exit, PI - entry),
        }
    }
}
