//! The idle band's eigenproblem: x″ + (C + G)x′ + Kx = f, with C diagonal.

use std::collections::BTreeMap;

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::dynamics::algebra::eigen;
use crate::dynamics::model::Matrices;
use crate::dynamics::response::Pole;
use crate::dynamics::{ModeId, NoAnswer, Solved, Travel, WaveLabel};

/// Damping is taken wave by wave while no mode's ratio at speed passes this, which moves a limit by under 2 %.
const LIGHT_DAMPING: f64 = 0.02;

pub(super) struct Gyroscopic<'a> {
    /// Odd half-waves first. G couples them only to the even ones, and K only to each other.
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
        let light = if is_light { self.lightly_damped() } else { Err(NoAnswer::Absent) };
        let mut poles = light.or_else(|_| self.matrices.poles(self.shapes, label))?;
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
    /// With K = WᵀW, the states a = (W·x_odd, x′_even) and b = (x′_odd, W·x_even) obey a′ = A·b and
    /// b′ = −Aᵀa. The frequencies are thus the singular values of A: a symmetric problem of half the size.
    fn lightly_damped(&self) -> Solved<Vec<Pole>> {
        let size = self.modes.len();
        let odd = self.modes.iter().take_while(|mode| mode.0 % 2 == 1).count();
        let (blocks, damping) = ([(0, odd), (odd, size - odd)], self.matrices.damping.diagonal());
        let mut a = DMatrix::zeros(size, size);
        a.view_mut((odd, 0), (size - odd, odd)).copy_from(&-self.matrices.damping.view((odd, 0), (size - odd, odd)));
        let [of_odd, of_even] = blocks.map(|(first, count)| {
            let block = self.matrices.stiffness.view((first, first), (count, count));
            block.cholesky().map(|factors| factors.unpack()).ok_or(NoAnswer::Buckled)
        });
        let of_even = of_even?;
        a.view_mut((0, 0), (odd, odd)).tr_copy_from(&of_odd?);
        a.view_mut((odd, odd), (size - odd, size - odd)).copy_from(&-&of_even);
        let (squares, mut motion) = eigen::symmetric(a.transpose() * &a)?;
        // The odd half-waves move a quarter period behind the even ones.
        motion
            .column_iter_mut()
            .zip(&squares)
            .for_each(|(mut wave, square)| wave.rows_mut(0, odd).unscale_mut(square.sqrt()));
        of_even.tr_solve_lower_triangular_unchecked_mut(&mut motion.rows_mut(odd, size - odd));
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
