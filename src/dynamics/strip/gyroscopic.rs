//! The idle band's eigenproblem: x″ + (C + G)x′ + Kx = f, with C and K diagonal.

use std::collections::BTreeMap;

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::dynamics::algebra::eigen;
use crate::dynamics::model::Matrices;
use crate::dynamics::response::Pole;
use crate::dynamics::{ModeId, Solved, Travel, WaveLabel};

/// Damping is taken wave by wave while no mode's ratio at speed passes this, which moves a limit by under 2 %.
const LIGHT_DAMPING: f64 = 0.02;

pub(super) struct Gyroscopic<'a> {
    /// Odd half-waves first. G couples them only to the even ones.
    pub(super) modes: &'a [ModeId],
    pub(super) matrices: Matrices,
    /// The modes at the ports, a column for each.
    pub(super) shapes: &'a DMatrix<f64>,
}

impl Gyroscopic<'_> {
    pub(super) fn poles(&self) -> Solved<Vec<Pole>> {
        let (stiffness, damping) = (self.matrices.stiffness.diagonal(), self.matrices.damping.diagonal());
        let is_light = stiffness.iter().zip(&damping).all(|(&k, &c)| k > 0.0 && c <= 2.0 * LIGHT_DAMPING * k.sqrt());
        let label = |squares: &[f64]| self.label(squares.iter().copied());
        let mut poles = if is_light { self.lightly_damped() } else { self.matrices.poles(self.shapes, label) }?;
        // Motion spreads a wave over many sines, but it keeps its shape and its place among its like.
        poles.sort_by(|a, b| a.at.im.total_cmp(&b.at.im).then(b.at.re.total_cmp(&a.at.re)));
        let mut by_shape: BTreeMap<usize, Vec<&mut Pole>> = BTreeMap::new();
        for pole in &mut poles {
            by_shape.entry(pole.label.mode().map_or(0, |mode| mode.1)).or_default().push(pole);
        }
        for (shape, poles) in by_shape {
            // A wave that has stopped leaves two real roots, one on either side of those that stopped later.
            let real = poles.iter().filter(|pole| pole.is_real).count();
            for (place, pole) in poles.into_iter().enumerate() {
                let rank = if place < real { place.min(real - 1 - place) } else { place - real / 2 };
                pole.label = WaveLabel::Blade(ModeId(rank + 1, shape), Travel::Standing);
            }
        }
        Ok(poles)
    }

    /// The undamped waves, each with its own share of the damping.
    ///
    /// With W = √K, the states a = (W·x_odd, x′_even) and b = (x′_odd, W·x_even) obey a′ = A·b and
    /// b′ = −Aᵀa. The frequencies are thus the singular values of A: a symmetric problem of half the size.
    fn lightly_damped(&self) -> Solved<Vec<Pole>> {
        let size = self.modes.len();
        let odd = self.modes.iter().take_while(|mode| mode.0 % 2 == 1).count();
        let (root, damping) = (self.matrices.stiffness.diagonal().map(f64::sqrt), self.matrices.damping.diagonal());
        let a = DMatrix::from_fn(size, size, |i, j| match (i < odd, j < odd) {
            (true, _) if i == j => root[i],
            (false, _) if i == j => -root[i],
            (false, true) => -self.matrices.damping[(i, j)],
            _ => 0.0,
        });
        let (squares, b) = eigen::symmetric(a.transpose() * &a)?;
        // The odd half-waves move a quarter period behind the even ones.
        let motion =
            DMatrix::from_fn(size, size, |i, wave| b[(i, wave)] / if i < odd { squares[wave].sqrt() } else { root[i] });
        let lagging = self.shapes.columns(0, odd) * motion.rows(0, odd);
        let leading = self.shapes.columns(odd, size - odd) * motion.rows(odd, size - odd);
        (0..size)
            .map(|wave| {
                let (square, motion) = (squares[wave], motion.column(wave));
                let decay = square / 2.0 * motion.iter().zip(&damping).map(|(x, c)| c * x * x).sum::<f64>();
                let shape = (0..self.shapes.nrows())
                    .map(|port| Complex64::new(leading[(port, wave)], -lagging[(port, wave)]) * square.sqrt());
                let drive = shape.clone().map(|value| value.conj()).collect();
                Pole::of_mode(self.label(motion.iter().map(|x| x * x)), square, decay, 0.0, shape.collect(), drive)
            })
            .collect()
    }

    /// Names the shape that holds most of a wave, given the squares of its modes' amplitudes.
    fn label(&self, squares: impl Iterator<Item = f64>) -> WaveLabel {
        let mut by_shape = vec![0.0; self.modes.iter().map(|mode| mode.1 + 1).max().unwrap_or(1)];
        self.modes.iter().zip(squares).for_each(|(mode, square)| by_shape[mode.1] += square);
        let shape = (0..by_shape.len()).max_by(|&a, &b| by_shape[a].total_cmp(&by_shape[b])).unwrap_or(0);
        WaveLabel::Blade(ModeId(0, shape), Travel::Standing)
    }
}
