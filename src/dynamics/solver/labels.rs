//! Naming the waves of a guided blade after the unguided waves that they most resemble.

/// What a name loses for each place, squared, between the wave's rank and its source's. It settles
/// the ties of a slow blade, whose waves are as much forward as backward, in favour of the order.
const OUT_OF_ORDER: f64 = 0.02;

/// A guide moves a wave past no more than a few others.
const NEIGHBOURS: usize = 6;

const PASSES: usize = 20;

/// The source of each wave, none twice. Waves and sources both come slowest first, and
/// `shares[wave][source]` says how much of the one is the other.
///
/// A name depends on the shapes alone, not on a neighbouring speed, so a branch keeps it through a
/// crossing however coarse the sweep.
pub(super) fn assign(shares: &[&[f64]], sources: usize) -> Vec<usize> {
    let fit = |wave: usize, source: usize| {
        shares.get(wave).map_or(0.0, |shares| shares[source]) - OUT_OF_ORDER * wave.abs_diff(source).pow(2) as f64
    };
    let mut named: Vec<usize> = (0..sources).collect();
    for _ in 0..PASSES {
        let mut has_changed = false;
        for a in 0..sources {
            for b in a + 1..sources.min(a + 1 + NEIGHBOURS) {
                if fit(a, named[b]) + fit(b, named[a]) > fit(a, named[a]) + fit(b, named[b]) {
                    named.swap(a, b);
                    has_changed = true;
                }
            }
        }
        if !has_changed {
            break;
        }
    }
    named.truncate(shares.len());
    named
}
