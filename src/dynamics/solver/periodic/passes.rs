//! One group's passes through the cut, sampled at the same places for every tooth.

use nalgebra::DMatrix;

use crate::dynamics::teeth::Gaps;

/// One tooth at one place.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// Within the group's period. A pass that outlasts it goes on at its start, as the pass of the group before.
    pub(super) time: f64,
    pub(super) place: usize,
    /// Whether the last sample at the place before lies just one step earlier.
    pub(super) goes_on: bool,
    /// The sample of the tooth that last cut this place.
    previous: usize,
}

pub(super) struct Passes {
    /// In order of time.
    pub(super) samples: Vec<Sample>,
    /// The time from one place to the next.
    pub(super) step: f64,
}

impl Passes {
    pub(super) fn new(gaps: Gaps, duration: f64, places: usize) -> Self {
        let (step, teeth) = (duration / places as f64, gaps.each().len());
        let mut unsorted = Vec::with_capacity(teeth * places);
        let mut entry = -gaps.each()[0];
        for (tooth, gap) in gaps.each().iter().enumerate() {
            entry += gap;
            unsorted.extend((0..places).map(|place| Sample {
                time: (entry + (place as f64 + 0.5) * step) % gaps.whole(),
                place,
                goes_on: false,
                previous: (tooth + teeth - 1) % teeth * places + place,
            }));
        }
        let mut order: Vec<usize> = (0..unsorted.len()).collect();
        order.sort_by(|&a, &b| unsorted[a].time.total_cmp(&unsorted[b].time));
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &index)| rank[index] = place);
        let sorted = order.iter().map(|&index| Sample { previous: rank[unsorted[index].previous], ..unsorted[index] });
        let (mut samples, mut last) = (Vec::from_iter(sorted), vec![f64::NAN; places + 1]);
        for sample in &mut samples {
            sample.goes_on = (sample.time - last[sample.place] - step).abs() < 1e-9 * step;
            last[sample.place + 1] = sample.time;
        }
        Self { samples, step }
    }

    /// Each tooth's deflection less that of the tooth before it, for each column of `deflections`: the part that
    /// lies in this period, and the part that lies in the one before and so is divided by μ.
    pub(super) fn regenerated(&self, deflections: &DMatrix<f64>) -> [DMatrix<f64>; 2] {
        let (mut now, mut before) = (deflections.clone(), DMatrix::zeros(deflections.nrows(), deflections.ncols()));
        for column in 0..deflections.ncols() {
            for (row, sample) in self.samples.iter().enumerate() {
                let part = if sample.previous < row { &mut now } else { &mut before };
                part[(row, column)] -= deflections[(sample.previous, column)];
            }
        }
        [now, before]
    }

    /// The share of a step during which two samples are in the cut together.
    pub(super) fn overlap(&self, a: usize, b: usize) -> f64 {
        (1.0 - (self.samples[a].time - self.samples[b].time).abs() / self.step).max(0.0)
    }
}
