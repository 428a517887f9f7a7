//! How the teeth of each kind of saw move through the work.

use std::f64::consts::{PI, TAU};

/// The line that a tooth follows through the work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Path {
    /// Straight across the fibres, with a constant chip.
    Straight,
    /// An arc between two angles in 0 to π, rad. They grow with the rotation, and π/2 points at the
    /// oncoming work, so the chip at θ is bite·sin θ.
    Arc { entry: f64, exit: f64 },
}

impl Path {
    /// The mean chip over the bite: 1, or the mean of sin θ over the arc.
    pub(crate) fn mean_chip_ratio(self) -> f64 {
        match self {
            Self::Straight => 1.0,
            Self::Arc { entry, exit } => {
                let half = (exit - entry) / 2.0;
                let chord_over_arc = if half > 0.0 { half.sin() / half } else { 1.0 };
                (entry + half).sin() * chord_over_arc
            }
        }
    }

    /// sin²θ halfway along the path, θ being its angle to the fibres.
    pub(crate) fn share_across_grain(self) -> f64 {
        match self {
            Self::Straight => 1.0,
            Self::Arc { entry, exit } => entry.midpoint(exit).sin().powi(2),
        }
    }
}

/// A blade's teeth in motion, whatever the feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Motion {
    pub(crate) path: Path,
    /// Speed of the teeth, m/s.
    pub(crate) cutting_speed: f64,
    /// Distance from tooth to tooth, m.
    pub(crate) pitch: f64,
    /// The time average of the number of teeth in the work, while the blade cuts.
    pub(crate) teeth_in_cut: f64,
    /// The share of the time in which the blade cuts.
    pub(crate) duty: f64,
}

impl Motion {
    /// A band at `speed` m/s through work `depth` m deep.
    pub(crate) fn band(speed: f64, pitch: f64, depth: f64) -> Self {
        Self { path: Path::Straight, cutting_speed: speed, pitch, teeth_in_cut: depth / pitch, duty: 1.0 }
    }

    /// A sash blade: a band at the mean speed 2·stroke·rpm/60 that cuts on the down stroke alone.
    pub(crate) fn sash_gang(rpm: f64, stroke: f64, pitch: f64, depth: f64) -> Self {
        Self { duty: 0.5, ..Self::band(2.0 * stroke * rpm / 60.0, pitch, depth) }
    }

    /// A disc whose teeth cut from `entry` to `exit`, rad.
    pub(crate) fn circular(rpm: f64, diameter: f64, teeth: f64, entry: f64, exit: f64) -> Self {
        Self {
            path: Path::Arc { entry, exit },
            cutting_speed: PI * diameter * rpm / 60.0,
            pitch: PI * diameter / teeth,
            teeth_in_cut: teeth * (exit - entry) / TAU,
            duty: 1.0,
        }
    }

    /// Teeth that cut in a second. The bite is the feed over this.
    pub(crate) fn tooth_rate(&self) -> f64 {
        self.duty * self.cutting_speed / self.pitch
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bites_are_those_of_orlowski_and_ochrymiuks_table_1() {
        let bite_mm = |motion: Motion, m_per_min: f64| 1e3 * m_per_min / 60.0 / motion.tooth_rate();
        let sash = Motion::sash_gang(320.0, 0.6, 0.025, 0.14);
        let band = Motion::band(35.0, 0.05, 0.14);
        assert!((sash.cutting_speed - 6.4).abs() < 1e-12);
        assert!((bite_mm(sash, 15.0) - 1.953).abs() < 5e-4);
        assert!((bite_mm(band, 40.0) - 0.95).abs() < 5e-3);
        assert!((bite_mm(band, 70.0) - 1.67).abs() < 5e-3);
    }

    #[test]
    fn the_chips_of_a_disc_add_up_to_the_wood_fed() {
        let (radius, offset, depth): (f64, f64, f64) = (0.3, 0.11, 0.14);
        let (entry, exit) = (((offset + depth) / radius).acos(), (offset / radius).acos());
        let disc = Motion::circular(2400.0, 2.0 * radius, 36.0, entry, exit);
        let mean_chip = disc.path.mean_chip_ratio() / disc.tooth_rate();
        let area_per_feed = disc.teeth_in_cut * mean_chip * disc.cutting_speed;
        assert!((area_per_feed - depth).abs() < 1e-12);
    }
}
