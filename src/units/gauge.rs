//! The Birmingham (Stubs) wire gauge, in which saw plate is sold.

use super::table::INCH;

/// Thousandths of an inch, from gauge 0.
const THOUSANDTHS: [u16; 37] = [
    340, 300, 284, 259, 238, 220, 203, 180, 165, 148, 134, 120, 109, 95, 83, 72, 65, 58, 49, 42, 35, 32, 28, 25, 22,
    20, 18, 16, 14, 13, 12, 10, 9, 8, 7, 5, 4,
];

/// A gauge's thickness in metres.
pub(super) fn thickness(gauge: f64) -> Option<f64> {
    let listed = gauge >= 0.0 && gauge.fract() == 0.0;
    THOUSANDTHS.get(gauge as usize).filter(|_| listed).map(|&thou| f64::from(thou) * INCH / 1e3)
}
