//! Naming the waves of a guided blade after the unguided waves that they most resemble.

/// How many of its largest parts a wave may be named after, before it takes what is left.
const CANDIDATES: usize = 4;

/// The share of one unguided wave in a guided one.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    pub(super) wave: usize,
    pub(super) source: usize,
    pub(super) share: f64,
}

/// The largest of a wave's `shares` in the sources, the very largest first.
pub(super) fn likenesses(wave: usize, shares: impl Iterator<Item = f64>) -> impl Iterator<Item = Likeness> {
    let mut largest = [Likeness { wave, source: 0, share: 0.0 }; CANDIDATES];
    for (source, share) in shares.enumerate() {
        if share > largest[CANDIDATES - 1].share {
            let place = largest.partition_point(|known| known.share >= share);
            largest[place..].rotate_right(1);
            largest[place] = Likeness { wave, source, share };
        }
    }
    largest.into_iter().filter(|likeness| likeness.share > 0.0)
}

/// A source for each wave, the strongest likenesses first and none twice while others are free.
///
/// It depends on the shapes alone, not on a neighbouring speed, so a branch keeps its name through a
/// crossing however coarse the sweep.
pub(super) fn assign(mut likenesses: Vec<Likeness>, waves: &[f64], sources: &[f64]) -> Vec<usize> {
    likenesses.sort_unstable_by(|a, b| b.share.total_cmp(&a.share));
    let (mut named, mut taken) = (vec![None; waves.len()], vec![false; sources.len()]);
    for likeness in &likenesses {
        if named[likeness.wave].is_none() && !taken[likeness.source] {
            (named[likeness.wave], taken[likeness.source]) = (Some(likeness.source), true);
        }
    }
    let nearest_free = |(name, frequency): (Option<usize>, &f64)| {
        name.unwrap_or_else(|| {
            let distance = |source: usize| (sources[source] - frequency).abs();
            let by_freedom = |&a: &usize, &b: &usize| taken[a].cmp(&taken[b]).then(distance(a).total_cmp(&distance(b)));
            let source = (0..sources.len()).min_by(by_freedom).unwrap_or(0);
            taken[source] = true;
            source
        })
    };
    named.into_iter().zip(waves).map(nearest_free).collect()
}
