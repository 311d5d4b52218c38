//! The Held-Karp table: the cheapest path from home through each subset, and on to each place.
//!
//! The 16 subsets that differ only in the four *low* stops form a *block*, with one vector lane
//! each. A step between two places then serves a whole block at once.

use super::Weight;
use crate::simd::{lesser, relax, vectorised};
use crate::subset::{Bits, Subset, member_pairs, select};

/// The place at which every path begins. The stops are numbered from 0.
pub const HOME: usize = 31;
const LOW_STOPS: usize = 4;
const LANES: usize = 1 << LOW_STOPS;
const LOW: Subset = LANES as Subset - 1;

/// One cost for each subset of a block, aligned as vectors like to be.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Lanes<C>([C; LANES]);

/// The paths through a block's subsets, by the place at which they end.
type Ends<C> = [Lanes<C>; HOME + 1];

#[derive(Clone)]
pub struct Table<C> {
    /// The cost of a step is `steps[to][from]`.
    steps: Vec<[C; HOME + 1]>,
    /// Where each block begins in `arrivals`, unless it was dropped.
    starts: Vec<Option<u32>>,
    /// For each block, an entry for each place that is not in all of its subsets.
    arrivals: Vec<Lanes<C>>,
}

impl<C: Weight> Table<C> {
    /// Takes O(2ⁿ n²) time and about 2ⁿ (n + 6) / 2 costs of memory, for n stops.
    ///
    /// `keep(subset, round_trip)` is asked about some subsets. A no drops all that include it.
    pub fn new(
        stops: usize,
        step: impl Fn(usize, usize) -> C,
        keep: impl Fn(Subset, C) -> bool,
    ) -> Self {
        let places: Subset = ((1 << stops) - 1) | 1 << HOME;
        let mut steps = vec![[C::MISSING; HOME + 1]; HOME + 1];
        for to in places.members() {
            places.members().for_each(|from| steps[to][from] = step(from, to));
        }
        let blocks = 1 << stops.saturating_sub(LOW_STOPS);
        let arrivals = Vec::with_capacity(blocks.min(1 << 16) * (stops / 2 + LOW_STOPS));
        let mut table = Table { steps, starts: vec![None; blocks], arrivals };
        let mut ends = [Lanes([C::MISSING; LANES]); HOME + 1];
        ends[HOME].0[0] = C::default();
        vectorised(
            #[inline(always)]
            || {
                for block in 0..blocks {
                    table.fill((block * LANES) as Subset, places, &mut ends, &keep);
                }
            },
        );
        table
    }

    /// The cost of going from `from` to `to` directly.
    pub fn step(&self, from: usize, to: usize) -> C {
        self.steps[to][from]
    }

    /// The least cost of a path through exactly `subset` and on to `to`, which is not in it.
    #[inline(always)]
    pub fn arrival(&self, subset: Subset, to: usize) -> C {
        self.lanes(subset & !LOW, to).map_or(C::MISSING, |lanes| lanes.0[subset as usize % LANES])
    }

    /// Reports each subset that was not dropped, and whose round trip costs at most `budget`.
    /// It may leave out those of under `size` stops.
    pub fn for_each_within(&self, budget: C, size: usize, mut report: impl FnMut(Subset)) {
        vectorised(
            #[inline(always)]
            || {
                for high in (0..self.starts.len()).map(|block| (block * LANES) as Subset) {
                    let large = (high | LOW).count_ones() as usize >= size;
                    if let Some(Lanes(costs)) = self.lanes(high, HOME).filter(|_| large) {
                        let within = select(LANES, |lane| costs[lane] <= budget);
                        within.members().for_each(|low| report(high | low as Subset));
                    }
                }
            },
        )
    }

    #[inline(always)]
    fn lanes(&self, high: Subset, to: usize) -> Option<&Lanes<C>> {
        let start = self.starts[high as usize / LANES]?;
        let stops: Subset = (self.starts.len() * LANES - 1) as Subset;
        let entries_before = (stops & !high & ((1 << to) - 1)).count_ones();
        Some(&self.arrivals[(start + entries_before) as usize])
    }

    /// Computes the block whose subsets all hold `high`. `ends` is scratch space.
    #[inline(always)]
    fn fill(
        &mut self,
        high: Subset,
        places: Subset,
        ends: &mut Ends<C>,
        keep: &impl Fn(Subset, C) -> bool,
    ) {
        for stop in high.members() {
            match self.lanes(high ^ 1 << stop, stop) {
                Some(&costs) => ends[stop] = costs,
                None => return,
            }
        }
        let last: Subset = if high == 0 { 1 << HOME } else { high };
        let start = self.arrivals.len();
        self.push_arrivals(ends, last, LOW);
        visit_low_stops(&mut self.arrivals[start..], ends, &self.steps);
        self.push_arrivals(ends, last | LOW, places & !high & !LOW);
        if keep(high, self.arrivals[self.arrivals.len() - 1].0[0]) {
            self.starts[high as usize / LANES] = Some(start as u32);
        } else {
            self.arrivals.truncate(start);
        }
    }

    /// Adds an entry for each of `targets`: the best of a step to it from each of `last`.
    #[inline(always)]
    fn push_arrivals(&mut self, ends: &Ends<C>, last: Subset, targets: Subset) {
        for to in targets.members() {
            let steps = &self.steps[to];
            let mut best = [C::MISSING; LANES];
            for (a, b) in member_pairs(last) {
                relax(&mut best, [&ends[a].0, &ends[b].0], [steps[a], steps[b]]);
            }
            self.arrivals.push(Lanes(best));
        }
    }
}

/// A step to a low stop stays within the block, so these go lane by lane, in a Held-Karp of four
/// stops. It completes their `arrivals` and `ends`.
#[inline(always)]
fn visit_low_stops<C: Weight>(
    arrivals: &mut [Lanes<C>],
    ends: &mut Ends<C>,
    steps: &[[C; HOME + 1]],
) {
    let arrivals = &mut arrivals[..LOW_STOPS];
    let steps = &steps[..LOW_STOPS];
    // With the lanes spelt out, every test on one is decided at compile time.
    macro_rules! extend_lanes {
        ($($lane:literal)*) => {$(
            for to in 0..LOW_STOPS {
                if $lane >> to & 1 == 0 {
                    let mut best = arrivals[to].0[$lane];
                    for from in 0..LOW_STOPS {
                        if $lane >> from & 1 == 1 {
                            best = lesser(best, ends[from].0[$lane] + steps[to][from]);
                        }
                    }
                    arrivals[to].0[$lane] = best;
                    ends[to].0[$lane | 1 << to] = best;
                }
            }
        )*};
    }
    extend_lanes!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}
