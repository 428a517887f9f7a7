//! Stable sorts that share one copy of the algorithm. The library's own add 10 kB to the program at each use.

use std::cmp::Ordering;

pub(crate) trait Sort<T> {
    fn sort_with(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn sort_on<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.sort_with(|a, b| key(a).cmp(&key(b)));
    }

    fn sort_rising(&mut self, number: impl Fn(&T) -> f64) {
        self.sort_with(|a, b| number(a).total_cmp(&number(b)));
    }

    fn sort_falling(&mut self, number: impl Fn(&T) -> f64) {
        self.sort_rising(|item| -number(item));
    }
}

impl<T> Sort<T> for [T] {
    fn sort_with(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut sources = places_in_order(self.len(), &|a, b| compare(&self[a], &self[b]));
        for place in 0..sources.len() {
            // What stood in an earlier place has been swapped away from there.
            while sources[place] < place {
                sources[place] = sources[sources[place]];
            }
            self.swap(place, sources[place]);
        }
    }
}

fn places_in_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..count);
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// The value that this share of the others lies below, or the lower of two as near.
pub(crate) fn quantile(values: &mut [f64], share: f64) -> Option<f64> {
    let place = (share * values.len().checked_sub(1)? as f64) as usize;
    Some(*values.select_nth_unstable_by(place, f64::total_cmp).1)
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(&mut Vec::from_iter(values), 0.5)
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn it_sorts_as_the_library_does() {
        for count in 0..60_i32 {
            let mut items = Vec::from_iter((0..count).map(|i| ((i * i * 7 + count) % 13, i)));
            let mut wanted = items.clone();
            items.sort_falling(|item| item.0.into());
            wanted.sort_by_key(|item| -item.0);
            assert_eq!(items, wanted);
        }
    }
}
