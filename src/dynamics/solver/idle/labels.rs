//! Naming the waves of a guided blade after the unguided waves that they most resemble.

/// The share that two waves give up to keep their names in the order of their frequencies. On a slow blade
/// a guide mixes neighbours almost evenly, and their names would flicker from speed to speed.
const IN_ORDER: f64 = 0.5;
/// A guide moves a wave past no more than a few others.
const NEIGHBOURS: usize = 4;
/// Swaps die out within a few; this only stops a cycle.
const PASSES: usize = 12;

/// The source of each wave, none twice while any is free. Waves and sources both come slowest first,
/// and `shares[wave][source]` says how much of the one is the other.
///
/// A name depends on the shapes alone, not on a neighbouring speed, so a branch keeps it through a
/// crossing however coarse the sweep.
pub(super) fn assign(shares: &[&[f64]], sources: usize) -> Vec<usize> {
    let first_choices: Vec<usize> = shares.iter().map(|shares| likest(shares, |_| true)).collect();
    let purity: Vec<f64> = shares.iter().zip(&first_choices).map(|(shares, &source)| shares[source]).collect();
    let mut purest_first: Vec<usize> = (0..shares.len()).collect();
    purest_first.sort_by(|&a, &b| purity[b].total_cmp(&purity[a]));
    let (mut named, mut is_taken) = (vec![0; shares.len()], vec![false; sources]);
    for wave in purest_first {
        let first = first_choices[wave];
        named[wave] = if is_taken[first] { likest(shares[wave], |source| !is_taken[source]) } else { first };
        is_taken[named[wave]] = true;
    }
    for _ in 0..PASSES {
        let mut has_changed = false;
        for low in 0..named.len() {
            for high in low + 1..named.len().min(low + 1 + NEIGHBOURS) {
                let fit = |a: usize, b: usize| shares[low][a] + shares[high][b] + if a < b { IN_ORDER } else { 0.0 };
                if fit(named[high], named[low]) > fit(named[low], named[high]) {
                    named.swap(low, high);
                    has_changed = true;
                }
            }
        }
        if !has_changed {
            break;
        }
    }
    named
}

/// The free source with the largest share.
pub(super) fn likest(shares: &[f64], is_free: impl Fn(usize) -> bool) -> usize {
    let free = (0..shares.len()).filter(|&source| is_free(source));
    free.max_by(|&a, &b| shares[a].total_cmp(&shares[b])).unwrap_or(0)
}
