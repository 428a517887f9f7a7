//! The in-plane stresses of a circular blade, each as (radial, hoop) at the radius `r`.
//!
//! Source: the classical plane stress of a thin, elastic disc. It holds below yield, and for a collar that does not slip.

use super::DiscSpec;

/// The thermal expansion of saw steel, 1/K.
const EXPANSION: f64 = 11.5e-6;

/// The ring that tensioning stretches, as shares of the blade's radius.
pub(crate) const TENSIONED_RING: [f64; 2] = [0.55, 0.75];

/// From spin, per (rad/s)²: plane stress in an annulus free at the rim, and held at the collar or free at the eye.
pub(crate) fn spin(disc: &DiscSpec, r: f64) -> (f64, f64) {
    if !disc.spin_stress {
        return (0.0, 0.0);
    }
    let (a2, b2, nu) = (disc.collar_radius.powi(2), disc.radius.powi(2), disc.plate.poisson);
    if disc.floats {
        let (scale, hole) = (disc.plate.density * (3.0 + nu) / 8.0, a2 * b2 / (r * r));
        return (scale * (a2 + b2 - hole - r * r), scale * (a2 + b2 + hole - (1.0 + 3.0 * nu) / (3.0 + nu) * r * r));
    }
    // The radial displacement is (p·r + q/r − r³)·ρΩ²(1 − ν²)/8E.
    let q = a2 * b2 * ((1.0 + nu) * a2 - (3.0 + nu) * b2) / ((1.0 + nu) * b2 + (1.0 - nu) * a2);
    let p = a2 - q / a2;
    let (even, odd) = ((1.0 + nu) * p, (1.0 - nu) * q / (r * r));
    let scale = disc.plate.density / 8.0;
    (scale * (even - odd - (3.0 + nu) * r * r), scale * (even + odd - (1.0 + 3.0 * nu) * r * r))
}

/// From tensioning and rim heat. Both are a growth ε(r) in a solid free disc of radius b: with
/// I(r) = ∫ε·r dr, σr = E(I(b)/b² − I(r)/r²) and σθ = E(I(b)/b² + I(r)/r² − ε).
pub(crate) fn at_rest(disc: &DiscSpec, r: f64) -> (f64, f64) {
    let [inner, outer] = TENSIONED_RING;
    let heat = disc.plate.modulus * EXPANSION * disc.rim_heat;
    let ring = disc.tension / (outer * outer - inner * inner);
    let mean = |x: f64| heat * x.powi(4) / 6.0 + ring * (x.clamp(inner, outer).powi(2) - inner * inner) / (2.0 * x * x);
    let x = r / disc.radius;
    let growth = heat * x.powi(4) + if (inner..outer).contains(&x) { ring } else { 0.0 };
    // Lamé's stresses for a pressure in the eye take the radial stress off a floating blade's.
    let eye = disc.collar_radius / disc.radius;
    let relief = if disc.floats { (mean(1.0) - mean(eye)) * eye * eye / (1.0 - eye * eye) } else { 0.0 };
    let (radial, hoop) = (relief * (1.0 - 1.0 / (x * x)), relief * (1.0 + 1.0 / (x * x)));
    (mean(1.0) - mean(x) + radial, mean(1.0) + mean(x) - growth + hoop)
}
