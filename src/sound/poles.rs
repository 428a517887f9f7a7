//! Damped sinusoids fitted to one band of a Fourier transform.
//!
//! With time u from 0 to 1 over the record, A·e^(2πi·p·u) has at line k the transform
//! A·(e^(2πi·p) − 1)/(2πi·(p − k)). The real part of the pole p is its frequency and the imaginary part its half-width,
//! both in lines. That holds for a steady tone too, so hum beside a mode is fitted and does no harm. Whatever lies
//! outside the band adds a smooth background. Poles are added one at a time, each followed by a least-squares fit of
//! them all, as in RELAX (Li and Stoica 1996).

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

const MOST_POLES: usize = 5;
/// The background is a polynomial with so many terms.
const BACKGROUND: usize = 3;
/// A new pole must take this many times a line's noise off the sum of squares. Noise alone gives about 10.
const SIGNIFICANT: f64 = 25.0;
/// The half-widths from which a new pole is tried.
const WIDTHS: [f64; 4] = [0.1, 1.0, 4.0, 16.0];
/// What is left under this share of the band's energy is not worth another pole.
const NEGLIGIBLE: f64 = 1e-6;
const MOST_STEPS: usize = 25;
const TURN: Complex64 = Complex64::new(0.0, TAU);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pole {
    /// Counted from the band's first line.
    pub(super) at: Complex64,
    pub(super) amplitude: Complex64,
    /// The standard error of either part of `at`.
    pub(super) error: f64,
}

/// The poles in these lines, and some that stand just outside.
pub(super) fn fit(lines: &[Complex64]) -> Vec<Pole> {
    let energy: f64 = lines.iter().map(Complex64::norm_sqr).sum();
    let Some(mut best) = Model::new(lines, DVector::zeros(BACKGROUND)).refined() else { return Vec::new() };
    while best.count() < MOST_POLES && best.squares > NEGLIGIBLE * energy && best.freedom() > 8.0 {
        let Some((at, amplitude)) = best.next_pole() else { break };
        let parameters = DVector::from_iterator(best.x.len() + 2, best.x.iter().copied().chain([amplitude, at]));
        match Model::new(lines, parameters).refined() {
            Some(next) if best.squares - next.squares > SIGNIFICANT * next.noise() => best = next,
            _ => break,
        }
    }
    best.poles()
}

/// The transform of a pole of unit amplitude, at any line.
fn shape(at: Complex64) -> impl Fn(usize) -> Complex64 {
    let scale = ((TURN * at).exp() - 1.0) / TURN;
    move |line| scale / (at - line as f64)
}

struct Model<'a> {
    lines: &'a [Complex64],
    /// The background's coefficients, then each pole's amplitude and place.
    x: DVector<Complex64>,
    jacobian: DMatrix<Complex64>,
    residual: DVector<Complex64>,
    squares: f64,
}

impl<'a> Model<'a> {
    fn new(lines: &'a [Complex64], x: DVector<Complex64>) -> Self {
        let count = lines.len();
        let (mut jacobian, mut residual) = (Vec::with_capacity(count * x.len()), lines.to_vec());
        for power in 0..BACKGROUND {
            for (line, residual) in residual.iter_mut().enumerate() {
                let term = (2.0 * line as f64 / count as f64 - 1.0).powi(power as i32);
                *residual -= x[power] * term;
                jacobian.push(term.into());
            }
        }
        for pole in x.as_slice()[BACKGROUND..].chunks(2) {
            let (amplitude, at, start) = (pole[0], pole[1], jacobian.len());
            let end = (TURN * at).exp();
            jacobian.extend((0..count).map(shape(at)));
            for (line, residual) in residual.iter_mut().enumerate() {
                let shape = jacobian[start + line];
                *residual -= amplitude * shape;
                jacobian.push(amplitude * (end - shape) / (at - line as f64));
            }
        }
        let squares = residual.iter().map(Complex64::norm_sqr).sum();
        Self { lines, jacobian: DMatrix::from_vec(count, x.len(), jacobian), residual: residual.into(), squares, x }
    }

    fn count(&self) -> usize {
        (self.x.len() - BACKGROUND) / 2
    }

    fn freedom(&self) -> f64 {
        self.lines.len() as f64 - self.x.len() as f64
    }

    /// The variance of a line about the fit.
    fn noise(&self) -> f64 {
        self.squares / self.freedom()
    }

    /// A pole far outside the band, or as wide as it, would only stand in for the background.
    fn is_in_bounds(&self) -> bool {
        let width = self.lines.len() as f64;
        let is_near = |at: &Complex64| (-0.5 * width..1.5 * width).contains(&at.re) && (-1.0..width).contains(&at.im);
        self.x.iter().skip(BACKGROUND + 1).step_by(2).all(is_near)
    }

    /// Levenberg and Marquardt's method. The model is analytic in its parameters, so the steps can be complex.
    fn refined(mut self) -> Option<Self> {
        let mut caution = 1e-6;
        let mut normal = self.jacobian.ad_mul(&self.jacobian);
        for _ in 0..MOST_STEPS {
            let mut damped = normal.clone();
            damped.set_diagonal(&normal.diagonal().scale(1.0 + caution));
            let step = damped.cholesky()?.solve(&self.jacobian.ad_mul(&self.residual));
            let trial = Self::new(self.lines, &self.x + step);
            if !(trial.squares <= self.squares && trial.is_in_bounds()) {
                caution = (10.0 * caution).max(1e-3);
                continue;
            }
            let is_settled = self.count() == 0 || self.squares - trial.squares < 0.05 * trial.noise();
            (self, caution) = (trial, caution / 10.0);
            if is_settled {
                break;
            }
            normal = self.jacobian.ad_mul(&self.jacobian);
        }
        self.squares.is_finite().then_some(self)
    }

    /// The place and amplitude that best match the residual, unless that is plainly noise.
    fn next_pole(&self) -> Option<(Complex64, Complex64)> {
        let count = self.lines.len();
        let places = WIDTHS.into_iter().filter(|width| 4.0 * width < count as f64).flat_map(|width| {
            let step = width.max(0.5);
            (0..(count as f64 / step) as usize).map(move |place| Complex64::new(place as f64 * step, width))
        });
        let matched = places.map(|at| {
            let (shape, reach) = (shape(at), 3.0 * at.im.max(1.0));
            let (mut product, mut norm) = (Complex64::ZERO, 0.0);
            for line in (at.re - reach).max(0.0) as usize..count.min((at.re + reach) as usize + 1) {
                let value = shape(line);
                (product, norm) = (product + value.conj() * self.residual[line], norm + value.norm_sqr());
            }
            (product.norm_sqr() / norm, at, product / norm)
        });
        let (gain, at, amplitude) = matched.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (gain > 0.4 * SIGNIFICANT * (self.squares - gain) / self.freedom()).then_some((at, amplitude))
    }

    fn poles(&self) -> Vec<Pole> {
        let inverse = self.jacobian.ad_mul(&self.jacobian).cholesky().map(|factors| factors.inverse());
        let pole = |first: usize| {
            let variance = inverse.as_ref().map_or(f64::INFINITY, |inverse| inverse[(first + 1, first + 1)].re);
            Pole { amplitude: self.x[first], at: self.x[first + 1], error: (variance * self.noise() / 2.0).sqrt() }
        };
        (BACKGROUND..self.x.len()).step_by(2).map(pole).collect()
    }
}
