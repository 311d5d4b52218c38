//! A Lagrangian bound on tours, and the Held-Karp search that it prunes.
//!
//! A *walk* is a tour that may repeat stops, though never by turning straight back. The cheapest
//! is easy to find, and no tour beats it. To keep it from circling among a few cheap stops, each
//! visit pays that stop's toll, and the budget grows by one of every toll. A tour pays no toll
//! twice, so if it fitted before it still does.

use super::{Length, Map, Subset, members, select};
use crate::held_karp::held_karp;

/// Costs are scaled up until the budget is nearly this, to give tolls a fine grain.
const SCALE: Length = 1 << 23;
/// Over any budget, since a toll is at most `SCALE / 16` at each end of a leg.
const BLOCKED: Length = 5 * SCALE;
const ROUNDS: usize = 24;
/// A walk is one word: its cost, then five bits for the stop before its last. It stays below
/// 2 × `BLOCKED` × 32 < 2³².
const BEFORE: u32 = 31;

/// By last stop: the cheapest walk, and the cheapest that comes from another stop.
type Walks<const N: usize> = [[u32; N]; 2];

struct Tolled<const N: usize> {
    map: Map<N>,
    tolls: [Length; N],
    /// Walks from home, of 1, 2, … stops.
    walks: Vec<Walks<N>>,
}

/// Raises the tolls of repeated stops and lowers those of missed ones, until the cheapest walk
/// is over the budget or is a tour. Failing that, searches with the tolls that came nearest.
#[inline(always)]
pub fn has_tour<const N: usize>(map: &Map<N>, stops: usize) -> bool {
    let (mut tolls, mut pace) = ([0; N], 1.0);
    let (mut least_slack, mut best) = (Length::MAX, None);
    for _ in 0..ROUNDS {
        let tolled = Tolled::new(map, tolls, stops);
        let (ends, home) = (&tolled.walks[stops - 1][0], &tolled.map.legs[map.home()]);
        let closed = (0..N).map(|stop| ((ends[stop] >> 5) + home[stop], stop));
        let (cost, mut stop) = closed.fold((Length::MAX, 0), Ord::min);
        if cost > tolled.map.budget {
            return false;
        }
        let (mut excess, mut after) = ([-1_i32; N], N);
        for [first, second] in tolled.walks.iter().rev() {
            excess[stop] += 1;
            let walk = if (first[stop] & BEFORE) as usize == after { second } else { first };
            after = stop;
            stop = (walk[stop] & BEFORE) as usize;
        }
        let wrong = (0..N).filter(|&stop| excess[stop] > 0 || tolls[stop] > 0);
        let error: i32 = wrong.map(|stop| excess[stop].pow(2)).sum();
        if error == 0 {
            return true;
        }
        let slack = tolled.map.budget - cost;
        if slack < least_slack {
            least_slack = slack;
            best = Some(tolled);
        } else {
            pace *= 0.8;
        }
        // The step that would lift the bound a little past the budget.
        let step = pace * (slack + SCALE / 50) as f32 / error as f32;
        for (toll, &excess) in tolls.iter_mut().zip(&excess) {
            *toll = ((*toll as f32 + step * excess as f32) as Length).min(SCALE / 16);
        }
    }
    best.map_or(false, |tolled| tolled.search(stops))
}

impl<const N: usize> Tolled<N> {
    #[inline(always)]
    fn new(plain: &Map<N>, tolls: [Length; N], stops: usize) -> Self {
        let (mut map, scale) = (plain.clone(), SCALE / (plain.budget + 1));
        map.budget = plain.budget * scale + 2 * tolls.iter().sum::<Length>();
        for (from, row) in map.legs.iter_mut().enumerate() {
            let toll = if from == plain.home() { 0 } else { tolls[from] };
            for (leg, other) in row.iter_mut().zip(&tolls) {
                *leg = if *leg > plain.budget { BLOCKED } else { *leg * scale + toll + other };
            }
        }
        let none = [BLOCKED << 5; N];
        let mut walks = vec![[map.legs[map.home()].map(|leg| leg << 5 | BEFORE), none]];
        for size in 1..stops {
            let mut longer = [none; 2];
            for (from, row) in map.legs[..map.home()].iter().enumerate() {
                let [first, second] = &walks[size - 1];
                extend(&mut longer, [first[from], second[from]], from, row);
            }
            walks.push(longer);
        }
        Tolled { map, tolls, walks }
    }

    /// Held-Karp, keeping a path only if some walk home from its end would finish it in time.
    fn search(&self, stops: usize) -> bool {
        let (budget, (between, home)) = (self.map.budget, self.map.legs.split_at(self.map.home()));
        let spare = |rest: u32| (budget + 1).saturating_sub(rest >> 5);
        let mut ceilings: Vec<_> =
            self.walks.iter().rev().map(|walks| walks[0].map(spare)).collect();
        // In one of its two directions, a tour spends at most half the budget on its first half.
        ceilings[(stops - 1) / 2].iter_mut().for_each(|top| *top = (budget / 2 + 1).min(*top));
        let mut found = false;
        held_karp(
            &home[0],
            between,
            #[inline(always)]
            |subset, arrival| {
                let size = subset.count_ones() as usize;
                let (ceiling, unvisited): (_, Subset) = (&ceilings[size], !subset & ((1 << N) - 1));
                let kept = select(N, |stop| arrival[stop] < ceiling[stop]) & unvisited;
                if size + 1 < stops {
                    return kept;
                }
                // The budget grew by every toll, so charge a whole tour for those it has not paid.
                let unpaid =
                    |last: usize| members(unvisited ^ 1 << last).map(|stop| 2 * self.tolls[stop]);
                found |= members(kept)
                    .any(|last| arrival[last] + unpaid(last).sum::<Length>() < ceiling[last]);
                0
            },
        );
        found
    }
}

#[inline(always)]
fn extend<const N: usize>(longer: &mut Walks<N>, best: [u32; 2], from: usize, legs: &[Length; N]) {
    for (to, leg) in legs.iter().enumerate() {
        let walk = if best[0] & BEFORE == to as u32 { best[1] } else { best[0] };
        let offer = (walk & !BEFORE | from as u32) + (leg << 5);
        longer[1][to] = longer[1][to].min(longer[0][to].max(offer));
        longer[0][to] = longer[0][to].min(offer);
    }
}
