//! Telling which eigenvalue at one end of a short interval has become which at the other.

use num_complex::Complex64;

use crate::dynamics::algebra::small::{length, nearest};

/// One that was paired wrongly has moved up to this many times as far as its pair shows.
const ASTRAY: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pair {
    pub(super) ends: [Complex64; 2],
    /// Each end is the nearest to the other. If not, they are in a crowd, and may be different eigenvalues.
    is_mutual: bool,
}

impl Pair {
    /// How far either end may have moved unseen.
    pub(super) fn unseen(&self) -> f64 {
        if self.is_mutual { 0.0 } else { ASTRAY * length(self.ends[0] - self.ends[1]) }
    }
}

/// Each one larger than `least` with the nearest at the other end. That is done from both ends, so that two that are
/// close cannot hide each other's crossing.
pub(super) fn pairs(first: &[Complex64], last: &[Complex64], least: f64) -> Vec<Pair> {
    let matters = |value: &&Complex64| value.norm_sqr() > least * least;
    let onward = first.iter().filter(matters).map(|&value| [value, nearest(last, value)]);
    let mut pairs: Vec<Pair> = Vec::new();
    for ends @ [a, b] in onward.chain(last.iter().filter(matters).map(|&value| [nearest(first, value), value])) {
        if pairs.iter().all(|pair| pair.ends != ends) {
            pairs.push(Pair { ends, is_mutual: nearest(last, a) == b && nearest(first, b) == a });
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unseen(first: &[f64], last: &[f64]) -> Vec<f64> {
        let [first, last] = [first, last].map(|end| Vec::from_iter(end.iter().map(Complex64::from)));
        pairs(&first, &last, 0.5).iter().map(Pair::unseen).collect()
    }

    #[test]
    fn only_eigenvalues_in_a_crowd_may_have_moved_unseen() {
        assert_eq!(unseen(&[1.0, 8.0, 0.1], &[8.5, 1.5, 0.2]), [0.0, 0.0]);
        // Both 1 and 2 are nearest to 2.25, and 4 is nearest to 2.
        assert_eq!(unseen(&[1.0, 2.0], &[2.25, 4.0]), [2.5, 0.0, 4.0]);
    }
}
