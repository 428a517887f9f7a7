//! How long a cut takes, and what a job of them costs. The approach, the return and handling are left out.

use super::Power;

/// All the cuts together, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Job {
    pub(crate) time: f64,
    /// What the motor delivers.
    pub(crate) energy: f64,
    /// The mass that all blades turn to chips.
    pub(crate) kerf_loss: f64,
}

impl Power {
    /// Where the length of the cut is known, and something is cut.
    pub(crate) fn cut_time(&self) -> Option<f64> {
        Some(self.saw.whole_cut().filter(|_| self.is_cutting())?.travel / self.saw.feed)
    }

    pub(crate) fn job(&self) -> Option<Job> {
        let (saw, cuts) = (&self.saw, f64::from(self.saw.cuts));
        let time = cuts * self.cut_time()?;
        // At one feed the bite stays, so the cutting power goes with the chord.
        let mean_power = saw.idle_power + (self.motor_power - saw.idle_power) * saw.mean_depth() / saw.depth;
        let kerf_loss = cuts * f64::from(saw.blades) * saw.whole_cut()?.area * saw.kerf * saw.material.density;
        Some(Job { time, energy: mean_power * time, kerf_loss })
    }
}

#[cfg(test)]
mod tests {
    use super::Power;
    use crate::store::sample;
    use crate::testing::assert_near;

    #[test]
    fn a_tube_takes_the_energy_of_its_layers() {
        let energy = |work: &str| {
            Power::of(&sample(&format!("metal-bandsaw feed=60mm/min idle_power=200W {work}"))).job().unwrap().energy
        };
        let layers = 2.0 * energy("depth=50mm length=3mm") + energy("depth=6mm length=34mm");
        assert_near(energy("'section=tube 50 x 40 x 3 mm' cuts=10"), 10.0 * layers, 1e-9);
    }

    #[test]
    fn a_log_takes_its_length_over_the_feed() {
        let mill = Power::of(&sample("portable-band-mill length=15ft cuts=120"));
        assert_near(mill.job().unwrap().time, 3600.0, 1e-9);
        assert_eq!(
            ["portable-band-mill", "metal-bandsaw feed=0"].map(|words| Power::of(&sample(words)).job()),
            [None; 2]
        );
    }
}
