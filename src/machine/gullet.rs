//! A gullet's area: as measured, scaled to another pitch, or estimated.

use super::{Key, Kind, Saw, Value};

/// Parts an area from the pitch at which it was measured: `450 mm2 at 50 mm`.
pub(super) const AT_PITCH: &str = " at ";
/// Pitches are stored to six figures.
const SAME_PITCH: f64 = 1e-5;
/// No tooth is higher than this share of its pitch.
const TALLEST_TOOTH: f64 = 0.75;

impl Saw {
    /// As given, or by the usual estimate of pitch × tooth height/1.75, with a third of the pitch where the height is
    /// not known. A sash gang's gullets hold more: our 0.4 × pitch² puts the feed table of the 2R100 frame saw at a fill
    /// of 96 to 121 %.
    pub(crate) fn gullet(&self) -> f64 {
        let pitch = self.motion().pitch;
        self.gullet_area.unwrap_or_else(|| match self.tooth_height {
            None if self.kind() == Kind::SashGang => 0.4 * pitch * pitch,
            height => pitch * height.unwrap_or(pitch / 3.0) / 1.75,
        })
    }

    /// The area of a gullet of the same shape at this saw's pitch. Where the teeth's height is fixed, it only lengthens.
    pub(super) fn scaled_gullet(&self, area: f64, measured_at: f64) -> f64 {
        let keeps_height = self.tooth_height.is_some() && self.leader(Key::ToothHeight).is_none();
        area * (self.motion().pitch / measured_at).powi(if keeps_height { 1 } else { 2 })
    }

    /// The area that was measured and the pitch that it belongs to, if that is no longer the saw's.
    pub(super) fn gullet_as_measured(&self) -> Option<(f64, f64)> {
        let &Value::AreaAtPitch { area, pitch } = self.tie(Key::GulletArea)? else { return None };
        (!self.has_pitch(pitch)).then_some((area, pitch))
    }

    /// Ties a measured area to the present pitch, before that is changed.
    pub(super) fn tie_gullet_to_pitch(&mut self) {
        if let Some(area) = self.gullet_area.filter(|_| self.tie(Key::GulletArea).is_none()) {
            self.ties.push((Key::GulletArea, Value::AreaAtPitch { area, pitch: self.motion().pitch }));
        }
    }

    pub(super) fn has_pitch(&self, pitch: f64) -> bool {
        (self.motion().pitch / pitch - 1.0).abs() <= SAME_PITCH
    }

    /// The side area of a whole tooth with its gullet.
    pub(super) fn room_for_gullet(&self) -> f64 {
        let pitch = self.motion().pitch;
        pitch * self.tooth_height.unwrap_or(TALLEST_TOOTH * pitch)
    }
}
