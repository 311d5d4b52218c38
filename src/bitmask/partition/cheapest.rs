//! The partition of least cost, by a memoised search.
//!
//! The highest item that is left must be in some part, so only the parts that hold it are tried. That
//! reaches few of the 2ⁿ sets where parts are small, and those lie near each other in memory.

use crate::shortest_paths::sum::{Sum, Summable};
use crate::subset::Bits;

/// The least total cost of parts that hold each of `items` items once, and the sets of one such
/// partition. It is `None` if there is no partition.
///
/// `cost(set)` is asked once about each non-empty set, in rising order, and is `None` if that cannot be
/// one part. A cost may be negative, and no sum wraps. It takes O(3ⁿ) if any set can be a part, and
/// little more than those 2ⁿ questions if only pairs can. Memory is at most 8 × 2ⁿ bytes, and about 50
/// more for each part.
///
/// Panics if `items` is over 30, if `C` cannot hold the total, or if a cost is NaN or 10²⁸⁸ or more in size.
///
/// ```
/// use contest_kit::{partition::cheapest_parts, subset::Bits};
///
/// // A boat takes up to two people, and is as slow as the slower.
/// let minutes = [1, 9, 2, 7];
/// let trip = |set: usize| set.members().map(|person| minutes[person]).fold(0, i64::max);
/// let found = cheapest_parts(4, |set| (set.count_ones() <= 2).then(|| trip(set)));
/// assert_eq!(found, Some((11, vec![0b1010, 0b0101])));
/// ```
#[track_caller]
pub fn cheapest_parts<C: Summable>(
    items: usize,
    mut cost: impl FnMut(usize) -> Option<C>,
) -> Option<(C, Vec<usize>)> {
    assert!(items <= 30, "there must be at most 30 items");
    let mut parts = vec![Vec::new(); items];
    let mut costs = BySet::new(items);
    for set in 1..1 << items {
        if let Some(cost) = cost(set) {
            parts[highest_member(set)].push(set);
            costs.insert(set, C::widen(cost, 0.0));
        }
    }
    let mut best = BySet::new(items);
    best.insert(0, Split { total: C::Sum::default(), first_part: 0 });
    let mut left = (1 << items) - 1;
    let total = Some(solve(left, &parts, &costs, &mut best).total).filter(|it| it.is_a_path())?;
    let mut sets = Vec::new();
    while left != 0 {
        let part = best.get(left)?.first_part;
        sets.push(part);
        left ^= part;
    }
    Some((C::narrow(total), sets))
}

/// A partition of some items.
#[derive(Clone, Copy)]
struct Split<T> {
    total: T,
    first_part: usize,
}

/// The cheapest partition of the items that are `left`. `parts[item]` lists the allowed sets whose
/// highest member is `item`. It runs through those or through the submasks, whichever are fewer.
fn solve<T: Sum>(
    left: usize,
    parts: &[Vec<usize>],
    costs: &BySet<T>,
    best: &mut BySet<Split<T>>,
) -> Split<T> {
    if let Some(known) = best.get(left) {
        return known;
    }
    let mut least = Split { total: T::INFINITE, first_part: 0 };
    let mut offer = |part: usize| {
        if let Some(cost) = costs.get(part) {
            let rest =
                best.get(left ^ part).unwrap_or_else(|| solve(left ^ part, parts, costs, best));
            if cost + rest.total < least.total {
                least = Split { total: cost + rest.total, first_part: part };
            }
        }
    };
    let highest = highest_member(left);
    let others = left ^ 1 << highest;
    if parts[highest].len() < 1 << others.count_ones() {
        parts[highest].iter().filter(|&&part| part & !left == 0).for_each(|&part| offer(part));
    } else {
        others.submasks().for_each(|some| offer(some | 1 << highest));
    }
    best.insert(left, least);
    least
}

fn highest_member(set: usize) -> usize {
    (usize::BITS - 1 - set.leading_zeros()) as usize
}

/// A map from sets, whose table takes memory only where it is written.
struct BySet<T> {
    /// By set: one more than the place of its value, or 0 if it has none.
    places: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy> BySet<T> {
    fn new(items: usize) -> Self {
        BySet { places: vec![0; 1 << items], values: Vec::new() }
    }

    fn insert(&mut self, set: usize, value: T) {
        self.values.push(value);
        self.places[set] = self.values.len() as u32;
    }

    fn get(&self, set: usize) -> Option<T> {
        self.values.get((self.places[set] as usize).wrapping_sub(1)).copied()
    }
}
