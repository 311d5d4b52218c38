//! A Lagrangian bound on tours, and a short Held-Karp search that it prunes.
//!
//! A *walk* is a tour that may repeat stops, though never by turning straight back. The cheapest
//! walk is easy to find, and no tour beats it. To keep it from circling among a few cheap stops, each
//! stop has a *toll*, its Lagrange multiplier, which is added to each of its legs. The budget grows by
//! the tolls of one visit to every stop. A tour visits no stop twice, so if it fitted before, it still does.
//!
//! The *subgradient method* chooses the tolls. The subgradient says, for each stop, how many more
//! visits than one the cheapest walk pays it, and each round moves the tolls a step that way.

use super::{Bits, Finding, Length, Map, Subset, select};
use crate::held_karp::held_karp;

/// Costs are scaled up until the budget is nearly this, to give tolls a fine grain.
const SCALE: Length = 1 << 23;
/// The cost of a leg that no tour can take. It is over any budget, since a toll is at most `SCALE / 16` at each end of a leg.
const BLOCKED: Length = 5 * SCALE;
/// A visit pays its stop's toll twice: on the leg that arrives, and on the leg that leaves.
const LEGS_OF_A_VISIT: Length = 2;
/// How many subgradient steps are taken at most.
const ROUNDS: usize = 24;

/// A walk's cost, and in the five bits below that, the stop before its last. So one vector `min`
/// picks both. The word stays below 2 × `BLOCKED` × 32 < 2³².
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Walk(u32);

/// Walks of one length, by their last stop.
#[derive(Clone, Copy)]
struct Walks<const N: usize> {
    best: [Walk; N],
    /// The cheapest walk that comes from another stop than `best` does. It is the one to extend to
    /// that stop, where `best` would turn straight back.
    other: [Walk; N],
}

/// The cheapest walk of the wanted length, which is within the budget.
struct Bound<const N: usize> {
    /// What the walk leaves of the budget.
    slack: Length,
    /// For each stop, the walk's visits to it, less one.
    subgradient: [i32; N],
}

/// A map whose legs and budget include the tolls, and the cheapest walks on it.
struct Tolled<const N: usize> {
    map: Map<N>,
    tolls: [Length; N],
    /// Walks from home, of 1, 2, … stops.
    walks: Vec<Walks<N>>,
}

/// Whether a tour of so many `stops` fits. It raises the tolls of repeated stops and lowers those of
/// missed ones, until the cheapest walk is over the budget or is a tour. If the bound only comes near
/// the budget, the best tolls prune a search.
#[inline(always)]
pub fn settle_by_tolls<const N: usize>(map: &Map<N>, stops: usize) -> Finding {
    let mut tolls = [0; N];
    let mut step_scale = 1.0;
    let mut least_slack = Length::MAX;
    let mut best = None;
    for _ in 0..ROUNDS {
        let tolled = Tolled::new(map, tolls, stops);
        let Bound { slack, subgradient } = match tolled.cheapest_walk() {
            Some(bound) => bound,
            None => return Finding::DoesNotFit,
        };
        let squared_norm = squared_norm(&subgradient, &tolls);
        if squared_norm == 0 {
            return Finding::Fits;
        }
        if slack < least_slack {
            least_slack = slack;
            best = Some(tolled);
        } else {
            step_scale *= 0.8;
        }
        // Polyak's step size: the one that would lift the bound a little past the budget.
        let step_size = step_scale * (slack + SCALE / 50) as f32 / squared_norm as f32;
        for (toll, &slope) in tolls.iter_mut().zip(&subgradient) {
            *toll = ((*toll as f32 + step_size * slope as f32) as Length).min(SCALE / 16);
        }
    }
    match best {
        Some(tolled) if least_slack < SCALE / 8 => tolled.search(),
        _ => Finding::GaveUp,
    }
}

/// The squared length of the subgradient, without the missed stops whose tolls are 0 and can fall no
/// further. If it is 0, the walk repeats no stop and pays every toll, so it is a tour that fits.
#[inline(always)]
fn squared_norm<const N: usize>(subgradient: &[i32; N], tolls: &[Length; N]) -> i32 {
    let can_move = (0..N).filter(|&stop| subgradient[stop] > 0 || tolls[stop] > 0);
    can_move.map(|stop| subgradient[stop].pow(2)).sum()
}

impl Walk {
    const STOP_BITS: u32 = 5;
    /// The mask of those bits. As a stop, this number stands for home.
    const STOP_MASK: u32 = (1 << Walk::STOP_BITS) - 1;
    const NONE: Walk = Walk(BLOCKED << Walk::STOP_BITS);

    #[inline(always)]
    fn from_home(leg: Length) -> Walk {
        Walk(leg << Walk::STOP_BITS | Walk::STOP_MASK)
    }

    #[inline(always)]
    fn cost(self) -> Length {
        self.0 >> Walk::STOP_BITS
    }

    #[inline(always)]
    fn stop_before(self) -> u32 {
        self.0 & Walk::STOP_MASK
    }

    /// The walk that goes on by a `leg` from this one's `last` stop.
    #[inline(always)]
    fn extended(self, last: usize, leg: Length) -> Walk {
        Walk((self.0 & !Walk::STOP_MASK | last as u32) + (leg << Walk::STOP_BITS))
    }
}

impl<const N: usize> Tolled<N> {
    #[inline(always)]
    fn new(plain: &Map<N>, tolls: [Length; N], stops: usize) -> Self {
        let scale = SCALE / (plain.budget + 1);
        let mut map = plain.clone();
        map.budget = plain.budget * scale + LEGS_OF_A_VISIT * tolls.iter().sum::<Length>();
        for (from, row) in map.legs.iter_mut().enumerate() {
            let toll = if from == plain.home() { 0 } else { tolls[from] };
            for (leg, other) in row.iter_mut().zip(&tolls) {
                *leg = if *leg > plain.budget { BLOCKED } else { *leg * scale + toll + other };
            }
        }
        let first = map.legs[map.home()].map(Walk::from_home);
        let none = [Walk::NONE; N];
        let mut walks = vec![Walks { best: first, other: none }];
        for size in 1..stops {
            let mut longer = Walks { best: none, other: none };
            for (from, legs) in map.legs[..map.home()].iter().enumerate() {
                extend(&mut longer, &walks[size - 1], from, legs);
            }
            walks.push(longer);
        }
        Tolled { map, tolls, walks }
    }

    /// The cheapest walk that has all its stops and goes home, or `None` if that is over the budget.
    #[inline(always)]
    fn cheapest_walk(&self) -> Option<Bound<N>> {
        let ends = &self.walks.last()?.best;
        let home = &self.map.legs[self.map.home()];
        let (cost, mut stop) = (0..N).map(|stop| (ends[stop].cost() + home[stop], stop)).min()?;
        let slack = self.map.budget.checked_sub(cost)?;
        // This retraces the walk from its end, where `after` is the stop that follows `stop`.
        let mut subgradient = [-1; N];
        let mut after = N;
        for Walks { best, other } in self.walks.iter().rev() {
            subgradient[stop] += 1;
            let walks = if best[stop].stop_before() as usize == after { other } else { best };
            after = stop;
            stop = walks[stop].stop_before() as usize;
        }
        Some(Bound { slack, subgradient })
    }

    /// Looks for a tour by Held-Karp. It extends a path only if that is under its
    /// [ceiling](Self::ceilings), and a whole tour must still be so with its unpaid tolls.
    ///
    /// It gives up after a sixteenth of all subsets, when a dense table would have been nearly as quick.
    fn search(&self) -> Finding {
        let ceilings = self.ceilings();
        let (between, home) = self.map.legs.split_at(self.map.home());
        let mut found = false;
        let mut subsets_left = (1_usize << between.len()) / 16;
        held_karp(
            &home[0],
            between,
            #[inline(always)]
            |subset, arrival| {
                subsets_left = subsets_left.saturating_sub(1);
                let stops_before = subset.count_ones() as usize;
                let ceiling = &ceilings[stops_before];
                let unvisited: Subset = !subset & ((1 << N) - 1);
                let in_time = select(N, |stop| arrival[stop] < ceiling[stop]) & unvisited;
                let is_the_last_stop = stops_before + 1 >= ceilings.len();
                if is_the_last_stop {
                    let total = |last: usize| arrival[last] + self.unpaid_tolls(unvisited, last);
                    found |= in_time.members().any(|last| total(last) < ceiling[last]);
                }
                let goes_on = subsets_left > 0 && !is_the_last_stop;
                if goes_on { in_time } else { 0 }
            },
        );
        Finding::of_search(found, subsets_left)
    }

    /// `ceilings[k][stop]` is the cost below which a path must reach `stop` after k others. At that
    /// cost or more, even the cheapest walk through the remaining count of stops gets home too late.
    fn ceilings(&self) -> Vec<[Length; N]> {
        let budget = self.map.budget;
        let spare = |walk_home: Walk| (budget + 1).saturating_sub(walk_home.cost());
        let mut ceilings: Vec<_> =
            self.walks.iter().rev().map(|walks| walks.best.map(spare)).collect();
        // In one of its two directions, a tour spends at most half the budget on its first half.
        let halfway = (self.walks.len() - 1) / 2;
        for ceiling in &mut ceilings[halfway] {
            *ceiling = (budget / 2 + 1).min(*ceiling);
        }
        ceilings
    }

    /// The budget grew by a visit to every stop, so a whole tour is charged for the stops that it missed.
    #[inline(always)]
    fn unpaid_tolls(&self, unvisited: Subset, last: usize) -> Length {
        let missed = unvisited ^ (1 << last);
        missed.members().map(|stop| LEGS_OF_A_VISIT * self.tolls[stop]).sum()
    }
}

/// Offers `longer` each way on from the stop `from`, other than straight back.
#[inline(always)]
fn extend<const N: usize>(
    longer: &mut Walks<N>,
    walks: &Walks<N>,
    from: usize,
    legs: &[Length; N],
) {
    let (best, other) = (walks.best[from], walks.other[from]);
    for (to, leg) in legs.iter().enumerate() {
        let walk = if best.stop_before() == to as u32 { other } else { best };
        let offer = walk.extended(from, *leg);
        longer.other[to] = longer.other[to].min(longer.best[to].max(offer));
        longer.best[to] = longer.best[to].min(offer);
    }
}
