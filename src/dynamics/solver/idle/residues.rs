//! The unguided response H between the guides, and its slope: sums of the poles' residues times their weights.

use faer::{Accum, Mat, MatRef};
use num_complex::Complex64;

use crate::dynamics::algebra::lanes::{LANES, Quad, Reals, in_turn, pack, set, vectorised};
use crate::dynamics::algebra::product;
use crate::dynamics::response::Pole;

/// Between fewer guides, plain sums are quicker than a table.
const MANY_GUIDES: usize = 3;
/// The most numbers in a table, 16 MB. A larger one would come from memory no faster than it can be worked out.
const LARGEST: usize = 2_000_000;

/// The sides of a residue.
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

pub(super) struct Residues {
    guides: usize,
    /// For each guide, every term's left vector there, and its right vector. A pole's conjugate follows it.
    pub(super) at_guides: Vec<[Vec<Quad>; 2]>,
    /// The same for every port, in half the room.
    pub(super) at_ports: Vec<Row>,
    sums: Sums,
}

/// The real and imaginary parts of each pole's left vector at one port, and of its right vector.
pub(super) struct Row {
    /// The quads before it, and after the last, are 0. Most are at the port of one mode.
    first: usize,
    parts: Vec<[Reals; 2]>,
}

enum Sums {
    /// Each term's residue at the only guide.
    Lone(Vec<Quad>),
    /// One guide's left row times the weights, and times their squares.
    Plain([Vec<Quad>; 2]),
    /// The table has a row for each pair of guides, and each pole's real and imaginary part as columns. Its product
    /// with the weights has the two parts of H, and then of −H′.
    Tabled { table: Mat<f64>, weights: Vec<[f64; LANES]>, product: Mat<f64> },
}

impl Row {
    fn of(poles: &[Pole], port: usize) -> Self {
        let values = |pole: &Pole| [pole.left[port], pole.right[port]];
        let is_needed = |pole: &Pole| values(pole) != [Complex64::ZERO; 2];
        let (first, last) = (poles.iter().position(is_needed), poles.iter().rposition(is_needed));
        let (first, last) = (first.unwrap_or(0) / 2, last.unwrap_or(0) / 2);
        let parts = |pair: &[Pole]| {
            let (a, b) = (values(&pair[0]), pair.get(1).map(values).unwrap_or_default());
            [LEFT, RIGHT].map(|side| Reals([a[side].re, a[side].im, b[side].re, b[side].im]))
        };
        Self { first, parts: poles[2 * first..].chunks(2).take(last + 1 - first).map(parts).collect() }
    }

    /// Two sums over the terms, each of one side times weights as [`Quad::of_parts`] gives them. Together they take
    /// no longer than one, which would wait on its own additions.
    #[inline(always)]
    pub(super) fn sums(&self, [(one, first), (other, second)]: [(usize, &[Quad]); 2]) -> [Complex64; 2] {
        let (mut sums, weights) = ([Quad::default(); 2], first[self.first..].iter().zip(&second[self.first..]));
        for ((first, second), parts) in in_turn(weights.zip(&self.parts)) {
            sums[0] += first.scale(parts[one]);
            sums[1] += second.scale(parts[other]);
        }
        [sums[0].sum(), sums[1].sum()]
    }
}

impl Residues {
    /// The guides are the poles' first ports.
    pub(super) fn between(guides: usize, poles: &[Pole]) -> Self {
        let terms = |value: &dyn Fn(&Pole) -> Complex64| {
            pack(poles.iter().map(value).flat_map(|value| [value, value.conj()]), Complex64::ZERO)
        };
        let at_guide = |port: usize| [terms(&|pole| pole.left[port]), terms(&|pole| pole.right[port])];
        let at_guides = Vec::from_iter((0..guides).map(at_guide));
        let at_ports = Vec::from_iter((0..poles[0].left.len()).map(|port| Row::of(poles, port)));
        let (pairs, quads) = (guides * guides, at_guides[0][LEFT].len());
        if guides == 1 {
            let sums = Sums::Lone(terms(&|pole| pole.left[0] * pole.right[0]));
            return Self { guides, at_guides, at_ports, sums };
        } else if guides < MANY_GUIDES || pairs * quads * LANES > LARGEST {
            return Self { guides, sums: Sums::Plain(at_guides[0].clone()), at_guides, at_ports };
        }
        let mut table = Mat::zeros(pairs, quads * LANES);
        for (index, pole) in poles.iter().enumerate() {
            for (row, left) in pole.left[..guides].iter().enumerate() {
                for (column, right) in pole.right[..guides].iter().enumerate() {
                    let (pair, residue) = (row * guides + column, left * right);
                    (table[(pair, 2 * index)], table[(pair, 2 * index + 1)]) = (residue.re, residue.im);
                }
            }
        }
        let sums =
            Sums::Tabled { table, weights: vec![[0.0; LANES]; 4 * quads], product: Mat::zeros(pairs + LANES, 4) };
        Self { guides, at_guides, at_ports, sums }
    }

    /// Takes 1/(s − p) for each term. It fills the rows of H and of −H′, for each guide in turn.
    pub(super) fn sum<'a>(&mut self, terms: &[Quad], rows: impl Iterator<Item = [&'a mut [Quad]; 2]>) {
        match &mut self.sums {
            Sums::Lone(residues) => vectorised!(for [response, falling] in rows {
                let (mut value, mut fall) = (Quad::default(), Quad::default());
                for (&residue, &weight) in in_turn(residues.iter().zip(terms)) {
                    let weighted = residue * weight;
                    (value, fall) = (value + weighted, fall + weighted * weight);
                }
                (response[0], falling[0]) = (Quad::first(value.sum()), Quad::first(fall.sum()));
            }),
            Sums::Plain([once, twice]) => {
                vectorised!(for ([left, _], [response, falling]) in self.at_guides.iter().zip(rows) {
                    let weighted = once.iter_mut().zip(&mut *twice);
                    for ((once, twice), (&left, &weight)) in in_turn(weighted.zip(left.iter().zip(terms))) {
                        let weighted = left * weight;
                        (*once, *twice) = (weighted.of_parts(), (weighted * weight).of_parts());
                    }
                    for (column, row) in self.at_ports[..self.guides].iter().enumerate() {
                        let [value, fall] = row.sums([(RIGHT, once), (RIGHT, twice)]);
                        set(response, column, value);
                        set(falling, column, fall);
                    }
                })
            }
            Sums::Tabled { table, weights, product } => {
                vectorised!(for (quad, &term) in in_turn(terms.iter().enumerate()) {
                    for (column, Quad { re, im }) in [(0, term.of_parts()), (2, (term * term).of_parts())] {
                        weights[column * terms.len() + quad] = re.0;
                        weights[(column + 1) * terms.len() + quad] = im.0;
                    }
                });
                let weights = MatRef::from_column_major_slice(weights.as_flattened(), table.ncols(), 4);
                product::multiply(product.subrows_mut(0, table.nrows()), Accum::Replace, table.as_ref(), weights);
                let parts = [0, 1, 2, 3].map(|column| product.col_as_slice(column));
                // A row's last quad runs on into the next row, which is then cleared.
                let (guides, last) = (self.guides, (self.guides - 1) / LANES);
                let kept = Reals::where_lane(|lane| last * LANES + lane < guides);
                vectorised!(for (row, both) in rows.enumerate() {
                    for (entries, parts) in both.into_iter().zip(parts.chunks_exact(2)) {
                        let [re, im] = [parts[0], parts[1]].map(|part| part[row * guides..].as_chunks().0);
                        for (entry, (&re, &im)) in in_turn(entries.iter_mut().zip(re.iter().zip(im))) {
                            *entry = Quad { re: Reals(re), im: Reals(im) };
                        }
                        entries[last] = entries[last].scale(kept);
                    }
                });
            }
        }
    }
}
