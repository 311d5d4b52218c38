//! Held-Karp over the few subsets that a bound leaves.

use crate::graph::{FAR, Length};
use crate::simd::{relax, vectorised};
use crate::subset::{Bits, Subset, member_pairs};

/// The kept paths through one subset.
struct Paths<const N: usize> {
    subset: Subset,
    /// The stops at which a kept path ends, for `costs[stop]`.
    ends: Subset,
    costs: [Length; N],
}

impl<const N: usize> Paths<N> {
    #[inline(always)]
    fn none(subset: Subset) -> Self {
        Paths { subset, ends: 0, costs: [0; N] }
    }

    /// The least cost of one of them and a step on to each stop.
    #[inline(always)]
    fn arrival(&self, steps: &[[Length; N]]) -> [Length; N] {
        let mut arrival = [FAR; N];
        for (a, b) in member_pairs(self.ends) {
            relax(&mut arrival, [&steps[a], &steps[b]], [self.costs[a], self.costs[b]]);
        }
        arrival
    }
}

/// The subsets that are one stop larger than those being extended.
struct NextLayer<const N: usize> {
    paths: Vec<Paths<N>>,
    /// By subset: one more than its place in its layer, or 0 if it has none.
    places: Vec<u32>,
}

impl<const N: usize> NextLayer<N> {
    /// Keeps the path through `before` and on to `stop`.
    #[inline(always)]
    fn keep(&mut self, before: Subset, stop: usize, cost: Length) {
        let subset = before | 1 << stop;
        let place = &mut self.places[subset as usize];
        if *place == 0 {
            self.paths.push(Paths::none(subset));
            *place = self.paths.len() as u32;
        }
        let longer = &mut self.paths[*place as usize - 1];
        longer.ends |= 1 << stop;
        longer.costs[stop] = cost;
    }
}

/// Held-Karp that pays only for the subsets that the caller keeps alive.
///
/// A path begins at stop `j` for `first[j]`, and goes from `i` to `j` for `steps[i][j]`. Starting
/// from the empty set and going by size, `extend(subset, arrival)` is called once per subset
/// reached. `arrival[j]` is the least cost of a kept path through exactly that subset and on to
/// `j`. It returns the stops `j` for which that path is kept.
///
/// Sums stop growing at [`FAR`], which also stands for a missing step. A subset costs O(stops)
/// vector operations. Memory is 4 bytes for each of the 2^stops subsets, and a row for each live
/// subset of two sizes.
///
/// Panics if a cost exceeds [`FAR`], or unless `steps.len() ≤ N ≤ 32`.
///
/// ```
/// use contest_kit::{held_karp::held_karp, subset::select};
///
/// // Three stops on a line at 0, 2 and 7. Which sets can a walk of length 5 cover?
/// let steps = [[0, 2, 7], [2, 0, 5], [7, 5, 0]];
/// let mut covered = Vec::new();
/// held_karp(&[0; 3], &steps, |subset, arrival| {
///     covered.push(subset);
///     select(3, |stop| arrival[stop] <= 5)
/// });
/// assert_eq!(covered, [0b000, 0b001, 0b010, 0b100, 0b011, 0b110]);
/// ```
#[track_caller]
pub fn held_karp<const N: usize>(
    first: &[Length; N],
    steps: &[[Length; N]],
    mut extend: impl FnMut(Subset, &[Length; N]) -> Subset,
) {
    assert!(steps.len() <= N && N <= 32, "there must be at most N ≤ 32 stops");
    let mut costs = steps.iter().chain([first]).flatten();
    assert!(costs.all(|&cost| cost <= FAR), "no cost may exceed FAR, which means no step");
    let all: Subset = ((1_u64 << steps.len()) - 1) as Subset;
    let mut layer = vec![Paths::none(0)];
    let mut next = NextLayer { paths: Vec::new(), places: vec![0; all as usize + 1] };
    vectorised(
        #[inline(always)]
        || {
            while !layer.is_empty() {
                for paths in &layer {
                    let arrival = if paths.subset == 0 { *first } else { paths.arrival(steps) };
                    let kept = extend(paths.subset, &arrival) & !paths.subset & all;
                    for stop in kept.members() {
                        next.keep(paths.subset, stop, arrival[stop]);
                    }
                }
                std::mem::swap(&mut layer, &mut next.paths);
                next.paths.clear();
            }
        },
    )
}
