//! Numbers four at a time, in a shape that the compiler turns into vector instructions.
//!
//! Only sums over every pole, and `small`, use it.
//! Each lane is rounded as a single number would be, so results are the same with those instructions and without.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

use num_complex::Complex64;

pub(crate) const LANES: usize = 4;

/// Compiles its body twice, and runs the copy with wide vectors if the processor has them. Only what is inlined into
/// the body gains, hence plain loops there and `inline(always)` here.
macro_rules! vectorised {
    ($body:expr) => {
        $crate::dynamics::algebra::lanes::dispatch(
            #[inline(always)]
            || $body,
        )
    };
}
pub(in crate::dynamics) use vectorised;

/// The bound makes the closure one that is called once. Any other is called through a shim that is not inlined.
#[inline(always)]
pub(crate) fn dispatch<T>(body: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(body)
}

/// For a loop over quads. Left to itself, the compiler gathers one lane from each of four, which is three times slower.
#[inline(always)]
pub(crate) fn in_turn<I: IntoIterator>(quads: I) -> impl Iterator<Item = I::Item> {
    quads.into_iter().inspect(|_| std::hint::black_box(()))
}

/// Aligned no further than any allocation is, since more takes the allocator's slow path.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(16))]
pub(crate) struct Reals(pub(crate) [f64; LANES]);

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Quad {
    pub(crate) re: Reals,
    pub(crate) im: Reals,
}

#[expect(unsafe_code, reason = "faer multiplies rows of quads as plain numbers")]
// SAFETY: a quad is eight f64 in C layout without padding, and any bits are an f64.
unsafe impl bytemuck::Zeroable for Quad {}
#[expect(unsafe_code, reason = "as above")]
// SAFETY: as above.
unsafe impl bytemuck::Pod for Quad {}

/// An expression for each lane in turn.
macro_rules! each {
    ($lane:ident => $value:expr) => { each!($lane, $value, 0 1 2 3) };
    ($lane:ident, $value:expr, $($index:literal)*) => { Reals([$({ let $lane = $index; $value }),*]) };
}

macro_rules! operators {
    ($($name:ident $method:ident for $type:ty: |$a:ident, $b:ident| $value:expr;)*) => {$(
        impl $name for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $value
            }
        }
    )*};
}

macro_rules! accumulating {
    ($($type:ty),*) => {$(
        impl AddAssign for $type {
            #[inline(always)]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }
    )*};
}
accumulating!(Reals, Quad);

operators! {
    Add add for Reals: |a, b| each!(i => a.0[i] + b.0[i]);
    Sub sub for Reals: |a, b| each!(i => a.0[i] - b.0[i]);
    Mul mul for Reals: |a, b| each!(i => a.0[i] * b.0[i]);
    Div div for Reals: |a, b| each!(i => a.0[i] / b.0[i]);
    Add add for Quad: |a, b| Quad { re: a.re + b.re, im: a.im + b.im };
    Sub sub for Quad: |a, b| Quad { re: a.re - b.re, im: a.im - b.im };
    Mul mul for Quad: |a, b| Quad { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

impl Reals {
    #[inline(always)]
    pub(crate) fn all(value: f64) -> Self {
        Self([value; LANES])
    }

    /// 1 in the lanes that pass the test, and 0 in the others.
    #[inline(always)]
    pub(crate) fn where_lane(test: impl Fn(usize) -> bool) -> Self {
        each!(i => f64::from(u8::from(test(i))))
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        each!(i => self.0[i].sqrt())
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        each!(i => self.0[i].abs())
    }

    #[inline(always)]
    pub(crate) fn any_above(self, other: Self) -> bool {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        (a > e) | (b > f) | (c > g) | (d > h)
    }

    /// `then` where it is above `other`, and `or` elsewhere.
    #[inline(always)]
    pub(crate) fn if_above(self, other: Self, then: Self, or: Self) -> Self {
        each!(i => if self.0[i] > other.0[i] { then.0[i] } else { or.0[i] })
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        self.if_above(other, self, other)
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        other.if_above(self, self, other)
    }

    /// The lanes pass through memory, or the compiler would narrow the loop that made them to suit this sum.
    #[inline(always)]
    pub(crate) fn sum(self) -> f64 {
        let [a, b, c, d] = std::hint::black_box(self).0;
        (a + c) + (b + d)
    }
}

impl Quad {
    #[inline(always)]
    pub(crate) fn all(value: Complex64) -> Self {
        Self { re: Reals::all(value.re), im: Reals::all(value.im) }
    }

    /// With 0 in the other lanes.
    #[inline(always)]
    pub(crate) fn first(value: Complex64) -> Self {
        Self { re: Reals([value.re, 0.0, 0.0, 0.0]), im: Reals([value.im, 0.0, 0.0, 0.0]) }
    }

    #[inline(always)]
    pub(crate) fn scale(self, factor: Reals) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    pub(crate) fn conj(self) -> Self {
        Self { re: self.re, im: Reals::all(0.0) - self.im }
    }

    #[inline(always)]
    pub(crate) fn norm_sqr(self) -> Reals {
        self.re * self.re + self.im * self.im
    }

    #[inline(always)]
    pub(crate) fn reciprocal(self) -> Self {
        self.conj().scale(Reals::all(1.0) / self.norm_sqr())
    }

    /// From the weights a and b of a residue R and of its conjugate, those of R's two parts:
    /// R·a + R̄·b = Re R·(a + b) + Im R·i(a − b).
    #[inline(always)]
    pub(crate) fn of_parts(self) -> Self {
        let (re, im) = (self.re.0, self.im.0);
        Self {
            re: Reals([re[0] + re[1], im[1] - im[0], re[2] + re[3], im[3] - im[2]]),
            im: Reals([im[0] + im[1], re[0] - re[1], im[2] + im[3], re[2] - re[3]]),
        }
    }

    #[inline(always)]
    pub(crate) fn sum(self) -> Complex64 {
        Complex64::new(self.re.sum(), self.im.sum())
    }
}

/// Fills the last quad up with `padding`.
pub(crate) fn pack(values: impl IntoIterator<Item = Complex64>, padding: Complex64) -> Vec<Quad> {
    let values = values.into_iter();
    let mut quads = Vec::with_capacity(values.size_hint().0.div_ceil(LANES));
    for (index, value) in values.enumerate() {
        if index % LANES == 0 {
            quads.push(Quad::all(padding));
        }
        set(&mut quads, index, value);
    }
    quads
}

#[inline(always)]
pub(crate) fn get(quads: &[Quad], index: usize) -> Complex64 {
    let quad = &quads[index / LANES];
    Complex64::new(quad.re.0[index % LANES], quad.im.0[index % LANES])
}

#[inline(always)]
pub(crate) fn set(quads: &mut [Quad], index: usize, value: Complex64) {
    let quad = &mut quads[index / LANES];
    (quad.re.0[index % LANES], quad.im.0[index % LANES]) = (value.re, value.im);
}

#[inline(always)]
pub(crate) fn norm_sqr(quads: &[Quad]) -> f64 {
    let mut sum = Reals::default();
    for quad in in_turn(quads) {
        sum += quad.norm_sqr();
    }
    sum.sum()
}

#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [Quad], factor: Complex64, other: &[Quad]) {
    let factor = Quad::all(factor);
    for (sum, &other) in in_turn(sum.iter_mut().zip(other)) {
        *sum += factor * other;
    }
}

#[inline(always)]
pub(crate) fn multiply(quads: &mut [Quad], factor: Complex64) {
    let factor = Quad::all(factor);
    for quad in in_turn(quads) {
        *quad = *quad * factor;
    }
}
