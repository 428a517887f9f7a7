//! Size control: the deviation within and between boards (Brown, Oregon State University EM 8731), and the side ratio.

use super::{Board, FitError};
use crate::machine::{Key, Saw};
use crate::study::stability::Stability;

/// These leave the deviation within boards a standard error of 22 %. Our own choice.
pub(crate) const FEWEST_BOARDS: usize = 5;
pub(crate) const FEWEST_READINGS: usize = 3;
/// A thickness this share from the median is a slip, or a board of another size.
const OFF_SIZE: f64 = 0.3;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SizeControl {
    pub(crate) boards: usize,
    pub(crate) readings: usize,
    pub(crate) mean: f64,
    /// Standard deviations.
    pub(crate) within: f64,
    pub(crate) between: f64,
    /// The model's wander before the fit.
    pub(crate) predicted: Option<f64>,
    /// Absent where the model has no wander to scale, or no believable ratio gives this one.
    pub(crate) side_ratio: Option<f64>,
}

pub(super) fn fit(saw: &Saw, boards: &[Board]) -> Result<SizeControl, FitError> {
    if let Some(short) = boards.iter().find(|board| board.thicknesses.len() < FEWEST_READINGS) {
        return Err(FitError::ShortBoard { row: short.row, found: short.thicknesses.len() });
    } else if boards.len() < FEWEST_BOARDS {
        return Err(FitError::FewBoards { found: boards.len() });
    }
    let all = || boards.iter().flat_map(|board| board.thicknesses.iter().map(|&thickness| (board.row, thickness)));
    let mut sorted = Vec::from_iter(all().map(|(_, thickness)| thickness));
    sorted.sort_by(f64::total_cmp);
    let median = sorted[sorted.len() / 2];
    if let Some((row, thickness)) = all().find(|(_, thickness)| (thickness / median - 1.0).abs() > OFF_SIZE) {
        return Err(FitError::OffSize { row, thickness, median });
    }
    let of_each = |figure: fn(&[f64]) -> f64| Vec::from_iter(boards.iter().map(|board| figure(&board.thicknesses)));
    // within² is the mean variance. A board's mean has within²/n of it, which between² leaves out.
    let within = mean(&of_each(variance)).sqrt();
    let sampling = within * within * mean(&of_each(|board| 1.0 / board.len() as f64));
    let between = (variance(&of_each(mean)) - sampling).max(0.0).sqrt();
    let predicted = saw.can_run().ok().and_then(|()| Stability::new(saw).at(saw.speed).wander);
    let side_ratio = predicted.map(|predicted| saw.side_ratio * within / predicted);
    let side_ratio = side_ratio.filter(|&ratio| saw.with(Key::SideRatio, ratio).is_ok());
    Ok(SizeControl {
        boards: boards.len(),
        readings: sorted.len(),
        mean: mean(&sorted),
        within,
        between,
        predicted,
        side_ratio,
    })
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Of a sample, so over n − 1.
fn variance(values: &[f64]) -> f64 {
    let mean = mean(values);
    values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (values.len() - 1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::sample;
    use crate::testing::assert_near;

    /// Each reads its mean, and 0.3 mm either side.
    fn boards(means: &[f64]) -> Vec<Board> {
        let board = |(row, mean): (usize, &f64)| Board {
            row,
            thicknesses: vec![1e-3 * (mean - 0.3), 1e-3 * mean, 1e-3 * (mean + 0.3)],
        };
        means.iter().enumerate().map(board).collect()
    }

    #[test]
    fn the_deviations_are_browns_and_the_side_ratio_gives_the_wander_back() {
        let saw = sample("eb1800-band");
        let found = fit(&saw, &boards(&[25.0, 25.5, 26.0, 26.5, 27.0])).unwrap();
        assert_near(found.within, 0.3e-3, 1e-9);
        assert_near(found.between, 1e-3 * (0.625_f64 - 0.09 / 3.0).sqrt(), 1e-9);
        let fitted = saw.with(Key::SideRatio, found.side_ratio.unwrap()).unwrap();
        assert_near(Stability::new(&fitted).at(saw.speed).wander.unwrap(), 0.3e-3, 1e-9);
        assert_eq!(fit(&saw, &boards(&[26.0; 5])).unwrap().between, 0.0);
    }

    #[test]
    fn too_few_boards_and_a_slip_are_refused_and_without_a_cut_there_is_no_ratio() {
        let saw = sample("eb1800-band");
        assert_eq!(fit(&saw, &boards(&[26.0; 4])), Err(FitError::FewBoards { found: 4 }));
        assert!(matches!(fit(&saw, &boards(&[26.0, 26.0, 260.0, 26.0, 26.0])), Err(FitError::OffSize { row: 2, .. })));
        assert_eq!(fit(&sample("eb1800-band feed=0"), &boards(&[26.0; 5])).unwrap().side_ratio, None);
    }
}
