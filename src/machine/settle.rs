//! The rules between keys, and the values that follow from others.

use std::f64::consts::{FRAC_PI_2, PI};

use super::guides::UNHELD;
use super::tie::NEEDS_WHEEL;
use super::value::system_of;
use super::{Blade, CutForm, Direction, Disc, GuideKey, Key, Refusal, STEEL_STRENGTH, Saw, Spec, Value};
use crate::units::{Quantity, Rounding, UnitSystem};

/// Once the friction angle is this far above the rake, the chip cannot slide up the face and the forces diverge.
const JAMMING_ANGLE: f64 = 85.0 * PI / 180.0;
/// The plate model loses its accuracy on a smaller clamp.
const SMALLEST_COLLAR: f64 = 0.02;
const SHORTEST_ARC: f64 = 1e-6;
/// The sizes that give way to the rest of the saw, while they are guesses that follow another size.
pub(super) const YIELDING: [Key; 3] = [Key::Offset, Key::ToothHeight, Key::SlotLength];
/// An assumed offset that follows the diameter gives way until the work's far face lies at this share of the radius.
const FULL_REACH: f64 = 0.95;

/// Collects the rules that are broken, quoting each value as the user knows it.
struct Conflicts<'a> {
    quote: &'a dyn Fn(Key) -> String,
    found: Vec<Refusal>,
}

impl Conflicts<'_> {
    /// Notes a conflict of `key` with the others unless the rule holds, and says whether it does.
    fn require(&mut self, holds: bool, key: Key, rule: &str, others: &[Key]) -> bool {
        if !holds {
            let quoted = others.iter().map(|&other| (other, (self.quote)(other))).filter(|(_, text)| !text.is_empty());
            let quoted: Vec<_> = quoted.map(|(other, text)| format!("{} = {text}", other.name())).collect();
            let context = if quoted.is_empty() { String::new() } else { format!(" ({})", quoted.join(", ")) };
            self.found.push(Refusal::new(key, &(self.quote)(key), format!("{rule}{context}")).against(others));
        }
        holds
    }

    fn system(&self, key: Key) -> UnitSystem {
        system_of(Quantity::Length, &(self.quote)(key))
    }
}

/// Whether `a` is at most `b`, give or take the rounding of a change of unit.
fn at_most(a: f64, b: f64) -> bool {
    a <= b + 1e-9 * b.abs()
}

impl Saw {
    /// Fills in the derived values, and gives every conflict between keys. Only a saw without any may be studied.
    pub(super) fn settle(&mut self, quote: &dyn Fn(Key) -> String) -> Vec<Refusal> {
        let mut conflicts = Conflicts { quote, found: Vec::from_iter(self.material.lack()) };
        let tied = self.ties.iter().map(|(key, _)| *key);
        let (following, mut restated): (Vec<Key>, Vec<Key>) =
            tied.partition(|&key| key == Key::Pitch || self.leader(key).is_some());
        following.into_iter().for_each(|key| self.settle_tie(key, &mut conflicts));
        self.settle_teeth(&mut conflicts);
        self.settle_stock(&mut conflicts);
        self.settle_blade(&mut conflicts);
        self.settle_rim(&mut conflicts);
        // A feed may rest on any of the others, and the cut stiffness on the feed.
        restated.sort_by_key(|&key| (key == Key::CutStiffness, key == Key::Feed));
        restated.into_iter().for_each(|key| self.settle_tie(key, &mut conflicts));
        let thickness = self.thickness;
        if let Some(strip) = self.strip_mut() {
            strip.strain_force = strip.strain * strip.width * thickness;
            let peak = strip.strain + strip.tension.max(-strip.tension / 2.0);
            let holds = at_most(peak, STEEL_STRENGTH) || !at_most(strip.strain, STEEL_STRENGTH);
            conflicts.require(
                holds,
                Key::Tension,
                "with the strain, that is past the strength of saw steel",
                &[Key::Strain],
            );
        }
        conflicts.found
    }

    /// What a tied value comes to must lie in its key's range too.
    fn settle_tie(&mut self, key: Key, conflicts: &mut Conflicts) {
        let numbers = match self.resolve(key) {
            Some(Value::Speeds(speeds)) => speeds.named(),
            Some(Value::Number(number)) => vec![number],
            _ => {
                conflicts.require(false, key, NEEDS_WHEEL, &[Key::Wheel]);
                return;
            }
        };
        let measured_as = if key == Key::Speeds { Key::Speed } else { key };
        let Some(scale) = measured_as.spec(self.kind()).and_then(Spec::scale) else { return };
        let Some(&number) = numbers.iter().find(|&&number| scale.admit(number).is_none()) else { return };
        let (size, others): (Key, &[Key]) = match (key, &self.blade) {
            (Key::Strain, _) => (Key::Width, &[Key::Width, Key::Thickness]),
            (_, Blade::Circular(_)) => (Key::Diameter, &[]),
            (_, Blade::Band { .. } | Blade::SashGang { .. }) => (Key::Width, &[]),
        };
        let system = conflicts.system(size);
        let rule = key.range_rule(scale, number, system);
        let rule = rule.strip_prefix("that is ").map_or_else(|| format!("and {rule}"), String::from);
        let number =
            if number.is_finite() { self.shown_as(scale.quantity).show(number, system) } else { "endless".into() };
        conflicts.require(false, key, &format!("that is {number}, {rule}"), others);
    }

    fn settle_teeth(&mut self, conflicts: &mut Conflicts) {
        if self.kerf_from_set {
            self.kerf = self.thickness + 2.0 * self.set;
        } else {
            self.set = Some((self.kerf - self.thickness) / 2.0).filter(|&set| set > 1e-12).unwrap_or(0.0);
        }
        let fits = at_most(self.thickness, self.kerf);
        conflicts.require(fits, Key::Kerf, "the kerf cannot be narrower than the plate", &[Key::Thickness]);
        let has_whole_groups =
            self.disc().is_none_or(|disc| (disc.teeth as usize).is_multiple_of(self.spacing.len().max(1)));
        let rule = format!("the teeth must make a whole number of groups of {}", self.spacing.len());
        conflicts.require(has_whole_groups, Key::Teeth, &rule, &[Key::Spacing]);
        let slides = self.material.friction.atan() - self.rake < JAMMING_ANGLE;
        conflicts.require(slides, Key::Rake, "the chip would jam on the tooth's face", &[Key::Friction]);
        conflicts.require(self.phases != 2, Key::Phases, "it must be 1 or 3", &[]);
    }

    /// A bar or a section is judged where the cut is longest.
    fn settle_stock(&mut self, conflicts: &mut Conflicts) {
        if let Some(wall) = self.wall {
            let rule = "a tube needs its outside diameter too; set bar";
            conflicts.require(self.bar.is_some(), Key::Wall, rule, &[Key::Bar]);
            let rule = "a tube's wall cannot be more than half its diameter";
            conflicts.require(self.bar.is_none_or(|bar| at_most(wall, bar / 2.0)), Key::Wall, rule, &[Key::Bar]);
        }
        let Some(stock) = self.shaped_stock() else {
            let rule = "a bundle needs a section or a bar; for timber, give the whole depth";
            conflicts.require(self.bundle.pieces() == 1, Key::Bundle, rule, &[Key::Section]);
            return;
        };
        let rule = "a bar's or a section's own size gives the length of the cut";
        conflicts.require(self.length.is_none(), Key::CutLength, rule, self.cut_form.keys());
        self.depth = stock.longest_chord;
    }

    fn settle_blade(&mut self, conflicts: &mut Conflicts) {
        let (stock, thickness) = (self.stock(), self.thickness);
        let gives_way = self.may_yield(Key::Offset) && self.leader(Key::Offset) == Some(Key::Diameter);
        match &mut self.blade {
            Blade::SashGang { strip, .. } | Blade::Band { strip, .. } => {
                let rule = "a blade must be wider than it is thick";
                conflicts.require(thickness < strip.width, Key::Width, rule, &[Key::Thickness]);
                let rule = "the cut cannot be deeper than the blade's free span";
                conflicts.require(at_most(stock, strip.span), self.cut_form.keys()[0], rule, &[Key::Span]);
            }
            Blade::Circular(disc) => {
                if gives_way {
                    disc.offset = disc.offset.min((FULL_REACH * disc.radius() - stock).max(disc.collar / 2.0));
                }
                disc.check_plate(thickness, conflicts);
                match self.cut_form {
                    CutForm::Depth => disc.settle_by_depth(self.depth, conflicts),
                    CutForm::Angles => self.depth = disc.settle_by_angles(conflicts),
                    form @ (CutForm::Bar | CutForm::Section) => {
                        disc.settle_on_arbor_line(form, stock, self.depth, conflicts)
                    }
                }
                disc.check_guides(conflicts);
            }
        }
    }

    /// A disc's teeth and slots must leave plate outside the collar. Guesses that follow other sizes give way to that.
    fn settle_rim(&mut self, conflicts: &mut Conflicts) {
        let [teeth_follow, slots_follow] = [Key::ToothHeight, Key::SlotLength].map(|key| self.may_yield(key));
        let Blade::Circular(disc) = &mut self.blade else { return };
        let Some(free) = Some((disc.diameter - disc.collar) / 2.0).filter(|&free| free > 0.0) else { return };
        if teeth_follow {
            let typed_slot = disc.slot_length.filter(|_| disc.slots > 0 && !slots_follow).unwrap_or(free);
            self.tooth_height = self.tooth_height.map(|height| height.min(free / 4.0).min(typed_slot / 2.0));
        }
        let height = self.tooth_height.unwrap_or(0.0);
        if slots_follow {
            disc.slot_length = disc.slot_length.map(|length| length.min(0.6 * free).max(0.9 * height + 0.1 * free));
        }
        let (rule, plate) = ("the teeth must end short of the collar", [Key::Diameter, Key::Collar]);
        if !conflicts.require(!at_most(free, height), Key::ToothHeight, rule, &plate) || disc.slots == 0 {
            return;
        }
        let Some(length) = disc.slot_length else {
            conflicts.require(false, Key::Slots, "slots need their length too; set slot_length", &[Key::SlotLength]);
            return;
        };
        conflicts.require(!at_most(free, length), Key::SlotLength, "a slot must end short of the collar", &plate);
        let rule = "a slot is measured from the tips, and must reach past the gullets";
        conflicts.require(!at_most(length, height), Key::SlotLength, rule, &[Key::ToothHeight]);
    }
}

impl Disc {
    fn check_plate(&self, thickness: f64, conflicts: &mut Conflicts) {
        let free_width = (self.diameter - self.collar) / 2.0;
        let rule = "the collar must be smaller than the blade";
        if conflicts.require(free_width > 0.0, Key::Collar, rule, &[Key::Diameter]) {
            let rule = "the blade must stand out from the collar by more than its thickness";
            conflicts.require(free_width > thickness, Key::Collar, rule, &[Key::Diameter, Key::Thickness]);
        }
        let holds = at_most(SMALLEST_COLLAR * self.diameter, self.collar);
        conflicts.require(holds, Key::Collar, "the collar must be at least 2 % of the blade", &[Key::Diameter]);
    }

    fn check_guides(&self, conflicts: &mut Conflicts) {
        for (index, guide) in self.guides.iter().enumerate() {
            let on_blade = 2.0 * guide.radius > self.collar && at_most(guide.radius, self.radius());
            let rule = "the guide is off the blade: it must lie between half the collar and half the diameter";
            let [radius, length, width] =
                [GuideKey::Radius, GuideKey::Length, GuideKey::Width].map(|part| Key::Guide(index, part));
            if conflicts.require(on_blade, radius, rule, &[Key::Collar, Key::Diameter]) {
                let [inner, outer] = [-0.5, 0.5].map(|side| guide.radius + side * guide.length);
                let fits = at_most(self.collar / 2.0, inner) && at_most(outer, self.radius());
                let rule = "the pad must lie between half the collar and half the diameter";
                conflicts.require(fits, length, rule, &[radius, Key::Collar, Key::Diameter]);
            }
            let rule = "a pad may reach at most halfway round the saw";
            conflicts.require(at_most(guide.width, PI * guide.radius), width, rule, &[radius]);
        }
        let pad = [GuideKey::Length, GuideKey::Width].map(|part| Key::Guide(0, part));
        conflicts.require(self.guides.is_empty() || self.is_held(), Key::Mount, UNHELD, &pad);
    }

    fn settle_by_depth(&mut self, depth: f64, conflicts: &mut Conflicts) {
        let radius = self.radius();
        let on_blade = at_most(-self.offset, radius) && self.offset < radius;
        if conflicts.require(on_blade, Key::Offset, "the work's near face is beyond the rim", &[Key::Diameter])
            && !at_most(self.offset + depth, radius)
        {
            let reach =
                Quantity::Length.show_limit(radius - self.offset, conflicts.system(Key::Depth), 3, Rounding::Down);
            let rule = format!("the cut is deeper than the saw reaches, which is {reach}");
            conflicts.require(false, Key::Depth, &rule, &[Key::Diameter, Key::Offset]);
        }
        let [entry, exit] = [self.offset + depth, self.offset].map(|face| (face / radius).clamp(-1.0, 1.0).acos());
        (self.entry, self.exit) = self.mirrored_if_climbing(entry, exit);
    }

    /// Returns the depth.
    fn settle_by_angles(&mut self, conflicts: &mut Conflicts) -> f64 {
        let rule = "the teeth must enter before they leave";
        conflicts.require(self.exit - self.entry >= SHORTEST_ARC, Key::Entry, rule, &[Key::Exit]);
        let (entry, exit) = self.mirrored_if_climbing(self.entry, self.exit);
        self.offset = self.radius() * exit.cos();
        self.radius() * entry.cos() - self.offset
    }

    fn settle_on_arbor_line(&mut self, form: CutForm, size: f64, chord: f64, conflicts: &mut Conflicts) {
        let rule = format!("the {} must be smaller than the blade", form.keys()[0].name());
        conflicts.require(size < self.diameter, form.keys()[0], &rule, &[Key::Diameter]);
        let half_arc = (chord / self.diameter).min(1.0).asin();
        (self.entry, self.exit, self.offset) = (FRAC_PI_2 - half_arc, FRAC_PI_2 + half_arc, -chord / 2.0);
    }

    fn mirrored_if_climbing(&self, entry: f64, exit: f64) -> (f64, f64) {
        match self.direction {
            Direction::Counter => (entry, exit),
            Direction::Climb => (PI - exit, PI - entry),
        }
    }
}
