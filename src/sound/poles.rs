//! Damped sinusoids fitted to one band of a Fourier transform.
//!
//! With time u from 0 to 1 over the record, A·e^(2πi·p·u) has at line k the transform
//! A·(e^(2πi·p) − 1)/(2πi·(p − k)). The real part of the pole p is its frequency and the imaginary part its half-width,
//! both in lines. That holds for a steady tone too, so hum beside a mode is fitted and does no harm. Whatever lies
//! outside the band adds a smooth background. Poles are added one at a time, each followed by a least-squares fit of
//! them all, as in RELAX (Li and Stoica 1996).

use std::f64::consts::TAU;

use nalgebra::{Cholesky, DMatrix, DVector, Dyn};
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
/// Two poles are told apart if they lie so many standard errors from each other.
const DISTINCT: f64 = 4.0;
const MOST_STEPS: usize = 15;
const MOST_HALVINGS: i32 = 6;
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
    let (mut poles, mut model) = (Vec::new(), Model::new(lines, Vec::new()));
    while let Some(now) = model.filter(|now| now.places.len() < MOST_POLES && now.squares > NEGLIGIBLE * energy) {
        let next = now.next_pole().and_then(|at| Model::new(lines, [&now.places[..], &[at]].concat()));
        model = next.map(Model::refined).filter(|next| now.squares - next.squares > SIGNIFICANT * next.noise());
        // Two poles that all but coincide fit a little better than one, and leave both unknown.
        poles = model
            .as_ref()
            .and_then(Model::poles)
            .filter(|more| poles.is_empty() || are_distinct(more))
            .unwrap_or(poles);
    }
    poles
}

fn are_distinct(poles: &[Pole]) -> bool {
    let mut pairs =
        poles.iter().enumerate().flat_map(|(place, one)| poles[..place].iter().map(move |other| (one, other)));
    pairs.all(|(one, other)| (one.at - other.at).norm() > DISTINCT * one.error.max(other.error))
}

/// The transform of a pole of unit amplitude, at any line.
fn shape(at: Complex64) -> impl Fn(usize) -> Complex64 {
    let scale = ((TURN * at).exp() - 1.0) / TURN;
    move |line| scale / (at - line as f64)
}

/// The factors of AᴴA. Only its lower triangle is worked out, which is most of the time that a recording takes.
fn normal_equations(matrix: &DMatrix<Complex64>) -> Option<Cholesky<Complex64, Dyn>> {
    let columns: Vec<_> = matrix.as_slice().chunks(matrix.nrows()).collect();
    let product = |row: usize, column: usize| columns[row].iter().zip(columns[column]).map(|(a, b)| a.conj() * b).sum();
    let lower = |row, column| if row < column { Complex64::ZERO } else { product(row, column) };
    DMatrix::from_fn(columns.len(), columns.len(), lower).cholesky()
}

/// The best amplitudes and background for poles in given places.
struct Model<'a> {
    lines: &'a [Complex64],
    places: Vec<Complex64>,
    /// A column for each pole, then for each term of the background, and their coefficients.
    basis: DMatrix<Complex64>,
    amplitudes: DVector<Complex64>,
    residual: DVector<Complex64>,
    squares: f64,
}

impl<'a> Model<'a> {
    /// There is none for a pole far outside the band, or as wide as it, which would only stand in for the background.
    fn new(lines: &'a [Complex64], places: Vec<Complex64>) -> Option<Self> {
        let (count, width) = (lines.len(), lines.len() as f64);
        let is_near = |at: &Complex64| (-0.5 * width..1.5 * width).contains(&at.re) && (-1.0..width).contains(&at.im);
        (places.iter().all(is_near) && count > 2 * (2 * places.len() + BACKGROUND)).then_some(())?;
        let shapes = places.iter().flat_map(|&at| (0..count).map(shape(at)));
        let term = |power| (0..count).map(move |line| (2.0 * line as f64 / width - 1.0).powi(power as i32).into());
        let basis =
            DMatrix::from_iterator(count, places.len() + BACKGROUND, shapes.chain((0..BACKGROUND).flat_map(term)));
        let measured = DVector::from_column_slice(lines);
        let amplitudes = normal_equations(&basis)?.solve(&basis.ad_mul(&measured));
        let residual = measured - &basis * &amplitudes;
        let squares = residual.norm_squared();
        squares.is_finite().then_some(Self { lines, places, basis, amplitudes, residual, squares })
    }

    fn freedom(&self) -> f64 {
        (self.lines.len() - 2 * self.places.len() - BACKGROUND) as f64
    }

    /// The variance of a line about the fit.
    fn noise(&self) -> f64 {
        self.squares / self.freedom()
    }

    /// The derivatives by each pole's place, then by the coefficients. The model is analytic, so they are complex.
    fn jacobian(&self) -> DMatrix<Complex64> {
        let mut jacobian = self.basis.clone().insert_columns(0, self.places.len(), Complex64::ZERO);
        for (pole, &at) in self.places.iter().enumerate() {
            let (amplitude, end) = (self.amplitudes[pole], (TURN * at).exp());
            for line in 0..self.lines.len() {
                jacobian[(line, pole)] = amplitude * (end - self.basis[(line, pole)]) / (at - line as f64);
            }
        }
        jacobian
    }

    /// Variable projection (Golub and Pereyra), by Gauss-Newton steps that are halved until they help.
    fn refined(mut self) -> Self {
        for _ in 0..MOST_STEPS {
            let jacobian = self.jacobian();
            let Some(normal) = normal_equations(&jacobian) else { break };
            let step = normal.solve(&jacobian.ad_mul(&self.residual));
            let moved = |halvings: i32| {
                let places = self.places.iter().zip(&step).map(|(at, step)| at + step * 0.5_f64.powi(halvings));
                Self::new(self.lines, places.collect()).filter(|trial| trial.squares < self.squares)
            };
            let Some(better) = (0..MOST_HALVINGS).find_map(moved) else { break };
            let is_settled = self.squares - better.squares < 0.1 * better.noise();
            self = better;
            if is_settled {
                break;
            }
        }
        self
    }

    /// The place that best matches the residual, unless that is plainly noise.
    fn next_pole(&self) -> Option<Complex64> {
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
            (product.norm_sqr() / norm, at)
        });
        let (gain, at) = matched.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (gain > 0.4 * SIGNIFICANT * (self.squares - gain) / self.freedom()).then_some(at)
    }

    fn poles(&self) -> Option<Vec<Pole>> {
        let jacobian = self.jacobian();
        let covariance = normal_equations(&jacobian)?.inverse().scale(self.noise() / 2.0);
        let pole = |(pole, &at)| Pole {
            at,
            amplitude: self.amplitudes[pole],
            error: covariance[(pole, pole)].re.abs().sqrt(),
        };
        Some(self.places.iter().enumerate().map(pole).collect())
    }
}
